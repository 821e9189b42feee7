//! Regular expressions as the lexer of LALRPOP before 0.20.1 reads them.
//!
//! That lexer takes the first choice that matches, so `do|double` never matches `double`. logos
//! takes the longest. Where that makes a difference, the expression is replaced by one that matches
//! only what the old lexer would match. It is read off the automaton, by removing one state at a
//! time and keeping an expression on each edge.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use regex_automata::MatchKind;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

use super::regex::Matcher;
use crate::notes::Note;
use crate::source::Span;

/// The most moves of the automaton, rounds to minimise it, and bytes of all expressions on edges.
const MOVES: usize = 100_000;
const ROUNDS: usize = 100;
const BYTES: usize = 4 << 20;

pub enum FirstMatch {
    /// The first match is always the longest, as far as the search went.
    Same,
    Replaced(String),
    TooComplex,
}

/// State 0 is the start. The edges to and from the outside make the whole expression.
const OUTSIDE: usize = usize::MAX;
type Edges = BTreeMap<(usize, usize), Hir>;

pub fn first_match(hir: &Hir, span: &Span) -> Result<FirstMatch, Note> {
    let matcher = |kind| Matcher::new(std::slice::from_ref(hir), kind, span);
    let (mut longest, mut first) = (matcher(MatchKind::All)?, matcher(MatchKind::LeftmostFirst)?);
    let (ranges, mut differs) = (ranges(hir), false);
    let states = explore(&ranges, [&mut longest, &mut first], &mut differs);
    Ok(match states.filter(|_| differs).and_then(|it| expression(minimal(&it, &ranges)?)) {
        Some(pattern) => FirstMatch::Replaced(pattern),
        None if differs => FirstMatch::TooComplex,
        None => FirstMatch::Same,
    })
}

/// Ranges of characters that the expression cannot tell apart.
fn ranges(hir: &Hir) -> Vec<ClassUnicodeRange> {
    let (mut cuts, mut pending) = (BTreeSet::from([0xd800, 0xe000]), vec![hir]);
    let mut cut = |start: char, end: char| cuts.extend([u32::from(start), u32::from(end) + 1]);
    while let Some(hir) = pending.pop() {
        match hir.kind() {
            HirKind::Literal(it) => String::from_utf8_lossy(&it.0).chars().for_each(|c| cut(c, c)),
            HirKind::Class(Class::Unicode(it)) => {
                it.iter().for_each(|it| cut(it.start(), it.end()))
            }
            HirKind::Class(Class::Bytes(it)) => {
                it.iter().for_each(|it| cut(it.start().into(), it.end().into()))
            }
            other => pending.extend(other.subs()),
        }
    }
    let range = |(&start, &end): (&u32, &u32)| {
        Some(ClassUnicodeRange::new(char::from_u32(start)?, char::from_u32(end - 1)?))
    };
    cuts.iter().zip(cuts.iter().skip(1)).filter_map(range).collect()
}

/// Whether a state is final, and the next state for each range of characters.
type State = (bool, Vec<usize>);

/// The automaton for the first match. Sets `differs` if the longest match can end where that cannot.
fn explore(
    ranges: &[ClassUnicodeRange],
    [longest, first]: [&mut Matcher; 2],
    differs: &mut bool,
) -> Option<Vec<State>> {
    let mut pairs = vec![(longest.start()?, first.start()?)];
    let (mut numbers, mut states) = (HashMap::from([(pairs[0], 0)]), Vec::new());
    while let Some(&(a, b)) = pairs.get(states.len()) {
        let (is_final, mut targets) = (first.end(b)?.is_match(), Vec::new());
        *differs |= !is_final && longest.end(a)?.is_match();
        for range in ranges {
            let text = range.start().to_string();
            let next = (longest.after(a, &text)?, first.after(b, &text)?);
            let to = *numbers.entry(next).or_insert(pairs.len());
            pairs.extend((to == pairs.len()).then_some(next));
            targets.push(to);
        }
        (pairs.len() * ranges.len() <= MOVES).then(|| states.push((is_final, targets)))?;
    }
    Some(states)
}

/// The edges of the smallest automaton that matches the same (Moore's algorithm).
fn minimal(states: &[State], ranges: &[ClassUnicodeRange]) -> Option<Edges> {
    let (mut blocks, mut count) = (vec![0; states.len()], 0);
    for _ in 0..ROUNDS {
        let mut numbers = HashMap::new();
        let block = |(is_final, targets): &State| {
            let next = numbers.len();
            *numbers
                .entry((*is_final, Vec::from_iter(targets.iter().map(|&to| blocks[to]))))
                .or_insert(next)
        };
        blocks = states.iter().map(block).collect();
        if std::mem::replace(&mut count, numbers.len()) < numbers.len() {
            continue;
        }
        let mut classes = BTreeMap::<_, Vec<_>>::new();
        let mut edges = Edges::from([((OUTSIDE, 0), Hir::empty())]);
        for ((is_final, targets), from) in numbers {
            edges.extend(is_final.then(|| ((from, OUTSIDE), Hir::empty())));
            targets
                .into_iter()
                .zip(ranges)
                .for_each(|(to, &it)| classes.entry((from, to)).or_default().push(it));
        }
        let class = |ranges| Hir::class(Class::Unicode(ClassUnicode::new(ranges)));
        edges.extend(classes.into_iter().map(|(edge, ranges)| (edge, class(ranges))));
        return Some(edges);
    }
    None
}

fn expression(mut edges: Edges) -> Option<String> {
    let mut states: BTreeSet<_> =
        edges.keys().map(|&(_, to)| to).filter(|&it| it != OUTSIDE).collect();
    let mut budget = BYTES;
    loop {
        // The state with the fewest paths through it copies the least.
        let mut degrees = BTreeMap::<usize, (usize, usize)>::new();
        for &(from, to) in edges.keys().filter(|(from, to)| from != to) {
            degrees.entry(to).or_default().0 += 1;
            degrees.entry(from).or_default().1 += 1;
        }
        let paths = |state: &usize| degrees.get(state).map_or(0, |(ins, outs)| ins * outs);
        let Some(state) = states.iter().rev().copied().min_by_key(paths) else { break };
        states.remove(&state);
        budget = budget.checked_sub(edges.len() / 4)?;
        let repeat = |sub: Hir| Repetition { min: 0, max: None, greedy: true, sub: sub.into() };
        let round =
            edges.remove(&(state, state)).map_or(Hir::empty(), |it| Hir::repetition(repeat(it)));
        let (touching, others): (Edges, _) =
            edges.into_iter().partition(|((from, to), _)| *from == state || *to == state);
        edges = others;
        for ((from, _), before) in touching.iter().filter(|((_, to), _)| *to == state) {
            for ((_, to), after) in touching.iter().filter(|((from, _), _)| *from == state) {
                let path = Hir::concat(vec![before.clone(), round.clone(), after.clone()]);
                let all = Hir::alternation(
                    edges.remove(&(*from, *to)).into_iter().chain([path]).collect(),
                );
                budget = budget.checked_sub(all.to_string().len())?;
                edges.insert((*from, *to), all);
            }
        }
    }
    Some(edges.get(&(OUTSIDE, OUTSIDE))?.to_string())
}
