//! Turns a function's blocks, branches and calls into a flat list of statements with labels.
//! Lua limits nesting, but not jumps.

use wasmparser::{BlockType, BrTable, FuncType, Operator, ValType};

use crate::code::{Code, Label, Piece, Statement, Value, Variable, integer};
use crate::module::Module;
use crate::stack::{Stack, assignment};
use crate::{Result, memory, numeric, unknown};

/// In bytes of WebAssembly.
const LONGEST_INLINED: usize = 40;

pub struct Body {
    pub statements: Vec<Statement>,
    pub parameters: usize,
    /// Of the parameters and the locals.
    pub types: Vec<ValType>,
}

struct Block {
    /// Where a branch to it goes.
    label: Label,
    is_loop: bool,
    /// The label of an `else` that has not come yet.
    otherwise: Option<Label>,
    is_target: bool,
    result: Option<Variable>,
    height: usize,
}

struct Walker<'a> {
    module: &'a Module<'a>,
    stack: Stack,
    blocks: Vec<Block>,
    labels: Label,
    returns_value: bool,
    /// In code that cannot be reached, how many blocks have been opened there.
    skipping: Option<u32>,
}

pub fn translate(module: &Module, function: u32) -> Result<Body> {
    let (signature, body) = (module.signature(function), &module.functions[function as usize].body);
    let mut types = signature.params().to_vec();
    for group in body.get_locals_reader()? {
        let (count, kind) = group?;
        types.extend((0..count).map(|_| kind));
    }
    let mut walker = Walker {
        module,
        stack: Stack::new(types.len() as Variable),
        blocks: Vec::new(),
        labels: 0,
        returns_value: has_result(signature)?,
        skipping: None,
    };
    walker.open(signature.results().first().map_or(BlockType::Empty, |&kind| BlockType::Type(kind)), 0)?;
    for operator in body.get_operators_reader()? {
        walker.step(&operator?)?;
    }
    walker.leave();
    Ok(Body { statements: walker.stack.statements, parameters: signature.params().len(), types })
}

fn has_result(signature: &FuncType) -> Result<bool> {
    match signature.results().len() {
        count @ (0 | 1) => Ok(count == 1),
        _ => unknown("a function with several results"),
    }
}

impl Walker<'_> {
    fn step(&mut self, operator: &Operator) -> Result<()> {
        use Operator::*;
        if let Some(depth) = self.skipping {
            match operator {
                Block { .. } | Loop { .. } | If { .. } => self.skipping = Some(depth + 1),
                End if depth > 0 => self.skipping = Some(depth - 1),
                End => self.close(),
                Else if depth == 0 => self.otherwise(),
                _ => {}
            }
            return Ok(());
        }
        match *operator {
            Nop => {}
            Drop => drop(self.stack.pop()),
            LocalGet { local_index } => self.stack.push(Value::variable(local_index)),
            LocalSet { local_index } => self.stack.set(local_index),
            LocalTee { local_index } => {
                self.stack.set(local_index);
                self.stack.push(Value::variable(local_index));
            }
            Block { blockty } => drop(self.open(blockty, 0)?),
            Loop { blockty } => {
                let block = self.open(blockty, 0)?;
                block.is_loop = true;
                let label = block.label;
                self.emit(Statement::Label(label));
            }
            If { blockty } => {
                let label = self.label();
                self.open(blockty, 1)?.otherwise = Some(label);
                let condition = Some(self.stack.expand(1, "not {a:test}").code);
                self.emit(Statement::Jump { condition, label });
            }
            Else => self.otherwise(),
            End => self.close(),
            Br { relative_depth } => {
                self.branch(relative_depth, None);
                self.skipping = Some(0);
            }
            BrIf { relative_depth } => {
                let condition = self.stack.pop().test();
                self.branch(relative_depth, Some(condition));
            }
            BrTable { ref targets } => self.switch(targets)?,
            Return => self.leave(),
            Unreachable => self.trap(),
            Call { function_index } if self.inline(function_index)? => {}
            Call { function_index } => {
                self.call(self.module.signature(function_index), 0, |_| {
                    Code(vec![Piece::Function(function_index)])
                })?;
            }
            CallIndirect { type_index, .. } => {
                self.call(&self.module.types[type_index as usize], 1, |stack| {
                    Code(vec![Piece::Table(type_index)])
                        .then(stack.pop().exact().within("[", "]"))
                        .within("_ENV[", "]")
                })?
            }
            _ if numeric::translate(&mut self.stack, operator)
                || memory::translate(&mut self.stack, operator) => {}
            _ => return unknown(format!("the instruction {operator:?}")),
        }
        Ok(())
    }

    fn emit(&mut self, statement: Statement) {
        self.stack.statements.push(statement);
    }

    fn label(&mut self) -> Label {
        self.labels += 1;
        self.labels
    }

    /// The top `spared` operands belong to the instruction that opens it.
    fn open(&mut self, kind: BlockType, spared: usize) -> Result<&mut Block> {
        self.stack.settle(spared);
        let result = match kind {
            BlockType::Empty => None,
            BlockType::Type(_) => Some(self.stack.free_temporary()),
            BlockType::FuncType(_) => return unknown("a block with parameters or several results"),
        };
        self.stack.reserved.extend(result);
        let (label, height) = (self.label(), self.stack.values.len() - spared);
        self.blocks.push(Block { label, is_loop: false, otherwise: None, is_target: false, result, height });
        Ok(self.blocks.last_mut().expect("it has just been pushed"))
    }

    fn otherwise(&mut self) {
        if self.skipping.take().is_none() {
            self.branch(0, None);
        }
        let block = self.blocks.last_mut().expect("`else` is in a block");
        self.stack.values.truncate(block.height);
        self.stack.statements.extend(block.otherwise.take().map(Statement::Label));
    }

    fn close(&mut self) {
        let block = self.blocks.pop().expect("`end` closes a block");
        if self.skipping.is_none() && !block.is_target && block.otherwise.is_none() {
            self.stack.reserved.retain(|&reserved| Some(reserved) != block.result);
            return;
        }
        if let (None, Some(result)) = (self.skipping.take(), block.result) {
            self.stack.set(result);
        }
        self.stack.values.truncate(block.height);
        self.stack.statements.extend(block.otherwise.map(Statement::Label));
        if !block.is_loop {
            self.emit(Statement::Label(block.label));
        }
        if let Some(result) = block.result {
            self.stack.reserved.pop();
            self.stack.push(Value::variable(result));
        }
    }

    fn branch(&mut self, depth: u32, condition: Option<Code>) {
        let block = self.blocks.iter_mut().nth_back(depth as usize).expect("a branch leaves open blocks");
        block.is_target = true;
        let label = block.label;
        if let Some(result) = block.result.filter(|_| !block.is_loop) {
            self.emit(assignment(result, self.stack.peek(0)));
        }
        self.emit(Statement::Jump { condition, label });
    }

    fn switch(&mut self, table: &BrTable) -> Result<()> {
        self.stack.name(0);
        let index = self.stack.pop();
        let mut runs: Vec<(i64, u32)> = Vec::new();
        for (first, depth) in (0..).zip(table.targets().chain([Ok(table.default())])) {
            runs.push((first, depth?));
        }
        runs.dedup_by_key(|run| run.1);
        self.bisect(&index, &runs);
        self.skipping = Some(0);
        Ok(())
    }

    /// Each run is the first index that leads to a block, and that block's depth.
    fn bisect(&mut self, index: &Value, runs: &[(i64, u32)]) {
        let below = |limit| Some(index.exact().then("<").then(integer(limit)));
        if runs.len() <= 4 {
            for (k, &(_, depth)) in runs.iter().enumerate() {
                self.branch(depth, runs.get(k + 1).and_then(|next| below(next.0)));
            }
            return;
        }
        let ((low, high), label) = (runs.split_at(runs.len() / 2), self.label());
        self.emit(Statement::Jump { condition: below(high[0].0), label });
        self.bisect(index, high);
        self.emit(Statement::Label(label));
        self.bisect(index, low);
    }

    fn leave(&mut self) {
        let value = if self.returns_value { self.stack.pop().exact() } else { Code::default() };
        self.emit(Statement::Return(value));
        self.skipping = Some(0);
    }

    /// What leads straight to a trap cannot be seen, so it goes, and with it all that formats a panic's message.
    fn trap(&mut self) {
        while let Some(Statement::Assign { .. } | Statement::Effect(_)) = self.stack.statements.last() {
            self.stack.statements.pop();
        }
        self.emit(Statement::Trap);
        self.skipping = Some(0);
    }

    /// A call is slow in Lua, and the compiler cannot inline what it links in last, such as `fmax`.
    /// So a function that is one short formula of its parameters becomes part of the caller's expression.
    fn inline(&mut self, function: u32) -> Result<bool> {
        let (signature, body) =
            (self.module.signature(function), &self.module.functions[function as usize].body);
        if body.as_bytes().len() > LONGEST_INLINED || body.get_locals_reader()?.get_count() > 0 {
            return Ok(false);
        }
        let mut formula = body.get_operators_reader()?.into_iter().collect::<Result<Vec<_>, _>>()?;
        formula.pop();
        let is_pure = |operator| matches!(operator, &Operator::LocalGet { .. }) || numeric::knows(operator);
        if !has_result(signature)? || !formula.iter().all(is_pure) {
            return Ok(false);
        }
        let count = signature.params().len();
        (0..count).for_each(|from_top| self.stack.name(from_top));
        let first = self.stack.values.len() - count;
        for operator in &formula {
            match *operator {
                Operator::LocalGet { local_index } => {
                    self.stack.push(self.stack.values[first + local_index as usize].clone())
                }
                _ => self.step(operator)?,
            }
        }
        self.stack.values.drain(first..first + count);
        Ok(true)
    }

    /// The callee takes `popped` operands from above the arguments.
    fn call(
        &mut self,
        signature: &FuncType,
        popped: usize,
        callee: impl Fn(&mut Stack) -> Code,
    ) -> Result<()> {
        let count = signature.params().len();
        self.stack.evaluate_all(count + popped, |value| value.loads);
        let mut code = callee(&mut self.stack).then("(");
        for (k, argument) in self.stack.values.drain(self.stack.values.len() - count..).enumerate() {
            code = code.then(if k > 0 { "," } else { "" }).then(argument.exact());
        }
        if has_result(signature)? {
            self.stack.push_effect(code.then(")"));
        } else {
            self.emit(Statement::Effect(code.then(")")));
        }
        Ok(())
    }
}
