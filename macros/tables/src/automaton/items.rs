//! The LR(0) items of a grammar, numbered.

use crate::grammar::{Grammar, Symbol};
use crate::{ItemId, ProductionId, RuleId};

/// Every item of a grammar: production after production, the dot moving right.
#[derive(Clone, Debug)]
pub struct Items {
    items: Box<[(ProductionId, Option<Symbol>)]>,
    first: Box<[ItemId]>,
    initial: Box<[Box<[ItemId]>]>,
}

impl Items {
    /// Numbers the items of `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let (mut items, mut first) = (Vec::new(), Vec::new());
        let mut initial = vec![Vec::new(); grammar.rules];
        for (index, production) in grammar.productions.iter().enumerate() {
            let id = ProductionId::new(index);
            first.push(ItemId::new(items.len()));
            initial[production.rule.index()].push(ItemId::new(items.len()));
            items.extend(production.symbols.iter().map(|&symbol| (id, Some(symbol))));
            items.push((id, None));
        }
        let initial = initial.into_iter().map(Vec::into).collect();
        Self { items: items.into(), first: first.into(), initial }
    }

    /// How many items there are.
    pub fn count(&self) -> usize {
        self.items.len()
    }

    /// The item with the dot at the start of `production`.
    #[inline(always)]
    pub fn first(&self, production: ProductionId) -> ItemId {
        self.first[production.index()]
    }

    /// The item with the dot at the end of `production`.
    pub fn last(&self, production: ProductionId) -> ItemId {
        let next = self.first.get(production.index() + 1);
        ItemId::new(next.map_or(self.count(), |item| item.index()) - 1)
    }

    /// The items with the dot at the start of a production of `rule`.
    #[inline(always)]
    pub fn initial(&self, rule: RuleId) -> &[ItemId] {
        &self.initial[rule.index()]
    }

    /// The production that the item is in.
    #[inline(always)]
    pub fn production(&self, item: ItemId) -> ProductionId {
        self.items[item.index()].0
    }

    /// How many symbols are before the dot.
    pub fn dot(&self, item: ItemId) -> usize {
        item.index() - self.first(self.production(item)).index()
    }

    /// The symbol after the dot.
    #[inline(always)]
    pub fn next(&self, item: ItemId) -> Option<Symbol> {
        self.items[item.index()].1
    }

    /// The kernel, followed by the items that it implies.
    pub fn closure(&self, kernel: &[ItemId]) -> Vec<ItemId> {
        let mut closure = kernel.to_vec();
        let mut added = vec![0u64; self.initial.len().div_ceil(64)].into_boxed_slice();
        let mut index = 0;
        while index < closure.len() {
            if let Some(Symbol::Rule(rule)) = self.next(closure.as_slice()[index]) {
                let (word, bit) = (rule.index() / 64, 1 << (rule.0 % 64));
                if added[word] & bit == 0 {
                    added[word] |= bit;
                    closure.extend_from_slice(self.initial(rule));
                }
            }
            index += 1;
        }
        closure
    }
}
