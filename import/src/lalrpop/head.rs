//! The top of the module: its first comments, its attributes and its imports.

use super::syntax::File;
use crate::model::Part;
use crate::names::words;
use crate::notes::Note;
use crate::print::comment_line;
use crate::rust;

/// The attributes for the `parser` line, and the parts above the grammar.
pub fn head(
    file: &File,
    text: &str,
    needs_alloc: bool,
    notes: &mut Vec<Note>,
) -> (Vec<String>, Vec<Part>) {
    let (mut allows, mut parts) = (Vec::new(), vec![Part::Comment(file.first_comments.clone())]);
    // `include!` does not take inner attributes.
    for span in &file.module_attributes {
        let attribute = rust::one_line(&text[span.clone()]);
        if attribute.starts_with("#![allow(") {
            allows.push(attribute.replacen("#!", "#", 1));
        } else {
            let message =
                "a file for `include!` cannot have this attribute, so it is kept as a comment";
            notes.push(Note::warning(span.clone(), message).help("put it on the `mod` item"));
            parts.push(Part::Comment(vec![attribute]));
        }
    }
    let covers_imports = |word| matches!(word, "unused_imports" | "unused" | "warnings");
    let allows_imports = allows.iter().any(|attribute| words(attribute).any(covers_imports));

    let (mut lines, mut previous_end) = (Vec::new(), None);
    for import in &file.uses {
        let gap = previous_end.replace(import.span.end).map(|end| &text[end..import.span.start]);
        lines.extend(gap.is_some_and(|gap| gap.contains("\n\n")).then(String::new));
        let comments = import.comments.before.iter().chain(&import.comments.after);
        lines.extend(comments.map(|line| comment_line(line)));
        lines.extend(allows_imports.then(|| "#[allow(unused_imports)]".to_owned()));
        lines.push(rust::reindent(&text[import.span.clone()], 0));
    }
    // LALRPOP declares this crate in every module that it generates.
    let is_alloc = |(_, span): (_, crate::source::Span)| text[span.start..].starts_with("alloc::");
    parts.extend(
        (needs_alloc || rust::pieces(text).any(is_alloc))
            .then(|| Part::Rust("#[allow(unused_extern_crates)]\nextern crate alloc;".into())),
    );
    parts.push(Part::Rust(lines.join("\n")));
    (allows, parts)
}
