//! The reachability graph, whole or around one marking.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::{Row, row};
use crate::explore::{Analysis, StateId};
use crate::net::TransitionId;

/// A marking in a [`Graph`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GraphNode {
    pub row: Row,
    /// How many of its edges, in and out, lead to markings that the graph leaves out.
    pub hidden_edges: usize,
}

/// A firing between two markings of a [`Graph`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Edge {
    pub from: StateId,
    pub to: StateId,
    pub transition: TransitionId,
}

/// Some markings, and every firing between them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Graph {
    /// In the order of their states.
    pub nodes: Vec<GraphNode>,
    /// By source, then by transition.
    pub edges: Vec<Edge>,
    /// Whether these are all the reachable markings.
    pub whole: bool,
}

/// The `max_nodes` markings that are fewest firings, forwards or backwards, from `centre`: all, if there are no more.
pub fn graph(analysis: &Analysis, centre: StateId, max_nodes: usize) -> Graph {
    let neighbours = |state| [analysis.successors(state), analysis.predecessors(state)].concat();
    let (mut states, mut shown) = (vec![centre], FxHashSet::from_iter([centre]));
    let mut next = 0;
    while let Some(&state) = states.get(next).filter(|_| states.len() < max_nodes) {
        let new = neighbours(state).into_iter().map(|edge| edge.1).filter(|&other| shown.insert(other));
        states.extend(new.take(max_nodes - states.len()));
        next += 1;
    }
    states.sort_unstable();
    let (mut nodes, mut edges) = (Vec::new(), Vec::new());
    for &from in &states {
        let inside = analysis.successors(from).into_iter().filter(|edge| shown.contains(&edge.1));
        edges.extend(inside.map(|(transition, to)| Edge { from, to, transition }));
        let hidden_edges = neighbours(from).iter().filter(|edge| !shown.contains(&edge.1)).count();
        nodes.push(GraphNode { row: row(analysis, from), hidden_edges });
    }
    Graph { whole: nodes.len() == analysis.summary().reachable, nodes, edges }
}
