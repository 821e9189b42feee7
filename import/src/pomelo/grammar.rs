//! The syntax inside a `pomelo!` macro, and its tokens.

use crate::notes::Note;
use crate::rust::{self, Kind};
use crate::scanner::{Scanner, Text, is_word};
use crate::source::Span;

pub enum Entry<'a> {
    Rule(Rule<'a>),
    /// A directive that lists tokens.
    List(Text<'a>, Vec<Text<'a>>),
    /// `%type`, with the attributes of a token, the symbol and its type.
    Type(Vec<Text<'a>>, Text<'a>, Option<Text<'a>>),
    /// Any other directive, with any attributes and its argument.
    Setting(Text<'a>, Vec<Text<'a>>, Option<Text<'a>>),
}

pub struct Rule<'a> {
    pub name: Text<'a>,
    pub items: Vec<Item<'a>>,
    pub prec: Option<Text<'a>>,
    pub action: Option<Text<'a>>,
}

pub struct Item<'a> {
    /// Several for `A|B`.
    pub symbols: Vec<Text<'a>>,
    pub is_optional: bool,
    /// With its parentheses.
    pub pattern: Option<Text<'a>>,
}

#[derive(tightlr::Grammar)]
#[grammar(
    pub parser Pomelo;

    label "a directive" = List Setting CodeSetting "%type";
    label "a name" = Name;
    label "an attribute" = Attribute;
    label "a pattern in parentheses" = Pattern;
    label "code in braces" = Code;
    label "Rust code" = Rust;

    pub file: Vec<(Span, Entry<'a>)> = located*;

    located: (Span, Entry<'a>) = entry:entry => |span| { (span, entry) };

    entry: Entry<'a> =
        | name:Name "::=" items:item* prec:("[" Name "]")? action:ending => {
            Entry::Rule(Rule { name, items, prec, action })
        }
        | name:List tokens:Name* ";" => { Entry::List(name, tokens) }
        | "%type" attributes:Attribute* symbol:Name ty:Rust? ";" => {
            Entry::Type(attributes, symbol, ty)
        }
        | name:Setting attributes:Attribute* value:Rust? ";" => {
            Entry::Setting(name, attributes, value)
        }
        | name:CodeSetting code:Code ";"? => { Entry::Setting(name, Vec::new(), Some(code)) };

    ending: Option<Text<'a>> = code:Code ";"? => { Some(code) } | ";" => { None };

    item: Item<'a> = symbols:separated1<Name, "|"> mark:"?"? pattern:Pattern? => {
        Item { symbols, is_optional: mark.is_some(), pattern }
    };
)]
pub enum Token<'a> {
    List(Text<'a>),
    Setting(Text<'a>),
    CodeSetting(Text<'a>),
    Name(Text<'a>),
    Attribute(Text<'a>),
    Pattern(Text<'a>),
    Code(Text<'a>),
    Rust(Text<'a>),
    #[token("%type")]
    Type,
    #[token("::=")]
    Arrow,
    #[token(";")]
    Semicolon,
    #[token("|")]
    Bar,
    #[token("?")]
    Question,
    #[token("[")]
    LeftBracket,
    #[token("]")]
    RightBracket,
}

/// What the lexer is in the middle of.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Lexer {
    #[default]
    Grammar,
    /// A rule's right side. Its `;` may be left out where no rule follows.
    Rule,
    /// `%type`, before the symbol.
    TypeHead,
    /// The argument of a directive, which is Rust up to a `;`.
    Argument,
}

impl Lexer {
    pub fn token<'a>(&mut self, scanner: &mut Scanner<'a>) -> Result<Option<Token<'a>>, Note> {
        let (start, rest) = (scanner.at, scanner.rest());
        let before = *self;
        let (token, next) = match rust::piece(rest) {
            _ if scanner.eat(";") => (Token::Semicolon, Self::Grammar),
            _ if scanner.eat("#") => {
                scanner.take_while(char::is_whitespace);
                if !scanner.rest().starts_with('[') {
                    return Err(Note::error(start..start + 1, "expected `[` after this `#`"));
                }
                scanner.rust_brackets()?;
                (Token::Attribute(scanner.since(start)), before)
            }
            _ if before == Self::Argument => {
                (Token::Rust(scanner.rust_until(|rest| rest.starts_with(';'))?), Self::Grammar)
            }
            Some((Kind::Word, length)) if before == Self::TypeHead => {
                (Token::Name(scanner.take(length)), Self::Argument)
            }
            Some((Kind::Word, length)) => (Token::Name(scanner.take(length)), before),
            _ if before == Self::Rule && rest.starts_with('%') => (Token::Semicolon, Self::Grammar),
            _ if scanner.eat("%") => directive(scanner)?,
            _ if scanner.eat("::") => {
                scanner.take_while(char::is_whitespace);
                (
                    scanner.eat("=").then_some(Token::Arrow).ok_or_else(|| scanner.unexpected())?,
                    Self::Rule,
                )
            }
            _ if scanner.eat("|") => (Token::Bar, before),
            _ if scanner.eat("?") => (Token::Question, before),
            _ if scanner.eat("[") => (Token::LeftBracket, before),
            _ if scanner.eat("]") => (Token::RightBracket, before),
            _ if rest.starts_with('(') => (Token::Pattern(scanner.rust_brackets()?), before),
            _ if rest.starts_with('{') => (Token::Code(scanner.rust_brackets()?), Self::Grammar),
            _ => return Err(scanner.unexpected()),
        };
        *self = next;
        Ok(Some(token))
    }
}

fn directive<'a>(scanner: &mut Scanner<'a>) -> Result<(Token<'a>, Lexer), Note> {
    scanner.skip_blanks()?;
    let name = scanner.take_while(is_word);
    Ok(match name.text {
        "type" => (Token::Type, Lexer::TypeHead),
        "left" | "right" | "nonassoc" | "fallback" | "token_class" | "wildcard" => {
            (Token::List(name), Lexer::Grammar)
        }
        "include" | "syntax_error" | "parse_fail" | "stack_overflow" => {
            (Token::CodeSetting(name), Lexer::Grammar)
        }
        "module" | "default_type" | "extra_argument" | "error" | "start_symbol" | "token"
        | "parser" | "extra_token" | "stack_size" | "verbose" => {
            (Token::Setting(name), Lexer::Argument)
        }
        word => return Err(Note::error(name.span(), format!("pomelo has no directive `%{word}`"))),
    })
}
