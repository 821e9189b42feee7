//! Lets repair insert a whole rule.
//!
//! The rule gets a new terminal that no token has, and a production of just that terminal. Both are
//! added after the conflicts are resolved, and only the new terminal's column is filled in. So there
//! is no new conflict, and every move on another terminal stays as it was.

use crate::grammar::{Grammar, Production, Symbol, Terminal};
use crate::table::{Action, Reduction, Row, Table};
use crate::{ProductionId, ReductionId, RuleId, Sort, StateId, TerminalId, analysis};

/// What was added for one rule.
#[derive(Clone, Debug)]
pub struct Placeholder {
    /// The terminal that stands for the rule.
    pub terminal: TerminalId,
    /// Whether any state shifts it.
    pub is_shifted: bool,
    /// How many rules can begin this one. If one rule begins with another, it has at least as many.
    pub nesting: usize,
}

/// Adds a placeholder for `rule`, whose value has the type `payload`, to a grammar and to the table
/// that resolution made for it. `is_urgent` tells whether a production must still be reduced before
/// the next token is read, where it was so far.
pub fn add(
    grammar: &mut Grammar,
    table: &mut Table,
    (rule, payload): (RuleId, Option<u32>),
    is_urgent: &dyn Fn(ProductionId) -> bool,
) -> Placeholder {
    let nullable = analysis::nullable(grammar);
    let (first, nesting) = beginnings(grammar, &nullable, rule);
    let terminal = grammar.add_terminal(Terminal { payload, ..Terminal::default() });
    let symbol = Symbol::Terminal(terminal);
    let production =
        grammar.add_production(Production { glue: None, ..Production::new(rule, vec![symbol]) });

    let shift = Action::Shift(StateId::new(table.rows.len()));
    let column = |state| {
        let row = &table.rows[StateId::index(state)];
        if row.goto(rule).is_some() && can_wait(table, state, is_urgent) {
            Some(shift)
        } else {
            reduction_before(row, &first).map(Action::Reduce)
        }
    };
    let column: Vec<_> = StateId::all(table.rows.len()).map(column).collect();
    for (row, action) in table.rows.iter_mut().zip(column) {
        row.actions.extend(action.map(|action| (terminal, action)));
    }
    let default = Some(ReductionId::new(table.reductions.len()));
    let (actions, gotos) = (Vec::new(), Vec::new());
    table.rows.push(Row { label: Some(symbol), actions, default, gotos, note: None });
    table.reductions.push(Reduction::new(grammar, production));
    table.terminals += 1;

    // The column mixes the columns of several terminals, so it may loop where none of them does.
    if table.endless(&nullable).is_some() {
        for row in &mut table.rows {
            row.actions.pop_if(|&mut (it, action)| it == terminal && action != shift);
        }
    }
    let is_shifted = table.reachable().last() == Some(&true);
    Placeholder { terminal, is_shifted, nesting }
}

/// For each terminal, whether it can begin `rule`, and the number of rules that can.
fn beginnings(grammar: &Grammar, nullable: &[bool], rule: RuleId) -> (Vec<bool>, usize) {
    let by_rule = grammar.productions_by_rule();
    let mut terminals = vec![false; grammar.terminals.len()];
    let (mut is_reached, mut pending) = (vec![false; grammar.rules], vec![rule]);
    while let Some(rule) = pending.pop() {
        if std::mem::replace(&mut is_reached[rule.index()], true) {
            continue;
        }
        for &production in &by_rule[rule.index()] {
            for &symbol in &grammar.production(production).symbols {
                match symbol {
                    Symbol::Terminal(terminal) => terminals[terminal.index()] = true,
                    Symbol::Rule(inner) => pending.push(inner),
                }
                if !matches!(symbol, Symbol::Rule(inner) if nullable[inner.index()]) {
                    break;
                }
            }
        }
    }
    terminals[TerminalId::ERROR.index()] = false;
    (terminals, is_reached.iter().filter(|&&reached| reached).count())
}

/// The reduction that `row` makes for most of the `first` terminals, unless that is its default.
fn reduction_before(row: &Row, first: &[bool]) -> Option<ReductionId> {
    let mut reductions = Vec::new();
    if !row.actions.iter().any(|(_, action)| matches!(action, Action::Reduce(_))) {
        return None;
    }
    for terminal in TerminalId::all(first.len()).filter(|it| first[it.index()]) {
        if let Action::Reduce(reduction) = row.action(terminal) {
            reductions.push(reduction);
        }
    }
    reductions.order_by(|reduction| reduction.0);
    let commonest = reductions.chunk_by(|a, b| a == b).rev().max_by_key(|alike| alike.len())?;
    Some(commonest[0]).filter(|&reduction| row.default != Some(reduction))
}

/// Whether `state` can look at the next token without delaying an urgent reduction. That
/// matters if it is forced to reduce an empty rule, such as the `attributes` that begin an item.
fn can_wait(table: &Table, state: StateId, is_urgent: &dyn Fn(ProductionId) -> bool) -> bool {
    let mut stack = vec![state];
    while let Some(reduction) = table.forced(stack[stack.len() - 1]) {
        let Reduction { rule, len, production, .. } = table.reductions[reduction.index()];
        stack.truncate(stack.len().saturating_sub(len as usize));
        let next = stack.last().and_then(|below| table.rows[below.index()].goto(rule));
        // Only a state that no parse reaches can come back to itself.
        match next.filter(|next| !stack.contains(next)) {
            Some(next) if !is_urgent(production) => stack.push(next),
            _ => return false,
        }
    }
    true
}
