//! Rows as differences from templates, in displaced columns. This scheme is not from the papers.
//!
//! A lookup tries the row, then its template, then the template of that one, and so on. What a row
//! has left is often one cell, too little to pay for a pointer. So the columns overlap, not the
//! rows, and each cell records its column.

mod templates;

use std::cmp::Reverse;

use super::{Access, Matrix, Placement, Unpackable, displacement};
use crate::pack::parts::trimmed;
use crate::pack::{Cells, Reader};

/// The scheme as a [`Packer`](super::Packer), which keeps the order of the rows. `small` takes the
/// steps one by one, to choose that order.
pub fn pack(matrix: &Matrix, _: Access) -> Result<Reader, Unpackable> {
    Differences::new(matrix, 2).pack()
}

/// A matrix with its templates found, whose rows may still be put in another order.
pub(crate) struct Differences {
    width: usize,
    rows: Vec<Difference>,
    templates: Vec<Difference>,
    generations: usize,
}

/// A row or a template.
#[derive(Clone, Default)]
pub(crate) struct Difference {
    /// The cells that it does not inherit.
    pub own: Vec<[u32; 2]>,
    /// Its template.
    pub parent: Option<usize>,
}

impl Differences {
    /// Gives each row a chain of at most `generations` templates.
    pub fn new(matrix: &Matrix, generations: usize) -> Self {
        let (distinct, places) = matrix.distinct();
        let mut copies = vec![0; distinct.rows.len()];
        places.iter().for_each(|&place| copies[place as usize] += 1);
        let (templates, parents) = match generations {
            0 => (Vec::new(), vec![None; copies.len()]),
            _ => templates::choose(&distinct, &copies),
        };
        let difference = |(row, parent): (&Vec<_>, Option<usize>)| Difference {
            own: without(row, parent.map_or(&[], |parent| &templates[parent])),
            parent,
        };
        let distinct: Vec<_> = distinct.rows.iter().zip(parents).map(difference).collect();
        let rows = places.iter().map(|&place| distinct[place as usize].clone()).collect();
        let width = matrix.width;
        if templates.is_empty() {
            return Self { width, rows, templates: Vec::new(), generations: 0 };
        }

        // The templates of the templates follow them.
        let mut elder = Self::new(&Matrix { width, rows: templates }, generations - 1);
        let count = elder.rows.len();
        let mut templates = elder.rows;
        templates.append(&mut elder.templates);
        for parent in templates.iter_mut().filter_map(|row| row.parent.as_mut()) {
            *parent += count;
        }
        Self { width, rows, templates, generations: elder.generations + 1 }
    }

    /// What is left of a row of the matrix.
    pub fn row(&self, row: usize) -> &Difference {
        &self.rows[row]
    }

    /// Puts the first rows in this order, and changes each value.
    pub fn renumber(&mut self, order: &[usize], value: impl Fn(u32) -> u32) {
        let first: Vec<_> = order.iter().map(|&row| std::mem::take(&mut self.rows[row])).collect();
        self.rows.splice(..order.len(), first);
        for row in self.rows.iter_mut().chain(&mut self.templates) {
            row.own.iter_mut().for_each(|[_, old]| *old = value(*old));
        }
    }

    /// Displaces the columns. The templates follow the last row, so full rows should come late.
    pub fn pack(self) -> Result<Reader, Unpackable> {
        let first_template = self.rows.len();
        let parts = |row: Difference| (row.own, row.parent.map_or(0, |parent| parent as u32 + 1));
        let (rows, parents): (_, Vec<_>) =
            self.rows.into_iter().chain(self.templates).map(parts).unzip();

        // A column takes no room above its first cell, so its row 0 may be before the start of the
        // vector.
        let mut columns = Matrix { width: self.width, rows }.transposed();
        let mut tops = Vec::new();
        for column in &mut columns.rows {
            let top = column.first().map_or(0, |&[row, _]| row);
            column.iter_mut().for_each(|[row, _]| *row -= top);
            tops.push(top);
        }
        let placement = tightest(&columns)?;
        // An empty place belongs to a column that does not exist.
        let mut owners = vec![self.width as u32; placement.values.len()];
        for ((index, column), start) in (0..).zip(&columns.rows).zip(&placement.rows) {
            column.iter().for_each(|&[row, _]| owners[(start + row) as usize] = index);
        }
        let starts = placement.rows.iter().zip(&tops);
        let origin =
            starts.clone().map(|(&start, top)| top.saturating_sub(start)).max().unwrap_or(0);

        let (first_heir, parents) = trimmed(&parents);
        Ok(Reader::new("Differences")
            .with("offsets", starts.map(|(start, top)| start + origin - top).collect::<Cells>())
            .with("origin", origin as usize)
            .with("owners", Cells::snug(owners))
            .with("values", Cells::snug(placement.values))
            .with("first_heir", first_heir)
            .with("parents", Cells::new(parents))
            .with("first_template", first_template)
            .with("generations", self.generations))
    }
}

/// Displaces lines that start at 0, the hardest to fit first. More cells and a greater length both
/// make a line harder to fit. Which matters more varies, so three weightings are tried.
fn tightest(lines: &Matrix) -> Result<Placement, Unpackable> {
    let place = |weight: u32| {
        displacement::place_by(lines, |line| {
            let length = line.last().map_or(0, |&[last, _]| last as u128 + 1);
            Reverse(((line.len() as u128).pow(weight) * length, line.len()))
        })
    };
    let placements = [place(0)?, place(1)?, place(2)?];
    Ok(placements.into_iter().min_by_key(|placement| placement.values.len()).expect("three"))
}

/// The cells of `row` that `template` lacks. Every column of the template is also in the row.
fn without(row: &[[u32; 2]], mut template: &[[u32; 2]]) -> Vec<[u32; 2]> {
    let mut rest = Vec::new();
    for &[column, value] in row {
        if let [[next, inherited], ref later @ ..] = *template
            && next == column
        {
            template = later;
            if inherited == value {
                continue;
            }
        }
        rest.push([column, value]);
    }
    rest
}
