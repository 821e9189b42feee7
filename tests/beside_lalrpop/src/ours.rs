//! The grammar of `peer.lalrpop`. The value is the tree as text, in which `?` is an `error`.

macro_rules! language {
    ($(#$attribute:tt)* $name:ident) => {
        tightlr::grammar! {
            #[recovery(nested)]
            $(#$attribute)*
            pub parser $name(starts: &mut Vec<usize>);

            tokens char {
                Fn = "fn" matches 'F', Let = "let" matches 'L', If = "if" matches 'I',
                Else = "else" matches 'E', Name matches 'x', Num matches '1',
                Open = "(" matches '(', Close = ")" matches ')',
                Left = "[" matches '[', Right = "]" matches ']',
                Begin = "{" matches '{', End = "}" matches '}',
                Comma = "," matches ',', Semi = ";" matches ';', Equal = "=" matches '=',
                Plus = "+" matches '+', Star = "*" matches '*',
            }

            pub file: String = items:item* => { items.concat() };

            item: String =
                | "fn" Name "(" p:list<parameter> ")" b:block => { format!("F({p}){b}") }
                | "let" Name "=" v:sum ";" => { format!("L{v};") }
                | missing;

            parameter: String = Name => { "x".into() } | missing;

            block: String = "{" all:statement* "}" => { format!("{{{}}}", all.concat()) };

            statement: String =
                | "let" Name "=" v:sum ";" => { format!("L{v};") }
                | v:sum ";" => { format!("{v};") }
                | "if" c:sum a:block b:("else" block)? => { format!("I{c}{a}{}", b.unwrap_or_default()) }
                | missing ";" => { "?;".into() };

            sum: String = product | a:sum "+" b:product => { format!("({a}+{b})") };

            product: String = atom | a:product "*" b:atom => { format!("({a}*{b})") };

            atom: String =
                | Num => { "1".into() }
                | Name => { "x".into() }
                | Name "(" all:list<sum> ")" => { format!("x({all})") }
                | "(" sum ")"
                | "(" missing ")" => { "(?)".into() }
                | "[" all:list<element> "]" => { format!("[{all}]") };

            element: String = sum | missing;

            #[inline]
            list<X>: String = all:separated<X, ","> => { all.join(",") };

            #[inline]
            missing: String = e:error => { starts.push(e.span().start); "?".into() };
        }
    };
}

language!(Nested);
language!(
    #[read_ahead]
    ReadingAhead
);
