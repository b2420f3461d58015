//! Monitors go into the free space in and around a plant that stays as it is.

use super::labels::place_label;
use super::space::{Space, line_cost};
use super::{ascending, centroid, snap};
use crate::geometry::{PLACE_RADIUS, Rect, bounds, label_box, node_box};
use crate::net::{Monitor, Net, Node, Point};

/// The distance between the spots that are tried, and how many of them lie each way from the best guess.
const PITCH: f64 = 30.0;
const REACH: i32 = 20;
/// The free space that a monitor keeps round itself.
const MARGIN: f64 = 14.0;
/// The cost, for each of its arcs, of a monitor that makes the drawing larger or stands next to another.
const OUTSIDE: f64 = 40.0;
const HUDDLED: f64 = 120.0;
/// How many times in all an arc may be held against a node or a label.
const EFFORT: usize = 1_500_000;

/// The controlled net, as [`Net::with_monitors`] gives it, with each monitor where its arcs pass through few nodes.
pub fn controlled(net: &Net, monitors: &[Monitor]) -> Net {
    let mut drawn = net.with_monitors(monitors);
    let mut space = Space::of(net);
    net.nodes().for_each(|node| space.add_solid(label_box(net, node), None));
    let plant = bounds(net).unwrap_or_default();
    let mut placed: Vec<Point> = Vec::new();
    for (place, monitor) in drawn.place_ids().skip(net.places.len()).zip(monitors) {
        let node = Node::Place(place);
        let arcs = monitor.taken_by.iter().chain(&monitor.returned_by);
        let ends: Vec<Point> = arcs.map(|&(transition, _)| net[transition].position).collect();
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
        let trials = EFFORT / monitors.len() / (ends.len() * space.solids().len()).max(1);
        for index in ascending(&least).into_iter().take(trials.max(1)) {
            let (spot, mut cost) = (spots[index], least[index]);
            for &end in &ends {
                if cost < best.0 {
                    cost += line_cost(spot, end, space.solids(), &[]) - (end - spot).length();
                }
            }
            if cost < best.0 {
                best = (cost, spot);
            }
        }

        drawn[place].position = best.1;
        placed.push(best.1);
        space.add_solid(node_box(&drawn, node), Some(node));
        // Only the stretch near the monitor counts, or its arcs would leave no room for the next one.
        ends.iter().for_each(|&end| space.add_line(best.1, best.1 + (end - best.1).unit() * (3.0 * PLACE_RADIUS)));
        place_label(&mut drawn, node, &mut space);
    }
    drawn
}
