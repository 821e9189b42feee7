//! Running a parser: pulling, pushing, errors, limits, and what becomes of values.

mod allocation;
mod depth;
mod drops;
mod errors;
mod input;
mod narrow;
mod push;
mod read_ahead;
mod replay;
mod soup;
mod sum;
mod timing;
mod tracked;
mod types;

use tightlr::Terminal;

fn names(terminals: impl Iterator<Item = Terminal>) -> Vec<&'static str> {
    terminals.map(|terminal| terminal.name()).collect()
}
