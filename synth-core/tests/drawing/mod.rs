//! Measures of a drawing, by brute force.
#![allow(dead_code, reason = "each test binary uses a part")]

use synth_core::geometry::{ArcShape, Rect, arc_bows, label_box, node_box, note_box};
use synth_core::net::{Net, Node, Point};

/// The names of two nodes, labels or notes that overlap, if any do.
pub fn overlap(net: &Net) -> Option<(&str, &str)> {
    let nodes =
        net.nodes().flat_map(|node| [node_box(net, node), label_box(net, node)].map(|b| (b, net.name_of(node))));
    let mut boxes: Vec<(Rect, &str)> = nodes.chain(net.notes.iter().map(|note| (note_box(note), "a note"))).collect();
    boxes.sort_by(|a, b| a.0.min.x.total_cmp(&b.0.min.x));
    boxes.iter().enumerate().find_map(|(index, &(rect, name))| {
        let mut near = boxes[index + 1..].iter().take_while(|(other, _)| other.min.x < rect.max.x);
        near.find(|(other, _)| other.overlaps(rect)).map(|&(_, other)| (name, other))
    })
}

/// How often an arc passes through a node that is not its own, and through a label.
pub fn piercings(net: &Net) -> (usize, usize) {
    let (mut nodes, mut labels) = (0, 0);
    for (arc, bow) in net.arcs.iter().zip(arc_bows(net)) {
        let corners = ArcShape::new(net, arc, bow).corners;
        let steps = |line: &[Point]| {
            let (from, along) = (line[0], line[1] - line[0]);
            (0..along.length() as u32).map(move |step| from + along.unit() * f64::from(step))
        };
        let points: Vec<Point> = corners.windows(2).flat_map(steps).collect();
        for node in net.nodes() {
            let (outline, label) = (node_box(net, node), label_box(net, node).grown(-3.0));
            let inside = |&point: &Point| match node {
                Node::Place(_) => (point - outline.centre()).length() < outline.size().x / 2.0,
                Node::Transition(_) => outline.contains(point),
            };
            nodes += usize::from(node != arc.ends().0 && node != arc.ends().1 && points.iter().any(inside));
            labels += usize::from(points.iter().any(|&point| label.contains(point)));
        }
    }
    (nodes, labels)
}

/// The net with no drawing at all.
pub fn undrawn(net: &Net) -> Net {
    let mut net = net.clone();
    net.nodes().for_each(|node| net.set_position(node, Point::default()));
    net.places.iter_mut().for_each(|place| place.label = None);
    net.transitions.iter_mut().for_each(|transition| (transition.label, transition.rotation) = (None, 0));
    net.arcs.iter_mut().for_each(|arc| arc.bends.clear());
    net.notes.iter_mut().for_each(|note| note.position = Point::default());
    net
}
