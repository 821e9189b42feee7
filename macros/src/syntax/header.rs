//! The `parser` line and its options.

use proc_macro2::Delimiter;
use tightlr_tables::automaton::Algorithm;
use tightlr_tables::pack::Layout;
use tightlr_tables::resolve::Counts;

use super::attribute::{Attached, Attributes};
use super::boundary::until_end;
use super::cursor::{Cursor, Parsed, Trees};
use super::tree::{Argument, Header, Name, Options, Recovery, unknown_type};
use crate::diagnostic::{Diagnostic, Diagnostics, Location};
use crate::suggest;
use crate::words::joined;

/// Reads `[vis] parser Name[<generics>][(arguments)] [where ...]`.
pub fn header(
    attributes: &Attributes,
    cursor: &mut Cursor,
    diagnostics: &mut Diagnostics,
) -> Parsed<Header> {
    let visibility = cursor.visibility()?;
    cursor.take();
    let name = cursor.identifier("the name of the parser")?.ident;
    let mut header = Header {
        notes: attributes.check(Attached::Parser, diagnostics),
        options: options(attributes, diagnostics),
        visibility,
        name,
        generics: syn::Generics::default(),
        arguments: Vec::new(),
    };
    let signature = signature(&mut header, until_end(cursor), diagnostics);
    diagnostics.ok(signature);
    Ok(header)
}

fn signature(header: &mut Header, mut cursor: Cursor, diagnostics: &mut Diagnostics) -> Parsed<()> {
    header.generics = cursor.generics()?;
    if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
        header.arguments = Trees::within(group).cursor().commas(|it| argument(it, diagnostics))?;
    }
    if cursor.at_word("where") {
        header.generics.where_clause = Some(cursor.where_clause()?);
        return Ok(());
    }
    cursor.end("`;`")
}

fn argument(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<Argument> {
    if cursor.after(1).at_name() && cursor.eat_word("mut") {
        let error =
            Diagnostic::new(cursor.last, "an argument cannot be `mut`: each action gets a copy");
        diagnostics.error(error.help("to share changes among actions, take a `&mut`"));
    }
    let name = cursor.identifier("an argument, as in `names: &mut Interner`")?.ident;
    let colon = cursor.punctuation(":");
    let ty = cursor.until_outside_angles(|next| next.at(","));
    let ty = diagnostics.ok(colon.and_then(|()| ty.ty())).unwrap_or_else(unknown_type);
    Ok(Argument { name, ty })
}

fn options(attributes: &Attributes, diagnostics: &mut Diagnostics) -> Options {
    let algorithm = attributes.one("algorithm", diagnostics, |it| it.read(algorithm));
    Options {
        algorithm: algorithm.unwrap_or_default(),
        layout: attributes.one("layout", diagnostics, |it| Ok((it.read(layout)?, it.location))),
        conflicts: attributes.one("conflicts", diagnostics, |it| {
            let keys = Trees::within(it.arguments().ok_or_else(|| it.malformed())?);
            Ok((counts(keys.cursor())?, it.location))
        }),
        crate_path: attributes.one("crate_path", diagnostics, |it| {
            it.read(|path| path.rust::<syn::Path>("a path, without quotes").map(|_| path.stream()))
        }),
        reports: attributes
            .all("report")
            .filter_map(|it| diagnostics.ok(it.read(|path| path.rust("a path in quotes"))))
            .collect(),
        recovery: attributes
            .one("recovery", diagnostics, |it| it.read(|words| recovery(words, it.location))),
        trace: attributes.one("trace", diagnostics, |it| it.bare()).is_some(),
        narrow_expected: attributes.one("narrow_expected", diagnostics, |it| it.bare()).is_some(),
        read_ahead: attributes.one("read_ahead", diagnostics, |it| it.bare()).is_some(),
    }
}

/// Reads one of `words`.
fn word<'a>(
    cursor: &mut Cursor,
    what: &str,
    words: impl Iterator<Item = &'a str> + Clone,
) -> Parsed<Name> {
    let name = cursor.name(&format!("the name of the {what}"))?;
    if words.clone().any(|word| word == name.text) {
        return Ok(name);
    }
    let error = Diagnostic::new(name.span(), format!("unknown {what} `{name}`"));
    Err(suggest::among(error, &name.text, words))
}

fn algorithm(mut cursor: Cursor) -> Parsed<Algorithm> {
    let name = word(&mut cursor, "algorithm", Algorithm::ALL.iter().map(|&(word, _)| word))?;
    cursor.end("`)`")?;
    let named = Algorithm::ALL.iter().find(|(word, _)| *word == name.text);
    Ok(named.map(|&(_, algorithm)| algorithm).unwrap_or_default())
}

fn layout(cursor: Cursor) -> Parsed<Layout> {
    let names = cursor.commas(|cursor| word(cursor, "layout", Layout::words()))?;
    let words: Vec<_> = names.iter().map(|name| name.text.as_str()).collect();
    Layout::from_words(&words)
        .map_err(|misfit| Diagnostic::new(names[misfit.word].span(), misfit.why).help(misfit.help))
}

fn recovery(cursor: Cursor, location: Location) -> Parsed<Recovery> {
    const METHODS: [&str; 2] = ["yacc", "nested"];
    const FLAGS: [&str; 2] = ["lexer_errors", "action_errors"];
    let choices = METHODS.into_iter().chain(FLAGS);
    let words = cursor.commas(|cursor| word(cursor, "recovery option", choices.clone()))?;
    let is_method = |name: &Name| METHODS.contains(&name.text.as_str());
    for (index, name) in words.iter().enumerate() {
        let error = |message| Diagnostic::new(name.span(), message);
        if words[..index].iter().any(|earlier| earlier.text == name.text) {
            return Err(error(format!("`{name}` appears twice: remove one")));
        }
        if is_method(name) && words[..index].iter().any(is_method) {
            return Err(error("a parser can have only one recovery method".into())
                .help("keep either `yacc` or `nested`"));
        }
    }
    if !words.iter().any(is_method) {
        let error = Diagnostic::new(cursor.location(), "`#[recovery]` needs a method");
        let flags = joined(&words, ", ");
        return Err(error.help(format!("write `yacc, {flags}` or `nested, {flags}`")));
    }
    let has = |word| words.iter().any(|name| name.text == word);
    Ok(Recovery {
        nested: has("nested"),
        lexer_errors: has("lexer_errors"),
        action_errors: has("action_errors"),
        location,
    })
}

fn counts(cursor: Cursor) -> Parsed<Counts> {
    const KINDS: [&str; 2] = ["shift_reduce", "reduce_reduce"];
    let mut counts = [None; 2];
    cursor.commas(|cursor| {
        let kind = word(cursor, "kind of conflict", KINDS.into_iter())?;
        cursor.punctuation("=")?;
        let number = cursor.until(|next| next.at(","));
        let number = number.rust::<syn::LitInt>("a number of conflicts")?.base10_parse()?;
        match counts[usize::from(kind.text == KINDS[1])].replace(number) {
            Some(_) => {
                Err(Diagnostic::new(kind.span(), format!("`{kind}` appears twice: remove one")))
            }
            None => Ok(()),
        }
    })?;
    let [shift_reduce, reduce_reduce] = counts.map(Option::unwrap_or_default);
    Ok(Counts { shift_reduce, reduce_reduce })
}
