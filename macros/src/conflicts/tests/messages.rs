//! What the errors say besides their first fix.

use super::follow_to_the_end;
use super::parser::{check_groups, diagnostics};
use super::user::Grammar;

fn errors(text: &str) -> Vec<String> {
    diagnostics(&Grammar::new(text)).0.iter().map(|it| it.replace(" (line 0)", "")).collect()
}

/// The only error of a grammar, which must have each of `parts`.
#[track_caller]
fn error_with(text: &str, parts: &[&str]) -> String {
    let [error] = &errors(text)[..] else { panic!("not one error: {:#?}", errors(text)) };
    parts.iter().for_each(|part| assert!(error.contains(part), "no {part:?} in:\n{error}"));
    error.clone()
}

#[test]
fn the_reading_is_named_and_shown_with_brackets() {
    let meaning = "this picks the second reading, the shift\n      \
                   this parses `a ? b : c ? d : e` as `a ? b : (c ? d : e)`\nhelp: or";
    error_with(r#"e = e "?" e ":" e | Name;"#, &[meaning]);
    error_with(r#"e = "-" e | e "[" e "]" | Name;"#, &["`-a[b]` as `-(a[b])`"]);
    error_with("text = (Word+ Stop?)+;", &["`Word Word` as `(Word Word)`, a single `Word+`"]);
}

#[test]
fn the_second_help_gives_the_other_reading() {
    for (text, sentence) in [
        (r#"e = e "?" e ":" e | Name;"#, "‹ a ? b : c › ? d : e"),
        (r#"e = "-" e | e "[" e "]" | Name;"#, "‹ - a › [ b ]"),
        ("left \"+\";\ne = e \"+\" e | \"(\" Type \")\" e | Name;", "( Type ) ‹ a + b ›"),
        ("left \"+\";\ne = e \"+\" e | \"fn\" Name \"->\" e | Name;", "‹ fn x -> a › + b"),
    ] {
        let mut grammar = Grammar::new(text);
        grammar.follow(error_with(text, &[]).split("\nhelp: ").nth(2).unwrap());
        assert_eq!(diagnostics(&grammar), (vec![], vec![]));
        check_groups(&grammar, sentence).unwrap();
    }
}

#[test]
fn a_reading_that_nobody_wants_is_not_offered() {
    for text in [r#"s = "if" s | "if" s "else" s | Name;"#, r#"e = e "-" e | e "*" e | Name;"#] {
        assert_eq!(error_with(text, &[]).matches("help: ").count(), 1);
    }
}

#[test]
fn a_level_without_a_convention_is_called_a_guess() {
    error_with(r#"e = e "+" e | e "<+>" e | Name;"#, &[r#"the level of `"<+>"` is a guess"#]);
}

#[test]
fn an_action_that_would_run_later_is_named() {
    let text = r#"e = "{" enter Name "}" | "{" Name ":" Name "}";
                  enter = => { open_scope() };"#;
    error_with(text, &[r#"the action of `enter` then runs later: only after `Name "}"`"#]);
    assert!(!error_with(&text.replace("open_scope()", ""), &["`#[inline]`"]).contains("later"));
}

#[test]
fn a_mid_rule_action_is_named_as_the_cause() {
    let text = r#"e = "{" { act() } Name "}" ";" => {} | "{" Name ":" Name "}";"#;
    let error = error_with(text, &["either run the mid-rule action of", "then runs later"]);
    assert!(!error.contains("prefer_shift") && !error.contains("inline"));
    let text = "e = A { act() } B C D => {} | A { act() } B D C => {};";
    error_with(text, &["or run the mid-rule action", "share one empty rule", "`A B {…} C D`"]);
}

#[test]
fn only_the_last_error_offers_to_accept_the_conflicts() {
    let errors = errors("top = s | a X Y | W X Z;\ns = If s | If s Else s | Name;\na = W;");
    let offer = "`#[conflicts(shift_reduce = 2)]`";
    assert_eq!(errors.iter().map(|it| it.contains(offer)).collect::<Vec<_>>(), [false, true]);
    assert!(errors[1].ends_with("but the parser would then refuse `W X Y`"));
    assert!(!error_with("s = If s | If s Else s | Name;", &["#[conflicts("]).contains("refuse"));
    assert!(!error_with("s = If s (Else s)? | Name;", &[]).contains("#[conflicts("));
}

#[test]
fn a_conflict_that_cannot_be_accepted_shows_what_plain_rules_would_lose() {
    let text = r#"#[conflicts(reduce_reduce = 1)]
                  with = "with" item ":" | "with" "(" item ")" ":";
                  item = expr ("as" Name)?;
                  inner = expr;
                  expr = Name | "(" inner ")";"#;
    let error = error_with(text, &["would then refuse `with ( Name ) as Name :`"]);
    assert!(!error.contains("prefer_shift"));
}

#[test]
fn a_sentence_that_a_fix_loses_is_shown() {
    let text = "table = table Join table | table Join table On Cond | Name;";
    error_with(text, &["the parser then refuses `Name Join Name Join Name On Cond On Cond`"]);
}

#[test]
fn a_declaration_that_would_lose_the_example_is_not_offered() {
    for text in ["s = a X Y | W X Z;\na = W | a V;", "s = a X | W X | a Y Y | W Y Z;\na = W | a V;"]
    {
        assert!(!error_with(text, &[]).contains("prefer_shift"));
    }
}

#[test]
fn a_stronger_algorithm_is_offered_only_if_it_cures_the_whole_cause() {
    let text = "#[algorithm(slr)]\ns = l Eq r | r;\nl = Star r | Name;\nr = l;";
    error_with(text, &["use `#[algorithm(lalr)]` or `#[algorithm(ielr)]`"]);
    let text = "s = A x D | B y D | A y E | B x E | A x F | A y F G;\nx = C;\ny = C;";
    assert!(!error_with(text, &[]).contains("algorithm"));
}

#[test]
fn keywords_that_are_listed_as_names_are_one_error() {
    let text = r#"member = "option" name "=" Int | label? name name "=" Int;
                  label = "optional" | "repeated";
                  name = Ident | "option" | keyword;
                  keyword = "optional" | "repeated";"#;
    let help = r#"add `fallback Ident = "option" "optional" "repeated";`"#;
    error_with(text, &[help, "delete `keyword`", "the keyword wins"]);
    follow_to_the_end(&mut Grammar::new(text), &mut String::new()).unwrap();
}

#[test]
fn only_the_keywords_that_all_lists_have_fall_back_if_that_is_enough() {
    let text = r#"member = "get"? name name? "." property | "class" name;
                  name = Ident | "get";
                  property = Ident | "get" | "class";"#;
    error_with(text, &[r#"add `fallback Ident = "get";`"#, r#"remove `"get"` from `property`"#]);
}

#[test]
fn a_keyword_at_the_start_is_sent_to_the_lexer() {
    let text = r#"statement = e "=" e | "match" e ":";
                  e = name | "(" e ")" | e "(" e ")";
                  name = Name | "match";"#;
    error_with(text, &["refuses `match = Name`", "let the lexer look ahead"]);
}

#[test]
fn literals_beside_a_name_are_not_taken_for_soft_keywords() {
    let text = r#"s = value | "null" "!"?;
                  value = Name | "null" | "true";"#;
    assert!(!error_with(text, &[]).contains("fallback"));
}
