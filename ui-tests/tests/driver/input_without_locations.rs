#[derive(Clone, Default)]
struct At(u32);

tightlr::grammar! {
    parser Letters;
    type Location = At;
    tokens char { A matches 'a' }
    pub word = A+;
}

fn main() {
    let _ = Letters::word().parse("aaa".chars());
}
