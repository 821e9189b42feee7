//! What happens to mid-rule and inline actions, and to their values, when a parse goes wrong.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use fastrand::Rng;

#[derive(Default)]
struct Ledger {
    live: Cell<isize>,
    dropped: RefCell<String>,
}

/// A value that is counted while it lives.
struct Counted<'l>(char, &'l Ledger);

impl Ledger {
    fn make(&self, name: char) -> Counted<'_> {
        self.live.set(self.live.get() + 1);
        Counted(name, self)
    }
}

impl Drop for Counted<'_> {
    fn drop(&mut self) {
        self.1.live.set(self.1.live.get() - 1);
        self.1.dropped.borrow_mut().push(self.0);
    }
}

/// A parser in which the letters `y` and `z` make an inline action and a block fail.
macro_rules! parser {
    ($(#[$attribute:meta])* $name:ident) => {
        tightlr::grammar! {
            $(#[$attribute])*
            parser $name<'l>(ledger: &'l Ledger);
            type Error = char;
            tokens Counted<'l> {
                Open = "(" matches Counted('(', _),
                Close = ")" matches Counted(')', _),
                Semi = ";" matches Counted(';', _),
                Bang = "!" matches Counted('!', _),
                Star = "*" matches Counted('*', _),
                Name(Counted<'l>) matches name => { name },
            }
            pair "(" ")";

            pub all: String = items:item* => { items.concat() };
            item: String =
                | name:Name? "(" guard:<Counted<'l>>{ ledger.make(checked(name.as_ref())?) }
                    inner:all ")" => { format!("{}({inner})", guard.0) }
                | name:Name? "(" error ")" => { format!("{}(?)", name.map_or('_', |it| it.0)) }
                | "!" first:Name second:upper mut rest:Name? "("
                    _guard:<Counted<'l>>{ rest.take(); ledger.make(checked(Some(first))?) }
                    inner:all { assert!(rest.is_none()) } ")"
                    => { format!("{}{}({inner})", first.0, second.0) }
                | "!" first:Name error ";" => { format!("{}?", first.0) }
                | "!" Name Name error "*" => { "*".into() }
                | ";" error ";" => { "?".into() };
            #[inline]
            upper: Counted<'l> = name:Name => {
                if name.0 == 'y' { return Err('y'); }
                ledger.make(name.0.to_ascii_uppercase())
            };
        }
    };
}

fn checked(name: Option<&Counted>) -> Result<char, char> {
    match name.map_or('_', |it| it.0) {
        'z' => Err('z'),
        other => Ok(other.to_ascii_uppercase()),
    }
}

parser!(Plain);
parser!(
    #[layout(fast)]
    #[recovery(yacc, action_errors)]
    Yacc
);
parser!(
    #[layout(small)]
    #[recovery(nested, action_errors)]
    Nested
);

fn lex<'l>(text: &'l str, ledger: &'l Ledger) -> impl Iterator<Item = Counted<'l>> {
    text.chars().map(|it| ledger.make(it))
}

/// The value that a parser recovers from a text.
macro_rules! recovered {
    ($parser:ident, $text:expr) => {{
        let ledger = Ledger::default();
        let (value, _) = $parser::all(&ledger).parse_recovering(lex($text, &ledger));
        value
    }};
}

#[test]
fn a_value_is_dropped_once_when_the_parse_fails_after_its_block() {
    let ledger = Ledger::default();
    assert!(Plain::all(&ledger).parse(lex("a(b(;", &ledger)).is_err());
    assert_eq!(ledger.live.get(), 0);
    assert_eq!(["a", "A", "b"].map(|it| ledger.dropped.borrow().matches(it).count()), [1, 1, 1]);
}

#[test]
fn no_value_is_lost_on_any_input() {
    let rng = &mut Rng::with_seed(0);
    let pieces = ["a", "y", "z", "(", "(", ")", ")", ";", "*", "!", "!ab", "a(", "!abc(", "()"];
    let mut recovered = 0;
    for _ in 0..3000 {
        let text: String = (0..rng.usize(..9)).map(|_| rng.choice(pieces).unwrap()).collect();
        let ledger = Ledger::default();
        let tokens = || lex(&text, &ledger);
        let value = Plain::all(&ledger).parse(tokens()).ok();
        let mut pushed = Plain::all(&ledger).fixed::<64>();
        let fits = tokens().all(|token| pushed.push(token).is_ok());
        assert_eq!(pushed.finish().ok().filter(|_| fits), value, "{text}");
        for other in [
            Plain::all(&ledger).parse_repairing(tokens()).0,
            Plain::all(&ledger).parse_recovering(tokens()).0,
            Yacc::all(&ledger).parse_recovering(tokens()).0,
            Nested::all(&ledger).parse_recovering(tokens()).0,
        ] {
            assert!(value.is_none() || other == value, "{text}");
            recovered += usize::from(value.is_none() && other.is_some());
        }
        assert_eq!(ledger.live.get(), 0, "{text}");
    }
    assert!(recovered > 1000, "{recovered}");
}

#[test]
fn recovery_finds_a_lent_value_where_it_was() {
    assert_eq!(recovered!(Yacc, "z()").unwrap(), "z(?)");
    assert_eq!(recovered!(Nested, "z()").unwrap(), "z(?)");
}

#[test]
fn recovery_passes_over_the_values_that_an_inline_action_has_used() {
    assert_eq!(recovered!(Yacc, "!ab;*").unwrap(), "*");
    for text in ["!ay()*;", "!ayc();"] {
        assert_eq!(recovered!(Yacc, text).unwrap(), "a?");
        assert_eq!(recovered!(Nested, text).unwrap(), "a?");
    }
    assert_eq!(recovered!(Yacc, "!zb()*;").unwrap(), "z?");
}

#[test]
fn an_opener_before_a_block_is_still_open() {
    let ledger = Ledger::default();
    for (text, opener) in [("a(", 1..2), ("!abc(()", 4..5)] {
        let error = Plain::all(&ledger).parse(lex(text, &ledger)).unwrap_err();
        assert_eq!(error.unclosed().map(|(_, span)| span), Some(opener));
    }
}

#[test]
fn an_error_has_the_span_of_its_own_alternative() {
    tightlr::grammar! {
        parser P;
        type Error = Range<usize>;
        tokens char {
            Digit(u32) matches c @ '0'..='9' => { c as u32 - 48 },
            Colon = ":" matches ':',
            Open = "[" matches '[',
            Close = "]" matches ']',
        }
        pub time: u32 = "[" m:sixty ":" s:sixty "]" => |span| { (m * s).checked_sub(1).ok_or(span)? };
        pub only: u32 = "[" once "]";
        pub early = ":" checked;
        checked = "[" sixty ":" n:Digit { if *n == 0 { return Err(0..0); } } "]";
        #[inline]
        sixty: u32 = a:Digit b:Digit => |span| { if a > 5 { return Err(span); } 10 * a + b };
        #[inline]
        once: u32 = Digit => |span| { Err(span)? };
    }
    for (text, span) in [("[12:75]", 4..6), ("[75:12]", 1..3), ("[00:12]", 0..7)] {
        let error = P::time().parse(text.chars()).unwrap_err();
        assert_eq!((error.span(), error.action_error()), (span.clone(), Some(&span)));
    }
    assert_eq!(P::only().parse("[1]".chars()).unwrap_err().span(), 1..2);
    assert_eq!(P::early().parse(":[75:1]".chars()).unwrap_err().span(), 2..4);
    assert_eq!(P::early().parse(":[15:0]".chars()).unwrap_err().span(), 1..6);
}
