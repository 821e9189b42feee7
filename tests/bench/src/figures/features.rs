//! What a feature costs the rules that do not use it.
//!
//! One alternative is added to a grammar, which the input never reaches. It is plain at first, and
//! then uses one feature at a time.

use crate::Result;
use crate::grammar::SPARE;
use crate::options::Options;
use crate::package::Profile;
use crate::report::{self, figure, row};
use crate::tools::{self, Tool, tightlr};
use crate::worker;

/// A name, what it stands for, and declarations of the rule `spare` in which `T` is [`SPARE`].
const FEATURES: [(&str, &str, &str); 5] = [
    ("plain", "none", "spare: u32 = v:inner => { opaque(v) }; inner: u32 = T => { opaque(0) };"),
    (
        "large",
        "a rule of type `[u8; 1024]`",
        "spare: u32 = v:inner => { opaque(v)[0].into() }; inner: [u8; 1024] = T => { opaque([0; 1024]) };",
    ),
    ("recovery", "an `error` rule", "spare: u32 = T error => { opaque(0) };"),
    (
        "fallible",
        "an action that can fail",
        "type Error = u8; spare: u32 = T => { opaque(Ok::<_, u8>(0))? };",
    ),
    ("spans", "a span", "spare: u32 = T => |span| { opaque(span).len() as u32 };"),
];

pub fn take(options: &Options) -> Result {
    let package = tightlr::package(&options.folder)?;
    let mut rows = Vec::new();
    for grammar in options.grammars(|it| matches!(&*it.name, "json" | "c11" | "lua"))? {
        let input = grammar.input(&options.folder)?;
        for layout in options.layouts(&["vector"]) {
            let items = tightlr::items(&grammar.with_spare(1), layout);
            let (before, after) = items
                .split_once(&format!("| {SPARE} => {{ 1_u32 }};"))
                .expect("the spare alternative");
            let mut plain = None;
            for (name, about, rules) in FEATURES {
                let rules = rules.replace("= T ", &format!("= {SPARE} "));
                let items = format!(
                    "use std::hint::black_box as opaque;\n{before}| spare;\n{rules}{after}"
                );
                let name = Tool::Tightlr(layout).program(&format!("{name}-{}", grammar.name));
                let main = tools::main(&items, tightlr::PARSE);
                let program = package.build(&name, &main, Profile::Release)?;
                let count = worker::instructions(&program, &input)? / input.units as f64;
                let ratio = format!("{:.3}", count / *plain.get_or_insert(count));
                rows.push(row![grammar.name, layout, about, figure(count), ratio]);
            }
        }
    }
    let caption = "Instructions for a token, with a feature in one rule that the input never uses.";
    report::table(caption, &["Grammar", "Layout", "Feature", "Instructions", "/ none"], &rows);
    Ok(())
}
