#[derive(Clone)]
struct At(u32);

tightlr::grammar! {
    parser Letters;
    type Location = At;
    tokens char { A matches 'a' }
    pub word: u32 = at @ A+ => { at.start.0 };
}

fn main() {}
