//! Each numeric instruction on edge values, with operands in each form that the translator tells apart.

use wasmi::Val;

use crate::{Call, compare, instructions};

#[rustfmt::skip]
const INTEGERS: [i64; 24] = [
    0, 1, -1, 2, -7, 31, 32, 33, 63, 64, 0x80, 0xff, 0x8000, 0x1234_5678, 0x7fff_ffff, 0x8000_0000, 0x8000_0001,
    0xffff_ffff, 1 << 32, (1 << 53) + 1, i64::MAX, i64::MIN, i64::MIN + 0x401, -0x0123_4567_89ab_cdef,
];

#[rustfmt::skip]
const SIZES: [f64; 20] = [
    0.0, 5e-324, 1e-45, 0.1, 0.49999999999999994, 0.5, 1.0, 1.5, 2.5, 2147483647.5, 2147483648.0, 4294967295.5,
    4294967296.0, 4503599627370495.5, 9223372036854775808.0, 18446744073709551616.0, 3.4028235e38, f64::MAX,
    f64::INFINITY, f64::NAN,
];

fn edge_values(kind: &str) -> Vec<Val> {
    let floats = SIZES.into_iter().flat_map(|size| [size, -size]);
    match kind {
        "i32" => INTEGERS.map(|value| Val::I32(value as i32)).into(),
        "i64" => INTEGERS.map(Val::I64).into(),
        "f32" => floats.map(|value| Val::from(value as f32)).collect(),
        _ => floats.map(Val::from).collect(),
    }
}

fn constant(value: &Val) -> String {
    let float = |x: f64| {
        if x.is_nan() {
            format!("{}nan", if x.is_sign_negative() { "-" } else { "" })
        } else {
            format!("{x:?}")
        }
    };
    match value {
        Val::I32(value) => format!("(i32.const {value})"),
        Val::I64(value) => format!("(i64.const {value})"),
        Val::F32(value) => format!("(f32.const {})", float(value.to_float().into())),
        Val::F64(value) => format!("(f64.const {})", float(value.to_float())),
        other => panic!("{other:?} is not a number"),
    }
}

/// A parameter as it is, and for an i32 also with stray high bits, directly or through a local, and as a test.
fn forms(kind: &str, parameter: usize) -> Vec<String> {
    let plain = format!("(local.get {parameter})");
    if kind != "i32" {
        return vec![plain];
    }
    let loose = format!("(i32.add (i32.add {plain} (i32.const 0x80000000)) (i32.const 0x80000000))");
    let test = format!("(i32.lt_u {plain} (i32.const 33))");
    vec![plain, format!("(local.tee {parameter} {loose})"), loose, test]
}

/// The type of the operands, their number, and the type of the result.
fn signature(name: &str) -> (&str, usize, &str) {
    let (kind, rest) = name.split_once('.').unwrap();
    let words: Vec<&str> = rest.split('_').collect();
    match words[0] {
        "eq" | "ne" | "lt" | "gt" | "le" | "ge" => (kind, 2, "i32"),
        "eqz" => (kind, 1, "i32"),
        "add" | "sub" | "mul" | "div" | "rem" | "and" | "or" | "xor" | "shl" | "shr" | "rotl" | "rotr"
        | "min" | "max" | "copysign" => (kind, 2, kind),
        _ => {
            (words.iter().find(|word| ["i32", "i64", "f32", "f64"].contains(word)).unwrap_or(&kind), 1, kind)
        }
    }
}

fn check(name: &str) {
    let (kind, count, result) = signature(name);
    let values = edge_values(kind);
    let (mut text, mut calls) = (String::new(), Vec::<Call>::new());
    let mut add = |operands: String, firsts: &[Val], seconds: &[Val]| {
        let export = format!("{name}#{}", calls.len());
        text += &format!(
            "(func (export \"{export}\") (param {kind} {kind}) (result {result}) ({name} {operands}))\n"
        );
        for first in firsts {
            calls.extend(seconds.iter().map(|second| (export.clone(), vec![first.clone(), second.clone()])));
        }
    };
    let any = &values[..1];
    for first in forms(kind, 0) {
        if count == 1 {
            add(first, &values, any);
            continue;
        }
        for second in forms(kind, 1) {
            add(format!("{first} {second}"), &values, &values);
        }
        for value in &values {
            add(format!("{first} {}", constant(value)), &values, any);
            add(format!("{} {first}", constant(value)), &values, any);
        }
    }
    // Lua works these out as it compiles.
    for (first, second) in values.iter().zip(values.iter().cycle().skip(3)) {
        add(constant(first) + &if count == 2 { constant(second) } else { String::new() }, any, any);
    }
    let results = compare(&format!("(module {text})"), &calls);
    assert!(results.iter().any(|result| *result != results[0]), "{name} always gives {}", results[0]);
}

#[test]
fn each_numeric_instruction_agrees_on_edge_values() {
    let names = instructions(include_str!("../../src/numeric.rs"));
    assert!(names.len() > 120, "{names:?}");
    names.iter().for_each(|name| check(name));
}
