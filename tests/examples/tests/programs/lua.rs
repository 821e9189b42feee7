use std::fs;
use std::process::Command;

use crate::{Run, assert_snapshot, other_forms, run, run_on_files, test_folder, utf16};

fn lua(files: &[(&str, &[u8])]) -> Run {
    run_on_files(env!("CARGO_BIN_EXE_lua"), files)
}

#[test]
fn accepts_scripts_and_other_encodings() {
    let run = lua(&[
        ("empty.lua", b""),
        ("script.lua", b"#!/usr/bin/env lua\nprint(...)"),
        ("marked.lua", b"\xef\xbb\xbf#!lua\nreturn"),
        ("latin1.lua", b"-- caf\xe9\nreturn 'caf\xe9', [[\xff]]"),
    ]);
    assert_eq!((run.code, &*run.stdout), (Some(0), "files without errors: 4 of 4\n"));
    assert_eq!(run.stderr, "");
}

#[test]
fn shows_every_error_under_its_line() {
    let source = b"#!/usr/bin/lua\nfor i = 1, 3x do\n  if i > 1 print('caf\xe9') end\nend\nlocal 'a' b = 1\n";
    let run = lua(&[("sound.lua", b"return"), ("faulty.lua", source)]);
    assert_snapshot("faulty.stderr", &run.stderr);
    assert_eq!((run.code, &*run.stdout), (Some(1), "files without errors: 1 of 2\n"));
}

#[test]
fn everyday_mistakes() {
    let folder = fs::read_dir(test_folder().join("mistakes")).unwrap();
    let mut paths: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "lua"));
    assert!(paths.len() >= 20);
    for path in paths {
        let name = path.file_name().unwrap().to_str().unwrap();
        let run = lua(&[(name, &fs::read(&path).unwrap())]);
        assert_snapshot(path.with_extension("stderr"), &run.stderr);
        assert_eq!(run.code, Some(1));
    }
}

#[test]
fn the_readme_shows_real_output() {
    let readme = include_str!("../../../../README.md");
    assert!(readme.contains(include_str!("mistakes/missing-brace.stderr").trim_end()));
}

#[test]
fn line_endings_and_a_byte_order_mark_change_nothing() {
    let text = "#!/usr/bin/lua\n-- a comment\nif a then\n  b = 'open\n  f(1 2)\n";
    let stderr = |text: &str| lua(&[("endings.lua", text.as_bytes())]).stderr;
    let expected = stderr(text);
    assert!(expected.contains("endings.lua:4:7") && expected.contains("endings.lua:5:7"));
    for text in other_forms(text) {
        assert_eq!(stderr(&text), expected, "{text:?}");
    }
}

#[test]
fn utf16_gets_one_message() {
    for source in utf16("print('é')\n") {
        let run = lua(&[("wide.lua", &source)]);
        let message = "error: cannot read wide.lua: the text is in UTF-16; save it as UTF-8\n";
        assert_eq!((run.code, &*run.stderr), (Some(1), message));
    }
}

#[test]
fn errors_on_one_long_line_are_short() {
    let source = "local a = 1 f(a, b) g(a) x = = 2 ".repeat(100);
    let run = lua(&[("long.lua", source.as_bytes())]);
    assert_eq!(run.stderr.matches("error: ").count(), 100);
    assert!(run.stderr.contains(&format!("long.lua:1:{}\n", source.len() - 3)));
    assert!(run.stderr.lines().all(|line| line.len() < 120));
}

#[test]
fn noise_gets_errors_and_no_panic() {
    let mut random = fastrand::Rng::with_seed(1);
    let pieces: Vec<&[u8]> = b"\xc3\xa9 \xff \xe2\x82 \" ' \\ [[ ]] -- \n \r \t \0 $ x ( ) = 1 end"
        .split(|&it| it == b' ')
        .collect();
    let mut noise =
        || (0..40).flat_map(|_| pieces[random.usize(..pieces.len())]).copied().collect();
    let files: Vec<(_, Vec<u8>)> =
        (0..40).map(|index| (format!("noise{index}.lua"), noise())).collect();
    let run = lua(&files.iter().map(|(name, source)| (&**name, &**source)).collect::<Vec<_>>());
    assert_eq!(run.code, Some(1), "{}", run.stderr);
}

#[test]
fn a_missing_file_is_an_error() {
    let run = run(Command::new(env!("CARGO_BIN_EXE_lua")).arg("no-such.lua"), "");
    assert!(run.stderr.starts_with("error: cannot read no-such.lua: "));
    assert_eq!(run.code, Some(1));
}
