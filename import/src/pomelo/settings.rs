//! The directives of a pomelo grammar that are about the generated code.

use std::collections::HashMap;

use crate::notes::Note;
use crate::rust::{self, Header};
use crate::scanner::Text;

#[derive(Default)]
pub struct Settings<'a> {
    /// The attributes and the argument of each, by its name.
    given: HashMap<&'a str, (Vec<Text<'a>>, Text<'a>)>,
}

impl<'a> Settings<'a> {
    pub fn add(
        &mut self,
        name: Text<'a>,
        attributes: &[Text<'a>],
        value: Option<Text<'a>>,
    ) -> Result<(), Note> {
        let error = |problem| Err(Note::error(name.span(), format!("`%{}` {problem}", name.text)));
        match (name.text, value) {
            ("verbose", _) => Ok(()),
            (_, None) => error("needs an argument"),
            (key, Some(value))
                if self.given.insert(key, (attributes.to_vec(), value)).is_some() =>
            {
                error("is given twice")
            }
            _ => Ok(()),
        }
    }

    pub fn text(&self, name: &str) -> Option<Text<'a>> {
        self.given.get(name).map(|&(_, value)| value)
    }

    /// The argument on one line.
    pub fn value(&self, name: &str) -> Option<String> {
        self.text(name).map(|value| rust::one_line(value.text))
    }

    /// The attributes and the header of the item in `%token` or `%parser`.
    pub fn item(&self, name: &str) -> Option<(Vec<String>, Header)> {
        let (attributes, item) = self.given.get(name)?;
        let attributes = attributes.iter().map(|it| it.text.to_owned()).collect();
        Some((attributes, Header::new(&rust::one_line(item.text))))
    }
}
