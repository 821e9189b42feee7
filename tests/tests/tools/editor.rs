//! The names of a grammar in the real rust-analyzer, under both macros and with mistakes nearby.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::server::Server;

const RULES: &str = r#"
    pub parser Calc;
    left Plus;
    precedence Negation;
    label "an operand" = operand;
    label "a number" = Number;
    pair Open Close;
    placeholder operand => { 0 };
    fallback Word = Zero;
    fallback Number = Close => { 0 };

    /// A whole sum.
    pub total: i64 =
        | a:total "+" b:total => { a + b }
        | #[prec(Negation)] Plus a:total => { a }
        | operand;
    /// One side of a sum.
    operand: i64 = Number | wrapped<total> | (Word | Word Word) Zero? => { 0 };
    wrapped<Inner>: Inner = Open Inner Close;
    checked: (i64) = operand;
    spare = #[prefer_shift(Open)] { drop(0) } operand Open?;
"#;

const VARIANTS: &str = r#"
    #[token("+")] Plus,
    Open,
    Close,
    #[token("zero")] Zero,
    Word(String),
    /// A whole number.
    Number(i64),
"#;

const CALLER: &str = "pub fn run() { let _ = Calc::total().parse([Token::Number(1)]); }";

/// Lines that are added to the rules. The names in them must be found too.
const MISTAKES: [&str; 4] = [
    "",
    "wrong = missing operand Number;",
    "wrong = x:operand, total | Number => 5; placeholder Number;",
    "pub clash = Number | Number | operand operand | operand;",
];

fn derived(extra: &str) -> String {
    format!(
        "#[derive(tightlr::Grammar)]\n#[grammar({RULES}    {extra}\n)]\n\
         pub enum Token {{{VARIANTS}}}\n{CALLER}\n"
    )
}

fn declared(extra: &str) -> String {
    let variants = VARIANTS.replace("#[token(\"+\")] ", "").replace("#[token(\"zero\")] ", "");
    let variants = variants.replace("Open,\n    Close,", "Bracket(bool),");
    let tokens = r#"tokens Token {
        Plus = "+", Zero = "zero", Word(String), Number(i64),
        Open matches Token::Bracket(true), Close matches Token::Bracket(false),
    }"#;
    format!(
        "pub enum Token {{{variants}}}\n\
         tightlr::grammar! {{{RULES}    {tokens}\n    {extra}\n}}\n{CALLER}\n"
    )
}

fn in_function(extra: &str) -> String {
    format!("pub fn outer() {{\n{}}}\n", declared(extra).replace(CALLER, "let _ = Calc::total();"))
}

#[test]
#[ignore = "needs rust-analyzer: run .ci/editor"]
fn the_names_of_a_grammar_work_like_those_of_rust() {
    let mut editor = Editor { server: Server::start("editor"), faults: Vec::new() };
    for source in [derived, declared, in_function] {
        for mistake in MISTAKES {
            editor.server.set_text(&source(mistake));
            editor.check_diagnostics(mistake);
            editor.check_name("operand", "operand:", &["i64", "One side of a sum."]);
            editor.check_name("total", "total:", &["i64", "A whole sum."]);
            editor.check_name("wrapped", "wrapped<Inner>", &["Inner"]);
            editor.check_name("Inner", "Inner>:", &["Inner"]);
            editor.check_name("Negation", "Negation;", &["A precedence."]);
            editor.check_name("Number", "Number(i64)", &["i64", "A whole number."]);
            editor.check_name("Zero", "Zero,", &[]);
            let in_macro = editor.server.text.contains("Open matches");
            editor.check_name("Open", if in_macro { "Open matches" } else { "Open," }, &[]);
            editor.check_definition(editor.find("\"+\" b") + 1, editor.find("Plus,"));
        }
        for typed in [
            "new = oper$;",
            "new = Number $;",
            "new = x:Num$ => { 0 };",
            "new = operand$ Open;",
            "new = missing (Open | oper$)* missing;",
            "new = wrapped<oper$>;",
            "new = x:oper$",
            "new = #[prefer_shift(Op$)] Number;",
            "new = Number, oper$;",
            "label \"a thing\" = oper$;",
            "pair Op$;",
            "placeholder oper$",
            "fallback Wo$",
            "right Clo$;",
        ] {
            editor
                .check_completion(&source(typed), &["operand", "total", "Number", "Open", "error"]);
        }
        editor.check_completion(&source("new = #[prec(Neg$)] Number;"), &["Negation", "Plus"]);
        editor.check_completion(&source("new: u32 = n:Number => { n.count_$ };"), &["count_ones"]);
    }
    assert!(editor.faults.is_empty(), "{}", editor.faults.join("\n"));
}

struct Editor {
    server: Server,
    /// Starting the server takes long, so one run reports every fault.
    faults: Vec<String>,
}

impl Editor {
    fn find(&self, text: &str) -> usize {
        self.server.text.find(text).expect(text)
    }

    fn fault(&mut self, offset: usize, what: String) {
        let (before, after) = self.server.text.split_at(offset);
        let (before, after) = (before.rsplit('\n').next().unwrap(), after.lines().next().unwrap());
        let is_derived = self.server.text.starts_with('#');
        self.faults
            .push(format!("derived: {is_derived}, at `{}${after}`: {what}", before.trim_start()));
    }

    /// Where the items of a result start.
    fn starts(&self, items: &Value) -> BTreeSet<usize> {
        let items = items.as_array().into_iter().flatten();
        items.map(|item| self.server.offset(&item["range"]["start"])).collect()
    }

    /// The editor shows the mistakes of the grammar, and nothing about the code that is made for it.
    fn check_diagnostics(&mut self, mistake: &str) {
        let found = self.server.ask("diagnostic", 0, json!({}));
        let found = found["items"].as_array().unwrap();
        let rules = self.find("left Plus")..self.find(mistake) + mistake.len();
        let is_ours = |it: &Value| {
            it["code"] == "macro-error"
                && rules.contains(&self.server.offset(&it["range"]["start"]))
        };
        if !found.iter().all(is_ours) || found.is_empty() != mistake.is_empty() {
            self.fault(0, format!("with `{mistake}`, the diagnostics are {}", json!(found)));
        }
    }

    /// Tries each feature at each occurrence of a name. `declaration` starts with the first of them.
    fn check_name(&mut self, name: &str, declaration: &str, hover: &[&str]) {
        let text = &self.server.text;
        let all = text.match_indices(name).map(|(offset, _)| offset);
        let all: BTreeSet<_> =
            all.filter(|&it| !text[it + name.len()..].starts_with('"')).collect();
        for &offset in &all {
            self.check_definition(offset, self.find(declaration));

            let shown = self.server.ask("hover", offset, json!({}))["contents"].to_string();
            if !hover.iter().chain([&name]).all(|part| shown.contains(part))
                || shown.contains("__value")
            {
                self.fault(offset, format!("the hover is {shown}"));
            }

            let context = json!({ "context": { "includeDeclaration": true } });
            let references = self.server.ask("references", offset, context);
            if self.starts(&references) != all {
                self.fault(
                    offset,
                    format!("the references are {:?}, not {all:?}", self.starts(&references)),
                );
            }

            let renamed = self.server.ask("rename", offset, json!({ "newName": "renamed" }));
            let edits = &renamed["documentChanges"][0]["edits"];
            let is_plain = edits.as_array().is_some_and(|it| {
                it.len() == all.len() && it.iter().all(|it| it["newText"] == "renamed")
            });
            if self.starts(edits) != all || !is_plain {
                self.fault(offset, format!("renaming edits {:?}, not {all:?}", self.starts(edits)));
            }
        }
    }

    fn check_definition(&mut self, offset: usize, declaration: usize) {
        let found = self.server.ask("definition", offset, json!({}));
        // Where an error is reported, `compile_error!` has the same span, and so is a second result.
        let found = found.as_array().into_iter().flatten();
        let found = json!(found.filter(|it| it["uri"] == self.server.uri).collect::<Vec<_>>());
        if self.starts(&found) != [declaration].into() {
            self.fault(
                offset,
                format!("the definitions are {:?}, not {declaration}", self.starts(&found)),
            );
        }
    }

    /// `$` marks the cursor.
    fn check_completion(&mut self, text: &str, names: &[&str]) {
        let offset = text.find('$').unwrap();
        self.server.set_text(&text.replace('$', ""));
        let found = self.server.ask("completion", offset, json!({}));
        let items = found["items"].as_array().into_iter().flatten();
        let offered: Vec<_> = items.filter_map(|it| it["textEdit"]["newText"].as_str()).collect();
        if !names.iter().all(|name| offered.contains(name)) {
            self.fault(offset, format!("completion offers {offered:?}"));
        }
    }
}
