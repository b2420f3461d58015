//! The nets that the paper has no answer for.

use synth_core::net::{Constraint, Net};
use synth_core::synth::SynthError;
use synth_core::{Budget, analyze, synthesize};

use crate::check::{set_cover, simplest, solve};
use crate::common::{build, load};

#[track_caller]
fn refused(net: &Net, words: &str) -> SynthError {
    let error = solve(net, set_cover()).unwrap_err();
    assert!(error.to_string().contains(words), "{error}");
    error
}

/// Two parts that cross, each of which is `tokens` tokens while it holds its first resource.
fn crossing(tokens: [u64; 2]) -> Net {
    let [a, b] = tokens;
    let first = [format!("i r -> {a}*a"), format!("{a}*a s -> a2 r"), "a2 -> i s".into()];
    let second = [format!("j s -> {b}*b"), format!("{b}*b r -> b2 s"), "b2 -> j r".into()];
    build("i:1 j:1 r:1 s:1 a a2 b b2", &first.iter().chain(&second).map(String::as_str).collect::<Vec<_>>())
}

#[test]
fn a_live_net_needs_no_monitor() {
    for options in [set_cover(), simplest()] {
        let found = solve(&load("already-live"), options).unwrap();
        assert!(found.monitors.is_empty() && found.proven_minimal && found.verification.live);
    }
}

#[test]
fn a_net_that_cannot_run_is_told_why() {
    assert!(refused(&build("a b", &["a -> b"]), "No transition is enabled").is_about_the_net());
    assert!(refused(&build("a:1 b", &["a -> b"]), "Nothing can return").is_about_the_net());
}

#[test]
fn a_start_that_cannot_be_kept_is_told_why() {
    let mut net = build("a:1 b c", &["a -> b", "b -> a", "a -> c"]);
    net.transitions[2].controllable = false;
    refused(&net, "The initial marking cannot be kept: the uncontrollable transition t3");
    net.constraints.push(Constraint::parse(&net, "a <= 0").unwrap());
    refused(&net, "it breaks the constraint a <= 0");
}

#[test]
fn a_transition_that_only_leaves_the_live_zone_is_named_dead() {
    let net = build("a:1 b c", &["a -> b", "b -> a", "a -> c"]);
    let verification = solve(&net, set_cover()).unwrap().verification;
    assert_eq!((verification.live, verification.dead_transitions), (false, vec![net.transition_named("t3").unwrap()]));
}

#[test]
fn an_inseparable_fbm_is_shown_with_its_mix() {
    refused(&load("non-convex"), "p1 + p3 is a mix of legal markings, 1/2 (2p1) + 1/2 (2p3)");
}

#[test]
fn allowing_loss_gives_up_the_least_and_only_where_needed() {
    for options in [set_cover(), simplest()].map(|options| options.allow_loss(true)) {
        let found = solve(&load("non-convex"), options).unwrap();
        assert!(found.verification.live && found.loss.is_some_and(|loss| loss.count == 2 && loss.proven_least));
        assert_eq!(solve(&load("two-robot"), options).unwrap().loss, None);
    }
}

#[test]
fn weights_are_negative_where_nothing_else_will_do() {
    // The FBM has lost the token, so it lies below both legal markings.
    let found = solve(&build("a:1 b", &["a -> b", "b -> a", "b ->"]), set_cover()).unwrap();
    assert!(found.signed && found.monitors.len() == 1);
}

#[test]
fn large_numbers_stay_exact_until_a_monitor_cannot_hold_them() {
    let found = solve(&crossing([2_000_000_011, 1_999_999_973]), set_cover()).unwrap();
    assert_eq!(found.tokens(), 2_000_000_011 + 1_999_999_973 - 1);
    let too_large = crossing([4_000_000_007, 4_000_000_009]);
    assert!(!refused(&too_large, "more than 4294967295 tokens").is_about_the_net());
    assert_eq!(solve(&too_large, simplest()).unwrap().monitors.len(), 1);
}

#[test]
fn weights_on_too_many_places_are_refused() {
    let places: String = (0..1100).map(|index| format!(" p{index}")).collect();
    let traps = (0..1100).map(|index| format!("a -> p{index}"));
    let transitions: Vec<String> = traps.chain(["a -> a".into()]).collect();
    let net = build(&format!("a:1{places}"), &transitions.iter().map(String::as_str).collect::<Vec<_>>());
    assert!(!refused(&net, "weights on 1100 places").is_about_the_net());
}

/// `p6 + p7 + p11 + p15 + p16 <= 4` alone loses 1,479.
#[test]
fn a_loss_on_a_large_net_is_under_one_percent() {
    let mut net = load("three-robot");
    for name in ["t3", "t7", "t12"] {
        let transition = net.transition_named(name).unwrap();
        net[transition].controllable = false;
    }
    let analysis = analyze(&net, &mut Budget::default()).unwrap();
    let found = synthesize(&net, &analysis, &set_cover().allow_loss(true), &mut Budget::default()).unwrap();
    let lost = found.loss.as_ref().unwrap().count;
    assert!(found.verification.live && lost <= 180, "{lost}");
    let controlled = analyze(&net.with_monitors(found.supervisor()), &mut Budget::default()).unwrap();
    assert_eq!((controlled.summary().reachable + lost, controlled.summary().live), (18_083, true));
}
