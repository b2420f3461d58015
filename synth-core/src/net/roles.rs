//! Roles from structure: empty places are operations; a marked place that opens and closes routes is idle.

use std::cmp::Reverse;

use petgraph::unionfind::UnionFind;

use super::{ArcKind, Net, PlaceId, Role, TransitionId};

/// The route of one part type: operation places joined by transitions, with the idle place that feeds them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Process {
    pub idle: Option<PlaceId>,
    pub operations: Vec<PlaceId>,
    pub transitions: Vec<TransitionId>,
}

impl Net {
    /// Each place's role: the one it was given, or else the one that the structure suggests.
    pub fn roles(&self) -> Vec<Role> {
        let mut roles: Vec<Role> = self.places.iter().map(|place| place.role.unwrap_or(Role::Resource)).collect();
        for place in self.place_ids().filter(|&place| self.is_operation(place)) {
            roles[place.0] = Role::Operation;
        }
        for idle in self.processes().iter().filter_map(|process| process.idle) {
            roles[idle.0] = Role::Idle;
        }
        roles
    }

    /// The operation places, in order.
    pub fn operation_places(&self) -> Vec<PlaceId> {
        self.place_ids().filter(|&place| self.is_operation(place)).collect()
    }

    fn is_operation(&self, place: PlaceId) -> bool {
        self[place].role.map_or(self[place].tokens == 0, |role| role == Role::Operation)
    }

    /// The part types' routes, in the order of their first operation places.
    #[doc(hidden)]
    pub fn processes(&self) -> Vec<Process> {
        let offset = self.places.len();
        let mut routes = UnionFind::<usize>::new(offset + self.transitions.len());
        // Parts that a transition brings into the operation places: positive where a route starts.
        let mut entering = vec![0_i64; self.transitions.len()];
        let mut flows: Vec<Vec<(TransitionId, i64)>> = vec![Vec::new(); offset];
        for arc in self.arcs.iter().filter(|arc| matches!(arc.kind, ArcKind::Input | ArcKind::Output)) {
            flows[arc.place.0].push((arc.transition, arc.effect()));
            if self.is_operation(arc.place) {
                routes.union(arc.place.0, offset + arc.transition.0);
                entering[arc.transition.0] += arc.effect();
            }
        }
        let route = routes.clone().into_labeling();
        let mut gates = vec![0_usize; route.len()];
        for transition in self.transition_ids().filter(|transition| entering[transition.0] != 0) {
            gates[route[offset + transition.0]] += 1;
        }

        // A resource held for a whole route looks just like its idle place; the one with more tokens is taken as idle.
        let mut candidates: Vec<PlaceId> = self
            .place_ids()
            .filter(|&place| !self.is_operation(place) && matches!(self[place].role, None | Some(Role::Idle)))
            .collect();
        candidates.sort_by_key(|&place| (self[place].role.is_none(), Reverse(self[place].tokens)));
        let mut idle_of: Vec<Option<PlaceId>> = vec![None; route.len()];
        for place in candidates {
            let flows = &flows[place.0];
            let mut fed: Vec<usize> = flows.iter().map(|(transition, _)| route[offset + transition.0]).collect();
            fed.sort_unstable();
            fed.dedup();
            let mirrors_gates = flows.iter().all(|&(transition, effect)| entering[transition.0] == -effect)
                && flows.len() == fed.iter().map(|&route| gates[route]).sum::<usize>();
            if (mirrors_gates || self[place].role.is_some()) && fed.iter().all(|&route| idle_of[route].is_none()) {
                for route in fed {
                    idle_of[route] = Some(place);
                    routes.union(route, place.0);
                }
            }
        }

        let mut processes: Vec<Process> = Vec::new();
        let mut number: Vec<Option<usize>> = vec![None; route.len()];
        for place in self.operation_places() {
            let index = *number[routes.find_mut(place.0)].get_or_insert_with(|| {
                processes.push(Process { idle: idle_of[route[place.0]], ..Process::default() });
                processes.len() - 1
            });
            processes[index].operations.push(place);
        }
        for transition in self.transition_ids() {
            if let Some(index) = number[routes.find_mut(offset + transition.0)] {
                processes[index].transitions.push(transition);
            }
        }
        processes
    }
}
