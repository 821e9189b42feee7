//! Mid-rule actions: blocks among the items of an alternative, as `{ … }` or `name:<Type>{ … }`.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::cursor::{Cursor, Parsed};
use super::tree::{Atom, AtomKind, MidRule, Name, Repeat, RuleType};
use super::{action, habits};
use crate::diagnostic::{Diagnostic, Diagnostics, Location};

/// Reads a mid-rule action, if one comes next. `bound` tells whether a pattern came before it.
pub fn midrule(
    cursor: &mut Cursor,
    bound: bool,
    diagnostics: &mut Diagnostics,
) -> Parsed<Option<Atom>> {
    let (start, mut ahead) = (Location::from(cursor.span()), *cursor);
    let mut written = None;
    if ahead.eat("<") {
        let mut depth = 0_usize;
        let mut in_arrow = false;
        written = Some(ahead.until(|next| {
            let closes = next.at(">") && !in_arrow;
            let stops = next.at(";") || closes && depth == 0;
            depth = (depth + usize::from(next.at("<"))).saturating_sub(usize::from(closes));
            in_arrow = next.at("->");
            stops
        }));
        ahead.eat(">");
    }
    let Some(block) = ahead.eat_group(Delimiter::Brace) else { return Ok(None) };
    *cursor = ahead;
    let location = start.to(block.span());
    action::check_block(block)?;

    let ty = match (written, bound) {
        (None, false) => RuleType::Untyped,
        (Some(ty), true) => diagnostics.ok(ty.ty()).map_or(RuleType::Broken, RuleType::Written),
        (None, true) => {
            let error = Diagnostic::new(location, "a mid-rule action with a name needs a type");
            return Err(error.help("write it like `name:<Type>{ … }`"));
        }
        (Some(_), false) => {
            let error = Diagnostic::new(location, "a mid-rule action with a type needs a name");
            return Err(error.help("write it like `name:<Type>{ … }`, or `_:<Type>{ … }`"));
        }
    };
    if ["?", "*", "+"].iter().any(|repeat| cursor.at(repeat)) {
        let error = Diagnostic::new(location, "a mid-rule action cannot be optional or repeated");
        return Err(error.help("to repeat items, put them in parentheses, as in `( … )*`"));
    }
    Ok(Some(Atom { kind: AtomKind::MidRule(MidRule { ty, block: block.clone() }), location }))
}

/// The error for a block that ends an alternative without `=>`. `item` is where its item starts.
pub fn at_the_end(mut item: Cursor, in_group: bool) -> Diagnostic {
    item.until_outside_angles(|next| next.at_group(Delimiter::Brace));
    if !in_group {
        return habits::not_an_atom(item);
    }
    Diagnostic::new(item.span(), "a group cannot end with an action")
        .help("move the group to a rule of its own, and end that rule with `=> { … }`")
}

impl Atom {
    /// The blocks of the mid-rule actions here that see the names bound before this atom. Those in
    /// a list or in an argument do not, since that has a rule of its own.
    pub fn blocks_in_scope(&self) -> Vec<&Group> {
        match &self.kind {
            AtomKind::MidRule(action) => vec![&action.block],
            AtomKind::Group(branches) => {
                let items = branches.iter().flat_map(|branch| &branch.items);
                items.flat_map(|item| item.atom.blocks_in_scope()).collect()
            }
            AtomKind::Repeat(atom, Repeat::Optional) => atom.blocks_in_scope(),
            AtomKind::Symbol(_) | AtomKind::Instance(..) | AtomKind::Repeat(..) => Vec::new(),
        }
    }

    /// Adds the types that are written on the mid-rule actions within this atom.
    pub(super) fn add_types<'a>(&'a mut self, types: &mut Vec<&'a mut TokenStream>) {
        match &mut self.kind {
            AtomKind::MidRule(MidRule { ty: RuleType::Written(ty), .. }) => types.push(ty),
            AtomKind::MidRule(_) | AtomKind::Symbol(_) => {}
            AtomKind::Instance(_, atoms) => atoms.iter_mut().for_each(|it| it.add_types(types)),
            AtomKind::Group(branches) => {
                let items = branches.iter_mut().flat_map(|branch| &mut branch.items);
                items.for_each(|item| item.atom.add_types(types));
            }
            AtomKind::Repeat(atom, _) => atom.add_types(types),
        }
    }
}

impl Name {
    /// Whether a block appears to use a variable of this name, directly or in a format string. It
    /// is a guess, and good only for warnings.
    pub fn occurs_in(&self, block: &Group) -> bool {
        let captures = [format!("{{{self}}}"), format!("{{{self}:"), format!("{self}$")];
        let mut pending = vec![block.stream()];
        while let Some(stream) = pending.pop() {
            let mut dots = 0;
            for tree in stream {
                let found = match &tree {
                    // After one dot it is a field or a method, and after two the end of a range.
                    TokenTree::Ident(ident) => dots != 1 && *ident == self.ident,
                    TokenTree::Literal(literal) => {
                        let text = literal.to_string();
                        captures.iter().any(|capture| text.contains(capture))
                    }
                    TokenTree::Group(group) => {
                        pending.push(group.stream());
                        false
                    }
                    TokenTree::Punct(_) => false,
                };
                if found {
                    return true;
                }
                let is_dot = matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '.');
                dots = if is_dot { dots + 1 } else { 0 };
            }
        }
        false
    }
}
