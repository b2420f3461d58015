//! Steps 1 and 2 of Algorithm 1 (reachable markings, zones, FBMs, vector covering), and the check of a supervisor.
//!
//! A marking is stored as a *key*: the tokens of the places that no invariant determines, in bit fields. Firing adds a
//! constant to the key. Edges are never stored: they are found again by firing forwards or backwards.

mod analysis;
mod checking;
mod covering;
mod dominance;
mod error;
mod hashing;
mod memory;
mod moves;
mod packing;
mod pump;
mod ranked;
mod ranking;
mod rule;
mod search;
mod space;
mod store;
mod tables;
mod verify;
mod zones;

use serde::{Deserialize, Serialize};

pub use analysis::{Analysis, Summary, analyze};
pub use covering::Covering;
pub use error::{ExploreError, Explored, Pump};
pub use verify::{Verification, verify};
pub use zones::{StartLost, Zone, Zones};

/// A reachable marking's number, in breadth-first order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct StateId(pub u32);

impl StateId {
    /// M0.
    pub const INITIAL: Self = Self(0);

    /// The number, for indexing.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

fn states_in(set: &fixedbitset::FixedBitSet) -> impl Iterator<Item = StateId> {
    set.ones().map(|index| StateId(index as u32))
}
