//! The syntax of a Lemon file, and its tokens.

use crate::c;
use crate::notes::Note;
use crate::scanner::{Scanner, Text, is_word, never_closed};
use crate::source::Span;

pub enum Entry<'a> {
    Rule {
        name: Text<'a>,
        has_alias: bool,
        items: Vec<Item<'a>>,
    },
    /// Code or a precedence mark. It belongs to the last rule, whatever is in between.
    Action(Text<'a>),
    Prec(Text<'a>),
    /// A directive that lists tokens.
    List(Text<'a>, Vec<Text<'a>>),
    /// `%type`, with the symbol and its type.
    Type(Text<'a>, Text<'a>),
    /// Any other directive, with its last argument.
    Setting(Text<'a>, Text<'a>),
}

pub struct Item<'a> {
    /// Several for `A|B`.
    pub symbols: Vec<Text<'a>>,
    pub has_alias: bool,
}

#[derive(tightlr::Grammar)]
#[grammar(
    pub parser Lemon;

    label "a directive" = List Setting "%type" "%destructor";
    label "a name" = Name;
    label "code in braces" = Code;
    label "a string" = String;

    pub file: Vec<(Span, Entry<'a>)> = located*;

    located: (Span, Entry<'a>) = entry:entry => |span| { (span, entry) };

    entry: Entry<'a> =
        | name:Name alias:alias? "::=" items:item* "." => {
            Entry::Rule { name, has_alias: alias.is_some(), items }
        }
        | code:Code => { Entry::Action(code) }
        | "[" token:Name "]" => { Entry::Prec(token) }
        | name:List tokens:("|"? Name)* "." => { Entry::List(name, tokens) }
        | "%type" symbol:Name ty:value => { Entry::Type(symbol, ty) }
        | name:"%destructor" Name code:value => { Entry::Setting(name, code) }
        | name:Setting value:value => { Entry::Setting(name, value) };

    item: Item<'a> = symbols:separated1<Name, "|"> alias:alias? => {
        Item { symbols, has_alias: alias.is_some() }
    };

    alias = "(" Name ")";

    value: Text<'a> = Name | Code | String;
)]
pub enum Token<'a> {
    List(Text<'a>),
    Setting(Text<'a>),
    Name(Text<'a>),
    Code(Text<'a>),
    String(Text<'a>),
    #[token("%destructor")]
    Destructor(Text<'a>),
    #[token("%type")]
    Type,
    #[token("::=")]
    Arrow,
    #[token(".")]
    Dot,
    #[token("|")]
    Bar,
    #[token("(")]
    LeftParen,
    #[token(")")]
    RightParen,
    #[token("[")]
    LeftBracket,
    #[token("]")]
    RightBracket,
}

/// The directives that take one value, separated by spaces.
const SETTINGS: &str = "code default_destructor default_type extra_argument extra_context free \
    include name parse_accept parse_failure realloc stack_overflow stack_size stack_size_limit \
    start_symbol syntax_error token_destructor token_prefix token_type";

pub fn token<'a>(scanner: &mut Scanner<'a>) -> Result<Option<Token<'a>>, Note> {
    let (start, rest) = (scanner.at, scanner.rest());
    Ok(Some(match () {
        _ if scanner.eat("::=") => Token::Arrow,
        _ if scanner.eat(".") => Token::Dot,
        _ if scanner.eat("|") || scanner.eat("/") => Token::Bar,
        _ if scanner.eat("(") => Token::LeftParen,
        _ if scanner.eat(")") => Token::RightParen,
        _ if scanner.eat("[") => Token::LeftBracket,
        _ if scanner.eat("]") => Token::RightBracket,
        _ if scanner.eat("%") => directive(scanner)?,
        _ if rest.starts_with('{') => Token::Code(c::block(scanner)?),
        _ if rest.starts_with(is_word) => Token::Name(scanner.take_while(is_word)),
        _ if rest.starts_with('"') => {
            let inside = rest[1..].find('"').ok_or_else(|| never_closed(start, "string"))?;
            Token::String(scanner.take(inside + 2))
        }
        _ => return Err(scanner.unexpected()),
    }))
}

fn directive<'a>(scanner: &mut Scanner<'a>) -> Result<Token<'a>, Note> {
    scanner.skip_blanks()?;
    let name = scanner.take_while(is_word);
    Ok(match name.text {
        "left" | "right" | "nonassoc" | "fallback" | "token" | "token_class" | "wildcard" => {
            Token::List(name)
        }
        "type" => Token::Type,
        "destructor" => Token::Destructor(name),
        word if SETTINGS.split(' ').any(|known| known == word) => Token::Setting(name),
        word => return Err(Note::error(name.span(), format!("Lemon has no directive `%{word}`"))),
    })
}
