//! Arcs meet the outlines and keep apart, however their nodes stand.

mod common;

use common::build;
use synth_core::geometry::{
    ArcShape, BAR_HEIGHT, BAR_WIDTH, Head, KNOB_RADIUS, PLACE_RADIUS, Segment, arc_bows, split_subscript,
};
use synth_core::net::{Net, Node, Point};

/// One place and one transition with these arcs, at many distances, directions and rotations.
fn poses(arcs: &str) -> Vec<Net> {
    let mut poses = Vec::new();
    for distance in [70.0, 150.0, 900.0] {
        for direction in (0..360).step_by(15).map(|degrees| f64::from(degrees).to_radians()) {
            for rotation in [0, 30, 90, 135] {
                let mut net = build("p", &[arcs]);
                net.transitions[0].position = Point::new(direction.cos(), direction.sin()) * distance;
                net.transitions[0].rotation = rotation;
                poses.push(net);
            }
        }
    }
    poses
}

fn shapes(net: &Net) -> Vec<ArcShape> {
    net.arcs.iter().zip(arc_bows(net)).map(|(arc, bow)| ArcShape::new(net, arc, bow)).collect()
}

/// How far the point lies outside the node's outline.
fn outside(net: &Net, node: Node, point: Point) -> f64 {
    let offset = point - net.position(node);
    let Node::Transition(transition) = node else { return offset.length() - PLACE_RADIUS };
    let (sin, cos) = f64::from(net[transition].rotation).to_radians().sin_cos();
    let (along, across) = (offset.x * cos + offset.y * sin, offset.y * cos - offset.x * sin);
    (along.abs() - BAR_WIDTH / 2.0).max(across.abs() - BAR_HEIGHT / 2.0)
}

#[test]
fn arcs_run_from_outline_to_outline() {
    let mut bent = poses("p -> p");
    bent.iter_mut().for_each(|net| net.arcs[0].bends = vec![Point::new(300.0, -200.0), Point::new(-250.0, 0.0)]);
    for net in ["p ->", "-> p", "?p ->", "!p ->", "p ?p !p -> p"].into_iter().flat_map(poses).chain(bent) {
        for (arc, shape) in net.arcs.iter().zip(shapes(&net)) {
            let (source, target) = arc.ends();
            let tip = match shape.head {
                Head::Arrow([tip, ..]) => tip,
                Head::Ring(centre) | Head::Dot(centre) => centre + (net.position(target) - centre).unit() * KNOB_RADIUS,
            };
            assert!(outside(&net, source, shape.start).abs() < 1e-6, "{net:?}");
            assert!(outside(&net, target, tip).abs() < 1e-6, "{net:?}");
        }
    }
}

#[test]
fn arcs_between_the_same_nodes_never_touch() {
    let points = |shape: &ArcShape| {
        let (control, to) = match shape.segments[..] {
            [Segment::Curve { control, to }] => (control, to),
            [Segment::Line(to)] => ((shape.start + to) * 0.5, to),
            _ => panic!("{shape:?}"),
        };
        let at = |t: f64| shape.start * (1.0 - t).powi(2) + control * (2.0 * t * (1.0 - t)) + to * (t * t);
        (0..=40).map(|step| at(f64::from(step) / 40.0)).collect::<Vec<_>>()
    };
    for net in ["p -> p", "p !p -> p", "p ?p !p -> p"].into_iter().flat_map(poses) {
        let sideways = net.transitions[0].position.unit().normal();
        let lines: Vec<Vec<Point>> = shapes(&net).iter().map(points).collect();
        for (one, other) in lines.iter().zip(&lines[1..]) {
            assert!((other[20] - one[20]).dot(sideways) > 10.0, "{net:?}");
        }
        // Opposite arcs lie on opposite sides of the straight line, all the way.
        assert!(lines[0].iter().all(|point| point.dot(sideways) < 0.0), "{net:?}");
        assert!(lines[lines.len() - 1].iter().all(|point| point.dot(sideways) > 0.0), "{net:?}");
    }
}

#[test]
fn nodes_on_one_spot_still_give_a_path() {
    for shape in ["p ->", "p -> p"].into_iter().flat_map(|arcs| shapes(&build("p", &[arcs]))) {
        assert!(!(shape.svg_path() + &shape.svg_head()).contains("NaN"));
    }
}

#[test]
fn only_short_names_have_subscripts() {
    assert_eq!(
        ["p12", "ps2", "idle1", "12", "M"].map(split_subscript),
        [("p", "12"), ("ps", "2"), ("idle1", ""), ("12", ""), ("M", "")]
    );
}
