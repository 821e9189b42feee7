//! Where a parser keeps its stacks.

use super::memo::Memo;
use crate::hint::inconsistent;

/// Stacks on the heap, which are allocated when first used and grow with the nesting.
///
/// ```
/// # tightlr::grammar! {
/// #     parser Dots;
/// #     tokens char { Dot = "." matches '.', Semi = ";" matches ';' }
/// #     pub dots = "."+ ";";
/// # }
/// let parser: tightlr::Parser<'_, Dots, (), tightlr::Heap> = Dots::dots();
/// assert!(parser.parse(['.', ';']).is_ok());
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Heap;

/// Stacks of `N` entries each, held within the parser. See [`Parser::fixed`](crate::Parser::fixed).
///
/// ```
/// # tightlr::grammar! {
/// #     parser Dots;
/// #     tokens char { Dot = "." matches '.', Semi = ";" matches ';' }
/// #     pub dots = "."+ ";";
/// # }
/// struct Device {
///     parser: tightlr::Parser<'static, Dots, (), tightlr::Fixed<4>>,
/// }
///
/// let mut device = Device { parser: Dots::dots().fixed() };
/// assert!(device.parser.push('.').is_ok());
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Fixed<const N: usize>;

/// Where a parser can keep its stacks: [`Heap`], with the `alloc` feature, or [`Fixed`].
///
/// ```
/// # tightlr::grammar! {
/// #     parser Dots;
/// #     tokens char { Dot = "." matches '.', Semi = ";" matches ';' }
/// #     pub dots = "."+ ";";
/// # }
/// fn run<S: tightlr::Storage>(parser: tightlr::Parser<'_, Dots, (), S>) -> bool {
///     parser.parse(['.', ';']).is_ok()
/// }
///
/// assert!(run(Dots::dots()) && run(Dots::dots().fixed::<4>()));
/// ```
#[diagnostic::on_unimplemented(
    message = "this parser has nowhere to keep its stacks",
    note = "call `.fixed::<N>()` first, or turn on tightlr's `alloc` feature"
)]
pub trait Storage: Stacks {}

#[cfg(feature = "alloc")]
impl Storage for Heap {}
impl<const N: usize> Storage for Fixed<N> {}

pub trait Stacks {
    type Stack<T>: Stack<T>;
    type Buffer<T: Clone + Default>: Buffer<T>;
    /// Only a stack that can grow needs to remember anything.
    type Memo: Memo;
}

/// The stack of values. It never holds more than the stack of states, so only that one is checked
/// for room.
pub trait Stack<T>: Sized {
    fn new() -> Self;
    fn push(&mut self, value: T);
    fn try_pop(&mut self) -> Option<T>;
    fn duplicate(&self, clone: fn(&T) -> T) -> Self;
    /// The values, from the bottom up.
    fn into_values(self) -> impl Iterator<Item = T>;

    #[inline(always)]
    fn pop(&mut self) -> T {
        match self.try_pop() {
            Some(value) => value,
            None => inconsistent(),
        }
    }

    fn relocate<Other: Stack<T>>(self) -> Other {
        let mut other = Other::new();
        self.into_values().for_each(|value| other.push(value));
        other
    }
}

/// Room for the states. All of it is initialised, so the driver works on a plain slice.
pub trait Buffer<T>: AsRef<[T]> + AsMut<[T]> + Clone {
    fn new() -> Self;
    /// The entry at `index`, which is at most one past the last, unless it is at or past `limit`.
    fn place(&mut self, index: usize, limit: usize) -> Option<&mut T>;
    /// Must be called when the limit falls.
    fn shrink(&mut self, _limit: usize) {}
}

impl<const N: usize> Stacks for Fixed<N> {
    type Stack<T> = Inline<T, N>;
    type Buffer<T: Clone + Default> = [T; N];
    type Memo = ();
}

pub struct Inline<T, const N: usize> {
    values: [Option<T>; N],
    len: usize,
}

impl<T, const N: usize> Stack<T> for Inline<T, N> {
    #[inline]
    fn new() -> Self {
        Self { values: [const { None }; N], len: 0 }
    }

    /// If there is no room for the value, there is no room for its symbol either, and the parser is
    /// spent.
    #[inline]
    fn push(&mut self, value: T) {
        if let Some(place) = self.values.get_mut(self.len) {
            *place = Some(value);
            self.len += 1;
        }
    }

    #[inline]
    fn try_pop(&mut self) -> Option<T> {
        let last = self.values.get_mut(self.len.wrapping_sub(1))?;
        self.len -= 1;
        last.take()
    }

    fn duplicate(&self, clone: fn(&T) -> T) -> Self {
        Self { values: self.values.each_ref().map(|it| it.as_ref().map(clone)), len: self.len }
    }

    fn into_values(self) -> impl Iterator<Item = T> {
        self.values.into_iter().flatten()
    }
}

impl<T: Clone + Default, const N: usize> Buffer<T> for [T; N] {
    #[inline]
    fn new() -> Self {
        core::array::from_fn(|_| T::default())
    }

    #[inline(always)]
    fn place(&mut self, index: usize, limit: usize) -> Option<&mut T> {
        self.get_mut(index).filter(|_| index < limit)
    }
}

/// Without an allocator a parser starts with no room, and can be used only after `fixed`.
#[cfg(not(feature = "alloc"))]
impl Stacks for Heap {
    type Stack<T> = Inline<T, 0>;
    type Buffer<T: Clone + Default> = [T; 0];
    type Memo = ();
}

#[cfg(feature = "alloc")]
mod heap {
    use alloc::vec::Vec;
    use core::mem::{self, ManuallyDrop};

    use super::{Buffer, Heap, Stack, Stacks};
    use crate::hint::fence;
    use crate::stack::memo::Walks;

    /// Enough for most inputs, so that a short parse allocates each stack once.
    const FIRST_ENTRIES: usize = 32;

    /// A stack of large values starts with fewer of them.
    const FIRST_BYTES: usize = 1024;

    impl Stacks for Heap {
        type Stack<T> = Vec<T>;
        type Buffer<T: Clone + Default> = Vec<T>;
        type Memo = Walks;
    }

    impl<T> Stack<T> for Vec<T> {
        #[inline]
        fn new() -> Self {
            Vec::new()
        }

        /// No call gets the value, not even a destructor during unwinding. So the optimiser can write
        /// its fields straight to the stack, and need not copy as many bytes as the largest type has.
        #[inline]
        fn push(&mut self, value: T) {
            let value = ManuallyDrop::new(value);
            while self.len() == self.capacity() {
                make_room(self);
            }
            Vec::push(self, ManuallyDrop::into_inner(value));
        }

        #[inline]
        fn try_pop(&mut self) -> Option<T> {
            Vec::pop(self)
        }

        fn duplicate(&self, clone: fn(&T) -> T) -> Self {
            self.iter().map(clone).collect()
        }

        fn into_values(self) -> impl Iterator<Item = T> {
            self.into_iter()
        }
    }

    #[cold]
    #[inline(never)]
    fn make_room<T>(stack: &mut Vec<T>) {
        if stack.capacity() == 0 {
            let entries = (FIRST_BYTES / size_of::<T>().max(1)).clamp(1, FIRST_ENTRIES);
            // An empty `Vec` owns nothing, and dropping it would need the code that drops every value.
            mem::forget(mem::replace(stack, Vec::with_capacity(entries)));
        } else {
            stack.reserve(1);
        }
    }

    impl<T: Clone + Default> Buffer<T> for Vec<T> {
        #[inline]
        fn new() -> Self {
            Vec::new()
        }

        /// The length never passes the limit, so one test covers both.
        #[inline(always)]
        fn place(&mut self, index: usize, limit: usize) -> Option<&mut T> {
            if index >= self.len() {
                grow(self, limit);
            }
            self.get_mut(index)
        }

        fn shrink(&mut self, limit: usize) {
            self.truncate(limit);
        }
    }

    #[cold]
    #[inline(never)]
    fn grow<T: Clone + Default>(buffer: &mut Vec<T>, limit: usize) {
        if buffer.is_empty() && limit >= FIRST_ENTRIES {
            *buffer = Vec::with_capacity(FIRST_ENTRIES);
            // If they were joined, these two would become `calloc`, which is slow for small blocks.
            fence();
            buffer.extend((0..FIRST_ENTRIES).map(|_| T::default()));
        } else {
            buffer.resize((2 * buffer.len() + 1).min(limit).max(buffer.len()), T::default());
        }
    }
}
