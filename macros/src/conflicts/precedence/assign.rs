//! Gives each operator in a conflict its level, with as few attributes as possible.
//!
//! A token that follows an operand needs a level of its own. A production gets its level from its
//! last token if that decides every choice correctly, and from `#[prec]` otherwise. Whatever the
//! levels then leave undecided or would reduce too early gets `#[prefer_shift]`. A choice that the
//! user's declarations already decide is never changed.

use tightlr_tables::explain::{Clash, Fixity, Operator};
use tightlr_tables::grammar::{Grammar, Symbol};
use tightlr_tables::resolve::Outcome;
use tightlr_tables::{ProductionId, TerminalId};

use super::ladder::{Bias, Ladder, Position};
use super::rank::Rank;
use super::survey::{Choice, Survey};
use crate::conflicts::edit::Place;
use crate::conflicts::subject::is_of_helper;

/// A `#[prec]` to add.
pub struct Mark {
    pub place: Place,
    pub position: Position,
    /// The first token of the operator, which names the level if it is on it.
    pub lead: Option<TerminalId>,
}

pub struct Assignment<'a, 's> {
    pub survey: &'a Survey<'a, 's>,
    pub ladder: Ladder<'a>,
    grammar: &'a Grammar,
    /// By [`TerminalId`]: its level, declared or new.
    pub tokens: Vec<Option<Position>>,
    /// By [`ProductionId`]: the level that it should behave as.
    wanted: Vec<Option<Position>>,
    /// By [`ProductionId`]: the level that a `#[prec]` gives it, declared or new.
    marked: Vec<Option<Position>>,
    pub marks: Vec<Mark>,
    /// The choices that need `#[prefer_shift]`.
    pub shifts: Vec<Clash>,
    /// The levels whose associativity decides something, each with the rank of a token there.
    pub ties: Vec<(Position, Rank)>,
    pub outcomes: Vec<(Clash, Outcome)>,
}

impl<'a, 's> Assignment<'a, 's> {
    pub fn new(survey: &'a Survey<'a, 's>, bias: Bias) -> Option<Self> {
        let lowered = survey.subject.built.lowered;
        let grammar = &lowered.grammar;
        let declared = grammar.terminals.iter().map(|it| it.precedence.map(|line| line.level));
        let mut this = Self {
            survey,
            ladder: Ladder { lines: &lowered.scope.source.levels, anchors: survey.anchors(), bias },
            grammar,
            tokens: declared.map(|line| line.map(Position::declared)).collect(),
            wanted: vec![None; grammar.productions.len()],
            marked: grammar.productions.iter().map(|it| it.level.map(Position::declared)).collect(),
            marks: Vec::new(),
            shifts: Vec::new(),
            ties: Vec::new(),
            outcomes: Vec::new(),
        };
        let mut operators: Vec<&(Operator, Rank)> = Vec::new();
        for choice in survey.choices.iter().filter(|choice| choice.is_target) {
            let Some([reduced, _]) = &choice.operators else { continue };
            this.place_token(choice.clash.terminal);
            operators.push(reduced);
        }
        operators.dedup_by_key(|(operator, _)| operator.production);
        operators.iter().for_each(|operator| this.choose_level(operator));
        operators.iter().for_each(|operator| this.give_level(operator));
        operators.iter().for_each(|operator| this.join_peers(operator));
        for choice in survey.choices.iter().filter(|it| it.is_target && survey.ends_operand(it)) {
            this.place_token(choice.clash.terminal);
            this.mark(choice.clash.production, this.ladder.place(Rank::Unary), None);
        }
        let mut open = survey.choices.iter().filter(|choice| choice.decided.is_none());
        open.try_for_each(|choice| this.settle(choice))?;
        Some(this)
    }

    /// A token goes where the user has put its alternative, if anywhere.
    fn place_token(&mut self, terminal: TerminalId) {
        let Some(role @ (operator, rank)) = &self.survey.roles[terminal.index()] else { return };
        let has_prec = self.grammar.production(operator.production).level.is_some();
        let line =
            self.survey.own_line(role).filter(|_| has_prec || operator.fixity != Fixity::Postfix);
        let position = line.map_or_else(|| self.ladder.place(*rank), Position::declared);
        self.tokens[terminal.index()].get_or_insert(position);
    }

    fn choose_level(&mut self, ranked @ (operator, rank): &(Operator, Rank)) {
        let production = operator.production;
        let lead = self.survey.conventions.lead(operator);
        let lead = lead.filter(|&lead| self.survey.role(lead) == Some(*rank));
        let position = (self.survey.own_line(ranked).map(Position::declared))
            .or_else(|| self.tokens[lead?.index()])
            .unwrap_or_else(|| self.ladder.place(*rank));
        let keeps = |choice: &Choice| choice.decided.is_none() || self.suits(choice, position);
        self.wanted[production.index()] = match self.survey.choices_of(production).iter().all(keeps)
        {
            true => Some(position),
            false => self.level(production),
        };
    }

    fn give_level(&mut self, (operator, rank): &(Operator, Rank)) {
        let production = operator.production;
        let Some(position) = self.wanted[production.index()] else { return };
        let last = self.grammar.production(production).last_terminal();
        match (self.level(production), last) {
            (Some(level), _) if self.fits(production, level) => {}
            (None, Some(last)) if self.can_carry(last, operator, *rank) => {
                self.tokens[last.index()] = Some(position);
            }
            _ => {
                let lead = self.survey.conventions.lead(operator);
                let lead = lead.filter(|&it| operator.symbols.contains(&Symbol::Terminal(it)));
                if self.mark(production, position, lead)
                    && let Some(lead) = lead.filter(|&lead| self.is_spare(lead))
                {
                    self.tokens[lead.index()] = Some(position);
                }
            }
        }
    }

    /// The level of the infix `*` may happen to suit the prefix `*`. If other prefix operators have
    /// a level, it is still clearer for it to have theirs.
    fn join_peers(&mut self, (operator, _): &(Operator, Rank)) {
        let production = operator.production;
        let Some(position) = self.wanted[production.index()] else { return };
        let has_peers =
            self.tokens.contains(&Some(position)) || self.marked.contains(&Some(position));
        if has_peers && self.level(production) != Some(position) {
            self.mark(production, position, None);
        }
    }

    /// Whether a token has no level, and would look right on a precedence line.
    fn is_spare(&self, terminal: TerminalId) -> bool {
        let token = self.survey.subject.built.lowered.scope.token(terminal);
        self.tokens[terminal.index()].is_none()
            && token.is_some_and(|token| token.fields.is_empty())
            && !self.survey.conventions.is_bracket(terminal)
    }

    /// Whether the last token of an operator is a fitting place for its level: the operator itself,
    /// or a word such as the `in` of `let`, but not the line break in `e "+" Newline? e`.
    fn can_carry(&self, last: TerminalId, operator: &Operator, rank: Rank) -> bool {
        let (scope, lead) =
            (self.survey.subject.built.lowered.scope, self.survey.conventions.lead(operator));
        // Among keywords with spellings, a token without one is likely to be a name or a literal.
        let is_spelt = |terminal| scope.token(terminal).is_some_and(|it| !it.spellings.is_empty());
        let ends_a_form = match operator.fixity {
            Fixity::Prefix => rank <= Rank::Arrow,
            Fixity::Mixfix => rank.associativity() == Rank::Conditional.associativity(),
            _ => false,
        };
        operator.symbols == [Symbol::Terminal(last)] && last != TerminalId::ERROR
            || ends_a_form && self.is_spare(last) && (is_spelt(last) || !lead.is_some_and(is_spelt))
    }

    /// Puts `#[prec]` on the alternative, or on a part of it if its other cases need other levels.
    /// Tells whether there was a place for it.
    fn mark(&mut self, id: ProductionId, position: Position, lead: Option<TerminalId>) -> bool {
        let subject = self.survey.subject;
        let (lowered, origins) = (subject.built.lowered, subject.built.origins);
        let Some(origin) = lowered.origin(id).filter(|_| !is_of_helper(lowered, id)) else {
            return false;
        };
        let is_case = |&other: &ProductionId| {
            origins[other.index()] == origins[id.index()] && !is_of_helper(lowered, other)
        };
        let mut cases: Vec<_> = ProductionId::all(origins.len()).filter(is_case).collect();
        let mut place = Place::of(origin.site);
        if !cases.iter().all(|&case| self.fits(case, position)) {
            let Some(inner) = Place::of_choice(lowered, id) else { return false };
            cases.retain(|&case| Place::of_choice(lowered, case).as_ref() == Some(&inner));
            place = inner;
        }
        cases.iter().for_each(|case| self.marked[case.index()] = Some(position));
        if !self.marks.iter().any(|mark| mark.place == place) {
            self.marks.push(Mark { place, position, lead });
        }
        true
    }

    /// Finds how an open choice will be decided. `None` if it must be decided and cannot be.
    fn settle(&mut self, choice: &Choice) -> Option<()> {
        let Clash { production, terminal, .. } = choice.clash;
        let by_levels = self.level(production).and_then(|level| self.outcome_at(choice, level));
        if !choice.is_target && by_levels.is_none() {
            return Some(());
        }
        let is_tie = self.level(production) == self.tokens[terminal.index()];
        let mut outcome = by_levels;
        // The user's `precedence` line need not change just to let an alternative go on.
        let is_needless_tie = is_tie
            && choice.operators.is_none()
            && self.level(production).is_none_or(|level| level.rank.is_none());
        if self.desired(choice) == Some(Outcome::Shift)
            && (outcome != Some(Outcome::Shift) || is_needless_tie)
        {
            self.make_shift(choice.clash)?;
            outcome = Some(Outcome::Shift);
        } else if let Some(position) = self.level(production).filter(|_| is_tie) {
            self.ties.push((position, self.survey.role(terminal).unwrap_or(Rank::Binder)));
        }
        self.outcomes.push((choice.clash, outcome?));
        Some(())
    }

    fn make_shift(&mut self, clash: Clash) -> Option<()> {
        let built = &self.survey.subject.built;
        let origin = built.origins[clash.production.index()];
        // In `e ("," e)+`, `#[prefer_shift]` would also reach the list, whose items must end there.
        let has_list_of_operators = self.survey.choices.iter().any(|other| {
            other.clash.terminal == clash.terminal
                && built.origins[other.clash.production.index()] == origin
                && other.operators.is_some()
                && is_of_helper(built.lowered, other.clash.production)
        });
        if has_list_of_operators && !is_of_helper(built.lowered, clash.production) {
            return self
                .mark(clash.production, self.ladder.place(Rank::Binder), None)
                .then_some(());
        }
        let is_marker = built.lowered.origin(clash.production)?.marker.is_some();
        self.shifts.push(clash);
        (clash.terminal != TerminalId::END && !is_marker).then_some(())
    }

    /// The level that a production has so far.
    fn level(&self, production: ProductionId) -> Option<Position> {
        let last = || self.grammar.production(production).last_terminal();
        self.marked[production.index()].or_else(|| self.tokens[last()?.index()])
    }

    /// The levels that the two operators of a choice should behave as.
    pub fn intended(&self, choice: &Choice) -> Option<[Position; 2]> {
        let ([_, (_, rank)], clash) = (choice.operators.as_ref()?, choice.clash);
        let shifted = match self.survey.role(clash.terminal) == Some(*rank) {
            true => self.tokens[clash.terminal.index()]?,
            false => self.ladder.place(*rank),
        };
        Some([self.wanted[clash.production.index()]?, shifted])
    }

    fn desired(&self, choice: &Choice) -> Option<Outcome> {
        let Some([_, (_, rank)]) = choice.operators else {
            return choice
                .decided
                .or((!self.survey.ends_operand(choice)).then_some(Outcome::Shift));
        };
        let by_convention = || self.intended(choice).map(|[a, b]| self.ladder.outcome(a, b, rank));
        choice.decided.or_else(by_convention)
    }

    /// What the levels would decide if the choice's production had this one.
    fn outcome_at(&self, choice: &Choice, level: Position) -> Option<Outcome> {
        let terminal = choice.clash.terminal;
        let rank = self.survey.role(terminal).unwrap_or(Rank::Binder);
        Some(self.ladder.outcome(level, self.tokens[terminal.index()]?, rank))
    }

    /// Whether a choice would come out right if its production had this level.
    fn suits(&self, choice: &Choice, level: Position) -> bool {
        let role = self.survey.role(choice.clash.terminal);
        let is_main_role = choice.operators.as_ref().is_some_and(|[_, it]| Some(it.1) == role);
        match self.desired(choice) {
            None | Some(Outcome::PreferredShift) => true,
            Some(Outcome::Shift) if choice.decided.is_none() && !is_main_role => true,
            desired => desired == self.outcome_at(choice, level),
        }
    }

    fn fits(&self, production: ProductionId, level: Position) -> bool {
        self.survey.choices_of(production).iter().all(|choice| self.suits(choice, level))
    }
}
