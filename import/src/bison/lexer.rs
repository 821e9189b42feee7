//! The tokens of a Bison file.

use super::grammar::Token;
use crate::notes::Note;
use crate::scanner::{Scanner, Text, is_word, never_closed};
use crate::{c, limits};

/// Reads one token. `in_rules` says whether the first `%%` has been read.
pub fn token<'a>(
    scanner: &mut Scanner<'a>,
    in_rules: &mut bool,
) -> Result<Option<Token<'a>>, Note> {
    let (start, rest) = (scanner.at, scanner.rest());
    Ok(Some(match rest.as_bytes()[0] {
        // Bison takes a comma for white space.
        _ if scanner.eat(",") => return Ok(None),
        _ if rest.starts_with("#line ") => {
            scanner.take_while(|c| c != '\n');
            return Ok(None);
        }
        _ if scanner.eat(":") => Token::Colon,
        _ if scanner.eat("|") => Token::Bar,
        _ if scanner.eat(";") => Token::Semicolon,
        _ if scanner.eat("_(\"") => {
            scanner.at -= 1;
            let string = literal(scanner)?;
            scanner.eat(")").then_some(Token::Literal(string)).ok_or(never_closed(start, "`_(`"))?
        }
        b'=' => Token::Equals(scanner.take(1)),
        b'%' => percent(scanner, in_rules)?,
        b'{' => Token::Code(c::block(scanner)?),
        b'<' => Token::Tag(tag(scanner)?),
        b'[' => Token::Reference(reference(scanner)?),
        b'\'' | b'"' => Token::Literal(literal(scanner)?),
        b'0'..=b'9' => Token::Number(scanner.take_while(is_word)),
        b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.' => {
            let name = scanner.take_while(is_name);
            if scanner.peek(colon_follows)? { Token::Head(name) } else { Token::Name(name) }
        }
        _ => return Err(scanner.unexpected()),
    }))
}

fn is_name(c: char) -> bool {
    is_word(c) || c == '.' || c == '-'
}

fn colon_follows(scanner: &mut Scanner) -> Result<bool, Note> {
    scanner.skip_blanks()?;
    if scanner.rest().starts_with('[') {
        reference(scanner)?;
        scanner.skip_blanks()?;
    }
    Ok(scanner.eat(":"))
}

fn percent<'a>(scanner: &mut Scanner<'a>, in_rules: &mut bool) -> Result<Token<'a>, Note> {
    let (start, rest) = (scanner.at, scanner.rest());
    if rest.starts_with("%%") && std::mem::replace(in_rules, true) {
        return Ok(Token::Epilogue(scanner.take(rest.len())));
    } else if scanner.eat("%%") {
        return Ok(Token::Separator);
    } else if scanner.eat("%{") {
        let end = c::pieces(scanner.rest()).find(|&(_, piece)| piece == "%}");
        scanner.at += end.ok_or_else(|| never_closed(start, "`%{`"))?.0 + "%}".len();
        return Ok(Token::Prologue);
    } else if rest.strip_prefix("%?").is_some_and(|it| it.trim_start().starts_with('{')) {
        scanner.take_while(|c| c != '{');
        c::block(scanner)?;
        return Ok(Token::Predicate(scanner.since(start)));
    }
    scanner.take(1);
    if !(scanner.eat("<") || scanner.eat(">") || scanner.eat("=")) {
        scanner.take_while(|c| is_word(c) || c == '-');
    }
    let name = scanner.since(start);
    Ok(match name.text {
        "%empty" => Token::Empty,
        "%prec" | "%=" => Token::Prec,
        "%dprec" | "%merge" => Token::Annotation,
        "%expect" | "%expect-rr" | "%expect_rr" if *in_rules => Token::Annotation,
        _ => Token::Directive(name),
    })
}

fn literal<'a>(scanner: &mut Scanner<'a>) -> Result<Text<'a>, Note> {
    let length = c::literal(scanner.rest()).map_err(|_| never_closed(scanner.at, "quote"))?;
    Ok(scanner.take(length))
}

/// A tag can be a C++ type, with angle brackets and `->` in it.
fn tag<'a>(scanner: &mut Scanner<'a>) -> Result<Text<'a>, Note> {
    let (rest, mut depth) = (scanner.rest(), 0);
    for (at, bracket) in rest.match_indices(['<', '>']) {
        match bracket {
            "<" if depth == limits::NESTING => {
                return Err(Note::too_deep(scanner.at + at..scanner.at + at + 1));
            }
            "<" => depth += 1,
            _ if rest[..at].ends_with('-') => {}
            _ if depth == 1 => return Ok(scanner.take(at + 1)),
            _ => depth -= 1,
        }
    }
    Err(never_closed(scanner.at, "`<`"))
}

fn reference<'a>(scanner: &mut Scanner<'a>) -> Result<Text<'a>, Note> {
    let start = scanner.take(1).start;
    scanner.skip_blanks()?;
    let name = scanner.take_while(is_name);
    scanner.skip_blanks()?;
    if name.text.is_empty() || !scanner.eat("]") {
        return Err(Note::error(
            start..scanner.at,
            "expected a name in brackets, such as `[left]`",
        ));
    }
    Ok(scanner.since(start))
}
