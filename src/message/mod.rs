//! Typed values as flat lists of numbers. Each type also states its own form, and `lua/core/encoding.lua` follows
//! that statement. So a field is declared once, in Rust, and Lua only names it in a table.

mod declare;
#[cfg(test)]
mod tests;
mod values;

pub(crate) use declare::{one_of, record, words};

use crate::error::{Error, Result};

/// What can travel between Lua and the searches.
pub(crate) trait Encoded: Sized {
    fn read(reader: &mut Reader) -> Result<Self>;
    fn write(&self, writer: &mut Writer);
    /// Appends the form of the type: `number`, `index`, `count`, `flag`, `text`, `?FORM` for an option, `[FORM]` for a
    /// list, `<word word>` for a choice of words, or `{name FORM name FORM}` for a record.
    fn form(out: &mut String);
    /// A record leaves such a field out.
    fn is_absent(&self) -> bool {
        false
    }
}

pub(crate) struct Reader<'a>(pub &'a [f64]);

pub(crate) fn garbled() -> Error {
    Error::Invalid("the request is garbled".into())
}

impl Reader<'_> {
    /// NaN stands for an absent number.
    pub fn optional(&mut self) -> Result<Option<f64>> {
        let (&first, rest) = self.0.split_first().ok_or_else(garbled)?;
        self.0 = rest;
        Ok(Some(first).filter(|number| !number.is_nan()))
    }

    pub fn number(&mut self) -> Result<f64> {
        self.optional()?.filter(|number| number.abs() <= f64::MAX).ok_or_else(garbled)
    }

    pub fn flag(&mut self) -> Result<bool> {
        Ok(self.number()? != 0.0)
    }

    pub fn count(&mut self) -> Result<usize> {
        Ok(self.number()? as usize)
    }

    /// An index into a list of this length.
    pub fn index(&mut self, length: usize) -> Result<usize> {
        Some(self.count()?).filter(|&index| index < length).ok_or_else(garbled)
    }

    /// A count, and then that many items.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        for _ in 0..self.count()? {
            items.push(item(self)?);
        }
        Ok(items)
    }
}

pub(crate) struct Writer(pub Vec<f64>);

impl Writer {
    pub fn count(&mut self, count: usize) {
        self.0.push(count as f64);
    }

    pub fn list(&mut self, numbers: impl IntoIterator<Item = f64>) {
        let start = self.0.len();
        self.0.push(0.0);
        self.0.extend(numbers);
        self.0[start] = (self.0.len() - start - 1) as f64;
    }

    pub fn text(&mut self, text: &str) {
        self.list(text.bytes().map(f64::from));
    }
}
