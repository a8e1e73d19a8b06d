//! Time and peak heap of building and solving large graphs: `cargo bench --bench solver`.
#![allow(unsafe_code)] // A counting allocator needs it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use feynmf_lua::{Graph, Side, Vertex};

static IN_USE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Counting;

unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(IN_USE.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        IN_USE.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// A grid whose first and last columns are legs. A ladder is one with two rows.
fn solve_grid(columns: usize, rows: usize) {
    let mut graph = Graph::new(1000.0, 1000.0).unwrap();
    let v: Vec<Vertex> = (0..columns * rows).map(|k| graph.vertex(&k.to_string()).unwrap()).collect();
    graph.legs(Side::Left, &v[..rows]).unwrap();
    graph.legs(Side::Right, &v[v.len() - rows..]).unwrap();
    for k in 0..v.len() {
        for earlier in [(k % rows > 0).then(|| k - 1), k.checked_sub(rows)].into_iter().flatten() {
            graph.line(v[earlier], v[k], "plain").unwrap();
        }
    }
    graph.solve().unwrap();
}

/// The least time in ms, and the peak in MB.
fn measure(name: &str, columns: usize, rows: usize) -> (f64, f64) {
    PEAK.store(0, Relaxed);
    let once = |_| {
        let start = Instant::now();
        solve_grid(columns, rows);
        start.elapsed().as_secs_f64() * 1e3
    };
    let (time, peak) = ((0..15).map(once).fold(f64::MAX, f64::min), PEAK.load(Relaxed) as f64 / 1e6);
    println!("{name:8} {:6} vertices {time:8.2} ms {peak:6.2} MB", columns * rows);
    (time, peak)
}

fn main() {
    let (small, large) = (measure("ladder", 500, 2), measure("ladder", 5000, 2));
    println!(
        "Ten times the ladder: {:.1} times the time, {:.1} times the memory",
        large.0 / small.0,
        large.1 / small.1
    );
    measure("lattice", 32, 32);
    measure("lattice", 100, 100);
}
