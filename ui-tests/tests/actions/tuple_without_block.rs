#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    pub import: (String, Option<String>) = "use" Name ("as" Name)?;
)]
pub enum Token {
    #[token("use")]
    Use,
    #[token("as")]
    As,
    Name(String),
}

fn main() {}
