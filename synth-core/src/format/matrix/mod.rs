//! An incidence matrix, or pre and post matrices, with an initial marking: from CSV, a spreadsheet or MATLAB.

mod cells;
mod columns;
mod marking;
mod script;
mod sheet;
mod table;

use rustc_hash::{FxHashMap, FxHashSet};
use script::Script;
use table::{Kind, Table, filled, is_number};

use super::draft::Draft;
use super::error::{Fault, Parsed, quoted};
use super::{Orientation, number};
use crate::net::{Arc, ArcKind, Place, PlaceId, Transition, TransitionId};

const MAX_TABLES: usize = 16;

/// Whether two lines are mostly numbers, or brackets hold some.
pub fn looks_like(text: &str) -> bool {
    let is_numeric = |line: &&str| {
        let is_separator = |c| cells::is_separator(c) || matches!(c, '$' | '\\');
        let words = || line.split(is_separator).filter(|word| !word.is_empty()).take(100);
        let numbers = words().filter(|word| is_number(word)).count();
        numbers > 0 && numbers * 2 + 1 >= words().count()
    };
    text.lines().filter(is_numeric).nth(1).is_some() || script::looks_like(text)
}

fn check_count<'a>(tables: &[Table<'a>]) -> Parsed<'a, ()> {
    tables.get(MAX_TABLES).map_or(Ok(()), |table| Err(Fault::too_large(table.at(), MAX_TABLES, "tables")))
}

pub fn read(text: &str, answer: Option<Orientation>) -> Parsed<'_, Draft> {
    let mut draft = Draft::default();
    let Script { mut tables, places, transitions } = if script::looks_like(text) {
        script::read(text)?
    } else {
        let mut rows = cells::split(text, &mut draft.warnings)?;
        rows = columns::unwrap(rows)?;
        columns::tidy(&mut rows, &mut draft.warnings);
        Script { tables: sheet::tables(rows, &mut draft.warnings)?, ..Script::default() }
    };
    let mut shown = marking::take_labelled_columns(&mut tables)?;
    if tables.iter().all(|table| table.kind != Some(Kind::Marking)) {
        shown = marking::take_unlabelled(&mut tables, answer, &mut draft.warnings)?.or(shown);
    }
    let (vectors, mut matrices): (Vec<_>, Vec<_>) =
        tables.into_iter().partition(|table| table.kind.is_some_and(Kind::is_vector));
    let end = &text[text.trim_end().len()..];
    sort_matrices(&mut matrices, end)?;
    let missing = "the initial marking is missing; add a row, a column or a vector named M0";
    let marking =
        vectors.iter().find(|table| table.kind == Some(Kind::Marking)).ok_or(Fault::malformed(end, missing))?;
    if shown.is_some() && answer.is_some() && shown != answer {
        return Err(Fault::malformed(
            marking.at(),
            "the marking is a column of the matrix, so the places are in its rows",
        ));
    }
    if marking::orientation(&matrices[0], marking, shown.or(answer))? == Orientation::PlacesInColumns {
        matrices.iter_mut().for_each(Table::transpose);
    }

    let (rows, columns) = (matrices[0].rows.len(), matrices[0].rows[0].len());
    let mut places = agreed_names(matrices.iter().map(|matrix| &matrix.names).chain([&places]).collect(), rows)?;
    let transitions =
        agreed_names(matrices.iter().map(|matrix| &matrix.header).chain([&transitions]).collect(), columns)?;
    if places.is_empty() {
        places = agreed_names(vec![&marking::entries(marking).0], rows)?;
    }
    let name = |names: &[&str], index: usize| names.get(index).map_or(String::new(), |name| spelled(name));
    for (index, row) in matrices[0].rows.iter().enumerate() {
        draft.place(row[0], Place { name: name(&places, index), ..Place::new(format!("p{}", index + 1), 0) })?;
    }
    for (index, at) in matrices[0].rows[0].iter().enumerate() {
        draft.transition(
            at,
            Transition { name: name(&transitions, index), ..Transition::new(format!("t{}", index + 1)) },
        )?;
    }
    set_vectors(&mut draft, &vectors, &places)?;
    add_arcs(&mut draft, &matrices)?;
    Ok(draft)
}

/// The name in a cell, where CSV doubles a quote and LaTeX writes `p10` as `$p_{10}$`.
fn spelled(cell: &str) -> String {
    match cell.strip_prefix('$').and_then(|rest| rest.strip_suffix('$')) {
        Some(formula) if !formula.contains('\\') => formula.chars().filter(|&c| !"_{}".contains(c)).collect(),
        _ => cell.replace("\"\"", "\""),
    }
}

/// Gives each matrix its kind, and checks that together they describe one net.
fn sort_matrices<'a>(matrices: &mut [Table<'a>], end: &'a str) -> Parsed<'a, ()> {
    matrices.iter_mut().try_for_each(Table::square_off)?;
    let has = |matrices: &[Table], kind| matrices.iter().any(|matrix| matrix.kind == Some(kind));
    let takes = |matrix: &Table| {
        matrix.rows.iter().flatten().any(|cell| number::decimal(cell).is_some_and(|entry| entry < 0.0))
    };
    let shape = |matrix: &Table| (matrix.rows.len(), matrix.rows[0].len());
    for index in 0..matrices.len() {
        let matrix = &matrices[index];
        let kind = match matrix.kind.unwrap_or(Kind::Incidence) {
            // `I` beside `O` is the input matrix.
            Kind::Incidence if has(matrices, Kind::Post) && !has(matrices, Kind::Pre) && !takes(matrix) => Kind::Pre,
            kind => kind,
        };
        let problem = if has(&matrices[..index], kind) {
            "this is a second matrix of its kind; keep one incidence matrix, or title two Pre and Post".into()
        } else if shape(matrix) != shape(&matrices[0]) {
            let ((rows, columns), (first_rows, first_columns)) = (shape(matrix), shape(&matrices[0]));
            format!("this matrix is {rows} by {columns}, but the first is {first_rows} by {first_columns}")
        } else if kind == Kind::Incidence && !takes(matrix) && !has(matrices, Kind::Pre) {
            matrix.rows.iter().flatten().try_for_each(|cell| entry(cell, Kind::Incidence).map(drop))?;
            "this matrix has no negative entry, so it is no incidence matrix; title two matrices Pre and Post".into()
        } else {
            matrices[index].kind = Some(kind);
            continue;
        };
        return Err(Fault::malformed(matrix.at(), problem));
    }
    match (has(matrices, Kind::Pre), has(matrices, Kind::Post)) {
        (true, false) => Err(Fault::malformed(end, "there is a Pre matrix, but no Post matrix")),
        (false, true) => Err(Fault::malformed(end, "there is a Post matrix, but no Pre matrix")),
        (false, false) if !has(matrices, Kind::Incidence) => {
            Err(Fault::malformed(end, "the incidence matrix is missing"))
        }
        _ => Ok(()),
    }
}

/// The names of one side, which all the lists that give any must agree on.
fn agreed_names<'a>(mut lists: Vec<&Vec<&'a str>>, count: usize) -> Parsed<'a, Vec<&'a str>> {
    lists.retain(|list| !list.is_empty());
    let Some(&first) = lists.first() else { return Ok(Vec::new()) };
    for list in lists {
        if list.len() != count {
            return Err(Fault::malformed(list[0], format!("there are {} names here for {count} nodes", list.len())));
        }
        if let Some((name, other)) = list.iter().zip(first).find(|(name, other)| name != other) {
            return Err(Fault::malformed(
                name,
                format!("the first matrix has {} where this has {}", quoted(other), quoted(name)),
            ));
        }
    }
    let mut seen = FxHashSet::default();
    match first.iter().find(|name| !name.is_empty() && !seen.insert(**name)) {
        Some(name) => Err(Fault::malformed(name, format!("the name {} is repeated", quoted(name)))),
        None => Ok(first.clone()),
    }
}

fn entry(cell: &str, kind: Kind) -> Parsed<'_, i64> {
    match kind {
        _ if cell.is_empty() => Ok(0),
        Kind::Incidence => number::integer(cell, "the entry", cell),
        Kind::Marking => number::count(cell, "the marking", cell).map(i64::from),
        Kind::Capacity if matches!(cell, "Inf" | "inf" | "oo" | "∞") => Ok(0),
        Kind::Capacity => number::count(cell, "the capacity", cell).map(i64::from),
        _ => number::count(cell, "the weight", cell).map(i64::from),
    }
}

/// Sets tokens, then capacities. A vector with names goes by them; any other by position.
fn set_vectors<'a>(draft: &mut Draft, vectors: &[Table<'a>], places: &[&'a str]) -> Parsed<'a, ()> {
    let count = draft.net.places.len();
    let index: FxHashMap<&str, PlaceId> = places.iter().copied().zip(draft.net.place_ids()).collect();
    for kind in [Kind::Marking, Kind::Capacity] {
        let mut first = None;
        for vector in vectors.iter().filter(|vector| vector.kind == Some(kind)) {
            let (names, cells) = marking::entries(vector);
            let by_position = names.is_empty() || places.is_empty() || names == places;
            if by_position && !marking::fits(&cells, count) {
                let message = format!("there are {} entries here, but the matrix has {count} places", filled(&cells));
                return Err(Fault::malformed(vector.at(), message));
            }
            let mut values = vec![0; count];
            for (position, cell) in cells[..filled(&cells)].iter().enumerate() {
                let name = names.get(position).unwrap_or(cell);
                let missing = || Fault::malformed(name, format!("the matrix has no place named {}", quoted(name)));
                let place = if by_position { position } else { index.get(name).ok_or_else(missing)?.0 };
                values[place] = entry(cell, kind)? as u32;
                if kind == Kind::Marking {
                    draft.net.places[place].tokens = values[place];
                } else if values[place] > 0 {
                    draft.limit(cell, PlaceId(place), values[place])?;
                }
            }
            if first.replace(values.clone()).is_some_and(|first| first != values) {
                return Err(Fault::malformed(vector.at(), "this vector contradicts an earlier one of its kind"));
            }
        }
    }
    Ok(())
}

fn add_arcs<'a>(draft: &mut Draft, matrices: &[Table<'a>]) -> Parsed<'a, ()> {
    let of_kind = |kind| matrices.iter().find(|matrix| matrix.kind == Some(kind));
    let [incidence, pre, post, inhibitor] = [Kind::Incidence, Kind::Pre, Kind::Post, Kind::Inhibitor].map(of_kind);
    for (row, cells) in matrices[0].rows.iter().enumerate() {
        for (column, at) in cells.iter().enumerate() {
            let value =
                |matrix: Option<&Table<'a>>, kind| matrix.map_or(Ok(0), |matrix| entry(matrix.rows[row][column], kind));
            let change = value(incidence, Kind::Incidence)?;
            let (takes, gives) = match pre {
                Some(_) => (value(pre, Kind::Pre)?, value(post, Kind::Post)?),
                None => (-change, change),
            };
            if let Some(incidence) = incidence.filter(|_| pre.is_some() && change != gives - takes) {
                return Err(Fault::malformed(incidence.rows[row][column], "this entry is not Post minus Pre"));
            }
            let arcs = [
                (ArcKind::Input, takes),
                (ArcKind::Output, gives),
                (ArcKind::Inhibitor, value(inhibitor, Kind::Inhibitor)?),
            ];
            for (kind, weight) in arcs.into_iter().filter(|&(_, weight)| weight > 0) {
                draft.arc(at, Arc::new(PlaceId(row), TransitionId(column), kind, weight as u32))?;
            }
        }
    }
    Ok(())
}
