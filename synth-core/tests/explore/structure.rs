//! Invariants, siphons, bounds and S3PRs against a search through all subsets.

use std::ops::ControlFlow;

use num_rational::Ratio;
use synth_core::budget::Budget;
use synth_core::net::{ArcKind, Net, PlaceId, Role};
use synth_core::structure::{MAX_LISTED, check_s3pr, structure};

use crate::common::{build, load, random_cell};
use crate::oracle::Oracle;
use crate::random::general_net;

fn elements(subset: usize) -> Vec<usize> {
    (0..usize::BITS as usize).filter(|bit| subset >> bit & 1 == 1).collect()
}

/// The minimal ones among the subsets of `0..count` that are not empty and that `accept` takes.
fn minimal_subsets(count: usize, accept: impl Fn(&[usize]) -> bool) -> Vec<Vec<usize>> {
    let mut found: Vec<usize> = Vec::new();
    for subset in 1..1 << count {
        if found.iter().all(|smaller| smaller & !subset != 0) && accept(&elements(subset)) {
            found.push(subset);
        }
    }
    sorted(found.into_iter().map(elements))
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort();
    items
}

/// Whether just one combination of these rows, up to a factor, is zero, and its weights are all positive.
fn is_circuit(matrix: &[Vec<i64>], rows: &[usize]) -> bool {
    let ratios = |column: usize| rows.iter().map(|&row| Ratio::from(matrix[row][column])).collect::<Vec<_>>();
    let mut equations: Vec<_> = (0..matrix[0].len()).map(ratios).collect();
    let (last, zero) = (rows.len() - 1, Ratio::from(0));
    for unknown in 0..last {
        let Some(at) = (unknown..equations.len()).find(|&at| equations[at][unknown] != zero) else { return false };
        let pivot: Vec<_> = equations[at].iter().map(|entry| entry / equations[at][unknown]).collect();
        equations.swap(unknown, at);
        for equation in &mut equations {
            let factor = equation[unknown];
            equation.iter_mut().zip(&pivot).for_each(|(entry, pivot)| *entry -= factor * pivot);
        }
        equations[unknown] = pivot;
    }
    equations
        .iter()
        .enumerate()
        .all(|(at, equation)| if at < last { equation[last] < zero } else { equation[last] == zero })
}

/// Checks the semiflows of the rows of `matrix`, and gives their supports.
fn check_semiflows(matrix: &[Vec<i64>], flows: Vec<Vec<(usize, i64)>>) -> Vec<Vec<usize>> {
    for flow in &flows {
        let sum = |column: usize| flow.iter().map(|&(row, weight)| weight * matrix[row][column]).sum::<i64>();
        assert!((0..matrix[0].len()).all(|column| sum(column) == 0) && flow.iter().all(|term| term.1 > 0));
        assert_eq!(flow.iter().fold(0, |divisor, term| num_integer::gcd(divisor, term.1)), 1);
    }
    let supports = sorted(flows.iter().map(|flow| flow.iter().map(|term| term.0).collect()));
    assert_eq!(supports, minimal_subsets(matrix.len(), |rows| is_circuit(matrix, rows)));
    supports
}

fn is_siphon(net: &Net, places: &[usize]) -> bool {
    let arcs = || net.arcs.iter().filter(|arc| places.contains(&arc.place.0));
    arcs().filter(|arc| arc.kind == ArcKind::Output).all(|feeder| {
        arcs().any(|arc| arc.transition == feeder.transition && matches!(arc.kind, ArcKind::Input | ArcKind::Read))
    })
}

#[test]
fn invariants_siphons_and_bounds_agree_with_brute_force() {
    let (mut strict, mut bounded) = (0, 0);
    let cells = (0..150).map(random_cell).filter(|net| net.places.len() <= 12);
    for net in (0..500).map(general_net).filter(|net| net.transitions.len() <= 10).chain(cells) {
        println!("{}", net.name);
        let found = structure(&net, &mut Budget::default());
        assert!(found.place_invariants.complete && found.transition_invariants.complete && found.siphons.complete);
        let mut by_place = vec![vec![0; net.transitions.len()]; net.places.len()];
        net.arcs.iter().for_each(|arc| by_place[arc.place.0][arc.transition.0] += arc.effect());
        let by_transition: Vec<Vec<i64>> =
            net.transition_ids().map(|transition| by_place.iter().map(|row| row[transition.0]).collect()).collect();
        let (of_places, of_transitions) = (&found.place_invariants.items, &found.transition_invariants.items);
        let flows = of_transitions.iter().map(|flow| flow.firings.iter().map(|term| (term.0.0, term.1)).collect());
        check_semiflows(&by_transition, flows.collect());
        let flows = of_places.iter().map(|flow| flow.weights.iter().map(|term| (term.0.0, term.1)).collect());
        let supports = check_semiflows(&by_place, flows.collect());

        let siphons = minimal_subsets(net.places.len(), |places| is_siphon(&net, places)).into_iter().map(|places| {
            let strict = !supports.iter().any(|support| support.iter().all(|place| places.contains(place)));
            (places.into_iter().map(PlaceId).collect(), strict)
        });
        assert_eq!(
            sorted(found.siphons.items.iter().map(|siphon| (siphon.places.clone(), siphon.strict))),
            sorted(siphons)
        );
        strict += found.siphons.items.iter().filter(|siphon| siphon.strict).count();

        for invariant in of_places {
            let total: i64 =
                invariant.weights.iter().map(|&(place, weight)| weight * i64::from(net[place].tokens)).sum();
            assert_eq!(invariant.total, total.into());
            assert!(
                invariant
                    .weights
                    .iter()
                    .all(|&(place, weight)| i64::from(found.bounds[place.0].unwrap()) <= total / weight)
            );
        }
        for marking in Oracle::new(&net).iter().flat_map(|oracle| &oracle.markings) {
            assert!(
                marking.iter().zip(&found.bounds).all(|(&tokens, bound)| bound.is_none_or(|bound| tokens <= bound))
            );
        }
        bounded += usize::from(found.bounds.iter().all(Option::is_some));
    }
    assert!(strict > 100 && bounded > 100, "the generator is too tame: {strict}, {bounded}");
}

/// Ezpeleta, Colom and Martínez add a monitor for each of three-robot's 18 strict minimal siphons.
#[test]
fn three_robot_has_eighteen_strict_siphons() {
    let found = structure(&load("three-robot"), &mut Budget::default());
    assert_eq!(found.siphons.items.iter().filter(|siphon| siphon.strict).count(), 18);
    assert_eq!((found.place_invariants.items.len(), found.transition_invariants.items.len()), (10, 4));
    assert!(found.siphons.complete && found.s3pr.is_ok());
}

#[test]
fn exponentially_many_invariants_give_a_list_that_says_it_is_incomplete() {
    // Any one place of each of the 30 stages makes an invariant and a siphon.
    let places: String = (0..30).map(|stage| format!("a{stage}:1 b{stage}:1 ")).collect();
    let steps: Vec<String> = (0..30).map(|stage| format!("a{stage} b{stage} -> a{0} b{0}", (stage + 1) % 30)).collect();
    let net = build(&places, &steps.iter().map(String::as_str).collect::<Vec<_>>());
    let found = structure(&net, &mut Budget::default());
    assert!(!found.place_invariants.complete && !found.siphons.complete && found.transition_invariants.complete);
    assert!((1..=MAX_LISTED).contains(&found.siphons.items.len()));
    assert!(found.siphons.items.iter().all(|siphon| siphon.places.len() == 30 && !siphon.strict));
    assert!(found.place_invariants.items.iter().all(|invariant| invariant.weights.len() == 30));

    let stopped = structure(&net, &mut Budget::default().observe(|_| ControlFlow::Break(())));
    assert!(!stopped.place_invariants.complete && !stopped.transition_invariants.complete && !stopped.siphons.complete);
}

#[test]
fn a_cell_is_an_s3pr_just_if_each_operation_takes_one_unit() {
    for mut net in (0..300).map(random_cell) {
        for place in &mut net.places {
            place.role = [("idle", Role::Idle), ("r", Role::Resource), ("p", Role::Operation)]
                .into_iter()
                .find_map(|(prefix, role)| place.name.starts_with(prefix).then_some(role));
        }
        let connected = net.place_ids().all(|place| net.arcs.iter().any(|arc| arc.place == place));
        let is_s3pr = connected && net.arcs.iter().all(|arc| arc.weight == 1);
        assert_eq!(check_s3pr(&net).is_ok(), is_s3pr);
        // Every arc is needed.
        for arc in (0..net.arcs.len()).filter(|_| is_s3pr) {
            let mut broken = net.clone();
            broken.arcs.remove(arc);
            assert!(check_s3pr(&broken).is_err());
        }
    }
}

#[test]
fn what_keeps_a_net_from_being_an_s3pr_is_named() {
    let check = |places: &str, more: &[&str], message: &str| {
        let route = ["i r -> a", "a s -> b r", "b -> i s"];
        let mut net = build(&format!("i:2 r:1 s:1 a b {places}"), &[&route, more].concat());
        for place in &mut net.places {
            place.role = Some(match &place.name[..] {
                "i" | "j" => Role::Idle,
                "r" | "s" => Role::Resource,
                _ => Role::Operation,
            });
        }
        assert_eq!(check_s3pr(&net).map_or_else(|fault| fault.to_string(), |()| "yes".into()), message);
    };
    check("", &[], "yes");
    check("", &["a -> i r"], "yes");
    check("c", &[], "c has no arcs");
    check("", &["a ?s -> i r"], "t4 has a read arc");
    check("", &["a !s -> i r"], "t4 has an inhibitor arc");
    check("", &["2*a -> i r"], "t4 has an arc of weight 2");
    check("c:1", &["i r -> c", "c -> i r"], "c is an operation place with tokens at the start");
    check("j", &["j r -> a"], "j has no tokens at the start");
    check("", &["a b -> i r s"], "t4 does not move a part from exactly one idle or operation place to exactly one");
    check("", &["a s -> i r"], "t4 would take a resource for an idle part");
    check("", &["a -> i s"], "a is not entered and left with one and the same resource");
    check("c", &["i r s -> c"], "t4 does not take exactly one resource for c");
    check("c", &["a r -> c r", "c -> i r"], "t4 does not move the part to another resource");
    check("c", &["i r -> c"], "c has no way out");
    check("c", &["c -> i r"], "c has no way in");
    check("j:1", &["j r -> a"], "a is shared by two part types");
    check("", &["b r -> a s"], "a lies on or after a circuit that avoids the idle place");
}
