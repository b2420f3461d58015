//! Optima by trying every group of FBMs, each with a fresh floating-point LP. For small nets with few tokens.

use microlp::{ComparisonOp, OptimizationDirection, Problem};
use synth_core::explore::StateId;
use synth_core::net::{Net, PlaceId};

use crate::oracle::{Oracle, Set, members};

/// Monitors that allow the markings of `legal`, with weights on `places`.
pub struct Monitors<'a> {
    pub oracle: &'a Oracle,
    pub legal: Vec<StateId>,
    pub places: Vec<PlaceId>,
    pub signed: bool,
}

impl<'a> Monitors<'a> {
    /// With weights of either sign on every place.
    pub fn any(net: &Net, oracle: &'a Oracle, legal: &Set) -> Self {
        Self { oracle, legal: members(legal), places: net.place_ids().collect(), signed: true }
    }

    /// Whether one of them forbids all of `fbms`; with `anchored`, the first by the least margin.
    pub fn can_forbid(&self, fbms: &[StateId], anchored: bool) -> bool {
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let signs: &[f64] = if self.signed { &[1.0, -1.0] } else { &[1.0] };
        let mut variable = || problem.add_var(1.0, (0.0, f64::INFINITY));
        let weights: Vec<_> =
            signs.iter().flat_map(|&sign| self.places.iter().map(move |place| (place.0, sign))).collect();
        let (weights, tokens): (Vec<_>, _) =
            (weights.into_iter().map(|weight| (variable(), weight)).collect(), variable());
        let mut require = |state: &StateId, relation, excess| {
            let [initial, marking] = [0, state.index()].map(|state| &self.oracle.markings[state]);
            let growth = |place: usize| f64::from(marking[place]) - f64::from(initial[place]);
            let terms = weights.iter().map(|&(weight, (place, sign))| (weight, sign * growth(place)));
            let terms: Vec<_> = terms.filter(|term| term.1 != 0.0).chain([(tokens, -1.0)]).collect();
            problem.add_constraint(terms, relation, excess);
        };
        self.legal.iter().for_each(|state| require(state, ComparisonOp::Le, 0.0));
        fbms.iter().for_each(|state| require(state, ComparisonOp::Ge, 1.0));
        fbms.iter().take(anchored.into()).for_each(|state| require(state, ComparisonOp::Le, 1.0));
        problem.solve().is_ok()
    }

    /// The most FBMs that one monitor forbids: all of `chosen`, the first by the least margin, and some of `open`.
    pub fn most_forbidden(&self, chosen: &[StateId], open: &[StateId]) -> usize {
        let Some((&next, rest)) = open.split_first() else { return chosen.len() };
        let larger = [chosen, &[next]].concat();
        let with = if self.can_forbid(&larger, true) { self.most_forbidden(&larger, rest) } else { 0 };
        if with >= chosen.len() + rest.len() { with } else { with.max(self.most_forbidden(chosen, rest)) }
    }

    /// Whether `count` monitors can forbid the FBMs, of which some are already in `groups`.
    pub fn suffice(&self, count: usize, groups: &[Vec<StateId>], fbms: &[StateId]) -> bool {
        let Some((&next, rest)) = fbms.split_first() else { return true };
        (0..count.min(groups.len() + 1)).any(|index| {
            let mut groups = groups.to_vec();
            groups.resize(groups.len().max(index + 1), Vec::new());
            groups[index].push(next);
            self.can_forbid(&groups[index], false) && self.suffice(count, &groups, rest)
        })
    }
}

/// The fewest dead transitions, and then lost markings, of any supervisor that keeps the net running.
pub fn least_loss(net: &Net, oracle: &Oracle) -> Option<(usize, usize)> {
    let legal = members(&oracle.legal(net));
    let cost = |subset: u32| {
        let is_kept =
            |state| legal.iter().position(|other| other.index() == state).is_some_and(|bit| subset >> bit & 1 == 1);
        let kept = oracle.select(is_kept);
        let (dead, monitors) = (oracle.unused(net, &kept).len(), Monitors::any(net, oracle, &kept));
        let works = dead < net.transitions.len()
            && oracle.legal_within(net, kept.clone()) == kept
            && members(&oracle.fbms(&kept)).into_iter().all(|fbm| monitors.can_forbid(&[fbm], false));
        works.then_some((dead, legal.len() - monitors.legal.len()))
    };
    (1..1 << legal.len()).step_by(2).filter_map(cost).min()
}
