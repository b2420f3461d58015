//! The list of shortcuts.

use leptos::prelude::*;

use crate::actions::{self, Action, key_label};
use crate::canvas::keys::KEYS;
use crate::widgets::{group, tag, text};

fn section(title: &str, rows: Vec<(&str, String)>) -> AnyView {
    let row = |(what, keys): (&str, String)| {
        group("", vec![tag("dt", "", vec![text(what)]), tag("dd", "", vec![tag("kbd", "", vec![text(keys)])])])
    };
    tag("section", "", vec![tag("h3", "", vec![text(title)]), tag("dl", "", rows.into_iter().map(row).collect())])
}

pub fn help() -> AnyView {
    let row = |action: &Action| (action.label, action.shortcut());
    let mut sections = vec![section("Tools", actions::TOOLS.iter().map(|(_, _, action)| row(action)).collect())];
    let on_canvas = KEYS.iter().copied().chain([("Abort, or back out", "Esc"), ("Zoom", "Ctrl+Wheel")]);
    sections.push(section("On the canvas", on_canvas.map(|(what, keys)| (what, key_label(keys))).collect()));
    sections.extend(
        actions::KEYED.iter().map(|(title, actions)| section(title, actions.iter().copied().map(row).collect())),
    );
    group("shortcuts", sections)
}
