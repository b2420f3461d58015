//! Labels go beside their nodes, where they hide nothing and no arc strikes them out.

use super::space::Space;
use super::spiral;
use crate::geometry::{LINE_HEIGHT, PLACE_RADIUS, Rect, label_box, node_box};
use crate::net::{Net, Node, Point};

const STRUCK_OUT: f64 = 40.0;
/// So near an arc that it touches, or so near another node that it could be taken for that node's.
const TIGHT: f64 = 8.0;
/// How many ever farther spots are tried when all those beside the node are taken.
const DISTANT_SPOTS: usize = 600;

/// Moves the labels that collide with a node, an arc or another label, and leaves the rest where they are.
pub fn place_labels(net: &mut Net) {
    let mut space = Space::of(net);
    let mut colliding = Vec::new();
    for node in net.nodes() {
        let rect = label_box(net, node);
        if space.is_taken(rect, None) || cost(&space, node, rect) > 0.0 {
            colliding.push(node);
        } else {
            space.add_solid(rect, None);
        }
    }
    for node in colliding {
        place_label(net, node, &mut space);
    }
}

/// Gives a label the best spot near its node, and takes that spot.
pub(super) fn place_label(net: &mut Net, node: Node, space: &mut Space) {
    let (centre, size) = (net.position(node), label_box(net, node).size());
    let rect_at = |offset: Point| Rect::around(centre + offset, size);
    let mut best: Option<(f64, Point)> = None;
    for (rank, offset) in spots_beside(net, node, size).into_iter().enumerate() {
        let handicap = rank as f64 / 2.0;
        if best.is_some_and(|(least, _)| least <= handicap) {
            break;
        }
        if !space.is_taken(rect_at(offset), None) {
            let cost = handicap + cost(space, node, rect_at(offset));
            if best.is_none_or(|(least, _)| cost < least) {
                best = Some((cost, offset));
            }
        }
    }
    let mut distant = (1..DISTANT_SPOTS).map(|number| spiral(number) * LINE_HEIGHT);
    let offset = best.map(|(_, offset)| offset).or_else(|| distant.find(|&spot| !space.is_taken(rect_at(spot), None)));
    let Some(offset) = offset else { return };
    match node {
        Node::Place(place) => net[place].label = Some(offset),
        Node::Transition(transition) => net[transition].label = Some(offset),
    }
    space.add_solid(rect_at(offset), None);
}

/// Offsets for a label of this size, the better first: the sides, then round the corners, then a little farther out.
fn spots_beside(net: &Net, node: Node, size: Point) -> Vec<Point> {
    let sides = [(1.0, 0.0), (-1.0, 0.0), (0.0, -1.0), (0.0, 1.0)].into_iter();
    let corners = [(1.0, 0.6), (1.0, 1.0), (0.6, 1.0), (1.0, 0.3)]
        .into_iter()
        .flat_map(|(x, y)| [(x, -y), (-x, -y), (x, y), (-x, y)]);
    let touching = (node_box(net, node).size() + size) * 0.5;
    let mut spots = Vec::new();
    for gap in [3.0, 11.0, 19.0] {
        for (x, y) in sides.clone().chain(corners.clone()) {
            let offset = Point::new(x * (touching.x + gap + 2.0), y * (touching.y + gap - 2.0));
            spots.push(Point::new(offset.x.round(), offset.y.round()));
        }
    }
    spots
}

fn cost(space: &Space, node: Node, rect: Rect) -> f64 {
    let margin = PLACE_RADIUS / 3.0;
    let flaws = [
        (space.is_cut(rect.grown(-2.0)), STRUCK_OUT),
        (space.is_cut(rect.grown(2.0)), TIGHT),
        (space.is_taken(rect.grown(margin), Some(node)), TIGHT),
    ];
    flaws.iter().filter(|(present, _)| *present).map(|(_, cost)| cost).sum()
}
