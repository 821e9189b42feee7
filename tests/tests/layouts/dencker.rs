//! The example of Dencker, Dürre and Heuft, *Optimization of Parser Tables for Portable Compilers*.

use tightlr::__private::layout::Matrix as _;
use tightlr_support::bridge;
use tightlr_support::skeleton::Skeleton;
use tightlr_tables::automaton::Algorithm;
use tightlr_tables::pack::code_reduction::{ReducedCodes, by_symbol};
use tightlr_tables::pack::sparse::{Access, Matrix, coloring};
use tightlr_tables::pack::{Codes, Reader};
use tightlr_tables::table::{Action, Row};
use tightlr_tables::{ReductionId, StateId};

use crate::fields::{cells, number};
use crate::figure::{self, Figure};

const GRAMMAR: &str = "Z: E ;  E: E + T | T ;  T: T * F | F ;  F: ( E ) | id ;";

const FIGURE_1: &str = "
       $end +  *  (  )  id | Z  E  T  F
    1  .    .  .  2  .  *7 | 1  4  3  *5
    2  .    .  .  2  .  *7 | .  5  3  *5
    3  r3   r3 6  .  r3 .  | .  .  .  .
    4  r1   7  .  .  .  .  | .  .  .  .
    5  .    7  .  .  *6 .  | .  .  .  .
    6  .    .  .  2  .  *7 | .  .  .  *4
    7  .    .  .  2  .  *7 | .  .  8  *5
    8  r2   r2 6  .  r2 .  | .  .  .  .";

const FIGURE_2: [&str; 8] =
    ["111010", "111010", "000101", "001111", "101101", "111010", "111010", "000101"];

const FIGURE_3: &str = "
       $end +  *  (  )  id | Z  E  T  F
    1  .    .  .  1  .  *1 | 1  2  2  *1
    2  .    1  .  .  *1 .  | .  .  .  .
    3  r1   1  .  .  .  .  | .  .  .  .
    4  r1   r1 1  .  r1 .  | .  .  .  .
    5  r1   r1 1  .  r1 .  | .  .  .  .
    6  .    .  .  1  .  *1 | .  .  1  *1
    7  .    .  .  1  .  *1 | .  .  .  *2
    8  .    .  .  1  .  *1 | .  1  2  *1";

const FIGURE_4: &str = "
       $end +  *  (  )  id | Z  E  T  F
    1  .    .  .  8  .  *4 | 1  3  5  *1
    2  .    6  .  .  *3 .  | .  .  .  .
    3  r5   6  .  .  .  .  | .  .  .  .
    4  r6   r6 7  .  r6 .  | .  .  .  .
    5  r7   r7 7  .  r7 .  | .  .  .  .
    6  .    .  .  8  .  *4 | .  .  4  *1
    7  .    .  .  8  .  *4 | .  .  .  *2
    8  .    .  .  8  .  *4 | .  2  5  *1";

fn figure(text: &'static str) -> Figure {
    Figure::new(7, text)
}

/// The T-table of Figure 1, by a scheme that needs the error matrix.
fn factored() -> Reader {
    let code = |action| match action {
        Action::Shift(target) => 2 * target.0 + 1,
        Action::Reduce(reduction) => 2 * reduction.0 + 2,
        Action::Error => unreachable!("the figure lists no error"),
    };
    let row = |row: &Row| row.actions.iter().map(|&(at, action)| [at.0, code(action)]).collect();
    let rows = figure(FIGURE_1).table.rows.iter().map(row).collect();
    coloring::pack(&Matrix { width: 6, rows }, Access::Arbitrary).unwrap()
}

#[test]
fn fusing_gives_figure_1() {
    let skeleton = Skeleton::parse(GRAMMAR);
    let table = skeleton.resolve(Algorithm::Lalr).table.fused();
    // The paper accepts in place of our state after `Z`.
    assert_eq!(table.rows.len(), 8 + 1);

    let column = |name: &str| match figure::rule(&skeleton, name) {
        Some(rule) => {
            let of_rule = |id| skeleton.grammar.production(id).rule.index() == rule;
            table.reductions.iter().find(|each| of_rule(each.production)).unwrap().rule.index()
        }
        None => skeleton.terminal(name).index(),
    };
    assert_eq!(figure(FIGURE_1).find_in(&table, column).productions, [0, 1, 2, 3, 4, 5, 6]);
}

#[test]
fn the_errors_are_those_of_figure_2() {
    let errors = bridge::with_matrix(&factored(), |matrix| {
        let bit = |row, column| if matrix.get(row, column) == 0 { '1' } else { '0' };
        Vec::from_iter((0..8).map(|row| String::from_iter((0..6).map(|column| bit(row, column)))))
    });
    assert_eq!(errors, FIGURE_2);
}

#[test]
fn code_reduction_gives_figure_3() {
    let table = figure(FIGURE_4).table;
    let codes = ReducedCodes::new(&table);
    let reader = codes.reader();

    // A code as the figure has it, where a fused move is marked by its star and not by its band.
    let target = |code: u32, bands: &str| {
        let first_fused = number(&reader, &format!("{bands}.first_fused_code")) as u32;
        StateId(code.checked_sub(first_fused).map_or(code, |fused| 8 + fused))
    };
    let mut rows = table.rows.clone();
    for (state, row) in rows.iter_mut().enumerate() {
        for (terminal, action) in &mut row.actions {
            match action {
                Action::Shift(to) => *to = target(codes.shift(*terminal, *to), "terminals"),
                Action::Reduce(id) => *id = ReductionId(codes.reduction(state, *id)),
                Action::Error => {}
            }
        }
        for (rule, to) in &mut row.gotos {
            *to = target(codes.goto(*rule, *to), "rules");
        }
    }
    assert_eq!(rows, figure(FIGURE_3).table.rows);

    assert_eq!(cells(&reader, "terminals.states"), [0, 5, 6, 7, 0, 0], "QT");
    assert_eq!(cells(&reader, "rules.states"), [0, 1, 3, 0], "QN");
    // The first four columns have no fused move, so their bases are never read.
    assert_eq!(cells(&reader, "terminals.reductions")[4..], [2, 3], "PT");
    assert_eq!(cells(&reader, "rules.reductions"), [0, 0, 0, 0], "PN");
    assert_eq!(cells(&reader, "pointers"), [0, 0, 0, 1, 2, 3, 3, 3], "PLP");
    assert_eq!(from_1(cells(&reader, "lists")), [5, 6, 7], "PL");
}

#[test]
fn renumbering_gives_figure_4() {
    let table = by_symbol(&figure(FIGURE_1).table);
    assert_eq!(table.rows, figure(FIGURE_4).table.rows);

    let renumbered = |old| table.reductions.iter().position(|each| each.production.0 == old);
    let new: Vec<_> = (0..7).map(|old| renumbered(old).unwrap() as u32).collect();
    assert_eq!(from_1(&new), [5, 6, 7, 2, 1, 3, 4], "PR");
}

#[test]
fn merging_the_error_matrix_gives_figure_5() {
    let reader = factored();
    assert_eq!(from_1(cells(&reader, "column_map")), [1, 2, 3, 4, 5, 4], "et");
    assert_eq!(from_1(cells(&reader, "row_map")), [1, 1, 2, 3, 4, 1, 1, 2], "eq");
    let rows = Vec::from_iter(cells(&reader, "bits").chunks(number(&reader, "width")));
    assert_eq!(rows, [[0, 0, 0, 1, 0], [1, 1, 1, 0, 1], [1, 1, 0, 0, 0], [0, 1, 0, 0, 1]]);
}

/// Our numbers as the paper has them.
fn from_1(numbers: &[u32]) -> Vec<u32> {
    numbers.iter().map(|number| number + 1).collect()
}
