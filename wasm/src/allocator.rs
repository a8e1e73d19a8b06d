//! An allocator that takes few instructions: blocks of a few sizes, each kept on a list when it is freed.
//!
//! In Lua it is slow to use as an integer what was last a float. So the link of a list lies before its block,
//! and small blocks that may hold floats have lists of their own.

use std::alloc::{GlobalAlloc, Layout};
use std::arch::wasm32::{memory_grow, memory_size};
use std::cell::Cell;
use std::ptr::null_mut;

const PAGE: usize = 1 << 16;
const STEP: usize = 16;
/// Up to this size, blocks go in steps. Then each is a half or a third larger than the last.
const SMALL: usize = 256;
const SMALL_LISTS: usize = 2 * (SMALL / STEP + 1);
const LARGE_LISTS: usize = 44;
/// How many larger sizes may serve before the memory grows.
const LEEWAY: usize = 4;

unsafe extern "C" {
    static __heap_base: u8;
}

struct List {
    first: Cell<*mut u8>,
    room: usize,
}

#[repr(C, align(8))]
struct Header {
    next: *mut u8,
    list: &'static List,
}

struct Heap {
    lists: [List; SMALL_LISTS + LARGE_LISTS],
    used: Cell<usize>,
}

// SAFETY: the module has one thread.
unsafe impl Sync for Heap {}

static HEAP: Heap = {
    let mut lists = [const { List { first: Cell::new(null_mut()), room: 0 } }; SMALL_LISTS + LARGE_LISTS];
    let mut k = 0;
    while k < lists.len() {
        lists[k].room = match k.checked_sub(SMALL_LISTS) {
            None => k / 2 * STEP,
            Some(large) => (SMALL / 2 * (3 + large % 2)) << (large / 2),
        };
        k += 1;
    }
    Heap { lists, used: Cell::new(0) }
};

fn header(block: *mut u8) -> *mut Header {
    block.cast::<Header>().wrapping_sub(1)
}

impl List {
    #[inline(always)]
    fn take(&self) -> Option<*mut u8> {
        let block = self.first.get();
        // SAFETY: every block on a list has a header.
        (!block.is_null()).then(|| self.first.replace(unsafe { (*header(block)).next }))
    }

    /// A block from the end of the heap, or null.
    #[cold]
    #[inline(never)]
    fn fresh(&'static self, alignment: usize) -> *mut u8 {
        let base = &raw const __heap_base as usize;
        let start = (base + HEAP.used.get() + size_of::<Header>()).next_multiple_of(alignment.max(8));
        let missing = (start + self.room).div_ceil(PAGE).saturating_sub(memory_size(0));
        if missing > 0 && memory_grow(0, missing) == usize::MAX {
            return null_mut();
        }
        HEAP.used.set(start + self.room - base);
        // SAFETY: the header lies in the memory, after every other block.
        unsafe { header(start as *mut u8).write(Header { next: null_mut(), list: self }) };
        start as *mut u8
    }
}

/// For blocks that are large or have an unusual alignment.
#[inline(never)]
fn search(layout: Layout) -> *mut u8 {
    let large = &HEAP.lists[SMALL_LISTS..];
    let Some(least) = large.iter().position(|list| list.room >= layout.size()) else { return null_mut() };
    let is_aligned = |list: &&List| list.first.get().addr() & (layout.align() - 1) == 0;
    let free = large[least..].iter().take(1 + LEEWAY).filter(is_aligned).find_map(List::take);
    free.unwrap_or_else(|| large[least].fresh(layout.align()))
}

struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

// SAFETY: a block is on at most one list, and has the room of the list that its header names.
unsafe impl GlobalAlloc for Allocator {
    #[inline(always)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.size() > SMALL || layout.align() > 8 {
            return search(layout);
        }
        #[allow(clippy::manual_div_ceil)] // That takes more instructions.
        let list = &HEAP.lists[(layout.size() + (STEP - 1)) / STEP * 2 + usize::from(layout.align() == 8)];
        list.take().unwrap_or_else(|| list.fresh(8))
    }

    #[inline(always)]
    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        unsafe { (*header(block)).next = (*header(block)).list.first.replace(block) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        unsafe {
            if size <= (*header(block)).list.room {
                return block;
            }
            let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !moved.is_null() {
                moved.copy_from_nonoverlapping(block, layout.size());
                self.dealloc(block, layout);
            }
            moved
        }
    }
}
