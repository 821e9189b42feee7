//! Crates that depend on tightlr. They are in Cargo's folder for scratch files, and share their
//! builds.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub struct Scratch {
    /// The folder of its manifest. Its workspace, where rustc runs, is one level up.
    pub root: PathBuf,
}

impl Scratch {
    pub fn new(name: &str) -> Self {
        Self::with_features(name, &["report"])
    }

    pub fn with_features(name: &str, features: &[&str]) -> Self {
        let workspace = folder().join(name);
        if workspace.exists() {
            fs::remove_dir_all(&workspace).unwrap();
        }
        let root = workspace.join("member");
        fs::create_dir_all(root.join("src")).unwrap();

        let runtime = checkout().join("runtime");
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = \"2024\"\n\n\
             [dependencies]\ntightlr = {{ path = {runtime:?}, features = {features:?} }}\n"
        );
        fs::write(root.join("Cargo.toml"), manifest).unwrap();
        let members = "[workspace]\nresolver = \"3\"\nmembers = [\"member\"]\n";
        fs::write(workspace.join("Cargo.toml"), members).unwrap();
        fs::copy(checkout().join("Cargo.lock"), workspace.join("Cargo.lock")).unwrap();
        Self { root }
    }

    /// Runs Cargo on a library with this source. Either way it gives what Cargo said.
    pub fn cargo(&self, arguments: &[&str], source: &str) -> Result<String, String> {
        fs::write(self.root.join("src/lib.rs"), source).unwrap();
        self.run(&[arguments, &["--quiet"]].concat())
    }

    /// Runs Cargo on the files as they are.
    pub fn run(&self, arguments: &[&str]) -> Result<String, String> {
        let output = self.execute(arguments);
        let said = String::from_utf8(output.stderr).unwrap();
        if output.status.success() { Ok(said) } else { Err(said) }
    }

    pub fn execute(&self, arguments: &[&str]) -> Output {
        Command::new(env!("CARGO"))
            .args(arguments)
            .args(["--offline", "--color=never"])
            .env("CARGO_TARGET_DIR", target())
            .current_dir(self.root.parent().unwrap())
            .output()
            .unwrap()
    }

    pub fn check(&self, source: &str) -> Result<String, String> {
        self.cargo(&["check"], source)
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.root.join(path)).unwrap()
    }
}

pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub fn target() -> PathBuf {
    folder().join("target")
}

fn folder() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("report")
}
