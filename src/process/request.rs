//! What `\fmfprocess` asks for: the diagrams that it draws, in the document's model.

use super::decays::Chain;
use super::diagram::Role;
use super::merge::{Merged, merge};
use super::refusal::{Outcome, Refusal};
use super::{Loops, Model, Orders, syntax};
use crate::error::Result;
use crate::message::{record, words};
use crate::search::Search;

/// Ten pages or more.
const MOST_DRAWN: usize = 300;

record! {
    /// A particle of the document, or one of the table that it gives further names.
    #[derive(Default)]
    pub(crate) struct Declared {
        pub name: String,
        /// Only for a new particle.
        pub anti: Option<String>,
        pub coloured: bool,
        pub aliases: Vec<String>,
    }
}

record! {
    #[derive(Default)]
    pub(crate) struct Range {
        pub first: u32,
        pub last: Option<u32>,
    }
}

record! {
    #[derive(Default)]
    pub(crate) struct Question {
        pub process: String,
        pub loops: Loops,
        pub orders: Orders,
        pub mixing: bool,
        pub particles: Vec<Declared>,
        pub vertices: Vec<String>,
        /// Merges diagrams. For each particle it has the first one whose line is drawn the same.
        pub merge: Option<Vec<usize>>,
        pub pick: Option<Vec<Range>>,
    }
}

record! {
    #[derive(Default)]
    pub(crate) struct Line {
        pub from: usize,
        pub to: usize,
        /// A leg or an s-channel line, which points forwards in time.
        pub timelike: bool,
        /// The lines of a loop follow each other in the list.
        pub in_loop: bool,
        pub particles: Vec<String>,
    }
}

record! {
    #[derive(Default)]
    pub(crate) struct Picked {
        pub number: usize,
        pub incoming: u32,
        pub legs: u32,
        pub lines: Vec<Line>,
    }
}

words! {
    #[derive(Clone, Copy, Default)]
    pub(crate) enum Cause {
        #[default]
        Invalid,
        Unknown,
        Empty,
        TooMany,
    }
}

record! {
    #[derive(Default)]
    pub(crate) struct Fault {
        pub cause: Cause,
        pub text: String,
        pub hint: String,
        pub limit: u32,
    }
}

record! {
    #[derive(Default)]
    pub(crate) struct Answer {
        /// Of the diagrams before any is picked, if it came to that.
        pub count: Option<u32>,
        pub diagrams: Vec<Picked>,
        pub fault: Option<Fault>,
    }
}

pub(crate) struct Processes;

impl Search for Processes {
    const NAME: &str = "process";
    type Question = Question;
    type Answer = Answer;

    fn answer(question: Question) -> Result<Answer> {
        let mut answer = Answer::default();
        answer.fault = find(&question, &mut answer).err().map(|refusal| {
            let (cause, text, hint, limit) = match refusal {
                Refusal::Invalid(message, hint) => (Cause::Invalid, message, hint, 0),
                Refusal::Unknown(name) => (Cause::Unknown, name, "", 0),
                Refusal::Empty(reason, hint) => (Cause::Empty, reason, hint, 0),
                Refusal::TooMany(what, limit) => (Cause::TooMany, what.into(), "", limit as u32),
            };
            Fault { cause, text, hint: hint.into(), limit }
        });
        Ok(answer)
    }
}

fn model(question: &Question) -> Outcome<Model> {
    let mut model = Model::standard();
    for declared in &question.particles {
        if let Some(anti) = &declared.anti {
            model.declare_particle(&declared.name, anti)?;
        }
        let members = model.find(&declared.name)?.to_vec();
        for alias in &declared.aliases {
            model.declare_name(alias, &members)?;
        }
        if declared.coloured {
            model.set_coloured(members[0]);
        }
    }
    if question.mixing {
        model.add_rows("mixing")?;
    }
    for vertices in &question.vertices {
        model.declare_vertices(vertices)?;
    }
    Ok(model)
}

fn find(question: &Question, answer: &mut Answer) -> Outcome<()> {
    let model = model(question)?;
    let chain =
        Chain::find(&model, &syntax::read(&model, &question.process)?, question.loops, question.orders)?;
    let strokes = question.merge.as_ref().filter(|strokes| strokes.len() == model.particles.len());
    let merged = match strokes {
        Some(strokes) => Some(merge(&model, strokes, chain.list(&model)?)),
        None => None,
    };
    let count = merged.as_ref().map_or(chain.count(), Vec::len);
    answer.count = Some(count as u32);
    let numbers = picked(question.pick.as_deref().unwrap_or(&[Range { first: 1, last: None }]), count)?;
    let plain = if merged.is_some() { Vec::new() } else { chain.list(&model)? };
    for number in numbers {
        answer.diagrams.push(match &merged {
            Some(merged) => written(&model, number, &merged[number]),
            None => written(&model, number, &plain[number].clone().into()),
        });
    }
    Ok(())
}

/// Numbers past the last diagram are left out. Lua reports them.
fn picked(ranges: &[Range], count: usize) -> Outcome<Vec<usize>> {
    let mut numbers = Vec::new();
    for range in ranges {
        numbers.extend(
            (range.first as usize).saturating_sub(1)
                ..range.last.map_or(count, |last| count.min(last as usize)),
        );
        if numbers.len() > MOST_DRAWN {
            return Err(Refusal::TooMany("diagrams to draw", MOST_DRAWN));
        }
    }
    Ok(numbers)
}

fn written(model: &Model, number: usize, Merged { drawing, particles }: &Merged) -> Picked {
    let lines = drawing.lines.iter().zip(particles).map(|(line, particles)| Line {
        from: line.from,
        to: line.to,
        timelike: line.role == Role::Timelike,
        in_loop: line.role == Role::Loop,
        particles: particles.iter().map(|&particle| model.particles[particle].name.clone()).collect(),
    });
    Picked { number, incoming: drawing.incoming as u32, legs: drawing.legs as u32, lines: lines.collect() }
}
