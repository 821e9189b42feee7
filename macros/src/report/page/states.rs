//! Each state: how the parser gets there, its items with their lookaheads, and its moves.

use std::collections::VecDeque;

use tightlr_tables::grammar::Symbol;
use tightlr_tables::resolve::{Decision, Outcome};
use tightlr_tables::table::Action;
use tightlr_tables::{ReductionId, StateId, TerminalId};

use super::{Page, folded};

/// The most symbols that are shown of the way to a state.
const WAY: usize = 8;

impl Page<'_> {
    pub(super) fn states(&self) -> String {
        let mut html = String::from(
            "<p>Each state shows a shortest way to it, its kernel items with the parser at \
             <code>•</code>, the lookahead of what can be reduced, and its moves.</p>\n",
        );
        let parents = self.parents();
        for &state in &self.subject.states {
            let class = match self.subject.conflicts_in(state) {
                [] => "state",
                _ => "state contested",
            };
            html += &format!(
                "<article id=\"s{0}\" class=\"{class}\">\n<h3>State {0} <small>{1}</small></h3>\n\
                 <ul>\n{2}</ul>\n<dl>\n{3}</dl>\n</article>\n",
                state.0,
                self.way_to(state, &parents),
                self.items(state),
                self.moves(state),
            );
        }
        html
    }

    /// For each state, the one before it on a shortest way from a start.
    fn parents(&self) -> Vec<Option<StateId>> {
        let table = &self.subject.resolution.table;
        let mut parents = vec![None; table.rows.len()];
        let mut pending = VecDeque::from(table.starts.clone());
        while let Some(state) = pending.pop_front() {
            for (_, target) in self.subject.transitions(state) {
                if parents[target.index()].is_none() {
                    parents[target.index()] = Some(state);
                    pending.push_back(target);
                }
            }
        }
        parents
    }

    /// The symbols that lead to a state, each a link to where it was read.
    fn way_to(&self, mut state: StateId, parents: &[Option<StateId>]) -> String {
        let mut words = Vec::new();
        while let (Some(parent), Some(label)) =
            (parents[state.index()], self.subject.automaton.state(state).label)
        {
            if words.len() == WAY {
                words.push("…".into());
                break;
            }
            words.push(format!("<a href=\"#s{}\">{}</a>", parent.0, self.plain.get(label)));
            state = parent;
        }
        words.push(if words.is_empty() { "at the start" } else { "after" }.into());
        words.reverse();
        words.join(" ")
    }

    fn items(&self, state: StateId) -> String {
        let mut html = String::new();
        for (item, lookahead) in self.subject.items_of(state) {
            html += &format!("<li>{}", self.subject.item(item, &self.linked));
            if let Some(lookahead) = lookahead {
                html += &format!(" <div class=\"ahead\">{}</div>", self.tokens(lookahead.iter()));
            }
            html.push('\n');
        }
        html
    }

    fn moves(&self, state: StateId) -> String {
        let row = &self.subject.resolution.table.rows[state.index()];
        let to =
            |name, target: StateId| format!("<a href=\"#s{0}\">{name}<sub>{0}</sub></a>", target.0);
        let on = |wanted| {
            let cells = row.actions.iter().filter(move |&&(_, action)| action == wanted);
            self.tokens(cells.map(|&(terminal, _)| terminal))
        };

        let (mut shifts, mut reductions) = (Vec::new(), Vec::new());
        for &(terminal, action) in &row.actions {
            match action {
                Action::Shift(target) => shifts.push(to(self.plain.terminal(terminal), target)),
                Action::Reduce(id) if !reductions.contains(&id) => reductions.push(id),
                Action::Reduce(_) | Action::Error => {}
            }
        }
        let gotos = row.gotos.iter().map(|&(rule, target)| to(self.plain.rule(rule), target));
        let contested = self.subject.conflicts_in(state).iter().map(|conflict| conflict.terminal);

        let mut lines =
            vec![("conflict on", self.tokens(contested)), ("shift", folded(shifts, "token"))];
        let reduce = |id| {
            ("reduce", format!("{} <em>on</em> {}", self.reduction(id), on(Action::Reduce(id))))
        };
        lines.extend(reductions.into_iter().map(reduce));
        lines.push(("reject", on(Action::Error)));
        lines.extend(row.default.map(|id| match self.subject.automaton.state(state).label {
            Some(Symbol::Terminal(TerminalId::END)) => ("accept", "<em>the input</em>".into()),
            _ if row.actions.is_empty() => ("reduce", self.reduction(id)),
            _ => ("else reduce", self.reduction(id)),
        }));
        lines.push(("go to", folded(gotos.collect(), "rule")));
        lines.extend(self.decisions(state).map(|text| ("decided", text)));
        lines.retain(|(_, text)| !text.is_empty());
        lines.iter().map(|(term, text)| format!("<dt>{term}<dd>{text}\n")).collect()
    }

    /// The conflicts of a state that a declaration settled, grouped by that declaration.
    fn decisions(&self, state: StateId) -> impl Iterator<Item = String> {
        let all = &self.subject.resolution.decisions;
        let own: &[Decision] = &all[all.partition_point(|it| it.state < state)
            ..all.partition_point(|it| it.state <= state)];
        let outcomes = [
            (Outcome::PreferredShift, "by #[prefer_shift], to shift"),
            (Outcome::Shift, "by precedence, to shift"),
            (Outcome::Reduce, "by precedence, to reduce on"),
            (Outcome::Error, "by nonassoc, to reject"),
        ];
        outcomes.into_iter().filter_map(move |(outcome, words)| {
            let tokens =
                self.tokens(own.iter().filter(|it| it.outcome == outcome).map(|it| it.terminal));
            (!tokens.is_empty()).then(|| format!("<em>{words}</em> {tokens}"))
        })
    }

    fn reduction(&self, id: ReductionId) -> String {
        let production = self.subject.resolution.table.reductions[id.index()].production;
        self.subject.production(production, &self.linked)
    }
}
