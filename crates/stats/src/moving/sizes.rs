//! How large the largest value of each window is, to within a factor of 2^256.

use std::ops::Range;

/// The powers of two in one class of sizes. Scaled to the middle class, fourth powers fit.
const CLASS_SPAN: usize = 256;

// Class 0 is for zeros and missing values, which any scale suits. Finite values have 1 to 9.
const MIDDLE: usize = 5;
const MINUS_INFINITY: usize = 10;
const PLUS_INFINITY: usize = 11;
const BOTH_INFINITIES: usize = 12;

/// The class of each column's largest value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Size<const C: usize>([usize; C]);

impl<const C: usize> Size<C> {
    /// The sum of the infinite values of a column, if any has some.
    pub(super) fn infinity(self) -> Option<f64> {
        self.0.into_iter().find_map(|class| match class {
            MINUS_INFINITY => Some(f64::NEG_INFINITY),
            PLUS_INFINITY => Some(f64::INFINITY),
            BOTH_INFINITIES => Some(f64::NAN),
            _ => None,
        })
    }

    /// Finite columns are best divided by 2 to these powers.
    pub(super) fn exponents(self) -> [i32; C] {
        self.0.map(|class| match class {
            0 => 0,
            // The outermost powers would not be normal floats.
            _ => ((class as i32 - MIDDLE as i32) * CLASS_SPAN as i32).clamp(-1000, 1000),
        })
    }
}

/// The sizes of windows that move forward.
pub(super) struct Sizes<'a, const C: usize> {
    columns: [&'a [f64]; C],
    /// The rows before this are seen or skipped.
    end: usize,
    /// For each column and class, the row after its latest value.
    after_latest: [[usize; BOTH_INFINITIES]; C],
    /// No class above these is in the window.
    top: [usize; C],
}

impl<'a, const C: usize> Sizes<'a, C> {
    pub(super) fn new(columns: [&'a [f64]; C]) -> Self {
        Self {
            columns,
            end: 0,
            after_latest: [[0; _]; C],
            top: [0; C],
        }
    }

    #[inline(always)]
    pub(super) fn of(&mut self, window: Range<usize>) -> Size<C> {
        let mut tops = self.top;
        for row in self.end.max(window.start)..window.end {
            let values = self.columns.map(|column| column[row]);
            if !values.iter().any(|value| value.is_nan()) {
                for column in 0..C {
                    let class = class(values[column]);
                    self.after_latest[column][class] = row + 1;
                    tops[column] = tops[column].max(class);
                }
            }
        }
        self.end = window.end;
        for (column, top) in tops.iter_mut().enumerate() {
            let holds = |class: usize| self.after_latest[column][class] > window.start;
            while !holds(*top) && *top > 0 {
                *top -= 1;
            }
            self.top[column] = *top;
            if *top == PLUS_INFINITY && holds(MINUS_INFINITY) {
                *top = BOTH_INFINITIES;
            }
        }
        Size(tops)
    }
}

/// `value` is not NaN.
#[inline(always)]
fn class(value: f64) -> usize {
    let size = value.abs().to_bits();
    if (1..f64::INFINITY.to_bits()).contains(&size) {
        let biased_exponent = (size >> (f64::MANTISSA_DIGITS - 1)) as usize;
        return 1 + (biased_exponent + 1 + CLASS_SPAN / 2) / CLASS_SPAN;
    }
    match value {
        f64::NEG_INFINITY => MINUS_INFINITY,
        f64::INFINITY => PLUS_INFINITY,
        _ => 0,
    }
}
