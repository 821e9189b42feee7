//! The grammar as it was written: its precedence lines, its soft keywords, and a railroad diagram of
//! each rule.

use railroad::{
    Choice, Comment, Diagram, Empty, Link, MultiChoice, Node, NonTerminal, Optional,
    Repeat as Loop, Sequence, SimpleEnd, SimpleStart, Stack, Terminal,
};

use super::{escaped, folded};
use crate::check::{BuiltIn, Meaning, Scope};
use crate::syntax::{Alternative, Atom, AtomKind, Reference, Repeat, Rule, Source};
use crate::words::joined;

/// An alternative that would be wider than this many pixels goes on in another row.
const WIDTH: i64 = 860;

/// More alternatives than this are set in columns, if they are narrow enough.
const HEIGHT: usize = 12;

/// About the pixels that the rails of a column take.
const GUTTER: i64 = 40;

type Track = Box<dyn Node>;

pub fn precedence(source: &Source) -> String {
    if source.levels.is_empty() {
        return String::new();
    }
    let mut html = String::from("<p>Later lines bind tighter.</p>\n<dl class=\"card\">\n");
    for level in &source.levels {
        let members = escaped(&joined(&level.members, " "));
        html += &format!("<dt>{}<dd><b>{members}</b>\n", level.keyword);
    }
    html + "</dl>\n"
}

pub fn fallbacks(source: &Source) -> String {
    if source.fallbacks.is_empty() {
        return String::new();
    }
    let mut html = String::from(
        "<p>Where one of these keywords cannot come next, it is read as the token at the start of its line.</p>\n\
         <dl class=\"card\">\n",
    );
    for line in &source.fallbacks {
        let [target, keywords] = [line.target.to_string(), joined(&line.keywords, " ")];
        html += &format!("<dt>{}<dd><b>{}</b>\n", escaped(&target), escaped(&keywords));
    }
    html + "</dl>\n"
}

pub fn diagrams(scope: &Scope) -> String {
    let rules = &scope.source.rules;
    let mut names: Vec<_> = rules.iter().map(|rule| &rule.name.text).collect();
    names.sort();
    let links = names.iter().map(|name| format!("<a href=\"#rule-{name}\">{name}</a>"));
    let mut html = format!("<div class=\"index\">{}</div>\n", folded(links.collect(), "rule"));
    for rule in rules {
        let tracks: Vec<Track> = vec![
            Box::new(SimpleStart),
            Drawing { scope, rule }.choice(&rule.alternatives),
            Box::new(SimpleEnd),
        ];
        let mut diagram = Diagram::new(Sequence::new(tracks));
        // Without a width of its own, a browser stretches it across the page.
        let width = diagram.width();
        diagram.attr("width".into()).or_insert(width.to_string());
        let tags = [(rule.visibility.is_some(), "entry point"), (rule.inline, "inline")];
        let tags = tags.iter().filter(|(holds, _)| *holds).map(|(_, tag)| format!(" <i>{tag}</i>"));
        html += &format!(
            "<article id=\"rule-{}\">\n<h3>{}{}</h3>\n<figure>{diagram}</figure>\n</article>\n",
            rule.name,
            escaped(&rule.head()),
            joined(tags, ""),
        );
    }
    html
}

struct Drawing<'a> {
    scope: &'a Scope<'a>,
    rule: &'a Rule,
}

impl Drawing<'_> {
    fn choice(&self, alternatives: &[Alternative]) -> Track {
        let mut tracks: Vec<_> = alternatives.iter().map(|it| self.sequence(it)).collect();
        if tracks.len() == 1 {
            return tracks.remove(0);
        }
        let widest = tracks.iter().map(Node::width).max().unwrap_or(0);
        let columns = tracks.len().div_ceil(HEIGHT).min((WIDTH / (widest + GUTTER)) as usize);
        if columns <= 1 {
            return Box::new(Choice::new(tracks));
        }
        let (height, mut tracks) = (tracks.len().div_ceil(columns), tracks.into_iter());
        let column = |_| tracks.by_ref().take(height).collect();
        Box::new(MultiChoice::new((0..columns).map(column).collect()))
    }

    fn sequence(&self, alternative: &Alternative) -> Track {
        let (mut rows, mut row, mut width) = (Vec::new(), Vec::new(), 0);
        for item in &alternative.items {
            let track = self.atom(&item.atom);
            let own = track.width();
            if width > 0 && width + own > WIDTH {
                rows.push(Sequence::new(std::mem::take(&mut row)));
                width = 0;
            }
            width += own;
            row.push(track);
        }
        match (rows.is_empty(), row.is_empty()) {
            (true, true) => Box::new(Empty),
            (true, false) => Box::new(Sequence::new(row)),
            (false, _) => {
                Box::new(Stack::new(rows.into_iter().chain([Sequence::new(row)]).collect()))
            }
        }
    }

    fn atom(&self, atom: &Atom) -> Track {
        match &atom.kind {
            AtomKind::Group(alternatives) => self.choice(alternatives),
            AtomKind::Repeat(item, Repeat::Optional) => Box::new(Optional::new(self.atom(item))),
            AtomKind::Repeat(item, Repeat::Plus) => Box::new(Loop::new(self.atom(item), Empty)),
            AtomKind::Repeat(item, Repeat::Star) => {
                Box::new(Optional::new(Loop::new(self.atom(item), Empty)))
            }
            AtomKind::Instance(_, arguments) => match (self.meaning(atom), &arguments[..]) {
                (Some(Meaning::BuiltIn(kind)), [item, separator]) => {
                    self.list(kind, item, separator)
                }
                (Some(Meaning::BuiltIn(BuiltIn::Drop)), [item]) => self.atom(item),
                _ => self.station(atom),
            },
            AtomKind::Symbol(_) => self.station(atom),
            AtomKind::MidRule(_) => Box::new(Comment::new(atom.to_string())),
        }
    }

    fn list(&self, kind: BuiltIn, item: &Atom, separator: &Atom) -> Track {
        let items = Box::new(Loop::new(self.atom(item), self.atom(separator)));
        match kind {
            BuiltIn::Separated1 | BuiltIn::Drop => items,
            BuiltIn::Separated => Box::new(Optional::new(items)),
            BuiltIn::Punctuated => {
                // If they were drawn twice, lists within separators would double the diagram at
                // each level.
                let tracks: Vec<Track> =
                    vec![items, Box::new(Optional::new(self.station(separator)))];
                Box::new(Optional::new(Sequence::new(tracks)))
            }
        }
    }

    /// One box, with the atom as it was written.
    fn station(&self, atom: &Atom) -> Track {
        let label = atom.to_string();
        match self.meaning(atom) {
            Some(Meaning::Terminal(_)) => Box::new(Terminal::new(label)),
            Some(Meaning::Rule(index)) => {
                let target = format!("#rule-{}", self.scope.source.rules[index].name);
                Box::new(Link::new(NonTerminal::new(label), target))
            }
            _ => Box::new(NonTerminal::new(label)),
        }
    }

    fn meaning(&self, atom: &Atom) -> Option<Meaning> {
        let meaning = |reference| self.scope.meaning(reference, &self.rule.parameters);
        match &atom.kind {
            AtomKind::Symbol(reference) => meaning(reference),
            AtomKind::Instance(name, _) => meaning(&Reference::Name(name.clone())),
            AtomKind::Group(_) | AtomKind::Repeat(..) | AtomKind::MidRule(_) => None,
        }
    }
}
