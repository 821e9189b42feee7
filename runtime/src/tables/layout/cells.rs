//! A vector of numbers within the static table.

use crate::hint::inconsistent;

/// A position in a vector, counted in bits. A 16-bit `usize` would overflow after 8 KB.
#[cfg(target_pointer_width = "16")]
type BitOffset = u32;
#[cfg(not(target_pointer_width = "16"))]
type BitOffset = usize;

/// Numbers of one width, lowest bit first.
#[derive(Clone, Copy)]
pub struct Cells<'t> {
    /// From the first cell to the end of the table.
    bytes: &'t [u8],
    len: usize,
    bits: usize,
}

impl<'t> Cells<'t> {
    /// The `len` cells of `bits` bits (up to 25, or 32) that start at byte `start` of `table`.
    pub const fn new(table: &'t [u8], start: usize, len: usize, bits: usize) -> Self {
        Self { bytes: table.split_at(start).1, len, bits }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The cell at `index`, if there is one. In a constant, that test is the only check left.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<usize> {
        if index >= self.len {
            return None;
        }
        Some(match self.bits {
            0 => 0,
            8 => self.bytes[index] as usize,
            16 => u16::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
            32 => u32::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
            bits => {
                let offset = index as BitOffset * bits as BitOffset;
                #[allow(clippy::unnecessary_cast, reason = "needed on 16-bit targets")]
                let (byte, shift) = ((offset / 8) as usize, offset % 8);
                let Some(&word) = self.bytes[byte..].first_chunk() else { inconsistent() };
                (u32::from_le_bytes(word) >> shift & ((1 << bits) - 1)) as usize
            }
        })
    }

    /// The cell at `index`, which the packer guarantees to exist.
    #[inline(always)]
    pub fn at(&self, index: usize) -> usize {
        match self.get(index) {
            Some(cell) => cell,
            None => inconsistent(),
        }
    }
}
