//! Bounds that exist only to put tightlr's words on a type error in a grammar.

use core::ops::ControlFlow;
use core::task::Poll;

/// The types that a function with a `?` in it can return.
#[diagnostic::on_unimplemented(
    message = "an action can use `?` only if the grammar declares an error type",
    label = "this needs `type Error = …;` in the grammar",
    note = "write it after the `parser` line, with a type that this error converts into"
)]
pub trait Tried {
    type Same;

    fn same(self) -> Self::Same;
}

macro_rules! tried {
    ($(<$($parameter:ident),*> $ty:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($parameter),*> Tried for $ty {
            type Same = Self;

            #[inline]
            fn same(self) -> Self {
                self
            }
        }
    )*};
}

tried! {
    <T> Option<T>;
    <T, E> Result<T, E>;
    <B, C> ControlFlow<B, C>;
    <T> Poll<T>;
}

#[inline]
pub fn tried<T: Tried>(value: T) -> T::Same {
    value.same()
}

/// Runs an action that ends in `tried`. If that bound fails, `R` is never inferred, and so rustc
/// adds no error of its own about the `?`.
#[inline]
pub fn attempt<T, R: Same<T>>(action: impl FnOnce() -> R) -> T {
    action().into_same()
}

/// Holds if `Self` is `T`.
#[diagnostic::on_unimplemented(
    message = "this has the type `{Self}`, but `{T}` is needed",
    label = "expected `{T}`",
    note = "a group gives the tuple of all its values: write `drop<item>` to leave one out"
)]
pub trait Same<T> {
    fn into_same(self) -> T;
}

#[diagnostic::do_not_recommend]
impl<T> Same<T> for T {
    #[inline]
    fn into_same(self) -> T {
        self
    }
}

/// Passes on a value that has the tuple of a group in it.
#[inline]
pub fn grouped<T>(value: impl Same<T>) -> T {
    value.into_same()
}
