//! [`Array`]: values with a shape and strides.

use smallvec::SmallVec;

use crate::kernels::windows::gather::Values;
use crate::moving::part::Lines;

/// An array of any layout, as numpy and ndarray describe one.
///
/// ```
/// use rankfold_stats::moving::arrays::{Array, Values};
///
/// let values = Values::F64(&[1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
/// let by_rows = Array::new(values, 0, &[2, 3], &[3, 1]);
/// let upside_down = Array::new(values, 3, &[2, 3], &[-3, 1]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Array<'a> {
    values: Values<'a>,
    first: usize,
    pub(super) shape: &'a [usize],
    strides: &'a [isize],
}

impl<'a> Array<'a> {
    /// The array whose value at `[i, j, …]` is `values[first + i * strides[0] + j * strides[1] + …]`.
    ///
    /// # Panics
    ///
    /// If `shape` and `strides` differ in length, or the array reaches outside `values`.
    ///
    /// ```should_panic
    /// # use rankfold_stats::moving::arrays::{Array, Values};
    /// Array::new(Values::F64(&[1.0, 2.0]), 0, &[2], &[2]);
    /// ```
    #[track_caller]
    pub fn new(values: Values<'a>, first: usize, shape: &'a [usize], strides: &'a [isize]) -> Self {
        assert!(
            shape.len() == strides.len(),
            "each axis needs a length and a stride"
        );
        let (mut lowest, mut highest) = (first as i128, first as i128);
        for (&len, &stride) in shape.iter().zip(strides) {
            let reach = (len as i128 - 1) * stride as i128;
            lowest = lowest.saturating_add(reach.min(0));
            highest = highest.saturating_add(reach.max(0));
        }
        let is_within = 0 <= lowest && highest < values.len() as i128;
        assert!(
            is_within || shape.contains(&0),
            "the array reaches outside its values"
        );
        Self {
            values,
            first,
            shape,
            strides,
        }
    }

    /// The array is not empty.
    pub(super) fn lines(&self, axis: usize) -> Lines<'a> {
        let mut axes = SmallVec::<[(usize, isize); 2]>::new();
        for other in (0..self.shape.len()).rev().filter(|&other| other != axis) {
            let (len, stride) = (self.shape[other], self.strides[other]);
            match axes.last_mut() {
                _ if len == 1 => {}
                // An axis that goes on where the one within it ends is more of the same.
                Some(inner) if inner.0 as isize * inner.1 == stride => inner.0 *= len,
                _ => axes.push((len, stride)),
            }
        }
        let rows = self.shape[axis];
        Lines {
            values: self.values,
            first: self.first,
            rows,
            step: if rows == 1 { 1 } else { self.strides[axis] },
            axes,
        }
    }
}
