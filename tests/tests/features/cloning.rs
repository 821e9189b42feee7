//! Copies of a parser.

use std::rc::Rc;

#[test]
fn a_copy_goes_on_by_itself_and_owns_its_values() {
    over_chars! {
        parser Lists<'a>(shared: &'a Rc<()>, scale: u32);
        pub list: Vec<(u32, Rc<()>, &'a str)> = item*;
        item: (u32, Rc<()>, &'a str) = n:Num word:word => { (n * scale, shared.clone(), word) };
        word: &'static str = "!" => { "bang" } | borrowed:borrowed ";" => { let _ = borrowed; "semi" };
        borrowed: &'a str = "," => { "comma" };
    }
    let shared = Rc::new(());
    let mut parser = Lists::list(&shared, 10);
    "1!2".chars().try_for_each(|c| parser.push(c)).unwrap();
    let (copy, fixed) = (parser.clone(), parser.clone().fixed::<4>());
    assert_eq!(Rc::strong_count(&shared), 4);

    let numbers = |list: Vec<(u32, _, _)>| list.iter().map(|it| it.0).collect::<Vec<_>>();
    assert_eq!(numbers(parser.parse("!3!".chars()).unwrap()), [10, 20, 30]);
    assert_eq!(numbers(fixed.clone().parse(",;".chars()).unwrap()), [10, 20]);
    assert_eq!(copy.parse("4".chars()).unwrap_err().span(), 3..4);
    drop(fixed);
    assert_eq!(Rc::strong_count(&shared), 1);
}
