//! The code around the grammar, which lets the crate call it as it called pomelo's module.

use super::settings::Settings;
use crate::bnf::{Bnf, Names};
use crate::model::{Declaration, Grammar, TokenType};
use crate::notes::{Note, Notes};
use crate::rust::{self, Header};

pub struct Interface<'a> {
    pub settings: &'a Settings<'a>,
    pub bnf: &'a Bnf,
    /// The name of tightlr's parser type.
    pub name: String,
    pub token: (Vec<String>, Header),
    pub parser: (Vec<String>, Header),
    pub extra: Option<String>,
    pub error: String,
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
    pub fn own_parameters(&self) -> Vec<String> {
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
        let goes_on = handler.filter(|_| self.goes_on());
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

    /// Whether the parse can go on after `%syntax_error`, as far as its code shows.
    pub fn goes_on(&self) -> bool {
        self.settings.text("syntax_error").is_some_and(|code| {
            has_word(code.text, "Ok") || !["Err", "panic"].iter().any(|it| has_word(code.text, it))
        })
    }

    pub fn token_type(&self) -> String {
        format!("Token{}", angled(&arguments(&self.token.1.parameters)))
    }

    /// The methods that `%extra_token` gives the token.
    pub fn extra_token(&self) -> Option<String> {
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
    pub fn expected_token(&self) -> Option<String> {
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
pub fn accessors(ty: &str, [owned, shared, unique]: &[String; 3]) -> String {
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

pub fn arguments(parameters: &[String]) -> Vec<String> {
    rust::generic_arguments(&parameters.join(", "))
}

pub fn angled(list: &[String]) -> String {
    if list.is_empty() { String::new() } else { format!("<{}>", list.join(", ")) }
}

fn has_word(code: &str, word: &str) -> bool {
    rust::pieces(code).any(|(_, span)| code[span] == *word)
}
