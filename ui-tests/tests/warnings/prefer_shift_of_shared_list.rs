#![deny(warnings)]

#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    pub call = "call" names | "new" named;
    names = #[prefer_shift("!")] (Name "!"?)+ "!"?;
    named = (Name "!"?)+ "!" ";";
)]
pub enum Token {
    #[token("call")]
    Call,
    #[token("new")]
    New,
    #[token("!")]
    Bang,
    #[token(";")]
    Semi,
    Name,
}

fn main() {}
