//! Compares a changed grammar with the original.
//!
//! Conflicts are compared by the alternatives that the user wrote, since a change may renumber
//! productions and states.

use std::cell::Cell;

use super::probe::accepts;
use super::refusal::sample;
use super::{Clash, Example, Explainer, Reading, unify};
use crate::automaton::Automaton;
use crate::grammar::Grammar;
use crate::resolve::{Decision, Outcome, Resolution};
use crate::table::Action;
use crate::{TerminalId, analysis, ascending};

/// The work that the trials of all causes may take, beyond one build of the automaton and as much
/// again in resolving. Its unit is a transition that is resolved.
const WORK: usize = 3_000_000;

/// How many times the work of resolving an automaton it takes to build it.
const BUILD: usize = 8;

/// The most clashes whose examples are parsed in one trial.
const PROBES: usize = 24;

/// The most of those that may be lost, each at the cost of a search.
const EXCUSED: usize = 6;

/// That search gets as much work as this attempt of an example would.
const SEARCH: usize = 3;

/// A changed grammar. Its terminals, entry points and alternatives keep their numbers.
#[derive(Clone, Copy)]
pub struct Variant<'a> {
    /// The grammar.
    pub grammar: &'a Grammar,
    /// For each production, the alternative that it comes from.
    pub origins: &'a [usize],
    /// Its table and its conflicts.
    pub resolution: &'a Resolution,
}

/// How many more variants may be tried, for all causes together. There are two counts, so that the
/// expensive trials of one cause leave room for the cheap trials of the next.
pub struct Budget {
    builds: Cell<usize>,
    resolutions: Cell<usize>,
}

impl Budget {
    /// The larger the automaton, the fewer trials are allowed.
    pub fn new(Automaton { items, states }: &Automaton) -> Self {
        let moves = states.iter().map(|state| 8 + state.shifts.len() + state.gotos.len());
        let size = moves.sum::<usize>() + 16 * items.count();
        Self {
            builds: (1 + WORK / (BUILD * size)).into(),
            resolutions: (BUILD + WORK / size).into(),
        }
    }

    /// Pays for one trial, which builds an automaton or only resolves the one that there is. Tells
    /// whether there was enough left.
    pub fn spend(&self, builds: bool) -> bool {
        let left = if builds { &self.builds } else { &self.resolutions };
        left.replace(left.get().saturating_sub(1)) > 0
    }
}

/// A clash without its state, and with alternatives for its productions. It is one number so that
/// many are sorted quickly.
type Key = u128;

fn key(one: usize, other: Option<usize>, terminal: TerminalId) -> Key {
    let (one, other) = (one as u32, other.map_or(u32::MAX, |other| other as u32));
    Key::from(one.min(other)) << 64 | Key::from(one.max(other)) << 32 | Key::from(terminal.0)
}

impl Variant<'_> {
    fn key(&self, clash: &Clash) -> Key {
        let rival = clash.rival.map(|rival| self.origins[rival.index()]);
        key(self.origins[clash.production.index()], rival, clash.terminal)
    }

    fn keys(&self, clashes: &[Clash]) -> Vec<Key> {
        ascending(clashes.iter().map(|clash| self.key(clash)))
    }

    fn clashes(&self) -> Vec<Clash> {
        Clash::all(&self.resolution.conflicts)
    }

    /// What the declarations decide, ascending. The outcome is in the lowest two bits.
    fn outcomes(&self) -> Vec<Key> {
        ascending(self.resolution.decisions.iter().map(|it| {
            let outcome = match it.outcome {
                Outcome::PreferredShift | Outcome::Shift => 0,
                Outcome::Reduce => 1,
                Outcome::Error => 2,
            };
            self.decided(it) << 2 | outcome
        }))
    }

    fn decided(&self, decision: &Decision) -> Key {
        key(self.origins[decision.production.index()], None, decision.terminal)
    }

    /// The alternatives that the table reduces or could reduce, ascending.
    fn live_alternatives(&self) -> Vec<usize> {
        let Resolution { table, conflicts, .. } = self.resolution;
        let mut is_live = vec![false; self.origins.len()];
        for (row, _) in table.rows.iter().zip(table.reachable()).filter(|(_, reached)| *reached) {
            row.default.into_iter().for_each(|reduction| is_live[reduction.index()] = true);
            for &(_, action) in &row.actions {
                if let Action::Reduce(reduction) = action {
                    is_live[reduction.index()] = true;
                }
            }
        }
        conflicts.iter().flat_map(|it| &it.productions).for_each(|it| is_live[it.index()] = true);
        ascending(self.origins.iter().zip(is_live).filter_map(|(&it, live)| live.then_some(it)))
    }

    /// The precedence levels that decide something, ascending.
    pub fn deciding_levels(&self) -> Vec<u32> {
        let decisions = self.resolution.decisions.iter();
        let by_level =
            decisions.filter(|it| it.outcome != Outcome::PreferredShift).flat_map(|it| {
                let token = self.grammar.terminals[it.terminal.index()].precedence;
                [token.map(|line| line.level), self.grammar.level(it.production)]
            });
        ascending(by_level.flatten())
    }

    /// Whether the parser could reduce forever without reading a token.
    pub fn is_endless(&self) -> bool {
        self.resolution.table.endless(&analysis::nullable(self.grammar)).is_some()
    }
}

impl Explainer<'_> {
    /// The grammar as it is.
    pub fn original(&self) -> Variant<'_> {
        Variant { grammar: self.graph.grammar, origins: self.origins, resolution: self.resolution }
    }

    /// The clashes that `variant` no longer has, or `None` if it has a new one.
    pub fn cured_by(&self, variant: Variant) -> Option<Vec<Clash>> {
        let original = self.original();
        let mut clashes = original.clashes();
        let (before, after) = (original.keys(&clashes), variant.keys(&variant.clashes()));
        clashes.retain(|clash| after.binary_search(&original.key(clash)).is_err());
        after.iter().all(|key| before.binary_search(key).is_ok()).then_some(clashes)
    }

    /// The clashes of `variant` that correspond to `clashes`, and those that are new.
    pub fn left_in(&self, variant: Variant, clashes: &[Clash]) -> Vec<Clash> {
        let original = self.original();
        let (all, chosen) = (original.keys(&original.clashes()), original.keys(clashes));
        let mut left = variant.clashes();
        left.retain(|clash| {
            let key = variant.key(clash);
            chosen.binary_search(&key).is_ok() || all.binary_search(&key).is_err()
        });
        left
    }

    /// Whether each choice that a declaration makes is still made in the same way, so that no
    /// sentence without a conflict is grouped differently.
    pub fn keeps_decisions(&self, variant: Variant) -> bool {
        let original = self.original();
        let (before, after) = (original.outcomes(), variant.outcomes());
        let (undecided, still) =
            (original.keys(&original.clashes()), variant.keys(&variant.clashes()));
        let has = |list: &[Key], key: Key| list.binary_search(&key).is_ok();
        let is_decided = |list: &[Key], key: Key| (0..3).any(|it| has(list, key << 2 | it));
        // The cases of one alternative share a key, and may be decided in different ways.
        let none_is_lost = before.iter().all(|&old| {
            has(&after, old) || !is_decided(&after, old >> 2) && !has(&still, old >> 2)
        });
        none_is_lost
            && after.iter().all(|&new| {
                has(&before, new) || !is_decided(&before, new >> 2) || has(&undecided, new >> 2)
            })
    }

    /// Whether every alternative that could be reduced can still be reduced in `variant`.
    pub fn keeps_alternatives(&self, variant: Variant) -> bool {
        let after = variant.live_alternatives();
        self.original().live_alternatives().iter().all(|it| after.binary_search(it).is_ok())
    }

    /// Whether `variant` accepts the sentences of `shown`, and those of a sample of the `cured`
    /// clashes. A sentence that `nonassoc` rules out is not counted. Nor is one of another clash
    /// that is between operators or is ambiguous too, since a choice has to be made there: to read
    /// `a .. .. b` as `a .. (.. b)` loses `a .. ..`.
    pub fn keeps_examples(&self, shown: &Example, cured: &[Clash], variant: Variant) -> bool {
        let (original, outcomes) = (self.original(), variant.outcomes());
        let is_kept = |example: &Example| {
            let is_lost = |reading: &Reading| {
                self.sentences().of(&reading.derivation).is_none_or(|sentence| {
                    !accepts(variant.resolution, &sentence)
                        && (example.clash == shown.clash || accepts(self.resolution, &sentence))
                })
            };
            let is_ruled_out =
                outcomes.binary_search(&(original.key(&example.clash) << 2 | 2)).is_ok();
            is_ruled_out || !example.readings.iter().any(is_lost)
        };
        let mut failed = cured.to_vec();
        failed.retain(|clash| self.operators(clash).is_none());
        failed = sample(&failed, PROBES);
        failed.retain(|&clash| !is_kept(&self.graph.common_prefix(clash)));
        let is_ambiguous = |clash| unify::search(&self.graph, clash, SEARCH).is_some();
        is_kept(shown) && failed.len() <= EXCUSED && failed.iter().all(is_ambiguous)
    }
}
