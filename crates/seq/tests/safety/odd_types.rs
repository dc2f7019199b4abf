//! Items and summaries of unusual size, alignment and ownership.

use std::cell::Cell;
use std::fmt::Debug;

use rankfold_seq::{Heap, Max, Monoid, NodeAlloc, Seq};

use crate::support::tracked::audited;
use crate::support::{Dice, sized};

/// Puts a sequence of about `len` items through every kind of edit, beside a `Vec`.
fn exercise<T, M, A>(home: A, len: usize, item: impl Fn(usize) -> T)
where
    T: Clone + PartialEq + Debug,
    M: Monoid<T, Summary: PartialEq + Debug>,
    A: NodeAlloc,
{
    let mut dice = Dice(3);
    let mut model: Vec<T> = (0..len).map(&item).collect();
    let mut seq = Seq::<T, M, A>::new_in(home);
    seq.extend(model.iter().cloned());
    assert!(seq.height() >= 3);
    for round in 0..sized(20, 40, 3) {
        for serial in 0..sized(30, 10, 4) {
            let rank = dice.below(model.len());
            assert_eq!(seq.remove(rank / 2), model.remove(rank / 2));
            seq.insert(rank, item(serial));
            model.insert(rank, item(serial));
        }
        let start = dice.below(model.len());
        let range = start..start + dice.below(model.len() - start);
        seq.swap(range.start, range.end);
        model.swap(range.start, range.end);

        let mut tail = seq.split_off(start);
        tail.append(&mut seq);
        seq = tail;
        model.rotate_left(start);

        let new = || (round..round + range.len()).map(&item);
        let old = seq.splice(range.clone(), new());
        assert!(old.rev().eq(model.splice(range.clone(), new()).rev()));

        seq.tree().check_structure();
        assert_eq!(seq, model);
        assert!(seq.chunks(..).all(|chunk| chunk.as_ptr().is_aligned()));
        let lifted = model[range.clone()].iter().map(M::lift);
        let summary = lifted.fold(M::identity(), |left, right| M::combine(&left, &right));
        assert_eq!(seq.summary(range), summary);
    }
    seq.tree().check_values(PartialEq::eq);
    assert!(seq.clone().into_iter().eq(model));
}

/// Enough items of 32 bytes or more for three levels.
const LEN: usize = sized(600, 70, 20);

thread_local! {
    static GHOSTS: Cell<isize> = const { Cell::new(0) };
}

/// Has no size, but has an alignment and counts its instances. It is its own monoid.
#[derive(Debug, PartialEq)]
#[repr(align(256))]
struct Ghost;

impl Ghost {
    fn new() -> Self {
        GHOSTS.set(GHOSTS.get() + 1);
        Self
    }
}

impl Clone for Ghost {
    fn clone(&self) -> Self {
        Self::new()
    }
}

impl Drop for Ghost {
    fn drop(&mut self) {
        GHOSTS.set(GHOSTS.get() - 1);
    }
}

impl Monoid<Ghost> for Ghost {
    type Summary = Self;

    fn identity() -> Self {
        Self::new()
    }

    fn lift(_: &Self) -> Self {
        Self::new()
    }

    fn combine(_: &Self, _: &Self) -> Self {
        Self::new()
    }
}

#[test]
fn zero_sized_items_and_summaries_are_each_dropped_once() {
    audited(|| exercise::<_, Ghost, _>(Heap, sized(9000, 70, 20), |_| Ghost::new()));
    assert_eq!(GHOSTS.get(), 0);
}

#[derive(Clone, Debug, PartialEq)]
#[repr(align(256))]
struct Aligned(usize);

impl Aligned {
    fn get(&self) -> usize {
        // Without `black_box` the compiler would take the alignment on trust.
        let address = std::hint::black_box(&raw const *self).addr();
        assert_eq!(address % 256, 0);
        self.0
    }
}

impl Monoid<Aligned> for Aligned {
    type Summary = Self;

    fn identity() -> Self {
        Self(0)
    }

    fn lift(item: &Self) -> Self {
        Self(item.get())
    }

    fn combine(left: &Self, right: &Self) -> Self {
        Self(left.get() + right.get())
    }
}

#[test]
fn items_and_summaries_keep_an_alignment_of_256() {
    audited(|| exercise::<_, Aligned, _>(Heap, LEN, Aligned));
}

#[cfg(feature = "bumpalo")]
#[test]
fn a_pool_serves_nodes_of_different_alignments_in_turn() {
    let arena = bumpalo::Bump::new();
    let pool = rankfold_seq::Pool::new(&arena);
    for _ in 0..2 {
        let mut bytes = Seq::<u8, (), _>::new_in(&pool);
        bytes.extend((0..=255).cycle().take(LEN * 3));
        bytes.truncate(200);
        arena.alloc(0_u8);
        exercise::<_, Aligned, _>(&pool, LEN, Aligned);
        assert!(bytes.into_iter().eq(0..200));
    }
}

#[test]
fn items_and_summaries_of_4_kib_arrive_whole() {
    let page = |serial: usize| [serial as u8; 4096];
    audited(|| exercise::<_, Max, _>(Heap, sized(200, 40, 20), page));
}

/// Joins words into a summary that owns heap memory.
struct Joined;

impl Monoid<&str> for Joined {
    type Summary = String;

    fn identity() -> String {
        String::new()
    }

    fn lift(word: &&str) -> String {
        word.to_string()
    }

    fn combine(left: &String, right: &String) -> String {
        format!("{left}{right}")
    }
}

#[test]
fn items_may_borrow_and_summaries_may_own() {
    audited(|| {
        let text = String::from("what the items borrow is declared before the sequence");
        let words: Vec<&str> = text.split(' ').collect();
        // Where pointers are shorter, a leaf holds more of them.
        let len = LEN * 16 / size_of::<&str>();
        exercise::<_, Joined, _>(Heap, len, |serial| words[serial % words.len()]);
    });
}

#[test]
fn items_may_be_unique_borrows_and_may_change_through_a_cell() {
    let mut cells = vec![Cell::new(0); LEN];
    let mut seq: Seq<&mut Cell<usize>> = cells.iter_mut().collect();
    for rank in 0..LEN {
        let cell = seq.remove(rank);
        *cell.get_mut() += rank;
        seq.insert(rank / 2, cell);
    }
    seq.iter().for_each(|cell| cell.set(cell.get() + 1));
    drop(seq);
    assert!(cells.into_iter().map(Cell::into_inner).eq(1..=LEN));
}

#[test]
fn a_sequence_of_an_uninhabited_type_is_empty() {
    let mut seq = Seq::<std::convert::Infallible>::from_iter([]);
    assert_eq!(
        (seq.pop(), seq.iter().next(), seq.height()),
        (None, None, 0)
    );
}

/// Without AVX, such a type cannot pass through a function that has the C ABI.
#[cfg(target_arch = "x86_64")]
#[test]
#[allow(unsafe_code)]
fn a_summary_may_be_a_vector_register() {
    use std::arch::x86_64::__m256i;
    use std::mem::transmute;

    struct Last;

    impl Monoid<u64> for Last {
        type Summary = __m256i;

        fn identity() -> __m256i {
            Self::lift(&0)
        }

        fn lift(item: &u64) -> __m256i {
            // SAFETY: any 256 bits are a valid vector.
            unsafe { transmute([*item; 4]) }
        }

        fn combine(left: &__m256i, right: &__m256i) -> __m256i {
            if lanes(*right) == [0; 4] {
                *left
            } else {
                *right
            }
        }
    }

    fn lanes(vector: __m256i) -> [u64; 4] {
        // SAFETY: any 256 bits are four valid integers.
        unsafe { transmute(vector) }
    }

    let mut seq: Seq<u64, Last> = (1..100).collect();
    seq.insert(10, 7);
    assert_eq!(lanes(seq.summary(..90)), [89; 4]);
}
