//! Why there is no supervisor.

use serde::{Deserialize, Serialize};

use super::{Mix, State};
use crate::budget::Interrupted;
use crate::explore::{ExploreError, StartLost};

/// Why [`synthesize`](super::synthesize) has no supervisor to give.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
#[non_exhaustive]
pub enum SynthError {
    #[error(
        "No supervisor of monitors keeps every legal marking. The first-met bad marking {} is a mix of legal \
         markings, {}, so a monitor that allows them allows it too.", .0.fbm_text, .0.mix_text
    )]
    Inseparable(Box<Inseparable>),
    #[error("{}", sentence(.0))]
    StartLost(StartLost),
    #[error("No transition is enabled at the initial marking, and a supervisor can only disable transitions.")]
    DeadAtStart,
    #[error("Nothing can return to the initial marking, so a supervisor would have to forbid every firing.")]
    NothingReturns,
    #[error("No supervisor of monitors was found that keeps the net running, even with legal markings given up.")]
    NothingLeft,
    #[error("A monitor would need more than {} tokens, or an arc that heavy.", u32::MAX)]
    Overflow,
    #[error("The monitors may need weights on {places} places, and the solver takes at most {limit}.")]
    TooManyPlaces { places: usize, limit: usize },
    #[error("No supervisor had been found when {0}.")]
    Interrupted(#[from] Interrupted),
    #[error("{}", after_analysis(.0))]
    Explore(ExploreError),
    #[error("The supervisor failed its independent check. This is a fault in Livezone; please report it.")]
    Unverified,
}

impl SynthError {
    /// Whether the net itself is the cause, as opposed to a limit on the computation.
    pub fn is_about_the_net(&self) -> bool {
        matches!(
            self,
            Self::Inseparable(_) | Self::StartLost(_) | Self::DeadAtStart | Self::NothingReturns | Self::NothingLeft
        )
    }
}

impl From<ExploreError> for SynthError {
    fn from(error: ExploreError) -> Self {
        match error {
            ExploreError::Interrupted(interrupted) => Self::Interrupted(interrupted),
            error => Self::Explore(error),
        }
    }
}

/// The plant's own markings are all known by now, so what a later exploration found says nothing.
fn after_analysis(error: &ExploreError) -> String {
    match error {
        ExploreError::MemoryLimit { limit, .. } => format!(
            "The net is analysed, but memory ran out while finding and verifying a supervisor (the limit is {} MiB).",
            limit >> 20
        ),
        // The plant did not overflow, so this is a monitor.
        ExploreError::TokenOverflow { .. } => SynthError::Overflow.to_string(),
        error => sentence(error),
    }
}

fn sentence(clause: &dyn std::fmt::Display) -> String {
    let mut text = format!("{clause}.");
    text.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    text
}

/// An FBM that no monitor can forbid, whatever its weights: on every place it equals a mix of legal markings.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Inseparable {
    pub fbm: State,
    pub mix: Mix,
    pub(super) fbm_text: String,
    pub(super) mix_text: String,
}
