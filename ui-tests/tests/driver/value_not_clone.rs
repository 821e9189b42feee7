struct Word;

tightlr::grammar! {
    parser Letters;
    tokens char { A matches 'a' }
    pub word: Word = A+ => { Word };
}

fn main() {
    let _ = Letters::word().clone();
}
