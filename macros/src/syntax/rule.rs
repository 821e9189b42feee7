//! Rules. After a mistake, only the alternative that contains it is dropped.

use super::alternative::alternative;
use super::attribute::{Attached, Attributes};
use super::cursor::{Cursor, Parsed};
use super::reference::salvaged;
use super::tree::{Name, Rule, RuleType};
use crate::diagnostic::{Diagnostic, Diagnostics, Location};

/// Reads `[pub] name[<X, ...>][: Type] = alternatives`.
pub fn rule(
    attributes: &Attributes,
    cursor: &mut Cursor,
    diagnostics: &mut Diagnostics,
) -> Parsed<Rule> {
    let named_pub = ["=", ":", "<"].iter().any(|next| cursor.after(1).at(next));
    let visibility = if named_pub { None } else { Some(cursor.visibility()?) };
    let name = cursor.name("a rule or another declaration")?;
    let mut rule = Rule {
        notes: attributes.check(Attached::Rule, diagnostics),
        inline: attributes.one("inline", diagnostics, |it| it.bare()).is_some(),
        visibility: visibility.filter(|visibility| !visibility.is_empty()),
        name,
        parameters: Vec::new(),
        ty: RuleType::Broken,
        alternatives: Vec::new(),
        broken: false,
        salvaged: Vec::new(),
    };
    if let Err(error) = head(&mut rule, cursor, diagnostics) {
        diagnostics.error(error);
        rule.salvaged = salvaged(cursor.until(|next| next.at(";")));
        rule.broken = true;
        return Ok(rule);
    }

    let leading_bar = cursor.eat("|").then_some(cursor.last);
    loop {
        let start = *cursor;
        match alternative(cursor, 0, diagnostics) {
            Ok(alternative) => rule.alternatives.push(alternative),
            Err(error) => {
                diagnostics.error(error);
                cursor.until(|next| next.at("|") || next.at(";"));
                rule.salvaged.extend(salvaged(start.up_to(*cursor)));
                rule.broken = true;
            }
        }
        if !cursor.eat("|") {
            break;
        }
    }
    if let (Some(bar), RuleType::Untyped, [only]) = (leading_bar, &rule.ty, &*rule.alternatives)
        && only.action.is_none()
        && !rule.broken
    {
        let name = &rule.name;
        let error = Diagnostic::new(bar, "a leading `|` does not mean an empty alternative");
        diagnostics.error(error.help(format!(
            "for nothing or `{only}`, write `{name} = => {{}} | {only};`\n      \
             for `{only}` alone, write `{name} = {only};`"
        )));
    }
    Ok(rule)
}

/// Reads from after the name up to and including the `=`.
fn head(rule: &mut Rule, cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<()> {
    if cursor.eat("<") {
        let parameters = cursor.until(|next| next.at(">") || next.at("=") || next.at(";"));
        rule.parameters = parameters.commas(|cursor| cursor.name("the name of a parameter"))?;
        cursor.punctuation(">")?;
    }
    let start = Location::from(cursor.span());
    let form = |name: &Name| format!("write `{name} = … ;`, or `{name}: Type = … ;`");
    if let Some(arrow) = ["::=", ":=", "->"].into_iter().find(|arrow| cursor.eat(arrow)) {
        let message = format!("a rule is defined with `=`, not with `{arrow}`");
        diagnostics.error(Diagnostic::new(start.to(cursor.last), message).help(form(&rule.name)));
        return Ok(());
    }
    if cursor.eat(":") {
        let ty = cursor.until_outside_angles(|next| next.at("=") || next.at("|"));
        if cursor.at_equals() {
            rule.ty = diagnostics.ok(ty.ty()).map_or(RuleType::Broken, RuleType::Written);
        } else if let Some(unclosed) = ty.before(Cursor::at_equals) {
            return Err(Diagnostic::new(unclosed.location(), "this type is missing a `>`"));
        } else {
            let error = Diagnostic::new(start, "a rule is defined with `=`; a `:` gives its type");
            return Err(error.help(form(&rule.name)));
        }
    } else if cursor.at_equals() {
        rule.ty = RuleType::Untyped;
    } else {
        return Err(cursor.expected("`=`").help(form(&rule.name)));
    }
    cursor.punctuation("=")
}
