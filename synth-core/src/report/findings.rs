//! What was found, verified and proven, in sentences that claim no more than the results do.

use super::text::Text;
use crate::explore::{Summary, Verification};
use crate::net::{Net, TransitionId};
use crate::synth::{Cutoff, Method, Synthesis};
use crate::words::grouped;

pub(super) fn findings(net: &Net, synthesis: Option<&Synthesis>, summary: Option<&Summary>) -> Vec<Text> {
    let mut found = Vec::new();
    if !net.constraints.is_empty() {
        let constraints = Text::list(net.constraints.iter().map(|constraint| Text::constraint(net, constraint)));
        found.push(Text::plain("A legal marking must satisfy ").then(constraints).and("."));
    }
    let uncontrollable: Vec<TransitionId> = net.transition_ids().filter(|&id| !net[id].controllable).collect();
    if !uncontrollable.is_empty() {
        found.push(Text::plain("No monitor may disable ").then(names(net, &uncontrollable)).and("."));
    }
    match summary {
        Some(summary) => found.extend(plant(net, summary)),
        None if synthesis.is_none() => found.push(Text::plain("The net has not been analysed.")),
        None => {}
    }
    match synthesis {
        Some(synthesis) if synthesis.monitors.is_empty() => found.push(Text::plain("No monitor is needed.")),
        Some(synthesis) => {
            found.push(method(synthesis));
            found.extend(verified(net, &synthesis.verification, !uncontrollable.is_empty()));
            found.push(minimality(synthesis));
        }
        None => {}
    }
    found
}

fn names(net: &Net, transitions: &[TransitionId]) -> Text {
    Text::list(transitions.iter().map(|&transition| Text::term(1, &net[transition].name)))
}

fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number as u64), if number == 1 { "" } else { "s" })
}

fn plant(net: &Net, summary: &Summary) -> Vec<Text> {
    let verdict = match (summary.dead, summary.live, summary.reversible) {
        (0, true, true) => "is live and reversible".into(),
        (0, true, false) => "is live, but cannot always return to its initial marking".into(),
        (0, false, _) => "has no dead marking, but is not live".into(),
        (dead, ..) => format!("can deadlock: it has {}", count(dead, "dead marking")),
    };
    let mut found = vec![Text::plain(format!("Without a supervisor, the net {verdict}."))];
    if let Some(lost) = &summary.start_lost {
        found.push(Text::plain(format!("There is no supervisor, as {lost}.")));
    } else if !summary.dead_transitions.is_empty() {
        found.push(
            Text::plain("Never fired within the live zone: ").then(names(net, &summary.dead_transitions)).and("."),
        );
    }
    found
}

fn method(synthesis: &Synthesis) -> Text {
    let method = match synthesis.options.method {
        Method::SetCover => "the set covering method of Li, Chen and Zhou (Mathematics 12(11), 1687, 2024)",
        Method::Simplest => "a search for the fewest monitors, then for few tokens and arcs",
    };
    let ending = match synthesis.cut_short {
        Some(Cutoff::Interrupted(why)) => format!(" The search ended early: {why}."),
        Some(Cutoff::Effort) => " The search ended early, at its limit of work.".into(),
        None => String::new(),
    };
    Text::plain(format!(
        "The supervisor has {}, found by {method}.{ending}",
        count(synthesis.monitors.len(), "monitor")
    ))
}

fn verified(net: &Net, check: &Verification, has_uncontrollable: bool) -> Vec<Text> {
    let reach = match (check.lost, check.illegal) {
        (0, 0) => "exactly the legal ones, so the supervisor is maximally permissive".into(),
        (lost, 0) => format!(
            "all legal. The supervisor is not maximally permissive: it gives up {}",
            count(lost, "legal marking")
        ),
        (lost, illegal) => format!("{illegal} of them illegal, and misses {}", count(lost, "legal marking")),
    };
    let markings = count(check.reachable, "marking");
    let mut behaviour = Text::plain(format!(
        "The controlled net has {}, {} return to its initial marking, and is {}live.",
        if check.dead == 0 { "no dead marking".into() } else { count(check.dead, "dead marking") },
        if check.reversible { "can always" } else { "cannot always" },
        if check.live { "" } else { "not " },
    ));
    if !check.dead_transitions.is_empty() {
        behaviour = behaviour.and(" Never fired: ").then(names(net, &check.dead_transitions)).and(".");
    }
    if has_uncontrollable && check.blocked_uncontrollable.is_empty() {
        behaviour = behaviour.and(" No monitor ever disables an uncontrollable transition.");
    }
    vec![Text::plain(format!("Verified by exploring the controlled net: it reaches {markings}, {reach}.")), behaviour]
}

fn minimality(synthesis: &Synthesis) -> Text {
    let bound = &synthesis.lower_bound;
    if !synthesis.proven_minimal {
        let needed = count(bound.monitors, "monitor");
        return Text::plain(format!("Not proven minimal: it is only known that a supervisor needs at least {needed}."));
    }
    let claim = Text::plain("Proven minimal: no supervisor that keeps the same markings has fewer monitors");
    match bound.monitors {
        0 | 1 => claim.and("."),
        _ if bound.by_clique() => {
            let clique = Text::list(bound.clique.iter().map(|&fbm| Text::fbm(fbm)));
            claim.and(", as no monitor can forbid two of the covered FBMs ").then(clique).and(".")
        }
        _ => claim.and(", as an exhaustive search showed."),
    }
}
