//! Steps 3 to 6 of Algorithm 1.

use std::time::Duration;

use web_time::Instant;

use super::loss::give_up_least;
use super::meter::{MILLI, Meter};
use super::mnffp::Search;
use super::problem::Problem;
use super::run::{Run, first_offer};
use super::separate::{Separable, separate};
use super::{
    Candidate, Cutoff, Engine, LowerBound, Method, Options, SynthError, Synthesis, Timings, milp, printed, sepcp,
};
use crate::budget::{Budget, Interrupted, Stage};
use crate::explore::Analysis;
use crate::net::Net;

/// What an MNFFP may spend in the first round; each further round allows `GROWTH` times more.
const FIRST_ROUND: u64 = 5 * MILLI;
const GROWTH: u64 = 8;
/// What all MNFFPs together may spend without a time limit.
const EFFORT: u64 = 30_000 * MILLI;
/// The same under any time limit with weights beyond the operation places, where there may be thousands of FBMs.
const WIDE_EFFORT: u64 = 2_500 * MILLI;
/// After this much the MNFFPs have proven long, and as much again goes into a good supervisor and its gap.
const LONG: u64 = 400 * MILLI;
/// What Algorithm 1 spends on a lower bound.
const BOUND_EFFORT: u64 = 20 * MILLI;

/// A verified supervisor for `net`, whose analysis `analysis` must be.
///
/// When the budget ends after a first supervisor was found, the result is the best one so far, with
/// [`Synthesis::cut_short`] set. It is verified even if that takes until after the time limit.
pub fn synthesize(
    net: &Net,
    analysis: &Analysis,
    options: &Options,
    budget: &mut Budget,
) -> Result<Synthesis, SynthError> {
    run(net, analysis, options, budget, None)
}

/// [`synthesize`], which also hands `listener` each better supervisor, verified, once the run has proven long.
pub fn synthesize_with(
    net: &Net,
    analysis: &Analysis,
    options: &Options,
    budget: &mut Budget,
    listener: &mut dyn FnMut(&Synthesis),
) -> Result<Synthesis, SynthError> {
    run(net, analysis, options, budget, Some(&mut |synthesis| listener(synthesis)))
}

fn run(
    net: &Net,
    analysis: &Analysis,
    options: &Options,
    budget: &mut Budget,
    listener: Option<&mut dyn FnMut(&Synthesis)>,
) -> Result<Synthesis, SynthError> {
    let (started, meter) = (Instant::now(), &mut Meter::new(budget));
    // microlp may be silent for minutes, so the listener gets a supervisor before it starts.
    let next_offer = if options.engine == Engine::BigM { started } else { first_offer(analysis) };
    check_start(analysis)?;
    let (Separable { problem, supervisor }, kept, loss) = match separate(net, analysis, analysis.zones(), meter) {
        Err(SynthError::Inseparable(_)) if options.allow_loss => {
            let compromise = give_up_least(net, analysis, meter)?;
            (compromise.separable, Some(compromise.zones), Some(compromise.loss))
        }
        separable => (separable?, None, None),
    };
    let mut run = Run {
        net,
        analysis,
        zones: kept.as_ref().unwrap_or(analysis.zones()),
        options: *options,
        loss,
        candidates: Vec::new(),
        bound: LowerBound::trivial(&problem.fbms),
        supervisor,
        cut_short: None,
        timings: Timings { mnffp: started.elapsed(), ..Timings::default() },
        verified: None,
        listener: listener.map(|listener| listener as _),
        next_offer,
    };
    let outcome = match options.method {
        Method::SetCover => run.algorithm_1(&problem, meter),
        Method::Simplest => meter.leaving(Duration::MAX, |meter| run.algorithm_1(&problem, meter)),
    };
    run.cut_short = outcome.err().map(Cutoff::from).or(run.cut_short);
    if options.method == Method::Simplest && outcome != Err(Interrupted::Stopped) {
        return run.simplest(problem, meter);
    }
    run.finish(&problem, meter.budget)
}

fn check_start(analysis: &Analysis) -> Result<(), SynthError> {
    let summary = analysis.summary();
    match &summary.start_lost {
        Some(cause) => Err(SynthError::StartLost(cause.clone())),
        None if summary.edges == 0 => Err(SynthError::DeadAtStart),
        None if summary.nothing_returns() => Err(SynthError::NothingReturns),
        None => Ok(()),
    }
}

impl Run<'_> {
    fn algorithm_1(&mut self, problem: &Problem, meter: &mut Meter) -> Result<(), Interrupted> {
        // Where a bound is cheap it comes first, so that a run that is cut short still has one.
        if self.speaks_for_all(problem) {
            self.quick_bound(problem, BOUND_EFFORT, false, meter)?;
        }
        let solved = self.timed(|timings| &mut timings.mnffp, |run| run.solve_mnffps(problem, meter));
        let chosen = self.timed(|timings| &mut timings.sepcp, |run| run.solve_sepcp(problem, meter));
        solved.and(chosen)?;
        if self.options.method == Method::SetCover {
            self.quick_bound(problem, BOUND_EFFORT, false, meter)?;
        }
        Ok(())
    }

    /// Step 3: a row of matrix A for each covered FBM.
    fn solve_mnffps(&mut self, problem: &Problem, meter: &mut Meter) -> Result<(), Interrupted> {
        let outcome = match self.options.engine {
            Engine::Search => {
                let wide = problem.signed || problem.places != self.analysis.operation_places();
                let effort = if wide { WIDE_EFFORT } else { meter.patience(EFFORT) };
                let outcome = meter.within(effort, |meter| self.search_mnffps(problem, meter));
                outcome.and_then(|done| done.ok_or(Cutoff::Effort))
            }
            Engine::BigM => (0..problem.fbms.len()).try_for_each(|fbm| self.big_m(problem, fbm, meter)),
        };
        self.note(outcome)
    }

    /// In rounds of growing effort, so that a hard MNFFP keeps no other from a good row.
    fn search_mnffps(&mut self, problem: &Problem, meter: &mut Meter) -> Result<(), Cutoff> {
        let (mut search, count) = (Search::new(problem), problem.fbms.len());
        let (mut open, mut effort): (Vec<usize>, _) = ((0..count).collect(), FIRST_ROUND);
        let (mut solved, mut long_at) = (0, Some(meter.spent() + LONG));
        while !open.is_empty() {
            for fbm in std::mem::take(&mut open) {
                meter.report(Stage::Mnffp, solved, Some(count));
                let optimal = meter.within(effort, |meter| search.solve(fbm, meter))?.is_some();
                match optimal {
                    true => solved += 1,
                    false => open.push(fbm),
                }
                self.set_row(search.candidate(fbm, optimal));
                if long_at.take_if(|long_at| meter.spent() > *long_at).is_some() {
                    self.quick_bound(problem, LONG, true, meter)?;
                }
                self.offer(problem, meter)?;
            }
            effort = effort.saturating_mul(GROWTH);
        }
        Ok(())
    }

    /// Where microlp fails, or its answer does not hold in exact integers, the search stands in.
    fn big_m(&mut self, problem: &Problem, fbm: usize, meter: &mut Meter) -> Result<(), Cutoff> {
        meter.report(Stage::Mnffp, fbm, Some(problem.fbms.len()));
        self.offer(problem, meter)?;
        let program = printed::mnffp(self.net, self.analysis, problem, fbm, None);
        let candidate = milp::solve(&program, None, u64::MAX, meter)?.and_then(|proposal| {
            let (weights, forbidden) = proposal.values.split_at(problem.places.len());
            let useful = problem.places.iter().zip(weights).filter(|(place, _)| problem.columns.contains(place));
            let constraint = problem.constraint(&useful.map(|(_, &weight)| weight).collect::<Vec<_>>(), Some(fbm))?;
            let candidate = problem.candidate(Some(fbm), constraint, proposal.optimal);
            (candidate.forbids.len() as i64 > forbidden.iter().sum()).then_some(candidate)
        });
        if candidate.is_some() {
            self.set_row(candidate);
        } else {
            let mut search = Search::new(problem);
            search.solve(fbm, meter)?;
            self.set_row(search.candidate(fbm, true));
        }
        Ok(())
    }

    fn set_row(&mut self, candidate: Option<Candidate>) {
        let Some(candidate) = candidate else { return };
        match self.candidates.binary_search_by_key(&candidate.fbm, |row| row.fbm) {
            Ok(row) => self.candidates[row] = candidate,
            Err(row) => self.candidates.insert(row, candidate),
        }
    }

    /// Step 5. If the MNFFPs were cut short, the supervisor that was found on the way competes with their rows.
    fn solve_sepcp(&mut self, problem: &Problem, meter: &mut Meter) -> Result<(), Interrupted> {
        meter.report(Stage::Sepcp, 0, None);
        let fbms = problem.fbms.len();
        let (mut candidates, mut rows) = self.matrix(problem);
        if self.cut_short.is_none() && self.candidates.len() == fbms {
            candidates.truncate(fbms);
            rows = (0..fbms).collect();
        }
        rows = sepcp::greedy(&candidates, fbms).filter(|greedy| greedy.len() < rows.len()).unwrap_or(rows);
        let outcome = sepcp::optimize(self.net, &candidates, fbms, &mut rows, meter);
        if outcome == Ok(true) || rows.len() <= self.supervisor.len() {
            rows = (0..candidates.len()).filter(|row| rows.contains(row)).collect();
            self.supervisor = rows.into_iter().map(|row| candidates[row].constraint.clone()).collect();
        }
        if !outcome? {
            self.cut_short.get_or_insert(Cutoff::Effort);
        }
        Ok(())
    }
}
