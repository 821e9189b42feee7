//! Random mixes of mid-rule actions, groups, options, lists and inline rules, beside a plain model
//! of what each action sees and when it runs. No token is used twice, so there is no conflict.

use std::fmt::{self, Debug, Formatter};

use fastrand::Rng;

use super::program::printed_by;

const GRAMMARS: usize = 80;
const SENTENCES: usize = 12;

/// An item that is bound to `v{id}` if `bound`. The id is also its token, or its rule or action.
struct Item {
    id: usize,
    bound: bool,
    is_mut: bool,
    kind: Kind,
}

enum Kind {
    Token,
    /// It logs the names that it sees, and then resets those that are `mut`.
    Block,
    /// With its suffix: none, `?` or `*`.
    Group(Vec<Item>, &'static str),
    Inline(Vec<Item>),
}

fn random_items(depth: usize, next_id: &mut usize, rng: &mut Rng) -> Vec<Item> {
    let count = rng.usize(..5 - depth);
    let item = |index| {
        let kind = match rng.u8(..if depth < 2 { 9 } else { 4 }) {
            _ if index == count => Kind::Token,
            0 => Kind::Token,
            1..4 => Kind::Block,
            4..6 => Kind::Inline(random_items(depth + 1, next_id, rng)),
            _ => Kind::Group(
                random_items(depth + 1, next_id, rng),
                rng.choice(["", "?", "?", "*"]).unwrap(),
            ),
        };
        *next_id += 1;
        Item { id: *next_id, bound: rng.u8(..3) > 0, is_mut: rng.u8(..4) == 0, kind }
    };
    (0..=count).map(item).collect()
}

/// Writes a grammar.
#[derive(Default)]
struct Writer {
    tokens: String,
    rules: String,
}

impl Writer {
    fn rule(&mut self, head: &str, id: usize, items: &[Item]) {
        let text = self.items(items, &[]);
        let names: String =
            items.iter().filter(|it| it.bound).map(|it| format!("&v{},", it.id)).collect();
        self.rules += &format!("{head} r{id}: usize = {text} => {{ log({id}, &[{names}]) }};\n");
    }

    fn items(&mut self, items: &[Item], outer: &[&Item]) -> String {
        let (mut text, mut seen) = (String::new(), outer.to_vec());
        for item @ Item { id, bound, is_mut, kind } in items {
            let atom = match kind {
                Kind::Token => {
                    self.tokens += &format!("T{id}(usize) matches {id} => {{ {id} }},");
                    format!("T{id}")
                }
                Kind::Block => {
                    let names: String = seen.iter().map(|it| format!("v{},", it.id)).collect();
                    let reset =
                        |it: &&Item| it.is_mut.then(|| format!("std::mem::take(v{});", it.id));
                    let resets: String = seen.iter().filter_map(reset).collect();
                    format!("<usize>{{ log({id}, &[{names}]); {resets} {id} }}")
                }
                Kind::Group(items, "*") => format!("({})*", self.items(items, &[])),
                Kind::Group(items, suffix) => format!("({}){suffix}", self.items(items, &seen)),
                Kind::Inline(items) => {
                    self.rule("#[inline]", *id, items);
                    format!("r{id}")
                }
            };
            text += &match (bound, kind) {
                (true, _) => format!(" {} v{id}:{atom}", if *is_mut { "mut" } else { "" }),
                (false, Kind::Block) => format!(" _:{atom}"),
                (false, _) => format!(" {atom}"),
            };
            seen.extend(bound.then_some(item));
        }
        text
    }
}

#[derive(Clone)]
enum Value {
    Number(usize),
    Tuple(Vec<Value>),
    Option(Option<Box<Value>>),
    List(Vec<Value>),
}

impl Value {
    fn reset(&mut self) {
        match self {
            Self::Number(number) => *number = 0,
            Self::Tuple(parts) => parts.iter_mut().for_each(Self::reset),
            Self::Option(value) => *value = None,
            Self::List(values) => values.clear(),
        }
    }
}

impl Debug for Value {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Tuple(parts) if parts.len() == 1 => parts[0].fmt(f),
            Self::Tuple(parts) => {
                parts.iter().fold(&mut f.debug_tuple(""), |all, it| all.field(it)).finish()
            }
            Self::Option(value) => value.fmt(f),
            Self::List(values) => values.fmt(f),
        }
    }
}

/// Makes a random sentence, and the log that parsing it must give.
struct Model<'r> {
    rng: &'r mut Rng,
    sentence: Vec<usize>,
    log: String,
    /// The log of the inline actions that wait for a block, or for the end of their production.
    waiting: String,
}

/// The items so far whose names a block may see, with their values.
type Scope<'i> = Vec<(&'i Item, Value)>;

impl Model<'_> {
    fn note(&mut self, id: usize, scope: &Scope) {
        let seen: Vec<_> =
            scope.iter().filter(|(item, _)| item.bound).map(|(_, value)| value).collect();
        self.waiting += &format!("{id}:{seen:?} ");
    }

    fn flush(&mut self) {
        self.log += &std::mem::take(&mut self.waiting);
    }

    fn rule(&mut self, id: usize, items: &[Item]) -> Value {
        let mut scope = Scope::new();
        items.iter().for_each(|item| self.item(item, &mut scope));
        self.note(id, &scope);
        Value::Number(id)
    }

    fn group<'i>(&mut self, items: &'i [Item], scope: &mut Scope<'i>) -> Value {
        let start = scope.len();
        items.iter().for_each(|item| self.item(item, scope));
        Value::Tuple(scope.drain(start..).map(|(_, value)| value).collect())
    }

    /// Each element of a list is a production of its own.
    fn element(&mut self, items: &[Item]) -> Value {
        let outer = std::mem::take(&mut self.waiting);
        let value = self.group(items, &mut Scope::new());
        self.flush();
        self.waiting = outer;
        value
    }

    fn item<'i>(&mut self, item: &'i Item, scope: &mut Scope<'i>) {
        let value = match &item.kind {
            Kind::Token => {
                self.sentence.push(item.id);
                Value::Number(item.id)
            }
            Kind::Block => {
                self.note(item.id, scope);
                self.flush();
                let changed = scope.iter_mut().filter(|(item, _)| item.bound && item.is_mut);
                changed.for_each(|(_, value)| value.reset());
                Value::Number(item.id)
            }
            Kind::Group(items, "*") => {
                Value::List((0..self.rng.usize(..3)).map(|_| self.element(items)).collect())
            }
            Kind::Group(items, "?") => {
                Value::Option(self.rng.bool().then(|| self.group(items, scope).into()))
            }
            Kind::Group(items, _) => self.group(items, scope),
            Kind::Inline(items) => self.rule(item.id, items),
        };
        scope.push((item, value));
    }
}

const PRELUDE: &str = r#"#![allow(warnings)]
fn log(id: usize, seen: &[&dyn std::fmt::Debug]) -> usize { print!("{id}:{seen:?} "); id }
"#;

#[test]
#[ignore = "compiles many grammars"]
fn actions_see_what_the_model_says() {
    let (rng, mut main, mut expected) = (&mut Rng::with_seed(0), String::new(), Vec::new());
    for _ in 0..GRAMMARS {
        let (items, mut writer) = (random_items(0, &mut 0, rng), Writer::default());
        writer.rule("pub", 0, &items);
        let Writer { tokens, rules } = writer;
        main +=
            &format!("{{ tightlr::grammar! {{ parser P; tokens usize {{ {tokens} }} {rules} }}\n");
        for _ in 0..SENTENCES {
            let (log, waiting) = Default::default();
            let mut model = Model { rng, sentence: Vec::new(), log, waiting };
            model.rule(0, &items);
            model.flush();
            main += &format!("P::r0().parse({:?}).unwrap(); println!();\n", model.sentence);
            expected.push((model.log, format!("{:?} in\n{rules}", model.sentence)));
        }
        main += "}\n";
    }
    let printed = printed_by("model", &format!("{PRELUDE}fn main() {{\n{main}}}\n"));
    assert_eq!(printed.lines().count(), expected.len());
    for (ours, (modelled, case)) in printed.lines().zip(&expected) {
        assert_eq!(ours, modelled, "{case}");
    }
}
