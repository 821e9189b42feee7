//! Compiles converted modules into a program that says which tokens can follow a sequence.

use std::fmt::Write;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Once;

/// A converted recogniser.
pub struct Module {
    text: String,
    /// The name of each variant, and its spelling as a Rust literal.
    variants: Vec<(String, Option<String>)>,
}

impl Module {
    pub fn new(text: String) -> Self {
        let (_, body) = text.split_once("\npub enum Token {\n").unwrap();
        let (mut variants, mut spelling) = (Vec::new(), None);
        for line in body.lines().take_while(|&line| line != "}").map(str::trim) {
            if let Some(literal) = line.strip_prefix("#[token(") {
                spelling = literal.strip_suffix(")]").map(str::to_owned);
            } else if let Some((name, _)) = line.split_once(',').filter(|_| !line.starts_with("//"))
            {
                variants.push((name.to_owned(), spelling.take()));
            }
        }
        Self { text, variants }
    }

    /// The index of the variant for a token of a report: a name, a character or a string.
    pub fn variant(&self, token: &str) -> Option<usize> {
        let mut variants = self.variants.iter();
        if !token.starts_with(['\'', '"']) {
            let wanted = token.replace(['.', '-'], "_");
            return variants.position(|(name, _)| name.trim_start_matches("r#") == wanted);
        }
        let wanted = match &token[1..token.len() - 1] {
            "\\'" => "'",
            "\"" => "\\\"",
            "\\f" => "\\u{c}",
            inside => inside,
        };
        // An alias that a character token has too is only a comment on its variant.
        let line =
            self.text.lines().find_map(|line| line.strip_suffix(token)?.strip_suffix(", // "));
        let commented = variants.clone().position(|(name, _)| line.map(str::trim) == Some(name));
        commented.or_else(|| variants.position(|(_, it)| *it == Some(format!("\"{wanted}\""))))
    }

    pub fn conflicts(&self) -> (usize, usize) {
        let line = self.text.lines().find(|line| line.starts_with("    #[conflicts("));
        let count = |key| {
            let digits = line?.split_once(key)?.1.split([',', ')']).next()?;
            digits.parse().ok()
        };
        (count("shift_reduce = ").unwrap_or(0), count("reduce_reduce = ").unwrap_or(0))
    }

    fn entry_point(&self) -> &str {
        let public = self.text.lines().filter_map(|line| line.strip_prefix("    pub "));
        public.filter_map(|it| it.split_once(" =")).next().unwrap().0
    }
}

/// Each line of input is a sequence of variants. Each line of output has a digit for each variant
/// and for the end of input, which is 1 if that can come next.
const MAIN: &str = "
macro_rules! run {
    ($parser:expr, $tokens:expr) => {
        for line in std::io::stdin().lines() {
            let (mut parser, tokens): (_, &[Token]) = ($parser, &$tokens);
            let line = line.unwrap();
            let mut sequence = line.split_whitespace().map(|it| tokens[it.parse::<usize>().unwrap()]);
            let fits = sequence.all(|token| parser.push(token).is_ok());
            let mut next: Vec<_> = tokens.iter().map(|token| fits && parser.accepts(token)).collect();
            next.push(fits && parser.finish().is_ok());
            println!(\"{}\", next.iter().map(|&it| if it { '1' } else { '0' }).collect::<String>());
        }
    };
}
fn main() {
    match std::env::args().nth(1).unwrap().parse().unwrap() {
";

pub fn build<'a>(folder: &Path, modules: impl Iterator<Item = (&'a Path, &'a Module)>) -> PathBuf {
    static RUNTIME: Once = Once::new();
    RUNTIME.call_once(|| {
        let cargo =
            Command::new(env!("CARGO")).args(["build", "--quiet", "--package=tightlr"]).status();
        assert!(cargo.unwrap().success());
    });
    let (mut main, mut list) = (MAIN.to_owned(), String::new());
    for (index, (path, module)) in modules.enumerate() {
        fs::write(folder.join(format!("m{index}.rs")), &module.text).unwrap();
        let tokens: String =
            module.variants.iter().map(|(name, _)| format!("Token::{name}, ")).collect();
        let entry = module.entry_point();
        writeln!(list, "pub mod m{index}; // {}", path.display()).unwrap();
        writeln!(main, "{index} => {{ use m{index}::*; run!(Grammar::r#{entry}(), [{tokens}]) }}")
            .unwrap();
    }
    fs::write(folder.join("main.rs"), format!("{list}{main}_ => {{}} }} }}")).unwrap();

    let built = Path::new(env!("CARGO_BIN_EXE_tightlr-import")).parent().unwrap();
    let mut rustc = Command::new("rustc");
    rustc.args(["main.rs", "--edition=2024", "--deny=warnings", "-L"]).arg(built.join("deps"));
    rustc.arg(format!("--extern=tightlr={}", built.join("libtightlr.rlib").display()));
    assert!(rustc.current_dir(folder).status().unwrap().success(), "see {}", folder.display());
    folder.join("main")
}

/// For each sequence, whether each variant of the module can follow, and last whether the end can.
pub fn run(
    program: &Path,
    module: usize,
    sequences: impl Iterator<Item = Vec<usize>>,
) -> Vec<Vec<bool>> {
    let line = |sequence: Vec<usize>| {
        sequence.iter().map(|it| format!("{it} ")).collect::<String>() + "\n"
    };
    let input = program.with_file_name("input");
    fs::write(&input, sequences.map(line).collect::<String>()).unwrap();
    let output = Command::new(program)
        .arg(module.to_string())
        .stdin(File::open(input).unwrap())
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let lines = output.stdout.trim_ascii_end().split(|&byte| byte == b'\n');
    lines.map(|line| line.iter().map(|&digit| digit == b'1').collect()).collect()
}
