//! Finds a `?` that returns from an action. Without `type Error` that is nearly always a mistake.
//!
//! Blocks are not parsed, so the search passes over all that might be a closure, an item or a macro
//! call. It may miss a `?`, but one that it finds does return from the action.

use proc_macro2::{Group, Span, TokenStream, TokenTree};

/// A `?` in the rest of a statement with one of these may return from something else.
const BARRIERS: [&str; 5] = ["fn", "async", "try", "gen", "macro_rules"];

/// The first `?` that is sure to return from this block.
pub fn find(block: &Group) -> Option<Span> {
    // Most blocks have none, and the compiler prints tokens faster than it hands them over.
    if !block.to_string().contains('?') {
        return None;
    }
    let mut pending = vec![block.stream()];
    while let Some(stream) = pending.pop() {
        let first_group = pending.len();
        if let Some(span) = search(stream, &mut pending) {
            return Some(span);
        }
        pending[first_group..].reverse();
    }
    None
}

/// Searches one level of tokens, and adds the groups within it that are to be searched too.
fn search(stream: TokenStream, groups: &mut Vec<TokenStream>) -> Option<Span> {
    let mut trees = stream.into_iter().peekable();
    let (mut is_behind_barrier, mut is_after_bang) = (false, false);
    while let Some(tree) = trees.next() {
        match &tree {
            TokenTree::Punct(punct) => match punct.as_char() {
                // An attribute may remove or rewrite what follows.
                '#' => return None,
                '|' => is_behind_barrier = true,
                ';' => is_behind_barrier = false,
                '?' if matches!(trees.peek(), Some(TokenTree::Ident(next)) if next != "as") => {}
                '?' if !is_behind_barrier
                    && !matches!(trees.peek(), Some(TokenTree::Punct(next)) if next.as_char() == ':') =>
                {
                    return Some(punct.span());
                }
                _ => {}
            },
            TokenTree::Ident(word) => is_behind_barrier |= BARRIERS.iter().any(|it| word == it),
            TokenTree::Group(group) if !is_behind_barrier && !is_after_bang => {
                groups.push(group.stream())
            }
            TokenTree::Group(_) | TokenTree::Literal(_) => {}
        }
        is_after_bang = matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '!');
    }
    None
}

#[test]
fn only_a_question_mark_that_leaves_the_block_is_found() {
    let finds = |code: &str| {
        let block = Group::new(proc_macro2::Delimiter::Brace, code.parse().unwrap());
        find(&block).is_some()
    };
    for code in ["a?", "f(a?.b)", "a.map(|x| x)?", "let f = |x| x?; if c { g()? }", "a? as u8"] {
        assert!(finds(code), "{code}");
    }
    for code in [
        "f(\"?\")",
        "a.map(|x| x?)",
        "(|| { a?; b? })()",
        "fn f() -> Option<u8> { a?; b }",
        "async { a? }",
        "m!(a?)",
        "macro_rules! m { ($($a:tt)?) => {} }",
        "struct S<T: ?Sized, U: ?::core::marker::Sized>(T);",
        "#[cfg(any())] { a?; }",
    ] {
        assert!(!finds(code), "{code}");
    }
}
