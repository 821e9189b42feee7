tightlr::grammar! {
    parser Letters;
    tokens char { A = "a" matches 'a', Other(u32) matches c => { c as u32 } }
    fallback Other = "a" => |token| { token };
    pub word: u32 = Other;
}

fn main() {}
