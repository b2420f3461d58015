//! What the canvas shows, derived from the net, the result, the focus and the game.

use std::sync::Arc;

use leptos::prelude::*;
use synth_core::geometry::{Rect, bounds};
use synth_core::layout;
use synth_core::net::{Net, Node, PlaceId, Point};

use super::{App, Drawing, Focus, Highlight, Mark, Session};
use crate::browser;
use crate::tools::Viewport;
use crate::widgets::effect;

/// Free space around a fitted net, and above it for the banner.
const MARGIN: f64 = 18.0;
const BANNER: f64 = 34.0;

pub(super) fn placed(app: App) -> Arc<Net> {
    let monitors: Vec<_> = app.monitors.get().into_iter().map(|shown| shown.monitor).collect();
    if monitors.is_empty() {
        app.editor.net.get()
    } else {
        Arc::new(layout::controlled(&app.editor.net.get(), &monitors))
    }
}

pub(super) fn drawing(app: App) -> Arc<Drawing> {
    let shown = app.monitors_on_canvas.get();
    let mut drawing = Drawing::new(if shown.is_empty() { Net::clone(&app.editor.net.get()) } else { app.controlled() });
    for (hue, shown) in drawing.hues.iter_mut().rev().zip(shown.iter().rev()) {
        *hue = Some(shown.hue);
    }
    Arc::new(drawing)
}

pub(super) fn highlight(app: App) -> Arc<Highlight> {
    let (net, shown, focus) = (app.editor.net.get(), app.monitors_on_canvas.get(), app.study.focus.get());
    let place_of = |index: usize| PlaceId(net.places.len() + index);
    let marking = app.marking_on_show();
    let mut highlight = Highlight::default();

    if let Some(marking) = &marking {
        let slack =
            |constraint: &synth_core::net::Constraint| (i128::from(constraint.bound) - constraint.sum(marking)) as i64;
        let monitors = shown.iter().map(|shown| slack(&shown.monitor.constraint));
        highlight.tokens = Some(marking.iter().map(|&tokens| i64::from(tokens)).chain(monitors).collect());
    }
    match (&focus, &marking) {
        (Some(Focus::Nodes { nodes, .. }), _) => highlight.point_out(nodes.iter().copied()),
        (Some(Focus::Marking { .. } | Focus::Fbm(_) | Focus::Cell { .. }), Some(marking)) => {
            let marked = net.operation_places().into_iter().filter(|place| marking[place.0] > 0);
            let forbidding = (0..shown.len()).filter(|&index| shown[index].monitor.constraint.forbids(marking));
            highlight.point_out(marked.chain(forbidding.map(place_of)).map(|place| (Node::Place(place), None)));
        }
        (_, Some(_)) => highlight.marks.extend(game_marks(app)),
        _ => {}
    }
    if let (Some(row), Some(synthesis)) = (focus.as_ref().and_then(Focus::row), app.synthesis.get()) {
        for &(place, weight) in synthesis.candidates.get(row).iter().flat_map(|candidate| &candidate.constraint.weights)
        {
            highlight.badges.insert(Node::Place(place), weight.to_string());
            if marking.is_none() {
                highlight.marks.insert(Node::Place(place), Mark::Lit);
            }
        }
        if let Some(index) = shown.iter().position(|shown| shown.row == row) {
            highlight.monitors.push(place_of(index));
            highlight.hue = Some(shown[index].hue);
        }
    }
    let is_monitor = |place: &PlaceId| net[*place].role == Some(synth_core::net::Role::Monitor);
    highlight.monitors.extend(app.editor.selection.read().places().filter(is_monitor));
    Arc::new(highlight)
}

impl Highlight {
    fn point_out(&mut self, nodes: impl Iterator<Item = (Node, Option<i64>)>) {
        for (node, number) in nodes {
            self.marks.insert(node, Mark::Lit);
            if let Some(number) = number {
                self.badges.insert(node, number.to_string());
            }
        }
    }
}

fn game_marks(app: App) -> Vec<(Node, Mark)> {
    let risky = app.game.risky();
    let mark = |(transition, held): (_, Option<_>)| match held {
        Some(_) => (Node::Transition(transition), Mark::Blocked),
        None if risky.contains(&transition) => (Node::Transition(transition), Mark::Risky),
        None => (Node::Transition(transition), Mark::Enabled),
    };
    app.moves().into_iter().map(mark).collect()
}

impl Session {
    /// The net with the monitors that are switched on after its own places, each in free space or where it was dragged.
    pub fn controlled(&self) -> Net {
        let (mut net, first) = (Net::clone(&self.placed.get()), self.editor.net.read().places.len());
        for (place, shown) in (first..).map(PlaceId).zip(self.monitors.read().iter()) {
            if let Some(&pin) = self.study.pins.read().get(&shown.row) {
                net[place].position = pin;
                net.arcs.iter_mut().filter(|arc| arc.place == place).for_each(|arc| arc.bends.clear());
            }
        }
        net
    }

    /// Fits again, unless the user has moved the view.
    pub fn refit(&'static self) {
        if self.editor.fitted.get_value() {
            self.fit();
        }
    }

    /// Shows the whole drawing, as large as the windows over the canvas leave room for.
    pub fn fit(&'static self) {
        self.editor.fitted.set_value(true);
        self.editor.untouched.set_value(true);
        self.fit_now();
        // Windows that are opening have no size yet.
        request_animation_frame(move || self.fit_now());
    }

    fn fit_now(&self) {
        if !self.editor.fitted.get_value() {
            return;
        }
        let Some(world) = bounds(&self.drawing.get_untracked().net) else {
            return self.editor.viewport.set(Viewport::default());
        };
        let size = self.editor.size.get_untracked();
        let windows = [".window.matrix", ".window.graph", ".window.markings"].into_iter().filter_map(browser::element);
        let corner = windows.fold(size, |corner, window| {
            Point::new(corner.x.min(window.offset_left().into()), corner.y.min(window.offset_top().into()))
        });
        let within = |max: Point| Viewport::fitting(world, Rect { min: Point::new(0.0, BANNER), max }.grown(-MARGIN));
        let (beside, above) = (within(Point::new(corner.x, size.y)), within(Point::new(size.x, corner.y)));
        let (best, all) = (if beside.zoom > above.zoom { beside } else { above }, within(size));
        self.editor.viewport.set(if best.zoom < all.zoom / 4.0 { all } else { best });
    }

    /// Until the user moves the view, it follows the canvas's size and the windows.
    pub(super) fn keep_fitted(&'static self) {
        effect(move || {
            self.editor.size.track();
            if self.editor.untouched.get_value() {
                self.refit();
            }
        });
        effect(move || {
            for pane in [self.screen.matrix, self.screen.graph, self.screen.table] {
                pane.open.track();
                pane.folded.track();
                pane.large.track();
            }
            self.refit();
        });
        // An undo can bring a result back, and matrix A with it.
        effect(move || {
            if self.synthesis.read().is_some() {
                self.refit();
            }
        });
    }
}
