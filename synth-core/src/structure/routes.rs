//! How parts move between operation places, and what they take on the way.

use std::collections::BTreeMap;

use super::sparse::{Sparse, incidence, transposed};
use crate::net::{Net, Role};

/// A transition that moves one part. `None` is outside the system.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub transition: usize,
    pub from: Option<usize>,
    pub to: Option<usize>,
}

pub(crate) struct Routes {
    pub roles: Vec<Role>,
    /// By transition, what it adds to resources and monitors.
    pub effects: Vec<Sparse>,
    /// The steps that a part can come to, each after one that leads to its start. Forks and joins are not followed.
    pub steps: Vec<Step>,
    /// By operation place, the first step that leads there.
    arrivals: Vec<Option<Step>>,
}

impl Routes {
    pub fn new(net: &Net) -> Self {
        let roles = net.roles();
        let mut effects = transposed(&incidence(net), net.transitions.len());
        let (mut steps, mut departures) = (Vec::new(), vec![Vec::new(); roles.len()]);
        for (transition, effect) in effects.iter_mut().enumerate() {
            let parts: Sparse = effect.iter().copied().filter(|entry| roles[entry.0] == Role::Operation).collect();
            match parts[..] {
                [(to, 1)] => steps.push(Step { transition, from: None, to: Some(to) }),
                [(from, -1)] => departures[from].push(Step { transition, from: Some(from), to: None }),
                [(from, -1), (to, 1)] | [(to, 1), (from, -1)] => {
                    departures[from].push(Step { transition, from: Some(from), to: Some(to) });
                }
                _ => {}
            }
            effect.retain(|entry| matches!(roles[entry.0], Role::Resource | Role::Monitor));
        }
        let (mut arrivals, mut next) = (vec![None; roles.len()], 0);
        while let Some(&step) = steps.get(next) {
            if let Some(to) = step.to.filter(|&to| arrivals[to].is_none()) {
                arrivals[to] = Some(step);
                steps.append(&mut departures[to]);
            }
            next += 1;
        }
        Self { roles, effects, steps, arrivals }
    }

    /// By resource, what a part has taken and not returned on its first way to `place`.
    pub fn held(&self, mut place: Option<usize>) -> BTreeMap<usize, i64> {
        let mut held = BTreeMap::new();
        while let Some(step) = place.and_then(|place| self.arrivals[place]) {
            for &(resource, change) in &self.effects[step.transition] {
                *held.entry(resource).or_default() -= change;
            }
            place = step.from;
        }
        held
    }
}
