//! Prints the model as a person would write it.

use tightlr_tables::grammar::Associativity;

use crate::model::{
    Alternative, Atom, Comments, Declaration, Grammar, Item, Level, Module, Part, Repeat, Rule,
    Token, TokenType,
};
use crate::rust;
use crate::source::is_unprintable;

const WIDTH: usize = 100;

pub fn module(module: &Module) -> String {
    let mut page = Page::default();
    for part in &module.parts {
        page.blank_line();
        match part {
            Part::Comment(lines) => page.comment(0, lines),
            Part::Rust(code) if code.trim().is_empty() => {}
            Part::Rust(code) => page.line(0, code.trim_end()),
            Part::Grammar(grammar) => page.grammar(grammar),
        }
    }
    page.text.trim_end().to_owned() + "\n"
}

/// The text so far. It always ends at the end of a line.
#[derive(Default)]
struct Page {
    text: String,
}

impl Page {
    fn grammar(&mut self, grammar: &Grammar) {
        match &grammar.token_type {
            TokenType::Existing(ty) => {
                self.lines(0, &grammar.outer_attributes);
                self.line(0, "tightlr::grammar! {");
                self.header(grammar);
                self.line(4, &format!("tokens {ty} {{"));
                grammar.tokens.iter().for_each(|token| self.entry(token));
                self.line(4, "}");
                self.declarations(&grammar.declarations);
            }
            TokenType::Derived { derives, header } => {
                let derives: String = derives.iter().map(|name| format!("{name}, ")).collect();
                self.line(0, &format!("#[derive({derives}tightlr::Grammar)]"));
                self.lines(0, &grammar.outer_attributes);
                self.line(0, "#[grammar(");
                self.header(grammar);
                self.declarations(&grammar.declarations);
                self.line(0, ")]");
                self.line(0, &format!("{header} {{"));
                grammar.tokens.iter().for_each(|token| self.variant(token));
            }
        }
        self.line(0, "}");
    }

    fn header(&mut self, grammar: &Grammar) {
        self.lines(4, &grammar.attributes);
        self.line(4, &format!("{};", grammar.header));
        self.blank_line();
    }

    fn entry(&mut self, token: &Token) {
        let spelling = token.spelling.iter().map(|text| format!(" = {}", rust::quoted(text)));
        let matches = token.matches.iter().map(|pattern| format!(" matches {pattern}"));
        let rest: String = spelling.chain(matches).collect();
        self.commented(8, &token.comments, &[], &format!("{}{rest},", variant(token)));
    }

    fn variant(&mut self, token: &Token) {
        let is_spelled = token.attributes.iter().any(|it| it.starts_with("#[token("));
        let spelling = token.spelling.iter().filter(|_| !is_spelled);
        let spelling = spelling.map(|text| format!("#[token({})]", rust::quoted(text)));
        let attributes: Vec<_> = token.attributes.iter().cloned().chain(spelling).collect();
        self.commented(4, &token.comments, &attributes, &format!("{},", variant(token)));
    }

    fn declarations(&mut self, declarations: &[Declaration]) {
        let mut previous = None;
        for declaration in declarations {
            if matches!(declaration, Declaration::Comment(lines) if lines.is_empty()) {
                continue;
            }
            match (previous.replace(declaration), declaration) {
                (Some(Declaration::Comment(_)), Declaration::Other(_)) => {}
                (Some(Declaration::Other(_)), Declaration::Other(_)) => {}
                (Some(Declaration::Level(_)), Declaration::Level(_)) => {}
                _ => self.blank_line(),
            }
            match declaration {
                Declaration::Comment(lines) => self.comment(4, lines),
                Declaration::Other(text) => self.line(4, text),
                Declaration::Level(level) => self.level(level),
                Declaration::Rule(rule) => self.rule(rule),
            }
        }
    }

    fn level(&mut self, level: &Level) {
        let keyword = match level.associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::NonAssoc => "nonassoc",
            Associativity::Unspecified => "precedence",
        };
        let words = [keyword.to_owned()].into_iter().chain(level.members.iter().map(atom));
        self.commented(4, &level.comments, &level.attributes, &(wrapped(words, 4, 8) + ";"));
    }

    fn rule(&mut self, rule: &Rule) {
        self.comment(4, &rule.comments.before);
        self.lines(4, &rule.attributes);
        if rule.inline {
            self.line(4, "#[inline]");
        }
        let mut head = rule.visibility.as_ref().map(|it| format!("{it} ")).unwrap_or_default();
        head += &rule.name;
        if !rule.parameters.is_empty() {
            head += &format!("<{}>", rule.parameters.join(", "));
        }
        if let Some(ty) = &rule.ty {
            head += &format!(": {ty}");
        }
        if let Some(line) = short_rule(&head, &rule.alternatives) {
            self.line(4, &line);
            let after = rule.alternatives.iter().flat_map(|it| &it.comments.after);
            return self
                .after(8, &rule.comments.after.iter().chain(after).cloned().collect::<Vec<_>>());
        }
        self.line(4, &format!("{head} ="));
        self.after(8, &rule.comments.after);
        // The macro refuses a `|` before the only alternative, which looks like yacc's empty one.
        let bar = if rule.alternatives.len() > 1 { "| " } else { "" };
        for (index, it) in rule.alternatives.iter().enumerate() {
            let end = if index + 1 == rule.alternatives.len() { ";" } else { "" };
            self.comment(8, &it.comments.before);
            self.line(8, &format!("{bar}{}{end}", alternative(it, 8 + bar.len())));
            self.after(12, &it.comments.after);
        }
    }

    fn commented(&mut self, indent: usize, comments: &Comments, attributes: &[String], text: &str) {
        // Below the line, a comment would seem to be about the next one.
        let fits =
            matches!(&comments.after[..], [only] if indent + text.len() + only.len() + 4 <= WIDTH);
        let (above, beside) = comments.after.split_at(if fits { 0 } else { comments.after.len() });
        self.comment(indent, &comments.before);
        self.comment(indent, above);
        self.lines(indent, attributes);
        self.line(indent, text);
        self.after(indent, beside);
    }

    /// Adds a comment to the end of the last line if it fits there, and otherwise below it.
    fn after(&mut self, indent: usize, lines: &[String]) {
        let used = last_line(self.text.trim_end()).len();
        match lines {
            [only] if used + " // ".len() + only.len() <= WIDTH => {
                self.text.pop();
                self.comment(1, lines);
            }
            _ => self.comment(indent, lines),
        }
    }

    fn comment(&mut self, indent: usize, lines: &[String]) {
        lines.iter().for_each(|line| self.line(indent, &comment_line(line)));
    }

    fn lines(&mut self, indent: usize, lines: &[String]) {
        lines.iter().for_each(|line| self.line(indent, line));
    }

    fn line(&mut self, indent: usize, text: &str) {
        self.text.extend([&" ".repeat(indent), text, "\n"]);
    }

    fn blank_line(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }
}

pub fn comment_line(text: &str) -> String {
    format!("// {text}").replace(is_unprintable, " ").trim_end().to_owned()
}

fn variant(token: &Token) -> String {
    let payload = token.payload.as_ref().map(|ty| format!("({ty})"));
    rust::identifier(&token.name) + &payload.unwrap_or_default()
}

/// The whole rule on one line, if it is simple enough to read that way.
fn short_rule(head: &str, alternatives: &[Alternative]) -> Option<String> {
    let is_simple = |it: &Alternative| {
        let is_bare = it.comments.after.is_empty() && it.action.is_none() && it.items.len() == 1;
        it.comments.before.is_empty() && (alternatives.len() == 1 || is_bare)
    };
    if !alternatives.iter().all(is_simple) {
        return None;
    }
    let line = format!("{head} = {};", choice(alternatives));
    (4 + line.len() <= WIDTH && !line.contains('\n')).then_some(line)
}

fn choice(alternatives: &[Alternative]) -> String {
    alternatives.iter().map(|it| alternative(it, 0)).collect::<Vec<_>>().join(" | ")
}

/// An alternative that starts at `column`.
fn alternative(alternative: &Alternative, column: usize) -> String {
    let mut words = alternative.attributes.clone();
    words.extend(alternative.prec.iter().map(|level| format!("#[prec({})]", atom(level))));
    if !alternative.prefer_shift.is_empty() {
        let tokens: Vec<_> = alternative.prefer_shift.iter().map(atom).collect();
        words.push(format!("#[prefer_shift({})]", tokens.join(", ")));
    }
    words.extend(alternative.items.iter().map(item));
    if alternative.action.is_none() && !alternative.items.is_empty() {
        return wrapped(words, column, 10);
    }
    let action = alternative.action.as_ref();
    words.push(match action.and_then(|action| action.span_name.as_ref()) {
        Some(name) => format!("=> |{name}|"),
        None => "=>".to_owned(),
    });
    let text = wrapped(words, column, 10);
    let used = last_line(&text).len() + if text.contains('\n') { 0 } else { column };
    let room = WIDTH.saturating_sub(used + " ;".len());
    format!("{text} {}", rust::block(action.map_or("", |action| &action.code), 8, room))
}

fn item(item: &Item) -> String {
    let span = item.span_name.as_ref().map(|name| format!("{name} @ ")).unwrap_or_default();
    let pattern = item.pattern.as_ref().map(|it| format!("{it}:")).unwrap_or_default();
    let repeat = match item.repeat {
        None => "",
        Some(Repeat::Optional) => "?",
        Some(Repeat::ZeroOrMore) => "*",
        Some(Repeat::OneOrMore) => "+",
    };
    format!("{span}{pattern}{}{repeat}", atom(&item.atom))
}

pub fn atom(atom: &Atom) -> String {
    match atom {
        Atom::Name(name) => name.clone(),
        Atom::Spelling(text) => rust::quoted(text),
        Atom::Instance(name, arguments) => {
            format!("{name}<{}>", arguments.iter().map(item).collect::<Vec<_>>().join(", "))
        }
        Atom::Group(alternatives) => format!("({})", choice(alternatives)),
        Atom::Block { ty, code } => {
            let ty = ty.as_ref().map(|ty| format!("<{ty}>")).unwrap_or_default();
            ty + &rust::block(code, 10, WIDTH - 20)
        }
    }
}

/// Joins words that start at `column`. Where they pass the margin, they go on at `indent`.
pub fn wrapped<W: AsRef<str>>(
    words: impl IntoIterator<Item = W>,
    mut column: usize,
    indent: usize,
) -> String {
    let mut text = String::new();
    for word in words {
        let word = word.as_ref();
        let width = word.find('\n').unwrap_or(word.len());
        if !text.is_empty() && column + 1 + width >= WIDTH {
            text += &format!("\n{:indent$}", "");
            column = indent;
        } else if !text.is_empty() {
            text.push(' ');
            column += 1;
        }
        text += word;
        column = if width < word.len() { last_line(word).len() } else { column + width };
    }
    text
}

fn last_line(text: &str) -> &str {
    text.rsplit('\n').next().unwrap_or(text)
}
