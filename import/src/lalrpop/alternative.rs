//! Binds the items of an alternative, and gives it its block.

use super::code;
use super::markers::Site;
use super::spans::{Needs, Spans, Translated, Valued};
use super::syntax::{Action, Binding, Item, Kind, Literal, Marker, Symbol, selected};
use super::usage::{used_items, variables};
use super::version::Version;
use crate::model::{self, Repeat};
use crate::names::{Names, is_identifier, snake_case, words};
use crate::notes::Note;
use crate::rust;
use crate::source::Span;

/// What is the same for all alternatives of a grammar.
pub struct Settings<'a> {
    pub version: Version,
    /// Whether any action follows `=>?`.
    pub can_fail: bool,
    pub is_location_usize: bool,
    /// The names of the parser's arguments.
    pub arguments: Vec<&'a str>,
    /// The name of an empty inline rule, whose span is the gap between its neighbours.
    pub gap: String,
}

pub struct Written<'a> {
    pub span: &'a Span,
    pub items: &'a [Item],
    pub action: Option<&'a Action>,
    pub is_typed: bool,
    /// The type of the rule, if an action can name it.
    pub ty: Option<&'a str>,
    pub site: Site<'a>,
}

impl Written<'_> {
    pub fn translate(
        &self,
        mut translated: Vec<Translated>,
        settings: &Settings,
        needs: &mut Needs,
    ) -> Result<model::Alternative, Note> {
        let is_item: Vec<_> = translated.iter().map(Option::is_some).collect();
        let moved = (0..is_item.len()).filter(|&it| is_item[it] && !self.site.has_same_gap(it));
        needs.inexact.extend(moved.map(|index| self.items[index].symbol.span.clone()));

        let action = self.action(&translated);
        let action =
            action.map(|it| self.bind(it, &mut translated, settings, needs)).transpose()?;
        let items = translated.into_iter().flatten().map(|(item, _)| item).collect();
        Ok(model::Alternative { span: self.span.clone(), items, action, ..Default::default() })
    }

    /// The action, unless tightlr gives the same value without one.
    fn action(&self, translated: &[Translated]) -> Option<Action> {
        let selected = selected(self.items);
        let is_single = selected.iter().filter(|&&it| it).count() == 1;
        let passes_on = |(it, &is_selected): (&Translated, &bool)| {
            it.as_ref().map_or(Valued::No, |it| it.1)
                == if is_selected { Valued::Yes } else { Valued::No }
        };
        let is_default = |it: &Action| {
            !it.is_fallible
                && if self.is_typed { is_single && it.code == "<>" } else { it.code == "()" }
        };
        match self.action.filter(|action| !is_default(action)) {
            Some(action) => Some(action.clone()),
            None if !self.is_typed => None,
            None if is_single && translated.iter().zip(&selected).all(passes_on) => None,
            None => {
                let code = if is_single { "<>" } else { "(<>)" };
                Some(Action { is_fallible: false, code: code.into() })
            }
        }
    }

    fn bind(
        &self,
        mut action: Action,
        translated: &mut [Translated],
        settings: &Settings,
        needs: &mut Needs,
    ) -> Result<model::Action, Note> {
        let written = self.items.iter().filter_map(|item| match &item.binding {
            Binding::Pattern(pattern) => Some(pattern),
            _ => None,
        });
        let are_named = written.clone().next().is_some();
        let taken = words(&action.code).chain(written.flat_map(|pattern| variables(pattern)));
        let mut names = Names::new(taken.chain(settings.arguments.iter().copied()));
        let (used, selected) = (used_items(self.items, Some(&action), true), selected(self.items));

        let (mut values, mut statements, mut markers) = (Vec::new(), Vec::new(), Vec::new());
        for (index, item) in self.items.iter().enumerate().filter(|(index, _)| selected[*index]) {
            // Some actions use the names that LALRPOP makes up.
            let made_up = format!("__{}", values.len());
            let pattern = match &item.binding {
                Binding::Pattern(pattern) => pattern.clone(),
                _ if !used[index] || !names.claim(&made_up) => made_up,
                _ => variable(&item.symbol, &mut names),
            };
            values.push(pattern.replace("mut ", ""));
            match (&mut translated[index], &item.symbol.kind) {
                (_, _) if !used[index] && !are_named => {}
                (None, &Kind::Marker(marker)) => {
                    markers.extend(used[index].then_some((index, marker, pattern)))
                }
                (Some((item, valued)), _) if *valued != Valued::No || item.repeat.is_some() => {
                    item.pattern = Some(pattern);
                }
                _ => statements.extend(used[index].then(|| format!("let {pattern} = ();"))),
            }
        }
        let mut spans = Spans {
            items: self.items,
            site: &self.site,
            translated,
            names,
            all: None,
            gap: &settings.gap,
            needs,
        };
        statements.splice(..0, spans.statement(markers, settings.is_location_usize));
        let span_name = spans.all;
        let too_long = || Note::error(self.span.clone(), "this action has too many `<>`");
        action.code = code::fill_in(&action.code, &values, are_named, settings.version)
            .ok_or_else(too_long)?;
        let code = code::block(&action, &statements, settings.can_fail, self.ty);
        Ok(model::Action { span_name, code })
    }
}

/// A name for the value of `symbol`.
fn variable(symbol: &Symbol, names: &mut Names) -> String {
    let wanted = description(symbol);
    names.fresh(if rust::is_keyword(&wanted) { "value" } else { &wanted })
}

fn description(symbol: &Symbol) -> String {
    match &symbol.kind {
        Kind::Name(name) | Kind::Literal(Literal::Text(name)) if is_identifier(name) => {
            snake_case(name)
        }
        Kind::Literal(Literal::Regex(_)) => "text".into(),
        Kind::Name(_) | Kind::Literal(_) => "token".into(),
        Kind::Repeat(item, Repeat::Optional) => description(item),
        Kind::Repeat(..) => "items".into(),
        Kind::Instance(..) | Kind::Group(_) => "value".into(),
        Kind::Marker(Marker::Left) => "start".into(),
        Kind::Marker(Marker::Right) => "end".into(),
        Kind::Error => "error".into(),
    }
}
