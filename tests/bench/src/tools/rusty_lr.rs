//! RustyLR's macro.
//!
//! It accepts no conflict, so each of the grammar's shift/reduce conflicts is decided by precedence.
//! It has no `%nonassoc`: `%left` differs only on input that should be rejected.

use std::path::Path;

use tightlr_support::source::{self, keyword, name, work};
use tightlr_tables::ProductionId;
use tightlr_tables::automaton::Algorithm;
use tightlr_tables::grammar::{Associativity, Symbol};

use crate::Result;
use crate::grammar::Grammar;
use crate::package::Package;

const PARSE: &str = "let mut context = TopContext::with_default_userdata();
    for &token in tokens {
        context.feed(token).ok().unwrap();
    }
    context.accept().ok().unwrap().0";

pub fn package(folder: &Path) -> Result<Package> {
    Package::new(folder, "rusty_lr", &[r#"rusty_lr = "=4.7.0""#])
}

/// Its macro overflows rustc's stack on PHP's 589 productions.
const MOST_PRODUCTIONS: usize = 500;

/// `None` for a grammar that is too large, or has reduce/reduce conflicts.
pub fn main(Grammar { skeleton, conflicts, .. }: &Grammar) -> Option<String> {
    if conflicts.reduce_reduce > 0 || skeleton.grammar.productions.len() > MOST_PRODUCTIONS {
        return None;
    }
    let conflicts = skeleton.resolve(Algorithm::Lalr).conflicts;
    let mut text = String::from("rusty_lr::lr1! {\n%tokentype Token;\n%start Top;\n%lalr;\n");
    for token in skeleton.tokens() {
        text += &format!("%token {token} Token::{token};\n");
    }
    text += "%precedence LOSES;\n";
    for (associativity, names) in skeleton.levels() {
        let associativity = match associativity {
            Associativity::NonAssoc => Associativity::Left,
            other => other,
        };
        text += &format!("%{} {};\n", keyword(associativity), names.join(" "));
    }
    for (index, terminal) in skeleton.grammar.terminals.iter().enumerate() {
        if terminal.precedence.is_none() && conflicts.iter().any(|it| it.terminal.index() == index)
        {
            text += &format!("%precedence {};\n", skeleton.terminals[index]);
        }
    }
    text += "Top(u32): v0=start { v0 };\n";

    let alternative = |id: ProductionId| {
        let production = skeleton.grammar.production(id);
        let symbols = production.symbols.iter().enumerate().map(|(place, &symbol)| match symbol {
            Symbol::Rule(_) => format!("v{place}={} ", name(skeleton, symbol)),
            Symbol::Terminal(_) => format!("{} ", name(skeleton, symbol)),
        });
        let level = match conflicts.iter().any(|it| it.productions.contains(&id)) {
            true => Some("LOSES"),
            false => skeleton.grammar.level(id).map(|level| skeleton.level_name(level)),
        };
        let level = level.map(|level| format!("%prec {level}")).unwrap_or_default();
        let symbols: String = symbols.collect();
        format!("{symbols}{level} {{ {} }}", work(production).unwrap_or("v0".into()))
    };
    for ((rule, _), ids) in skeleton.rules().iter().zip(skeleton.grammar.productions_by_rule()) {
        let alternatives: Vec<_> = ids.into_iter().map(alternative).collect();
        let rule = name(skeleton, Symbol::Rule(*rule));
        text += &format!("{rule}(u32): {};\n", alternatives.join("\n    | "));
    }
    Some(super::main(&format!("{}{text}}}\n", source::tokens(skeleton)), PARSE))
}
