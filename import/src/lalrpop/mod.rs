//! LALRPOP grammars.
//!
//! ```text
//! scan -> grammar -> read     the file as it was written
//! cfg                         one file for each set of features
//! check -> conditions -> empty -> precedence
//!                             rules with only what tightlr has too
//! external or lexer           the terminals
//! graph -> types -> usage     what LALRPOP infers
//! rules -> alternative        the new rules
//! translate -> module         the grammar that has no conflicts, and the items around it
//! ```

mod alternative;
mod cfg;
mod check;
mod code;
mod conditions;
mod drop_in;
mod empty;
mod external;
mod first_match;
mod grammar;
mod graph;
mod head;
mod lexer;
mod lists;
mod markers;
mod module;
mod precedence;
mod read;
mod regex;
mod remarks;
mod rules;
mod scan;
mod spans;
mod syntax;
mod terminals;
mod translate;
mod types;
mod usage;
mod version;

use std::collections::{HashMap, HashSet};

use self::cfg::Features;
use self::module::{Job, Slot};
use self::version::Version;
use crate::model::{Module, Part};
use crate::notes::{Note, Notes};
use crate::print;
use crate::source::Source;

pub fn convert(source: &Source, drop_in: bool, notes: &mut Notes) -> Result<Module, Note> {
    let file = read::read(&source.text)?;
    let features = Features::new(&file)?;
    let names_to_triple = drop_in && version::names_to_triple(&source.path);
    let job = Job { source, drop_in, version: Version::of_crate(&source.path), names_to_triple };

    let (mut made, mut found) = (Merged::default(), Vec::new());
    let (mut failures, mut successes) = (Vec::new(), 0);
    for choice in features.choices() {
        match job.parts(features.select(&file, choice), &mut found) {
            Ok(parts) => {
                parts.into_iter().for_each(|(slot, part)| made.add(slot, part, choice));
                successes += 1;
            }
            Err(error) => failures.push((choice, error)),
        }
    }
    if successes == 0 {
        return Err(failures.swap_remove(0).1);
    }
    for (choice, error) in failures {
        let condition = features.attribute(&[choice]).unwrap_or_default();
        found.push(error.into_warning(&format!("there is no grammar under `{condition}`")));
        let item = "compile_error!(\"the grammar is not valid with these features\");";
        made.add(Slot::Grammar, Part::Rust(item.into()), choice);
    }
    let grammars =
        made.parts.iter().filter(|(_, part, _)| matches!(part, Part::Grammar(_))).count();
    if grammars > 1 {
        let message = format!(
            "a macro cannot evaluate `#[cfg]`, so there are {grammars} copies of the grammar"
        );
        found.push(
            Note::warning(features.first.clone(), message)
                .help("to keep just one, test `cfg!(…)` in the actions and return an error"),
        );
    }
    let mut seen = HashSet::new();
    found.into_iter().filter(|note| seen.insert(format!("{note:?}"))).for_each(|it| notes.add(it));
    Ok(made.finish(&features))
}

/// The different parts of the module, each with the choices of features that give it.
#[derive(Default)]
struct Merged {
    parts: Vec<(Slot, Part, Vec<usize>)>,
    indices: HashMap<(Slot, String), usize>,
}

impl Merged {
    fn add(&mut self, slot: Slot, part: Part, choice: usize) {
        let text = print::module(&Module { parts: vec![part.clone()] });
        let index = *self.indices.entry((slot, text)).or_insert(self.parts.len());
        match self.parts.get_mut(index) {
            Some((.., choices)) => choices.push(choice),
            None => self.parts.push((slot, part, vec![choice])),
        }
    }

    fn finish(mut self, features: &Features) -> Module {
        self.parts.sort_by_key(|(slot, ..)| *slot);
        let conditional = |(slot, mut part, choices): (Slot, Part, Vec<usize>)| {
            match (
                &mut part,
                features.attribute(&choices).filter(|_| !matches!(slot, Slot::Head(_))),
            ) {
                (Part::Rust(item), Some(attribute)) => *item = format!("{attribute}\n{item}"),
                (Part::Grammar(grammar), Some(attribute)) => {
                    grammar.outer_attributes.insert(0, attribute)
                }
                _ => {}
            }
            part
        };
        Module { parts: self.parts.into_iter().map(conditional).collect() }
    }
}
