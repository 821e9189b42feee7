#[derive(tightlr::Grammar)]
#[grammar(
    parser Imports;

    pub items = separated1<Name, ","> | (Name ",")* Name "as" Name;
)]
enum Token {
    #[token(",")]
    Comma,
    #[token("as")]
    As,
    Name,
}

fn main() {}
