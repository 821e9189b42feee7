//! Where a new precedence level belongs among those that the user has declared.
//!
//! The declared lines never move. A rank goes where it agrees with the most operators on them: on a
//! line that already has an operator of that rank, or else into a gap between lines.

use tightlr_tables::grammar::Associativity;
use tightlr_tables::resolve::Outcome;

use super::rank::Rank;
use crate::syntax::Level;

/// A precedence level, declared or new. A greater one binds tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// `2 * n` for the gap before line `n`, and `2 * n + 1` for that line.
    slot: usize,
    /// Orders the new levels of one gap. Odd numbers are left free for [`Bias::Move`].
    order: u8,
    /// The rank of a new level.
    pub rank: Option<Rank>,
}

impl Position {
    pub fn declared(line: u32) -> Self {
        Self { slot: 2 * line as usize + 1, order: 0, rank: None }
    }

    /// The index of its line if it is declared, or else of the first declared line after it.
    pub fn line(self) -> usize {
        self.slot / 2
    }

    /// A new level for `rank`, just tighter or just looser than this one.
    pub fn beside(self, rank: Rank, is_tighter: bool) -> Self {
        let (slot, order) = match (self.rank, is_tighter) {
            (None, true) => (self.slot + 1, 1),
            (None, false) => (self.slot - 1, u8::MAX),
            (Some(_), true) => (self.slot, self.order + 1),
            (Some(_), false) => (self.slot, self.order - 1),
        };
        Self { slot, order, rank: Some(rank) }
    }
}

/// A departure from the conventions, which gives the other reading of an example.
#[derive(Clone, Copy, PartialEq)]
pub enum Bias {
    None,
    /// Operators of this rank group the other way.
    Flip(Rank),
    /// Operators of this rank go here.
    Move(Rank, Position),
}

pub struct Ladder<'a> {
    pub lines: &'a [Level],
    /// The operators on the declared lines: the index of the line, and the operator's rank.
    pub anchors: Vec<(u32, Rank)>,
    pub bias: Bias,
}

impl Ladder<'_> {
    pub fn place(&self, rank: Rank) -> Position {
        if let Bias::Move(moved, position) = self.bias
            && moved == rank
        {
            return position;
        }
        // How much speaks against a slot: the operators that would be on the wrong side of it.
        let disagreement = |slot: &usize| {
            let is_misplaced = |&&(line, other): &&(u32, Rank)| {
                let own = Position::declared(line).slot;
                own != *slot && (own < *slot) != (other <= rank)
            };
            let weight = |it: &(u32, Rank)| if it.1 == Rank::Unknown { 1 } else { 4 };
            self.anchors.iter().filter(is_misplaced).map(weight).sum::<usize>()
        };
        let peers = self.anchors.iter().filter(|anchor| anchor.1 == rank && rank != Rank::Unknown);
        let lines = peers.map(|&(line, _)| Position::declared(line).slot);
        let gaps = (0..=self.lines.len()).map(|gap| 2 * gap);
        match lines.chain(gaps).min_by_key(disagreement).unwrap_or(0) {
            slot if slot % 2 == 1 => Position::declared(slot as u32 / 2),
            slot => Position { slot, order: 2 * rank as u8 + 2, rank: Some(rank) },
        }
    }

    /// How operators of `rank` group at `position`. A `precedence` line does not say, so it takes
    /// the associativity of the rank.
    pub fn associativity(&self, position: Position, rank: Rank) -> Associativity {
        let declared = position.rank.is_none().then(|| self.lines[position.line()].associativity);
        let rank = position.rank.unwrap_or(rank);
        match (declared, rank.associativity(), self.bias == Bias::Flip(rank)) {
            (Some(declared), ..) if declared != Associativity::Unspecified => declared,
            (_, usual, false) => usual,
            (_, Associativity::Left, true) => Associativity::Right,
            (.., true) => Associativity::Left,
        }
    }

    /// What happens when a production at one level meets a token of `rank` at another.
    pub fn outcome(&self, production: Position, token: Position, rank: Rank) -> Outcome {
        match self.associativity(token, rank) {
            _ if production > token => Outcome::Reduce,
            _ if production < token => Outcome::Shift,
            Associativity::Left => Outcome::Reduce,
            Associativity::NonAssoc => Outcome::Error,
            Associativity::Right | Associativity::Unspecified => Outcome::Shift,
        }
    }
}
