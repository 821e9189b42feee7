//! The grammar. It builds no tree: its actions check each construct as soon as it has been read.

use tightlr::SyntaxError;

use crate::checker::Type::{Bool, Int};
use crate::checker::{Checker, Declaration, Expr, Meaning, Name, Type};
use crate::token::Token::{Symbol, Word};
use crate::token::{self, Position, Token};

tightlr::grammar! {
    parser Typed<'src>(checker: &mut Checker<'src>);
    type Location = Position;

    tokens Token<'src> {
        Fn = "fn" matches Word("fn"),           Let = "let" matches Word("let"),
        If = "if" matches Word("if"),           For = "for" matches Word("for"),
        True = "true" matches Word("true"),     False = "false" matches Word("false"),
        Print = "print" matches Word("print"),  Then = "then" matches Word("then"),
        Else = "else" matches Word("else"),     From = "from" matches Word("from"),
        To = "to" matches Word("to"),           Step = "step" matches Word("step"),
        Int = "int" matches Word("int"),        Bool = "bool" matches Word("bool"),
        Ident(&'src str) matches Word(text) => { text },
        Number,
        Plus = "+" matches Symbol("+"),         Minus = "-" matches Symbol("-"),
        Star = "*" matches Symbol("*"),         Percent = "%" matches Symbol("%"),
        Less = "<" matches Symbol("<"),         Equal = "==" matches Symbol("=="),
        Assign = "=" matches Symbol("="),       Comma = "," matches Symbol(","),
        Colon = ":" matches Symbol(":"),        Semicolon = ";" matches Symbol(";"),
        Open = "(" matches Symbol("("),         Close = ")" matches Symbol(")"),
        Begin = "{" matches Symbol("{"),        End = "}" matches Symbol("}"),
    }

    // Soft keywords: each is a keyword where it fits, and a name everywhere else. So
    // `for step from from to to step 2` is a valid loop.
    fallback Ident = "from" "to" "step" "int" "bool";

    label "a statement" = statement;
    label "an expression" = expr;
    label "a type" = ty;
    label "an operator" = "+" "-" "*" "%" "<" "==";
    label "a name" = Ident;
    label "a number" = Number;
    pair "(" ")";
    pair "{" "}";
    placeholder expr => |span| { Expr { ty: Type::Unknown, span } };
    placeholder ty => { Type::Unknown };
    placeholder Ident => { "" };

    precedence "else";
    nonassoc "<" "==";
    left "+" "-";
    left "*" "%";

    pub program = statement*;

    // A block in the middle of an alternative runs before the rest is read. That is how a scope
    // comes to be open while the statements in it are checked.
    statement =
        | "{" { checker.open_scope() } statement* "}" => { checker.close_scope() }
        | "let" name:name declared:(":" ty)? "=" value:expr ";" => {
            let ty = declared.unwrap_or(value.ty);
            checker.expect(&value, ty);
            checker.declare(&name, Meaning::Variable(ty));
        }
        | target:name "=" value:expr ";" => {
            let ty = checker.variable(&target);
            checker.expect(&value, ty);
        }
        | "print" _:expr ";"
        | "for" counter:name "from" integer "to" integer ("step" integer)? {
            checker.open_scope();
            checker.declare(counter, Meaning::Variable(Int));
        } "{" statement* "}" => { checker.close_scope() }
        | "fn" name:name "(" parameters:separated<(name ":" ty), ","> ")" ":" result:ty "=" {
            // The function is declared before its body, so it can call itself.
            let types = parameters.iter().map(|(_, ty)| *ty).collect();
            checker.declare(name, Meaning::Function { parameters: types, result: *result });
            checker.open_scope();
            for (name, ty) in parameters {
                checker.declare(name, Meaning::Variable(*ty));
            }
        } body:expr ";" => {
            checker.expect(&body, result);
            checker.close_scope();
        };

    integer = value:expr => { checker.expect(&value, Int) };

    expr: Expr =
        | Number => |span| { Expr { ty: Int, span } }
        | ("true" | "false") => |span| { Expr { ty: Bool, span } }
        | name:name => |span| { Expr { ty: checker.variable(&name), span } }
        | name:name "(" arguments:separated<expr, ","> ")"
            => |span| { Expr { ty: checker.call(&name, &arguments), span } }
        | "(" inner:expr ")" => |span| { Expr { span, ..inner } }
        | a:expr ("+" | "-" | "*" | "%") b:expr => { checker.binary(a, b, Int, Int) }
        | a:expr ("<" | "==") b:expr => { checker.binary(a, b, Int, Bool) }
        | "if" test:expr "then" a:expr "else" b:expr => |span| {
            checker.expect(&test, Bool);
            checker.expect(&b, a.ty);
            Expr { span, ..a }
        };

    ty: Type = "int" => { Int } | "bool" => { Bool };

    name: Name<'src> = text:Ident => |span| { Name { text, span } };
}

/// The declarations of a program, and its errors in the order of the source.
pub fn check(source: &str) -> (Vec<Declaration<'_>>, Vec<SyntaxError<Position>>) {
    let mut checker = Checker::default();
    let (_, syntax_errors) = Typed::program(&mut checker).parse_repairing(token::tokens(source));

    let mut errors: Vec<_> =
        syntax_errors.into_iter().map(SyntaxError::with_lexer_message).collect();
    errors.append(&mut checker.errors);
    errors.sort_by_key(|error| error.span().start.offset);
    (checker.declarations, errors)
}
