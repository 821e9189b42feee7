//! Valid inputs that together use every form of the language.

use fastrand::Rng;
use proc_macro2::TokenStream;

use super::laws;
use crate::syntax::Invocation;

const MACRO: &[&str] = &[
    r#"
    /// A query.
    #[algorithm(ielr)] #[layout(coloring, code_reduction)] #[crate_path(::renamed::tightlr)]
    pub(crate) parser Query<'src, T: Clone + 'src, const N: usize = 3>(
        names: &mut Vec<&str>, room: [T; N], log: &dyn Fn(&str) -> u8,
    ) where T: Default;
    type Error = Box<dyn Error + 'src>;
    tokens lexer::Token<'src> {
        Ident(&'src str),
        Comma = ",",
        Star = "*" matches lexer::Token::Op('*'),
        Op(char),
        Pair { key: &'src str, value: <T as Value>::Of },
        Two(u8, fn(&u8) -> u8),
    }
    /// The columns.
    pub columns: Vec<usize> = separated1<column, ",">;
    pub(super) settings: bool =
        all:"*"? at @ mut pairs:wrapped<Op, Pair*> ((a, _), b):(Two Ident) => |span| { all.is_some() };
    pub r#type = punctuated<(Ident | "*" Ident), (",")> Op separated<Two, Op>;
    column: usize = name:Ident => { names.intern(name)? } | error => { return Err(Full) };
    #[inline] #[allow(unused_mut)]
    wrapped<Edge, X>: (X, Option<Edge>) = Edge x:X _:Edge => { (x, None) };
    pub rows: [&'static dyn Iterator<Item = u8>; 2] = rest<Op>;
    rest<X>: [&'static dyn Iterator<Item = X::Of>; 2] = X => { todo!() };
    "#,
    r#"
    #[conflicts(shift_reduce = 1, reduce_reduce = 0)] #[layout(small)]
    parser Statements;
    tokens char {
        Digit(u32) matches c @ '0'..='9' => { c as u32 - 48 },
        Space matches c if c.is_whitespace(),
        If = "if" matches 'i' | 'I',
        Else = "else" matches 'e',
    };
    pub left = If left | If left Else left | tokens | error Space;
    tokens: () = => {} | Digit+ => {};
    #[allow(unused)] parser = Space;
    "#,
    r#"
    #[recovery(yacc, lexer_errors, action_errors)] #[trace]
    parser Soft<T: Into<[u8; { 1 + 1 }]>, const N: usize = { 2 }>(scopes: &mut Scopes) where [T; N]: Sized;
    type Location = Place;
    tokens Token<N> {
        Name(String), Get = "get", Set = b"set", Open = "(", Close = ")", End = ";",
        #[allow(unused)] Byte([u8; N & 1]) matches n if fits::<u8, T>(n) => { [n] },
    }
    label "a name" = Name;
    label "a bracket" = "(" ")";
    label "a statement" = label pair;
    pair "(" "get" ")";
    placeholder Name => { String::new() };
    #[allow(unused)] placeholder label => |span| { 0 };
    fallback Name = "get" Set;
    fallback Byte = End => |token| { token.bytes() };
    pub label: u8 =
        | "(" { scopes.open() } mut all:pair* depth:<u8>{ all.len() } ")" => { depth }
        | #[errok] e:error ";" => { e.index() };
    pair = "get" (name:Name { scopes.see(name) } drop<Byte>)? ";" => {} | "set" label;
    "#,
];

const DERIVE: &[&str] = &[
    r#"
    #[derive(Logos)] #[logos(skip r"\s+")]
    #[grammar(
        pub parser Calc;
        nonassoc "<";
        left "+" "-";
        right Caret error;
        precedence Neg;
        pub expr: i64 =
            | a:expr "<" b:expr => { (a < b).into() }
            | a:expr (Plus | "-") b:expr => { a + b }
            | a:expr Caret b:expr => { a.pow(b) }
            | #[prec(Neg)] "-" a:expr => { -a }
            | "(" expr ")"
            | Num;
    )]
    pub enum Token {
        #[token("<")] Less,
        #[token("+")] Plus,
        #[token("-")] #[token("minus", priority = 3)] Minus,
        #[token(b"^")] Caret = 7,
        #[token("(", |lexer| lexer.bump(1))] #[deprecated] Open,
        #[token(" ", callback = logos::skip)] Space = { 4 } << 1,
        #[token(")")] Close,
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())] Num(i64),
    }
    "#,
    r#"
    #[allow(dead_code)]
    #[grammar(#[algorithm(canonical)] parser Blocks<U>(depth: &mut U) where U: Copy;)]
    #[grammar(
        pub block: Vec<T> = Open statement* Close;
        statement: T =
            | #[prefer_shift(Else)] If s:statement (Else statement)? => { s }
            | #[allow(unused_variables)] (name, value):Let mark => { value }
            | first<Nested, block> => { todo!() };
        #[inline] mark = => |at| { drop(at) } | Bang;
        first<X, Y>: X = x:X Y => { x };
    )]
    enum Token<'src, T: Clone = u8> where T: Default {
        Open, Close, If, Else, Bang, Let { name: &'src str, value: T }, Nested(Box<Self>),
    }
    "#,
];

fn texts(invocation: Invocation) -> &'static [&'static str] {
    if invocation == Invocation::Macro { MACRO } else { DERIVE }
}

pub fn any(invocation: Invocation, rng: &mut Rng) -> TokenStream {
    let texts = texts(invocation);
    texts[rng.usize(..texts.len())].parse().unwrap()
}

#[test]
fn each_sample_gives_a_parser() {
    for invocation in [Invocation::Macro, Invocation::Derive] {
        for text in texts(invocation) {
            assert_eq!(laws::check(&text.parse().unwrap(), invocation), [""; 0], "{text}");
        }
    }
}
