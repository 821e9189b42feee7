//! Scopes and types. The grammar's actions call these methods as the parser reads the program.

use std::collections::HashMap;
use std::fmt;

use tightlr::{ErrorKind, SyntaxError};

use crate::token::{Position, Span};

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Int,
    Bool,
    /// The type of an expression that has an error. It fits everywhere, so one mistake is reported
    /// once.
    Unknown,
}

/// All that the checker needs to know of an expression.
pub struct Expr {
    pub ty: Type,
    pub span: Span,
}

pub struct Name<'src> {
    /// Empty if repair inserted the name.
    pub text: &'src str,
    pub span: Span,
}

#[derive(Clone)]
pub enum Meaning {
    Variable(Type),
    Function { parameters: Vec<Type>, result: Type },
}

pub struct Declaration<'src> {
    pub name: &'src str,
    pub position: Position,
    pub meaning: Meaning,
    /// The number of scopes around it, not counting the whole program.
    pub depth: usize,
}

#[derive(Default)]
pub struct Checker<'src> {
    pub declarations: Vec<Declaration<'src>>,
    pub errors: Vec<SyntaxError<Position>>,
    /// For each name, the indexes of its declarations that are in scope, the innermost last.
    visible: HashMap<&'src str, Vec<usize>>,
    /// For each open scope, the names that it declares.
    scopes: Vec<Vec<&'src str>>,
}

impl<'src> Checker<'src> {
    pub fn open_scope(&mut self) {
        self.scopes.push(Vec::new());
    }

    pub fn close_scope(&mut self) {
        for name in self.scopes.pop().unwrap_or_default() {
            self.visible.entry(name).or_default().pop();
        }
    }

    /// Declares a name in the innermost scope. It may hide one of an outer scope.
    pub fn declare(&mut self, name: &Name<'src>, meaning: Meaning) {
        let (Name { text, span }, depth) = (name, self.scopes.len());
        if text.is_empty() {
            return;
        }
        if let Some(earlier) = self.find(text).filter(|earlier| earlier.depth == depth) {
            let line = earlier.position.line;
            self.error(span, format!("`{text}` is already declared in this scope, on line {line}"));
        }
        if let Some(scope) = self.scopes.last_mut() {
            scope.push(text);
        }
        self.visible.entry(text).or_default().push(self.declarations.len());
        self.declarations.push(Declaration { name: text, position: span.start, meaning, depth });
    }

    /// The type of a variable.
    pub fn variable(&mut self, name: &Name) -> Type {
        match self.resolve(name) {
            Some(Meaning::Variable(ty)) => return ty,
            Some(_) => self.error(&name.span, format!("`{}` is not a variable", name.text)),
            None => {}
        }
        Type::Unknown
    }

    /// The type of a call.
    pub fn call(&mut self, name: &Name, arguments: &[Expr]) -> Type {
        let Some(meaning) = self.resolve(name) else { return Type::Unknown };
        let Meaning::Function { parameters, result } = meaning else {
            self.error(&name.span, format!("`{}` is not a function", name.text));
            return Type::Unknown;
        };
        if parameters.len() == arguments.len() {
            arguments.iter().zip(parameters).for_each(|(argument, ty)| self.expect(argument, ty));
        } else {
            let (name, span, wanted) = (name.text, &name.span, parameters.len());
            let noun = if wanted == 1 { "argument" } else { "arguments" };
            self.error(span, format!("`{name}` takes {wanted} {noun}, not {}", arguments.len()));
        }
        result
    }

    /// Reports an error unless `expr` has the type `wanted`.
    pub fn expect(&mut self, expr: &Expr, wanted: Type) {
        if expr.ty != wanted && ![expr.ty, wanted].contains(&Type::Unknown) {
            self.error(&expr.span, format!("expected `{wanted}`, found `{}`", expr.ty));
        }
    }

    /// Checks an operation whose operands both have the type `operand`.
    pub fn binary(&mut self, a: Expr, b: Expr, operand: Type, result: Type) -> Expr {
        self.expect(&a, operand);
        self.expect(&b, operand);
        Expr { ty: result, span: a.span.start..b.span.end }
    }

    fn find(&self, name: &str) -> Option<&Declaration<'src>> {
        Some(&self.declarations[*self.visible.get(name)?.last()?])
    }

    fn resolve(&mut self, name: &Name) -> Option<Meaning> {
        let meaning = self.find(name.text).map(|declaration| declaration.meaning.clone());
        if meaning.is_none() && !name.text.is_empty() {
            self.error(&name.span, format!("`{}` is not declared here", name.text));
        }
        meaning
    }

    fn error(&mut self, span: &Span, message: String) {
        self.errors.push(SyntaxError::new(ErrorKind::Action, message, span.clone()));
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Int => "int",
            Self::Bool => "bool",
            Self::Unknown => "?",
        })
    }
}

impl fmt::Display for Meaning {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Variable(ty) => ty.fmt(f),
            Self::Function { parameters, result } => {
                let parameters: Vec<_> = parameters.iter().map(Type::to_string).collect();
                write!(f, "fn({}): {result}", parameters.join(", "))
            }
        }
    }
}
