//! Bindings, blocks, and actions that fail.

use std::fmt;

#[derive(Debug, PartialEq)]
struct TooBig(i64);

impl From<i64> for TooBig {
    fn from(number: i64) -> Self {
        Self(number)
    }
}

impl fmt::Display for TooBig {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is too big", self.0)
    }
}

fn digit(number: i64) -> Result<i64, i64> {
    if number > 9 { Err(number) } else { Ok(number) }
}

both_ways! {
    fn every_kind_of_pattern() {
        grammar! {
            parser P;
            #[allow(unused)]
            pub top: String = mut text:Word _:Num (a, (mut b, _)):(Num (Num Word)) unit:"!" => {
                let () = unit;
                b *= 10;
                text += &(a + b).to_string();
                text
            };
        }
        assert_eq!(P::top().parse(lex("x 0 1 2 y !")).unwrap(), "x21");
    }

    fn a_block_is_ordinary_rust() {
        grammar! {
            parser P;
            pub top: i64 = numbers:Num+ => {
                #![allow(clippy::needless_return)]
                const LIMIT: i64 = 100;
                fn double(n: i64) -> i64 { n << 1 }
                let mut sum = 0;
                'all: for n in numbers.into_iter().map(|n| double(n) | 1) {
                    match n {
                        1 => break 'all,
                        LIMIT.. => return -1,
                        _ => sum += n,
                    }
                }
                return sum;
            };
        }
        assert_eq!(P::top().parse(lex("1 2 0 3")).unwrap(), 8);
        assert_eq!(P::top().parse(lex("1 50")).unwrap(), -1);
    }

    fn an_item_in_a_block_does_not_capture_a_binding() {
        grammar! {
            parser P;
            pub top: u8 = _n:Num => {
                #[allow(non_upper_case_globals)]
                const _n: u8 = 3;
                _n
            };
        }
        assert_eq!(P::top().parse(lex("1")).unwrap(), 3);
    }

    fn a_value_is_coerced_to_the_type_of_its_rule() {
        grammar! {
            parser P;
            pub shown: Box<dyn fmt::Display> = n:Num => { Box::new(n) } | w:Word => { Box::new(w) };
        }
        assert_eq!(P::shown().parse(lex("x")).unwrap().to_string(), "x");
    }

    fn a_return_in_an_inline_action_ends_that_action_alone() {
        grammar! {
            parser P;
            pub sum: i64 = a:size b:size => { a + b };
            #[inline]
            size: i64 = n:Num => { if n < 0 { return -n; } n };
        }
        assert_eq!(P::sum().parse(lex("-1 2")).unwrap(), 3);
    }

    fn an_error_comes_out_as_it_was_made() {
        grammar! {
            parser P;
            type Error = TooBig;
            pub plain: i64 = small ";";
            pub inlined: i64 = inline_small ";";
            pub returned: i64 = n:Num => { if n > 9 { return Err(TooBig(-n)); } n };
            small: i64 = n:Num => { digit(n)? };
            #[inline]
            inline_small: i64 = n:Num => { digit(n)? };
        }
        for entry in [P::plain, P::inlined] {
            assert_eq!(entry().parse(lex("9 ;")).unwrap(), 9);
            let error = entry().parse(lex("10 ;")).unwrap_err();
            assert_eq!(error.to_string(), "10 is too big");
            assert_eq!(error.into_action_error(), Some(TooBig(10)));
        }
        assert_eq!(P::returned().parse(lex("10")).unwrap_err().action_error(), Some(&TooBig(-10)));
    }

    fn the_unit_type_is_the_same_as_none() {
        grammar! {
            parser P;
            pub top: () = Num | "+" Num* | "-" Num Word;
        }
        for text in ["1", "+ 1 2", "- 1 x"] {
            P::top().parse(lex(text)).unwrap();
        }
    }

    fn an_action_runs_even_if_its_value_is_not_used() {
        grammar! {
            parser P;
            type Error = TooBig;
            pub all = small* (";" inline_small)?;
            small: i64 = n:Num => { digit(n)? };
            #[inline]
            inline_small: i64 = n:Num => { digit(n)? };
        }
        assert_eq!(P::all().parse(lex("1 11")).unwrap_err().action_error(), Some(&TooBig(11)));
        assert_eq!(P::all().parse(lex("; 12")).unwrap_err().action_error(), Some(&TooBig(12)));
    }
}
