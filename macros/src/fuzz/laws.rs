//! What holds for any input:
//!
//! - the macros return, with errors or with an expansion;
//! - a second run gives the same tokens and the same errors;
//! - an expansion without errors is a list of Rust items, if the code that it passes through is Rust.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::compile;
use crate::diagnostic::Diagnostics;
use crate::emit::Output;
use crate::syntax::{self, Atom, AtomKind, Invocation, Matcher, Notes, Source};

/// Checks the laws, and gives the messages of the errors.
pub fn check(input: &TokenStream, invocation: Invocation) -> Vec<String> {
    let run = || {
        let Output { index, diagnostics, expansion } = compile(input.clone(), invocation, true);
        let expansion = quote!(#index #expansion);
        let errors = diagnostics.errors().into_iter().map(|error| error.message);
        (expansion, errors.collect::<Vec<_>>())
    };
    let ((expansion, errors), again) = (run(), run());
    assert_eq!(errors, again.1);
    assert_eq!(expansion.to_string(), again.0.to_string());
    if !errors.is_empty() {
        return errors;
    }

    let source = syntax::parse(input.clone(), invocation, &mut Diagnostics::default());
    let source = source.expect("an input without errors has a grammar");
    if let Err(error) = syn::parse2::<syn::File>(unwrapped(expansion.clone())) {
        let is_rust = syn::parse2::<syn::Block>(passed_through(&source)).is_ok();
        assert!(!is_rust, "{error} in the expansion:\n{expansion}");
    }
    errors
}

/// An expansion with its `__tightlr::emit! { items }` as a module, so that syn looks into it.
fn unwrapped(expansion: TokenStream) -> TokenStream {
    let mut trees = Vec::new();
    for tree in expansion {
        let TokenTree::Group(group) = tree else {
            trees.push(tree);
            continue;
        };
        // rustc passes over an empty invisible group, but syn does not.
        if group.delimiter() == Delimiter::None && group.stream().is_empty() {
            continue;
        }
        if matches!(&trees[..], [.., TokenTree::Ident(name), TokenTree::Punct(_)] if name == "emit")
        {
            trees.truncate(trees.len() - ["__tightlr", ":", ":", "emit", "!"].len());
            trees.extend(quote!(mod emitted));
        }
        trees.push(Group::new(group.delimiter(), unwrapped(group.stream())).into());
    }
    trees.into_iter().collect()
}

/// A block of all the code that the macros leave to rustc.
fn passed_through(source: &Source) -> TokenStream {
    let attributes = |Notes { docs, allows, .. }: &Notes| quote!(#docs #allows struct Item;);
    let mut code = attributes(&source.header.notes);
    for token in &source.tokens.tokens {
        let fields = token.fields.iter().filter_map(|(name, _)| name.as_ref());
        let types = token.fields.iter().map(|(_, ty)| ty);
        code.extend(quote!(#(token.#fields;)* #(let _: #types;)*));
        code.extend(attributes(&token.notes));
        if let Matcher::Pattern { pattern, guard, value } = &token.matcher {
            let guard = guard.iter();
            code.extend(quote!(match () { #pattern if #((#guard) &&)* true => { #value } }));
        }
    }
    for rule in &source.rules {
        code.extend(attributes(&rule.notes));
        for alternative in &rule.alternatives {
            let block = alternative.action.as_ref().map(|action| &action.block);
            code.extend([attributes(&alternative.notes), quote!(#block)]);
            alternative.items.iter().for_each(|item| add_midrule_blocks(&item.atom, &mut code));
        }
    }
    quote!({ #code })
}

fn add_midrule_blocks(atom: &Atom, code: &mut TokenStream) {
    match &atom.kind {
        AtomKind::Symbol(_) => {}
        AtomKind::MidRule(action) => action.block.to_tokens(code),
        AtomKind::Repeat(atom, _) => add_midrule_blocks(atom, code),
        AtomKind::Instance(_, atoms) => atoms.iter().for_each(|it| add_midrule_blocks(it, code)),
        AtomKind::Group(branches) => {
            let items = branches.iter().flat_map(|branch| &branch.items);
            items.for_each(|item| add_midrule_blocks(&item.atom, code));
        }
    }
}
