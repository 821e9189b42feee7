//! An LR parser generator: write BNF in your Rust source, and get compact static tables and a typed
//! parser.
//!
//! ```
//! #[derive(tightlr::Grammar)]
//! #[grammar(
//!     parser Sum;
//!     left "+";
//!     pub sum: i64 = a:sum "+" b:sum => { a + b } | Num;
//! )]
//! enum Token {
//!     #[token("+")]
//!     Plus,
//!     Num(i64),
//! }
//!
//! assert_eq!(Sum::sum().parse([Token::Num(1), Token::Plus, Token::Num(2)]).unwrap(), 3);
//!
//! let error = Sum::sum().parse([Token::Num(1), Token::Plus]).unwrap_err();
//! assert_eq!(error.to_string(), "unexpected end of input, expected Num");
//! ```
//!
//! Write a grammar with [the derive](derive@Grammar) on your token enum, or with [`grammar!`] for a
//! token type that is defined elsewhere. Each entry point gives a [`Parser`].
//!
//! # The manual
//!
//! | Page | Topics |
//! | --- | --- |
//! | [Tutorial](manual::tutorial) | From an empty crate to a small language with good errors |
//! | [The grammar language](manual::language) | Tokens, rules, semantic actions, EBNF, spans, precedence |
//! | [Running a parser](manual::errors) | Input, errors, push parsing, prefixes, tracing, no allocator |
//! | [Error messages](manual::messages) | Labels, brackets, `SyntaxError`, drawing errors as rustc does |
//! | [Error recovery](manual::recovery), [Repair](manual::repair) | Going on after a syntax error |
//! | [Keywords that are also names](manual::keywords) | Soft keywords and `fallback` |
//! | [Conflicts](manual::conflicts) | Counterexamples, fixes, and the LR algorithms |
//! | [Recipes](manual::recipes) | ASTs, arenas, indentation, interpolation, `typedef`, comments, completion |
//! | [The editor](manual::editor), [Seeing a grammar](manual::report) | rust-analyzer; railroad diagrams and the automaton |
//! | [Migrating](manual::migrating) | Coming from LALRPOP, Bison and others, and the converter |
//! | [Layouts](manual::layouts), [Performance](manual::performance), [Limits](manual::limits) | Table compression, speed and size |
//!
//! # Features
//!
//! | Feature | Default | What it adds |
//! | --- | --- | --- |
//! | `alloc` | on | Stacks that grow, `Vec`s for repetition, recovery, repair and `SyntaxError`. Without it, use [`Parser::fixed`]. |
//! | `proc-macro-error2` | on | Compile errors are reported through that crate. Without it, they use `compile_error!` and read the same. |
//! | `render` | off | `error.render(path, source)` draws an error under its source line, as rustc does. |
//! | `miette` | off | `SyntaxError` implements `miette::Diagnostic`. |
//! | `report` | off | `#[report("path.html")]` on the `parser` line draws the grammar, its states and its conflicts. |

#![no_std]
#![warn(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;

// The layers, from the bottom up. Each imports only those before it.
mod hint;

mod tables;

#[allow(missing_docs, reason = "partly hidden from users")]
mod stack;

mod message;

#[allow(missing_docs, reason = "partly hidden from users")]
mod glue;

mod input;

mod machine;

mod error;

mod parser;

#[cfg(feature = "alloc")]
mod recovery;
#[cfg(feature = "alloc")]
mod repair;

pub use error::{Detached, Error};
#[cfg(feature = "alloc")]
pub use error::{Edit, SyntaxError};
#[cfg(feature = "render")]
pub use error::{Rendered, SourceFile};
pub use glue::{Grammar, LocatedGrammar, Stats};
pub use input::Input;
pub use message::{ErrorKind, Expectation, Recovered, Step, Tracer, Untraced};
pub use parser::{Parser, Suspended};
#[cfg(feature = "alloc")]
pub use recovery::RecoveryEvent;
pub use stack::{Fixed, Heap, Storage};
pub use tables::Terminal;
#[doc = include_str!("doc/derive.md")]
#[doc = include_str!("doc/syntax.md")]
pub use tightlr_macros::Grammar;
#[doc = include_str!("doc/grammar.md")]
#[doc = include_str!("doc/syntax.md")]
pub use tightlr_macros::grammar;

/// The user's manual. [The crate's first page](crate#the-manual) says what is where.
// `tests/manual` runs the examples of these pages.
#[cfg(all(doc, not(doctest)))]
pub mod manual {
    tightlr_macros::manual! {
        tutorial language errors messages recovery repair keywords conflicts recipes editor report
        migrating converter converter_lalrpop layouts limits performance
    }
}

/// What expansions need. None of it is for users, and any of it may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use core::clone::Clone;
    pub use core::convert::Infallible;
    pub use core::marker::PhantomData;
    pub use core::mem::needs_drop;
    pub use core::ops::Range;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use crate::glue::{
        Args, Arguments, Cloned, Copied, Failed, Glue, Lent, Placeholder, Recovery, Spelled, Stats,
        Traced, Used, Vec, Vocabulary, appended, apply, attempt, empty, grouped, mistyped, stats,
        tried,
    };
    pub use crate::hint::{fence, inconsistent, unreached};
    pub use crate::message::Recovered;
    pub use crate::parser::{Parser, start};
    pub use crate::stack::{Covered, Located, Spans, Stack, Stacks, TokenSpan, Untracked};
    pub use crate::tables::{Bracket, Guide, Label, Names, Note, Paired};
    pub use crate::{__emit as emit, __without_alloc as without_alloc};

    pub mod layout {
        pub use crate::tables::layout::*;
    }
}
