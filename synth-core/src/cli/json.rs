//! What `--json` prints. Places and transitions go by name, and indices count from 0.

use std::time::Duration;

use serde_json::{Map, Value, json};
use synth_core::budget::Interrupted;
use synth_core::explore::Summary;
use synth_core::net::{Constraint, Net, PlaceId, TransitionId};
use synth_core::synth::{Candidate, ChosenMonitor, Cutoff, Loss, State, SynthError, Synthesis};

pub fn results(net: &Net, summary: &Summary, synthesis: Option<&Synthesis>) -> String {
    let mut object = counts(summary);
    if let Some(synthesis) = synthesis {
        extend(&mut object, supervisor(net, synthesis));
        let (timings, ms) = (synthesis.timings, |duration: Duration| rounded(duration.as_secs_f64() * 1e3));
        let timings = json!({
            "mnffp": ms(timings.mnffp),
            "sepcp": ms(timings.sepcp),
            "simplify": ms(timings.simplify),
            "verify": ms(timings.verify),
        });
        extend(&mut object["timings_ms"], timings);
    }
    format!("{object:#}")
}

pub fn refusal(net: &Net, summary: &Summary, error: &SynthError) -> String {
    let mut object = counts(summary);
    object["error"] = error.to_string().into();
    if let SynthError::Inseparable(obstacle) = error {
        let whole = |state| marking(net, state, net.place_ids());
        let parts = obstacle.mix.parts.iter().map(|(part, share)| json!({ "marking": whole(part), "share": share }));
        object["inseparable"] =
            json!({ "fbm": whole(&obstacle.fbm), "mix": Value::from_iter(parts), "total": obstacle.mix.total });
    }
    format!("{object:#}")
}

fn counts(summary: &Summary) -> Value {
    json!({
        "places": summary.places,
        "transitions": summary.transitions,
        "reachable": summary.reachable,
        "edges": summary.edges,
        "dead": summary.dead,
        "legal": summary.legal,
        "fbm": summary.fbm,
        "covering_legal": summary.covering_legal,
        "covered_fbm": summary.covered_fbm,
        "timings_ms": { "explore": rounded(summary.explore_ms), "reduce": rounded(summary.reduce_ms) },
    })
}

fn supervisor(net: &Net, synthesis: &Synthesis) -> Value {
    let fbms = synthesis.fbms.iter().map(|fbm| marking(net, fbm, synthesis.places.iter().copied()));
    let dead = synthesis.verification.dead_transitions.iter().map(|&id| net[id].name.as_str());
    json!({
        "fbms": Value::from_iter(fbms),
        "candidates": Value::from_iter(synthesis.candidates.iter().map(|row| candidate(net, row))),
        "monitors": Value::from_iter(synthesis.monitors.iter().map(|chosen| monitor(net, chosen))),
        "proven_minimal": synthesis.proven_minimal,
        "controlled": { "reachable": synthesis.verification.reachable, "live": synthesis.verification.live },
        "dead_transitions": Value::from_iter(dead),
        "lower_bound": synthesis.lower_bound.monitors,
        "conflicting_fbms": synthesis.lower_bound.clique,
        "cut_short": synthesis.cut_short.map(|cutoff| match cutoff {
            Cutoff::Interrupted(Interrupted::TimeLimit) => "time-limit",
            Cutoff::Interrupted(_) => "stopped",
            Cutoff::Effort => "effort",
        }),
        "loss": synthesis.loss.as_ref().map(|given_up| loss(net, given_up)),
    })
}

fn candidate(net: &Net, Candidate { fbm, constraint, forbids, .. }: &Candidate) -> Value {
    json!({ "fbm": fbm, "weights": weights(net, constraint), "bound": constraint.bound, "forbids": forbids })
}

fn monitor(net: &Net, ChosenMonitor { monitor, forbids, .. }: &ChosenMonitor) -> Value {
    let arcs =
        |arcs: &[(TransitionId, u32)]| Value::from_iter(arcs.iter().map(|&(id, weight)| (&net[id].name, weight)));
    json!({
        "name": monitor.name,
        "weights": weights(net, &monitor.constraint),
        "bound": monitor.constraint.bound,
        "tokens": monitor.tokens,
        "forbids": forbids,
        "taken_by": arcs(&monitor.taken_by),
        "returned_by": arcs(&monitor.returned_by),
    })
}

fn loss(net: &Net, loss: &Loss) -> Value {
    let markings = Value::from_iter(loss.markings.iter().map(|state| marking(net, state, net.place_ids())));
    json!({ "count": loss.count, "proven_least": loss.proven_least, "markings": markings })
}

fn weights(net: &Net, constraint: &Constraint) -> Value {
    constraint.weights.iter().map(|&(place, weight)| (&net[place].name, weight)).collect()
}

fn marking(net: &Net, state: &State, places: impl Iterator<Item = PlaceId>) -> Value {
    places.map(|place| (&net[place].name, state.marking[place.0])).filter(|&(_, tokens)| tokens > 0).collect()
}

fn extend(object: &mut Value, more: Value) {
    if let (Value::Object(object), Value::Object(more)) = (object, more) {
        Map::extend(object, more);
    }
}

/// To the microsecond.
fn rounded(ms: f64) -> f64 {
    (ms * 1e3).round() / 1e3
}
