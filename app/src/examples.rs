//! The nets of the gallery.

use synth_core::format;
use synth_core::net::Net;

pub struct Example {
    pnml: &'static str,
    pub lesson: &'static str,
}

macro_rules! example {
    ($file:literal, $lesson:literal) => {
        Example { pnml: include_str!(concat!("../../public/examples/", $file, ".pnml")), lesson: $lesson }
    };
}

pub static EXAMPLES: [Example; 9] = [
    example!(
        "crossing",
        "The smallest deadlock: two parts take two resources in opposite order. Small enough to do by hand."
    ),
    example!(
        "two-robot",
        "The paper’s running example (Uzam 2002): 282 markings, of which two monitors keep all 205 legal ones."
    ),
    example!(
        "three-robot",
        "The field’s benchmark (Ezpeleta et al. 1995): 26,750 markings. Compare with nine published supervisors."
    ),
    example!("philosophers", "The classic circular wait, seen as a cell whose resources are forks."),
    example!("non-convex", "No monitor can keep every legal marking, because a bad one lies between two good ones."),
    example!(
        "fewer-than-set-cover",
        "SEPCP is minimal only over its candidates: regrouping the FBMs can save a monitor."
    ),
    example!("uncontrollable", "A supervisor cannot stop some transitions, so it has to act earlier and allow less."),
    example!("mutual-exclusion", "A constraint of your own, enforced together with freedom from deadlock."),
    example!(
        "five-robot-jobs1",
        "A larger cell that never stops dead, yet 70 of its markings trap some parts for ever."
    ),
];

impl Example {
    pub fn net(&self) -> Net {
        format::read_own(self.pnml).unwrap_or_default()
    }
}

/// What a first visit opens.
pub fn first() -> Net {
    EXAMPLES[1].net()
}

pub fn three_robot() -> Net {
    EXAMPLES[2].net()
}

/// Supervisors published for the three-robot cell, with their monitors and the markings they keep, from Table 5 of
/// Li, Chen and Zhou (2024).
pub const PUBLISHED: [(&str, u32, u32); 9] = [
    ("Ezpeleta et al. 1995", 18, 6_287),
    ("Huang et al. 2001", 16, 12_656),
    ("Li and Zhou 2004", 6, 6_287),
    ("Uzam and Zhou 2006", 19, 21_562),
    ("Piroddi et al. 2008", 13, 21_581),
    ("Chen et al. 2011", 17, 21_581),
    ("Chen and Li 2011", 5, 21_581),
    ("Chen, Li and Zhou 2012", 6, 21_581),
    ("Li, Chen and Zhou 2024", 5, 21_581),
];

#[test]
fn every_example_opens() {
    assert!(EXAMPLES.iter().all(|example| !example.net().arcs.is_empty()));
}
