//! What is known while the directives and rules of a file are read.

use std::collections::HashSet;

use super::actions::Findings;
use crate::bnf::{Bnf, Dialect, SymbolId};
use crate::c;
use crate::comments::Unclaimed;
use crate::notes::Note;
use crate::scanner::Text;
use crate::source::Span;

pub struct Reader<'a> {
    pub text: &'a str,
    pub bnf: Bnf,
    pub comments: Unclaimed<'a>,
    /// The comment above the grammar: the code and the directives that tightlr has no use for.
    pub preamble: Vec<String>,
    pub findings: Findings,
    /// False after `%no-default-prec`.
    pub implies_precedence: bool,
    /// The symbols of `%nterm`, which are rules even if they are never defined.
    pub nonterminals: Vec<(SymbolId, Span)>,
    pub starts: HashSet<SymbolId>,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, comments: Unclaimed<'a>) -> Self {
        let mut bnf = Bnf::new(Dialect::Bison);
        bnf.alias("error", Bnf::ERROR);
        bnf.alias("YYerror", Bnf::ERROR);
        Self {
            text,
            bnf,
            comments,
            preamble: Vec::new(),
            findings: Findings::default(),
            implies_precedence: true,
            nonterminals: Vec::new(),
            starts: HashSet::new(),
        }
    }

    pub fn keep_as_comment(&mut self, span: &Span) {
        self.comments.append_with_text(span, &mut self.preamble);
    }

    /// The symbol for a name, a character or a string.
    pub fn symbol(&mut self, written: Text) -> Result<SymbolId, Note> {
        let span = written.span();
        let symbol = match written.text.as_bytes()[0] {
            quote @ (b'\'' | b'"') => {
                let value = value(written)?;
                if quote == b'\'' && value.chars().count() != 1 {
                    let error = Note::error(span, "a character token must have one character");
                    return Err(error.help("put a longer token in double quotes"));
                }
                // `'\n'` and `'\012'` are one token, but two strings are one only if they look alike.
                let key = if quote == b'"' { written.text.to_owned() } else { format!("'{value}") };
                let symbol = self.bnf.symbol(&key, "", span.clone());
                self.bnf[symbol].spelling.get_or_insert(value);
                symbol
            }
            _ => {
                let symbol = self.bnf.symbol(written.text, written.text, span.clone());
                match written.text {
                    "YYEOF" => self.bnf.end = self.bnf.end.or(Some(symbol)),
                    "YYUNDEF" => {}
                    _ => return Ok(symbol),
                }
                symbol
            }
        };
        self.bnf.token(symbol, span)
    }
}

/// The value of a character or string.
pub fn value(literal: Text) -> Result<String, Note> {
    let error = || Note::error(literal.span(), "this has an escape sequence that C does not have");
    c::unescape(literal.inside()).ok_or_else(error)
}
