//! A skeleton as Rust source: a token enum, and `grammar!` text that does the benchmark's work.
//!
//! The plain work gives every rule the type `u32`. A production of one rule passes its value on,
//! and any other gives 1 plus the wrapping sum of its rules' values. [`Work`] has the variations.

use tightlr_tables::RuleId;
use tightlr_tables::automaton::Algorithm;
use tightlr_tables::grammar::{Associativity, Production, Symbol};
use tightlr_tables::pack::Layout;
use tightlr_tables::resolve::Counts;

use crate::skeleton::Skeleton;

/// How a skeleton is written as a `grammar!`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub layout: Layout,
    pub algorithm: Algorithm,
    /// The conflicts that the grammar must have.
    pub conflicts: Counts,
    pub work: Work,
}

/// What the actions do.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Work {
    pub values: Values,
    /// Every action that gives a number also adds the length of its span.
    pub spans: bool,
}

/// The types of the rules.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Values {
    /// All are `u32`.
    #[default]
    Numbers,
    /// Each rule has its own wrapper of `u32`, which it shares only with the rules that a
    /// pass-through joins it to.
    Wrappers,
    /// Each rule has its own enum, with a variant for each production and boxed children.
    Trees,
}

/// `pub enum Token`, and `pub const TOKENS`: its values in the order of [`Skeleton::tokens`].
pub fn tokens(skeleton: &Skeleton) -> String {
    let (variants, values) = (skeleton.tokens().join(", "), skeleton.tokens().join(", Token::"));
    format!(
        "#[allow(non_camel_case_types, clippy::all)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {{ {variants} }}
pub const TOKENS: &[Token] = &[Token::{values}];
"
    )
}

/// A `grammar!` over the `Token` in scope, after the types of its rules. It declares
/// `pub parser Parser`, entered by `start`.
pub fn grammar(skeleton: &Skeleton, options: Options) -> String {
    let Options { layout, algorithm, conflicts, work } = options;
    let Counts { shift_reduce, reduce_reduce } = conflicts;
    let algorithm = format!("{algorithm:?}").to_lowercase();
    let writer = Writer::new(skeleton, work);
    let mut text = format!(
        "{}tightlr::grammar! {{
#[algorithm({algorithm})]
#[layout({layout})]
#[conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]
#[allow(unused)]
pub parser Parser;
tokens Token {{ {} }}
",
        writer.declarations(),
        skeleton.tokens().join(", ")
    );
    for (associativity, names) in skeleton.levels() {
        text += &format!("{} {};\n", keyword(associativity), names.join(" "));
    }
    for (rule, productions) in skeleton.rules() {
        let visibility = if rule == skeleton.start() { "pub " } else { "" };
        let name = name(skeleton, Symbol::Rule(rule));
        text += &format!("{visibility}{name}: {} =", writer.types[rule.index()]);
        for (variant, production) in productions.into_iter().enumerate() {
            text += &format!("\n    | {}", writer.alternative(variant, production));
        }
        text += ";\n";
    }
    text + "}\n"
}

/// The types and the actions of [`Values::Trees`] without a parser: a function for each production,
/// and `fn addresses()`, which keeps all of them in the program.
pub fn functions(skeleton: &Skeleton) -> String {
    let writer = Writer::new(skeleton, Work { values: Values::Trees, spans: false });
    let (mut text, mut addresses) = (writer.declarations(), String::new());
    for (rule, productions) in skeleton.rules() {
        for (variant, production) in productions.into_iter().enumerate() {
            let parameter =
                |(place, rule): (_, RuleId)| format!("v{place}: {}, ", writer.types[rule.index()]);
            let parameters: String = children(production).map(parameter).collect();
            let name = format!("action_{}_{variant}", rule.index());
            let (result, body) = (&writer.types[rule.index()], writer.node(variant, production));
            text += &format!("fn {name}({parameters}) -> {result} {{ {body} }}\n");
            addresses += &format!("{name} as *const (), ");
        }
    }
    text + &format!("fn addresses() -> &'static [*const ()] {{ &[{addresses}] }}\n")
}

/// The word that declares a level, here and after yacc's `%`.
pub fn keyword(associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "left",
        Associativity::Right => "right",
        Associativity::NonAssoc => "nonassoc",
        Associativity::Unspecified => "precedence",
    }
}

/// The name of a symbol in the source. Rules get a prefix, since some are named like keywords.
pub fn name(skeleton: &Skeleton, symbol: Symbol) -> String {
    match symbol {
        Symbol::Rule(rule) if rule == skeleton.start() => "start".into(),
        Symbol::Rule(_) => format!("r_{}", skeleton.name(symbol)),
        Symbol::Terminal(_) => skeleton.name(symbol).into(),
    }
}

/// The plain work as a Rust expression, in which `vn` is the value of the rule at place `n`. `None`
/// for a production that passes its value on.
pub fn work(production: &Production) -> Option<String> {
    sum(production, "")
}

fn sum(production: &Production, field: &str) -> Option<String> {
    let terms = children(production).map(|(place, _)| format!(".wrapping_add(v{place}{field})"));
    passed_on(production).is_none().then(|| format!("1_u32{}", terms.collect::<String>()))
}

/// The rules among the symbols of a production, with their places.
pub fn children(production: &Production) -> impl Iterator<Item = (usize, RuleId)> {
    production.symbols.iter().enumerate().filter_map(|(place, symbol)| match *symbol {
        Symbol::Rule(rule) => Some((place, rule)),
        Symbol::Terminal(_) => None,
    })
}

fn passed_on(production: &Production) -> Option<RuleId> {
    if let [Symbol::Rule(rule)] = production.symbols[..] { Some(rule) } else { None }
}

struct Writer<'a> {
    skeleton: &'a Skeleton,
    work: Work,
    /// The name of each rule's type.
    types: Vec<String>,
}

impl<'a> Writer<'a> {
    fn new(skeleton: &'a Skeleton, work: Work) -> Self {
        let mut numbers: Vec<_> = (0..skeleton.rules.len() - 1).collect();
        for (rule, productions) in skeleton.rules() {
            let joined = productions.into_iter().filter_map(passed_on);
            for other in joined.filter(|_| work.values == Values::Wrappers) {
                let (old, new) = (numbers[other.index()], numbers[rule.index()]);
                numbers.iter_mut().filter(|it| **it == old).for_each(|it| *it = new);
            }
        }
        let name = |number| match work.values {
            Values::Numbers => "u32".into(),
            Values::Wrappers | Values::Trees => format!("Type{number}"),
        };
        Self { skeleton, work, types: numbers.into_iter().map(name).collect() }
    }

    fn declarations(&self) -> String {
        let declare = |(rule, productions): (RuleId, Vec<&Production>)| {
            let name = &self.types[rule.index()];
            match self.work.values {
                Values::Wrappers if !self.types[..rule.index()].contains(name) => {
                    format!("pub struct {name}(pub u32);\n")
                }
                Values::Numbers | Values::Wrappers => String::new(),
                Values::Trees => {
                    let field = |(_, it): (_, RuleId)| format!("Box<{}>, ", self.types[it.index()]);
                    let variants = productions.iter().enumerate().map(|(variant, production)| {
                        let fields: String = children(production).map(field).collect();
                        format!("Case{variant}({fields}), ")
                    });
                    format!("pub enum {name} {{ {} }}\n", variants.collect::<String>())
                }
            }
        };
        self.skeleton.rules().into_iter().map(declare).collect()
    }

    /// The expression that builds the node of a tree.
    fn node(&self, variant: usize, production: &Production) -> String {
        let boxes = children(production).map(|(place, _)| format!("Box::new(v{place}), "));
        let (name, boxes) = (&self.types[production.rule.index()], boxes.collect::<String>());
        format!("{name}::Case{variant}({boxes})")
    }

    /// What follows `=>`, if the production has an action.
    fn action(&self, variant: usize, production: &Production) -> Option<String> {
        let (binding, length) = match self.work.spans {
            true => ("|span| ", ".wrapping_add((span.end - span.start) as u32)"),
            false => ("", ""),
        };
        let name = &self.types[production.rule.index()];
        let value = match self.work.values {
            Values::Numbers => sum(production, "")? + length,
            Values::Wrappers => format!("{name}({}{length})", sum(production, ".0")?),
            Values::Trees => self.node(variant, production),
        };
        Some(format!("{binding}{{ {value} }}"))
    }

    fn alternative(&self, variant: usize, production: &Production) -> String {
        let (skeleton, action) = (self.skeleton, self.action(variant, production));
        let prec = production.level.map(|level| format!("#[prec({})]", skeleton.level_name(level)));
        let items = production.symbols.iter().enumerate().map(|(place, &symbol)| match symbol {
            Symbol::Rule(_) if action.is_some() => format!("v{place}:{}", name(skeleton, symbol)),
            _ => name(skeleton, symbol),
        });
        let block = action.as_ref().map(|action| format!("=> {action}"));
        prec.into_iter().chain(items).chain(block).collect::<Vec<_>>().join(" ")
    }
}
