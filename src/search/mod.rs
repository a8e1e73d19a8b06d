//! The one door through which LaTeX reaches the searches, in the native module and in the translated Lua.
//! It is private to the package, and may change in any release.

mod layout;

use crate::error::{Error, Result};
use crate::labels;
use crate::message::{Reader, Writer};

const LAYOUT: usize = 1;
const LABELS: usize = 2;

/// The reply starts with 1 and goes on with the result, or with 0 and the text of the refusal.
pub fn run(request: &[f64]) -> Vec<f64> {
    let mut reply = Writer(vec![1.0]);
    if let Err(error) = answer(&mut Reader(request), &mut reply) {
        reply = Writer(vec![0.0]);
        reply.text(&error.to_string());
    }
    reply.0
}

fn answer(request: &mut Reader, reply: &mut Writer) -> Result<()> {
    match request.count()? {
        LAYOUT => layout::answer(request, reply),
        LABELS => labels::request::answer(request, reply),
        _ => Err(Error::Invalid("there is no such search".into())),
    }
}
