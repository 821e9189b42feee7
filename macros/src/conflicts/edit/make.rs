//! Makes the pieces of syntax that an edit adds.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};
use tightlr_tables::TerminalId;
use tightlr_tables::grammar::Associativity;

use crate::check::Scope;
use crate::syntax::{
    ActionBlock, Alternative, Atom, AtomKind, Item, Level, Name, Notes, Reference, Repeat, Rule,
    RuleType,
};

pub fn name(text: &str) -> Name {
    Ident::new(text, Span::call_site()).into()
}

/// `stem`, with `suffix` as often as it takes to differ from every token, rule and level.
pub fn unused_name(scope: &Scope, stem: &str, suffix: &str) -> Name {
    let mut name = name(stem);
    while scope.named(&name, &[]).is_some() || scope.level(&Reference::Name(name.clone())).is_some()
    {
        name = self::name(&format!("{name}{suffix}"));
    }
    name
}

/// A token as it can be pasted into the grammar, where a spelling must be of one token only.
pub fn token(scope: &Scope, terminal: TerminalId) -> Reference {
    let Some(token) = scope.token(terminal) else { return Reference::Name(name("error")) };
    let spelling =
        token.spellings.first().map(|it| Reference::Spelling(it.clone(), Span::call_site()));
    let spelling = spelling.filter(|spelling| scope.meaning(spelling, &[]).is_some());
    spelling.unwrap_or_else(|| Reference::Name(token.name.clone()))
}

pub fn level(associativity: Associativity, members: Vec<Reference>) -> Level {
    let keyword = name(match associativity {
        Associativity::Left => "left",
        Associativity::Right => "right",
        Associativity::NonAssoc => "nonassoc",
        Associativity::Unspecified => "precedence",
    });
    Level { notes: Notes::default(), keyword, associativity, members }
}

pub fn atom(kind: AtomKind) -> Atom {
    Atom { kind, location: Span::call_site().into() }
}

pub fn symbol(name: &Name) -> Atom {
    atom(AtomKind::Symbol(Reference::Name(name.clone())))
}

/// The atoms as one: themselves in parentheses, unless there is only one.
pub fn sequence(mut atoms: Vec<Atom>) -> Atom {
    match atoms.len() {
        1 => atoms.remove(0),
        _ => group(vec![atoms]),
    }
}

pub fn group(alternatives: Vec<Vec<Atom>>) -> Atom {
    let branch = |atoms| Alternative { action: None, ..alternative(atoms) };
    atom(AtomKind::Group(alternatives.into_iter().map(branch).collect()))
}

pub fn repeat(atoms: Vec<Atom>, repeat: Repeat) -> Atom {
    atom(AtomKind::Repeat(Box::new(sequence(atoms)), repeat))
}

pub fn item(atom: Atom) -> Item {
    Item { span: None, pattern: None, atom }
}

/// A trial is about syntax, so an edited alternative gets a block that could give any value.
pub fn action() -> ActionBlock {
    ActionBlock { span: None, block: Group::new(Delimiter::Brace, TokenStream::new()) }
}

pub fn alternative(atoms: Vec<Atom>) -> Alternative {
    Alternative {
        notes: Notes::default(),
        prec: None,
        prefer_shift: Vec::new(),
        errok: None,
        items: atoms.into_iter().map(item).collect(),
        action: Some(action()),
        location: Span::call_site().into(),
    }
}

pub fn rule(name: Name, ty: RuleType, alternatives: Vec<Alternative>) -> Rule {
    let (notes, parameters) = (Notes::default(), Vec::new());
    Rule {
        notes,
        inline: false,
        visibility: None,
        name,
        parameters,
        ty,
        alternatives,
        broken: false,
        salvaged: Default::default(),
    }
}

/// An optional item without its empty case.
pub fn required(optional: &Atom) -> Option<Atom> {
    let kind = match &optional.kind {
        AtomKind::Repeat(item, Repeat::Optional) => item.kind.clone(),
        AtomKind::Repeat(item, Repeat::Star) => AtomKind::Repeat(item.clone(), Repeat::Plus),
        AtomKind::Instance(list, arguments) if list.text == "separated" => {
            AtomKind::Instance(name("separated1"), arguments.clone())
        }
        _ => return None,
    };
    Some(atom(kind))
}
