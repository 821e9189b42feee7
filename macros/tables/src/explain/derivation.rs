//! Derivation trees with the point of conflict marked.

use crate::grammar::Symbol;
use crate::{ProductionId, RuleId};

/// How a rule derives a string of symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Derivation {
    /// A terminal, or a rule that need not be expanded to make the point.
    Leaf(Symbol),
    /// A rule that derives nothing here.
    Empty(RuleId),
    /// Where the parser must choose. It is a child of the production that is reduced or shifted.
    Point,
    /// A production, with a child for each of its symbols and perhaps the point among them.
    Node(ProductionId, Vec<Derivation>),
}

impl Derivation {
    /// The leaves from left to right, the point as `None`.
    pub fn leaves(&self) -> Vec<Option<Symbol>> {
        let (mut leaves, mut pending) = (Vec::new(), vec![self]);
        while let Some(tree) = pending.pop() {
            match tree {
                Self::Leaf(symbol) => leaves.push(Some(*symbol)),
                Self::Empty(_) => {}
                Self::Point => leaves.push(None),
                Self::Node(_, children) => pending.extend(children.iter().rev()),
            }
        }
        leaves
    }

    /// The nodes from the root down to the point, each with the place of the child that is next.
    /// It is empty if the point is not in this tree.
    pub fn spine(&self) -> Vec<(&Self, usize)> {
        let mut spine = vec![(self, 0)];
        while let Some(&(node, place)) = spine.last() {
            match node.children().get(place) {
                Some(Self::Point) => break,
                Some(child) => spine.push((child, 0)),
                None => {
                    spine.pop();
                    if let Some((_, place)) = spine.last_mut() {
                        *place += 1;
                    }
                }
            }
        }
        spine
    }

    /// The production of a node.
    pub fn production(&self) -> Option<ProductionId> {
        match self {
            Self::Node(production, _) => Some(*production),
            _ => None,
        }
    }

    /// The children of a node. Other trees have none.
    pub fn children(&self) -> &[Self] {
        match self {
            Self::Node(_, children) => children,
            _ => &[],
        }
    }
}

/// A tree can be as deep as the grammar is long, so it is taken apart without recursion.
impl Drop for Derivation {
    fn drop(&mut self) {
        let Self::Node(_, pending) = self else { return };
        while let Some(mut tree) = pending.pop() {
            if let Self::Node(_, children) = &mut tree {
                pending.append(children);
            }
        }
    }
}

/// One way to go on from the point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    /// The production that is reduced, or that the terminal is shifted in.
    pub production: ProductionId,
    /// From the production of an entry point, so the last leaf is the end of input. The clash's
    /// terminal comes right after the point, unless there is an `elsewhere`.
    pub derivation: Derivation,
    /// If the terminal cannot follow the reduction after this prefix: a derivation with another
    /// prefix, where it does. The algorithm has merged the two.
    pub elsewhere: Option<Derivation>,
}
