//! Rust that a grammar passes on may have any form, even one that looks like grammar syntax.

#![deny(warnings)]

use logos::Logos;

#[test]
fn a_guard_is_any_expression() {
    fn fits<A: TryFrom<B>, B>(n: B) -> bool {
        A::try_from(n).is_ok()
    }
    type First<A, B> = <(A, B) as Pair>::First;
    trait Pair {
        type First;
    }
    impl<A, B> Pair for (A, B) {
        type First = A;
    }

    tightlr::grammar! {
        parser P;
        tokens u32 {
            Tiny matches n if n < 2 || n << 1 < 7,
            Byte matches n if fits::<u8, u32>(n),
            Short matches n if <First<u16, ()>>::try_from(n).is_ok(),
            Even matches n if n as First<u8, ()> == 0,
            #[allow(irrefutable_let_patterns)]
            Bound matches n if let limit = 70_000 && n < limit,
            Wide matches | 70_001.. if true,
        }
        pub all = Tiny Byte Short Even Bound Wide;
    }
    assert!(P::all().parse([3, 7, 700, 1 << 16, 65_537, 70_001]).is_ok());
}

#[test]
fn an_action_may_look_like_the_shorthand_of_another_tool() {
    tightlr::grammar! {
        parser P;
        tokens u8 { Byte(u8) matches n => { n } }
        pub top: (bool, usize) = n:Byte => {
            macro_rules! twice { ($e:expr) => { 2 * $e } }
            let is_one = match n { one @ 1 => one == 1, _ => false };
            (is_one, twice!(stringify!(<> $1).len().min(1)) + Vec::<u8>::new().len() + "$1".len())
        };
    }
    assert_eq!(P::top().parse([1]).unwrap(), (true, 4));
}

#[test]
fn a_rule_spells_a_token_in_bytes() {
    #[derive(Logos, tightlr::Grammar)]
    #[logos(utf8 = false)]
    #[grammar(parser P; pub top = b"\xff" b"+" "+";)]
    enum Token {
        #[token(b"\xff")]
        Mark,
        #[token(b"+")]
        Plus,
    }
    assert!(P::top().parse(Token::lexer(b"\xff++")).is_ok());
}

#[test]
fn what_is_deprecated_draws_no_warning_from_the_derive() {
    #[derive(tightlr::Grammar)]
    #[grammar(parser P; pub top: u8 = Old | Field | New;)]
    #[allow(dead_code)]
    enum Token {
        #[deprecated]
        Old(u8),
        Field {
            #[deprecated]
            value: u8,
        },
        New(u8),
    }
    assert_eq!(P::top().parse([Token::New(1)]).unwrap(), 1);

    #[derive(tightlr::Grammar)]
    #[grammar(parser Q; pub top = Only;)]
    #[deprecated]
    #[allow(dead_code)]
    enum Whole {
        Only,
    }
    assert_eq!(Q::STATS.states, 4);
}

#[test]
fn the_enum_of_a_tokens_block_may_be_generic() {
    enum Token<'a, T, const N: usize> {
        Items(&'a [T; N]),
    }
    tightlr::grammar! {
        parser Plain<'a, T: Copy, const N: usize>;
        tokens Token<'a, T, N> { Items(&'a [T; N]) }
        pub first: T = items:Items => { items[0] };
    }
    tightlr::grammar! {
        parser Projected<'a, I: Iterator<Item: Copy>>;
        tokens Token<'a, I::Item, 1> { Items(&'a [I::Item; 1]) }
        pub first: I::Item = items:Items => { items[0] };
    }
    assert_eq!(Plain::first().parse([Token::Items(&[7, 8])]).unwrap(), 7);
    assert_eq!(Projected::<std::str::Bytes>::first().parse([Token::Items(&[7])]).unwrap(), 7);
}
