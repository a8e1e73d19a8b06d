//! The C ABI. cbindgen turns this module into `include/feynmf-lua.h`; `docs/library.md` has the rules
//! that hold for every function.
#![allow(clippy::missing_safety_doc)]

mod boundary;
mod process;

use std::ffi::CString;
use std::mem::MaybeUninit;

use libc::{c_char, c_int, size_t};

use crate::{Gallery, Graph, Layout, Line, Point, Side, Vertex};
use boundary::{Outcome, Status, guard, invalid, items, owned_text, present, text};

/// Legs from the bottom up.
pub const FMF_LEFT: c_int = 0;
/// Legs from the bottom up.
pub const FMF_RIGHT: c_int = 1;
/// Legs from left to right.
pub const FMF_TOP: c_int = 2;
/// Legs from left to right.
pub const FMF_BOTTOM: c_int = 3;
/// Legs anticlockwise round the box, from the middle of its right side.
pub const FMF_SURROUND: c_int = 4;

/// Galleries that bulge outwards. The default.
pub const FMF_GALLERY_CURVED: c_int = 0;
/// Galleries along the box's sides.
pub const FMF_GALLERY_STRAIGHT: c_int = 1;

/// Lines are rubber bands, as in feynmf. The default.
pub const FMF_LAYOUT_TENSION: c_int = 0;
/// A textbook drawing from the bare graph.
pub const FMF_LAYOUT_AUTO: c_int = 1;
/// As `FMF_LAYOUT_AUTO`, but legs may be reordered within their side.
pub const FMF_LAYOUT_AUTO_FREE_LEGS: c_int = 2;

type Handle<'a> = Option<&'a mut Graph>;
type Out<'a, T> = Option<&'a mut MaybeUninit<T>>;

fn change(graph: Handle, call: impl FnOnce(&mut Graph) -> Outcome<()>) -> Status {
    guard(|| call(present("graph", graph)?))
}

/// Checks `out` first, and writes it only on success.
fn produce<T>(out: Out<T>, call: impl FnOnce() -> Outcome<T>) -> Status {
    guard(|| {
        present("out", out)?.write(call()?);
        Ok(())
    })
}

fn locate(x: Out<f64>, y: Out<f64>, call: impl FnOnce() -> Outcome<Point>) -> Status {
    guard(|| {
        let (x, y, at) = (present("x", x)?, present("y", y)?, call()?);
        x.write(at.x);
        y.write(at.y);
        Ok(())
    })
}

fn choice<T: Copy>(what: &str, options: &[(c_int, T)], chosen: c_int) -> Outcome<T> {
    let option = options.iter().find(|(number, _)| *number == chosen);
    option.map(|&(_, value)| value).ok_or_else(|| invalid(&format!("{chosen} is no {what}")))
}

unsafe fn vertex_list(vertices: *const size_t, count: size_t) -> Outcome<Vec<Vertex>> {
    Ok(unsafe { items("vertices", vertices, count) }?.iter().map(|&index| Vertex(index)).collect())
}

/// The library's version, such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn fmf_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// What the last failed call of this thread has to say. Never null; the next failure overwrites it.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_last_error() -> *const c_char {
    boundary::last_message()
}

/// Makes an empty graph in a box of this size.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_graph_new(
    width: f64,
    height: f64,
    out: Option<&mut MaybeUninit<*mut Graph>>,
) -> Status {
    produce(out, || Ok(Box::into_raw(Box::new(Graph::new(width, height)?))))
}

/// Makes an empty graph that automatic layout makes as large as it needs to be, with lines of about this length.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_graph_natural(length: f64, out: Option<&mut MaybeUninit<*mut Graph>>) -> Status {
    produce(out, || Ok(Box::into_raw(Box::new(Graph::natural(length)?))))
}

/// Gives the size of the box, which `fmf_solve` fits to the lines of a natural graph.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_size(
    graph: Option<&Graph>,
    width: Option<&mut MaybeUninit<f64>>,
    height: Option<&mut MaybeUninit<f64>>,
) -> Status {
    locate(width, height, || present("graph", graph).map(Graph::size).map(|(x, y)| Point::new(x, y)))
}

/// Frees a graph. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_graph_free(graph: Option<Box<Graph>>) {
    drop(graph);
}

/// Chooses one of `FMF_LAYOUT_*`. Call it before `fmf_legs`.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_set_layout(graph: Option<&mut Graph>, layout: c_int) -> Status {
    let layouts = [
        (FMF_LAYOUT_TENSION, Layout::Tension),
        (FMF_LAYOUT_AUTO, Layout::Auto),
        (FMF_LAYOUT_AUTO_FREE_LEGS, Layout::AutoFreeLegs),
    ];
    change(graph, |graph| Ok(graph.set_layout(choice("layout", &layouts, layout)?)?))
}

/// Chooses one of `FMF_GALLERY_*` for later calls of `fmf_legs`.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_set_gallery(graph: Option<&mut Graph>, gallery: c_int) -> Status {
    let galleries = [(FMF_GALLERY_CURVED, Gallery::Curved), (FMF_GALLERY_STRAIGHT, Gallery::Straight)];
    change(graph, |graph| choice("gallery", &galleries, gallery).map(|gallery| graph.set_gallery(gallery)))
}

/// Gives the number of the vertex of this name, adding it if it is new.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fmf_vertex(
    graph: Option<&mut Graph>,
    name: *const c_char,
    out: Option<&mut MaybeUninit<size_t>>,
) -> Status {
    produce(out, || Ok(present("graph", graph)?.vertex(unsafe { text("name", name) }?)?.0))
}

/// Adds a line of tension 1 in a built-in style, such as "fermion", "photon" or "phantom", and gives its number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fmf_line(
    graph: Option<&mut Graph>,
    from: size_t,
    to: size_t,
    style: *const c_char,
    out: Option<&mut MaybeUninit<size_t>>,
) -> Status {
    produce(out, || {
        Ok(present("graph", graph)?.line(Vertex(from), Vertex(to), unsafe { text("style", style) }?)?.0)
    })
}

/// Sets how hard a line pulls. It may be zero or negative.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_set_tension(graph: Option<&mut Graph>, line: size_t, tension: f64) -> Status {
    change(graph, |graph| Ok(graph.set_tension(Line(line), tension)?))
}

/// Bends a line into a circular arc whose middle lies `bend` half-chords to its left.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_set_bend(graph: Option<&mut Graph>, line: size_t, bend: f64) -> Status {
    change(graph, |graph| Ok(graph.set_bend(Line(line), bend)?))
}

/// Draws a shape such as "circle" or "square" at a vertex, with a fill such as "full" or "shaded".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fmf_decorate(
    graph: Option<&mut Graph>,
    vertex: size_t,
    shape: *const c_char,
    size: f64,
    fill: *const c_char,
) -> Status {
    change(graph, |graph| {
        let (shape, fill) = unsafe { (text("shape", shape)?, text("fill", fill)?) };
        Ok(graph.decorate(Vertex(vertex), shape, size, fill)?)
    })
}

/// Makes `count` vertices the legs of `FMF_LEFT`, `FMF_RIGHT`, `FMF_TOP`, `FMF_BOTTOM` or `FMF_SURROUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fmf_legs(
    graph: Option<&mut Graph>,
    side: c_int,
    vertices: *const size_t,
    count: size_t,
) -> Status {
    let sides = [
        (FMF_LEFT, Side::Left),
        (FMF_RIGHT, Side::Right),
        (FMF_TOP, Side::Top),
        (FMF_BOTTOM, Side::Bottom),
        (FMF_SURROUND, Side::Surround),
    ];
    change(graph, |graph| {
        Ok(graph.legs(choice("side", &sides, side)?, &unsafe { vertex_list(vertices, count) }?)?)
    })
}

/// Tells automatic layout that these legs of one side, and those between them, are one hadron.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fmf_hadron(graph: Option<&mut Graph>, legs: *const size_t, count: size_t) -> Status {
    change(graph, |graph| Ok(graph.hadron(&unsafe { vertex_list(legs, count) }?)?))
}

/// Puts a vertex at a point, whatever placed it before.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_place(graph: Option<&mut Graph>, vertex: size_t, x: f64, y: f64) -> Status {
    change(graph, |graph| Ok(graph.place(Vertex(vertex), Point::new(x, y))?))
}

/// Fixes the step from one vertex to another.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_fix(graph: Option<&mut Graph>, from: size_t, to: size_t, dx: f64, dy: f64) -> Status {
    change(graph, |graph| Ok(graph.fix(Vertex(from), Vertex(to), Some(dx), Some(dy))?))
}

/// Fixes only the horizontal step from one vertex to another.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_fix_x(graph: Option<&mut Graph>, from: size_t, to: size_t, dx: f64) -> Status {
    change(graph, |graph| Ok(graph.fix(Vertex(from), Vertex(to), Some(dx), None)?))
}

/// Fixes only the vertical step from one vertex to another.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_fix_y(graph: Option<&mut Graph>, from: size_t, to: size_t, dy: f64) -> Status {
    change(graph, |graph| Ok(graph.fix(Vertex(from), Vertex(to), None, Some(dy))?))
}

/// Fixes the distance between two vertices.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_fix_length(graph: Option<&mut Graph>, from: size_t, to: size_t, length: f64) -> Status {
    change(graph, |graph| Ok(graph.fix_length(Vertex(from), Vertex(to), length)?))
}

/// Fixes the direction from one vertex to another, in degrees anticlockwise from the x axis.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_fix_angle(graph: Option<&mut Graph>, from: size_t, to: size_t, degrees: f64) -> Status {
    change(graph, |graph| Ok(graph.fix_angle(Vertex(from), Vertex(to), degrees)?))
}

/// Drops the fixed lengths and angles that wait for a solve, so that one can follow `FMF_IMPOSSIBLE`.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_drop_lengths_and_angles(graph: Option<&mut Graph>) -> Status {
    guard(|| present("graph", graph).map(Graph::drop_lengths_and_angles))
}

/// Makes `count` vertices the corners of a regular polygon, anticlockwise, with invisible sides that pull.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fmf_polygon(
    graph: Option<&mut Graph>,
    vertices: *const size_t,
    count: size_t,
    tension: f64,
) -> Status {
    change(graph, |graph| Ok(graph.polygon(&unsafe { vertex_list(vertices, count) }?, tension)?))
}

/// Places and freezes every free vertex. On `FMF_UNDETERMINED` the others are placed all the same.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_solve(graph: Option<&mut Graph>) -> Status {
    change(graph, |graph| Ok(graph.solve()?))
}

/// Gives the position of a vertex.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_position(
    graph: Option<&Graph>,
    vertex: size_t,
    x: Option<&mut MaybeUninit<f64>>,
    y: Option<&mut MaybeUninit<f64>>,
) -> Status {
    locate(x, y, || Ok(present("graph", graph)?.position(Vertex(vertex))?))
}

/// Gives the bend that was set, or that automatic layout chose.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_bend(
    graph: Option<&Graph>,
    line: size_t,
    out: Option<&mut MaybeUninit<f64>>,
) -> Status {
    produce(out, || Ok(present("graph", graph)?.bend(Line(line))?))
}

/// Gives the centre of the circle that automatic layout chose for a self-loop.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_loop_centre(
    graph: Option<&Graph>,
    line: size_t,
    x: Option<&mut MaybeUninit<f64>>,
    y: Option<&mut MaybeUninit<f64>>,
) -> Status {
    locate(x, y, || Ok(present("graph", graph)?.loop_centre(Line(line))?))
}

/// Labels a vertex with plain text that takes this much room, and gives the label's number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fmf_label_vertex(
    graph: Option<&mut Graph>,
    vertex: size_t,
    label: *const c_char,
    width: f64,
    height: f64,
    out: Option<&mut MaybeUninit<size_t>>,
) -> Status {
    let label = || unsafe { text("label", label) };
    produce(out, || {
        Ok(present("graph", graph)?.label_vertex(Vertex(vertex), label()?, width, height)?.index())
    })
}

/// Labels a line with plain text that takes this much room, and gives the label's number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fmf_label_line(
    graph: Option<&mut Graph>,
    line: size_t,
    label: *const c_char,
    width: f64,
    height: f64,
    out: Option<&mut MaybeUninit<size_t>>,
) -> Status {
    let label = || unsafe { text("label", label) };
    produce(out, || Ok(present("graph", graph)?.label_line(Line(line), label()?, width, height)?.index()))
}

/// Places all labels clear of the ink and of each other, and gives the centre of this one.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_label_position(
    graph: Option<&Graph>,
    label: size_t,
    x: Option<&mut MaybeUninit<f64>>,
    y: Option<&mut MaybeUninit<f64>>,
) -> Status {
    let centres = || Outcome::Ok(present("graph", graph)?.place_labels()?);
    locate(x, y, || centres()?.get(label).copied().ok_or_else(|| invalid("this graph has no such label")))
}

/// Gives a whole MetaPost program that draws the solved graph. Free it with `fmf_string_free`.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_metapost(graph: Option<&Graph>, out: Option<&mut MaybeUninit<*mut c_char>>) -> Status {
    produce(out, || owned_text(present("graph", graph)?.metapost()?))
}

/// Frees a string from `fmf_metapost`. Null is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fmf_string_free(string: *mut c_char) {
    if !string.is_null() {
        drop(unsafe { CString::from_raw(string) });
    }
}
