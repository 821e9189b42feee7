//! One right side after substitution. The leaves are its symbols; the nodes keep what was
//! substituted, which says how the value is made.

use std::ops::Range;
use std::rc::Rc;

use proc_macro2::Span;
use tightlr_tables::grammar::Symbol;

use super::action::{ActionId, Bound};
use super::preference::PreferenceId;
use super::step::Blame;
use super::term::TermId;
use super::types::TypeId;
use crate::diagnostic::Diagnostic;

#[derive(Clone)]
pub enum Tree {
    Leaf(Symbol),
    /// A mid-rule action that does not have its [marker](super::marker) yet.
    MidRule(TermId, ActionId),
    Node(Rc<Node>),
}

pub struct Node {
    pub form: Rc<Form>,
    pub children: Vec<Tree>,
    size: usize,
}

/// What all variants of one alternative share.
pub struct Form {
    pub make: Make,
    /// The [order](super::Site::order) of its alternative; `None` for a group or other sugar.
    pub alternative: Option<(usize, usize)>,
    /// What the children bind for the mid-rule actions after them.
    pub lent: Vec<Bound>,
    /// If it has a `#[prec]`, the level of that.
    pub prec: Option<Option<u32>>,
    pub prefer_shift: Option<PreferenceId>,
    pub errok: bool,
}

/// How a node makes its value from the values of its children.
pub enum Make {
    Action(ActionId),
    /// Passes on the values of these children, as a tuple if they are several. If their type is not
    /// known to be `ty`, rustc checks that at `check`.
    Select {
        kept: Vec<usize>,
        ty: TypeId,
        check: Option<Blame>,
    },
    None,
    /// Of the only child.
    Some,
    Empty,
    /// A list that ends with the last child. If there is an earlier child, that is the list so far.
    Append(Span),
    /// A branch without a value, in a group that has one. That is an error if the value is used.
    /// With it comes the index of the rule that lacks its type, if that is the cause.
    Valueless(Diagnostic, Option<usize>),
}

impl From<Make> for Form {
    fn from(make: Make) -> Self {
        Self {
            make,
            alternative: None,
            lent: Vec::new(),
            prec: None,
            prefer_shift: None,
            errok: false,
        }
    }
}

impl Tree {
    pub fn node(form: Rc<Form>, children: Vec<Self>) -> Self {
        let size = 1 + children.iter().map(Self::size).sum::<usize>();
        Self::Node(Rc::new(Node { form, children, size }))
    }

    /// Its nodes and leaves.
    pub fn size(&self) -> usize {
        match self {
            Self::Leaf(_) | Self::MidRule(..) => 1,
            Self::Node(node) => node.size,
        }
    }

    /// Whether nothing was substituted into it.
    pub fn is_plain(&self) -> bool {
        matches!(self, Self::Node(node) if node.size == 1 + node.children.len()
            && node.children.iter().all(|child| !matches!(child, Self::Node(_))))
    }

    pub fn symbols(&self) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        self.add_symbols(&mut symbols);
        symbols
    }

    fn add_symbols(&self, symbols: &mut Vec<Symbol>) {
        match self {
            Self::Leaf(symbol) => symbols.push(*symbol),
            Self::MidRule(..) => {}
            Self::Node(node) => node.children.iter().for_each(|child| child.add_symbols(symbols)),
        }
    }

    /// The same tree with a marker for each mid-rule action, which are asked for from left to right.
    pub fn with_markers(&self, marker: &mut impl FnMut(TermId) -> Symbol) -> Self {
        match self {
            Self::Leaf(_) => self.clone(),
            Self::MidRule(term, _) => Self::Leaf(marker(*term)),
            Self::Node(node) => {
                let children = node.children.iter().map(|child| child.with_markers(marker));
                Self::node(node.form.clone(), children.collect())
            }
        }
    }

    /// Visits the form of each node, from left to right, and children before their parent.
    pub fn visit_upwards(&self, visit: &mut impl FnMut(&Form)) {
        if let Self::Node(node) = self {
            node.children.iter().for_each(|child| child.visit_upwards(visit));
            visit(&node.form);
        }
    }

    /// The form of each node and the symbols that it covers, with a parent before its children.
    pub fn forms(&self) -> Vec<(&Form, Range<usize>)> {
        let mut forms = Vec::new();
        self.add_forms(0, &mut forms);
        forms
    }

    /// Gives the position after the tree, which begins at `start`.
    fn add_forms<'a>(&'a self, start: usize, forms: &mut Vec<(&'a Form, Range<usize>)>) -> usize {
        let Self::Node(node) = self else { return start + 1 };
        let index = forms.len();
        forms.push((&node.form, start..start));
        let end = node.children.iter().fold(start, |at, child| child.add_forms(at, forms));
        forms[index].1.end = end;
        end
    }
}
