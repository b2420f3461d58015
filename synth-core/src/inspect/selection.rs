//! Tables of markings: selected once, then read a page at a time.

use std::fmt::Write;
use std::ops::Range;

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};

use super::{Filter, Row, row};
use crate::budget::{Budget, Stage};
use crate::explore::{Analysis, ExploreError, StateId, Zone};
use crate::net::{Constraint, Net};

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
        let (total, mut work) = (Some(analysis.summary().reachable), terms(&mut filter.constraints()));
        let breaks_any =
            |state, constraints: &[Constraint]| constraints.iter().any(|constraint| analysis.breaks(state, constraint));
        let mut kept = FixedBitSet::new();
        let candidates: &mut dyn Iterator<Item = StateId> = match markings {
            Markings::All | Markings::Illegal => &mut analysis.states(),
            Markings::Legal => &mut analysis.legal_states(),
            Markings::Fbms => &mut analysis.fbm_states(),
            Markings::Dead => &mut analysis.dead_states().iter().copied(),
            Markings::CoveringLegal => &mut analysis.covering_legal().iter().copied(),
            Markings::CoveredFbms => &mut analysis.covered_fbms().iter().copied(),
            Markings::ForbiddenFbms { by, not_by } => {
                work += terms(&mut not_by.iter().chain([by]));
                &mut analysis.fbm_states()
            }
            Markings::LostLegal(constraints) => {
                let work = terms(&mut constraints.iter());
                kept.grow(analysis.summary().reachable);
                for state in analysis.states() {
                    kept.set(state.index(), !breaks_any(state, constraints));
                    budget.spend(work, Stage::Inspect, state.index(), total)?;
                }
                kept = analysis.reachable_within(&kept, budget)?;
                &mut analysis.legal_states()
            }
        };
        let mut states = Vec::new();
        for state in candidates {
            let belongs = match markings {
                Markings::Illegal => analysis.zone(state) != Zone::Legal,
                Markings::ForbiddenFbms { by, not_by } => analysis.breaks(state, by) && !breaks_any(state, not_by),
                Markings::LostLegal(_) => !kept.contains(state.index()),
                _ => true,
            };
            if belongs && filter.accepts(analysis, state) {
                states.try_reserve(1).map_err(|_| analysis.out_of_memory(budget))?;
                states.push(state);
            }
            budget.spend(work, Stage::Inspect, state.index(), total)?;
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
            text.push_str("marking,zone,dead");
            net.places.iter().for_each(|place| _ = write!(text, ",{}", text_cell(&place.name)));
            text.push('\n');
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
            text.push('\n');
        }
        text
    }
}

fn terms(constraints: &mut dyn Iterator<Item = &Constraint>) -> usize {
    1 + constraints.map(|constraint| constraint.weights.len()).sum::<usize>()
}

/// A CSV field that a spreadsheet shows as text: an apostrophe goes before what it would take for a formula.
fn text_cell(text: &str) -> String {
    let guard =
        if text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']) { "'" } else { "" };
    let quote = if text.contains([',', ';', '"', '\t', '\r', '\n']) { "\"" } else { "" };
    format!("{quote}{guard}{}{quote}", text.replace('"', "\"\""))
}
