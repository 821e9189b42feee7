// Queries, for the tests.
// %name Query
// %token_type {Token}
// %include { #include "query.h" }

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, tightlr::Grammar)]
#[allow(non_camel_case_types, clippy::enum_variant_names, clippy::upper_case_acronyms)]
#[grammar(
    #[conflicts(reduce_reduce = 3)]
    pub parser Grammar;

    left OR;
    right NOT;
    left IS;

    // a soft keyword
    fallback ID = KEY;

    // The wildcard: it matches any token that does not fit as itself.
    fallback ANY = STRING OR NOT IS SELECT ORDER RAW END NUMBER;

    #[inline]
    name = ID | STRING;

    #[inline]
    any_token = ANY | ID;

    pub input = command;

    command = // {Command *}
        | SELECT expr
            // command ::= SELECT expr(X).
            // { select(X); }
        | ORDER KEY name
        | RAW anything END;

    // %ifdef EXPLAIN
    // command ::= EXPLAIN command.
    // %endif
    anything =
        | => {}
        | anything any_token;

    expr =
        | (ID | NUMBER)
            // expr(A) ::= ID|NUMBER.
            // { A = 0; }
        | expr OR expr
        // Lemon takes the precedence of IS here, and not that of NOT.
        | #[prec(IS)] expr IS NOT expr
        | NOT expr
        | expr IS expr;
)]
pub enum Token {
    ID,
    KEY,
    ANY,
    STRING,
    OR,
    NOT,
    IS,
    SELECT,
    ORDER,
    RAW,
    END,
    NUMBER,
}
