//! Free lists of nodes over a bump arena.

use core::alloc::Layout;
use core::cell::Cell;
use core::{fmt, iter, ptr, ptr::NonNull};

use bumpalo::Bump;

use super::{NodeAlloc, out_of_memory, sealed};

/// Hands out nodes from a [`Bump`] arena and reuses the freed ones.
///
/// Any number of sequences, of any item types, can share a pool. Editing at a steady size does not
/// grow the arena. Items are dropped as usual; the memory goes back when the arena does. If the
/// arena reaches its allocation limit, the process aborts as it does when the heap runs out.
///
/// ```
/// use rankfold_core::{Pool, Tree};
///
/// let bump = bumpalo::Bump::new();
/// let pool = Pool::new(&bump);
/// let mut tree = Tree::<u32, (), _>::new_in(&pool);
/// tree.extend(0..1000);
/// assert!(bump.allocated_bytes() >= 4000);
/// ```
pub struct Pool<'arena> {
    arena: &'arena Bump,
    /// One list per node layout. They live in the arena, and raw pointers keep `Pool` covariant.
    lists: Cell<Option<NonNull<FreeList>>>,
}

struct FreeList {
    layout: Layout,
    /// A freed block, whose first word points to the next one.
    head: Cell<Link>,
    next: Option<NonNull<FreeList>>,
}

type Link = Option<NonNull<u8>>;

impl<'arena> Pool<'arena> {
    /// An empty pool. Allocates nothing.
    pub fn new(arena: &'arena Bump) -> Self {
        let lists = Cell::new(None);
        Self { arena, lists }
    }

    fn take_from_arena(&self, layout: Layout) -> NonNull<u8> {
        let block = self.arena.try_alloc_layout(layout);
        block.unwrap_or_else(|_| out_of_memory(layout))
    }

    fn free_list(&self, layout: Layout) -> &FreeList {
        // SAFETY: lists are written once below, then only shared, and the arena outlives the pool.
        let follow = |list: NonNull<FreeList>| unsafe { list.as_ref() };
        let first = self.lists.get();
        let mut lists = iter::successors(first.map(follow), |list| list.next.map(follow));
        lists.find(|list| list.layout == layout).unwrap_or_else(|| {
            let list = self.take_from_arena(Layout::new::<FreeList>()).cast();
            let (head, next) = (Cell::new(None), first);
            // SAFETY: the block is fresh and has a `FreeList`'s layout.
            unsafe { list.write(FreeList { layout, head, next }) };
            self.lists.set(Some(list));
            follow(list)
        })
    }
}

impl fmt::Debug for Pool<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pool").finish_non_exhaustive()
    }
}

impl NodeAlloc for &Pool<'_> {}

impl sealed::Memory for &Pool<'_> {
    unsafe fn allocate(self, layout: Layout) -> NonNull<u8> {
        let list = self.free_list(layout);
        let Some(block) = list.head.get() else {
            return self.take_from_arena(layout);
        };
        // SAFETY: `release` wrote a link into every block on the list.
        list.head.set(unsafe { block.cast::<Link>().read() });
        block
    }

    unsafe fn release(self, block: NonNull<u8>, layout: Layout) {
        let next = self.free_list(layout).head.replace(Some(block));
        // SAFETY: the block is ours again, and has room and alignment for a pointer.
        unsafe { block.cast::<Link>().write(next) };
    }

    // Another pool's arena may end before this one's, so its blocks must stay off these lists.
    fn shares_blocks_with(self, other: Self) -> bool {
        ptr::eq(self, other)
    }
}
