//! What a token is in everyday notation: its spelling, or else the symbol that its name suggests.

use crate::syntax::Token;

/// Names that are not the sum of their parts.
const NAMES: &[(&str, &[&str])] = &[
    ("==", &["equ", "isequal"]),
    ("===", &["isidentical", "stricteq", "strictequal"]),
    ("!==", &["isnotidentical", "strictne", "strictnotequal"]),
    ("<=>", &["spaceship", "cmp"]),
    ("xor", &["logicalxor"]),
    ("!=", &["isnotequal", "ne", "neq", "noteq", "notequal", "notequals", "unequal"]),
    ("<=", &["le", "leq", "lte", "lessorequal", "issmallerorequal", "lessthanorequal"]),
    (">=", &["ge", "geq", "gte", "greaterorequal", "isgreaterorequal", "greaterthanorequal"]),
    ("&&", &["andand", "land", "logand", "logicaland", "booleanand", "andalso"]),
    ("||", &["oror", "lor", "logor", "logicalor", "booleanor", "orelse"]),
    ("&", &["band", "bitand", "bitwiseand"]),
    ("|", &["bor", "bitor", "bitwiseor"]),
    ("^", &["bxor", "bitxor", "bitwisexor"]),
    ("~", &["bnot", "bitnot", "bitwisenot", "complement"]),
    ("<<", &["sl", "shl", "lsl", "lsh", "lshift", "leftshift", "shiftleft"]),
    (">>", &["sr", "shr", "lsr", "asr", "rsh", "rshift", "rightshift", "shiftright"]),
    ("**", &["pow", "power", "exp", "exponent"]),
    ("++", &["inc", "incr", "increment", "cat", "concat", "append"]),
    ("--", &["dec", "decr", "decrement"]),
    ("->", &["arrow", "rarrow", "thinarrow", "rightarrow", "implies", "imp"]),
    ("=>", &["fatarrow", "darrow"]),
    ("<-", &["larrow", "leftarrow"]),
    ("<->", &["iff", "equiv"]),
    (":=", &["assign", "becomes", "gets", "walrus"]),
    ("::", &["cons"]),
    ("..", &["range"]),
    ("...", &["ellipsis", "spread"]),
    ("??", &["coalesce", "nullish", "elvis"]),
    ("\\", &["backslash"]),
    ("(", &["open", "lp", "lpar", "lparen", "leftparen", "openparen", "parenopen"]),
    (")", &["close", "rp", "rpar", "rparen", "rightparen", "closeparen", "parenclose"]),
    ("[", &["lb", "lbrack", "lbracket", "lsquare", "leftbracket", "openbracket", "bracketopen"]),
    ("]", &["rb", "rbrack", "rbracket", "rsquare", "rightbracket", "closebracket", "bracketclose"]),
    ("{", &["lbrace", "lcurly", "leftbrace", "openbrace", "braceopen"]),
    ("}", &["rbrace", "rcurly", "rightbrace", "closebrace", "braceclose"]),
];

/// The parts of names such as `PlusEq` and `LESS_LESS`.
const PARTS: &[(&str, &[&str])] = &[
    ("+", &["plus", "add"]),
    ("-", &["minus", "sub", "subtract", "dash", "hyphen", "neg", "negate"]),
    ("*", &["star", "mul", "mult", "multiply", "times", "asterisk"]),
    ("/", &["slash", "div", "divide"]),
    ("%", &["percent", "mod", "modulo", "rem"]),
    ("^", &["caret", "hat", "circumflex"]),
    ("=", &["eq", "equal", "equals", "assign"]),
    ("<", &["lt", "less", "langle"]),
    (">", &["gt", "greater", "rangle"]),
    ("<<", &["shl"]),
    (">>", &["shr"]),
    ("&", &["amp", "ampersand"]),
    ("|", &["pipe", "bar", "vbar"]),
    ("!", &["bang", "exclamation", "excl"]),
    ("~", &["tilde"]),
    ("?", &["question", "quest", "qmark", "ask", "query"]),
    (":", &["colon"]),
    (";", &["semi", "semicolon"]),
    (",", &["comma"]),
    (".", &["dot", "period"]),
    ("#", &["hash", "pound"]),
    ("$", &["dollar"]),
];

/// Parts that add nothing, as in `TK_PLUS`, `KwIf` and `LessThan`.
const FILLERS: &[&str] = &[
    "t", "tk", "tok", "token", "k", "kw", "keyword", "op", "p", "sym", "ch", "sign", "mark", "than",
];

/// The symbol or the lowercase keyword that `token` stands for.
pub fn word(token: &Token) -> String {
    match token.spellings.first() {
        Some(spelling) => spelling.to_lowercase(),
        None => word_of_name(&token.name.text),
    }
}

fn word_of_name(name: &str) -> String {
    let symbol = |table: &[(&'static str, &[&str])], name: &str| {
        table.iter().find(|(_, names)| names.contains(&name)).map(|&(symbol, _)| symbol)
    };
    let mut parts = parts(name);
    parts.retain(|part| !FILLERS.contains(&part.as_str()));
    let whole = parts.concat();
    let by_parts = || match &parts[..] {
        [] => None,
        [double, part] if double == "double" => Some(symbol(PARTS, part)?.repeat(2)),
        // Two parts in one word, as in `LESSEQ`.
        [word] if symbol(PARTS, word).is_none() => (1..word.len()).find_map(|at| {
            let (first, second) = word.split_at_checked(at)?;
            Some([symbol(PARTS, first)?, symbol(PARTS, second)?].concat())
        }),
        _ => parts.iter().map(|part| symbol(PARTS, part)).collect(),
    };
    symbol(NAMES, &whole).map(Into::into).or_else(by_parts).unwrap_or(whole)
}

/// The lowercase words of a name in camel case or snake case.
pub fn parts(name: &str) -> Vec<String> {
    let (mut parts, mut previous) = (vec![String::new()], '_');
    for letter in name.chars() {
        if letter == '_' || letter.is_uppercase() && previous.is_lowercase() {
            parts.push(String::new());
        }
        if let Some(part) = parts.last_mut().filter(|_| letter != '_') {
            part.extend(letter.to_lowercase());
        }
        previous = letter;
    }
    parts.retain(|part| !part.is_empty());
    parts
}

#[test]
fn a_name_suggests_a_symbol() {
    let names = ["Plus", "TK_STAR", "LESSEQ", "AmpAmp", "DoubleColon", "NotEq", "KwElse"];
    assert_eq!(names.map(word_of_name), ["+", "*", "<=", "&&", "::", "!=", "else"]);
}
