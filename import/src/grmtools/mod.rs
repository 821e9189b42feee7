//! grmtools grammars. The module keeps their actions, and has the `parse` function that lrpar
//! generates, over the same lexer.

mod actions;
mod grammar;
mod interface;
mod reader;
mod settings;

use self::grammar::{Grmtools, Lexer};
use self::interface::Interface;
use self::reader::Reader;
use self::settings::Settings;
use crate::bnf;
use crate::comments::Unclaimed;
use crate::model::{Module, Part};
use crate::notes::{Note, Notes};
use crate::scanner::{Scanner, syntax_error};
use crate::source::Source;

pub fn convert(source: &Source, notes: &mut Notes) -> Result<Module, Note> {
    let (mut scanner, mut lexer) = (Scanner::new(&source.text, 0), Lexer::default());
    let tokens = scanner.tokens(|scanner| lexer.token(scanner));
    let file = Grmtools::file().parse(tokens).map_err(syntax_error)?;

    let comments = Unclaimed::new(&source.text, scanner.comments);
    let mut reader = Reader::new(comments, Settings::of_crate(&source.path));
    let first = file.directives.first().map(|it| it.span.start);
    reader.preamble = reader.comments.leading(first.unwrap_or_default());
    for directive in &file.directives {
        reader.directive(directive, notes)?;
    }
    let productions = reader.rules(&file.rules)?;

    let Reader { mut bnf, mut comments, settings, preamble, numbered, .. } = reader;
    bnf.check_size()?;
    let interface = Interface::new(&settings, &file);
    actions::translate(&mut bnf, &productions, &interface, notes)?;
    bnf.imply_precedence();
    bnf.closing_comment = comments.rest();
    let mut grammar = bnf::convert(&mut bnf, &source.text, notes)?;
    interface.complete(&mut grammar, &bnf, &numbered);
    settings.report(notes);

    let programs = file.programs.map(|it| it.text["%%".len()..].trim()).unwrap_or_default();
    let parts = vec![
        Part::Comment(preamble),
        Part::Rust(programs.to_owned()),
        Part::Rust(interface.types()),
        Part::Grammar(grammar.into()),
        Part::Rust(interface.functions(&bnf, &numbered)),
    ];
    Ok(Module { parts })
}
