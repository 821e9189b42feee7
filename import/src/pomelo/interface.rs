//! The code around the grammar, which lets the crate call it as it called pomelo's module.

use super::settings::Settings;
use crate::bnf::{Bnf, Names};
use crate::model::{Declaration, Grammar, TokenType};
use crate::notes::{Note, Notes};
use crate::rust::{self, Header};

/// pomelo's limit on its stack, unless `%stack_size` gives another.
const STACK_SIZE: &str = "100";

pub struct Interface<'a> {
    settings: &'a Settings<'a>,
    bnf: &'a Bnf,
    /// The name of tightlr's parser type.
    name: String,
    token: (Vec<String>, Header),
    parser: (Vec<String>, Header),
    extra: Option<String>,
    error: String,
}

impl<'a> Interface<'a> {
    pub fn new(settings: &'a Settings<'a>, bnf: &'a Bnf, text: &str) -> Self {
        let token = settings.item("token").unwrap_or((Vec::new(), Header::new("pub enum Token")));
        let implied = Header { head: "pub struct Parser".into(), ..token.1.clone() };
        Self {
            settings,
            bnf,
            name: Names::avoiding(text).fresh("Grammar"),
            parser: settings.item("parser").unwrap_or((Vec::new(), implied)),
            token,
            extra: settings.value("extra_argument").filter(|ty| ty != "()"),
            error: settings.value("error").unwrap_or("()".into()),
        }
    }

    /// The generic parameters that the parser has beyond those of the token.
    fn own_parameters(&self) -> Vec<String> {
        let shared = arguments(&self.token.1.parameters);
        let is_own =
            |it: &&String| !rust::generic_arguments(it).iter().any(|name| shared.contains(name));
        self.parser.1.parameters.iter().filter(is_own).cloned().collect()
    }

    pub fn complete(&self, grammar: &mut Grammar) {
        let (attributes, token) = &self.token;
        let header = format!("{}{}{}", token.head, angled(&token.parameters), token.where_clause);
        grammar.token_type = TokenType::Derived { derives: Vec::new(), header };
        grammar.outer_attributes = attributes.clone();
        let argument =
            self.extra.as_ref().map(|ty| format!("(extra: &mut {ty})")).unwrap_or_default();
        let (name, own, clause) =
            (&self.name, angled(&self.own_parameters()), &self.parser.1.where_clause);
        grammar.header = format!("parser {name}{own}{argument}{clause}");
        grammar.declarations.insert(0, Declaration::Other(format!("type Error = {};", self.error)));
    }

    pub fn report(&self, notes: &mut Notes) {
        let handler = self.settings.text("syntax_error");
        let goes_on = handler.filter(|code| has_word(code.text, "Ok"));
        let mut productions = self.bnf.productions.iter();
        let recovering =
            productions.find(|it| it.items.iter().any(|item| item.symbol == Bnf::ERROR));
        match (recovering, goes_on) {
            (Some(rule), _) => {
                let message = "the module's `Parser` does not use `error` rules";
                let help = "tightlr recovers only when it is given all tokens at once: call the \
                            entry point's `parse_recovering`";
                let note = if goes_on.is_some() { Note::error } else { Note::warning };
                notes.add(note(rule.span.clone(), message).help(help));
            }
            (None, Some(code)) => {
                let message = "after a syntax error, the module can go on differently";
                let help = "both drop the token, but pomelo may have reduced a rule because of it";
                notes.add(Note::warning(code.span(), message).help(help));
            }
            (None, None) => {}
        }
        if let Some(code) = handler.filter(|code| has_word(code.text, "expected")) {
            let message =
                "`expected` has exactly the tokens that can come next, in tightlr's order";
            notes.add(Note::warning(code.span(), message));
        }
        if let Some(code) =
            self.settings.text("stack_overflow").filter(|it| has_word(it.text, "token"))
        {
            notes.add(Note::warning(code.span(), "in the module, `token` is always `None` here"));
        }
        if let Some(size) =
            self.settings.text("stack_size").filter(|it| it.text.trim().contains(' '))
        {
            let note = Note::warning(size.span(), "the module keeps its stack on the heap");
            notes.add(note.help("for a parser without an allocator, see `Parser::fixed`"));
        }
    }

    pub fn items(&self) -> String {
        let items = [self.extra_token(), Some(self.parser_type()), self.expected_token()];
        items.into_iter().flatten().collect::<Vec<_>>().join("\n\n")
    }

    fn token_type(&self) -> String {
        format!("Token{}", angled(&arguments(&self.token.1.parameters)))
    }

    fn parser_type(&self) -> String {
        let (attributes, Header { head, parameters, where_clause }) = &self.parser;
        let attributes: String = attributes.iter().map(|it| format!("{it}\n")).collect();
        let (generics, own_arguments) = (angled(parameters), angled(&arguments(parameters)));
        let mut all = arguments(&[self.token.1.parameters.clone(), self.own_parameters()].concat());
        all.sort_by_key(|name| !name.starts_with('\''));
        let (name, error, token) = (&self.name, &self.error, self.token_type());
        let grammar = format!("{name}{}", angled(&all));
        let start = &self.bnf[self.bnf.starts[0].0];
        let value = start.ty.as_deref().unwrap_or("()");
        let entry = format!("{name}::{}", rust::identifier(&start.name));

        let size = self.settings.value("stack_size").unwrap_or(STACK_SIZE.into());
        let size = size.split(' ').next().filter(|&it| it != "0").unwrap_or("usize::MAX");
        let overflow = if size == "usize::MAX" { "unreachable!()" } else { "Default::default()" };
        let block = |name, default| {
            rust::block(self.settings.text(name).map_or(default, |code| code.inside()), 4, 0)
        };
        let (overflow, failure) =
            (block("stack_overflow", overflow), block("parse_fail", "Default::default()"));
        let syntax_error = block("syntax_error", "Err(Default::default())");
        let error_value = self.bnf[Bnf::ERROR].ty.as_deref().unwrap_or("()");

        let extra = self.extra.as_deref().unwrap_or("()");
        let or_empty = |text| if self.extra.is_some() { text } else { "" };
        let (lent, held) = (or_empty("&mut extra"), or_empty("&mut self.extra"));
        let (parameter, field) = match &self.extra {
            Some(_) => (format!("mut extra: {extra}"), "extra"),
            None => (String::new(), "extra: ()"),
        };
        let (output, result) = match &self.extra {
            Some(_) => (format!("({value}, {extra})"), "(value, self.extra)"),
            None => (value.to_owned(), "value"),
        };
        let accessors = self.extra.as_ref().map(|ty| {
            accessors(ty, &["self.extra", "&self.extra", "&mut self.extra"].map(String::from))
        });
        let accessors = accessors.map(|text| format!("\n\n{text}")).unwrap_or_default();
        let (expected, expected_parameter, expected_argument) = match self.expected_token() {
            Some(_) => (
                "\n                let expected = error.expected().filter(|it| !it.is_end()).map(ExpectedToken::new);".to_owned(),
                format!("\n        mut expected: impl Iterator<Item = Expected{token}> + Clone,"),
                ", expected",
            ),
            None => Default::default(),
        };
        format!(
            r#"/// A parser that takes one token at a time.
{attributes}{head}{generics}{where_clause} {{
    /// `None` once the parse has failed.
    state: Option<tightlr::Suspended<{grammar}, {value}>>,
    /// How many tokens must fit before the next syntax error is reported.
    quiet_for: u8,
    extra: {extra},
}}

impl{generics} Parser{own_arguments}{where_clause} {{
    pub fn new({parameter}) -> Self {{
        let state = {entry}({lent}).max_depth({size}).suspend();
        Self {{ state: Some(state), quiet_for: 0, {field} }}
    }}

    pub fn parse(&mut self, token: {token}) -> core::result::Result<(), {error}> {{
        let state = self.state.take().expect("Cannot call parse after failure");
        let mut parser = {entry}({held}).resume(state);
        let result = parser.push(token);
        let state = parser.suspend();
        match result {{
            Ok(()) => self.quiet_for = self.quiet_for.saturating_sub(1),
            Err(error) if error.kind() == tightlr::ErrorKind::UnexpectedToken => {{{expected}
                if core::mem::replace(&mut self.quiet_for, 3) == 0 {{
                    Self::syntax_error(error.into_token(){expected_argument}, &mut self.extra)?;
                }}
            }}
            Err(error) => return Err(self.failure(error)),
        }}
        self.state = Some(state);
        Ok(())
    }}

    pub fn end_of_input(mut self) -> core::result::Result<{output}, {error}> {{
        let state = self.state.take().expect("Cannot call parse after failure");
        let value = {entry}({held}).resume(state).finish();
        let value = value.map_err(|error| self.failure(error))?;
        Ok({result})
    }}{accessors}

    fn failure(&mut self, error: tightlr::Error<{grammar}>) -> {error} {{
        match (error.kind(), error.into_action_error()) {{
            (_, Some(error)) => error,
            (tightlr::ErrorKind::TooDeep, _) => Self::stack_overflow(None, &mut self.extra),
            _ => Self::parse_fail(&mut self.extra),
        }}
    }}

    fn syntax_error(
        token: Option<{token}>,{expected_parameter}
        extra: &mut {extra},
    ) -> core::result::Result<{error_value}, {error}> {syntax_error}

    fn parse_fail(extra: &mut {extra}) -> {error} {failure}

    fn stack_overflow(token: Option<{token}>, extra: &mut {extra}) -> {error} {overflow}
}}"#
        )
    }

    /// The methods that `%extra_token` gives the token.
    fn extra_token(&self) -> Option<String> {
        let ty = self.settings.value("extra_token")?;
        let pattern = |&token: &crate::bnf::SymbolId| {
            let fields =
                if self.bnf[token].ty.as_ref() == Some(&ty) { "extra" } else { "(extra, _)" };
            format!("Self::{}({fields})", rust::identifier(&self.bnf[token].name))
        };
        let patterns: Vec<_> = self.bnf.tokens.iter().map(pattern).collect();
        let body = format!(
            "match self {{\n            {} => extra,\n        }}",
            patterns.join("\n            | ")
        );
        let methods = accessors(&ty, &[body.clone(), body.clone(), body]);
        Some(format!("{} {{\n{methods}\n}}", self.token_impl("")))
    }

    /// What `%syntax_error` finds in `expected`.
    fn expected_token(&self) -> Option<String> {
        self.settings.text("syntax_error").filter(|code| has_word(code.text, "expected"))?;
        let Header { parameters, where_clause, .. } = &self.token.1;
        let bare =
            self.bnf.tokens.iter().map(|&token| &self.bnf[token]).filter(|it| it.ty.is_none());
        let arm = |name: &str| {
            format!("            {name:?} => Some(Token::{}),\n", rust::identifier(name))
        };
        let arms: String = bare.map(|token| arm(&token.name)).collect();
        let (generics, token, implementation) =
            (angled(parameters), self.token_type(), self.token_impl("Expected"));
        Some(format!(
            "struct ExpectedToken{generics}{where_clause} {{
    name: &'static str,
    /// The token, if it has no value.
    token: Option<{token}>,
}}

{implementation} {{
    fn new(terminal: tightlr::Terminal) -> Self {{
        let token = match terminal.name() {{
{arms}            _ => None,
        }};
        Self {{ name: terminal.name(), token }}
    }}
}}"
        ))
    }

    /// The start of an `impl` for the type whose name is `Token` after `prefix`.
    fn token_impl(&self, prefix: &str) -> String {
        let Header { parameters, where_clause, .. } = &self.token.1;
        format!("impl{} {prefix}{}{where_clause}", angled(parameters), self.token_type())
    }
}

/// The methods `into_extra`, `extra` and `extra_mut`, with these bodies.
fn accessors(ty: &str, [owned, shared, unique]: &[String; 3]) -> String {
    format!(
        "    pub fn into_extra(self) -> {ty} {{
        {owned}
    }}

    pub fn extra(&self) -> &{ty} {{
        {shared}
    }}

    pub fn extra_mut(&mut self) -> &mut {ty} {{
        {unique}
    }}"
    )
}

fn arguments(parameters: &[String]) -> Vec<String> {
    rust::generic_arguments(&parameters.join(", "))
}

fn angled(list: &[String]) -> String {
    if list.is_empty() { String::new() } else { format!("<{}>", list.join(", ")) }
}

fn has_word(code: &str, word: &str) -> bool {
    rust::pieces(code).any(|(_, span)| code[span] == *word)
}
