//! Makes the names in a grammar work in rust-analyzer.
//!
//! rust-analyzer understands a token in a macro's input by finding the tokens of the expansion that
//! have the same span. So each rule is declared here as a function, and each use of a name is a
//! mention of that function, or of a variant, with the span of the use:
//!
//! ```text
//! /// A sum.                          mod __names { /** A sum. */ pub(crate) fn expr() -> i64 { … } }
//! expr: i64 = expr "+" Num;           fn __mentions() { __names::expr; if let Token::Plus { .. } … }
//! ```
//!
//! Only rust-analyzer gets this code, so it adds nothing to a build.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::check::{BUILT_IN, Meaning, Scope};
use crate::syntax::{Matcher, Name, Reference, Rule, RuleType, Token};

/// The code for the editor. It must come first in the expansion: see [`probes`].
pub fn index(scope: &Scope) -> TokenStream {
    let source = scope.source;
    let mut index =
        Index { scope, levels: Vec::new(), unknown: Vec::new(), items: TokenStream::new() };
    for member in source.levels.iter().flat_map(|level| &level.members) {
        index.declare_level(member);
    }
    source.rules.iter().for_each(|rule| index.declare_rule(rule));
    source.tokens.tokens.iter().for_each(|token| index.declare_token(token));

    let mut mentions = TokenStream::new();
    source.for_each_reference(&mut |reference, context| {
        mentions.extend(index.mention(reference, context.rule));
    });
    for rule in source.rules.iter().filter(|rule| !rule.parameters.is_empty()) {
        mentions.extend(parameters_in_type(rule).filter_map(|it| index.mention(&it, Some(rule))));
    }

    let (probes, choices, items) = (probes(&index.unknown), choices(&index), &index.items);
    quote! {
        #[allow(nonstandard_style, unused)]
        const _: () = {
            #probes
            mod __choices { #choices }
            mod __names { #items }
            fn __mentions() { #mentions }
        };
    }
}

struct Index<'a> {
    scope: &'a Scope<'a>,
    /// The names that exist only as a precedence.
    levels: Vec<&'a Name>,
    unknown: Vec<Ident>,
    /// The functions of `__names`.
    items: TokenStream,
}

impl<'a> Index<'a> {
    fn is_level(&self, name: &Name) -> bool {
        self.levels.iter().any(|level| level.text == name.text)
    }

    fn declare_level(&mut self, member: &'a Reference) {
        let Reference::Name(name) = member else { return };
        if self.scope.named(name, &[]).is_none() && !self.is_level(name) {
            self.levels.push(name);
            // It may also be the start of a token's name.
            self.unknown.extend(name.as_identifier());
        }
    }

    /// An entry point is a function of the parser already. Parameters are in a module with the name
    /// of their rule.
    fn declare_rule(&mut self, rule @ Rule { notes, name, parameters, .. }: &Rule) {
        if rule.visibility.is_none() {
            self.items.extend(function(name, parameters, &notes.docs, rule_type(rule)));
        }
        if let Some(module) = name.as_identifier().filter(|_| !parameters.is_empty()).map(unplaced)
        {
            let docs = format!("A parameter of `{name}`.");
            let docs = quote!(#[doc = #docs]);
            let parameters = parameters.iter().map(|it| function(it, &[], &docs, None));
            self.items.extend(quote!(pub(crate) mod #module { #(#parameters)* }));
        }
    }

    fn declare_token(&mut self, token: &Token) {
        if !matches!(token.matcher, Matcher::Variant(_)) {
            self.items.extend(function(&token.name, &[], &token.notes.docs, payload(token)));
        }
    }

    /// Statements that mention what `reference` means.
    fn mention(&mut self, reference: &Reference, rule: Option<&Rule>) -> Option<TokenStream> {
        let (source, span) = (self.scope.source, reference.span());
        let parameters = rule.map_or(&[][..], |rule| &rule.parameters);
        let here = |name: &Name| Some(placed(name.as_identifier()?, span));
        let declared = |name: &Name| here(name).map(|name| quote!(let _ = __names::#name;));
        match (self.scope.meaning(reference, parameters), reference) {
            (Some(Meaning::Parameter(index)), _) => {
                let (module, name) =
                    (unplaced(rule?.name.as_identifier()?), here(&parameters[index])?);
                Some(quote!(let _ = __names::#module::#name;))
            }
            (Some(Meaning::Rule(index)), _) => {
                let rule = &source.rules[index];
                if rule.visibility.is_none() {
                    return declared(&rule.name);
                }
                let (parser, entry) = (unplaced(&source.header.name), here(&rule.name)?);
                Some(quote!(let _ = #parser::#entry;))
            }
            (Some(Meaning::Terminal(id)), _) => match self.scope.token(id)? {
                Token { name, matcher: Matcher::Variant(path), .. } => {
                    let (path, variant) = (unplaced(path), here(name)?);
                    Some(quote!(if let #path::#variant { .. } = loop {} {}))
                }
                token => declared(&token.name),
            },
            (_, Reference::Name(name)) if self.is_level(name) => {
                here(name).map(|name| quote!(let _: __choices::#name;))
            }
            (None, Reference::Name(name)) => {
                self.unknown.extend(name.as_identifier());
                None
            }
            _ => None,
        }
    }
}

/// References and renaming need `pub(crate)`, or they search too small a part of the file.
fn function(
    name: &Name,
    parameters: &[Name],
    docs: &TokenStream,
    ty: Option<TokenStream>,
) -> Option<TokenStream> {
    let (name, docs, ty) = (name.as_identifier()?, unplaced(docs), ty.iter());
    let parameters = parameters.iter().filter_map(Name::as_identifier).map(unplaced);
    Some(quote!(#docs pub(crate) fn #name<#(#parameters),*>() #(-> #ty)* { loop {} }))
}

/// Asks for the completion of each name that means nothing, since it may be the one being typed.
///
/// To complete a name, rust-analyzer inserts some letters at the cursor and expands the macro again.
/// It then looks at the same offset in the first expansion, which must have the same kind of path
/// there. So these come before anything that the letters could change, and end with a spare one.
fn probes(unknown: &[Ident]) -> TokenStream {
    let spare = Ident::new(&"_".repeat(64), Span::call_site());
    quote!(#(const _: __choices::#unknown = loop {};)* const _: __choices::#spare = loop {};)
}

/// What completion offers. These are types, since a function would be inserted with parentheses.
fn choices(Index { scope, levels, .. }: &Index) -> TokenStream {
    let source = scope.source;
    let choice = |name: &Name, docs: &TokenStream, ty: Option<TokenStream>| {
        let (name, docs, ty) =
            (unplaced(name.as_identifier()?), unplaced(docs), ty.unwrap_or(quote!(())));
        Some(quote!(#docs pub(crate) type #name = #ty;))
    };
    let rules = source.rules.iter().map(|it| choice(&it.name, &it.notes.docs, rule_type(it)));
    let tokens =
        source.tokens.tokens.iter().map(|it| choice(&it.name, &it.notes.docs, payload(it)));
    let built_in = BUILT_IN.iter().map(|&(name, _)| name).chain(["error"]);
    let built_in = built_in.map(|name| Name::from(Ident::new(name, Span::call_site())));
    let built_in =
        built_in.filter(|name| !matches!(scope.named(name, &[]), Some(Meaning::Rule(_))));
    let built_in = built_in.map(|name| choice(&name, &TokenStream::new(), None));
    // A precedence is declared here, so that its probe has no other meaning.
    let levels = levels.iter().filter_map(|level| level.as_identifier());
    let levels = quote!(#(#[doc = "A precedence."] pub(crate) type #levels = ();)*);
    rules.chain(tokens).chain(built_in).flatten().chain([levels]).collect()
}

fn rule_type(rule: &Rule) -> Option<TokenStream> {
    if let RuleType::Written(ty) = &rule.ty { Some(unplaced(ty)) } else { None }
}

fn payload(token: &Token) -> Option<TokenStream> {
    match &token.fields[..] {
        [] => None,
        [(_, only)] => Some(unplaced(only)),
        fields => {
            let types = fields.iter().map(|(_, ty)| unplaced(ty));
            Some(quote!((#(#types),*)))
        }
    }
}

/// Each parameter where the type of its rule has it.
fn parameters_in_type(rule: &Rule) -> impl Iterator<Item = Reference> {
    let mut pending = Vec::new();
    if let RuleType::Written(ty) = &rule.ty {
        pending.extend(ty.clone());
    }
    std::iter::from_fn(move || {
        loop {
            match pending.pop()? {
                TokenTree::Group(group) => pending.extend(group.stream()),
                TokenTree::Ident(word) if rule.parameters.iter().any(|it| word == it.text) => {
                    return Some(Reference::Name(word.into()));
                }
                _ => {}
            }
        }
    })
}

fn placed(mut ident: Ident, span: Span) -> Ident {
    ident.set_span(span);
    ident
}

/// The same tokens without their spans, so that the editor does not take them for the user's.
fn unplaced(tokens: impl ToTokens) -> TokenStream {
    let own = |mut tree| {
        if let TokenTree::Group(group) = &tree {
            tree = proc_macro2::Group::new(group.delimiter(), unplaced(group.stream())).into();
        }
        tree.set_span(Span::call_site());
        tree
    };
    tokens.into_token_stream().into_iter().map(own).collect()
}
