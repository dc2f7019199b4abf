//! What [`Sum`](crate::Sum) can add: all that has a `Zero`, and `Duration`.
//!
//! `Duration` has no `Zero`, and Rust refuses a second impl beside the blanket one, in case it gains
//! one. But a trait object implements its own trait without an impl. So `dyn Zeros<Duration>` knows
//! the zero of `Duration` by being what it is, and all the others by the blanket impl.

use core::ops::Add;
use core::time::Duration;

use num_traits::Zero;

/// A type that [`Sum`](crate::Sum) can add. Implement `num_traits::Zero` to make one.
#[diagnostic::on_unimplemented(note = "`Sum` adds `Duration` and all that has `num_traits::Zero`")]
pub trait Summand: Clone + Add<Output = Self> {
    fn nothing() -> Self;
}

impl<T: Clone + Add<Output = T>> Summand for T
where
    dyn Zeros<Duration>: Zeros<T>,
{
    #[inline]
    fn nothing() -> T {
        <dyn Zeros<Duration> as Zeros<T>>::zero(&OfDuration)
    }
}

#[diagnostic::on_unimplemented(
    message = "`Sum` cannot add `{T}`",
    note = "`Sum` adds `Duration` and all that has `num_traits::Zero`"
)]
pub trait Zeros<T> {
    fn zero(&self) -> T;
}

struct OfDuration;

impl Zeros<Duration> for OfDuration {
    #[inline]
    fn zero(&self) -> Duration {
        Duration::ZERO
    }
}

/// Names the trait object, for which an impl cannot be written directly.
pub trait Object {}

impl Object for dyn Zeros<Duration> {}

impl<T: Zero, O: Object + ?Sized> Zeros<T> for O {
    #[inline]
    fn zero(&self) -> T {
        T::zero()
    }
}
