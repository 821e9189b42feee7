//! The `miette` feature.

use miette::{Diagnostic, NarratableReportHandler, Report};
use tightlr::{ErrorKind, SyntaxError};

use crate::{parsed, repaired};

#[test]
fn it_has_the_labels_and_the_help_of_the_picture() {
    let error = repaired("print (a;").remove(0);
    let labels: Vec<_> = error.labels().unwrap().collect();
    let labels: Vec<_> = labels
        .iter()
        .map(|it| (it.primary(), it.offset(), it.len(), it.label().unwrap()))
        .collect();
    assert_eq!(
        labels,
        [(true, 8, 1, "expected `)` or `,`"), (false, 6, 1, "this `(` is still open")]
    );
    assert_eq!(error.help().unwrap().to_string(), "insert `)`");
    assert!(parsed("print (a;").help().is_none());
}

#[test]
fn miette_can_draw_it() {
    let text = "print a;\n{ print b;";
    let report = Report::new(repaired(text).remove(0)).with_source_code(text);
    let mut picture = String::new();
    NarratableReportHandler::new().render_report(&mut picture, &*report).unwrap();
    assert!(picture.contains("line 2, column 1: this `{` is never closed"), "{picture}");
    assert!(picture.contains("help: insert `}`"), "{picture}");
}

#[test]
fn a_backward_span_is_empty() {
    let error = SyntaxError::new(ErrorKind::Action, "odd", std::ops::Range { start: 5, end: 2 });
    assert!(error.labels().unwrap().all(|label| (label.offset(), label.len()) == (5, 0)));
}

tightlr::grammar! {
    parser Assignment;
    tokens char {
        Equals = "=" matches '=',
        Semicolon = ";" matches ';',
        True = "t" matches 't',
        Name(char) matches letter @ 'a'..='z' => { letter },
    }
    pub assignment = _:Name "=" value ";";
    value = "t" | _:Name;
}

#[test]
fn a_repair_without_advice_gives_no_help_in_either_picture() {
    let error = Assignment::assignment().parse_repairing("a=;".chars()).1.remove(0);
    let error = SyntaxError::from(error);
    assert_eq!(error.to_string(), "unexpected `;`, expected `t` or Name");
    assert!(!error.repair().is_empty() && error.help().is_none());
    assert!(!error.render("demo.txt", "a=;").to_string().contains("help"));
}
