//! A text that is typed into, with its lines counted, beside two ropes.

use std::path::Path;
use std::rc::Rc;
use std::time::Instant;

use anyhow::{Context, Result};
use rankfold_benches::options::Options;
use rankfold_benches::table::{Column, Table, number};
use rankfold_benches::trial::{Trial, interleave};
use rankfold_seq::{By, Measure, Seq, Sum};

/// A position, the number of bytes that are deleted there, and the text that is inserted.
pub type Edit = (usize, usize, String);

struct Lines;

impl Measure<u8> for Lines {
    type Output = usize;

    fn measure(byte: &u8) -> usize {
        usize::from(*byte == b'\n')
    }
}

/// The edits and their source: the recorded trace if the reference data is there.
pub fn trace() -> Result<(Rc<[Edit]>, &'static str)> {
    let mut rng = fastrand::Rng::with_seed(1);
    let (numbers, source) = match std::env::var_os("RANKFOLD_REFERENCE_DATA") {
        Some(folder) => (
            recorded(&Path::new(&folder).join("traces/typing.tsv"))?,
            "recorded",
        ),
        None => (synthetic(&mut rng), "synthetic"),
    };
    let mut letter = || {
        if rng.u8(..60) == 0 {
            '\n'
        } else {
            rng.lowercase()
        }
    };
    let edits = numbers.into_iter();
    let edits = edits.map(|[at, deleted, new]| (at, deleted, (0..new).map(|_| letter()).collect()));
    Ok((edits.collect(), source))
}

fn recorded(path: &Path) -> Result<Vec<[usize; 3]>> {
    let text = std::fs::read_to_string(path).with_context(|| path.display().to_string())?;
    let edit = |line: &str| {
        let numbers: Vec<usize> = line.split('\t').map(str::parse).collect::<Result<_, _>>()?;
        numbers
            .try_into()
            .ok()
            .context("a line needs three numbers")
    };
    text.lines().map(edit).collect()
}

/// Typing with backspaces, and now and then a jump.
fn synthetic(rng: &mut fastrand::Rng) -> Vec<[usize; 3]> {
    let (mut len, mut caret) = (0, 0);
    let edit = |_| {
        if rng.u8(..40) == 0 {
            caret = rng.usize(..=len);
        }
        let deleted = usize::from(rng.u8(..10) == 0).min(caret);
        let (at, new) = (caret - deleted, 1 - deleted);
        (len, caret) = (len + new - deleted, at + new);
        [at, deleted, new]
    };
    (0..100_000).map(edit).collect()
}

/// Replays all the edits on an empty text, and answers with its bytes and its line breaks.
fn replay<T: Default + 'static>(
    name: &'static str,
    edits: &Rc<[Edit]>,
    apply: impl Fn(&mut T, &Edit) + 'static,
    sizes: fn(&T) -> [usize; 2],
) -> Trial {
    let (count, edits) = (edits.len(), edits.clone());
    let trial = Trial::new(name, move |passes, answers| {
        let start = Instant::now();
        for _ in 0..passes {
            let mut text = T::default();
            edits.iter().for_each(|edit| apply(&mut text, edit));
            sizes(&text)
                .into_iter()
                .for_each(|size| answers.give(size as f64));
        }
        start.elapsed()
    });
    trial.per_item(count)
}

pub fn ours(edits: &Rc<[Edit]>) -> Trial {
    let apply = |text: &mut Seq<u8, By<Lines, Sum>>, (at, deleted, new): &Edit| {
        text.splice(*at..at + deleted, new.bytes());
    };
    replay("rankfold", edits, apply, |text| {
        [text.len(), text.summary(..)]
    })
}

pub fn crop(edits: &Rc<[Edit]>) -> Trial {
    let apply =
        |text: &mut crop::Rope, (at, deleted, new): &Edit| text.replace(*at..at + deleted, new);
    replay("crop", edits, apply, |text| {
        [text.byte_len(), text.line_of_byte(text.byte_len())]
    })
}

fn ropey(edits: &Rc<[Edit]>) -> Trial {
    let apply = |text: &mut ropey::Rope, (at, deleted, new): &Edit| {
        if *deleted > 0 {
            text.remove(*at..at + deleted);
        }
        if !new.is_empty() {
            text.insert(*at, new);
        }
    };
    replay("ropey", edits, apply, |text| {
        [text.len_bytes(), text.len_lines() - 1]
    })
}

pub fn run(options: &Options) -> Result<()> {
    if !options.selects("typing") {
        return Ok(());
    }
    let (edits, source) = trace()?;
    let figure = |heading: &str| Column::Figure(heading.into(), 12);
    let table = Table(vec![
        Column::Text(format!("{source} typing"), 16),
        figure("ns an edit"),
        figure("rankfold's"),
        figure("ratio"),
        figure("target"),
    ]);
    print!("{}", table.head());
    for (mut peer, target) in [(crop(&edits), "2"), (ropey(&edits), "")] {
        let (mut ours, name) = (ours(&edits), format!("`{}`", peer.name));
        ours.check(&peer.answers())?;
        let [ours, peer] = interleave([ours, peer]);
        let cells = [
            name,
            number(peer),
            number(ours),
            number(ours / peer),
            target.into(),
        ];
        print!("{}", table.line(&cells));
    }
    Ok(())
}
