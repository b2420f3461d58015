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
