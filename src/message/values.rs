//! The encoding of numbers, text, lists, options and points.

use super::{Encoded, Reader, Writer, garbled, record};
use crate::error::Result;
use crate::geometry::{Point, Vector};

macro_rules! single_number {
    ($type:ty, $form:literal, $read:expr, $write:expr) => {
        impl Encoded for $type {
            fn read(reader: &mut Reader) -> Result<Self> {
                reader.number().map($read)
            }
            fn write(&self, writer: &mut Writer) {
                writer.0.push($write(*self));
            }
            fn form(out: &mut String) {
                out.push_str($form);
            }
        }
    };
}

single_number!(f64, "number", |number| number, |number| number);
// An index counts from 0 in Rust, and from 1 in Lua. A count is the same in both.
single_number!(usize, "index", |number| number as usize, |index| index as f64);
single_number!(u32, "count", |number| number as u32, f64::from);
single_number!(i32, "count", |number| number as i32, f64::from);

impl Encoded for bool {
    fn read(reader: &mut Reader) -> Result<Self> {
        reader.flag()
    }
    fn write(&self, writer: &mut Writer) {
        writer.count(usize::from(*self));
    }
    fn form(out: &mut String) {
        out.push_str("flag");
    }
    fn is_absent(&self) -> bool {
        !self
    }
}

impl Encoded for String {
    fn read(reader: &mut Reader) -> Result<Self> {
        Self::from_utf8(reader.list(|reader| Ok(reader.count()? as u8))?).map_err(|_| garbled())
    }
    fn write(&self, writer: &mut Writer) {
        writer.text(self);
    }
    fn form(out: &mut String) {
        out.push_str("text");
    }
}

impl<T: Encoded> Encoded for Option<T> {
    fn read(reader: &mut Reader) -> Result<Self> {
        if reader.flag()? { T::read(reader).map(Some) } else { Ok(None) }
    }
    fn write(&self, writer: &mut Writer) {
        self.is_some().write(writer);
        self.iter().for_each(|value| value.write(writer));
    }
    fn form(out: &mut String) {
        out.push('?');
        T::form(out);
    }
    fn is_absent(&self) -> bool {
        self.is_none()
    }
}

fn write_list<T: Encoded>(items: &[T], writer: &mut Writer) {
    writer.count(items.len());
    items.iter().for_each(|item| item.write(writer));
}

impl<T: Encoded> Encoded for Vec<T> {
    fn read(reader: &mut Reader) -> Result<Self> {
        reader.list(T::read)
    }
    fn write(&self, writer: &mut Writer) {
        write_list(self, writer);
    }
    fn form(out: &mut String) {
        out.push('[');
        T::form(out);
        out.push(']');
    }
}

impl<T: Encoded, const N: usize> Encoded for [T; N] {
    fn read(reader: &mut Reader) -> Result<Self> {
        Vec::read(reader)?.try_into().map_err(|_| garbled())
    }
    fn write(&self, writer: &mut Writer) {
        write_list(self, writer);
    }
    fn form(out: &mut String) {
        Vec::<T>::form(out);
    }
}

record!(impl Point { x: f64, y: f64 });
record!(impl Vector { x: f64, y: f64 });

/// A term of a sum: an index and its factor.
impl Encoded for (usize, f64) {
    fn read(reader: &mut Reader) -> Result<Self> {
        Term::read(reader).map(|term| (term.index, term.factor))
    }
    fn write(&self, writer: &mut Writer) {
        Term { index: self.0, factor: self.1 }.write(writer);
    }
    fn form(out: &mut String) {
        Term::form(out);
    }
}

record! {
    #[derive(Default)]
    struct Term { pub index: usize, pub factor: f64 }
}
