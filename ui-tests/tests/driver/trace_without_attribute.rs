tightlr::grammar! {
    parser Letters;
    tokens char { A matches 'a' }
    pub word = A+;
}

fn main() {
    let _ = Letters::word().trace(|step| println!("{step}"));
}
