//! Markings, edges, zones and covering sets against the oracle.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use synth_core::budget::Budget;
use synth_core::explore::{Covering, StartLost, StateId, Zones, analyze};
use synth_core::net::{Net, PlaceId, TransitionId};

use crate::common::build;
use crate::oracle::{Oracle, Set, distances, id, members};
use crate::random::{Case, cases};

fn check_covering(oracle: &Oracle, covering: &Covering, legal: &Set, places: &[PlaceId]) {
    assert_eq!(covering.legal, oracle.extremes(legal, places, u32::ge));
    let mut fbms = oracle.extremes(&oracle.fbms(legal), places, u32::le);
    fbms.sort_by_key(|&state| {
        let vector = oracle.vector(state, places);
        (vector.iter().copied().map(u64::from).sum::<u64>(), Reverse(vector))
    });
    assert_eq!(covering.fbms, fbms);
}

fn check_zones(net: &Net, oracle: &Oracle, zones: &Zones, legal: &Set) {
    assert_eq!(zones.legal_states().collect::<Vec<_>>(), members(legal));
    assert_eq!(zones.fbm_states().collect::<Vec<_>>(), members(&oracle.fbms(legal)));
    assert_eq!(zones.dead_transitions, oracle.unused(net, legal));
    assert_eq!(zones.start_lost.is_none(), legal[0]);
    check_covering(oracle, &zones.covering, legal, &net.operation_places());
}

#[test]
fn markings_and_edges_are_those_of_the_firing_rule() {
    for Case { net, oracle, analysis, mut random } in cases(0..900) {
        let summary = analysis.summary();
        assert_eq!(summary.reachable, oracle.markings.len());
        assert_eq!(summary.edges as usize, oracle.exits.iter().map(Vec::len).sum::<usize>());
        assert_eq!(analysis.dead_states(), members(&oracle.dead()));
        let depths = distances(&oracle.exits, 0, &oracle.all());
        let numbered = |edges: &[(TransitionId, usize)]| edges.iter().map(|&(by, to)| (by, id(to))).collect::<Vec<_>>();
        for (state, marking) in oracle.markings.iter().enumerate() {
            assert_eq!(&analysis.marking(id(state)), marking);
            assert_eq!(analysis.find(marking), Some(id(state)));
            assert_eq!(Some(analysis.depth(id(state))), depths[state]);
            assert_eq!(analysis.successors(id(state)), numbered(&oracle.exits[state]));
            assert_eq!(analysis.predecessors(id(state)), numbered(&oracle.entries[state]));
        }
        for _ in 0..20 {
            let mut near = random.choice(&oracle.markings).unwrap().clone();
            near[random.usize(..net.places.len())] ^= 1 << [0, 0, 1, 2, 31][random.usize(..5)];
            assert_eq!(analysis.find(&near), oracle.markings.iter().position(|marking| *marking == near).map(id));
        }
        assert_eq!(analysis.find(&oracle.markings[0][1..]), None);
    }
}

#[test]
fn zones_and_covering_sets_meet_their_definitions() {
    let mut seen = BTreeMap::<&str, usize>::new();
    for Case { net, oracle, analysis, mut random } in cases(1000..3000) {
        let (legal, summary) = (oracle.legal(&net), analysis.summary());
        check_zones(&net, &oracle, analysis.zones(), &legal);
        assert_eq!(summary.reversible, oracle.round_trips(&oracle.all()) == oracle.all());
        assert_eq!(summary.live, oracle.is_live(&net));
        let kind = match &summary.start_lost {
            Some(StartLost::Constraint { index, .. }) => {
                assert!(net.constraints[*index].forbids(&oracle.markings[0]));
                "M0 breaks a constraint"
            }
            Some(StartLost::Uncontrollable { transition, .. }) => {
                assert!(!net[*transition].controllable && oracle.exits[0].iter().any(|edge| edge.0 == *transition));
                "M0 cannot be held"
            }
            Some(other) => panic!("{other}"),
            None if summary.live && !summary.reversible => "live, and not reversible",
            None if legal != oracle.round_trips(&oracle.all()) => "restricted",
            None if summary.covered_fbm > 1 => "several FBMs",
            None => "other",
        };
        *seen.entry(kind).or_default() += 1;

        let places: Vec<PlaceId> = net.place_ids().filter(|_| random.u8(..4) > 0).collect();
        check_covering(
            &oracle,
            &analysis.covering_of(analysis.zones(), &places, &mut Budget::default()).unwrap(),
            &legal,
            &places,
        );

        let allowed: Set = legal.iter().map(|&legal| legal && random.u8(..10) > 0).collect();
        let bits = members(&allowed).into_iter().map(StateId::index).collect();
        let zones = analysis.legal_within(&bits, &mut Budget::default()).unwrap();
        check_zones(&net, &oracle, &zones, &oracle.legal_within(&net, allowed));
    }
    assert!(seen.len() == 6 && seen.values().all(|&count| count >= 3), "the generator is too tame: {seen:?}");
}

/// Large enough for the index to grow and the fields to be widened, with counts that follow from the shape.
#[test]
fn counters_that_no_invariant_bounds_fill_a_box() {
    let net = build("a b c", &["!a ->", "69*!a -> a", "a ->", "40*!b -> b", "b ->", "20*!c -> c", "c ->"]);
    let analysis = analyze(&net, &mut Budget::default()).unwrap();
    let summary = analysis.summary();
    assert_eq!((summary.reachable, summary.legal, summary.live), (70 * 41 * 21, 70 * 41 * 21, true));
    assert_eq!(analysis.covering_legal(), [analysis.find(&[69, 40, 20]).unwrap()]);
}

#[test]
fn a_ring_of_a_thousand_places_has_a_thousand_markings() {
    let places: String = (0..1000).map(|place| format!("p{place}:{} ", u8::from(place == 0))).collect();
    let steps: Vec<String> = (0..1000).map(|place| format!("p{place} -> p{}", (place + 1) % 1000)).collect();
    let net = build(&places, &steps.iter().map(String::as_str).collect::<Vec<_>>());
    let summary = analyze(&net, &mut Budget::default()).unwrap().summary().clone();
    assert_eq!((summary.reachable, summary.legal, summary.covering_legal, summary.live), (1000, 1000, 999, true));
}
