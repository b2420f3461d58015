//! What each step of the walkthrough says and shows.

use std::sync::Arc;

use leptos::prelude::*;
use synth_core::inspect::Markings;
use synth_core::net::{Net, Node};
use synth_core::synth::Synthesis;

use super::program::program;
use crate::panels::links::{fbm_chips, focusing, table_link};
use crate::session::{App, Focus};
use crate::widgets::words::{count, counted, listed};
use crate::widgets::{
    Button, choice, fbm_name, group, inequality, list, live, marking, name, paragraph, tag, text, weighted_transitions,
    worked_sum,
};
use crate::worker::{Answer, Overview, Question};

/// What the steps talk about.
pub struct Scene {
    pub app: App,
    pub net: Arc<Net>,
    pub overview: Arc<Overview>,
    pub synthesis: Option<Arc<Synthesis>>,
    /// The covered FBM that serves as the example, and the signal that chooses it.
    pub fbm: usize,
    pub pick: RwSignal<usize>,
}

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

pub static STEPS: [Step; 10] = [
    Step {
        title: "The net",
        content: roles,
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
        content: explore,
        terms: &[
            ("Marking", "The tokens in every place. M0 is the initial one."),
            ("Reachable", "Some sequence of firings leads there from M0."),
        ],
        shows: Shows::Graph,
        focus: |scene| Some(Focus::Marking { title: "M0".into(), tokens: scene.net.initial_marking() }),
    },
    Step {
        title: "Live zone and deadlock zone",
        content: zones,
        terms: &[
            ("Legal", "M0 can be reached again. The legal markings are the live zone."),
            ("Deadlock zone", "All other reachable markings."),
            ("Dead", "No transition is enabled."),
        ],
        shows: Shows::Graph,
        focus: |scene| Some(Focus::Marking { title: "A dead marking".into(), tokens: scene.overview.dead.clone()? }),
    },
    Step {
        title: "First-met bad markings",
        content: border,
        terms: &[FBM],
        shows: Shows::Graph,
        focus: |scene| Some(Focus::Fbm(scene.fbm)),
    },
    Step {
        title: "Vector covering",
        content: covering,
        terms: &[COVERING, COVERED],
        shows: Shows::Plant,
        focus: |scene| {
            Some(Focus::Marking { title: "A covering legal marking".into(), tokens: scene.overview.covering.clone()? })
        },
    },
    Step {
        title: "MNFFP: a candidate for each FBM",
        content: mnffp,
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
        content: matrix,
        terms: &[CANDIDATE, COVERED],
        shows: Shows::Matrix,
        focus: |scene| Some(Focus::Cell { row: scene.row()?, column: scene.other()? }),
    },
    Step {
        title: "SEPCP: the fewest rows",
        content: sepcp,
        terms: &[
            ("SEPCP", "The set covering program that selects the control places."),
            ("ζ", "1 if that row of A is chosen."),
        ],
        shows: Shows::Matrix,
        focus: |scene| Some(Focus::Row(scene.synthesis.as_ref()?.monitors.first()?.row)),
    },
    Step {
        title: "From inequality to monitor",
        content: monitors,
        terms: &[("Monitor", "A control place whose tokens are the slack of its inequality.")],
        shows: Shows::Monitors,
        focus: |scene| Some(Focus::Row(scene.synthesis.as_ref()?.monitors.first()?.row)),
    },
    Step {
        title: "Check the controlled net",
        content: check,
        terms: &[
            ("Maximally permissive", "Every legal marking is kept."),
            ("Live", "Every transition can always fire again."),
        ],
        shows: Shows::Monitors,
        focus: |_| None,
    },
];

impl Scene {
    /// The row of A that the example's MNFFP gave, or else one that forbids it.
    fn row(&self) -> Option<usize> {
        let rows = &self.synthesis.as_ref()?.candidates;
        rows.iter()
            .position(|row| row.fbm == Some(self.fbm))
            .or_else(|| rows.iter().position(|row| row.forbids.contains(&self.fbm)))
    }

    /// Another FBM that the example's row forbids, if there is one.
    fn other(&self) -> Option<usize> {
        let forbids = &self.synthesis.as_ref()?.candidates[self.row()?].forbids;
        Some(forbids.iter().copied().find(|&other| other != self.fbm).unwrap_or(self.fbm))
    }

    fn chooser(&self) -> AnyView {
        let (columns, pick, fbm) = (self.app.columns.get(), self.pick, self.fbm);
        choice(
            "Covered FBM",
            (0..columns.fbms.len()).map(fbm_name).collect(),
            move || Some(fbm),
            move |index| {
                pick.set(index);
                Ok(())
            },
        )
    }

    fn example(&self) -> AnyView {
        let columns = self.app.columns.get();
        tag(
            "p",
            "formula",
            vec![name(&fbm_name(self.fbm)), text(" = "), marking(&self.net, &columns.fbms[self.fbm], &columns.places)],
        )
    }

    fn link(&self, number: usize, noun: &str, markings: Markings) -> AnyView {
        table_link(self.app, counted(number, noun), String::new(), markings)
    }
}

fn say(words: impl Into<String>) -> AnyView {
    paragraph("", words)
}

fn roles(scene: &Scene) -> Option<Vec<AnyView>> {
    let net = &scene.net;
    let (places, transitions) = (counted(net.places.len(), "place"), counted(net.transitions.len(), "transition"));
    Some(vec![
        say(format!(
            "This net has {places} and {transitions}. Parts move through it and compete for resources, so they can end up waiting for each other."
        )),
        say(format!(
            "We look for monitors that prevent that, and nothing else. They watch the {}, which are lit.",
            counted(net.operation_places().len(), "operation place")
        )),
        paragraph("muted", "Use → and ← to go through the steps."),
    ])
}

fn explore(scene: &Scene) -> Option<Vec<AnyView>> {
    let summary = &scene.overview.summary;
    Some(vec![
        say("Start from M0, fire every enabled transition, and go on from each new marking until none is new."),
        tag(
            "p",
            "",
            vec![
                text("That gives "),
                scene.link(summary.reachable, "reachable marking", Markings::All),
                text(format!(", joined by {}.", counted(summary.edges, "firing"))),
            ],
        ),
    ])
}

fn zones(scene: &Scene) -> Option<Vec<AnyView>> {
    let summary = &scene.overview.summary;
    let restricted =
        !scene.net.constraints.is_empty() || scene.net.transitions.iter().any(|transition| !transition.controllable);
    let mut content = vec![
        say("Follow the firings backwards from M0. What you meet can return to the start; the rest cannot."),
        tag(
            "p",
            "",
            vec![
                text("The live zone has "),
                scene.link(summary.legal, "legal marking", Markings::Legal),
                text(format!(". The deadlock zone has the other {}, with ", count(summary.reachable - summary.legal))),
                scene.link(summary.dead, "dead marking", Markings::Dead),
                text("."),
            ],
        ),
    ];
    content.extend(restricted.then(|| say("Here a marking is also illegal if it breaks a constraint, or if an uncontrollable firing leads from it to an illegal one.")));
    Some(content)
}

fn border(scene: &Scene) -> Option<Vec<AnyView>> {
    Some(vec![
        say(
            "Every way into the deadlock zone crosses its border. So a supervisor need only forbid the markings just beyond it.",
        ),
        tag(
            "p",
            "",
            vec![
                text("This net has "),
                scene.link(scene.overview.summary.fbm, "FBM", Markings::Fbms),
                text(". One is on the canvas:"),
            ],
        ),
        group("row", vec![scene.chooser(), scene.example()]),
    ])
}

fn covering(scene: &Scene) -> Option<Vec<AnyView>> {
    let summary = &scene.overview.summary;
    Some(vec![
        say(
            "A monitor bounds a sum of tokens with weights of zero or more. If it allows a marking, it allows every smaller one; if it forbids one, it forbids every larger one.",
        ),
        tag(
            "p",
            "",
            vec![
                text(format!("So of the {} only ", counted(summary.legal, "legal marking"))),
                scene.link(summary.covering_legal, "covering one", Markings::CoveringLegal),
                text(format!(" need checking, and of the {} only ", counted(summary.fbm, "FBM"))),
                scene.link(summary.covered_fbm, "covered one", Markings::CoveredFbms),
                text(":"),
            ],
        ),
        fbm_chips(scene.app, &(0..scene.app.columns.get().fbms.len()).collect::<Vec<_>>()),
    ])
}

fn mnffp(scene: &Scene) -> Option<Vec<AnyView>> {
    let (app, fbm, synthesis) = (scene.app, scene.fbm, scene.synthesis.clone()?);
    let candidate = synthesis.candidates[scene.row()?].clone();
    let watch = app.watch(move || Some(Question::Mnffp(Box::new(Synthesis::clone(&synthesis)), fbm)));
    let typeset = live(move || match watch.get().as_deref() {
        Some(Answer::Program(mnffp)) => program(app, mnffp),
        Some(_) => paragraph("muted", "This supervisor does not come from that program."),
        None => paragraph("muted", "Writing the program…"),
    });
    let others = candidate.forbids.len().saturating_sub(1);
    Some(vec![
        say(
            "For each covered FBM, find weights that put it above every covering legal marking, and with it as many other FBMs as possible.",
        ),
        group("row", vec![scene.chooser(), scene.example()]),
        typeset,
        say(format!(
            "{} {}. The bound is one less than the FBM’s own sum:",
            if candidate.optimal && candidate.fbm == Some(fbm) { "The optimum is" } else { "The best found is" },
            count(others)
        )),
        tag("p", "formula", vec![inequality(&scene.net, &candidate.constraint)]),
    ])
}

fn matrix(scene: &Scene) -> Option<Vec<AnyView>> {
    let (synthesis, row, column) = (scene.synthesis.as_ref()?, scene.row()?, scene.other()?);
    Some(vec![
        say(format!(
            "Put each of the {} against each of the {}. A cell is 1 where the FBM breaks the inequality.",
            counted(synthesis.candidates.len(), "candidate"),
            counted(synthesis.fbms.len(), "covered FBM")
        )),
        say(format!("For row {} and {}, multiply each weight by the tokens under it:", row + 1, fbm_name(column))),
        tag(
            "p",
            "formula math",
            vec![text(worked_sum(&synthesis.candidates[row].constraint, &synthesis.fbms[column].marking))],
        ),
        paragraph("muted", "Click any cell to see its sum."),
    ])
}

fn sepcp(scene: &Scene) -> Option<Vec<AnyView>> {
    let synthesis = scene.synthesis.as_ref()?;
    let rows = listed(synthesis.monitors.iter().map(|chosen| (chosen.row + 1).to_string()));
    Some(vec![
        say(
            "Choose the fewest rows that together have a 1 in every column. Equal columns ask the same, so they are written once.",
        ),
        program(scene.app, &synthesis.sepcp_program()),
        say(format!("The supervisor has {}: {rows}.", counted(synthesis.monitors.len(), "row"))),
    ])
}

fn monitors(scene: &Scene) -> Option<Vec<AnyView>> {
    let (net, shown) = (&scene.net, scene.app.monitors.get());
    let first = &shown.first()?.monitor;
    let line = |shown: &crate::session::Shown| {
        let words =
            vec![tag("strong", "", vec![name(&shown.monitor.name)]), inequality(net, &shown.monitor.constraint)];
        focusing(scene.app, Button::showing(words).class("line"), Focus::Row(shown.row))
    };
    Some(vec![
        say(
            "Each chosen inequality l·M ≤ β becomes a place with β − l·M0 tokens. A firing that raises the sum takes that many tokens; one that lowers it returns them.",
        ),
        list("lines", shown.iter().map(line).collect()),
        tag(
            "p",
            "",
            vec![
                name(&first.name),
                text(format!(" starts with {}. They are taken by ", counted(first.tokens, "token"))),
                weighted_transitions(net, &first.taken_by),
                text(" and returned by "),
                weighted_transitions(net, &first.returned_by),
                text(". A firing that would break the inequality finds too few."),
            ],
        ),
    ])
}

fn check(scene: &Scene) -> Option<Vec<AnyView>> {
    let check = &scene.synthesis.as_ref()?.verification;
    let kept = if check.lost == 0 {
        "exactly the legal ones, so the supervisor is maximally permissive".into()
    } else {
        format!("all legal, with {} given up", count(check.lost))
    };
    Some(vec![
        say("Explore the net again with its monitors, trusting nothing that the programs said."),
        say(format!("It reaches {}: {kept}.", counted(check.reachable, "marking"))),
        say(if check.live {
            "None is dead, each can return to M0, and the net is live."
        } else {
            "None is dead and each can return to M0, but some transitions never fire."
        }),
    ])
}
