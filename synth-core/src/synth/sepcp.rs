//! Step 5 of Algorithm 1: the fewest rows of matrix A that cover every column, and among as few the lightest.

use fixedbitset::FixedBitSet;

use super::meter::Meter;
use super::{Candidate, Program, milp, printed};
use crate::budget::Interrupted;
use crate::net::Net;

/// Nodes of branch and bound that microlp may spend, times the size of the matrix.
const EFFORT: usize = 200_000_000;

/// Rows that cover every column, greedily: the row that covers most of what is left.
pub fn greedy(candidates: &[Candidate], fbms: usize) -> Option<Vec<usize>> {
    let (mut left, mut rows): (FixedBitSet, _) = ((0..fbms).collect(), Vec::new());
    while !left.is_clear() {
        let gain = |row: usize| candidates[row].forbids.iter().filter(|&&fbm| left[fbm]).count();
        let row = (0..candidates.len()).rev().max_by_key(|&row| gain(row)).filter(|&row| gain(row) > 0)?;
        candidates[row].forbids.iter().for_each(|&fbm| left.remove(fbm));
        rows.push(row);
    }
    Some(rows)
}

/// Improves `rows`, a cover, on microlp. Says whether no cover has fewer rows.
pub fn optimize(
    net: &Net,
    candidates: &[Candidate],
    fbms: usize,
    rows: &mut Vec<usize>,
    meter: &mut Meter,
) -> Result<bool, Interrupted> {
    let initial = net.initial_marking();
    let tokens = |row: usize| i128::from(candidates[row].constraint.bound) - candidates[row].constraint.sum(&initial);
    let mut program = printed::sepcp(candidates, fbms);
    let nodes = (EFFORT / (program.rows.len() * candidates.len()).max(1)) as u64;
    let fewest = improve(&program, rows, nodes, meter)?;

    let terms = std::mem::take(&mut program.objective);
    program.objective = terms.iter().map(|&(row, _)| (row, tokens(row).min(1 << 20) as i64)).collect();
    if let Some(model) = program.rows.first().cloned() {
        program.rows.push(super::ProgramRow { terms, at_most: true, bound: rows.len() as i64, ..model });
        improve(&program, rows, (nodes / 20).min(2000), meter)?;
    }
    Ok(fewest)
}

fn improve(program: &Program, rows: &mut Vec<usize>, nodes: u64, meter: &mut Meter) -> Result<bool, Interrupted> {
    let start: Vec<i64> = (0..program.variables.len()).map(|row| i64::from(rows.contains(&row))).collect();
    let Some(proposal) = milp::solve(program, Some(&start), nodes, meter)? else { return Ok(false) };
    let sum =
        |terms: &[(usize, i64)], values: &[i64]| terms.iter().map(|&(row, factor)| factor * values[row]).sum::<i64>();
    let sound = sum(&program.objective, &proposal.values) <= sum(&program.objective, &start)
        && program.rows.iter().all(|row| match sum(&row.terms, &proposal.values) {
            sum if row.at_most => sum <= row.bound,
            sum => sum >= row.bound,
        });
    if sound {
        *rows = (0..start.len()).filter(|&row| proposal.values[row] == 1).collect();
    }
    Ok(sound && proposal.optimal)
}
