//! What may cross threads. What may not is in the `compile_fail` examples of `docs/safety.md`.

use std::cell::Cell;
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::MutexGuard;
use std::thread;

use rankfold_seq::{
    Chunks, Cursor, CursorMut, Drain, IntoIter, Iter, Monoid, Rolling, Seq, SortedIntoIter,
    SortedIter, SortedSeq, Splice, Sum, TrackedSeq,
};

use crate::support::{Dice, sized};

/// Tells whether a type is `Send` and whether it is `Sync`: where an inherent constant's bound is
/// not met, the trait's constant stands in.
struct Traits<T>(PhantomData<T>);

trait Otherwise {
    const SEND: bool = false;
    const SYNC: bool = false;
}

impl<T> Otherwise for Traits<T> {}

impl<T: Send> Traits<T> {
    const SEND: bool = true;
}

impl<T: Sync> Traits<T> {
    const SYNC: bool = true;
}

/// Asserts that each type crosses threads exactly as the first does.
macro_rules! assert_like {
    ($model:ty: $($type:ty),+) => {$(
        assert_eq!(
            (Traits::<$type>::SEND, Traits::<$type>::SYNC),
            (Traits::<$model>::SEND, Traits::<$model>::SYNC),
            "{}", std::any::type_name::<$type>(),
        );
    )+};
}

/// A monoid whose summary crosses threads as `S` does. The monoid itself is never a value.
struct Holding<S>(PhantomData<*const S>);

impl<T, S> Monoid<T> for Holding<S> {
    type Summary = PhantomData<S>;

    fn identity() -> PhantomData<S> {
        PhantomData
    }

    fn lift(_: &T) -> PhantomData<S> {
        PhantomData
    }

    fn combine(_: &PhantomData<S>, _: &PhantomData<S>) -> PhantomData<S> {
        PhantomData
    }
}

#[test]
fn each_type_is_send_and_sync_exactly_as_what_it_holds() {
    macro_rules! with_each {
        ($($held:ty),+) => {$({
            type X = $held;
            type Key = PhantomData<X>;
            assert_like!(Vec<X>: Seq<X>, Seq<u8, Holding<X>>);
            assert_like!(Vec<X>: TrackedSeq<X>, TrackedSeq<u8, Holding<X>>);
            assert_like!(Vec<X>: IntoIter<X>, IntoIter<u8, Holding<X>>, Drain<X>, Splice<X>);
            assert_like!(Vec<X>: SortedSeq<Key, u8>, SortedSeq<u8, X>, SortedSeq<u8, u8, Holding<X>>);
            assert_like!(Vec<X>: SortedIntoIter<Key, u8>, SortedIntoIter<u8, X>);
            assert_like!(&mut X: CursorMut<X>, CursorMut<u8, Holding<X>>);
            assert_like!(&X: Cursor<X>, Cursor<u8, Holding<X>>, Iter<X>, Chunks<X>);
            assert_like!(&X: SortedIter<X, u8>, SortedIter<u8, X>, Rolling<X, ()>);
            assert_like!(X: Rolling<u8, Holding<X>>);
        })+};
    }
    // Both, only `Send`, only `Sync`, and neither.
    with_each!(u8, Cell<u8>, MutexGuard<'static, u8>, Rc<u8>);
    assert_eq!(
        [Traits::<Cell<u8>>::SEND, Traits::<Cell<u8>>::SYNC],
        [true, false]
    );
}

#[cfg(feature = "bumpalo")]
#[test]
fn nothing_that_can_reach_a_pool_crosses_threads() {
    type Home = &'static rankfold_seq::Pool<'static>;
    assert_like!(Rc<u8>: Seq<u8, (), Home>, IntoIter<u8, (), Home>, Drain<u8, (), Home>);
    assert_like!(Rc<u8>: CursorMut<u8, (), Home>, rankfold_seq::Pool);
}

#[test]
fn many_threads_read_one_sequence() {
    let len = sized(100_000, 2_000, 40);
    let seq: Seq<u64, Sum> = (0..len as u64).collect();
    let read = |seed| {
        let mut dice = Dice(seed);
        let mut cursor = seq.cursor(0);
        for _ in 0..sized(2_000, 500, 5) {
            let rank = dice.below(len);
            cursor.seek(rank);
            let item = rank as u64;
            let sum = item * item.saturating_sub(1) / 2;
            assert_eq!((seq.summary(..rank), cursor.summary_to(0)), (sum, sum));
            assert_eq!((seq.get(rank), cursor.get()), (Some(&item), Some(&item)));
        }
        assert!(seq.iter().copied().eq(0..len as u64));
    };
    thread::scope(|scope| (0..8).for_each(|seed| _ = scope.spawn(move || read(seed))));
}

#[test]
fn the_halves_of_a_split_are_edited_on_different_threads() {
    let len = sized(10_000, 300, 30);
    let mut head: Seq<usize, Sum> = (0..len).collect();
    let mut tail = head.split_off(len / 3);
    thread::scope(|scope| {
        for half in [&mut head, &mut tail] {
            scope.spawn(|| {
                for _ in 0..half.len() {
                    let first = half.pop_front().unwrap();
                    half.push(first + 1);
                }
            });
        }
    });
    head.append(&mut tail);
    assert!(head.into_iter().eq(1..=len));
}
