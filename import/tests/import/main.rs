//! The converter, as its users see it.

mod peers;

use std::path::Path;

use tightlr_import::{Conversion, Options};

/// Converts `text` as if it were the file `name`.
fn convert(name: &str, text: impl AsRef<[u8]>) -> Conversion {
    tightlr_import::convert(Path::new(name), text.as_ref(), Options::default())
}
