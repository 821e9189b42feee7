//! The glue for repair: the grammar's marks, and the blocks of its placeholders.

use proc_macro2::{Literal, TokenStream};
use tightlr_tables::grammar::Symbol;
use tightlr_tables::{TerminalId, marks};

use super::actions::ActionWriter;
use super::signature::Signature;
use super::{Expander, number, numbered, values};
use crate::check::{Declared, Labelled, ResolvedPlaceholder};
use crate::lower::TypeId;

/// The least weight of a mark, if its spelling or a `pair` says that it is one.
const KNOWN_MARK: u8 = 8;

impl Expander<'_> {
    /// The items of `Glue`, and the functions that they call.
    pub(super) fn repair(&self) -> (TokenStream, TokenStream) {
        let marks = Literal::byte_string(&self.marks());
        let marks = glue!(fn marks() -> &'static [__tightlr::u8] { #marks });
        let declared = &self.lowered.scope.placeholders;
        if declared.is_empty() {
            return (marks, TokenStream::new());
        }
        let Signature { parameters, predicates, lifetime, arguments, parser, location, .. } =
            &self.signature;
        let actions = ActionWriter::new(self, [].iter());
        let functions = declared.iter().enumerate().filter_map(|(index, placeholder)| {
            let (syntax, ty) = (placeholder.syntax, self.placeholder_type(placeholder)?);
            let span = syntax.action.span.as_ref().map_or(glue!(_), |span| glue!(#span));
            let function = actions.standalone(
                &numbered("placeholder", index),
                (span, glue!(__tightlr::Range<#location>)),
                (&syntax.action.block, ty),
            );
            let allows = &syntax.notes.allows;
            Some(glue!(#allows #function))
        });

        let placed = &self.tables.placeholders;
        let list =
            placed.iter().map(|&(index, terminal)| self.placeholder(&declared[index], terminal));
        let arms = placed.iter().map(|&(index, terminal)| {
            let function = numbered("placeholder", index);
            let value = actions.unwrapped(glue!(__actions.#function(__span)));
            let statement = match self.lowered.ty(Symbol::Terminal(terminal)) {
                TypeId::UNIT => glue!(let _ = #value;),
                ty => values::push(ty, value),
            };
            let terminal = number(terminal.index());
            glue!(#terminal => { #statement })
        });
        let items = glue! {
            #marks

            const PLACEHOLDERS: &'static [__tightlr::Placeholder] = &[#(#list),*];

            fn shift_placeholder<__S: __tightlr::Stack<Self::Value>>(
                __args: &mut __tightlr::Args<'_, Self>,
                __values: &mut __S,
                __terminal: __tightlr::usize,
                __span: __tightlr::Range<Self::Location>,
            ) -> __tightlr::Result<(), Self::Error> {
                let __actions = &mut __Actions { __args, __marker: __tightlr::PhantomData::<#parser> };
                match __terminal {
                    #(#arms)*
                    _ => {}
                }
                __tightlr::Ok(())
            }
        };
        let actions = glue!(__Actions<'_, #lifetime, #arguments>);
        (items, glue!(impl<#lifetime, #parameters> #actions where #predicates { #(#functions)* }))
    }

    /// The weight of each terminal as a mark.
    fn marks(&self) -> Vec<u8> {
        let (scope, mut weights) = (self.lowered.scope, marks::weights(&self.lowered.grammar));
        let is_separator = |spelling: &String| matches!(spelling.as_str(), "," | ";");
        let separators = scope.tokens().filter(|(_, it)| it.spellings.iter().any(is_separator));
        for known in separators.map(|(id, _)| id).chain(scope.pairs.iter().map(|it| it.closer)) {
            weights[known.index()] = weights[known.index()].max(KNOWN_MARK);
        }
        weights
    }

    fn placeholder_type(&self, placeholder: &ResolvedPlaceholder) -> Option<TypeId> {
        Some(match placeholder.symbol {
            Declared::Token(terminal) => self.lowered.terms.payload(terminal),
            Declared::Rule(rule) => self.lowered.ty(Symbol::Rule(self.lowered.written_rule(rule)?)),
        })
    }

    /// The runtime's description of a placeholder.
    fn placeholder(&self, placeholder: &ResolvedPlaceholder, terminal: TerminalId) -> TokenStream {
        let scope = self.lowered.scope;
        let (rule, label) = match placeholder.symbol {
            Declared::Token(_) => (None, None),
            Declared::Rule(index) => {
                let is_on_it = |on: &_| matches!(on, Labelled::Rules(all) if all.contains(&index));
                let label = scope.labels.iter().find(|label| is_on_it(&label.on));
                (Some(scope.source.rules[index].name.text.as_str()), label.map(|label| label.text))
            }
        };
        let [rule, label] = [rule, label]
            .map(|text| text.map_or(glue!(__tightlr::None), |it| glue!(__tightlr::Some(#it))));
        let terminal = number(terminal.index());
        glue!(__tightlr::Placeholder { terminal: #terminal, rule: #rule, label: #label })
    }
}
