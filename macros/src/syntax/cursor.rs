//! A place in a list of token trees.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

use super::tree::Name;
use crate::diagnostic::{Diagnostic, Location};

pub type Parsed<T> = Result<T, Diagnostic>;

/// The token trees of a stream, without the invisible groups that `macro_rules!` leaves.
pub fn flattened(stream: TokenStream) -> Vec<TokenTree> {
    Trees::new(stream, Span::call_site()).trees
}

/// A group like `group`, with other contents.
pub fn refilled(group: &Group, stream: TokenStream) -> TokenTree {
    let mut refilled = Group::new(group.delimiter(), stream);
    refilled.set_span(group.span());
    refilled.into()
}

/// The [flattened] trees of one stream.
pub struct Trees {
    trees: Vec<TokenTree>,
    /// Each invisible group, and the range of its trees. They are in the order in which they open.
    fragments: Vec<(Group, Range<usize>)>,
    /// Where to point if there are no trees.
    outer: Span,
}

impl Trees {
    pub fn new(stream: TokenStream, outer: Span) -> Self {
        let (mut trees, mut fragments) = (Vec::new(), Vec::<(Group, Range<usize>)>::new());
        let mut open = vec![(stream.into_iter(), None)];
        while let Some((stream, fragment)) = open.last_mut() {
            match stream.next() {
                Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                    open.push((group.stream().into_iter(), Some(fragments.len())));
                    fragments.push((group, trees.len()..trees.len()));
                }
                Some(tree) => trees.push(tree),
                None => {
                    if let Some(index) = *fragment {
                        fragments[index].1.end = trees.len();
                    }
                    open.pop();
                }
            }
        }
        Self { trees, fragments, outer }
    }

    pub fn within(group: &Group) -> Self {
        Self::new(group.stream(), group.span())
    }

    pub fn cursor(&self) -> Cursor<'_> {
        Cursor { all: self, index: 0, rest: &self.trees, last: self.outer }
    }
}

#[derive(Clone, Copy)]
pub struct Cursor<'t> {
    all: &'t Trees,
    /// The index of the next tree.
    index: usize,
    rest: &'t [TokenTree],
    /// The span of the token that was taken last.
    pub last: Span,
}

impl<'t> Cursor<'t> {
    pub fn peek(&self) -> Option<&'t TokenTree> {
        self.rest.first()
    }

    pub fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    /// The span of the next token, or of the last if there is no other.
    pub fn span(&self) -> Span {
        self.peek().map_or(self.last, TokenTree::span)
    }

    /// From the next token to the end.
    pub fn location(&self) -> Location {
        Location::from(self.span()).to(self.rest.last().map_or(self.last, TokenTree::span))
    }

    /// A cursor that is `count` tokens further on.
    pub fn after(mut self, count: usize) -> Self {
        self.rest = self.rest.get(count..).unwrap_or_default();
        self.index += count;
        self
    }

    /// A cursor that sees only the next `count` tokens.
    pub fn within(self, count: usize) -> Self {
        Self { rest: &self.rest[..count.min(self.rest.len())], ..self }
    }

    /// A cursor that sees only what comes before `later`, a copy of it that has moved on.
    pub fn up_to(self, later: Self) -> Self {
        self.within(later.index - self.index)
    }

    pub fn take(&mut self) -> Option<&'t TokenTree> {
        let (first, rest) = self.rest.split_first()?;
        (self.index, self.rest, self.last) = (self.index + 1, rest, first.span());
        Some(first)
    }

    /// Whether this punctuation comes next, with no space in it.
    pub fn at(&self, text: &str) -> bool {
        let (mut text, mut rest) = (text.as_bytes(), self.rest);
        while let ([byte, more @ ..], [TokenTree::Punct(punct), after @ ..]) = (text, rest) {
            if punct.as_char() != *byte as char || more.is_empty() {
                return punct.as_char() == *byte as char;
            }
            if let Spacing::Alone = punct.spacing() {
                return false;
            }
            (text, rest) = (more, after);
        }
        false
    }

    /// Whether `=` comes next, and not `=>`.
    pub fn at_equals(&self) -> bool {
        self.at("=") && !self.at("=>")
    }

    /// Whether `:` comes next, and not `::`.
    pub fn at_colon(&self) -> bool {
        self.at(":") && !self.at("::")
    }

    pub fn at_name(&self) -> bool {
        matches!(self.rest, [TokenTree::Ident(_), ..])
    }

    pub fn at_literal(&self) -> bool {
        matches!(self.rest, [TokenTree::Literal(_), ..])
    }

    pub fn at_word(&self, word: &str) -> bool {
        matches!(self.rest, [TokenTree::Ident(ident), ..] if ident == word)
    }

    pub fn at_group(&self, delimiter: Delimiter) -> bool {
        matches!(self.rest, [TokenTree::Group(group), ..] if group.delimiter() == delimiter)
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.at(text);
        if found {
            *self = self.after(text.len() - 1);
            self.take();
        }
        found
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.at_word(word) && self.take().is_some()
    }

    pub fn eat_name(&mut self) -> Option<Name> {
        let Some(TokenTree::Ident(ident)) = self.peek() else { return None };
        self.take();
        Some(ident.clone().into())
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<&'t Group> {
        let Some(TokenTree::Group(group)) = self.peek() else { return None };
        if group.delimiter() != delimiter {
            return None;
        }
        self.take();
        Some(group)
    }

    /// Takes the fragment from `macro_rules!` that starts here, if the cursor can see all of it.
    pub fn eat_fragment(&mut self) -> Option<&'t Group> {
        let fragments = &self.all.fragments;
        let later = &fragments[fragments.partition_point(|(_, range)| range.start < self.index)..];
        let mut here = later.iter().take_while(|(_, range)| range.start == self.index);
        let (group, range) =
            here.find(|(_, range)| (1..=self.rest.len()).contains(&range.len()))?;
        *self = self.after(range.len() - 1);
        self.take();
        Some(group)
    }

    /// An error that says what should have come next.
    pub fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.peek() {
            None => return Diagnostic::new(self.last, format!("expected {what} after this")),
            Some(TokenTree::Group(group)) => match group.delimiter() {
                Delimiter::Brace => "{".into(),
                Delimiter::Bracket => "[".into(),
                _ => "(".into(),
            },
            Some(other) => other.to_string(),
        };
        Diagnostic::new(self.span(), format!("expected {what}, found `{found}`"))
    }

    pub fn name(&mut self, what: &str) -> Parsed<Name> {
        self.eat_name().ok_or_else(|| self.expected(what))
    }

    pub fn punctuation(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    pub fn end(&self, or_else: &str) -> Parsed<()> {
        if self.is_empty() { Ok(()) } else { Err(self.expected(or_else)) }
    }

    /// Takes the tokens before the first one for which `stop` is true.
    pub fn until(&mut self, mut stop: impl FnMut(&Self) -> bool) -> Self {
        let start = *self;
        while !stop(self) && self.take().is_some() {}
        start.up_to(*self)
    }

    /// The tokens before the first one for which `stop` is true, if there is one.
    pub fn before(mut self, stop: impl FnMut(&Self) -> bool) -> Option<Self> {
        Some(self.until(stop)).filter(|_| !self.is_empty())
    }

    /// Takes the tokens before a `;`, or before the first outside `<…>` for which `stop` is true.
    pub fn until_outside_angles(&mut self, stop: impl Fn(&Self) -> bool) -> Self {
        let (start, mut depth) = (*self, 0_usize);
        while !(self.is_empty() || self.at(";") || depth == 0 && stop(self)) {
            if self.eat("->") {
                continue;
            }
            depth = (depth + usize::from(self.at("<"))).saturating_sub(usize::from(self.at(">")));
            self.take();
        }
        start.up_to(*self)
    }

    /// Reads all that is left as a list with commas.
    pub fn commas<T>(mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.is_empty() {
            items.push(item(&mut self)?);
            if !self.is_empty() {
                self.punctuation(",")?;
            }
        }
        Ok(items)
    }

    pub fn stream(&self) -> TokenStream {
        self.rest.iter().cloned().collect()
    }
}
