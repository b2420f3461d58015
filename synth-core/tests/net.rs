//! Roles, firing and monitors.

mod common;

use common::{build, expected, load};
use synth_core::net::{Constraint, FireError, Monitor, MonitorError, PlaceId, Role, TransitionId};

#[test]
fn roles_are_inferred_for_every_reference_net() {
    for (name, expected) in expected().as_object().unwrap() {
        let net = load(name);
        let roles = net.roles();
        for role in [Role::Idle, Role::Resource] {
            let Some(names) = expected.get(role.name()) else { continue };
            let found: Vec<_> = net.place_ids().filter(|p| roles[p.0] == role).map(|p| net[p].name.clone()).collect();
            assert_eq!(&serde_json::json!(found), names, "{name}");
        }
    }
}

#[test]
fn a_resource_held_for_the_whole_route_is_not_idle() {
    let mut net = build("machine:1 parts:3 busy", &["machine parts -> busy", "busy -> machine parts"]);
    assert_eq!(net.roles(), [Role::Resource, Role::Idle, Role::Operation]);
    net.places[0].role = Some(Role::Idle);
    assert_eq!(net.roles(), [Role::Idle, Role::Resource, Role::Operation]);
}

#[test]
fn special_arcs_and_capacities_decide_what_fires() {
    let mut net = build("a:2 b c", &["2*?a !c -> b"]);
    net.places[1].capacity = Some(1);
    let fire = |marking: [u32; 3]| net.fire(&marking, TransitionId(0));
    assert_eq!(fire([2, 0, 0]), Ok(vec![2, 1, 0]));
    for blocked in [[1, 0, 0], [2, 1, 0], [2, 0, 1]] {
        assert_eq!(fire(blocked), Err(FireError::Disabled));
    }
    assert_eq!(build("a", &["-> a"]).fire(&[u32::MAX], TransitionId(0)), Err(FireError::Overflow(PlaceId(0))));
}

#[test]
fn the_papers_constraints_give_the_papers_monitors() {
    let net = load("two-robot");
    let monitor = |text| Monitor::new(&net, "ps", Constraint::parse(&net, text).unwrap());
    let check = |text, tokens, taken_by: &[(usize, u32)], returned_by: &[(usize, u32)]| {
        let arcs = |arcs: &[(usize, u32)]| arcs.iter().map(|&(t, w)| (TransitionId(t - 1), w)).collect::<Vec<_>>();
        let monitor = monitor(text).unwrap();
        assert_eq!(
            (monitor.tokens, monitor.taken_by, monitor.returned_by),
            (tokens, arcs(taken_by), arcs(returned_by))
        );
    };
    let first = "4p2+8p3+4p4+5p5+p9+p10+8p11+7p12 <= 14";
    check(first, 14, &[(1, 4), (2, 4), (4, 1), (9, 1), (11, 7)], &[(5, 3), (6, 5), (12, 1), (13, 7)]);
    check("p2+2p3+p4+2p5+2p6+3p9+3p10 <= 9", 9, &[(1, 1), (2, 1), (4, 1), (9, 3)], &[(7, 2), (11, 3)]);
    assert_eq!(monitor("p1 <= 5"), Err(MonitorError::BrokenAtStart));
    assert_eq!(monitor("4000000000p2 + 4000000000p2 <= 1"), Err(MonitorError::Overflow));
}
