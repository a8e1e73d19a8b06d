//! Loads, stores and globals. `runtime/memory.lua` describes the tables `W`, `F` and `T`.

use wasmparser::MemArg;
use wasmparser::Operator::{self, *};

use crate::code::{Form, Value};
use crate::stack::Stack;

const BYTE: &str = "W[{a:loose}&-4]>>({a:loose}&3)*8&255";
const HALF: &str = "load_half({a:loose})";
const WORD: &str = "W[{a:loose}]";

/// Translates the instruction if it uses the memory or a global.
pub fn translate(stack: &mut Stack, operator: &Operator) -> bool {
    let signed = |load, sign: u32| format!("({load}~{sign})-{sign}");
    match *operator {
        F64Load { memarg } => load(stack, memarg, Form::Exact, "F[{a:loose}]"),
        F32Load { memarg } => load(stack, memarg, Form::Exact, "f32_of_bits(W[{a:loose}])"),
        I64Load { memarg } => load_cell(stack, memarg),
        I32Load { memarg } | I64Load32U { memarg } => load(stack, memarg, Form::Exact, WORD),
        I32Load16U { memarg } | I64Load16U { memarg } => load(stack, memarg, Form::Exact, HALF),
        I32Load8U { memarg } | I64Load8U { memarg } => load(stack, memarg, Form::Exact, BYTE),
        I32Load16S { memarg } => load(stack, memarg, Form::Loose, &signed(HALF, 1 << 15)),
        I32Load8S { memarg } => load(stack, memarg, Form::Loose, &signed(BYTE, 1 << 7)),
        I64Load32S { memarg } => load(stack, memarg, Form::Exact, &signed(WORD, 1 << 31)),
        I64Load16S { memarg } => load(stack, memarg, Form::Exact, &signed(HALF, 1 << 15)),
        I64Load8S { memarg } => load(stack, memarg, Form::Exact, &signed(BYTE, 1 << 7)),

        F64Store { memarg } => store(stack, memarg, "F[{a:loose}]={b}"),
        F32Store { memarg } => store(stack, memarg, "W[{a:loose}]=bits_of_f32({b})"),
        I64Store { memarg } => store_cell(stack, memarg),
        I32Store { memarg } => store(stack, memarg, "W[{a:loose}]={b}"),
        I64Store32 { memarg } => store(stack, memarg, "W[{a:loose}]={b}&0xffffffff"),
        I32Store16 { memarg } | I64Store16 { memarg } => {
            store(stack, memarg, "store_half({a:loose},{b:loose})")
        }
        I32Store8 { memarg } | I64Store8 { memarg } => {
            store(stack, memarg, "store_byte({a:loose},{b:loose})")
        }

        MemoryCopy { .. } => stack.effect(3, "copy({a},{b},{c})"),
        MemoryFill { .. } => stack.effect(3, "fill({a},{b:loose},{c})"),
        MemorySize { .. } => read(stack, 0, Form::Exact, "pages()"),
        MemoryGrow { .. } => {
            stack.evaluate_all(1, |value| value.loads);
            let call = stack.expand(1, "grow({a})");
            stack.push_effect(call.code);
        }
        GlobalGet { global_index } => read(stack, 0, Form::Exact, &format!("g{global_index}")),
        GlobalSet { global_index } => stack.effect(1, &format!("g{global_index}={{a}}")),
        _ => return false,
    }
    true
}

fn read(stack: &mut Stack, count: usize, form: Form, template: &str) {
    let value = stack.expand(count, template);
    stack.push(Value { form, loads: true, ..value });
}

fn add_offset(stack: &mut Stack, from_top: usize, memarg: MemArg) {
    let place = stack.values.len() - 1 - from_top;
    let address = &stack.values[place];
    stack.values[place] = match address.form {
        _ if memarg.offset == 0 => return,
        Form::I32(base) => Value::i64(i64::from(base as u32) + memarg.offset as i64),
        _ => Value {
            code: address.loose().then(&*format!("+{}", memarg.offset)),
            form: Form::Loose,
            depth: address.depth + 1,
            loads: address.loads,
        },
    };
}

fn load(stack: &mut Stack, memarg: MemArg, form: Form, template: &str) {
    add_offset(stack, 0, memarg);
    read(stack, 1, form, template);
}

fn store(stack: &mut Stack, memarg: MemArg, template: &str) {
    add_offset(stack, 1, memarg);
    stack.effect(2, template);
}

fn load_cell(stack: &mut Stack, memarg: MemArg) {
    add_offset(stack, 0, memarg);
    stack.name(0);
    let form = if memarg.align == 3 { Form::Cell(stack.peek(0).loose()) } else { Form::Exact };
    read(stack, 1, form, "W[{a:loose}]|W[{a:loose}+4]<<32");
}

/// Compilers copy and clear floats as i64. Those stay floats, since a change of view is slow.
fn store_cell(stack: &mut Stack, memarg: MemArg) {
    let template = match stack.peek(0).form.clone() {
        Form::Cell(code) if memarg.align == 3 => {
            stack.pop();
            stack.push(Value { code, form: Form::Exact, loads: false, depth: 0 });
            "if T[{b}>>3] then F[{a:loose}]=F[{b}] else W[{a:loose}],W[{a:loose}+4]=W[{b}],W[{b}+4] end"
        }
        Form::I64(0) if memarg.align == 3 => {
            "if T[{a:loose}>>3] then F[{a:loose}]=0.0 else W[{a:loose}]=0 W[{a:loose}+4]=0 end"
        }
        Form::I64(bits) if memarg.align == 3 && is_likely_float(f64::from_bits(bits as u64)) => {
            stack.pop();
            stack.push(Value::float(f64::from_bits(bits as u64)));
            "F[{a:loose}]={b}"
        }
        _ => "W[{a:loose}]={b}&0xffffffff W[{a:loose}+4]={b}>>32",
    };
    store(stack, memarg, template);
}

fn is_likely_float(value: f64) -> bool {
    value.abs() > 1e-100
}
