//! The Net tab: the selection's properties, slips in the drawing, constraints and structure.

mod constraints;
mod properties;
mod structure;

use leptos::prelude::*;
use synth_core::net::{Node, Role};
use synth_core::structure::{Problem, problems};

use super::links::focusing;
use crate::document::Item;
use crate::session::{App, Focus};
use crate::widgets::words::{count, counted, sentence};
use crate::widgets::{
    Button, disclosure, effect, group, heading, icon, list, live, nothing, paragraph, show, tag, text,
};

const MOST_PROBLEMS: usize = 20;

pub fn panel(app: App) -> AnyView {
    let selecting = move || !app.editor.selection.read().is_empty();
    let constrained = RwSignal::new(false);
    effect(move || {
        if !app.editor.net.get().constraints.is_empty() {
            constrained.set(true);
        }
    });
    group(
        "stack",
        vec![
            show(selecting, move || properties::properties(app)),
            show(move || !selecting(), move || live(move || overview(app))),
            slips(app),
            disclosure("Constraints", constrained, move || constraints::constraints(app)),
            disclosure("Structure", app.screen.structure, move || structure::structure(app)),
        ],
    )
}

fn overview(app: App) -> AnyView {
    let (net, roles) = (app.editor.net.get(), &app.drawing.get().roles);
    let size = [(net.places.len(), "place"), (net.transitions.len(), "transition"), (net.arcs.len(), "arc")];
    let meanings = [
        (Role::Idle, "parts waiting to start"),
        (Role::Operation, "a part being worked on"),
        (Role::Resource, "free machines and robots"),
        (Role::Monitor, "part of a supervisor"),
    ];
    let line = |(role, meaning): (Role, &'static str)| {
        let nodes: Vec<_> =
            net.place_ids().filter(|place| roles[place.0] == role).map(|place| (Node::Place(place), None)).collect();
        let title = counted(nodes.len(), &format!("{} place", role.name()));
        let sample = view! { <span class="sample" data-kind=role.name()></span> }.into_any();
        let words = vec![sample, text(&title), tag("span", "muted", vec![text(meaning)])];
        (!nodes.is_empty()).then(|| focusing(app, Button::showing(words).class("line"), Focus::Nodes { title, nodes }))
    };
    tag(
        "section",
        "",
        vec![
            heading(size.map(|(number, noun)| counted(number, noun)).join(", ")),
            list("lines", meanings.into_iter().filter_map(line).collect()),
            paragraph("muted", "Select anything on the canvas to change it."),
        ],
    )
}

fn slips(app: App) -> AnyView {
    let found = Memo::new(move |_| problems(&app.editor.net.get()));
    let line = move |problem: &Problem| {
        let node = problem.node;
        Button::showing(vec![icon(icondata_lu::LuTriangleAlert), text(sentence(&problem.message))])
            .class("line problem")
            .on_click(move || {
                app.game.stop();
                app.editor.reveal(Item::Node(node));
            })
    };
    live(move || {
        let found = found.read();
        if found.is_empty() {
            return nothing();
        }
        let mut lines: Vec<_> = found.iter().take(MOST_PROBLEMS).map(line).collect();
        lines.extend(
            (found.len() > MOST_PROBLEMS)
                .then(|| paragraph("muted", format!("and {} more", count(found.len() - MOST_PROBLEMS)))),
        );
        tag("section", "problems", vec![heading(counted(found.len(), "problem")), list("lines", lines)])
    })
}
