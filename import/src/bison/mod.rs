//! Bison and yacc grammars. They become recognisers, with their code as comments.

mod actions;
mod directives;
mod grammar;
mod lexer;
mod reader;
mod rules;

use self::grammar::{Bison, Entry};
use self::reader::Reader;
use crate::bnf::{self, Bnf};
use crate::comments::{Unclaimed, dedent};
use crate::model::Module;
use crate::notes::{Note, Notes};
use crate::scanner::{Scanner, syntax_error};
use crate::source::Source;

pub fn convert(source: &Source, notes: &mut Notes) -> Result<Module, Note> {
    let (mut scanner, mut in_rules) = (Scanner::new(&source.text, 0), false);
    let tokens = scanner.tokens(|scanner| lexer::token(scanner, &mut in_rules));
    let file = Bison::file().parse(tokens).map_err(syntax_error)?;

    let mut reader = Reader::new(&source.text, Unclaimed::new(&source.text, scanner.comments));
    // A string can be used before the `%token` line that makes it an alias.
    for entry in &file.entries {
        if let Entry::Directive(directive) = entry {
            reader.declare_aliases(directive)?;
        }
    }
    for entry in &file.entries {
        match entry {
            Entry::Prologue(span) => reader.keep_as_comment(span),
            Entry::Directive(directive) => reader.directive(directive)?,
            Entry::Rule(name, reference, alternatives) => {
                reader.rule(*name, *reference, alternatives)?;
            }
        }
    }

    let Reader { mut bnf, mut comments, preamble, findings, .. } = reader;
    for (symbol, span) in reader.nonterminals {
        bnf.rule(symbol, span)?;
    }
    if reader.implies_precedence {
        bnf.imply_precedence();
    }
    bnf.closing_comment = comments.rest();
    // Without an `error` rule there is no recovery, and so nothing for `yyerrok` to end.
    let mut used = bnf.productions.iter().flat_map(|production| &production.items);
    if !used.any(|item| item.symbol == Bnf::ERROR) {
        bnf.productions.iter_mut().for_each(|production| production.attributes.clear());
    }
    let grammar = bnf::convert(&mut bnf, &source.text, notes)?;

    findings.report(source, notes);
    let epilogue = file.epilogue.map(|it| dedent(&it.text["%%".len()..])).unwrap_or_default();
    Ok(bnf::recogniser(preamble, grammar, epilogue))
}
