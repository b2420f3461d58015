//! Shortest firing sequences from M0.

use std::collections::VecDeque;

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
    let mut firings = analysis.shortest_path(goal, budget)?;
    let strays = firings.iter().any(|&(_, state)| state != goal && analysis.zone(state) != Zone::Legal);
    if strays && analysis.zone(goal) != Zone::Doomed {
        firings = within_live_zone(analysis, goal, budget)?;
    }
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

/// Searches backwards from `goal`, which is legal or an FBM, through legal markings.
fn within_live_zone(
    analysis: &Analysis,
    goal: StateId,
    budget: &mut Budget,
) -> Result<Vec<(TransitionId, StateId)>, Interrupted> {
    let mut toward_goal: Vec<StateId> = analysis.states().collect();
    let mut queue = VecDeque::from([goal]);
    while let Some(state) = queue.pop_front().filter(|&state| state != StateId::INITIAL) {
        for (_, earlier) in analysis.predecessors(state) {
            if toward_goal[earlier.index()] == earlier && earlier != goal && analysis.zone(earlier) == Zone::Legal {
                toward_goal[earlier.index()] = state;
                queue.push_back(earlier);
            }
        }
        budget.spend(100 + analysis.summary().transitions, Stage::Inspect, 0, None)?;
    }
    let step = |state: StateId| {
        let next = toward_goal[state.index()];
        analysis.successors(state).into_iter().find(|edge| state != goal && edge.1 == next)
    };
    Ok(std::iter::successors(step(StateId::INITIAL), |&(_, state)| step(state)).collect())
}
