//! Warnings about tokens and attributes that do not have the effect that they seem to have.

use tightlr_tables::TerminalId;

use super::scope::{Meaning, Scope};
use crate::diagnostic::Diagnostics;
use crate::syntax::{Reference, Spelling, Token};

pub fn check(scope: &Scope, diagnostics: &mut Diagnostics) {
    check_tokens(scope, diagnostics);
    check_recovery(scope, diagnostics);
}

fn check_tokens(scope: &Scope, diagnostics: &mut Diagnostics) {
    let is_suspect = |token: &Token| token.lexing.is_skipped || token.has_distinct_texts();
    if !scope.source.tokens.tokens.iter().any(is_suspect) {
        return;
    }
    scope.source.for_each_reference(&mut |reference, context| {
        let parameters = context.rule.map_or(&[][..], |rule| &rule.parameters);
        let Some(Meaning::Terminal(id)) = scope.meaning(reference, parameters) else { return };
        let Some(token) = scope.token(id).filter(|it| !it.notes.quiet && !context.quiet) else {
            return;
        };
        let name = &token.name;
        if token.lexing.is_skipped && context.is_item {
            let message = format!(
                "logos skips `{reference}`, so the parser never gets it: remove it here, or remove \
                 the `skip` from `{name}`"
            );
            diagnostics.warn(reference.span(), "skipped_token", message);
        } else if let Reference::Spelling(text, span) = reference
            && token.has_distinct_texts()
        {
            let other = token.spellings.iter().find(|other| *other != text);
            let other = other.map_or("its `#[regex]`".into(), |it| format!("`{}`", Spelling(it)));
            let message = format!(
                "`{reference}` means any `{name}`, so it also matches {other}: write `{name}`, or \
                 give `{reference}` a variant of its own"
            );
            diagnostics.warn(*span, "ambiguous_spelling", message);
        }
    });
}

/// Recovery goes on only at an alternative with `error`.
fn check_recovery(scope: &Scope, diagnostics: &mut Diagnostics) {
    let source = scope.source;
    let mut attributes = Vec::new();
    attributes.extend(source.header.options.recovery.map(|it| ("recovery", it.location)));
    for rule in source.rules.iter().filter(|rule| !rule.notes.quiet) {
        let alternatives = rule.alternatives.iter().filter(|it| !it.notes.quiet);
        attributes.extend(alternatives.filter_map(|it| Some(("errok", it.errok?))));
    }
    let Some((name, location)) = attributes.first() else { return };
    let mut uses_error = false;
    source.for_each_reference(&mut |reference, context| {
        let is_error = scope.meaning(reference, &[]) == Some(Meaning::Terminal(TerminalId::ERROR));
        uses_error |= is_error && context.is_item;
    });
    if !uses_error {
        let message = format!(
            "`#[{name}]` has no effect, because no rule uses `error`: add an alternative such as \
             `error \";\"`, or remove the attribute"
        );
        diagnostics.warn(location.last, "unused_attribute", message);
    }
}
