//! Random `label`, `pair`, `placeholder` and `fallback` declarations, all of them valid.

use fastrand::Rng;

use crate::words::joined;

/// `payloads` belong to the tokens `T0`, `T1`, …, whose spellings are `"t0"`, `"t1"`, ….
/// `is_inline` has an entry for each of the rules `r0`, `r1`, ….
pub fn random(payloads: &[&str], is_inline: &[bool], rng: &mut Rng) -> Vec<String> {
    let tokens = (0..payloads.len()).map(|at| match rng.bool() {
        true => format!("T{at}"),
        false => format!("\"t{at}\""),
    });
    let tokens: Vec<_> = tokens.collect();
    let rules: Vec<_> = (0..is_inline.len()).map(|at| format!("r{at}")).collect();

    let mut lines = Vec::new();
    let labelled_rules = [&rules[..], &["many".into(), "both".into()]].concat();
    for names in [&tokens, &labelled_rules] {
        for members in groups(names.iter(), rng) {
            let text = rng.choice(["a thing", "an item", "more"]).unwrap_or_default();
            lines.push(format!("label {text:?} = {};", joined(members, " ")));
        }
    }
    for members in groups(tokens.iter(), rng) {
        // A token alone closes itself.
        let closer = members.first().filter(|_| members.len() == 1).map_or("", |it| it.as_str());
        lines.push(format!("pair {} {closer};", joined(&members, " ")));
    }
    let plain_rules = rules.iter().zip(is_inline).filter(|(_, inline)| !**inline);
    for symbol in groups(plain_rules.map(|(rule, _)| rule).chain(&tokens), rng).concat() {
        let span = if rng.bool() { "|_span|" } else { "" };
        lines.push(format!("placeholder {symbol} => {span} {{ Default::default() }};"));
    }
    for members in groups(0..tokens.len(), rng) {
        let [target, keywords @ ..] = &members[..] else { continue };
        let block = match payloads[*target] {
            "" | "(&'static str)" => "",
            _ if rng.bool() => "=> { Default::default() }",
            _ => "=> |_token| { Default::default() }",
        };
        if !keywords.is_empty() {
            let keywords = joined(keywords.iter().map(|&at| &tokens[at]), " ");
            lines.push(format!("fallback {} = {keywords} {block};", tokens[*target]));
        }
    }
    lines
}

/// Up to three small groups that share no member.
fn groups<T: Clone>(members: impl Iterator<Item = T>, rng: &mut Rng) -> Vec<Vec<T>> {
    let mut members: Vec<_> = members.collect();
    rng.shuffle(&mut members);
    members.chunks(rng.usize(1..4)).take(rng.usize(..4)).map(<[T]>::to_vec).collect()
}
