//! Undo for an editor of sound: every version is kept whole, and they share what they have in common.

use rankfold_lazy::{Change, LazySeq, Max};

type Samples = LazySeq<f32, Max, Change<f32>>;

struct Editor {
    samples: Samples,
    history: Vec<Samples>,
}

impl Editor {
    /// No edit needs an inverse.
    fn edit(&mut self, edit: impl FnOnce(&mut Samples)) {
        self.history.push(self.samples.clone());
        edit(&mut self.samples);
    }

    fn undo(&mut self) {
        if let Some(earlier) = self.history.pop() {
            self.samples = earlier;
        }
    }
}

fn main() {
    let sawtooth = (0..480_000).map(|at| (at % 128) as f32 / 128.0);
    let mut editor = Editor {
        samples: sawtooth.clone().collect(),
        history: Vec::new(),
    };

    editor.edit(|samples| samples.reverse(..240_000));
    editor.edit(|samples| samples.append(&mut samples.clone()));
    editor.edit(|samples| samples.apply(1.., Change::Assign(0.0)));
    assert_eq!(editor.samples.len(), 960_000);
    assert_eq!(editor.samples.summary(1..), Some(0.0));

    editor.undo();
    assert_eq!(editor.samples.summary(1..), Some(127.0 / 128.0));
    editor.undo();
    editor.undo();
    assert!(editor.samples.iter().eq(sawtooth));
    println!("three edits are undone, and every sample is back");
}
