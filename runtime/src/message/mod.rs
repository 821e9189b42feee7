//! What an error says, apart from the token or the error value that it may hold.

mod details;
mod expectation;
mod recovered;
mod step;

#[cfg(feature = "alloc")]
pub(crate) use details::Bits;
pub use details::ErrorKind;
pub(crate) use details::{Details, DetailsOf};
pub use expectation::Expectation;
pub(crate) use expectation::expectations;
pub use recovered::Recovered;
pub use step::{Step, Tracer, Untraced};
