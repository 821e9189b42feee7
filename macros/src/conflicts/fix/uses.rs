//! The items of the source that an example goes through.

use tightlr_tables::ProductionId;
use tightlr_tables::explain::{Derivation, Reading};
use tightlr_tables::grammar::Symbol;

use crate::conflicts::edit::{Edit, Place};
use crate::conflicts::subject::is_of_helper;
use crate::lower::Lowered;
use crate::syntax::{Atom, Source};

/// An item that is a single symbol in the example.
pub struct Use {
    pub place: Place,
    pub item: usize,
    pub symbol: Symbol,
    /// The production that it is in, and its position there.
    pub production: ProductionId,
    pub position: usize,
    /// The production that the example uses for it.
    pub case: Option<ProductionId>,
    /// How many leaves of the example come before it.
    pub offset: usize,
}

impl Use {
    pub fn atom<'s>(&self, source: &'s Source) -> &'s Atom {
        &self.place.get(source).items[self.item].atom
    }

    pub fn replaced_by(&self, atoms: Vec<Atom>) -> Edit {
        Edit::Replace { place: self.place.clone(), items: self.item..self.item + 1, atoms }
    }
}

/// The items that contain the point or end at it, the innermost first. Those of parameterised rules
/// are left out, since an edit there would reach every instance.
pub fn uses(lowered: &Lowered, reading: &Reading) -> Vec<Use> {
    let size = |trees: &[Derivation]| trees.iter().map(|it| it.leaves().len()).sum::<usize>();
    let (mut uses, mut start) = (Vec::new(), 0);
    for (node, at) in reading.derivation.spine() {
        let children = node.children();
        let found = || {
            let position = at.checked_sub(usize::from(children[at] == Derivation::Point))?;
            let production = node.production().filter(|&it| !is_of_helper(lowered, it))?;
            let origin =
                lowered.origin(production).filter(|it| it.site.rule.parameters.is_empty())?;
            let item = item_at(lowered, production, position)?;
            let [symbol] = origin.items()[item][..] else { return None };
            let (place, case) = (Place::of(origin.site), children[position].production());
            let offset = start + size(&children[..position]);
            Some(Use { place, item, symbol, production, position, case, offset })
        };
        uses.extend(found());
        start += size(&children[..at]);
    }
    uses.reverse();
    uses
}

/// The index of the item that has the symbol at `position` of a production.
pub fn item_at(lowered: &Lowered, production: ProductionId, position: usize) -> Option<usize> {
    let items = lowered.origin(production)?.items();
    let mut ends = items.iter().scan(0, |end, symbols| {
        *end += symbols.len();
        Some(*end)
    });
    ends.position(|end| end > position)
}
