//! Runs the runtime's `parse_repairing` on a packed table, without the macro.
//!
//! The glue is written by hand. It has no values, and finds its table in a thread-local.

use std::cell::Cell;
use std::convert::Infallible;

use tightlr::__private::layout::{Layout, Reductions, TableAction};
use tightlr::__private::{
    Arguments, Failed, Glue, Names, Spans, Stack, Stacks, Untracked, Vocabulary, start,
};
use tightlr::Edit;
use tightlr_tables::grammar::Grammar;
use tightlr_tables::pack::Packed;
use tightlr_tables::{TerminalId, marks};

use crate::bridge::{AnyLayout, leaked_layout};

/// All that can be seen of a repaired parse.
#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub is_accepted: bool,
    /// Where each error is, and its repair.
    pub errors: Vec<(usize, Vec<Edit>)>,
}

/// Repairs each of the sentences. The grammar may have up to 180 terminals.
pub fn repair(grammar: &Grammar, packed: &Packed, sentences: &[Vec<TerminalId>]) -> Vec<Outcome> {
    // The glue gives out references that last for ever.
    let tables = Box::leak(Box::new(Tables {
        layout: leaked_layout(&packed.reader),
        terminals: grammar.terminals.len(),
        marks: marks::weights(grammar),
    }));
    CURRENT.set(Some(tables));
    let run = match tables.terminals {
        ..=24 => Repairer::<24>::run,
        25..=180 => Repairer::<180>::run,
        _ => panic!("the grammar has too many terminals"),
    };
    sentences.iter().map(|sentence| run(packed.starts[0] as usize, sentence)).collect()
}

/// A parser that has so many terminals. Its table rejects those that the grammar does not have.
struct Repairer<const TERMINALS: usize>;

struct Tables {
    layout: AnyLayout<'static>,
    terminals: usize,
    marks: Vec<u8>,
}

thread_local! {
    static CURRENT: Cell<Option<&'static Tables>> = const { Cell::new(None) };
}

fn current() -> &'static Tables {
    CURRENT.get().expect("a parse is under way")
}

impl<const TERMINALS: usize> Repairer<TERMINALS> {
    fn run(state: usize, sentence: &[TerminalId]) -> Outcome {
        let parser = start::<Self, ()>((), state, drop);
        let (value, errors) = parser.parse_repairing(sentence);
        let errors = errors.iter().map(|error| (error.span().start, error.repair().to_vec()));
        Outcome { is_accepted: value.is_some(), errors: errors.collect() }
    }

    /// The bytes of [`Names::terminals`], for terminals with empty names, and how many there are.
    const ENCODED: ([u8; 1024], usize) = {
        let (mut bytes, mut len, mut id) = ([0; 1024], 0, TerminalId::RESERVED);
        while id < TERMINALS {
            let number = char::from_u32(2 * id as u32).unwrap();
            len += number.encode_utf8(bytes.split_at_mut(len).1).len() + 2;
            id += 1;
        }
        // Three zeros are the end of input.
        (bytes, len + 3)
    };
}

impl<const TERMINALS: usize> Vocabulary for Repairer<TERMINALS> {
    type Token = TerminalId;
    type Error = Infallible;
    type Location = usize;
    type Set = [u8; TERMINALS];
}

impl<const TERMINALS: usize> Arguments for Repairer<TERMINALS> {
    type Within<'args> = ();
}

impl<const TERMINALS: usize> Glue for Repairer<TERMINALS> {
    type Arguments = Self;
    type Value = ();
    type Extent = Untracked<Self>;
    type Memo<S: Stacks> = ();

    const NAMES: &'static Names = &Names {
        terminals: match str::from_utf8(Self::ENCODED.0.split_at(Self::ENCODED.1).0) {
            Ok(text) => text,
            Err(_) => panic!("the bytes were made of characters"),
        },
        count: TERMINALS,
        labels: &[],
    };

    fn layout() -> &'static (impl Layout + 'static) {
        current()
    }

    fn marks() -> &'static [u8] {
        &current().marks
    }

    fn classify(token: &TerminalId) -> u16 {
        token.index() as u16
    }

    fn shift<S: Stack<()>>(_: &mut S, _: usize, _: TerminalId) {}

    fn reduce<S: Stack<()>>(
        (): &mut (),
        _: &mut S,
        reduction: usize,
        _: Spans<'_, Self::Extent>,
    ) -> Result<(usize, usize), Failed<Infallible>> {
        Ok(current().reductions().get(reduction))
    }
}

/// No action runs, so productions that share a reduction are not told apart.
impl Layout for Tables {
    fn forced(&self, state: usize) -> Option<usize> {
        self.layout.forced(state)
    }

    fn action(&self, state: usize, terminal: usize) -> TableAction {
        if terminal < self.terminals {
            self.layout.action(state, terminal)
        } else {
            TableAction::Error
        }
    }

    fn goto(&self, state: usize, rule: usize) -> usize {
        self.layout.goto(state, rule)
    }

    fn reductions(&self) -> &Reductions<'_> {
        self.layout.reductions()
    }
}
