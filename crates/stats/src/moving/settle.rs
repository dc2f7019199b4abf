//! The second round of a statistic, for the windows whose sums were refused.
//!
//! An infinite value decides its windows by itself. Huge or tiny values are scaled and summed
//! again. What is left is merged, which is right for any values and many times slower. Which of
//! these a window gets, and in what order it is added up, depends on its own values and place alone.

use std::array;
use std::ops::Range;

use super::by_sums::{self, Doubt};
use super::part::{Lines, Part, TaskError, ensure_room};
use super::sizes::{Size, Sizes};
use super::statistics::{Merged, Statistic, UNSETTLED};
use super::windows::Windows;
use crate::kernels::windows::slider::Slider;
use crate::numeric::scale_all;

/// Lines are settled in pieces of at least this many rows, and at least this many windows.
const LEAST_PIECE: (usize, usize) = (512, 8);

/// Replaces each [`UNSETTLED`] answer among the `doubts`.
#[cold]
pub(super) fn settle<Q: Statistic<C>, const C: usize>(
    statistic: Q,
    columns: &[Lines<'_>; C],
    windows: Windows<'_>,
    part: &mut Part<'_>,
    doubts: Vec<Doubt>,
) -> Result<(), TaskError> {
    let bounds = windows.bounds(columns[0].rows);
    let (mut copies, mut answers) = ([const { Vec::new() }; C], Vec::new());
    let mut room = Room::default();
    for (line, doubted) in doubts {
        let origin = part.origin(line).0;
        for piece in bounds.pieces(doubted.clone(), LEAST_PIECE) {
            let (first, end) = (piece.start.max(doubted.start), piece.end.min(doubted.end));
            let in_sink = first - part.rows.start..end - part.rows.start;
            ensure_room(in_sink.len(), size_of::<f64>())?;
            part.sink.read(origin, in_sink.clone(), &mut answers);
            if !answers.contains(&UNSETTLED) {
                continue;
            }
            let held = bounds.held(piece);
            ensure_room(held.len(), (2 * C + 3) * size_of::<f64>())?;
            let mut copies = copies.iter_mut();
            let values = columns.each_ref().map(|column| {
                let copy = copies.next().expect("each column has a copy");
                (column.source()).line(column.origin(line), held.clone(), copy)
            });
            let mut piece = Piece {
                statistic,
                values,
                windows: windows.within(held.clone()),
                first: first - held.start,
                answers: &mut answers,
            };
            piece.settle(&mut room)?;
            part.sink.write(origin, in_sink.start, &answers);
        }
    }
    Ok(())
}

/// Neighbouring rows whose windows have one size.
type Stretch<const C: usize> = (Size<C>, Range<usize>);

/// Memory that one piece leaves to the next.
#[derive(Default)]
struct Room {
    scaled: Vec<f64>,
    answers: Vec<f64>,
}

/// The `answers` of the rows from `first` on, and all `values` that their windows hold.
struct Piece<'a, Q, const C: usize> {
    statistic: Q,
    values: [&'a [f64]; C],
    windows: Windows<'a>,
    first: usize,
    answers: &'a mut [f64],
}

impl<Q: Statistic<C>, const C: usize> Piece<'_, Q, C> {
    fn settle(&mut self, room: &mut Room) -> Result<(), TaskError> {
        let mut stretches = self.stretches();
        stretches.sort_by_key(|(size, _)| *size);
        let mut left = Vec::new();
        for alike in stretches.chunk_by(|a, b| a.0 == b.0) {
            let size = alike[0].0;
            if let Some(sum) = size.infinity() {
                for (_, rows) in alike {
                    self.answers_of(rows)
                        .fill(if Q::KEEPS_INFINITY { sum } else { f64::NAN });
                }
            } else if size.exponents() == [0; C] {
                left.extend(alike.iter().flat_map(|(_, rows)| rows.clone()));
            } else {
                self.by_scaled_sums(alike, room, &mut left)?;
            }
        }
        left.sort();
        self.by_merges(left)
    }

    fn answers_of(&mut self, rows: &Range<usize>) -> &mut [f64] {
        &mut self.answers[rows.start - self.first..][..rows.len()]
    }

    /// The unsettled rows.
    fn stretches(&self) -> Vec<Stretch<C>> {
        let mut bounds = self.windows.bounds(self.values[0].len());
        let (mut sizes, mut stretches) = (Sizes::new(self.values), Vec::new());
        let mut latest: Option<Stretch<C>> = None;
        for (row, &answer) in (self.first..).zip(&*self.answers) {
            if answer == UNSETTLED {
                let size = sizes.of(bounds.window(row));
                match &mut latest {
                    Some((last, rows)) if *last == size && rows.end == row => rows.end += 1,
                    _ => stretches.extend(latest.replace((size, row..row + 1))),
                }
            }
        }
        stretches.extend(latest);
        stretches
    }

    /// Sums `stretches` of one size again, and adds the rows that are still unsettled to `left`.
    fn by_scaled_sums(
        &mut self,
        stretches: &[Stretch<C>],
        room: &mut Room,
        left: &mut Vec<usize>,
    ) -> Result<(), TaskError> {
        let (len, (size, first)) = (self.values[0].len(), &stretches[0]);
        let (mut restoring, wanted) = (0, first.start..stretches[stretches.len() - 1].1.end);
        room.scaled.clear();
        for ((values, exponent), degree) in self.values.iter().zip(size.exponents()).zip(Q::DEGREES)
        {
            let start = room.scaled.len();
            room.scaled.extend(*values);
            scale_all(&mut room.scaled[start..], -exponent);
            restoring += degree * exponent;
        }
        room.answers.resize(len, 0.0);
        let scaled = array::from_fn(|column| &room.scaled[column * len..][..len]);
        by_sums::of_slices(
            self.statistic,
            scaled,
            self.windows,
            wanted,
            &mut room.answers,
        )?;
        for (_, rows) in stretches {
            let (scaled, answers) = (&room.answers[rows.clone()], self.answers_of(rows));
            answers.copy_from_slice(scaled);
            scale_all(answers, restoring);
            if scaled.contains(&UNSETTLED) {
                left.extend(rows.clone().filter(|&row| room.answers[row] == UNSETTLED));
            }
        }
        Ok(())
    }

    fn by_merges(&mut self, rows: Vec<usize>) -> Result<(), TaskError> {
        let mut bounds = self.windows.bounds(self.values[0].len());
        let (mut slider, mut room_for) = (Slider::new(), 0);
        let item = |row: usize| Q::Merged::of_row(self.values.map(|column| column[row]));
        for row in rows {
            let window = bounds.window(row);
            if window.len() > room_for {
                room_for = 2 * window.len();
                ensure_room(room_for, size_of::<Q::Merged>())?;
            }
            let summary = match window.is_empty() {
                true => Q::Merged::of_row([f64::NAN; C]),
                false => slider.summary(window, item, Q::Merged::and),
            };
            let answer = self.statistic.of_merged(&summary);
            // CPUs differ on the sign of a NaN.
            self.answers[row - self.first] = answer.filter(|x| !x.is_nan()).unwrap_or(f64::NAN);
        }
        Ok(())
    }
}
