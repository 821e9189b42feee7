//! What a packer makes: a value of one of the runtime's reader types, described as data.

/// A struct of the runtime's `layout` module, with every field given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reader {
    /// The name of the struct.
    pub name: &'static str,
    /// Its fields, by name.
    pub fields: Vec<(&'static str, Part)>,
}

/// The value of a field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    /// A `usize`, which the compiler folds into the code that reads it.
    Number(usize),
    /// A vector in the static table.
    Cells(Cells),
    /// Another reader.
    Reader(Reader),
}

/// A vector of numbers, each `bits` wide, lowest bit first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cells {
    /// The numbers.
    pub values: Vec<u32>,
    /// Up to 25, or 32.
    pub bits: u32,
}

impl Reader {
    /// A reader whose fields are still to come.
    pub fn new(name: &'static str) -> Self {
        Self { name, fields: Vec::new() }
    }

    /// The reader with one more field.
    pub fn with(mut self, name: &'static str, part: impl Into<Part>) -> Self {
        self.fields.push((name, part.into()));
        self
    }

    /// Every vector in it, depth first: the order in which they are stored in the static table.
    pub fn cells(&self) -> Vec<&Cells> {
        let mut all = Vec::new();
        for (_, part) in &self.fields {
            match part {
                Part::Number(_) => {}
                Part::Cells(cells) => all.push(cells),
                Part::Reader(reader) => all.extend(reader.cells()),
            }
        }
        all
    }

    /// The length of the static table. A bit-packed cell is read as four bytes, so the table may
    /// end in up to three of padding.
    pub fn bytes(&self) -> usize {
        let (mut end, mut read) = (0, 0);
        for cells in self.cells() {
            end += cells.bytes();
            let packed = !matches!(cells.bits, 0 | 8 | 16 | 32);
            read = read.max(if packed { end + 3 } else { end });
        }
        read
    }

    /// The static table: each vector starts at the byte after the last.
    pub fn image(&self) -> Vec<u8> {
        let mut image = Vec::with_capacity(self.bytes());
        for cells in self.cells() {
            cells.write(&mut image);
        }
        image.resize(self.bytes(), 0);
        image
    }
}

impl Cells {
    /// The values in cells of one, two or four bytes.
    pub fn new(values: Vec<u32>) -> Self {
        let bits = width(&values).next_power_of_two().max(8);
        Self { values, bits }
    }

    /// The values in as few bits as hold them.
    pub fn packed(values: Vec<u32>) -> Self {
        let bits = match width(&values) {
            bits @ ..=25 => bits,
            _ => 32,
        };
        Self { values, bits }
    }

    /// The values [packed](Self::packed), if that is worth the slower read: it must save more than
    /// an eighth, and more than the code that unpacks them takes.
    pub fn snug(values: Vec<u32>) -> Self {
        const UNPACKING_BYTES: usize = 24;
        let (whole, packed) = (Self::new(values.clone()), Self::packed(values));
        let saved = whole.bytes() - packed.bytes();
        if packed.bits * 8 < whole.bits * 7 && saved > UNPACKING_BYTES { packed } else { whole }
    }

    /// The room that it takes in the static table.
    pub fn bytes(&self) -> usize {
        (self.values.len() * self.bits as usize).div_ceil(8)
    }

    /// The bits that its largest value needs.
    pub(super) fn width(&self) -> u32 {
        width(&self.values)
    }

    /// Appends its bytes to `image`.
    fn write(&self, image: &mut Vec<u8>) {
        let (mut pending, mut count) = (0u64, 0);
        for &value in &self.values {
            pending |= (value as u64) << count;
            count += self.bits;
            while count >= 8 {
                image.push(pending as u8);
                pending >>= 8;
                count -= 8;
            }
        }
        if count > 0 {
            image.push(pending as u8);
        }
    }
}

fn width(mut values: &[u32]) -> u32 {
    let mut all = 0;
    while let [first, rest @ ..] = values {
        all |= *first;
        values = rest;
    }
    u32::BITS - all.leading_zeros()
}

impl FromIterator<u32> for Cells {
    fn from_iter<I: IntoIterator<Item = u32>>(values: I) -> Self {
        Self::new(values.into_iter().collect())
    }
}

impl From<usize> for Part {
    fn from(number: usize) -> Self {
        Self::Number(number)
    }
}

impl From<Cells> for Part {
    fn from(cells: Cells) -> Self {
        Self::Cells(cells)
    }
}

impl From<Reader> for Part {
    fn from(reader: Reader) -> Self {
        Self::Reader(reader)
    }
}
