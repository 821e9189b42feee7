//! Finds what an action does to the parser itself. The rest of its code is the user's to port.

use std::collections::BTreeMap;

use crate::notes::{Note, Notes};
use crate::scanner::Text;
use crate::source::{Source, Span};
use crate::{bnf, c, limits};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Finding {
    Predicate,
    BelowTheRule,
    Abort,
    Accept,
    Error,
    Errok,
    Lookahead,
}

impl Finding {
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Predicate => (
                "the module does not test this predicate",
                "return an `Err` from an action here, or decide in the lexer",
            ),
            Self::BelowTheRule => (
                "this action reads a value from outside its rule, and tightlr has no `$0`",
                "pass the value through an argument of the parser, or return a value that the \
                 outer rule completes",
            ),
            Self::Abort => (
                "this action can stop the parse, and the module does not",
                "declare `type Error`, and return an `Err` from the action",
            ),
            Self::Accept => (
                "this action can accept before the end of the input, and the module does not",
                "use `parse_prefix`, or stop giving tokens",
            ),
            Self::Error => (
                "this action can start error recovery, and the module does not",
                "return an `Err` from the action, under `#[recovery(yacc, action_errors)]`",
            ),
            Self::Errok => (
                "this `yyerrok` has a condition or is in the middle of a rule, so the module omits it",
                "`#[errok]` on the alternative does the same each time that it is reduced",
            ),
            Self::Lookahead => (
                "this action changes the lookahead token, which a tightlr action cannot do",
                "recovery drops tokens that do not fit by itself; make other changes in the lexer",
            ),
        }
    }
}

#[derive(Default)]
pub struct Findings {
    places: BTreeMap<Finding, Vec<Span>>,
    first_action: Option<Span>,
}

impl Findings {
    /// Says whether the action is final and always calls `yyerrok`.
    pub fn read(&mut self, code: Text, is_final: bool) -> bool {
        self.first_action.get_or_insert(code.span());
        if code.text.starts_with('%') {
            self.places.entry(Finding::Predicate).or_default().push(code.span());
        }
        let (mut depth, mut previous, mut is_errok) = (0_isize, "", false);
        for (at, piece) in c::pieces(code.text) {
            let starts_statement =
                matches!(std::mem::replace(&mut previous, piece), "{" | "}" | ";");
            depth += isize::from(piece == "{") - isize::from(piece == "}");
            let finding = match piece {
                "yyerrok" if is_final && depth == 1 && starts_statement => {
                    is_errok = true;
                    continue;
                }
                "yyerrok" => Finding::Errok,
                "YYABORT" | "YYNOMEM" => Finding::Abort,
                "YYACCEPT" => Finding::Accept,
                "YYERROR" => Finding::Error,
                "yyclearin" | "YYBACKUP" => Finding::Lookahead,
                "$" | "@" if is_below_the_rule(&code.text[at + 1..]) => Finding::BelowTheRule,
                _ => continue,
            };
            let start = code.start + at;
            self.places.entry(finding).or_default().push(start..start + piece.len());
        }

        is_errok
    }

    /// One note for each kind of finding, at its first place.
    pub fn report(self, source: &Source, notes: &mut Notes) {
        if let Some(action) = self.first_action {
            notes.add(bnf::actions_are_comments(action));
        }
        for (finding, places) in self.places {
            let (message, help) = finding.words();
            let mut lines: Vec<_> =
                places.iter().map(|it| source.line(it.start).to_string()).collect();
            lines.dedup();
            let others = match &lines[1..] {
                [] => String::new(),
                [only] => format!(" (also on line {only})"),
                lines => format!(" (also on lines {})", lines.join(", ")),
            };
            notes.add(Note::warning(places[0].clone(), format!("{message}{others}")).help(help));
        }
    }
}

/// Whether `rest`, which follows a `$` or `@`, is a position of 0 or less, as in `$<type>-1`.
fn is_below_the_rule(rest: &str) -> bool {
    let tag = rest.bytes().take(limits::TYPE_BYTES).position(|byte| matches!(byte, b'>' | b'$'));
    let position = if rest.starts_with('<') { &rest[tag.map_or(0, |end| end + 1)..] } else { rest };
    match position.as_bytes() {
        [b'-', digit, ..] => digit.is_ascii_digit(),
        [first, ..] => *first == b'0',
        [] => false,
    }
}
