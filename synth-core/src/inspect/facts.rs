//! What there is to say about one marking, and about one place or siphon over all markings.

use serde::{Deserialize, Serialize};

use crate::budget::{Budget, Interrupted, Stage};
use crate::explore::{Analysis, StateId, Zone};
use crate::net::{PlaceId, TransitionId};
use crate::structure::Siphon;

/// A reachable marking, as a table or a graph shows it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Row {
    pub state: StateId,
    pub marking: Vec<u32>,
    pub zone: Zone,
    pub dead: bool,
    /// The fewest firings from M0.
    pub depth: usize,
    /// For an FBM, the covered FBM that stands for it, as an index into [`Analysis::covered_fbms`].
    pub covered_by: Option<usize>,
}

/// An enabled transition and where it leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Exit {
    pub transition: TransitionId,
    pub state: StateId,
    pub zone: Zone,
    pub dead: bool,
}

/// What the token game shows at a marking.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Facts {
    pub row: Row,
    pub exits: Vec<Exit>,
}

/// Describes `state`.
pub fn row(analysis: &Analysis, state: StateId) -> Row {
    let (marking, zone) = (analysis.marking(state), analysis.zone(state));
    let is_below = |&fbm: &StateId| {
        analysis.operation_places().iter().all(|&place| analysis.tokens(fbm, place) <= marking[place.0])
    };
    let covered_by = if zone == Zone::Fbm { analysis.covered_fbms().iter().position(is_below) } else { None };
    Row { state, marking, zone, dead: analysis.is_dead(state), depth: analysis.depth(state), covered_by }
}

/// `None` if `marking` is not reachable.
pub fn facts(analysis: &Analysis, marking: &[u32]) -> Option<Facts> {
    let state = analysis.find(marking)?;
    let exit =
        |(transition, state)| Exit { transition, state, zone: analysis.zone(state), dead: analysis.is_dead(state) };
    Some(Facts { row: row(analysis, state), exits: analysis.successors(state).into_iter().map(exit).collect() })
}

/// The most tokens that each place ever holds.
pub fn bounds(analysis: &Analysis, budget: &mut Budget) -> Result<Vec<u32>, Interrupted> {
    let mut bounds = vec![0; analysis.summary().places];
    let mut open: Vec<(PlaceId, u32)> = (0..bounds.len()).map(|p| (PlaceId(p), analysis.ceiling(PlaceId(p)))).collect();
    for state in analysis.states() {
        // Most places soon reach the bound that the invariants give, and need no more looks.
        open.retain(|&(place, ceiling)| {
            bounds[place.0] = analysis.tokens(state, place).max(bounds[place.0]);
            bounds[place.0] < ceiling
        });
        if open.is_empty() {
            break;
        }
        budget.spend(open.len(), Stage::Inspect, state.index(), Some(analysis.summary().reachable))?;
    }
    Ok(bounds)
}

/// For each siphon, the nearest dead marking that leaves it without a token.
pub fn emptied_siphons(
    analysis: &Analysis,
    siphons: &[Siphon],
    budget: &mut Budget,
) -> Result<Vec<Option<StateId>>, Interrupted> {
    let (mut witnesses, mut marking) = (vec![None; siphons.len()], Vec::new());
    for (done, &state) in analysis.dead_states().iter().enumerate() {
        analysis.marking_into(state, &mut marking);
        for (witness, siphon) in witnesses.iter_mut().zip(siphons) {
            if witness.is_none() && siphon.places.iter().all(|place| marking[place.0] == 0) {
                *witness = Some(state);
            }
        }
        budget.spend(marking.len() + siphons.len(), Stage::Inspect, done, Some(analysis.summary().dead))?;
    }
    Ok(witnesses)
}
