#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    pub name: String = name:Name { name.push('!') } ";" => { name };
)]
pub enum Token {
    #[token(";")]
    Semi,
    Name(String),
}

fn main() {}
