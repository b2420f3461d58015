//! A synthesis under way: the best supervisor so far, and how it is verified and handed out.

use std::time::Duration;

use web_time::Instant;

use super::meter::Meter;
use super::problem::Problem;
use super::{Candidate, ChosenMonitor, Cutoff, Loss, LowerBound, Options, SynthError, Synthesis, Timings};
use crate::budget::{Budget, Interrupted};
use crate::explore::{Analysis, Verification, Zones, verify};
use crate::net::{Constraint, Monitor, Net};

/// A run that ends within this hands out nothing on the way.
const SHORT: Duration = Duration::from_millis(400);

pub struct Run<'r> {
    pub net: &'r Net,
    pub analysis: &'r Analysis,
    /// The markings to keep: the analysis's, unless there is a loss.
    pub zones: &'r Zones,
    pub options: Options,
    pub loss: Option<Loss>,
    /// The rows of the MNFFPs, in the order of their FBMs.
    pub candidates: Vec<Candidate>,
    pub supervisor: Vec<Constraint>,
    pub bound: LowerBound,
    pub cut_short: Option<Cutoff>,
    pub timings: Timings,
    /// The last supervisor that was verified.
    pub verified: Option<Synthesis>,
    pub listener: Option<&'r mut dyn FnMut(&Synthesis)>,
    /// The listener hears nothing before this.
    pub next_offer: Instant,
}

/// Verifying takes about as long as exploring did.
pub fn first_offer(analysis: &Analysis) -> Instant {
    offer_after(Duration::from_secs_f64(analysis.summary().explore_ms / 1e3))
}

/// Verifying for the listener takes at most a third of the time.
fn offer_after(verifying: Duration) -> Instant {
    Instant::now() + SHORT.max(2 * verifying)
}

impl Run<'_> {
    /// Notes why a search ended, if it was early. Passes on only the end of the whole budget.
    pub fn note<T>(&mut self, outcome: Result<T, Cutoff>) -> Result<(), Interrupted> {
        let Err(cutoff) = outcome else { return Ok(()) };
        self.cut_short = Some(cutoff);
        match cutoff {
            Cutoff::Interrupted(interrupted) => Err(interrupted),
            Cutoff::Effort => Ok(()),
        }
    }

    /// Runs `stage` and adds its time, less that of any verification within it, to one of the timings.
    pub fn timed<T>(&mut self, timing: fn(&mut Timings) -> &mut Duration, stage: impl FnOnce(&mut Self) -> T) -> T {
        let (started, before) = (Instant::now(), self.timings.total());
        let result = stage(self);
        let own = started.elapsed().saturating_sub(self.timings.total() - before);
        *timing(&mut self.timings) += own;
        result
    }

    /// Hands the supervisor to the listener if it is news and the run has proven long.
    pub fn offer(&mut self, problem: &Problem, meter: &mut Meter) -> Result<(), Interrupted> {
        let is_news = |old: &Synthesis| !self.is_held_by(old) || old.lower_bound.monitors < self.bound.monitors;
        let is_worse = |old: &Synthesis| old.monitors.len() < self.supervisor.len();
        let due = self.listener.is_some() && Instant::now() >= self.next_offer;
        if !due || self.verified.as_ref().is_some_and(|old| !is_news(old) || is_worse(old)) {
            return Ok(());
        }
        let started = Instant::now();
        match self.describe(problem, meter.budget) {
            Ok(mut synthesis) => {
                synthesis.cut_short = Some(Interrupted::Stopped.into());
                self.listener.iter_mut().for_each(|listener| listener(&synthesis));
                self.verified = Some(synthesis);
            }
            Err(SynthError::Interrupted(interrupted)) => return Err(interrupted),
            // The last supervisor may yet do better, and if not it reports the cause.
            Err(_) => {}
        }
        self.next_offer = offer_after(started.elapsed());
        Ok(())
    }

    /// The result. After a Stop it is the last verified supervisor, if there is one.
    pub fn finish(&mut self, problem: &Problem, budget: &mut Budget) -> Result<Synthesis, SynthError> {
        let stopped = Some(Interrupted::Stopped.into());
        let result = match (self.cut_short == stopped, &self.verified) {
            (true, Some(old)) if !self.is_held_by(old) => Err(Interrupted::Stopped.into()),
            (true, _) => {
                self.describe(problem, &mut Budget::default().max_states(budget.max_states).max_bytes(budget.max_bytes))
            }
            (false, _) => self.describe(problem, budget),
        };
        match (result, self.verified.take()) {
            (Err(SynthError::Interrupted(_)), Some(old)) => Ok(Synthesis { cut_short: stopped, ..old }),
            (result, _) => result,
        }
    }

    fn is_held_by(&self, synthesis: &Synthesis) -> bool {
        synthesis.monitors.len() == self.supervisor.len()
            && synthesis.supervisor().all(|monitor| self.supervisor.contains(&monitor.constraint))
    }

    /// Steps 4 and 6 of Algorithm 1 for the current supervisor, and the independent check.
    fn describe(&mut self, problem: &Problem, budget: &mut Budget) -> Result<Synthesis, SynthError> {
        let (candidates, rows) = self.matrix(problem);
        let mut monitors = Vec::new();
        for (row, name) in (0..candidates.len()).filter(|row| rows.contains(row)).zip(self.net.fresh_names("ps")) {
            let Candidate { constraint, forbids, .. } = candidates[row].clone();
            let monitor = Monitor::new(self.net, name, constraint).map_err(|_| SynthError::Overflow)?;
            monitors.push(ChosenMonitor { monitor, row, forbids });
        }
        let verification = self.timed(|timings| &mut timings.verify, |run| run.check(&monitors, budget))?;
        Ok(Synthesis {
            options: self.options,
            places: problem.places.clone(),
            signed: problem.signed,
            covering_legal: problem.legal.len(),
            fbms: problem.fbms.clone(),
            candidates,
            proven_minimal: self.bound.monitors >= monitors.len(),
            monitors,
            lower_bound: self.bound.clone(),
            cut_short: self.cut_short,
            loss: self.loss.clone(),
            verification,
            timings: self.timings,
        })
    }

    /// The MNFFPs' rows followed by the supervisor's other constraints, and the supervisor's rows among them.
    pub fn matrix(&self, problem: &Problem) -> (Vec<Candidate>, Vec<usize>) {
        let mut candidates = self.candidates.clone();
        let mut row_of = |constraint: &Constraint| {
            candidates.iter().position(|candidate| candidate.constraint == *constraint).unwrap_or_else(|| {
                candidates.push(problem.candidate(None, constraint.clone(), false));
                candidates.len() - 1
            })
        };
        let rows = self.supervisor.iter().map(&mut row_of).collect();
        (candidates, rows)
    }

    /// Explores the controlled net, however late it is: a supervisor that is not verified is no result.
    fn check(&self, monitors: &[ChosenMonitor], budget: &mut Budget) -> Result<Verification, SynthError> {
        let monitors: Vec<Monitor> = monitors.iter().map(|chosen| chosen.monitor.clone()).collect();
        if let Some(old) = self.verified.as_ref().filter(|old| old.supervisor().eq(&monitors)) {
            return Ok(old.verification.clone());
        }
        let deadline = budget.deadline.take();
        let verification = verify(self.net, self.analysis, &monitors, budget);
        budget.deadline = deadline;
        let (verification, lost) = (verification?, self.loss.as_ref().map_or(0, |loss| loss.count));
        let sound = verification.is_safe() && verification.dead == 0 && verification.lost == lost;
        if sound { Ok(verification) } else { Err(SynthError::Unverified) }
    }
}
