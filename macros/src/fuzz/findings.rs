//! Inputs that have broken a law, with others of their kind.

use super::laws;
use crate::compile;
use crate::syntax::Invocation;

/// The first line of each error in a `grammar!`.
fn errors(text: &str) -> Vec<String> {
    let errors = laws::check(&text.parse().unwrap(), Invocation::Macro);
    errors.iter().filter_map(|error| error.lines().next()).map(Into::into).collect()
}

#[test]
fn a_keyword_is_no_type() {
    for text in [
        "parser P; tokens T { A(pub) } pub top = A;",
        "parser P; tokens T { A } pub top: static = A => { 0 };",
        "parser P(count: in); tokens T { A } pub top = A;",
        "parser P; type Error = fn; tokens T { A } pub top = A;",
    ] {
        assert_eq!(errors(text), ["expected a type"], "{text}");
    }
}

#[test]
fn a_name_that_the_expansion_uses_is_no_keyword() {
    for (text, keyword) in [
        ("parser _; tokens T { A } pub top = A;", "_"),
        ("parser P(_: u8); tokens T { A } pub top = A;", "_"),
        ("parser P; tokens T { if } pub top = if;", "if"),
        ("parser P; tokens T { A { type: u8 } } pub top = A;", "type"),
    ] {
        assert_eq!(errors(text), [format!("`{keyword}` is a keyword of Rust")], "{text}");
    }
    let valid = "parser P; tokens char { if matches 'i' } pub top = _ @ _:if => |_| {};";
    assert_eq!(errors(valid), [""; 0]);
}

#[test]
fn a_parameter_is_substituted_only_where_it_is_a_type() {
    for (ty, substituted) in [
        ("Box<dyn Iterator<Item = Item>>", "Box<dynIterator<Item=u8>>"),
        ("Item<Item>", "Item<u8>"),
        ("Item![Item]", "Item![u8]"),
        ("fn(Item:&Item)", "fn(Item:&u8)"),
        ("(Item::Of, a::Item)", "(<u8>::Of,a::Item)"),
    ] {
        let text = format!(
            "parser P; tokens T {{ A(u8) }} pub top = of<A>; of<Item>: {ty} = Item => {{ todo!() }};"
        );
        let expansion =
            compile(text.parse().unwrap(), Invocation::Macro, false).expansion.to_string();
        assert!(expansion.replace(' ', "").contains(&format!("({substituted},__Unit),")), "{ty}");
    }
}

#[test]
fn self_in_a_field_is_replaced_or_refused() {
    let errors = |field| {
        let text = format!("#[grammar(parser P; pub top = A;)] enum T<U> {{ A({field}, U) }}");
        laws::check(&text.parse().unwrap(), Invocation::Derive)
    };
    for field in ["Box<Self>", "Box<{ Self }>", "[u8; Self::LEN]"] {
        assert_eq!(errors(field), [""; 0], "{field}");
    }
    for field in ["Self<Self>", "Self::<U>"] {
        assert!(errors(field)[0].starts_with("a grammar cannot use `Self`"), "{field}");
    }
}
