// %grmtools { yacckind: Grmtools }

fn number(digits: &str) -> Result<u64, String> {
    digits.parse().map_err(|_| format!("{digits} is too large"))
}

use lrpar::Lexeme;

type LexerTypes = lrlex::DefaultLexerTypes<u32>;
type StorageT = <LexerTypes as lrpar::LexerTypes>::StorageT;
type LexemeT = <LexerTypes as lrpar::LexerTypes>::LexemeT;

/// A lexeme with the id of its token.
type NumberedLexeme = (StorageT, LexemeT);

/// The value of a token. It is an `Err` if error repair inserted the token.
#[allow(dead_code)]
type TokenValue = std::result::Result<LexemeT, LexemeT>;

tightlr::grammar! {
    #[allow(unused_mut)]
    parser Grammar<'lexer, 'input: 'lexer>(
        lexer: &'lexer dyn lrpar::NonStreamingLexer<'input, LexerTypes>,
        scale: &u64,
    );

    tokens NumberedLexeme {
        INT(TokenValue) matches (0, lexeme) => { Ok(lexeme) },
        NAME(TokenValue) matches (7, lexeme) => { Ok(lexeme) },
        Plus = "+" matches (1, _),
        Star = "*" matches (2, _),
        LeftParen = "(" matches (3, _),
        RightParen = ")" matches (4, _),
        LeftBracket = "[" matches (5, _),
        RightBracket = "]" matches (6, _),
        Semicolon = ";" matches (8, _),
    }

    label "a name" = NAME;
    placeholder NAME => |span| { Err(LexemeT::new_faulty(7, span.start, 0)) };

    left "+";
    left "*";

    // A sum, or why there is none.
    pub Expr: Result<u64, String> =
        | expr1:Expr "+" expr3:Expr => { Ok(expr1? + expr3?) }
        | expr1:Expr "*" expr3:Expr => { Ok(expr1? * expr3?) }
        | "(" Expr ")"
        | "[" mut list:List "]" => { Ok(list.into_iter().flatten().sum()) }
        | name:NAME => |span| {
            name.map(|_| lexer.span_str(to_span(&span)).len() as u64)
                .map_err(|_| "no name".into())
        }
        | int:INT => {
            let scale = Clone::clone(scale);
            // The lexer has checked the digits.
            let lexeme = int.map_err(|_| "no number")?;
            Ok(scale * number(lexer.span_str(lexeme.span()))?)
        };

    List: Vec<Result<u64, String>> =
        | => { Vec::new() }
        | mut list:List expr:Expr ";" => { list.push(expr); list };
}

/// Parses all that the lexer gives.
#[allow(dead_code)]
pub fn parse<'lexer, 'input: 'lexer>(
    lexer: &'lexer dyn lrpar::NonStreamingLexer<'input, LexerTypes>,
    scale: u64,
) -> (Option<Result<u64, String>>, Vec<ParseError>) {
    let parser = Grammar::Expr(lexer, &scale);
    let mut tokens = Vec::new();
    for lexeme in lexer.iter() {
        match lexeme {
            Ok(it) => tokens.push(((it.tok_id(), it), it.span().start()..it.span().end())),
            Err(error) => {
                let span = lrpar::LexError::span(&error);
                let error = ParseError { span, message: error.to_string() };
                return (None, vec![error]);
            }
        }
    }
    let (value, errors) = parser.parse_repairing(tokens);
    let errors = errors.iter().map(|error| ParseError {
        span: to_span(&error.span()),
        message: error.to_string(),
    });
    (value, errors.collect())
}

fn to_span(range: &std::ops::Range<usize>) -> cfgrammar::Span {
    cfgrammar::Span::new(range.start, range.end)
}

/// An error of the lexer, or a syntax error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    /// Where it is in the input.
    pub span: cfgrammar::Span,
    /// What is wrong.
    pub message: String,
}

#[allow(dead_code)]
impl ParseError {
    /// The message with its line and column.
    pub fn pp<'a>(
        &self,
        lexer: &dyn lrpar::NonStreamingLexer<LexerTypes>,
        _: &dyn Fn(cfgrammar::TIdx<StorageT>) -> Option<&'a str>,
    ) -> String {
        let ((line, column), _) = lexer.line_col(self.span);
        format!("Error at line {line} column {column}: {self}")
    }
}

impl std::fmt::Display for ParseError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for ParseError {}

/// For each token: its name in the lexer, the id that the lexer gives it, and its name in messages.
pub const TOKENS: &[(&str, StorageT, &str)] = &[
    ("INT", 0, "INT"),
    ("+", 1, "+"),
    ("*", 2, "*"),
    ("(", 3, "("),
    (")", 4, ")"),
    ("[", 5, "["),
    ("]", 6, "]"),
    ("NAME", 7, "a name"),
    (";", 8, ";"),
];

/// The name of a token in messages.
#[allow(dead_code)]
pub fn token_epp<'a>(token: cfgrammar::TIdx<StorageT>) -> Option<&'a str> {
    TOKENS.get(usize::from(token)).map(|&(_, _, name)| name)
}
