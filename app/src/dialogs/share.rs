//! A link that carries the net.

use leptos::prelude::*;

use crate::browser;
use crate::document::record::{self, Settings};
use crate::session::App;
use crate::widgets::{Button, callout, checkbox, group, live, nothing, paragraph, show, text, words};

/// Mail and chat programs may cut a link that is longer.
const COMFORTABLE_LENGTH: usize = 8_000;

pub fn share(app: App) -> AnyView {
    let (net, settings) = (app.editor.net.get_untracked(), app.editor.settings.get_untracked());
    let (exercise, status) = (RwSignal::new(settings.exercise), RwSignal::new(""));
    let link = live(move || {
        let fragment = match record::to_link(&net, Settings { exercise: exercise.get(), ..settings }) {
            Ok(fragment) => fragment,
            Err(reason) => {
                let save = Button::new("Save as PNML").on_click(move || app.save_file());
                return callout("warn", vec![paragraph("", reason), save]);
            }
        };
        let address = window().location().href().unwrap_or_default();
        let link = format!("{}#{fragment}", address.split('#').next().unwrap_or_default());
        let warning = if link.len() > COMFORTABLE_LENGTH {
            paragraph(
                "muted",
                format!(
                    "The link has {} characters. Some mail programs cut links that long.",
                    words::count(link.len())
                ),
            )
        } else {
            nothing()
        };
        let select = |event: web_sys::FocusEvent| event_target::<web_sys::HtmlInputElement>(&event).select();
        let field = view! { <input readonly aria-label="Link" prop:value=link.clone() on:focus=select /> }.into_any();
        let copy = Button::new("Copy link").class("button primary").on_click(move || {
            const BY_HAND: &str = "The browser would not copy it. Select the link and copy it by hand.";
            let Some(clipboard) = browser::clipboard() else { return status.set(BY_HAND) };
            browser::when(&clipboard.write_text(&link), move |done| {
                _ = status.try_set(done.map_or(BY_HAND, |_| "Copied."))
            });
        });
        group("stack", vec![group("row", vec![field, copy]), warning])
    });
    let switch = move |on| {
        exercise.set(on);
        status.set("");
    };
    group(
        "stack share",
        vec![
            paragraph("", "The link holds the whole net and its settings. Nothing is uploaded."),
            checkbox("As an exercise: hide the solution until it is asked for", move || exercise.get(), switch),
            show(
                move || exercise.get(),
                || {
                    paragraph(
                        "muted",
                        "The task is to find the fewest monitors. For another, write it in a note on the canvas.",
                    )
                },
            ),
            link,
            view! { <p class="muted" role="status">{live(move || text(status.get()))}</p> }.into_any(),
        ],
    )
}
