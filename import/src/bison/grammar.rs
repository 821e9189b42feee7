//! The syntax of a Bison file.

use crate::scanner::Text;
use crate::source::Span;

pub struct File<'a> {
    pub entries: Vec<Entry<'a>>,
    /// The second `%%` and all that follows.
    pub epilogue: Option<Text<'a>>,
}

pub enum Entry<'a> {
    /// `%{ … %}`
    Prologue(Span),
    Directive(Directive<'a>),
    Rule(Text<'a>, Option<Text<'a>>, Vec<Alternative<'a>>),
}

pub struct Directive<'a> {
    pub span: Span,
    /// With its `%`.
    pub name: Text<'a>,
    pub arguments: Vec<Argument<'a>>,
}

#[derive(Clone, Copy)]
pub enum Argument<'a> {
    /// A name, a character or a string, with its quotes.
    Symbol(Text<'a>),
    Number(Text<'a>),
    Tag(Text<'a>),
    /// Code in braces, or `=`.
    Other(Text<'a>),
}

pub struct Alternative<'a> {
    pub span: Span,
    pub items: Vec<Item<'a>>,
}

pub enum Item<'a> {
    /// A symbol, and the `[name]` after it.
    Symbol(Text<'a>, Option<Text<'a>>),
    /// The code of an action, and the span that also covers its tag and its name.
    Action(Text<'a>, Span),
    Predicate(Text<'a>),
    Empty(Span),
    Prec(Text<'a>),
    /// `%dprec`, `%merge`, `%expect` or `%expect-rr`, with its argument.
    Annotation(Span),
}

#[derive(tightlr::Grammar)]
#[grammar(
    pub parser Bison;

    label "a directive" = Directive;
    label "an annotation of an alternative" = Annotation;
    label "a name" = Name;
    label "a rule" = Head;
    label "a character or string" = Literal;
    label "a number" = Number;
    label "a type tag" = Tag;
    label "code in braces" = Code;
    label "a name in brackets" = Reference;
    label "a second `%%`" = Epilogue;

    pub file: File<'a> = mut entries:declarations "%%" rules:rules epilogue:Epilogue? => {
        entries.extend(rules);
        File { entries, epilogue }
    };

    declarations: Vec<Entry<'a>> =
        | => { Vec::new() }
        | mut list:declarations entry:(directive | prologue) => { list.push(entry); list }
        | declarations ";";

    directive: Entry<'a> = name:Directive arguments:argument* => |span| {
        Entry::Directive(Directive { span, name, arguments })
    };

    prologue: Entry<'a> = "%{" => |span| { Entry::Prologue(span) };

    argument: Argument<'a> =
        | text:(Name | Literal) => { Argument::Symbol(text) }
        | text:Number => { Argument::Number(text) }
        | text:Tag => { Argument::Tag(text) }
        | text:(Code | "=") => { Argument::Other(text) };

    rules: Vec<Entry<'a>> = (rule | prologue | directive ";")+;

    rule: Entry<'a> = name:Head reference:Reference? ":" alternatives:alternatives => {
        Entry::Rule(name, reference, alternatives)
    };

    // A `;` is optional, and more alternatives can follow it.
    alternatives: Vec<Alternative<'a>> =
        | first:alternative => { vec![first] }
        | mut list:alternatives "|" next:alternative => { list.push(next); list }
        | alternatives ";";

    alternative: Alternative<'a> = items:item* => |span| { Alternative { span, items } };

    item: Item<'a> =
        | symbol:(Name | Literal) reference:Reference? => { Item::Symbol(symbol, reference) }
        | _:Tag? code:Code _:Reference? => |span| { Item::Action(code, span) }
        // The oldest yaccs put `=` before an action.
        | _:"=" code:Code => { Item::Action(code, code.span()) }
        | code:"%?{" => { Item::Predicate(code) }
        | "%empty" => |span| { Item::Empty(span) }
        | "%prec" symbol:(Name | Literal) => { Item::Prec(symbol) }
        | Annotation _:(Number | Tag) => |span| { Item::Annotation(span) };
)]
pub enum Token<'a> {
    Directive(Text<'a>),
    Annotation,
    Name(Text<'a>),
    /// A name that a `:` follows. Rules need no `;`, so only this shows where the next one starts.
    Head(Text<'a>),
    Literal(Text<'a>),
    Number(Text<'a>),
    Tag(Text<'a>),
    Code(Text<'a>),
    Reference(Text<'a>),
    Epilogue(Text<'a>),
    #[token("%?{")]
    Predicate(Text<'a>),
    #[token("=")]
    Equals(Text<'a>),
    #[token("%{")]
    Prologue,
    #[token("%%")]
    Separator,
    #[token("%empty")]
    Empty,
    #[token("%prec")]
    Prec,
    #[token(":")]
    Colon,
    #[token("|")]
    Bar,
    #[token(";")]
    Semicolon,
}
