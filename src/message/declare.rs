//! Macros that declare a type together with its encoding.

/// A struct, which Lua sees as a table with the same names. A field that Lua leaves out keeps its `Default`, and
/// `None` and `false` reach Lua as nil. Each field travels as its number from 1 and its value, and a 0 ends them.
macro_rules! record {
    ($(#[$meta:meta])* $vis:vis struct $name:ident { $($(#[$doc:meta])* pub $field:ident: $type:ty),* $(,)? }) => {
        $(#[$meta])*
        $vis struct $name { $($(#[$doc])* pub $field: $type),* }
        $crate::message::record!(impl $name { $($field: $type),* });
    };
    (impl $name:ident { $($field:ident: $type:ty),* }) => {
        impl $crate::message::Encoded for $name {
            fn read(reader: &mut $crate::message::Reader) -> $crate::error::Result<Self> {
                let (mut value, mut next, mut number) = (Self::default(), reader.number()?, 0.0);
                $(
                    number += 1.0;
                    if next == number {
                        value.$field = $crate::message::Encoded::read(reader)?;
                        next = reader.number()?;
                    }
                )*
                if next == 0.0 { Ok(value) } else { Err($crate::message::garbled()) }
            }
            fn write(&self, writer: &mut $crate::message::Writer) {
                let mut number = 0.0;
                $(
                    number += 1.0;
                    if !$crate::message::Encoded::is_absent(&self.$field) {
                        writer.0.push(number);
                        $crate::message::Encoded::write(&self.$field, writer);
                    }
                )*
                writer.0.push(0.0);
            }
            fn form(out: &mut String) {
                out.push('{');
                $(
                    out.push_str(concat!(" ", stringify!($field), " "));
                    <$type as $crate::message::Encoded>::form(out);
                )*
                out.push('}');
            }
        }
    };
}

/// An enum whose variants each hold one value. Lua sees a table with one field, named as the variant in snake case.
macro_rules! one_of {
    ($(#[$meta:meta])* $vis:vis enum $name:ident { $($(#[$doc:meta])* $variant:ident($type:ty)),* $(,)? }) => {
        $(#[$meta])*
        $vis enum $name { $($(#[$doc])* $variant($type)),* }
        impl $crate::message::Encoded for $name {
            fn read(reader: &mut $crate::message::Reader) -> $crate::error::Result<Self> {
                let (given, mut number) = (reader.number()?, 0.0);
                $(
                    number += 1.0;
                    if given == number {
                        let value = Self::$variant($crate::message::Encoded::read(reader)?);
                        return if reader.flag()? { Err($crate::message::garbled()) } else { Ok(value) };
                    }
                )*
                Err($crate::message::garbled())
            }
            fn write(&self, writer: &mut $crate::message::Writer) {
                let mut number = 0.0;
                $(
                    number += 1.0;
                    if let Self::$variant(value) = self {
                        writer.0.push(number);
                        $crate::message::Encoded::write(value, writer);
                    }
                )*
                writer.0.push(0.0);
            }
            fn form(out: &mut String) {
                out.push('{');
                $(
                    out.push_str(concat!(" ", stringify!($variant), " "));
                    <$type as $crate::message::Encoded>::form(out);
                )*
                out.push('}');
            }
        }
    };
}

/// An enum whose variants hold nothing. Lua sees the variant's name in snake case, as a string.
macro_rules! words {
    ($(#[$meta:meta])* $vis:vis enum $name:ident { $($(#[$doc:meta])* $variant:ident),* $(,)? }) => {
        $(#[$meta])*
        $vis enum $name { $($(#[$doc])* $variant),* }
        impl $crate::message::Encoded for $name {
            fn read(reader: &mut $crate::message::Reader) -> $crate::error::Result<Self> {
                const ALL: &[$name] = &[$($name::$variant),*];
                Ok(ALL[reader.index(ALL.len())?])
            }
            fn write(&self, writer: &mut $crate::message::Writer) {
                writer.count(*self as usize);
            }
            fn form(out: &mut String) {
                out.push_str(concat!("<", $(" ", stringify!($variant),)* ">"));
            }
        }
    };
}

pub(crate) use {one_of, record, words};
