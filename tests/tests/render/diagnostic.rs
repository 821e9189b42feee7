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
