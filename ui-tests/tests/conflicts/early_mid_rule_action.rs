#[derive(tightlr::Grammar)]
#[grammar(
    parser Blocks(depth: &mut usize);

    pub expr =
        | "{" { *depth += 1 } Name ";" "}" => { *depth -= 1 }
        | "{" Name ":" Name "}";
)]
enum Token {
    #[token("{")]
    Open,
    #[token("}")]
    Close,
    #[token(":")]
    Colon,
    #[token(";")]
    Semicolon,
    Name,
}

fn main() {}
