//! A stronger algorithm, for a conflict that comes only from merged lookaheads.

use tightlr_tables::automaton::{Algorithm, Automaton};
use tightlr_tables::explain::Variant;
use tightlr_tables::resolve::Resolution;

use super::{Case, Help};
use crate::words::list;

pub fn helps(case: &Case) -> Vec<Help> {
    let skipped = match case.source().header.options.algorithm {
        _ if !case.example.is_merged() => 2,
        Algorithm::Slr => 0,
        Algorithm::Lalr => 1,
        Algorithm::Ielr | Algorithm::Canonical => 2,
    };
    let (explainer, grammar) = (&case.subject.explainer, &case.lowered().grammar);
    let algorithms = [Algorithm::Lalr, Algorithm::Ielr].into_iter().zip(case.stronger);
    let cures = algorithms.skip(skipped).filter_map(|(algorithm, resolution)| {
        let build = || Some(Resolution::new(grammar, &Automaton::new(grammar, algorithm).ok()?));
        let resolution = resolution.get_or_init(build).as_ref()?;
        let left =
            explainer.left_in(Variant { resolution, ..explainer.original() }, &case.cause.clashes);
        left.is_empty()
            .then(|| (format!("`#[algorithm({})]`", algorithm.word()), resolution.counts()))
    });
    let (attributes, counts): (Vec<_>, Vec<_>) = cures.unzip();
    Vec::from_iter(counts.first().map(|&left| Help {
        steps: vec![format!("use {} on the `parser` line", list(attributes, "or"))],
        effects: vec!["this keeps the language, and tells those places apart".into()],
        left,
    }))
}
