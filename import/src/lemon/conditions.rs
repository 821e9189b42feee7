//! Lemon's `%if`, `%ifdef`, `%ifndef`, `%else` and `%endif`.

use std::collections::BTreeSet;

use crate::limits;
use crate::notes::{Note, Notes};
use crate::scanner::{Scanner, is_word, never_closed, syntax_error};
use crate::source::Span;

#[derive(tightlr::Grammar)]
#[grammar(
    parser Condition;

    // Lemon gives `&&` no precedence over `||`: it stops as soon as the left side decides.
    right "&&" "||";
    precedence "!";

    label "a name" = Name;

    pub condition: bool =
        | a:condition "&&" b:condition => { a && b }
        | a:condition "||" b:condition => { a || b }
        | "!" a:condition => { !a }
        | "(" condition ")"
        | Name;
)]
enum Token {
    /// Whether it is defined.
    Name(bool),
    #[token("&&")]
    And,
    #[token("||")]
    Or,
    #[token("!")]
    Not,
    #[token("(")]
    LeftParen,
    #[token(")")]
    RightParen,
}

/// The text with blanks in place of the conditions and of the sections that they exclude, and the
/// spans of those. `defined` has the names given with `-D`.
pub fn apply(
    text: &str,
    defined: &[String],
    notes: &mut Notes,
) -> Result<(String, Vec<Span>), Note> {
    // For each open section, where it starts and whether it is included.
    let mut open: Vec<(usize, bool)> = Vec::new();
    let (mut kept, mut removed) = (String::with_capacity(text.len()), Vec::<Span>::new());
    let (mut undefined, mut first) = (BTreeSet::new(), None);
    for line in text.split_inclusive('\n') {
        let span = kept.len()..kept.len() + line.trim_end_matches('\n').len();
        let word = line.split(char::is_whitespace).next().unwrap_or_default();
        let was_excluded = open.iter().any(|&(_, is_included)| !is_included);
        let stray = || Note::error(span.clone(), format!("this `{word}` has no `%if` before it"));
        match word {
            "%if" | "%ifdef" | "%ifndef" if open.len() == limits::NESTING => {
                return Err(Note::too_deep(span));
            }
            "%if" | "%ifdef" | "%ifndef" => {
                let scanner = Scanner::new(&text[..span.end], span.start + word.len());
                let holds = was_excluded || evaluate(scanner, defined, &mut undefined)?;
                open.push((span.start, holds != (word == "%ifndef")));
                first.get_or_insert(span.clone());
            }
            "%else" => open.last_mut().ok_or_else(stray)?.1 ^= true,
            // Lemon ignores an `%endif` too many.
            "%endif" => drop(open.pop()),
            _ if was_excluded => {}
            _ => {
                kept.push_str(line);
                continue;
            }
        }
        kept.extend(line.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        match removed.last_mut() {
            Some(last) if last.end + 1 == span.start => last.end = span.end,
            _ => removed.push(span),
        }
    }
    if let Some(&(start, _)) = open.iter().find(|(_, is_included)| !is_included) {
        return Err(never_closed(start, "section"));
    }
    if !undefined.is_empty() {
        let names = Vec::from_iter(undefined).join(", ");
        let message = format!("the module is the grammar with these names undefined: {names}");
        let help = "define a name with `-D NAME`; the excluded sections are kept as comments";
        notes.add(Note::warning(first, message).help(help));
    }
    Ok((kept, removed))
}

fn evaluate<'a>(
    mut scanner: Scanner<'a>,
    defined: &[String],
    undefined: &mut BTreeSet<&'a str>,
) -> Result<bool, Note> {
    let (line, mut depth) = (scanner.at..scanner.at + scanner.rest().len(), 0_usize);
    let tokens = scanner.tokens(|scanner| {
        Ok(Some(match () {
            _ if scanner.eat("&&") => Token::And,
            _ if scanner.eat("||") => Token::Or,
            _ if scanner.eat("!") => Token::Not,
            _ if depth > limits::NESTING => return Err(Note::too_deep(line.clone())),
            _ if scanner.eat("(") => {
                depth += 1;
                Token::LeftParen
            }
            _ if scanner.eat(")") => {
                depth = depth.saturating_sub(1);
                Token::RightParen
            }
            _ if scanner.rest().starts_with(is_word) => {
                let name = scanner.take_while(is_word).text;
                let is_defined = defined.iter().any(|it| it == name);
                undefined.extend((!is_defined).then_some(name));
                Token::Name(is_defined)
            }
            _ => return Err(scanner.unexpected()),
        }))
    });
    Condition::condition().parse(tokens).map_err(|error| syntax_error(error).at(line))
}
