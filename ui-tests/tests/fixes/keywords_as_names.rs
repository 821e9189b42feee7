#[derive(tightlr::Grammar)]
#[grammar(
    parser Fields;
    fallback Ident = "optional";

    pub field: String = "optional"? name? n:name "=" Number => { n };
    name: String = Ident;
)]
enum Token {
    #[token("optional")]
    Optional,
    #[token("=")]
    Equals,
    Ident(String),
    Number,
}

#[test]
fn the_keyword_is_a_name_where_it_cannot_be_a_keyword() {
    use Token::*;
    let tokens = [Optional, Ident("bool".into()), Optional, Equals, Number];
    assert_eq!(Fields::field().parse(tokens).unwrap(), "optional");
}
