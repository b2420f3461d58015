//! Turns a file's coordinates into a drawing at our node size.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::geometry::{PLACE_RADIUS, Rect};
use crate::layout;
use crate::net::{Net, Node, Point};

/// The width of a place in most editors.
const USUAL_PLACE_SIZE: f64 = 30.0;
/// Three arcs in four are at least this long from centre to centre, and one in four is at most ten times that.
const SHORT_ARC: f64 = 3.5 * PLACE_RADIUS;
const GAP: f64 = 100.0;
/// Other tools wrap a note in its box. Ours breaks only where its text does, so a line gets about this many characters.
const NOTE_WIDTH: usize = 50;

/// What a file says about its drawing, besides the coordinates.
#[derive(Default)]
pub struct Drawing {
    /// The width of a place, in the file's units.
    pub place_size: Option<f64>,
    /// Whether the file gives the transitions' rotations.
    pub has_rotations: bool,
    /// The page being read. Each page has coordinates of its own.
    pub page: usize,
    /// The page of each node that has a position.
    pages: FxHashMap<Node, usize>,
}

impl Drawing {
    pub fn mark_placed(&mut self, node: Node) {
        self.pages.insert(node, self.page);
    }

    /// Leaves every node with a sensible position. An `own` drawing is only completed.
    pub fn apply(&self, net: &mut Net, own: bool) {
        if !own {
            net.notes.iter_mut().for_each(|note| note.text = wrapped(&note.text));
        }
        let nodes = net.places.len() + net.transitions.len();
        if own && self.pages.len() == nodes {
            return;
        }
        let spots: FxHashSet<_> = (self.pages.iter())
            .map(|(&node, &page)| (page, net.position(node).x.to_bits(), net.position(node).y.to_bits()))
            .collect();
        if spots.len() * 3 < nodes * 2 {
            return layout::tidy(net);
        }
        if !own {
            self.scale(net);
        }
        self.stack_pages(net);
        if !own && !self.has_rotations {
            turn_bars(net);
        }
        if !own {
            layout::place_labels(net);
        }
    }

    fn scale(&self, net: &mut Net) {
        let on_one_page = |(a, b): &(Node, Node)| self.pages.contains_key(a) && self.pages.get(a) == self.pages.get(b);
        let ends = net.arcs.iter().map(|arc| arc.ends()).filter(on_one_page);
        // Positive floats sort as their bits do.
        let lengths = ends.map(|(a, b)| (net.position(a) - net.position(b)).length());
        let mut lengths: Vec<u64> = lengths.filter(|&length| length > 1e-3).map(f64::to_bits).collect();
        lengths.sort_unstable();
        let size = self.place_size.filter(|size| (4.0..400.0).contains(size)).unwrap_or(USUAL_PLACE_SIZE);
        let mut factor = 2.0 * PLACE_RADIUS / size;
        if let Some(short) = lengths.get(lengths.len() / 4).copied().map(f64::from_bits) {
            factor = factor.clamp(SHORT_ARC / short, 10.0 * SHORT_ARC / short);
        }
        let scaled = |value: f64| (value * factor).round().clamp(-1e7, 1e7);
        let places = net.places.iter_mut().map(|place| &mut place.position);
        let transitions = net.transitions.iter_mut().map(|transition| &mut transition.position);
        let bends = net.arcs.iter_mut().flat_map(|arc| &mut arc.bends);
        for point in places.chain(transitions).chain(bends).chain(net.notes.iter_mut().map(|note| &mut note.position)) {
            *point = Point::new(scaled(point.x), scaled(point.y));
        }
    }

    /// Puts each page under the one before, and the nodes with no position in a row under all.
    fn stack_pages(&self, net: &mut Net) {
        let mut boxes: Vec<Option<Rect>> = vec![None; self.pages.values().max().map_or(0, |last| last + 1)];
        for (&node, &page) in &self.pages {
            let spot = Rect::spanning(net.position(node), net.position(node));
            boxes[page] = Some(boxes[page].map_or(spot, |area| area.union(spot)));
        }
        let Some(first) = boxes.iter().flatten().next() else { return };
        let mut corner = first.min;
        let mut shifts = vec![Point::default(); boxes.len()];
        for (shift, area) in shifts.iter_mut().zip(&boxes) {
            if let Some(area) = area {
                *shift = corner - area.min;
                corner.y += area.size().y + GAP;
            }
        }
        for node in net.nodes() {
            match self.pages.get(&node) {
                Some(&page) => net.set_position(node, net.position(node) + shifts[page]),
                None => {
                    net.set_position(node, corner);
                    corner.x += GAP;
                }
            }
        }
        for arc in &mut net.arcs {
            match (self.pages.get(&arc.ends().0), self.pages.get(&arc.ends().1)) {
                (Some(&a), Some(&b)) if a == b => arc.bends.iter_mut().for_each(|bend| *bend = *bend + shifts[a]),
                _ => arc.bends.clear(),
            }
        }
    }
}

fn wrapped(text: &str) -> String {
    let mut column = 0;
    let wrap = |c| {
        let c = if c == ' ' && column >= NOTE_WIDTH { '\n' } else { c };
        column = if c == '\n' { 0 } else { column + 1 };
        c
    };
    text.chars().map(wrap).collect()
}

/// Stands a bar upright where its arcs run mostly sideways.
fn turn_bars(net: &mut Net) {
    let mut sideways = vec![0.0; net.transitions.len()];
    for arc in &net.arcs {
        let nearest = if arc.ends().0 == Node::Place(arc.place) { arc.bends.last() } else { arc.bends.first() };
        let towards = (*nearest.unwrap_or(&net[arc.place].position) - net[arc.transition].position).unit();
        sideways[arc.transition.0] += towards.x.abs() - towards.y.abs();
    }
    for (transition, sideways) in net.transitions.iter_mut().zip(sideways) {
        transition.rotation = if sideways > 0.0 { 90 } else { 0 };
    }
}
