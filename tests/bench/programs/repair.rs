// Follows a grammar in the programs of the figure `repair`, which describes the input and the output.

fn main() {
    use std::hash::{DefaultHasher, Hash, Hasher};

    let read = |argument| -> Vec<Vec<usize>> {
        let text = std::fs::read_to_string(std::env::args().nth(argument).unwrap()).unwrap();
        let numbers = |line: &str| line.split_whitespace().map(|it| it.parse().unwrap()).collect();
        text.lines().map(numbers).collect()
    };
    let programs = read(1);
    for mistake in read(2) {
        let [program, from, to, ref new @ ..] = mistake[..] else { panic!("not a mistake") };
        let mut tokens: Vec<_> = programs[program].iter().map(|&index| TOKENS[index]).collect();
        let old: Vec<_> = tokens.splice(from..to, new.iter().map(|&index| TOKENS[index])).collect();

        let start = std::time::Instant::now();
        let (value, errors) = Parser::start().parse_repairing(&tokens);
        let seconds = start.elapsed().as_secs_f64();
        let Some(first) = errors.first() else { continue };

        let mut hasher = DefaultHasher::new();
        for error in &errors {
            (error.span(), format!("{:?}", error.repair())).hash(&mut hasher);
        }
        let (mut is_mendable, mut is_exact) = (false, false);
        if let ([old], []) = (&old[..], new) {
            tokens.insert(first.span().start, *old);
            is_mendable = Parser::start().parse(&tokens).is_ok();
            is_exact = errors.len() == 1
                && matches!(first.repair(), [tightlr::Edit::Insert { terminal, .. }]
                    if terminal.name() == format!("{old:?}"));
        }
        let (is_complete, count, hash) = (value.is_some(), errors.len(), hasher.finish());
        println!("{is_complete} {count} {is_mendable} {is_exact} {hash} {seconds}");
    }
}
