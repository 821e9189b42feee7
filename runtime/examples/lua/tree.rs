//! The syntax tree. Each statement, expression and name knows the bytes that it came from.

#![allow(dead_code, reason = "a checker builds the tree, and has no more use for it")]

pub type Span = std::ops::Range<usize>;

pub type Block<'src> = Vec<Stat<'src>>;

#[derive(Debug)]
pub struct Name<'src> {
    pub text: &'src str,
    pub span: Span,
}

#[derive(Debug)]
pub struct Stat<'src> {
    pub kind: StatKind<'src>,
    pub span: Span,
}

#[derive(Debug)]
pub enum StatKind<'src> {
    Empty,
    Assign(Vec<Exp<'src>>, Vec<Exp<'src>>),
    Call(Exp<'src>),
    Label(Name<'src>),
    Goto(Name<'src>),
    Break,
    Return(Vec<Exp<'src>>),
    Do(Block<'src>),
    While(Exp<'src>, Block<'src>),
    Repeat(Block<'src>, Exp<'src>),
    If {
        arms: Vec<(Exp<'src>, Block<'src>)>,
        otherwise: Option<Block<'src>>,
    },
    For {
        name: Name<'src>,
        from: Exp<'src>,
        to: Exp<'src>,
        step: Option<Exp<'src>>,
        body: Block<'src>,
    },
    ForIn {
        names: Vec<Name<'src>>,
        values: Vec<Exp<'src>>,
        body: Block<'src>,
    },
    Function {
        path: Vec<Name<'src>>,
        method: Option<Name<'src>>,
        function: Function<'src>,
    },
    LocalFunction(Name<'src>, Function<'src>),
    /// Each name may have an attribute, as in `x <const>`.
    Local(Vec<(Name<'src>, Option<Name<'src>>)>, Vec<Exp<'src>>),
}

#[derive(Debug)]
pub struct Exp<'src> {
    pub kind: Box<ExpKind<'src>>,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExpKind<'src> {
    /// Repair put this where the source has no expression.
    Missing,
    Nil,
    Bool(bool),
    Numeral(&'src str),
    /// As written, with its quotes and escapes.
    String(&'src [u8]),
    Varargs,
    Function(Function<'src>),
    Table(Vec<Field<'src>>),
    Variable(&'src str),
    Index(Exp<'src>, Key<'src>),
    /// With a name, it calls a method.
    Call(Exp<'src>, Option<Name<'src>>, Vec<Exp<'src>>),
    /// Parentheses cut a call down to one value, so they stay in the tree.
    Parenthesized(Exp<'src>),
    Unary(Unary, Exp<'src>),
    Binary(Exp<'src>, Binary, Exp<'src>),
}

/// The `[key]` or the `.name` after a table.
#[derive(Debug)]
pub enum Key<'src> {
    Computed(Exp<'src>),
    Named(Name<'src>),
}

#[derive(Debug)]
pub struct Function<'src> {
    pub parameters: Vec<Name<'src>>,
    pub variadic: bool,
    pub body: Block<'src>,
}

#[derive(Debug)]
pub enum Field<'src> {
    Keyed(Exp<'src>, Exp<'src>),
    Named(Name<'src>, Exp<'src>),
    Positional(Exp<'src>),
}

#[derive(Debug)]
#[rustfmt::skip]
pub enum Unary { Not, Length, Negate, BitNot }

#[derive(Debug)]
#[rustfmt::skip]
pub enum Binary {
    Or, And,
    Less, Greater, LessEqual, GreaterEqual, NotEqual, Equal,
    BitOr, BitXor, BitAnd, ShiftLeft, ShiftRight,
    Concat, Add, Subtract, Multiply, Divide, FloorDivide, Modulo, Power,
}

impl<'src> ExpKind<'src> {
    pub fn at(self, span: Span) -> Exp<'src> {
        Exp { kind: Box::new(self), span }
    }
}

/// `a + b + c + …` and `a.b.c.…` grow deep on the left while the parser's stack stays low, so no
/// limit on nesting holds them back. Dropped by recursion, a long one would overflow the stack.
impl Drop for Exp<'_> {
    fn drop(&mut self) {
        use ExpKind::{Binary, Call, Index, Nil};

        let take = |exp: &mut Self| std::mem::replace(&mut *exp.kind, Nil);
        let mut kind = take(self);
        while let Binary(left, ..) | Index(left, _) | Call(left, ..) = &mut kind {
            kind = take(left);
        }
    }
}
