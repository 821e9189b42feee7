//! Why a parse failed, and how that is worded.

#[cfg(feature = "alloc")]
mod edit;
#[cfg(feature = "miette")]
mod miette;
#[cfg(feature = "alloc")]
mod owned;
#[cfg(any(feature = "render", feature = "miette"))]
mod picture;
#[cfg(feature = "render")]
mod render;
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
mod source;
mod typed;

#[cfg(feature = "alloc")]
pub use self::edit::Edit;
#[cfg(feature = "alloc")]
pub(crate) use self::edit::Repair;
#[cfg(feature = "alloc")]
pub use self::owned::SyntaxError;
#[cfg(feature = "render")]
pub use self::render::{Rendered, SourceFile};
pub(crate) use self::typed::Cause;
pub use self::typed::{Detached, Error};
