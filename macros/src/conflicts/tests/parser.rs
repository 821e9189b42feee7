//! Compiles the text of a test grammar, and runs its table in the plainest way.

use std::collections::BTreeMap;

use proc_macro2::{TokenStream, TokenTree};
use tightlr_tables::automaton::Automaton;
use tightlr_tables::resolve::Resolution;
use tightlr_tables::table::Action;
use tightlr_tables::{ReductionId, StateId, TerminalId, ascending};

use super::user::Grammar;
use crate::check::Scope;
use crate::diagnostic::Diagnostics;
use crate::syntax::Invocation;
use crate::{check, compile, lower, syntax};

/// The input of `grammar!`. Each spelling and each capitalised name in the rules is a token.
fn input(grammar: &Grammar) -> TokenStream {
    let mut pending: Vec<_> = grammar
        .words()
        .replace(['ε', '…'], "")
        .parse::<TokenStream>()
        .unwrap()
        .into_iter()
        .collect();
    let mut tokens = Vec::new();
    pending.reverse();
    while let Some(tree) = pending.pop() {
        let text = tree.to_string();
        match tree {
            TokenTree::Group(group) => {
                pending.extend(Vec::from_iter(group.stream()).into_iter().rev())
            }
            _ if tokens.contains(&text) => {}
            _ => tokens.extend(
                text.starts_with(|it: char| it == '"' || it.is_uppercase()).then_some(text),
            ),
        }
    }
    let declare = |(index, token): (usize, &String)| match token.starts_with('"') {
        true => format!("Spelt{index} = {token},"),
        false => format!("{token},"),
    };
    let tokens: String = tokens.iter().enumerate().map(declare).collect();
    format!("{} parser P; tokens T {{ {tokens} }} {grammar}", grammar.options).parse().unwrap()
}

/// The messages of the errors and of the warnings.
pub fn diagnostics(grammar: &Grammar) -> (Vec<String>, Vec<String>) {
    let diagnostics = compile(input(grammar), Invocation::Macro, false).diagnostics;
    let errors = diagnostics.errors().into_iter().map(|error| error.message).collect();
    (errors, diagnostics.warnings().iter().map(|warning| warning.message.clone()).collect())
}

/// The first token and the end of each node of a tree, in the order of their reductions.
type Tree = Vec<(usize, usize)>;

/// A parser on its way: each state with the position at which its symbol ends, and the nodes.
type Progress = (Vec<(StateId, usize)>, Tree);

fn with_table<T>(grammar: &Grammar, test: impl FnOnce(&Scope, &Resolution) -> T) -> T {
    let diagnostics = &mut Diagnostics::default();
    let source = syntax::parse(input(grammar), Invocation::Macro, diagnostics).unwrap();
    let scope = check::check(&source, diagnostics);
    let plain = lower::lower(&scope, diagnostics).grammar;
    let automaton = Automaton::new(&plain, source.header.options.algorithm).unwrap();
    test(&scope, &Resolution::new(&plain, &automaton))
}

/// Checks that `sentence` parses, with a node for each part between `‹` and `›`.
pub fn check_groups(grammar: &Grammar, sentence: &str) -> Result<(), String> {
    with_table(grammar, |scope, resolution| {
        let (mut parsers, mut position) = (start(resolution), 0);
        let (mut open, mut groups) = (Vec::new(), Vec::new());
        for word in sentence.split_whitespace() {
            match word {
                "‹" => open.push(position),
                "›" => groups.push((open.pop().unwrap(), position)),
                _ => {
                    (parsers, position) =
                        (shift(resolution, parsers, terminal(scope, word)), position + 1)
                }
            }
        }
        match &shift(resolution, parsers, TerminalId::END)[..] {
            [(_, tree)] if groups.iter().all(|group| tree.contains(group)) => Ok(()),
            [] => Err(format!("refused:{sentence}")),
            _ => Err(format!("grouped otherwise:{sentence}")),
        }
    })
}

/// Every sentence of at most `length` tokens, with its trees. At a conflict all moves are tried.
pub fn sentences(grammar: &Grammar, length: usize) -> BTreeMap<Vec<String>, Vec<Tree>> {
    with_table(grammar, |scope, resolution| {
        let (mut found, mut pending) = (BTreeMap::new(), vec![(Vec::new(), start(resolution))]);
        while let Some((words, parsers)) = pending.pop() {
            for (terminal, token) in scope.tokens().filter(|_| words.len() < length) {
                let shifted = shift(resolution, parsers.clone(), terminal);
                if !shifted.is_empty() {
                    pending.push(([&words[..], &[token.to_string()]].concat(), shifted));
                }
            }
            let trees: Vec<_> =
                shift(resolution, parsers, TerminalId::END).into_iter().map(|it| it.1).collect();
            found.extend((!trees.is_empty()).then_some((words, trees)));
        }
        found
    })
}

fn terminal(scope: &Scope, word: &str) -> TerminalId {
    let find = |word: &str| {
        let mut tokens = scope.tokens();
        tokens.find(|(_, it)| it.name.text == word || it.spellings.iter().any(|it| it == word))
    };
    let name = || find("Name").filter(|_| word.len() == 1 && word.starts_with(char::is_alphabetic));
    find(word).or_else(name).unwrap_or_else(|| panic!("`{word}` is not a token")).0
}

fn start(resolution: &Resolution) -> Vec<Progress> {
    vec![(vec![(resolution.table.starts[0], 0)], Vec::new())]
}

fn shift(
    resolution: &Resolution,
    mut parsers: Vec<Progress>,
    terminal: TerminalId,
) -> Vec<Progress> {
    let (table, mut shifted) = (&resolution.table, Vec::new());
    while let Some((stack, tree)) = parsers.pop() {
        let (state, position) = stack[stack.len() - 1];
        let conflicts =
            resolution.conflicts.iter().filter(|it| (it.state, it.terminal) == (state, terminal));
        let reductions =
            conflicts.flat_map(|it| &it.productions).map(|it| Action::Reduce(ReductionId(it.0)));
        for action in ascending(reductions.chain([table.action(state, terminal)])) {
            match action {
                Action::Error => {}
                Action::Shift(target) => {
                    shifted.push(([&stack[..], &[(target, position + 1)]].concat(), tree.clone()))
                }
                Action::Reduce(id) => {
                    let reduction = table.reductions[id.index()];
                    let below = &stack[..stack.len() - reduction.len as usize];
                    let (state, start) = below[below.len() - 1];
                    let target = table.rows[state.index()].goto(reduction.rule).unwrap();
                    parsers.push((
                        [below, &[(target, position)]].concat(),
                        [&tree[..], &[(start, position)]].concat(),
                    ));
                }
            }
        }
    }
    shifted
}
