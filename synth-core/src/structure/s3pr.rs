//! Whether a net is a system of simple sequential processes with resources (Ezpeleta, Colom and Martínez 1995).

use serde::{Deserialize, Serialize};

use crate::net::{ArcKind, Net, Node, PlaceId, Role};

/// The first thing found that an S3PR may not have.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct NotS3pr {
    /// `None` for a net without transitions.
    pub node: Option<Node>,
    pub message: String,
}

/// Checks that each part type is a state machine whose circuits all pass its idle place, that each operation uses one
/// unit of one resource, and that M0 marks just the idle and resource places. Monitors count as resources.
pub fn check_s3pr(net: &Net) -> Result<(), NotS3pr> {
    let fail =
        |node: Node, fault: &str| Err(NotS3pr { node: Some(node), message: format!("{} {fault}", net.name_of(node)) });
    if net.transitions.is_empty() {
        return Err(NotS3pr { node: None, message: "the net has no transitions".into() });
    }
    let roles = net.roles();
    let is_resource = |place: PlaceId| matches!(roles[place.0], Role::Resource | Role::Monitor);
    // By transition: where the part comes from and goes to, then the resources taken and returned.
    let mut ends = vec![<[Vec<PlaceId>; 4]>::default(); net.transitions.len()];
    let mut connected = vec![false; net.places.len()];
    for arc in &net.arcs {
        let transition = Node::Transition(arc.transition);
        match arc.kind {
            ArcKind::Read => return fail(transition, "has a read arc"),
            ArcKind::Inhibitor => return fail(transition, "has an inhibitor arc"),
            _ if arc.weight != 1 => return fail(transition, &format!("has an arc of weight {}", arc.weight)),
            kind => ends[arc.transition.0]
                [2 * usize::from(is_resource(arc.place)) + usize::from(kind == ArcKind::Output)]
            .push(arc.place),
        }
        connected[arc.place.0] = true;
    }
    for place in net.place_ids() {
        let fault = match (roles[place.0], net[place].tokens) {
            _ if !connected[place.0] => "has no arcs",
            _ if net[place].capacity.is_some() => "has a capacity",
            (Role::Operation, 1..) => "is an operation place with tokens at the start",
            (Role::Idle | Role::Resource | Role::Monitor, 0) => "has no tokens at the start",
            _ => continue,
        };
        return fail(Node::Place(place), fault);
    }

    let mut resource_of = vec![None; net.places.len()];
    let (mut next, mut entries) = (vec![Vec::new(); net.places.len()], vec![0_usize; net.places.len()]);
    for (transition, [from, to, taken, returned]) in net.transition_ids().map(Node::Transition).zip(&ends) {
        let (&[from], &[to]) = (&from[..], &to[..]) else {
            return fail(transition, "does not move a part from exactly one idle or operation place to exactly one");
        };
        for (place, resources, verb) in [(to, taken, "take"), (from, returned, "return")] {
            match (roles[place.0], &resources[..]) {
                (Role::Idle, []) => {}
                (Role::Idle, _) => return fail(transition, &format!("would {verb} a resource for an idle part")),
                (_, &[resource]) if *resource_of[place.0].get_or_insert(resource) == resource => {}
                (_, [_]) => return fail(Node::Place(place), "is not entered and left with one and the same resource"),
                _ => return fail(transition, &format!("does not {verb} exactly one resource for {}", net[place].name)),
            }
        }
        if taken == returned {
            return fail(transition, "does not move the part to another resource");
        }
        next[from.0].push(to);
        entries[to.0] += 1;
    }

    // In topological order from the idle places, each operation place learns which one its parts come from.
    let mut ready: Vec<PlaceId> = net.place_ids().filter(|place| roles[place.0] == Role::Idle).collect();
    let mut origin = vec![None; net.places.len()];
    ready.iter().for_each(|idle| origin[idle.0] = Some(*idle));
    while let Some(place) = ready.pop() {
        if next[place.0].is_empty() {
            return fail(Node::Place(place), "has no way out");
        }
        for &to in &next[place.0] {
            if origin[to.0].is_some() && origin[to.0] != origin[place.0] {
                return fail(Node::Place(to), "is shared by two part types");
            }
            origin[to.0] = origin[place.0];
            entries[to.0] -= 1;
            if entries[to.0] == 0 && roles[to.0] == Role::Operation {
                ready.push(to);
            }
        }
    }
    let operations = || net.place_ids().filter(|place| roles[place.0] == Role::Operation);
    match (
        operations().find(|place| origin[place.0].is_none() && entries[place.0] == 0),
        operations().find(|place| entries[place.0] > 0),
    ) {
        (Some(place), _) => fail(Node::Place(place), "has no way in"),
        (_, Some(place)) => fail(Node::Place(place), "lies on or after a circuit that avoids the idle place"),
        _ => Ok(()),
    }
}
