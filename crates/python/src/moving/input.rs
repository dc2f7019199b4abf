//! [`Input`]: a numpy array, read where it lies.

use numpy::{
    PyArrayDyn, PyArrayMethods, PyReadonlyArrayDyn, PyUntypedArray, PyUntypedArrayMethods,
};
use pyo3::prelude::*;
use rankfold_stats::moving::arrays::{Array, Values};
use smallvec::SmallVec;

pub struct Input<'py> {
    memory: Memory<'py>,
    pub shape: SmallVec<[usize; 4]>,
    /// In values, not bytes.
    strides: SmallVec<[isize; 4]>,
}

enum Memory<'py> {
    F64(PyReadonlyArrayDyn<'py, f64>),
    F32(PyReadonlyArrayDyn<'py, f32>),
    I64(PyReadonlyArrayDyn<'py, i64>),
    I32(PyReadonlyArrayDyn<'py, i32>),
}

impl<'py> Input<'py> {
    /// `memory` runs from the lowest address of `array` to its highest. `None` unless both are plain
    /// arrays, and `memory` is contiguous, aligned and of a type that the kernels read.
    pub fn new(array: &Bound<'py, PyAny>, memory: &Bound<'py, PyAny>) -> PyResult<Option<Self>> {
        // A subclass may have a mask.
        let plain = |any| Bound::cast_exact::<PyUntypedArray>(any).ok();
        let (Some(array), Some(memory)) = (plain(array), plain(memory)) else {
            return Ok(None);
        };
        if !(memory.is_contiguous() && memory.is_aligned()) {
            return Ok(None);
        }
        let (memory, bytes) = if let Ok(memory) = memory.cast::<PyArrayDyn<f64>>() {
            (Memory::F64(memory.try_readonly()?), 8)
        } else if let Ok(memory) = memory.cast::<PyArrayDyn<f32>>() {
            (Memory::F32(memory.try_readonly()?), 4)
        } else if let Ok(memory) = memory.cast::<PyArrayDyn<i64>>() {
            (Memory::I64(memory.try_readonly()?), 8)
        } else if let Ok(memory) = memory.cast::<PyArrayDyn<i32>>() {
            (Memory::I32(memory.try_readonly()?), 4)
        } else {
            return Ok(None);
        };
        Ok(Some(Self {
            memory,
            shape: SmallVec::from_slice(array.shape()),
            strides: array.strides().iter().map(|step| step / bytes).collect(),
        }))
    }

    pub fn is_float32(&self) -> bool {
        matches!(self.memory, Memory::F32(_))
    }

    /// Whether neighbours along the first axis lie nearer than those along the last.
    pub fn is_column_major(&self) -> bool {
        let axes = self.shape.iter().zip(&self.strides);
        let mut steps = axes.filter(|&(&len, &step)| len > 1 && step != 0);
        matches!((steps.next(), steps.next_back()), (Some(first), Some(last)) if first.1.abs() < last.1.abs())
    }

    pub fn transpose(&mut self) {
        self.shape.reverse();
        self.strides.reverse();
    }

    pub fn view(&self) -> PyResult<Array<'_>> {
        let values = match &self.memory {
            Memory::F64(memory) => Values::F64(memory.as_slice()?),
            Memory::F32(memory) => Values::F32(memory.as_slice()?),
            Memory::I64(memory) => Values::I64(memory.as_slice()?),
            Memory::I32(memory) => Values::I32(memory.as_slice()?),
        };
        let axes = self.shape.iter().zip(&self.strides);
        let backwards = axes.map(|(len, &step)| len.saturating_sub(1) * step.min(0).unsigned_abs());
        Ok(Array::new(
            values,
            backwards.sum(),
            &self.shape,
            &self.strides,
        ))
    }
}
