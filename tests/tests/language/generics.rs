//! Generic parsers and tokens. Tokens and values do not need to implement any trait.

use std::marker::PhantomData;
use std::str::FromStr;

trait Builder {
    type Node;

    fn leaf(&mut self, number: i64) -> Self::Node;
    fn join(&mut self, left: Self::Node, right: Self::Node) -> Self::Node;
}

struct Printer;

impl Builder for Printer {
    type Node = String;

    fn leaf(&mut self, number: i64) -> String {
        number.to_string()
    }

    fn join(&mut self, left: String, right: String) -> String {
        format!("[{left} {right}]")
    }
}

struct Table<'a, T>(&'a [T]);

both_ways! {
    fn a_rule_typed_by_an_associated_type() {
        grammar! {
            parser P<B: Builder + ?Sized>(builder: &mut B);
            pub tree: B::Node = leaf | a:tree b:leaf => { builder.join(a, b) };
            leaf: <B as Builder>::Node = n:Num => { builder.leaf(n) };
        }
        assert_eq!(P::tree(&mut Printer).parse(lex("1 2 3")).unwrap(), "[[1 2] 3]");
        let builder: &mut dyn Builder<Node = String> = &mut Printer;
        assert_eq!(P::tree(builder).parse(lex("1")).unwrap(), "1");
    }

    fn a_where_clause() {
        grammar! {
            parser P<T, I, F>(items: &mut I, keep: &F)
            where
                T: FromStr,
                I: Iterator<Item = T>,
                F: for<'a> Fn(&'a T) -> bool;
            type Error = T::Err;
            pub all: Vec<Option<T>> = one*;
            one: Option<T> = w:Word => { Some(w.parse()?) } | "!" => { items.find(keep) };
        }
        let all = P::all(&mut "aB".chars(), &|c: &char| c.is_uppercase()).parse(lex("x ! !"));
        assert_eq!(all.unwrap(), [Some('x'), Some('B'), None]);
    }

    fn parameters_that_only_an_action_uses() {
        grammar! {
            parser P<T, const N: usize = 2>;
            pub size: usize = "!" => { N * size_of::<T>() };
        }
        assert_eq!(P::<u32, 3>::size().parse(lex("!")).unwrap(), 12);
        assert_eq!(P::<u32>::size().parse(lex("!")).unwrap(), 8);
    }

    fn a_constant_in_a_type() {
        grammar! {
            parser P<const N: usize>;
            pub filled: [i64; N] = n:Num => { [n; N] };
        }
        assert_eq!(P::filled().parse(lex("7")).unwrap(), [7, 7]);
    }

    fn what_outlives_a_lifetime_is_inferred() {
        grammar! {
            parser P<'t, 'args, T>(table: &'t Table<'args, T>);
            pub found: Vec<&'t T> = one*;
            one: &'t T = n:Num => { &table.0[n as usize] };
        }
        assert_eq!(P::found(&Table(&['a', 'b'])).parse(lex("1 0")).unwrap(), [&'b', &'a']);
    }
}

/// Neither `Clone` nor `Debug`.
struct Opaque(u8);

#[derive(tightlr::Grammar)]
#[grammar(
    parser Derived<'out, U: From<u8>>(out: &'out mut Vec<U>);
    pub top: (&'src str, T) = name:Name value:Value byte:Byte => {
        out.push(byte.0.into());
        (name, value)
    };
)]
enum Token<'src, T = Opaque>
where
    T: 'src,
{
    Name(&'src str),
    Value(T),
    Byte(Opaque),
}

tightlr::grammar! {
    parser Declared<'src, T: 'src>;
    tokens Token<'src, T> { Name(&'src str), Value(T) }
    pub top: (&'src str, T) = (Name Value);
}

#[test]
fn the_generics_of_the_enum_come_first() {
    let (text, mut out) = (String::from("x"), Vec::new());
    let tokens = [Token::Name(&text), Token::Value(Opaque(1)), Token::Byte(Opaque(2))];
    let (name, value) = Derived::<Opaque, u64>::top(&mut out).parse(tokens).unwrap();
    assert_eq!((name, value.0, out), ("x", 1, vec![2]));
}

#[test]
fn a_value_outlives_the_parser_and_the_tokens() {
    fn parse(text: &str) -> &str {
        Declared::top().parse(vec![Token::Name(text), Token::Value(())]).unwrap().0
    }
    assert_eq!(parse(&String::from("x")), "x");
}

#[test]
fn a_grammar_without_tokens() {
    #[derive(tightlr::Grammar)]
    #[grammar(parser Derived; pub top = => {};)]
    enum Never {}

    struct Any<'a>(PhantomData<&'a ()>);
    tightlr::grammar! {
        parser Declared<'a>;
        tokens Any<'a> {}
        pub top = => {};
    }

    Derived::top().parse(Vec::<Never>::new()).unwrap();
    Declared::top().parse(Vec::<Any<'_>>::new()).unwrap();
    let error = Declared::top().parse([Any(PhantomData)]).unwrap_err();
    assert_eq!(error.to_string(), "unexpected token, expected end of input");
}
