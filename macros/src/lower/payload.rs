//! The types of the values that terminals have.

use quote::quote;
use tightlr_tables::TerminalId;

use super::types::{TypeId, Types};
use crate::check::{Meaning, Scope};
use crate::syntax::{Alternative, Atom, AtomKind, Matcher};

impl Types {
    /// The type of each terminal's value.
    pub(super) fn payloads(&mut self, scope: &Scope) -> Vec<TypeId> {
        let source = scope.source;
        let mut payloads = vec![TypeId::UNIT; TerminalId::RESERVED];
        for token in &source.tokens.tokens {
            let fields: Vec<_> =
                token.fields.iter().map(|(_, ty)| self.written(ty, &[], &[])).collect();
            payloads.push(match token.matcher {
                Matcher::Broken => TypeId::UNKNOWN,
                _ if fields.is_empty() => TypeId::UNIT,
                _ => self.tuple(&fields),
            });
        }
        if source.header.options.recovery.is_some() && binds_error(scope) {
            let location = source.location_type.clone().unwrap_or_else(|| quote!(__tightlr::usize));
            payloads[TerminalId::ERROR.index()] =
                self.written(&quote!(__tightlr::Recovered<#location>), &[], &[]);
        }
        payloads
    }
}

/// Whether a name may be bound to an `error`, directly or through a parameter.
fn binds_error(scope: &Scope) -> bool {
    fn binds(atom: &Atom, is_bound: bool, scope: &Scope) -> bool {
        match &atom.kind {
            AtomKind::Symbol(symbol) => {
                is_bound && scope.meaning(symbol, &[]) == Some(Meaning::Terminal(TerminalId::ERROR))
            }
            AtomKind::Instance(_, atoms) => atoms.iter().any(|atom| binds(atom, true, scope)),
            AtomKind::Group(branches) => branches.iter().any(|branch| in_items(branch, scope)),
            AtomKind::Repeat(atom, _) => binds(atom, is_bound, scope),
            AtomKind::MidRule(_) => false,
        }
    }
    fn in_items(alternative: &Alternative, scope: &Scope) -> bool {
        alternative.items.iter().any(|item| binds(&item.atom, item.pattern.is_some(), scope))
    }
    scope.source.rules.iter().flat_map(|rule| &rule.alternatives).any(|it| in_items(it, scope))
}
