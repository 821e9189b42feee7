//! The rules of a Bison file.

use super::grammar::{Alternative, Item};
use super::reader::Reader;
use crate::bnf::{Kind, SymbolId};
use crate::comments::dedent;
use crate::notes::Note;
use crate::scanner::Text;
use crate::source::Span;

impl Reader<'_> {
    pub fn rule(
        &mut self,
        name: Text,
        reference: Option<Text>,
        alternatives: &[Alternative],
    ) -> Result<(), Note> {
        let rule = self.symbol(name)?;
        self.bnf.rule(rule, name.span())?;
        let mut above = self.bnf.comment_on_rule(rule, self.comments.before(name.start));
        above.extend(reference.map(|it| one_line([name.text, it.text].concat())));
        for alternative in alternatives {
            self.alternative(rule, alternative, std::mem::take(&mut above))?;
        }
        Ok(())
    }

    fn alternative(
        &mut self,
        rule: SymbolId,
        Alternative { span, items }: &Alternative,
        above: Vec<String>,
    ) -> Result<(), Note> {
        let (mut symbols, mut prec, mut remarks) = (Vec::new(), None, Vec::new());
        // An action is in the middle of the alternative if a symbol or an action follows it.
        let mut action: Option<(Text, Span)> = None;
        for item in items {
            if matches!(item, Item::Symbol(..) | Item::Action(..) | Item::Predicate(_))
                && let Some((code, span)) = action.take()
            {
                symbols.push(self.marker(code, span));
            }
            match item {
                Item::Symbol(symbol, reference) => {
                    symbols.push(self.symbol(*symbol)?);
                    remarks.extend(reference.map(|it| one_line([symbol.text, it.text].concat())));
                }
                Item::Action(code, span) => action = Some((*code, span.clone())),
                Item::Predicate(code) => action = Some((*code, code.span())),
                Item::Prec(symbol) if prec.is_some() => {
                    return Err(Note::error(
                        symbol.span(),
                        "an alternative can have only one `%prec`",
                    ));
                }
                Item::Prec(symbol) => {
                    let token = self.symbol(*symbol)?;
                    prec = Some(self.bnf.token(token, symbol.span())?);
                }
                Item::Annotation(span) => remarks.push(one_line(self.text[span.clone()].into())),
                Item::Empty(_) => {}
            }
        }
        if let Some(Item::Empty(span)) = items.iter().find(|item| matches!(item, Item::Empty(_)))
            && !symbols.is_empty()
        {
            return Err(Note::error(
                span.clone(),
                "this alternative has `%empty`, but it is not empty",
            ));
        }

        let mut comments = self.comments.around(span);
        comments.before.splice(..0, above);
        comments.after.extend((!remarks.is_empty()).then(|| remarks.join(" ")));
        let production = self.bnf.add_production(rule, span.clone());
        if let Some((code, span)) = action {
            comments.after.extend(dedent(&self.text[span]));
            production.attributes.extend(self.findings.read(code, true).then(|| "#[errok]".into()));
        }
        production.comments = comments;
        production.items = symbols.into_iter().map(Into::into).collect();
        (production.prec, production.shows_prec) = (prec, prec.is_some());
        Ok(())
    }

    fn marker(&mut self, code: Text, span: Span) -> SymbolId {
        self.findings.read(code, false);
        let marker = self.bnf.invent("", Kind::Marker, span.clone());
        // The block has braces of its own, so a bare action is written without them.
        let written = if span == code.span() && code.text.starts_with('{') {
            code.inside()
        } else {
            &self.text[span.clone()]
        };
        self.bnf.add_production(marker, span).comments.after = dedent(written);
        marker
    }
}

fn one_line(text: String) -> String {
    text.replace('\n', " ")
}
