//! pomelo's `Parser`, written over tightlr's.
//!
//! It owns the extra argument, and the actions borrow that. So the parse is suspended between
//! tokens.

use super::interface::{Interface, accessors, angled, arguments};
use crate::bnf::Bnf;
use crate::rust::{self, Header};

/// pomelo's limit on its stack, unless `%stack_size` gives another.
const STACK_SIZE: &str = "100";

const TAKE_STATE: &str =
    r#"let state = self.state.take().expect("Cannot call parse after failure");"#;

/// The struct and its methods.
pub fn text(interface: &Interface) -> String {
    let writer = Writer::new(interface);
    let Writer { grammar, value, extra, .. } = &writer;
    let (attributes, Header { head, parameters, where_clause }) = &interface.parser;
    let attributes: String = attributes.iter().map(|it| format!("{it}\n")).collect();
    let (generics, arguments) = (angled(parameters), angled(&arguments(parameters)));
    let counter = match interface.goes_on() {
        true => {
            "\n    /// How many tokens must fit before the next syntax error is reported.\n    quiet_for: u8,"
        }
        false => "",
    };
    let bodies = ["self.extra", "&self.extra", "&mut self.extra"].map(String::from);
    let accessors = interface.extra.iter().map(|ty| accessors(ty, &bodies));
    let methods = [writer.constructor(), writer.parse(), writer.end_of_input()];
    let methods: Vec<_> = methods.into_iter().chain(accessors).chain([writer.handlers()]).collect();
    let methods = methods.join("\n\n");
    format!(
        "/// A parser that takes one token at a time.
{attributes}{head}{generics}{where_clause} {{
    /// `None` once the parse has failed.
    state: Option<tightlr::Suspended<{grammar}, {value}>>,{counter}
    extra: {extra},
}}

impl{generics} Parser{arguments}{where_clause} {{
{methods}
}}"
    )
}

struct Writer<'a> {
    interface: &'a Interface<'a>,
    /// tightlr's parser type, with its generic arguments.
    grammar: String,
    /// The function of its entry point.
    entry: String,
    /// The type of the start symbol.
    value: &'a str,
    extra: &'a str,
    /// The depth limit.
    depth: String,
}

impl<'a> Writer<'a> {
    fn new(interface: &'a Interface<'a>) -> Self {
        let Interface { bnf, name, settings, .. } = interface;
        let mut all =
            arguments(&[interface.token.1.parameters.clone(), interface.own_parameters()].concat());
        all.sort_by_key(|name| !name.starts_with('\''));
        let start = &bnf[bnf.starts[0].0];
        let size = settings.value("stack_size").unwrap_or(STACK_SIZE.into());
        Self {
            interface,
            grammar: format!("{name}{}", angled(&all)),
            entry: format!("{name}::{}", rust::identifier(&start.name)),
            value: start.ty.as_deref().unwrap_or("()"),
            extra: interface.extra.as_deref().unwrap_or("()"),
            depth: size.split(' ').next().filter(|&it| it != "0").unwrap_or("usize::MAX").into(),
        }
    }

    /// The expression for the parser that goes on from `state`.
    fn resumed(&self) -> String {
        let argument = if self.interface.extra.is_some() { "&mut self.extra" } else { "" };
        format!("{}({argument}).resume(state)", self.entry)
    }

    fn constructor(&self) -> String {
        let Self { entry, depth, extra, .. } = self;
        let (parameter, argument, field) = match self.interface.extra {
            Some(_) => (format!("mut extra: {extra}"), "&mut extra", "extra"),
            None => (String::new(), "", "extra: ()"),
        };
        let counter = if self.interface.goes_on() { " quiet_for: 0," } else { "" };
        format!(
            "    pub fn new({parameter}) -> Self {{
        let state = {entry}({argument}).max_depth({depth}).suspend();
        Self {{ state: Some(state),{counter} {field} }}
    }}"
        )
    }

    fn parse(&self) -> String {
        let (token, error, resumed) =
            (self.interface.token_type(), &self.interface.error, self.resumed());
        let mut report = "Self::syntax_error(error.into_token(), &mut self.extra)?;".to_owned();
        if self.interface.expected_token().is_some() {
            report =
                "let expected = error.expected().filter(|it| !it.is_end()).map(ExpectedToken::new);
Self::syntax_error(error.into_token(), expected, &mut self.extra)?;"
                    .to_owned();
        }
        let indented = |width| report.replace('\n', &format!("\n{:width$}", ""));
        let rest = match self.interface.goes_on() {
            true => format!(
                "let result = parser.push(token);
        let state = parser.suspend();
        match result {{
            Ok(()) => self.quiet_for = self.quiet_for.saturating_sub(1),
            Err(error) if error.kind() == tightlr::ErrorKind::UnexpectedToken => {{
                if core::mem::replace(&mut self.quiet_for, 3) == 0 {{
                    {}
                }}
            }}
            Err(error) => return Err(self.failure(error)),
        }}
        self.state = Some(state);
        Ok(())",
                indented(20)
            ),
            false => format!(
                r#"let Err(mut error) = parser.push(token) else {{
            self.state = Some(parser.suspend());
            return Ok(());
        }};
        if error.token().is_some() {{
            // Unlike `push`, `parse` runs the default reductions first, and their actions can fail.
            error = parser.parse(error.into_token()).err().expect("the token does not fit");
        }}
        if error.token().is_none() {{
            return Err(self.failure(error));
        }}
        {}
        Err(Self::parse_fail(&mut self.extra))"#,
                indented(8)
            ),
        };
        format!(
            "    pub fn parse(&mut self, token: {token}) -> core::result::Result<(), {error}> {{
        {TAKE_STATE}
        let mut parser = {resumed};
        {rest}
    }}"
        )
    }

    fn end_of_input(&self) -> String {
        let (Self { value, extra, .. }, error, resumed) =
            (self, &self.interface.error, self.resumed());
        let token = self.interface.token_type();
        let (output, result) = match self.interface.extra {
            Some(_) => (format!("({value}, {extra})"), "(value, self.extra)"),
            None => ((*value).to_owned(), "value"),
        };
        format!(
            "    pub fn end_of_input(mut self) -> core::result::Result<{output}, {error}> {{
        {TAKE_STATE}
        let value = {resumed}.parse(None::<{token}>);
        let value = value.map_err(|error| self.failure(error))?;
        Ok({result})
    }}"
        )
    }

    /// The code of `%syntax_error`, `%parse_fail` and `%stack_overflow`, and the choice among them.
    fn handlers(&self) -> String {
        let (Self { grammar, extra, .. }, token) = (self, self.interface.token_type());
        let Interface { settings, bnf, error, .. } = self.interface;
        let block = |name, default| {
            rust::block(settings.text(name).map_or(default, |it| it.inside()), 4, 0)
        };
        let overflow =
            if self.depth == "usize::MAX" { "unreachable!()" } else { "Default::default()" };
        let overflow = block("stack_overflow", overflow);
        let failure = block("parse_fail", "Default::default()");
        let syntax_error = block("syntax_error", "Err(Default::default())");
        let value = bnf[Bnf::ERROR].ty.as_deref().unwrap_or("()");
        let expected = match self.interface.expected_token() {
            Some(_) => {
                format!("\n        mut expected: impl Iterator<Item = Expected{token}> + Clone,")
            }
            None => String::new(),
        };
        format!(
            "    fn failure(&mut self, error: tightlr::Error<{grammar}>) -> {error} {{
        match (error.kind(), error.into_action_error()) {{
            (_, Some(error)) => error,
            (tightlr::ErrorKind::TooDeep, _) => Self::stack_overflow(None, &mut self.extra),
            _ => Self::parse_fail(&mut self.extra),
        }}
    }}

    fn syntax_error(
        token: Option<{token}>,{expected}
        extra: &mut {extra},
    ) -> core::result::Result<{value}, {error}> {syntax_error}

    fn parse_fail(extra: &mut {extra}) -> {error} {failure}

    fn stack_overflow(token: Option<{token}>, extra: &mut {extra}) -> {error} {overflow}"
        )
    }
}
