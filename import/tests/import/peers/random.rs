//! Small random grammars, full of conflicts and of what makes them hard to convert.

use fastrand::Rng;

/// Most of these are words of tightlr's own syntax, or of Rust's.
const RULES: [&str; 10] =
    ["left", "type", "mut", "parser", "pub", "tokens", "label", "fallback", "match", "separated"];

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

/// Each rule is defined once with tokens only, and then again in random places.
fn productions(
    random: &mut Rng,
    tokens: &[&'static str],
) -> Vec<(&'static str, Vec<&'static str>)> {
    let mut names = RULES;
    random.shuffle(&mut names);
    let rules = &names[..random.usize(2..5)];
    let mut productions = Vec::new();
    for index in 0..rules.len() + random.usize(3..8) {
        let is_first = index < rules.len();
        let rule = if is_first { rules[index] } else { pick(random, rules) };
        let length = if random.u8(..8) == 0 { 0 } else { random.usize(1..4) };
        let symbol = |_| match is_first || random.bool() {
            true => pick(random, tokens),
            false => pick(random, rules),
        };
        productions.push((rule, (0..length).map(symbol).collect()));
    }
    random.shuffle(&mut productions);
    productions
}

fn levels(random: &mut Rng, tokens: &[&str], kinds: &[&str], end: &str) -> String {
    let mut tokens = tokens.to_vec();
    random.shuffle(&mut tokens);
    tokens.truncate(random.usize(..=tokens.len()));
    let lines = tokens.chunks(random.usize(1..3));
    lines.map(|line| format!("%{} {}{end}\n", pick(random, kinds), line.join(" "))).collect()
}

pub fn bison(seed: u64) -> String {
    let random = &mut Rng::with_seed(seed);
    let tokens = ["A", "\"b\"", "'+'", "fn.x"];
    let options =
        ["", "", "", "%define lr.type ielr", "%define lr.type canonical-lr", "%no-default-prec"];
    let mut text = format!("{}\n%token A B \"b\" fn.x\n", pick(random, &options));
    text += &levels(random, &tokens, &["left", "right", "nonassoc", "precedence"], "");
    text += "%%\n";
    let productions = productions(random, &tokens);
    if random.u8(..6) == 0 {
        text += &format!("top: {0} | {0} A YYEOF | error A {{ yyerrok; }}\n", productions[0].0);
    }
    for (rule, mut symbols) in productions {
        if random.u8(..6) == 0 {
            symbols.insert(random.usize(..=symbols.len()), "{ act('}'); }");
        }
        if random.u8(..30) == 0 {
            symbols.insert(random.usize(..=symbols.len()), "YYEOF");
        }
        if random.u8(..5) == 0 {
            symbols.extend(["%prec", pick(random, &tokens)]);
        }
        text += &format!("{rule}: {};\n", symbols.join(" "));
    }
    text
}

pub fn lemon(seed: u64) -> String {
    let random = &mut Rng::with_seed(seed);
    let tokens = ["A", "B", "C", "ID", "ANY"];
    let mut text = "%token A B C ID ANY.\n%token_class either C|ID.\n".to_owned();
    text += pick(random, &["", "%fallback ID A.\n", "%fallback ID A B.\n"]);
    text += pick(random, &["", "", "%wildcard ANY.\n"]);
    text += &levels(random, &tokens[..4], &["left", "right", "nonassoc"], ".");
    // Lemon cannot mix a class with its own tokens in one state, so most grammars have only one kind.
    let used = [
        ["A", "B", "C", "ID"],
        ["A", "B", "ID", "ANY"],
        ["A", "B|C", "ID", "ANY"],
        ["A", "B", "either", "ANY"],
    ];
    let used = used[random.usize(..used.len())];
    let productions = productions(random, &used);
    text += &format!("top ::= {}.\n", productions[0].0);
    for (rule, symbols) in productions {
        let mark = if random.u8(..4) == 0 {
            format!("[{}]", pick(random, &tokens))
        } else {
            String::new()
        };
        text += &format!("{rule} ::= {}. {mark}\n", symbols.join(" "));
    }
    text
}
