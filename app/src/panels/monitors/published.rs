//! Published supervisors beside ours, for the one net that has them.

use leptos::prelude::*;

use crate::document::Structure;
use crate::examples::{PUBLISHED, three_robot};
use crate::session::App;
use crate::widgets::words::count;
use crate::widgets::{disclosure, group, live, nothing, paragraph, show, table, tag, text};

pub fn published(app: App) -> AnyView {
    let benchmark = Structure::of(&three_robot());
    let comparison = move || {
        let Some(ours) = app.synthesis.get() else { return nothing() };
        let row = |who: AnyView, monitors: usize, kept: usize| vec![who, text(count(monitors)), text(count(kept))];
        let theirs =
            PUBLISHED.into_iter().map(|(who, monitors, kept)| row(text(who), monitors as usize, kept as usize));
        let ours =
            row(tag("strong", "", vec![text("This supervisor")]), ours.monitors.len(), ours.verification.reachable);
        group(
            "stack tight",
            vec![
                table(&["", "Monitors", "Markings"], theirs.chain([ours]).collect()),
                paragraph(
                    "muted",
                    "From Table 5 of Li, Chen and Zhou (2024), whose own supervisor has 60 arcs and 1,066 tokens.",
                ),
            ],
        )
    };
    show(
        move || *app.editor.structure.read() == benchmark,
        move || disclosure("Published supervisors", RwSignal::new(true), move || live(comparison)),
    )
}
