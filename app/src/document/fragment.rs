//! Taking parts out of a net and putting parts in, with the indices kept straight.

use std::collections::{HashMap, HashSet};

use synth_core::net::{Constraint, Net, Node, PlaceId, TransitionId};

use super::{Item, Selection};

/// The selected nodes and notes with the arcs between them and the constraints on them alone, as a net.
pub fn fragment(net: &Net, selection: &Selection) -> Net {
    let mut part = net.clone();
    part.constraints.retain(|rule| rule.weights.iter().all(|&(place, _)| selection.has_node(Node::Place(place))));
    let others = Item::all(net).filter(|&item| !matches!(item, Item::Arc(_)) && !selection.contains(item));
    remove(&mut part, &others.collect());
    part
}

/// Drops the entries that `gone` names, and returns where each of the others went.
fn compact<T>(list: &mut Vec<T>, gone: &dyn Fn(usize) -> bool) -> Vec<Option<usize>> {
    let mut moved = Vec::with_capacity(list.len());
    let mut kept = 0;
    list.retain(|_| {
        let keep = !gone(moved.len());
        moved.push(keep.then_some(kept));
        kept += usize::from(keep);
        keep
    });
    moved
}

/// Removes the items, the arcs of removed nodes, and removed places' terms in constraints.
pub(super) fn remove(net: &mut Net, items: &Selection) {
    let places = compact(&mut net.places, &|index| items.has_node(Node::Place(PlaceId(index))));
    let transitions = compact(&mut net.transitions, &|index| items.has_node(Node::Transition(TransitionId(index))));
    compact(&mut net.notes, &|index| items.contains(Item::Note(index)));
    compact(&mut net.arcs, &|index| items.contains(Item::Arc(index)));
    net.arcs.retain_mut(|arc| {
        let (Some(place), Some(transition)) = (places[arc.place.0], transitions[arc.transition.0]) else {
            return false;
        };
        (arc.place, arc.transition) = (PlaceId(place), TransitionId(transition));
        true
    });
    for rule in &mut net.constraints {
        let terms = rule.weights.iter().filter_map(|&(place, weight)| Some((PlaceId(places[place.0]?), weight)));
        *rule = Constraint::new(terms.collect::<Vec<_>>(), rule.bound);
    }
    net.constraints.retain(|rule| !rule.weights.is_empty());
}

/// Hands out names that no node has as its name or id.
struct Names {
    taken: HashSet<String>,
    last_number: HashMap<String, u64>,
}

impl Names {
    fn like(&mut self, wanted: &str) -> String {
        let stem = wanted.trim_end_matches(|c: char| c.is_ascii_digit());
        let mut name = wanted.to_owned();
        while name.is_empty() || !self.taken.insert(name.clone()) {
            let number = self.last_number.entry(stem.to_owned()).or_insert(u64::from(stem == wanted));
            *number += 1;
            name = format!("{stem}{number}");
        }
        name
    }
}

/// Adds a copy of `part` under names of its own, and returns what was added.
pub(super) fn insert(net: &mut Net, part: &Net) -> Selection {
    let places = net.places.iter().flat_map(|place| [place.id.clone(), place.name.clone()]);
    let transitions = net.transitions.iter().flat_map(|transition| [transition.id.clone(), transition.name.clone()]);
    let mut names = Names { taken: places.chain(transitions).collect(), last_number: HashMap::new() };
    let (first_place, first_transition) = (net.places.len(), net.transitions.len());
    let mut added = Vec::new();
    for mut place in part.places.iter().cloned() {
        place.name = names.like(&place.name);
        place.id.clone_from(&place.name);
        added.push(Item::Node(Node::Place(net.add_place(place))));
    }
    for mut transition in part.transitions.iter().cloned() {
        transition.name = names.like(&transition.name);
        transition.id.clone_from(&transition.name);
        added.push(Item::Node(Node::Transition(net.add_transition(transition))));
    }
    for mut arc in part.arcs.iter().cloned() {
        arc.place.0 += first_place;
        arc.transition.0 += first_transition;
        added.push(Item::Arc(net.arcs.len()));
        net.arcs.push(arc);
    }
    for note in &part.notes {
        added.push(Item::Note(net.notes.len()));
        net.notes.push(note.clone());
    }
    for mut rule in part.constraints.iter().cloned() {
        rule.weights.iter_mut().for_each(|(place, _)| place.0 += first_place);
        net.constraints.push(rule);
    }
    added.into_iter().collect()
}
