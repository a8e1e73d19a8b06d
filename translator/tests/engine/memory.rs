//! Seeded loads and stores of every width and type on the same few bytes, at every alignment.

use wasmi::Val;

use crate::{Call, Random, compare, instructions};

const PAGE: i32 = 1 << 16;
/// Zeros of both signs, 1.0, a signalling NaN and a small integer.
const PATTERNS: [u64; 6] = [0, 1 << 63, 0x3ff0 << 48, 0x7ff0_0000_0000_0001, 7, u64::MAX];

struct Function {
    name: String,
    /// Of the operand after the address.
    operand: Option<String>,
}

fn module() -> (String, Vec<Function>) {
    let (mut text, mut functions) = (String::new(), Vec::new());
    let mut add = |name: String, operand: Option<&str>, rest: String| {
        text += &format!(
            "(func (export \"{name}\") (param i32 {}) {rest})\n",
            operand.unwrap_or("").replace("address", "i32")
        );
        functions.push(Function { name, operand: operand.map(Into::into) });
    };
    let loose = "(i32.sub (i32.mul (local.get 0) (i32.const 0x10001)) (i32.shl (i32.add (local.get 0) (i32.const 0x10000)) (i32.const 16)))";
    let names = instructions(include_str!("../../src/memory.rs"));
    assert_eq!(names.len(), 23);
    for (k, (hint, address)) in [
        ("", "(local.get 0)"),
        ("offset=5 align=1", "(local.get 0)"),
        ("offset=8", loose),
        ("offset=16", "(i32.const 8)"),
    ]
    .iter()
    .enumerate()
    {
        for name in &names {
            let kind = &name[..3];
            if name.contains("load") {
                add(format!("{name}#{k}"), None, format!("(result {kind}) ({name} {hint} {address})"));
            } else {
                add(format!("{name}#{k}"), Some(kind), format!("({name} {hint} {address} (local.get 1))"));
            }
        }
        add(
            format!("move#{k}"),
            Some("address"),
            format!("(i64.store {hint} {address} (i64.load {hint} (local.get 1)))"),
        );
        let swap = format!(
            "(local.set 2 (i64.load {hint} {address})) (i64.store {hint} {address} (i64.load (local.get 1))) (i64.store (local.get 1) (local.get 2))"
        );
        add(format!("swap#{k}"), Some("address"), format!("(local i64) {swap}"));
        for bits in PATTERNS {
            add(format!("put{bits:x}#{k}"), None, format!("(i64.store {hint} {address} (i64.const {bits}))"));
        }
    }
    let text = format!(
        r#"(module (memory 1 80) (data (i32.const 3) "some \00\ff\"\\ text ]==] 0123456789") (data (i32.const 40) "\01") {text}
        (func (export "copy") (param i32 i32 i32) (memory.copy (local.get 0) (local.get 1) (local.get 2)))
        (func (export "fill") (param i32 i32 i32) (memory.fill (local.get 0) (local.get 1) (local.get 2)))
        (func (export "grow") (param i32) (result i32) (i32.add (i32.mul (memory.size) (i32.const 1000)) (memory.grow (local.get 0)))))"#
    );
    (text, functions)
}

fn call(name: &str, arguments: &[i32]) -> Call {
    (name.into(), arguments.iter().map(|&argument| Val::I32(argument)).collect())
}

fn traffic(random: &mut Random, functions: &[Function], base: i32, count: usize) -> Vec<Call> {
    let mut calls = Vec::new();
    for _ in 0..count {
        let step = *random.pick(&[1, 4, 8, 8]);
        let [first, second, length] = [0; 3].map(|_| random.below(48) as i32 / step * step);
        let bits = if random.below(2) == 0 { *random.pick(&PATTERNS) } else { random.bits() };
        let function = random.pick(functions);
        let operand = function.operand.as_deref().map(|kind| match kind {
            "address" => Val::I32(base + second),
            "i32" => Val::I32(bits as i32),
            "i64" => Val::I64(bits as i64),
            "f32" => Val::from(bits as i32 as f32),
            _ => Val::from(f64::from_bits(bits)),
        });
        calls.push(match random.below(16) {
            0 => call("copy", &[base + first, base + second, length]),
            1 => call("fill", &[base + first, bits as i32, length]),
            _ => (function.name.clone(), [Val::I32(base + first)].into_iter().chain(operand).collect()),
        });
    }
    calls
}

#[test]
fn unaligned_and_mixed_access_agrees_as_the_memory_grows() {
    let ((text, functions), random) = (module(), &mut Random(0x5eed));
    let mut calls: Vec<Call> = (0..48).map(|address| call("i32.load8_u#0", &[address])).collect();
    calls.extend(traffic(random, &functions, 0, 30_000));
    // Within the arrays, beyond them, and beyond the maximum.
    for (more, base) in [(2, PAGE - 24), (0, 3 * PAGE - 120), (70, 72 * PAGE), (8, 0)] {
        calls.push(call("grow", &[more]));
        calls.extend(traffic(random, &functions, base, 5_000));
    }
    assert!(!compare(&text, &calls).contains(&"trap".into()));
}

#[test]
fn access_beyond_the_end_traps() {
    let (text, functions) = module();
    let mut calls = Vec::new();
    for address in (PAGE - 18..=PAGE).chain([i32::MAX, i32::MIN, -64]) {
        for function in &functions {
            // Zeros, so that it does not matter whether a store that traps has written a part.
            let operand = function.operand.as_deref().map(|kind| match kind {
                "i64" => Val::I64(0),
                "f32" => Val::from(0f32),
                "f64" => Val::from(0f64),
                "i32" => Val::I32(0),
                _ => Val::I32(64),
            });
            if !function.name.starts_with("put") || function.name.starts_with("put0") {
                calls.push((function.name.clone(), [Val::I32(address)].into_iter().chain(operand).collect()));
            }
        }
        calls.extend([
            call("copy", &[address, 64, 8]),
            call("copy", &[64, address, 8]),
            call("fill", &[address, 0, 3]),
        ]);
    }
    let traps = compare(&text, &calls).iter().filter(|result| *result == "trap").count();
    assert!(traps > 500 && traps < calls.len() - 500, "{traps} of {}", calls.len());
}
