//! Random grammars with every kind of rule and sugar, under every algorithm and layout.
//!
//! They are well typed, so if one gives a parser, rustc accepts it. How often a token is used again
//! varies from one grammar to the next: if tokens are rarely reused, conflicts are rare.

use fastrand::Rng;
use proc_macro2::TokenStream;
use tightlr_tables::automaton::Algorithm;
use tightlr_tables::pack::Layout;

use super::annotations;
use crate::syntax::Invocation;
use crate::words::joined;

const PAYLOADS: [&str; 4] = ["(i64)", "(&'static str)", "(u8, char)", "{ key: u8, value: bool }"];
const TYPES: [&str; 6] = ["i64", "String", "Vec<i64>", "Option<i64>", "(u8, char)", "()"];

/// Each is `#[inline]` in some grammars.
const PARAMETERISED: [&str; 4] = [
    "same<X>: X = X;",
    "many<X>: Vec<X> = => { Vec::new() } | mut all:more<X> => { all.reverse(); all };",
    "either<X, Y>: (Option<X>, Option<Y>) = x:X => { (Some(x), None) } | y:Y => { (None, Some(y)) };",
    "both<X, Y> = X Y?;",
];
const RECURSIVE: &str = "more<X>: Vec<X> = x:X mut all:many<X> => { all.push(x); all };";

/// A grammar with this further attribute on its `parser` line.
pub fn random(invocation: Invocation, attribute: &str, rng: &mut Rng) -> TokenStream {
    let mut maker = Maker {
        rules: (0..up_to(12, rng)).map(|_| rng.choice(TYPES).filter(|_| rng.u8(..4) > 0)).collect(),
        reuse: [0, 1, 4, 12][rng.usize(..4)],
        tokens: Vec::new(),
        is_inline: Vec::new(),
        rule: 0,
        nested: rng.u8(..6) == 0,
        ranked: rng.bool(),
        sugared: rng.u8(..3) > 0,
        rng,
    };
    let (header, body) = (maker.header(), maker.body());
    maker.input(invocation, &format!("{attribute} {header} {body}"))
}

/// From 1 to `most`, and more often small than large.
fn up_to(most: usize, rng: &mut Rng) -> usize {
    rng.usize(1..=most).min(rng.usize(1..=most))
}

struct Maker<'a> {
    rng: &'a mut Rng,
    /// The type of each rule.
    rules: Vec<Option<&'static str>>,
    /// For each rule so far.
    is_inline: Vec<bool>,
    /// The payload of each token so far.
    tokens: Vec<&'static str>,
    /// How many times in 16 a token is one that was used before.
    reuse: u8,
    /// The rule that is being written.
    rule: usize,
    /// Whether recovery is `nested`, which takes no `#[errok]`.
    nested: bool,
    /// Whether there are precedence lines.
    ranked: bool,
    /// Whether there is sugar, with which no conflict can be accepted.
    sugared: bool,
}

impl Maker<'_> {
    fn input(&self, invocation: Invocation, grammar: &str) -> TokenStream {
        let tokens = self.tokens.iter().enumerate();
        let variants =
            tokens.clone().map(|(at, payload)| format!("#[token(\"t{at}\")] T{at}{payload}"));
        let terminals = tokens.map(|(at, payload)| format!("T{at}{payload} = \"t{at}\""));
        let text = match invocation {
            Invocation::Macro => {
                format!("{grammar} tokens Token {{ {} }}", joined(terminals, ", "))
            }
            Invocation::Derive => {
                format!("#[grammar({grammar})] enum Token {{ {} }}", joined(variants, ", "))
            }
        };
        text.parse().unwrap()
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    /// `text` once in so many times, or else nothing.
    fn seldom<'t>(&mut self, times: u8, text: &'t str) -> &'t str {
        if self.rng.u8(..times) == 0 { text } else { "" }
    }

    fn several(&mut self, most: usize, mut one: impl FnMut(&mut Self) -> String) -> Vec<String> {
        (0..up_to(most, self.rng)).map(|_| one(self)).collect()
    }

    fn header(&mut self) -> String {
        let (algorithm, _) = self.pick(Algorithm::ALL);
        let layouts = Layout::all();
        // The schemes with modifiers would crowd out those without.
        let layout = if self.rng.bool() { self.pick(&layouts) } else { self.pick(&layouts[..4]) };
        let generics = self.seldom(4, "<'a, G: Clone>");
        let arguments = self.seldom(3, "(count: &mut u32, name: &str)");
        let error = self.seldom(3, "type Error = String;");
        let location = self.seldom(4, "type Location = (u32, String);");
        let flags = [self.seldom(2, ", lexer_errors"), self.seldom(2, ", action_errors")].concat();
        let recovery =
            format!("#[recovery({}{flags})]", if self.nested { "nested" } else { "yacc" });
        let recovery = if self.nested { &recovery } else { self.seldom(5, &recovery) };
        let trace = self.seldom(6, "#[trace]");
        format!(
            "#[algorithm({algorithm})] #[layout({layout})] {recovery} {trace} \
             parser P{generics}{arguments}; {error} {location}"
        )
    }

    fn body(&mut self) -> String {
        let mut lines: Vec<_> = (0..self.rules.len()).map(|index| self.rule(index)).collect();
        for rule in PARAMETERISED {
            lines.push(format!("{} {rule}", self.seldom(3, "#[inline]")));
        }
        lines.push(RECURSIVE.into());
        if self.ranked {
            let mut names: Vec<_> = (0..self.tokens.len()).map(|at| format!("T{at}")).collect();
            names.extend(["Level".into(), "error".into()]);
            self.rng.shuffle(&mut names);
            for members in names.chunks(self.rng.usize(1..=names.len())) {
                let keyword = self.pick(&["left", "right", "nonassoc", "precedence"]);
                lines.push(format!("{keyword} {};", members.join(" ")));
            }
        }
        if self.rng.bool() {
            lines.extend(annotations::random(&self.tokens, &self.is_inline, self.rng));
        }
        self.rng.shuffle(&mut lines);
        lines.join("\n")
    }

    fn rule(&mut self, index: usize) -> String {
        self.rule = index;
        let inline = if self.sugared { self.seldom(8, "#[inline]") } else { "" };
        self.is_inline.push(!inline.is_empty());
        let visibility = if index == 0 { "pub" } else { self.seldom(5, "pub") };
        let ty = self.rules[index].map(|ty| format!(": {ty}")).unwrap_or_default();
        let mut alternatives = self.several(5, Self::alternative);
        // Every rule but the last uses the next, so that all are reached.
        let next = (index + 1 < self.rules.len()).then(|| format!("r{}", index + 1));
        let items = [self.token(), next.unwrap_or_default()];
        alternatives.push(format!("{} => {{ Default::default() }}", items.join(" ")));
        self.rng.shuffle(&mut alternatives);
        format!("{inline} {visibility} r{index}{ty} = {};", alternatives.join(" | "))
    }

    fn alternative(&mut self) -> String {
        let prec = if self.ranked { self.seldom(8, "#[prec(Level)]") } else { "" };
        let shift = format!("#[prefer_shift({})]", self.used_token());
        let errok = if self.nested { "" } else { self.seldom(16, "#[errok]") };
        let attributes = format!("{prec} {errok} {}", self.seldom(8, &shift));
        let (this, ty) = (format!("r{}", self.rule), self.rules[self.rule]);
        let alike = (self.rule + 1..self.rules.len()).find(|&other| self.rules[other] == ty);
        let items = match (self.rng.u8(..16), alike) {
            (0, _) => Vec::new(),
            (1, Some(other)) => return format!("{attributes} r{other}"),
            (2, _) => return format!("{attributes} {} {this} {}", self.bare(), self.bare()),
            (3 | 4, _) if self.ranked => vec![this.clone(), self.token(), this],
            (5..10, _) => self.several(4, |maker| maker.item(0)),
            _ => [vec![self.token()], self.several(3, |maker| maker.item(0))].concat(),
        };
        if ty.is_none() && !items.is_empty() && self.rng.bool() {
            return format!("{attributes} {}", items.join(" "));
        }
        let bound = items.iter().enumerate().map(|(at, item)| {
            let (span, value) =
                (format!("_at{at} @"), format!("{} _x{at}:", self.seldom(4, "mut")));
            format!(
                "{} {} {item} {}",
                self.seldom(12, &span),
                self.seldom(2, &value),
                self.midrule(at)
            )
        });
        let items = joined(bound.collect::<Vec<_>>(), " ");
        format!("{attributes} {items} => {} {{ Default::default() }}", self.seldom(12, "|_span|"))
    }

    /// Now and then, a mid-rule action to follow the item with this index.
    fn midrule(&mut self, at: usize) -> String {
        match self.rng.u8(..16) {
            0 => "{}".into(),
            1 => format!("_m{at}:<{}>{{ Default::default() }}", self.pick(&TYPES)),
            _ => String::new(),
        }
    }

    fn item(&mut self, depth: usize) -> String {
        let atom = match self.rng.u8(..if self.sugared && depth < 3 { 24 } else { 16 }) {
            0..10 => self.token(),
            10 => "error".into(),
            11..14 => format!("r{}", self.rng.usize(self.rule..self.rules.len())),
            14..16 => format!("r{}", self.rng.usize(..self.rules.len())),
            16..18 => {
                let items = self.several(3, |maker| maker.item(depth + 1));
                format!("({} {} {})", self.token(), self.midrule(0), items.join(" "))
            }
            18..20 => {
                let shared = self.item(depth + 1);
                let branches = self.several(3, |maker| format!("{} {shared}", maker.bare()));
                format!("({})", branches.join(" | "))
            }
            20..22 => format!(
                "{}<{}>",
                self.pick(&["same", "many", "more", "drop"]),
                self.item(depth + 1)
            ),
            _ => {
                let name = self.pick(&["either", "both", "separated", "separated1", "punctuated"]);
                format!("{name}<{}, {}>", self.item(depth + 1), self.token())
            }
        };
        let repeat = self.pick(&["?", "?", "*", "+"]);
        if self.sugared { atom + self.seldom(6, repeat) } else { atom }
    }

    fn token(&mut self) -> String {
        if self.rng.u8(..16) < self.reuse {
            return self.used_token();
        }
        let payload = self.pick(&PAYLOADS);
        let payload = self.seldom(3, payload);
        self.new_token(payload)
    }

    /// A token without a value.
    fn bare(&mut self) -> String {
        self.new_token("")
    }

    fn new_token(&mut self, payload: &'static str) -> String {
        self.tokens.push(payload);
        self.mention(self.tokens.len() - 1)
    }

    fn used_token(&mut self) -> String {
        match self.rng.choice(0..self.tokens.len()) {
            Some(token) => self.mention(token),
            None => self.bare(),
        }
    }

    fn mention(&mut self, token: usize) -> String {
        if self.rng.bool() { format!("T{token}") } else { format!("\"t{token}\"") }
    }
}

#[test]
fn they_are_well_formed() {
    for seed in 0..100 {
        let input = random(Invocation::Derive, "", &mut Rng::with_seed(seed));
        let diagnostics = &mut crate::diagnostic::Diagnostics::default();
        let source = crate::syntax::parse(input.clone(), Invocation::Derive, diagnostics).unwrap();
        crate::check::check(&source, diagnostics);
        assert!(!diagnostics.has_errors(), "{:?} in {input}", diagnostics.errors());
    }
}
