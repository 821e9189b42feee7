//! LALRPOP grammars.

use crate::model::Module;
use crate::notes::{Note, Notes};
use crate::source::Source;

pub fn convert(_: &Source, _drop_in: bool, _: &mut Notes) -> Result<Module, Note> {
    Err(Note::error(None, "there is no reader for LALRPOP yet"))
}
