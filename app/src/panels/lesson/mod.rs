//! The walkthrough of Algorithm 1 on the user's own net, one step a screen.

mod program;
mod prose;
mod scene;
mod steps;

use icondata_lu as lu;
use leptos::prelude::*;

use self::scene::Scene;
use self::steps::{COLUMN_STEPS, STEPS};
use super::failure::failure;
use super::monitors::departures;
use crate::session::App;
use crate::widgets::{Button, effect, group, heading, live, nothing, paragraph, show, tag, text};

pub fn start(app: App) {
    if app.synthesis.read_untracked().is_none() {
        app.synthesize();
    }
    app.game.stop();
    app.study.switched.write().clear();
    app.screen.lesson.set(Some(0));
    crate::browser::after_render(|| crate::browser::focus(".lesson .panel"));
}

pub fn turn(app: App, by: isize) {
    app.screen.lesson.update(|step| *step = step.map(|step| step.saturating_add_signed(by).min(STEPS.len() - 1)));
}

pub fn panel(app: App) -> AnyView {
    let at = Memo::new(move |_| app.screen.lesson.get().unwrap_or(0));
    let fbm = RwSignal::new(0);
    let scene = move || {
        let overview = app.solver.explored().filter(|overview| !overview.fbms.is_empty())?;
        let last = app.columns.get().fbms.len().checked_sub(1)?;
        Some(Scene {
            app,
            net: app.editor.net.get(),
            overview,
            synthesis: app.synthesis.get(),
            fbm: fbm.get().min(last),
            pick: fbm,
        })
    };
    effect(move || {
        let (step, Some(scene)) = (&STEPS[at.get()], scene()) else { return };
        untrack(|| step.stage(&scene));
    });
    on_cleanup(move || {
        app.study.shown.set(true);
        app.study.focus.clear();
    });
    let body = live(move || {
        let step = &STEPS[at.get()];
        let mut content = scene().and_then(|scene| (step.content)(&scene)).unwrap_or_else(|| vec![missing(app)]);
        if let Some(synthesis) = app.synthesis.get().filter(|_| COLUMN_STEPS.contains(&at.get())) {
            let lines = departures(&app.editor.net.get(), &synthesis).into_iter();
            content.extend(lines.map(|line| paragraph("warning", line)));
        }
        let terms = step
            .terms
            .iter()
            .flat_map(|&(term, meaning)| [tag("dt", "", vec![text(term)]), tag("dd", "", vec![text(meaning)])]);
        let terms = if step.terms.is_empty() { nothing() } else { tag("dl", "terms", terms.collect()) };
        group("stack", [heading(step.title)].into_iter().chain(content).chain([terms]).collect())
    });
    let has_graph = move || STEPS[at.get()].has_graph() && app.solver.explored().is_some();
    let body = vec![body, show(has_graph, move || group("inset graph", vec![super::windows::graph(app)]))];
    let controls = vec![
        tag("span", "muted", vec![live(move || text(format!("Step {} of {}", at.get() + 1, STEPS.len())))]),
        Button::picture(lu::LuChevronLeft, "Previous step")
            .enabled(move || at.get() > 0)
            .on_click(move || turn(app, -1)),
        Button::picture(lu::LuChevronRight, "Next step")
            .enabled(move || at.get() + 1 < STEPS.len())
            .on_click(move || turn(app, 1)),
        Button::picture(lu::LuX, "End the walkthrough").on_click(move || app.screen.lesson.set(None)),
    ];
    let body = view! { <div class="panel" role="region" aria-label="Walkthrough" aria-live="polite" tabindex="0">{body}</div> }.into_any();
    group("lesson", vec![group("lesson-head", controls), body])
}

/// For a step that this net does not reach.
fn missing(app: App) -> AnyView {
    match app.solver.outcome.get() {
        Some(Err(cause)) => failure(app, &cause, |app| app.synthesize()),
        _ if app.solver.is_busy() => paragraph("muted", "Working…"),
        Some(Ok(synthesis)) if synthesis.fbms.is_empty() => {
            paragraph("", "This net has no first-met bad marking, so there is nothing to forbid.")
        }
        Some(Ok(_)) => Button::new("Analyse again, to go on").on_click(move || app.analyse()),
        None => group(
            "stack",
            vec![paragraph("", "The net has changed."), Button::new("Start again").on_click(move || start(app))],
        ),
    }
}
