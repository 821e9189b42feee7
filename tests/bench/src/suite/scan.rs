//! Lexers that turn real programs into the names of a grammar's tokens.
//!
//! They need not be perfect. A sentence that the grammar rejects is left out of the stream.

/// The text of each token, without white space and comments.
fn lexemes<'a>(mut text: &'a str, language: &Language) -> Vec<&'a str> {
    let mut lexemes = Vec::new();
    loop {
        text = text.trim_start();
        let Some(first) = text.chars().next() else { return lexemes };
        if let Some(len) = (language.comment)(text) {
            text = &text[len..];
            continue;
        }
        let operator = || language.operators.split(' ').find(|&it| text.starts_with(it));
        let len = match (language.string)(text) {
            Some(len) => len,
            None if is_number(text) => run(text, |c| is_word(c) || c == '.'),
            None if is_word(first) => run(text, is_word),
            None => operator().map_or(first.len_utf8(), str::len),
        };
        lexemes.push(&text[..len]);
        text = &text[len..];
    }
}

struct Language {
    /// The length of the comment at the start of a text.
    comment: fn(&str) -> Option<usize>,
    /// The length of the string literal at the start of a text.
    string: fn(&str) -> Option<usize>,
    /// Those of more than one character, the longest first.
    operators: &'static str,
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '$'
}

fn is_number(text: &str) -> bool {
    text.strip_prefix('.').unwrap_or(text).starts_with(|c: char| c.is_ascii_digit())
}

fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

/// The length from `open`, if the text starts with it, through `close` or to the end.
fn between(text: &str, open: &str, close: &str) -> Option<usize> {
    let end = text.strip_prefix(open)?.find(close);
    Some(end.map_or(text.len(), |end| open.len() + end + close.len()))
}

/// A literal in single or double quotes, with backslash escapes.
fn quoted(text: &str) -> Option<usize> {
    let quote = text.bytes().next().filter(|it| b"'\"".contains(it))?;
    let mut escaped = false;
    let end = text.bytes().skip(1).position(|byte| {
        let ends = byte == quote && !escaped;
        escaped = byte == b'\\' && !escaped;
        ends
    });
    Some(end.map_or(text.len(), |end| end + 2))
}

/// Finds a lexeme in a table that has a name and then its spellings on each line.
fn look_up(table: &'static str, lexeme: &str) -> Option<String> {
    let mut lines = table.split(['\n', '\t']).filter_map(|line| line.trim().split_once(' '));
    let found = lines.find(|(_, spellings)| spellings.split(' ').any(|it| it == lexeme));
    found.map(|(name, _)| name.into())
}

/// One sentence for a file of Lua 5.3.
pub fn lua(text: &str) -> Vec<String> {
    const KEYWORDS: &str = "and break do else elseif end false for function goto if in local nil \
                            not or repeat return then true until while";
    const MARKS: &str = "EQU ==\tNEQ ~=\tLTE <=\tGTE >=\tCAT ..\tSHL <<\tSHR >>\tDIV //\tDOTS ...
        COLS ::\tHASH #\tPERCENT %\tAMP &\tLPAREN (\tRPAREN )\tSTAR *\tPLUS +\tCOMMA ,\tMINUS -
        DOT .\tSLASH /\tCOLON :\tSEMICOLON ;\tLT <\tEQUALS =\tGT >\tLBRACKET [\tRBRACKET ]
        CARET ^\tLBRACE {\tPIPE |\tRBRACE }\tTILDE ~";
    fn long_bracket(text: &str) -> Option<usize> {
        let level = "=".repeat(run(text.strip_prefix('[')?, |c| c == '='));
        between(text, &format!("[{level}["), &format!("]{level}]"))
    }
    let language = Language {
        comment: |text| {
            let long = long_bracket(text.strip_prefix("--")?);
            long.map(|len| len + 2).or_else(|| between(text, "--", "\n"))
        },
        string: |text| quoted(text).or_else(|| long_bracket(text)),
        operators: "... .. == ~= <= >= << >> // ::",
    };
    let name = |lexeme: &str| match look_up(MARKS, lexeme) {
        Some(name) => name,
        None if KEYWORDS.split(' ').any(|it| it == lexeme) => lexeme.to_uppercase(),
        None if is_number(lexeme) && lexeme.contains('.') => "FLOAT".into(),
        None if is_number(lexeme) => "INTEGER".into(),
        None if lexeme.starts_with(is_word) => "NAME".into(),
        None => "STRING".into(),
    };
    lexemes(text, &language).into_iter().map(name).collect()
}

/// One sentence for a file of Java 1.4.
pub fn java(text: &str) -> Vec<String> {
    const KEYWORDS: &str = "assert boolean break case catch class continue default do else extends \
        finally for if implements import instanceof interface new null package return super switch \
        this throw throws try void while";
    const OTHERS: &str = "INTEGRAL byte short int long char\tFP float double\tBOOL_LIT true false
        MODIFIER public private protected static final synchronized volatile transient native
        MODIFIER abstract strictfp\tASSIGN_ANY += -= *= /= %= <<= >>= >>>= &= ^= |=\tASSIGN =
        PLUS +\tMINUS -\tMULT *\tDIV /\tREM %\tLS <<\tSRS >>\tZRS >>>\tAND &\tXOR ^\tOR |
        BOOL_AND &&\tBOOL_OR ||\tEQ ==\tNEQ !=\tGT >\tGTE >=\tLT <\tLTE <=\tDECR --\tINCR ++
        REL_QM ?\tREL_CL :\tNOT ~\tNEG !\tOP (\tCP )\tOCB {\tCCB }\tOSB [\tCSB ]\tSC ;\tC ,\tDOT .";
    let language = Language {
        comment: |text| between(text, "//", "\n").or_else(|| between(text, "/*", "*/")),
        string: quoted,
        operators: ">>>= >>> <<= >>= += -= *= /= %= &= ^= |= << >> && || == != >= <= -- ++",
    };
    let name = |lexeme: &str| match look_up(OTHERS, lexeme) {
        Some(name) => name,
        None if KEYWORDS.split(' ').any(|it| it == lexeme) => lexeme.to_uppercase(),
        None if is_number(lexeme) && lexeme.contains('.') => "FP_LIT".into(),
        None if is_number(lexeme) => "INT_LIT".into(),
        None if lexeme.starts_with(is_word) => "ID".into(),
        None if lexeme.starts_with('"') => "STRING_LIT".into(),
        None => "CHAR_LIT".into(),
    };
    lexemes(text, &language).into_iter().map(|lexeme| name(lexeme) + "_TK").collect()
}

/// One sentence for a JSON text.
pub fn json(text: &str) -> Vec<String> {
    const MARKS: &str = "LBRACE {\tRBRACE }\tLBRACKET [\tRBRACKET ]\tCOMMA ,\tCOLON :";
    let language = Language { comment: |_| None, string: quoted, operators: "-" };
    let name = |lexeme: &str| match look_up(MARKS, lexeme) {
        Some(name) => name,
        None if is_number(lexeme) => "NUMBER".into(),
        None if lexeme.starts_with('"') => "STRING".into(),
        None => lexeme.to_uppercase(),
    };
    lexemes(text, &language).into_iter().filter(|&it| it != "-").map(name).collect()
}
