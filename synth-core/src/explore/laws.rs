//! Conservation laws: a basis of the P-invariants, and the bounds that follow from it.

use crate::budget::{Budget, Interrupted, Stage};
use crate::net::{Net, Role};
use crate::structure::sparse::{Sparse, combine, incidence};

/// Elimination stops after this many entries. A law that is missed only makes keys longer.
const MAX_WORK: usize = 20_000_000;

/// `weights·M = total` at every reachable marking.
pub(super) struct Law {
    /// The one place of this law that is in no other. Its weight is positive.
    pub place: usize,
    pub weights: Sparse,
    pub total: i128,
}

/// Gaussian elimination on the incidence matrix. Operation places come first, so the laws determine the others.
pub(super) fn laws(net: &Net, budget: &mut Budget) -> Result<Vec<Law>, Interrupted> {
    let columns = net.transitions.len();
    let mut rows: Vec<Option<Sparse>> = incidence(net).into_iter().map(Some).collect();
    let (monitors, plant): (Vec<_>, Vec<_>) =
        net.place_ids().partition(|&place| net[place].role == Some(Role::Monitor));
    let mut pivots: Vec<Option<Sparse>> = vec![None; columns];
    let (mut laws, mut work) = (Vec::new(), 0);
    for place in net.operation_places().into_iter().chain(plant).chain(monitors).map(|place| place.0) {
        let Some(mut row) = rows[place].take() else { continue };
        row.push((columns + place, 1));
        while work < MAX_WORK {
            let (column, value) = row[0];
            if column >= columns {
                laws.push(Law::new(net, place, &row, columns));
                break;
            }
            let Some(pivot) = &pivots[column] else {
                pivots[column] = Some(row);
                break;
            };
            // A positive factor on `row` keeps its own place's weight positive.
            let lead = pivot[0].1;
            let Some(reduced) = combine(lead.abs(), &row, -value * lead.signum(), pivot) else { break };
            row = reduced;
            work += row.len();
            budget.spend(row.len(), Stage::Explore, 0, None)?;
        }
    }
    Ok(laws)
}

impl Law {
    fn new(net: &Net, place: usize, row: &Sparse, offset: usize) -> Self {
        let weights: Sparse = row.iter().map(|&(index, weight)| (index - offset, weight)).collect();
        let total = weights.iter().map(|&(place, weight)| i128::from(weight) * i128::from(net.places[place].tokens));
        Self { place, total: total.sum(), weights }
    }
}

/// For each place, a number of tokens that it provably never exceeds.
pub(super) fn bounds(net: &Net, laws: &[Law]) -> Vec<Option<u32>> {
    let mut bounds: Vec<Option<u32>> = (net.places.iter().zip(incidence(net)))
        .map(|(place, row)| match row.iter().any(|&(_, change)| change > 0) {
            true => place.capacity.map(|capacity| capacity.max(place.tokens)),
            false => Some(place.tokens),
        })
        .collect();
    // The second round serves laws with weights of both signs, whose one side is bounded by the first.
    for law in laws.iter().chain(laws) {
        for sign in [1, -1] {
            let terms = || law.weights.iter().map(|&(place, weight)| (place, sign * i128::from(weight)));
            let other_side: Option<i128> = terms()
                .filter(|term| term.1 < 0)
                .map(|(place, weight)| Some(-weight * i128::from(bounds[place]?)))
                .sum();
            let Some(other_side) = other_side else { continue };
            for (place, weight) in terms().filter(|term| term.1 > 0) {
                let bound = u32::try_from((sign * law.total + other_side) / weight).ok();
                bounds[place] = bounds[place].into_iter().chain(bound).min();
            }
        }
    }
    bounds
}
