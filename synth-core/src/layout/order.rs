//! Orders of a graph's vertices. The edges that run against an order are those drawn backwards to close cycles.

use std::collections::VecDeque;

fn successors(count: usize, edges: &[(usize, usize)]) -> Vec<Vec<usize>> {
    let mut successors = vec![Vec::new(); count];
    edges.iter().for_each(|&(from, to)| successors[from].push(to));
    successors
}

/// The reverse of the order in which a depth-first search finishes. Few edges run backwards, but the chains are long.
pub(super) fn depth_first(count: usize, edges: &[(usize, usize)]) -> Vec<usize> {
    let successors = successors(count, edges);
    let (mut seen, mut finished) = (vec![false; count], Vec::new());
    for root in 0..count {
        let mut stack = if std::mem::replace(&mut seen[root], true) { Vec::new() } else { vec![(root, 0)] };
        while let Some((vertex, next)) = stack.pop() {
            if let Some(&successor) = successors[vertex].get(next) {
                stack.push((vertex, next + 1));
                if !std::mem::replace(&mut seen[successor], true) {
                    stack.push((successor, 0));
                }
            } else {
                finished.push(vertex);
            }
        }
    }
    finished.reverse();
    finished
}

/// The order in which tokens spread from the first `starts` vertices. A vertex comes after all that lead to it; where
/// a cycle prevents that, the one that has waited longest goes first. What happens at once thus stands side by side.
pub(super) fn spreading(count: usize, starts: usize, edges: &[(usize, usize)]) -> Vec<usize> {
    let successors = successors(count, edges);
    let mut missing = vec![0_usize; count];
    edges.iter().for_each(|&(_, to)| missing[to] += 1);
    let (mut ready, mut waiting) = (VecDeque::from_iter(0..starts), VecDeque::new());
    let (mut order, mut listed, mut rest) = (Vec::new(), vec![false; count], starts..count);
    while let Some(vertex) = ready.pop_front().or_else(|| waiting.pop_front()).or_else(|| rest.next()) {
        if std::mem::replace(&mut listed[vertex], true) {
            continue;
        }
        order.push(vertex);
        for &next in &successors[vertex] {
            missing[next] -= 1;
            if missing[next] == 0 { &mut ready } else { &mut waiting }.push_back(next);
        }
    }
    order
}
