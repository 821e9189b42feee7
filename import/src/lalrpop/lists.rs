//! Recognises the usual ways to write a list with separators, which tightlr has built in.
//!
//! Both the items and the action must be of a known form. Anything else is translated as it is.

use super::syntax::{Alternative, Binding, Item, Kind, Rule, Symbol, TypePart};
use super::usage::variables;
use crate::model::Repeat;
use crate::rust;

/// Actions that add to the `Vec` called `V` the value `E`, in the form that [`outline`] gives.
const APPEND_OPTION: [&str; 6] = [
    "match E None => V Some(X) => V.push(X) V",
    "match E Some(X) => V.push(X) V None => V",
    "if let Some(X) = E V.push(X) V",
    "if let Some(X) = E V.push(X) V else V",
    "V.extend(E) V",
    "V.into_iter().chain(E).collect()",
];
const APPEND: [&str; 3] = [
    "V.push(E) V",
    "V.into_iter().chain(Some(E)).collect()",
    "V.into_iter().chain(once(E)).collect()",
];
const PREPEND: [&str; 2] = ["V.insert(0 E) V", "once(E).chain(V).collect()"];

pub struct List<'a> {
    /// `separated`, `separated1` or `punctuated`.
    pub kind: &'static str,
    pub item: &'a Symbol,
    pub separator: &'a Symbol,
}

pub fn recognise<'a>(rule: &'a Rule, text: &str) -> Option<List<'a>> {
    let [TypePart::Text(name), ..] = &rule.ty.as_ref()?[..] else { return None };
    let is_plain = |it: &Alternative| it.action.as_ref().is_none_or(|action| !action.is_fallible);
    if name != "Vec" || !rule.alternatives.iter().all(is_plain) {
        return None;
    }
    let reader = Reader { rule, text };
    let list = match &rule.alternatives[..] {
        [only] => reader.repetition(only),
        [a, b] => reader.two_cases(a, b).or_else(|| reader.two_cases(b, a)),
        _ => None,
    }?;
    let mut has_marker = false;
    rule.visit(&mut |symbol| has_marker |= matches!(symbol.kind, Kind::Marker(_) | Kind::Error));
    (!has_marker).then_some(list)
}

struct Reader<'a, 't> {
    rule: &'a Rule,
    text: &'t str,
}

impl<'a> Reader<'a, '_> {
    fn is_same(&self, a: &Symbol, b: &Symbol) -> bool {
        self.text[a.span.clone()] == self.text[b.span.clone()]
    }

    /// `<v:(<X> ",")*> <e:X?>`, `<v:(<X> ",")*> <e:X>` or `<e:X> <v:("," <X>)*>`.
    fn repetition(&self, alternative: &'a Alternative) -> Option<List<'a>> {
        let [first, second] = &alternative.items[..] else { return None };
        let (kind, (item, separator), single, forms, names) = match &second.symbol.kind {
            Kind::Repeat(_, Repeat::ZeroOrMore) => {
                ("separated1", pairs(second, 1)?, &first.symbol, &PREPEND[..], [second, first])
            }
            Kind::Repeat(last, Repeat::Optional) => {
                ("punctuated", pairs(first, 0)?, &**last, &APPEND_OPTION[..], [first, second])
            }
            _ => ("separated1", pairs(first, 0)?, &second.symbol, &APPEND[..], [first, second]),
        };
        let fits = self.is_same(item, single) && does(alternative, names, forms);
        fits.then_some(List { kind, item, separator })
    }

    /// The empty list beside a repetition, or one item beside the left-recursive case.
    fn two_cases(&self, short: &'a Alternative, long: &'a Alternative) -> Option<List<'a>> {
        let code = short.action.as_ref()?.code.replace(' ', "");
        match (&short.items[..], &long.items[..]) {
            ([], _) if matches!(&*code, "vec![]" | "Vec::new()") => {
                let list = self.repetition(long).filter(|list| list.kind == "separated1")?;
                Some(List { kind: "separated", ..list })
            }
            ([only], [list, separator, item]) => {
                let own = match &list.symbol.kind {
                    Kind::Name(name) | Kind::Instance(name, _) => *name == self.rule.name,
                    _ => false,
                };
                let arguments = list.symbol.parts().into_iter().map(|it| self.rule.parameter(it));
                let is_single = |name: &str| code == format!("vec![{name}]");
                let fits = own
                    && arguments.eq((0..self.rule.parameters.len()).map(Some))
                    && (is_single("<>") || name(only).is_some_and(is_single))
                    && self.is_same(&only.symbol, &item.symbol)
                    && does(long, [list, item], &APPEND);
                let (item, separator) = (&item.symbol, &separator.symbol);
                fits.then_some(List { kind: "separated1", item, separator })
            }
            _ => None,
        }
    }
}

/// The item and the separator of a repeated pair, in which the item is at `position`.
fn pairs(repeated: &Item, position: usize) -> Option<(&Symbol, &Symbol)> {
    let Kind::Repeat(group, Repeat::ZeroOrMore) = &repeated.symbol.kind else { return None };
    let Kind::Group(items) = &group.kind else { return None };
    let (item, separator) = (items.get(position)?, items.get(1 - position)?);
    let fits =
        items.len() == 2 && item.binding == Binding::Chosen && separator.binding == Binding::None;
    fits.then_some((&item.symbol, &separator.symbol))
}

fn name(item: &Item) -> Option<&str> {
    match &item.binding {
        Binding::Pattern(pattern) if !pattern.contains('(') => variables(pattern).next(),
        _ => None,
    }
}

/// Whether the action has one of these forms. The two items are the list and the single value.
fn does(alternative: &Alternative, [list, single]: [&Item; 2], forms: &[&str]) -> bool {
    let (Some(action), Some(list), Some(single)) = (&alternative.action, name(list), name(single))
    else {
        return false;
    };
    let unwrapped = action.code.split_once("Some(").and_then(|(_, rest)| rest.split_once(')'));
    let unwrapped = unwrapped.map_or("", |(name, _)| name.trim());
    let found = outline(&action.code, &[]).replace(&format!("letmut{list}={list}"), "");
    let names = [("V", list), ("E", single), ("X", unwrapped)];
    unwrapped != list && forms.iter().any(|form| outline(form, &names) == found)
}

/// `code` without blanks, braces, commas and semicolons, and with the names replaced.
fn outline(code: &str, names: &[(&str, &str)]) -> String {
    let pieces = rust::pieces(code).filter(|(kind, _)| *kind != rust::Kind::Space);
    let pieces =
        pieces.map(|(_, span)| &code[span]).filter(|it| !matches!(*it, "{" | "}" | "," | ";"));
    let text: String =
        pieces.map(|it| names.iter().find(|name| name.0 == it).map_or(it, |it| it.1)).collect();
    text.replace("std::iter::once", "once")
}
