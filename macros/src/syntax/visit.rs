//! Goes through every name and spelling that a grammar mentions.

use super::tree::{Alternative, Atom, AtomKind, Notes, Reference, Rule, Source};

/// Where a reference is written.
#[derive(Clone, Copy)]
pub struct Surroundings<'s> {
    pub rule: Option<&'s Rule>,
    /// Whether it is an item of an alternative, as opposed to a part of an attribute or a declaration.
    pub is_item: bool,
    /// Whether an `#[allow]` silences our warnings there.
    pub quiet: bool,
}

type Visit<'v, 's> = &'v mut dyn FnMut(&Reference, Surroundings<'s>);

impl Source {
    pub fn for_each_reference<'s>(&'s self, visit: Visit<'_, 's>) {
        let mut declaration = |notes: &Notes, first: &[Reference], last: Option<&Reference>| {
            let context = Surroundings { rule: None, is_item: false, quiet: notes.quiet };
            first.iter().chain(last).for_each(|reference| visit(reference, context));
        };
        self.levels.iter().for_each(|it| declaration(&it.notes, &it.members, None));
        self.labels.iter().for_each(|it| declaration(&it.notes, &it.members, None));
        self.pairs.iter().for_each(|it| declaration(&it.notes, &it.openers, Some(&it.closer)));
        self.placeholders.iter().for_each(|it| declaration(&it.notes, &[], Some(&it.symbol)));
        self.fallbacks.iter().for_each(|it| declaration(&it.notes, &it.keywords, Some(&it.target)));
        declaration(&Notes::default(), &self.salvaged, None);

        for rule in &self.rules {
            let context =
                Surroundings { rule: Some(rule), is_item: false, quiet: rule.notes.quiet };
            rule.alternatives.iter().for_each(|it| alternative(it, context, visit));
            rule.salvaged.iter().for_each(|reference| visit(reference, context));
        }
    }
}

fn alternative<'s>(alternative: &Alternative, outer: Surroundings<'s>, visit: Visit<'_, 's>) {
    let context =
        Surroundings { is_item: false, quiet: outer.quiet || alternative.notes.quiet, ..outer };
    alternative.prec.iter().chain(&alternative.prefer_shift).for_each(|it| visit(it, context));
    for item in &alternative.items {
        atom(&item.atom, Surroundings { is_item: true, ..context }, visit);
    }
}

fn atom<'s>(Atom { kind, .. }: &Atom, context: Surroundings<'s>, visit: Visit<'_, 's>) {
    match kind {
        AtomKind::Symbol(reference) => visit(reference, context),
        AtomKind::Instance(name, arguments) => {
            visit(&Reference::Name(name.clone()), context);
            arguments.iter().for_each(|argument| atom(argument, context, visit));
        }
        AtomKind::Group(branches) => branches.iter().for_each(|it| alternative(it, context, visit)),
        AtomKind::Repeat(repeated, _) => atom(repeated, context, visit),
        AtomKind::MidRule(_) => {}
    }
}
