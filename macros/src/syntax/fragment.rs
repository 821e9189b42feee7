//! Keeps the grouping of fragments from `macro_rules!`.
//!
//! A fragment such as `$limit:expr` reaches us in an invisible group. rustc ignores such a group
//! once a procedural macro has taken it apart from its neighbours, so `2 * $limit` would become
//! `2 * 1 + 4`. Here each fragment gets real parentheses, but only where it needs them: two types are
//! the same only if their tokens are.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use super::constant;
use super::cursor::{Cursor, Trees, refilled};

/// A pattern or an expression. Its own groups are passed on untouched, which keeps their fragments.
pub fn code(cursor: Cursor) -> TokenStream {
    regroup_code(cursor, false)
}

/// A type, generic parameters or a `where` clause. Later stages rebuild the groups of a type, so no
/// fragment is left in them.
pub fn ty(mut cursor: Cursor) -> TokenStream {
    let mut trees: Vec<TokenTree> = Vec::new();
    loop {
        let previous = match trees.last() {
            Some(TokenTree::Punct(punct)) => Some(punct.as_char()),
            _ => None,
        };
        if let Some(fragment) = cursor.eat_fragment() {
            let within = Trees::within(fragment);
            let within = within.cursor();
            let begins_argument = matches!(previous, Some('<' | ',' | '='));
            if !begins_argument && !trees.is_empty() && has_bounds(within) {
                trees.push(parenthesised(ty(within), fragment));
            } else {
                trees.extend(ty(within));
            }
            continue;
        }
        match cursor.take() {
            None => return trees.into_iter().collect(),
            Some(TokenTree::Group(group)) if previous != Some('!') => {
                let within = Trees::within(group);
                let stream = match group.delimiter() {
                    Delimiter::Brace => regroup_code(within.cursor(), true),
                    _ => ty(within.cursor()),
                };
                trees.push(refilled(group, stream));
            }
            Some(tree @ TokenTree::Punct(punct)) if punct.as_char() == ';' => {
                trees.push(tree.clone());
                trees.extend(regroup_code(cursor.until(|_| false), true));
            }
            Some(tree) => trees.push(tree.clone()),
        }
    }
}

fn regroup_code(mut cursor: Cursor, is_deep: bool) -> TokenStream {
    let mut trees = Vec::new();
    loop {
        if let Some(fragment) = cursor.eat_fragment() {
            let within = Trees::within(fragment);
            let stream = regroup_code(within.cursor(), is_deep);
            let is_alone = trees.is_empty() && cursor.is_empty();
            if is_alone || stays_together(within.cursor(), cursor) {
                trees.extend(stream);
            } else {
                trees.push(parenthesised(stream, fragment));
            }
            continue;
        }
        match cursor.take() {
            None => return trees.into_iter().collect(),
            Some(TokenTree::Group(group)) if is_deep => {
                trees.push(refilled(group, regroup_code(Trees::within(group).cursor(), true)));
            }
            Some(tree) => trees.push(tree.clone()),
        }
    }
}

/// Whether a fragment means the same without parentheses, when `next` follows it. Some may not have
/// them: a path, a statement, and the bound of a range pattern.
fn stays_together(fragment: Cursor, next: Cursor) -> bool {
    if is_simple(fragment) {
        // `-1.abs()` is `-(1.abs())`.
        return !(fragment.at("-") && next.at(".") && !next.at(".."));
    }
    ["let", "static", "fn", "use", "const"].iter().any(|word| fragment.at_word(word))
        || is_path(fragment)
}

/// Whether it is at most one tree, a lifetime or a negative number.
fn is_simple(fragment: Cursor) -> bool {
    let rest = fragment.after(1);
    rest.is_empty()
        || rest.after(1).is_empty() && (fragment.at("'") || fragment.at("-") && rest.at_literal())
}

fn is_path(fragment: Cursor) -> bool {
    let parsed = || syn::parse2(constant::masked(fragment.stream()));
    fragment.check_nesting("a path").is_ok()
        && matches!(parsed(), Ok(syn::Type::Path(_) | syn::Type::Macro(_)))
}

/// Whether it is like `dyn Read + Send`, which a `&` cannot precede.
fn has_bounds(mut fragment: Cursor) -> bool {
    fragment.until_outside_angles(|next| next.at("+"));
    fragment.at("+")
}

/// The parentheses are the macro's own, so that no lint calls them needless.
fn parenthesised(stream: TokenStream, fragment: &Group) -> TokenTree {
    let mut group = Group::new(Delimiter::Parenthesis, stream);
    group.set_span(Span::mixed_site().located_at(fragment.span()));
    group.into()
}
