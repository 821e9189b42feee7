//! The values of repetitions.
//!
//! Without an allocator, a grammar that collects values is a compile error. Dummy types prevent
//! further errors.

#[cfg(feature = "alloc")]
pub use alloc::vec::Vec;

#[cfg(not(feature = "alloc"))]
pub type Vec<T> = [T; 0];

pub fn empty<T>() -> Vec<T> {
    Vec::default()
}

#[cfg(feature = "alloc")]
pub fn appended<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

#[cfg(not(feature = "alloc"))]
pub fn appended<T>(list: Vec<T>, _: T) -> Vec<T> {
    list
}

/// Passes items through if the `alloc` feature is off, which a procedural macro cannot see.
#[doc(hidden)]
#[macro_export]
#[cfg(feature = "alloc")]
macro_rules! __without_alloc {
    ($($items:tt)*) => {};
}

#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "alloc"))]
macro_rules! __without_alloc {
    ($($items:tt)*) => { $($items)* };
}
