//! The grammar and the tokens of Lua 5.4, from sections 3 and 9 of its manual.
//!
//! The source is bytes, since strings and comments need not be UTF-8.

use logos::{Lexer, Logos};
use tightlr::{ErrorKind, Grammar, SyntaxError};

use crate::scan;
use crate::tree::{
    Binary, Block, Exp, ExpKind as E, Field, Function, Key, Name, Stat, StatKind as S, Unary,
};

#[derive(Grammar, Logos)]
#[grammar(
    pub parser Lua;

    label "a statement" = stat return_stat;
    label "an expression" = exp;
    label "an operator" = binary;
    label "a call" = invocation;
    label "an index" = key;
    label "arguments" = arguments;
    label "a name" = Name;
    label "a number" = Numeral;
    label "a string" = String;

    pair "(" ")";
    pair "[" "]";
    pair "{" "}";
    pair "if" "do" "function" "end";
    pair "repeat" "until";

    placeholder exp => |span| { E::Missing.at(span) };
    placeholder Name => { "" };

    left "or";
    left "and";
    left "<" ">" "<=" ">=" "~=" "==";
    left "|";
    left "~";
    left "&";
    left "<<" ">>";
    right "..";
    left "+" "-";
    left "*" "/" "//" "%";
    precedence Unary;
    right "^";

    pub block: Block<'src> = mut all:statement<stat>* last:statement<return_stat>? => {
        all.extend(last);
        all
    };

    statement<X>: Stat<'src> = kind:X => |span| { Stat { kind, span } };

    return_stat: S<'src> = "return" values:separated<exp, ","> ";"? => { S::Return(values) };

    // `f() (g)()` could be two statements. Lua takes it as one: wherever `(` can go on with a call,
    // it does. That is what `#[prefer_shift]` says, here and in `exp`.
    stat: S<'src> =
        | ";" => { S::Empty }
        | targets:list<var> "=" values:list<exp> => { S::Assign(targets, values) }
        | #[prefer_shift("(")] call:call => { S::Call(call) }
        | "::" label:name "::" => { S::Label(label) }
        | "goto" label:name => { S::Goto(label) }
        | "break" => { S::Break }
        | body:do_block => { S::Do(body) }
        | "while" test:exp body:do_block => { S::While(test, body) }
        | "repeat" body:block "until" test:exp => { S::Repeat(body, test) }
        | "if" arms:separated1<(exp "then" block), "elseif"> otherwise:("else" block)? "end"
            => { S::If { arms, otherwise } }
        | "for" name:name "=" from:exp "," to:exp step:("," exp)? body:do_block
            => { S::For { name, from, to, step, body } }
        | "for" names:list<name> "in" values:list<exp> body:do_block
            => { S::ForIn { names, values, body } }
        | "function" path:separated1<name, "."> method:(":" name)? function:function
            => { S::Function { path, method, function } }
        | "local" "function" name:name function:function => { S::LocalFunction(name, function) }
        | "local" names:list<(name ("<" name ">")?)> values:("=" list<exp>)?
            => { S::Local(names, values.unwrap_or_default()) };

    do_block: Block<'src> = "do" block "end";

    function: Function<'src> = "(" (parameters, variadic):parameters ")" body:block "end"
        => { Function { parameters, variadic, body } };

    parameters: (Vec<Name<'src>>, bool) =
        | names:list<name> dots:("," "...")? => { (names, dots.is_some()) }
        | dots:"..."? => { (Vec::new(), dots.is_some()) };

    exp: Exp<'src> =
        | "nil" => |span| { E::Nil.at(span) }
        | "true" => |span| { E::Bool(true).at(span) }
        | "false" => |span| { E::Bool(false).at(span) }
        | "..." => |span| { E::Varargs.at(span) }
        | digits:Numeral => |span| { E::Numeral(digits).at(span) }
        | "function" function:function => |span| { E::Function(function).at(span) }
        | string
        | table
        | #[prefer_shift("(")] prefix
        | a:exp op:binary b:exp => |span| { E::Binary(a, op, b).at(span) }
        | #[prec(Unary)] op:unary a:exp => |span| { E::Unary(op, a).at(span) };

    // Inline, so that the parser need not tell a call that is a statement from one that is a prefix
    // until it has seen what follows.
    #[inline]
    prefix: Exp<'src> = var | call | "(" inner:exp ")" => |span| { E::Parenthesized(inner).at(span) };

    var: Exp<'src> =
        | name:Name => |span| { E::Variable(name).at(span) }
        | table:prefix key:key => |span| { E::Index(table, key).at(span) };

    key: Key<'src> = "[" key:exp "]" => { Key::Computed(key) } | "." key:name => { Key::Named(key) };

    call: Exp<'src> = callee:prefix (method, arguments):invocation
        => |span| { E::Call(callee, method, arguments).at(span) };

    invocation: (Option<Name<'src>>, Vec<Exp<'src>>) = ((":" name)? arguments);

    arguments: Vec<Exp<'src>> = "(" separated<exp, ","> ")" | only:(table | string) => { vec![only] };

    table: Exp<'src> = "{" fields:punctuated<field, ("," | ";")> "}"
        => |span| { E::Table(fields).at(span) };

    field: Field<'src> =
        | "[" key:exp "]" "=" value:exp => { Field::Keyed(key, value) }
        | key:name "=" value:exp => { Field::Named(key, value) }
        | value:exp => { Field::Positional(value) };

    string: Exp<'src> = text:String => |span| { E::String(text).at(span) };

    name: Name<'src> = span @ text:Name => { Name { text, span } };

    #[inline]
    list<X>: Vec<X> = separated1<X, ",">;

    unary: Unary =
        | "not" => { Unary::Not }  | "#" => { Unary::Length }
        | "-" => { Unary::Negate } | "~" => { Unary::BitNot };

    // Inline, so that `exp binary exp` has the precedence of its operator.
    #[inline]
    binary: Binary =
        | "or" => { Binary::Or }          | "and" => { Binary::And }
        | "==" => { Binary::Equal }       | "~=" => { Binary::NotEqual }
        | "<" => { Binary::Less }         | "<=" => { Binary::LessEqual }
        | ">" => { Binary::Greater }      | ">=" => { Binary::GreaterEqual }
        | "|" => { Binary::BitOr }        | "~" => { Binary::BitXor }
        | "&" => { Binary::BitAnd }       | ".." => { Binary::Concat }
        | "<<" => { Binary::ShiftLeft }   | ">>" => { Binary::ShiftRight }
        | "+" => { Binary::Add }          | "-" => { Binary::Subtract }
        | "*" => { Binary::Multiply }     | "/" => { Binary::Divide }
        | "//" => { Binary::FloorDivide } | "%" => { Binary::Modulo }
        | "^" => { Binary::Power };
)]
#[logos(utf8 = false, extras = Vec<SyntaxError>, error = scan::Stray)]
#[logos(skip r"[ \t\n\r\x0b\x0c]+")]
#[logos(skip("--", scan::comment))]
#[logos(skip(br"[\x80-\xff]+", scan::not_ascii))]
#[rustfmt::skip]
pub enum Token<'src> {
    #[regex("[A-Za-z_][A-Za-z0-9_]*", scan::text)]
    Name(&'src str),

    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", scan::numeral)]
    #[regex(r"0[xX]([[:xdigit:]]+\.?[[:xdigit:]]*|\.[[:xdigit:]]+)([pP][+-]?[0-9]+)?", scan::numeral)]
    Numeral(&'src str),

    #[regex("[\"']", scan::short_string)]
    #[regex(r"\[=*\[", scan::long_string)]
    String(&'src [u8]),

    #[token("and")] And,        #[token("break")] Break,    #[token("do")] Do,
    #[token("else")] Else,      #[token("elseif")] ElseIf,  #[token("end")] End,
    #[token("false")] False,    #[token("for")] For,        #[token("function")] Function,
    #[token("goto")] Goto,      #[token("if")] If,          #[token("in")] In,
    #[token("local")] Local,    #[token("nil")] Nil,        #[token("not")] Not,
    #[token("or")] Or,          #[token("repeat")] Repeat,  #[token("return")] Return,
    #[token("then")] Then,      #[token("true")] True,      #[token("until")] Until,
    #[token("while")] While,

    #[token("+")] Plus,         #[token("-")] Minus,        #[token("*")] Star,
    #[token("/")] Slash,        #[token("//")] Slashes,     #[token("%")] Percent,
    #[token("^")] Caret,        #[token("#")] Hash,         #[token("&")] Ampersand,
    #[token("~")] Tilde,        #[token("|")] Bar,          #[token("..")] Dots,
    #[token("<<")] ShiftLeft,   #[token(">>")] ShiftRight,  #[token("...")] Ellipsis,
    #[token("==")] Equal,       #[token("<")] Less,         #[token("<=")] LessEqual,
    #[token("~=")] NotEqual,    #[token(">")] Greater,      #[token(">=")] GreaterEqual,

    #[token("(")] OpenParen,    #[token("[")] OpenBracket,  #[token("{")] OpenBrace,
    #[token(")")] CloseParen,   #[token("]")] CloseBracket, #[token("}")] CloseBrace,
    #[token("=")] Assign,       #[token(",")] Comma,        #[token(";")] Semicolon,
    #[token(".")] Dot,          #[token(":")] Colon,        #[token("::")] Colons,

    /// The parser never gets this one: its callback returns another token.
    #[regex(r"&&|\|\||!=?|([-+*/%]|\.\.)=", foreign)]
    Foreign,
}

/// Reports an operator of another language, and goes on with the one that was meant.
fn foreign<'src>(lexer: &mut Lexer<'src, Token<'src>>) -> Token<'src> {
    let written = scan::text(lexer);
    let (token, meant) = match written {
        "&&" => (Token::And, "and".into()),
        "||" => (Token::Or, "or".into()),
        "!" => (Token::Not, "not".into()),
        "!=" => (Token::NotEqual, "~=".into()),
        _ => (Token::Assign, format!("a = a {} b", written.trim_end_matches('='))),
    };
    scan::complain(lexer, lexer.span(), &format!("Lua has no `{written}`; write `{meant}`"));
    token
}

/// Room for the 200 levels of nesting that Lua itself allows. A tree is dropped by recursion, so
/// there has to be some limit.
const MAX_DEPTH: usize = 2000;

/// The tree of a file, if one could be made, and all that is wrong with the file, in order.
pub fn parse(source: &[u8]) -> (Option<Block<'_>>, Vec<SyntaxError>) {
    let mut tokens = scan::lexer::<Token>(source).spanned();
    let (tree, parser_errors) = Lua::block().max_depth(MAX_DEPTH).parse_repairing(&mut tokens);

    let mut errors = std::mem::take(&mut tokens.extras);
    errors.extend(parser_errors.into_iter().map(SyntaxError::with_lexer_message).map(reworded));
    errors.sort_by_key(|error| error.span().start);
    errors.dedup_by(|next, error| is_echo(source, error, next));
    (tree, errors)
}

/// `//` is an operator, so only the parser can tell that it was probably meant as a comment.
fn reworded(error: SyntaxError) -> SyntaxError {
    if error.found().and_then(|found| found.spelling()) != Some("//") {
        return error;
    }
    SyntaxError::new(error.kind(), "unexpected `//`; a comment starts with `--`", error.span())
}

/// Whether `next` is probably the parser's reaction to a bad token, such as an unclosed string that
/// has swallowed the `)` after it.
fn is_echo(source: &[u8], error: &SyntaxError, next: &SyntaxError) -> bool {
    let between = source.get(error.span().end..next.span().start);
    error.kind() == ErrorKind::Lexer
        && matches!(next.kind(), ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd)
        && between.is_some_and(|between| between.iter().all(u8::is_ascii_whitespace))
}
