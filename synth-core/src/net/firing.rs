//! The firing rule, as plainly as it can be written. The explorer has a fast one of its own, tested against this.

use serde::{Deserialize, Serialize};

use super::{ArcKind, Net, PlaceId, TransitionId};

/// Why a transition is not enabled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Obstacle {
    /// An input or read arc needs more tokens than the place has.
    Lacks { place: PlaceId, needs: u32 },
    /// An inhibitor arc's place holds its weight or more.
    Inhibited { place: PlaceId },
    /// The firing would add tokens beyond the place's capacity.
    Full { place: PlaceId },
}

impl Obstacle {
    /// The place that is in the way.
    pub fn place(self) -> PlaceId {
        let (Self::Lacks { place, .. } | Self::Inhibited { place } | Self::Full { place }) = self;
        place
    }
}

/// Why a firing did not happen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FireError {
    #[error("the transition is not enabled")]
    Disabled,
    #[error("a place would hold more than {} tokens", u32::MAX)]
    Overflow(PlaceId),
}

impl Net {
    /// All that keeps `transition` from firing at `marking`. Capacities are checked on the marking after the firing.
    #[doc(hidden)]
    pub fn obstacles(&self, marking: &[u32], transition: TransitionId) -> Vec<Obstacle> {
        let arcs: Vec<_> = self.arcs.iter().filter(|arc| arc.transition == transition).collect();
        let mut obstacles = Vec::new();
        for arc in &arcs {
            let (place, tokens) = (arc.place, marking[arc.place.0]);
            match (arc.kind, self[place].capacity) {
                (ArcKind::Input | ArcKind::Read, _) if tokens < arc.weight => {
                    obstacles.push(Obstacle::Lacks { place, needs: arc.weight });
                }
                (ArcKind::Inhibitor, _) if tokens >= arc.weight => obstacles.push(Obstacle::Inhibited { place }),
                (ArcKind::Output, Some(capacity)) => {
                    let change: i64 = arcs.iter().filter(|arc| arc.place == place).map(|arc| arc.effect()).sum();
                    if change > 0 && i64::from(tokens) + change > i64::from(capacity) {
                        obstacles.push(Obstacle::Full { place });
                    }
                }
                _ => {}
            }
        }
        obstacles
    }

    /// The marking after `transition` fires at `marking`.
    pub fn fire(&self, marking: &[u32], transition: TransitionId) -> Result<Vec<u32>, FireError> {
        if !self.obstacles(marking, transition).is_empty() {
            return Err(FireError::Disabled);
        }
        let mut next: Vec<i64> = marking.iter().map(|&tokens| i64::from(tokens)).collect();
        for arc in self.arcs.iter().filter(|arc| arc.transition == transition) {
            next[arc.place.0] += arc.effect();
        }
        self.place_ids().map(|place| u32::try_from(next[place.0]).map_err(|_| FireError::Overflow(place))).collect()
    }
}
