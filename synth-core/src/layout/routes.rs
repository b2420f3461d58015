//! Bends that take arcs round what is in their way.

use super::snap;
use super::space::{Line, Solid, line_cost};
use crate::net::{Arc, Net, Point};

/// The cost of any bend, and what a right angle adds to it.
const BEND: f64 = 40.0;
const RIGHT_ANGLE: f64 = 250.0;
const MOST_BENDS: usize = 4;

/// Bends each arc from `first` on that passes through one of `solids`. It stops when lines have been held against a
/// solid or another line `effort` times.
pub(super) fn avoid(net: &mut Net, first: usize, solids: &[Solid], effort: usize) {
    let mut router = Router { solids, lines: Vec::new(), spent: 0 };
    for index in first..net.arcs.len() {
        if router.spent > effort {
            return;
        }
        let mut path = path_of(net, &net.arcs[index]);
        if router.first_obstacle(&path).is_none() {
            continue;
        }
        let others = net.arcs[..index].iter().chain(&net.arcs[index + 1..]);
        router.lines = others.flat_map(|arc| lines_of(net, arc)).collect();
        router.spent += router.lines.len();
        // A bend that only trades one obstacle for another may be the first of two that clear both.
        let (mut total, mut least) = (0.0, 0.0);
        for _ in 0..MOST_BENDS {
            let Some(change) = router.add_bend(&mut path) else { break };
            total += change + router.drop_bends(&mut path);
            if total < least {
                least = total;
                net.arcs[index].bends = path[1..path.len() - 1].to_vec();
            }
            if router.spent > effort {
                return;
            }
        }
    }
}

/// The points that an arc passes, from centre to centre.
pub(super) fn path_of(net: &Net, arc: &Arc) -> Vec<Point> {
    let (source, target) = arc.ends();
    [&[net.position(source)], &arc.bends[..], &[net.position(target)]].concat()
}

/// The straight stretches of an arc.
pub(super) fn lines_of(net: &Net, arc: &Arc) -> Vec<Line> {
    path_of(net, arc).windows(2).map(|line| [line[0], line[1]]).collect()
}

struct Router<'a> {
    solids: &'a [Solid],
    /// The other arcs.
    lines: Vec<Line>,
    spent: usize,
}

impl Router<'_> {
    fn cost(&mut self, path: &[Point], with_lines: bool) -> f64 {
        let lines = if with_lines { &self.lines[..] } else { &[] };
        self.spent += (path.len() - 1) * (self.solids.len() + lines.len());
        let turn =
            |step: &[Point]| BEND + RIGHT_ANGLE * (1.0 - (step[1] - step[0]).unit().dot((step[2] - step[1]).unit()));
        let stretches = path.windows(2).map(|line| line_cost(line[0], line[1], self.solids, lines));
        stretches.chain(path.windows(3).map(turn)).sum()
    }

    /// The first solid that the path passes through, with the index of the point after it.
    fn first_obstacle(&mut self, path: &[Point]) -> Option<(usize, Solid)> {
        self.spent += (path.len() - 1) * self.solids.len();
        (1..path.len())
            .find_map(|end| Some((end, *self.solids.iter().find(|solid| solid.blocks(path[end - 1], path[end]))?)))
    }

    /// Adds the best bend beside the first obstacle, and returns the change in cost.
    fn add_bend(&mut self, path: &mut Vec<Point>) -> Option<f64> {
        let (index, obstacle) = self.first_obstacle(path)?;
        let (a, b) = (path[index - 1], path[index]);
        let (along, reach) = ((b - a).unit(), obstacle.rect.size() * 0.5);
        let mut best = (f64::INFINITY, None);
        for gap in [10.0, 20.0, 35.0, 50.0, 70.0, 100.0] {
            for aside in [along.normal(), along.normal() * -1.0] {
                let beside = obstacle.rect.centre() + aside * (aside.x.abs() * reach.x + aside.y.abs() * reach.y + gap);
                for bend in [0.0, -30.0, 30.0, -70.0, 70.0].map(|shift| snap(beside + along * shift)) {
                    if obstacle.blocks(a, bend) || obstacle.blocks(bend, b) {
                        continue;
                    }
                    // Crossings only add to the cost, so most bends are ruled out without counting them.
                    if self.cost(&[a, bend, b], false) < best.0 && !self.solids.iter().any(|s| s.rect.contains(bend)) {
                        let cost = self.cost(&[a, bend, b], true);
                        if cost < best.0 {
                            best = (cost, Some(bend));
                        }
                    }
                }
            }
        }
        path.insert(index, best.1?);
        Some(best.0 - self.cost(&[a, b], true))
    }

    /// Removes the bends that a newer one has made needless, other than the square corners of a return arc, and returns the change in cost.
    fn drop_bends(&mut self, path: &mut Vec<Point>) -> f64 {
        let mut change = 0.0;
        for index in (1..path.len() - 1).rev() {
            let shortcut = [path[index - 1], path[index + 1]];
            let square = |other: Point| other.x == path[index].x || other.y == path[index].y;
            if !shortcut.into_iter().all(square) && self.first_obstacle(&shortcut).is_none() {
                change += self.cost(&shortcut, true) - self.cost(&path[index - 1..=index + 1], true);
                path.remove(index);
            }
        }
        change
    }
}
