//! Random tokens, and random edits of tokens.

use fastrand::Rng;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;
use tightlr_tables::automaton::Algorithm;
use tightlr_tables::pack::Layout;

use crate::syntax::Invocation;

/// What the language knows, what other tools' do, and what Rust is particular about. `report` is left
/// out, since it writes files.
const WORDS: &str = r###"
    parser tokens type Error left right nonassoc precedence pub matches if error where mut grammar
    separated separated1 punctuated inline prec prefer_shift algorithm layout conflicts crate_path
    shift_reduce reduce_reduce token allow cfg doc unused enum struct union STATS empty ε
    label pair placeholder fallback Location recovery yacc nested lexer_errors action_errors errok trace
    drop regex skip callback deprecated use extern match include let L R
    _ self Self super crate fn for impl dyn const static as in gen try r#fn r#pub r#error r#r __Unknown
    a b X Y T0 T1 r0 r1 expr Num i64 char Vec Fn Cell 'a 'src 'static '_ 'args 'r#a 'fn
    = = ; ; ; | | | : : , , < > < > ? * + => => @ # ! % & && || :: ::= := -> - . .. / ~ $ << >> <>
    "+" "t0" "" "\"" "\u{0}\n" "é" r#"x"# "a"suffix b"\xff" c"c" '+' b'+' 0 1 1.5 1u8 0x10 1e999
    99999999999999999999999 () {} [] (a) (a,) (crate) {0} =>{} #[inline] #[prec(T0)] #[prefer_shift(T0)]
    #[errok] #[trace] #[recovery(nested)] m:<u8>{0} =>|t|{t} =>? [u8;{0}]
"###;

/// A stream as a flat list, in which an edit can cut across groups.
#[derive(Clone)]
enum Piece {
    Open(Delimiter),
    Close,
    Leaf(TokenTree),
}

/// Random tokens: alone, or after enough of a grammar that they are read as a part of it.
pub fn soup(invocation: Invocation, rng: &mut Rng) -> TokenStream {
    let soup = balanced((0..rng.usize(..40)).flat_map(|_| word(rng)).collect());
    let grammar = match rng.u8(..6) {
        0 => return soup,
        1 => soup,
        2 => quote!(parser P #soup),
        3 => quote!(parser P; #soup),
        4 => quote!(parser P; pub r0: #soup),
        _ => quote!(parser P; pub r0 = #soup),
    };
    match invocation {
        Invocation::Macro => quote!(#grammar; tokens Token { T0 = "t0", T1(i64) }),
        Invocation::Derive => quote!(
            #[grammar(#grammar)]
            enum Token {
                #[token("t0")]
                T0,
                T1(i64),
            }
        ),
    }
}

pub fn mutant(input: TokenStream, rng: &mut Rng) -> TokenStream {
    let mut pieces = flattened(input);
    edit(&mut pieces, rng);
    while rng.bool() {
        edit(&mut pieces, rng);
    }
    balanced(pieces)
}

fn edit(pieces: &mut Vec<Piece>, rng: &mut Rng) {
    let mut run = || {
        let (start, longest) = (rng.usize(..=pieces.len()), if rng.bool() { 1 } else { 8 });
        start..pieces.len().min(start + rng.usize(1..=longest))
    };
    let (target, other) = (run(), run());
    let (old, other) = (pieces[target.clone()].to_vec(), pieces[other].to_vec());
    let new = match rng.u8(..32) {
        0..5 => Vec::new(),
        5..10 => word(rng),
        10..15 => [word(rng), old].concat(),
        15..18 => other,
        18..20 => [other, old].concat(),
        20..22 => [vec![open(rng)], old, vec![Piece::Close]].concat(),
        22 => vec![old; 1 << rng.u8(1..9)].concat(),
        // These often leave a valid grammar, and so reach the later stages.
        23..28 => old.into_iter().map(|piece| alike(piece, pieces, rng)).collect(),
        _ => old.into_iter().map(|piece| alike(piece, &word(rng), rng)).collect(),
    };
    pieces.splice(target, new);
}

/// For a name, a name of `others`; for a literal, a literal.
fn alike(piece: Piece, others: &[Piece], rng: &mut Rng) -> Piece {
    use TokenTree::{Ident, Literal};

    let is_alike = |other: &&Piece| {
        matches!(
            (&piece, other),
            (Piece::Leaf(Ident(_)), Piece::Leaf(Ident(_)))
                | (Piece::Leaf(Literal(_)), Piece::Leaf(Literal(_)))
        )
    };
    let others: Vec<_> = others.iter().filter(is_alike).collect();
    rng.choice(others).cloned().unwrap_or(piece)
}

fn word(rng: &mut Rng) -> Vec<Piece> {
    let algorithms = Algorithm::ALL.iter().map(|&(word, _)| word);
    let words: Vec<_> = match rng.u8(..20) {
        0 | 1 => return vec![open(rng)],
        2 | 3 => return vec![Piece::Close],
        4 => Layout::words().chain(algorithms).collect(),
        _ => WORDS.split_whitespace().collect(),
    };
    flattened(words[rng.usize(..words.len())].parse().unwrap())
}

fn open(rng: &mut Rng) -> Piece {
    use Delimiter::{Brace, Bracket, None, Parenthesis};

    Piece::Open([Parenthesis, Parenthesis, Brace, Bracket, None][rng.usize(..5)])
}

fn flattened(stream: TokenStream) -> Vec<Piece> {
    let pieces = |tree| match tree {
        TokenTree::Group(group) => {
            let open = Piece::Open(group.delimiter());
            [vec![open], flattened(group.stream()), vec![Piece::Close]].concat()
        }
        leaf => vec![Piece::Leaf(leaf)],
    };
    stream.into_iter().flat_map(pieces).collect()
}

/// Closes the groups that are left open, and ignores a close too many.
fn balanced(pieces: Vec<Piece>) -> TokenStream {
    let (mut outer, mut trees) = (Vec::new(), Vec::new());
    let closes = vec![Piece::Close; pieces.len()];
    for piece in pieces.into_iter().chain(closes) {
        match piece {
            Piece::Leaf(leaf) => trees.push(leaf),
            Piece::Open(delimiter) => outer.push((delimiter, std::mem::take(&mut trees))),
            Piece::Close => {
                let Some((delimiter, before)) = outer.pop() else { continue };
                let within = std::mem::replace(&mut trees, before);
                trees.push(Group::new(delimiter, within.into_iter().collect()).into());
            }
        }
    }
    trees.into_iter().collect()
}
