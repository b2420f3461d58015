//! Step 6 of Algorithm 1: a constraint becomes a control place.

use serde::{Deserialize, Serialize};

use super::{Arc, ArcKind, Constraint, Net, Place, Role, TransitionId};

/// A control place that enforces `l·M <= β`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Monitor {
    pub name: String,
    pub constraint: Constraint,
    /// `β - l·M0`.
    pub tokens: u32,
    /// The transitions that take tokens from it, with the arcs' weights.
    pub taken_by: Vec<(TransitionId, u32)>,
    /// The transitions that put tokens into it, with the arcs' weights.
    pub returned_by: Vec<(TransitionId, u32)>,
}

/// Why a constraint has no monitor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[non_exhaustive]
pub enum MonitorError {
    #[error("the initial marking already breaks the constraint")]
    BrokenAtStart,
    #[error("the monitor would need more than {} tokens or an arc that heavy", u32::MAX)]
    Overflow,
}

impl Monitor {
    /// The place with incidence row `-l·[N]` and `β - l·M0` tokens.
    pub fn new(net: &Net, name: impl Into<String>, constraint: Constraint) -> Result<Self, MonitorError> {
        let narrow = |value: i128| u32::try_from(value).map_err(|_| MonitorError::Overflow);
        let slack = i128::from(constraint.bound) - constraint.sum(&net.initial_marking());
        if slack < 0 {
            return Err(MonitorError::BrokenAtStart);
        }
        let mut growth = vec![0_i128; net.transitions.len()];
        for arc in &net.arcs {
            growth[arc.transition.0] += i128::from(constraint.weight(arc.place)) * i128::from(arc.effect());
        }
        let (mut taken_by, mut returned_by) = (Vec::new(), Vec::new());
        for (transition, growth) in net.transition_ids().zip(growth).filter(|&(_, growth)| growth != 0) {
            let side = if growth > 0 { &mut taken_by } else { &mut returned_by };
            side.push((transition, narrow(growth.abs())?));
        }
        Ok(Self { name: name.into(), constraint, tokens: narrow(slack)?, taken_by, returned_by })
    }

    /// How many arcs it has.
    pub fn arcs(&self) -> usize {
        self.taken_by.len() + self.returned_by.len()
    }
}

impl Net {
    /// The controlled net: this one with a place appended for each monitor, all at the origin.
    pub fn with_monitors<'a>(&self, monitors: impl IntoIterator<Item = &'a Monitor>) -> Self {
        let mut net = self.clone();
        for (monitor, id) in monitors.into_iter().zip(self.fresh_names("ps")) {
            let place = Place { id, role: Some(Role::Monitor), ..Place::new(&monitor.name, monitor.tokens) };
            let place = net.add_place(place);
            for (kind, arcs) in [(ArcKind::Input, &monitor.taken_by), (ArcKind::Output, &monitor.returned_by)] {
                net.arcs.extend(arcs.iter().map(|&(transition, weight)| Arc::new(place, transition, kind, weight)));
            }
        }
        net
    }
}
