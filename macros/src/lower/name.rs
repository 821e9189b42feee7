//! Terms as the user would write them.

use proc_macro2::Span;
use tightlr_tables::TerminalId;

use super::term::{Branch, Term, TermId, Terms};
use crate::syntax::Reference;

/// A name is cut short at about this many bytes. The full name could be exponentially long.
const LONGEST: usize = 200;

impl Terms<'_> {
    /// A terminal's spelling in quotes, or else its name.
    pub fn terminal_name(&self, terminal: TerminalId) -> String {
        match self.scope.token(terminal) {
            Some(token) => token.to_string(),
            None if terminal == TerminalId::END => "$end".into(),
            None if terminal.index() < TerminalId::RESERVED => "error".into(),
            None => "placeholder".into(),
        }
    }

    /// A terminal as it can be pasted into the grammar, where a spelling must be of one token only.
    pub fn terminal_reference(&self, terminal: TerminalId) -> String {
        let is_shared = |text: &String| {
            let spelling = Reference::Spelling(text.clone(), Span::call_site());
            self.scope.meaning(&spelling, &[]).is_none()
        };
        match self.scope.token(terminal) {
            Some(token) if token.spellings.first().is_some_and(is_shared) => token.name.to_string(),
            _ => self.terminal_name(terminal),
        }
    }

    pub fn name(&self, term: TermId) -> String {
        let mut text = String::new();
        self.write(term, &mut text);
        text
    }

    fn write(&self, term: TermId, text: &mut String) {
        match self[term].term {
            Term::Terminal(terminal) => text.push_str(&self.terminal_name(terminal)),
            Term::Rule(index, ref arguments) => {
                self.write_instance(&self.scope.source.rules[index].name.text, arguments, text);
            }
            Term::Group(ref branches) if self.drops_a_value(branches) => {
                self.write_instance("drop", &branches[0].items, text);
            }
            Term::Group(ref branches) => {
                for (index, branch) in branches.iter().enumerate() {
                    text.push_str(if index == 0 { "(" } else { " | " });
                    if !self.write_all(&branch.items, " ", text) {
                        break;
                    }
                }
                text.push(')');
            }
            Term::Optional(item) => self.write_repeat(item, '?', text),
            Term::List { item, separator: None } => self.write_repeat(item, '+', text),
            Term::List { item, separator: Some(separator) } => {
                self.write_instance("separated1", &[item, separator], text);
            }
            Term::ListOrNothing { list, trailing } => match self[list].term {
                Term::List { item, separator: Some(separator) } => {
                    let name = if trailing.is_some() { "punctuated" } else { "separated" };
                    self.write_instance(name, &[item, separator], text);
                }
                Term::List { item, .. } => self.write_repeat(item, '*', text),
                _ => self.write(list, text),
            },
            Term::MidRule(_) => text.push_str("{…}"),
            Term::Broken => text.push('…'),
        }
    }

    /// Whether a group is what `drop<x>` becomes.
    fn drops_a_value(&self, branches: &[Branch]) -> bool {
        let [Branch { items, valued, .. }] = branches else { return false };
        valued.is_empty() && matches!(items[..], [item] if self[item].valued)
    }

    fn write_repeat(&self, item: TermId, repeat: char, text: &mut String) {
        let start = text.len();
        self.write(item, text);
        if text.ends_with(['?', '*', '+']) {
            text.insert(start, '(');
            text.push(')');
        }
        text.push(repeat);
    }

    fn write_instance(&self, name: &str, arguments: &[TermId], text: &mut String) {
        text.push_str(name);
        if !arguments.is_empty() {
            text.push('<');
            self.write_all(arguments, ", ", text);
            text.push('>');
        }
    }

    /// Tells whether there was room for them all.
    fn write_all(&self, terms: &[TermId], separator: &str, text: &mut String) -> bool {
        for (index, &term) in terms.iter().enumerate() {
            text.push_str(if index == 0 { "" } else { separator });
            if text.len() > LONGEST {
                text.push('…');
                return false;
            }
            self.write(term, text);
        }
        true
    }
}
