//! What each of several constraints forbids.

use serde::{Deserialize, Serialize};

use crate::budget::{Budget, Interrupted};
use crate::explore::Analysis;
use crate::net::Constraint;

/// The markings that break one constraint.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tally {
    /// Of the full set of FBMs.
    pub fbms: usize,
    /// Those of them that break none of the other constraints.
    pub only: usize,
    /// Legal markings. Those that it merely cuts off are not counted.
    pub legal: usize,
    /// Indices into [`Analysis::covered_fbms`].
    pub covered: Vec<usize>,
}

/// A tally for each of `constraints`.
pub fn tally(analysis: &Analysis, constraints: &[Constraint], budget: &mut Budget) -> Result<Vec<Tally>, Interrupted> {
    let mut tallies = vec![Tally::default(); constraints.len()];
    let mut position = 0;
    analysis.check(&mut analysis.covered_fbms().iter().copied(), constraints, budget, &mut |_, broken| {
        tallies.iter_mut().zip(broken).for_each(|(tally, broken)| tally.covered.extend(broken.then_some(position)));
        position += 1;
    })?;
    analysis.check(&mut analysis.fbm_states(), constraints, budget, &mut |_, broken| {
        let alone = broken.iter().filter(|&&broken| broken).count() == 1;
        for (tally, &broken) in tallies.iter_mut().zip(broken) {
            tally.fbms += usize::from(broken);
            tally.only += usize::from(broken & alone);
        }
    })?;
    // With positive weights on operation places only, the covering markings speak for all legal ones.
    let is_monotone = |constraint: &Constraint| {
        constraint
            .weights
            .iter()
            .all(|(place, weight)| *weight > 0 && analysis.operation_places().binary_search(place).is_ok())
    };
    let mut suspect: Vec<bool> = constraints.iter().map(|constraint| !is_monotone(constraint)).collect();
    analysis.check(&mut analysis.covering_legal().iter().copied(), constraints, budget, &mut |_, broken| {
        suspect.iter_mut().zip(broken).for_each(|(suspect, broken)| *suspect |= broken);
    })?;
    let (mut counts, suspects): (Vec<&mut usize>, Vec<Constraint>) = (tallies.iter_mut().zip(constraints).zip(suspect))
        .filter_map(|((tally, constraint), suspect)| suspect.then(|| (&mut tally.legal, constraint.clone())))
        .unzip();
    if !suspects.is_empty() {
        analysis.check(&mut analysis.legal_states(), &suspects, budget, &mut |_, broken| {
            counts.iter_mut().zip(broken).for_each(|(count, &broken)| **count += usize::from(broken));
        })?;
    }
    Ok(tallies)
}
