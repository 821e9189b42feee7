//! One grammar with every feature gives the same results under different layouts and algorithms, in
//! every way to parse.

use std::cell::RefCell;

use fastrand::Rng;
use tightlr::{Error, LocatedGrammar};

#[derive(Clone, Debug, Default, PartialEq)]
struct Column(usize);

macro_rules! language {
    ($name:ident $(, $attribute:tt)*) => {
        over_chars! {
            $(#$attribute)*
            parser $name(log: &RefCell<Vec<String>>);
            type Location = Column;
            type Error = &'static str;
            label "a statement" = statement;
            label "an expression" = sum product atom;
            label "a name" = Name;
            label "an operator" = "+" "-" "*" "|";
            pair "(" ")";
            pair "[" "]";
            pair "if" "while" "end";
            fallback Name = "get" "set" "do";

            pub program: String = all:statement* => { all.join(" ") };
            statement: String =
                | "set" name:Name { log.borrow_mut().push(name.clone()) } "=" value:sum ";"
                    => |at| { format!("{name}={value}@{at:?}") }
                | ("if" | "while") test:sum "do" body:program "end" => { format!("{test}?{body}") }
                | sum "get"? ";"
                | at @ e:error ";" => { format!("{e}@{at:?}") };
            sum: String = product | a:sum ("+" | "-") b:product => { format!("({a}+{b})") };
            product: String = atom | a:product ("*" | "|") b:atom => { format!("({a}*{b})") };
            atom: String = Name | number | "(" sum ")" | "[" sum "]" | "(" error ")" => { "?".into() };
            number: String = n:Num => { if n == 0 { Err("zero")? } else { n.to_string() } };
        }
    };
}

fn describe<G: LocatedGrammar<Location = Column, Error = &'static str, Token = char>>(
    error: &Error<G>,
) -> String {
    format!("{error} {error:?} {:?}", error.token())
}

/// All that can be seen of the parses of one text.
macro_rules! observe {
    ($name:ident $(. $method:ident $arguments:tt)?) => {
        |text: &str| {
            let tokens = || text.chars().enumerate().map(|(at, c)| (Column(at), c, Column(at + 1)));
            let log = &RefCell::new(Vec::new());
            let note = |text| log.borrow_mut().push(text);
            let parser = || observe!(@parser $name, log $(, $method)?);
            note(format!("{:?}", parser().parse(tokens()).map_err(|it| describe(&it))));
            note(format!("{:?}", parser().parse_prefix(&mut tokens().peekable()).map_err(|it| describe(&it))));
            for (value, errors) in [parser().parse_recovering(tokens()), parser().parse_repairing(tokens())] {
                note(format!("{value:?} {:?}", Vec::from_iter(errors.iter().map(describe))));
            }
            let mut pushed = parser().fixed::<64>();
            for token in tokens() {
                note(format!("{:?}", pushed.push(token).map_err(|it| describe(&it))));
            }
            log.take()
        }
    };
    (@parser $name:ident, $log:ident) => { $name::program($log) };
    (@parser $name:ident, $log:ident, trace) => {
        $name::program($log).trace(|step| $log.borrow_mut().push(step.to_string()))
    };
}

language!(Vector, [recovery(nested, action_errors)]);
language!(Fast, [recovery(nested, action_errors)], [layout(fast)]);
language!(Small, [recovery(nested, action_errors)], [layout(small)]);
language!(Classes, [recovery(nested, action_errors)], [layout(list_vector, terminal_classes)]);
language!(Ielr, [recovery(nested, action_errors)], [algorithm(ielr)], [layout(dense)]);
language!(TracedFast, [recovery(yacc, action_errors)], [trace], [layout(fast)]);
language!(
    TracedClasses,
    [recovery(yacc, action_errors)],
    [trace],
    [layout(coloring, terminal_classes)]
);

fn texts() -> impl Iterator<Item = String> {
    let rng = &mut Rng::with_seed(1);
    let statements = ["Sa=1+G;", "SS=(2*[D-3]);", "Ia|GDb;E", "WDDSG=4;I5DEE", "a+(b)G;", "G*0;"];
    let text = |_| {
        let mut text: Vec<_> =
            (0..3).flat_map(|_| rng.choice(statements).unwrap().chars()).collect();
        for _ in 0..rng.usize(..4) {
            let place = rng.usize(..text.len());
            let other =
                rng.choice(Vec::from_iter("()[];+=GSDEI1a#".chars())).filter(|_| rng.bool());
            text.splice(place..place + rng.usize(..2), other);
        }
        String::from_iter(text)
    };
    Vec::from_iter((0..150).map(text)).into_iter()
}

#[test]
fn layouts_and_algorithms_agree() {
    let others = [observe!(Fast), observe!(Small), observe!(Classes), observe!(Ielr)];
    for text in texts() {
        let due = observe!(Vector)(&text);
        for (index, other) in others.iter().enumerate() {
            assert_eq!(other(&text), due, "{index}: {text}");
        }
    }
}

#[test]
fn layouts_take_the_same_steps() {
    for text in texts() {
        assert_eq!(
            observe!(TracedFast.trace())(&text),
            observe!(TracedClasses.trace())(&text),
            "{text}"
        );
    }
}
