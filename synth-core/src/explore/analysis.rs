//! A net's reachable markings with their zones, and questions about them.

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};
use web_time::Instant;

use super::StateId;
use super::checking::States;
use super::covering::Covering;
use super::error::{ExploreError, Halt};
use super::memory::{complement, copy, empty_set, listed};
use super::moves::Moves;
use super::rule::{Rule, rules};
use super::search::Search;
use super::space::{Space, compile};
use super::zones::{StartLost, Zone, Zones};
use crate::budget::{Budget, Interrupted, Stage};
use crate::net::{Constraint, Net, PlaceId, TransitionId};

/// The counts of an analysis.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Summary {
    pub places: usize,
    pub transitions: usize,
    pub reachable: usize,
    pub edges: u64,
    /// The markings at which nothing is enabled.
    pub dead: usize,
    pub legal: usize,
    pub fbm: usize,
    pub covering_legal: usize,
    pub covered_fbm: usize,
    /// Why not even M0 can be kept. Then no marking is legal and none is an FBM.
    pub start_lost: Option<StartLost>,
    /// The transitions that never fire within the live zone.
    pub dead_transitions: Vec<TransitionId>,
    /// Whether, without a supervisor, every marking can return to M0.
    pub reversible: bool,
    /// Whether, without a supervisor, every transition can always fire again.
    pub live: bool,
    /// Exploring and classifying.
    pub explore_ms: f64,
    /// Vector covering.
    pub reduce_ms: f64,
}

impl Summary {
    /// Whether the live zone is M0 alone and nothing fires in it, so that a supervisor could only stop the plant.
    pub fn nothing_returns(&self) -> bool {
        self.legal == 1 && self.dead_transitions.len() == self.transitions
    }
}

/// Steps 1 and 2 of Algorithm 1, done.
#[derive(Clone)]
pub struct Analysis {
    plant: Plant,
    zones: Zones,
    summary: Summary,
}

/// What stays the same whichever markings are given up.
#[derive(Clone)]
struct Plant {
    space: Space,
    operation_places: Vec<PlaceId>,
    transitions: usize,
    uncontrollable: Vec<(TransitionId, String)>,
    /// Forward and backward; `None` if all transitions are controllable.
    uncontrollable_moves: Option<(Moves, Moves)>,
}

impl std::fmt::Debug for Analysis {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.summary.fmt(f)
    }
}

/// Finds the reachable markings, the live zone, the FBMs and the two covering sets.
pub fn analyze(net: &Net, budget: &mut Budget) -> Result<Analysis, ExploreError> {
    if net.places.is_empty() || net.transitions.is_empty() {
        return Err(ExploreError::Empty);
    }
    let started = Instant::now();
    let rules = rules(net);
    let search = Search { net, rules: &rules, stage: Stage::Explore, expected: 256, max_bytes: budget.max_bytes };
    let space = search.run(budget)?;
    let explored = space.explored();
    classify(net, &rules, space, started, budget).map_err(|halt| halt.explain(explored, budget))
}

fn classify(net: &Net, rules: &[Rule], space: Space, started: Instant, budget: &mut Budget) -> Result<Analysis, Halt> {
    let (stage, transitions) = (Stage::Classify, net.transitions.len());
    budget.tick(stage, 0, Some(space.len()))?;
    let uncontrollable: Vec<_> =
        net.transition_ids().filter(|&id| !net[id].controllable).map(|id| (id, net[id].name.clone())).collect();
    let own_rules: Vec<Rule> = uncontrollable.iter().map(|(id, _)| rules[id.0].clone()).collect();
    let uncontrollable_moves = (!own_rules.is_empty()).then(|| compile(&space.packing, &own_rules)).transpose()?;
    let plant =
        Plant { space, operation_places: net.operation_places(), transitions, uncontrollable, uncontrollable_moves };
    let space = &plant.space;

    let allowed = space.satisfying(&net.constraints, stage, budget)?;
    let unrestricted = allowed.is_full() && own_rules.is_empty();
    let mut zones = plant.divide(allowed, budget)?;
    if let Some(index) = net.constraints.iter().position(|constraint| space.breaks(StateId::INITIAL, constraint)) {
        zones.start_lost = Some(StartLost::Constraint { index, text: net.constraints[index].text(net) });
    }
    let returning = if unrestricted { &zones.legal } else { &space.returning(stage, budget)? };
    let (reversible, live) = (returning.is_full(), space.is_live(transitions, returning, stage, budget)?);

    let classified = Instant::now();
    zones.covering = space.covering(&plant.operation_places, &zones.legal, &zones.fbms, budget)?;
    let summary = Summary {
        places: net.places.len(),
        transitions,
        reachable: space.len(),
        edges: space.edges,
        dead: space.dead.len(),
        legal: zones.legal.count_ones(..),
        fbm: zones.fbms.count_ones(..),
        covering_legal: zones.covering.legal.len(),
        covered_fbm: zones.covering.fbms.len(),
        start_lost: zones.start_lost.clone(),
        dead_transitions: zones.dead_transitions.clone(),
        reversible,
        live,
        explore_ms: (classified - started).as_secs_f64() * 1e3,
        reduce_ms: classified.elapsed().as_secs_f64() * 1e3,
    };
    Ok(Analysis { plant, zones, summary })
}

impl Plant {
    /// The zones within `allowed`, as yet without their covering sets.
    fn divide(&self, allowed: FixedBitSet, budget: &mut Budget) -> Result<Zones, Halt> {
        let (space, stage) = (&self.space, Stage::Classify);
        let legal = if allowed.contains(0) {
            space.live_zone(allowed, self.uncontrollable_moves.as_ref(), budget)?.map_err(|rule| {
                let (transition, name) = self.uncontrollable[rule].clone();
                StartLost::Uncontrollable { transition, name }
            })
        } else {
            Err(StartLost::Excluded)
        };
        let start_lost = legal.as_ref().err().cloned();
        let legal = legal.or_else(|_| empty_set(space.len()))?;
        let fbms = space.bordering(&space.backward, &complement(&legal)?, &legal, stage, budget)?;
        let dead_transitions = space.unused(&space.forward, self.transitions, &legal, stage, budget)?;
        Ok(Zones { legal, fbms, covering: Covering::default(), dead_transitions, start_lost })
    }
}

/// A method that takes a [`StateId`] panics unless [`Analysis::contains`] it.
impl Analysis {
    pub(super) fn space(&self) -> &Space {
        &self.plant.space
    }

    /// The counts.
    pub fn summary(&self) -> &Summary {
        &self.summary
    }

    /// The legal markings, the FBMs and their covering sets.
    #[doc(hidden)]
    pub fn zones(&self) -> &Zones {
        &self.zones
    }

    /// The places that vector covering looked at.
    pub fn operation_places(&self) -> &[PlaceId] {
        &self.plant.operation_places
    }

    /// See [`Covering::legal`].
    pub fn covering_legal(&self) -> &[StateId] {
        &self.zones.covering.legal
    }

    /// See [`Covering::fbms`].
    pub fn covered_fbms(&self) -> &[StateId] {
        &self.zones.covering.fbms
    }

    /// Every reachable marking, in order.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        self.space().states()
    }

    /// The legal markings, in order.
    pub fn legal_states(&self) -> impl Iterator<Item = StateId> {
        self.zones.legal_states()
    }

    /// The FBMs, in order.
    pub fn fbm_states(&self) -> impl Iterator<Item = StateId> {
        self.zones.fbm_states()
    }

    /// The markings at which nothing is enabled, in order.
    pub fn dead_states(&self) -> &[StateId] {
        &self.space().dead
    }

    /// Whether a reachable marking has this number.
    #[doc(hidden)]
    pub fn contains(&self, state: StateId) -> bool {
        state.index() < self.summary.reachable
    }

    /// The tokens in every place.
    pub fn marking(&self, state: StateId) -> Vec<u32> {
        self.space().marking(state).collect()
    }

    /// Replaces the contents of `marking` with the tokens in every place.
    #[doc(hidden)]
    pub fn marking_into(&self, state: StateId, marking: &mut Vec<u32>) {
        marking.clear();
        marking.extend(self.space().marking(state));
    }

    /// The tokens in one place.
    #[doc(hidden)]
    pub fn tokens(&self, state: StateId, place: PlaceId) -> u32 {
        self.space().tokens(state, place.0)
    }

    /// Whether `state` breaks `constraint`.
    #[doc(hidden)]
    pub fn breaks(&self, state: StateId, constraint: &Constraint) -> bool {
        self.space().breaks(state, constraint)
    }

    /// The number of `marking`, if it is reachable.
    pub fn find(&self, marking: &[u32]) -> Option<StateId> {
        self.space().store.find(&self.space().packing.pack(marking)?)
    }

    /// The enabled transitions, in order, and where each leads.
    pub fn successors(&self, state: StateId) -> Vec<(TransitionId, StateId)> {
        self.space().neighbours(&self.space().forward, state)
    }

    /// The transitions that lead to `state`, in order, and from where.
    pub fn predecessors(&self, state: StateId) -> Vec<(TransitionId, StateId)> {
        self.space().neighbours(&self.space().backward, state)
    }

    /// The fewest firings from M0 to `state`.
    #[doc(hidden)]
    pub fn depth(&self, state: StateId) -> usize {
        self.space().depth(state)
    }

    /// A shortest way from M0 to `state`: each firing with the state after it.
    pub fn shortest_path(
        &self,
        state: StateId,
        budget: &mut Budget,
    ) -> Result<Vec<(TransitionId, StateId)>, Interrupted> {
        self.space().path(state, Stage::Inspect, budget)
    }

    /// Where `state` lies.
    pub fn zone(&self, state: StateId) -> Zone {
        self.zones.zone(state)
    }

    /// Whether nothing is enabled at `state`.
    pub fn is_dead(&self, state: StateId) -> bool {
        self.dead_states().binary_search(&state).is_ok()
    }

    /// The covering sets of other zones, over any places.
    #[doc(hidden)]
    pub fn covering_of(
        &self,
        zones: &Zones,
        places: &[PlaceId],
        budget: &mut Budget,
    ) -> Result<Covering, ExploreError> {
        self.attempt(budget, |space, budget| space.covering(places, &zones.legal, &zones.fbms, budget))
    }

    /// The zones if only those legal markings may be kept that are in `allowed`, a set of [`StateId::index`]es.
    #[doc(hidden)]
    pub fn legal_within(&self, allowed: &FixedBitSet, budget: &mut Budget) -> Result<Zones, ExploreError> {
        let mut zones = self.attempt(budget, |_, budget| {
            let mut within = copy(&self.zones.legal)?;
            within.intersect_with(allowed);
            self.plant.divide(within, budget)
        })?;
        zones.covering = self.covering_of(&zones, self.operation_places(), budget)?;
        Ok(zones)
    }
}

/// What questions about many markings are built from.
impl Analysis {
    fn attempt<T>(
        &self,
        budget: &mut Budget,
        step: impl FnOnce(&Space, &mut Budget) -> Result<T, Halt>,
    ) -> Result<T, ExploreError> {
        step(self.space(), budget).map_err(|halt| halt.explain(self.space().explored(), budget))
    }

    /// A number of tokens that `place` never exceeds.
    pub(crate) fn ceiling(&self, place: PlaceId) -> u32 {
        self.space().packing.most(place.0) as u32
    }

    /// Tells `visit`, for each of `states`, which of `constraints` it breaks.
    pub(crate) fn check(
        &self,
        states: States,
        constraints: &[Constraint],
        budget: &mut Budget,
        visit: &mut dyn FnMut(StateId, &[bool]),
    ) -> Result<(), Interrupted> {
        self.space().check(states, constraints, Stage::Inspect, budget, visit)
    }

    /// Those of `states` that `accept` takes, given which of `constraints` they break, in order.
    pub(crate) fn select(
        &self,
        states: States,
        constraints: &[Constraint],
        budget: &mut Budget,
        accept: &dyn Fn(&[bool]) -> bool,
    ) -> Result<Vec<StateId>, ExploreError> {
        self.attempt(budget, |space, budget| {
            listed(&space.select(states, constraints, Stage::Inspect, budget, accept)?)
        })
    }

    /// The states that M0 reaches without breaking any of `constraints`.
    pub(crate) fn kept_by(&self, constraints: &[Constraint], budget: &mut Budget) -> Result<FixedBitSet, ExploreError> {
        self.attempt(budget, |space, budget| {
            space.connected(
                &space.forward,
                &space.satisfying(constraints, Stage::Inspect, budget)?,
                Stage::Inspect,
                budget,
            )
        })
    }
}
