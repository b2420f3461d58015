//! The layered layout, for nets that are not shaped like a manufacturing system.

use petgraph::unionfind::UnionFind;

use super::layers::Layers;
use super::order::{depth_first, spreading};
use super::{Block, LANDSCAPE, ascending, index_of, snap};
use crate::geometry::{BAR_WIDTH, GRID, label_box};
use crate::net::{Net, Node, Point};

/// The least distance between layers, and the room that a node and a passing arc take within one.
const LAYER_PITCH: f64 = 70.0;
const NODE_ROOM: f64 = 70.0;
const ARC_ROOM: f64 = 30.0;

/// Draws each connected part on its own.
pub(super) fn draw(net: &mut Net) -> Vec<Block> {
    let count = net.places.len() + net.transitions.len();
    let mut parts = UnionFind::<usize>::new(count);
    let mut fed = vec![false; count];
    for (source, target) in net.arcs.iter().map(|arc| arc.ends()) {
        parts.union(index_of(net, source), index_of(net, target));
        fed[index_of(net, target)] = true;
    }
    // The flow starts where nothing leads in, or else at the tokens.
    let urgency = |node: Node| match node {
        _ if !fed[index_of(net, node)] => 0,
        Node::Place(place) if net[place].tokens > 0 => 1,
        _ => 2,
    };
    let (mut blocks, mut block_of, mut vertex_of) = (Vec::new(), vec![None; count], vec![0; count]);
    for node in (0..3).flat_map(|level| net.nodes().filter(move |&node| urgency(node) == level)) {
        let block = *block_of[parts.find_mut(index_of(net, node))].get_or_insert_with(|| {
            blocks.push(Block::default());
            blocks.len() - 1
        });
        vertex_of[index_of(net, node)] = blocks[block].nodes.len();
        blocks[block].nodes.push(node);
    }
    for (index, arc) in net.arcs.iter().enumerate() {
        if let Some(block) = block_of[parts.find_mut(arc.place.0)] {
            blocks[block].arcs.push(index);
        }
    }
    let starts: Vec<usize> =
        blocks.iter().map(|block| block.nodes.partition_point(|&node| urgency(node) < 2)).collect();
    blocks.iter().zip(starts).for_each(|(block, starts)| draw_part(net, block, starts, &vertex_of));
    blocks
}

/// The flow begins at the block's first `starts` nodes. Of two orders and two directions, the smallest drawing is kept.
fn draw_part(net: &mut Net, block: &Block, starts: usize, vertex_of: &[usize]) {
    let vertex = |node| vertex_of[index_of(net, node)];
    let ends = block.arcs.iter().map(|&arc| net.arcs[arc].ends());
    let edges: Vec<_> = ends.map(|(source, target)| (vertex(source), vertex(target))).collect();
    let labels: Vec<Point> = block.nodes.iter().map(|&node| label_box(net, node).size()).collect();

    let orders = [depth_first(labels.len(), &edges), spreading(labels.len(), starts, &edges)];
    let graphs = orders.map(|order| Layers::of(&order, &edges));
    let choices = [(0, true), (0, false), (1, true), (1, false)];
    let drawings = choices.map(|(order, sideways)| positions(&graphs[order].0, &labels, sideways));
    let smallest = ascending(&drawings.each_ref().map(|(_, size)| *size))[0];
    let ((order, sideways), (points, _)) = (choices[smallest], &drawings[smallest]);
    for (&node, &point) in block.nodes.iter().zip(points) {
        net.set_position(node, point);
        if let (Node::Transition(transition), true) = (node, sideways) {
            net[transition].rotation = 90;
        }
    }
    for ((&arc, (source, target)), waypoints) in block.arcs.iter().zip(edges).zip(&graphs[order].1) {
        let path = [source].into_iter().chain(waypoints.iter().copied()).chain([target]);
        net.arcs[arc].bends = corners(&path.map(|vertex| points[vertex]).collect::<Vec<_>>());
    }
}

/// The vertices' centres for a flow downwards or to the right, and the height of the landscape that would hold them.
fn positions(graph: &Layers, labels: &[Point], sideways: bool) -> (Vec<Point>, f64) {
    let room = |vertex: usize| match labels.get(vertex) {
        Some(label) if sideways => [(NODE_ROOM + label.y) / 2.0; 2],
        Some(label) => [NODE_ROOM / 2.0, NODE_ROOM / 2.0 + label.x],
        None => [ARC_ROOM / 2.0; 2],
    };
    let widths: Vec<[f64; 2]> = (0..graph.layer_of.len()).map(room).collect();
    let across = graph.coordinates(&widths, f64::INFINITY);
    let mut points = vec![Point::default(); across.len()];
    let (mut along, mut last_depth) = (0.0, 0.0);
    for row in &graph.rows {
        let widest = row.iter().filter_map(|&vertex| labels.get(vertex)).map(|label| label.x).fold(0.0, f64::max);
        // Arcs that fan out to a wide layer need more depth, or they would graze its nodes.
        let breadth: f64 = row.iter().flat_map(|&vertex| widths[vertex]).sum();
        let label_depth = if sideways { widest + GRID } else { BAR_WIDTH };
        let depth = label_depth.max(LAYER_PITCH).max((breadth / 5.0).min(4.0 * LAYER_PITCH));
        along += ((last_depth + depth) / (2.0 * GRID)).ceil() * GRID;
        last_depth = depth;
        for &vertex in row {
            let (x, y) = if sideways { (along, across[vertex]) } else { (across[vertex], along) };
            points[vertex] = snap(Point::new(x, y));
        }
    }
    let span = across.iter().copied().fold(f64::MIN, f64::max) - across.iter().copied().fold(f64::MAX, f64::min);
    let (width, height) = if sideways { (along, span) } else { (span, along) };
    (points, height.max(width / LANDSCAPE))
}

/// The inner points of a path at which it turns.
pub(super) fn corners(path: &[Point]) -> Vec<Point> {
    let mut path = path.to_vec();
    path.dedup();
    let turns = path.windows(3).filter(|step| (step[1] - step[0]).normal().dot(step[2] - step[1]) != 0.0);
    turns.map(|step| step[1]).collect()
}
