//! Names with real subscripts, sums and inequalities.

use leptos::prelude::*;
use synth_core::geometry::split_subscript;
use synth_core::net::{Constraint, Net, PlaceId, TransitionId};

use super::{tag, text};

/// A sum shows this many terms at most.
const LONGEST_SUM: usize = 200;

pub fn name(name: &str) -> AnyView {
    match split_subscript(name) {
        (stem, "") => tag("span", "name", vec![text(stem)]),
        (stem, subscript) => tag("span", "name", vec![text(stem), tag("sub", "", vec![text(subscript)])]),
    }
}

/// The name of the covered FBM in this column of matrix A.
pub fn fbm_name(column: usize) -> String {
    format!("M{}", column + 1)
}

fn signed(number: i128) -> String {
    number.to_string().replace('-', "−")
}

/// `4p₂ + p₃ − p₄`; a line breaks only between terms.
pub fn sum(terms: Vec<(&str, i64)>) -> Vec<AnyView> {
    let mut parts = Vec::new();
    for &(variable, weight) in terms.iter().filter(|term| term.1 != 0) {
        if parts.len() >= 2 * LONGEST_SUM {
            parts.push(text(" + …"));
            break;
        }
        let sign = match (parts.is_empty(), weight < 0) {
            (true, false) => "",
            (true, true) => "−",
            (false, false) => "+ ",
            (false, true) => "− ",
        };
        let factor = if weight.unsigned_abs() == 1 { String::new() } else { weight.unsigned_abs().to_string() };
        let gap = if !factor.is_empty() && split_subscript(variable).1.is_empty() { "·" } else { "" };
        parts.push(text(if parts.is_empty() { "" } else { " " }));
        parts.push(tag("span", "term", vec![text(format!("{sign}{factor}{gap}")), name(variable)]));
    }
    if parts.is_empty() { vec![text("0")] } else { parts }
}

/// A sum followed by a relation and a number.
pub fn relation(terms: Vec<(&str, i64)>, symbol: &str, bound: i128) -> AnyView {
    let mut parts = sum(terms);
    parts.extend([text(" "), tag("span", "term", vec![text(format!("{symbol} {}", signed(bound)))])]);
    tag("span", "math", parts)
}

pub fn inequality(net: &Net, constraint: &Constraint) -> AnyView {
    let terms = constraint.weights.iter().map(|&(place, weight)| (net[place].name.as_str(), weight));
    relation(terms.collect(), "≤", constraint.bound.into())
}

/// The tokens that a marking has on `places`.
pub fn marking(net: &Net, marking: &[u32], places: &[PlaceId]) -> AnyView {
    let terms = places.iter().map(|&place| (net[place].name.as_str(), i64::from(marking[place.0])));
    tag("span", "math", sum(terms.collect()))
}

/// `4t₁, t₄`.
pub fn weighted_transitions(net: &Net, arcs: &[(TransitionId, u32)]) -> AnyView {
    let mut parts = Vec::new();
    for &(transition, weight) in arcs {
        parts.push(text(if parts.is_empty() { "" } else { ", " }));
        parts.extend(sum(vec![(&net[transition].name, weight.into())]));
    }
    tag("span", "math", parts)
}

/// `8·1 + 8·1 = 16 > 14`.
pub fn worked_sum(constraint: &Constraint, marking: &[u32]) -> String {
    let marked = constraint.weights.iter().filter(|(place, _)| marking[place.0] > 0);
    let products: Vec<_> =
        marked.map(|&(place, weight)| format!("{}·{}", signed(weight.into()), marking[place.0])).collect();
    let left = if products.is_empty() { String::new() } else { products.join(" + ").replace("+ −", "− ") + " = " };
    let relation = if constraint.forbids(marking) { '>' } else { '≤' };
    format!("{left}{} {relation} {}", signed(constraint.sum(marking)), signed(constraint.bound.into()))
}
