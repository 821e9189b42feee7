//! Makes three modules of each grammar: LALRPOP's, the drop-in one, and the plain one.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const CONVERTER: &str = "../../../target/debug/tightlr-import";

/// How many random alternatives with markers are made.
const ALTERNATIVES: usize = 120;

fn main() {
    println!("cargo::rerun-if-changed=grammars");
    println!("cargo::rerun-if-changed={CONVERTER}");
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let markers = out.join("markers.lalrpop");
    fs::write(&markers, markers_grammar()).unwrap();

    let written = fs::read_dir("grammars").unwrap().map(|entry| entry.unwrap().path());
    for grammar in written.chain([markers]) {
        let name = grammar.file_stem().unwrap().to_str().unwrap();
        let copy = out.join(format!("{name}.lalrpop"));
        fs::write(&copy, fs::read(&grammar).unwrap()).unwrap();
        // LALRPOP's usual tables can reduce on a token that they then refuse. Its canonical ones
        // cannot, so their errors and their recovery are exactly comparable. They are larger.
        env::set_var("LALRPOP_LANE_TABLE", if name == "markers" { "enabled" } else { "disabled" });
        let features = env::var_os("CARGO_FEATURE_EXTRA").map(|_| "extra".to_owned());
        lalrpop::Configuration::new()
            .set_features(features)
            .set_out_dir(&out)
            .process_file(&copy)
            .unwrap();
        convert(&grammar, &["--drop-in"], &out.join(format!("{name}_drop_in")));
        convert(&grammar, &[], &out.join(format!("{name}_plain")));
    }
}

fn convert(grammar: &Path, options: &[&str], stem: &Path) {
    let output = Command::new(CONVERTER).arg(grammar).args(options).output();
    let output = output.expect("run `cargo build -p tightlr-import` first");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    // Canonical tables give exact lists of expected tokens.
    let module = String::from_utf8(output.stdout).unwrap().replace("#[narrow_expected]", "");
    fs::write(stem.with_extension("rs"), module).unwrap();
    fs::write(stem.with_extension("notes"), output.stderr).unwrap();
}

/// Alternative `n` follows the token `"n"`, and is on a line with `Case{n}`. Its items match the
/// letters from `a` to `d` in this order, and it gives the locations of its markers.
fn markers_grammar() -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let mut text = String::from("grammar;\npub All: Vec<usize> = {\n");
    for case in 0..ALTERNATIVES {
        writeln!(
            text,
            "\"{case}\" <l:@L> <v:Case{case}> <r:@R> \"!\"? => [vec![l, r], v].concat(),"
        )
        .unwrap();
    }
    text += "};\n";
    for case in 0..ALTERNATIVES {
        let (mut items, mut values) = (String::new(), String::from("vec![]"));
        for (place, letter) in ["a", "b", "c", "d", ""].into_iter().enumerate() {
            for number in 0..random.usize(..3) {
                write!(items, "<m{place}{number}:@{}> ", ["L", "R"][random.usize(..2)]).unwrap();
                write!(values, ", vec![m{place}{number}]").unwrap();
            }
            let forms = [
                "X",
                "X?",
                "X*",
                "Rule<X>?",
                "Rule<X>*",
                "Maybe<X>",
                "Inline<X>",
                "V Around<X?>",
                "V (@L X @R)?",
                "",
            ];
            let form = if letter.is_empty() { "" } else { forms[random.usize(..forms.len())] };
            let form = form.replace('X', &format!("{letter:?}"));
            match form.strip_prefix("V ") {
                Some(item) => {
                    write!(items, "<v{place}:{item}> ").unwrap();
                    write!(values, ", v{place}.into_iter().flat_map(|it| [it.0, it.2]).collect()")
                        .unwrap();
                }
                None => write!(items, "{form} ").unwrap(),
            }
        }
        let inline = if random.u8(..4) == 0 { "#[inline]" } else { "" };
        writeln!(text, "{inline} Case{case}: Vec<usize> = {items} => [{values}].concat();")
            .unwrap();
    }
    text + "Rule<X> = X;
        Maybe<X> = X?;
        #[inline] Inline<X> = X?;
        #[inline] Around<X>: Option<(usize, X, usize)> = <l:@L> <x:X> <r:@R> => Some((l, x, r));"
}
