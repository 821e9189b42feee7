//! The values of terms, which are decided from the syntax alone.

use tightlr_tables::TerminalId;

use super::term::{Branch, Term, TermId, Terms};
use super::types::TypeId;
use crate::syntax::{Rule, RuleType};

impl Terms<'_> {
    /// A term's type, and whether it has a value when it is not bound.
    pub(super) fn value_of(&mut self, term: &Term) -> (TypeId, bool) {
        match *term {
            Term::Terminal(TerminalId::ERROR) => (self.payload(TerminalId::ERROR), false),
            Term::Terminal(terminal) => {
                let has_fields = self.scope.token(terminal).is_some_and(|it| !it.fields.is_empty());
                (self.payload(terminal), has_fields || self.payload(terminal) != TypeId::UNIT)
            }
            Term::Rule(index, ref arguments) => {
                let rule = &self.scope.source.rules[index];
                (
                    self.written_type(&rule.ty, rule, arguments),
                    !matches!(rule.ty, RuleType::Untyped),
                )
            }
            Term::MidRule(action) => {
                (self.actions[action].ty, self.actions[action].ty != TypeId::UNIT)
            }
            Term::Group(ref branches) => {
                let values = |branch: &Branch| {
                    Vec::from_iter(branch.valued.iter().map(|&index| self[branch.items[index]].ty))
                };
                match branches.iter().map(values).find(|values| !values.is_empty()) {
                    Some(values) => (self.types.tuple(&values), true),
                    None => (TypeId::UNIT, false),
                }
            }
            Term::Optional(item) => (self.types.option(self[item].ty), self[item].valued),
            Term::List { item, separator } => {
                (self.types.vector(self[item].ty), self[item].valued || separator.is_some())
            }
            Term::ListOrNothing { list, .. } => (self[list].ty, self[list].valued),
            Term::Broken => (TypeId::UNKNOWN, true),
        }
    }

    /// A type that is written in `rule`, for the instance with these arguments.
    pub(super) fn written_type(
        &mut self,
        ty: &RuleType,
        rule: &Rule,
        arguments: &[TermId],
    ) -> TypeId {
        match ty {
            RuleType::Untyped => TypeId::UNIT,
            RuleType::Broken => TypeId::UNKNOWN,
            RuleType::Written(ty) => {
                let arguments: Vec<_> = arguments.iter().map(|&it| self[it].ty).collect();
                self.types.written(ty, &rule.parameters, &arguments)
            }
        }
    }
}
