//! Binds the spans that the markers of an alternative need, and writes their locations.

use super::code::tuple;
use super::markers::{Access, End, Location, Owner, Site};
use super::syntax::{Item, Kind, Marker};
use super::usage::variables;
use crate::model::{self, Atom, Repeat};
use crate::names::Names;
use crate::source::Span;

/// Whether an item of the new grammar has a value.
#[derive(Clone, Copy, PartialEq)]
pub enum Valued {
    Yes,
    No,
    /// It depends on the arguments of a macro.
    Maybe,
}

/// A translated symbol. There is none for a marker or for `()`.
pub type Translated = Option<(model::Item, Valued)>;

/// What the translated alternatives need from the rest of the grammar.
#[derive(Default)]
pub struct Needs {
    pub locations: bool,
    /// Whether a location is taken from a span that can be without symbols.
    pub empty_spans: bool,
    pub gap: bool,

    /// The items whose locations can differ from LALRPOP's.
    pub inexact: Vec<Span>,
}

pub struct Spans<'a> {
    pub items: &'a [Item],
    pub site: &'a Site<'a>,
    pub translated: &'a mut [Translated],
    /// The variables of the action.
    pub names: Names,
    /// The name of the whole alternative's span, once that is used.
    pub all: Option<String>,
    /// The name of the empty inline rule that takes the place of a marker.
    pub gap: &'a str,
    pub needs: &'a mut Needs,
}

impl Spans<'_> {
    /// The statement that binds each pattern to the location of the marker with that index.
    pub fn statement(
        &mut self,
        markers: Vec<(usize, Marker, String)>,
        is_copy: bool,
    ) -> Option<String> {
        let access = |(item, translated): (&Item, &Translated)| match item.symbol.kind {
            _ if translated.is_none() => Access::None,
            Kind::Repeat(_, Repeat::Optional | Repeat::ZeroOrMore) => Access::SpanAndPresence,
            _ => Access::Span,
        };
        let access: Vec<_> = self.items.iter().zip(&*self.translated).map(access).collect();
        let (mut patterns, mut locations) = (Vec::new(), Vec::new());
        for (index, marker, pattern) in markers {
            let (location, is_exact) = self.site.locate(index, marker, &access);
            self.needs.inexact.extend((!is_exact).then(|| self.items[index].symbol.span.clone()));
            patterns.push(pattern);
            locations.push(location);
        }
        // Each end can be moved out of its span once. The usual pair of markers needs no more.
        let moves = matches!(
            locations[..],
            [Location::At(..)] | [Location::At(_, End::Start), Location::At(_, End::End)]
        );
        let suffix = if is_copy || moves { "" } else { ".clone()" };
        let values: Vec<_> = locations.iter().map(|it| self.expression(it, suffix)).collect();
        self.needs.locations |= !values.is_empty();
        (!values.is_empty()).then(|| format!("let {} = {};", tuple(&patterns), tuple(&values)))
    }

    fn expression(&mut self, location: &Location, suffix: &str) -> String {
        match location {
            &Location::At(owner, end) => {
                self.needs.empty_spans |= self.site.can_vanish(owner);
                let field = if end == End::Start { "start" } else { "end" };
                format!("{}.{field}{suffix}", self.span(owner))
            }
            Location::If(index, cases) => {
                let test = self.is_absent(*index);
                let [with, without] = cases.each_ref().map(|it| self.expression(it, suffix));
                format!("if {test} {{ {without} }} else {{ {with} }}")
            }
        }
    }

    fn is_absent(&mut self, index: usize) -> String {
        let Some((item, _)) = &mut self.translated[index] else { return "true".into() };
        let pattern = item.pattern.get_or_insert_with(|| self.names.fresh("optional"));
        let method = if item.repeat == Some(Repeat::Optional) { "is_none" } else { "is_empty" };
        format!("{}.{method}()", pattern.trim_start_matches("mut "))
    }

    fn span(&mut self, owner: Owner) -> String {
        let (name, wanted) = match owner {
            Owner::All => (&mut self.all, "span".to_owned()),
            Owner::Item(index) => {
                self.needs.gap |= self.translated[index].is_none();
                let gap = || (Atom::Name(self.gap.into()).into(), Valued::No);
                let (item, _) = self.translated[index].get_or_insert_with(gap);
                let variable = item.pattern.as_deref().and_then(|it| variables(it).next());
                let wanted = variable.map_or("at".to_owned(), |name| format!("{name}_span"));
                (&mut item.span_name, wanted)
            }
        };
        name.get_or_insert_with(|| self.names.fresh(&wanted)).clone()
    }
}
