//! What the canvas is asked to draw.

use std::collections::BTreeMap;

use synth_core::geometry::{ArcShape, MONITOR_COLOURS, arc_bows};
use synth_core::net::{Net, Node, PlaceId, Role};

/// With more monitor arcs than this, only those of the monitors in focus are drawn in full.
const CROWD: usize = 12;

/// A net with what drawing it needs.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Drawing {
    pub net: Net,
    pub roles: Vec<Role>,
    pub bows: Vec<f64>,
    /// Each monitor place's colour.
    pub hues: Vec<Option<&'static str>>,
    pub crowded: bool,
}

impl Drawing {
    pub fn new(net: Net) -> Self {
        let roles = net.roles();
        let mut palette = MONITOR_COLOURS.into_iter().cycle();
        let hues: Vec<_> =
            roles.iter().map(|&role| (role == Role::Monitor).then(|| palette.next()).flatten()).collect();
        let crowded = net.arcs.iter().filter(|arc| hues[arc.place.0].is_some()).count() > CROWD;
        Self { bows: arc_bows(&net), net, roles, hues, crowded }
    }

    pub fn shape(&self, arc: usize) -> ArcShape {
        ArcShape::new(&self.net, &self.net.arcs[arc], self.bows[arc])
    }
}

/// How a node stands out. The style sheet gives each its look.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Lit,
    Enabled,
    /// Enabled, but it would leave the live zone.
    Risky,
    /// Enabled in the plant, and held back by a monitor.
    Blocked,
}

/// What is shown on top of the net itself.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Highlight {
    /// Tokens in place of M0's. A monitor's go below zero where it forbids the marking.
    pub tokens: Option<Vec<i64>>,
    pub marks: BTreeMap<Node, Mark>,
    /// Weights, bounds and the like.
    pub badges: BTreeMap<Node, String>,
    /// The monitors whose arcs are drawn in full while the others' fade.
    pub monitors: Vec<PlaceId>,
    pub hue: Option<&'static str>,
}
