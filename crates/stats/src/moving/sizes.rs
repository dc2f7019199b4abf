//! How large the largest value of each window is, to within a factor of 2^256.

use std::ops::Range;

/// The powers of two in one class of sizes. Scaled to the middle class, fourth powers fit.
const CLASS_SPAN: i32 = 256;

// Class 0 is for zeros and missing values, which any scale suits. Finite values have 1 to 9.
const MIDDLE: u8 = 5;
const MINUS_INFINITY: u8 = 10;
const PLUS_INFINITY: u8 = 11;

/// What decides how a window is best summed.
pub(super) enum Size<const C: usize> {
    /// Each column is to be divided by 2 to this power.
    Finite([i16; C]),
    /// The sum of the infinite values of a column.
    Infinite(f64),
}

/// The sizes of windows that move forward.
pub(super) struct Sizes<'a, const C: usize> {
    columns: [&'a [f64]; C],
    /// The rows before this are seen or skipped.
    end: usize,
    /// For each column and class, the row after its latest value.
    after_latest: [[usize; PLUS_INFINITY as usize + 1]; C],
    /// No class above these is in the window.
    top: [u8; C],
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
        for row in self.end.max(window.start)..window.end {
            let values = self.columns.map(|column| column[row]);
            if !values.iter().any(|value| value.is_nan()) {
                for (column, class) in values.map(class).into_iter().enumerate() {
                    self.after_latest[column][usize::from(class)] = row + 1;
                    self.top[column] = self.top[column].max(class);
                }
            }
        }
        self.end = window.end;

        let mut exponents = [0; C];
        for (column, top) in self.top.iter_mut().enumerate() {
            let holds = |class: u8| self.after_latest[column][usize::from(class)] > window.start;
            while *top > 0 && !holds(*top) {
                *top -= 1;
            }
            exponents[column] = match *top {
                PLUS_INFINITY if holds(MINUS_INFINITY) => return Size::Infinite(f64::NAN),
                PLUS_INFINITY => return Size::Infinite(f64::INFINITY),
                MINUS_INFINITY => return Size::Infinite(f64::NEG_INFINITY),
                0 => 0,
                // The outermost powers would not be normal floats.
                class => {
                    ((i16::from(class) - i16::from(MIDDLE)) * CLASS_SPAN as i16).clamp(-1000, 1000)
                }
            };
        }
        Size::Finite(exponents)
    }
}

#[inline(always)]
fn class(value: f64) -> u8 {
    let biased_exponent = (value.abs().to_bits() >> (f64::MANTISSA_DIGITS - 1)) as u32;
    match value {
        0.0 => 0,
        f64::NEG_INFINITY => MINUS_INFINITY,
        f64::INFINITY => PLUS_INFINITY,
        _ => 1 + ((biased_exponent + 1 + CLASS_SPAN as u32 / 2) / CLASS_SPAN as u32) as u8,
    }
}
