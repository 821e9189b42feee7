//! Turns the model into plain productions, by the same substitutions as the macro.
//!
//! Past 256 cases, the macro leaves out the substitutions that avoid no conflict. This module makes
//! them all, which finds the same conflicts.

use std::collections::HashMap;
use std::rc::Rc;

use tightlr_tables::grammar::{self as plain, Precedence, Production, Symbol, Terminal};
use tightlr_tables::{RuleId, TerminalId, analysis};

use crate::limits;
use crate::model::{Alternative, Atom, Grammar, Item, Repeat, Rule};
use crate::notes::Note;
use crate::source::Span;

pub struct Flat {
    /// Every rule in it is productive.
    pub grammar: plain::Grammar,
    /// For each production but those of the entry points, the place of its alternative.
    pub spans: Vec<Span>,
}

/// Anything that an item can stand for. Equal terms share a rule.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Term {
    Terminal(TerminalId),
    /// The index of a rule, and its arguments.
    Rule(usize, Vec<TermId>),
    /// Substituted where it is used: a group, or an optional part.
    Choice(Vec<Sequence<TermId>>),
    /// One or more items, with an optional separator.
    List(TermId, Option<TermId>),
    /// A mid-rule action. Each has a number of its own.
    Marker(usize),
}

type TermId = usize;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Sequence<T> {
    items: Vec<T>,
    level: Option<u32>,
    prefer_shift: Vec<TerminalId>,
}

impl<T> From<Vec<T>> for Sequence<T> {
    fn from(items: Vec<T>) -> Self {
        Self { items, level: None, prefer_shift: Vec::new() }
    }
}

type Variants = Rc<[(Sequence<Symbol>, Span)]>;

/// The parameters in scope, and the alternative that is being read.
type Scope<'a> = (&'a [String], &'a [TermId], &'a Span);

#[derive(Default)]
struct Flattener<'a> {
    rules: Vec<&'a Rule>,
    rule_names: HashMap<&'a str, usize>,
    token_names: HashMap<&'a str, TerminalId>,
    spellings: HashMap<&'a str, TerminalId>,
    level_names: HashMap<&'a str, u32>,
    grammar: plain::Grammar,
    /// Each term, and where it was first used.
    terms: Vec<(Term, Span)>,
    term_ids: HashMap<Term, TermId>,
    rule_ids: HashMap<TermId, RuleId>,
    /// By [`RuleId`].
    rule_terms: Vec<TermId>,
    variants: HashMap<TermId, Variants>,
    instances: usize,
    size: usize,
}

pub fn flatten(grammar: &Grammar) -> Result<Flat, Note> {
    let mut this = Flattener::new(grammar)?;
    let mut entries = Vec::new();
    for (index, rule) in grammar.rules().enumerate().filter(|(_, it)| it.visibility.is_some()) {
        let term = this.intern(Term::Rule(index, Vec::new()), &rule.span);
        entries.push(this.rule_id(term));
    }
    let mut productions = Vec::new();
    let mut next = 0;
    while let Some(&term) = this.rule_terms.get(next) {
        for (sequence, span) in this.variants(term, 0)?.iter().cloned() {
            let Sequence { items, level, prefer_shift } = sequence;
            let mut production = Production::new(RuleId::new(next), items);
            production.prefer_shift.extend(&prefer_shift);
            productions.push((Production { level, ..production }, span));
        }
        next += 1;
    }
    productions.sort_by_key(|(_, span)| span.start);
    let (productions, spans) = productions.into_iter().unzip();
    let mut grammar = plain::Grammar { productions, ..this.grammar };
    if let Some(rule) = analysis::productive(&grammar).iter().rposition(|productive| !productive) {
        let span = this.terms[this.rule_terms[rule]].1.clone();
        let error = Note::error(span, "no input can complete this rule");
        return Err(error.help("add an alternative that ends the recursion"));
    }
    entries.into_iter().for_each(|entry| grammar.add_entry(entry));
    Ok(Flat { grammar, spans })
}

impl<'a> Flattener<'a> {
    fn new(grammar: &'a Grammar) -> Result<Self, Note> {
        if grammar.tokens.len() > limits::TOKENS {
            return Err(too_many(None, limits::TOKENS, "tokens"));
        }
        let mut this = Self { rules: grammar.rules().collect(), ..Self::default() };
        this.rule_names.extend(grammar.rules().map(|rule| &*rule.name).zip(0..));
        this.token_names.insert("error", TerminalId::ERROR);
        for token in &grammar.tokens {
            let id = this.grammar.add_terminal(Terminal::default());
            this.token_names.insert(&token.name, id);
            this.spellings.extend(token.spelling.as_deref().map(|text| (text, id)));
        }
        for (level, line) in (0..).zip(grammar.levels()) {
            for member in &line.members {
                if let Some(id) = this.terminal(member) {
                    let precedence = Precedence { level, associativity: line.associativity };
                    this.grammar.terminals[id.index()].precedence = Some(precedence);
                } else if let Atom::Name(name) = member {
                    this.level_names.insert(name, level);
                }
            }
        }
        Ok(this)
    }

    fn terminal(&self, atom: &Atom) -> Option<TerminalId> {
        match atom {
            Atom::Name(name) => self.token_names.get(&**name).copied(),
            Atom::Spelling(text) => self.spellings.get(&**text).copied(),
            _ => None,
        }
    }

    fn level(&self, atom: &Atom) -> Option<u32> {
        match (self.terminal(atom), atom) {
            (Some(id), _) => Some(self.grammar.terminals[id.index()].precedence?.level),
            (None, Atom::Name(name)) => self.level_names.get(&**name).copied(),
            (None, _) => None,
        }
    }

    fn intern(&mut self, term: Term, span: &Span) -> TermId {
        *self.term_ids.entry(term).or_insert_with_key(|term| {
            self.instances += usize::from(matches!(term, Term::Rule(_, it) if !it.is_empty()));
            self.terms.push((term.clone(), span.clone()));
            self.terms.len() - 1
        })
    }

    fn rule_id(&mut self, term: TermId) -> RuleId {
        *self.rule_ids.entry(term).or_insert_with(|| {
            self.rule_terms.push(term);
            self.grammar.add_rule()
        })
    }

    fn sequence(&mut self, it: &Alternative, scope: Scope) -> Result<Sequence<TermId>, Note> {
        Ok(Sequence {
            items: it.items.iter().map(|item| self.item(item, scope)).collect::<Result<_, _>>()?,
            level: it.prec.as_ref().and_then(|atom| self.level(atom)),
            prefer_shift: it.prefer_shift.iter().filter_map(|atom| self.terminal(atom)).collect(),
        })
    }

    fn item(&mut self, item: &Item, scope: Scope) -> Result<TermId, Note> {
        let span = scope.2;
        let mut term = self.atom(&item.atom, scope)?;
        if let Some(Repeat::ZeroOrMore | Repeat::OneOrMore) = item.repeat {
            term = self.intern(Term::List(term, None), span);
        }
        if let Some(Repeat::ZeroOrMore | Repeat::Optional) = item.repeat {
            term = self.intern(Term::Choice(vec![vec![].into(), vec![term].into()]), span);
        }
        Ok(term)
    }

    fn atom(&mut self, atom: &Atom, scope: Scope) -> Result<TermId, Note> {
        let (parameters, arguments, span) = scope;
        let undefined =
            || Note::error(span.clone(), format!("`{}` is not defined", crate::print::atom(atom)));
        let term = match atom {
            Atom::Name(name) => {
                if let Some((_, &term)) = parameters.iter().zip(arguments).find(|it| it.0 == name) {
                    return Ok(term);
                }
                let rule = self.rule_names.get(&**name).map(|&rule| Term::Rule(rule, Vec::new()));
                rule.or(self.terminal(atom).map(Term::Terminal)).ok_or_else(undefined)?
            }
            Atom::Spelling(_) => Term::Terminal(self.terminal(atom).ok_or_else(undefined)?),
            Atom::Block { .. } => Term::Marker(self.terms.len()),
            Atom::Group(choice) => {
                let choice = choice.iter().map(|it| self.sequence(it, scope));
                Term::Choice(choice.collect::<Result<_, _>>()?)
            }
            Atom::Instance(name, items) => {
                let items = items.iter().map(|item| self.item(item, scope));
                let items = items.collect::<Result<Vec<_>, _>>()?;
                match (self.rule_names.get(&**name), &**name, &items[..]) {
                    (Some(&rule), ..) => Term::Rule(rule, items),
                    (None, "drop", &[item]) => Term::Choice(vec![vec![item].into()]),
                    (None, "separated1", &[item, separator]) => Term::List(item, Some(separator)),
                    (None, "separated" | "punctuated", &[item, separator]) => {
                        let list = self.intern(Term::List(item, Some(separator)), span);
                        let cases = [vec![], vec![list], vec![list, separator]].map(Sequence::from);
                        Term::Choice(cases[..2 + usize::from(name == "punctuated")].to_vec())
                    }
                    _ => return Err(undefined()),
                }
            }
        };
        Ok(self.intern(term, span))
    }

    /// The right sides of a term, which is used `depth` substitutions deep.
    fn variants(&mut self, id: TermId, depth: usize) -> Result<Variants, Note> {
        if let Some(known) = self.variants.get(&id) {
            return Ok(known.clone());
        }
        let (term, span) = self.terms[id].clone();
        if depth > limits::SUBSTITUTION_DEPTH {
            return Err(too_many(Some(span), limits::SUBSTITUTION_DEPTH, "nested inline rules"));
        } else if self.instances > limits::INSTANCES {
            return Err(too_many(Some(span), limits::INSTANCES, "instances of rules"));
        }
        let here = |items: Vec<TermId>| (Sequence::from(items), span.clone());
        let mut sides = Vec::new();
        match term {
            Term::Terminal(_) | Term::Marker(_) => sides.push(here(Vec::new())),
            Term::Choice(choice) => sides.extend(choice.into_iter().map(|it| (it, span.clone()))),
            Term::List(item, separator) => {
                let longer = [id].into_iter().chain(separator).chain([item]).collect();
                sides.extend([here(vec![item]), here(longer)]);
            }
            Term::Rule(index, arguments) => {
                let rule = self.rules[index];
                for it in &rule.alternatives {
                    let scope = (&rule.parameters[..], &arguments[..], &it.span);
                    sides.push((self.sequence(it, scope)?, it.span.clone()));
                }
            }
        }
        let mut variants = Vec::new();
        for (side, span) in sides {
            for variant in self.substitute(side, depth)? {
                self.size += variant.items.len() + 1;
                variants.push((variant, span.clone()));
            }
            if self.size > limits::SYMBOLS {
                return Err(too_many(Some(span), limits::SYMBOLS, "symbols"));
            }
        }
        Ok(self.variants.entry(id).or_insert(variants.into()).clone())
    }

    /// One sequence for each way to choose among the variants of the items.
    fn substitute(
        &mut self,
        side: Sequence<TermId>,
        depth: usize,
    ) -> Result<Vec<Sequence<Symbol>>, Note> {
        let (mut choices, mut count, mut size) = (Vec::new(), 1_usize, 0);
        for &item in &side.items {
            let is_substituted = match self.terms[item].0 {
                Term::Rule(index, _) => self.rules[index].inline,
                ref term => matches!(term, Term::Choice(_)),
            };
            let variants = is_substituted.then(|| self.variants(item, depth + 1)).transpose()?;
            if let Some(variants) = &variants {
                let lengths =
                    variants.iter().take(limits::NEEDED_VARIANTS).map(|it| it.0.items.len() + 1);
                size += lengths.max().unwrap_or(0);
                count = count.saturating_mul(variants.len());
            }
            choices.push(variants);
        }
        let fits = |variants: &Variants| {
            size <= limits::VARIANT_SIZE
                && (count <= limits::NEEDED_VARIANTS || variants.len() == 1)
        };
        let Sequence { items, level, prefer_shift } = side;
        let mut made = vec![Sequence { items: Vec::new(), level, prefer_shift }];
        for (item, variants) in items.into_iter().zip(choices) {
            let Some(variants) = variants.filter(fits) else {
                let symbol = match self.terms[item].0 {
                    Term::Terminal(terminal) => Symbol::Terminal(terminal),
                    _ => Symbol::Rule(self.rule_id(item)),
                };
                made.iter_mut().for_each(|sequence| sequence.items.push(symbol));
                continue;
            };
            let pairs = made.iter().flat_map(|left| variants.iter().map(move |it| (left, &it.0)));
            let joined = pairs.map(|(left, right)| Sequence {
                items: [&left.items[..], &right.items].concat(),
                level: level.or(right.level).or(left.level),
                prefer_shift: [&left.prefer_shift[..], &right.prefer_shift].concat(),
            });
            made = joined.collect();
        }
        Ok(made)
    }
}

pub fn too_many(span: Option<Span>, limit: usize, things: &str) -> Note {
    Note::error(span, format!("the grammar passes tightlr's limit of {limit} {things}"))
}
