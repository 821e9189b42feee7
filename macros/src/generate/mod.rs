//! Runs `tightlr-tables` on a lowered grammar, and reports what it finds.

mod guide;
mod placeholders;
mod prefer_shift;
mod sanity;
mod unshared;
mod unused;

use tightlr_tables::TerminalId;
use tightlr_tables::automaton::{Algorithm, Automaton, MAX_ITEMS, MAX_STATES, MAX_STEPS, TooLarge};
use tightlr_tables::grammar::{Grammar, Production};
use tightlr_tables::guide::Guide;
use tightlr_tables::pack::{Layout, Packed};
use tightlr_tables::resolve::Resolution;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lower::Lowered;
use crate::{conflicts, report};

pub struct Tables {
    pub packed: Packed,
    pub guide: Guide,
    /// The index of each `placeholder` with its terminal, the preferred ones first.
    pub placeholders: Vec<(usize, TerminalId)>,
    /// The states that can be reached, before any are fused.
    pub states: usize,
}

/// The tables of a grammar; `None` if there is any error, from this stage or an earlier one.
///
/// The grammar gains a terminal and a production for each rule that has a placeholder.
pub fn build(lowered: &mut Lowered, diagnostics: &mut Diagnostics) -> Option<Tables> {
    let (grammar, header) = (&lowered.grammar, &lowered.scope.source.header);
    sanity::check_productive(lowered, diagnostics);
    sanity::check_cycles(lowered, diagnostics);
    // The conflicts of a grammar with a mistake in it are probably caused by that mistake.
    if diagnostics.has_errors() {
        return None;
    }

    let algorithm = header.options.algorithm;
    let refusal = |limit| too_large(limit, algorithm, header.name.span());
    let automaton = diagnostics.ok(Automaton::new(grammar, algorithm).map_err(refusal))?;
    let mut resolution = Resolution::new(grammar, &automaton);
    unused::check_mistyped(lowered, &resolution, diagnostics);
    if !diagnostics.has_errors() {
        conflicts::check(lowered, &automaton, &resolution, diagnostics);
    }
    report::write_all(lowered, &automaton, &resolution, diagnostics);
    if diagnostics.has_errors() {
        return None;
    }
    diagnostics.ok(sanity::check_endless(lowered, &resolution.table))?;

    let reachable = resolution.table.reachable();
    unused::check_precedence(lowered, &resolution, diagnostics);
    prefer_shift::check_idle(lowered, &resolution, diagnostics);
    prefer_shift::check_stray(lowered, &resolution, diagnostics);
    unused::check_reductions(lowered, &resolution.table, &reachable, diagnostics);

    let guide = guide::annotate(lowered, &automaton, &mut resolution.table);
    let placeholders = placeholders::add(lowered, &mut resolution.table, diagnostics);
    let (layout, location) =
        header.options.layout.unwrap_or((Layout::default(), header.name.span().into()));
    let packed = Packed::new(&lowered.grammar, &resolution.table, layout);
    let refusal =
        |why| Diagnostic::new(location, format!("{why}")).help("write `#[layout(vector)]`");
    let packed = diagnostics.ok(packed.map_err(refusal))?;
    let states = reachable.iter().filter(|&&reached| reached).count();
    Some(Tables { packed, guide, placeholders, states })
}

impl Tables {
    /// Tables for a parser that will never run, since its grammar has errors.
    pub fn stand_in(entries: usize) -> Self {
        let mut grammar = Grammar::default();
        let rule = grammar.add_rule();
        grammar.add_production(Production::new(rule, Vec::new()));
        grammar.add_entry(rule);
        let automaton =
            Automaton::new(&grammar, Algorithm::Lalr).expect("three states are within the limits");
        let table = Resolution::new(&grammar, &automaton).table;
        let packed =
            Packed::new(&grammar, &table, Layout::default()).expect("the default takes any table");
        let (productions, labels) = (Vec::new(), Vec::new());
        Self {
            packed: Packed { starts: vec![0; entries], productions, labels, ..packed },
            guide: Guide::default(),
            placeholders: Vec::new(),
            states: 0,
        }
    }
}

fn too_large(limit: TooLarge, algorithm: Algorithm, span: proc_macro2::Span) -> Diagnostic {
    let limit = match limit {
        TooLarge::States => format!("{MAX_STATES} states"),
        TooLarge::Items => format!("{MAX_ITEMS} items"),
        TooLarge::Steps => format!("{MAX_STEPS} steps to find its lookaheads"),
    };
    let error = Diagnostic::new(span, format!("the automaton grows past the limit of {limit}"));
    error.help(match algorithm {
        Algorithm::Canonical => "`#[algorithm(ielr)]` parses the same, with far fewer states",
        Algorithm::Ielr => "try `#[algorithm(lalr)]`, which splits no states",
        Algorithm::Lalr | Algorithm::Slr => {
            "name rules for optional parts, remove `#[inline]`, or split the grammar into several parsers"
        }
    })
}
