//! [`Handle`], and the table that hands them out.

use alloc::vec;
use alloc::vec::Vec;
use core::num::NonZeroU32;
use core::ops::RangeBounds;
use core::{fmt, iter};

use rankfold_core::{Roster, prefetch};

/// Names one item of a [`TrackedSeq`](crate::TrackedSeq), wherever edits move it.
///
/// Once the item has been removed, the handle finds nothing, for good. It does not know its
/// sequence: in a clone or a stored copy it names the same item, and in any other sequence it finds
/// nothing or an unrelated item. It takes 8 bytes, and so does an `Option` of it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Handle {
    slot: u32,
    /// Odd.
    generation: NonZeroU32,
}

impl Handle {
    /// The handle as a number, to pass through an interface that knows no handles.
    ///
    /// ```
    /// # use rankfold_seq::{Handle, TrackedSeq};
    /// let handle = TrackedSeq::<_>::new().push('a');
    /// assert_eq!(Handle::from_bits(handle.to_bits()), Some(handle));
    /// ```
    pub const fn to_bits(self) -> u64 {
        (self.generation.get() as u64) << 32 | self.slot as u64
    }

    /// The inverse of [`to_bits`](Self::to_bits). `None` for a number that no handle has.
    pub const fn from_bits(bits: u64) -> Option<Self> {
        Self::new(bits as u32, (bits >> 32) as u32)
    }

    /// The next handle of a slot at `generation`, if it is free. One that has run through all its
    /// generations is back at 0, and is never used again.
    #[inline]
    fn after(slot: u32, generation: u32) -> Option<Self> {
        Self::new(slot, generation.wrapping_add(1)).filter(|_| generation > 0)
    }

    #[inline]
    const fn new(slot: u32, generation: u32) -> Option<Self> {
        match NonZeroU32::new(generation) {
            Some(generation) if generation.get() % 2 == 1 => Some(Self { slot, generation }),
            _ => None,
        }
    }
}

impl fmt::Debug for Handle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Handle({}, {})", self.slot, self.generation)
    }
}

/// Which slots are taken, and how often they have been.
#[derive(Clone)]
struct Slots {
    /// By slot. It rises when the slot is taken and when it is freed, so a taken one's is odd.
    generations: Vec<u32>,
    /// The next handle of each free slot, so that taking one waits for no load from the table.
    free: Vec<Handle>,
}

impl Slots {
    /// What [`take`](Self::take) will give.
    #[inline]
    fn next(&self) -> Handle {
        self.free.last().copied().unwrap_or_else(|| {
            let slot = u32::try_from(self.generations.len());
            let slot = slot.expect("capacity overflow: a sequence has at most 2^32 handles");
            let generation = NonZeroU32::MIN;
            Handle { slot, generation }
        })
    }

    #[inline]
    fn take(&mut self) -> Handle {
        let handle = self.next();
        match self.free.pop() {
            Some(_) => self.generations[handle.slot as usize] = handle.generation.get(),
            None => self.generations.push(handle.generation.get()),
        }
        handle
    }

    #[inline]
    fn release(&mut self, slot: u32) {
        let generation = &mut self.generations[slot as usize];
        *generation = generation.wrapping_add(1);
        self.free.extend(Handle::after(slot, *generation));
    }

    #[inline]
    fn handle(&self, slot: u32) -> Handle {
        Handle::new(slot, self.generations[slot as usize]).expect("the slot is taken")
    }
}

/// A handle for each rank. No method runs user code, and a bad rank panics before any change.
#[derive(Clone)]
pub(crate) struct Handles {
    /// The taken slots, in the order of their items.
    roster: Roster,
    slots: Slots,
}

impl Handles {
    pub(super) const fn new() -> Self {
        Self {
            roster: Roster::new(),
            slots: Slots {
                generations: Vec::new(),
                free: Vec::new(),
            },
        }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.roster.len()
    }

    #[inline]
    pub(super) fn contains(&self, handle: Handle) -> bool {
        self.slots.generations.get(handle.slot as usize) == Some(&handle.generation.get())
    }

    #[inline]
    pub(super) fn rank_of(&self, handle: Handle) -> Option<usize> {
        self.contains(handle)
            .then(|| self.roster.rank_of(handle.slot))?
    }

    #[inline]
    pub(super) fn get(&self, rank: usize) -> Option<Handle> {
        Some(self.slots.handle(self.roster.get(rank)?))
    }

    #[track_caller]
    pub(super) fn range(
        &self,
        range: impl RangeBounds<usize>,
    ) -> impl DoubleEndedIterator<Item = Handle> + ExactSizeIterator + Clone {
        self.roster
            .range(range)
            .map(|&slot| self.slots.handle(slot))
    }

    /// The slot of each rank.
    pub(crate) fn order(&self) -> impl Iterator<Item = u32> {
        self.roster.range(..).copied()
    }

    #[inline]
    #[track_caller]
    pub(super) fn insert(&mut self, rank: usize) -> Handle {
        let slot = self.slots.next().slot;
        prefetch(self.slots.generations.as_ptr().wrapping_add(slot as usize));
        self.roster.insert(rank, slot);
        self.slots.take()
    }

    #[inline]
    #[track_caller]
    pub(super) fn remove(&mut self, rank: usize) {
        self.slots.release(self.roster.remove(rank));
    }

    /// Replaces the handles of a range with `count` new ones.
    #[track_caller]
    pub(super) fn splice(&mut self, range: impl RangeBounds<usize> + Clone, count: usize) {
        let Self { roster, slots } = self;
        (roster.range(range.clone())).for_each(|&slot| slots.release(slot));
        roster.splice(range, iter::repeat_with(|| slots.take().slot).take(count));
    }

    #[track_caller]
    pub(super) fn swap(&mut self, a: usize, b: usize) {
        self.roster.swap(a, b);
    }

    #[track_caller]
    pub(super) fn move_range(&mut self, range: impl RangeBounds<usize>, to: usize) {
        self.roster.move_range(range, to);
    }

    /// Keeps only these of the taken slots, in this order.
    pub(super) fn reorder(&mut self, order: impl Iterator<Item = u32> + Clone) {
        let mut stays = vec![false; self.slots.generations.len()];
        order.clone().for_each(|slot| stays[slot as usize] = true);
        let gone = self.roster.range(..).filter(|&&slot| !stays[slot as usize]);
        gone.for_each(|&slot| self.slots.release(slot));
        self.roster.splice(.., order);
    }
}

#[cfg(feature = "serde")]
impl Handles {
    pub(crate) fn generations(&self) -> &[u32] {
        &self.slots.generations
    }

    /// The inverse of [`generations`](Self::generations) and [`order`](Self::order). `None` unless
    /// `order` has each taken slot once, and no other.
    pub(crate) fn from_parts(
        generations: Vec<u32>,
        order: impl Iterator<Item = u32> + Clone,
    ) -> Option<Self> {
        let mut awaited: Vec<bool> = generations.iter().map(|count| count % 2 == 1).collect();
        for slot in order.clone() {
            *awaited.get_mut(slot as usize).filter(|awaited| **awaited)? = false;
        }
        if awaited.into_iter().any(|awaited| awaited) {
            return None;
        }
        let slots = (0..=u32::MAX).zip(&generations);
        let free = slots
            .filter_map(|(slot, &generation)| Handle::after(slot, generation))
            .collect();
        let mut roster = Roster::new();
        roster.splice(.., order);
        let slots = Slots { generations, free };
        Some(Self { roster, slots })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slot_is_retired_before_its_generations_repeat() {
        let mut handles = Handles::new();
        let first = handles.insert(0);
        handles.slots.generations[0] = u32::MAX;
        let last = handles.get(0).unwrap();
        handles.remove(0);
        let next = handles.insert(0);
        assert_eq!(next.slot, 1);
        assert_eq!(
            [first, last, next].map(|handle| handles.rank_of(handle)),
            [None, None, Some(0)]
        );
    }
}
