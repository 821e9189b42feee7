//! The output: a Rust module with a tightlr grammar in it.
//!
//! The model has the structure that printing and [analysis](crate::analysis) need. Everything
//! else, such as types, patterns and code, is Rust text. Names have no `r#`.

use tightlr_tables::grammar::Associativity;

use crate::source::Span;

/// The parts are printed with a blank line between them.
#[derive(Clone, Debug, Default)]
pub struct Module {
    pub parts: Vec<Part>,
}

#[derive(Clone, Debug)]
pub enum Part {
    /// Lines of text, without comment markers.
    Comment(Vec<String>),
    /// Rust items, which are printed as they are.
    Rust(String),
    Grammar(Box<Grammar>),
}

/// Lines of text, without comment markers.
#[derive(Clone, Debug, Default)]
pub struct Comments {
    /// Above the thing.
    pub before: Vec<String>,
    /// At the end of its line, or below it if they are many or long.
    pub after: Vec<String>,
}

#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// Whole lines above the macro call or the enum, such as `#[allow(…)]` and doc comments.
    pub outer_attributes: Vec<String>,
    /// Whole lines above the `parser` line.
    pub attributes: Vec<String>,
    /// The `parser` line without its `;`, such as `pub parser Grammar<'a>(names: &mut Names)`.
    pub header: String,
    pub token_type: TokenType,
    pub tokens: Vec<Token>,
    pub declarations: Vec<Declaration>,
}

#[derive(Clone, Debug)]
pub enum TokenType {
    /// A type that is defined elsewhere, so the grammar is a `grammar!` with a `tokens` block.
    Existing(String),
    /// An enum that derives the grammar.
    Derived {
        /// What it derives besides `tightlr::Grammar`.
        derives: Vec<String>,
        /// Such as `pub enum Token<'input>`.
        header: String,
    },
}

impl Default for TokenType {
    fn default() -> Self {
        Self::Existing(String::new())
    }
}

#[derive(Clone, Debug, Default)]
pub struct Token {
    pub comments: Comments,
    /// Attributes of the variant. A spelling adds `#[token("…")]`, unless one of these is that.
    pub attributes: Vec<String>,
    pub name: String,
    /// The type of its value.
    pub payload: Option<String>,
    /// Not quoted or escaped.
    pub spelling: Option<String>,
    /// What follows `matches` in a `tokens` block, such as `Tok::Num(n) => { n }`.
    pub matches: Option<String>,
}

#[derive(Clone, Debug)]
pub enum Declaration {
    /// Lines of text, without comment markers.
    Comment(Vec<String>),
    /// A declaration that does not affect the automaton, with its `;`, such as `type Error = E;`.
    Other(String),
    Level(Level),
    Rule(Rule),
}

/// A precedence line.
#[derive(Clone, Debug)]
pub struct Level {
    pub comments: Comments,
    pub attributes: Vec<String>,
    pub associativity: Associativity,
    /// Each is a name or a spelling.
    pub members: Vec<Atom>,
}

#[derive(Clone, Debug, Default)]
pub struct Rule {
    /// Where it is in the source, for notes.
    pub span: Span,
    pub comments: Comments,
    /// Whole lines, such as `#[allow(…)]` and doc comments.
    pub attributes: Vec<String>,
    pub inline: bool,
    /// Such as `pub`. It makes the rule an entry point.
    pub visibility: Option<String>,
    pub name: String,
    pub parameters: Vec<String>,
    pub ty: Option<String>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug, Default)]
pub struct Alternative {
    /// Where it is in the source, for notes.
    pub span: Span,
    pub comments: Comments,
    /// Attributes other than the two below.
    pub attributes: Vec<String>,
    pub prec: Option<Atom>,
    pub prefer_shift: Vec<Atom>,
    pub items: Vec<Item>,
    /// Without one, an empty alternative is printed as `=> {}`.
    pub action: Option<Action>,
}

#[derive(Clone, Debug, Default)]
pub struct Action {
    /// The name in `=> |span|`.
    pub span_name: Option<String>,
    /// The inside of the block, without its braces.
    pub code: String,
}

#[derive(Clone, Debug)]
pub struct Item {
    /// The name in `at @ item`.
    pub span_name: Option<String>,
    /// The pattern in `pattern:item`.
    pub pattern: Option<String>,
    pub atom: Atom,
    pub repeat: Option<Repeat>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Repeat {
    Optional,
    ZeroOrMore,
    OneOrMore,
}

#[derive(Clone, Debug)]
pub enum Atom {
    /// A token, a rule, a parameter, a level or `error`.
    Name(String),
    /// Not quoted or escaped.
    Spelling(String),
    /// A parameterised rule or a built-in list, with its arguments.
    Instance(String, Vec<Item>),
    Group(Vec<Alternative>),
    /// A mid-rule action. `code` is the inside of its block.
    Block {
        ty: Option<String>,
        code: String,
    },
}

impl From<Atom> for Item {
    fn from(atom: Atom) -> Self {
        Self { span_name: None, pattern: None, atom, repeat: None }
    }
}

impl Grammar {
    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.declarations.iter().filter_map(|declaration| match declaration {
            Declaration::Rule(rule) => Some(rule),
            _ => None,
        })
    }

    pub fn levels(&self) -> impl Iterator<Item = &Level> {
        self.declarations.iter().filter_map(|declaration| match declaration {
            Declaration::Level(level) => Some(level),
            _ => None,
        })
    }
}
