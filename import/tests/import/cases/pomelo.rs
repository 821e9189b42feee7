#[derive(Debug)]
pub struct Point {
    pub x: i32,
}

mod sums {
    #![allow(dead_code, non_snake_case, unreachable_code)]
    #![allow(unused_braces, unused_mut, unused_variables)]
    #![allow(clippy::err_expect, clippy::ptr_arg)]

    use super::Point;

    // About `%extra_argument`:
    // Each name that was read.

    #[derive(tightlr::Grammar)]
    #[derive(Debug)]
    #[grammar(
        parser Grammar(extra: &mut Vec<&'a str>);

        type Error = String;

        left Plus;
        left Slash;

        fallback Name = Let => |token| {
            match token {
                Token::Let(value) => value,
                _ => unreachable!(),
            }
        };

        pub input: i32 =
            | E:expr? => { E.unwrap_or(0) }
            | Let N:Name Equals E:expr => { extra.push(N); E };

        expr: i32 =
            | N:(Small | Big) => { N } // any number
            | N:Name => { extra.push(N); 0 }
            | mut value:At => {
                let Point { x } = value;
                x
            }
            | Open expr Close
            | A:expr Plus B:expr => { A + B }
            | A:expr Slash B:expr => {
                // `?` ends the parse.
                A.checked_div(B).ok_or("division by zero")?
            };
    )]
    pub enum Token<'a> {
        Name(&'a str),
        Let(&'a str),
        Small(i32),
        Big(i32),
        At(Point),
        Plus,
        Slash,
        Equals,
        Open,
        Close,
    }

    /// A parser that takes one token at a time.
    pub struct Parser<'a> {
        /// `None` once the parse has failed.
        state: Option<tightlr::Suspended<Grammar<'a>, i32>>,
        extra: Vec<&'a str>,
    }

    impl<'a> Parser<'a> {
        pub fn new(mut extra: Vec<&'a str>) -> Self {
            let state = Grammar::input(&mut extra).max_depth(100).suspend();
            Self { state: Some(state), extra }
        }

        pub fn parse(&mut self, token: Token<'a>) -> core::result::Result<(), String> {
            let state = self.state.take().expect("Cannot call parse after failure");
            let mut parser = Grammar::input(&mut self.extra).resume(state);
            let Err(mut error) = parser.push(token) else {
                self.state = Some(parser.suspend());
                return Ok(());
            };
            if error.token().is_some() {
                // Unlike `push`, `parse` runs the default reductions first, and their actions can fail.
                error = parser.parse(error.into_token()).err().expect("the token does not fit");
            }
            if error.token().is_none() {
                return Err(self.failure(error));
            }
            Self::syntax_error(error.into_token(), &mut self.extra)?;
            Err(Self::parse_fail(&mut self.extra))
        }

        pub fn end_of_input(mut self) -> core::result::Result<(i32, Vec<&'a str>), String> {
            let state = self.state.take().expect("Cannot call parse after failure");
            let value = Grammar::input(&mut self.extra).resume(state).parse(None::<Token<'a>>);
            let value = value.map_err(|error| self.failure(error))?;
            Ok((value, self.extra))
        }

        pub fn into_extra(self) -> Vec<&'a str> {
            self.extra
        }

        pub fn extra(&self) -> &Vec<&'a str> {
            &self.extra
        }

        pub fn extra_mut(&mut self) -> &mut Vec<&'a str> {
            &mut self.extra
        }

        fn failure(&mut self, error: tightlr::Error<Grammar<'a>>) -> String {
            match (error.kind(), error.into_action_error()) {
                (_, Some(error)) => error,
                (tightlr::ErrorKind::TooDeep, _) => Self::stack_overflow(None, &mut self.extra),
                _ => Self::parse_fail(&mut self.extra),
            }
        }

        fn syntax_error(
            token: Option<Token<'a>>,
            extra: &mut Vec<&'a str>,
        ) -> core::result::Result<(), String> {
            Err(format!("unexpected {token:?}"))
        }

        fn parse_fail(extra: &mut Vec<&'a str>) -> String {
            "too short".to_owned()
        }

        fn stack_overflow(token: Option<Token<'a>>, extra: &mut Vec<&'a str>) -> String {
            Default::default()
        }
    }
}
