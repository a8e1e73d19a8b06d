//! Lua expressions and statements, with the variables and functions that they name.
//!
//! An i64 is a Lua integer, and an f64 or f32 a Lua float. An i32 is *exact* if it lies in 0..2^32, and
//! *loose* if only its low 32 bits count. Sums and products stay loose until something needs them exact.

/// A function's parameters, then its locals, then the temporaries of the translation.
pub type Variable = u32;
pub type Label = u32;

#[derive(Clone, PartialEq)]
pub enum Piece {
    Text(String),
    Read {
        variable: Variable,
        exact: bool,
    },
    Function(u32),
    /// The table's functions of one type.
    Table(u32),
}

#[derive(Clone, Default, PartialEq)]
pub struct Code(pub Vec<Piece>);

impl Code {
    pub fn text(text: impl Into<String>) -> Self {
        Self(vec![Piece::Text(text.into())])
    }

    pub fn then(mut self, more: impl Into<Code>) -> Self {
        self.0.extend(more.into().0);
        self
    }

    pub fn within(self, before: &str, after: &str) -> Self {
        Self::text(before).then(self).then(after)
    }

    pub fn reads(&self) -> impl Iterator<Item = (Variable, bool)> {
        self.0.iter().filter_map(|piece| match *piece {
            Piece::Read { variable, exact } => Some((variable, exact)),
            _ => None,
        })
    }
}

impl From<&str> for Code {
    fn from(text: &str) -> Self {
        Self::text(text)
    }
}

#[derive(Clone, PartialEq)]
pub enum Form {
    Exact,
    Loose,
    /// A Lua boolean that stands for 0 or 1.
    Test,
    Variable(Variable),
    I32(i32),
    I64(i64),
    Float,
    /// An i64 that is loaded from this address.
    Cell(Code),
}

/// An operand that has not been evaluated yet.
#[derive(Clone)]
pub struct Value {
    pub code: Code,
    pub form: Form,
    /// Whether a store or a call may change it.
    pub loads: bool,
    /// Of the expression's tree. Names and numbers have 0.
    pub depth: u32,
}

impl Value {
    fn leaf(code: Code, form: Form) -> Self {
        Self { code, form, loads: false, depth: 0 }
    }

    pub fn variable(variable: Variable) -> Self {
        Self::leaf(Code(vec![Piece::Read { variable, exact: true }]), Form::Variable(variable))
    }

    pub fn i32(value: i32) -> Self {
        Self::leaf(integer((value as u32).into()), Form::I32(value))
    }

    pub fn i64(value: i64) -> Self {
        Self::leaf(integer(value), Form::I64(value))
    }

    pub fn float(value: f64) -> Self {
        let text = match value {
            _ if value.is_nan() => format!("f64_of_bits({:#x})", value.to_bits()),
            _ if value.is_sign_negative() => format!("({value:?})"),
            _ => format!("{value:?}"),
        };
        Self::leaf(Code::text(text.replace("inf", "1e999")), Form::Float)
    }

    /// The code in a form that can stand beside any operator.
    fn operand(&self) -> Code {
        if self.depth == 0 { self.code.clone() } else { self.code.clone().within("(", ")") }
    }

    pub fn exact(&self) -> Code {
        match self.form {
            Form::Loose => self.operand().within("(", "&0xffffffff)"),
            Form::Test => self.operand().within("(", " and 1 or 0)"),
            _ => self.operand(),
        }
    }

    pub fn loose(&self) -> Code {
        match self.form {
            Form::Variable(variable) => Code(vec![Piece::Read { variable, exact: false }]),
            // So that the sum of an address and a negative step needs no mask.
            Form::I32(value) => integer(value.into()),
            Form::Loose => self.operand(),
            _ => self.exact(),
        }
    }

    pub fn signed(&self) -> Code {
        match self.form {
            Form::I32(value) => integer(value.into()),
            _ => self.exact().within("((", "~0x80000000)-0x80000000)"),
        }
    }

    pub fn test(&self) -> Code {
        if self.form == Form::Test { self.operand() } else { self.exact().within("(", "~=0)") }
    }
}

pub fn integer(value: i64) -> Code {
    Code::text(match value {
        i64::MIN => format!("{value:#x}"),
        _ if value < 0 => format!("({value})"),
        _ => value.to_string(),
    })
}

pub enum Statement {
    /// A loose value is masked only if some later use needs it exact. One without effects may be dropped.
    Assign {
        variable: Variable,
        value: Code,
        loose: bool,
        effects: bool,
    },
    Effect(Code),
    Label(Label),
    Jump {
        condition: Option<Code>,
        label: Label,
    },
    Return(Code),
    Trap,
}

impl Statement {
    pub fn code(&self) -> Option<&Code> {
        match self {
            Self::Assign { value: code, .. } | Self::Effect(code) | Self::Return(code) => Some(code),
            Self::Jump { condition, .. } => condition.as_ref(),
            Self::Label(_) | Self::Trap => None,
        }
    }
}
