//! Reads a process in MadGraph's syntax: `IN > REQUIRED > OUT / EXCLUDED $ FORBIDDEN QED=N, DECAY, (DECAY, DECAY)`.

use super::model::Model;
use super::refusal::{Outcome, Refusal, invalid};

const SIGNS: &[u8] = b">,()[]/$|=";
const MOST_PARTS: usize = 20;
const FORM: &str = "Write it as e+ e- > mu+ mu-, with spaces between the particles.";

/// The particles that a word stands for.
pub(super) type Choice<'a> = &'a [usize];

#[derive(Default)]
pub(super) struct Process<'a> {
    /// As it was written, without its decays.
    pub text: String,
    pub incoming: Vec<Choice<'a>>,
    pub outgoing: Vec<Choice<'a>>,
    /// A diagram must have all the s-channel lines of one of these lists.
    pub required: Vec<Vec<Choice<'a>>>,
    /// No inner line may be one of these, or its antiparticle.
    pub excluded: Vec<usize>,
    /// The same for s-channel lines.
    pub forbidden: Vec<usize>,
    pub powers: Vec<Power>,
    pub decays: Vec<Process<'a>>,
}

impl Process<'_> {
    pub fn is_filtered(&self) -> bool {
        !(self.required.is_empty()
            && self.excluded.is_empty()
            && self.forbidden.is_empty()
            && self.powers.is_empty())
    }

    pub fn without_filters(&self) -> Self {
        Self { incoming: self.incoming.clone(), outgoing: self.outgoing.clone(), ..Self::default() }
    }
}

/// `QCD=2` allows up to two powers of that coupling, and `QCD==2` exactly two.
pub(super) struct Power {
    pub strong: bool,
    pub exact: bool,
    pub count: usize,
}

pub(super) fn is_sign(word: &str) -> bool {
    matches!(word.as_bytes(), [sign] if SIGNS.contains(sign))
}

/// The parts of a text between separators, without the spaces round them.
pub(super) fn parts(text: &str, separator: u8) -> Vec<&str> {
    let (mut found, mut start) = (Vec::new(), 0);
    for (at, byte) in text.bytes().chain([separator]).enumerate() {
        if byte == separator {
            found.push(text[start..at].trim_ascii());
            start = at + 1;
        }
    }
    found
}

/// Names and signs. An arrow `->` after a space is the sign `>`.
pub(super) fn words(text: &str) -> Vec<&str> {
    let (mut found, mut start) = (Vec::new(), 0);
    for (at, byte) in text.bytes().chain([b' ']).enumerate() {
        let sign = SIGNS.contains(&byte);
        if sign || byte.is_ascii_whitespace() {
            let word = &text[start..at];
            if !(word.is_empty() || word == "-" && byte == b'>') {
                found.push(word);
            }
            if sign {
                found.push(&text[at..=at]);
            }
            start = at + 1;
        }
    }
    found
}

struct Reader<'a, 'b> {
    model: &'a Model,
    rest: &'b [&'b str],
}

pub(super) fn read<'a>(model: &'a Model, text: &str) -> Outcome<Process<'a>> {
    let words = words(text);
    if words.iter().filter(|&&word| word == "," || word == "(").count() > MOST_PARTS {
        return Err(Refusal::TooMany("decays", MOST_PARTS));
    }
    let mut reader = Reader { model, rest: &words };
    let process = reader.chain()?;
    match reader.rest.first() {
        None => Ok(process),
        Some(&"[") => {
            invalid("a process takes nothing in square brackets", "For corrections, use the key loops=1.")
        }
        Some(word) => invalid(&["`", word, "' is out of place in the process"].concat(), FORM),
    }
}

impl<'a> Reader<'a, '_> {
    fn take(&mut self, sign: &str) -> bool {
        let found = self.rest.first() == Some(&sign);
        self.rest = &self.rest[usize::from(found)..];
        found
    }

    fn chain(&mut self) -> Outcome<Process<'a>> {
        let mut process = self.single()?;
        while self.take(",") {
            let nested = self.take("(");
            let decay = if nested { self.chain()? } else { self.single()? };
            if nested && !self.take(")") {
                return invalid("a bracket of the process is not closed", "Write (t > b W+, W+ > e+ ve).");
            }
            if decay.incoming.len() != 1 || decay.outgoing.len() < 2 {
                let message = ["`", &decay.text, "' is not the decay of one particle"].concat();
                return invalid(&message, "What follows a comma is a decay, as in g g > t t~, t > b W+.");
            }
            process.decays.push(decay);
        }
        Ok(process)
    }

    fn single(&mut self) -> Outcome<Process<'a>> {
        let start = self.rest;
        let mut process = Process { incoming: self.particles()?, ..Process::default() };
        let mut lists = Vec::new();
        if self.take(">") {
            lists.push(self.particles()?);
            while self.take("|") {
                lists.push(self.particles()?);
            }
        }
        if self.take(">") {
            process.outgoing = self.particles()?;
            process.required = lists;
        } else if lists.len() == 1 {
            process.outgoing = lists.remove(0);
        }
        if process.incoming.is_empty()
            || process.outgoing.is_empty()
            || process.required.iter().any(Vec::is_empty)
        {
            return invalid("a process needs particles on each side of its `>'", FORM);
        }
        self.filters(&mut process)?;
        process.text = start[..start.len() - self.rest.len()].join(" ");
        Ok(process)
    }

    fn filters(&mut self, process: &mut Process) -> Outcome<()> {
        loop {
            if self.take("/") {
                process.excluded.extend(self.particles()?.concat());
            } else if self.take("$") {
                process.forbidden.extend(self.particles()?.concat());
            } else if let [coupling, "=", ..] = self.rest {
                self.rest = &self.rest[2..];
                let exact = self.take("=");
                let is =
                    |name: &str| coupling.strip_suffix('<').unwrap_or(coupling).eq_ignore_ascii_case(name);
                let count = self.rest.first().and_then(|word| word.parse().ok());
                let Some(count) = count.filter(|_| is("QCD") || is("QED")) else {
                    return invalid(
                        "the power of a coupling cannot be read",
                        "Write QCD=0, QED<=2 or QED==2.",
                    );
                };
                self.rest = &self.rest[1..];
                process.powers.push(Power { strong: is("QCD"), exact, count });
            } else {
                return Ok(());
            }
        }
    }

    fn particles(&mut self) -> Outcome<Vec<Choice<'a>>> {
        let mut found = Vec::new();
        while let [word, rest @ ..] = self.rest {
            if is_sign(word) || rest.first() == Some(&"=") {
                break;
            }
            found.push(self.model.find(word)?);
            self.rest = rest;
        }
        Ok(found)
    }
}
