//! The types that a grammar names.

use super::set::Set;

/// The part of a grammar that an error depends on.
pub trait Vocabulary {
    type Token;
    type Error;
    type Location: Clone + Default;
    /// Has the bits that [`Names`](super::Names) describes.
    type Set: Set;
}
