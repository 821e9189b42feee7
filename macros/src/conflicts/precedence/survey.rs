//! Every choice between a shift and a reduction in a grammar, and the operators in it.

use tightlr_tables::explain::{Clash, Contest, Operator};
use tightlr_tables::resolve::Outcome;
use tightlr_tables::{ProductionId, TerminalId, ascending};

use super::convention::Conventions;
use super::rank::Rank;
use crate::conflicts::subject::Subject;
use crate::syntax::Reference;

/// A [`Contest`] whose operators have their ranks.
pub struct Choice {
    pub clash: Clash,

    pub operators: Option<[(Operator, Rank); 2]>,

    pub decided: Option<Outcome>,
    /// Whether it is one of the conflicts to settle.
    pub is_target: bool,
}

pub struct Survey<'a, 's> {
    pub subject: &'a Subject<'a, 's>,
    pub conventions: Conventions<'a, 's>,
    /// By production, and then by token.
    pub choices: Vec<Choice>,
    /// For each token that comes after an operand, that operator. If there are several, it is the
    /// loosest, because `#[prefer_shift]` can make the others tighter.
    pub roles: Vec<Option<(Operator, Rank)>>,
}

impl<'a, 's> Survey<'a, 's> {
    pub fn new(subject: &'a Subject<'a, 's>, target: &[Clash]) -> Self {
        let contests = subject.contests();
        let operators = contests.iter().flat_map(|contest| contest.operators.iter().flatten());
        let conventions = Conventions::new(subject.built, operators);

        let mut roles = vec![None; subject.built.lowered.grammar.terminals.len()];
        let mut ranks: Vec<(Operator, Rank)> = Vec::new();
        let mut ranked = |operator: &Operator| {
            let known = ranks.iter().rfind(|(other, _)| other == operator).cloned();
            known.unwrap_or_else(|| {
                ranks.push((operator.clone(), conventions.rank(operator)));
                ranks[ranks.len() - 1].clone()
            })
        };
        let mut choices = Vec::new();
        let target = ascending(target.iter().map(|clash| (clash.production, clash.terminal)));
        for &Contest { clash, decided, ref operators } in contests {
            let is_target = target.binary_search(&(clash.production, clash.terminal)).is_ok();
            let operators = operators.as_ref().map(|pair| pair.each_ref().map(&mut ranked));
            let role: &mut Option<(Operator, Rank)> = &mut roles[clash.terminal.index()];
            if let Some([_, shifted]) = &operators
                && role.as_ref().is_none_or(|(_, rank)| shifted.1 < *rank)
            {
                *role = Some(shifted.clone());
            }
            choices.push(Choice { clash, operators, decided, is_target });
        }
        Self { subject, conventions, choices, roles }
    }

    pub fn choices_of(&self, production: ProductionId) -> &[Choice] {
        let start = self.choices.partition_point(|it| it.clash.production < production);
        let end = self.choices.partition_point(|it| it.clash.production <= production);
        &self.choices[start..end]
    }

    pub fn choice(&self, clash: &Clash) -> Option<&Choice> {
        self.choices_of(clash.production).iter().find(|it| it.clash.terminal == clash.terminal)
    }

    /// Whether a choice that is not between operators still goes to the reduction.
    pub fn ends_operand(&self, choice: &Choice) -> bool {
        let production = self.subject.built.lowered.grammar.production(choice.clash.production);
        let is_infix = |&last| self.conventions.is_infix_after(last, choice.clash.terminal);
        production.level.is_none() && production.symbols.last().is_some_and(is_infix)
    }

    pub fn role(&self, terminal: TerminalId) -> Option<Rank> {
        self.roles[terminal.index()].as_ref().map(|&(_, rank)| rank)
    }

    /// The line that the user chose for this operator. The level that `- e` gets from the `-` of
    /// `e - e` was not chosen for it.
    pub fn own_line(&self, (operator, rank): &(Operator, Rank)) -> Option<u32> {
        let grammar = &self.subject.built.lowered.grammar;
        let production = grammar.production(operator.production);
        let is_own = production.level.is_some()
            || self.role(production.last_terminal()?).is_none_or(|role| role == *rank);
        grammar.level(operator.production).filter(|_| is_own)
    }

    /// For [`Ladder`](super::ladder::Ladder): the operators on the declared lines.
    pub fn anchors(&self) -> Vec<(u32, Rank)> {
        let lowered = self.subject.built.lowered;
        let mut anchors = Vec::new();
        for (line, level) in (0..).zip(&lowered.scope.source.levels) {
            let names = level.members.iter().filter_map(|member| match member {
                Reference::Name(name) if lowered.scope.named(name, &[]).is_none() => Some(name),
                _ => None,
            });
            anchors.extend(names.filter_map(|it| Some((line, Rank::of_level_name(&it.text)?))));
        }
        // An operator that never meets those in the conflicts says nothing about their levels.
        let targets = self.choices.iter().filter(|choice| choice.is_target);
        let tokens = ascending(targets.map(|choice| choice.clash.terminal));
        for &token in &tokens {
            let line = lowered.grammar.terminals[token.index()].precedence.map(|it| it.level);
            anchors.extend(line.zip(self.role(token)));
        }
        for run in self.choices.chunk_by(|a, b| a.clash.production == b.clash.production) {
            let mut near = run.iter().filter(|it| tokens.binary_search(&it.clash.terminal).is_ok());
            let reduced = near.find_map(|choice| Some(&choice.operators.as_ref()?[0]));
            anchors.extend(reduced.and_then(|it| Some((self.own_line(it)?, it.1))));
        }
        anchors
    }
}
