//! The code around the grammar, which lets the crate call it as it called lrpar's module.

use std::collections::HashMap;

use super::grammar::File;
use super::reader::Numbered;
use super::settings::Settings;
use crate::bnf::{Bnf, Names};
use crate::model::{Declaration, Grammar, TokenType};
use crate::{limits, rust};

/// The names that the module adds. None of them is a word of the source's code.
pub struct OwnNames {
    pub lexer: String,
    pub to_span: String,
    pub token_value: String,
    grammar: String,
    lexer_types: String,
    lexeme: String,
    token_id: String,
    token: String,
    error: String,
    tokens: String,
}

pub struct Interface<'a> {
    pub settings: &'a Settings,
    pub names: OwnNames,
    has_values: bool,
    /// Whether the source's own code imports a `Lexeme`.
    imports_lexeme: bool,
}

impl<'a> Interface<'a> {
    pub fn new(settings: &'a Settings, file: &File) -> Self {
        let actions =
            file.rules.iter().flat_map(|rule| &rule.alternatives).filter_map(|it| it.action);
        let types = file.rules.iter().filter_map(|rule| rule.ty);
        let lines = file.directives.iter().flat_map(|it| it.arguments.iter().copied());
        let lines = lines.filter(|it| !it.text.starts_with(['\'', '"']));
        let pieces = actions.clone().chain(types.clone()).chain(lines).chain(file.programs);
        let mut names = Names::avoiding(&pieces.map(|it| it.text).collect::<Vec<_>>().join("\n"));
        let mut locals = Names::avoiding(&actions.map(|it| it.text).collect::<Vec<_>>().join("\n"));
        if let Some((parameter, _)) = &settings.parameter {
            locals.claim(parameter);
        }
        let names = OwnNames {
            lexer: locals.fresh("lexer"),
            to_span: names.fresh("to_span"),
            token_value: names.fresh("TokenValue"),
            grammar: names.fresh("Grammar"),
            lexer_types: names.fresh("LexerTypes"),
            lexeme: names.fresh("LexemeT"),
            token_id: names.fresh("StorageT"),
            token: names.fresh("NumberedLexeme"),
            error: names.fresh("ParseError"),
            tokens: names.fresh("TOKENS"),
        };
        let is_typed = types.count() > 0 || settings.action_type.is_some();
        let has_values = is_typed && !settings.ignores_actions;
        let programs = rust::one_line(file.programs.map_or("", |it| &it.text["%%".len()..]));
        let mut imports = programs.split("use ").skip(1).filter_map(|rest| rest.split(';').next());
        let imports_lexeme = imports.any(|it| !Names::avoiding(it).claim("Lexeme"));
        Self { settings, names, has_values, imports_lexeme }
    }

    /// lrpar clones its parameter for each action, and an argument in tightlr must be `Copy`. So
    /// any parameter but a reference is lent to the parser, and cloned where it is used.
    pub fn cloned_parameter(&self) -> Option<&str> {
        let (name, ty) = self.settings.parameter.as_ref()?;
        (!ty.starts_with('&')).then_some(name)
    }

    fn generics(&self) -> String {
        let own = self.settings.generics.iter().map(|list| format!(", {list}"));
        format!("<'lexer, 'input: 'lexer{}>", own.collect::<String>())
    }

    /// The parameters of the parser or of `parse`. `lend` goes before the type of a cloned one.
    fn parameters(&self, lend: &str) -> String {
        let OwnNames { lexer, lexer_types, .. } = &self.names;
        let lend = if self.cloned_parameter().is_some() { lend } else { "" };
        let own =
            self.settings.parameter.iter().map(|(name, ty)| format!("\n    {name}: {lend}{ty},"));
        let own: String = own.collect();
        format!(
            "(\n    {lexer}: &'lexer dyn lrpar::NonStreamingLexer<'input, {lexer_types}>,{own}\n)"
        )
    }

    /// Adds the `parser` line, and all that depends on the ids of the tokens.
    pub fn complete(&self, grammar: &mut Grammar, bnf: &Bnf, numbered: &[Numbered]) {
        let OwnNames { grammar: name, token, lexeme, .. } = &self.names;
        let parameters = self.parameters("&").replace('\n', "\n    ");
        grammar.header = format!("parser {name}{}{parameters}", self.generics());
        grammar.token_type = TokenType::Existing(token.clone());
        let mut items = bnf.productions.iter().flat_map(|production| &production.items);
        if items.any(|item| item.pattern.as_ref().is_some_and(|it| it.starts_with("mut "))) {
            grammar.attributes.insert(0, "#[allow(unused_mut)]".into());
        }

        let ids: HashMap<_, _> =
            numbered.iter().enumerate().map(|(id, it)| (it.token, id)).collect();
        for (token, symbol) in grammar.tokens.iter_mut().zip(&bnf.tokens) {
            token.matches = Some(match (ids.get(symbol), &token.payload) {
                (Some(id), Some(_)) => format!("({id}, lexeme) => {{ Ok(lexeme) }}"),
                (Some(id), None) => format!("({id}, _)"),
                // It has only a precedence, so the lexer has no id for it.
                (None, _) => "_ if false".to_owned(),
            });
        }
        let mut lines = Vec::new();
        for (id, it) in numbered.iter().enumerate() {
            let name = &bnf[it.token].name;
            let is_label = |text: &&String| {
                !text.trim().is_empty()
                    && text.len() <= limits::NAME_BYTES
                    && !text.contains(char::is_control)
            };
            if let Some(label) = it.label.as_ref().filter(is_label) {
                lines.push(format!("label {} = {name};", rust::quoted(label)));
            }
            if bnf[it.token].ty.is_some() && !it.avoids_insertion && !self.settings.stops_at_errors
            {
                let value = format!("Err({lexeme}::new_faulty({id}, span.start, 0))");
                lines.push(format!("placeholder {name} => |span| {{ {value} }};"));
            }
        }
        grammar.declarations.splice(..0, lines.into_iter().map(Declaration::Other));
    }

    pub fn types(&self) -> String {
        let OwnNames { lexer_types, lexeme, token_id, token, token_value, .. } = &self.names;
        let chosen = self.settings.lexer_types();
        let import = match self.imports_lexeme {
            true => "#[allow(unused_imports)]\nuse lrpar::Lexeme as _;",
            false => "use lrpar::Lexeme;",
        };
        format!(
            "{import}

type {lexer_types} = {chosen};
type {token_id} = <{lexer_types} as lrpar::LexerTypes>::StorageT;
type {lexeme} = <{lexer_types} as lrpar::LexerTypes>::LexemeT;

/// A lexeme with the id of its token.
type {token} = ({token_id}, {lexeme});

/// The value of a token. It is an `Err` if error repair inserted the token.
#[allow(dead_code)]
type {token_value} = std::result::Result<{lexeme}, {lexeme}>;"
        )
    }

    pub fn functions(&self, bnf: &Bnf, numbered: &[Numbered]) -> String {
        let OwnNames { to_span, token_id, error, lexer_types, tokens, .. } = &self.names;
        let entry = |(id, it): (usize, &Numbered)| {
            let label = it.label.as_ref().unwrap_or(&it.name);
            format!("    ({}, {id}, {}),\n", rust::quoted(&it.name), rust::quoted(label))
        };
        let entries: String = numbered.iter().enumerate().map(entry).collect();
        let parse = self.parse(bnf);
        format!(
            r#"{parse}

fn {to_span}(range: &std::ops::Range<usize>) -> cfgrammar::Span {{
    cfgrammar::Span::new(range.start, range.end)
}}

/// An error of the lexer, or a syntax error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct {error} {{
    /// Where it is in the input.
    pub span: cfgrammar::Span,
    /// What is wrong.
    pub message: String,
}}

#[allow(dead_code)]
impl {error} {{
    /// The message with its line and column.
    pub fn pp<'a>(
        &self,
        lexer: &dyn lrpar::NonStreamingLexer<{lexer_types}>,
        _: &dyn Fn(cfgrammar::TIdx<{token_id}>) -> Option<&'a str>,
    ) -> String {{
        let ((line, column), _) = lexer.line_col(self.span);
        format!("Error at line {{line}} column {{column}}: {{self}}")
    }}
}}

impl std::fmt::Display for {error} {{
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {{
        f.write_str(&self.message)
    }}
}}

impl std::error::Error for {error} {{}}

/// For each token: its name in the lexer, the id that the lexer gives it, and its name in messages.
pub const {tokens}: &[(&str, {token_id}, &str)] = &[
{entries}];

/// The name of a token in messages.
#[allow(dead_code)]
pub fn token_epp<'a>(token: cfgrammar::TIdx<{token_id}>) -> Option<&'a str> {{
    {tokens}.get(usize::from(token)).map(|&(_, _, name)| name)
}}"#
        )
    }

    fn parse(&self, bnf: &Bnf) -> String {
        let OwnNames { grammar, lexer, to_span, error, .. } = &self.names;
        let start = &bnf[bnf.starts[0].0];
        let (entry, ty) = (rust::identifier(&start.name), start.ty.as_deref().unwrap_or("()"));
        let (generics, parameters) = (self.generics(), self.parameters(""));
        let lend = if self.cloned_parameter().is_some() { "&" } else { "" };
        let argument: String =
            self.settings.parameter.iter().map(|(name, _)| format!(", {lend}{name}")).collect();
        let types = self.settings.generics.iter().flat_map(|list| rust::generic_arguments(list));
        let types: Vec<_> = types.filter(|name| !name.starts_with('\'')).collect();
        let types =
            if types.is_empty() { String::new() } else { format!("::<{}>", types.join(", ")) };
        let run = match self.settings.stops_at_errors {
            true => {
                "match parser.parse(tokens) {
        Ok(value) => (Some(value), Vec::new()),
        Err(error) => (None, vec![error]),
    }"
            }
            false => "parser.parse_repairing(tokens)",
        };
        let (returned, none, value, given) = match self.has_values {
            true => (
                format!("(Option<{ty}>, Vec<{error}>)"),
                "(None, vec![error])",
                "value",
                "(value, errors.collect())",
            ),
            false => (format!("Vec<{error}>"), "vec![error]", "_", "errors.collect()"),
        };
        format!(
            "/// Parses all that the lexer gives.
#[allow(dead_code)]
pub fn parse{generics}{parameters} -> {returned} {{
    let parser = {grammar}{types}::{entry}({lexer}{argument});
    let mut tokens = Vec::new();
    for lexeme in {lexer}.iter() {{
        match lexeme {{
            Ok(it) => tokens.push(((it.tok_id(), it), it.span().start()..it.span().end())),
            Err(error) => {{
                let span = lrpar::LexError::span(&error);
                let error = {error} {{ span, message: error.to_string() }};
                return {none};
            }}
        }}
    }}
    let ({value}, errors) = {run};
    let errors = errors.iter().map(|error| {error} {{
        span: {to_span}(&error.span()),
        message: error.to_string(),
    }});
    {given}
}}"
        )
    }
}
