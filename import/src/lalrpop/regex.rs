//! Questions about regular expressions, for conditions and for the built-in lexer.

use regex_automata::hybrid::LazyStateID;

use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::ast::{self, Ast, RepetitionKind};
use regex_syntax::hir::{Dot, Hir, HirKind, Repetition};

use crate::notes::Note;
use crate::source::Span;

/// The bytes of one regular expression, and of the automaton for all of them.
const PATTERN_BYTES: usize = 1 << 20;
const AUTOMATON_BYTES: usize = 32 << 20;

/// How many parts of an expression are copied to take the empty text out of it.
const COPIES: usize = 500;

/// Parses the regular expression of a token, and refuses what LALRPOP's lexer refuses.
pub fn parse(pattern: &str, span: &Span) -> Result<Hir, Note> {
    let hir = parse_any(pattern, span)?;
    let is_lazy = |hir: &Hir| matches!(hir.kind(), HirKind::Repetition(it) if !it.greedy);
    if !hir.properties().look_set().is_empty() || contains(&hir, &is_lazy) {
        let message = "LALRPOP's lexer supports neither lazy repetition nor `^`, `$` and `\\b`";
        return Err(Note::error(span.clone(), message));
    }
    Ok(hir)
}

fn parse_any(pattern: &str, span: &Span) -> Result<Hir, Note> {
    if pattern.len() > PATTERN_BYTES {
        return Err(too_large(span));
    }
    regex_syntax::parse(pattern).map_err(|error| {
        let text = error.to_string();
        let reason = text.rsplit("error: ").next().unwrap_or_default();
        Note::error(span.clone(), format!("this regular expression is not valid: {reason}"))
    })
}

pub fn too_large(span: &Span) -> Note {
    Note::error(span.clone(), "this regular expression is too large")
}

fn contains(hir: &Hir, test: &impl Fn(&Hir) -> bool) -> bool {
    test(hir) || hir.kind().subs().iter().any(|part| contains(part, test))
}

/// Whether `pattern` matches anywhere in `text`.
pub fn is_found(pattern: &str, text: &str, span: &Span) -> Result<bool, Note> {
    let mut matcher = Matcher::new(&[parse_any(pattern, span)?], MatchKind::LeftmostFirst, span)?;
    let found = matcher.dfa.try_search_fwd(&mut matcher.cache, &Input::new(text));
    Ok(found.map_err(|_| too_large(span))?.is_some())
}

/// Whether it has `.*` or the like, which logos takes only with `allow_greedy`.
pub fn has_greedy_dot(hir: &Hir) -> bool {
    let dots = [Dot::AnyChar, Dot::AnyCharExceptLF, Dot::AnyCharExceptCRLF].map(Hir::dot);
    contains(
        hir,
        &|hir| matches!(hir.kind(), HirKind::Repetition(it) if it.max.is_none() && dots.contains(&it.sub)),
    )
}

pub fn matches_empty(hir: &Hir) -> bool {
    hir.properties().minimum_len() == Some(0)
}

/// A pattern for the same texts except the empty one, which logos refuses.
pub fn without_empty(pattern: &str, hir: &Hir, span: &Span) -> Result<String, Note> {
    if let Ok(Ast::Repetition(it)) = &ast::parse::Parser::new().parse(pattern)
        && it.op.kind == RepetitionKind::ZeroOrMore
        && let Some(repeated) = pattern.strip_suffix('*')
        && !matches_empty(&parse(repeated, span)?)
    {
        return Ok(format!("{repeated}+"));
    }
    let mut budget = COPIES;
    nonempty(hir, &mut budget).map(|hir| hir.to_string()).ok_or_else(|| too_large(span))
}

/// `None` if that takes more copying than the `budget` allows.
fn nonempty(hir: &Hir, budget: &mut usize) -> Option<Hir> {
    *budget = budget.checked_sub(1 + hir.kind().subs().len().pow(2))?;
    Some(match hir.kind() {
        _ if !matches_empty(hir) => hir.clone(),
        HirKind::Capture(capture) => nonempty(&capture.sub, budget)?,
        HirKind::Repetition(it) if it.max != Some(0) => {
            let rest = Repetition { min: 0, max: it.max.map(|max| max - 1), ..it.clone() };
            Hir::concat(vec![nonempty(&it.sub, budget)?, Hir::repetition(rest)])
        }
        // One part is the first that is not empty, and all of them can be empty.
        HirKind::Concat(parts) => {
            let from = |(index, part): (usize, &Hir)| {
                Some(Hir::concat([&[nonempty(part, budget)?], &parts[index + 1..]].concat()))
            };
            Hir::alternation(parts.iter().enumerate().map(from).collect::<Option<_>>()?)
        }
        HirKind::Alternation(parts) => {
            let parts = parts.iter().filter(|part| *part.kind() != HirKind::Empty);
            Hir::alternation(parts.map(|part| nonempty(part, budget)).collect::<Option<_>>()?)
        }
        _ => Hir::fail(),
    })
}

/// Several regular expressions, matched together.
pub struct Matcher {
    dfa: DFA,
    cache: Cache,
}

impl Matcher {
    pub fn new(patterns: &[Hir], kind: MatchKind, span: &Span) -> Result<Self, Note> {
        let config = thompson::Config::new().which_captures(WhichCaptures::None);
        let mut compiler = thompson::Compiler::new();
        let nfa = compiler.configure(config.nfa_size_limit(Some(AUTOMATON_BYTES)));
        let nfa = nfa.build_many_from_hir(patterns).map_err(|_| too_large(span))?;
        let config = DFA::config().match_kind(kind).unicode_word_boundary(true);
        let config = config.cache_capacity(AUTOMATON_BYTES).skip_cache_capacity_check(true);
        // Clearing a full cache would make the states that callers hold invalid, so it fails instead.
        let config = config.minimum_cache_clear_count(Some(0));
        let dfa = DFA::builder().configure(config).build_from_nfa(nfa);
        let dfa = dfa.map_err(|_| too_large(span))?;
        Ok(Self { cache: dfa.create_cache(), dfa })
    }

    pub fn start(&mut self) -> Option<LazyStateID> {
        self.dfa.start_state_forward(&mut self.cache, &Input::new("").anchored(Anchored::Yes)).ok()
    }

    pub fn after(&mut self, state: LazyStateID, text: &str) -> Option<LazyStateID> {
        let step = |state, byte| self.dfa.next_state(&mut self.cache, state, byte).ok();
        text.bytes().try_fold(state, step)
    }

    /// The state that says whether the text so far is a match.
    pub fn end(&mut self, state: LazyStateID) -> Option<LazyStateID> {
        self.dfa.next_eoi_state(&mut self.cache, state).ok()
    }

    /// The indices of the patterns that match all of `text`, unless the automaton is too large.
    pub fn matching(&mut self, text: &str) -> Option<Vec<usize>> {
        let start = self.start()?;
        let end = self.after(start, text).and_then(|state| self.end(state))?;
        let count = if end.is_match() { self.dfa.match_len(&self.cache, end) } else { 0 };
        Some((0..count).map(|it| self.dfa.match_pattern(&self.cache, end, it).as_usize()).collect())
    }
}
