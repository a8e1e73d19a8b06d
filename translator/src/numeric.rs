//! Constants, arithmetic, comparisons and conversions. Lua folds the parts of a template that are constant.

use wasmparser::Operator::{self, *};

use crate::code::{Form, Value};
use crate::stack::Stack;

#[derive(PartialEq)]
enum Kind {
    Exact,
    Loose,
    Test,
    MayTrap,
}
use Kind::*;

pub fn knows(operator: &Operator) -> bool {
    constant(operator).is_some() || rule(operator).is_some()
}

/// Translates the instruction if it is a numeric one.
pub fn translate(stack: &mut Stack, operator: &Operator) -> bool {
    if let Some(value) = constant(operator) {
        stack.push(value);
        return true;
    }
    let Some((kind, template)) = shortcut(stack, operator).or_else(|| rule(operator)) else { return false };
    let count = ["{a", "{b", "{c"].iter().filter(|operand| template.contains(*operand)).count();
    let value = stack.expand(count, template);
    match kind {
        Exact => stack.push(value),
        Loose => stack.push(Value { form: Form::Loose, ..value }),
        Test => stack.push(Value { form: Form::Test, ..value }),
        MayTrap => stack.push_effect(value.code),
    }
    true
}

fn constant(operator: &Operator) -> Option<Value> {
    Some(match *operator {
        I32Const { value } => Value::i32(value),
        I64Const { value } => Value::i64(value),
        F32Const { value } => Value::float(f32::from(value).into()),
        F64Const { value } => Value::float(value.into()),
        _ => return None,
    })
}

/// Cheaper templates for operands of certain forms.
fn shortcut(stack: &mut Stack, operator: &Operator) -> Option<(Kind, &'static str)> {
    let is = |from_top, form| stack.peek(from_top).form == form;
    let both_tests = || is(0, Form::Test) && is(1, Form::Test);
    Some(match operator {
        I32Eqz if is(0, Form::Test) => (Test, "not {a:test}"),
        I32And if both_tests() => (Test, "{a:test} and {b:test}"),
        I32Or if both_tests() => (Test, "{a:test} or {b:test}"),
        I32Xor | I32Ne if both_tests() => (Test, "{a:test}~={b:test}"),
        I32Or if is(0, Form::Loose) || is(1, Form::Loose) => (Loose, "{a:loose}|{b:loose}"),
        // `~x` is then a small negative number, so an address that adds it needs no mask.
        I32Xor if is(0, Form::I32(-1)) || is(0, Form::Loose) || is(1, Form::Loose) => {
            (Loose, "{a:loose}~{b:loose}")
        }
        // Only the low bits of the product count, and in Lua it is faster than a shift.
        I32Shl => {
            let Form::I32(count) = stack.peek(0).form else { return None };
            stack.pop();
            stack.push(Value::i64(1 << (count & 31)));
            (Loose, "{a:loose}*{b}")
        }
        _ => return None,
    })
}

fn rule(operator: &Operator) -> Option<(Kind, &'static str)> {
    Some(match operator {
        Select | TypedSelect { .. } => (Exact, "{c:test} and {a} or {b}"),

        I32Eqz | I64Eqz => (Test, "{a}==0"),
        I32Eq | I64Eq | F32Eq | F64Eq => (Test, "{a}=={b}"),
        I32Ne | I64Ne | F32Ne | F64Ne => (Test, "{a}~={b}"),
        I32LtU | I64LtS | F32Lt | F64Lt => (Test, "{a}<{b}"),
        I32GtU | I64GtS | F32Gt | F64Gt => (Test, "{a}>{b}"),
        I32LeU | I64LeS | F32Le | F64Le => (Test, "{a}<={b}"),
        I32GeU | I64GeS | F32Ge | F64Ge => (Test, "{a}>={b}"),
        I32LtS => (Test, "{a}~0x80000000<{b}~0x80000000"),
        I32GtS => (Test, "{a}~0x80000000>{b}~0x80000000"),
        I32LeS => (Test, "{a}~0x80000000<={b}~0x80000000"),
        I32GeS => (Test, "{a}~0x80000000>={b}~0x80000000"),
        I64LtU => (Test, "{a}~1<<63<{b}~1<<63"),
        I64GtU => (Test, "{a}~1<<63>{b}~1<<63"),
        I64LeU => (Test, "{a}~1<<63<={b}~1<<63"),
        I64GeU => (Test, "{a}~1<<63>={b}~1<<63"),

        I32Add => (Loose, "{a:loose}+{b:loose}"),
        I32Sub => (Loose, "{a:loose}-{b:loose}"),
        I32Mul => (Loose, "{a:loose}*{b:loose}"),
        I32DivU => (MayTrap, "{a}//{b}"),
        I32RemU => (MayTrap, "{a}%{b}"),
        I32DivS => (MayTrap, "divide({a:signed},{b:signed},-0x80000000)&0xffffffff"),
        I32RemS => (MayTrap, "fmod({a:signed},{b:signed})&0xffffffff"),
        I32And => (Exact, "{a:loose}&{b}"),
        I32Or | I64Or => (Exact, "{a}|{b}"),
        I32Xor | I64Xor => (Exact, "{a}~{b}"),
        I32Shl => (Loose, "{a:loose}<<({b:loose}&31)"),
        I32ShrU => (Exact, "{a}>>({b:loose}&31)"),
        I32ShrS => (Loose, "{a:signed}//(1<<({b:loose}&31))"),
        I32Rotl => (Loose, "{a}*0x100000001>>32-({b:loose}&31)"),
        I32Rotr => (Loose, "{a}*0x100000001>>({b:loose}&31)"),
        I32Clz => (Exact, "leading_zeros({a})-32"),
        I32Ctz => (Exact, "trailing_zeros({a:loose}|1<<32)"),
        I32Popcnt | I64Popcnt => (Exact, "ones({a})"),

        I64Add | F64Add => (Exact, "{a}+{b}"),
        I64Sub | F64Sub => (Exact, "{a}-{b}"),
        I64Mul | F64Mul => (Exact, "{a}*{b}"),
        I64DivU => (MayTrap, "divide_unsigned({a},{b})"),
        I64RemU => (MayTrap, "{a}-divide_unsigned({a},{b})*{b}"),
        I64DivS => (MayTrap, "divide({a},{b},1<<63)"),
        I64RemS => (MayTrap, "fmod({a},{b})"),
        I64And => (Exact, "{a}&{b}"),
        I64Shl => (Exact, "{a}<<({b}&63)"),
        I64ShrU => (Exact, "{a}>>({b}&63)"),
        I64ShrS => (Exact, "{a}<0 and ~(~{a}>>({b}&63)) or {a}>>({b}&63)"),
        I64Rotl => (Exact, "{a}<<({b}&63)|{a}>>(-{b}&63)"),
        I64Rotr => (Exact, "{a}>>({b}&63)|{a}<<(-{b}&63)"),
        I64Clz => (Exact, "leading_zeros({a})"),
        I64Ctz => (Exact, "trailing_zeros({a})"),

        F64Div => (Exact, "{a}/{b}"),
        F64Sqrt => (Exact, "sqrt({a})"),
        F32Neg | F64Neg => (Exact, "-{a}"),
        // Unlike a negation, the difference is +0 for both zeros.
        F32Abs | F64Abs => (Exact, "{a}>0.0 and {a} or 0.0-{a}"),
        F32Floor | F64Floor => (Exact, "{a}//1.0"),
        F32Ceil | F64Ceil => (Exact, "-(-{a}//1.0)"),
        F32Trunc | F64Trunc => (Exact, "truncate({a})"),
        F32Nearest | F64Nearest => (Exact, "nearest({a})"),
        F32Min | F64Min => (Exact, "minimum({a},{b})"),
        F32Max | F64Max => (Exact, "-minimum(-{a},-{b})"),
        F32Copysign | F64Copysign => (Exact, "copysign({a},{b})"),
        // A double has more than twice the digits of a single, so rounding twice gives the same as once.
        F32Add => (Exact, "single({a}+{b})"),
        F32Sub => (Exact, "single({a}-{b})"),
        F32Mul => (Exact, "single({a}*{b})"),
        F32Div => (Exact, "single({a}/{b})"),
        F32Sqrt => (Exact, "single(sqrt({a}))"),

        I32WrapI64 => (Loose, "{a}"),
        I64ExtendI32U | F64PromoteF32 => (Exact, "{a}"),
        I64ExtendI32S => (Exact, "{a:signed}"),
        I32Extend8S => (Loose, "({a:loose}&0xff~0x80)-0x80"),
        I32Extend16S => (Loose, "({a:loose}&0xffff~0x8000)-0x8000"),
        I64Extend8S => (Exact, "({a}&0xff~0x80)-0x80"),
        I64Extend16S => (Exact, "({a}&0xffff~0x8000)-0x8000"),
        I64Extend32S => (Exact, "({a}&0xffffffff~0x80000000)-0x80000000"),
        F64ConvertI32U | F64ConvertI64S => (Exact, "{a}+0.0"),
        F64ConvertI32S => (Exact, "{a:signed}+0.0"),
        F64ConvertI64U => (Exact, "{a}>=0 and {a}+0.0 or ({a}>>1|{a}&1)*2.0"),
        F32ConvertI32U => (Exact, "single({a})"),
        F32ConvertI32S => (Exact, "single({a:signed})"),
        F32DemoteF64 => (Exact, "single({a})"),
        I32TruncSatF32S | I32TruncSatF64S => (Loose, "saturate({a},-0x80000000,0x7fffffff)"),
        I32TruncSatF32U | I32TruncSatF64U => (Exact, "saturate({a},0,0xffffffff)"),
        I64TruncSatF32S | I64TruncSatF64S => (Exact, "saturate({a},1<<63,~(1<<63))"),
        I64TruncSatF32U | I64TruncSatF64U => (Exact, "saturate_unsigned({a})"),
        I32ReinterpretF32 => (Exact, "bits_of_f32({a})"),
        F32ReinterpretI32 => (Exact, "f32_of_bits({a})"),
        I64ReinterpretF64 => (Exact, "bits_of_f64({a})"),
        F64ReinterpretI64 => (Exact, "f64_of_bits({a})"),
        _ => return None,
    })
}
