#[derive(tightlr::Grammar)]
#[grammar(
    parser Ranges;

    pub range: bool = "[" from:Number? Number? "]" => { from.is_some() };
)]
enum Token {
    #[token("[")]
    OpenBracket,
    Number,
    #[token("]")]
    CloseBracket,
}

fn main() {}
