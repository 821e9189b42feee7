//! The room in an error for what was expected, and for an unclosed opener. Its type depends on the
//! grammar, so that it needs no allocator and is no larger than the grammar needs.

use core::num::NonZeroU16;
use core::ops::Range;

/// A set of bits. [`Names`](super::Names) gives their meaning.
pub trait Set: Copy + AsRef<[u8]> + AsMut<[u8]> + 'static {
    /// This is here so that [`Detached`](crate::Detached) needs no parameter for it.
    type Unclosed<L: Clone>: Unclosed<L> + Clone;

    const EMPTY: Self;
}

/// The set of a grammar that declares no `pair`.
impl<const BYTES: usize> Set for [u8; BYTES] {
    type Unclosed<L: Clone> = ();

    const EMPTY: Self = [0; BYTES];
}

/// The set of a grammar that declares a `pair`.
#[derive(Clone, Copy)]
pub struct Paired<const BYTES: usize>([u8; BYTES]);

impl<const BYTES: usize> Set for Paired<BYTES> {
    type Unclosed<L: Clone> = Option<Opener<L>>;

    const EMPTY: Self = Self([0; BYTES]);
}

impl<const BYTES: usize> AsRef<[u8]> for Paired<BYTES> {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl<const BYTES: usize> AsMut<[u8]> for Paired<BYTES> {
    fn as_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }
}

/// An opener that is still open.
#[derive(Clone, PartialEq)]
pub struct Opener<L> {
    pub terminal: u16,
    pub closer: NonZeroU16,
    pub span: Range<L>,
}

/// An optional [`Opener`], or nothing where there can be none.
pub trait Unclosed<L> {
    fn new(opener: Option<Opener<L>>) -> Self;
    fn get(&self) -> Option<&Opener<L>>;
}

impl<L> Unclosed<L> for () {
    fn new(_: Option<Opener<L>>) {}

    fn get(&self) -> Option<&Opener<L>> {
        None
    }
}

impl<L> Unclosed<L> for Option<Opener<L>> {
    fn new(opener: Self) -> Self {
        opener
    }

    fn get(&self) -> Option<&Opener<L>> {
        self.as_ref()
    }
}

#[inline]
pub(crate) fn insert(set: &mut [u8], bit: usize) {
    if let Some(byte) = set.get_mut(bit / 8) {
        *byte |= 1 << (bit % 8);
    }
}

#[inline]
pub(crate) fn remove(set: &mut [u8], bit: usize) {
    if let Some(byte) = set.get_mut(bit / 8) {
        *byte &= !(1 << (bit % 8));
    }
}

/// A bit past the end is not in the set.
#[inline]
pub(crate) fn contains(set: &[u8], bit: usize) -> bool {
    set.get(bit / 8).is_some_and(|byte| byte >> (bit % 8) & 1 == 1)
}
