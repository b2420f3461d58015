//! The strip over the canvas that says what it is showing, and holds the token game's controls.

use icondata_lu as lu;
use leptos::prelude::*;

use super::links::{zone_of, zone_tag};
use crate::session::{App, Auto, Focus, Shown};
use crate::widgets::words::listed;
use crate::widgets::{
    Button, checkbox, fbm_name, group, inequality, live, marking, name, nothing, show, tag, text, worked_sum,
};

pub fn banner(app: App) -> AnyView {
    let caption = live(move || app.study.focus.get().and_then(|focus| caption(app, &focus)).unwrap_or_else(nothing));
    let caption = view! { <div aria-live="polite">{caption}</div> }.into_any();
    group("banners", vec![show(move || app.game.is_on(), move || controls(app)), caption])
}

/// The walkthrough names no monitor before it shows them.
fn known_monitors(app: App) -> Vec<Shown> {
    if app.screen.lesson.read().is_some() { app.monitors_on_canvas.get() } else { app.monitors.get() }
}

fn row_name(app: App, row: usize) -> AnyView {
    match known_monitors(app).iter().find(|shown| shown.row == row) {
        Some(shown) => name(&shown.monitor.name),
        None => text(format!("Row {}", row + 1)),
    }
}

fn caption(app: App, focus: &Focus) -> Option<AnyView> {
    let (net, columns, tokens) = (app.editor.net.get(), app.columns.get(), app.marking_on_show());
    let constraint = |row: usize| Some(app.synthesis.get()?.candidates.get(row)?.constraint.clone());
    let title = |content: Vec<AnyView>| tag("strong", "", content);
    let remark = |words: String| tag("span", "muted", vec![text(words)]);
    let forbidding = |tokens: &[u32]| {
        let monitors = known_monitors(app);
        let names: Vec<_> = monitors
            .iter()
            .filter(|shown| shown.monitor.constraint.forbids(tokens))
            .map(|shown| &shown.monitor.name)
            .collect();
        if names.is_empty() { nothing() } else { remark(format!("forbidden by {}", listed(names))) }
    };
    let mut parts = match (focus, &tokens) {
        (&Focus::Row(row), _) => vec![title(vec![row_name(app, row)]), inequality(&net, &constraint(row)?)],
        (&Focus::Cell { row, column }, Some(tokens)) => {
            let constraint = constraint(row)?;
            let verb = if constraint.forbids(tokens) { " forbids " } else { " allows " };
            let sum = tag("span", "math", vec![text(worked_sum(&constraint, tokens))]);
            vec![title(vec![row_name(app, row), text(verb), name(&fbm_name(column))]), sum]
        }
        (&Focus::Fbm(column), Some(tokens)) => {
            vec![
                title(vec![text(if app.is_lossy() { "Column " } else { "FBM " }), name(&fbm_name(column))]),
                marking(&net, tokens, &columns.places),
                forbidding(tokens),
            ]
        }
        (Focus::Marking { title: words, tokens }, _) => {
            let sum = match columns.places.iter().any(|place| tokens[place.0] > 0) {
                true => marking(&net, tokens, &columns.places),
                false => remark("no part is in operation".into()),
            };
            vec![title(vec![text(words)]), sum, forbidding(tokens)]
        }
        (Focus::Nodes { title: words, .. }, _) => vec![text(words)],
        _ => return None,
    };
    if app.screen.lesson.read().is_none() {
        if matches!(focus, Focus::Fbm(_) | Focus::Marking { .. }) {
            parts.push(
                Button::new("Take me there")
                    .title("Play a shortest path to this marking")
                    .on_click(move || app.go_there(tokens.clone())),
            );
        }
        parts.push(Button::picture(lu::LuX, "Clear the focus").on_click(move || app.study.focus.clear()));
    }
    Some(group("banner focus", parts))
}

fn controls(app: App) -> AnyView {
    let game = &app.game;
    let can_go_back = move || game.play.get().is_some_and(|play| play.at > 0);
    let can_go_on = move || game.play.get().is_some_and(|play| play.at < play.trace.len());
    let random = move || game.auto.get() == Some(Auto::Random);
    let zone = live(move || game.latest_facts().map_or_else(nothing, |(facts, _)| zone_tag(zone_of(&facts.row))));
    let supervisor =
        move || checkbox("Supervisor on", move || app.study.shown.get(), move |on| app.study.shown.set(on));
    group(
        "banner game",
        vec![
            group(
                "row tight",
                vec![
                    Button::picture(lu::LuSkipBack, "Reset")
                        .enabled(can_go_back)
                        .on_click(move || game.step(isize::MIN)),
                    Button::picture(lu::LuChevronLeft, "Step back")
                        .enabled(can_go_back)
                        .on_click(move || game.step(-1)),
                    Button::picture(lu::LuChevronRight, "Step forward")
                        .enabled(can_go_on)
                        .on_click(move || game.step(1)),
                    Button::picture(lu::LuShuffle, "Play at random")
                        .pressed(random)
                        .on_click(move || game.auto.set((!untrack(random)).then_some(Auto::Random))),
                ],
            ),
            view! { <span role="status" aria-label="Zone">{zone}</span> }.into_any(),
            show(move || !app.monitors.read().is_empty(), supervisor),
            Button::picture(lu::LuX, "End the game").on_click(move || game.stop()),
        ],
    )
}
