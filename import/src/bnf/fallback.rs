//! Lemon's `%fallback` and `%wildcard`.
//!
//! Lemon falls back where the table has no entry for a token. tightlr falls back where the token
//! cannot come next. The two differ where the table has an entry that is not needed, or lacks one
//! because it is the default.

use std::collections::{BTreeMap, HashSet};

use tightlr_tables::table::Action;
use tightlr_tables::{ReductionId, StateId, TerminalId};

use super::plain::Analysis;
use super::types::{Bnf, Dialect, Fallback, Kind, SymbolId};
use crate::model::Comments;
use crate::notes::{Note, Notes};

/// The steps that [`compare`] may take to rule out a difference. Past them it assumes one.
const STEPS: usize = 2_000_000;

/// A wildcard is the fallback of all tokens that have no other. But a token that others fall back
/// to cannot fall back itself, so the rules name it beside the wildcard.
pub fn add_wildcard(bnf: &mut Bnf, notes: &mut Notes) -> Result<(), Note> {
    let Some((wildcard, span)) = bnf.wildcard.clone() else { return Ok(()) };
    let mut is_taken = vec![false; bnf.symbols.len()];
    is_taken[wildcard.0] = true;
    bnf.fallbacks.iter().flat_map(|it| &it.keywords).for_each(|it| is_taken[it.0] = true);
    let targets = bnf.fallbacks.iter().map(|it| it.target);
    let targets: Vec<_> =
        targets.filter(|it| !std::mem::replace(&mut is_taken[it.0], true)).collect();

    let mut members = vec![wildcard];
    if !targets.is_empty() {
        let Analysis { plain, tables, .. } = Analysis::new(bnf)?;
        let action = |state, token| tables.listed_action(state, plain.terminal(token));
        let states = StateId::all(tables.automaton.states.len());
        let states: Vec<_> = states.filter(|&state| action(state, wildcard).is_some()).collect();
        for target in targets {
            let differs = |&it: &StateId| {
                action(it, target).is_some_and(|own| Some(own) != action(it, wildcard))
            };
            if states.iter().all(|&state| action(state, target).is_some()) {
                continue;
            } else if bnf[wildcard].level.is_none() && !states.iter().any(differs) {
                members.push(target);
                continue;
            }
            let target = bnf.shown(target);
            let message =
                format!("in the module the wildcard does not match {target} or its keywords");
            let help = format!("add {target} to the rules in which the wildcard should match it");
            notes.add(Note::error(span.clone(), message).help(help));
        }
    }
    if members.len() > 1 {
        widen(bnf, members);
        super::sugar::stay_within_limits(bnf)?;
    }
    let keywords = bnf.tokens.iter().copied().filter(|token| !is_taken[token.0]).collect();
    let before = vec!["The wildcard: it matches any token that does not fit as itself.".to_owned()];
    let comments = Comments { before, ..Comments::default() };
    bnf.fallbacks.push(Fallback { span, comments, target: wildcard, keywords });
    Ok(())
}

/// Puts all `members` wherever the first of them is used.
fn widen(bnf: &mut Bnf, members: Vec<SymbolId>) {
    let wildcard = members[0];
    for symbol in &mut bnf.symbols {
        if let Kind::Class(tokens) = &mut symbol.kind
            && tokens.contains(&wildcard)
        {
            tokens.extend(&members[1..]);
        }
    }
    let class = bnf.invent("any_token", Kind::Class(members), bnf[wildcard].span.clone());
    let items = bnf.productions.iter_mut().flat_map(|production| &mut production.items);
    items.filter(|item| item.symbol == wildcard).for_each(|item| item.symbol = class);
}

/// Leaves each keyword with one fallback, which has none itself.
pub fn cut_chains(bnf: &mut Bnf, notes: &mut Notes) {
    let mut fallbacks = std::mem::take(&mut bnf.fallbacks);
    let mut taken: HashSet<_> = fallbacks.iter().map(|fallback| fallback.target).collect();
    for Fallback { span, keywords, .. } in &mut fallbacks {
        keywords.retain(|&keyword| {
            let is_free = taken.insert(keyword);
            if !is_free {
                let message = format!("{} is already part of a fallback", bnf.shown(keyword));
                let help = "it is left out here: tightlr allows one fallback for a token, and no \
                            chain of them";
                notes.add(Note::error(span.clone(), message).help(help));
            }
            is_free
        });
    }
    bnf.fallbacks = fallbacks;
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Difference {
    /// The keyword's entry is the default, so the source falls back although the keyword fits.
    Default,
    /// The keyword has an entry, so the source does not fall back although it does not fit.
    Needless,
}

/// Reports the places where the source reads a keyword differently.
pub fn compare(bnf: &Bnf, analysis: &Analysis, notes: &mut Notes) {
    if bnf.fallbacks.is_empty() {
        return;
    }
    let Analysis { plain, tables, .. } = analysis;
    let mut search = Search::new(analysis);
    let mut found = BTreeMap::<_, Vec<SymbolId>>::new();
    for (id, state) in StateId::all(tables.automaton.states.len()).zip(&tables.automaton.states) {
        let Some(&(first, _)) = state.reductions.first() else { continue };
        let action = |token| tables.listed_action(id, plain.terminal(token));
        let most = state.reductions.iter().map(|(_, lookahead)| lookahead.len()).max();
        let has_default = bnf.dialect == Dialect::Lemon
            && !bnf
                .wildcard
                .as_ref()
                .is_some_and(|it| matches!(action(it.0), Some(Action::Shift(_))));
        let is_default = |reduction: ReductionId| {
            let rule = bnf.productions[plain.origins[reduction.index()]].rule;
            let mut commonest = state.reductions.iter().filter(|it| Some(it.1.len()) == most);
            has_default && rule != bnf.starts[0].0 && commonest.any(|it| it.0.0 == reduction.0)
        };
        for (line, fallback) in bnf.fallbacks.iter().enumerate() {
            let Some(other) = action(fallback.target).filter(|&it| it != Action::Error) else {
                continue;
            };
            for &keyword in &fallback.keywords {
                let (difference, production) = match action(keyword).filter(|&it| it != other) {
                    Some(Action::Error) => (Difference::Needless, first.index()),
                    Some(Action::Reduce(it)) if is_default(it) => (Difference::Default, it.index()),
                    Some(Action::Reduce(it)) if search.can_fail(id, plain.terminal(keyword)) => {
                        (Difference::Needless, it.index())
                    }
                    _ => continue,
                };
                found
                    .entry((plain.origins[production], line, difference))
                    .or_default()
                    .push(keyword);
            }
        }
    }
    for ((production, line, difference), keywords) in found {
        let note = describe(bnf, difference, keywords, bnf.fallbacks[line].target);
        notes.add(Note::warning(bnf.productions[production].span.clone(), note.0).help(note.1));
    }
}

fn describe(
    bnf: &Bnf,
    difference: Difference,
    mut keywords: Vec<SymbolId>,
    target: SymbolId,
) -> (String, &'static str) {
    keywords.sort_by_key(|keyword| keyword.0);
    keywords.dedup();
    let keywords: Vec<_> = keywords.into_iter().map(|keyword| bnf.shown(keyword)).collect();
    let (keywords, target) = (keywords.join(", "), bnf.shown(target));
    match difference {
        Difference::Default => (
            format!("where this rule can end, Lemon may read {keywords} as {target}"),
            "that comes from its default reductions; the module reads a keyword as itself wherever \
             it fits, as `lemon -c` does",
        ),
        Difference::Needless => (
            format!("where this rule can end, the source never reads {keywords} as {target}"),
            "the module does so if the keyword does not fit as itself, so it may accept more input",
        ),
    }
}

/// Follows reductions backwards through the automaton, over every stack that can lead to a state.
struct Search<'a> {
    analysis: &'a Analysis,
    predecessors: Vec<Vec<StateId>>,
    steps: usize,
}

impl<'a> Search<'a> {
    fn new(analysis: &'a Analysis) -> Self {
        let states = &analysis.tables.automaton.states;
        let mut predecessors = vec![Vec::new(); states.len()];
        for (id, state) in StateId::all(states.len()).zip(states) {
            let targets =
                state.shifts.iter().map(|it| it.1).chain(state.gotos.iter().map(|it| it.1));
            targets.for_each(|target| predecessors[target.index()].push(id));
        }
        Self { analysis, predecessors, steps: 0 }
    }

    /// Whether the reductions that `terminal` starts in `state` can end in an error.
    fn can_fail(&mut self, state: StateId, terminal: TerminalId) -> bool {
        let table = &self.analysis.tables.resolution.table;
        let Action::Reduce(first) = table.action(state, terminal) else { return false };
        let first = table.reductions[first.index()];
        // A state, the symbols still to pop, and the rule whose goto follows.
        let (mut pending, mut seen) = (vec![(state, first.len, first.rule)], HashSet::new());
        while let Some(step @ (state, length, rule)) = pending.pop() {
            self.steps += 1;
            if self.steps > STEPS {
                return true;
            } else if !seen.insert(step) {
                continue;
            } else if length > 0 {
                let below = self.predecessors[state.index()].iter();
                pending.extend(below.map(|&below| (below, length - 1, rule)));
                continue;
            }
            let Some(next) = table.rows[state.index()].goto(rule) else { continue };
            match table.action(next, terminal) {
                Action::Shift(_) => {}
                Action::Error => return true,
                Action::Reduce(reduction) => {
                    pending.push(match table.reductions[reduction.index()] {
                        empty if empty.len == 0 => (next, 0, empty.rule),
                        other => (state, other.len - 1, other.rule),
                    })
                }
            }
        }
        false
    }
}
