//! The operand stack, folded into expressions. An operand is evaluated early only if something would change it.

use crate::code::{Code, Form, Statement, Value, Variable};

/// Lua limits the nesting and the registers of an expression.
const DEEPEST: u32 = 10;

pub struct Stack {
    pub statements: Vec<Statement>,
    pub values: Vec<Value>,
    /// Temporaries that hold the results of open blocks.
    pub reserved: Vec<Variable>,
    first_temporary: Variable,
}

impl Stack {
    pub fn new(first_temporary: Variable) -> Self {
        Self { statements: Vec::new(), values: Vec::new(), reserved: Vec::new(), first_temporary }
    }

    pub fn push(&mut self, value: Value) {
        let deep = value.depth > DEEPEST;
        self.values.push(value);
        if deep {
            self.name(0);
        }
    }

    pub fn pop(&mut self) -> Value {
        self.values.pop().expect("a valid module has its operands")
    }

    pub fn peek(&self, from_top: usize) -> &Value {
        &self.values[self.values.len() - 1 - from_top]
    }

    pub fn free_temporary(&self) -> Variable {
        let is_free = |&variable: &Variable| !self.reserved.contains(&variable) && !self.is_read(variable);
        (self.first_temporary..).find(is_free).expect("the range is endless")
    }

    fn is_read(&self, variable: Variable) -> bool {
        self.values.iter().any(|value| reads(value, variable))
    }

    /// Makes an operand a name or a number, so that it can be used twice.
    pub fn name(&mut self, from_top: usize) {
        if self.peek(from_top).depth > 0 {
            self.evaluate(self.values.len() - 1 - from_top);
        }
    }

    fn evaluate(&mut self, place: usize) {
        let variable = self.free_temporary();
        let value = std::mem::replace(&mut self.values[place], Value::variable(variable));
        self.statements.push(assignment(variable, &value));
    }

    /// Evaluates the chosen operands, apart from the top `spared`.
    pub fn evaluate_all(&mut self, spared: usize, chosen: impl Fn(&Value) -> bool) {
        for place in 0..self.values.len() - spared {
            if chosen(&self.values[place]) {
                self.evaluate(place);
            }
        }
    }

    /// Evaluates what a block could change. Only some paths through the block would do so later.
    pub fn settle(&mut self, spared: usize) {
        let first = self.first_temporary;
        self.evaluate_all(spared, |value| value.loads || value.code.reads().any(|read| read.0 < first));
    }

    /// Pops the top operand into a variable.
    pub fn set(&mut self, variable: Variable) {
        self.evaluate_all(1, |value| reads(value, variable));
        let value = self.pop();
        let spent = match value.form {
            Form::Variable(source) if source >= self.first_temporary && !self.is_read(source) => Some(source),
            _ => None,
        };
        match self.statements.last_mut() {
            // The result of a call goes straight to its local.
            Some(Statement::Assign { variable: last, .. }) if Some(*last) == spent => *last = variable,
            _ => self.statements.push(assignment(variable, &value)),
        }
    }

    /// Emits a statement that pops `count` operands and may change memory.
    pub fn effect(&mut self, count: usize, template: &str) {
        self.name_repeated(count, template);
        self.evaluate_all(count, |value| value.loads);
        let code = self.expand(count, template).code;
        self.statements.push(Statement::Effect(code));
    }

    /// Pushes a value that must be evaluated here, since it may trap or change memory.
    pub fn push_effect(&mut self, value: Code) {
        let variable = self.free_temporary();
        self.statements.push(Statement::Assign { variable, value, loose: false, effects: true });
        self.values.push(Value::variable(variable));
    }

    /// Pops `count` operands into a template, where `{a}`, `{b}` and `{c}` stand for them in order.
    /// After the letter, `:loose`, `:signed` or `:test` chooses another form than the exact one.
    pub fn expand(&mut self, count: usize, template: &str) -> Value {
        self.name_repeated(count, template);
        let operands = self.values.split_off(self.values.len() - count);
        let mut code = Code::default();
        for (k, part) in template.split(['{', '}']).enumerate() {
            if k % 2 == 0 {
                code = code.then(part);
                continue;
            }
            let operand = &operands[usize::from(part.as_bytes()[0] - b'a')];
            code = code.then(match &part[1..] {
                "" => operand.exact(),
                ":loose" => operand.loose(),
                ":signed" => operand.signed(),
                ":test" => operand.test(),
                other => unreachable!("no template has the form {other}"),
            });
        }
        let loads = operands.iter().any(|operand| operand.loads);
        let depth = 1 + operands.iter().map(|operand| operand.depth).max().unwrap_or(0);
        Value { code, form: Form::Exact, loads, depth }
    }

    fn name_repeated(&mut self, count: usize, template: &str) {
        for (k, opening) in ["{a", "{b", "{c"].into_iter().enumerate().take(count) {
            if template.matches(opening).count() > 1 {
                self.name(count - 1 - k);
            }
        }
    }
}

fn reads(value: &Value, variable: Variable) -> bool {
    value.code.reads().any(|(read, _)| read == variable)
}

pub fn assignment(variable: Variable, value: &Value) -> Statement {
    let code = if value.form == Form::Test { value.exact() } else { value.code.clone() };
    Statement::Assign { variable, value: code, loose: value.form == Form::Loose, effects: false }
}
