//! Warnings about `#[prefer_shift]`: one that decides nothing, and one that settles a conflict that
//! it was not written for.
//!
//! The attribute is about the end of its own alternative, and about the sugar within that. But a
//! production gets the attributes of all that is substituted into it, and a helper rule gets those
//! of every alternative that uses it. The tables keep that meaning, and these warnings show it.

use std::collections::{HashMap, HashSet};

use tightlr_tables::automaton::Automaton;
use tightlr_tables::grammar::{PreferredShifts, Symbol};
use tightlr_tables::resolve::{Decision, Outcome, Resolution, by_precedence};
use tightlr_tables::{ItemId, ProductionId, TerminalId, analysis};

use super::unshared::Unshared;
use crate::check::Meaning;
use crate::diagnostic::{Diagnostics, line};
use crate::lower::{Lowered, PreferenceId, Site};
use crate::syntax::{Alternative, Reference};
use crate::words::joined;

/// The most tokens that a warning lists.
const LISTED: usize = 12;

/// Warns about each token in a `#[prefer_shift]` that has no conflict to decide.
pub fn check_idle(lowered: &Lowered, resolution: &Resolution, diagnostics: &mut Diagnostics) {
    let preferences = &lowered.terms.preferences;
    if preferences.is_empty() {
        return;
    }
    let mut decided = vec![PreferredShifts::default(); lowered.productions.len()];
    for decision in preferred(resolution) {
        decided[decision.production.index()].push(decision.terminal);
    }
    // For each attribute that an entry point leads to, what was decided where it holds.
    let mut used: HashMap<*const Alternative, PreferredShifts> = HashMap::new();
    let reachable = analysis::reachable(&lowered.grammar);
    for (id, decided) in ProductionId::all(decided.len()).zip(&decided) {
        if reachable[lowered.grammar.production(id).rule.index()] {
            for &(holder, _) in
                lowered.preferences(id).iter().flat_map(|&it| &preferences[it].written)
            {
                used.entry(holder).or_default().union_with(decided);
            }
        }
    }

    for &(holder, site) in preferences.iter().flat_map(|preference| &preference.written) {
        let Some(used) = used.remove(&std::ptr::from_ref(holder)) else { continue };
        let is_idle = |token: &&Reference| matches!(lowered.scope.meaning(token, &[]), Some(Meaning::Terminal(id)) if !used.contains(id));
        let idle: Vec<_> = holder.prefer_shift.iter().filter(is_idle).collect();
        if idle.is_empty() || site.is_quiet() || holder.notes.quiet {
            continue;
        }
        let tokens = abridged(idle.iter().map(ToString::to_string).collect());
        let what = match idle.len() == holder.prefer_shift.len() {
            true => format!("`#[prefer_shift({tokens})]` decides no conflict: remove it"),
            false => format!(
                "this `#[prefer_shift]` decides no conflict on `{tokens}`: remove that from the list"
            ),
        };
        let message = format!("{what}, or mark the alternative `#[allow(unused)]`");
        diagnostics.warn(idle[0].span(), "unused_prefer_shift", message);
    }
}

/// A conflict that is settled by the attribute of another alternative.
struct Stray<'s> {
    /// The alternative that has the conflict.
    site: Site<'s>,
    /// All the tokens on which it has such a conflict.
    tokens: Vec<TerminalId>,
    /// For the first token: the attribute, and the productions and dots of the two moves.
    preference: PreferenceId,
    moves: [(ProductionId, usize); 2],
}

/// Warns about each alternative with a conflict that the `#[prefer_shift]` of another one settles.
pub fn check_stray(lowered: &Lowered, resolution: &Resolution, diagnostics: &mut Diagnostics) {
    let Some(unshared) = Unshared::if_in_doubt(lowered, preferred(resolution)) else { return };
    let algorithm = lowered.scope.source.header.options.algorithm;
    let Ok(automaton) = Automaton::new(&unshared.grammar, algorithm) else { return };
    let resolution = Resolution::new(&unshared.grammar, &automaton);
    let reachable = resolution.table.reachable();

    let (mut strays, mut known) = (Vec::<Stray>::new(), HashSet::new());
    for &Decision { state, terminal, production, .. } in preferred(&resolution) {
        let copy = &unshared.copies[production.index()];
        if !reachable[state.index()]
            || copy.meant.contains(terminal)
            || by_precedence(&unshared.grammar, production, terminal) == Some(Outcome::Shift)
            || !known.insert((copy.site.order(), terminal))
        {
            continue;
        }
        if let Some(stray) = strays.iter_mut().find(|it| it.site.order() == copy.site.order()) {
            stray.tokens.push(terminal);
            continue;
        }
        let holds = |&id: &PreferenceId| lowered.terms.preferences[id].tokens.contains(terminal);
        let target = automaton.state(state).successor(Symbol::Terminal(terminal));
        let (Some(preference), Some(target)) =
            (lowered.preferences(copy.original).into_iter().find(holds), target)
        else {
            continue;
        };
        let (items, shifted) = (&automaton.items, automaton.state(target).kernel[0]);
        let original =
            |item| (unshared.copies[items.production(item).index()].original, items.dot(item));
        let moves = [items.last(production), ItemId(shifted.0 - 1)].map(original);
        strays.push(Stray { site: copy.site, tokens: vec![terminal], preference, moves });
    }
    for stray in strays.iter().filter(|stray| !stray.site.is_quiet()) {
        diagnostics.warn(stray.site.location().first, "stray_prefer_shift", stray.message(lowered));
    }
}

impl Stray<'_> {
    fn message(&self, lowered: &Lowered) -> String {
        let Self { site, tokens, preference, moves } = self;
        let name = |&terminal: &TerminalId| lowered.terms.terminal_reference(terminal);
        let [reduced, shifted] = moves.map(|(production, dot)| {
            let production = lowered.grammar.production(production);
            let mut words: Vec<_> = production.symbols.iter().map(|&it| lowered.name(it)).collect();
            words.insert(dot, "•".into());
            format!("{} = {}", lowered.name(Symbol::Rule(production.rule)), words.join(" "))
        });
        let (holder, _) = lowered.terms.preferences[*preference].written[0];
        let (token, line) = (name(&tokens[0]), line(holder.location.first));
        let here = site.alternative().map(ToString::to_string).unwrap_or_default();
        format!(
            "shift/reduce conflict on `{token}` in `{} = {here}`\n\
             either reduce `{reduced}`\n\
             or shift `{token}` in `{shifted}`\n\
             note: the parser shifts, but only because of the `#[prefer_shift]` on `{holder}` (line {line})\n\
             help: if the shift is meant here too, put `#[prefer_shift({})]` on this alternative",
            site.rule.head(),
            joined(tokens.iter().map(name), ", "),
        )
    }
}

fn preferred(resolution: &Resolution) -> impl Iterator<Item = &Decision> {
    resolution.decisions.iter().filter(|decision| decision.outcome == Outcome::PreferredShift)
}

fn abridged(mut tokens: Vec<String>) -> String {
    if tokens.len() > LISTED {
        tokens.truncate(LISTED);
        tokens.push("…".into());
    }
    tokens.join(", ")
}
