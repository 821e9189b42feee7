//! Runs the runtime's `parse_repairing` on a packed table, without the macro.
//!
//! The glue is written by hand. It has no values, and finds its table in a thread-local.

use std::cell::Cell;
use std::convert::Infallible;

use tightlr::__private::layout::{Action, Layout, Reductions};
use tightlr::__private::{
    Arguments, Failed, Glue, Names, Popped, Stack, Stacks, Untracked, Vocabulary, start,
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

/// The most terminals that a grammar may have. Repair takes it to have exactly this many.
const TERMINALS: usize = 180;

/// A parser for any small enough grammar. It is never freed.
#[derive(Clone, Copy)]
pub struct Repairer(&'static Tables);

struct Tables {
    layout: AnyLayout<'static>,
    terminals: usize,
    start: usize,
    marks: Vec<u8>,
}

thread_local! {
    static CURRENT: Cell<Option<&'static Tables>> = const { Cell::new(None) };
}

fn current() -> &'static Tables {
    CURRENT.get().expect("a parse is under way")
}

impl Repairer {
    pub fn new(grammar: &Grammar, packed: &Packed) -> Self {
        assert!(grammar.terminals.len() <= TERMINALS);
        Self(Box::leak(Box::new(Tables {
            layout: leaked_layout(&packed.reader),
            terminals: grammar.terminals.len(),
            start: packed.starts[0] as usize,
            marks: marks::weights(grammar),
        })))
    }

    pub fn run(self, sentence: &[TerminalId]) -> Outcome {
        CURRENT.set(Some(self.0));
        let parser = start::<Self, ()>((), self.0.start, drop);
        let (value, errors) = parser.parse_repairing(sentence);
        let errors = errors.iter().map(|error| (error.span().start, error.repair().to_vec()));
        Outcome { is_accepted: value.is_some(), errors: errors.collect() }
    }

    /// The bytes of [`Names::terminals`], for terminals with empty names, and how many there are.
    const ENCODED: ([u8; 4 * TERMINALS], usize) = {
        let (mut bytes, mut len, mut id) = ([0; 4 * TERMINALS], 0, TerminalId::RESERVED);
        while id < TERMINALS {
            let number = char::from_u32(2 * id as u32).unwrap();
            len += number.encode_utf8(bytes.split_at_mut(len).1).len() + 2;
            id += 1;
        }
        // Three zeros are the end of input.
        (bytes, len + 3)
    };
}

impl Vocabulary for Repairer {
    type Token = TerminalId;
    type Error = Infallible;
    type Location = usize;
    type Set = [u8; TERMINALS.div_ceil(8)];
}

impl Arguments for Repairer {
    type Within<'args> = ();
}

impl Glue for Repairer {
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
        _: Popped<'_, Self::Extent>,
    ) -> Result<(usize, usize), Failed<Infallible>> {
        Ok(current().reductions().get(reduction))
    }
}

/// No action runs, so productions that share a reduction are not told apart.
impl Layout for Tables {
    fn forced(&self, state: usize) -> Option<usize> {
        self.layout.forced(state)
    }

    fn action(&self, state: usize, terminal: usize) -> Action {
        if terminal < self.terminals { self.layout.action(state, terminal) } else { Action::Error }
    }

    fn goto(&self, state: usize, rule: usize) -> usize {
        self.layout.goto(state, rule)
    }

    fn reductions(&self) -> &Reductions<'_> {
        self.layout.reductions()
    }
}
