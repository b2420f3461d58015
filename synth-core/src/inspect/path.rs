//! Shortest firing sequences from M0.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::budget::{Budget, Interrupted, Stage};
use crate::explore::{Analysis, StateId, Zone};
use crate::net::TransitionId;

/// A firing, and the marking after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    pub transition: TransitionId,
    pub state: StateId,
    pub zone: Zone,
}

/// A firing sequence from M0.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Path {
    pub steps: Vec<Step>,
    /// The index of the first step that leaves the live zone.
    pub border: Option<usize>,
    /// Where it ends.
    pub end: super::Row,
}

/// A shortest path to `goal`. To a legal marking or an FBM, it is the shortest that fires only at legal markings.
pub fn path_to(analysis: &Analysis, goal: StateId, budget: &mut Budget) -> Result<Path, Interrupted> {
    let firings = match analysis.zone(goal) {
        Zone::Doomed => analysis.shortest_path(goal, budget)?,
        Zone::Legal | Zone::Fbm => within_live_zone(analysis, goal, budget)?,
    };
    Ok(describe(analysis, firings, goal))
}

/// A shortest path to a dead marking or, if none is dead, to an illegal one. `None` if there is neither.
pub fn path_to_deadlock(analysis: &Analysis, budget: &mut Budget) -> Result<Option<Path>, Interrupted> {
    let illegal = || analysis.states().find(|&state| analysis.zone(state) != Zone::Legal);
    let Some(goal) = analysis.dead_states().first().copied().or_else(illegal) else { return Ok(None) };
    Ok(Some(describe(analysis, analysis.shortest_path(goal, budget)?, goal)))
}

fn describe(analysis: &Analysis, firings: Vec<(TransitionId, StateId)>, goal: StateId) -> Path {
    let steps: Vec<Step> =
        firings.into_iter().map(|(transition, state)| Step { transition, state, zone: analysis.zone(state) }).collect();
    let starts_legal = analysis.zone(StateId::INITIAL) == Zone::Legal;
    let border = steps.iter().position(|step| starts_legal && step.zone != Zone::Legal);
    Path { steps, border, end: super::row(analysis, goal) }
}

/// A* backwards from `goal` through legal markings. A marking's depth never overstates the way that is left, and is
/// usually exact, so the search goes straight to M0.
fn within_live_zone(
    analysis: &Analysis,
    goal: StateId,
    budget: &mut Budget,
) -> Result<Vec<(TransitionId, StateId)>, Interrupted> {
    let mut toward_goal = FxHashMap::default();
    let mut queue = BinaryHeap::from([Reverse((analysis.depth(goal), goal, None))]);
    while let Some(Reverse((length, state, onward))) = queue.pop() {
        let Entry::Vacant(entry) = toward_goal.entry(state) else { continue };
        entry.insert(onward);
        if state == StateId::INITIAL {
            break;
        }
        let behind = length - analysis.depth(state) + 1;
        for (transition, earlier) in analysis.predecessors(state) {
            if analysis.zone(earlier) == Zone::Legal && !toward_goal.contains_key(&earlier) {
                queue.push(Reverse((behind + analysis.depth(earlier), earlier, Some((transition, state)))));
            }
        }
        budget.spend(200 + analysis.summary().transitions, Stage::Inspect, toward_goal.len(), None)?;
    }
    Ok(std::iter::successors(toward_goal[&StateId::INITIAL], |(_, state)| toward_goal[state]).collect())
}
