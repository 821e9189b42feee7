//! What the user is told about a translated grammar.

use std::path::Path;

use super::syntax::{File, Rule};
use super::translate::Translation;
use super::version::{self, Version};
use crate::notes::Note;

pub struct Remarks<'a> {
    pub path: &'a Path,
    pub file: &'a File,
    pub version: Option<Version>,
    /// Whether the command has `--drop-in`.
    pub drop_in: bool,
    pub made: &'a Translation,
    /// The macros that nothing uses.
    pub unused: &'a [Rule],
    /// The rules that were taken out because they have no alternatives.
    pub empty: &'a [Rule],
}

/// The help for a rule that has become a comment.
const KEPT_AS_COMMENT: &str = "delete the comment, or translate it when you need it";

impl Remarks<'_> {
    pub fn add_to(&self, notes: &mut Vec<Note>) {
        let (header, has_lexer) = (&self.file.header.span, self.file.token_type().is_none());
        let mut warn = |span: &_, message: &str, help: &str| {
            notes.push(Note::warning(Some(Clone::clone(span)), message).help(help));
        };
        for rule in self.unused {
            let message =
                format!("nothing uses the macro `{}`, so it is kept as a comment", rule.name);
            warn(&rule.head, &message, KEPT_AS_COMMENT);
        }
        for rule in self.empty {
            let message = format!(
                "`{}` matches no input, so it is kept as a comment, and so is any alternative that needs it",
                rule.name
            );
            warn(&rule.head, &message, KEPT_AS_COMMENT);
        }
        for span in &self.made.needs.inexact {
            let message = "where optional items next to this are absent, LALRPOP can give it a \
                location at the other end of the gap between two tokens";
            warn(span, message, "if that matters, write out the cases as separate alternatives");
        }
        if self.version.is_none() && (self.drop_in || self.made.usage.recovery || has_lexer) {
            let message = "no Cargo.toml above this file depends on lalrpop-util, so the newest \
                release is assumed";
            warn(
                header,
                message,
                "for an older release, convert the file where it is in its crate",
            );
        }
        if self.version.is_some_and(|version| !version.is_supported()) {
            let message =
                "the module needs lalrpop-util 0.19 or later, and the crate has an older one";
            warn(header, message, "update LALRPOP first, and then convert the file again");
        }
        if has_lexer && version::is_ascii_only(self.path) {
            let message = "the crate turns off LALRPOP's `unicode` feature, but in logos `\\s`, \
                `\\w` and `\\d` also match characters outside ASCII";
            warn(header, message, "to keep them to ASCII, write `(?-u:\\s)` and so on");
        }
        if self.made.usage.recovery && !self.drop_in {
            let message = "the actions use the value of `!`, so the module also has the parsers \
                of `--drop-in`, which make that value";
            warn(
                header,
                message,
                "to do without them, bind `error` and use its `tightlr::Recovered`",
            );
        } else if self.made.recovers && !self.drop_in {
            let message = "`!` became `error`, which only `parse_recovering` uses";
            warn(
                header,
                message,
                "call that instead of `parse`; it goes on after a lexer's error too",
            );
        }
        notes.extend(self.made.conflict.clone().map(|span| {
            Note::error(span, "this alternative is in a conflict, so the grammar will not compile")
                .help("compile the module to see the conflict and how to resolve it")
        }));
    }
}
