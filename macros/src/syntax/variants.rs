//! The input of the derive: an enum whose variants are the tokens.
//!
//! It is read with our own cursor, since syn would need its `full` feature for a discriminant.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::attribute::Attributes;
use super::cursor::{Cursor, Parsed, Trees, refilled};
use super::tokens::fields;
use super::tree::{Header, Matcher, Notes, Token, Tokens};
use super::{expression, lexer};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::host;

/// What the enum adds to its grammar.
pub struct Derived {
    attributes: Attributes,
    name: Ident,
    visibility: TokenStream,
    generics: syn::Generics,
    tokens: Tokens,
}

/// The text of the `#[grammar(...)]` attributes, one after the other, and the enum.
pub fn derived(
    input: TokenStream,
    diagnostics: &mut Diagnostics,
) -> Parsed<(TokenStream, Derived)> {
    let trees = Trees::new(input, Span::call_site());
    let mut cursor = trees.cursor();
    let attributes = Attributes::parse(&mut cursor)?;
    let visibility = cursor.visibility()?;
    let is_enum = cursor.name("an enum")?.text == "enum";
    let name = cursor.identifier("the name of the enum")?.ident;
    let mut generics = cursor.generics()?;

    let grammars =
        attributes.all("grammar").map(|attribute| attribute.arguments().map(Group::stream));
    let grammar = grammars.collect::<Option<TokenStream>>().filter(|grammar| !grammar.is_empty());
    let Some(grammar) = grammar else {
        let error = Diagnostic::new(name.span(), format!("`{name}` has no grammar"));
        return Err(error.help("add `#[grammar(parser Name; pub rule = … ;)]` to the enum"));
    };
    warn_of_spelling(&attributes, diagnostics);

    let is_deprecated = attributes.has("deprecated");
    let path = if is_deprecated { excused(&name) } else { name.clone() };
    let (_, arguments, _) = generics.split_for_impl();
    let mut tokens = Tokens { ty: quote!(#path #arguments), ..Tokens::unknown() };
    if is_enum {
        // With a turbofish it can be used in an expression too, as in `[u8; Self::LEN]`.
        let turbofish = arguments.as_turbofish();
        let this = Enum { ty: quote!(#path #turbofish), path, is_deprecated };
        let clause = cursor.until_outside_angles(|next| next.after(1).is_empty());
        if !clause.is_empty() {
            generics.where_clause = Some(clause.where_clause()?);
        }
        let body = cursor.eat_group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{`"))?;
        tokens.tokens = Trees::within(body).cursor().commas(|it| this.variant(it, diagnostics))?;
        tokens.broken = false;
    } else {
        let error =
            Diagnostic::new(name.span(), "`Grammar` can be derived only for an enum of tokens");
        diagnostics.error(error.help("for any other type, use `grammar!` with `matches` patterns"));
    }
    Ok((grammar, Derived { attributes, name, visibility, generics, tokens }))
}

impl Derived {
    /// Gives the parser the enum's generics and `#[allow]`s.
    pub fn join(self, header: &mut Header, diagnostics: &mut Diagnostics) -> Tokens {
        if self.visibility.to_string() != "pub" && header.visibility.to_string() == "pub" {
            let (parser, name) = (&header.name, &self.name);
            let message = format!("`{parser}` is `pub`, so its tokens must be too");
            let advice = format!("write `pub enum {name}`, or `parser {parser}` without `pub`");
            diagnostics.error(Diagnostic::new(name.span(), message).help(advice));
            header.visibility = self.visibility;
        }
        self.attributes.add_allows(&mut header.notes);
        let own = std::mem::replace(&mut header.generics, self.generics);
        // A default must come last, and the parser's own parameters follow.
        for parameter in header.generics.params.iter_mut().filter(|_| !own.params.is_empty()) {
            match parameter {
                syn::GenericParam::Type(parameter) => parameter.default = None,
                syn::GenericParam::Const(parameter) => parameter.default = None,
                syn::GenericParam::Lifetime(_) => {}
            }
        }
        header.generics.params.extend(own.params);
        if let Some(clause) = own.where_clause {
            header.generics.make_where_clause().predicates.extend(clause.predicates);
        }
        self.tokens
    }
}

struct Enum {
    path: Ident,
    /// What `Self` means.
    ty: TokenStream,
    is_deprecated: bool,
}

impl Enum {
    fn variant(&self, cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<Token> {
        let attributes = Attributes::parse(cursor)?;
        let mut name = cursor.identifier("a variant")?;
        let mut of_fields = Attributes(Vec::new());
        let mut fields = fields(cursor, &mut of_fields)?;
        if cursor.eat("=") {
            expression::take(cursor, |_, _| false);
        }

        for ignored in attributes.all("grammar").chain(of_fields.all("grammar")) {
            let message = format!(
                "`#[grammar]` has no effect on a variant or a field; to name this token in error \
                 messages, write `label \"…\" = {name};` in the `#[grammar]` of the enum"
            );
            diagnostics.warn(ignored.name.span(), "unused_attribute", message);
        }
        warn_of_spelling(&of_fields, diagnostics);

        let is_deprecated =
            self.is_deprecated || attributes.has("deprecated") || of_fields.has("deprecated");
        if is_deprecated {
            name.ident = excused(&name.ident);
        }
        for (field, ty) in &mut fields {
            *ty = outside(ty, &self.ty);
            field.iter_mut().filter(|_| is_deprecated).for_each(|field| *field = excused(field));
        }
        let mut notes = Notes::default();
        attributes.add_allows(&mut notes);
        let (spellings, lexing) = lexer::read(&attributes, diagnostics);
        let matcher = Matcher::Variant(self.path.to_token_stream());
        Ok(Token { notes, name, spellings, lexing, fields, matcher })
    }
}

/// For the attributes of anything but a variant.
fn warn_of_spelling(attributes: &Attributes, diagnostics: &mut Diagnostics) {
    for ignored in attributes.all("token") {
        let message = "`#[token]` has no effect here: put it before a variant";
        diagnostics.warn(ignored.name.span(), "unused_attribute", message.into());
    }
}

/// The name as the derive's own. rustc lets a derive use what is deprecated.
fn excused(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(host::unlinted(name.span()));
    name
}

/// The type of a field, as it is written outside the enum. One that misuses `Self`, as `Self<T>`
/// does, is left as it is, and refused later.
fn outside(field: &TokenStream, ty: &TokenStream) -> TokenStream {
    let replaced = Trees::new(without_self(field.clone(), ty), Span::call_site());
    replaced.cursor().ty().unwrap_or_else(|_| field.clone())
}

fn without_self(field: TokenStream, ty: &TokenStream) -> TokenStream {
    let replace = |tree| match tree {
        TokenTree::Ident(ident) if ident == "Self" => ty.clone(),
        TokenTree::Group(group) => refilled(&group, without_self(group.stream(), ty)).into(),
        other => other.into(),
    };
    field.into_iter().map(replace).collect()
}
