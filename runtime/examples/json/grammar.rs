//! The tokens and the grammar of JSON.

use std::borrow::Cow;
use std::fmt;

use logos::{Lexer, Logos};
use tightlr::{Grammar, SyntaxError};

use crate::string::{self, StringError};
use crate::value::Value;

#[derive(Logos, Grammar)]
#[logos(skip r"[ \t\n\r]+", error = LexError)]
#[grammar(
    pub parser Json;

    label "a value" = value;
    label "a string" = String;
    label "a number" = Number;
    pair "[" "]";
    pair "{" "}";

    pub value: Value<'src> =
        | "null" => { Value::Null }
        | "true" => { Value::Bool(true) }
        | "false" => { Value::Bool(false) }
        | digits:Number => { Value::Number(digits) }
        | text:String => { Value::String(text) }
        | "[" items:separated<value, ","> "]" => { Value::Array(items) }
        | "{" members:separated<(String ":" value), ","> "}" => { Value::Object(members) };
)]
#[rustfmt::skip]
pub enum Token<'src> {
    #[token("null")] Null,
    #[token("true")] True,
    #[token("false")] False,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number(&'src str),
    #[regex("\"", read_string)] String(Cow<'src, str>),

    /// What JavaScript allows and JSON does not. Each callback fails, so this is never a token.
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |_| refuse(LexError::Word))]
    #[regex("/[/*]", |_| refuse(LexError::Comment))]
    #[token("'", |_| refuse(LexError::SingleQuote))]
    JavaScript,
}

/// The parser's stack is on the heap, but a `Value` is printed and dropped by recursion. A level of
/// arrays or objects keeps one to five symbols waiting, so this allows at least 200 levels.
const MAX_DEPTH: usize = 1024;

pub fn parse(text: &str) -> Result<Value<'_>, SyntaxError> {
    let parser = Json::value().max_depth(MAX_DEPTH);
    parser.parse(Token::lexer(text).spanned()).map_err(SyntaxError::with_lexer_message)
}

fn refuse(error: LexError) -> Result<(), LexError> {
    Err(error)
}

fn read_string<'src>(lexer: &mut Lexer<'src, Token<'src>>) -> Result<Cow<'src, str>, LexError> {
    let mut rest = lexer.remainder();
    let text = string::read(&mut rest);
    lexer.bump(lexer.remainder().len() - rest.len());
    text.map_err(LexError::String)
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum LexError {
    #[default]
    Unknown,
    Word,
    Comment,
    SingleQuote,
    String(StringError),
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Unknown => f.write_str("this is not JSON"),
            Self::Word => f.write_str("only `true`, `false` and `null` can be without quotes"),
            Self::Comment => f.write_str("JSON has no comments"),
            Self::SingleQuote => f.write_str("strings in JSON have double quotes"),
            Self::String(error) => error.fmt(f),
        }
    }
}
