//! Windows of a fixed number of rows, four at a time.
//!
//! Each lane works through a *stripe* of its own: a line of an array, or a part of one. All lanes
//! take the same steps, so every running sum is a plain addition of vectors. Several *groups* of
//! lanes can take turns, so that neighbouring columns are read while their rows are in the cache.

use rankfold_augment::fearless_simd::{f64x4, prelude::*};
use smallvec::{Array, SmallVec};

use super::batch::{BATCH, Batch, Buffers, fill_up};
use super::lanes::WIDTH;
use super::slider::Queue;
use super::sums::Sums;
use super::tiling::Tiling;

/// The kernel's memory, which serves one run after another.
///
/// Most of one group's lies on the stack, since aligned allocations take as long as a short line. Of
/// the answers, which may be large, that is as many as the array `A` holds.
pub(crate) struct Stripes<S: Simd, T: Sums<f64x4<S>, C>, A: Array, const C: usize> {
    simd: S,
    tiling: Tiling,
    rows: Buffers<[[f64x4<S>; C]; 256]>,
    answers: Buffers<A>,
    suffixes: SmallVec<[T; 36]>,
    cores: SmallVec<[Core<T::Core>; 1]>,
}

/// What one tile hands on to the next.
struct Core<T> {
    merged: T,
    /// Its chunks, where it has several.
    chunks: Queue<T>,
}

impl<S: Simd, T: Sums<f64x4<S>, C>, A: Array<Item: Copy>, const C: usize> Stripes<S, T, A, C> {
    #[inline(always)]
    pub(crate) fn new(simd: S, tiling: Tiling) -> Self {
        Self {
            simd,
            tiling,
            rows: Buffers::new(),
            answers: Buffers::new(),
            suffixes: SmallVec::new(),
            cores: SmallVec::new(),
        }
    }

    /// The memory that grows with the window: a core's chunks, and the merges of their suffixes.
    #[inline(always)]
    pub(crate) fn bytes_per_group(&self) -> usize {
        (self.tiling.chunks).saturating_mul(2 * size_of::<T::Core>())
    }

    /// Takes the `answer` of `steps` windows in each lane of some `groups`.
    ///
    /// `fetch` fills rows, a multiple of [`WIDTH`] of them, and `emit` gets answers. Both are told
    /// an offset, which is 0 for a lane's first window and for the row that ends it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn run(
        &mut self,
        (groups, steps): (usize, usize),
        fetch: impl Fn(isize, &mut Batch<[f64x4<S>; C]>),
        answer: impl Fn(&T::Core, T) -> A::Item,
        mut emit: impl FnMut(usize, &mut Batch<A::Item>),
    ) {
        let (simd, tiling) = (self.simd, self.tiling);
        let (window, tile, loose) = (tiling.window, tiling.tile, tiling.loose());
        let batch = (BATCH / tile).min(steps.div_ceil(tile)) * tile;
        let zeros = f64x4::splat(simd, 0.0);
        (self.rows).make_room(
            groups,
            (batch + loose).min(window) + batch + 2 * WIDTH,
            [zeros; C],
        );
        self.read_first_cores(groups, &fetch);
        let blank = answer(&self.cores[0].merged, T::empty(zeros));
        self.answers.make_room(groups, batch, blank);
        fill_up(&mut self.suffixes, tile, T::empty(zeros));

        let mut offset = 0;
        while offset < steps {
            let len = match steps - offset {
                left if left < batch => left.next_multiple_of(tile),
                _ => batch,
            };
            // A long window's middle is in its core already, so only its two ends are fetched.
            let (next, leaving) = ((offset + 1) as isize, len - tile + loose);
            let mut fill = |from, at, len: usize| {
                let rows = at..at + len.next_multiple_of(WIDTH);
                fetch(from, &mut self.rows.batch(groups, rows));
            };
            let entering = window.min(leaving.next_multiple_of(WIDTH));
            if entering == window {
                fill(next - window as isize, 0, window + len);
            } else {
                fill(next - window as isize, 0, leaving);
                fill(next, entering, len);
            }

            for (group, core) in self.cores[..groups].iter_mut().enumerate() {
                let rows = &self.rows.group(group)[..entering + len];
                let (answers, has_gaps) = (self.answers.group(group), has_gaps(simd, rows));
                let (suffixes, mut at) = (&mut self.suffixes[..], 0);
                while at < len {
                    let ends = (&rows[at..][..loose], &rows[entering + at..][..tile]);
                    let answers = &mut answers[at..];
                    core.merged = match has_gaps {
                        true => advance::<S, T, _, C, true>(
                            core.merged,
                            ends,
                            suffixes,
                            &answer,
                            answers,
                        ),
                        false => advance::<S, T, _, C, false>(
                            core.merged,
                            ends,
                            suffixes,
                            &answer,
                            answers,
                        ),
                    };
                    if tiling.chunks > 1 {
                        core.chunks.push(core.merged);
                        core.merged = Self::merged(simd, tiling, &mut core.chunks);
                    }
                    at += tile;
                }
            }
            let answered = 0..len.min(steps - offset);
            emit(offset, &mut self.answers.batch(groups, answered));
            offset += len;
        }
    }

    /// Reads the chunks before the first tile.
    #[inline(never)]
    fn read_first_cores(&mut self, groups: usize, fetch: Fetch<S, C>) {
        let (simd, tiling, tile) = (self.simd, self.tiling, self.tiling.tile);
        for back in (1..=tiling.chunks).rev() {
            let mut batch = self.rows.batch(groups, 0..tile.next_multiple_of(WIDTH));
            fetch(1 - (back * tile) as isize, &mut batch);
            for group in 0..groups {
                let rows = &batch.group(group)[..tile];
                let merged = simd.vectorize(
                    #[inline(always)]
                    || match has_gaps(simd, rows) {
                        true => T::summarise::<true>(rows),
                        false => T::summarise::<false>(rows),
                    },
                );
                if group == self.cores.len() {
                    let chunks = Queue::new();
                    self.cores.push(Core { merged, chunks });
                }
                let core = &mut self.cores[group];
                core.merged = merged;
                if tiling.chunks > 1 {
                    if back == tiling.chunks {
                        core.chunks.restart(tiling.chunks + 1);
                    }
                    core.chunks.push(merged);
                    if back == 1 {
                        core.merged = Self::merged(simd, tiling, &mut core.chunks);
                    }
                }
            }
        }
    }

    /// The latest `chunks`. Merges are long and rare, so they are compiled apart from the loops
    /// over rows.
    #[inline(never)]
    fn merged(simd: S, tiling: Tiling, chunks: &mut Queue<T::Core>) -> T::Core {
        chunks.start_at(chunks.end() - tiling.chunks);
        simd.vectorize(
            #[inline(always)]
            || {
                chunks.periodic_summary(
                    tiling.period,
                    #[inline(always)]
                    |long, short| T::merge(long, short),
                )
            },
        )
    }
}

type Fetch<'a, S, const C: usize> = &'a dyn Fn(isize, &mut Batch<[f64x4<S>; C]>);
type Rows<'a, S, const C: usize> = &'a [[f64x4<S>; C]];

/// Answers the tile of `core`, and returns the summary of the `entering` chunk.
#[cfg_attr(not(debug_assertions), inline(always))]
fn advance<S: Simd, T: Sums<f64x4<S>, C>, A, const C: usize, const GAPS: bool>(
    core: T::Core,
    (before, entering): (Rows<S, C>, Rows<S, C>),
    suffixes: &mut [T],
    answer: &impl Fn(&T::Core, T) -> A,
    answers: &mut [A],
) -> T::Core {
    let tile = entering.len();
    let (suffixes, answers) = (&mut suffixes[..tile], &mut answers[..tile]);
    T::scan_back::<GAPS>(&core, before, suffixes);
    let first_count = *suffixes[0].count();
    let mut prefix = T::empty(first_count);
    for k in 0..tile {
        let mut sums = suffixes[k].plus(prefix);
        if !GAPS {
            *sums.count() = first_count;
        }
        answers[k] = answer(&core, sums);
        prefix = prefix.plus(T::of_row::<GAPS>(&core, entering[k]));
    }
    prefix.into_chunk::<GAPS>(entering)
}

/// `false` only if there is no NaN.
#[inline(always)]
fn has_gaps<S: Simd, const C: usize>(simd: S, rows: Rows<S, C>) -> bool {
    let (fours, rest) = rows.as_flattened().as_chunks();
    let mut total = f64x4::splat(simd, 0.0);
    for &[a, b, c, d] in fours {
        total += (a + b) + (c + d);
    }
    for &values in rest {
        total += values;
    }
    total.is_nan().any_true()
}
