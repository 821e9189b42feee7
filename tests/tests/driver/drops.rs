//! Every value is dropped exactly once, however a parse ends.

use std::panic::{AssertUnwindSafe, catch_unwind};

use tightlr::{ErrorKind, grammar};

use crate::tracked::{CALLS, Call, LAYOUTS, Ledger};

#[test]
fn at_each_kind_of_error() {
    let texts = ["a+(b*a)", "{a;b+a+;}", "a;b+$a;", "a;{b!0;}", "a;b;a+((((((((((b", "a+b?;"];
    for text in texts {
        for call in CALLS {
            let ledger = Ledger::default();
            let (_, errors) = LAYOUTS[0].1(&ledger, call, text, 10);
            assert_eq!((errors.is_empty(), ledger.live()), (false, 0), "{call:?} {text}");
        }
    }
}

#[test]
fn when_any_action_panics() {
    for call in CALLS {
        let text =
            if matches!(call, Call::Parse | Call::Push) { "a;{b+a*b!;}" } else { "a;{b a*b;}" };
        let unharmed = Ledger::default();
        assert!(LAYOUTS[0].1(&unharmed, call, text, 100).0.is_some());
        for action in 0..unharmed.log.take().len() {
            let ledger = Ledger::default();
            ledger.panic_at.set(Some(action));
            let run = AssertUnwindSafe(|| LAYOUTS[0].1(&ledger, call, text, 100));
            assert!(catch_unwind(run).is_err());
            assert_eq!(ledger.live(), 0, "{call:?}, action {action}");
        }
    }
}

#[test]
fn recovery_drops_the_values_of_what_it_pops_and_no_others() {
    for (layout, run) in LAYOUTS {
        let ledger = Ledger::default();
        let (value, _) = run(&ledger, Call::Recover, "b;a-(a+b-!)+b;{b-a+;a;}", 100);
        assert_eq!(value.unwrap(), "B;((a-error)+B);{error;a;}", "{layout}");
    }
}

#[test]
fn a_parser_that_outlives_a_panic_is_spent() {
    type Shared = std::rc::Rc<()>;

    grammar! {
        parser Panics;
        tokens Option<Shared> { Item(Shared) matches Some(item) => { item }, Stop matches None }
        pub top = Item last Item;
        last = Item Stop => { std::panic::resume_unwind(Box::new(())) };
    }

    let (shared, mut parser) = (Shared::default(), Panics::top().fixed::<4>());
    (0..2).for_each(|_| parser.push(Some(shared.clone())).unwrap());
    assert!(catch_unwind(AssertUnwindSafe(|| parser.push(None))).is_err());
    assert_eq!(parser.push(Some(shared.clone())).unwrap_err().kind(), ErrorKind::Spent);
    drop(parser);
    assert_eq!(Shared::strong_count(&shared), 1);
}

#[test]
fn a_panic_leaves_the_parser_spent_after_its_token() {
    grammar! {
        parser Bang;
        tokens char { Dot = "." matches '.', Bang = "!" matches '!' }
        pub line = "." bang ".";
        bang = "!" => { panic!("in an action") };
    }

    let mut parser = Bang::line();
    parser.push('.').unwrap();
    assert!(parser.push('.').is_err());
    assert!(catch_unwind(AssertUnwindSafe(|| parser.push('!').is_ok())).is_err());
    let error = parser.finish().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Spent, 2..2));
}

#[test]
fn a_failed_parse_drops_the_outermost_value_first() {
    use std::cell::RefCell;

    struct Guard<'a>(char, &'a RefCell<String>);

    impl Drop for Guard<'_> {
        fn drop(&mut self) {
            self.1.borrow_mut().push(self.0);
        }
    }

    grammar! {
        parser Nest<'a>(log: &'a RefCell<String>);
        tokens char { Name(char) matches c @ 'a'..='z' => { c }, Close = ")" matches ')' }
        pub top = error | nest;
        nest = name:Name _guard:<Guard<'a>>{ Guard(*name, log) } nest? ")" => {};
    }

    let log = RefCell::default();
    assert!(Nest::top(&log).parse("abc!".chars()).is_err());
    assert_eq!(log.take(), "abc");
    Nest::top(&log).parse_recovering("abc!".chars());
    assert_eq!(log.take(), "cba");
}
