//! The parts of the module: the imports, the grammar with its header and tokens, and the wrappers.

use super::alternative::Settings;
use super::drop_in::DropIn;
use super::lexer::Lexer;
use super::remarks::Remarks;
use super::rules::BUILT_IN;
use super::syntax::{File, Key, Rule};
use super::terminals::Terminals;
use super::translate::{Input, Translation};
use super::types::Common;
use super::version::{self, Version};
use super::{check, conditions, empty, external, head};
use crate::model::{Comments, Declaration, Grammar, Part, TokenType};
use crate::names::{Names, words};
use crate::notes::Note;
use crate::print::comment_line;
use crate::source::Source;

/// Where a part goes in the module.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Slot {
    /// The comments and imports at the top, by their number. They have no conditions.
    Head(usize),
    TokenImport,
    Grammar,
    /// An item for a public rule, by the rule's offset and the item's number.
    Wrapper(usize, usize),
    Glue,
    End,
}

pub struct Job<'a> {
    pub source: &'a Source,
    pub drop_in: bool,
    /// The release of LALRPOP, if the file is in a crate that uses it.
    pub version: Option<Version>,
    /// Whether the crate's own code names LALRPOP's trait `__ToTriple`.
    pub names_to_triple: bool,
}

/// A translated grammar, and what its header and tokens are made from.
struct Context<'a> {
    job: &'a Job<'a>,
    file: &'a File,
    input: &'a Input<'a>,
    lexer: Option<&'a Lexer>,
    /// The terminals of the `extern` block, in their order and with repetitions.
    keys: &'a [Key],
    made: &'a Translation,
    /// Whether the module has the wrappers.
    drop_in: bool,
}

impl Job<'_> {
    /// Converts a file that has no `#[cfg]` left.
    pub fn parts(&self, mut file: File, notes: &mut Vec<Note>) -> Result<Vec<(Slot, Part)>, Note> {
        check::check(&file)?;
        let conversions = file.externs.iter().flat_map(|block| &block.conversions);
        let keys: Vec<_> = conversions.map(|it| it.terminal.clone()).collect();
        file.externs.iter_mut().for_each(|it| external::merge_repeated(&mut it.conversions, notes));
        let (text, version) = (&self.source.text, self.version.unwrap_or(Version::LATEST));
        let declared =
            file.rules.iter().flat_map(|rule| rule.parameters.iter().chain([&rule.name]));
        let mut names = Names::new(declared.map(String::as_str).chain(BUILT_IN));
        let (mut rules, mut unused) =
            conditions::specialise(std::mem::take(&mut file.rules), &mut names)?;
        let (lexer, terminals) = match (file.token_type(), file.externs.first()) {
            (Some(ty), Some(block)) => {
                (None, external::terminals(ty, &block.conversions, &mut names)?)
            }
            _ => {
                let lexer = Lexer::new(file.matches.first(), &rules, version, notes)?;
                let terminals = lexer.terminals(&mut names);
                (Some(lexer), terminals)
            }
        };
        // This follows the lexer, which also has the tokens of alternatives that match no input.
        let empty = empty::remove(&mut rules, text);
        let location =
            if lexer.is_some() { Some("usize") } else { file.associated_type("Location") };
        let common = Common {
            location: location.unwrap_or("()").into(),
            token: file.token_type().unwrap_or("Token<'input>").into(),
            error: file.associated_type("Error").unwrap_or("&'static str").into(),
            vector: if version::is_no_std(&self.source.path) { "alloc::vec::Vec" } else { "Vec" },
        };
        let mut rust_names = Names::new(words(text));
        let recoveries = &rust_names.fresh("recoveries");
        let mut actions = rules.iter().flat_map(|it| &it.alternatives).flat_map(|it| &it.action);
        let arguments = file.header.parameters.iter().map(|(name, _)| name.as_str());
        let settings = &Settings {
            version,
            can_fail: actions.any(|action| action.is_fallible),
            is_location_usize: common.location == "usize",
            arguments: arguments.chain([recoveries.as_str()]).collect(),
            gap: names.fresh("gap"),
        };
        let (rules, terminals, common, names) = (&rules[..], &terminals, &common, &names);
        let input = &Input { text, rules, terminals, common, settings, names, recoveries };
        let made = &input.translate()?;
        let drop_in = self.drop_in || made.usage.recovery;
        let context = Context {
            job: self,
            file: &file,
            keys: &keys,
            input,
            lexer: lexer.as_ref(),
            made,
            drop_in,
        };
        let Self { source: Source { path, .. }, drop_in, version, .. } = *self;
        Remarks { path, file: &file, version, drop_in, made, unused: &unused, empty: &empty }
            .add_to(notes);
        unused.extend(empty);
        unused.sort_by_key(|rule| rule.span.start);
        unused.dedup_by_key(|rule| rule.span.start);
        context.parts(&unused, &mut rust_names, notes)
    }
}

impl Context<'_> {
    fn parts(
        &self,
        unused: &[Rule],
        names: &mut Names,
        notes: &mut Vec<Note>,
    ) -> Result<Vec<(Slot, Part)>, Note> {
        let Self { file, input, made, .. } = *self;
        let (allows, head) = head::head(file, input.text, input.common.vector != "Vec", notes);
        let mut parts: Vec<_> = (0..).map(Slot::Head).zip(head).collect();
        let actions = input.rules.iter().flat_map(|it| &it.alternatives).flat_map(|it| &it.action);
        let in_actions =
            |word| actions.clone().any(|action| words(&action.code).any(|it| it == word));

        // In LALRPOP's errors, and for the rest of the crate, `Token` is a type of lalrpop_util.
        let lexeme = self.lexer.map(|_| {
            let is_needed = self.drop_in || input.settings.can_fail || !names.claim("Token");
            let import = "#[allow(unused_imports)]\npub(crate) use lalrpop_util::lexer::Token;";
            parts.extend(is_needed.then(|| (Slot::TokenImport, Part::Rust(import.into()))));
            if is_needed { names.fresh("Lexeme") } else { "Token".into() }
        });
        let (parser, glue) = (names.fresh("Grammar"), names.fresh("glue"));
        let mut arguments = file.header.parameters.clone();
        arguments.extend(
            (lexeme.is_some() && in_actions("input"))
                .then(|| ("input".into(), "&'input str".into())),
        );
        let recoveries = format!("&{}", input.common.applied(&format!("{glue}::Recoveries")));
        arguments.extend(made.usage.recovery.then(|| (input.recoveries.to_owned(), recoveries)));

        let mut grammar = made.grammar.clone();
        let own_lifetime = self.add_tokens(&mut grammar, lexeme.as_deref())?;
        grammar.header = self.header(&parser, own_lifetime, &arguments);
        grammar.attributes.splice(..0, self.attributes(allows));
        self.add_declarations(&mut grammar, unused);
        parts.push((Slot::Grammar, Part::Grammar(grammar.into())));

        if self.drop_in {
            let numbering = match self.lexer {
                Some(lexer) => lexer.numbering(input.terminals),
                None => self.keys.iter().map(|key| input.terminals.index(key)).collect(),
            };
            let (header, lexeme, arguments) = (&file.header, lexeme.as_deref(), &arguments[..]);
            let generics = [names.fresh("Lexed"), names.fresh("Tokens"), names.fresh("tokens")];
            let drop_in = DropIn {
                input,
                made,
                header,
                parser: &parser,
                glue: &glue,
                lexeme,
                arguments,
                generics,
            };
            for entry in &made.entries {
                let slots = (0..).map(|number| Slot::Wrapper(entry.rule.span.start, number));
                parts.extend(slots.zip(drop_in.wrapper(entry).map(Part::Rust)));
            }
            if self.job.names_to_triple && lexeme.is_none() {
                parts.extend(drop_in.to_triple().map(|it| (Slot::Glue, Part::Rust(it))));
            }
            parts.push((Slot::Glue, Part::Rust(drop_in.glue(&numbering))));
        }
        parts.push((Slot::End, Part::Comment(file.last_comments.clone())));
        Ok(parts)
    }

    /// Returns whether the parser must declare `'input`, because the enum of tokens does not.
    fn add_tokens(&self, grammar: &mut Grammar, lexeme: Option<&str>) -> Result<bool, Note> {
        let (terminals, used): (&Terminals, _) = (self.input.terminals, &self.made.usage.terminals);
        let (Some(lexer), Some(name)) = (self.lexer, lexeme) else {
            let ty = &self.input.common.token;
            let conversions = self.file.externs.iter().flat_map(|block| &block.conversions);
            let tokens = conversions.zip(&terminals.list).zip(used);
            let tokens =
                tokens.map(|((it, terminal), &is_used)| external::token(ty, it, terminal, is_used));
            (grammar.tokens, grammar.token_type) =
                (tokens.collect::<Result<_, _>>()?, TokenType::Existing(ty.clone()));
            return Ok(false);
        };
        let borrows = used.contains(&true);
        grammar.tokens = lexer.tokens(terminals, |index| used[index]);
        grammar.token_type = TokenType::Derived {
            derives: ["Clone", "Copy", "Debug", "PartialEq", "logos::Logos"]
                .map(str::to_owned)
                .into(),
            header: format!("pub(crate) enum {name}{}", if borrows { "<'input>" } else { "" }),
        };
        let is_camel = |name: &str| !name.contains('_') && name.starts_with(char::is_uppercase);
        if !terminals
            .list
            .iter()
            .all(|it| is_camel(&it.name) && it.name.contains(char::is_lowercase))
        {
            grammar
                .outer_attributes
                .push("#[allow(non_camel_case_types, clippy::upper_case_acronyms)]".into());
        }
        let comments = self.file.matches.iter().flat_map(|block| lines(&block.comments));
        grammar.outer_attributes.extend(comments.chain(&lexer.comments).map(|it| comment_line(it)));
        grammar.outer_attributes.extend(lexer.skips());
        Ok(!borrows)
    }

    fn header(&self, parser: &str, own_lifetime: bool, arguments: &[(String, String)]) -> String {
        let header = &self.file.header;
        let lifetime = own_lifetime.then(|| "'input".to_owned());
        let generics: Vec<_> =
            lifetime.into_iter().chain(header.generics.iter().cloned()).collect();
        let mut line =
            format!("{}parser {parser}", if self.job.drop_in { "" } else { "pub(crate) " });
        if !generics.is_empty() {
            line += &format!("<{}>", generics.join(", "));
        }
        let arguments: Vec<_> =
            arguments.iter().map(|(name, ty)| format!("{name}: {ty}")).collect();
        match arguments.join(", ") {
            all if all.is_empty() => {}
            all if line.len() + all.len() < 90 => line += &format!("({all})"),
            _ => line += &format!("(\n        {},\n    )", arguments.join(",\n        ")),
        }
        line + &header.predicates.as_ref().map(|it| format!(" where {it}")).unwrap_or_default()
    }

    fn attributes(&self, allows: Vec<String>) -> Vec<String> {
        let Translation { needs, recovers, has_empty_production, .. } = self.made;
        let mut attributes: Vec<_> =
            lines(&self.file.header.comments).map(|it| comment_line(it)).collect();
        attributes.extend(allows);
        // LALRPOP allows them in a grammar with parameters, and the built-in lexer's input is one.
        let has_parameters = self.lexer.is_some() || !self.file.header.parameters.is_empty();
        attributes.extend(has_parameters.then(|| "#[allow(unused_variables)]".into()));
        attributes.extend(self.drop_in.then(|| "#[narrow_expected]".into()));
        attributes.extend(recovers.then(|| "#[recovery(nested)]".into()));
        let has_empty_spans = needs.locations && (needs.empty_spans || *has_empty_production);
        // Through an argument, an action can tell the lexer something. LALRPOP is a token ahead then.
        let can_reach_lexer = self.lexer.is_none() && has_parameters;
        attributes.extend(
            (has_empty_spans || can_reach_lexer || *recovers).then(|| "#[read_ahead]".into()),
        );
        attributes
    }

    fn add_declarations(&self, grammar: &mut Grammar, unused: &[Rule]) {
        let Input { common, settings, text, .. } = self.input;
        let comments: Vec<_> =
            self.file.externs.iter().flat_map(|it| lines(&it.comments)).cloned().collect();
        let mut all =
            Vec::from_iter((!comments.is_empty()).then_some(Declaration::Comment(comments)));
        if !settings.is_location_usize && (common.location != "()" || self.drop_in) {
            all.push(Declaration::Other(format!("type Location = {};", common.location)));
        }
        let error = common.applied("lalrpop_util::ParseError");
        all.extend(settings.can_fail.then(|| Declaration::Other(format!("type Error = {error};"))));

        let as_comment = |rule: &Rule| {
            let source = text[rule.span.clone()].lines().map(str::to_owned);
            let after =
                rule.alternatives.last().into_iter().flat_map(|it| it.comments.after.clone());
            Declaration::Comment(
                rule.comments.before.iter().cloned().chain(source).chain(after).collect(),
            )
        };
        let mut unused = unused.iter().peekable();
        for declaration in grammar.declarations.drain(..) {
            let start =
                if let Declaration::Rule(rule) = &declaration { rule.span.start } else { 0 };
            all.extend(
                std::iter::from_fn(|| unused.next_if(|it| it.span.start < start)).map(as_comment),
            );
            all.push(declaration);
        }
        grammar.declarations = all.into_iter().chain(unused.map(as_comment)).collect();
    }
}

fn lines(comments: &Comments) -> impl Iterator<Item = &String> {
    comments.before.iter().chain(&comments.after)
}
