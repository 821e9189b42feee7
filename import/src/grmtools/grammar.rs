//! The syntax of a grmtools file, and its tokens.

use crate::notes::Note;
use crate::scanner::{Scanner, Text, is_word, never_closed};
use crate::source::Span;

pub struct File<'a> {
    pub directives: Vec<Directive<'a>>,
    pub rules: Vec<Rule<'a>>,
    /// The second `%%` and the Rust code after it.
    pub programs: Option<Text<'a>>,
}

pub struct Directive<'a> {
    pub span: Span,
    /// With its `%`.
    pub name: Text<'a>,
    pub arguments: Vec<Text<'a>>,
}

pub struct Rule<'a> {
    pub name: Text<'a>,
    pub ty: Option<Text<'a>>,
    pub alternatives: Vec<Alternative<'a>>,
}

pub struct Alternative<'a> {
    pub span: Span,
    /// Names and quoted tokens.
    pub symbols: Vec<Text<'a>>,
    pub prec: Option<Text<'a>>,
    pub action: Option<Text<'a>>,
}

#[derive(tightlr::Grammar)]
#[grammar(
    pub parser Grmtools;

    label "a directive" = Directive Setting;
    label "a name" = Name;
    label "a quoted token" = Quoted;
    label "code in braces" = Code;
    label "Rust code" = Rust;
    label "a second `%%`" = Programs;

    pub file: File<'a> = directives:directive* "%%" rules:rule* programs:Programs? => {
        File { directives, rules, programs }
    };

    directive: Directive<'a> =
        | name:Directive arguments:(symbol | Code)* => |span| { Directive { span, name, arguments } }
        | name:Setting value:Rust => |span| { Directive { span, name, arguments: vec![value] } };

    rule: Rule<'a> = name:Name ty:("->" Rust)? ":" alternatives:separated1<alternative, "|"> ";" => {
        Rule { name, ty, alternatives }
    };

    alternative: Alternative<'a> =
        | symbols:symbols prec:("%prec" symbol)? action:Code? => |span| {
            Alternative { span, symbols, prec, action }
        }
        | mut symbols:symbols "%prec" prec:symbol more:symbol+ action:Code? => |span| {
            symbols.extend(more);
            Alternative { span, symbols, prec: Some(prec), action }
        };

    symbols: Vec<Text<'a>> = symbol* | "%empty" => { Vec::new() };

    symbol: Text<'a> = Name | Quoted;
)]
pub enum Token<'a> {
    Directive(Text<'a>),
    /// A directive whose argument is the rest of its line.
    Setting(Text<'a>),
    Name(Text<'a>),
    Quoted(Text<'a>),
    Code(Text<'a>),
    Rust(Text<'a>),
    Programs(Text<'a>),
    #[token("%%")]
    Separator,
    #[token("%empty")]
    Empty,
    #[token("%prec")]
    Prec,
    #[token("->")]
    Arrow,
    #[token(":")]
    Colon,
    #[token("|")]
    Bar,
    #[token(";")]
    Semicolon,
}

#[derive(Default)]
pub struct Lexer {
    in_rules: bool,
    /// If Rust code comes next, the test for its end.
    rust_ends: Option<fn(&str) -> bool>,
}

impl Lexer {
    pub fn token<'a>(&mut self, scanner: &mut Scanner<'a>) -> Result<Option<Token<'a>>, Note> {
        if let Some(is_end) = self.rust_ends.take() {
            return Ok(Some(Token::Rust(scanner.rust_until(is_end)?)));
        }
        let (start, rest) = (scanner.at, scanner.rest());
        Ok(Some(match () {
            _ if rest.starts_with("%%") && self.in_rules => {
                Token::Programs(scanner.take(rest.len()))
            }
            _ if scanner.eat("%%") => {
                self.in_rules = true;
                Token::Separator
            }
            _ if scanner.eat("->") => {
                self.rust_ends = Some(|rest| rest.starts_with(':') && !rest.starts_with("::"));
                Token::Arrow
            }
            _ if scanner.eat(":") => Token::Colon,
            _ if scanner.eat("|") => Token::Bar,
            _ if scanner.eat(";") => Token::Semicolon,
            _ if scanner.eat("%") => {
                scanner.take_while(|c| is_word(c) || c == '-');
                self.directive(scanner.since(start))
            }
            _ if rest.starts_with('{') => Token::Code(scanner.rust_brackets()?),
            _ if rest.starts_with(['\'', '"']) => Token::Quoted(quoted(scanner)?),
            _ if rest.starts_with(is_name) => Token::Name(scanner.take_while(is_name)),
            _ => return Err(scanner.unexpected()),
        }))
    }

    fn directive<'a>(&mut self, name: Text<'a>) -> Token<'a> {
        match name.text {
            "%empty" => Token::Empty,
            "%prec" => Token::Prec,
            "%actiontype" | "%parse-param" | "%parse-generics" => {
                self.rust_ends =
                    Some(|rest| rest.chars().take_while(|c| c.is_whitespace()).any(|c| c == '\n'));
                Token::Setting(name)
            }
            _ => Token::Directive(name),
        }
    }
}

fn is_name(c: char) -> bool {
    is_word(c) || c == '.'
}

/// A quoted token has no escapes, and at least one character, which can be the quote itself. The
/// text of `%epp` can have an escaped quote.
fn quoted<'a>(scanner: &mut Scanner<'a>) -> Result<Text<'a>, Note> {
    let mut characters = scanner.rest().char_indices().take_while(|&(_, c)| c != '\n');
    let quote = characters.next().map(|(_, quote)| quote);
    let is_escaped = |at: usize| {
        let (before, after) = scanner.rest().split_at(at);
        before.ends_with('\\') && after[1..].starts_with(|c| is_word(c) || Some(c) == quote)
    };
    let end = characters.skip(1).find(|&(at, c)| Some(c) == quote && !is_escaped(at));
    let (end, _) = end.ok_or_else(|| never_closed(scanner.at, "quote"))?;
    Ok(scanner.take(end + 1))
}
