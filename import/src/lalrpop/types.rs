//! The type of each rule. Where LALRPOP infers it, tightlr needs it written.

use super::code::tuple;
use super::graph::{Graph, Node};
use super::syntax::{Item, Kind, Rule, Symbol, TypePart, selected};
use crate::model::Repeat;
use crate::notes::Note;
use crate::rust;

/// The macro's limit on the bytes of a type.
const TYPE_BYTES: usize = 16_384;

/// How many rules can wait for each other's type, and how often a rule can be asked in vain.
const WAITING: usize = 2_000;
const FAILURES: usize = 100_000;

/// The types that are the same in every rule.
pub struct Common {
    pub location: String,
    pub token: String,
    pub error: String,
    /// How to write `Vec`.
    pub vector: &'static str,
}

impl Common {
    /// `name`, a type of lalrpop_util, with these three as its arguments.
    pub fn applied(&self, name: &str) -> String {
        format!("{name}<{}, {}, {}>", self.location, self.token, self.error)
    }
}

/// For each rule, its type. In that of a macro, a parameter stands for its argument's type.
pub fn infer(graph: &Graph, common: &Common) -> Result<Vec<String>, Note> {
    let count = graph.rules.len();
    let (known, is_waiting) = (vec![None; count], vec![false; count]);
    let mut this = Inference { graph, common, known, is_waiting, waiting: 0, failures: 0 };
    let ty = |(index, rule): (usize, &Rule)| {
        let unknown = || {
            Note::error(
                rule.head.clone(),
                format!("the type of `{}` cannot be inferred", rule.name),
            )
            .help("write `: Type` after its name")
        };
        this.rule(index).ok_or_else(unknown)
    };
    graph.rules.iter().enumerate().map(ty).collect()
}

struct Inference<'a> {
    graph: &'a Graph<'a>,
    common: &'a Common,
    known: Vec<Option<String>>,
    is_waiting: Vec<bool>,
    waiting: usize,
    failures: usize,
}

impl Inference<'_> {
    fn rule(&mut self, index: usize) -> Option<String> {
        let is_stuck = self.waiting > WAITING || self.failures > FAILURES;
        if self.known[index].is_none() && !self.is_waiting[index] && !is_stuck {
            let rule = &self.graph.rules[index];
            (self.is_waiting[index], self.waiting) = (true, self.waiting + 1);
            let mut without_action = rule.alternatives.iter().filter(|it| it.action.is_none());
            self.known[index] = match &rule.ty {
                Some(parts) => self.written(parts, rule),
                None => without_action.find_map(|it| self.items(&it.items, rule)),
            };
            (self.is_waiting[index], self.waiting) = (false, self.waiting - 1);
        }
        self.failures += usize::from(self.known[index].is_none());
        self.known[index].clone()
    }

    fn written(&mut self, parts: &[TypePart], rule: &Rule) -> Option<String> {
        let parts = parts.iter().map(|part| match part {
            TypePart::Text(text) => Some(text.clone()),
            TypePart::Of(symbol) => self.symbol(symbol, rule),
        });
        let ty = rust::one_line(&parts.collect::<Option<String>>()?);
        Some(if ty == "( )" { "()".into() } else { ty }).filter(|ty| ty.len() <= TYPE_BYTES)
    }

    fn items(&mut self, items: &[Item], rule: &Rule) -> Option<String> {
        let values = items.iter().zip(selected(items)).filter(|(_, is_selected)| *is_selected);
        let types = values.map(|(item, _)| self.symbol(&item.symbol, rule));
        Some(tuple(&types.collect::<Option<Vec<_>>>()?)).filter(|ty| ty.len() <= TYPE_BYTES)
    }

    fn symbol(&mut self, symbol: &Symbol, rule: &Rule) -> Option<String> {
        Some(match &symbol.kind {
            Kind::Name(name) if rule.parameter(symbol).is_some() => name.clone(),
            Kind::Group(items) => self.items(items, rule)?,
            Kind::Repeat(item, Repeat::Optional) => format!("Option<{}>", self.symbol(item, rule)?),
            Kind::Repeat(item, _) => {
                format!("{}<{}>", self.common.vector, self.symbol(item, rule)?)
            }
            Kind::Marker(_) => self.common.location.clone(),
            Kind::Error => self.common.applied("lalrpop_util::ErrorRecovery"),
            _ => match self.graph.node(symbol, Vec::new()).ok()? {
                Node::Terminal(index) => self.graph.terminals.list[index].ty.clone(),
                Node::Rule(index, _) => self.instance(index, &symbol.parts(), rule)?,
                _ => return None,
            },
        })
    }

    /// The type of the rule with this index, when `user` gives it these arguments.
    fn instance(&mut self, index: usize, arguments: &[&Symbol], user: &Rule) -> Option<String> {
        let (ty, mut text) = (self.rule(index)?, String::new());
        let (parameters, mut known) =
            (&self.graph.rules[index].parameters, vec![None; arguments.len()]);
        for (_, span) in rust::pieces(&ty) {
            let piece = &ty[span.clone()];
            match parameters.iter().position(|it| it == piece && !ty[..span.start].ends_with("::"))
            {
                Some(position) => {
                    let argument = known[position]
                        .take()
                        .or_else(|| self.symbol(arguments[position], user))?;
                    text += known[position].insert(argument).as_str();
                }
                None => text += piece,
            }
            if text.len() > TYPE_BYTES {
                return None;
            }
        }
        Some(text)
    }
}
