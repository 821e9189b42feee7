//! The grammar of LALRPOP's files.

use super::scan::{Token, scan};
use super::syntax::{
    Action, Alternative, AssociatedType, Attribute, Binding, Condition, Conversion, Extern, File,
    Header, Item, Key, Kind, Literal, Marker, Match, MatchEntry, Rule, Symbol, TypePart, Use,
};
use crate::model::{Comments, Repeat};
use crate::notes::Note;
use crate::rust::{self, one_line};
use crate::source::Span;

tightlr::grammar! {
    /// Adds the declarations to `file`. `holes` collects each `#symbol#` until its type ends.
    pub parser Reader<'s>(text: &'s str, file: &mut File, holes: &mut Vec<Symbol>);
    type Error = Refused;

    tokens Token<'s> {
        Name(&'s str),
        MacroName(&'s str),
        Lifetime,
        Text(String),
        Regex(&'s str),
        Use = "use",
        ModuleAttribute = "#![",
        Code(Span) = "=>",
        FallibleCode(Span) = "=>?",
        Dyn = "dyn" matches Token::Mark("dyn"),
        Else = "else" matches Token::Mark("else"),
        Enum = "enum" matches Token::Mark("enum"),
        Extern = "extern" matches Token::Mark("extern"),
        For = "for" matches Token::Mark("for"),
        Grammar = "grammar" matches Token::Mark("grammar"),
        If = "if" matches Token::Mark("if"),
        In = "in" matches Token::Mark("in"),
        Match = "match" matches Token::Mark("match"),
        Mut = "mut" matches Token::Mark("mut"),
        Pub = "pub" matches Token::Mark("pub"),
        Type = "type" matches Token::Mark("type"),
        Where = "where" matches Token::Mark("where"),
        Underscore = "_" matches Token::Mark("_"),
        ArrowLeft = "=>@L" matches Token::Mark("=>@L"),
        ArrowRight = "=>@R" matches Token::Mark("=>@R"),
        Left = "@L" matches Token::Mark("@L"),
        Right = "@R" matches Token::Mark("@R"),
        Colons = "::" matches Token::Mark("::"),
        Returns = "->" matches Token::Mark("->"),
        Same = "==" matches Token::Mark("=="),
        NotSame = "!=" matches Token::Mark("!="),
        Like = "~~" matches Token::Mark("~~"),
        NotLike = "!~" matches Token::Mark("!~"),
        Open = "(" matches Token::Mark("("),
        Close = ")" matches Token::Mark(")"),
        OpenSquare = "[" matches Token::Mark("["),
        CloseSquare = "]" matches Token::Mark("]"),
        OpenBrace = "{" matches Token::Mark("{"),
        CloseBrace = "}" matches Token::Mark("}"),
        Less = "<" matches Token::Mark("<"),
        Greater = ">" matches Token::Mark(">"),
        Comma = "," matches Token::Mark(","),
        Semicolon = ";" matches Token::Mark(";"),
        Colon = ":" matches Token::Mark(":"),
        Equals = "=" matches Token::Mark("="),
        Hash = "#" matches Token::Mark("#"),
        Ampersand = "&" matches Token::Mark("&"),
        Bang = "!" matches Token::Mark("!"),
        Question = "?" matches Token::Mark("?"),
        Star = "*" matches Token::Mark("*"),
        Plus = "+" matches Token::Mark("+"),
    }

    pub whole = module_attribute* import* header declaration*;
    module_attribute = "#![" => |span| { file.module_attributes.push(span) };
    import = "use" ";" => |span| { file.uses.push(Use { span, comments: Comments::default() }) };

    header =
        attributes:attribute* "grammar"
        generics:("<" punctuated<generic, ","> ">")?
        parameters:("(" punctuated<parameter, ","> ")")?
        predicates:("where" written<punctuated<predicate, ",">>)? ";" => |span| {
            file.header = Header {
                span,
                comments: Comments::default(),
                attributes,
                generics: generics.unwrap_or_default(),
                parameters: parameters.unwrap_or_default(),
                predicates: predicates.filter(|it| !it.is_empty()),
            };
        };
    generic: String = written<Lifetime> | name;
    parameter: (String, String) = name:name ":" ty:written<ty> => { (name, ty) };

    declaration =
        | import
        | block:extern_block => { file.externs.push(block) }
        | "match" tiers:separated1<tier, "else"> => |span| {
            file.matches.push(Match { span, comments: Comments::default(), tiers });
        }
        | rule:rule => { file.rules.push(rule) };

    extern_block: Extern =
        | "extern" "{" types:associated_type* "}" => |span| {
            Extern { span, types, ..Extern::default() }
        }
        | "extern" "{" mut types:associated_type*
          "enum" ty:written<ty> "{" conversions:punctuated<conversion, ","> "}"
          more:associated_type* "}" => |span| {
            types.extend(more);
            Extern { span, types, token_type: Some(ty), conversions, ..Extern::default() }
        };
    associated_type: AssociatedType =
        "type" name:name "=" ty:written<ty> ";" => |span| { AssociatedType { span, name, ty } };
    conversion: Conversion = attributes:attribute* terminal:terminal code:"=>" => |span| {
        let pattern = one_line(&text[code]);
        Conversion { span, comments: Comments::default(), attributes, terminal, pattern }
    };
    terminal: Key = name:Name => { Key::Name(unraw(name)) } | it:literal => { Key::Literal(it) };
    literal: Literal = it:Text => { Literal::Text(it) } | it:Regex => { Literal::Regex(it.into()) };

    tier: Vec<MatchEntry> = "{" punctuated<match_entry, ","> "}";
    match_entry: MatchEntry =
        | "_" => |span| {
            MatchEntry { span, comments: Comments::default(), literal: None, terminal: None }
        }
        | literal:literal code:"=>"? => |span| {
            let own = || Ok(Some(Key::Literal(literal.clone())));
            let terminal = code.map_or_else(own, |code| mapped_terminal(text, code)).map_err(Refused)?;
            MatchEntry { span, comments: Comments::default(), literal: Some(literal), terminal }
        };

    rule: Rule = attributes:attribute* head:head "=" alternatives:alternatives => |span| {
        Rule { span, attributes, alternatives, ..head }
    };
    head: Rule = visibility:visibility? (name, parameters):rule_name ty:(":" spanned<ty>)? => |head| {
        let ty = ty.map(|span| type_parts(text, span, std::mem::take(holes), &parameters));
        Rule { head, visibility, name, parameters, ty, ..Rule::default() }
    };
    visibility: String = written<("pub" ("(" "in"? path ")")?)>;
    rule_name: (String, Vec<String>) =
        | name:Name => { (unraw(name), Vec::new()) }
        | name:MacroName "<" parameters:punctuated<Name, ","> ">" => {
            (unraw(name), parameters.into_iter().map(unraw).collect())
        };

    alternatives: Vec<Alternative> =
        | only:alternative ";" => { vec![only] }
        | "{" punctuated<alternative, ","> "}" ";"?;
    alternative: Alternative =
        | attributes:attribute* items:item+ condition:condition? action:action? => |span| {
            Alternative { span, attributes, items, condition, action, ..Alternative::default() }
        }
        | attributes:attribute* condition:condition? action:action => |span| {
            let action = Some(action);
            Alternative { span, attributes, condition, action, ..Alternative::default() }
        }
        | attributes:attribute* condition:condition? symbol:marker_action => |span| {
            let items = vec![Item { binding: Binding::Chosen, symbol }];
            Alternative { span, attributes, items, condition, ..Alternative::default() }
        };
    action: Action =
        | code:"=>" => { Action { is_fallible: false, code: text[code].trim().into() } }
        | code:"=>?" => { Action { is_fallible: true, code: text[code].trim().into() } };
    marker_action: Symbol =
        | "=>@L" => |span| { Symbol { span, kind: Kind::Marker(Marker::Left) } }
        | "=>@R" => |span| { Symbol { span, kind: Kind::Marker(Marker::Right) } };
    condition: Condition = "if" name:Name (is_regex, is_negated):comparison value:Text => |span| {
        Condition { span, parameter: unraw(name), is_regex, is_negated, text: value }
    };
    comparison: (bool, bool) =
        | "==" => { (false, false) }
        | "!=" => { (false, true) }
        | "~~" => { (true, false) }
        | "!~" => { (true, true) };

    item: Item =
        | symbol:symbol => { Item { binding: Binding::None, symbol } }
        | "<" symbol:symbol ">" => { Item { binding: Binding::Chosen, symbol } }
        | "<" pattern:written<pattern> ":" symbol:symbol ">" => {
            Item { binding: Binding::Pattern(pattern), symbol }
        };
    pattern = "mut"? name | "(" (pattern ",")+ pattern? ")";

    symbol: Symbol = kind:kind => |span| { Symbol { span, kind } };
    kind: Kind =
        | name:Name => { Kind::Name(unraw(name)) }
        | literal:literal => { Kind::Literal(literal) }
        | name:MacroName "<" arguments:punctuated<argument, ","> ">" => {
            Kind::Instance(unraw(name), arguments)
        }
        | "(" items:item* ")" => { Kind::Group(items) }
        | symbol:symbol "?" => { Kind::Repeat(symbol.into(), Repeat::Optional) }
        | symbol:symbol "*" => { Kind::Repeat(symbol.into(), Repeat::ZeroOrMore) }
        | symbol:symbol "+" => { Kind::Repeat(symbol.into(), Repeat::OneOrMore) }
        | "@L" => { Kind::Marker(Marker::Left) }
        | "@R" => { Kind::Marker(Marker::Right) }
        | "!" => { Kind::Error };
    argument: Symbol = symbol | "<" symbol ">";

    attribute: Attribute = "#" "[" meta "]";
    meta: Attribute =
        | name:name arguments:("(" punctuated<meta, ","> ")")? => |span| {
            Attribute { span, name, value: None, arguments: arguments.unwrap_or_default() }
        }
        | name:name "=" value:Text => |span| {
            Attribute { span, name, value: Some(value), arguments: Vec::new() }
        };

    // Types are copied as text, so these rules only find their end.
    ty =
        | "(" punctuated<ty, ","> ")"
        | "[" ty "]"
        | "&" Lifetime? "mut"? ty
        | path type_arguments?
        | "dyn" bound
        | "#" symbol:argument "#" => |span| { holes.push(Symbol { span, ..symbol }) };
    type_arguments = "<" punctuated<(ty | Lifetime | binding), ","> ">";
    binding = name "=" ty;
    bound = binder? path (type_arguments | "(" punctuated<ty, ","> ")" ("->" ty)?)?;
    binder = "for" "<" punctuated<generic, ","> ">";
    predicate = (Lifetime | binder? ty) ":" punctuated<(Lifetime | bound), "+">;
    path = "::"? name | path "::" name;

    name: String = name:(Name | MacroName) => { name.into() };
    spanned<X>: Span = X => |span| { span };
    #[inline]
    written<X>: String = X => |span| { one_line(&text[span]) };
}

/// The error of an action. It has a place of its own, so the parser's message is not used.
pub struct Refused(pub Note);

impl std::fmt::Display for Refused {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("this is not valid")
    }
}

fn unraw(name: &str) -> String {
    name.strip_prefix("r#").unwrap_or(name).to_owned()
}

/// What follows `=>` in a `match` block: a terminal, or `{}` to skip the text.
fn mapped_terminal(text: &str, code: Span) -> Result<Option<Key>, Note> {
    let tokens = scan(&text[..code.end], code.start)?.tokens;
    Ok(Some(match tokens.into_iter().map(|(token, _)| token).collect::<Vec<_>>()[..] {
        [Token::Mark("{"), Token::Mark("}")] => return Ok(None),
        [Token::Name(name)] => Key::Name(unraw(name)),
        [Token::Text(ref text)] => Key::Literal(Literal::Text(text.clone())),
        [Token::Regex(regex)] => Key::Literal(Literal::Regex(regex.into())),
        _ => return Err(Note::error(code, "expected a name, a string or `{}` after `=>`")),
    }))
}

/// Splits the type at `span` at its `holes` and at the names of `parameters`.
fn type_parts(text: &str, span: Span, holes: Vec<Symbol>, parameters: &[String]) -> Vec<TypePart> {
    let mut holes = holes.into_iter().filter(|hole| span.contains(&hole.span.start)).peekable();
    let (mut parts, mut at) = (Vec::new(), span.start);
    while let Some((kind, length)) = rust::piece(&text[at..span.end]) {
        let (before, piece, after) = (&text[..at], &text[at..at + length], &text[at + length..]);
        let is_alone =
            !before.ends_with("::") && !after.starts_with("::") && !after.starts_with('<');
        let parameter = (is_alone && parameters.iter().any(|name| name == piece))
            .then(|| Symbol { span: at..at + length, kind: Kind::Name(piece.into()) });
        let symbol = holes.next_if(|hole| hole.span.start == at).or(parameter);
        at = symbol.as_ref().map_or(at + length, |symbol| symbol.span.end);
        parts.push(match (symbol, kind) {
            (Some(symbol), _) => TypePart::Of(symbol),
            (None, rust::Kind::Space | rust::Kind::Comment) => TypePart::Text(" ".into()),
            (None, _) => TypePart::Text(piece.into()),
        });
    }
    parts
}
