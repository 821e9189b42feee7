//! How lrpar is set up for a grammar. Part of that is in the file, and part in the crate's
//! `build.rs`.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::notes::{Note, Notes};
use crate::rust;
use crate::source::Span;
use crate::{limits, manifest};

#[derive(Default)]
pub struct Settings {
    /// The type that implements `lrpar::LexerTypes`, if `build.rs` shows it.
    lexer_types: Option<String>,
    /// Whether `RecoveryKind::None` is chosen.
    pub stops_at_errors: bool,
    /// Whether the grammar's kind is `NoAction` or `GenericParseTree`.
    pub ignores_actions: bool,
    wants_tree: bool,
    /// Whether the crate depends on a release of lrpar before 0.13, which has no `LexerTypes`.
    has_old_lrpar: bool,
    /// `%actiontype`
    pub action_type: Option<String>,
    /// The name and type in `%parse-param`.
    pub parameter: Option<(String, String)>,
    /// `%parse-generics`
    pub generics: Option<String>,
    header: Option<Span>,
}

impl Settings {
    /// Reads the `Cargo.toml` and `build.rs` of the crate that has the file at `path`.
    pub fn of_crate(path: &Path) -> Self {
        let minor = manifest::find(path, "Cargo.toml", |it| {
            let version = manifest::version(manifest::requirement(it, "lrpar")?);
            version.strip_prefix("0.")?.split('.').next()?.parse::<u64>().ok()
        });
        let mut settings =
            Self { has_old_lrpar: minor.is_some_and(|it| it < 13), ..Self::default() };
        let Some(script) = build_script(path).filter(|it| it.contains("CT")) else {
            return settings;
        };
        let script = rust::one_line(&script).replace(' ', "");
        let argument = |marker| {
            let (_, rest) = script.split_once(marker)?;
            Some(&rest[..rest.find(['>', ','])?])
        };
        let storage = argument("DefaultLexerTypes<");
        let custom = argument("CTParserBuilder::<").or(argument("CTLexerBuilder::<"));
        settings.lexer_types = match (storage, custom) {
            (Some(storage), _) => Some(format!("lrlex::DefaultLexerTypes<{storage}>")),
            (None, Some(custom)) if !custom.ends_with("DefaultLexerTypes") => None,
            (None, _) => Some(DEFAULT_LEXER_TYPES.to_owned()),
        };
        settings.choose(&script);
        settings
    }

    /// Reads the inside of `%grmtools { … }`.
    pub fn read_header(&mut self, header: &str, span: Span) {
        self.choose(&rust::one_line(header).replace(' ', ""));
        self.header = Some(span);
    }

    fn choose(&mut self, text: &str) {
        let text = text.to_lowercase();
        self.stops_at_errors |=
            text.contains("recoverykind::none") || text.contains("recoverer:none");
        // A script can build several grammars, so its kind counts only if it names no other.
        if !text.contains("kind::grmtools") && !text.contains("useraction") {
            self.wants_tree |= text.contains("genericparsetree");
            self.ignores_actions |= self.wants_tree || text.contains("noaction");
        }
    }

    pub fn lexer_types(&self) -> &str {
        self.lexer_types.as_deref().unwrap_or(DEFAULT_LEXER_TYPES)
    }

    pub fn report(&self, notes: &mut Notes) {
        if self.wants_tree {
            let message =
                "tightlr has no generic parse tree, so the module only recognises its input";
            notes.add(
                Note::error(self.header.clone(), message).help("write actions that build a tree"),
            );
        }
        if self.has_old_lrpar {
            let message = "the module needs lrpar 0.13 or later, and the crate has an older one";
            let help = "update grmtools first, and then convert the file again";
            notes.add(Note::warning(None, message).help(help));
        } else if self.lexer_types.is_none() {
            let message = format!(
                "no `build.rs` shows the lexer's types, so they are taken to be `{DEFAULT_LEXER_TYPES}`"
            );
            notes.add(
                Note::warning(None, message)
                    .help("if they are not, change the module's first `type`"),
            );
        }
        if !self.stops_at_errors {
            let message = "after a syntax error, tightlr may choose another repair than lrpar";
            let help = "it does not insert a token of `%avoid_insert` whose value is used; to let it, give the \
                        token a `placeholder`";
            notes.add(Note::warning(None, message).help(help));
        }
        let message =
            "the errors of `parse` are not lrpar's `LexParseError`, which only lrpar can make";
        let help = "`pp`, `Display` and `Debug` work as before; code that matches on an error must \
                    use its `span` and `message`";
        notes.add(Note::warning(None, message).help(help));
    }
}

const DEFAULT_LEXER_TYPES: &str = "lrlex::DefaultLexerTypes<u32>";

fn build_script(grammar: &Path) -> Option<String> {
    let grammar = grammar.canonicalize().ok()?;
    let root = grammar.ancestors().find(|folder| folder.join("Cargo.toml").is_file())?;
    let script = Some(root.join("build.rs")).filter(|it| it.is_file())?;
    let mut text = String::new();
    File::open(script).ok()?.take(limits::MAX_FILE_BYTES as u64).read_to_string(&mut text).ok()?;
    Some(text)
}
