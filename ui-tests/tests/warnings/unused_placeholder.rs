#![deny(warnings)]

#[derive(tightlr::Grammar)]
#[grammar(
    parser Blocks(depth: &mut u32);
    placeholder block => {};
    pub function = Name block;
    block = { *depth += 1 } Open Close;
)]
pub enum Token {
    Name,
    Open,
    Close,
}

fn main() {
    let _ = Blocks::function(&mut 0).parse_repairing([Token::Name]);
}
