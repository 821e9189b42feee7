//! Code that is generic over `Grammar` can name the same types, whatever a grammar declares.

use std::convert::Infallible;
use std::ops::Range;

use tightlr::{Detached, Edit, Error, Grammar, Heap, Input, Parser};

#[allow(clippy::type_complexity, reason = "the types are what is tested")]
fn run<G: Grammar, V, I: Input<G::Token>>(
    parser: Parser<'_, G, V, Heap>,
    tokens: Vec<I>,
) -> (Range<usize>, Vec<Edit>, Error<Detached<G::Error, G::Set>, I::Error>) {
    let error = parser.parse_repairing(tokens).1.remove(0);
    (error.span(), error.repair().to_vec(), error.without_token())
}

fn boxed<G>(error: Error<G>) -> Box<dyn std::error::Error + Send + Sync>
where
    G: Grammar<Error = Infallible>,
    G::Set: Send + Sync,
{
    Box::new(error.without_token())
}

#[test]
fn it_serves_a_grammar_with_labels_and_pairs() {
    over_chars! {
        parser Paired;
        pair "(" ")";
        label "a number" = Num;
        pub value = "(" Num ")" => {};
    }
    let (span, edits, error) = run(Paired::value(), vec!['(', '1']);
    assert_eq!((span, edits.len(), error.unclosed().unwrap().1), (2..2, 1, 0..1));
    let error = boxed(Paired::value().parse(['(']).unwrap_err());
    assert_eq!(error.to_string(), "unexpected end of input, expected a number");
}
