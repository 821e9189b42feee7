//! The parsers that LALRPOP generates, as thin wrappers around the new grammar.

use super::cfg;
use super::syntax::Header;
use super::terminals::Terminal;
use super::translate::{Entry, Input, Translation};
use crate::names::is_identifier;
use crate::rust;

/// The module that the wrappers share. A line between `// if name` and `// end` is kept if the
/// grammar has that property, and `// if !name` is the opposite. These sections do not nest.
const GLUE: &str = include_str!("glue.rs.in");

pub struct DropIn<'a> {
    pub input: &'a Input<'a>,
    pub made: &'a Translation,
    pub header: &'a Header,
    /// The names of the parser type and of the shared module.
    pub parser: &'a str,
    pub glue: &'a str,
    /// The name of the logos enum, if there is one.
    pub lexeme: Option<&'a str>,
    /// The name and the type of each argument of the new parser.
    pub arguments: &'a [(String, String)],
    /// Free names for the type of a lexer's item, for the type of the lexer, and for the lexer.
    pub generics: [String; 3],
}

impl DropIn<'_> {
    /// The struct for a public rule, and its methods.
    pub fn wrapper(&self, entry: &Entry) -> [String; 2] {
        let Input { text, settings, common, .. } = self.input;
        let rule = if is_identifier(&entry.rule.name) { &entry.rule.name } else { &entry.function };
        let (conditions, ty) = (cfg::conditions(&entry.rule, text), &entry.ty);
        let visibility = entry.rule.visibility.as_deref().unwrap_or_default();
        let derive = if settings.version.has_default() { "#[derive(Default)]" } else { "" };
        let declaration = format!(
            "/// Parses `{rule}`, with the interface that LALRPOP generates.
            {conditions}{derive}
            #[allow(dead_code, missing_debug_implementations, non_camel_case_types)]
            {visibility} struct {rule}Parser(());"
        );
        let (generics, parameters, predicates) = self.signature();
        let (error, body) = (common.applied("lalrpop_util::ParseError"), self.body(entry));
        let methods = format!(
            "{conditions}#[allow(dead_code, elided_lifetimes_in_paths, clippy::all)]
            impl {rule}Parser {{
                /// Makes the parser.
                {visibility} fn new() -> Self {{ Self(()) }}

                /// Parses the whole input.
                {visibility} fn parse<{generics}>(&self, {parameters})
                    -> Result<{ty}, {error}> where {predicates} {{ {body} }}
            }}"
        );
        [declaration, methods].map(|code| rust::items(&code))
    }

    /// The trait that LALRPOP's `parse` asks of a lexer's items, and its one implementation.
    pub fn to_triple(&self) -> [String; 2] {
        let bound = self.input.common.applied(&format!("{}::Lexed", self.glue));
        let (item, generics) = (&self.generics[0], self.header.generics.join(", "));
        let comma = if generics.is_empty() { "" } else { ", " };
        let predicates = self.header.predicates.as_deref().unwrap_or_default();
        let declaration = format!(
            "/// An item of the lexer, under the name that LALRPOP gives this trait.
            #[allow(dead_code, private_bounds, unreachable_pub)]
            pub trait __ToTriple<{generics}>: {bound} where {predicates} {{}}"
        );
        let implementation = format!(
            "impl<{generics}{comma}{item}: {bound}> __ToTriple<{generics}> for {item}
                where {predicates} {{}}"
        );
        [declaration, implementation].map(|code| rust::items(&code))
    }

    /// The generics, the parameters and the `where` clause of `parse`, in LALRPOP's order.
    fn signature(&self) -> (String, String, String) {
        let mut generics = self.header.generics.clone();
        let parameters = self.header.parameters.iter().map(|(name, ty)| format!("{name}: {ty}"));
        let mut parameters: Vec<_> = parameters.collect();
        let own = self.header.predicates.iter().map(|it| it.trim_end_matches(',').to_owned());
        let mut predicates: Vec<_> = own.collect();
        if self.lexeme.is_some() {
            generics.insert(0, "'input".into());
            parameters.push("input: &'input str".into());
        } else {
            let [item, lexer, variable] = &self.generics;
            generics.extend([item.clone(), lexer.clone()]);
            parameters.push(format!("{variable}: {lexer}"));
            let bound = self.input.common.applied(&format!("{}::Lexed", self.glue));
            predicates.extend([
                format!("{item}: {bound}"),
                format!("{lexer}: IntoIterator<Item = {item}>"),
            ]);
        }
        (generics.join(", "), parameters.join(", "), predicates.join(", "))
    }

    fn body(&self, entry: &Entry) -> String {
        let (glue, recoveries) = (self.glue, self.input.recoveries);
        let types = self.header.generics.iter().filter(|it| !it.starts_with('\''));
        let types = match Vec::from_iter(types.cloned()).join(", ") {
            types if types.is_empty() => types,
            types => format!("::<{types}>"),
        };
        let arguments =
            Vec::from_iter(self.arguments.iter().map(|(name, _)| name.as_str())).join(", ");
        let parser =
            format!("{}{types}::{}({arguments})", self.parser, rust::identifier(&entry.function));
        let tokens = match self.lexeme {
            Some(lexeme) => format!("{glue}::lex::<{lexeme}, _>(input), {glue}::numbered(input)"),
            None => format!("{glue}::triples({}), |token, _, _| token", self.generics[2]),
        };
        match self.made.recovers {
            true => format!(
                "let {recoveries} = &{glue}::Recoveries::new();
                {glue}::parse({parser}, {tokens}, {recoveries})"
            ),
            false => format!("{glue}::parse({parser}, {tokens})"),
        }
    }

    /// `numbering` has the terminal for each of LALRPOP's token numbers.
    pub fn glue(&self, numbering: &[Option<usize>]) -> String {
        let Input { terminals, settings, common, .. } = self.input;
        let has = |name: &str| match name {
            "lexer" => self.lexeme.is_some(),
            "triples" => self.lexeme.is_none() && common.location != "()",
            "tokens" => self.lexeme.is_none() && common.location == "()",
            "recovery" => self.made.recovers,
            _ => settings.can_fail,
        };
        let (mut code, mut is_kept) = (String::new(), true);
        for line in GLUE.lines() {
            match line.trim().strip_prefix("// if ") {
                Some(name) => is_kept = name.strip_prefix('!').map_or(has(name), |name| !has(name)),
                None if line.trim() == "// end" => is_kept = true,
                None if is_kept => code.extend([line, "\n"]),
                None => {}
            }
        }
        let numbered = numbering.iter().enumerate();
        let mut rows: Vec<_> = numbered
            .filter_map(|(number, index)| Some((&terminals.list[(*index)?], number)))
            .collect();
        if settings.version.sorts_expected() {
            rows.sort_by_key(|(terminal, _)| &terminal.key);
        }
        let row = |(terminal, number): &(&Terminal, usize)| {
            let key = terminal.key.to_string();
            let is_plain = key.contains('"') && !key.contains("\"#");
            let key = if is_plain { format!("r#\"{key}\"#") } else { rust::quoted(&key) };
            let number = self.lexeme.map(|_| format!(", {number}")).unwrap_or_default();
            format!("\n        ({}, {key}{number}),", rust::quoted(&terminal.name))
        };
        let error = if settings.can_fail { ", Error = ParseError<L, T, E>" } else { "" };
        code.replace("$glue", self.glue)
            .replace("$eof", settings.version.unrecognized_eof())
            .replace("$error", error)
            .replace("$terminals", &rows.iter().map(row).collect::<String>())
    }
}
