//! The steps of the walkthrough, each with its terms and what it shows on the canvas.

use leptos::prelude::*;
use synth_core::net::Node;

use super::prose;
use super::scene::Scene;
use crate::session::Focus;

#[derive(Clone, Copy, PartialEq)]
enum Shows {
    Plant,
    Graph,
    Matrix,
    Monitors,
}

pub struct Step {
    pub title: &'static str,
    /// `None` if the algorithm did not get this far.
    pub content: fn(&Scene) -> Option<Vec<AnyView>>,
    pub terms: &'static [(&'static str, &'static str)],
    shows: Shows,
    focus: fn(&Scene) -> Option<Focus>,
}

impl Step {
    pub fn has_graph(&self) -> bool {
        self.shows == Shows::Graph
    }

    /// Sets the canvas up for this step.
    pub fn stage(&self, scene: &Scene) {
        let (app, screen) = (scene.app, &scene.app.screen);
        app.study.shown.set(self.shows == Shows::Monitors);
        if self.shows != Shows::Matrix {
            app.study.switched.write().clear();
        }
        screen.table.open.set(false);
        screen.graph.open.set(false);
        screen.matrix.open.set(self.shows == Shows::Matrix);
        match (self.focus)(scene) {
            Some(focus) => app.study.focus.set(focus),
            None => app.study.focus.clear(),
        }
        app.fit();
    }
}

const FBM: (&str, &str) = ("FBM", "A first-met bad marking: illegal, and one firing away from a legal one.");
const COVERED: (&str, &str) = ("Covered FBM", "An FBM with no other FBM below it, place by place.");
const COVERING: (&str, &str) = ("Covering legal marking", "A legal marking with no other legal one above it.");
const CANDIDATE: (&str, &str) = ("Candidate", "An inequality that every legal marking satisfies: a row of A.");

/// The steps that take their FBMs from the columns of matrix A.
pub const COLUMN_STEPS: std::ops::Range<usize> = 3..7;

pub static STEPS: [Step; 10] = [
    Step {
        title: "The net",
        content: prose::roles,
        terms: &[
            ("Idle place", "Parts that wait to start."),
            ("Operation place", "A part that is being worked on."),
            ("Resource place", "Machines or robots that are free."),
        ],
        shows: Shows::Plant,
        focus: |scene| {
            let nodes = scene.net.operation_places().into_iter().map(|place| (Node::Place(place), None)).collect();
            Some(Focus::Nodes { title: "The operation places".into(), nodes })
        },
    },
    Step {
        title: "Explore every marking",
        content: prose::explore,
        terms: &[
            ("Marking", "The tokens in every place. M0 is the initial one."),
            ("Reachable", "Some sequence of firings leads there from M0."),
        ],
        shows: Shows::Graph,
        focus: |scene| Some(Focus::Marking { title: "M0".into(), tokens: scene.net.initial_marking() }),
    },
    Step {
        title: "Live zone and deadlock zone",
        content: prose::zones,
        terms: &[
            ("Legal", "There is a safe way back to M0. The legal markings are the live zone."),
            ("Deadlock zone", "All other reachable markings."),
            ("Dead", "No transition is enabled."),
        ],
        shows: Shows::Graph,
        focus: |scene| Some(Focus::Marking { title: "A dead marking".into(), tokens: scene.overview.dead.clone()? }),
    },
    Step {
        title: "First-met bad markings",
        content: prose::border,
        terms: &[FBM],
        shows: Shows::Graph,
        focus: |scene| Some(Focus::Fbm(scene.fbm)),
    },
    Step {
        title: "Vector covering",
        content: prose::covering,
        terms: &[COVERING, COVERED],
        shows: Shows::Plant,
        focus: |scene| {
            Some(Focus::Marking { title: "A covering legal marking".into(), tokens: scene.overview.covering.clone()? })
        },
    },
    Step {
        title: "MNFFP: a candidate for each FBM",
        content: prose::mnffp,
        terms: &[
            ("MNFFP", "The program that maximises the number of FBMs that one monitor forbids."),
            ("l", "A weight for each place."),
            ("x", "1 if that other covered FBM is forbidden too."),
            ("Q", "A number so large that a row with x = 0 asks nothing."),
        ],
        shows: Shows::Plant,
        focus: |scene| Some(Focus::Cell { row: scene.row()?, column: scene.fbm }),
    },
    Step {
        title: "Matrix A",
        content: prose::matrix,
        terms: &[CANDIDATE, COVERED],
        shows: Shows::Matrix,
        focus: |scene| Some(Focus::Cell { row: scene.row()?, column: scene.other()? }),
    },
    Step {
        title: "SEPCP: the fewest rows",
        content: prose::sepcp,
        terms: &[
            ("SEPCP", "The set covering program that selects the control places."),
            ("ζ", "1 if that row of A is chosen."),
        ],
        shows: Shows::Matrix,
        focus: |scene| Some(Focus::Row(scene.synthesis.as_ref()?.monitors.first()?.row)),
    },
    Step {
        title: "From inequality to monitor",
        content: prose::monitors,
        terms: &[("Monitor", "A control place whose tokens are the slack of its inequality.")],
        shows: Shows::Monitors,
        focus: |scene| Some(Focus::Row(scene.synthesis.as_ref()?.monitors.first()?.row)),
    },
    Step {
        title: "Check the controlled net",
        content: prose::check,
        terms: &[
            ("Maximally permissive", "Every legal marking is kept."),
            ("Live", "Every transition can always fire again."),
        ],
        shows: Shows::Monitors,
        focus: |_| None,
    },
];
