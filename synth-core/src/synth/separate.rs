//! Whether monitors can forbid every FBM at all, and on which places they need weights.
//!
//! The paper weights the operation places and fails if an MNFFP is infeasible. We go on: first with weights on the
//! other places that the infeasibility points to, then with negative weights.

use super::lp::{Lp, Refutation};
use super::meter::Meter;
use super::problem::{Problem, mixes};
use super::{Inseparable, Mix, State, SynthError};
use crate::budget::Interrupted;
use crate::explore::{Analysis, Zones};
use crate::net::{Constraint, Net, PlaceId};

/// How many FBMs a greedy group turns away before it is closed.
const REFUSALS: usize = 100;

/// A problem in which each FBM can be forbidden, with a first supervisor as proof.
pub struct Separable {
    pub problem: Problem,
    pub supervisor: Vec<Constraint>,
}

/// The problem with the fewest extra places that has a supervisor, or else [`SynthError::Inseparable`].
pub fn separate(net: &Net, analysis: &Analysis, zones: &Zones, meter: &mut Meter) -> Result<Separable, SynthError> {
    let mut places = analysis.operation_places().to_vec();
    let mut unreduced = None;
    loop {
        let problem = Problem::over(analysis, zones, &places, meter.budget)?;
        let fbm = match greedy_cover(&problem, meter)? {
            Ok(supervisor) => return Ok(Separable { problem, supervisor }),
            Err((fbm, _)) => &problem.fbms[fbm],
        };
        let unreduced = match &mut unreduced {
            Some(unreduced) => unreduced,
            empty => empty.insert(Problem::unreduced(analysis, zones, false, &[], meter.budget)?),
        };
        let Err(refutation) = add_places(unreduced, fbm, &mut places, meter)? else { continue };
        if let Some(error) = inseparable(net, analysis, fbm, &refutation) {
            return Err(error);
        }
        let problem = Problem::unreduced(analysis, zones, true, &problem.fbms, meter.budget)?;
        return match greedy_cover(&problem, meter)? {
            Ok(supervisor) => Ok(Separable { problem, supervisor }),
            Err((fbm, refutation)) => {
                Err(inseparable(net, analysis, &problem.fbms[fbm], &refutation).unwrap_or(SynthError::Overflow))
            }
        };
    }
}

/// Constraints that each take in as many FBMs as fit; or an FBM that none can forbid.
fn greedy_cover(
    problem: &Problem,
    meter: &mut Meter,
) -> Result<Result<Vec<Constraint>, (usize, Refutation)>, SynthError> {
    let (mut left, mut supervisor) = (problem.all(), Vec::new());
    while let Some(first) = left.minimum() {
        let mut lp = match Lp::new(&problem.cone).with([&problem.forbid[first]]) {
            Ok(lp) => lp,
            Err(refutation) => return Ok(Err((first, refutation))),
        };
        let mut refusals = 0;
        for row in left.ones().map(|fbm| &problem.forbid[fbm]) {
            meter.count(&problem.cone)?;
            if refusals == REFUSALS {
                break;
            } else if lp.slack(row) < 0.0 {
                match lp.with([row]) {
                    Ok(larger) => lp = larger,
                    Err(_) => refusals += 1,
                }
            }
        }
        let constraint = problem.lightest(&lp, None, 30).ok_or(SynthError::Overflow)?;
        left.difference_with(&problem.forbidden_by(&constraint));
        if left[first] {
            return Err(SynthError::Unverified);
        }
        supervisor.push(constraint);
    }
    Ok(Ok(supervisor))
}

/// Adds to `places` until `fbm` can be forbidden: the others' weights are held at zero, and each contradiction frees one.
fn add_places(
    unreduced: &Problem,
    fbm: &State,
    places: &mut Vec<PlaceId>,
    meter: &mut Meter,
) -> Result<Result<(), Refutation>, Interrupted> {
    let (cone, columns) = (&unreduced.cone, &unreduced.columns);
    loop {
        let mut rows = vec![cone.forbid(&unreduced.project(&fbm.marking))];
        for place in columns.iter().filter(|place| places.binary_search(place).is_err()) {
            let unit: Vec<i64> = columns.iter().map(|column| i64::from(column == place)).collect();
            rows.extend(cone.ignore(&unit).map(|row| row.labelled(place.0)));
        }
        let result = Lp::new(cone).with(&rows);
        meter.count(cone)?;
        let Err(refutation) = result else { return Ok(Ok(())) };
        // A place with few tokens takes few values, which leaves vector covering the most to drop.
        match refutation.core.iter().min_by_key(|&&place| fbm.marking[place]) {
            Some(&place) => places.insert(places.partition_point(|other| other.0 < place), PlaceId(place)),
            None => return Ok(Err(refutation)),
        }
    }
}

/// The error, if the refutation's mix equals `fbm` on every place, so that negative weights cannot help either.
fn inseparable(net: &Net, analysis: &Analysis, fbm: &State, refutation: &Refutation) -> Option<SynthError> {
    let (_, mix) = mixes(analysis, refutation)?;
    if !equals(&mix, fbm) {
        return None;
    }
    // The operation places are the paper's way to write a marking, but must tell these markings apart.
    let mut places = analysis.operation_places().to_vec();
    if mix.parts.iter().any(|(part, _)| places.iter().all(|place| part.marking[place.0] == fbm.marking[place.0])) {
        places = net.place_ids().collect();
    }
    let (fbm_text, mix_text) = (fbm.text(net, &places), mix.text(net, &places));
    Some(SynthError::Inseparable(Box::new(Inseparable { fbm: fbm.clone(), mix, fbm_text, mix_text })))
}

fn equals(mix: &Mix, state: &State) -> bool {
    state.marking.iter().enumerate().all(|(place, &tokens)| {
        let sum: u128 =
            mix.parts.iter().map(|(part, share)| u128::from(*share) * u128::from(part.marking[place])).sum();
        sum == u128::from(mix.total) * u128::from(tokens)
    })
}
