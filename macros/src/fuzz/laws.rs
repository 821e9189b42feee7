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
use crate::syntax::{
    self, Alternative, Atom, AtomKind, Fallback, Invocation, Matcher, Notes, Placeholder, RuleType,
    Source,
};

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
    let arguments = source.header.arguments.iter().map(|argument| &argument.ty);
    let types =
        arguments.chain([&source.tokens.ty]).chain(&source.error).chain(&source.location_type);
    let (generics, clause) = (&source.header.generics, &source.header.generics.where_clause);
    code.extend(quote!(#(let _: #types;)* struct Generic #generics #clause;));
    for Placeholder { notes, action, .. } in &source.placeholders {
        code.extend([attributes(notes), action.block.to_token_stream()]);
    }
    for Fallback { notes, block, .. } in &source.fallbacks {
        code.extend([attributes(notes), block.to_token_stream()]);
    }
    for rule in &source.rules {
        code.extend([attributes(&rule.notes), typed(&rule.ty)]);
        code.extend(rule.alternatives.iter().map(of_alternative));
    }
    quote!({ #code })
}

fn of_alternative(Alternative { notes, items, action, .. }: &Alternative) -> TokenStream {
    let block = action.as_ref().map(|action| &action.block);
    items
        .iter()
        .map(|item| of_atom(&item.atom))
        .chain([attributes(notes), quote!(#block)])
        .collect()
}

fn of_atom(atom: &Atom) -> TokenStream {
    match &atom.kind {
        AtomKind::Symbol(_) => TokenStream::new(),
        AtomKind::Instance(_, atoms) => atoms.iter().map(of_atom).collect(),
        AtomKind::Group(branches) => branches.iter().map(of_alternative).collect(),
        AtomKind::Repeat(atom, _) => of_atom(atom),
        AtomKind::MidRule(it) => [typed(&it.ty), it.block.to_token_stream()].into_iter().collect(),
    }
}

fn attributes(Notes { docs, allows, .. }: &Notes) -> TokenStream {
    quote!(#docs #allows struct Item;)
}

fn typed(ty: &RuleType) -> TokenStream {
    if let RuleType::Written(ty) = ty { quote!(let _: #ty;) } else { TokenStream::new() }
}
