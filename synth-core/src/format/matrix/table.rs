//! A table of numbers as a file lays it out, and what its title and labels say that it is.

use crate::format::error::{Fault, Parsed};
use crate::format::number;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Incidence,
    Pre,
    Post,
    Inhibitor,
    Marking,
    Capacity,
}

/// Lower case, with only letters, digits, `+` and `-`.
pub fn simplified(label: &str) -> String {
    let plain = label.chars().take(60).map(|c| match c {
        '₀' => '0',
        '−' | '⁻' => '-',
        '⁺' => '+',
        _ => c.to_ascii_lowercase(),
    });
    plain.filter(|&c| c.is_alphanumeric() || matches!(c, '+' | '-')).collect()
}

impl Kind {
    /// The meaning of a row's or column's label, if it is not a node's name.
    pub fn of_label(label: &str) -> Option<Self> {
        match simplified(label).as_str() {
            "m0" | "mo" | "mu0" | "μ0" | "marking" | "initialmarking" | "initialmarkingm0" | "markingm0"
            | "initial" | "tokens" | "initialtokens" | "初始标识" => Some(Self::Marking),
            "capacity" | "capacities" => Some(Self::Capacity),
            _ => None,
        }
    }

    /// The meaning of a title or a variable's name.
    pub fn of_title(title: &str) -> Option<Self> {
        let whole = simplified(title);
        let symbol = whole.strip_prefix(['a', 'b', 'c', 'd', 'i', 'n', 'w']).unwrap_or("none");
        let words: Vec<String> = title.split(|c: char| !c.is_alphanumeric()).take(20).map(simplified).collect();
        let has = |wanted: &[&str]| words.iter().any(|word| wanted.iter().any(|wanted| word == wanted));
        let pre = has(&["pre", "backward", "backwards"])
            || matches!(symbol, "-" | "minus" | "pre")
            || matches!(whole.as_str(), "input" | "inputs" | "inputmatrix" | "prematrix");
        let post = has(&["post", "pos", "forward", "forwards"])
            || matches!(symbol, "+" | "plus" | "post")
            || matches!(whole.as_str(), "o" | "output" | "outputs" | "outputmatrix" | "postmatrix");
        match (pre, post) {
            (true, false) => Some(Self::Pre),
            (false, true) => Some(Self::Post),
            _ if has(&["inhibitor", "inhibitors", "inhibition"]) => Some(Self::Inhibitor),
            _ if has(&["incidence"]) || symbol.is_empty() => Some(Self::Incidence),
            _ if has(&["marking", "m0"]) || whole == "m" => Some(Self::Marking),
            _ => Self::of_label(title),
        }
    }

    pub fn is_vector(self) -> bool {
        matches!(self, Self::Marking | Self::Capacity)
    }
}

/// Cells are slices of the file; an empty one is 0.
#[derive(Clone, Default)]
pub struct Table<'a> {
    pub kind: Option<Kind>,
    /// The cell above the row names.
    pub corner: &'a str,
    /// The names of the columns, or none.
    pub header: Vec<&'a str>,
    /// The names of the rows, or none.
    pub names: Vec<&'a str>,
    /// At least one, and none is empty.
    pub rows: Vec<Vec<&'a str>>,
    /// The rows that follow a blank line.
    pub gaps: Vec<usize>,
}

pub fn is_number(cell: &str) -> bool {
    cell.starts_with(|c: char| !c.is_alphabetic()) && number::decimal(cell).is_some()
}

/// The length of a row without the empty cells at its end.
pub fn filled(row: &[&str]) -> usize {
    row.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

impl<'a> Table<'a> {
    pub fn at(&self) -> &'a str {
        self.rows[0][0]
    }

    /// The columns in use; spreadsheets pad every row to the widest on the sheet.
    pub fn width(&self) -> usize {
        self.rows.iter().map(|row| filled(row)).fold(self.header.len().max(1), usize::max)
    }

    pub fn is_vector(&self) -> bool {
        self.rows.len() == 1 || self.width() == 1
    }

    /// Gives every row the table's width.
    pub fn square_off(&mut self) -> Parsed<'a, ()> {
        let width = self.width();
        if let Some(short) = self.rows.iter().position(|row| row.len() < width) {
            // Blame the odd one out, which may be a single row that is too long.
            let long: Vec<usize> = (0..self.rows.len()).filter(|&row| self.rows[row].len() >= width).collect();
            let (odd, usual) = match long[..] {
                [only] if self.rows.len() > 2 => (only, self.rows[short].len()),
                _ => (short, width),
            };
            let message = format!("this row has {} entries, but its table has {usual} columns", self.rows[odd].len());
            return Err(Fault::malformed(self.rows[odd][0], message));
        }
        self.rows.iter_mut().for_each(|row| row.truncate(width));
        if !self.header.is_empty() {
            self.header.resize(width, &self.at()[..0]);
        }
        Ok(())
    }

    /// Takes a column out of a table that is squared off, as a vector with the rows' names.
    pub fn take_column(&mut self, column: usize, kind: Kind) -> Self {
        if !self.header.is_empty() {
            self.header.remove(column);
        }
        let rows = self.rows.iter_mut().map(|row| vec![row.remove(column)]).collect();
        Self { kind: Some(kind), names: self.names.clone(), rows, ..Self::default() }
    }

    /// Swaps the rows and columns of a table that is squared off.
    pub fn transpose(&mut self) {
        let columns = (0..self.rows[0].len()).map(|column| self.rows.iter().map(|row| row[column]).collect());
        self.rows = columns.collect();
        std::mem::swap(&mut self.header, &mut self.names);
    }
}
