//! The directives and rules of a grmtools file.

use std::collections::HashSet;

use tightlr_tables::automaton::Algorithm;
use tightlr_tables::grammar::Associativity;

use super::grammar::{Alternative, Directive, Rule};
use super::settings::Settings;
use crate::bnf::{Bnf, Dialect, SymbolId};
use crate::comments::{Unclaimed, dedent};
use crate::notes::{Note, Notes};
use crate::rust;
use crate::scanner::{Text, is_word};

/// A token that the lexer can give. Its place among these is its id.
pub struct Numbered {
    pub token: SymbolId,
    /// The name by which the lexer knows it.
    pub name: String,
    /// The text of its `%epp`.
    pub label: Option<String>,
    pub avoids_insertion: bool,
}

pub struct Reader<'a> {
    pub bnf: Bnf,
    pub comments: Unclaimed<'a>,
    pub settings: Settings,
    /// The comment at the top of the module.
    pub preamble: Vec<String>,
    pub numbered: Vec<Numbered>,
    is_numbered: HashSet<SymbolId>,
    /// The tokens of `%token` lines, which the rules can name without quotes.
    declared: HashSet<&'a str>,
    labels: Vec<(SymbolId, String)>,
    avoided: HashSet<SymbolId>,
}

impl<'a> Reader<'a> {
    pub fn new(comments: Unclaimed<'a>, settings: Settings) -> Self {
        let mut bnf = Bnf::new(Dialect::Grmtools);
        // grmtools uses Pager's algorithm, which also parses as canonical LR(1) does.
        bnf.algorithm = Algorithm::Ielr;
        let (preamble, numbered, labels, declared) = Default::default();
        let (is_numbered, avoided) = Default::default();
        Self { bnf, comments, settings, preamble, numbered, is_numbered, declared, labels, avoided }
    }

    pub fn directive(&mut self, directive: &Directive<'a>, notes: &mut Notes) -> Result<(), Note> {
        let Directive { span, name, arguments } = directive;
        let malformed =
            || Note::error(span.clone(), format!("this `{}` line is malformed", name.text));
        let count = |text: Text| text.text.parse().map_err(|_| malformed());
        match (name.text, &arguments[..]) {
            ("%grmtools", [header]) => {
                self.settings.read_header(header.text, span.clone());
                self.comments.append_with_text(span, &mut self.preamble);
            }
            (_, [.., code]) if code.text.starts_with('{') => return Err(malformed()),
            ("%token", _) => {
                for &written in arguments {
                    self.declared.insert(unquoted(written));
                    let token = self.numbered_token(written)?;
                    self.bnf.add_comments(token, self.comments.around(&written.span()));
                }
            }
            ("%left", _) => self.level(directive, Associativity::Left)?,
            ("%right", _) => self.level(directive, Associativity::Right)?,
            ("%nonassoc", _) => self.level(directive, Associativity::NonAssoc)?,
            ("%start", &[rule]) => {
                let symbol = self.bnf.symbol(rule.text, rule.text, rule.span());
                self.bnf.starts = vec![(symbol, rule.span())];
            }
            ("%expect", &[number]) => self.bnf.expected_conflicts.shift_reduce = count(number)?,
            ("%expect-rr", &[number]) => self.bnf.expected_conflicts.reduce_reduce = count(number)?,
            // The module allows all that is unused.
            ("%expect-unused", _) => {}
            ("%epp", &[token, text]) => {
                let text = unquoted(text).replace("\\'", "'").replace("\\\"", "\"");
                let token = self.token(token)?;
                self.labels.push((token, text));
            }
            ("%avoid_insert", _) => {
                for &written in arguments {
                    let token = self.numbered_token(written)?;
                    self.avoided.insert(token);
                }
            }
            ("%implicit_tokens", _) => {
                let error = Note::error(span.clone(), "the module does not skip implicit tokens");
                notes.add(error.help("leave them out in the lexer"));
            }
            ("%actiontype", [ty]) => self.settings.action_type = Some(ty.as_type()?),
            ("%parse-generics", [list]) => self.settings.generics = Some(rust::one_line(list.text)),
            ("%parse-param", [parameter]) => {
                let (name, ty) = parameter.text.split_once(':').ok_or_else(malformed)?;
                self.settings.parameter = Some((rust::one_line(name), rust::one_line(ty)));
            }
            ("%grmtools" | "%start" | "%expect" | "%expect-rr" | "%epp", _) => {
                return Err(malformed());
            }
            (other, _) => {
                return Err(Note::error(
                    name.span(),
                    format!("grmtools has no directive `{other}`"),
                ));
            }
        }
        Ok(())
    }

    fn level(&mut self, directive: &Directive, associativity: Associativity) -> Result<(), Note> {
        let members = directive.arguments.iter().map(|&it| Ok((self.token(it)?, it.span())));
        let members = members.collect::<Result<_, Note>>()?;
        self.bnf.add_level(associativity, members, self.comments.around(&directive.span))
    }

    /// Reads the rules. Gives the action of each production, in their order.
    pub fn rules(&mut self, rules: &[Rule<'a>]) -> Result<Vec<Option<Text<'a>>>, Note> {
        let mut actions = Vec::new();
        for Rule { name, ty, alternatives } in rules {
            let rule = self.bnf.symbol(name.text, name.text, name.span());
            self.bnf.rule(rule, name.span())?;
            if self.bnf[rule].productions.is_empty() && !self.settings.ignores_actions {
                let ty = ty.map(Text::as_type).transpose()?.or(self.settings.action_type.clone());
                self.bnf[rule].ty = ty.filter(|ty| ty != "()");
            }
            let mut above = self.bnf.comment_on_rule(rule, self.comments.before(name.start));
            for alternative in alternatives {
                self.alternative(rule, alternative, std::mem::take(&mut above))?;
                actions.push(alternative.action.filter(|_| !self.settings.ignores_actions));
            }
        }
        let mut labels: std::collections::HashMap<_, _> = self.labels.drain(..).collect();
        for it in &mut self.numbered {
            (it.label, it.avoids_insertion) =
                (labels.remove(&it.token), self.avoided.contains(&it.token));
        }
        Ok(actions)
    }

    fn alternative(
        &mut self,
        rule: SymbolId,
        it: &Alternative,
        above: Vec<String>,
    ) -> Result<(), Note> {
        let (mut items, mut prec) = (Vec::new(), None);
        for &written in &it.symbols {
            // Tokens are numbered in the order in which they are written.
            if let Some(token) = it.prec.filter(|it| prec.is_none() && it.start < written.start) {
                prec = Some(self.numbered_token(token)?);
            }
            let is_token =
                unquoted(written) != written.text || self.declared.contains(written.text);
            let symbol = match is_token {
                true => self.numbered_token(written)?,
                false => self.bnf.symbol(written.text, written.text, written.span()),
            };
            items.push(symbol.into());
        }
        prec = it.prec.map(|token| self.numbered_token(token)).transpose()?;

        let mut comments = self.comments.around(&it.span);
        comments.before.splice(..0, above);
        if let Some(action) = it.action.filter(|_| self.settings.ignores_actions) {
            comments.after.extend(dedent(action.text));
        }
        let production = self.bnf.add_production(rule, it.span.clone());
        (production.items, production.comments) = (items, comments);
        (production.prec, production.shows_prec) = (prec, prec.is_some());
        Ok(())
    }

    /// A token like `"INT"` or `"Int"` keeps that as its name. Any other text is a spelling.
    fn token(&mut self, written: Text) -> Result<SymbolId, Note> {
        let text = unquoted(written);
        let is_name = text == written.text
            || text.starts_with(char::is_uppercase) && text.chars().all(is_word);
        let token =
            self.bnf.symbol(&format!("'{text}"), if is_name { text } else { "" }, written.span());
        if self.bnf[token].name.is_empty() {
            self.bnf[token].spelling = Some(text.to_owned());
        }
        self.bnf.token(token, written.span())
    }

    fn numbered_token(&mut self, written: Text) -> Result<SymbolId, Note> {
        let token = self.token(written)?;
        if self.is_numbered.insert(token) {
            let name = unquoted(written).to_owned();
            self.numbered.push(Numbered { token, name, label: None, avoids_insertion: false });
        }
        Ok(token)
    }
}

fn unquoted(written: Text<'_>) -> &str {
    if written.text.starts_with(['\'', '"']) { written.inside() } else { written.text }
}
