//! gazelle's macro.
//!
//! It has no `error` token, so those productions are left out. Precedence comes with each token at
//! run time, and there is no `%prec`. That can change the shape of a tree, but not the checksum.

use std::path::Path;

use tightlr_support::source::{self, children, work};
use tightlr_tables::TerminalId;
use tightlr_tables::automaton::Algorithm;
use tightlr_tables::grammar::{Associativity, Production, Symbol};

use crate::Result;
use crate::grammar::Grammar;
use crate::package::Package;

const PARSE: &str = "let mut parser = g::Parser::<Work>::new();
    for &token in tokens {
        parser.push(terminal(token), &mut Work).ok().unwrap();
    }
    parser.finish(&mut Work).ok().unwrap()";

pub fn package(folder: &Path) -> Result<Package> {
    let dependencies = [r#"gazelle-parser = "=0.9.3""#, r#"gazelle-macros = "=0.9.3""#];
    Package::new(folder, "gazelle", &dependencies)
}

/// `None` for a grammar with reduce/reduce conflicts, or with a level that is not left or right.
pub fn main(Grammar { skeleton, conflicts, .. }: &Grammar) -> Option<String> {
    if conflicts.reduce_reduce > 0 {
        return None;
    }
    let conflicts = skeleton.resolve(Algorithm::Lalr).conflicts;
    let (mut terminals, mut arms) = (Vec::new(), String::new());
    for (index, token) in skeleton.terminals.iter().enumerate().skip(TerminalId::RESERVED) {
        let (modifier, payload) = match skeleton.grammar.terminals[index].precedence {
            Some(it) if matches!(it.associativity, Associativity::Left | Associativity::Right) => {
                ("prec", format!("(gazelle::Precedence::{:?}({}))", it.associativity, it.level))
            }
            Some(_) => return None,
            None if conflicts.iter().any(|it| it.terminal.index() == index) => ("shift", "".into()),
            None => ("", "".into()),
        };
        terminals.push(format!("{modifier} T{index}"));
        arms += &format!("Token::{token} => g::Terminal::T{index}{payload},\n");
    }

    let (mut rules, mut types, mut actions) = (String::new(), String::new(), String::new());
    for (rule, mut productions) in skeleton.rules() {
        productions.retain(|it| !it.symbols.contains(&Symbol::Terminal(TerminalId::ERROR)));
        let cases =
            productions.iter().enumerate().map(|(case, it)| alternative(rule.index(), case, it));
        let (alternatives, cases): (Vec<_>, String) = cases.unzip();
        let rule = rule.index();
        rules += &format!("r{rule} = {};\n", alternatives.join(" | "));
        types += &format!("type R{rule} = u32;\n");
        actions += &format!(
            "impl gazelle::Action<g::R{rule}<Self>> for Work {{
fn build(&mut self, node: g::R{rule}<Self>) -> Result<u32, Self::Error> {{
Ok(match node {{ {cases} _ => unreachable!() }}) }} }}\n"
        );
    }
    let (tokens, start) = (source::tokens(skeleton), skeleton.start().index());
    let terminals = terminals.join(", ");
    let items = format!(
        "{tokens}gazelle_macros::gazelle! {{ grammar g {{
start r{start};
terminals {{ {terminals} }}
{rules}}} }}
struct Work;
impl gazelle::ErrorType for Work {{ type Error = std::convert::Infallible; }}
impl g::Types for Work {{ {types} }}
{actions}
fn terminal(token: Token) -> g::Terminal<Work> {{ match token {{ {arms} }} }}
"
    );
    Some(super::main(&items, PARSE))
}

/// A production as an alternative of the grammar, and as an arm of its rule's action.
fn alternative(rule: usize, case: usize, production: &Production) -> (String, String) {
    let symbols = production.symbols.iter().map(|symbol| match symbol {
        Symbol::Rule(rule) => format!("r{} ", rule.index()),
        Symbol::Terminal(terminal) => format!("T{} ", terminal.index()),
    });
    let symbols =
        if production.symbols.is_empty() { "_ ".into() } else { symbols.collect::<String>() };
    let fields: String = children(production).map(|(place, _)| format!("v{place}, ")).collect();
    let fields = if fields.is_empty() { fields } else { format!("({fields})") };
    let value = work(production).unwrap_or("v0".into());
    (format!("{symbols}=> c{case}"), format!("g::R{rule}::C{case}{fields} => {value},\n"))
}
