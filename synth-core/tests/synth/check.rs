//! What must hold of every result, rechecked from the net and its markings alone.

use synth_core::budget::Budget;
use synth_core::explore::{Analysis, analyze};
use synth_core::net::{Net, PlaceId};
use synth_core::synth::{Engine, Inseparable, Method, Mix, Options, SynthError, Synthesis, synthesize};

use crate::oracle::Oracle;

pub fn set_cover() -> Options {
    Options::default()
}

pub fn simplest() -> Options {
    Options::default().method(Method::Simplest)
}

pub fn big_m() -> Options {
    Options::default().engine(Engine::BigM)
}

pub fn analysed(net: &Net) -> Analysis {
    analyze(net, &mut Budget::default()).unwrap()
}

/// Synthesizes, and checks the result or the reason for there being none.
pub fn solve(net: &Net, options: Options) -> Result<Synthesis, SynthError> {
    let analysis = analysed(net);
    let result = synthesize(net, &analysis, &options, &mut Budget::default());
    match &result {
        Ok(synthesis) => check(net, &analysis, synthesis),
        Err(SynthError::Inseparable(obstacle)) => check_obstacle(net, &analysis, obstacle),
        Err(_) => {}
    }
    result
}

/// How many covered FBMs the row of each MNFFP forbids.
pub fn optima(synthesis: &Synthesis) -> Vec<usize> {
    synthesis.candidates.iter().filter(|row| row.fbm.is_some()).map(|row| row.forbids.len()).collect()
}

pub fn check(net: &Net, analysis: &Analysis, synthesis: &Synthesis) {
    let legal: Vec<Vec<u32>> = analysis.legal_states().map(|state| analysis.marking(state)).collect();
    let (kept, lost): (Vec<_>, Vec<_>) =
        match (&synthesis.loss, Oracle::new(&net.with_monitors(synthesis.supervisor()))) {
            (_, Some(controlled)) => {
                let reached: Vec<&[u32]> = controlled.markings.iter().map(|m| &m[..net.places.len()]).collect();
                assert_eq!(reached.len(), synthesis.verification.reachable);
                check_behaviour(net, synthesis, &controlled);
                legal.iter().partition(|marking| reached.contains(&&marking[..]))
            }
            (None, None) => (legal.iter().collect(), Vec::new()),
            (Some(_), None) => panic!("a loss is checked only on a net that the oracle can explore"),
        };
    assert_eq!(kept.len(), synthesis.verification.reachable, "only legal markings are reached");
    let listed: Vec<_> = synthesis.loss.iter().flat_map(|loss| &loss.markings).map(|state| &state.marking).collect();
    assert_eq!((listed, synthesis.loss.as_ref().map_or(0, |loss| loss.count)), (lost.clone(), lost.len()));

    check_matrix(synthesis, &kept);
    check_bound(synthesis, &kept);
    for fbm in analysis.fbm_states().filter(|_| synthesis.loss.is_none()) {
        assert!(synthesis.supervisor().any(|monitor| monitor.constraint.forbids(&analysis.marking(fbm))));
    }
}

fn check_behaviour(net: &Net, synthesis: &Synthesis, controlled: &Oracle) {
    assert_eq!(controlled.round_trips(&controlled.all()), controlled.all());
    assert_eq!(controlled.is_live(net), synthesis.verification.live);
    for (marking, exits) in controlled.markings.iter().zip(&controlled.exits) {
        assert!(!exits.is_empty());
        for transition in net.transition_ids().filter(|&transition| !net[transition].controllable) {
            let ready = net.fire(&marking[..net.places.len()], transition).is_ok();
            assert_eq!(ready, exits.iter().any(|exit| exit.0 == transition), "a monitor disables {transition:?}");
        }
    }
}

fn check_matrix(synthesis: &Synthesis, kept: &[&Vec<u32>]) {
    for row in &synthesis.candidates {
        assert!(!kept.iter().any(|marking| row.constraint.forbids(marking)));
        let broken = (0..synthesis.fbms.len()).filter(|&fbm| row.constraint.forbids(&synthesis.fbms[fbm].marking));
        assert_eq!(row.forbids, broken.collect::<Vec<_>>());
        for &(place, weight) in &row.constraint.weights {
            assert!(synthesis.places.contains(&place) && (weight > 0 || synthesis.signed));
        }
        if let Some(fbm) = row.fbm {
            assert_eq!(row.constraint.sum(&synthesis.fbms[fbm].marking) - 1, row.constraint.bound.into());
        }
    }
    for chosen in &synthesis.monitors {
        let row = &synthesis.candidates[chosen.row];
        assert_eq!((&chosen.monitor.constraint, &chosen.forbids), (&row.constraint, &row.forbids));
    }
    assert!((0..synthesis.fbms.len()).all(|fbm| synthesis.monitors.iter().any(|chosen| chosen.forbids.contains(&fbm))));
}

fn check_bound(synthesis: &Synthesis, kept: &[&Vec<u32>]) {
    let bound = &synthesis.lower_bound;
    assert!(bound.clique.len() <= bound.monitors && bound.monitors <= synthesis.monitors.len());
    assert_eq!(synthesis.proven_minimal, bound.monitors == synthesis.monitors.len());
    let pairs = bound.clique.iter().flat_map(|&a| bound.clique.iter().filter(move |&&b| a < b).map(move |&b| [a, b]));
    assert!(pairs.eq(bound.conflicts.iter().map(|conflict| conflict.fbms.map(|(fbm, _)| fbm))));
    for conflict in &bound.conflicts {
        assert!(conflict.legal.parts.iter().all(|(part, _)| kept.contains(&&part.marking)));
        assert_eq!(conflict.fbms[0].1 + conflict.fbms[1].1, conflict.legal.total);
        for &place in &synthesis.places {
            let share =
                |(fbm, share): (usize, u64)| u128::from(share) * u128::from(synthesis.fbms[fbm].marking[place.0]);
            assert!(conflict.fbms.map(share).iter().sum::<u128>() <= tokens(&conflict.legal, place));
        }
    }
}

fn check_obstacle(net: &Net, analysis: &Analysis, Inseparable { fbm, mix, .. }: &Inseparable) {
    assert!(analysis.fbm_states().any(|state| analysis.marking(state) == fbm.marking));
    assert!(mix.parts.iter().all(|(part, _)| analysis.legal_states().any(|s| analysis.marking(s) == part.marking)));
    for place in net.place_ids() {
        assert_eq!(tokens(mix, place), u128::from(mix.total) * u128::from(fbm.marking[place.0]));
    }
}

/// The tokens of a mix, times its total.
fn tokens(mix: &Mix, place: PlaceId) -> u128 {
    assert!(mix.total > 0 && mix.total == mix.parts.iter().map(|part| part.1).sum::<u64>());
    mix.parts.iter().map(|(part, share)| u128::from(*share) * u128::from(part.marking[place.0])).sum()
}
