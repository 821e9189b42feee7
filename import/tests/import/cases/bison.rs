// A small language,
// for the tests.
// %{
// #include <stdio.h>
// static const char *closer = "%}"; /* %} */
// %}
// %define api.pure full
// %union { int number; char *text; }

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, tightlr::Grammar)]
#[allow(non_camel_case_types, clippy::enum_variant_names, clippy::upper_case_acronyms)]
#[grammar(
    #[conflicts(shift_reduce = 1)]
    pub parser Grammar;

    nonassoc "<=";
    left "+" "-"; // the usual
    precedence NEG;
    #[allow(unused)]
    right "^";

    pub program =
        | => {}
        | program statement
        | #[errok] program error "\n"; // { yyerrok; }

    // The dangling else stays a conflict.
    statement =
        | exp "\n"
            // exp[value]
            // { printf("%d }\n", $value); /* } */ }
        | "if" exp ":" statement
        | "if" exp ":" statement "else" statement
        | "{" { /* enter('}'); */ } statement_list "}";
            // {
            //         leave();
            // }

    statement_list =
        | => {} // none
        | statement_list statement;

    exp = // <number>
        | "number"
        | NAME
        | exp "<=" exp
        | exp "+" exp
        | exp "-" exp
        // More of them.
        | #[prec(NEG)] "(" "-" exp;
)]
pub enum Token {
    // <number> 300
    // a literal
    #[token("number")]
    NUM,
    NAME, // <text>
    #[token("if")]
    IF,
    #[token("else")]
    ELSE,
    #[token("<=")]
    LE,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    NEG,
    #[token("^")]
    Caret,
    #[token("\n")]
    Newline,
    #[token(":")]
    Colon,
    #[token("{")]
    LeftBrace,
    #[token("}")]
    RightBrace,
    #[token("(")]
    LeftParen,
}
