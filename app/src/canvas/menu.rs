//! The canvas's menus.

use leptos::prelude::*;
use synth_core::net::{Node, Point};

use super::input::{monitor_at, origin, slack};
use crate::actions::{self, Action};
use crate::document::{Command, Item, Kind, Selection};
use crate::session::{App, Entry, Menu};
use crate::tools::clicked;

pub fn offer_between(app: App, from: Node, to: Node) {
    let net = app.editor.net.get_untracked();
    let middle = (net.position(from) + net.position(to)) * 0.5;
    let label = if Kind::after(from) == Kind::Place { "Add a place between" } else { "Add a transition between" };
    let entry = Entry::new(label, "Enter", move || app.editor.run(&Command::Connect { from, to }));
    let at = origin() + app.editor.viewport.get_untracked().to_screen(middle);
    app.screen.menu.set(Some(Menu { label: "Connect", at, entries: vec![entry] }));
}

/// The menu for what is under `pointer`; without one, for the selection.
pub fn context_menu(app: App, pointer: Option<Point>) {
    let editor = &app.editor;
    editor.abort();
    let (net, viewport) = (editor.net.get_untracked(), editor.viewport.get_untracked());
    let selection = editor.selection.get_untracked();
    let at = match pointer {
        Some(pointer) => viewport.to_world(pointer - origin()),
        None => selection.bounds(&net).map_or_else(|| editor.here(), |area| area.centre()),
    };
    if let Some(pointer) = pointer.filter(|_| monitor_at(app, at).is_some()) {
        let entries = vec![
            Entry::new("Add the monitors to the net", "", move || app.add_monitors()),
            Entry::new("Hide the monitors", "", move || app.study.shown.set(false)),
        ];
        return app.screen.menu.set(Some(Menu { label: "Monitors", at: pointer, entries }));
    }
    if pointer.is_some() {
        match clicked(&net, &selection, at, slack(app, false)).map(|hit| hit.item()) {
            Some(item) if selection.contains(item) => {}
            item => app.select(item.into_iter().collect()),
        }
    }
    let selection: Selection = editor.selection.get_untracked();
    let offered: [(bool, &Action); 14] = [
        (selection.is_empty(), &actions::ADD_PLACE),
        (selection.is_empty(), &actions::ADD_TRANSITION),
        (selection.only().is_some(), &actions::EDIT),
        (selection.transitions().next().is_some(), &actions::ROTATE),
        (selection.transitions().next().is_some(), &actions::TOGGLE_CONTROL),
        (matches!(selection.only(), Some(Item::Arc(_))), &actions::REVERSE),
        (selection.arcs().any(|arc| !net.arcs[arc].bends.is_empty()), &actions::STRAIGHTEN),
        (!selection.is_empty(), &actions::CUT),
        (!selection.is_empty(), &actions::COPY),
        (true, &actions::PASTE),
        (!selection.is_empty(), &actions::DUPLICATE),
        (!selection.is_empty(), &actions::DELETE),
        (selection.is_empty(), &actions::SELECT_ALL),
        (selection.is_empty(), &actions::TIDY),
    ];
    let entry = |action: &'static Action| {
        // The pointer has left for the menu by the time an entry is chosen.
        Entry::new(action.label, action.shortcut(), move || {
            editor.pointer.set(Some(at));
            (action.run)(app);
        })
    };
    let entries = offered.into_iter().filter(|(applies, _)| *applies).map(|(_, action)| entry(action)).collect();
    app.screen.menu.set(Some(Menu { label: "Edit", at: origin() + viewport.to_screen(at), entries }));
}
