#[derive(tightlr::Grammar)]
#[grammar(
    parser Fields;

    pub field: String = "optional"? name? n:name "=" Number => { n };
    name: String = Ident | "optional" => { "optional".into() };
)]
enum Token {
    #[token("optional")]
    Optional,
    #[token("=")]
    Equals,
    Ident(String),
    Number,
}

fn main() {}
