//! The diagrams of a process, for C.

use std::ffi::CString;
use std::mem::MaybeUninit;

use libc::{c_char, c_int, size_t};

use super::boundary::{Outcome, Status, guard, invalid, present, text};
use super::{choice, produce};
use crate::process::{Diagram, Loops, Model, Orders};

/// Trees, or one loop if the process has no tree.
pub const FMF_LOOPS_FEWEST: c_int = -1;
/// Trees.
pub const FMF_LOOPS_ZERO: c_int = 0;
/// One loop.
pub const FMF_LOOPS_ONE: c_int = 1;

/// The diagrams with the fewest powers of the electroweak coupling.
pub const FMF_ORDERS_LEADING: c_int = 0;
/// All diagrams.
pub const FMF_ORDERS_ALL: c_int = 1;

/// Each diagram, with the names of its lines' particles as C strings.
pub struct Diagrams(Vec<(Diagram, Vec<CString>)>);

fn nth(diagrams: Option<&Diagrams>, index: usize) -> Outcome<&(Diagram, Vec<CString>)> {
    present("diagrams", diagrams)?.0.get(index).ok_or_else(|| invalid("the process has no such diagram"))
}

/// Makes the Standard Model, under MadGraph's names. Free it with `fmf_model_free`.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_standard_model(out: Option<&mut MaybeUninit<*mut Model>>) -> Status {
    produce(out, || Ok(Box::into_raw(Box::new(Model::standard()))))
}

/// Frees a model. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_model_free(model: Option<Box<Model>>) {
    drop(model);
}

/// Lets the W join any quark of the up type to any of the down type.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_mix_quarks(model: Option<&mut Model>) -> Status {
    guard(|| Ok(present("model", model)?.mix_quarks()?))
}

/// Adds a particle with its antiparticle, which may have the same name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fmf_add_particle(
    model: Option<&mut Model>,
    name: *const c_char,
    antiparticle: *const c_char,
) -> Status {
    guard(|| {
        let (name, antiparticle) = unsafe { (text("name", name)?, text("antiparticle", antiparticle)?) };
        Ok(present("model", model)?.add_particle(name, antiparticle)?)
    })
}

/// Adds a vertex of three or four particles, such as "Z' > e+ e-", and its conjugate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fmf_add_vertex(model: Option<&mut Model>, particles: *const c_char) -> Status {
    guard(|| Ok(present("model", model)?.add_vertex(unsafe { text("particles", particles) }?)?))
}

/// Finds the diagrams of a process such as "g g > t t~", for one of `FMF_LOOPS_*` and one of `FMF_ORDERS_*`.
/// A process with none is `FMF_INVALID`, and the message says why. Free them with `fmf_diagrams_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fmf_find_diagrams(
    model: Option<&Model>,
    process: *const c_char,
    loops: c_int,
    orders: c_int,
    out: Option<&mut MaybeUninit<*mut Diagrams>>,
) -> Status {
    let all_loops =
        [(FMF_LOOPS_FEWEST, Loops::Fewest), (FMF_LOOPS_ZERO, Loops::Zero), (FMF_LOOPS_ONE, Loops::One)];
    let all_orders = [(FMF_ORDERS_LEADING, Orders::Leading), (FMF_ORDERS_ALL, Orders::All)];
    produce(out, || {
        let (loops, orders) =
            (choice("number of loops", &all_loops, loops)?, choice("choice of orders", &all_orders, orders)?);
        let found = present("model", model)?.diagrams(unsafe { text("process", process) }?, loops, orders)?;
        let with_names = |diagram: Diagram| {
            // Names come from the table or from C, so none holds a zero byte.
            let names =
                diagram.lines.iter().map(|line| CString::new(&*line.particle).unwrap_or_default()).collect();
            (diagram, names)
        };
        Ok(Box::into_raw(Box::new(Diagrams(found.into_iter().map(with_names).collect()))))
    })
}

/// Frees the diagrams of a process. Null is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_diagrams_free(diagrams: Option<Box<Diagrams>>) {
    drop(diagrams);
}

/// Gives the number of diagrams.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_diagram_count(
    diagrams: Option<&Diagrams>,
    out: Option<&mut MaybeUninit<size_t>>,
) -> Status {
    produce(out, || Ok(present("diagrams", diagrams)?.0.len()))
}

/// Gives the numbers of a diagram's incoming legs, outgoing legs, vertices and lines. Its first vertices are the ends
/// of its legs in the order of the process, and line `k` is the leg at vertex `k`.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_diagram_size(
    diagrams: Option<&Diagrams>,
    diagram: size_t,
    incoming: Option<&mut MaybeUninit<size_t>>,
    outgoing: Option<&mut MaybeUninit<size_t>>,
    vertices: Option<&mut MaybeUninit<size_t>>,
    lines: Option<&mut MaybeUninit<size_t>>,
) -> Status {
    guard(|| {
        let (found, _) = nth(diagrams, diagram)?;
        let outputs = [
            (present("incoming", incoming)?, found.incoming),
            (present("outgoing", outgoing)?, found.outgoing),
            (present("vertices", vertices)?, found.vertices),
            (present("lines", lines)?, found.lines.len()),
        ];
        for (output, value) in outputs {
            output.write(value);
        }
        Ok(())
    })
}

/// Gives the ends of a line, and the particle that flows from one to the other. The name lasts as long as `diagrams`.
#[unsafe(no_mangle)]
pub extern "C" fn fmf_diagram_line(
    diagrams: Option<&Diagrams>,
    diagram: size_t,
    line: size_t,
    from: Option<&mut MaybeUninit<size_t>>,
    to: Option<&mut MaybeUninit<size_t>>,
    particle: Option<&mut MaybeUninit<*const c_char>>,
) -> Status {
    guard(|| {
        let (found, names) = nth(diagrams, diagram)?;
        let ends = found.lines.get(line).ok_or_else(|| invalid("this diagram has no such line"))?;
        let (from, to, particle) =
            (present("from", from)?, present("to", to)?, present("particle", particle)?);
        from.write(ends.from);
        to.write(ends.to);
        particle.write(names[line].as_ptr());
        Ok(())
    })
}
