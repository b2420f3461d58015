//! The markings that a constraint must allow, as a decision diagram.
//!
//! Each marking is a path, and markings that end alike share their ends. The marking with the greatest weighted sum is
//! the longest path, so one pass over the edges prices all the markings, of which there may be a thousand times more.

use rustc_hash::FxHashMap;

use super::number::{Integer, greater};
use crate::explore::StateId;

/// How much a column's pull on those related to it weakens with each column placed after it.
const FADING: f64 = 0.7;

/// `tokens` in `column`, then any path from `child`. Columns that a path skips hold no tokens.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Edge {
    column: u32,
    tokens: u32,
    child: u32,
}

/// An edge as [`Hull::max`] needs it.
struct Step {
    node: u32,
    child: u32,
    tokens: f64,
}

/// The edges of one column's nodes once more, flat. Most of a search's time goes into passes over them, and a loop for
/// each node would end too irregularly for the processor to foresee.
struct Level {
    column: usize,
    /// The first edge of each node.
    first: Vec<Step>,
    further: Vec<Step>,
}

/// Node 0 is the end of every path, and a node comes after its children.
pub struct Hull {
    /// The columns in the order of a path.
    levels: Vec<Level>,
    edges: Vec<Edge>,
    /// Node `n` has the edges `starts[n]..starts[n + 1]`.
    starts: Vec<u32>,
    /// How many paths lead from each node to the end.
    paths: Vec<u32>,
    /// One for each batch of markings.
    roots: Vec<u32>,
    /// The marking of each path, in the order of roots and edges.
    states: Vec<StateId>,
    known: FxHashMap<Vec<Edge>, u32>,
    heaviest: u64,
}

impl Hull {
    /// No markings yet, of `width` columns.
    pub fn new(width: usize) -> Self {
        let (edges, roots, states, known) = Default::default();
        Self {
            levels: (0..width).map(|column| Level { column, first: Vec::new(), further: Vec::new() }).collect(),
            edges,
            starts: vec![0, 0],
            paths: vec![1],
            roots,
            states,
            known,
            heaviest: 0,
        }
    }

    /// Adds a batch of markings, whose tokens lie one after the other in `table`. It leaves `table` reordered.
    pub fn add(&mut self, states: &[StateId], table: &mut [u32]) {
        let width = self.levels.len();
        // A few markings make a small diagram in any order, and ordering costs the square of the width.
        if self.roots.is_empty() && states.len() > 100 && (2..=100).contains(&width) {
            self.levels
                .iter_mut()
                .zip(related_together(table, width))
                .for_each(|(level, column)| level.column = column);
        }
        let mut copy = vec![0; width];
        for marking in table.chunks_exact_mut(width.max(1)) {
            copy.copy_from_slice(marking);
            marking.iter_mut().zip(&self.levels).for_each(|(tokens, level)| *tokens = copy[level.column]);
        }
        let row = |index: u32| &table[index as usize * width..][..width];
        let mut order: Vec<u32> = (0..states.len() as u32).collect();
        order.sort_by(|&a, &b| row(a).cmp(row(b)));
        order.dedup_by(|a, b| row(*a) == row(*b));
        // The edges of the nodes on the current path, which are complete once the next marking turns off above them.
        let mut pending: Vec<Vec<Edge>> = vec![Vec::new(); width];
        for (position, &index) in order.iter().enumerate() {
            let marking = row(index);
            self.states.push(states[index as usize]);
            self.heaviest = self.heaviest.max(marking.iter().map(|&tokens| u64::from(tokens)).sum());
            let fork =
                order.get(position + 1).and_then(|&next| marking.iter().zip(row(next)).position(|(a, b)| a != b));
            let mut child = 0;
            for depth in (fork.unwrap_or(0)..width).rev() {
                pending[depth].push(Edge { column: self.levels[depth].column as u32, tokens: marking[depth], child });
                if fork != Some(depth) {
                    child = self.node(depth, &pending[depth]);
                    pending[depth].clear();
                }
            }
            if fork.is_none() {
                self.roots.push(child);
            }
        }
    }

    fn node(&mut self, depth: usize, edges: &[Edge]) -> u32 {
        if let [Edge { tokens: 0, child, .. }] = edges {
            return *child;
        }
        if let Some(&node) = self.known.get(edges) {
            return node;
        }
        let node = self.paths.len() as u32;
        self.paths.push(edges.iter().map(|edge| self.paths[edge.child as usize]).sum());
        self.edges.extend_from_slice(edges);
        let mut steps = edges.iter().map(|edge| Step { node, child: edge.child, tokens: edge.tokens.into() });
        self.levels[depth].first.extend(steps.next());
        self.levels[depth].further.extend(steps);
        self.starts.push(self.edges.len() as u32);
        self.known.insert(edges.to_vec(), node);
        node
    }

    fn edges_of(&self, node: u32) -> &[Edge] {
        &self.edges[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }

    /// The work of one pass.
    pub fn size(&self) -> usize {
        self.edges.len()
    }

    /// The most tokens that a marking has.
    pub fn heaviest(&self) -> u64 {
        self.heaviest
    }

    /// The greatest weighted sum of a marking. `longest` is left with that of each node, for [`Hull::trace`].
    pub fn max<N: Integer>(&self, weights: &[N], longest: &mut Vec<N>) -> N {
        longest.resize(self.paths.len(), N::of(0.0));
        let longest = &mut longest[..];
        for level in self.levels.iter().rev() {
            let weight = &weights[level.column];
            for step in &level.first {
                longest[step.node as usize] = longest[step.child as usize].plus(weight, step.tokens);
            }
            for step in &level.further {
                let length = longest[step.child as usize].plus(weight, step.tokens);
                let best = &mut longest[step.node as usize];
                *best = greater(best.clone(), length);
            }
        }
        greatest(self.roots.iter().map(|&root| longest[root as usize].clone()))
    }

    /// The marking that gave [`Hull::max`]; `visit` is told of its columns and their tokens.
    pub fn trace<N: Integer>(&self, weights: &[N], longest: &[N], mut visit: impl FnMut(usize, u32)) -> StateId {
        let max = greatest(self.roots.iter().map(|&root| longest[root as usize].clone()));
        let (mut node, mut rank) = (0, 0);
        for &root in &self.roots {
            node = root;
            if longest[root as usize] == max {
                break;
            }
            rank += self.paths[root as usize];
        }
        while node != 0 {
            for edge in self.edges_of(node) {
                if edge.length(weights, longest) == longest[node as usize] {
                    visit(edge.column as usize, edge.tokens);
                    node = edge.child;
                    break;
                }
                rank += self.paths[edge.child as usize];
            }
        }
        self.states[rank as usize]
    }

    /// The greatest weighted sum in machine integers, to recheck a finished constraint.
    pub fn exact_max(&self, weights: &[i64]) -> i128 {
        let mut longest = vec![0_i128];
        for node in 1..self.paths.len() as u32 {
            let length = |edge: &Edge| {
                longest[edge.child as usize] + i128::from(weights[edge.column as usize]) * i128::from(edge.tokens)
            };
            longest.push(self.edges_of(node).iter().map(length).max().unwrap_or(0));
        }
        self.roots.iter().map(|&root| longest[root as usize]).max().unwrap_or(0)
    }
}

impl Edge {
    fn length<N: Integer>(&self, weights: &[N], longest: &[N]) -> N {
        longest[self.child as usize].plus(&weights[self.column as usize], f64::from(self.tokens))
    }
}

fn greatest<N: Integer>(values: impl Iterator<Item = N>) -> N {
    values.reduce(greater).unwrap_or_else(|| N::of(0.0))
}

/// An order of the columns in which those that compete for a resource, and so vary against each other, are neighbours.
/// A node then has less to remember of the path above it, and the diagram is smaller.
fn related_together(table: &[u32], width: usize) -> Vec<usize> {
    let sample = table.chunks_exact(width).step_by((table.len() / width).div_ceil(500));
    let (mut count, mut sums, mut products) = (0.0, vec![0.0; width], vec![0.0; width * width]);
    for marking in sample {
        count += 1.0;
        for (a, &tokens) in marking.iter().enumerate().filter(|&(_, &tokens)| tokens > 0) {
            sums[a] += f64::from(tokens);
            for (product, &other) in products[a * width..].iter_mut().zip(marking) {
                *product += f64::from(tokens) * f64::from(other);
            }
        }
    }
    let covariance = |a: usize, b: usize| products[a * width + b] - sums[a] * sums[b] / count;
    let relation = |a: usize, b: usize| covariance(a, b).powi(2) / (covariance(a, a) * covariance(b, b)).max(1e-9);
    let (mut order, mut rest, mut pull) = (Vec::new(), (0..width).collect::<Vec<_>>(), vec![0.0_f64; width]);
    while let Some(next) = (0..rest.len()).rev().max_by(|&a, &b| pull[rest[a]].total_cmp(&pull[rest[b]])) {
        let column = rest.remove(next);
        rest.iter().for_each(|&other| pull[other] = FADING * pull[other] + relation(column, other));
        order.push(column);
    }
    order
}
