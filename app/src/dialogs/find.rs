//! Finding a node by its name or caption.

use leptos::prelude::*;
use synth_core::net::{Net, Node};
use web_sys::KeyboardEvent;

use crate::browser;
use crate::document::Item;
use crate::session::App;
use crate::widgets::{Button, group, list, live, paragraph, tag, text};

const MOST_MATCHES: usize = 12;

fn caption(net: &Net, node: Node) -> &str {
    if let Node::Place(place) = node { &net[place].caption } else { "" }
}

/// Exact matches come first.
fn matches(net: &Net, wanted: &str) -> Vec<Node> {
    let wanted = wanted.trim().to_lowercase();
    let (mut exact, mut partial) = (Vec::new(), Vec::new());
    for node in net.nodes() {
        let names = [net.name_of(node), caption(net, node)].map(str::to_lowercase);
        if !wanted.is_empty() && names.contains(&wanted) {
            exact.push(node);
        } else if names.iter().any(|name| name.contains(&wanted)) {
            partial.push(node);
        }
    }
    exact.into_iter().chain(partial).take(MOST_MATCHES).collect()
}

pub fn find(app: App) -> AnyView {
    let (net, wanted) = (app.editor.net.get_untracked(), RwSignal::new(String::new()));
    let go = move |node: Node| {
        app.screen.dialog.set(None);
        app.game.stop();
        app.editor.reveal(Item::Node(node));
        browser::after_render(|| browser::focus(browser::CANVAS));
    };
    let searched = net.clone();
    let key = move |event: KeyboardEvent| {
        if let Some(&first) = matches(&searched, &wanted.get_untracked()).first().filter(|_| event.key() == "Enter") {
            event.prevent_default();
            go(first);
        }
    };
    let results = live(move || {
        let row = |node: Node| {
            let words =
                vec![text(Item::Node(node).describe(&net)), tag("span", "muted", vec![text(caption(&net, node))])];
            Button::showing(words).class("line").on_click(move || go(node))
        };
        let rows: Vec<_> = matches(&net, &wanted.get()).into_iter().map(row).collect();
        if rows.is_empty() { paragraph("muted", "No node has that name.") } else { list("lines", rows) }
    });
    let field = view! {
        <input data-first="" aria-label="Name to find" placeholder="p3, t5 or M1" on:input=move |event| wanted.set(event_target_value(&event)) on:keydown=key />
    };
    group("stack find", vec![field.into_any(), results])
}
