//! The independent check: the controlled net is explored afresh, from the monitors' tokens and arcs alone.

use serde::{Deserialize, Serialize};

use super::error::{ExploreError, Halt};
use super::memory::{empty_set, full_set};
use super::moves::{Batch, Moves};
use super::rule::{Rule, Touch, rules};
use super::search::Search;
use super::space::Space;
use super::store::MISSING;
use super::{Analysis, StateId};
use crate::budget::{Budget, Stage};
use crate::net::{Monitor, Net, TransitionId};

/// How the plant behaves under some monitors.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Verification {
    /// The markings of the controlled net.
    pub reachable: usize,
    /// Those at which nothing is enabled.
    pub dead: usize,
    /// The plant's legal markings that are no longer reached.
    pub lost: usize,
    /// The first [`Verification::LISTED`] of them.
    pub lost_states: Vec<StateId>,
    /// The plant's illegal markings that are still reached.
    pub illegal: usize,
    /// Whether every marking can return to M0.
    pub reversible: bool,
    /// The transitions that never fire.
    pub dead_transitions: Vec<TransitionId>,
    /// Whether every transition can always fire again.
    pub live: bool,
    /// Each monitor (by index) that somewhere disables an uncontrollable transition which the plant enables.
    pub blocked_uncontrollable: Vec<(usize, TransitionId)>,
}

impl Verification {
    /// How many lost markings are listed at most.
    pub const LISTED: usize = 10_000;

    /// Whether the monitors keep the plant reversible and among legal markings, by disabling only what they may.
    pub fn is_safe(&self) -> bool {
        self.illegal == 0 && self.reversible && self.blocked_uncontrollable.is_empty()
    }

    /// Whether they are safe and keep every legal marking.
    pub fn is_maximally_permissive(&self) -> bool {
        self.is_safe() && self.lost == 0
    }
}

/// Explores `net` with `monitors` added, and compares it with `analysis`, which must be that of `net`.
pub fn verify(
    net: &Net,
    analysis: &Analysis,
    monitors: &[Monitor],
    budget: &mut Budget,
) -> Result<Verification, ExploreError> {
    let controlled = net.with_monitors(monitors);
    let rules = rules(&controlled);
    let (expected, max_bytes) =
        (analysis.summary().reachable + (1 << 12), budget.max_bytes.saturating_sub(analysis.space().store.bytes()));
    let space = Search { net: &controlled, rules: &rules, stage: Stage::Verify, expected, max_bytes }.run(budget)?;
    compare(net, analysis, &rules, &space, budget).map_err(|halt| halt.explain(space.explored(), budget))
}

fn compare(
    net: &Net,
    analysis: &Analysis,
    rules: &[Rule],
    space: &Space,
    budget: &mut Budget,
) -> Result<Verification, Halt> {
    let (stage, plant, legal) = (Stage::Verify, analysis.space(), &analysis.zones().legal);
    let mut reached = empty_set(plant.len())?;
    space.translate(&plant.packing, stage, budget, &mut |batch| {
        plant.store.find_all(&batch.keys, &mut batch.targets);
        for &state in &batch.targets {
            assert!(state != MISSING, "the analysis is of another net: monitors only take firings away");
            reached.insert(state as usize);
        }
    })?;
    let everything = full_set(space.len())?;
    let returning = space.returning(stage, budget)?;
    Ok(Verification {
        reachable: space.len(),
        dead: space.dead.len(),
        lost: legal.difference_count(&reached),
        lost_states: legal.difference(&reached).take(Verification::LISTED).map(|index| StateId(index as u32)).collect(),
        illegal: reached.difference_count(legal),
        reversible: returning.is_full(),
        dead_transitions: space.unused(&space.forward, rules.len(), &everything, stage, budget)?,
        live: space.is_live(rules.len(), &returning, stage, budget)?,
        blocked_uncontrollable: blocked_uncontrollable(net, rules, space, budget)?,
    })
}

fn blocked_uncontrollable(
    net: &Net,
    rules: &[Rule],
    space: &Space,
    budget: &mut Budget,
) -> Result<Vec<(usize, TransitionId)>, Halt> {
    // For each arc from a monitor, a rule that is enabled where the plant is ready and the monitor is short of tokens.
    let (mut suspects, mut probes) = (Vec::new(), Vec::new());
    for transition in net.transition_ids().filter(|&transition| !net[transition].controllable) {
        let (plant, monitors): (Rule, Rule) =
            rules[transition.0].iter().partition(|touch| touch.place < net.places.len());
        for touch in monitors.into_iter().filter(|touch| touch.min > 0) {
            suspects.push((touch.place - net.places.len(), transition));
            probes.push([&plant[..], &[Touch { min: 0, max: touch.min - 1, ..touch }]].concat());
        }
    }
    let moves = Moves::new(&space.packing, &probes)?;
    let mut blocks = vec![false; probes.len()];
    let (mut states, mut batch) = (space.states(), Batch::default());
    while blocks.contains(&false) && batch.refill(&mut states, moves.batch_size()) {
        moves.test(&space.store, &mut batch);
        blocks.iter_mut().enumerate().for_each(|(probe, blocks)| *blocks |= batch.enabling(probe).next().is_some());
        budget.spend(moves.work(&batch), Stage::Verify, batch.states[0].index(), Some(space.len()))?;
    }
    Ok(suspects.into_iter().zip(blocks).filter_map(|(suspect, blocks)| blocks.then_some(suspect)).collect())
}
