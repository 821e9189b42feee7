//! One set of tokens, in which every character is a token.

use tightlr::{Error, Grammar};

/// A grammar over characters. A digit is a `Num`, a small letter a `Name`, and a keyword is its
/// first letter as a capital.
macro_rules! over_chars {
    ($($grammar:tt)*) => {
        tightlr::grammar! {
            $($grammar)*

            tokens char {
                Num(u32) matches c @ '0'..='9' => { c as u32 - '0' as u32 },
                Name(String) matches c @ 'a'..='z' => { c.to_string() },
                Plus = "+" matches '+', Minus = "-" matches '-', Star = "*" matches '*',
                Less = "<" matches '<', More = ">" matches '>', Equal = "=" matches '=',
                Open = "(" matches '(', Close = ")" matches ')', Bar = "|" matches '|',
                Left = "[" matches '[', Right = "]" matches ']',
                Comma = "," matches ',', Semi = ";" matches ';', Bang = "!" matches '!',
                If = "if" matches 'I', While = "while" matches 'W', Do = "do" matches 'D',
                End = "end" matches 'E', Function = "function" matches 'F',
                Get = "get" matches 'G', Set = "set" matches 'S',
            }
        }
    };
}

/// The characters of a text, where `$` is an error of the lexer.
pub fn lex(text: &str) -> impl Iterator<Item = Result<char, &'static str>> {
    text.chars().map(|c| if c == '$' { Err("dollar") } else { Ok(c) })
}

pub fn starts<G: Grammar, L>(errors: &[Error<G, L>]) -> Vec<usize> {
    errors.iter().map(|error| error.span().start).collect()
}
