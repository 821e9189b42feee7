//! Token classes, optional items and mid-rule actions, and how to do without them.
//!
//! `#[conflicts]` accepts a conflict only between plain alternatives. So an alternative that is in
//! a conflict is written out: once for each token of a class, and with a rule for an optional item.
//! A mid-rule action gets a rule if it must move to win a conflict.

use super::types::{Bnf, Item, Kind, Production, SymbolId};
use crate::analysis::too_many;
use crate::limits;
use crate::model::{Action, Comments};
use crate::notes::Note;

/// Each way to choose a symbol for every item. An optional item that is absent has none.
pub fn cases(bnf: &Bnf, items: &[Item]) -> Vec<Vec<Option<SymbolId>>> {
    let mut cases = vec![Vec::with_capacity(items.len())];
    for item in items {
        let members = bnf.members(&item.symbol);
        if let ([only], false) = (members, item.is_optional) {
            cases.iter_mut().for_each(|case| case.push(Some(*only)));
            continue;
        }
        let choices = item.is_optional.then_some(None).into_iter();
        let choices = choices.chain(members.iter().copied().map(Some));
        let longer = cases.iter().flat_map(|case| {
            choices.clone().map(|choice| case.iter().copied().chain([choice]).collect())
        });
        cases = longer.collect();
    }
    cases
}

fn count_cases(bnf: &Bnf, items: &[Item]) -> usize {
    let choices = |item: &Item| bnf.members(&item.symbol).len() + usize::from(item.is_optional);
    items.iter().map(choices).fold(1, usize::saturating_mul)
}

pub fn has_sugar(bnf: &Bnf, production: &Production) -> bool {
    production
        .items
        .iter()
        .any(|it| it.is_optional || matches!(bnf[it.symbol].kind, Kind::Class(_)))
}

/// Refuses a grammar that is too large for the macro. Writes out the alternatives that the macro
/// would not substitute, and those with a group whose tokens differ in type.
pub fn stay_within_limits(bnf: &mut Bnf) -> Result<(), Note> {
    if let Some(&token) = bnf.tokens.get(limits::TOKENS) {
        return Err(too_many(Some(bnf[token].span.clone()), limits::TOKENS, "tokens"));
    }
    let (mut size, mut chosen) = (0_usize, vec![false; bnf.productions.len()]);
    for (index, chosen) in chosen.iter_mut().enumerate() {
        let is_large = count_cases(bnf, &bnf.productions[index].items) > limits::VARIANTS;
        if is_large {
            name_optional_items(bnf, index);
        }
        let Production { items, span, .. } = &bnf.productions[index];
        let cases = count_cases(bnf, items);
        size = size.saturating_add(cases.saturating_mul(items.len() + 1));
        if size > limits::SYMBOLS {
            return Err(too_many(Some(span.clone()), limits::SYMBOLS, "symbols"));
        }
        let is_mixed = |item: &Item| {
            let mut types = bnf.members(&item.symbol).windows(2);
            bnf[item.symbol].name.is_empty() && types.any(|it| bnf[it[0]].ty != bnf[it[1]].ty)
        };
        *chosen = cases > limits::VARIANTS || items.iter().any(is_mixed);
    }
    write_out(bnf, &chosen);
    Ok(())
}

/// Takes the sugar out of each production that is `chosen`, by its index.
pub fn write_out(bnf: &mut Bnf, chosen: &[bool]) {
    let is_chosen = |index: usize| chosen.get(index) == Some(&true);
    for rule in std::mem::take(&mut bnf.rules) {
        let mut markers = 0;
        for index in std::mem::take(&mut bnf[rule].productions) {
            for at in 0..bnf.productions[index].items.len() {
                let symbol = bnf.productions[index].items[at].symbol;
                if bnf[symbol].kind == Kind::Marker && is_chosen(bnf[symbol].productions[0]) {
                    markers += 1;
                    bnf[symbol].name = format!("{}_action_{markers}", bnf[rule].name);
                    bnf[symbol].kind = Kind::Rule;
                    bnf.rules.push(symbol);
                }
            }
            if is_chosen(index) {
                name_optional_items(bnf, index);
                let copies = copy_for_each_case(bnf, index);
                bnf[rule].productions.extend(copies);
            } else {
                bnf[rule].productions.push(index);
            }
        }
        bnf.rules.push(rule);
    }
}

/// The production at `index` becomes the first of the copies, and only that keeps the comments.
fn copy_for_each_case(bnf: &mut Bnf, index: usize) -> Vec<usize> {
    let original = Production { comments: Comments::default(), ..bnf.productions[index].clone() };
    let mut copies = Vec::new();
    for case in cases(bnf, &original.items) {
        let mut copy = index;
        if !copies.is_empty() {
            copy = bnf.productions.len();
            bnf.productions.push(original.clone());
        }
        for (item, symbol) in bnf.productions[copy].items.iter_mut().zip(case) {
            item.symbol = symbol.unwrap_or(item.symbol);
        }
        copies.push(copy);
    }
    copies
}

fn name_optional_items(bnf: &mut Bnf, index: usize) {
    for at in 0..bnf.productions[index].items.len() {
        let Item { symbol, is_optional, .. } = bnf.productions[index].items[at];
        if is_optional {
            let rule = bnf.optional_rule(symbol);
            let item = &mut bnf.productions[index].items[at];
            (item.symbol, item.is_optional) = (rule, false);
        }
    }
}

impl Bnf {
    /// A first check of the limit on symbols, for a reader to make before it does more work.
    pub fn check_size(&self) -> Result<(), Note> {
        let mut size = 0;
        for Production { items, span, .. } in &self.productions {
            size += 1 + items.iter().map(|item| self.members(&item.symbol).len()).sum::<usize>();
            if size > limits::SYMBOLS {
                return Err(too_many(Some(span.clone()), limits::SYMBOLS, "symbols"));
            }
        }
        Ok(())
    }

    /// The rule that pomelo makes for `symbol?`.
    pub fn optional_rule(&mut self, symbol: SymbolId) -> SymbolId {
        let (key, span) = (format!("{}?", symbol.0), self[symbol].span.clone());
        if let Some(rule) = self.find(&key) {
            return rule;
        }
        let name = format!("optional_{}", self[symbol].name.to_lowercase());
        let rule = self.invent(&name, Kind::Rule, span.clone());
        self.alias(&key, rule);
        self.rules.push(rule);

        let action = |code: &str| Some(Action { span_name: None, code: code.to_owned() });
        let pattern = self[symbol].ty.as_ref().map(|_| "value".to_owned());
        let prec = self.members(&symbol).iter().copied().find(|&it| self[it].level.is_some());
        self[rule].ty = Some(format!("Option<{}>", self[symbol].ty.as_deref().unwrap_or("()")));
        self.add_production(rule, span.clone()).action = action("None");
        let present = self.add_production(rule, span);
        present.action = action(if pattern.is_some() { "Some(value)" } else { "Some(())" });
        present.items.push(Item { pattern, ..symbol.into() });
        present.prec = prec;
        rule
    }
}
