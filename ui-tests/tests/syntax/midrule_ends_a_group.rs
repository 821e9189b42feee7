#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    pub names = (name:Name { println!("{name}") })*;
)]
pub enum Token {
    Name(String),
}

fn main() {}
