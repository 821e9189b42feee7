//! Grammars and programs from package registries, fetched once with the usual clients.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;
use crate::system::run;

/// Gives a folder that `fill` has filled, in this run or an earlier one.
fn cached(folder: &Path, name: &str, fill: impl Fn(&Path) -> Result) -> Result<PathBuf> {
    let [done, partial] = [name, "partial"].map(|name| folder.join("fetched").join(name));
    if !done.exists() {
        eprintln!("fetching {name}");
        if partial.exists() {
            fs::remove_dir_all(&partial)?;
        }
        fs::create_dir_all(&partial)?;
        fill(&partial)?;
        fs::rename(partial, &done)?;
    }
    Ok(done)
}

/// A file of a crate. The crate is not built.
pub fn from_crate(folder: &Path, name: &str, version: &str, file: &str) -> Result<PathBuf> {
    let root = cached(folder, name, |root| {
        let manifest = format!(
            "[package]\nname = 'fetch'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n\
             [dependencies]\n{name} = {{ version = '={version}', default-features = false }}\n\
             [workspace]\n"
        );
        fs::write(root.join("Cargo.toml"), manifest)?;
        run(Command::new("cargo").args(["vendor", "--respect-source-config"]).current_dir(root))?;
        Ok(())
    })?;
    Ok(root.join("vendor").join(name).join(file))
}

/// The texts of the files with some extension in a Debian package, or in an archive within it.
/// The package is not installed.
pub fn from_debian(folder: &Path, package: &str, extension: &str) -> Result<Vec<String>> {
    let root = cached(folder, package, |root| {
        run(Command::new("apt-get").args(["download", package]).current_dir(root))?;
        for archive in files(root, ".deb")? {
            run(Command::new("dpkg-deb").arg("--extract").arg(archive).arg(root))?;
        }
        for archive in files(root, ".tar.gz")? {
            run(Command::new("tar").arg("-xf").arg(archive).current_dir(root))?;
        }
        Ok(())
    })?;
    let text = |path| Ok(String::from_utf8_lossy(&fs::read(path)?).into_owned());
    files(&root, extension)?.into_iter().map(text).collect()
}

/// The files under a folder whose names end in `suffix`, in order. Links are not followed.
fn files(folder: &Path, suffix: &str) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (path, kind) = (entry.path(), entry.file_type()?);
        if kind.is_dir() {
            found.extend(files(&path, suffix)?);
        } else if kind.is_file() && path.to_string_lossy().ends_with(suffix) {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}
