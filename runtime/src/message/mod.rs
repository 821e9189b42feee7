//! What an error says, apart from the token or the error value that it may hold.

mod details;
mod expectation;
mod recovered;
mod step;

pub use details::ErrorKind;
pub(crate) use details::{Details, DetailsOf};
pub use expectation::Expectation;
pub(crate) use expectation::expectations;
#[cfg(feature = "alloc")]
pub(crate) use recovered::Bits;
pub use recovered::Recovered;
pub use step::{Step, Tracer, Untraced};
