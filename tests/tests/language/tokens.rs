//! Tokens: payloads, spellings, logos, and `matches` over any type.

use std::cell::Cell;

use logos::Logos;

#[derive(Clone, Debug, PartialEq, tightlr::Grammar)]
#[grammar(
    parser Derived;
    pub top: ((u8, char), (String, u8), u8) = (Tuple Named Single Empty Braces);
    pub boxed: Box<Shape> = Nested;
)]
enum Shape {
    Tuple(u8, char),
    Named { key: String, value: u8 },
    Single { only: u8 },
    Empty(),
    Braces {},
    Nested(Box<Self>),
}

tightlr::grammar! {
    parser Declared;
    tokens self::Shape {
        Tuple(u8, char),
        Named { key: String, value: u8 },
        Single { only: u8 },
        /// A payload may be left out.
        Nested,
        Empty,
        Braces,
    }
    pub top: ((u8, char), (String, u8), u8) = (Tuple Named Single Empty Braces Nested?);
}

#[test]
fn several_fields_give_a_tuple() {
    let named = Shape::Named { key: "k".into(), value: 2 };
    let tokens =
        [Shape::Tuple(1, 'a'), named, Shape::Single { only: 3 }, Shape::Empty(), Shape::Braces {}];
    let value = ((1, 'a'), ("k".into(), 2), 3);
    assert_eq!(Derived::top().parse(&tokens).unwrap(), value);
    assert_eq!(Declared::top().parse(&tokens).unwrap(), value);
    let nested = Shape::Nested(Shape::Empty().into());
    assert_eq!(*Derived::boxed().parse([nested]).unwrap(), Shape::Empty());
}

#[test]
fn logos_shares_its_spellings() {
    #[derive(Logos, tightlr::Grammar)]
    #[logos(skip r"\s+")]
    #[grammar(
        parser P;
        pub top: Vec<(&'src str, bool)> = ("let" Name "<-" Bool "\"")*;
    )]
    enum Token<'src> {
        #[token("let", ignore(case))]
        Let,
        #[token(":=")]
        #[token("<-", priority = 9)]
        Assign,
        #[token("true", |_| true)]
        #[token("false", |_| false)]
        Bool(bool),
        #[token(r#"""#)]
        Quote,
        #[regex("[a-z]")]
        Name(&'src str),
    }

    let parse = |text| P::top().parse(Token::lexer(text).spanned());
    assert_eq!(parse("LET a := false \"").unwrap(), [("a", false)]);
    let error = parse("let a b").unwrap_err();
    assert_eq!(
        (error.to_string().as_str(), error.span()),
        ("unexpected Name, expected `:=`", 6..7)
    );
}

#[test]
fn the_first_match_wins() {
    enum Token {
        Op(char),
        Unknown,
    }
    tightlr::grammar! {
        parser P;
        tokens Token {
            Star = "*" matches Token::Op('*'),
            Digit(u32) matches Token::Op(c) if c.is_ascii_digit() => { c as u32 - 48 },
            Op(char),
        }
        pub top: (Vec<char>, u32) = (Op* "*" Digit);
    }

    let parse = |text: &str| P::top().parse(text.chars().map(Token::Op));
    assert_eq!(parse("+-*7").unwrap(), (vec!['+', '-'], 7));
    assert_eq!(parse("+*+").unwrap_err().to_string(), "unexpected Op, expected Digit");
    let error = P::top().parse([Token::Unknown]).unwrap_err();
    assert_eq!(error.to_string(), "unexpected token, expected `*` or Op");
}

#[test]
fn characters() {
    tightlr::grammar! {
        parser P;
        tokens char {
            Digit(u32) matches c @ '0'..='9' => { c as u32 - '0' as u32 },
            Space matches c if c.is_whitespace(),
            End = ";" matches ';' | ',',
            Other(char) matches other => { other },
        }
        pub numbers: (Vec<u32>, char) = ((number Space* ";")* Other);
        number: u32 = Digit | n:number d:Digit => { 10 * n + d };
    }
    assert_eq!(P::numbers().parse("12 ;7,é".chars()).unwrap(), (vec![12, 7], 'é'));
}

#[test]
fn bytes() {
    tightlr::grammar! {
        parser P;
        tokens u8 { Letter(u8) matches b @ (b'a'..=b'z' | b'_') => { b }, Nul = "\0" matches 0 }
        pub name: Vec<u8> = Letter+ "\0";
    }
    assert_eq!(P::name().parse(b"a_\0").unwrap(), b"a_");
    assert_eq!(P::name().parse("a".bytes()).unwrap_err().span(), 1..1);
}

#[test]
fn string_slices() {
    tightlr::grammar! {
        parser P<'a>;
        tokens &'a str {
            Go = "go" matches "go" | "run",
            Flag(&'a str) matches word if word.starts_with('-') => { &word[1..] },
        }
        pub flags: Vec<&'a str> = "go" Flag*;
    }
    assert_eq!(P::flags().parse("run -a -bc".split(' ')).unwrap(), ["a", "bc"]);
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Name,
    Dot,
}

/// Not `Clone`.
struct Lexeme {
    kind: Kind,
    text: String,
}

fn path() -> [Lexeme; 3] {
    [(Kind::Name, "self"), (Kind::Dot, "."), (Kind::Name, "x")]
        .map(|(kind, text)| Lexeme { kind, text: text.into() })
}

#[test]
fn structs_with_bindings_that_move() {
    tightlr::grammar! {
        parser P;
        tokens Lexeme {
            This = "self" matches Lexeme { kind: Kind::Name, text } if text == "self",
            Name(String, usize) matches Lexeme { kind: Kind::Name, mut text } if text.len() < 9 => {
                text.push('!');
                (text, 1)
            },
            Dot(Lexeme) = "." matches whole @ Lexeme { kind: Kind::Dot, .. } => { whole },
        }
        pub field: String = "self" dot:"." (name, _):Name => { dot.text + &name };
    }
    assert_eq!(P::field().parse(path()).unwrap(), ".x!");
}

#[test]
fn references() {
    tightlr::grammar! {
        parser Structs<'t>;
        tokens &'t Lexeme {
            Name(&'t str) matches Lexeme { kind: Kind::Name, text } => { text },
            Dot = "." matches token if token.kind == Kind::Dot,
        }
        pub names: Vec<&'t str> = separated1<Name, ".">;
    }
    tightlr::grammar! {
        parser Variants<'t>;
        tokens &'t Shape { Zero matches Shape::Single { only: 0 }, Single { only: &'t u8 }, Empty }
        pub top: &'t u8 = Zero Single Empty;
    }

    assert_eq!(Structs::names().parse(&path()).unwrap(), ["self", "x"]);
    let shapes = [Shape::Single { only: 0 }, Shape::Single { only: 4 }, Shape::Empty()];
    assert_eq!(Variants::top().parse(&shapes).unwrap(), &4);
}

#[test]
fn a_guard_chooses_within_an_or_pattern() {
    tightlr::grammar! {
        parser P;
        tokens (u8, u8) { Big(u8) matches (n, _) | (_, n) if n > 9 => { n } }
        pub all: Vec<u8> = Big*;
    }
    assert_eq!(P::all().parse([(10, 1), (2, 20)]).unwrap(), [10, 20]);
}

#[test]
fn a_guard_makes_bindings() {
    tightlr::grammar! {
        parser P;
        tokens char {
            Digit(u32) matches c if let Some(digit) = c.to_digit(16) => { digit },
            Sign matches c if matches!(c, '+' | '-'),
        }
        pub top: u32 = Sign Digit;
    }
    assert_eq!(P::top().parse("-f".chars()).unwrap(), 15);
}

#[test]
fn a_guard_may_change_its_mind_before_the_shift() {
    thread_local!(static OPEN: Cell<bool> = const { Cell::new(true) });
    tightlr::grammar! {
        parser P;
        tokens char {
            Letter(char) matches c @ ('a' | 'b') if OPEN.get() => { c },
            Digit(char) matches c @ '0' | c @ '1' if OPEN.get() => { c },
            Dash matches '-',
        }
        pub top: char = close (Letter | Digit);
        close = Dash? => { OPEN.set(false) };
    }
    for c in ['a', '1'] {
        OPEN.set(true);
        assert_eq!(P::top().parse([c]).unwrap(), c);
    }
}
