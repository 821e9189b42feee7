//! The parser's generics, and the lifetimes in the types of a grammar.
//!
//! The expansion repeats each type in several items, and rustc would report a mistake in it for
//! each, with advice about code that the user cannot see. So the likely mistakes are reported here,
//! once.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{GenericParam, Generics, Lifetime, LifetimeParam};
use tightlr_tables::Sort;

use super::constant;
use super::cursor::{flattened, refilled};
use super::tree::{Header, Name, RuleType, Source, unknown_type};
use crate::diagnostic::{Diagnostic, Diagnostics};

/// After one of these words, a lifetime cannot be shortened to the lifetime of the arguments.
const INVARIANT: [&str; 5] = ["mut", "Cell", "RefCell", "Mutex", "RwLock"];

/// Checks the types of a grammar, and completes the parser's generics, lifetimes first.
pub fn settle(source: &mut Source, diagnostics: &mut Diagnostics) {
    let Source { header, tokens, error, location_type, rules, .. } = source;
    let Header { name, generics, arguments, .. } = header;
    remove_repeats(generics, diagnostics);
    let mut checker = GenericsChecker { parser: name, generics, diagnostics };
    for argument in arguments {
        checker.check(&mut argument.ty);
        argument.ty = checker.name_invariant(&argument.name, &argument.ty);
    }
    let fields = tokens.tokens.iter_mut().flat_map(|token| &mut token.fields).map(|(_, ty)| ty);
    let mut written = Vec::new();
    for rule in rules {
        if let RuleType::Written(ty) = &mut rule.ty {
            written.push(ty);
        }
        let items = rule.alternatives.iter_mut().flat_map(|it| &mut it.items);
        items.for_each(|item| item.atom.add_types(&mut written));
    }
    for ty in
        [&mut tokens.ty].into_iter().chain(error).chain(location_type).chain(fields).chain(written)
    {
        checker.check(ty);
        checker.refuse_elision(ty);
    }
    let mut sorted: Vec<_> = std::mem::take(&mut generics.params).into_iter().collect();
    sorted.order_by(|parameter| !matches!(parameter, GenericParam::Lifetime(_)));
    generics.params.extend(sorted);
}

/// Under the derive it is easy to declare a parameter of the enum again.
fn remove_repeats(generics: &mut Generics, diagnostics: &mut Diagnostics) {
    let mut seen = Vec::new();
    for parameter in std::mem::take(&mut generics.params) {
        let (name, span) = name_of(&parameter);
        if seen.contains(&name) {
            let error =
                Diagnostic::new(span, format!("the parser already has the parameter `{name}`"));
            diagnostics
                .error(error.help(
                    "remove it here: with the derive, the parser gets the enum's parameters",
                ));
        } else {
            seen.push(name);
            generics.params.push(parameter);
        }
    }
}

/// The name of a parameter, with its apostrophe if it is a lifetime.
fn name_of(parameter: &GenericParam) -> (String, Span) {
    match parameter {
        GenericParam::Lifetime(it) => (it.lifetime.to_string(), it.lifetime.ident.span()),
        GenericParam::Type(it) => (it.ident.to_string(), it.ident.span()),
        GenericParam::Const(it) => (it.ident.to_string(), it.ident.span()),
    }
}

/// Whether any word of a type is the name of one of `generics`.
pub fn mentions(ty: &TokenStream, generics: &Generics) -> bool {
    let mut words = Vec::new();
    add_words(ty.clone(), &mut words);
    words.into_iter().any(|(word, is_lifetime)| {
        let word = if is_lifetime { format!("'{word}") } else { word.to_string() };
        generics.params.iter().any(|parameter| name_of(parameter).0 == word)
    })
}

struct GenericsChecker<'a> {
    parser: &'a Ident,
    generics: &'a mut Generics,
    diagnostics: &'a mut Diagnostics,
}

impl GenericsChecker<'_> {
    fn declares(&self, name: &str) -> bool {
        self.generics.lifetimes().any(|it| it.lifetime.ident == name)
    }

    fn declare(&mut self, lifetime: Lifetime) {
        self.generics.params.push(GenericParam::Lifetime(LifetimeParam::new(lifetime)));
    }

    /// Refuses a type that no field could have, and lifetimes that are not declared.
    fn check(&mut self, ty: &mut TokenStream) {
        let mut words = Vec::new();
        add_words(constant::blanked(ty.clone()), &mut words);
        let mut plain = words.iter().filter(|(_, is_lifetime)| !is_lifetime);
        if let Some(error) = plain.find_map(|(word, _)| self.refusal(word)) {
            self.diagnostics.error(error);
            *ty = unknown_type();
            return;
        }
        // What follows a `for` may be declared by it.
        for (ident, is_lifetime) in words.into_iter().take_while(|(word, _)| word != "for") {
            if is_lifetime
                && ident != "static"
                && ident != "_"
                && !self.declares(&ident.to_string())
            {
                let error =
                    Diagnostic::new(ident.span(), format!("the parser has no lifetime `'{ident}`"));
                let advice = format!("declare it, as in `parser {}<'{ident}>`", self.parser);
                self.diagnostics.error(error.help(advice));
                self.declare(Lifetime { apostrophe: ident.span(), ident });
            }
        }
    }

    fn refusal(&self, word: &Ident) -> Option<Diagnostic> {
        let error = |message| Diagnostic::new(word.span(), message);
        Some(match word.to_string().as_str() {
            "impl" => error("a grammar cannot store an `impl Trait`").help(format!(
                "use a generic parameter, as in `parser {}<T: Trait>`, or `dyn Trait` behind a pointer",
                self.parser
            )),
            "_" => error("the types in a grammar are not inferred").help("write the type in full"),
            "Self" => error("a grammar cannot use `Self`").help("write the name of the type"),
            _ => return None,
        })
    }

    fn refuse_elision(&mut self, ty: &mut TokenStream) {
        let mut first = None;
        name_elided(ty.clone(), &mut |elided| {
            first.get_or_insert(elided.span);
            None
        });
        let Some(span) = first else { return };
        let advice = match self.generics.lifetimes().next() {
            Some(LifetimeParam { lifetime, .. }) => format!("write `{lifetime}` or `'static` here"),
            None => {
                format!("write `'static`, or declare one, as in `parser {}<'src>`", self.parser)
            }
        };
        self.diagnostics.error(Diagnostic::new(span, "this lifetime needs a name").help(advice));
        *ty = unknown_type();
    }

    /// In `&mut Vec<&str>`, the inner lifetime becomes a parameter of the parser. If it were the
    /// lifetime of the outer reference, the vector would stay borrowed for as long as it lives.
    fn name_invariant(&mut self, argument: &Ident, ty: &TokenStream) -> TokenStream {
        name_elided(ty.clone(), &mut |elided| {
            elided.is_invariant.then(|| {
                let mut name = format!("in_{}", Name::from(argument.clone()));
                while self.declares(&name) {
                    name.push('_');
                }
                let lifetime = Lifetime::new(&format!("'{name}"), Span::mixed_site());
                self.declare(lifetime.clone());
                lifetime
            })
        })
    }
}

/// Adds each identifier, and whether it names a lifetime.
fn add_words(ty: TokenStream, words: &mut Vec<(Ident, bool)>) {
    let mut is_lifetime = false;
    for tree in ty {
        let is_apostrophe = is(Some(&tree), '\'');
        match tree {
            TokenTree::Ident(ident) => words.push((ident, is_lifetime)),
            TokenTree::Group(group) => add_words(group.stream(), words),
            _ => {}
        }
        is_lifetime = is_apostrophe;
    }
}

/// A `'_`, or a `&` without a lifetime.
pub struct Elided {
    span: Span,
    is_invariant: bool,
}

/// A type with the lifetime that `name` gives, if any, for each that is elided. Those in the
/// signature of a function type belong to that function, and are left alone.
pub fn name_elided(
    ty: TokenStream,
    name: &mut dyn FnMut(Elided) -> Option<Lifetime>,
) -> TokenStream {
    name_within(ty, false, name)
}

fn name_within(
    ty: TokenStream,
    mut is_invariant: bool,
    name: &mut dyn FnMut(Elided) -> Option<Lifetime>,
) -> TokenStream {
    let mut trees = flattened(ty).into_iter().peekable();
    let mut named = Vec::new();
    // `in_function` is the depth of angle brackets at which the signature began.
    let (mut in_function, mut angles) = (None, 0);
    while let Some(tree) = trees.next() {
        let here = |character| is(Some(&tree), character);
        angles += i32::from(here('<')) - i32::from(here('>') && !is(named.last(), '-'));
        in_function = in_function.filter(|&start| angles > start || angles == start && !here(','));
        let span = tree.span();
        match &tree {
            _ if in_function.is_some() => named.push(tree),
            TokenTree::Ident(ident) => {
                let word = ident.to_string();
                in_function = matches!(&*word, "fn" | "Fn" | "FnMut" | "FnOnce").then_some(angles);
                is_invariant |= INVARIANT.contains(&&*word);
                named.push(tree);
            }
            // In a constant expression, `&` is an operator.
            _ if here(';') => named.extend([tree].into_iter().chain(trees.by_ref())),
            TokenTree::Group(group)
                if group.delimiter() != Delimiter::Brace || is(named.last(), '!') =>
            {
                named.push(refilled(group, name_within(group.stream(), is_invariant, name)));
            }
            _ if here('&') && !is(trees.peek(), '\'') => {
                named.push(tree);
                named.extend(name(Elided { span, is_invariant }).into_token_stream());
            }
            _ if here('\'') && trees.peek().is_some_and(|next| next.to_string() == "_") => {
                // The bound of a trait object can be shortened even behind `&mut`.
                let is_invariant = is_invariant && !is(named.last(), '+');
                match name(Elided { span, is_invariant }) {
                    Some(lifetime) => {
                        named.extend(lifetime.into_token_stream());
                        trees.next();
                    }
                    None => named.push(tree),
                }
            }
            _ => named.push(tree),
        }
    }
    named.into_iter().collect()
}

fn is(tree: Option<&TokenTree>, character: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == character)
}
