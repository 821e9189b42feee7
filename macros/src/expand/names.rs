//! The words for messages, in the format of the runtime's `Names`.

use proc_macro2::TokenStream;
use tightlr_tables::{Sort, TerminalId};

use super::{Expander, number};
use crate::check::{Labelled, ResolvedLabel};
use crate::lower::{Lowered, TypeId};
use crate::syntax::Token;

impl Expander<'_> {
    pub(super) fn names(&self) -> TokenStream {
        let terminals = if self.is_sound { terminals(self.lowered).0 } else { String::new() };
        let count = number(self.lowered.grammar.terminals.len());
        let labels = self.lowered.scope.labels.iter().map(label);
        glue!(__tightlr::Names { terminals: #terminals, count: #count, labels: &[#(#labels),*] })
    }

    /// The type of the set in which an error keeps what was expected.
    pub(super) fn set(&self) -> TokenStream {
        let terminals = self.lowered.grammar.terminals.len();
        let bytes = number(match self.lowered.scope.labels.len() {
            0 => terminals.div_ceil(8),
            labels => (2 * terminals + labels).div_ceil(8),
        });
        let has_pairs = !self.lowered.scope.pairs.is_empty();
        if has_pairs { glue!(__tightlr::Paired<#bytes>) } else { glue!([__tightlr::u8; #bytes]) }
    }
}

fn label(ResolvedLabel { text, on }: &ResolvedLabel) -> TokenStream {
    let is_article = |word: &str| ["a", "an", "the"].iter().any(|it| word.eq_ignore_ascii_case(it));
    let article = text.split_once(' ').filter(|(word, rest)| is_article(word) && !rest.is_empty());
    let article = number(article.map_or(0, |(word, _)| word.len() + 1));
    let tokens = match on {
        Labelled::Tokens(tokens) => tokens.iter().map(|token| number(token.index())).collect(),
        Labelled::Rules(_) => Vec::new(),
    };
    glue!(__tightlr::Label { text: #text, article: #article, tokens: &[#(#tokens),*] })
}

/// Terminals with a spelling come first, sorted by spelling, then the others by name, and then the
/// end of input. Also returns the index where each terminal starts.
pub fn terminals(lowered: &Lowered) -> (String, Vec<(TerminalId, usize)>) {
    let mut tokens: Vec<_> = lowered.scope.tokens().collect();
    tokens.order_by(|(_, token)| {
        (token.spellings.is_empty(), token.spellings.first(), &token.name.text)
    });
    let tokens = tokens
        .into_iter()
        .map(|(id, token)| (id, token.name.text.as_str(), token.spellings.first()));

    let (mut text, mut offsets) = (String::new(), Vec::new());
    for (id, name, spelling) in tokens.chain([(TerminalId::END, "$end", None)]) {
        let has_payload = lowered.terms.payload(id) != TypeId::UNIT;
        let may_differ = lowered.scope.token(id).is_some_and(Token::spelling_may_differ);
        let numbers = [
            2 * id.index() + usize::from(has_payload),
            name.len(),
            spelling.map_or(0, |it| 2 * (it.len() + 1) + usize::from(may_differ)),
        ];
        offsets.push((id, text.len()));
        // The limits on tokens keep every number below the surrogates.
        text.extend(numbers.iter().filter_map(|&number| char::from_u32(number as u32)));
        text.push_str(name);
        text.push_str(spelling.map_or("", String::as_str));
    }
    (text, offsets)
}
