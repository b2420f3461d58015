//! What the monitors must separate: legal markings from FBMs, by weights on some places.

use fixedbitset::FixedBitSet;

use super::lp::{Cone, Hull, Lp, Refutation, Row};
use super::{Candidate, Mix, State, SynthError};
use crate::budget::{Budget, Stage};
use crate::explore::{Analysis, Covering, StateId, Zones};
use crate::net::{Constraint, PlaceId};

/// How many markings are sorted into the hull at a time.
const BATCH: usize = 1 << 17;
/// The simplex is dense: each node of a search holds the square of this in numbers.
const MOST_VARIABLES: usize = 1000;

pub struct Problem {
    /// The places that may carry weights.
    pub places: Vec<PlaceId>,
    pub signed: bool,
    /// The legal markings that stand for all.
    pub legal: Vec<StateId>,
    /// The FBMs that stand for all.
    pub fbms: Vec<State>,
    /// The places that the programs have variables for: a weight `l >= 0` is of no use where no FBM has a token.
    pub columns: Vec<PlaceId>,
    pub cone: Cone,
    /// For each FBM the row that forbids it, labelled with its index.
    pub forbid: Vec<Row>,
}

impl Problem {
    /// Weights `l >= 0` on `places`, after vector covering.
    pub fn over(
        analysis: &Analysis,
        zones: &Zones,
        places: &[PlaceId],
        budget: &mut Budget,
    ) -> Result<Self, SynthError> {
        let covering = match places == analysis.operation_places() {
            true => zones.covering.clone(),
            false => analysis.covering_of(zones, places, budget)?,
        };
        Self::new(analysis, places.to_vec(), false, covering, budget)
    }

    /// Weights on all places against all markings, with the FBMs of `first` before the others.
    pub fn unreduced(
        analysis: &Analysis,
        zones: &Zones,
        signed: bool,
        first: &[State],
        budget: &mut Budget,
    ) -> Result<Self, SynthError> {
        let mut others = zones.fbms.clone();
        first.iter().for_each(|fbm| others.remove(fbm.id.index()));
        let fbms = first.iter().map(|fbm| fbm.id).chain(zones.fbm_states().filter(|fbm| others[fbm.index()])).collect();
        Self::on_all_places(analysis, signed, Covering { legal: zones.legal_states().collect(), fbms }, budget)
    }

    pub fn on_all_places(
        analysis: &Analysis,
        signed: bool,
        markings: Covering,
        budget: &mut Budget,
    ) -> Result<Self, SynthError> {
        Self::new(analysis, (0..analysis.summary().places).map(PlaceId).collect(), signed, markings, budget)
    }

    fn new(
        analysis: &Analysis,
        places: Vec<PlaceId>,
        signed: bool,
        Covering { legal, fbms }: Covering,
        budget: &mut Budget,
    ) -> Result<Self, SynthError> {
        let fbms: Vec<State> = fbms.into_iter().map(|id| State::of(analysis, id)).collect();
        let useful = |place: &PlaceId| signed || fbms.iter().any(|fbm| fbm.marking[place.0] > 0);
        let columns: Vec<PlaceId> = places.iter().copied().filter(useful).collect();
        let limit = if signed { MOST_VARIABLES / 2 } else { MOST_VARIABLES };
        if columns.len() > limit {
            return Err(SynthError::TooManyPlaces { places: columns.len(), limit });
        }
        let (mut hull, mut table) = (Hull::new(columns.len()), Vec::new());
        let size = BATCH.min((BATCH << 6) / columns.len().max(1));
        for (index, batch) in legal.chunks(size).enumerate() {
            budget.tick(Stage::Reduce, index * size, Some(legal.len()))?;
            table.clear();
            for &state in batch {
                table.extend(columns.iter().map(|&place| analysis.tokens(state, place)));
            }
            hull.add(batch, &mut table);
        }
        let cone = Cone::new(hull, &project(&columns, &analysis.marking(StateId::INITIAL)), signed);
        cone.charge(20 * (legal.len() + fbms.len()) * columns.len());
        let row = |(index, fbm): (usize, &State)| cone.forbid(&project(&columns, &fbm.marking)).labelled(index);
        let forbid = fbms.iter().enumerate().map(row).collect();
        Ok(Self { places, signed, legal, fbms, columns, cone, forbid })
    }

    /// A marking in the programs' columns.
    pub fn project(&self, marking: &[u32]) -> Vec<u32> {
        project(&self.columns, marking)
    }

    /// The set of all its FBMs.
    pub fn all(&self) -> FixedBitSet {
        (0..self.fbms.len()).collect()
    }

    /// The program in which `fbm` is forbidden by the least margin, `β = l·Mj - 1`.
    pub fn anchored(&self, fbm: usize) -> Option<Lp<'_>> {
        let margin = self.cone.allow(&self.project(&self.fbms[fbm].marking), 1);
        Lp::new(&self.cone).with([&self.forbid[fbm], &margin]).ok()
    }

    /// The program that forbids all of `fbms`, if it is feasible.
    pub fn forbidding(&self, fbms: &FixedBitSet) -> Option<Lp<'_>> {
        Lp::new(&self.cone).with(fbms.ones().map(|fbm| &self.forbid[fbm])).ok()
    }

    /// The constraint with these weights, if it allows every legal marking in exact arithmetic. Its bound just forbids
    /// `anchor`, or without one is as low as it can be.
    pub fn constraint(&self, weights: &[i64], anchor: Option<usize>) -> Option<Constraint> {
        let mut constraint = Constraint::new(self.columns.iter().copied().zip(weights.iter().copied()), 0);
        self.cone.charge(4 * self.cone.hull().size());
        let highest = self.cone.hull().exact_max(weights);
        let bound = anchor.map_or(highest, |fbm| constraint.sum(&self.fbms[fbm].marking) - 1);
        constraint.bound = i64::try_from(bound).ok().filter(|_| bound >= highest)?;
        Some(constraint)
    }

    /// The whole solution of `lp` with the fewest tokens that `nodes` nodes of branch and bound find.
    pub fn lightest(&self, lp: &Lp, anchor: Option<usize>, nodes: usize) -> Option<Constraint> {
        self.constraint(&lp.whole_weights(f64::INFINITY, nodes).or_else(|| lp.weights())?, anchor)
    }

    /// Step 4 of Algorithm 1: a row of matrix A.
    pub fn candidate(&self, fbm: Option<usize>, constraint: Constraint, optimal: bool) -> Candidate {
        Candidate { fbm, forbids: self.forbidden_by(&constraint).ones().collect(), constraint, optimal }
    }

    /// The FBMs that break `constraint`.
    pub fn forbidden_by(&self, constraint: &Constraint) -> FixedBitSet {
        self.cone.charge(2 * self.fbms.len() * constraint.weights.len());
        let mut forbidden = FixedBitSet::with_capacity(self.fbms.len());
        forbidden.extend((0..self.fbms.len()).filter(|&fbm| constraint.forbids(&self.fbms[fbm].marking)));
        forbidden
    }
}

fn project(columns: &[PlaceId], marking: &[u32]) -> Vec<u32> {
    columns.iter().map(|place| marking[place.0]).collect()
}

/// The multipliers of the FBMs in a refutation, and the mix of legal markings that covers theirs.
pub fn mixes(analysis: &Analysis, refutation: &Refutation) -> Option<(Vec<u64>, Mix)> {
    let shares = refutation.shares()?;
    let mut mix = Mix::default();
    for (state, share) in shares.legal {
        let id = state.unwrap_or(StateId::INITIAL);
        mix.total = mix.total.checked_add(share)?;
        mix.parts.insert(mix.parts.partition_point(|(other, _)| other.id < id), (State::of(analysis, id), share));
    }
    Some((shares.fbms, mix))
}
