//! How much a parse allocates.

use std::iter::repeat_n;

use crate::sum::Sum;
use crate::sum::Token::{self, Close, Num, Open, Plus};

fn allocations(run: impl FnOnce()) -> u64 {
    allocation_counter::measure(run).count_total
}

/// `(1) + (1) + … + 0`, whose value is `terms`.
fn sum(terms: usize) -> impl Iterator<Item = Token> {
    repeat_n([Open, Num(1), Close, Plus], terms).flatten().chain([Num(0)])
}

#[test]
fn none_before_the_first_token() {
    let count = allocations(|| {
        let mut parser = Sum::expr().max_depth(100);
        assert!(parser.accepts(&Open) && parser.expected().count() == 3);
        assert!(parser.push(Close).is_err() && parser.finish().is_err());
    });
    assert_eq!(count, 0);
}

#[test]
fn one_for_each_stack_and_none_for_each_token() {
    let pulled = allocations(|| assert_eq!(Sum::expr().parse(sum(5000)), Ok(5000)));
    let recovering = allocations(|| assert_eq!(Sum::expr().parse_recovering(sum(9)).0, Some(9)));
    let pushed = allocations(|| {
        let mut parser = Sum::expr();
        sum(5000).for_each(|token| parser.push(token).unwrap());
        assert_eq!(parser.finish(), Ok(5000));
    });
    assert_eq!([pulled, recovering, pushed], [2; 3]);

    let repairing =
        |terms| allocations(|| assert_eq!(Sum::expr().parse_repairing(sum(terms)).1, []));
    assert_eq!(repairing(5000), repairing(5));
}

#[test]
fn none_at_all_with_fixed_stacks_even_for_an_error() {
    let count = allocations(|| {
        assert_eq!(Sum::expr().fixed::<8>().parse(sum(100)), Ok(100));
        let error = Sum::expr().fixed::<8>().parse([Open, Close]).unwrap_err();
        assert_eq!(error.expected().count(), 3);
    });
    assert_eq!(count, 0);
}
