//! Which declaration comes next, and where one ends if its `;` is missing.

use proc_macro2::Delimiter;
use tightlr_tables::grammar::Associativity;

use super::attribute::Attributes;
use super::cursor::Cursor;
use crate::diagnostic::{Diagnostic, Diagnostics, line};
use crate::suggest;

/// Every item of every rule may begin a declaration, so the look ahead is bounded.
const LONGEST_HEAD: usize = 64;

#[derive(Clone, Copy)]
pub enum DeclarationKind {
    Header,
    Tokens,
    Type,
    Level(Associativity),
    Annotation(Annotation),
    Rule,
    /// A rule whose `pub` is misspelt.
    Entry,
}

#[derive(Clone, Copy)]
pub enum Annotation {
    Label,
    Pair,
    Placeholder,
    Fallback,
}

const KEYWORDS: [(&str, DeclarationKind); 12] = [
    ("parser", DeclarationKind::Header),
    ("tokens", DeclarationKind::Tokens),
    ("type", DeclarationKind::Type),
    ("left", DeclarationKind::Level(Associativity::Left)),
    ("right", DeclarationKind::Level(Associativity::Right)),
    ("nonassoc", DeclarationKind::Level(Associativity::NonAssoc)),
    ("precedence", DeclarationKind::Level(Associativity::Unspecified)),
    ("pub", DeclarationKind::Entry),
    ("label", DeclarationKind::Annotation(Annotation::Label)),
    ("pair", DeclarationKind::Annotation(Annotation::Pair)),
    ("placeholder", DeclarationKind::Annotation(Annotation::Placeholder)),
    ("fallback", DeclarationKind::Annotation(Annotation::Fallback)),
];

/// The declaration that comes next, unless it is a rule. None of the leading words is reserved, so
/// what follows one decides.
pub fn kind(mut cursor: Cursor) -> Option<DeclarationKind> {
    let is_pub = cursor.at_word("pub") && cursor.visibility().is_ok();
    let word = cursor.eat_name()?;
    let &(_, kind) = KEYWORDS.iter().find(|(keyword, _)| *keyword == word.text)?;
    (fits(kind, cursor) && (!is_pub || matches!(kind, DeclarationKind::Header))).then_some(kind)
}

/// Whether a declaration of this kind can continue like this after its keyword.
fn fits(kind: DeclarationKind, mut cursor: Cursor) -> bool {
    match kind {
        DeclarationKind::Header => cursor.at_name(),
        DeclarationKind::Tokens if !cursor.at_colon() => {
            cursor.until_outside_angles(|next| next.at("=") || next.at_group(Delimiter::Brace));
            cursor.at_group(Delimiter::Brace)
        }
        DeclarationKind::Type => cursor.at_name() && cursor.after(1).at_equals(),
        DeclarationKind::Level(_) | DeclarationKind::Annotation(_) => {
            cursor.at_name() || cursor.at_literal()
        }
        DeclarationKind::Tokens | DeclarationKind::Rule | DeclarationKind::Entry => false,
    }
}

/// Two words in a row cannot begin a rule, so the first may be meant as a keyword.
pub fn misspelt(mut cursor: Cursor, diagnostics: &mut Diagnostics) -> DeclarationKind {
    let is_pub = cursor.visibility().is_ok_and(|visibility| !visibility.is_empty());
    let Some(word) = cursor.eat_name().filter(|_| cursor.at_name() || cursor.at_literal()) else {
        return DeclarationKind::Rule;
    };
    let fitting = KEYWORDS.iter().filter(|&&(_, kind)| match kind {
        DeclarationKind::Header => fits(kind, cursor),
        DeclarationKind::Entry => !is_pub && at_rule(cursor),
        _ => !is_pub && fits(kind, cursor),
    });
    let text = if word.text == "grammar" { "parser" } else { &word.text };
    let near = suggest::nearest(text, fitting.map(|&(keyword, _)| keyword));
    let Some(&(near, kind)) = KEYWORDS.iter().find(|&&(keyword, _)| Some(keyword) == near) else {
        return DeclarationKind::Rule;
    };
    let error = Diagnostic::new(word.span(), format!("unknown declaration `{word}`"));
    diagnostics.error(error.help(format!("did you mean `{near}`?")));
    kind
}

/// Takes the rest of a declaration: up to its `;`, or up to the next one if that is missing.
pub fn until_end<'t>(cursor: &mut Cursor<'t>) -> Cursor<'t> {
    cursor.until_outside_angles(|next| next.at("%") || at_rule(*next) || at_keyword_line(*next))
}

/// Like [`until_end`], for a precedence line. Words such as `pair` can be members of such a line.
pub fn until_end_of_level<'t>(cursor: &mut Cursor<'t>) -> Cursor<'t> {
    cursor.until_outside_angles(|next| {
        let may_be_member =
            matches!(kind(next.within(LONGEST_HEAD)), Some(DeclarationKind::Annotation(_)))
                && !next.after(2).at("=");
        next.at("%") || at_rule(*next) || at_keyword_line(*next) && !may_be_member
    })
}

/// Whether a line begins here, with a declaration other than a rule. Within a line, `left` may be
/// the name of a token.
pub fn at_keyword_line(cursor: Cursor) -> bool {
    kind(cursor.within(LONGEST_HEAD)).is_some() && line(cursor.last) != line(cursor.span())
}

/// Whether what comes next within a rule is the sign of a missing `;`.
pub fn at_next_declaration(cursor: Cursor) -> bool {
    let is_keyword = |word| cursor.at_word(word) && kind(cursor.within(LONGEST_HEAD)).is_some();
    at_rule(cursor)
        || is_keyword("tokens")
        || is_keyword("type")
        || cursor.after(2).at_equals() && (is_keyword("label") || is_keyword("fallback"))
}

/// Whether the head of a rule comes next, up to its `=`.
fn at_rule(mut cursor: Cursor) -> bool {
    let mut ahead = cursor.within(LONGEST_HEAD);
    ahead.until(|next| next.at("=") || next.at("|") || next.at(";"));
    if !ahead.at_equals()
        || Attributes::parse(&mut cursor).is_err()
        || cursor.visibility().is_err()
        || cursor.eat_name().is_none()
    {
        return false;
    }
    cursor.until_outside_angles(|next| !next.at("<"));
    let is_typed = !cursor.eat(":") || cursor.until_outside_angles(|it| it.at("=")).ty().is_ok();
    is_typed && cursor.at_equals()
}

/// Takes the rest of a `label` or a similar declaration, whose keyword has been taken.
pub fn until_end_of_annotation<'t>(cursor: &mut Cursor<'t>) -> Cursor<'t> {
    // The `Ident =` of a fallback is not the head of the next rule.
    let (mut is_first, mut follows_block) = (true, false);
    cursor.until(|next| {
        let ends = at_next_declaration(*next) || follows_block && at_keyword_line(*next);
        follows_block = next.at_group(Delimiter::Brace);
        !std::mem::take(&mut is_first) && ends || next.at(";")
    })
}
