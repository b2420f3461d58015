//! Bends that take arcs round the nodes in their way.

use super::snap;
use super::space::{Solid, line_cost};
use crate::geometry::node_box;
use crate::net::{Arc, Net, Point};

const BEND: f64 = 40.0;
const MOST_BENDS: usize = 4;
/// How many times in all a line may be held against a node or another line.
const EFFORT: usize = 30_000_000;

/// Bends each straight arc that passes through a node, until the effort is spent.
pub(super) fn avoid_nodes(net: &mut Net) {
    let solids: Vec<Solid> = net.nodes().map(|node| Solid { rect: node_box(net, node), node: Some(node) }).collect();
    let mut effort = 0;
    for index in 0..net.arcs.len() {
        effort += solids.len();
        if effort > EFFORT {
            return;
        }
        let mut path = path_of(net, &net.arcs[index]);
        if path.len() > 2 || !solids.iter().any(|solid| solid.blocks(path[0], path[1])) {
            continue;
        }
        let mut lines = Vec::new();
        for (_, arc) in net.arcs.iter().enumerate().filter(|&(other, _)| other != index) {
            lines.extend(path_of(net, arc).windows(2).map(|line| [line[0], line[1]]));
        }
        let mut cost = |a, b| {
            effort += solids.len() + lines.len();
            line_cost(a, b, &solids, &lines)
        };
        while path.len() < MOST_BENDS + 2 && add_bend(&mut path, &solids, &mut cost) {}
        net.arcs[index].bends = path[1..path.len() - 1].to_vec();
    }
}

/// The points that an arc passes, from centre to centre.
pub(super) fn path_of(net: &Net, arc: &Arc) -> Vec<Point> {
    let (source, target) = arc.ends();
    [&[net.position(source)], &arc.bends[..], &[net.position(target)]].concat()
}

/// Adds the best bend beside a node that the path passes through, if one makes it better.
fn add_bend(path: &mut Vec<Point>, solids: &[Solid], cost: &mut dyn FnMut(Point, Point) -> f64) -> bool {
    for index in 1..path.len() {
        let (a, b) = (path[index - 1], path[index]);
        let Some(obstacle) = solids.iter().find(|solid| solid.blocks(a, b)) else { continue };
        let (along, reach) = ((b - a).unit(), obstacle.rect.size() * 0.5);
        let mut best = (cost(a, b), None);
        let mut spots = Vec::new();
        for side in [-1.0, 1.0] {
            for gap in [10.0, 20.0, 40.0, 60.0] {
                let aside = along.normal() * side;
                let beside = obstacle.rect.centre() + aside * (aside.x.abs() * reach.x + aside.y.abs() * reach.y + gap);
                spots.extend([0.0, -30.0, 30.0].map(|shift| snap(beside + along * shift)));
            }
        }
        for bend in spots.into_iter().filter(|&bend| !solids.iter().any(|solid| solid.rect.grown(4.0).contains(bend))) {
            let total = cost(a, bend) + cost(bend, b) + BEND;
            if total < best.0 {
                best = (total, Some(bend));
            }
        }
        if let Some(bend) = best.1 {
            path.insert(index, bend);
            return true;
        }
    }
    false
}
