//! Read arcs and capacities in terms of ordinary arcs and places, for formats that lack them.

use rustc_hash::FxHashMap;

use crate::net::{ArcKind, Net, PlaceId, TransitionId};

/// The ordinary arcs between a place and a transition; 0 stands for no arc.
#[derive(Clone, Copy)]
pub struct Flow {
    pub place: PlaceId,
    pub transition: TransitionId,
    pub takes: u64,
    pub gives: u64,
}

/// The flows of the ordinary arcs. `with_reads`, what a read arc needs beyond the input is taken and given back.
pub fn flows(net: &Net, with_reads: bool) -> Vec<Flow> {
    let mut flows = Vec::new();
    let mut index = FxHashMap::default();
    let ordinary = net.arcs.iter().filter(|arc| arc.effect() != 0);
    for arc in ordinary.chain(net.arcs.iter().filter(|arc| with_reads && arc.kind == ArcKind::Read)) {
        let index = *index.entry((arc.place, arc.transition)).or_insert_with(|| {
            flows.push(Flow { place: arc.place, transition: arc.transition, takes: 0, gives: 0 });
            flows.len() - 1
        });
        let (flow, weight) = (&mut flows[index], u64::from(arc.weight));
        let (takes, gives) = match arc.kind {
            ArcKind::Input => (weight, 0),
            ArcKind::Output => (0, weight),
            _ => (weight.saturating_sub(flow.takes), weight.saturating_sub(flow.takes)),
        };
        flow.takes += takes;
        flow.gives += gives;
    }
    flows
}

/// A place that holds the room left in a place with a capacity.
pub struct Complement {
    pub of: PlaceId,
    pub tokens: u32,
    /// The tokens that the place starts with above its capacity, which must go before any may come.
    excess: u64,
    /// Its own flows, though they name the place that it complements.
    pub flows: Vec<Flow>,
}

/// A complement for each place with a capacity.
pub fn complements(net: &Net) -> Vec<Complement> {
    if net.places.iter().all(|place| place.capacity.is_none()) {
        return Vec::new();
    }
    let complement = |of: PlaceId| {
        let (capacity, held) = (net[of].capacity?, net[of].tokens);
        let excess = held.saturating_sub(capacity).into();
        Some(Complement { of, tokens: capacity.saturating_sub(held), excess, flows: Vec::new() })
    };
    let mut complements: Vec<_> = net.place_ids().map(complement).collect();
    for flow in flows(net, false) {
        if let Some(complement) = &mut complements[flow.place.0] {
            let (takes, gives) = (flow.gives.saturating_sub(flow.takes), flow.takes.saturating_sub(flow.gives));
            let excess = if takes > 0 { complement.excess } else { 0 };
            complement.flows.push(Flow { takes: takes + excess, gives: gives + excess, ..flow });
        }
    }
    complements.into_iter().flatten().collect()
}
