//! Plans the declarations that settle shift/reduce conflicts in the conventional way.
//!
//! | Step | Finds |
//! | --- | --- |
//! | [`survey`] | The choices that the parser has, and the operators in each |
//! | [`convention`] | The [rank] of each operator, from its shape and the [words] in it |
//! | [`ladder`] | The level for each rank, among the lines that the user has declared |
//! | [`assign`] | The tokens and alternatives that get those levels |
//! | [`mod@write`] | The edits that declare them |
//!
//! A choice that is not between two operators usually goes to the shift, for the longest match.

mod assign;
mod convention;
mod ladder;
mod rank;
mod survey;
pub mod words;
mod write;

use tightlr_tables::explain::Clash;
use tightlr_tables::resolve::Outcome;

use self::assign::Assignment;
pub use self::ladder::Bias;
pub use self::rank::Rank;
pub use self::survey::{Choice, Survey};
use super::edit::Edit;

pub struct Arrangement {
    pub edits: Vec<Edit>,
    /// How each conflict is meant to be decided afterwards.
    pub outcomes: Vec<(Clash, Outcome)>,
}

impl Arrangement {
    /// How the choice in `clash` is meant to be decided, in whichever state.
    pub fn outcome(&self, clash: &Clash) -> Option<Outcome> {
        let is_it = |it: &Clash| (it.production, it.terminal) == (clash.production, clash.terminal);
        self.outcomes.iter().find(|(other, _)| is_it(other)).map(|&(_, outcome)| outcome)
    }
}

/// The declarations for the survey's target, or `None` if it cannot all be settled.
pub fn plan(survey: &Survey, bias: Bias) -> Option<Arrangement> {
    let assignment = Assignment::new(survey, bias)?;
    Some(Arrangement { edits: write::edits(&assignment), outcomes: assignment.outcomes })
}

/// The departures from convention that could decide `clash` the other way, if someone might want
/// that.
pub fn opposites(survey: &Survey, clash: &Clash) -> Vec<Bias> {
    let opposites = || {
        let choice = survey.choice(clash)?;
        let [(_, first), (_, second)] = *choice.operators.as_ref()?;
        let [reduced, shifted] = Assignment::new(survey, Bias::None)?.intended(choice)?;
        // Among other operators, nobody wants `a - b - c` to group to the right.
        let mut targets = survey.choices.iter().filter(|it| it.is_target && it.operators.is_some());
        let is_alone = targets.all(|it| it.clash.terminal == clash.terminal);
        Some(match reduced == shifted {
            true => Vec::from_iter((is_alone || second.varies()).then_some(Bias::Flip(second))),
            false => vec![
                Bias::Move(first, shifted.beside(first, reduced < shifted)),
                Bias::Move(second, reduced.beside(second, shifted < reduced)),
            ],
        })
    };
    opposites().unwrap_or_default()
}
