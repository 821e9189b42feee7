//! The conventional rank of an operator, from its shape and its tokens.
//!
//! Some symbols mean different things in different languages: `^` is a power or an exclusive or,
//! and `=` an assignment or a comparison. The other operators of the grammar then decide.

use tightlr_tables::TerminalId;
use tightlr_tables::automaton::Items;
use tightlr_tables::explain::{Fixity, Operator};
use tightlr_tables::grammar::{Associativity, Symbol};

use super::rank::Rank;
use super::words;
use crate::conflicts::subject::Built;
use crate::lower::Lowered;

pub struct Conventions<'a, 's> {
    lowered: &'a Lowered<'s>,
    items: &'a Items,
    /// By [`TerminalId`].
    words: Vec<String>,
    /// The shape and the first token of each operator in the grammar.
    operators: Vec<(Fixity, Option<TerminalId>)>,
}

impl<'a, 's> Conventions<'a, 's> {
    pub fn new<'o>(built: Built<'a, 's>, operators: impl Iterator<Item = &'o Operator>) -> Self {
        let (lowered, items) = (built.lowered, &built.automaton.items);
        let word = |id| lowered.scope.token(id).map(words::word).unwrap_or_default();
        let words = TerminalId::all(lowered.grammar.terminals.len()).map(word).collect();
        let mut this = Self { lowered, items, words, operators: Vec::new() };
        for operator in operators {
            let known = (operator.fixity, this.lead(operator));
            if !this.operators.contains(&known) {
                this.operators.push(known);
            }
        }
        this
    }

    /// The token that an operator begins with. If it begins with a rule, it is one of that rule's.
    pub fn lead(&self, operator: &Operator) -> Option<TerminalId> {
        let first_of =
            |symbol: &Symbol| self.right_sides(*symbol).find_map(|it| it.first().copied());
        let is_token = |symbol: &&Symbol| matches!(symbol, Symbol::Terminal(_));
        let first = match operator.fixity {
            Fixity::Prefix => operator.symbols.iter().find(is_token).or(operator.symbols.first()),
            _ => operator.symbols.first(),
        };
        let mut firsts = std::iter::successors(first.copied(), first_of).take(8);
        firsts.find_map(|symbol| match symbol {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Rule(_) => None,
        })
    }

    pub fn is_bracket(&self, terminal: TerminalId) -> bool {
        matches!(self.word(terminal), "(" | ")" | "[" | "]" | "{" | "}" | "<" | ">")
    }

    /// Whether `next` is to be read as an infix operator after `last`, although it could also be a
    /// prefix operator there: `sizeof (type) - a` is a subtraction, and not a cast of `-a`.
    pub fn is_infix_after(&self, last: Symbol, next: TerminalId) -> bool {
        let is_used_as = |fixity| self.operators.contains(&(fixity, Some(next)));
        matches!(last, Symbol::Terminal(last) if matches!(self.word(last), ")" | "]"))
            && is_used_as(Fixity::Infix)
            && is_used_as(Fixity::Prefix)
    }

    pub fn rank(&self, operator: &Operator) -> Rank {
        let lead = self.lead(operator).map_or("", |lead| self.word(lead));
        let is_alone = operator.symbols.len() == 1;
        let is_form =
            |it: &[Symbol]| it.len() > 1 && it.iter().any(|it| matches!(it, Symbol::Rule(_)));
        match operator.fixity {
            Fixity::Juxtaposition => Rank::Application,
            Fixity::Infix if lead == "if" || lead == "unless" => Rank::Modifier,
            Fixity::Infix => self.infix(lead).unwrap_or(Rank::Unknown),
            Fixity::Mixfix => self.infix(lead).unwrap_or(Rank::Conditional),
            Fixity::Postfix => self.postfix(lead, is_alone),
            Fixity::Prefix => match operator.symbols.last() {
                Some(&Symbol::Terminal(last)) if !is_alone => {
                    self.prefix_form(lead, self.word(last))
                }
                // A rule of its own, as in `definition e`, is a form and not a mere sign.
                Some(&rule) if is_alone && self.right_sides(rule).any(is_form) => {
                    self.prefix_form(lead, "")
                }
                _ if is_alone => self.prefix(lead).unwrap_or(Rank::Unary),
                _ => self.prefix_form(lead, ""),
            },
        }
    }

    /// The rank of a prefix operator of one token.
    pub fn rank_as_prefix(&self, terminal: TerminalId) -> Rank {
        self.prefix(self.word(terminal)).unwrap_or(Rank::Unary)
    }

    /// Only a rule has these. A token has none.
    fn right_sides(&self, symbol: Symbol) -> impl Iterator<Item = &'a [Symbol]> {
        let items = if let Symbol::Rule(rule) = symbol { self.items.initial(rule) } else { &[] };
        items
            .iter()
            .map(|&item| &self.lowered.grammar.production(self.items.production(item)).symbols[..])
    }

    fn word(&self, terminal: TerminalId) -> &str {
        &self.words[terminal.index()]
    }

    fn has(&self, fixity: Fixity, words: &[&str]) -> bool {
        let is_listed = |lead: Option<_>| lead.is_some_and(|it| words.contains(&self.word(it)));
        self.operators.iter().any(|&(other, lead)| other == fixity && is_listed(lead))
    }

    fn has_infix(&self, words: &[&str]) -> bool {
        self.has(Fixity::Infix, words)
    }

    fn has_token(&self, words: &[&str]) -> bool {
        self.words.iter().any(|word| words.contains(&word.as_str()))
    }

    fn is_like_ml(&self) -> bool {
        self.has_infix(&["::"]) || self.operators.iter().any(|it| it.0 == Fixity::Juxtaposition)
    }

    fn is_like_haskell(&self) -> bool {
        let has_marks = self.has_infix(&["++", "$"]) || self.has(Fixity::Postfix, &["::"]);
        self.is_like_ml() && has_marks && !self.has_infix(&["::"])
    }

    fn is_like_javascript(&self) -> bool {
        self.has_token(&["===", "instanceof", "typeof"])
    }

    fn is_like_rust(&self) -> bool {
        let has_marks = self.has(Fixity::Postfix, &["as", "?"]) || self.has_infix(&["..", "..="]);
        has_marks && !self.is_like_javascript()
    }

    fn is_like_lua(&self) -> bool {
        self.has_token(&["~="])
            || self.has_infix(&["and", "or"])
                && (self.has_infix(&[".."]) || self.has(Fixity::Prefix, &["#"]))
    }

    /// Whether `&` and `|` are looser than comparisons, as in C and where they serve as logic.
    fn has_loose_bits(&self) -> bool {
        let is_like_python = self.has_infix(&["and", "or", "//"]) && !self.has_infix(&["&&"]);
        !is_like_python && !self.is_like_rust()
    }

    /// Whether the user has declared this token `right`. `None` if no line says how it groups.
    fn is_declared_right(&self, word: &str) -> Option<bool> {
        let terminal = self.words.iter().position(|other| other == word)?;
        match self.lowered.grammar.terminals[terminal].precedence?.associativity {
            Associativity::Unspecified => None,
            declared => Some(declared == Associativity::Right),
        }
    }

    /// Whether `=` is an assignment, and not a comparison.
    fn equals_assigns(&self) -> bool {
        let is_like_c = self.has_token(&["==", "+="]) || self.has(Fixity::Mixfix, &["?"]);
        let is_among_comparisons = self.has_token(&[":=", "<-", "<>", "!="])
            || self.has_infix(&["<", ">", "<=", ">=", "and", "or", "like"])
            || self.is_like_ml();
        self.is_declared_right("=").unwrap_or(is_like_c || !is_among_comparisons)
    }

    /// Whether `^` is an exclusive or, and not a power.
    fn caret_is_xor(&self) -> bool {
        let has_bits = self.has_infix(&["&", "|", "**", "<<"]) && !self.is_like_lua();
        has_bits && self.is_declared_right("^") != Some(true)
    }

    fn infix(&self, word: &str) -> Option<Rank> {
        let bits = |loose, tight| if self.has_loose_bits() { loose } else { tight };
        let is_like_c =
            || self.has_infix(&["&&", "||"]) && self.has_loose_bits() && !self.is_like_ml();

        Some(match word {
            ";" => Rank::Sequence,
            "," => Rank::Comma,
            "=" if self.equals_assigns() => Rank::Assignment,
            ":=" | "<-" | "$" | "+=" | "-=" | "*=" | "%=" | "&=" | "|=" | "^=" | "<<=" | ">>="
            | ">>>=" | "**=" | "//=" | "&&=" | "||=" | "??=" | ".=" => Rank::Assignment,
            "/=" if self.has_token(&["+=", "*="]) || !self.is_like_ml() => Rank::Assignment,
            ":" | "++" if self.is_like_haskell() => Rank::Cons,
            ":" => Rank::Annotation,
            "while" | "until" | "where" => Rank::Modifier,
            "?" | "if" | "unless" => Rank::Conditional,
            "<->" | "iff" | "↔" => Rank::Equivalence,
            "<=>" if self.has_infix(&["=>"]) => Rank::Equivalence,
            "->" | "=>" | "==>" | "implies" | "→" => Rank::Arrow,
            ".." if self.is_like_lua() => Rank::Concatenation,
            // Kotlin and Swift write `a in b..c`.
            ".." | "..<" | "..." if self.has_infix(&["in", "?:", "..<"]) => Rank::Concatenation,
            ".." | "..=" | "..." | "..<" => Rank::Range,
            "|>" => Rank::Pipeline,
            "??" | "?:" => Rank::Coalescing,
            "||" if self.has_infix(&["or", "and"]) && !self.has_infix(&["&&"]) => {
                Rank::Concatenation
            }
            "or" if self.has_infix(&["||"]) && self.has_infix(&["&&"]) && !self.is_spelt("or") => {
                bits(Rank::LooseBitOr, Rank::BitOr)
            }
            "and" if self.has_infix(&["&&"]) && !self.is_spelt("and") => {
                bits(Rank::LooseBitAnd, Rank::BitAnd)
            }
            "||" | "or" | "orelse" | "\\/" | "∨" | "union" | "except" => Rank::Or,
            "xor" => Rank::Xor,
            "join" | "cross" | "natural" | "inner" | "outer" | "left" | "right" | "full" => {
                Rank::Join
            }
            "&&" | "and" | "andalso" | "/\\" | "∧" | "intersect" => Rank::And,
            "==" | "!=" | "===" | "!==" if is_like_c() => Rank::Equality,
            "=" | "==" | "!=" | "===" | "!==" | "<>" | "~=" | "/=" | "=~" | "!~" | "<" | ">"
            | "<=" | ">=" | "<=>" | "in" | "not" | "notin" | "is" | "isnot" | "isnull"
            | "notnull" | "like" | "ilike" | "between" | "instanceof" => Rank::Comparison,
            "|" => bits(Rank::LooseBitOr, Rank::BitOr),
            "&" => bits(Rank::LooseBitAnd, Rank::BitAnd),
            "~" if self.is_like_lua() => Rank::BitXor,
            "^" | "@" if self.has_infix(&["::"]) => Rank::Concatenation,
            "^" if self.caret_is_xor() => bits(Rank::LooseBitXor, Rank::BitXor),
            "<<" | ">>" | ">>>" => Rank::Shift,
            "++" => Rank::Concatenation,
            "::" => Rank::Cons,
            "+" | "-" | "+." | "-." => Rank::Sum,
            "*" | "/" | "%" | "//" | "*." | "/." | "@" | "div" | "mod" | "rem" | "×" | "÷" => {
                Rank::Product
            }
            "as" if self.is_like_javascript() => Rank::Comparison,
            // In a pattern, it names all that comes before it.
            "as" if self.has_infix(&["::"]) => Rank::Modifier,
            "as" => Rank::Conversion,
            "^" | "**" => Rank::Power,
            "." if self.is_like_ml() => Rank::Composition,
            "." => Rank::Postfix,
            _ => return None,
        })
    }

    /// Whether the word is a spelling. As a mere name, `And` may well be `&`.
    fn is_spelt(&self, word: &str) -> bool {
        let mut tokens = self.lowered.scope.tokens();
        tokens.any(|(id, token)| self.word(id) == word && !token.spellings.is_empty())
    }

    /// An operator that is not followed by an operand: `a++`, `a[b]`, `a is null`, `a as type`.
    fn postfix(&self, word: &str, is_alone: bool) -> Rank {
        match word {
            "(" if self.has_token(&["new"]) => Rank::Call,
            "::" if self.is_like_haskell() => Rank::Modifier,
            "->" | "::" | "<" | "?" | "@" | "." => Rank::Postfix,
            ".." => self.infix(word).unwrap_or(Rank::Range),
            _ if is_alone && !word.starts_with(char::is_alphabetic) => Rank::Postfix,
            _ => self.infix(word).unwrap_or(Rank::Postfix),
        }
    }

    fn prefix(&self, word: &str) -> Option<Rank> {
        Some(match word {
            "let" | "letrec" | "fun" | "fn" | "function" | "\\" | "λ" | "match" | "case"
            | "try" | "forall" | "exists" | "∀" | "∃" => Rank::Binder,
            "if" | "unless" | "while" | "for" | "do" => Rank::Branch,
            "return" | "break" | "throw" | "raise" | "yield" | "print" | "assert" | "lambda"
            | "move" | "|" | "||" | "..." => Rank::Jump,
            ".." | "..=" => return self.infix(word),
            "not" if self.is_like_lua() || self.is_like_ml() || self.has_infix(&["&&"]) => {
                Rank::Unary
            }
            "not" => Rank::Not,
            "-" | "+" | "!" | "~" | "*" | "&" | "&&" | "++" | "--" | "#" | "¬" => Rank::Unary,
            "await" if self.has_infix(&["**"]) => Rank::Await,
            "new" => Rank::New,
            _ => return None,
        })
    }

    /// A prefix operator of several symbols, by its first token and its last.
    fn prefix_form(&self, first: &str, last: &str) -> Rank {
        let by_last = || match (first, last) {
            ("(" | "[" | "<", ")" | "]" | ">") | (_, "]") => Some(Rank::Unary),
            (_, "=>") => Some(Rank::Jump),
            (_, "=") => Some(Rank::Assignment),
            (_, "then" | "else" | "do") => Some(Rank::Branch),
            _ => self.infix(last).filter(|&rank| rank == Rank::Assignment || rank == Rank::Arrow),
        };
        match self.prefix(first) {
            // With nothing after the value, as in Rust's `if let`.
            Some(Rank::Binder) if first == "let" && last == "=" => Rank::Jump,
            known => known.or_else(by_last).unwrap_or(Rank::Binder),
        }
    }
}
