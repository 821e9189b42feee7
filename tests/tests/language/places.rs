//! Where a grammar can be written: in a module, in a function, and in a user's own macro.

/// Declares one grammar through both ways in, from fragments of every kind.
macro_rules! from_fragments {
    (
        $(#[$doc:meta])* $vis:vis $derived:ident $declared:ident<$lifetime:lifetime>($scale:ident: $argument:ty),
        $entry_vis:vis $entry:ident: $ty:ty, $token:ty, $runtime:path, $conflicts:literal,
        $($variant:ident $spelling:literal $pattern:pat => |$a:ident, $b:ident| $block:block),*;
        $default:expr
    ) => {
        #[derive(tightlr::Grammar)]
        #[grammar(
            $(#[$doc])*
            #[crate_path($runtime)]
            #[conflicts(shift_reduce = $conflicts)]
            $vis parser $derived($scale: $argument);
            $(left $spelling;)*
            $entry_vis $entry: $ty = $($a:$entry $spelling $b:$entry => $block |)* twice<atom>;
            atom: $ty = n:Num => { n * *$scale } | Text => { 2 * $default };
            twice<X>: X = X;
        )]
        $vis enum Token<$lifetime> {
            $(#[token($spelling)] $variant,)*
            Num($ty),
            Text(&$lifetime str),
        }

        tightlr::grammar! {
            $(#[$doc])*
            $vis parser $declared<$lifetime>($scale: $argument);
            type Error = $ty;
            tokens $token { $($variant = $spelling matches $pattern,)* Num($ty), Text }
            $(left $spelling;)*
            $entry_vis $entry: $ty = $($a:$entry $variant $b:$entry => $block |)* atom;
            atom: $ty = n:Num => { n * *$scale } | Text => { 2 * $default };
        }
    };
}

macro_rules! check {
    () => {
        let tokens = || [Token::Num(1), Token::Plus, Token::Num(2), Token::Star, Token::Text("")];
        assert_eq!(Derived::expr(&mut 10).parse(tokens()).unwrap(), 140);
        assert_eq!(Declared::expr(&mut 10).parse(tokens()).unwrap(), 140);
    };
}

mod in_a_module {
    from_fragments! {
        /// Sums and products.
        pub(super) Derived Declared<'a>(scale: &mut i64),
        pub expr: i64, Token<'a>, ::tightlr, 0,
        Plus "+" Token::Plus => |a, b| { a + b + *scale }, Star "*" Token::Star => |a, b| { a * b };
        1 + 2
    }
}

#[test]
fn a_macro_at_module_level() {
    use in_a_module::{Declared, Derived, Token};
    check!();
}

#[test]
fn a_macro_within_a_function() {
    type Number = i64;
    from_fragments! {
        Derived Declared<'src>(by: &mut Number),
        pub(crate) expr: Number, Token<'src>, tightlr, 0,
        Plus "+" Token::Plus => |x, y| { x + y + *by }, Star "*" Token::Star => |x, y| { x * y };
        1 + 2
    }
    check!();
}

#[test]
fn within_a_generic_method() {
    struct Host;
    impl Host {
        fn count<T: From<u8>>(text: &str) -> T {
            tightlr::grammar!(
                parser P;
                tokens char { Any matches _ }
                pub count: u8 = all:Any* => { all.len() as u8 };
            );
            P::count().parse(text.chars()).unwrap().into()
        }
    }
    assert_eq!(Host::count::<u64>("abc"), 3);
}

#[test]
fn within_the_action_of_another_grammar() {
    tightlr::grammar! {
        parser Outer<'a>;
        tokens &'a str { Word(&'a str) matches word => { word } }
        pub lengths: Vec<usize> = length*;
        length: usize = word:Word => {
            tightlr::grammar! {
                parser Inner;
                tokens char { Any matches _ }
                pub length: usize = Any* => |all| { all.len() };
            }
            Inner::length().parse(word.chars()).unwrap()
        };
    }
    assert_eq!(Outer::lengths().parse(["ab", "c"]).unwrap(), [2, 1]);
}

/// Only the types of the entry points are as visible as the parsers.
pub mod library {
    struct Secret(u8);

    #[derive(tightlr::Grammar)]
    #[grammar(
        pub parser Derived;
        pub top: u8 = all:secret+ => { all[0].0 };
        secret: Secret = n:Byte => { Secret(n) };
    )]
    pub enum Token {
        Byte(u8),
    }

    tightlr::grammar! {
        pub parser Declared<'a, T>(unused: &'a T);
        tokens Token { Byte(Secret) matches Token::Byte(n) => { Secret(n) } }
        pub top: u8 = secret:Byte => { secret.0 };
    }
}

#[test]
fn private_types_within_a_public_parser() {
    assert_eq!(library::Derived::top().parse([library::Token::Byte(1)]).unwrap(), 1);
    assert_eq!(library::Declared::top(&()).parse([library::Token::Byte(1)]).unwrap(), 1);
}
