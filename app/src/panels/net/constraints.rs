//! Constraints that the supervisor has to enforce besides freedom from deadlock.

use leptos::prelude::*;
use synth_core::net::Constraint;

use crate::document::Command;
use crate::panels::links::constraint_line;
use crate::session::App;
use crate::widgets::words::sentence;
use crate::widgets::{TextField, group, list, live, nothing, paragraph};

pub fn constraints(app: App) -> AnyView {
    let change = move |change: &dyn Fn(&mut Vec<Constraint>)| {
        let mut constraints = app.editor.net.get_untracked().constraints.clone();
        change(&mut constraints);
        app.editor.run(&Command::SetConstraints(constraints));
    };
    let lines = live(move || {
        let net = app.editor.net.get();
        let line = |(index, constraint): (usize, &Constraint)| {
            let broken = constraint.forbids(&net.initial_marking());
            group(
                "",
                vec![
                    constraint_line(
                        app,
                        constraint,
                        Box::new(move || change(&|constraints| _ = constraints.remove(index))),
                    ),
                    if broken { paragraph("error", "The initial marking already breaks this.") } else { nothing() },
                ],
            )
        };
        list("lines", net.constraints.iter().enumerate().map(line).collect())
    });
    let parse =
        move |text: &str| Constraint::parse(&app.editor.net.get_untracked(), text).map_err(|error| sentence(&error));
    group(
        "stack",
        vec![
            paragraph("muted", "The supervisor also keeps the net within these."),
            lines,
            TextField::entry("New constraint")
                .placeholder("p3 + p4 <= 1")
                .accept(parse, move |constraint| change(&|constraints| constraints.push(constraint.clone()))),
        ],
    )
}
