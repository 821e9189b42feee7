//! A user who edits the text of a grammar as a help says, knowing nothing else.

use std::fmt::{self, Display, Formatter};

#[derive(Clone, Default)]
pub struct Grammar {
    /// The attributes of the `parser` line.
    pub options: String,
    /// Precedence lines and `fallback` lines.
    lines: Vec<String>,
    rules: Vec<Rule>,
}

#[derive(Clone)]
struct Rule {
    is_inline: bool,
    head: String,
    alternatives: Vec<String>,
}

impl Rule {
    fn new(text: &str) -> Self {
        let (head, body) = text.trim_end_matches(';').split_once(" = ").unwrap();
        let (mut alternatives, mut depth) = (vec![Vec::new()], 0);
        for word in body.split_whitespace() {
            let bare: String = word.split('"').step_by(2).collect();
            depth = depth + bare.matches('(').count() - bare.matches(')').count();
            match word {
                "|" if depth == 0 => alternatives.push(Vec::new()),
                _ => alternatives.last_mut().unwrap().push(word),
            }
        }
        Self {
            is_inline: head.starts_with("#[inline] "),
            head: head.trim_start_matches("#[inline] ").trim_start_matches("pub ").into(),
            alternatives: alternatives.iter().map(|words| words.join(" ")).collect(),
        }
    }

    fn position(&self, quoted: &str) -> usize {
        let position = self.alternatives.iter().position(|it| as_quoted(it) == quoted);
        position.unwrap_or_else(|| panic!("`{}` has no `{quoted}`", self.head))
    }
}

/// An alternative as messages quote it: without attributes, and without the code in its blocks.
pub fn as_quoted(alternative: &str) -> String {
    let mut text = alternative.split("=> {").next().unwrap().replace("{ act() }", "{…}");
    while let Some(start) = text.find("#[") {
        let length = text[start..].find(")] ").unwrap() + 3;
        text.replace_range(start..start + length, "");
    }
    if text.is_empty() { "ε".into() } else { text.trim().into() }
}

impl Grammar {
    /// The first rule is the entry point.
    pub fn new(text: &str) -> Self {
        let mut grammar = Self::default();
        for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
            match line.split(' ').next().unwrap() {
                "left" | "right" | "nonassoc" | "precedence" => grammar.lines.push(line.into()),
                _ if line.ends_with(']') => grammar.options += line,
                _ => grammar.rules.push(Rule::new(line)),
            }
        }
        grammar
    }

    /// The words of the rules, without attributes.
    pub fn words(&self) -> String {
        let alternatives = self.rules.iter().flat_map(|rule| &rule.alternatives);
        let fallbacks = self.lines.iter().filter(|line| line.starts_with("fallback")).cloned();
        alternatives.map(|it| as_quoted(it)).chain(fallbacks).collect::<Vec<_>>().join(" ")
    }

    /// Does what `help` says, which is the text after `help: `.
    pub fn follow(&mut self, help: &str) {
        let help = help.strip_prefix("or ").unwrap_or(help).replace("\n          ", "\t");
        let lines = help.lines().map(str::trim_start);
        let further = lines.clone().skip(1).map_while(|line| line.strip_prefix("and "));
        lines.take(1).chain(further).for_each(|step| self.step(step));
    }

    fn step(&mut self, step: &str) {
        let quotes: Vec<_> = step.split('`').skip(1).step_by(2).collect();
        let last = quotes.len().saturating_sub(1);
        match step.split(' ').next().unwrap() {
            "use" => self.options = quotes[0].into(),
            "add" if step.ends_with("as the last rule") => self.rules.push(Rule::new(quotes[0])),
            "add" => self.add_lines(step, &quotes),
            "change" => {
                *self.lines.iter_mut().find(|it| *it == quotes[0]).unwrap() = quotes[1].into()
            }
            "put" if quotes[0] == "#[inline]" => {
                quotes[1..].iter().for_each(|name| self.rule(name).is_inline = true);
            }
            "put" if step.contains(" inside ") => {
                let (alternative, branch) = (self.alternative(quotes[2]), quotes[1]);
                let ends = [("(", " |"), ("| ", " |"), ("| ", ")")];
                let found = |(before, after): &(&str, &str)| {
                    Some(alternative.find(&format!("{before}{branch}{after}"))? + before.len())
                };
                alternative
                    .insert_str(ends.iter().find_map(found).unwrap(), &format!("{} ", quotes[0]));
            }
            "put" => self.alternative(quotes[1]).insert_str(0, &format!("{} ", quotes[0])),
            "take" => self.options.clear(),
            "extend" if quotes[1].starts_with('|') => {
                let new = Rule::new(&format!("new = {};", &quotes[1][2..])).alternatives;
                self.rule(quotes[0]).alternatives.extend(new);
            }
            "extend" => {
                let alternative = self.alternative(quotes[1]);
                let start = alternative.find("#[prefer_shift").unwrap();
                let length = alternative[start..].find(")] ").unwrap() + 2;
                alternative.replace_range(start..start + length, quotes[0]);
            }
            "rewrite" => self.replace(quotes[0], quotes[0].split_once(" = ").unwrap().1, quotes[1]),
            "write" => self.replace(quotes[2], quotes[1], quotes[0]),
            "move" if step.starts_with("move the block") => {
                let moved = quotes[1].replace("{…}", "{ act() }");
                *self.alternative(quotes[0]) = format!("{moved} => {{}}");
            }
            "move" => {
                let (name, rule) = (quotes[last], self.rule(quotes[last - 2]));
                let moved =
                    quotes[..last - 2].iter().map(|it| rule.alternatives.remove(rule.position(it)));
                let alternatives = moved.collect();
                rule.alternatives.push(name.into());
                self.rules.push(Rule { is_inline: false, head: name.into(), alternatives });
            }
            "remove" => {
                let rule = self.rule(quotes[last]);
                quotes[..last]
                    .iter()
                    .for_each(|it| drop(rule.alternatives.remove(rule.position(it))));
            }
            "replace" => *self.rule(quotes[0]) = Rule::new(quotes[1]),
            "delete" if quotes[0].ends_with(';') => self.lines.retain(|line| line != quotes[0]),
            "delete" => self.rules.retain(|rule| !quotes.contains(&rule.head.as_str())),
            _ => panic!("the user does not know how to {step}"),
        }
    }

    fn add_lines(&mut self, step: &str, quotes: &[&str]) {
        let (first, block) = step.split_once('\t').unwrap_or((step, ""));
        let lines: Vec<_> = match block {
            "" => quotes[0].replace("; ", ";\t").split('\t').map(String::from).collect(),
            _ => block.split('\t').map(String::from).collect(),
        };
        let anchor = quotes.last().and_then(|quote| self.lines.iter().position(|it| it == quote));
        let at = anchor.map_or(0, |anchor| anchor + usize::from(first.contains(" after `")));
        self.lines.splice(at..at, lines);
    }

    fn replace(&mut self, quoted: &str, old: &str, new: &str) {
        let alternative = self.alternative(quoted);
        let start = alternative.rfind(")] ").map_or(0, |end| end + 3);
        let body = format!(" {} ", &alternative[start..]).replacen(
            &format!(" {old} "),
            &format!(" {new} "),
            1,
        );
        alternative.replace_range(start.., body.trim());
    }

    fn rule(&mut self, name: &str) -> &mut Rule {
        let is_it =
            |rule: &&mut Rule| rule.head == name || rule.head.split('<').next() == Some(name);
        self.rules.iter_mut().find(is_it).unwrap_or_else(|| panic!("there is no rule `{name}`"))
    }

    fn alternative(&mut self, quoted: &str) -> &mut String {
        let (name, body) = quoted.split_once(" = ").unwrap();
        // An earlier step may have moved it to a new rule.
        let has_it = |rule: &Rule| rule.alternatives.iter().any(|it| as_quoted(it) == body);
        let rule =
            if has_it(self.rule(name)) { self.rule(name) } else { self.rules.last_mut().unwrap() };
        let position = rule.position(body);
        &mut rule.alternatives[position]
    }
}

impl Display for Grammar {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.lines.iter().try_for_each(|line| writeln!(f, "{line}"))?;
        for (index, Rule { is_inline, head, alternatives }) in self.rules.iter().enumerate() {
            let inline = if *is_inline { "#[inline] " } else { "" };
            let visibility = if index == 0 { "pub " } else { "" };
            writeln!(f, "{inline}{visibility}{head} = {};", alternatives.join(" | "))?;
        }
        Ok(())
    }
}
