//! Terminals merge where they are interchangeable, and each still runs its own action.

use fastrand::Rng;
use tightlr_support::skeleton::Skeleton;
use tightlr_support::{packed, random};
use tightlr_tables::TerminalId;
use tightlr_tables::automaton::{Algorithm, Automaton};
use tightlr_tables::grammar::{Grammar, Symbol};
use tightlr_tables::pack::{Layout, Packed};
use tightlr_tables::resolve::Resolution;
use tightlr_tables::table::Table;

fn check(grammar: &Grammar, table: &Table, case: &str) {
    for words in [&["dense"][..], &["list_vector"], &["coloring", "code_reduction"]] {
        let layout = Layout::from_words(&[words, &["terminal_classes"]].concat()).unwrap();
        let packed = Packed::new(grammar, table, layout).unwrap();
        assert_eq!(packed::compare(grammar, table, &packed), Ok(()), "{case}: {layout}");
    }
}

/// The classes of several terminals, each as its names, once their layouts have been checked.
fn merged(skeleton: &Skeleton) -> Vec<String> {
    let table = skeleton.resolve(Algorithm::Lalr).table;
    check(&skeleton.grammar, &table, "the skeleton");
    let (_, classes) = table.classified(&skeleton.grammar);
    let names = |class: &Vec<TerminalId>| {
        Vec::from_iter(class.iter().map(|id| &*skeleton.terminals[id.index()])).join(" ")
    };
    classes.columns.iter().filter(|class| class.len() > 1).map(names).collect()
}

#[test]
fn the_operators_of_a_precedence_line_merge() {
    let skeleton = Skeleton::parse(
        "%nonassoc < >\n %left + -\n %left * / %\n %right ^\n %%
         e: e < e | e > e | e + e | e - e | e * e | e / e | e % e | e ^ e | n ;",
    );
    assert_eq!(merged(&skeleton), ["< >", "+ -", "* / %"]);
}

#[test]
fn so_do_prefixes_suffixes_and_keywords() {
    let skeleton = Skeleton::parse("e: ! e | ~ e | p ;  p: p ++ | p -- | k ;  k: A | B | C ;");
    assert_eq!(merged(&skeleton), ["! ~", "++ --", "A B C"]);
}

#[test]
fn an_operator_with_a_second_use_stays_apart() {
    let skeleton = Skeleton::parse("e: e + t | e - t | e ^ t | t ;  t: - t | n ;");
    assert_eq!(merged(&skeleton), ["+ ^"]);
}

#[test]
fn an_operator_whose_production_binds_otherwise_stays_apart() {
    let skeleton =
        Skeleton::parse("%left + -\n %left *\n %%  e: e + e | e - e %prec * | e * e | n ;");
    assert_eq!(merged(&skeleton), [""; 0]);
}

#[test]
fn terminals_with_payloads_of_different_types_stay_apart() {
    let mut skeleton = Skeleton::parse("e: A | B | C | D ;");
    for (terminal, ty) in skeleton.sentence("A B C").into_iter().zip([0, 1, 0]) {
        skeleton.grammar.terminals[terminal.index()].payload = Some(ty);
    }
    assert_eq!(merged(&skeleton), ["A C"]);
}

#[test]
fn one_terminal_of_a_production_varies() {
    let skeleton = Skeleton::parse("e: A X | A Y | B X | B Y ;");
    assert_eq!(merged(&skeleton).len(), 1);
}

#[test]
fn a_terminal_that_stands_twice_in_a_production_stays_apart() {
    let skeleton = Skeleton::parse("e: X X | X Y | Y X | Y Y ;");
    assert_eq!(merged(&skeleton), [""; 0]);
}

#[test]
fn a_very_large_class_is_split() {
    let keywords = Vec::from_iter((0..130).map(|number| format!("K{number}")));
    let skeleton = Skeleton::parse(&format!("e: {} ;", keywords.join(" | ")));
    let sizes = Vec::from_iter(merged(&skeleton).iter().map(|class| class.split(' ').count()));
    assert_eq!(sizes, [64, 64, 2]);
}

/// Declares a copy of a terminal, with copies of its productions. A few differ in their precedence,
/// and many in whether they run code.
fn add_twin(grammar: &mut Grammar, rng: &mut Rng) {
    let original = TerminalId::new(rng.usize(TerminalId::RESERVED..grammar.terminals.len()));
    let twin = grammar.add_terminal(grammar.terminals[original.index()].clone());
    for mut production in grammar.productions.clone() {
        let Some(symbol) =
            production.symbols.iter_mut().find(|symbol| **symbol == Symbol::Terminal(original))
        else {
            continue;
        };
        *symbol = Symbol::Terminal(twin);
        production.glue = rng.bool().then_some(0);
        if rng.u32(..10) == 0 {
            production.level = Some(rng.u32(..3));
        }
        grammar.add_production(production);
    }
}

#[test]
fn random_grammars_with_copied_terminals_keep_their_tables() {
    let mut with_twins = 0;
    for seed in 0..600 {
        let rng = &mut Rng::with_seed(seed);
        let mut grammar = random::grammar(rng);
        if rng.bool() {
            random::add_precedence(&mut grammar, rng);
        }
        for _ in 0..rng.usize(1..=3) {
            add_twin(&mut grammar, rng);
        }
        let (_, algorithm) = Algorithm::ALL[rng.usize(..Algorithm::ALL.len())];
        let table = Resolution::new(&grammar, &Automaton::new(&grammar, algorithm).unwrap()).table;
        check(&grammar, &table, &format!("seed {seed}"));
        with_twins += usize::from(table.classified(&grammar).1.twins.iter().any(Option::is_some));
    }
    assert!(with_twins > 200, "only {with_twins} grammars had productions to merge");
}
