//! The iterators that own their items.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use rankfold_augment::Summaries;

use crate::{Heap, Monoid, NodeAlloc};

/// The three differ only in name, and in whether they borrow the sequence that they came from.
macro_rules! owning_iterator {
    ($(#[$doc:meta])* $name:ident $(<$lifetime:lifetime>)?) => {
        $(#[$doc])*
        pub struct $name<$($lifetime,)? T, M: Monoid<T> = (), A: NodeAlloc = Heap> {
            items: rankfold_core::IntoIter<T, Summaries<M>, A>,
            borrow: PhantomData<$(&$lifetime mut)? ()>,
        }

        impl<$($lifetime,)? T, M: Monoid<T>, A: NodeAlloc> $name<$($lifetime,)? T, M, A> {
            pub(crate) fn new(items: rankfold_core::IntoIter<T, Summaries<M>, A>) -> Self {
                Self { items, borrow: PhantomData }
            }
        }

        impl<$($lifetime,)? T, M: Monoid<T>, A: NodeAlloc> Iterator for $name<$($lifetime,)? T, M, A> {
            type Item = T;

            #[inline]
            fn next(&mut self) -> Option<T> {
                self.items.next()
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.items.size_hint()
            }

            #[inline]
            fn fold<B, F: FnMut(B, T) -> B>(self, init: B, f: F) -> B {
                self.items.fold(init, f)
            }
        }

        impl<$($lifetime,)? T, M: Monoid<T>, A: NodeAlloc> DoubleEndedIterator
            for $name<$($lifetime,)? T, M, A>
        {
            #[inline]
            fn next_back(&mut self) -> Option<T> {
                self.items.next_back()
            }
        }

        impl<$($lifetime,)? T, M: Monoid<T>, A: NodeAlloc> ExactSizeIterator
            for $name<$($lifetime,)? T, M, A> {}

        impl<$($lifetime,)? T, M: Monoid<T>, A: NodeAlloc> FusedIterator
            for $name<$($lifetime,)? T, M, A> {}

        impl<$($lifetime,)? T, M: Monoid<T>, A: NodeAlloc> fmt::Debug for $name<$($lifetime,)? T, M, A> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).field("len", &self.len()).finish_non_exhaustive()
            }
        }
    };
}

owning_iterator! {
    /// The items of a [`Seq`](crate::Seq), by value.
    IntoIter
}

owning_iterator! {
    /// The items that [`Seq::drain`](crate::Seq::drain) removed. They have left the sequence
    /// already, so forgetting this leaks only them.
    Drain<'a>
}

owning_iterator! {
    /// The items that [`Seq::splice`](crate::Seq::splice) replaced. The new ones are in place
    /// already, so forgetting this leaks only the old.
    Splice<'a>
}
