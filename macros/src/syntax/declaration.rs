//! The top level of a grammar: which declaration comes next, and where it ends.

use proc_macro2::{Delimiter, Span, TokenStream};
use quote::quote;
use tightlr_tables::grammar::Associativity;

use super::attribute::{Attributes, Place};
use super::cursor::{Cursor, Parsed, Trees};
use super::variants::Derived;
use super::{
    Fallback, Header, Label, Level, Origin, Pair, Placeholder, Rule, Source, Tokens, annotation,
    habits, header, rule, tokens, unknown_type,
};
use crate::diagnostic::{Diagnostic, Diagnostics, line};
use crate::suggest;
use crate::words::joined;

/// Every item of every rule may begin a declaration, so the look ahead is bounded.
const LONGEST_HEAD: usize = 64;

#[derive(Clone, Copy)]
enum Kind {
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
enum Annotation {
    Label,
    Pair,
    Placeholder,
    Fallback,
}

const KEYWORDS: [(&str, Kind); 12] = [
    ("parser", Kind::Header),
    ("tokens", Kind::Tokens),
    ("type", Kind::Type),
    ("left", Kind::Level(Associativity::Left)),
    ("right", Kind::Level(Associativity::Right)),
    ("nonassoc", Kind::Level(Associativity::NonAssoc)),
    ("precedence", Kind::Level(Associativity::Unspecified)),
    ("pub", Kind::Entry),
    ("label", Kind::Annotation(Annotation::Label)),
    ("pair", Kind::Annotation(Annotation::Pair)),
    ("placeholder", Kind::Annotation(Annotation::Placeholder)),
    ("fallback", Kind::Annotation(Annotation::Fallback)),
];

pub fn source(
    input: TokenStream,
    derived: Option<Derived>,
    diagnostics: &mut Diagnostics,
) -> Option<Source> {
    let trees = Trees::new(input, Span::call_site());
    let mut cursor = trees.cursor();
    let origin = if derived.is_some() { Origin::Derive } else { Origin::Macro };
    let mut parts = Parts { under_derive: origin == Origin::Derive, ..Parts::default() };
    while !cursor.is_empty() {
        if let Err(error) = parts.declaration(&mut cursor, diagnostics) {
            diagnostics.error(error);
            cursor.until(|next| next.at(";"));
            cursor.take();
        }
    }

    let Parts { header, header_begun, tokens, error, location_type, levels, rules, .. } = parts;
    let Parts { labels, pairs, placeholders, fallbacks, .. } = parts;
    if !header_begun {
        let error = Diagnostic::new(trees.cursor().span(), "this grammar has no `parser` line");
        diagnostics.error(error.help("begin it with `pub parser Name;`"));
    }
    let mut header = header?;
    let tokens = derived
        .map(|derived| derived.join(&mut header, diagnostics))
        .or(tokens)
        .unwrap_or_else(|| {
            let error = Diagnostic::new(header.name.span(), "this grammar has no `tokens` block");
            diagnostics.error(error.help("add one like `tokens Token { Num(i64), Plus = \"+\" }`"));
            Tokens::unknown()
        });
    Some(Source {
        origin,
        header,
        tokens,
        error,
        location_type,
        levels,
        rules,
        labels,
        pairs,
        placeholders,
        fallbacks,
    })
}

#[derive(Default)]
struct Parts {
    under_derive: bool,
    header_begun: bool,
    header: Option<Header>,
    tokens: Option<Tokens>,
    error: Option<TokenStream>,
    location_type: Option<TokenStream>,
    levels: Vec<Level>,
    rules: Vec<Rule>,
    labels: Vec<Label>,
    pairs: Vec<Pair>,
    placeholders: Vec<Placeholder>,
    fallbacks: Vec<Fallback>,
    /// Whether there was a declaration other than the `parser` line.
    body_begun: bool,
}

impl Parts {
    fn declaration(&mut self, cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<()> {
        let attributes = Attributes::parse(cursor)?;
        if cursor.at("%") {
            return self.directive(&attributes, cursor, diagnostics);
        }
        if let Some(rule) = self.rules.last_mut().filter(|_| cursor.at("|")) {
            rule.broken = true;
            let advice = format!("to go on with `{}`, remove the `;` before this", rule.name);
            return Err(cursor.expected("a rule or another declaration").help(advice));
        }
        let start = cursor.span();
        let second = |what| Diagnostic::new(start, format!("a grammar has only one {what}"));
        match kind(*cursor).unwrap_or_else(|| misspelt(*cursor, diagnostics)) {
            Kind::Header if self.header_begun => return Err(second("`parser` line")),
            Kind::Header => {
                if self.tokens.is_some() || self.body_begun {
                    diagnostics.error(Diagnostic::new(start, "the `parser` line must come first"));
                }
                self.header_begun = true;
                self.header = Some(header::header(&attributes, cursor, diagnostics)?);
            }
            Kind::Tokens => {
                attributes.check(Place::Other, diagnostics);
                let tokens = tokens::block(cursor, diagnostics);
                if self.under_derive {
                    let error =
                        Diagnostic::new(start, "under the derive, the variants are the tokens");
                    diagnostics.error(error.help("remove this block, or use `grammar!`"));
                } else if self.tokens.is_some() {
                    diagnostics.error(second("`tokens` block"));
                } else {
                    self.tokens = Some(tokens);
                }
                cursor.eat(";");
                return Ok(());
            }
            Kind::Type => {
                attributes.check(Place::Other, diagnostics);
                cursor.take();
                let (slot, what) = if cursor.eat_word("Error") {
                    (&mut self.error, "`type Error`")
                } else if cursor.eat_word("Location") {
                    (&mut self.location_type, "`type Location`")
                } else {
                    let error = cursor.expected("`Error` or `Location`");
                    return Err(error.help("declare other types outside the grammar"));
                };
                cursor.punctuation("=")?;
                let ty = diagnostics.ok(until_end(cursor).ty()).unwrap_or_else(unknown_type);
                if slot.replace(ty).is_some() {
                    return Err(second(what));
                }
            }
            Kind::Annotation(kind) => {
                let read = self.annotation(kind, &attributes, cursor, diagnostics);
                diagnostics.ok(read);
            }
            Kind::Level(associativity) => {
                self.levels.push(level(&attributes, associativity, cursor, diagnostics)?);
            }
            Kind::Rule => self.rules.push(rule::rule(&attributes, cursor, diagnostics)?),
            Kind::Entry => {
                cursor.take();
                let rule = rule::rule(&attributes, cursor, diagnostics)?;
                self.rules.push(Rule { visibility: Some(quote!(pub)), ..rule });
            }
        }
        self.body_begun = true;
        if !cursor.eat(";") {
            diagnostics.error(Diagnostic::new(cursor.last, "expected `;` after this"));
        }
        Ok(())
    }

    fn annotation(
        &mut self,
        kind: Annotation,
        attributes: &Attributes,
        cursor: &mut Cursor,
        diagnostics: &mut Diagnostics,
    ) -> Parsed<()> {
        let notes = attributes.check(Place::Other, diagnostics);
        cursor.take();
        // The `Ident =` of a fallback is not the head of the next rule.
        let (mut is_first, mut follows_block) = (true, false);
        let text = cursor.until(|next| {
            let ends = at_next_declaration(*next) || follows_block && at_keyword_line(*next);
            follows_block = next.at_group(Delimiter::Brace);
            !std::mem::take(&mut is_first) && ends || next.at(";")
        });
        match kind {
            Annotation::Label => self.labels.push(annotation::label(text, diagnostics)?),
            Annotation::Pair => self.pairs.push(annotation::pair(text, diagnostics)?),
            Annotation::Placeholder => {
                self.placeholders.push(annotation::placeholder(notes, text, diagnostics)?);
            }
            Annotation::Fallback => {
                self.fallbacks.push(annotation::fallback(notes, text, diagnostics)?);
            }
        }
        Ok(())
    }

    /// Reports a yacc directive as one mistake, whatever its quotes and with or without a `;`.
    fn directive(
        &mut self,
        attributes: &Attributes,
        cursor: &mut Cursor,
        diagnostics: &mut Diagnostics,
    ) -> Parsed<()> {
        diagnostics.error(habits::directive(*cursor));
        cursor.take();
        if let Some(Kind::Level(associativity)) = kind(*cursor) {
            let unreported = &mut Diagnostics::default();
            self.levels.push(level(attributes, associativity, cursor, unreported)?);
        } else {
            cursor.take();
            until_end(cursor);
        }
        cursor.eat(";");
        Ok(())
    }
}

/// The declaration that comes next, if it is no rule. None of the leading words is reserved, so
/// what follows one decides.
fn kind(mut cursor: Cursor) -> Option<Kind> {
    let is_pub = cursor.at_word("pub") && cursor.visibility().is_ok();
    let word = cursor.eat_name()?;
    let &(_, kind) = KEYWORDS.iter().find(|(keyword, _)| *keyword == word.text)?;
    (fits(kind, cursor) && (!is_pub || matches!(kind, Kind::Header))).then_some(kind)
}

/// Whether a declaration of this kind can go on so after its keyword.
fn fits(kind: Kind, mut cursor: Cursor) -> bool {
    match kind {
        Kind::Header => cursor.at_name(),
        Kind::Tokens if !cursor.at_colon() => {
            cursor.until_outside_angles(|next| next.at("=") || next.at_group(Delimiter::Brace));
            cursor.at_group(Delimiter::Brace)
        }
        Kind::Type => cursor.at_name() && cursor.after(1).at_equals(),
        Kind::Level(_) | Kind::Annotation(_) => cursor.at_name() || cursor.at_literal(),
        Kind::Tokens | Kind::Rule | Kind::Entry => false,
    }
}

/// Two words in a row cannot begin a rule, so the first may be meant as a keyword.
fn misspelt(mut cursor: Cursor, diagnostics: &mut Diagnostics) -> Kind {
    let is_pub = cursor.visibility().is_ok_and(|visibility| !visibility.is_empty());
    let Some(word) = cursor.eat_name().filter(|_| cursor.at_name() || cursor.at_literal()) else {
        return Kind::Rule;
    };
    let fitting = KEYWORDS.iter().filter(|&&(_, kind)| match kind {
        Kind::Header => fits(kind, cursor),
        Kind::Entry => !is_pub && at_rule(cursor),
        _ => !is_pub && fits(kind, cursor),
    });
    let text = if word.text == "grammar" { "parser" } else { &word.text };
    let near = suggest::nearest(text, fitting.map(|&(keyword, _)| keyword));
    let Some(&(near, kind)) = KEYWORDS.iter().find(|&&(keyword, _)| Some(keyword) == near) else {
        return Kind::Rule;
    };
    let error = Diagnostic::new(word.span(), format!("unknown declaration `{word}`"));
    diagnostics.error(error.help(format!("did you mean `{near}`?")));
    kind
}

/// Takes the rest of a declaration: up to its `;`, or up to the next one if that is missing.
pub fn until_end<'t>(cursor: &mut Cursor<'t>) -> Cursor<'t> {
    cursor.until_outside_angles(|next| next.at("%") || at_rule(*next) || at_keyword_line(*next))
}

/// Like [`until_end`], for a precedence line. `pair` and its like may be members of one.
fn until_end_of_level<'t>(cursor: &mut Cursor<'t>) -> Cursor<'t> {
    cursor.until_outside_angles(|next| {
        let may_be_member = matches!(kind(next.within(LONGEST_HEAD)), Some(Kind::Annotation(_)))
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

fn level(
    attributes: &Attributes,
    associativity: Associativity,
    cursor: &mut Cursor,
    diagnostics: &mut Diagnostics,
) -> Parsed<Level> {
    let notes = attributes.check(Place::Other, diagnostics);
    let keyword = cursor.name("a precedence")?;
    let mut members = vec![rule::reference(cursor, diagnostics)?];
    let (mut rest, mut comma) = (until_end_of_level(cursor), None);
    while !rest.is_empty() {
        if rest.eat(",") {
            comma.get_or_insert(rest.last);
            continue;
        }
        let member = rule::reference(&mut rest, diagnostics);
        let Some(member) = diagnostics.ok(member) else { break };
        members.push(member);
    }
    if let Some(comma) = comma {
        let error = Diagnostic::new(comma, "a precedence line has no commas");
        let members = joined(&members, " ");
        diagnostics.error(error.help(format!("write `{keyword} {members};`")));
    }
    Ok(Level { notes, keyword, associativity, members })
}
