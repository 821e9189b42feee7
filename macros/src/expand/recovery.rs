//! The glue for error recovery. A grammar without `error` has none.

use proc_macro2::TokenStream;
use tightlr_tables::TerminalId;
use tightlr_tables::grammar::Symbol;

use super::{Expander, number, values};
use crate::lower::TypeId;
use crate::syntax::Recovery;

const ERROR: Symbol = Symbol::Terminal(TerminalId::ERROR);

impl Expander<'_> {
    pub(super) fn uses_error(&self) -> bool {
        self.lowered.grammar.productions.iter().any(|it| it.symbols.contains(&ERROR))
    }

    pub(super) fn recovery(&self) -> TokenStream {
        let method = self.lowered.scope.source.header.options.recovery.as_ref();
        let method = method.map(|Recovery { nested, lexer_errors, action_errors, .. }| {
            glue! {
                const RECOVERY: __tightlr::Recovery = __tightlr::Recovery {
                    nested: #nested,
                    lexer_errors: #lexer_errors,
                    action_errors: #action_errors,
                };
            }
        });
        if !self.uses_error() {
            return glue!(#method);
        }
        let (has_value, shift_error) = (self.has_value(), self.shift_error());
        let (absorbed, is_errok) = (self.absorbed(), self.is_errok());
        let last_symbol = self.first_last_symbol().map(|first| {
            let first = number(first as usize);
            glue!(fn last_symbol(__production: __tightlr::usize) -> __tightlr::usize { #first + __production })
        });
        glue!(#method #has_value #shift_error #absorbed #is_errok #last_symbol)
    }

    /// Under `#[read_ahead]`, the last symbols of the productions are numbered after the states.
    fn first_last_symbol(&self) -> Option<u32> {
        let packed = &self.tables.packed;
        let states = packed.labels.iter().map(|(state, _)| state).chain(&packed.starts);
        Some(states.max()? + 1).filter(|_| self.lowered.scope.source.header.options.read_ahead)
    }

    /// The symbols that recovery can take off the stack, each with the number that it knows it by.
    pub(super) fn popped_symbols(&self) -> Vec<(u32, Symbol)> {
        let packed = &self.tables.packed;
        let numbers = self.first_last_symbol().into_iter().flat_map(|first| first..);
        let last = numbers.zip(&packed.productions).filter_map(|(number, &production)| {
            Some((number, *self.lowered.grammar.production(production).symbols.last()?))
        });
        packed.labels.iter().copied().chain(last).collect()
    }

    fn absorbed(&self) -> Option<TokenStream> {
        let lowered = self.lowered;
        let mut by_rule = vec![0; lowered.grammar.rules];
        for (origin, production) in lowered.productions.iter().zip(&lowered.grammar.productions) {
            by_rule[production.rule.index()] = origin.marker.as_ref().map_or(0, |it| it.absorbed);
        }
        let arms = self.popped_symbols().into_iter().filter_map(|(state, label)| {
            let Symbol::Rule(rule) = label else { return None };
            let absorbed = Some(by_rule[rule.index()]).filter(|&count| count > 0)?;
            let (state, absorbed) = (number(state as usize), number(absorbed));
            Some(glue!(#state => #absorbed,))
        });
        let arms: Vec<_> = arms.collect();
        (!arms.is_empty()).then(|| {
            glue! {
                fn absorbed(__state: __tightlr::usize) -> __tightlr::usize {
                    match __state { #(#arms)* _ => 0 }
                }
            }
        })
    }

    fn is_errok(&self) -> TokenStream {
        let productions = self.tables.packed.productions.iter().enumerate();
        let errok =
            productions.filter(|&(_, &id)| self.lowered.origin(id).is_some_and(|it| it.errok));
        let is_errok = is_one_of(glue!(__production), errok.map(|(index, _)| index));
        glue! {
            #[inline(always)]
            fn is_errok(__production: __tightlr::usize) -> __tightlr::bool { #is_errok }
        }
    }

    fn has_value(&self) -> TokenStream {
        let labels = self.popped_symbols().into_iter();
        let valued = labels.filter(|&(_, label)| self.lowered.ty(label) != TypeId::UNIT);
        let is_valued = is_one_of(glue!(__state), valued.map(|(state, _)| state as usize));
        glue!(fn has_value(__state: __tightlr::usize) -> __tightlr::bool { #is_valued })
    }

    fn shift_error(&self) -> Option<TokenStream> {
        let ty = self.lowered.ty(ERROR);
        let push = (ty != TypeId::UNIT).then(|| values::push(ty, glue!(__recovered())))?;
        Some(glue! {
            fn shift_error<__S: __tightlr::Stack<Self::Value>>(
                __values: &mut __S,
                __recovered: impl ::core::ops::FnOnce() -> __tightlr::Recovered<Self::Location>,
            ) {
                #push
            }
        })
    }
}

fn is_one_of(tested: TokenStream, numbers: impl Iterator<Item = usize>) -> TokenStream {
    let numbers: Vec<_> = numbers.map(number).collect();
    if numbers.is_empty() {
        return glue!(false);
    }
    glue!(match #tested { #(#numbers)|* => true, _ => false })
}
