//! Hands tokens to syn, unless they nest so deeply that it would run out of stack.

use proc_macro2::{TokenStream, TokenTree};

use super::cursor::{Cursor, Parsed, Trees};
use crate::diagnostic::Diagnostic;
use crate::limits;

impl Cursor<'_> {
    /// All that is left, as a piece of Rust.
    pub fn rust<T: syn::parse::Parse>(&self, what: &str) -> Parsed<T> {
        self.check_nesting(what)?;
        self.parse(what, self.stream())
    }

    /// Parses `tokens`, which were made from all that is left.
    pub fn parse<T: syn::parse::Parse>(&self, what: &str, tokens: TokenStream) -> Parsed<T> {
        if self.is_empty() {
            return Err(self.expected(what));
        }
        syn::parse2(tokens)
            .map_err(|_| Diagnostic::new(self.location(), format!("expected {what}")))
    }

    /// Checks that syn can parse all that is left without running out of stack.
    pub fn check_nesting(&self, what: &str) -> Parsed<()> {
        if self.nests_within(limits::TYPE_NESTING) {
            return Ok(());
        }
        let message = format!("this nests too deeply for {what}");
        Err(Diagnostic::new(self.location(), message).help("name a part of it with a type alias"))
    }

    /// syn recurses at most once for each token since the start of each list element that is open.
    fn nests_within(mut self, limit: usize) -> bool {
        let (mut open, mut angles) = (0, Vec::new());
        let mut in_arrow = false;
        while let Some(tree) = self.peek() {
            open += 1;
            if open >= limit {
                return false;
            }
            if let TokenTree::Group(group) = tree {
                if !Trees::within(group).cursor().nests_within(limit - open) {
                    return false;
                }
            } else if self.at("<") || self.at("|") {
                angles.push(open);
            } else if self.at(">") && !in_arrow {
                open = angles.pop().unwrap_or(open);
            } else if self.at(",") {
                open = angles.last().copied().unwrap_or(0);
            }
            in_arrow = self.at("->");
            self.take();
        }
        true
    }
}
