//! Whether a packed table can be read on a target whose `usize` has 16 bits.
//!
//! Such a target has no object larger than 32,767 bytes, and the readers compute in `usize`. What
//! they compute is one of three things, and each has its condition here:
//!
//! - The index of a cell that exists, as in `row * width + column`. It is below a vector's length.
//! - The sum of two cells, numbers or terminals, as in `base + terminal`. It may point past the end
//!   of a vector, so each part must leave room for the other.
//! - The number of a state, which with terminal classes has a member number above it.

use super::{Packed, Part, Reader};

/// The largest object, and the largest part of a sum.
const HALF: usize = i16::MAX as usize;
const WHOLE: usize = u16::MAX as usize;

impl Packed {
    /// Whether the table is small enough for a 16-bit target, and no reader overflows there.
    pub fn fits_16_bits(&self) -> bool {
        self.reader.bytes() <= HALF && fields_fit(&self.reader) && self.last_state() <= WHOLE
    }

    /// An upper bound on the number of any state.
    fn last_state(&self) -> usize {
        if let Some(Part::Number(state_bits)) = field(&self.reader, "state_bits")
            && let Some(Part::Cells(members)) = field(&self.reader, "members")
        {
            // At least 1, because the reader computes `1 << state_bits`.
            let member = members.values.iter().fold(1, |most, &member| most.max(member));
            return ((member as usize + 1) << state_bits) - 1;
        }
        // The states that have no label are fused with a reduction, and follow all the others.
        let labelled = self.labels.iter().map(|(state, _)| state).chain(&self.starts).max();
        labelled.map_or(0, |&state| state as usize) + self.productions.len()
    }
}

fn field<'a>(reader: &'a Reader, name: &str) -> Option<&'a Part> {
    reader.fields.iter().find(|field| field.0 == name).map(|field| &field.1)
}

fn fields_fit(reader: &Reader) -> bool {
    reader.fields.iter().all(|(_, part)| match part {
        Part::Number(number) => *number <= HALF,
        Part::Cells(cells) => cells.values.len() <= WHOLE && cells.width() < u16::BITS,
        Part::Reader(inner) => fields_fit(inner),
    })
}
