//! The example of Bigonha and Bigonha, *A Method for Efficient Compactation of LALR(1) Parsing
//! Tables*.

use tightlr_support::skeleton::Skeleton;
use tightlr_tables::automaton::Algorithm;
use tightlr_tables::pack::{Packed, Scheme};

use crate::fields::{cells, number};
use crate::figure::{self, Figure};

const GRAMMAR: &str = "%token a b d e f
    %%
    A: A b B | B ;  B: B d C | C ;  C: e A f | a ;";

const FIGURE_1: &str = "
        a  b  d  e  f  $end | A  B  C
     0  5  .  .  4  .  .    | 1  2  3
     1  .  6  .  .  .  0    | .  .  .
     2  .  r2 7  .  r2 r2   | .  .  .
     3  .  r4 r4 .  r4 r4   | .  .  .
     4  5  .  .  4  .  .    | 8  2  3
     5  .  r6 r6 .  r6 r6   | .  .  .
     6  5  .  .  4  .  .    | .  9  3
     7  5  .  .  4  .  .    | .  .  10
     8  .  6  .  .  11 .    | .  .  .
     9  .  r1 7  .  r1 r1   | .  .  .
    10  .  r3 r3 .  r3 r3   | .  .  .
    11  .  r5 r5 .  r5 r5   | .  .  .";

/// A cell that is never read is written as `_`: the paper leaves it empty or, as the label of a
/// default reduction, chooses it freely.
const FIGURE_7: &str = "
    _ 25 18 7 11 15 53    A 28 54 53     B 34 58 55            C 62 55
    e 25 18 39 11 15 53   a 66 55        b 25 18 43 15 53
    d 25 18 47 53         A 28 50 53     B 34 56 55            C 60 55
    f 64 55               _ $end _       _ 1  _ 2  _ 3  _ 4  _ 5  _ 6";

#[test]
fn figure_1_packs_into_figure_7() {
    let skeleton = Skeleton::parse(GRAMMAR);
    let table = skeleton.resolve(Algorithm::Lalr).table;
    let column = |name: &str| {
        figure::rule(&skeleton, name).unwrap_or_else(|| skeleton.terminal(name).index())
    };
    let numbering = Figure::new(6, FIGURE_1).find_in(&table, column);
    assert_eq!(numbering.productions, [0, 1, 2, 3, 4, 5]);

    // We have one state more, after the end of input.
    let mut order = numbering.states;
    order.extend((0..table.rows.len()).find(|state| !order.contains(state)));
    let table = table.renumbered(&order, &Vec::from_iter(0..table.reductions.len()));
    let reader = Packed::new(&skeleton.grammar, &table, Scheme::ListVector.into()).unwrap().reader;

    let (vector, printed) = (cells(&reader, "vector"), Vec::from_iter(FIGURE_7.split_whitespace()));
    assert_eq!((vector.len(), printed.len()), (68, 68));
    assert_eq!(number(&reader, "error"), 53);
    for (address, (&cell, word)) in vector.iter().zip(printed).enumerate() {
        let due = match (word.parse(), figure::rule(&skeleton, word)) {
            _ if word == "_" => continue,
            (Ok(number), _) => number,
            (_, Some(rule)) => number(&reader, "first_rule") + rule,
            (_, None) => skeleton.terminal(word).index(),
        };
        assert_eq!(cell as usize, due, "at {address}");
    }
}
