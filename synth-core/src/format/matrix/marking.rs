//! Finds the initial marking among the tables, and from it and the names which way round the matrices are.

use rustc_hash::FxHashSet;

use super::table::{Kind, Table, filled, simplified};
use crate::format::Orientation::{self, PlacesInColumns, PlacesInRows};
use crate::format::error::{Fault, Parsed, ReadErrorKind};
use crate::format::number;

/// Splits off the columns labelled as markings or capacities. They show that the rows are places.
pub fn take_labelled_columns<'a>(tables: &mut Vec<Table<'a>>) -> Parsed<'a, Option<Orientation>> {
    let mut vectors = Vec::new();
    let mut orientation = None;
    let has_marking = tables.iter().any(|table| table.kind == Some(Kind::Marking));
    for table in tables.iter_mut().filter(|table| !table.kind.is_some_and(Kind::is_vector)) {
        // Beside a marking given elsewhere, a column named M0 is a machine.
        for kind in [Kind::Marking, Kind::Capacity].into_iter().skip(usize::from(has_marking)) {
            let Some(column) = table.header.iter().rposition(|label| Kind::of_label(label) == Some(kind)) else {
                continue;
            };
            table.square_off()?;
            if table.header.len() == 1 {
                table.kind = Some(kind);
            } else {
                vectors.push(table.take_column(column, kind));
                orientation = Some(PlacesInRows);
            }
        }
    }
    tables.append(&mut vectors);
    Ok(orientation)
}

fn could_be_marking<'a>(mut cells: impl Iterator<Item = &'a str>) -> bool {
    cells.all(|cell| number::decimal(cell).is_none_or(|tokens| tokens >= 0.0))
}

fn ambiguous(at: &str) -> Fault<'_> {
    let message = "the matrix can be read both ways; say whether its places are in the rows or in the columns";
    Fault::new(ReadErrorKind::AmbiguousOrientation, at, message)
}

/// Makes a marking of what can only be one, where no label says so. Returns what that shows of the orientation.
pub fn take_unlabelled<'a>(
    tables: &mut Vec<Table<'a>>,
    answer: Option<Orientation>,
    warnings: &mut Vec<String>,
) -> Parsed<'a, Option<Orientation>> {
    let others = tables.len() > 1;
    if let Some(table) = tables.iter_mut().rfind(|table| others && table.kind.is_none() && table.is_vector()) {
        table.kind = Some(Kind::Marking);
        return Ok(None);
    }
    let Some(table) = tables.last_mut() else { return Ok(None) };
    let (at, last) = (table.at(), table.rows.len() - 1);
    let vector = |rows: &[Vec<&'a str>]| {
        let vector = Table { kind: Some(Kind::Marking), rows: rows.to_vec(), ..Table::default() };
        (table.names.is_empty() && vector.is_vector() && could_be_marking(rows.concat().into_iter())).then_some(vector)
    };

    // A vector above or below, set off by a blank line or by its length.
    let gaps: Vec<usize> = table.gaps.iter().copied().filter(|&gap| gap <= last).collect();
    let widths: Vec<usize> = table.rows.iter().map(Vec::len).collect();
    let changes: Vec<usize> = (1..=last).filter(|&row| widths[row] != widths[row - 1]).collect();
    for boundaries in [changes, gaps] {
        let [boundary] = boundaries[..] else { continue };
        for part in [boundary..last + 1, 0..boundary] {
            if let Some(marking) = vector(&table.rows[part.clone()]) {
                table.rows.drain(part);
                tables.push(marking);
                return Ok(None);
            }
        }
    }

    table.square_off()?;
    let column = table.rows[0].len() - 1;
    let is_unnamed = |names: &[&str]| names.last().is_none_or(|name| name.is_empty());
    let in_column =
        column > 0 && is_unnamed(&table.header) && could_be_marking(table.rows.iter().map(|row| row[column]));
    let in_row = last > 0 && is_unnamed(&table.names) && could_be_marking(table.rows[last].iter().copied());
    let answer = answer.or_else(|| by_names(table));
    let (marking, side, orientation) = match (in_column && answer != Some(PlacesInColumns), in_row) {
        (true, true) if answer.is_none() => return Err(ambiguous(at)),
        (true, _) => (table.take_column(column, Kind::Marking), "column", Some(PlacesInRows)),
        (false, true) => {
            table.names.truncate(last);
            (Table { kind: Some(Kind::Marking), rows: table.rows.split_off(last), ..Table::default() }, "row", None)
        }
        (false, false) => return Ok(None),
    };
    warnings.push(format!("Nothing is labelled M0, so the last {side} was taken as the initial marking."));
    tables.push(marking);
    Ok(orientation)
}

/// What names such as `p1` and `t1`, or a corner such as "Place", say.
fn by_names(matrix: &Table) -> Option<Orientation> {
    let all_like = |names: &[&str], letter: char| {
        let is_like = |name: &&str| {
            simplified(name).strip_prefix(letter).is_some_and(|rest| rest.starts_with(|c: char| c.is_numeric()))
        };
        names.iter().any(is_like) && names.iter().all(|name| name.is_empty() || is_like(name))
    };
    let corner = simplified(matrix.corner);
    let in_rows = all_like(&matrix.names, 'p') || all_like(&matrix.header, 't') || corner.starts_with("place");
    let in_columns = all_like(&matrix.names, 't') || all_like(&matrix.header, 'p') || corner.starts_with("transition");
    (in_rows != in_columns).then_some(if in_rows { PlacesInRows } else { PlacesInColumns })
}

/// A vector's names, if it has one for each entry, and its entries.
pub fn entries<'a>(vector: &Table<'a>) -> (Vec<&'a str>, Vec<&'a str>) {
    if vector.rows.len() > 1 || vector.width() == 1 && !vector.names.is_empty() {
        (vector.names.clone(), vector.rows.iter().map(|row| row[0]).collect())
    } else {
        (vector.header.clone(), vector.rows[0].clone())
    }
}

/// Whether a vector is one of `count` places. Empty cells at its end may be zeros or only padding.
pub fn fits(entries: &[&str], count: usize) -> bool {
    (filled(entries)..=entries.len()).contains(&count)
}

pub fn orientation<'a>(matrix: &Table<'a>, marking: &Table<'a>, known: Option<Orientation>) -> Parsed<'a, Orientation> {
    if let Some(orientation) = known {
        return Ok(orientation);
    }
    let (names, entries) = entries(marking);
    let (rows, columns) = (matrix.rows.len(), matrix.rows[0].len());
    let suits = |side: &[&str], count: usize| match side.is_empty() || names.is_empty() {
        true => {
            fits(&entries, count)
                && (count == filled(&entries) || count == entries.len() || rows.max(columns) < entries.len())
        }
        false => {
            let side: FxHashSet<&str> = side.iter().copied().collect();
            names.iter().all(|name| side.contains(name))
        }
    };
    match (by_names(matrix), suits(&matrix.names, rows), suits(&matrix.header, columns)) {
        (Some(orientation), ..) => Ok(orientation),
        (None, true, true) => Err(ambiguous(matrix.at())),
        (None, true, false) => Ok(PlacesInRows),
        (None, false, true) => Ok(PlacesInColumns),
        (None, false, false) => {
            let message = format!(
                "the marking, with {} entries, fits neither the matrix's {rows} rows nor its {columns} columns",
                filled(&entries)
            );
            Err(Fault::malformed(marking.at(), message))
        }
    }
}
