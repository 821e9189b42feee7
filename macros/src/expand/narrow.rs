//! The glue for `#[narrow_expected]`: which terminals can follow each rule, under each entry point.

use proc_macro2::{Literal, TokenStream};
use tightlr_tables::automaton::{Algorithm, Automaton};
use tightlr_tables::grammar::Grammar;

use super::{Expander, number};

impl Expander<'_> {
    pub(super) fn narrow(&self) -> Option<TokenStream> {
        let (grammar, packed) = (&self.lowered.grammar, &self.tables.packed);
        let rules = *packed.rules.iter().max()? as usize + 1;
        let width = grammar.terminals.len().div_ceil(8);
        // A grammar with mistakes has stand-in tables, without states.
        let entries = self
            .lowered
            .scope
            .source
            .header
            .options
            .narrow_expected
            .then_some(&grammar.entries)
            .filter(|_| self.tables.states > 0)?;
        let arms = entries.iter().zip(&packed.starts).filter_map(|(&entry, &start)| {
            let alone = Grammar { entries: vec![entry], ..grammar.clone() };
            let mut by_rule = vec![vec![0; width]; grammar.rules];
            let automaton = Automaton::new(&alone, Algorithm::Lalr).ok()?;
            for (production, follow) in automaton.states.iter().flat_map(|it| &it.reductions) {
                let set = &mut by_rule[grammar.production(*production).rule.index()];
                follow.iter().for_each(|it| set[it.index() / 8] |= 1 << (it.index() % 8));
            }
            let mut bytes = vec![0; rules * width];
            for (&production, &rule) in packed.productions.iter().zip(&packed.rules) {
                let set = &by_rule[grammar.production(production).rule.index()];
                let row = &mut bytes[rule as usize * width..];
                row.iter_mut().zip(set).for_each(|(byte, bits)| *byte |= bits);
            }
            let (start, bytes) = (number(start as usize), Literal::byte_string(&bytes));
            Some(glue!(#start => #bytes,))
        });
        let width = number(width);
        Some(glue! {
            const NARROWS_EXPECTED: __tightlr::bool = true;

            fn follow(__start: __tightlr::usize, __rule: __tightlr::usize) -> &'static [__tightlr::u8] {
                let __sets: &'static [__tightlr::u8] = match __start { #(#arms)* _ => &[] };
                __sets.chunks(#width).nth(__rule).unwrap_or(&[])
            }
        })
    }
}
