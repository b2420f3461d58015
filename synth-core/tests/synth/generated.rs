//! Seeded nets: the engines against each other, and each optimum against brute force.

use synth_core::explore::StateId;
use synth_core::net::Net;
use synth_core::synth::{SynthError, Synthesis};

use crate::brute::{Monitors, least_loss};
use crate::check::{big_m, optima, set_cover, simplest, solve};
use crate::common::{build, random_cell};
use crate::oracle::{Oracle, members};
use crate::random::any_net;

/// `LIVEZONE_ROUNDS=20` tries twenty times as many nets.
fn small_nets(count: u64, make: fn(u64) -> Net) -> impl Iterator<Item = (Net, Oracle)> {
    let rounds = std::env::var("LIVEZONE_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    (0..count * rounds).filter_map(move |seed| {
        // Shown when a test fails.
        println!("seed {seed}");
        let net = make(seed);
        Oracle::new(&net).filter(|oracle| oracle.markings.len() <= 300).map(|oracle| (net, oracle))
    })
}

/// A token that walks on a small grid, each step only within some box. Its live zone may have any shape, with holes.
fn maze(seed: u64) -> Net {
    let mut random = fastrand::Rng::with_seed(seed);
    let axes = [("x", 2), ("y", random.i32(2..=3))];
    let places = axes.map(|(axis, last)| {
        let start = random.i32(0..=last);
        format!("{axis}:{start} {axis}_left:{} ", last - start)
    });
    let step = |_| {
        let (mut taken, mut returned) = (String::new(), String::new());
        for (axis, last) in axes {
            let change = random.i32(-1..=1);
            let low = random.i32((-change).max(0)..=last - change.max(0));
            let high = random.i32(low..=last - change.max(0));
            for (place, needed, change) in [(axis.into(), low, change), (format!("{axis}_left"), last - high, -change)]
            {
                let arc = |weight| if weight == 0 { String::new() } else { format!("{weight}*{place} ") };
                (taken, returned) = (taken + &arc(needed), returned + &arc(needed + change));
            }
        }
        format!("{taken}-> {returned}")
    };
    let steps: Vec<String> = (0..40).map(step).collect();
    let mut net = build(&places.concat(), &steps.iter().map(String::as_str).collect::<Vec<_>>());
    net.transitions[0].controllable = seed.is_multiple_of(2);
    net
}

/// A maze without the steps that leave (1, 1), so that a dead end lies amid the live zone.
fn maze_with_a_pit(seed: u64) -> Net {
    let mut net = maze(seed);
    let last = net.places[2].tokens + net.places[3].tokens;
    let pit = [1, 1, 1, last - 1];
    let leaves: Vec<_> = net.transition_ids().filter(|&step| net.obstacles(&pit, step).is_empty()).collect();
    net.arcs.retain(|arc| !leaves.contains(&arc.transition));
    net
}

/// Cells, general nets and mazes.
fn every_kind(count: u64) -> impl Iterator<Item = (Net, Oracle)> {
    [random_cell, any_net, maze].into_iter().flat_map(move |make| small_nets(count, make))
}

/// Whether floating point can be trusted with it.
fn has_few_tokens((_, oracle): &(Net, Oracle)) -> bool {
    oracle.markings.iter().flatten().all(|&tokens| tokens < 100)
}

fn fbms(synthesis: &Synthesis) -> Vec<StateId> {
    synthesis.fbms.iter().map(|fbm| fbm.id).collect()
}

#[test]
fn the_search_finds_the_optima_of_the_printed_model() {
    let mut compared = 0;
    for (net, _) in every_kind(200).filter(has_few_tokens) {
        match solve(&net, set_cover()) {
            Ok(search) if search.fbms.len() <= 14 => {
                assert_eq!(optima(&search), optima(&solve(&net, big_m()).unwrap()));
                compared += search.fbms.len();
            }
            Ok(_) => {}
            Err(error) => assert_eq!(solve(&net, big_m()), Err(error)),
        }
    }
    assert!(compared > 400, "{compared}");
}

#[test]
fn each_mnffp_and_the_sepcp_have_the_optimum_of_brute_force() {
    let mut compared = 0;
    for (net, oracle) in every_kind(200).filter(has_few_tokens) {
        let Some(found) = solve(&net, set_cover()).ok().filter(|found| found.fbms.len() <= 8) else { continue };
        let (legal, fbms) = (members(&oracle.legal(&net)), fbms(&found));
        let monitors = Monitors { oracle: &oracle, legal, places: found.places.clone(), signed: found.signed };
        let others = |own| fbms.iter().copied().filter(|&other| other != own).collect::<Vec<_>>();
        let best: Vec<usize> = fbms.iter().map(|&own| monitors.most_forbidden(&[own], &others(own))).collect();
        assert_eq!(optima(&found), best);
        assert!(found.candidates.iter().all(|row| row.optimal) && found.cut_short.is_none());

        let forbids =
            |rows: u32, fbm| (0..fbms.len()).any(|r| rows >> r & 1 == 1 && found.candidates[r].forbids.contains(&fbm));
        let covers = (0..1 << fbms.len()).filter(|&rows| (0..fbms.len()).all(|fbm| forbids(rows, fbm)));
        assert_eq!(covers.map(u32::count_ones).min(), Some(found.monitors.len() as u32));
        compared += fbms.len();
    }
    assert!(compared > 200, "{compared}");
}

#[test]
fn no_weights_on_any_places_do_with_fewer_monitors_than_the_simplest() {
    let mut proofs = 0;
    for (net, oracle) in every_kind(200).filter(has_few_tokens) {
        let (Ok(first), Ok(best)) = (solve(&net, set_cover()), solve(&net, simplest())) else { continue };
        assert!(best.proven_minimal && first.lower_bound.monitors <= best.monitors.len());
        assert!(best.monitors.len() <= first.monitors.len() && !first.is_simpler_than(&best));
        if best.monitors.len() >= 2 {
            let legal = oracle.legal(&net);
            // The order only decides how soon the search fails.
            let mut all = members(&oracle.fbms(&legal));
            let clique: Vec<_> = best.lower_bound.clique.iter().map(|&fbm| best.fbms[fbm].id).collect();
            all.sort_by_key(|fbm| (!clique.contains(fbm), !fbms(&first).contains(fbm)));
            assert!(!Monitors::any(&net, &oracle, &legal).suffice(best.monitors.len() - 1, &[], &all));
            proofs += 1;
        }
    }
    assert!(proofs > 30, "{proofs}");
}

#[test]
fn a_loss_is_the_least_that_brute_force_finds() {
    let mut compared = 0;
    for (net, oracle) in small_nets(400, maze).chain(small_nets(60, maze_with_a_pit)) {
        if !matches!(solve(&net, set_cover()), Err(SynthError::Inseparable(_))) {
            continue;
        }
        let found = match solve(&net, set_cover().allow_loss(true)) {
            Err(SynthError::NothingLeft) => None,
            found => Some(found.unwrap()),
        };
        let cost = |found: Synthesis| {
            let loss = found.loss.filter(|loss| loss.proven_least).unwrap();
            (found.verification.dead_transitions.len(), loss.count)
        };
        assert_eq!(found.map(cost), least_loss(&net, &oracle));
        compared += 1;
    }
    assert!(compared > 20, "{compared}");
}

/// Among them are nets with tens of millions of tokens, for which the simplex leaves machine numbers.
#[test]
fn every_net_gets_a_checked_supervisor_or_a_true_reason() {
    for (net, oracle) in every_kind(200) {
        let legal = oracle.legal(&net);
        let runs = oracle.unused(&net, &legal).len() < net.transitions.len();
        match solve(&net, simplest().allow_loss(true)) {
            Ok(found) => {
                assert_eq!(found.loss.is_some(), matches!(solve(&net, simplest()), Err(SynthError::Inseparable(_))))
            }
            Err(SynthError::StartLost(_)) => assert!(!legal[0]),
            Err(SynthError::DeadAtStart) => assert!(oracle.dead()[0]),
            Err(SynthError::NothingReturns) => assert!(!runs),
            Err(SynthError::NothingLeft) => assert!(matches!(solve(&net, simplest()), Err(SynthError::Inseparable(_)))),
            Err(SynthError::Overflow) => assert!(!has_few_tokens(&(net, oracle))),
            Err(error) => panic!("{error}"),
        }
    }
}
