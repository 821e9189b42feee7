//! A fragment from `macro_rules!` stays one operand, one pattern or one type.

#![deny(warnings)]

use std::fmt::Debug;

#[test]
fn in_guards_patterns_and_values() {
    macro_rules! sizes {
        ($sum:expr, $odd:pat, $negative:literal, $byte:ty, $check:path) => {
            tightlr::grammar! {
                parser P;
                tokens i32 {
                    Odd(i32) matches n @ $odd => { n * $sum },
                    Negative(i32) matches $negative..=0 => { 0 },
                    Small(i32) matches n if n < 2 * $sum && (n > 6 - $sum) => { 1 },
                    Power(i32) matches n if n == $negative.pow(2) => { 2 },
                    Byte(i32) matches n if n == <$byte>::MAX as i32 && $check(n) => { 3 },
                    Other(i32) matches _ => { 4 },
                }
                pub all: Vec<i32> = (Odd | Negative | Small | Power | Byte | Other)*;
            }
        };
    }
    sizes!(1 + 4, 1 | 3, -5i32, u8, i32::is_positive);
    assert_eq!(P::all().parse([3, -2, 8, 25, 255, 10]).unwrap(), [15, 0, 1, 2, 3, 4]);
}

#[test]
fn in_types() {
    macro_rules! typed {
        ($len:expr, $object:ty, $list:ty) => {
            struct Room<const N: usize>;

            #[derive(tightlr::Grammar)]
            #[grammar(
                parser P(shown: &$object, extra: &[u8; 3 * $len]) where Room<{ 2 * $len }>: Sized;
                pub sizes: (usize, String) = a:same<(Row | other)> Wide b:(List | list) => {
                    (a.len() + b.len() + extra.len(), format!("{shown:?}"))
                };
                other: [u8; 2 * $len] = Wide => { [0; 6] };
                list: Vec<u8> = Wide => { vec![] };
                same<X>: X = X;
            )]
            enum Token {
                Row([u8; 2 * $len]),
                Wide(Room<{ 2 * $len }>),
                List($list),
            }
        };
    }
    typed!(1 + 2, dyn Debug + Sync, Vec<u8>);
    let tokens = [Token::Row([0; 6]), Token::Wide(Room::<6>), Token::List(vec![1])];
    assert_eq!(P::sizes(&'x', &[0; 9]).parse(tokens).unwrap(), (16, "'x'".into()));
}
