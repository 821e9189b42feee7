//! Passes an argument to an action, although the macro cannot know whether its type is a `&mut`.
//!
//! `Lent(&mut argument).lend()` finds the inherent method for a `&mut`, which reborrows it, and the
//! method of [`Copied`] for anything else.

pub struct Lent<'a, T>(pub &'a mut T);

impl<'a, T: ?Sized> Lent<'a, &mut T> {
    #[inline(always)]
    pub fn lend(self) -> &'a mut T {
        self.0
    }
}

pub trait Copied<T> {
    fn lend(self) -> T
    where
        T: Argument;
}

impl<T> Copied<T> for Lent<'_, T> {
    #[inline(always)]
    fn lend(self) -> T
    where
        T: Argument,
    {
        self.0.copy()
    }
}

#[diagnostic::on_unimplemented(
    message = "an argument of a parser must be `Copy` or a `&mut`, since every action gets it",
    label = "`{Self}` is neither",
    note = "take `&{Self}` or `&mut {Self}`"
)]
pub trait Argument {
    fn copy(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Copy> Argument for T {
    #[inline(always)]
    fn copy(&self) -> Self {
        *self
    }
}
