//! One parser under every layout. Each function is public and not generic, so a build generates
//! machine code for the driver and for every reader.

#![no_std]

/// The `firmware` example. In the main workspace it is always built with `alloc` on, because the
/// other examples need that.
#[path = "../../../runtime/examples/firmware/command.rs"]
pub mod firmware;
#[cfg(feature = "too-large")]
pub mod too_large;

macro_rules! parsers {
    ($($module:ident: $($layout:ident),+;)*) => {$(
        pub mod $module {
            tightlr::grammar! {
                #[layout($($layout),+)]
                pub parser Sum;

                tokens u8 {
                    Digit(i16) matches digit @ b'0'..=b'9' => { i16::from(digit - b'0') },
                    Plus = "+" matches b'+',
                    Minus = "-" matches b'-',
                    Open = "(" matches b'(',
                    Close = ")" matches b')',
                }

                left "+" "-";

                pub sum: i16 =
                    | a:sum "+" b:sum => { a.saturating_add(b) }
                    | a:sum "-" b:sum => { a.saturating_sub(b) }
                    | "(" sum ")"
                    | "(" error ")" => { 0 }
                    | Digit;
            }

            /// The value of `text`, or the position of its error.
            pub fn parse(text: &[u8]) -> Result<i16, usize> {
                Sum::sum().fixed::<16>().parse(text).map_err(|error| error.span().start)
            }
        }
    )*};
}

parsers! {
    vector: vector;
    small: small;
    fast: fast;
    dense: dense;
    list_vector: list_vector;
    pair_lists: pair_lists;
    shared_rows: shared_rows;
    coloring: coloring;
    line_elimination: line_elimination;
    displacement: displacement;
    significant_distance: significant_distance;
    row_column: row_column;
    suppressed_zero: suppressed_zero;
    line_elimination_coloring: line_elimination_coloring;
    line_elimination_displacement: line_elimination_displacement;
    modified: displacement, code_reduction, transposed, terminal_classes;
}

/// The values of `text` after recovery and after repair.
#[cfg(feature = "alloc")]
pub fn recover_and_repair(text: &[u8]) -> [Option<i16>; 2] {
    use small::Sum;

    [Sum::sum().parse_recovering(text).0, Sum::sum().parse_repairing(text).0]
}

/// The error of `text`, in a type that needs no atomic pointers.
#[cfg(feature = "alloc")]
pub fn owned_error(text: &[u8]) -> Option<tightlr::SyntaxError> {
    small::Sum::sum().parse(text).err().map(tightlr::SyntaxError::with_lexer_message)
}
