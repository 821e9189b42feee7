//! The limits of the converter. `docs/converter.md` states them.

/// The size of the largest file that is converted, in bytes.
pub const MAX_FILE_BYTES: usize = 16 << 20;

/// Brackets within each other, in the grammar and in its code, and conditional sections.
pub const NESTING: usize = 200;

/// The bytes of a symbol's type or tag. The module repeats it, so without a bound the output would
/// grow with the square of the input.
pub const TYPE_BYTES: usize = 1024;

/// The bytes of a spelling that the rules use in place of a name. This has the same reason.
pub const SPELLING_BYTES: usize = 200;

/// The longest Rust code that is formatted. Longer code is copied as it is, because the formatter
/// recurses once for each operator in a chain.
pub const FORMATTED_BYTES: usize = 4096;

/// The stack of the thread that converts.
pub const STACK_BYTES: usize = 256 << 20;

/// The macro's limit on the symbols of all productions.
pub const SYMBOLS: usize = 500_000;

/// The macro's limit on tokens.
pub const TOKENS: usize = 10_000;

/// The macro's limit on the bytes of a token's name or spelling.
pub const NAME_BYTES: usize = 4096;

/// The macro's limit on the productions that substitution makes of one alternative.
pub const VARIANTS: usize = 256;

/// The same limit, for the substitutions that avoid a conflict.
pub const NEEDED_VARIANTS: usize = 16_384;

/// The macro's limit on the size that substitution gives one production.
pub const VARIANT_SIZE: usize = 1024;

/// The macro's limit on inline rules and groups that are substituted into each other.
pub const SUBSTITUTION_DEPTH: usize = 128;

/// The macro's limit on instances of parameterised rules.
pub const INSTANCES: usize = 4096;
