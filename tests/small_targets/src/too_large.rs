//! A parser whose tables take more than 32,767 bytes. Only a 16-bit target refuses it.

/// Declares a parser of one sentence, which is doubled for each `*`.
macro_rules! doubled {
    ([* $($stars:tt)*] $($item:tt)*) => { doubled! { [$($stars)*] $($item)* $($item)* } };
    ([] $($item:tt)*) => {
        tightlr::grammar! {
            #[layout(dense)]
            pub parser Long;
            tokens u8 { A matches b'a', B matches b'b', C matches b'c', D matches b'd' }
            pub sentence = $($item)*;
        }
    };
}

doubled! { [* * * * * * * * * * *] A B C D }

pub fn accepts(text: &[u8]) -> bool {
    Long::sentence().fixed::<16>().parse(text).is_ok()
}
