//! Helpers for the enum of a grammar's values.

use crate::hint::inconsistent;

/// For a value on the stack that has the wrong type, which never happens. The value is not dropped,
/// so that each pop needs no code to drop every type.
#[inline(always)]
pub fn mistyped<T>(value: T) -> ! {
    core::mem::forget(value);
    inconsistent()
}

/// `Clone`, with a number for each value or argument. rustc cannot choose between two bounds of one
/// trait on types that differ only in a lifetime, so each bound needs a trait of its own.
///
/// Its name is all that rustc says about a parser that cannot be cloned.
pub trait ValuesAndArgumentsAreClone<const N: usize> {
    fn cloned(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone, const N: usize> ValuesAndArgumentsAreClone<N> for T {
    fn cloned(&self) -> Self {
        self.clone()
    }
}

/// The payload of a soft keyword whose `fallback` line has no block.
///
/// The spelling is static, but it must be able to shorten to give a payload such as `&'src str`.
#[diagnostic::on_unimplemented(
    message = "a keyword's spelling cannot be turned into `{Self}`, the payload of its fallback",
    label = "`&'static str` does not implement `Into<{Self}>`",
    note = "end the `fallback` line with `=> |token| {{ payload }}`"
)]
pub trait Spelled<'a> {
    fn spelled(spelling: &'a str) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'a, T> Spelled<'a> for T
where
    &'a str: Into<T>,
{
    #[inline]
    fn spelled(spelling: &'a str) -> Self {
        spelling.into()
    }
}

/// Calls a closure where it is written, without the lint for that.
#[inline(always)]
pub fn apply<T, V>(token: T, block: impl FnOnce(T) -> V) -> V {
    block(token)
}
