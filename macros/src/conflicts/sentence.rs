//! Examples as the user of the language would write them: `a ? b : (c ? d : e)`.

use tightlr_tables::explain::{Derivation, Example, Fixity, Operator, Sentence};
use tightlr_tables::grammar::Symbol;
use tightlr_tables::{RuleId, TerminalId};

use super::names;
use super::subject::is_of_helper;
use crate::lower::{Lowered, Term};
use crate::words::joined;

/// The most symbols of a sentence that are shown.
const LONGEST: usize = 40;

/// The most nodes of a tree that is written with brackets. It bounds the recursion.
const NODES: usize = 100;

/// A sentence of tokens, in backticks.
pub fn tokens(lowered: &Lowered, sentence: &Sentence) -> String {
    let terminals = sentence.terminals.iter().filter(|&&terminal| terminal != TerminalId::END);
    let mut words: Vec<_> = terminals.map(|&terminal| word(lowered, terminal)).collect();
    if words.len() > LONGEST {
        words.splice(LONGEST / 2..words.len() - LONGEST / 2, ["…".into()]);
    }
    let entry = match &lowered.entries[..] {
        [_] => String::new(),
        entries => format!(" as `{}`", entries[sentence.entry].0.name),
    };
    match words.is_empty() {
        true => format!("the empty input{entry}"),
        false => format!("`{}`{entry}", joined(words, " ")),
    }
}

/// `` `a + b * c` as `a + (b * c)` ``, for one reading of an example. `None` if it is too long.
pub fn grouping(lowered: &Lowered, example: &Example, reading: usize) -> Option<String> {
    bracketed(lowered, example.cores(), reading, Vec::new())
}

/// The same for two operators that share an operand, in the shortest sentence that has both. `None`
/// unless each has all its operands in its own production.
pub fn grouping_of_operators(
    lowered: &Lowered,
    [first, second]: [&Operator; 2],
    reading: usize,
) -> Option<String> {
    let leaves = |operator: &Operator| {
        let symbols = &lowered.grammar.production(operator.production).symbols;
        let operands =
            if matches!(operator.fixity, Fixity::Prefix | Fixity::Postfix) { 1 } else { 2 };
        let is_whole = symbols.len() == operator.symbols.len() + operands
            && !is_of_helper(lowered, operator.production);
        is_whole.then(|| symbols.iter().map(|&symbol| Derivation::Leaf(symbol)).collect::<Vec<_>>())
    };
    let (left, right) = (leaves(first)?, leaves(second)?);
    let node = |operator: &Operator, children: &[&[Derivation]]| {
        Derivation::Node(operator.production, children.concat())
    };
    let reduced = node(second, &[&[node(first, &[&left])], &right[1..]]);
    let shifted = node(first, &[&left[..left.len() - 1], &[node(second, &[&right])]]);
    let Derivation::Leaf(Symbol::Rule(operand)) = right[0] else { return None };
    bracketed(lowered, [&reduced, &shifted], reading, vec![operand])
}

fn bracketed(
    lowered: &Lowered,
    trees: [&Derivation; 2],
    reading: usize,
    mut operands: Vec<RuleId>,
) -> Option<String> {
    let mut pending = trees.to_vec();
    for _ in 0..NODES {
        let Some(tree) = pending.pop() else { break };
        let production = tree.production().map(|id| lowered.grammar.production(id));
        operands.extend(production.map(|production| production.rule));
        pending.extend(tree.children());
    }
    if !pending.is_empty() {
        return None;
    }
    let shows_empty = trees[0].spine().last().is_some_and(|(node, _)| node.children().len() == 1);
    let [plain, bracketed] = [false, true].map(|brackets| {
        let mut writer = Writer { lowered, operands: &operands, brackets, shows_empty, letters: 0 };
        writer.tree(trees[reading], true)
    });
    if plain != bracketed {
        return Some(format!("`{plain}` as `{bracketed}`"));
    }
    // Nothing is nested in this reading, and that is what sets it apart.
    let size = trees[reading].leaves().len();
    let mut spine = trees[reading].spine().into_iter().rev();
    let (whole, _) = spine.find(|(node, _)| node.leaves().len() == size)?;
    Some(format!(
        "`{plain}` as `({plain})`, a single `{}`",
        names::rule(lowered, whole.production()?)
    ))
}

fn word(lowered: &Lowered, terminal: TerminalId) -> String {
    let spelling = lowered.scope.token(terminal).and_then(|token| token.spellings.first());
    let is_visible = |text: &&String| {
        !text.is_empty()
            && !text.contains(|it: char| it.is_whitespace() || it.is_control() || it == '`')
    };
    spelling.filter(is_visible).cloned().unwrap_or_else(|| lowered.name(Symbol::Terminal(terminal)))
}

struct Writer<'a, 's> {
    lowered: &'a Lowered<'s>,
    /// The rules that nest in the example. As leaves they are written as letters.
    operands: &'a [RuleId],
    brackets: bool,
    /// Whether an empty rule is written as `()`, because the choice is whether it is empty.
    shows_empty: bool,
    /// How many letters were used.
    letters: u8,
}

impl Writer<'_, '_> {
    /// `is_whole` tells that the tree has all the leaves of a node that is already set apart.
    fn tree(&mut self, tree: &Derivation, is_whole: bool) -> String {
        let children = match tree {
            Derivation::Leaf(symbol) => return self.leaf(*symbol),
            Derivation::Empty(_) | Derivation::Point => return String::new(),
            Derivation::Node(_, children) => children,
        };
        let size = |tree: &Derivation| tree.leaves().into_iter().flatten().count();
        let (total, shows_empty) = (size(tree), self.brackets && self.shows_empty);
        let is_set_apart =
            !is_whole && (total > 1 || total == 1 && children.contains(&Derivation::Point));
        let is_shown =
            |child: &&Derivation| size(child) > 0 || shows_empty && **child != Derivation::Point;
        let parts = children.iter().filter(is_shown).map(|child| {
            if size(child) == 0 {
                return ("()".into(), false);
            }
            let text = self.tree(child, size(child) == total && (is_whole || is_set_apart));
            (text, matches!(child, Derivation::Leaf(Symbol::Terminal(_))))
        });
        let text = spaced(&parts.collect::<Vec<_>>());
        if is_set_apart && self.brackets { format!("({text})") } else { text }
    }

    fn leaf(&mut self, symbol: Symbol) -> String {
        let rule = match symbol {
            Symbol::Terminal(TerminalId::END) => return String::new(),
            Symbol::Terminal(terminal) => return word(self.lowered, terminal),
            Symbol::Rule(rule) => rule,
        };
        let (terms, name) = (&self.lowered.terms, self.lowered.name(symbol));
        match self.lowered.term(rule).map(|term| &terms[term].term) {
            // One item stands for a list.
            Some(&Term::List { item, .. }) => match terms[item].term {
                Term::Terminal(terminal) => word(self.lowered, terminal),
                Term::Rule(..) => terms.name(item),
                _ => name,
            },
            Some(Term::Rule(..)) if name.len() == 1 || self.operands.contains(&rule) => {
                self.letters += 1;
                char::from(b'a' + (self.letters - 1) % 26).into()
            }
            _ => name,
        }
    }
}

/// Joins the parts of one production, each with whether it is a token, as in `-a` and `a[b]`.
fn spaced(parts: &[(String, bool)]) -> String {
    let is = |index: usize, symbols: &[&str]| {
        parts[index].1 && symbols.contains(&parts[index].0.as_str())
    };
    let is_sign = |index: usize| parts[index].1 && !parts[index].0.contains(char::is_alphanumeric);
    let mut text = String::new();
    for (index, (part, is_token)) in parts.iter().enumerate() {
        let is_joined = index == 0
            || part.is_empty()
            || is(index - 1, &["(", "["])
            || is(index, &[")", "]", ",", ";"])
            || parts.len() == 2 && (is_sign(0) && !is_token || is_sign(1) && !parts[0].1)
            || !parts[0].1
                && (index == 1 && is(1, &["(", "["]) || parts.len() == 3 && is(1, &["."]));
        text += if is_joined { "" } else { " " };
        text += part;
    }
    text
}
