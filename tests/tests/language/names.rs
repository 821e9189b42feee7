//! No name is reserved, and none in the user's scope disturbs an expansion.

both_ways! {
    fn the_leading_words_name_rules() {
        grammar! {
            parser P;
            pub parser: i64 = left right nonassoc precedence tokens type;
            left = "<";
            right = Word => {};
            nonassoc = "!";
            precedence = left "+";
            tokens: i64 = Num;
            type = ";" | pub;
            pub = ",";
        }
        assert_eq!(P::parser().parse(lex("< x ! < + 7 ,")).unwrap(), 7);
    }

    fn keywords_and_raw_identifiers() {
        grammar! {
            parser r#P(r#in: i64);
            left r#Plus;
            pub type: i64 = r#as:r#type "+" r#fn:type => { r#as + r#fn } | match | self;
            pub r#match: i64 = r#ref @ r#if:if => |r#mut| { r#if + (r#ref.end + r#mut.end) as i64 };
            if: i64 = "if" => { r#in };
            self: i64 = mut;
            mut: i64 = mut n:Num => { n += 1; n };
        }
        assert_eq!(r#P::r#type(10).parse(lex("if + 1")).unwrap(), 14);
        assert_eq!(r#P::r#match(0).parse(lex("if")).unwrap(), 2);
    }

    fn bindings_named_as_the_locals_of_the_expansion() {
        grammar! {
            parser P(__args: i64, __values: i64);
            pub top: i64 = __operand1:Num __operand0:Num __value:Num? => |__popped| {
                __args + __values + __operand1 - __operand0 + __value.unwrap_or(__popped.end as i64)
            };
        }
        assert_eq!(P::top(100, 10).parse(lex("5 1")).unwrap(), 116);
    }
}

#[test]
fn tokens_named_by_keywords() {
    #[derive(tightlr::Grammar)]
    #[grammar(
        parser Derived;
        left right left type;
        pub e: u8 = e (left | right | r#type) e => { 0 } | fn;
    )]
    #[allow(non_camel_case_types)]
    enum Token {
        left,
        right,
        r#type,
        r#fn { r#in: u8 },
    }
    tightlr::grammar! {
        parser Declared;
        tokens Token { r#type, r#fn { r#in: u8 } }
        pub e: u8 = type fn;
    }

    let operand = || Token::r#fn { r#in: 1 };
    let tokens =
        [operand(), Token::left, operand(), Token::r#type, operand(), Token::right, operand()];
    assert_eq!(Derived::e().parse(tokens).unwrap(), 0);
    let error = Declared::e().parse([operand()]).unwrap_err();
    assert_eq!(error.to_string(), "unexpected fn, expected type");
}

/// Uses all that an expansion can contain.
macro_rules! thorough {
    () => {
        #[derive(::tightlr::Grammar)]
        #[grammar(
            pub parser Derived<'a, T>(seen: &mut i64, unused: &'a T);
            type Error = ();
            pub all: i64 = at @ first:Num? rest:item* => { *seen += at.end as i64; let _ = first; rest[0] };
            pub other = error;
            item: i64 = "," inner;
            #[inline]
            inner: i64 = n:Num => { n };
        )]
        pub enum Token {
            #[token(",")]
            Comma,
            Num(i64),
        }

        ::tightlr::grammar! {
            pub parser Declared;
            tokens char { Any(char) matches c if c != ' ' => { c } }
            pub last: char = all:Any+ => { all[all.len() - 1] };
        }
    };
}

#[no_implicit_prelude]
mod bare {
    thorough!();
}

#[allow(dead_code, non_camel_case_types, unused_macros)]
mod shadowed {
    macro_rules! shadow {
        ($($name:ident)*) => { $(struct $name;)* };
    }
    shadow!(Option Some None Result Ok Err Vec Box String Default Clone Copy Sized Into From Iterator);
    shadow!(Debug Send Fn Range PhantomData Infallible Parser Error Stats Stack Glue usize u8 u32 bool str);

    macro_rules! vec {
        () => {};
    }
    macro_rules! unreachable {
        () => {};
    }
    mod core {}
    mod std {}
    mod tightlr {}

    thorough!();
}

#[test]
fn without_a_prelude() {
    let (mut seen, tokens) = (0, [bare::Token::Num(1), bare::Token::Comma, bare::Token::Num(2)]);
    assert_eq!((bare::Derived::all(&mut seen, &()).parse(tokens).unwrap(), seen), (2, 1));
    assert_eq!(bare::Declared::last().parse("ab".chars()).unwrap(), 'b');
}

#[test]
fn with_the_prelude_shadowed() {
    let tokens = [shadowed::Token::Comma, shadowed::Token::Num(2)];
    assert_eq!(shadowed::Derived::all(&mut 0, &()).parse(tokens).unwrap(), 2);
    assert_eq!(shadowed::Declared::last().parse("ab".chars()).unwrap(), 'b');
}

#[test]
fn the_words_that_begin_declarations_are_not_reserved() {
    tightlr::grammar! {
        parser P;
        tokens char { Open = "(" matches '(', Close = ")" matches ')', Minus = "-" matches '-' }
        #[allow(unused)]
        left Minus
        pair "(" ")";
        pub label: u8 =
            #[prec(pair)] label Minus
            fallback Open
            placeholder Close => { 1 }
            | Close => { 0 };
        fallback = Close;
        placeholder = Minus;
        label "a part" =
            placeholder fallback;
    }
    assert_eq!(P::label().parse(")-)(-)".chars()).unwrap(), 1);
}
