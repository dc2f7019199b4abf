//! Items and summaries that are on a ledger while they live, and that report every call to the fuse.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::mem;

use rankfold_seq::Monoid;

use super::allocator::bytes_in_use;
use super::fuse::{Call, tick};

struct Ledger {
    /// By serial number.
    is_alive: Vec<bool>,
    /// Counted rather than asserted, since a drop may run while a panic unwinds.
    uses_after_drop: usize,
}

thread_local! {
    // Large enough never to grow, which would count as a leak.
    static LEDGER: RefCell<Ledger> = RefCell::new(Ledger {
        is_alive: Vec::with_capacity(1 << 24),
        uses_after_drop: 0,
    });
}

/// Runs `test`, then asserts that nothing was dropped twice or used after its drop. Returns the
/// number of items and summaries that were leaked, and the number of bytes.
pub fn leaks_of(test: impl FnOnce()) -> (usize, isize) {
    // Catching installs a hook the first time, and that allocates.
    _ = super::catch(|| LEDGER.with_borrow_mut(|ledger| ledger.is_alive.clear()));
    let bytes_before = bytes_in_use();
    test();
    LEDGER.with_borrow_mut(|ledger| {
        let misuses = mem::take(&mut ledger.uses_after_drop);
        assert_eq!(
            misuses, 0,
            "something was dropped twice, or used afterwards"
        );
        let alive = ledger.is_alive.iter().filter(|&&alive| alive).count();
        (alive, bytes_in_use() - bytes_before)
    })
}

/// Runs `test`, then asserts that everything was dropped exactly once and every node freed.
#[track_caller]
pub fn audited(test: impl FnOnce()) {
    assert_eq!(leaks_of(test), (0, 0), "values and bytes leaked");
}

/// A line in the ledger.
#[derive(Debug)]
struct Entry(usize);

impl Entry {
    fn new() -> Self {
        LEDGER.with_borrow_mut(|ledger| {
            ledger.is_alive.push(true);
            Self(ledger.is_alive.len() - 1)
        })
    }

    fn record_use(&self, stays_alive: bool) {
        LEDGER.with_borrow_mut(|ledger| match ledger.is_alive.get_mut(self.0) {
            Some(is_alive @ true) => *is_alive = stays_alive,
            _ => ledger.uses_after_drop += 1,
        });
    }
}

#[derive(Debug)]
pub struct Item {
    id: u32,
    entry: Entry,
    /// Makes a full-sized leaf hold 8 items, so that 129 make three levels.
    _bulk: [u8; 60 - size_of::<Entry>()],
}

impl Item {
    pub fn new(id: u32) -> Self {
        let (entry, _bulk) = (Entry::new(), [0; _]);
        Self { id, entry, _bulk }
    }

    pub fn id(&self) -> u32 {
        self.entry.record_use(true);
        self.id
    }

    pub fn set_id(&mut self, id: u32) {
        self.id = id;
    }
}

pub fn ids<'a>(items: impl IntoIterator<Item = &'a Item>) -> Vec<u32> {
    items.into_iter().map(Item::id).collect()
}

/// New items, from an iterator that reports to the fuse.
pub fn supply(ids: impl IntoIterator<Item = u32>) -> impl Iterator<Item = Item> {
    let mut ids = ids.into_iter();
    std::iter::from_fn(move || {
        tick(Call::Next);
        ids.next().map(Item::new)
    })
}

impl Clone for Item {
    fn clone(&self) -> Self {
        tick(Call::CloneItem);
        Self::new(self.id())
    }
}

impl Drop for Item {
    fn drop(&mut self) {
        self.entry.record_use(false);
        tick(Call::DropItem);
    }
}

impl Ord for Item {
    fn cmp(&self, other: &Self) -> Ordering {
        tick(Call::Compare);
        self.id().cmp(&other.id())
    }
}

impl PartialOrd for Item {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Item {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Item {}

/// A polynomial hash, which notices any item that is missing, changed or out of place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Digest {
    pub len: usize,
    hash: u64,
    shift: u64,
}

impl Digest {
    const BASE: u64 = 0x9e37_79b9_7f4a_7c15;

    /// The digest by its definition.
    pub fn of(ids: &[u32]) -> Self {
        let step = |hash: u64, &id| {
            hash.wrapping_mul(Self::BASE)
                .wrapping_add(u64::from(id) + 1)
        };
        Self {
            len: ids.len(),
            hash: ids.iter().fold(0, step),
            shift: Self::BASE.wrapping_pow(ids.len() as u32),
        }
    }

    pub fn then(self, right: Self) -> Self {
        Self {
            len: self.len + right.len,
            hash: self.hash.wrapping_mul(right.shift).wrapping_add(right.hash),
            shift: self.shift.wrapping_mul(right.shift),
        }
    }
}

/// The monoid of digests, and its summary.
#[derive(Debug)]
pub struct Hashed(Digest, Entry);

impl Hashed {
    pub fn digest(&self) -> Digest {
        self.1.record_use(true);
        self.0
    }
}

impl Monoid<Item> for Hashed {
    type Summary = Self;

    fn identity() -> Self {
        tick(Call::Identity);
        Self(Digest::of(&[]), Entry::new())
    }

    fn lift(item: &Item) -> Self {
        tick(Call::Lift);
        Self(Digest::of(&[item.id()]), Entry::new())
    }

    fn combine(left: &Self, right: &Self) -> Self {
        tick(Call::Combine);
        Self(left.digest().then(right.digest()), Entry::new())
    }
}

impl Clone for Hashed {
    fn clone(&self) -> Self {
        tick(Call::CloneSummary);
        Self(self.digest(), Entry::new())
    }
}

impl Drop for Hashed {
    fn drop(&mut self) {
        self.1.record_use(false);
        tick(Call::DropSummary);
    }
}
