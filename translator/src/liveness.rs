//! Finds where each variable will still be read, and drops the assignments and masks that nothing needs.

use std::collections::HashMap;

use crate::code::{Label, Statement, Variable};

/// Two bits a variable: whether it will be read, and whether as an exact i32.
#[derive(Clone, Default, PartialEq)]
pub struct Needs(Vec<u64>);

const READ: u64 = 1;
const EXACT: u64 = 2;

impl Needs {
    fn of(&self, variable: Variable) -> u64 {
        self.0.get(variable as usize / 32).map_or(0, |word| word >> (variable % 32 * 2) & (READ | EXACT))
    }

    pub fn is_read(&self, variable: Variable) -> bool {
        self.of(variable) != 0
    }

    fn toggle(&mut self, variable: Variable, bits: u64) {
        let word = variable as usize / 32;
        self.0.resize(self.0.len().max(word + 1), 0);
        self.0[word] ^= bits << (variable % 32 * 2);
    }

    /// Returns whether that added any.
    fn join(&mut self, other: &Needs) -> bool {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        let mut grew = false;
        for (word, more) in self.0.iter_mut().zip(&other.0) {
            grew |= more & !*word != 0;
            *word |= more;
        }
        grew
    }

    /// Goes from after a statement to before it. Returns whether the needs at a label grew.
    fn step_back(&mut self, statement: &Statement, labels: &mut HashMap<Label, Needs>) -> bool {
        match *statement {
            Statement::Label(label) => return labels.entry(label).or_default().join(self),
            Statement::Assign { variable, effects: false, .. } if !self.is_read(variable) => return false,
            Statement::Assign { variable, .. } => self.toggle(variable, self.of(variable)),
            Statement::Jump { condition: None, label } => self.clone_from(labels.entry(label).or_default()),
            Statement::Jump { label, .. } => drop(self.join(labels.entry(label).or_default())),
            Statement::Return(_) | Statement::Trap => self.0.clear(),
            Statement::Effect(_) => {}
        }
        for (variable, exact) in statement.code().into_iter().flat_map(|code| code.reads()) {
            self.toggle(variable, if exact { READ | EXACT } else { READ } & !self.of(variable));
        }
        false
    }
}

/// Afterwards an assignment is loose only if it must be masked. Returns what is needed at the start.
pub fn prune(statements: &mut Vec<Statement>) -> Needs {
    let mut labels = HashMap::new();
    loop {
        let (mut needs, mut grew) = (Needs::default(), false);
        for statement in statements.iter().rev() {
            grew |= needs.step_back(statement, &mut labels);
        }
        if !grew {
            break;
        }
    }
    let mut needs = Needs::default();
    statements.reverse();
    statements.retain_mut(|statement| {
        if let Statement::Assign { variable, loose, effects, .. } = statement {
            if !*effects && !needs.is_read(*variable) {
                return false;
            }
            *loose &= needs.of(*variable) & EXACT != 0;
        }
        needs.step_back(statement, &mut labels);
        true
    });
    statements.reverse();
    needs
}
