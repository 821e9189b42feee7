//! Small functions that shape the code which the compiler makes for the driver.

/// The one panic of the driver and the glue, which keeps all their checks small.
#[cold]
#[inline(never)]
pub fn inconsistent() -> ! {
    panic!("tightlr: the parser's stacks and tables disagree")
}

/// Like [`inconsistent`], but rustc assumes that it returns.
pub fn unreached<T>() -> T {
    inconsistent()
}

/// Emits nothing, but keeps the optimiser from joining the code before it with the code after.
#[inline]
pub fn fence() {
    core::hint::black_box(());
}
