//! What the directives of a Bison file mean.

use tightlr_tables::automaton::Algorithm;
use tightlr_tables::grammar::Associativity;

use super::grammar::{Argument, Directive};
use super::reader::{Reader, value};
use crate::bnf::{Bnf, SymbolId};

use crate::notes::Note;
use crate::scanner::Text;

/// The directives that affect only the generated code, separated by spaces.
const ABOUT_CODE: &str = "code debug defines destructor error-verbose file-prefix \
    fixed-output-files header ident initial-action language lex-param locations name-prefix \
    no-lines output param parse-param printer pure-parser require token-table union verbose yacc";

/// A symbol in a directive, with what is said about it there.
struct Declared<'a> {
    symbol: Text<'a>,
    tag: Option<Text<'a>>,
    number: Option<Text<'a>>,
    alias: Option<Text<'a>>,
}

impl Reader<'_> {
    pub fn declare_aliases(&mut self, directive: &Directive) -> Result<(), Note> {
        if !is_token_line(directive) {
            return Ok(());
        }
        for Declared { symbol, alias, .. } in declared(directive)? {
            let Some(alias) = alias.filter(|alias| self.bnf.find(alias.text).is_none()) else {
                continue;
            };
            let token = self.symbol(symbol)?;
            // A character keeps its own spelling. As in Bison, a name has only its first alias.
            if self.bnf[token].spelling.is_none() || symbol.text.starts_with('\'') {
                self.bnf[token].spelling.get_or_insert(value(alias)?);
                self.bnf.alias(alias.text, token);
            }
        }
        self.bnf[Bnf::ERROR].spelling = None;
        Ok(())
    }

    pub fn directive(&mut self, directive: &Directive) -> Result<(), Note> {
        // The comments at the top are about the file, and not about its first token.
        if self.preamble.is_empty() && self.bnf.levels.is_empty() && self.bnf.rules.is_empty() {
            self.preamble = self.comments.leading(directive.span.start);
        }
        let Directive { span, name, arguments } = directive;
        match &*name.text[1..].replace('_', "-") {
            _ if is_token_line(directive) => return self.token_line(directive),
            "left" | "<" => return self.level(directive, Associativity::Left),
            "right" | ">" => return self.level(directive, Associativity::Right),
            "nonassoc" | "binary" | "2" => return self.level(directive, Associativity::NonAssoc),
            "precedence" => return self.level(directive, Associativity::Unspecified),
            "type" | "nterm" => return self.type_line(directive),
            "start" => return self.starts(directive),
            "expect" => {
                return count(directive).map(|it| self.bnf.expected_conflicts.shift_reduce = it);
            }
            "expect-rr" => {
                return count(directive).map(|it| self.bnf.expected_conflicts.reduce_reduce = it);
            }
            "default-prec" => self.implies_precedence = true,
            "no-default-prec" => self.implies_precedence = false,
            "glr-parser" | "nondeterministic-parser" => self.bnf.glr = Some(span.clone()),
            "skeleton" if self.text[span.clone()].contains("glr") => {
                self.bnf.glr = Some(span.clone())
            }
            "skeleton" => {}
            "define" => self.define(arguments)?,
            word if ABOUT_CODE.split(' ').any(|known| known == word) => {}
            _ => {
                return Err(Note::error(
                    name.span(),
                    format!("Bison has no directive `{}`", name.text),
                ));
            }
        }
        self.keep_as_comment(span);
        Ok(())
    }

    fn token_line(&mut self, directive: &Directive) -> Result<(), Note> {
        for declared in declared(directive)? {
            let token = self.declare(&declared)?;
            self.bnf.token(token, declared.symbol.span())?;
            let last = declared.alias.or(declared.number).unwrap_or(declared.symbol);
            let comments = self.comments.around(&(declared.symbol.start..last.span().end));
            self.bnf.add_comments(token, comments);
        }
        Ok(())
    }

    fn level(&mut self, directive: &Directive, associativity: Associativity) -> Result<(), Note> {
        let mut members = Vec::new();
        for declared in declared(directive)? {
            members.push((self.declare(&declared)?, declared.symbol.span()));
        }
        self.bnf.add_level(associativity, members, self.comments.around(&directive.span))
    }

    /// `%type` and `%nterm`. Their comments are about types, so they go with the C code.
    fn type_line(&mut self, directive: &Directive) -> Result<(), Note> {
        for declared in declared(directive)? {
            let symbol = self.declare(&declared)?;
            if directive.name.text == "%nterm" {
                self.nonterminals.push((symbol, declared.symbol.span()));
            }
        }
        let comments = self.comments.around(&directive.span);
        if !comments.before.is_empty() || !comments.after.is_empty() {
            self.preamble.extend(comments.before);
            self.keep_as_comment(&directive.span);
            self.preamble.extend(comments.after);
        }
        Ok(())
    }

    fn starts(&mut self, directive: &Directive) -> Result<(), Note> {
        for Declared { symbol, .. } in declared(directive)? {
            let start = self.symbol(symbol)?;
            if self.starts.insert(start) {
                self.bnf.starts.push((start, symbol.span()));
            }
        }
        Ok(())
    }

    fn define(&mut self, arguments: &[Argument]) -> Result<(), Note> {
        use Argument::{Other, Symbol};
        if let [Symbol(Text { text: "lr.type", .. }), Symbol(value) | Other(value)] = arguments {
            self.bnf.algorithm = match value.text.trim_matches(['"', '{', '}', ' ']) {
                "lalr" => Algorithm::Lalr,
                "ielr" => Algorithm::Ielr,
                "canonical-lr" => Algorithm::Canonical,
                _ => {
                    let error = Note::error(value.span(), "tightlr does not have this `lr.type`");
                    return Err(error.help("use `lalr`, `ielr` or `canonical-lr`"));
                }
            };
        }
        Ok(())
    }

    /// Keeps the C type and the number of a symbol as a comment on it.
    fn declare(&mut self, declared: &Declared) -> Result<SymbolId, Note> {
        let symbol = self.symbol(declared.symbol)?;
        if declared.number.map(number).transpose()? == Some(0) {
            self.bnf.end = Some(symbol);
        }
        let facts: Vec<_> = declared.tag.iter().chain(&declared.number).map(|it| it.text).collect();
        let facts = facts.iter().flat_map(|it| it.split_whitespace()).collect::<Vec<_>>().join(" ");
        let after = &mut self.bnf[symbol].comments.after;
        if !facts.is_empty() && after.last() != Some(&facts) {
            after.push(facts);
        }
        Ok(symbol)
    }
}

fn is_token_line(directive: &Directive) -> bool {
    matches!(directive.name.text, "%token" | "%term" | "%0")
}

fn declared<'a>(directive: &Directive<'a>) -> Result<Vec<Declared<'a>>, Note> {
    let (mut list, mut tag) = (Vec::<Declared>::new(), None);
    for &argument in &directive.arguments {
        match (argument, list.last_mut()) {
            (Argument::Tag(text), _) => tag = Some(text.as_type().map(|_| text)?),
            (Argument::Number(text), Some(Declared { number: number @ None, .. })) => {
                *number = Some(text);
            }
            (Argument::Symbol(text), Some(Declared { alias: alias @ None, symbol, .. }))
                if is_token_line(directive)
                    && text.text.starts_with('"')
                    && !symbol.text.starts_with('"') =>
            {
                *alias = Some(text);
            }
            (Argument::Symbol(symbol), _) => {
                list.push(Declared { symbol, tag, number: None, alias: None })
            }
            (Argument::Number(text) | Argument::Other(text), _) => {
                let message = format!("expected a symbol in this `{}` line", directive.name.text);
                return Err(Note::error(text.span(), message));
            }
        }
    }
    Ok(list)
}

fn count(directive: &Directive) -> Result<usize, Note> {
    match directive.arguments[..] {
        [Argument::Number(text)] => number(text),
        _ => Err(Note::error(directive.span.clone(), "this directive takes one number")),
    }
}

fn number(written: Text) -> Result<usize, Note> {
    let hexadecimal = written.text.strip_prefix("0x").or(written.text.strip_prefix("0X"));
    let value =
        hexadecimal.map_or(written.text.parse(), |digits| usize::from_str_radix(digits, 16));
    value.map_err(|_| Note::error(written.span(), "this is not a number that Bison takes"))
}
