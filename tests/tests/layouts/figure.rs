//! Tables as the papers print them.
//!
//! The first line names the columns, with `|` before the rules. Each later line is a state's number
//! and its cells: `.` for a blank, `7` to enter a state, `r7` to reduce, `*7` to shift and reduce.
//! Productions count from 1, and to enter the first state is to accept.

use tightlr_support::skeleton::Skeleton;
use tightlr_tables::table::{Action, Reduction, Row, Table};
use tightlr_tables::{ProductionId, ReductionId, RuleId, StateId, TerminalId};

pub struct Figure {
    terminals: Vec<&'static str>,
    rules: Vec<&'static str>,
    /// It has no labels and no defaults, and knows of its reductions only their productions.
    pub table: Table,
}

/// Our number for each state and each production of a figure.
pub struct Numbering {
    pub states: Vec<usize>,
    pub productions: Vec<usize>,
}

impl Figure {
    pub fn new(productions: usize, text: &'static str) -> Self {
        let words = |line: &'static str| line.split_whitespace().filter(|&word| word != "|");
        let (head, body) = text.trim().split_once('\n').unwrap();
        let (terminals, rules) = head.split_once('|').unwrap();
        let [terminals, rules] = [terminals, rules].map(|names| Vec::from_iter(words(names)));

        let number = |digits: &str| digits.parse::<usize>().unwrap();
        let (first, states) = (number(words(body).next().unwrap()), body.lines().count());
        let action = |cell: &str| match cell.split_at(1) {
            (".", _) => None,
            ("r", rest) => Some(Action::Reduce(ReductionId::new(number(rest) - 1))),
            ("*", rest) => Some(Action::Shift(StateId::new(states + number(rest) - 1))),
            _ => Some(Action::Shift(StateId::new(number(cell) - first))),
        };
        let row = |line| {
            let mut row =
                Row { label: None, actions: vec![], default: None, gotos: vec![], note: None };
            for (column, cell) in words(line).skip(1).enumerate() {
                match (column.checked_sub(terminals.len()), action(cell)) {
                    (None, Some(action)) => row.actions.push((TerminalId::new(column), action)),
                    (Some(rule), Some(Action::Shift(to))) => {
                        row.gotos.push((RuleId::new(rule), to))
                    }
                    _ => assert_eq!(cell, "."),
                }
            }
            row
        };
        let reduction =
            |production| Reduction { rule: RuleId(0), len: 0, production, glue: None, unit: false };
        let table = Table {
            terminals: terminals.len(),
            rules: rules.len(),
            starts: vec![StateId(0)],
            rows: body.lines().map(row).collect(),
            reductions: ProductionId::all(productions).map(reduction).collect(),
        };
        Self { terminals, rules, table }
    }

    /// Asserts that `ours` is this table under other numbers, with a default for the blanks of a
    /// row that reduces. `column` gives our number for the name of a terminal or a rule.
    pub fn find_in(&self, ours: &Table, column: impl Fn(&str) -> usize) -> Numbering {
        let mut states = vec![None; self.table.rows.len()];
        let mut productions = vec![None; self.table.reductions.len()];
        states[0] = Some(ours.starts[0].index());
        let mut pending = vec![0];
        while let Some(state) = pending.pop() {
            let (printed, row) = (&self.table.rows[state], &ours.rows[states[state].unwrap()]);
            for (name, printed, action) in self.pairs(printed, row, &column) {
                let place = format!("in row {state}, on {name}");
                let (slot, number) = match (printed, action) {
                    (Action::Error, Action::Error) => continue,
                    (Action::Shift(StateId(0)), Action::Shift(_)) => continue,
                    (Action::Shift(to), Action::Shift(target)) => match self.table.forced(to) {
                        Some(fused) => {
                            let id = target.index().checked_sub(ours.rows.len()).expect(&place);
                            (
                                &mut productions[fused.index()],
                                ours.reductions[id].production.index(),
                            )
                        }
                        None => {
                            pending.extend(states[to.index()].is_none().then_some(to.index()));
                            (&mut states[to.index()], target.index())
                        }
                    },
                    (Action::Reduce(printed), Action::Reduce(id)) => {
                        let production = ours.reductions[id.index()].production;
                        (&mut productions[printed.index()], production.index())
                    }
                    _ => panic!("{action:?} for {printed:?} {place}"),
                };
                assert_eq!(*slot.get_or_insert(number), number, "{place}");
            }
        }
        Numbering { states: one_to_one(states), productions: one_to_one(productions) }
    }

    /// The name of each column, with the printed move and ours.
    fn pairs(
        &self,
        printed: &Row,
        ours: &Row,
        column: impl Fn(&str) -> usize,
    ) -> Vec<(&str, Action, Action)> {
        let default = printed.actions.iter().find_map(|&(_, action)| match action {
            Action::Reduce(reduction) => Some(reduction),
            _ => None,
        });
        let printed = Row { default, ..printed.clone() };
        let goto =
            |row: &Row, rule| row.goto(RuleId::new(rule)).map_or(Action::Error, Action::Shift);

        let mut pairs = Vec::new();
        for (terminal, &name) in TerminalId::all(self.terminals.len()).zip(&self.terminals) {
            pairs.push((
                name,
                printed.action(terminal),
                ours.action(TerminalId::new(column(name))),
            ));
        }
        for (rule, &name) in self.rules.iter().enumerate() {
            pairs.push((name, goto(&printed, rule), goto(ours, column(name))));
        }
        pairs
    }
}

/// The number of a skeleton's rule, if it has one of this name.
pub fn rule(skeleton: &Skeleton, name: &str) -> Option<usize> {
    skeleton.rules.iter().position(|rule| rule == name)
}

fn one_to_one(numbers: Vec<Option<usize>>) -> Vec<usize> {
    let numbers: Vec<_> = numbers.into_iter().map(|number| number.expect("all are met")).collect();
    let repeated = (1..numbers.len()).any(|index| numbers[..index].contains(&numbers[index]));
    assert!(!repeated, "two have one number: {numbers:?}");
    numbers
}
