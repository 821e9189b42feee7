//! The declarations that Lemon and pomelo have in common. In both, a name that starts with a
//! capital letter is a token.

use tightlr_tables::grammar::Associativity;

use super::types::{Bnf, Fallback, Kind, SymbolId};
use crate::comments::Unclaimed;
use crate::notes::Note;
use crate::scanner::Text;
use crate::source::Span;

impl Bnf {
    pub fn lemon_symbol(&mut self, written: Text) -> Result<SymbolId, Note> {
        let name = written.text.trim_start_matches("r#");
        if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return Err(Note::error(written.span(), "a symbol must start with a letter"));
        }
        let symbol = self.symbol(name, name, written.span());
        if name.starts_with(char::is_uppercase) && self[symbol].kind == Kind::Undefined {
            self.token(symbol, written.span())?;
        }
        Ok(symbol)
    }

    pub fn lemon_token(&mut self, name: Text) -> Result<SymbolId, Note> {
        let symbol = self.lemon_symbol(name)?;
        if self[symbol].kind != Kind::Token {
            let error = Note::error(name.span(), format!("`{}` is not a token", name.text));
            return Err(error.help("the name of a token starts with a capital letter"));
        }
        Ok(symbol)
    }

    pub fn lemon_rule(&mut self, name: Text) -> Result<SymbolId, Note> {
        let symbol = self.lemon_symbol(name)?;
        self.rule(symbol, name.span())
    }

    /// The symbol for `A`, or for `A|B`.
    pub fn lemon_choice(&mut self, names: &[Text]) -> Result<SymbolId, Note> {
        if let [only] = names {
            return self.lemon_symbol(*only);
        }
        let members = self.lemon_tokens(names)?;
        Ok(self.invent("", Kind::Class(members), names[0].span()))
    }

    /// Reads a directive that lists tokens. `name` has no `%`.
    pub fn lemon_list(
        &mut self,
        span: &Span,
        name: Text,
        arguments: &[Text],
        comments: &mut Unclaimed,
    ) -> Result<(), Note> {
        match (name.text, arguments) {
            ("token", _) => {
                for &name in arguments {
                    let token = self.lemon_token(name)?;
                    self.add_comments(token, comments.around(&name.span()));
                }
            }
            ("left" | "right" | "nonassoc", _) => {
                let associativity = match name.text {
                    "left" => Associativity::Left,
                    "right" => Associativity::Right,
                    _ => Associativity::NonAssoc,
                };
                let members = arguments.iter().map(|&it| Ok((self.lemon_token(it)?, it.span())));
                let members = members.collect::<Result<_, Note>>()?;
                self.add_level(associativity, members, comments.around(span))?;
            }
            ("fallback", [target, keywords @ ..]) => {
                let (target, keywords) = (self.lemon_token(*target)?, self.lemon_tokens(keywords)?);
                let (span, comments) = (span.clone(), comments.around(span));
                self.fallbacks.push(Fallback { span, comments, target, keywords });
            }
            ("wildcard", &[token]) if self.wildcard.is_none() => {
                let token = self.lemon_token(token)?;
                self.add_comments(token, comments.around(span));
                self.wildcard = Some((token, span.clone()));
            }
            ("wildcard", [_, ..]) => {
                return Err(Note::error(span.clone(), "a grammar can have only one wildcard"));
            }
            ("token_class", [class, members @ ..]) if !members.is_empty() => {
                let symbol = self.symbol(class.text, class.text, class.span());
                let members = self.lemon_tokens(members)?;
                if ![Kind::Undefined, Kind::Class(Vec::new())].contains(&self[symbol].kind) {
                    return Err(Note::error(
                        class.span(),
                        format!("`{}` is already defined", class.text),
                    ));
                }
                self[symbol].kind = Kind::Class(members);
                self.add_comments(symbol, comments.around(span));
            }
            ("token_class", _) => {
                return Err(Note::error(span.clone(), "a class needs a name and tokens"));
            }
            _ => {}
        }
        Ok(())
    }

    /// The tokens with these names, each once.
    fn lemon_tokens(&mut self, names: &[Text]) -> Result<Vec<SymbolId>, Note> {
        let mut tokens =
            names.iter().map(|&it| self.lemon_token(it)).collect::<Result<Vec<_>, _>>()?;
        let mut seen = std::collections::HashSet::new();
        tokens.retain(|&token| seen.insert(token));
        Ok(tokens)
    }
}
