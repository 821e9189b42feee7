//! The statements that bind the names of an alternative for a block.

use proc_macro2::{Group, TokenStream, TokenTree};

use crate::lower::{Binding, Variable};

/// Statements that move a value into a pattern.
pub fn own((Binding { pattern, used_earlier, .. }, value): (&Binding, TokenStream)) -> TokenStream {
    let uses = used_earlier.iter().map(|Variable { name, is_mut }| match is_mut {
        true => glue!(let _ = &mut #name;),
        false => glue!(let _ = &#name;),
    });
    glue!(let #pattern = #value; #(#uses)*)
}

/// Statements that bind the names in a pattern to the parts of a borrowed value.
pub fn borrow((binding, reference): (&Binding, TokenStream)) -> TokenStream {
    let pattern = without_mut(binding.pattern.clone());
    let uses = binding.variables().into_iter().map(|Variable { name, is_mut }| match is_mut {
        true => glue!(let _ = &#name;),
        false => glue!(let (#name,) = (&*#name,); let _ = &#name;),
    });
    // Without the tuples, rustc would advise writing a type after a name, where the grammar has none.
    glue!(let (#pattern,) = (#reference,); #(#uses)*)
}

fn without_mut(pattern: TokenStream) -> TokenStream {
    let strip = |tree| match tree {
        TokenTree::Ident(word) if word == "mut" => None,
        TokenTree::Group(group) => {
            let mut stripped = Group::new(group.delimiter(), without_mut(group.stream()));
            stripped.set_span(group.span());
            Some(stripped.into())
        }
        other => Some(other),
    };
    pattern.into_iter().filter_map(strip).collect()
}
