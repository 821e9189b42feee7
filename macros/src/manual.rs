//! Turns a page of `docs/` into rustdoc, so that the manual has one source.
//!
//! The pages link to files, as a repository's web view needs. Rustdoc has modules in place of those
//! files, and copies no picture, so each link is rewritten. This runs only while tightlr is documented.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// Where docs.rs shows the files of the package.
const SOURCE: &str =
    concat!("https://docs.rs/crate/tightlr/", env!("CARGO_PKG_VERSION"), "/source");

/// A documented module for each of the names in `input`, made from the page of that name.
pub fn modules(input: TokenStream) -> TokenStream {
    let name = |tree| if let TokenTree::Ident(name) = tree { Some(name) } else { None };
    let names: Vec<Ident> = input.into_iter().filter_map(name).collect();
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    // The first is a symbolic link to the second, which a checkout on Windows may not have.
    let folder =
        Some(package.join("docs")).filter(|it| it.is_dir()).unwrap_or(package.join("../docs"));
    let manual = Manual { folder, pages: names.iter().map(Ident::to_string).collect() };
    let mut modules = TokenStream::new();
    for name in names {
        modules.extend(match manual.page(&name.to_string()) {
            Ok(text) => {
                let text = Literal::string(&text);
                quote!(#[doc = #text] pub mod #name {})
            }
            Err(error) => {
                let message = format!("cannot read this page of the manual: {error}");
                quote_spanned!(name.span()=> compile_error!(#message);)
            }
        });
    }
    modules
}

struct Manual {
    folder: PathBuf,
    /// The names of the modules, with `_` where the file has `-`.
    pages: Vec<String>,
}

impl Manual {
    fn page(&self, name: &str) -> io::Result<String> {
        let text = fs::read_to_string(self.folder.join(name.replace('_', "-") + ".md"))?;
        let (mut page, mut is_code) = (String::new(), false);
        for mut line in text.lines() {
            is_code ^= line.trim_start().starts_with("```");
            while !is_code && let Some((before, label, target, after)) = first_link(line) {
                page += before;
                page += &match self.target(target)? {
                    Some(target) => format!("[{label}]({target})"),
                    None => label.to_owned(),
                };
                line = after;
            }
            page += line;
            page.push('\n');
        }
        Ok(page)
    }

    /// Where a link leads in rustdoc; `None` if it leads to a file that only the repository has.
    fn target(&self, target: &str) -> io::Result<Option<String>> {
        let (path, anchor) = target.split_at(target.find('#').unwrap_or(target.len()));
        let page = path.strip_suffix(".md").map(|name| name.replace('-', "_"));
        Ok(if path.is_empty() || path.contains("://") {
            Some(target.to_owned())
        } else if let Some(page) = page.filter(|page| self.pages.contains(page)) {
            Some(format!("crate::manual::{page}{anchor}"))
        } else if let Some(file) = path.strip_prefix("../runtime/") {
            Some(format!("{SOURCE}/{file}"))
        } else if let Some(kind) = picture_kind(Path::new(path)) {
            Some(format!("data:image/{kind};base64,{}", base64(&fs::read(self.folder.join(path))?)))
        } else {
            None
        })
    }
}

/// Splits a line around its first `[label](target)`.
fn first_link(line: &str) -> Option<(&str, &str, &str, &str)> {
    let is_outside_code =
        |&(at, _): &(usize, &str)| line[..at].matches('`').count().is_multiple_of(2);
    let (middle, _) = line.match_indices("](").find(is_outside_code)?;
    let (start, _) = line[..middle].rmatch_indices('[').find(is_outside_code)?;
    let (target, after) = line[middle + 2..].split_once(')')?;
    Some((&line[..start], &line[start + 1..middle], target, after))
}

fn picture_kind(path: &Path) -> Option<&'static str> {
    match path.extension()?.to_str()? {
        "png" => Some("png"),
        "svg" => Some("svg+xml"),
        _ => None,
    }
}

/// Written out here because every user would compile a crate for it.
fn base64(bytes: &[u8]) -> String {
    const DIGITS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut text = String::new();
    for chunk in bytes.chunks(3) {
        let mut word = [0; 4];
        word[1..=chunk.len()].copy_from_slice(chunk);
        for place in 0..4 {
            let digit = DIGITS[(u32::from_be_bytes(word) >> (18 - 6 * place) & 63) as usize];
            text.push(if place <= chunk.len() { digit.into() } else { '=' });
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::{base64, first_link};

    #[test]
    fn pictures_are_encoded_with_padding() {
        let encoded = ["f", "fo", "foo", "foob"].map(|text| base64(text.as_bytes()));
        assert_eq!(encoded, ["Zg==", "Zm8=", "Zm9v", "Zm9vYg=="]);
    }

    #[test]
    fn brackets_in_code_are_not_links() {
        let link = first_link("`a[i](x)` and [`#[inline]`](language.md#substitution).");
        assert_eq!(link, Some(("`a[i](x)` and ", "`#[inline]`", "language.md#substitution", ".")));
    }
}
