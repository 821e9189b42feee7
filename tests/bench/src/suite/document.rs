//! Generated JSON text.

use fastrand::Rng;

const RECORDS: usize = 3000;

/// Seeded text like a web service's answer, and the checksum that `programs/json/tree.rs` defines.
pub struct Document {
    rng: Rng,
    pub text: String,
    pub checksum: u32,
}

impl Document {
    /// Words as they are written, and as they are meant.
    const ESCAPES: [(&str, &str); 4] =
        [(r"\n", "\n"), (r#"\""#, "\""), (r"\u00e9", "é"), (r"\ud83e\udd80", "🦀")];

    pub fn new() -> Self {
        let mut document = Self { rng: Rng::with_seed(1), text: String::new(), checksum: 1 };
        document.list(["[\n", ",\n", "\n]"], RECORDS, |document, _| document.object(2));
        document
    }

    fn add(&mut self, text: &str, checksum: u32) {
        self.text += text;
        self.checksum = self.checksum.wrapping_add(checksum);
    }

    fn list(
        &mut self,
        [open, comma, close]: [&str; 3],
        len: usize,
        item: impl Fn(&mut Self, usize),
    ) {
        self.add(open, 0);
        for index in 0..len {
            self.add(if index > 0 { comma } else { "" }, 0);
            item(self, index);
        }
        self.add(close, 0);
    }

    fn object(&mut self, depth: usize) {
        self.add("", 1);
        let len = self.rng.usize(..=6 + 4 * depth);
        self.list(["{", ", ", "}"], len, |document, index| {
            let key = format!("{}{index}", document.word());
            document.add(&format!("\"{key}\": "), key.len() as u32);
            document.value(depth);
        });
    }

    fn value(&mut self, depth: usize) {
        let whole = self.rng.u32(..) >> self.rng.u32(..32);
        match self.rng.usize(..if depth == 0 { 10 } else { 12 }) {
            0 => self.add("null", 1),
            1 if whole.is_multiple_of(2) => self.add("false", 1),
            1 => self.add("true", 2),
            2..5 => self.add(&whole.to_string(), whole.wrapping_add(1)),
            5 => self.add(&format!("{}.{}", whole / 2, whole % 997), whole / 2 + 1),
            6..10 => self.string(),
            10 => self.object(depth - 1),
            _ => {
                self.add("", 1);
                self.list(["[", ", ", "]"], whole as usize % 8, |it, _| it.value(depth - 1));
            }
        }
    }

    fn string(&mut self) {
        self.add("\"", 1);
        for _ in 0..self.rng.usize(..6) {
            let word = self.word() + " ";
            let escape = Self::ESCAPES.get(self.rng.usize(..100)).copied();
            let (written, meant) = escape.unwrap_or((&word, &word));
            self.add(written, meant.len() as u32);
        }
        self.add("\"", 0);
    }

    fn word(&mut self) -> String {
        (0..self.rng.usize(2..10)).map(|_| self.rng.lowercase()).collect()
    }
}
