//! A table with shortcuts and bypasses does all that its original does, but for reducing units.

use fastrand::Rng;
use tightlr_support::skeleton::Skeleton;
use tightlr_support::{corpus, interpret, random};
use tightlr_tables::automaton::{Algorithm, Automaton};
use tightlr_tables::pack::{Packed, Scheme};
use tightlr_tables::resolve::Resolution;
use tightlr_tables::table::{Action, Shortcuts, Table};
use tightlr_tables::{ProductionId, StateId, TerminalId};

/// What the driver can observe of one step.
#[derive(Debug, PartialEq)]
enum Event {
    Read,
    Reduced(ProductionId),
    Shifted,
    /// With whether each state on the stack could shift `error`.
    Rejected(Vec<bool>),
}

/// Parses as the driver does. After a rejection it drops the token, and tries `error` in its place.
fn trace(table: &Table, sentence: &[TerminalId]) -> Vec<Event> {
    let recovers =
        |&state: &StateId| matches!(table.action(state, TerminalId::ERROR), Action::Shift(_));
    let (mut stack, mut events) = (vec![table.starts[0]], Vec::new());
    let (mut sentence, mut lookahead) = (sentence.iter().copied(), None);
    while let Some(&state) = stack.last() {
        if table.forced(state).is_none() && lookahead.is_none() {
            events.push(Event::Read);
            let Some(next) = sentence.next() else { break };
            lookahead = Some(next);
        }
        match table.action(state, lookahead.unwrap_or(TerminalId::UNKNOWN)) {
            Action::Shift(_) if lookahead == Some(TerminalId::END) => break,
            Action::Shift(target) => {
                events.push(Event::Shifted);
                stack.push(target);
                lookahead = None;
            }
            Action::Reduce(id) => {
                let reduction = table.reductions[id.index()];
                events.extend((!reduction.unit).then_some(Event::Reduced(reduction.production)));
                stack.truncate(stack.len() - reduction.len as usize);
                stack
                    .push(table.rows[stack[stack.len() - 1].index()].goto(reduction.rule).unwrap());
            }
            Action::Error => {
                events.push(Event::Rejected(stack.iter().map(recovers).collect()));
                stack.truncate(stack.iter().rposition(recovers).map_or(0, |top| top + 1));
                lookahead = Some(TerminalId::ERROR);
            }
        }
    }
    events
}

/// Mostly tokens that `table` takes, so that the sentence gets far into the grammar.
fn sentence(table: &Table, rng: &mut Rng) -> Vec<TerminalId> {
    let mut sentence = Vec::new();
    for _ in 0..rng.usize(..10) {
        let probe = [&sentence[..], &[TerminalId::UNKNOWN]].concat();
        let fitting = rng.choice(interpret::parse(table, &probe).unwrap_err().expected);
        let any = TerminalId::new(rng.usize(TerminalId::UNKNOWN.index()..table.terminals));
        sentence.push(
            fitting.filter(|&next| next != TerminalId::END && rng.u8(..8) > 0).unwrap_or(any),
        );
    }
    sentence.push(TerminalId::END);
    sentence
}

fn rewritings(table: &Table) -> [Table; 5] {
    let all = table.shortcut(Shortcuts::All);
    let bypassed = |table: &Table, shared| table.bypassed(shared, usize::MAX).unwrap();
    [table.shortcut(Shortcuts::Free), bypassed(table, 1), bypassed(&all, 1), bypassed(&all, 2), all]
}

/// A ladder of rules, each of which passes on later ones, among other productions.
fn ladder(rng: &mut Rng) -> Skeleton {
    let (rules, mut text) = (rng.usize(2..7), String::from("%left A\n%nonassoc B\n%%\n"));
    for rule in 0..rules {
        text += &format!("r{rule}: {} ;", rng.choice(["A", "B", "C", "D", "%empty"]).unwrap());
        for later in (rule + 1..rules).filter(|_| rng.bool()) {
            text += &format!(" r{rule}: r{later} ;");
        }
        for _ in 0..rng.usize(..3) {
            let mut symbols: Vec<_> =
                (0..rng.usize(..3)).map(|_| format!("r{}", rng.usize(..rules))).collect();
            let terminal = rng.choice(["A", "B", "C", "D", "E", "error"]).unwrap();
            symbols.insert(rng.usize(..=symbols.len()), terminal.into());
            text += &format!(" r{rule}: {} ;", symbols.join(" "));
        }
        text.push('\n');
    }
    Skeleton::parse(&text)
}

#[test]
fn random_grammars_parse_and_recover_alike() {
    let mut bypassed = 0;
    for seed in 0..600 {
        let rng = &mut Rng::with_seed(seed);
        let grammar = if seed % 4 == 0 { random::grammar(rng) } else { ladder(rng).grammar };
        let (_, algorithm) = Algorithm::ALL[rng.usize(..Algorithm::ALL.len())];
        let table = Resolution::new(&grammar, &Automaton::new(&grammar, algorithm).unwrap()).table;
        if table.endless(&tightlr_tables::analysis::nullable(&grammar)).is_some() {
            continue;
        }
        let rewritten = rewritings(&table);
        bypassed += usize::from(rewritten[2].rows.len() > table.rows.len());
        for _ in 0..12 {
            let sentence = sentence(&table, rng);
            let due = trace(&table, &sentence);
            for other in &rewritten {
                assert_eq!(trace(other, &sentence), due, "seed {seed}: {sentence:?}");
            }
        }
    }
    assert!(bypassed > 100, "only {bypassed} grammars had a chain");
}

#[test]
fn a_ladder_is_climbed_in_one_step() {
    let skeleton = Skeleton::parse("e: e PLUS t | t ; t: t STAR f | f ; f: LP e RP | ID ;");
    let table = skeleton.resolve(Algorithm::Lalr).table;
    let fast = Packed::new(&skeleton.grammar, &table, Scheme::Fast.into()).unwrap();
    let sentence = skeleton.sentence("LP ID RP PLUS ID");
    let reductions = |table: &Table| interpret::parse(table, &sentence).unwrap().len();
    assert_eq!((reductions(&table), reductions(&fast.rewritten.unwrap())), (9, 4));
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs the corpus")]
fn real_grammars_parse_and_recover_alike_within_the_bytes_of_fast() {
    for figures in corpus::figures() {
        let skeleton = corpus::skeleton(&figures.name);
        let table = skeleton.resolve(Algorithm::Lalr).table;
        for scheme in [Scheme::Vector, Scheme::Fast] {
            let packed = Packed::new(&skeleton.grammar, &table, scheme.into()).unwrap();
            assert!(packed.reader.bytes() <= 2 * figures.table_bytes, "{}", figures.name);
            let rewritten = packed.rewritten.unwrap();
            for (line, _) in corpus::verdicts(&figures.name) {
                let sentence = skeleton.sentence(&format!("{line} $end"));
                assert_eq!(trace(&rewritten, &sentence), trace(&table, &sentence), "{line}");
            }
        }
    }
}
