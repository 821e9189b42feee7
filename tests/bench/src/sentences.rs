//! Seeded random sentences, for a grammar that has no real programs in the suite.

use fastrand::Rng;
use tightlr_support::interpret;
use tightlr_support::skeleton::Skeleton;
use tightlr_tables::grammar::{Production, Symbol};
use tightlr_tables::table::Table;
use tightlr_tables::{RuleId, TerminalId};

use crate::Result;

/// Enough tokens that a branch predictor cannot learn them by heart.
const TOKENS: usize = 100_000;
/// Shorter sentences would measure little but how a parse starts.
const SHORTEST: usize = 10;
const LONGEST: usize = 1000;
const ATTEMPTS: usize = 100_000;

/// Sentences that the reference interpreter accepts.
pub fn random(skeleton: &Skeleton, table: &Table) -> Result<Vec<Vec<TerminalId>>> {
    let (deriver, mut rng) = (Deriver::new(skeleton), Rng::with_seed(1));
    let (mut sentences, mut tokens) = (Vec::new(), 0);
    let mut room = LONGEST;
    for _ in 0..ATTEMPTS {
        let mut sentence = Vec::new();
        deriver.derive(skeleton.start(), room, &mut rng, &mut sentence);
        if sentence.len() < SHORTEST {
            continue;
        }
        // `nonassoc` and the resolution of conflicts reject some sentences, most of all long ones.
        if interpret::parse(table, &sentence).is_err() {
            room = (room * 3 / 4).max(4 * SHORTEST);
            continue;
        }
        room = (room * 5 / 4).min(LONGEST);
        tokens += sentence.len();
        sentences.push(sentence);
        if tokens >= TOKENS {
            return Ok(sentences);
        }
    }
    Err(format!("{ATTEMPTS} random sentences gave only {tokens} tokens of input").into())
}

struct Deriver<'a> {
    productions: Vec<Vec<&'a Production>>,
    /// For each rule, the length of its shortest sentence without `error`.
    shortest: Vec<usize>,
}

impl<'a> Deriver<'a> {
    const NEVER: usize = usize::MAX;

    fn new(skeleton: &'a Skeleton) -> Self {
        let productions: Vec<_> = skeleton.rules().into_iter().map(|(_, all)| all).collect();
        let mut deriver = Self { shortest: vec![Self::NEVER; productions.len()], productions };
        loop {
            let least = |all: &Vec<_>| all.iter().map(|&it| deriver.least(it)).min();
            let shortest: Vec<_> = deriver.productions.iter().filter_map(least).collect();
            if shortest == deriver.shortest {
                return deriver;
            }
            deriver.shortest = shortest;
        }
    }

    fn least(&self, production: &Production) -> usize {
        let lengths = production.symbols.iter().map(|symbol| match *symbol {
            Symbol::Terminal(TerminalId::ERROR) => Self::NEVER,
            Symbol::Terminal(_) => 1,
            Symbol::Rule(rule) => self.shortest[rule.index()],
        });
        lengths.fold(0, usize::saturating_add)
    }

    /// Adds at most `room` tokens, by any production that fits. Its rules share what is to spare.
    fn derive(&self, rule: RuleId, room: usize, rng: &mut Rng, sentence: &mut Vec<TerminalId>) {
        let all = self.productions[rule.index()].iter();
        let fitting: Vec<_> = all.filter(|production| self.least(production) <= room).collect();
        let rules = |production: &Production| {
            production.symbols.iter().filter(|it| matches!(it, Symbol::Rule(_))).count()
        };
        // Most lists would end at once, so with much room the bushiest of a few draws is taken.
        let draws = (0..=room.max(1).ilog10()).filter_map(|_| rng.choice(&fitting));
        let Some(production) = draws.max_by_key(|it| rules(it)) else { return };
        let share = (room - self.least(production)) / rules(production).max(1);
        for &symbol in &production.symbols {
            match symbol {
                Symbol::Terminal(terminal) => sentence.push(terminal),
                Symbol::Rule(rule) => {
                    self.derive(rule, self.shortest[rule.index()] + share, rng, sentence);
                }
            }
        }
    }
}
