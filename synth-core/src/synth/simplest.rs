//! Beyond Algorithm 1: the proof that a supervisor is the smallest, or a smaller and lighter one.

use std::time::Duration;

use super::colouring::Colouring;
use super::fewest::{Step, clique_bound, narrow};
use super::lighten::{Lightener, Weight};
use super::loss::allowed_by;
use super::meter::{MILLI, Meter};
use super::monotone::jobs_are_independent;
use super::problem::Problem;
use super::run::{Run, first_offer};
use super::{Cutoff, Method, SynthError, Synthesis};
use crate::budget::{Budget, Interrupted, Stage};
use crate::explore::{Analysis, Covering, Zones};
use crate::net::{Constraint, Net};

/// What the search for the fewest monitors may spend without a time limit, on each of up to two problems.
const PROOF_EFFORT: u64 = 15_000 * MILLI;
/// What the first attempt at a colouring may spend; each further one may spend twice as much.
const FIRST_ATTEMPT: u64 = 20 * MILLI;
/// What the search for a clique may spend.
const CLIQUE_EFFORT: u64 = 1_000 * MILLI;
/// What the search for fewer tokens and arcs may spend.
const LIGHTEN_EFFORT: u64 = 500 * MILLI;
/// How much of a time limit is kept for it.
const LIGHTEN_TIME: Duration = Duration::from_secs(2);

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
        next_offer: first_offer(analysis),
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
        let proof = meter.leaving(LIGHTEN_TIME, |meter| self.fewest(problem, meter));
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
        let effort = meter.patience(PROOF_EFFORT);
        let mut closed = self.close_gap(problem, problem, effort, true, meter);
        if closed.is_ok() && !self.speaks_for_all(problem) && !self.is_minimal() {
            let general = Problem::unreduced(self.analysis, self.zones, true, &problem.fbms, meter.budget);
            let (general, count) = (general.map_err(cutoff)?, self.supervisor.len());
            closed = self.close_gap(problem, &general, effort, true, meter);
            if self.supervisor.len() < count {
                *problem = general;
            }
        }
        if closed? || self.is_minimal() { Ok(()) } else { Err(Cutoff::Effort) }
    }

    /// Raises the lower bound as far as `effort` goes. A smaller supervisor on the way is taken only if `adopt` is set.
    pub fn quick_bound(
        &mut self,
        problem: &Problem,
        effort: u64,
        adopt: bool,
        meter: &mut Meter,
    ) -> Result<(), Interrupted> {
        let search = |run: &mut Self| {
            let speaks_for_all = run.speaks_for_all(problem);
            if speaks_for_all || adopt {
                run.close_gap(problem, problem, effort, adopt, meter)?;
            }
            if !speaks_for_all && !run.is_minimal() {
                // What the covered FBMs need, all of them need.
                let fbms = problem.fbms.iter().map(|fbm| fbm.id).collect();
                let markings = Covering { legal: run.zones.legal_states().collect(), fbms };
                let general = Problem::on_all_places(run.analysis, true, markings, meter.budget).map_err(cutoff)?;
                meter.count(&general.cone)?;
                run.close_gap(problem, &general, 5 * effort, false, meter)?;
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
    pub fn speaks_for_all(&self, problem: &Problem) -> bool {
        problem.signed || self.loss.is_none() && jobs_are_independent(self.net, self.analysis.operation_places())
    }

    /// Looks for fewer monitors in `searched`, and says whether it came to the end. That is the run's own `problem`, or
    /// one with freer weights whose FBMs start with the same.
    fn close_gap<'p>(
        &mut self,
        mut problem: &'p Problem,
        searched: &'p Problem,
        effort: u64,
        adopt: bool,
        meter: &mut Meter,
    ) -> Result<bool, Cutoff> {
        if self.is_minimal() {
            return Ok(true);
        }
        meter.report(Stage::Simplify, 0, None);
        let (binding, mut upper) = (self.speaks_for_all(searched), self.supervisor.len());
        let clique_effort = CLIQUE_EFFORT.min(effort.saturating_mul(2));
        let clique = clique_bound(self.analysis, searched, problem.fbms.len(), clique_effort, meter)?;
        let mut bound = if clique.clique.len() > self.bound.clique.len() { clique } else { self.bound.clone() };
        bound.monitors = bound.monitors.max(self.bound.monitors);
        let (mut colouring, mut attempt) = (Colouring::new(searched), FIRST_ATTEMPT);
        let search = |meter: &mut Meter| loop {
            if binding {
                self.bound.clone_from(&bound);
            }
            if bound.monitors >= upper {
                return Ok(());
            }
            self.offer(problem, meter)?;
            let step = narrow(searched, &mut colouring, (&bound, upper), attempt, meter)?;
            attempt = if matches!(step, Step::Undecided) { attempt.saturating_mul(2) } else { FIRST_ATTEMPT };
            match step {
                Step::Undecided => {}
                Step::Needs(monitors) => bound.monitors = monitors,
                Step::Fewer(supervisor) => {
                    upper = supervisor.len();
                    if adopt {
                        self.adopt(supervisor, &mut problem, searched);
                    }
                }
            }
        };
        Ok(meter.within(effort, search)?.is_some())
    }

    /// Takes a supervisor that solves `searched`, which from then on is the problem that matrix A describes.
    fn adopt<'p>(&mut self, supervisor: Vec<Constraint>, problem: &mut &'p Problem, searched: &'p Problem) {
        self.supervisor = supervisor;
        if !std::ptr::eq(*problem, searched) {
            *problem = searched;
            let rows = std::mem::take(&mut self.candidates).into_iter();
            self.candidates = rows.map(|row| searched.candidate(row.fbm, row.constraint, false)).collect();
        }
    }
}

/// A problem that is too large to pose leaves the bound unproven, and the supervisor as good as it was.
fn cutoff(error: SynthError) -> Cutoff {
    match error {
        SynthError::Interrupted(interrupted) => interrupted.into(),
        _ => Cutoff::Effort,
    }
}
