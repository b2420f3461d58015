//! Beyond Algorithm 1: the proof that a supervisor is the smallest, or a smaller and lighter one.

use std::time::Duration;

use web_time::Instant;

use super::colouring::Colouring;
use super::fewest::{Step, clique_bound, narrow};
use super::lighten::{Lightener, Weight};
use super::loss::allowed_by;
use super::meter::{MILLI, Meter};
use super::monotone::jobs_are_independent;
use super::problem::Problem;
use super::run::Run;
use super::{Cutoff, LowerBound, Method, SynthError, Synthesis};
use crate::budget::{Budget, Interrupted, Stage};
use crate::explore::{Analysis, Zones};
use crate::net::{Constraint, Net};

/// What the search for the fewest monitors may spend without a time limit, on each of up to two problems.
const PROOF_EFFORT: u64 = 15_000 * MILLI;
/// What the search for a clique may spend.
const CLIQUE_EFFORT: u64 = 1_000 * MILLI;
/// What the search for fewer tokens and arcs may spend.
const LIGHTEN_EFFORT: u64 = 500 * MILLI;

/// What [`Method::Simplest`] gives, from a result of Algorithm 1 for the same net and without solving its MNFFPs again.
/// `listener` is as in [`synthesize_with`](super::synthesize_with).
pub fn simplify(
    net: &Net,
    analysis: &Analysis,
    synthesis: &Synthesis,
    budget: &mut Budget,
    listener: &mut dyn FnMut(&Synthesis),
) -> Result<Synthesis, SynthError> {
    let (kept, problem) = synthesis.problem(analysis, budget)?;
    let mut run = Run {
        net,
        analysis,
        zones: kept.as_ref().unwrap_or(analysis.zones()),
        options: synthesis.options.method(Method::Simplest),
        loss: synthesis.loss.clone(),
        candidates: synthesis.candidates.iter().filter(|candidate| candidate.fbm.is_some()).cloned().collect(),
        supervisor: synthesis.constraints(),
        bound: synthesis.lower_bound.clone(),
        cut_short: synthesis.cut_short.filter(|&cutoff| cutoff != Interrupted::Stopped.into()),
        timings: synthesis.timings,
        verified: Some(synthesis.clone()),
        listener: Some(listener),
        quiet: (Instant::now(), Duration::ZERO),
    };
    run.simplest(problem, &mut Meter::new(budget))
}

impl Synthesis {
    fn constraints(&self) -> Vec<Constraint> {
        self.supervisor().map(|monitor| monitor.constraint.clone()).collect()
    }

    /// The problem that this solves, and under loss its zones.
    pub(super) fn problem(
        &self,
        analysis: &Analysis,
        budget: &mut Budget,
    ) -> Result<(Option<Zones>, Problem), SynthError> {
        let kept = self.loss.as_ref().map(|_| allowed_by(analysis, analysis.zones(), &self.constraints()));
        let kept = kept.map(|kept| analysis.legal_within(&kept, budget)).transpose()?;
        let zones = kept.as_ref().unwrap_or(analysis.zones());
        let problem = match self.signed {
            true => Problem::unreduced(analysis, zones, true, &self.fbms, budget)?,
            false => Problem::over(analysis, zones, &self.places, budget)?,
        };
        Ok((kept, problem))
    }
}

impl Run<'_> {
    /// The fewest monitors, then the lightest.
    pub fn simplest(&mut self, mut problem: Problem, meter: &mut Meter) -> Result<Synthesis, SynthError> {
        let outcome = self.timed(|timings| &mut timings.simplify, |run| run.simplify(&mut problem, meter));
        self.cut_short = outcome.err().map(Cutoff::from).or(self.cut_short);
        self.finish(&problem, meter.budget)
    }

    fn simplify(&mut self, problem: &mut Problem, meter: &mut Meter) -> Result<(), Interrupted> {
        let before = (self.supervisor.len(), Weight::of(self.net, &self.supervisor));
        let proof = meter.in_half_the_time(|meter| self.fewest(problem, meter));
        if self.note(proof) == Err(Interrupted::Stopped) {
            return Err(Interrupted::Stopped);
        }
        self.offer(problem, meter)?;
        let limit = if self.supervisor.len() < before.0 { Weight::UNLIMITED } else { before.1 };
        let mut lightener = Lightener::new(self.net, problem, self.supervisor.clone(), limit);
        meter.report(Stage::Simplify, 0, None);
        let outcome = meter.within(LIGHTEN_EFFORT, |meter| lightener.run(meter));
        self.supervisor = lightener.best;
        self.note(outcome)
    }

    /// If weights of either sign on all places make do with fewer monitors, theirs becomes the problem.
    fn fewest(&mut self, problem: &mut Problem, meter: &mut Meter) -> Result<(), Cutoff> {
        let (effort, fbms) = (meter.patience(PROOF_EFFORT), problem.fbms.len());
        let speaks_for_all = self.speaks_for_all(problem);
        let closed = self.close_gap(problem, fbms, speaks_for_all, effort, true, meter)?;
        if speaks_for_all || self.is_minimal() {
            return if closed { Ok(()) } else { Err(Cutoff::Effort) };
        }
        let general = Problem::unreduced(self.analysis, self.zones, true, &problem.fbms, meter.budget)?;
        let (count, listener) = (self.supervisor.len(), self.listener.take());
        let closed = self.close_gap(&general, fbms, true, effort, true, meter);
        self.listener = listener;
        if self.supervisor.len() < count {
            let rows = std::mem::take(&mut self.candidates).into_iter();
            self.candidates = rows.map(|row| general.candidate(row.fbm, row.constraint, false)).collect();
            *problem = general;
        }
        if closed? { Ok(()) } else { Err(Cutoff::Effort) }
    }

    /// Raises the lower bound as far as `effort` goes. A smaller supervisor on the way is taken only if `adopt` is set.
    pub fn quick_bound(
        &mut self,
        problem: &Problem,
        effort: u64,
        adopt: bool,
        meter: &mut Meter,
    ) -> Result<(), Interrupted> {
        let fbms = problem.fbms.len();
        let search = |run: &mut Self| {
            let speaks_for_all = run.speaks_for_all(problem);
            if speaks_for_all || adopt {
                run.close_gap(problem, fbms, speaks_for_all, effort, adopt, meter)?;
            }
            if !speaks_for_all && !run.is_minimal() {
                let general = Problem::unreduced(run.analysis, run.zones, true, &problem.fbms, meter.budget)?;
                meter.count(&general.cone)?;
                let listener = run.listener.take();
                let outcome = run.close_gap(&general, fbms, true, 5 * effort, false, meter);
                run.listener = listener;
                outcome?;
            }
            Ok(())
        };
        match self.timed(|timings| &mut timings.simplify, search) {
            Err(Cutoff::Interrupted(interrupted)) => Err(interrupted),
            _ => Ok(()),
        }
    }

    fn is_minimal(&self) -> bool {
        self.bound.monitors >= self.supervisor.len()
    }

    /// Whether a lower bound for the problem's weights is one for all monitors.
    fn speaks_for_all(&self, problem: &Problem) -> bool {
        problem.signed || self.loss.is_none() && jobs_are_independent(self.net, self.analysis.operation_places())
    }

    /// Searches `problem` for fewer monitors, and says whether it came to the end. Its clique is among the first `fbms`
    /// FBMs, and its bounds are kept if they are `binding`.
    fn close_gap(
        &mut self,
        problem: &Problem,
        fbms: usize,
        binding: bool,
        effort: u64,
        adopt: bool,
        meter: &mut Meter,
    ) -> Result<bool, Cutoff> {
        if self.is_minimal() {
            return Ok(true);
        }
        let mut upper = self.supervisor.len();
        meter.report(Stage::Simplify, 0, None);
        let clique =
            clique_bound(self.analysis, problem, fbms, CLIQUE_EFFORT.min(2 * effort.min(u64::MAX / 2)), meter)?;
        let mut bound = if clique.clique.len() > self.bound.clique.len() { clique } else { self.bound.clone() };
        bound = LowerBound { monitors: bound.monitors.max(self.bound.monitors), ..bound };
        let mut colouring = Colouring::new(problem);
        let search = |meter: &mut Meter| loop {
            if binding {
                self.bound.clone_from(&bound);
            }
            if bound.monitors >= upper {
                return Ok(());
            }
            self.offer(problem, meter)?;
            match narrow(problem, &mut colouring, &bound, upper, meter)? {
                Step::Needs(monitors) => bound.monitors = monitors,
                Step::Fewer(supervisor) => {
                    upper = supervisor.len();
                    if adopt {
                        self.supervisor = supervisor;
                    }
                }
            }
        };
        Ok(meter.within(effort, search)?.is_some())
    }
}
