//! The declarations that add something to tokens and rules: `label`, `pair`, `placeholder` and
//! `fallback`. Each function gets the text between the keyword and the `;`.

use super::action::action;
use super::cursor::{Cursor, Parsed};
use super::reference::reference;
use super::tree::{Fallback, Label, Notes, Pair, Placeholder, Reference};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;

const LABEL: &str = "write it like `label \"an expression\" = expr;`";
const PAIR: &str = "write the openers and then the closer, as in `pair \"(\" \")\";`";
const FALLBACK: &str = "write it like `fallback Ident = \"get\" \"set\";`";

/// Reads `"text" = member ...`.
pub fn label(notes: Notes, mut cursor: Cursor, diagnostics: &mut Diagnostics) -> Parsed<Label> {
    let what = "the text of the label, in double quotes";
    let literal = cursor.within(1).rust::<syn::LitStr>(what).map_err(|it| it.help(LABEL))?;
    cursor.take();
    let (text, span) = (literal.value(), literal.span());
    if text.trim().is_empty() {
        return Err(Diagnostic::new(span, "this label is empty").help(LABEL));
    }
    if text.contains(char::is_control) {
        let error = Diagnostic::new(span, "a label cannot contain a control character");
        return Err(error.help("write a few words on one line, such as \"an expression\""));
    }
    if text.len() > limits::NAME_BYTES {
        let message = format!("a label has at most {} bytes", limits::NAME_BYTES);
        return Err(Diagnostic::new(span, message).help("shorten it"));
    }
    equals(&mut cursor, LABEL)?;
    Ok(Label { notes, text, span, members: members(cursor, LABEL, diagnostics)? })
}

/// Reads `opener ... closer`.
pub fn pair(notes: Notes, cursor: Cursor, diagnostics: &mut Diagnostics) -> Parsed<Pair> {
    let mut openers = members(cursor, PAIR, diagnostics)?;
    match openers.pop() {
        Some(closer) if !openers.is_empty() => Ok(Pair { notes, openers, closer }),
        _ => Err(Diagnostic::new(cursor.location(), "a pair needs at least two tokens").help(PAIR)),
    }
}

/// Reads `symbol => [|span|] { value }`.
pub fn placeholder(
    notes: Notes,
    mut cursor: Cursor,
    diagnostics: &mut Diagnostics,
) -> Parsed<Placeholder> {
    let symbol = member(&mut cursor, diagnostics)?;
    if !cursor.eat("=>") {
        let advice = format!(
            "a placeholder is for one token or rule, and its block gives the value: \
             `placeholder {symbol} => {{ … }};`"
        );
        return Err(cursor.expected("`=>`").help(advice));
    }
    let action = action(&mut cursor)?;
    cursor.end("`;`")?;
    Ok(Placeholder { notes, symbol, action })
}

/// Reads `Target = keyword ... [=> [|token|] { payload }]`.
pub fn fallback(
    notes: Notes,
    mut cursor: Cursor,
    diagnostics: &mut Diagnostics,
) -> Parsed<Fallback> {
    let target = reference(&mut cursor, diagnostics)?;
    equals(&mut cursor, FALLBACK)?;
    let keywords = members(cursor.until(|next| next.at("=>")), FALLBACK, diagnostics)?;
    let action = cursor.eat("=>").then(|| action(&mut cursor)).transpose()?;
    cursor.end("`;`")?;
    let (token, block) = action.map_or((None, None), |it| (it.span, Some(it.block)));
    Ok(Fallback { notes, target, keywords, token, block })
}

fn equals(cursor: &mut Cursor, form: &str) -> Parsed<()> {
    if cursor.at_equals() {
        cursor.punctuation("=")
    } else {
        Err(cursor.expected("`=`").help(form))
    }
}

/// Reads all that is left as one or more names and spellings.
fn members(
    mut cursor: Cursor,
    form: &str,
    diagnostics: &mut Diagnostics,
) -> Parsed<Vec<Reference>> {
    let mut members = Vec::new();
    loop {
        if !cursor.at_name() && !cursor.at_literal() {
            let is_separator = !members.is_empty() && (cursor.at(",") || cursor.at("|"));
            let advice = if is_separator { "separate them with spaces only" } else { form };
            return Err(cursor.expected("a name or a spelling").help(advice));
        }
        members.push(member(&mut cursor, diagnostics)?);
        if cursor.is_empty() {
            return Ok(members);
        }
    }
}

fn member(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<Reference> {
    let member = reference(cursor, diagnostics)?;
    if !cursor.at("<") {
        return Ok(member);
    }
    let error = Diagnostic::new(cursor.span(), "a rule takes no arguments here");
    Err(error.help(format!(
        "define a rule for this instance, `name = {member}<…>;`, and use its name here"
    )))
}
