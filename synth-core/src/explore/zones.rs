//! The live zone, the FBMs and liveness.

use std::fmt;

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};

use super::covering::Covering;
use super::error::Halt;
use super::memory::{complement, copy, full_set, listed, reserve};
use super::moves::{Batch, Moves};
use super::space::Space;
use super::{StateId, states_in};
use crate::budget::{Budget, Stage};
use crate::net::TransitionId;

/// Where a reachable marking lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Zone {
    /// In the live zone.
    Legal,
    /// Illegal, and one firing away from a legal marking.
    Fbm,
    /// Illegal, and reached only by way of an FBM.
    Doomed,
}

/// Why no supervisor can keep even M0.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum StartLost {
    /// M0 breaks the net's constraint of this index.
    Constraint { index: usize, text: String },
    /// This uncontrollable transition leads from M0 out of the live zone.
    Uncontrollable { transition: TransitionId, name: String },
    /// The caller of [`Analysis::legal_within`](super::Analysis::legal_within) left M0 out.
    Excluded,
}

impl fmt::Display for StartLost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the initial marking cannot be kept: ")?;
        match self {
            Self::Constraint { text, .. } => write!(f, "it breaks the constraint {text}"),
            Self::Uncontrollable { name, .. } => {
                write!(f, "the uncontrollable transition {name} can fire there, and leads out of the live zone")
            }
            Self::Excluded => write!(f, "it is among the markings given up"),
        }
    }
}

/// A division of the reachable markings into legal ones, FBMs and the rest.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Zones {
    /// By [`StateId::index`]. Empty if M0 is lost.
    pub legal: FixedBitSet,
    /// By [`StateId::index`].
    pub fbms: FixedBitSet,
    /// Over the operation places.
    pub covering: Covering,
    /// The transitions that never lead from one legal marking to another.
    pub dead_transitions: Vec<TransitionId>,
    pub start_lost: Option<StartLost>,
}

impl Zones {
    /// Where `state` lies.
    pub fn zone(&self, state: StateId) -> Zone {
        match (self.legal.contains(state.index()), self.fbms.contains(state.index())) {
            (true, _) => Zone::Legal,
            (false, true) => Zone::Fbm,
            (false, false) => Zone::Doomed,
        }
    }

    /// The legal markings, in order.
    pub fn legal_states(&self) -> impl Iterator<Item = StateId> {
        states_in(&self.legal)
    }

    /// The FBMs, in order.
    pub fn fbm_states(&self) -> impl Iterator<Item = StateId> {
        states_in(&self.fbms)
    }
}

impl Space {
    /// The states of `within` that `moves` reach from M0 without leaving it.
    pub fn connected(
        &self,
        moves: &Moves,
        within: &FixedBitSet,
        stage: Stage,
        budget: &mut Budget,
    ) -> Result<FixedBitSet, Halt> {
        let start: &[StateId] = if within.contains(0) { &[StateId::INITIAL] } else { &[] };
        let mut reached = self.flood(moves, start, copy(within)?, stage, budget)?;
        reached.symmetric_difference_with(within);
        Ok(reached)
    }

    /// The states that can return to M0.
    pub fn returning(&self, stage: Stage, budget: &mut Budget) -> Result<FixedBitSet, Halt> {
        self.connected(&self.backward, &full_set(self.len())?, stage, budget)
    }

    /// The largest part of `allowed` that lies on round trips from M0 within it, and that no uncontrollable firing
    /// leaves; or the rule by which M0 leaves it. `uncontrollable` holds those transitions' moves, forward and backward.
    pub fn live_zone(
        &self,
        mut allowed: FixedBitSet,
        uncontrollable: Option<&(Moves, Moves)>,
        budget: &mut Budget,
    ) -> Result<Result<FixedBitSet, usize>, Halt> {
        let stage = Stage::Classify;
        loop {
            let mut legal = self.connected(&self.backward, &allowed, stage, budget)?;
            // With everything allowed, the way from M0 to a state that can return is made of states that can.
            if !allowed.is_full() {
                legal = self.connected(&self.forward, &legal, stage, budget)?;
            }
            let Some((forward, backward)) = uncontrollable else { return Ok(Ok(legal)) };
            let leaving = self.bordering(forward, &legal, &complement(&legal)?, stage, budget)?;
            if leaving.is_clear() {
                return Ok(Ok(legal));
            }
            legal = self.flood(backward, &listed(&leaving)?, legal, stage, budget)?;
            if !legal.contains(0) {
                let mut exits = self.neighbours(forward, StateId::INITIAL).into_iter();
                let exit = exits.find(|&(_, next)| next != StateId::INITIAL && !legal.contains(next.index()));
                return Ok(Err(exit.expect("M0 was dropped for one of its firings").0.0));
            }
            allowed = legal;
        }
    }

    /// Whether each of the `transitions` can always fire again, given the states that can return to M0.
    pub fn is_live(
        &self,
        transitions: usize,
        returning: &FixedBitSet,
        stage: Stage,
        budget: &mut Budget,
    ) -> Result<bool, Halt> {
        if !self.dead.is_empty() {
            return Ok(false);
        }
        if returning.is_full() {
            return Ok(self.unused(&self.forward, transitions, returning, stage, budget)?.is_empty());
        }
        // Every state can reach those that cannot return, and nothing leaves them, so they alone decide.
        let trapped = complement(returning)?;
        let mut batch = Batch::default();
        for transition in 0..transitions {
            let (mut states, mut enabling) = (states_in(&trapped), Vec::new());
            while batch.refill(&mut states, self.forward.batch_size()) {
                self.forward.test(&self.store, &mut batch);
                reserve(&mut enabling, batch.states.len())?;
                enabling.extend(batch.enabling(transition));
                budget.spend(self.forward.work(&batch), stage, transition, Some(transitions))?;
            }
            if !self.flood(&self.backward, &enabling, copy(&trapped)?, stage, budget)?.is_clear() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
