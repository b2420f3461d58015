//! Minimal siphons. Once one is found, every other lacks one of its places, which splits the search.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;

use super::invariants::semiflows;
use super::sparse::Sparse;
use super::{Effort, Listing, MAX_LISTED, Siphon};
use crate::net::{ArcKind, Net, PlaceId};

type Places = FixedBitSet;

/// A read arc counts as an input, since it too needs a token. Inhibitor arcs play no part.
struct Arcs {
    /// By place, the transitions that put tokens into it.
    feeders: Vec<Vec<usize>>,
    /// By place, the transitions that need its tokens.
    users: Vec<Vec<usize>>,
    /// By transition.
    inputs: Vec<Vec<usize>>,
    outputs: Vec<Vec<usize>>,
}

/// The siphons that lie within `allowed` and contain `required`, less those that contain all of `branches`.
struct Branching {
    allowed: Places,
    required: Places,
    branches: Vec<usize>,
}

pub(super) fn minimal_siphons(net: &Net, incidence: &[Sparse], effort: &mut Effort) -> Listing<Siphon> {
    // By size, then by places.
    let mut found = BTreeMap::new();
    let outcome = Arcs::new(net).search(effort, &mut |siphon, effort| {
        let places: Vec<PlaceId> = siphon.ones().map(PlaceId).collect();
        let rows: Vec<Sparse> = siphon.ones().map(|place| incidence[place].clone()).collect();
        let invariants = semiflows(&rows, net.transitions.len(), effort);
        let strict = invariants.items.is_empty();
        (found.len() < MAX_LISTED && (invariants.complete || !strict))
            .then(|| _ = found.insert((places.len(), places), strict))
    });
    let items = found.into_iter().map(|((_, places), strict)| Siphon { places, strict }).collect();
    Listing { items, complete: outcome.is_some() }
}

impl Arcs {
    fn new(net: &Net) -> Self {
        let (by_place, by_transition) = (vec![Vec::new(); net.places.len()], vec![Vec::new(); net.transitions.len()]);
        let mut arcs =
            Self { feeders: by_place.clone(), users: by_place, inputs: by_transition.clone(), outputs: by_transition };
        for arc in &net.arcs {
            let (of_place, of_transition) = match arc.kind {
                ArcKind::Input | ArcKind::Read => (&mut arcs.users, &mut arcs.inputs),
                ArcKind::Output => (&mut arcs.feeders, &mut arcs.outputs),
                ArcKind::Inhibitor => continue,
            };
            of_place[arc.place.0].push(arc.transition.0);
            of_transition[arc.transition.0].push(arc.place.0);
        }
        arcs
    }

    /// Tells `report` of each minimal siphon once. `None` if it or `effort` ended the search.
    fn search(&self, effort: &mut Effort, report: &mut dyn FnMut(&Places, &mut Effort) -> Option<()>) -> Option<()> {
        let mut required = Places::with_capacity(self.feeders.len());
        let mut allowed = required.clone();
        allowed.insert_range(..);
        let sources = (0..self.inputs.len()).filter(|&transition| self.inputs[transition].is_empty());
        self.remove(&mut allowed, sources.flat_map(|source| self.outputs[source].iter().copied()).collect(), effort)?;
        let mut stack: Vec<Branching> = Vec::new();
        loop {
            if required.is_subset(&allowed) && !allowed.is_clear() {
                let siphon = self.minimal(&allowed, &required, effort)?;
                if required.is_subset(&siphon) {
                    report(&siphon, effort)?;
                }
                let branches = siphon.difference(&required).collect();
                stack.push(Branching { allowed, required, branches });
            }
            while stack.pop_if(|top| top.branches.is_empty()).is_some() {}
            let Some(top) = stack.last_mut() else { return Some(()) };
            let place = top.branches.pop()?;
            (allowed, required) = (top.allowed.clone(), top.required.clone());
            top.required.insert(place);
            self.remove(&mut allowed, vec![place], effort)?;
        }
    }

    fn draws_on(&self, transition: usize, places: &Places) -> bool {
        self.inputs[transition].iter().any(|&input| places.contains(input))
    }

    /// Shrinks `siphon` to the largest siphon in it without the places `leaving`.
    fn remove(&self, siphon: &mut Places, mut leaving: Vec<usize>, effort: &mut Effort) -> Option<()> {
        effort.spend(8 + siphon.len() / 64)?;
        while let Some(place) = leaving.pop() {
            if siphon.contains(place) {
                siphon.remove(place);
                for &user in &self.users[place] {
                    effort.spend(self.inputs[user].len() + self.outputs[user].len())?;
                    if !self.draws_on(user, siphon) {
                        leaving.extend(&self.outputs[user]);
                    }
                }
            }
        }
        Some(())
    }

    /// A minimal siphon within the siphon `allowed`, grown from `required` but not sure to keep it.
    fn minimal(&self, allowed: &Places, required: &Places, effort: &mut Effort) -> Option<Places> {
        let mut siphon = required.clone();
        if siphon.is_clear() {
            siphon.extend(allowed.minimum());
        }
        let mut unchecked: Vec<usize> = siphon.ones().collect();
        while let Some(place) = unchecked.pop() {
            for &feeder in &self.feeders[place] {
                effort.spend(self.inputs[feeder].len())?;
                if !self.draws_on(feeder, &siphon) {
                    let input = self.inputs[feeder].iter().copied().find(|&input| allowed.contains(input));
                    siphon.extend(input);
                    unchecked.extend(input);
                }
            }
        }
        for place in siphon.difference(required).chain(required.ones()).collect::<Vec<_>>() {
            let mut smaller = siphon.clone();
            self.remove(&mut smaller, vec![place], effort)?;
            if !smaller.is_clear() {
                siphon = smaller;
            }
        }
        Some(siphon)
    }
}
