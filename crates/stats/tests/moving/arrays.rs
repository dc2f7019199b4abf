//! Arrays of every layout, against each of their lines as a slice.

use fastrand::Rng;
use rankfold_stats::moving::arrays::{self, Array, Results, Statistic, TaskError, Values};
use rankfold_stats::moving::{Closed, Windows};

use crate::common::data::{KINDS, Kind};
use crate::support::{STATISTICS, Shape, bits, results};

/// In the order of [`STATISTICS`].
const OF_ARRAYS: [Statistic; STATISTICS.len()] = [
    Statistic::Sum,
    Statistic::Mean,
    Statistic::Min,
    Statistic::Max,
    Statistic::Variance { ddof: 0 },
    Statistic::Variance { ddof: 1 },
    Statistic::StdDev { ddof: 0 },
    Statistic::StdDev { ddof: 1 },
    Statistic::Skewness,
    Statistic::ExcessKurtosis,
    Statistic::Quantile { q: 0.5 },
    Statistic::Quantile { q: 0.9 },
    Statistic::Correlation,
    Statistic::Covariance { ddof: 1 },
    Statistic::Slope,
    Statistic::SampleSkewness,
    Statistic::SampleExcessKurtosis,
    Statistic::Rank,
    Statistic::Argmin,
    Statistic::Argmax,
];

/// Three axes, of which the windows move along the middle one.
#[derive(Debug)]
struct Layout {
    shape: [usize; 3],
    strides: [isize; 3],
    first: usize,
    len: usize,
}

impl Layout {
    fn row_major(shape: [usize; 3]) -> Self {
        let strides = [shape[1] * shape[2], shape[2], 1].map(usize::cast_signed);
        let (first, len) = (0, shape.iter().product());
        Self {
            shape,
            strides,
            first,
            len,
        }
    }

    /// With the axes in any order, and some of them reversed, thinned out or repeated.
    fn random(rng: &mut Rng, shape: [usize; 3]) -> Self {
        let (mut order, mut strides, mut first, mut len) = ([2, 1, 0], [0; 3], 0, 1);
        if rng.bool() {
            rng.shuffle(&mut order);
        }
        for axis in order {
            strides[axis] = len as isize * [1, 1, 1, 1, 1, -1, 2, 0][rng.usize(..8)];
            first += (shape[axis] - 1) * strides[axis].min(0).unsigned_abs();
            len = len.max(shape[axis] * strides[axis].unsigned_abs());
        }
        Self {
            shape,
            strides,
            first,
            len,
        }
    }

    fn line(&self, values: &[f64], outer: usize, inner: usize) -> Vec<f64> {
        let index = |row| {
            let steps = [outer, row, inner].into_iter().zip(self.strides);
            (self.first).wrapping_add_signed(steps.map(|(at, step)| at as isize * step).sum())
        };
        (0..self.shape[1]).map(|row| values[index(row)]).collect()
    }

    /// The tasks run from the last to the first.
    fn run(
        &self,
        statistic: Statistic,
        values: Values,
        windows: Windows,
        results: Results,
    ) -> Result<usize, TaskError> {
        let teeth = Vec::from_iter((0..self.shape[1] as i32).map(|row| row % 7));
        let both = [
            Array::new(values, self.first, &self.shape, &self.strides),
            Array::new(Values::I32(&teeth), 0, &self.shape, &[0, 1, 0]),
        ];
        let tasks = arrays::tasks(statistic, &both[..statistic.arrays()], 1, windows, results);
        let count = tasks.len();
        (tasks.into_iter().rev().try_for_each(arrays::Task::run)).map(|()| count)
    }

    /// Each line's results beside those that it has as a slice, and the number of tasks.
    fn compare(
        &self,
        statistic: usize,
        values: &[f64],
        windows: Windows,
        check: impl Fn(Vec<f64>, Vec<f64>),
    ) -> usize {
        let plain = Self::row_major(self.shape);
        let mut out = vec![12345.0; plain.len];
        let tasks = self.run(
            OF_ARRAYS[statistic],
            Values::F64(values),
            windows,
            Results::F64(&mut out),
        );
        for outer in 0..self.shape[0] {
            for inner in 0..self.shape[2] {
                let line = self.line(values, outer, inner);
                check(
                    plain.line(&out, outer, inner),
                    results(STATISTICS[statistic], &line, windows),
                );
            }
        }
        tasks.unwrap()
    }

    fn assert_same_bits(&self, statistic: usize, values: &[f64], windows: Windows) -> usize {
        self.compare(statistic, values, windows, |ours, of_slice| {
            let name = STATISTICS[statistic];
            let row = bits(&ours)
                .into_iter()
                .zip(bits(&of_slice))
                .position(|(a, b)| a != b);
            assert_eq!(row, None, "{name} of {self:?} with {windows:?}");
        })
    }
}

fn random_windows(rng: &mut Rng, rows: usize) -> Windows<'static> {
    let window = [rng.usize(1..12), rng.usize(1..rows + 5)][rng.usize(..2)];
    let closed = [
        Closed::Right,
        Closed::Right,
        Closed::Left,
        Closed::Both,
        Closed::Neither,
    ];
    let windows = Windows::rows(window).closed(closed[rng.usize(..closed.len())]);
    let windows = windows.min_count([0, 1, window / 2, window][rng.usize(..4)]);
    if rng.u8(..4) == 0 {
        windows.centred()
    } else {
        windows
    }
}

fn random_shape(rng: &mut Rng) -> [usize; 3] {
    match rng.u8(..4) {
        0 => [rng.usize(1..12), rng.usize(1..60), 1],
        1 => [rng.usize(1..3), rng.usize(1..40), rng.usize(1..80)],
        2 => [1, rng.usize(1..2500), rng.usize(1..7)],
        _ => [rng.usize(1..7), rng.usize(1..400), rng.usize(1..4)],
    }
}

#[test]
fn every_layout_gives_each_line_the_bits_of_a_slice() {
    let mut rng = Rng::with_seed(1);
    for round in 0..1200 {
        let shape = random_shape(&mut rng);
        let layout = Layout::random(&mut rng, shape);
        let values = KINDS[rng.usize(..KINDS.len())].generate(&mut rng, layout.len);
        let windows = random_windows(&mut rng, shape[1]);
        layout.assert_same_bits(round % STATISTICS.len(), &values, windows);
    }
}

#[test]
fn cutting_an_array_into_tasks_changes_no_bit() {
    let mut rng = Rng::with_seed(2);
    let shapes = [
        [1, 280_000, 1],
        [1, 56_000, 5],
        [1, 600, 700],
        [2, 130, 1100],
        [9000, 31, 1],
    ];
    for shape in shapes {
        let layout = Layout::row_major(shape);
        for (statistic, kind, window) in [
            (1, "gaps and infinities", 7),
            (7, "every magnitude in turn", 29),
            (5, "trend", 700),
            (17, "gaps", 5),
        ] {
            let values = Kind::named(kind).generate(&mut rng, layout.len);
            let windows = Windows::rows(window).min_count(rng.usize(1..=window.min(shape[1])));
            let windows = if rng.bool() {
                windows.centred()
            } else {
                windows
            };
            assert!(layout.assert_same_bits(statistic, &values, windows) > 1);
        }
    }
}

#[test]
fn windows_of_time_reach_across_the_cuts() {
    let mut rng = Rng::with_seed(3);
    let layout = Layout::row_major([1, 70_000, 4]);
    let values = Kind::named("no offset").generate(&mut rng, layout.len);
    let shape = Shape::uneven(&mut rng, layout.shape[1], 40);
    for (statistic, windows) in [
        (6, shape.windows()),
        (10, shape.windows().centred()),
        (3, shape.windows().closed(Closed::Left)),
    ] {
        let tasks = layout.compare(statistic, &values, windows, |ours, of_slice| {
            for (a, b) in ours.into_iter().zip(of_slice) {
                assert!((a - b).abs() <= 1e-13 * b.abs() || (a.is_nan() && b.is_nan()));
            }
        });
        assert!(tasks > 1);
    }
}

#[test]
fn every_type_gives_the_results_of_its_values_as_f64() {
    let mut rng = Rng::with_seed(4);
    for round in 0..200 {
        let shape = random_shape(&mut rng);
        let (layout, size) = (Layout::random(&mut rng, shape), shape.iter().product());
        let (statistic, windows) = (
            OF_ARRAYS[round % OF_ARRAYS.len()],
            random_windows(&mut rng, shape[1]),
        );
        let of = |values: Values| {
            let (mut wide, mut narrow) = (vec![0.5; size], vec![0.5; size]);
            layout
                .run(statistic, values, windows, Results::F64(&mut wide))
                .unwrap();
            layout
                .run(statistic, values, windows, Results::F32(&mut narrow))
                .unwrap();
            assert!(
                (wide.iter().zip(narrow))
                    .all(|(&a, b)| a as f32 == b || (a.is_nan() && b.is_nan()))
            );
            bits(&wide)
        };
        let short = Vec::from_iter((0..layout.len).map(|_| rng.i32(-9999..9999)));
        let floats = Vec::from_iter(short.iter().map(|&x| x as f32));
        let wide = Vec::from_iter(short.iter().map(|&x| f64::from(x)));
        let expected = of(Values::F64(&wide));
        assert!(of(Values::I32(&short)) == expected && of(Values::F32(&floats)) == expected);

        let long = Vec::from_iter(short.iter().map(|&x| i64::from(x) << rng.u32(30..49)));
        let wide = Vec::from_iter(long.iter().map(|&x| x as f64));
        assert!(of(Values::I64(&long)) == of(Values::F64(&wide)));
    }
}

#[test]
fn an_integer_that_is_no_float_is_refused_wherever_it_lies() {
    for shape in [[1, 40, 1], [1, 6, 9], [5, 9, 1], [1, 20, 2]] {
        let layout = Layout::row_major(shape);
        for (place, odd) in
            (0..layout.len).zip([i64::MAX, (1 << 53) + 1, i64::MIN + 1].into_iter().cycle())
        {
            let (mut values, mut out) = (vec![1 << 53; layout.len], vec![0.0; layout.len]);
            values[place] = odd;
            for statistic in [Statistic::Max, Statistic::Rank] {
                let outcome = layout.run(
                    statistic,
                    Values::I64(&values),
                    Windows::rows(3),
                    Results::F64(&mut out),
                );
                assert_eq!(outcome, Err(TaskError::Inexact(odd)));
            }
        }
    }
}
