//! An allocator that takes few instructions: blocks of a few sizes, each kept on a list when it is freed.
//!
//! In Lua it is slow to use as an integer what was last a float. So the link of a list lies before its block,
//! and blocks that may hold floats have lists of their own.

use std::alloc::{GlobalAlloc, Layout};
use std::arch::wasm32::{memory_grow, memory_size};
use std::cell::Cell;
use std::ptr::null_mut;

const PAGE: usize = 1 << 16;
const HEADER: usize = 8;
/// Up to this size, blocks go in steps of 16 bytes. Then each is a half or a third larger than the last.
const SMALL: usize = 256;
const LARGEST: usize = 1 << 30;
const CLASSES: usize = 64;

unsafe extern "C" {
    static __heap_base: u8;
}

struct Heap {
    lists: [Cell<*mut u8>; 2 * CLASSES],
    used: Cell<usize>,
}

// SAFETY: the module has one thread.
unsafe impl Sync for Heap {}

#[global_allocator]
static HEAP: Heap = Heap { lists: [const { Cell::new(null_mut()) }; 2 * CLASSES], used: Cell::new(0) };

/// The number of the least size of block that holds so many bytes, and that size.
#[inline(always)]
fn class(size: usize) -> (usize, usize) {
    if size <= SMALL { ((size + 15) >> 4, (size + 15) & !15) } else { large_class(size) }
}

#[inline(never)]
fn large_class(size: usize) -> (usize, usize) {
    let (mut class, mut room) = (SMALL / 16, SMALL);
    while room < size.min(LARGEST) {
        room += if class & 1 == 0 { room / 2 } else { room / 3 };
        class += 1;
    }
    (class, room)
}

impl Heap {
    #[inline(always)]
    fn list(&self, layout: Layout) -> &Cell<*mut u8> {
        // SAFETY: LARGEST is of class 60.
        unsafe { self.lists.get_unchecked(2 * class(layout.size()).0 + usize::from(layout.align() >= 8)) }
    }

    #[cold]
    #[inline(never)]
    fn fresh(&self, size: usize, alignment: usize) -> *mut u8 {
        let base = &raw const __heap_base as usize;
        let start = (base + self.used.get() + HEADER).next_multiple_of(alignment.max(HEADER));
        let end = start + class(size).1;
        let missing = end.div_ceil(PAGE).saturating_sub(memory_size(0));
        if size > LARGEST || missing > 0 && memory_grow(0, missing) == usize::MAX {
            return null_mut();
        }
        self.used.set(end - base);
        start as *mut u8
    }
}

// SAFETY: a block is on at most one list, and its header belongs to no block.
unsafe impl GlobalAlloc for Heap {
    #[inline(always)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let list = self.list(layout);
        let block = list.get();
        if block.is_null() || layout.align() > HEADER && block.align_offset(layout.align()) > 0 {
            return self.fresh(layout.size(), layout.align());
        }
        list.set(unsafe { block.sub(HEADER).cast::<*mut u8>().read() });
        block
    }

    #[inline(always)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { block.sub(HEADER).cast::<*mut u8>().write(self.list(layout).replace(block)) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if size <= class(layout.size()).1 && class(size) == class(layout.size()) {
            return block;
        }
        unsafe {
            let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !moved.is_null() {
                moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}
