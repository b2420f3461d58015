//! What changes as the pointer moves: dragged items, the selection, guides and the arc being drawn. It has an SVG
//! layer of its own, so that a frame of a drag costs the same in a large net as in a small one.

use leptos::prelude::*;
use synth_core::geometry::{PLACE_RADIUS, Rect, note_box, outline_point};
use synth_core::net::{Net, Node, Point};

use super::scene::{bar, circle, outline, path, scene, svg_group, translate};
use crate::document::{Item, Kind, Selection};
use crate::session::{App, Drawing};
use crate::tools::{Dragged, Gesture, Guides, Target, Tool};
use crate::tools::{Hit, RIM, hit};
use crate::widgets::{effect, live, nothing};

pub fn overlay(app: App, lifted: Memo<Selection>) -> Vec<AnyView> {
    let editor = &app.editor;
    let at_rest = Memo::new(move |_| *editor.gesture.read() == Gesture::Idle && !app.game.is_on());
    let hovered = Memo::new(move |_| {
        let at = editor.pointer.get().filter(|_| at_rest.get())?;
        hit(&editor.net.get(), &editor.selection.read(), at, super::input::slack(app, false))
    });
    effect(move || {
        let cursor = match (editor.tool.get(), hovered.get()) {
            _ if app.game.is_on() => "play",
            (Tool::Pan, _) => "pan",
            (Tool::Select, Some(Hit::Rim(_))) | (Tool::Place | Tool::Transition | Tool::Arc, _) => "draw",
            (Tool::Select, Some(_)) => "move",
            _ => "point",
        };
        if let Some(surface) = crate::browser::element(crate::browser::CANVAS) {
            let _ = surface.set_attribute("data-cursor", cursor);
        }
    });
    let selection = move || {
        if !lifted.read().is_empty() || app.game.is_on() {
            return nothing();
        }
        halos(&app.drawing.get(), &editor.selection.read())
    };
    let rim = move || match (editor.tool.get(), hovered.get()) {
        (Tool::Select | Tool::Arc | Tool::Place | Tool::Transition, Some(Hit::Node(node) | Hit::Rim(node))) => {
            let net = editor.net.get();
            placed(net.position(node), outline("rim", &net, node, RIM / 2.0 + 1.0))
        }
        _ => nothing(),
    };
    vec![dragged(app, lifted), live(selection), live(rim), live(move || gesture(app))]
}

fn placed(at: Point, shape: AnyView) -> AnyView {
    view! { <g transform=translate(at)>{shape}</g> }.into_any()
}

fn rectangle(class: &'static str, area: Rect) -> AnyView {
    path(class, format!("M{} {}H{}V{}H{}Z", area.min.x, area.min.y, area.max.x, area.max.y, area.min.x))
}

fn halos(drawing: &Drawing, selection: &Selection) -> AnyView {
    let net = &drawing.net;
    let halo = |item: Item| match item {
        Item::Node(node) => placed(net.position(node), outline("halo", net, node, 4.5)),
        Item::Note(note) => rectangle("halo", note_box(&net.notes[note]).grown(4.0)),
        Item::Arc(arc) => {
            let handles = net.arcs[arc].bends.iter().map(|&bend| circle("handle", bend, 4.5));
            svg_group("", [path("arc-halo", drawing.shape(arc).svg_path())].into_iter().chain(handles).collect())
        }
    };
    svg_group("selection", selection.items().map(halo).collect())
}

/// The lifted items as the pending command would leave them.
fn dragged(app: App, lifted: Memo<Selection>) -> AnyView {
    live(move || {
        let items = lifted.get();
        if items.is_empty() {
            return nothing();
        }
        // Copied once a gesture; each frame resets and redraws only the lifted items.
        let (base, highlight) = (app.drawing.get(), app.highlight.get());
        let scratch = StoredValue::new(Drawing::clone(&base));
        live(move || {
            let Gesture::Dragging { command, what, .. } = &*app.editor.gesture.read() else { return nothing() };
            let mut drawing = scratch.write_value();
            for item in items.items() {
                restore(&mut drawing.net, &base.net, item);
            }
            command.apply(&mut drawing.net);
            let moving = if let Dragged::Items { items, .. } = what { items } else { &items };
            svg_group("dragged", vec![scene(&drawing, &highlight, &mut items.items()), halos(&drawing, moving)])
        })
    })
}

fn restore(net: &mut Net, base: &Net, item: Item) {
    match item {
        Item::Node(node) => net.set_position(node, base.position(node)),
        Item::Arc(arc) => net.arcs[arc].bends.clone_from(&base.arcs[arc].bends),
        Item::Note(note) => net.notes[note].position = base.notes[note].position,
    }
}

fn gesture(app: App) -> AnyView {
    let editor = &app.editor;
    let parts = match *editor.gesture.read() {
        Gesture::Boxing { from, to } => vec![rectangle("box", Rect::spanning(from, to))],
        Gesture::Dragging { guides, .. } => vec![guide_lines(app, guides)],
        Gesture::Connecting { from, target, guides, .. } => {
            [guide_lines(app, guides)].into_iter().chain(pending_arc(&editor.net.get(), from, target)).collect()
        }
        Gesture::Idle | Gesture::Pressed { .. } => Vec::new(),
    };
    svg_group("gesture", parts)
}

fn guide_lines(app: App, guides: Guides) -> AnyView {
    let viewport = app.editor.viewport.get();
    let (min, max) = (viewport.to_world(Point::default()), viewport.to_world(app.editor.size.get()));
    let down = guides.x.map(|x| format!("M{x} {}V{}", min.y, max.y)).unwrap_or_default();
    let across = guides.y.map(|y| format!("M{} {y}H{}", min.x, max.x)).unwrap_or_default();
    path("guide", down + &across)
}

fn pending_arc(net: &Net, from: Node, target: Target) -> Vec<AnyView> {
    let start = net.position(from);
    let ghost = |at: Point| {
        let sideways = (at.x - start.x).abs() > (at.y - start.y).abs();
        placed(
            at,
            match Kind::after(from) {
                Kind::Place => circle("ghost", Point::default(), PLACE_RADIUS),
                Kind::Transition => bar("ghost", if sideways { 90 } else { 0 }, 0.0),
            },
        )
    };
    let (end, mut parts) = match target {
        Target::Nothing(at) => (at, Vec::new()),
        Target::NewNode(at) => (at, vec![ghost(at)]),
        Target::Node(to) => {
            let mut parts = vec![placed(net.position(to), outline("halo", net, to, 4.5))];
            parts.extend((Kind::after(from) == Kind::after(to)).then(|| ghost((start + net.position(to)) * 0.5)));
            (outline_point(net, to, start), parts)
        }
    };
    let start = outline_point(net, from, end);
    parts.insert(0, path("pending", format!("M{} {}L{} {}", start.x, start.y, end.x, end.y)));
    parts
}
