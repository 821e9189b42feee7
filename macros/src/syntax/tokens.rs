//! The `tokens` block of `grammar!`.

use proc_macro2::{Delimiter, Ident, TokenStream};

use super::attribute::{Attached, Attributes};
use super::cursor::{Cursor, Parsed, Trees};
use super::print::Spelling;
use super::reference::spelling;
use super::tree::{Lexing, Matcher, Token, Tokens};
use super::{constant, expression, fragment, habits};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;

/// Reads `tokens Type { ... }`. The `#[allow]`s among `attributes` apply to each token.
pub fn block(
    attributes: &Attributes,
    cursor: &mut Cursor,
    diagnostics: &mut Diagnostics,
) -> Tokens {
    cursor.take();
    let ty = cursor.until_outside_angles(|next| next.at_group(Delimiter::Brace));
    let body = cursor.eat_group(Delimiter::Brace);
    let parsed = diagnostics.ok(ty.typed("the type of the tokens"));
    let Some((body, (ty, parsed))) = body.zip(parsed) else { return Tokens::unknown() };
    let (trees, mut path) = (Trees::within(body), enum_type(parsed));
    let enum_type = path.as_ref().map(constant::unmasked);
    if let Some(last) = path.as_mut().and_then(|path| path.segments.last_mut()) {
        last.arguments = syn::PathArguments::None;
    }
    let path = path.as_ref().map(constant::unmasked);

    let mut cursor = trees.cursor();
    let mut tokens = Tokens { ty, enum_type, tokens: Vec::new(), broken: false };
    while !cursor.is_empty() {
        let declared = tokens.tokens.len();
        if let Err(error) = token(&mut cursor, path.as_ref(), &mut tokens.tokens, diagnostics) {
            diagnostics.error(error);
            cursor.until(|next| next.at(","));
            tokens.broken |= tokens.tokens.len() == declared;
        }
        if !cursor.eat(",") && !cursor.is_empty() {
            diagnostics.error(Diagnostic::new(cursor.last, "expected `,` after this"));
            cursor.eat(";");
        }
    }
    tokens.tokens.iter_mut().for_each(|token| attributes.add_allows(&mut token.notes));
    tokens
}

impl Tokens {
    /// Drops the tokens past the limit, so that no later stage spends time on them.
    pub(super) fn keep_to_limits(&mut self, diagnostics: &mut Diagnostics) {
        if let Some(token) = self.tokens.get(limits::TOKENS) {
            let message =
                format!("this grammar has more tokens than the limit of {}", limits::TOKENS);
            let error = Diagnostic::new(token.name.span(), message);
            diagnostics.error(error.help("give tokens that are used alike one name and a payload"));
            self.tokens.truncate(limits::TOKENS);
            self.broken = true;
        }
        for Token { name, spellings, .. } in &self.tokens {
            if spellings.iter().chain([&name.text]).any(|it| it.len() > limits::NAME_BYTES) {
                let message =
                    format!("a name or a spelling has at most {} bytes", limits::NAME_BYTES);
                diagnostics.error(Diagnostic::new(name.span(), message));
            }
        }
    }
}

/// The type that has the variants, if this is an enum or a reference to one.
fn enum_type(ty: syn::Type) -> Option<syn::Path> {
    match ty {
        syn::Type::Reference(reference) => enum_type(*reference.elem),
        syn::Type::Path(syn::TypePath { qself: None, path, .. }) => {
            let primitive = ["char", "u8", "u16", "u32", "str", "String"]
                .iter()
                .any(|name| path.is_ident(name));
            (!primitive).then_some(path)
        }
        _ => None,
    }
}

/// Reads `Name[fields] [= "spelling"] [matches ...]`. Once it has a name, it is declared.
fn token(
    cursor: &mut Cursor,
    path: Option<&TokenStream>,
    tokens: &mut Vec<Token>,
    diagnostics: &mut Diagnostics,
) -> Parsed<()> {
    let mut attributes = Attributes::parse(cursor)?;
    let name = cursor.name("the name of a token");
    let name = name.map_err(|error| error.help("write it like `Plus = \"+\"` or `Num(i64)`"))?;
    let mut spellings = Vec::new();
    for attribute in attributes.0.extract_if(.., |it| it.name.text == "token") {
        spellings.extend(attribute.read(|mut cursor| spelling(&mut cursor, diagnostics)).ok());
        let text = Spelling(spellings.last().map_or("…", String::as_str));
        let error = Diagnostic::new(attribute.location, "`#[token]` works only with the derive");
        diagnostics.error(error.help(format!("write `{name} = {text}`")));
    }
    let (notes, lexing) = (attributes.check(Attached::Other, diagnostics), Lexing::default());
    let mut token =
        Token { notes, name, spellings, lexing, fields: Vec::new(), matcher: Matcher::Broken };
    let rest = describe(&mut token, cursor, path, diagnostics);
    tokens.push(token);
    rest
}

fn describe(
    token: &mut Token,
    cursor: &mut Cursor,
    path: Option<&TokenStream>,
    diagnostics: &mut Diagnostics,
) -> Parsed<()> {
    if cursor.at("::") {
        while cursor.eat("::") {
            token.name = cursor.name("the name of a variant")?;
        }
        let error = Diagnostic::new(token.name.span(), "a token is named by its variant alone");
        diagnostics.error(error.help(format!("write `{}`, without a path", token.name)));
    }
    let mut of_fields = Attributes(Vec::new());
    token.fields = fields(cursor, &mut of_fields)?;
    of_fields.check(Attached::Other, diagnostics);
    of_fields.add_allows(&mut token.notes);
    if cursor.at_equals() {
        cursor.take();
        token.spellings.push(spelling(cursor, diagnostics)?);
    }
    let error =
        |message: &str| Diagnostic::new(token.name.span(), format!("`{}` {message}", token.name));
    if !cursor.eat_word("matches") {
        if cursor.at("=>") || cursor.at_word("if") || cursor.at_word("match") {
            return Err(cursor.expected("`,` or `matches`").help("write `Name matches PATTERN`"));
        }
        let no_enum = || {
            let advice = format!("write `{} matches PATTERN`", token.name);
            error("needs a pattern, since the token type is not an enum").help(advice)
        };
        token.name.check_identifier()?;
        token.matcher = Matcher::Variant(path.ok_or_else(no_enum)?.clone());
        return Ok(());
    }

    let ends = |next: Cursor, follows_operand| follows_operand && at_token(next);
    let pattern =
        expression::take(cursor, |next, follows| next.at_word("if") || ends(next, follows));
    let pattern = code(pattern, "a pattern")?;
    let guard = cursor.eat_word("if").then(|| code(expression::take(cursor, ends), "a condition"));
    let guard = guard.transpose()?;
    let mut value = None;
    if cursor.eat("=>") {
        let block = cursor.eat_group(Delimiter::Brace);
        let bare = || habits::without_braces(cursor.until(|next| next.at(",")), "a token's value");
        value = Some(block.ok_or_else(bare)?.clone());
    }
    match (&value, token.fields.is_empty()) {
        (None, false) => Err(error("has a payload, but no value for it")
            .help("add `=> { value }` after the pattern")),
        (Some(_), true) => {
            Err(error("has a value but no type").help(format!("write `{}(Type)`", token.name)))
        }
        _ => {
            token.matcher = Matcher::Pattern { pattern, guard, value };
            Ok(())
        }
    }
}

/// Whether another token's declaration comes next. Within a pattern that is the sign of a missing
/// `,`.
fn at_token(mut cursor: Cursor) -> bool {
    cursor.eat_name().is_some() && {
        cursor.eat_group(Delimiter::Parenthesis);
        let next = cursor.after(1);
        cursor.at_word("matches") && !next.at("!") || cursor.at_equals() && next.at_literal()
    }
}

/// Rust that is passed through unparsed.
fn code(cursor: Cursor, what: &str) -> Parsed<TokenStream> {
    if cursor.is_empty() { Err(cursor.expected(what)) } else { Ok(fragment::code(cursor)) }
}

/// Reads the fields of a token, if it has any, and adds their attributes to `attributes`.
pub fn fields(
    cursor: &mut Cursor,
    attributes: &mut Attributes,
) -> Parsed<Vec<(Option<Ident>, TokenStream)>> {
    let named = cursor.at_group(Delimiter::Brace);
    let delimiter = if named { Delimiter::Brace } else { Delimiter::Parenthesis };
    let Some(group) = cursor.eat_group(delimiter) else { return Ok(Vec::new()) };
    Trees::within(group).cursor().commas(|cursor| {
        attributes.0.extend(Attributes::parse(cursor)?.0);
        let name = named.then(|| cursor.identifier("the name of a field")).transpose()?;
        if named {
            cursor.punctuation(":")?;
        }
        Ok((name.map(|name| name.ident), cursor.until_outside_angles(|next| next.at(",")).ty()?))
    })
}
