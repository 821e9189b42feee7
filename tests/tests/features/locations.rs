//! `type Location`, and the forms of input that have positions.

use std::ops::Range;

use tightlr::{Edit, LocatedGrammar, Recovered};

/// Neither `Copy` nor `Ord`.
#[derive(Clone, Debug, Default, PartialEq)]
struct At(String);

type Spans = Vec<Range<At>>;

over_chars! {
    #[recovery(yacc)]
    parser Located;
    type Location = At;
    type Error = &'static str;
    pair "(" ")";

    pub list: Spans = item*;
    item: Range<At> =
        | "(" inner @ Num? ")" => { inner }
        | "[" Num "]" => |whole| { whole }
        | "!" "!" => { Err("bang")? }
        | e:error ";" => { let e: Recovered<At> = e; e.span() };
}

fn at(range: Range<usize>) -> Range<At> {
    At(range.start.to_string())..At(range.end.to_string())
}

/// Token `i` spans from `10 * i + 1` to `10 * i + 5`.
fn triples(text: &str) -> impl Iterator<Item = (At, char, At)> {
    let triple = |(index, c)| {
        let span = at(10 * index + 1..10 * index + 5);
        (span.start, c, span.end)
    };
    text.chars().enumerate().map(triple)
}

#[test]
fn actions_get_spans_of_that_type() {
    let spans = Located::list().parse(triples("(1)()[2]")).unwrap();
    assert_eq!(spans, [at(11..15), at(35..35), at(51..75)]);
}

#[test]
fn every_form_with_positions_is_taken() {
    let due = Ok(vec![at(1..25)]);
    let pairs = || triples("[2]").map(|(start, c, end)| (c, start..end));
    assert_eq!(Located::list().parse(pairs()).map_err(drop), due);
    assert_eq!(
        Located::list().parse(pairs().map(|(c, at)| (Ok::<_, ()>(c), at))).map_err(drop),
        due
    );
    assert_eq!(Located::list().parse(triples("[2]").map(Ok::<_, ()>)).map_err(drop), due);
    assert_eq!(Located::list().fixed::<4>().parse(triples("[2]")).map_err(drop), due);
    assert_eq!(Located::list().parse_prefix(&mut triples("[2]]").peekable()).map_err(drop), due);
}

#[test]
fn errors_and_edits_have_them() {
    let error = Located::list().parse(triples("(1")).unwrap_err();
    assert_eq!((error.span(), error.unclosed().unwrap().1), (at(15..15), at(1..5)));
    assert_eq!(error.without_token().span(), at(15..15));
    assert_eq!(Located::list().parse(triples("!!")).unwrap_err().span(), at(1..15));
    assert_eq!(Located::list().parse_recovering(triples("(];")).0.unwrap(), [at(11..15)]);

    let (_, errors) = Located::list().parse_repairing(triples("(1"));
    assert!(matches!(errors[0].repair(), [Edit::Insert { at: At(at), .. }] if at == "15"));
}

#[test]
fn a_location_needs_only_clone_and_default_and_may_borrow() {
    #[derive(Clone, Default)]
    struct InFile<'a>(&'a str, u8);

    #[derive(tightlr::Grammar)]
    #[grammar(
        parser Borrowed<'a>;
        type Location = InFile<'a>;
        pub dot: &'a str = at @ Dot => { at.start.0 };
    )]
    enum Token {
        Dot,
    }

    fn first_error<G: LocatedGrammar, V>(
        parser: tightlr::Parser<'_, G, V>,
        tokens: Vec<(G::Location, G::Token, G::Location)>,
    ) -> Option<Range<G::Location>> {
        parser.parse_repairing(tokens).1.first().map(|error| error.span())
    }

    let name = String::from("main");
    let dot = |at| (InFile(&name, at), Token::Dot, InFile(&name, at + 1));
    assert_eq!(Borrowed::dot().parse([dot(0)]).ok(), Some("main"));
    assert_eq!(first_error(Borrowed::dot(), vec![dot(0), dot(7)]).unwrap().start.1, 7);
}

#[test]
fn bare_triples_of_usize_are_a_form_too() {
    over_chars! {
        parser Plain;
        pub num: Range<usize> = at @ Num => { at };
    }
    assert_eq!(Plain::num().parse([(3, '1', 9)]).unwrap(), 3..9);
}
