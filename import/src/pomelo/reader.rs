//! The declarations and rules of a pomelo grammar.

use super::grammar::{Entry, Item, Rule};
use super::settings::Settings;
use crate::bnf::{self, Bnf, Dialect, Kind, Names, SymbolId};
use crate::comments::Unclaimed;
use crate::model::{Action, Part};
use crate::notes::Note;
use crate::rust::{self, Kind as Piece};
use crate::scanner::Text;
use crate::source::Span;

pub struct Reader<'a> {
    pub bnf: Bnf,
    pub settings: Settings<'a>,
    /// The code of `%include`, and the comments on the settings.
    pub parts: Vec<Part>,
    comments: Unclaimed<'a>,
}

impl<'a> Reader<'a> {
    pub fn new(comments: Unclaimed<'a>) -> Self {
        let mut bnf = Bnf::new(Dialect::Pomelo);
        bnf.alias("error", Bnf::ERROR);
        Self { bnf, settings: Settings::default(), parts: Vec::new(), comments }
    }

    pub fn read(&mut self, entries: &[(Span, Entry<'a>)]) -> Result<(), Note> {
        // A class has the name of a token, and can be used before it is declared.
        for (_, entry) in entries {
            if let Entry::List(Text { text: "token_class", .. }, names) = entry
                && let Some(class) = names.first()
            {
                let class = self.bnf.symbol(class.text, class.text, class.span());
                self.bnf[class].kind = Kind::Class(Vec::new());
            }
        }
        let mut rules = Vec::new();
        for (span, entry) in entries {
            match entry {
                Entry::Rule(rule) => rules.push((self.rule(span, rule)?, rule)),
                Entry::List(name, tokens) => {
                    self.bnf.lemon_list(span, *name, tokens, &mut self.comments)?
                }
                Entry::Type(attributes, name, ty) => self.declare(span, attributes, *name, *ty)?,
                Entry::Setting(name, attributes, value) => {
                    let comments = self.comments.around(span);
                    let mut lines = [comments.before, comments.after].concat();
                    // The setting has no line of its own in the module, so its comment names it.
                    if !lines.is_empty() && name.text != "include" {
                        lines.insert(0, format!("About `%{}`:", name.text));
                    }
                    self.parts.push(Part::Comment(lines));
                    match value.filter(|_| name.text == "include") {
                        Some(code) => self.parts.push(Part::Rust(rust::reindent(code.inside(), 0))),
                        None => self.settings.add(*name, attributes, *value)?,
                    }
                }
            }
        }
        self.bnf.closing_comment = self.comments.rest();
        if let Some(start) = self.settings.text("start_symbol") {
            let symbol = self.bnf.lemon_symbol(Text { text: start.text.trim(), ..start })?;
            self.bnf.starts.push((symbol, start.span()));
        }
        self.bnf.check_size()?;
        self.complete_types()?;
        for (index, rule) in rules {
            self.bind(index, rule);
        }
        self.bnf.imply_precedence();
        Ok(())
    }

    fn declare(
        &mut self,
        span: &Span,
        attributes: &[Text],
        name: Text,
        ty: Option<Text>,
    ) -> Result<(), Note> {
        let symbol = self.bnf.lemon_symbol(name)?;
        self.bnf.add_comments(symbol, self.comments.around(span));
        let symbol = &mut self.bnf[symbol];
        if symbol.ty.is_some() {
            return Err(Note::error(name.span(), format!("`{}` already has a type", name.text)));
        }
        symbol.ty = ty.map(Text::as_type).transpose()?;
        symbol.attributes = attributes.iter().map(|it| it.text.to_owned()).collect();
        // logos's `#[token("+")]` is also a spelling.
        let arguments = attributes.iter().find_map(|it| it.text.strip_prefix("#[token("));
        let literal = arguments
            .and_then(|it| Some(&it[..rust::piece(it).filter(|it| it.0 == Piece::String)?.1]));
        symbol.spelling =
            literal.and_then(|it| syn::parse_str::<syn::LitStr>(it).ok()).map(|it| it.value());
        Ok(())
    }

    /// Gives the index of the production.
    fn rule(&mut self, span: &Span, rule: &Rule) -> Result<usize, Note> {
        let symbol = self.bnf.lemon_rule(rule.name)?;
        let mut items = Vec::new();
        for Item { symbols, is_optional, .. } in &rule.items {
            // pomelo ignores a `?` after `A|B`.
            let is_optional = *is_optional && symbols.len() == 1;
            items.push(bnf::Item { is_optional, ..self.bnf.lemon_choice(symbols)?.into() });
        }
        let prec = rule.prec.map(|token| self.bnf.lemon_token(token)).transpose()?;
        let mut comments = self.comments.around(span);
        comments.before = self.bnf.comment_on_rule(symbol, comments.before);
        let production = self.bnf.add_production(symbol, span.clone());
        (production.items, production.comments) = (items, comments);
        (production.prec, production.shows_prec) = (prec, prec.is_some());
        Ok(production.order)
    }

    /// Applies `%extra_token` and `%default_type`, and gives a class the type of its tokens.
    fn complete_types(&mut self) -> Result<(), Note> {
        let ty = |name| self.settings.text(name).map(Text::as_type).transpose();
        let (extra, default) = (ty("extra_token")?, ty("default_type")?);
        let wildcard = self.bnf.wildcard.as_ref().map(|(wildcard, _)| wildcard.0);
        for (index, symbol) in self.bnf.symbols.iter_mut().enumerate() {
            symbol.ty = match (&symbol.kind, symbol.ty.take(), &extra) {
                _ if Some(index) == wildcard => None,
                (Kind::Token, Some(ty), Some(extra)) => Some(format!("({extra}, {ty})")),
                (Kind::Token, None, Some(extra)) => Some(extra.clone()),
                (Kind::Rule, ty, _) => ty.or(default.clone()).filter(|ty| ty != "()"),
                (_, ty, _) => ty.or(default.clone()),
            };
        }
        for class in (0..self.bnf.symbols.len()).map(SymbolId) {
            if let Kind::Class(members) = &self.bnf[class].kind {
                let first = members.first().and_then(|&it| self.bnf[it].ty.as_ref());
                let is_common = members.iter().all(|&it| self.bnf[it].ty.as_ref() == first);
                self.bnf[class].ty = first.filter(|_| is_common).cloned();
            }
        }
        Ok(())
    }

    /// Gives the production at `index` its patterns and its action.
    fn bind(&mut self, index: usize, rule: &Rule) {
        let code = rule.action.map(Text::inside).unwrap_or_default();
        let patterns = rule.items.iter().filter_map(|item| item.pattern).map(|it| it.text);
        let mut names = Names::avoiding(&patterns.chain([code]).collect::<Vec<_>>().join(" "));
        let mut prelude = String::new();
        for (at, written) in rule.items.iter().enumerate() {
            let mut item = self.bnf.productions[index].items[at].clone();
            let symbol = &self.bnf[item.symbol];
            let has_value = item.is_optional || symbol.ty.is_some();
            match written.pattern.map(Text::inside).map(str::trim) {
                None => {}
                Some(pattern) if symbol.kind == Kind::Error => {
                    let ty = symbol.ty.as_deref().unwrap_or("()");
                    prelude += &format!(
                        "\nlet {pattern}: {ty} = todo!(\"the value of `%syntax_error`\");"
                    );
                }
                Some(pattern) if !has_value => prelude += &format!("\nlet {pattern} = ();"),
                Some(pattern) if is_simple(pattern) => item.pattern = Some(rust::one_line(pattern)),
                Some(pattern) => {
                    let pattern =
                        if pattern.contains('|') { &format!("({pattern})") } else { pattern };
                    let name = names.fresh("value");
                    let end = if pattern.contains("//") { "\n" } else { "" };
                    prelude += &format!("\nlet {pattern}{end} = {name};");
                    item.pattern = Some(format!("mut {name}"));
                }
            }
            // pomelo makes a rule for `x?`. It is the same as tightlr's `x?` unless precedence
            // settles one of its conflicts.
            if item.is_optional
                && self.bnf.members(&item.symbol).iter().any(|&it| self.bnf[it].level.is_some())
            {
                (item.symbol, item.is_optional) = (self.bnf.optional_rule(item.symbol), false);
            }
            self.bnf.productions[index].items[at] = item;
        }
        let code = match prelude.is_empty() {
            true => code.to_owned(),
            false => format!("{prelude}\n{}", rust::reindent(code, 0)),
        };
        let is_bound = rule.items.iter().any(|item| item.pattern.is_some());
        let action =
            (rule.action.is_some() || is_bound).then_some(Action { span_name: None, code });
        self.bnf.productions[index].action = action;
    }
}

/// Whether tightlr takes `pattern` before an item: `x`, `mut x`, `_` or a tuple of those.
fn is_simple(pattern: &str) -> bool {
    let is_simple = |(kind, span): (Piece, Span)| match (kind, &pattern[span.clone()]) {
        (Piece::Space, _) | (_, "," | "mut") => true,
        (Piece::Word, word) => {
            !rust::is_keyword(word) && !pattern[span.end..].trim_start().starts_with('(')
        }
        (_, bracket) => matches!(bracket, "(" | ")"),
    };
    rust::pieces(pattern).all(is_simple) && pattern.matches('(').count() < 16
}
