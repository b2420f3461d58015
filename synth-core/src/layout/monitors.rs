//! Monitors go into the free space in and around a plant that stays as it is.

use super::labels::place_label;
use super::routes::{avoid, lines_of};
use super::space::{Line, Space, THROUGH_TEXT, line_cost};
use super::{ascending, centroid, snap};
use crate::geometry::{PLACE_RADIUS, Rect, bounds, label_box, node_box, weight_box, weight_spot};
use crate::net::{ArcKind, Monitor, Net, Node, Point};

/// The distance between the spots that are tried, and how many of them lie each way from the best guess.
const PITCH: f64 = 30.0;
const REACH: i32 = 20;
/// The free space that a monitor keeps round itself.
const MARGIN: f64 = 14.0;
/// The cost, for each of its arcs, of a monitor that makes the drawing larger or stands next to another.
const OUTSIDE: f64 = 40.0;
const HUDDLED: f64 = 120.0;
/// How many times an arc may be held against a node, a label or a line: to place the monitors, and again to bend their
/// arcs. It is small because the canvas does this while a node is dragged.
const EFFORT: usize = 1_500_000;

/// The controlled net, as [`Net::with_monitors`] gives it, with each monitor where its arcs cross little. They bend
/// round nodes and labels.
pub fn controlled(net: &Net, monitors: &[Monitor]) -> Net {
    let mut drawn = net.with_monitors(monitors);
    let around_plant = |drawing: &Net| {
        let mut space = Space::of(drawing);
        net.nodes().for_each(|node| space.add_solid(label_box(net, node), None));
        space
    };
    let mut space = around_plant(net);
    let plant = bounds(net).unwrap_or_default();
    let mut placed: Vec<Point> = Vec::new();
    let mut lines: Vec<Line> = net.arcs.iter().flat_map(|arc| lines_of(net, arc)).collect();
    let mut first_arc = net.arcs.len();
    for (place, monitor) in drawn.place_ids().skip(net.places.len()).zip(monitors) {
        let node = Node::Place(place);
        let arcs = &drawn.arcs[first_arc..][..monitor.arcs()];
        first_arc += arcs.len();
        let ends: Vec<Point> = arcs.iter().map(|arc| net[arc.transition].position).collect();
        let room = node_box(&drawn, node).grown(MARGIN).union(label_box(&drawn, node));
        let room_at = |spot: Point| Rect { min: room.min + spot, max: room.max + spot };

        let (middle, allowed) = (snap(centroid(ends.iter().copied())), plant.grown(3.0 * PITCH));
        let lattice = (-REACH..=REACH).flat_map(|y| (-REACH..=REACH).map(move |x| Point::new(x.into(), y.into())));
        let spots: Vec<Point> = (lattice.map(|step| middle + step * PITCH))
            .filter(|&spot| allowed.contains(spot) && !space.is_taken(room_at(spot), None))
            .filter(|&spot| !space.is_cut(room_at(spot)))
            .collect();
        let surcharge = |spot: Point| {
            let huddled = placed.iter().rev().take(16).any(|&other| (other - spot).length() < 6.0 * PLACE_RADIUS);
            OUTSIDE * f64::from(!plant.contains(spot)) + HUDDLED * f64::from(huddled)
        };
        let length = |spot: Point| ends.iter().map(|&end| (end - spot).length()).sum::<f64>();
        let least: Vec<f64> = spots.iter().map(|&spot| length(spot) + surcharge(spot) * ends.len() as f64).collect();

        // With no free spot near, monitors queue up to the right of the plant.
        let queue = Point::new(allowed.max.x + 4.0 * PITCH, plant.min.y + placed.len() as f64 * 3.0 * PITCH);
        let mut best = (f64::INFINITY, snap(queue));
        let trials = EFFORT / monitors.len() / (ends.len() * (space.solids().len() + lines.len())).max(1);
        for index in ascending(&least).into_iter().take(trials.max(1)) {
            let (spot, mut cost) = (spots[index], least[index]);
            for (arc, &end) in arcs.iter().zip(&ends) {
                if cost >= best.0 {
                    break;
                }
                let at = if arc.kind == ArcKind::Output { weight_spot(end, spot) } else { weight_spot(spot, end) };
                let hides = arc.weight > 1 && space.is_taken(weight_box(arc.weight, at), None);
                cost += line_cost(spot, end, space.solids(), &lines) - (end - spot).length();
                cost += THROUGH_TEXT * f64::from(hides);
            }
            if cost < best.0 {
                best = (cost, spot);
            }
        }

        drawn[place].position = best.1;
        placed.push(best.1);
        lines.extend(ends.iter().map(|&end| [best.1, end]));
        space.add_solid(node_box(&drawn, node), Some(node));
        // Only the stretch near the monitor counts, or its arcs would leave no room for the next one.
        ends.iter().for_each(|&end| space.add_line(best.1, best.1 + (end - best.1).unit() * (3.0 * PLACE_RADIUS)));
    }
    avoid(&mut drawn, net.arcs.len(), space.solids(), EFFORT);

    let mut space = around_plant(&drawn);
    drawn.place_ids().skip(net.places.len()).for_each(|place| place_label(&mut drawn, Node::Place(place), &mut space));
    drawn
}
