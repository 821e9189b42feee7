//! The grammar, with a parser for each pairing of an algorithm and a layout.
//!
//! Its interchangeable terminals come first, last and in the middle of their productions, with
//! and without a payload, and one of them has a production that runs no code.

use std::ops::Range;

enum Token {
    Print,
    Negate,
    Decimal(i64),
    Hex(i64),
    Name(String),
    Sign(char),
}

/// All that can be seen of a parse.
#[derive(Debug, Default, PartialEq)]
pub struct Outcome {
    pub values: Option<Vec<i64>>,
    pub errors: Vec<String>,
    pub actions: Vec<String>,
}

impl Outcome {
    fn note(&mut self, action: &str, span: Range<usize>, value: i64) -> i64 {
        self.actions.push(format!("{action} {span:?}"));
        value
    }
}

pub struct Pairing {
    pub algorithm: &'static str,
    pub layout: &'static str,
    #[cfg(target_os = "linux")]
    pub table_bytes: usize,
    pub run: fn(&str) -> Outcome,
}

macro_rules! pairing {
    ($algorithm:ident; $($layout:ident),*) => {{
        tightlr::grammar! {
            #[algorithm($algorithm)]
            #[layout($($layout),*)]
            parser Script(seen: &mut Outcome);
            type Error = &'static str;

            tokens Token {
                Print, Negate, Decimal(i64), Hex(i64), Name(String),
                Less = "<" matches Token::Sign('<'),
                Greater = ">" matches Token::Sign('>'),
                Plus = "+" matches Token::Sign('+'),
                Minus = "-" matches Token::Sign('-'),
                Times = "*" matches Token::Sign('*'),
                Over = "/" matches Token::Sign('/'),
                Power = "^" matches Token::Sign('^'),
                Up = "!" matches Token::Sign('!'),
                Same = "?" matches Token::Sign('?'),
                Open = "(" matches Token::Sign('('),
                Close = ")" matches Token::Sign(')'),
                Semicolon = ";" matches Token::Sign(';'),
            }

            nonassoc "<" ">";
            left "+" "-";
            left "*" "/";
            right "^";
            precedence "!" "?";

            pub script: Vec<i64> = statement*;

            statement: i64 =
                | Print name:label a:value ";" => |at| { seen.note(&name, at, a) }
                | Negate name:label a:value ";" => |at| { seen.note(&name, at, -a) }
                | at @ error ";" => { seen.note("error", at, 0) };

            label: String = Name | => |at| { seen.note("empty", at, 0); "unnamed".into() };

            value: i64 =
                | a:value "<" b:value => |at| { seen.note("<", at, (a < b).into()) }
                | a:value ">" b:value => |at| { seen.note(">", at, (a > b).into()) }
                | a:value "+" b:value => |at| { seen.note("+", at, a + b) }
                | a:value "-" b:value => |at| { seen.note("-", at, a - b) }
                | a:value "*" b:value => |at| { seen.note("*", at, a * b) }
                | a:value "/" b:value => |at| { seen.note("/", at, a.checked_div(b).ok_or("by zero")?) }
                | a:value "^" b:value => |at| { seen.note("^", at, a ^ b) }
                | value "?"
                | a:value "!" => |at| { seen.note("!", at, a + 1) }
                | atom;

            atom: i64 = a:Hex => |at| { seen.note("hex", at, a) } | Decimal | "(" value ")";
        }

        Pairing {
            algorithm: stringify!($algorithm),
            layout: stringify!($($layout),*),
            #[cfg(target_os = "linux")]
            table_bytes: Script::STATS.table_bytes,
            run: |program| {
                let mut seen = Outcome::default();
                let (values, errors) = Script::script(&mut seen).parse_recovering(tokens(program));
                for error in errors {
                    seen.errors.push(format!("{:?}: {}", error.span(), error.without_token()));
                }
                Outcome { values, ..seen }
            },
        }
    }};
}

pub const PAIRINGS: &[Pairing] = &include!(concat!(env!("OUT_DIR"), "/pairings.rs"));

fn tokens(program: &str) -> Vec<Token> {
    let token = |word: &str| match word {
        "print" => Token::Print,
        "negate" => Token::Negate,
        _ if word.starts_with("0x") => Token::Hex(i64::from_str_radix(&word[2..], 16).unwrap()),
        _ if word.starts_with(char::is_alphabetic) => Token::Name(word.into()),
        _ => word.parse().map_or_else(|_| Token::Sign(word.parse().unwrap()), Token::Decimal),
    };
    program.split_whitespace().map(token).collect()
}
