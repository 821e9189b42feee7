//! The order of precedence that most programming languages share.

use tightlr_tables::grammar::Associativity;

/// A kind of operator. Later ones bind tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// A form that extends as far to the right as it can: `let x = a in b`, `fun x -> a`.
    Binder,
    /// `a; b`
    Sequence,
    /// `if a then b else c`, `while a do b`
    Branch,
    /// `a if b`, `a where x = b`
    Modifier,
    Comma,
    /// `return a`, `x => a`, `|x| a`
    Jump,
    Assignment,
    /// `a : type`
    Annotation,
    /// `a ? b : c`
    Conditional,
    /// `a <-> b`
    Equivalence,
    /// `a -> b`
    Arrow,
    Range,
    /// `a |> f`
    Pipeline,
    /// `a ?? b`
    Coalescing,
    Or,
    Xor,
    And,
    /// `a join b`
    Join,
    /// The word `not`, which takes a whole comparison.
    Not,
    /// The bitwise operators of C, which are looser than comparisons.
    LooseBitOr,
    LooseBitXor,
    LooseBitAnd,
    Equality,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Concatenation,
    /// `head :: tail`
    Cons,
    Sum,
    Product,
    /// An infix operator that has no convention.
    Unknown,
    /// `a as type`
    Conversion,
    /// `-a`, `(type) a`
    Unary,
    Power,
    /// `await a`, in a language that has a power operator.
    Await,
    /// `f . g`
    Composition,
    /// `f a`
    Application,
    /// `f(a)`, in a language that has `new`.
    Call,
    New,
    /// `a.b`, `a[b]`, `a++`
    Postfix,
}

impl Rank {
    /// How a chain of such operators groups.
    pub fn associativity(self) -> Associativity {
        use Rank::*;
        match self {
            Binder | Sequence | Branch | Jump | Assignment | Annotation | Conditional | Arrow
            | Range | Not | Concatenation | Cons | Unary | Power | Composition | New => {
                Associativity::Right
            }
            _ => Associativity::Left,
        }
    }

    /// Whether languages differ in how a chain of such operators groups.
    pub fn varies(self) -> bool {
        use Rank::*;
        matches!(
            self,
            Sequence
                | Comma
                | Annotation
                | Conditional
                | Equivalence
                | Arrow
                | Range
                | Coalescing
                | Concatenation
                | Cons
                | Unknown
                | Power
                | Composition
        )
    }

    /// The rank that the name of a precedence level suggests, as `UMINUS` does.
    pub fn of_level_name(name: &str) -> Option<Self> {
        match name.to_lowercase().as_str() {
            "unary" | "uminus" | "neg" | "negation" | "prefix" => Some(Self::Unary),
            "app" | "apply" | "application" => Some(Self::Application),
            _ => None,
        }
    }
}
