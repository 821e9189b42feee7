//! Each file in a topic's folder has one mistake, and its `.stderr` has what the compiler says.
//!
//! Run some with `cargo test -p tightlr-ui-tests --test ui -- ui trybuild=names/`, and set
//! `TRYBUILD=overwrite` to accept a new wording.

#[test]
fn ui() {
    let cases = trybuild::TestCases::new();
    for topic in [
        "actions",
        "conflicts",
        "declarations",
        "driver",
        "habits",
        "layouts",
        "limits",
        "names",
        "rules",
        "syntax",
        "tokens",
        "warnings",
    ] {
        cases.compile_fail(format!("tests/{topic}/*.rs"));
    }
}
