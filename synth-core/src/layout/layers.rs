//! Layered drawing of a directed graph, after Sugiyama: layers, an order within each, then coordinates.

use super::ascending;
use crate::net::Point;

/// Draws a graph whose layers are given, such as a reachability graph by depth.
///
/// A node's `y` is its layer. Its `x` lies between 0 and one less than the size of the widest layer, at least 1 from
/// the others in its layer. Edges between adjacent layers decide the order; an edge that names no node is ignored.
pub fn layered(node_count: usize, edges: &[(usize, usize)], layer_of: &[usize]) -> Vec<Point> {
    let depths: Vec<f64> = (0..node_count).map(|node| layer_of.get(node).map_or(0.0, |&layer| layer as f64)).collect();
    // Empty layers are closed up, so that the work does not depend on how the layers are numbered.
    let mut ranks = vec![0; node_count];
    for pair in ascending(&depths).windows(2) {
        ranks[pair[1]] = ranks[pair[0]] + usize::from(depths[pair[1]] > depths[pair[0]]);
    }
    let mut graph = Layers::new(ranks);
    for &(from, to) in edges.iter().filter(|&&(from, to)| from.max(to) < node_count) {
        graph.link(from, to);
    }
    graph.untangle();
    let widest = graph.rows.iter().map(Vec::len).max().unwrap_or(0) as f64;
    let across = graph.coordinates(&vec![[0.5; 2]; node_count], (widest - 1.0) / 2.0);
    across.iter().zip(depths).map(|(x, y)| Point::new(x + (widest - 1.0) / 2.0, y)).collect()
}

/// A graph in which every edge joins adjacent layers.
pub(super) struct Layers {
    pub layer_of: Vec<usize>,
    /// Each layer's vertices from left to right.
    pub rows: Vec<Vec<usize>>,
    above: Vec<Vec<usize>>,
    below: Vec<Vec<usize>>,
}

impl Layers {
    fn new(layer_of: Vec<usize>) -> Self {
        let unlinked = vec![Vec::new(); layer_of.len()];
        Self { layer_of, rows: Vec::new(), above: unlinked.clone(), below: unlinked }
    }

    /// Layers and orders a graph that flows as `order` lists its vertices. A long edge gets a new vertex in each layer that
    /// it passes; these are returned for each edge, from its source to its target.
    pub fn of(order: &[usize], edges: &[(usize, usize)]) -> (Self, Vec<Vec<usize>>) {
        let mut graph = Self::new(longest_paths(order, edges));
        // The waypoints of all edges could be quadratic in number; the longest edges then go without.
        let spans: Vec<f64> =
            edges.iter().map(|&(a, b)| graph.layer_of[a].abs_diff(graph.layer_of[b]) as f64).collect();
        let mut allowance = 2000.0 + 2.0 * edges.len() as f64;
        let mut waypoints = vec![Vec::new(); edges.len()];
        for edge in ascending(&spans) {
            allowance -= spans[edge] - 1.0;
            if allowance < 0.0 {
                break;
            }
            let (mut at, target) = edges[edge];
            while graph.layer_of[at].abs_diff(graph.layer_of[target]) > 1 {
                let layer = graph.layer_of[at];
                let next = graph.layer_of.len();
                graph.layer_of.push(if layer < graph.layer_of[target] { layer + 1 } else { layer - 1 });
                graph.above.push(Vec::new());
                graph.below.push(Vec::new());
                graph.link(at, next);
                waypoints[edge].push(next);
                at = next;
            }
            graph.link(at, target);
        }
        graph.untangle();
        (graph, waypoints)
    }

    fn link(&mut self, a: usize, b: usize) {
        let (upper, lower) = if self.layer_of[a] < self.layer_of[b] { (a, b) } else { (b, a) };
        if self.layer_of[upper] + 1 == self.layer_of[lower] {
            self.below[upper].push(lower);
            self.above[lower].push(upper);
        }
    }

    /// Orders the layers by barycentres, sweeping down and up, and keeps the order with the fewest crossings.
    fn untangle(&mut self) {
        let count = self.layer_of.len();
        let mut rows = vec![Vec::new(); self.layer_of.iter().max().map_or(0, |last| last + 1)];
        let mut slot = vec![0; count];
        for (vertex, &layer) in self.layer_of.iter().enumerate() {
            slot[vertex] = rows[layer].len();
            rows[layer].push(vertex);
        }
        let size = count + self.below.iter().map(Vec::len).sum::<usize>();
        let mut fewest = u64::MAX;
        for sweep in 0..(200_000 / size.max(1)).clamp(3, 24) {
            let depth = rows.len();
            for step in 0..depth {
                let (layer, fixed) = if sweep % 2 == 0 { (step, &self.above) } else { (depth - 1 - step, &self.below) };
                let row = &mut rows[layer];
                let barycentre = |&vertex: &usize| match fixed[vertex].len() {
                    0 => slot[vertex] as f64,
                    degree => fixed[vertex].iter().map(|&other| slot[other] as f64).sum::<f64>() / degree as f64,
                };
                let keys: Vec<f64> = row.iter().map(barycentre).collect();
                *row = ascending(&keys).into_iter().map(|index| row[index]).collect();
                row.iter().enumerate().for_each(|(index, &vertex)| slot[vertex] = index);
            }
            rows.iter_mut().for_each(|row| self.swap_neighbours(row, &mut slot));
            let crossings = rows.windows(2).map(|pair| self.crossings(&pair[0], pair[1].len(), &slot)).sum();
            if crossings < fewest {
                (fewest, self.rows) = (crossings, rows.clone());
            }
            if fewest == 0 {
                break;
            }
        }
    }

    /// Swaps vertices that stand side by side wherever that removes crossings.
    fn swap_neighbours(&self, row: &mut [usize], slot: &mut [usize]) {
        for index in 1..row.len() {
            let (left, right) = (row[index - 1], row[index]);
            let mut gain = 0;
            // Of a hub's edges a sample has to do, or this would be quadratic.
            for side in [&self.above, &self.below] {
                for &a in side[left].iter().take(16) {
                    gain += side[right].iter().take(16).map(|&b| slot[a].cmp(&slot[b]) as i32).sum::<i32>();
                }
            }
            if gain > 0 {
                row.swap(index - 1, index);
                slot.swap(left, right);
            }
        }
    }

    /// The crossings under a row, counted as inversions with a Fenwick tree.
    fn crossings(&self, row: &[usize], next_width: usize, slot: &[usize]) -> u64 {
        let mut ends_from_right = vec![0_u64; next_width + 1];
        let mut crossings = 0;
        for &vertex in row {
            for &lower in &self.below[vertex] {
                let mut index = next_width - slot[lower] - 1;
                while index > 0 {
                    crossings += ends_from_right[index];
                    index &= index - 1;
                }
            }
            for &lower in &self.below[vertex] {
                let mut index = next_width - slot[lower];
                while index <= next_width {
                    ends_from_right[index] += 1;
                    index += index & index.wrapping_neg();
                }
            }
        }
        crossings
    }

    /// Each vertex's centre along its layer, within `reach` of 0; `widths` has the room that each takes before and after
    /// its centre. The last sweep is downwards, so chains hang straight.
    pub fn coordinates(&self, widths: &[[f64; 2]], reach: f64) -> Vec<f64> {
        let mut across = vec![0.0; widths.len()];
        let depth = self.rows.len();
        for sweep in 0..5 {
            for step in 0..depth {
                let (layer, fixed) = if sweep % 2 == 0 { (step, &self.above) } else { (depth - 1 - step, &self.below) };
                let row = &self.rows[layer];
                let wish = |&vertex: &usize| match fixed[vertex].len() {
                    0 => (across[vertex], 0.01),
                    degree => (fixed[vertex].iter().map(|&other| across[other]).sum::<f64>() / degree as f64, 1.0),
                };
                let wishes: Vec<(f64, f64)> = row.iter().map(wish).collect();
                spread(row, &wishes, widths, reach, &mut across);
            }
        }
        across
    }
}

/// Puts a row's vertices as near their weighted wishes as order and widths allow, by pooling adjacent violators.
fn spread(row: &[usize], wishes: &[(f64, f64)], widths: &[[f64; 2]], reach: f64, across: &mut [f64]) {
    let mut offsets = vec![0.0; row.len()];
    let mut pools: Vec<(usize, f64, f64)> = Vec::new();
    for (index, &(wish, mut weight)) in wishes.iter().enumerate() {
        if index > 0 {
            offsets[index] = offsets[index - 1] + widths[row[index - 1]][1] + widths[row[index]][0];
        }
        let (mut first, mut origin) = (index, wish - offsets[index]);
        while let Some((start, other, other_weight)) = pools.pop_if(|pool| pool.1 > origin) {
            origin = (origin * weight + other * other_weight) / (weight + other_weight);
            (first, weight) = (start, weight + other_weight);
        }
        pools.push((first, origin, weight));
    }
    let mut end = row.len();
    for (first, origin, _) in pools.into_iter().rev() {
        let origin = origin.min(reach - offsets[row.len() - 1]).max(-reach);
        (first..end).for_each(|index| across[row[index]] = origin + offsets[index]);
        end = first;
    }
}

/// Layers in which every edge runs downwards, but for those that run against `order`.
fn longest_paths(order: &[usize], edges: &[(usize, usize)]) -> Vec<usize> {
    let count = order.len();
    let mut rank = vec![0; count];
    order.iter().enumerate().for_each(|(index, &vertex)| rank[vertex] = index);
    let (mut lower, mut uppers) = (vec![Vec::new(); count], vec![0; count]);
    for &(from, to) in edges {
        let (top, bottom) = if rank[from] < rank[to] { (from, to) } else { (to, from) };
        lower[top].push(bottom);
        uppers[bottom] += 1;
    }
    let mut layer_of = vec![0_usize; count];
    for &vertex in order {
        lower[vertex].iter().for_each(|&next| layer_of[next] = layer_of[next].max(layer_of[vertex] + 1));
    }
    // A vertex with more edges below than above sinks towards them, which shortens the edges in sum.
    for &vertex in order.iter().rev().filter(|&&vertex| lower[vertex].len() > uppers[vertex]) {
        layer_of[vertex] = lower[vertex].iter().map(|&next| layer_of[next].saturating_sub(1)).min().unwrap_or(0);
    }
    layer_of
}
