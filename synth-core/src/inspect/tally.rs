//! What each of several constraints forbids.

use serde::{Deserialize, Serialize};

use crate::budget::{Budget, Interrupted, Stage};
use crate::explore::{Analysis, StateId};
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
    let mut scan =
        |states: &mut dyn Iterator<Item = StateId>, among: &[usize], count: &mut dyn FnMut(usize, &[usize])| {
            let work =
                analysis.summary().places + among.iter().map(|&index| constraints[index].weights.len()).sum::<usize>();
            let (mut marking, mut broken) = (Vec::new(), Vec::new());
            for (position, state) in states.take_while(|_| !among.is_empty()).enumerate() {
                analysis.marking_into(state, &mut marking);
                broken.clear();
                broken.extend(among.iter().filter(|&&index| constraints[index].forbids(&marking)));
                count(position, &broken);
                budget.spend(work, Stage::Inspect, state.index(), Some(analysis.summary().reachable))?;
            }
            Ok(())
        };
    let all: Vec<usize> = (0..constraints.len()).collect();
    scan(&mut analysis.covered_fbms().iter().copied(), &all, &mut |position, broken| {
        broken.iter().for_each(|&index| tallies[index].covered.push(position));
    })?;
    scan(&mut analysis.fbm_states(), &all, &mut |_, broken| {
        for &index in broken {
            tallies[index].fbms += 1;
            tallies[index].only += usize::from(broken.len() == 1);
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
    scan(&mut analysis.covering_legal().iter().copied(), &all, &mut |_, broken| {
        broken.iter().for_each(|&index| suspect[index] = true)
    })?;
    let suspects: Vec<usize> = all.into_iter().filter(|&index| suspect[index]).collect();
    scan(&mut analysis.legal_states(), &suspects, &mut |_, broken| {
        broken.iter().for_each(|&index| tallies[index].legal += 1)
    })?;
    Ok(tallies)
}
