//! Tables of markings: selected once, then read a page at a time.

use std::fmt::Write;
use std::ops::Range;

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};

use super::{Filter, Row, row};
use crate::budget::Budget;
use crate::explore::{Analysis, ExploreError, StateId, Zone};
use crate::net::{Constraint, Net};
use crate::report::csv_heading;

/// Which markings a table lists.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Markings {
    All,
    Legal,
    Fbms,
    /// The deadlock zone, FBMs included.
    Illegal,
    Dead,
    CoveringLegal,
    CoveredFbms,
    /// The FBMs that break `by` and none of `not_by`.
    ForbiddenFbms {
        by: Constraint,
        not_by: Vec<Constraint>,
    },
    /// The legal markings that monitors for these constraints would forbid or cut off.
    LostLegal(Vec<Constraint>),
}

/// The rows of a table.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    states: Vec<StateId>,
}

impl Selection {
    /// Those of `markings` that pass `filter`: in the order of their states, or covered FBMs in their own.
    pub fn new(
        analysis: &Analysis,
        markings: &Markings,
        filter: &Filter,
        budget: &mut Budget,
    ) -> Result<Self, ExploreError> {
        let (mut constraints, kept) = (Vec::new(), &mut FixedBitSet::new());
        let candidates: &mut dyn Iterator<Item = StateId> = match markings {
            Markings::All => &mut analysis.states(),
            Markings::Legal => &mut analysis.legal_states(),
            Markings::Fbms => &mut analysis.fbm_states(),
            Markings::Illegal => &mut analysis.zones().legal.zeroes().map(|index| StateId(index as u32)),
            Markings::Dead => &mut analysis.dead_states().iter().copied(),
            Markings::CoveringLegal => &mut analysis.covering_legal().iter().copied(),
            Markings::CoveredFbms => &mut analysis.covered_fbms().iter().copied(),
            Markings::ForbiddenFbms { by, not_by } => {
                constraints.extend([by].into_iter().chain(not_by).cloned());
                &mut analysis.fbm_states()
            }
            Markings::LostLegal(constraints) => {
                *kept = analysis.kept_by(constraints, budget)?;
                &mut analysis.zones().legal.difference(kept).map(|index| StateId(index as u32))
            }
        };
        let of_monitors = constraints.len();
        constraints.extend(filter.constraints().cloned());
        let mut states = analysis.select(candidates, &constraints, budget, &|broken| {
            let (by_monitor, by_filter) = broken.split_at(of_monitors);
            by_monitor.iter().enumerate().all(|(index, &broken)| broken == (index == 0)) && filter.accepts(by_filter)
        })?;
        if *markings == Markings::CoveredFbms {
            states = analysis.covered_fbms().iter().copied().filter(|fbm| states.binary_search(fbm).is_ok()).collect();
        }
        Ok(Self { states })
    }

    /// The state in each row.
    pub fn states(&self) -> &[StateId] {
        &self.states
    }

    /// Those of `rows` that exist.
    pub fn page(&self, analysis: &Analysis, rows: Range<usize>) -> Vec<Row> {
        self.within(rows).iter().map(|&state| row(analysis, state)).collect()
    }

    fn within(&self, rows: Range<usize>) -> &[StateId] {
        self.states.get(rows.start..rows.end.min(self.states.len())).unwrap_or_default()
    }

    /// Those of `rows` that exist as CSV, after the header if they start at 0. Consecutive ranges join into one file.
    pub fn csv(&self, net: &Net, analysis: &Analysis, rows: Range<usize>) -> String {
        let mut text = String::new();
        if rows.start == 0 {
            let names = net.places.iter().map(|place| &*place.name);
            text = csv_heading(&mut ["marking", "zone", "dead"].into_iter().chain(names));
        }
        let mut marking = Vec::new();
        for &state in self.within(rows) {
            let zone = match analysis.zone(state) {
                Zone::Legal => "legal",
                Zone::Fbm => "FBM",
                Zone::Doomed => "deadlock zone",
            };
            _ = write!(text, "{},{zone},{}", state.0, if analysis.is_dead(state) { "yes" } else { "no" });
            analysis.marking_into(state, &mut marking);
            marking.iter().for_each(|tokens| _ = write!(text, ",{tokens}"));
            text.push_str("\r\n");
        }
        text
    }
}
