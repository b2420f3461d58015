//! Who holds what and waits for what.

use serde::{Deserialize, Serialize};

use crate::net::{ArcKind, Net, Obstacle, PlaceId, Role, TransitionId};
use crate::structure::routes::Routes;

/// The parts in one operation place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Holder {
    pub place: PlaceId,
    pub parts: u32,
    /// The resources and monitors, with the units that each part holds. Empty after a fork or a join.
    pub holds: Vec<(PlaceId, u64)>,
    /// Each transition that would move a part on, with what it waits for: nothing, if it is enabled.
    pub waits: Vec<(TransitionId, Vec<Obstacle>)>,
}

/// The operation places that have tokens at `marking`, in order.
pub fn holders(net: &Net, marking: &[u32]) -> Vec<Holder> {
    let routes = Routes::new(net);
    let holder = |place: PlaceId| {
        let held = routes.held(Some(place.0)).into_iter().filter(|&(_, units)| units > 0);
        let exits = net.arcs.iter().filter(|arc| arc.place == place && arc.kind == ArcKind::Input);
        Holder {
            place,
            parts: marking[place.0],
            holds: held.map(|(resource, units)| (PlaceId(resource), units.unsigned_abs())).collect(),
            waits: exits.map(|arc| (arc.transition, net.obstacles(marking, arc.transition))).collect(),
        }
    };
    net.place_ids()
        .filter(|place| routes.roles[place.0] == Role::Operation && marking[place.0] > 0)
        .map(holder)
        .collect()
}
