//! The one door through which LaTeX reaches the searches, in the native module and in the translated Lua.
//! It is private to the package, and may change in any release.

use crate::error::{Error, Result};
use crate::message::{Encoded, Reader, Writer};
use crate::{labels, layout, process};

/// A function from one encoded type to another, under the name by which Lua asks for it.
pub(crate) trait Search {
    const NAME: &str;
    type Question: Encoded;
    type Answer: Encoded;
    fn answer(question: Self::Question) -> Result<Self::Answer>;
}

struct Entry {
    answer: fn(&mut Reader, &mut Writer) -> Result<()>,
    form: fn(&mut String),
}

const fn entry<S: Search>() -> Entry {
    Entry {
        answer: |request, reply| S::answer(Encoded::read(request)?).map(|answer| answer.write(reply)),
        form: |out| {
            out.push_str(S::NAME);
            out.push(' ');
            S::Question::form(out);
            out.push(' ');
            S::Answer::form(out);
        },
    }
}

const SEARCHES: &[Entry] = &[
    entry::<layout::search::Layouts>(),
    entry::<labels::search::Labels>(),
    entry::<process::request::Processes>(),
];

/// A request starts with the number of a search, from 1. A 0 asks for the name and the two forms of each.
/// The reply starts with 1 and goes on with the answer, or with 0 and the text of the refusal.
pub fn run(request: &[f64]) -> Vec<f64> {
    let mut reply = Writer(vec![1.0]);
    if let Err(error) = answer(&mut Reader(request), &mut reply) {
        reply = Writer(vec![0.0]);
        reply.text(&error.to_string());
    }
    reply.0
}

fn answer(request: &mut Reader, reply: &mut Writer) -> Result<()> {
    let Some(index) = request.count()?.checked_sub(1) else {
        let mut forms = String::new();
        for search in SEARCHES {
            (search.form)(&mut forms);
            forms.push(' ');
        }
        reply.text(&forms);
        return Ok(());
    };
    let search = SEARCHES.get(index).ok_or_else(|| Error::Invalid("there is no such search".into()))?;
    (search.answer)(request, reply)
}
