//! The top level of a grammar: its declarations, one after the other.

use proc_macro2::{Delimiter, Span, TokenStream};
use quote::quote;
use tightlr_tables::grammar::Associativity;

use super::attribute::{Attached, Attributes};
use super::boundary::{
    Annotation, DeclarationKind, kind, misspelt, until_end, until_end_of_annotation,
    until_end_of_level,
};
use super::cursor::{Cursor, Parsed, Trees};
use super::reference::{reference, salvaged};
use super::tree::{
    Fallback, Header, Invocation, Label, Level, Pair, Placeholder, Reference, Rule, Source, Tokens,
    unknown_type,
};
use super::variants::Derived;
use super::{annotation, habits, header, rule, tokens};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::words::joined;

pub fn source(
    input: TokenStream,
    derived: Option<Derived>,
    diagnostics: &mut Diagnostics,
) -> Option<Source> {
    let trees = Trees::new(input, Span::call_site());
    let mut cursor = trees.cursor();
    let invocation = if derived.is_some() { Invocation::Derive } else { Invocation::Macro };
    let mut parts = Parts { under_derive: derived.is_some(), ..Parts::default() };
    while !cursor.is_empty() {
        if let Err(error) = parts.declaration(&mut cursor, diagnostics) {
            diagnostics.error(error);
            parts.salvaged.extend(salvaged(cursor.until(|next| next.at(";"))));
            cursor.take();
        }
    }

    let Parts { header, header_begun, tokens, error, location_type, levels, rules, .. } = parts;
    let Parts { labels, pairs, placeholders, fallbacks, salvaged, .. } = parts;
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
        invocation,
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
        salvaged,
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
    salvaged: Vec<Reference>,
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
            let advice =
                format!("to continue the rule `{}`, remove the `;` before this", rule.name);
            return Err(cursor.expected("a rule or another declaration").help(advice));
        }
        if let Some(error) = habits::foreign_declaration(*cursor) {
            diagnostics.error(error);
            cursor.until(|next| next.at(";") || next.at_group(Delimiter::Brace));
            cursor.eat_group(Delimiter::Brace);
            cursor.eat(";");
            return Ok(());
        }
        let start = cursor.span();
        let second = |what| Diagnostic::new(start, format!("a grammar can have only one {what}"));
        match kind(*cursor).unwrap_or_else(|| misspelt(*cursor, diagnostics)) {
            DeclarationKind::Header if self.header_begun => return Err(second("`parser` line")),
            DeclarationKind::Header => {
                if self.tokens.is_some() || self.body_begun {
                    diagnostics.error(Diagnostic::new(start, "the `parser` line must come first"));
                }
                self.header_begun = true;
                self.header = Some(header::header(&attributes, cursor, diagnostics)?);
            }
            DeclarationKind::Tokens => {
                attributes.check(Attached::Other, diagnostics);
                let tokens = tokens::block(&attributes, cursor, diagnostics);
                if self.under_derive {
                    let error =
                        Diagnostic::new(start, "with the derive, the variants are the tokens");
                    diagnostics.error(error.help("remove this block, or use `grammar!`"));
                } else if self.tokens.is_some() {
                    diagnostics.error(second("`tokens` block"));
                } else {
                    self.tokens = Some(tokens);
                }
                cursor.eat(";");
                return Ok(());
            }
            DeclarationKind::Type => {
                attributes.check(Attached::Other, diagnostics);
                for ignored in attributes.all("allow").chain(attributes.all("expect")) {
                    let message = "this attribute has no effect here: put it on the `parser` line";
                    diagnostics.warn(ignored.name.span(), "unused_attribute", message.into());
                }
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
            DeclarationKind::Annotation(kind) => {
                cursor.take();
                let text = until_end_of_annotation(cursor);
                if let Err(error) = self.annotation(kind, &attributes, text, diagnostics) {
                    diagnostics.error(error);
                    self.salvaged.extend(salvaged(text));
                }
            }
            DeclarationKind::Level(associativity) => {
                self.levels.push(level(&attributes, associativity, cursor, diagnostics)?);
            }
            DeclarationKind::Rule => self.rules.push(rule::rule(&attributes, cursor, diagnostics)?),
            DeclarationKind::Entry => {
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
        text: Cursor,
        diagnostics: &mut Diagnostics,
    ) -> Parsed<()> {
        let notes = attributes.check(Attached::Other, diagnostics);
        match kind {
            Annotation::Label => self.labels.push(annotation::label(notes, text, diagnostics)?),
            Annotation::Pair => self.pairs.push(annotation::pair(notes, text, diagnostics)?),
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
        if let Some(DeclarationKind::Level(associativity)) = kind(*cursor) {
            let unreported = &mut Diagnostics::default();
            self.levels.push(level(attributes, associativity, cursor, unreported)?);
        } else {
            // The `%%` that ends a section has nothing after it.
            if !cursor.eat("%") {
                cursor.take();
                until_end(cursor);
            }
        }
        cursor.eat(";");
        Ok(())
    }
}

fn level(
    attributes: &Attributes,
    associativity: Associativity,
    cursor: &mut Cursor,
    diagnostics: &mut Diagnostics,
) -> Parsed<Level> {
    let notes = attributes.check(Attached::Other, diagnostics);
    let keyword = cursor.name("a precedence")?;
    let mut members = vec![reference(cursor, diagnostics)?];
    let (mut rest, mut comma) = (until_end_of_level(cursor), None);
    while !rest.is_empty() {
        if rest.eat(",") {
            comma.get_or_insert(rest.last);
            continue;
        }
        let member = reference(&mut rest, diagnostics);
        let Some(member) = diagnostics.ok(member) else { break };
        members.push(member);
    }
    if let Some(comma) = comma {
        let error = Diagnostic::new(comma, "a precedence line cannot have commas");
        let members = joined(&members, " ");
        diagnostics.error(error.help(format!("write `{keyword} {members};`")));
    }
    Ok(Level { notes, keyword, associativity, members })
}
