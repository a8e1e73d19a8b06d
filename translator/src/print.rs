//! Writes a function's statements as Lua.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

use wasmparser::ValType;

use crate::code::{Code, Piece, Statement, Variable};
use crate::control::Body;
use crate::liveness::Needs;

/// Lua allows 200 locals and 255 registers. The least used of any further variables live in the table `V`.
const LOCALS: usize = 190;

/// Lower-case letters and then digits, so no keyword or name of the runtime.
fn short_name(rank: usize) -> String {
    // `f`, `g` and `t` with a number are functions, globals and tables.
    const LETTERS: &[u8] = b"abcdehijklmnopqrsuvwxyz";
    let letter = char::from(LETTERS[rank % LETTERS.len()]);
    match rank / LETTERS.len() {
        0 => letter.to_string(),
        round => format!("{letter}{round}"),
    }
}

/// The parameters, and then the other variables from the most used to the least.
fn ranking(body: &Body) -> Vec<Variable> {
    let mut uses: BTreeMap<Variable, usize> = BTreeMap::new();
    for statement in &body.statements {
        let written = if let Statement::Assign { variable, .. } = statement { Some(*variable) } else { None };
        for variable in statement.code().into_iter().flat_map(Code::reads).map(|read| read.0).chain(written) {
            *uses.entry(variable).or_default() += 1;
        }
    }
    let parameters = 0..body.parameters as Variable;
    let mut others: Vec<Variable> =
        uses.keys().copied().filter(|other| !parameters.contains(other)).collect();
    others.sort_by_key(|variable| Reverse(uses[variable]));
    parameters.chain(others).collect()
}

/// The text after the keyword `function`.
pub fn function(body: &Body, at_start: &Needs) -> String {
    let ranking = ranking(body);
    let name = |rank| if rank < LOCALS { short_name(rank) } else { format!("V[{}]", rank - LOCALS + 1) };
    let names: BTreeMap<Variable, String> = (ranking.iter().copied()).zip((0..).map(name)).collect();
    let list = |ranks: std::ops::Range<usize>| ranks.map(name).collect::<Vec<_>>().join(",");

    let mut lines = vec![format!("({})", list(0..body.parameters))];
    if ranking.len() > body.parameters {
        lines.push(format!("local {}", list(body.parameters..ranking.len().min(LOCALS))));
    }
    if ranking.len() > LOCALS {
        lines.push(format!("local V={{{}}}", "0,".repeat(ranking.len() - LOCALS)));
    }
    for &variable in ranking[body.parameters..].iter().filter(|&&variable| at_start.is_read(variable)) {
        let is_float = matches!(body.types.get(variable as usize), Some(ValType::F32 | ValType::F64));
        lines.push(format!("{}={}", names[&variable], if is_float { "0.0" } else { "0" }));
    }

    let text = |code: &Code| -> String {
        let piece = |piece: &Piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::Read { variable, .. } => names[variable].clone(),
            Piece::Function(function) => format!("f{function}"),
            Piece::Table(signature) => format!("t{signature}"),
        };
        code.0.iter().map(piece).collect()
    };
    let target = |statement: &Statement| {
        if let Statement::Jump { label, .. } = *statement { Some(label) } else { None }
    };
    let targets: HashSet<_> = body.statements.iter().filter_map(target).collect();
    for statement in &body.statements {
        lines.push(match statement {
            Statement::Assign { variable, value, loose: true, .. } => {
                format!("{}=({})&0xffffffff", names[variable], text(value))
            }
            Statement::Assign { variable, value, .. } => format!("{}={}", names[variable], text(value)),
            Statement::Effect(code) => text(code),
            Statement::Label(label) if targets.contains(label) => format!("::L{label}::"),
            Statement::Label(_) => continue,
            Statement::Jump { condition: Some(code), label } => {
                format!("if {} then goto L{label} end", text(code))
            }
            Statement::Jump { condition: None, label } => format!("goto L{label}"),
            Statement::Return(code) => format!("do return {} end", text(code)),
            Statement::Trap => "trap()".into(),
        });
    }
    lines.join("\n") + "\nend"
}
