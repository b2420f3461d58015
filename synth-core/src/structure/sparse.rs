//! Sparse integer vectors, and the incidence matrix made of them.

use std::collections::BTreeMap;

use num_integer::Integer;

use crate::net::Net;

/// The entries that are not zero, by rising index.
pub(crate) type Sparse = Vec<(usize, i64)>;

/// For each place, what each transition adds to it.
pub(crate) fn incidence(net: &Net) -> Vec<Sparse> {
    let mut rows = vec![BTreeMap::<usize, i64>::new(); net.places.len()];
    for arc in &net.arcs {
        *rows[arc.place.0].entry(arc.transition.0).or_default() += arc.effect();
    }
    rows.into_iter().map(|row| row.into_iter().filter(|&(_, change)| change != 0).collect()).collect()
}

/// `a·x + b·y` over the greatest common divisor of its entries; `None` if an entry would be too large.
pub(crate) fn combine(a: i64, x: &[(usize, i64)], b: i64, y: &[(usize, i64)]) -> Option<Sparse> {
    let mut sum = Vec::with_capacity(x.len() + y.len());
    let (mut x, mut y) = (x.iter().peekable(), y.iter().peekable());
    let mut divisor = 0;
    while let Some(index) = x.peek().into_iter().chain(y.peek()).map(|entry| entry.0).min() {
        let [left, right] =
            [&mut x, &mut y].map(|side| side.next_if(|entry| entry.0 == index).map_or(0, |entry| entry.1));
        let value = a.checked_mul(left)?.checked_add(b.checked_mul(right)?).filter(|&value| value != i64::MIN)?;
        if value != 0 {
            if divisor != 1 {
                divisor = value.gcd(&divisor);
            }
            sum.push((index, value));
        }
    }
    if divisor > 1 {
        sum.iter_mut().for_each(|entry| entry.1 /= divisor);
    }
    Some(sum)
}

/// The columns of `rows`.
pub(crate) fn transposed(rows: &[Sparse], columns: usize) -> Vec<Sparse> {
    let mut result = vec![Sparse::new(); columns];
    for (index, row) in rows.iter().enumerate() {
        row.iter().for_each(|&(column, value)| result[column].push((index, value)));
    }
    result
}

/// An entry grew beyond 63 bits.
pub(crate) struct TooLarge;

/// Gaussian elimination, a row at a time. After its columns, each row records which rows it was combined from.
pub(crate) struct Echelon {
    pivots: Vec<Option<Sparse>>,
    /// The entries computed so far.
    pub work: usize,
}

impl Echelon {
    pub fn new(columns: usize) -> Self {
        Self { pivots: vec![None; columns], work: 0 }
    }

    /// If `row` depends on the earlier rows: weights by label under which they sum to zero, its own being positive.
    pub fn add(&mut self, label: usize, mut row: Sparse) -> Result<Option<Sparse>, TooLarge> {
        let columns = self.pivots.len();
        row.push((columns + label, 1));
        loop {
            self.work += row.len();
            let (column, value) = row[0];
            match self.pivots.get_mut(column) {
                None => return Ok(Some(row.into_iter().map(|(index, weight)| (index - columns, weight)).collect())),
                Some(Some(pivot)) => {
                    let lead = pivot[0].1;
                    row = combine(lead.abs(), &row, -value * lead.signum(), pivot).ok_or(TooLarge)?;
                }
                Some(free) => {
                    *free = Some(row);
                    return Ok(None);
                }
            }
        }
    }
}
