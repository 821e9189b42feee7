//! An LR parser that runs on the tables of a peer's report.

use std::collections::{HashMap, HashSet, VecDeque};

/// A parser that takes this many steps for one token is in a loop.
const STEPS: usize = 10_000;

#[derive(Clone, Copy)]
pub enum Move {
    /// Also a goto.
    Shift(usize),
    Reduce(usize),
    Accept,
    Error,
}

#[derive(Default)]
pub struct Machine {
    /// As the report writes them, without `error` and the end of input.
    pub tokens: Vec<String>,
    pub end: String,
    /// For each state, its moves by symbol. Bison's default is `$default`.
    pub states: Vec<HashMap<String, Move>>,
    /// The left side and the length of each production.
    pub productions: HashMap<usize, (String, usize)>,
    pub fallbacks: HashMap<String, String>,
    pub wildcard: Option<String>,
    /// Bison's counts of shift/reduce and reduce/reduce conflicts.
    pub conflicts: Option<(usize, usize)>,
}

impl Machine {
    /// The stack after tokens that are known to fit.
    pub fn after(&self, sequence: &[usize]) -> Vec<usize> {
        sequence.iter().fold(vec![0], |stack, &token| self.step(&stack, Some(token)).unwrap())
    }

    /// `None` is the end of input.
    pub fn accepts(&self, stack: &[usize], token: Option<usize>) -> bool {
        self.step(stack, token).is_some()
    }

    fn step(&self, stack: &[usize], token: Option<usize>) -> Option<Vec<usize>> {
        let (name, mut stack) = (token.map_or(&self.end, |it| &self.tokens[it]), stack.to_vec());
        let wildcard = self.wildcard.as_deref().filter(|_| token.is_some());
        let keys = [
            Some(&**name),
            self.fallbacks.get(name).map(String::as_str),
            wildcard,
            Some("$default"),
        ];
        for _ in 0..STEPS {
            let state = &self.states[*stack.last()?];
            match *keys.iter().flatten().find_map(|&key| state.get(key))? {
                Move::Shift(next) => {
                    stack.push(next);
                    // Bison's lexer gives the end of input as often as it is asked.
                    if token.is_some() {
                        return Some(stack);
                    }
                }
                Move::Reduce(production) => {
                    let (rule, length) = &self.productions[&production];
                    stack.truncate(stack.len() - length);
                    match self.states[*stack.last()?][rule] {
                        Move::Shift(next) => stack.push(next),
                        _ => return token.is_none().then_some(stack),
                    }
                }
                Move::Accept => return token.is_none().then_some(stack),
                Move::Error => return None,
            }
        }
        None
    }

    /// A shortest sequence for each state that a token leads to, and random ones that go on from
    /// there.
    pub fn sequences(&self) -> Vec<Vec<usize>> {
        let (mut sequences, mut seen) = (Vec::new(), HashSet::new());
        let mut pending = VecDeque::from([(Vec::new(), vec![0])]);
        while let Some((sequence, stack)) = pending.pop_front() {
            for token in 0..self.tokens.len() {
                if let Some(next) = self.step(&stack, Some(token))
                    && seen.insert(next[next.len() - 1])
                {
                    pending.push_back(([&sequence[..], &[token]].concat(), next));
                }
            }
            sequences.push(sequence);
        }
        let (mut random, shortest) = (fastrand::Rng::with_seed(1), sequences.len());
        let mut tokens: Vec<_> = (0..self.tokens.len()).collect();
        for _ in 0..100 {
            let mut sequence = sequences[random.usize(..shortest)].clone();
            let mut stack = self.after(&sequence);
            for _ in 0..10 {
                random.shuffle(&mut tokens);
                let fitting =
                    tokens.iter().find_map(|&it| Some((it, self.step(&stack, Some(it))?)));
                let Some((token, next)) = fitting else { break };
                stack = next;
                sequence.push(token);
                sequences.push(sequence.clone());
            }
        }
        sequences.sort();
        sequences.dedup();
        sequences
    }
}
