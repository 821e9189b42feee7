//! Many errors on a deep stack. At quadratic cost each of these would take many minutes.

const DEPTH: usize = 30_000;

macro_rules! right_recursive {
    ($name:ident, $method:ident) => {
        over_chars! {
            #[recovery($method)]
            parser $name;
            pair "(" ")";
            pub start = "(" list ")" | "[" list "]" | "|" error "|";
            list = item | item list;
            item = Num => {} | error ";";
        }
    };
}

right_recursive!(Yacc, yacc);
right_recursive!(Nested, nested);

#[test]
fn recovery_and_repair_do_not_walk_the_whole_stack_for_each_error() {
    let text = format!("({})", "111];".repeat(DEPTH / 3));
    let (value, errors) = Yacc::start().parse_recovering(text.chars());
    assert_eq!((value, errors.len()), (Some(()), DEPTH / 3));
    assert!(errors.iter().all(|error| error.unclosed().unwrap().1 == (0..1)));
    assert!(errors.iter().all(|error| error.expected().eq(errors[0].expected())));

    let (value, errors) = Nested::start().parse_recovering(text.chars());
    assert_eq!((value, errors.len()), (Some(()), DEPTH / 3));

    let text = format!("({}{})", "1".repeat(DEPTH), "111]".repeat(1000));
    let (value, errors) = Yacc::start().parse_repairing(text.chars());
    assert_eq!((value, errors.len()), (Some(()), 1000));
}

#[test]
fn a_dropped_token_is_not_offered_to_the_whole_stack_again() {
    let text = format!("({}{};)", "1".repeat(DEPTH), "]!".repeat(DEPTH));
    let (value, errors) = Nested::start().parse_recovering(text.chars());
    assert_eq!((value, errors.len()), (Some(()), 1));
}

#[test]
fn what_is_remembered_is_forgotten_when_the_stack_changes() {
    over_chars! {
        #[recovery(nested)]
        parser Twice;
        pub start = group*;
        group = "(" list ")" | "[" list "]";
        list = item | item list;
        item = Num => {} | error ";";
    }
    let ones = "1".repeat(200);
    let (_, errors) = Twice::start().parse_recovering(format!("({ones}!;)[{ones}!;]").chars());
    let said: Vec<_> = errors.iter().map(ToString::to_string).collect();
    assert_eq!(
        said,
        ["unexpected `!`, expected `)` or Num", "unexpected `!`, expected `]` or Num"]
    );
}

#[test]
fn a_soft_keyword_does_not_walk_the_whole_stack() {
    over_chars! {
        parser Soft;
        fallback Name = "get" "set";
        pub start = "(" list ")" | "[" list "get";
        list = Name => {} | Name list => {};
    }
    let text = format!("({})", "GS".repeat(DEPTH));
    assert!(Soft::start().parse(text.chars()).is_ok());
    let mut parser = Soft::start();
    assert!(text.chars().all(|c| parser.push(c).is_ok()));
}
