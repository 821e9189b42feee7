//! The limits of a grammar. The limits of its automaton are in `tightlr_tables::automaton`, and
//! `docs/limits.md` states them all.

/// Groups, arguments and tuple patterns within each other, and instances within instances.
pub const NESTING: usize = 32;

/// Inline rules and groups that are substituted into each other.
pub const SUBSTITUTION_DEPTH: usize = 128;

/// The productions that one alternative may become. Above the limit, its items become helper rules
/// if that causes no conflict.
pub const VARIANTS: usize = 256;

/// The productions that one alternative may become for its inline rules, and to avoid conflicts.
pub const NEEDED_VARIANTS: usize = 16_384;

/// The size that substitution may give one production. Above the limit, its items become helper
/// rules.
pub const VARIANT_SIZE: usize = 1024;

/// Instances of parameterised rules.
pub const INSTANCES: usize = 4096;

/// The symbols of all productions together, after substitution.
pub const SYMBOLS: usize = 500_000;

/// Declared tokens.
pub const TOKENS: usize = 10_000;

/// The bytes of a token's name, and of its spelling.
pub const NAME_BYTES: usize = 4096;

/// The tokens of a Rust type that are open at once, as in `Vec<Box<`.
pub const TYPE_NESTING: usize = 200;

/// The bytes of a type's text, once parameters are substituted.
pub const TYPE_BYTES: usize = 16_384;

#[test]
fn the_manual_states_each_limit() {
    use tightlr_tables::automaton::{MAX_IELR_STEPS, MAX_ITEMS, MAX_STATES, MAX_STEPS};

    let figure = |row: &'static str| {
        let mut cells = row.strip_prefix("| ")?.split(" | ");
        Some((cells.next()?, cells.next()?.replace(',', "").parse().ok()?))
    };
    let stated: Vec<_> = include_str!("../../docs/limits.md").lines().filter_map(figure).collect();
    let limits = [
        ("Tokens", TOKENS),
        ("Name length", NAME_BYTES),
        ("Nesting", NESTING),
        ("Instances", INSTANCES),
        ("Inline depth", SUBSTITUTION_DEPTH),
        ("Symbols", SYMBOLS),
        ("Type depth", TYPE_NESTING),
        ("Type length", TYPE_BYTES),
        ("States", MAX_STATES),
        ("Items", MAX_ITEMS),
        ("Lookahead steps", MAX_STEPS),
        ("Variants", VARIANTS),
        ("Needed variants", NEEDED_VARIANTS),
        ("Variant size", VARIANT_SIZE),
        ("IELR steps", MAX_IELR_STEPS),
    ];
    assert_eq!(stated, limits);
}
