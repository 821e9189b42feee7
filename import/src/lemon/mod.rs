//! Lemon grammars. They become recognisers, with their code as comments.

mod conditions;
mod grammar;

use self::grammar::{Entry, Item, Lemon};
use crate::bnf::{self, Bnf, Dialect};
use crate::comments::{Unclaimed, dedent};
use crate::model::Module;
use crate::notes::{Note, Notes};
use crate::scanner::{Scanner, Text, syntax_error};
use crate::source::{Source, Span};

pub fn convert(source: &Source, defined: &[String], notes: &mut Notes) -> Result<Module, Note> {
    let (included, excluded) = conditions::apply(&source.text, defined, notes)?;
    let mut scanner = Scanner::new(&included, 0);
    let entries = Lemon::file().parse(scanner.tokens(grammar::token)).map_err(syntax_error)?;

    let mut reader = Reader {
        text: &source.text,
        bnf: Bnf::new(Dialect::Lemon),
        comments: Unclaimed::new(&source.text, scanner.comments.into_iter().chain(excluded)),
        preamble: Vec::new(),
        first_action: None,
    };
    reader.bnf.alias("error", Bnf::ERROR);
    reader.preamble = reader.comments.leading(entries.first().map_or(0, |(span, _)| span.start));
    for (span, entry) in &entries {
        reader.entry(span, entry)?;
    }

    let Reader { mut bnf, mut comments, preamble, first_action, .. } = reader;
    if let Some(action) = first_action {
        notes.add(bnf::actions_are_comments(action));
    }
    bnf.check_size()?;
    bnf.imply_precedence();
    bnf.closing_comment = comments.rest();
    let grammar = bnf::convert(&mut bnf, &source.text, notes)?;
    Ok(bnf::recogniser(preamble, grammar, Vec::new()))
}

struct Reader<'a> {
    /// The source, with the excluded sections.
    text: &'a str,
    bnf: Bnf,
    comments: Unclaimed<'a>,
    /// The comment above the grammar: the code and the directives that tightlr has no use for.
    preamble: Vec<String>,
    first_action: Option<Span>,
}

impl Reader<'_> {
    fn entry(&mut self, span: &Span, entry: &Entry) -> Result<(), Note> {
        let misplaced =
            |what| Note::error(span.clone(), format!("this {what} does not follow a rule"));
        match *entry {
            Entry::Rule { name, has_alias, ref items } => {
                self.rule(span, name, has_alias, items)?
            }
            Entry::Action(code) => {
                let production =
                    self.bnf.productions.last_mut().ok_or_else(|| misplaced("code"))?;
                self.comments.append_closely(span, &mut production.comments.after);
                self.first_action.get_or_insert(code.span());
            }
            Entry::Prec(token) => {
                let token = self.bnf.lemon_token(token)?;
                let production = self.bnf.productions.last_mut().filter(|it| it.prec.is_none());
                let production = production.ok_or_else(|| misplaced("precedence mark"))?;
                (production.prec, production.shows_prec) = (Some(token), true);
                production.comments.after.extend(self.comments.after(span.end));
            }
            Entry::List(name, ref tokens) => {
                self.bnf.lemon_list(span, name, tokens, &mut self.comments)?
            }
            Entry::Type(symbol, ty) => {
                let symbol = self.bnf.lemon_symbol(symbol)?;
                // Such a line usually comes just before its rule, and the comment is about that.
                let comments = self.comments.around(span);
                let own = &mut self.bnf[symbol].comments;
                own.before.extend(comments.before);
                own.after.extend(dedent(ty.text).into_iter().chain(comments.after));
            }
            Entry::Setting(Text { text: "start_symbol", .. }, value) => {
                let name = Text { text: value.text.trim_matches(['{', '}', '"', ' ']), ..value };
                self.bnf.starts = vec![(self.bnf.lemon_symbol(name)?, value.span())];
            }
            Entry::Setting(..) => self.comments.append_with_text(span, &mut self.preamble),
        }
        Ok(())
    }

    fn rule(
        &mut self,
        span: &Span,
        name: Text,
        has_alias: bool,
        items: &[Item],
    ) -> Result<(), Note> {
        let rule = self.bnf.lemon_rule(name)?;
        let symbols = items.iter().map(|item| self.bnf.lemon_choice(&item.symbols).map(Into::into));
        let symbols = symbols.collect::<Result<_, _>>()?;
        let mut comments = self.comments.around(span);
        comments.before = self.bnf.comment_on_rule(rule, comments.before);
        // The code refers to values by these aliases.
        if has_alias || items.iter().any(|item| item.has_alias) {
            let written: Vec<_> = self.text[span.clone()].split_whitespace().collect();
            comments.after.push(written.join(" "));
        }
        let production = self.bnf.add_production(rule, span.clone());
        (production.items, production.comments) = (symbols, comments);
        Ok(())
    }
}
