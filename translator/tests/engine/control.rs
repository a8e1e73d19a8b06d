//! Seeded programs whose operands wait on the stack while blocks, stores and calls change what they read.

use wasmi::Val;

use crate::{Call, Random, compare};

const LOCALS: usize = 5;

struct Writer {
    random: Random,
    /// Whether each open block, from the outermost, takes a value.
    blocks: Vec<bool>,
    callable: usize,
}

impl Writer {
    fn local(&mut self) -> usize {
        self.random.below(LOCALS)
    }

    fn address(&mut self, depth: usize) -> String {
        format!("(i32.and {} (i32.const 12))", self.expression(depth))
    }

    fn inside(&mut self, takes_value: bool, depth: usize) -> String {
        self.blocks.push(takes_value);
        let statements: String = (0..self.random.below(3)).map(|_| self.statement(depth)).collect();
        let value = if takes_value { self.expression(depth) } else { String::new() };
        self.blocks.pop();
        statements + &value
    }

    fn target(&mut self, takes_value: bool) -> Option<usize> {
        let depths: Vec<usize> = (0..self.blocks.len())
            .filter(|depth| self.blocks[self.blocks.len() - 1 - depth] == takes_value)
            .collect();
        (!depths.is_empty()).then(|| *self.random.pick(&depths))
    }

    fn expression(&mut self, depth: usize) -> String {
        let next = depth.saturating_sub(1);
        match self.random.below(if depth == 0 { 4 } else { 18 }) {
            0 => format!("(i32.const {})", self.random.pick(&[0, 1, 3, -1, -8, i32::MIN, 0x7654_3210])),
            1 | 2 => format!("(local.get {})", self.local()),
            3 => "(global.get 0)".into(),
            4 => format!("(i32.load {})", self.address(next)),
            5 | 6 => format!("(local.tee {} {})", self.local(), self.expression(next)),
            7 => format!(
                "(select {} {} {})",
                self.expression(next),
                self.expression(next),
                self.expression(next)
            ),
            8 => format!("(block (result i32) {})", self.inside(true, next)),
            9 => format!(
                "(if (result i32) {} (then {}) (else {}))",
                self.expression(next),
                self.inside(true, next),
                self.inside(true, next)
            ),
            10 => format!(
                "(call {} {} {})",
                self.random.below(self.callable),
                self.expression(next),
                self.expression(next)
            ),
            11 => {
                let arguments = self.expression(next) + &self.expression(next);
                format!(
                    "(call_indirect (type $binary) {arguments} (i32.and {} (i32.const 1)))",
                    self.expression(next)
                )
            }
            12 => format!(
                "(br_if {} {} {})",
                self.target(true).unwrap(),
                self.expression(next),
                self.expression(next)
            ),
            _ => {
                let name = self
                    .random
                    .pick(&["add", "sub", "mul", "xor", "or", "and", "shl", "shr_u", "lt_u", "ge_s", "ne"]);
                format!("(i32.{name} {} {})", self.expression(next), self.expression(next))
            }
        }
    }

    fn statement(&mut self, depth: usize) -> String {
        let next = depth.saturating_sub(1);
        match (self.random.below(if depth == 0 { 4 } else { 12 }), self.target(false)) {
            (0, _) => format!("(i32.store {} {})", self.address(next), self.expression(next)),
            (1, _) => format!("(global.set 0 {})", self.expression(next)),
            (2, _) => format!("(drop {}) nop", self.expression(next)),
            (4, _) => format!("(block {})", self.inside(false, next)),
            (5, _) => format!("(if {} (then {}))", self.expression(next), self.inside(false, next)),
            (6, _) => {
                // The second global is fuel, which ends every loop.
                self.blocks.push(false);
                let (statement, test) = (self.statement(next), self.expression(next));
                self.blocks.pop();
                let burn = "(global.set 1 (i32.sub (global.get 1) (i32.const 1)))";
                let out = "(if (i32.lt_s (global.get 1) (i32.const 0)) (then (return (local.get 2))))";
                format!("(loop {burn} {out} {statement} (br_if 0 (i32.and {test} (i32.const 1))))")
            }
            (7, Some(target)) => format!("(br_if {target} {})", self.expression(next)),
            (8, Some(_)) => {
                let count = 1 + self.random.below(12);
                let targets: String =
                    (0..count).map(|_| format!("{} ", self.target(false).unwrap())).collect();
                format!("(br_table {targets} (i32.rem_u {} (i32.const 14)))", self.expression(next))
            }
            (9, _) => format!("(br {} {})", self.target(true).unwrap(), self.expression(next)),
            _ => format!("(local.set {} {})", self.local(), self.expression(next)),
        }
    }
}

fn calls(name: &str, arguments: &[[i32; 2]]) -> Vec<Call> {
    arguments.iter().map(|pair| (name.into(), pair.map(Val::I32).into())).collect()
}

#[test]
fn seeded_programs_agree() {
    let mut writer = Writer { random: Random(0xfe11), blocks: Vec::new(), callable: 3 };
    let mut text = String::from(
        "(type $binary (func (param i32 i32) (result i32))) (memory 1) (table funcref (elem 0 1))
        (global (mut i32) (i32.const 5)) (global (mut i32) (i32.const 0))
        (func (type $binary) (i32.store (i32.const 4) (local.get 0)) (i32.sub (local.get 1) (i32.const 9)))
        (func (type $binary) (global.set 0 (local.get 1)) (i32.xor (local.get 0) (i32.load (i32.const 8))))
        (func (type $binary) (select (local.get 0) (i32.add (local.get 1) (local.get 1)) (i32.lt_s (local.get 1) (local.get 0))))",
    );
    let mut all = Vec::new();
    for number in 0..600 {
        writer.blocks.push(true);
        let body = writer.statement(5) + &writer.expression(5);
        writer.blocks.pop();
        let state = (0..4).fold("(global.get 0)".into(), |sum: String, k| {
            format!("(i32.add (i32.mul {sum} (i32.const 31)) (i32.load (i32.const {})))", 4 * k)
        });
        text += &format!(
            "(func $f{number} (type $binary) (local i32 i32 i32) {body})
            (func (export \"{number}\") (type $binary) (global.set 1 (i32.const 20))
              (i32.add (call $f{number} (local.get 0) (local.get 1)) {state}))\n"
        );
        all.extend(calls(&number.to_string(), &[[0, 0], [1, 2], [-1, 7], [i32::MIN, 0x1357_9bdf]]));
    }
    let mut results = compare(&format!("(module {text})"), &all);
    results.sort();
    results.dedup();
    assert!(results.len() > 600, "only {} different results", results.len());
}

#[test]
fn more_locals_and_nesting_than_lua_allows() {
    let sets: String = (2..300)
        .map(|k| format!("(local.set {k} (i32.add (local.get {}) (i32.const {k})))", k - 1))
        .collect();
    let sum = (0..400).fold("(local.get 0)".into(), |sum: String, k| {
        format!("local.get {k} {sum} i32.const 3 i32.mul i32.xor ")
    });
    let text = format!(
        "(module (func (export \"f\") (param i32 i32) (result i32) (local {}) {sets} {} local.get 0 br_table {} {} {sum}))",
        "i32 ".repeat(398),
        "block ".repeat(300),
        (0..300).map(|k| format!("{k} ")).collect::<String>(),
        "end (local.set 1 (i32.add (local.get 1) (i32.const 1))) ".repeat(300),
    );
    compare(&text, &calls("f", &[[0, 1], [1, 1], [150, -2], [299, 3], [-1, 4]]));
}

#[test]
fn traps_and_initial_values_agree() {
    let text = r#"(module (type $binary (func (param i32 i32) (result i32))) (table 4 funcref) (elem (i32.const 1) $sum $other)
        (func $sum (type $binary) (i32.add (local.get 0) (local.get 1)))
        (func $other)
        (func (export "indirect") (type $binary) (call_indirect (type $binary) (i32.const 1) (local.get 1) (local.get 0)))
        (func (export "panic") (type $binary) (if (local.get 0) (then (call $other) unreachable (block (br 0)))) (local.get 1))
        (func (export "unused") (type $binary) (drop (i32.div_u (local.get 1) (local.get 0))) (i32.const 1))
        (func (export "zero") (param i32 i32) (result f64) (local f64)
          (if (local.get 0) (then (local.set 2 (f64.const 2)))) (local.get 2)))"#;
    let arguments = [[0, 5], [1, 5], [2, 5], [3, 5], [4, 5], [-1, 5]];
    let all: Vec<Call> =
        ["indirect", "panic", "unused", "zero"].iter().flat_map(|name| calls(name, &arguments)).collect();
    assert_eq!(compare(text, &all).iter().filter(|result| *result == "trap").count(), 11);
}
