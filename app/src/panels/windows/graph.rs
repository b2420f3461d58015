//! The reachability graph: whole if it is small, or else around the marking on show.

use std::collections::BTreeMap;
use std::fmt::Write;

use icondata_lu as lu;
use leptos::prelude::*;
use synth_core::explore::{StateId, Zone};
use synth_core::inspect::{Edge, Graph, Row};
use synth_core::net::Point;
use web_sys::{PointerEvent, WheelEvent};

use crate::browser;
use crate::canvas::scene::{circle, path, svg_group, translate, words};
use crate::panels::links::{row_focus, state_name, zone_of, zone_tag};
use crate::session::App;
use crate::tools::Viewport;
use crate::widgets::words::{count, sentence};
use crate::widgets::{Button, group, live, name, nothing, tag, text};
use crate::worker::{Answer, Question, WHOLE_GRAPH};

const MARGIN: f64 = 22.0;
/// The most that neighbours in a layer, and layers, stand apart.
const WIDEST: Point = Point::new(110.0, 90.0);

/// A graph fitted to the window.
struct Picture<'a> {
    graph: &'a Graph,
    points: Vec<Point>,
    radius: f64,
    /// There is room for every name.
    roomy: bool,
}

impl<'a> Picture<'a> {
    fn new(graph: &'a Graph, layout: &[Point], size: Point) -> Self {
        let extent =
            layout.iter().fold(Point::default(), |most, point| Point::new(most.x.max(point.x), most.y.max(point.y)));
        let fit = |room: f64, extent: f64, widest: f64| ((room - 2.0 * MARGIN) / extent.max(0.01)).clamp(1.0, widest);
        let step = Point::new(fit(size.x, extent.x, WIDEST.x), fit(size.y, extent.y, WIDEST.y));
        let scaled = |point: Point| Point::new(point.x * step.x, point.y * step.y);
        let origin = (size - scaled(extent)) * 0.5;
        let points = layout.iter().map(|&point| origin + scaled(point)).collect();
        Self {
            graph,
            points,
            radius: (step.x.min(step.y) * 0.32).clamp(2.5, 9.0),
            roomy: step.x >= 56.0 && step.y >= 44.0,
        }
    }

    fn index(&self, state: StateId) -> usize {
        self.graph.nodes.partition_point(|node| node.row.state < state)
    }

    fn row(&self, state: StateId) -> &Row {
        &self.graph.nodes[self.index(state)].row
    }

    fn find(&self, marking: &[u32]) -> Option<usize> {
        self.graph.nodes.iter().position(|node| node.row.marking == marking)
    }

    fn near(&self, at: Point) -> Option<&Row> {
        let distances = self.points.iter().map(|&point| (point - at).length()).enumerate();
        let (index, distance) = distances.min_by(|a, b| a.1.total_cmp(&b.1))?;
        (distance <= self.radius + 8.0).then(|| &self.graph.nodes[index].row)
    }

    /// Adds an edge to a path, and returns its middle. One that does not lead on to the next layer is bowed.
    fn trace(&self, edge: &Edge, arrow: bool, d: &mut String) -> Point {
        let (from, to) = (self.points[self.index(edge.from)], self.points[self.index(edge.to)]);
        if edge.from == edge.to {
            let _ = write!(d, "M{:.1} {:.1}c22 -16 22 16 0 0", from.x + self.radius, from.y);
            return from + Point::new(self.radius + 26.0, 0.0);
        }
        let bow = if to.y > from.y { 0.0 } else { ((to - from).length() * 0.18).clamp(14.0, 60.0) };
        let control = (from + to) * 0.5 + (to - from).unit().normal() * bow;
        let heading = (to - control).unit();
        let (start, tip) = (from + (control - from).unit() * self.radius, to - heading * (self.radius + 2.0));
        let _ = write!(d, "M{:.1} {:.1}Q{:.1} {:.1} {:.1} {:.1}", start.x, start.y, control.x, control.y, tip.x, tip.y);
        if arrow {
            let [a, b] = [3.0, -3.0].map(|side| tip - heading * 6.0 + heading.normal() * side);
            let _ = write!(d, "M{:.1} {:.1}L{:.1} {:.1}L{:.1} {:.1}", a.x, a.y, tip.x, tip.y, b.x, b.y);
        }
        control * 0.5 + (from + to) * 0.25
    }

    fn edges(&self, app: App) -> AnyView {
        let (net, focused) = (app.editor.net.get(), app.study.focus.get().and_then(|focus| focus.row()));
        let mut monitors = app.monitors_on_canvas.get();
        monitors.retain(|shown| focused.is_none_or(|row| row == shown.row));
        let (mut paths, mut labels) = (BTreeMap::<_, String>::new(), Vec::new());
        for edge in &self.graph.edges {
            let (from, to) = (self.row(edge.from), self.row(edge.to));
            let cutter =
                monitors.iter().find(|shown| from.zone == Zone::Legal && shown.monitor.constraint.forbids(&to.marking));
            let look = match (from.zone, to.zone) {
                _ if cutter.is_some() => (3, "edge cut"),
                (Zone::Legal, Zone::Fbm) => (2, "edge border"),
                _ if to.depth <= from.depth => (0, "edge back"),
                _ => (1, "edge"),
            };
            let middle = self.trace(edge, self.roomy, paths.entry((look, cutter.map(|shown| shown.hue))).or_default());
            labels.extend(
                (self.roomy && self.graph.edges.len() <= 40)
                    .then(|| words("edge-name", middle, net[edge.transition].name.clone())),
            );
        }
        let draw = |(((_, class), hue), d): (((u8, &'static str), Option<&str>), String)| {
            view! { <g style=hue.map(|hue| format!("--hue:{hue}"))>{path(class, d)}</g> }.into_any()
        };
        svg_group("", paths.into_iter().map(draw).chain(labels).collect())
    }

    fn nodes(&self) -> AnyView {
        let r = self.radius;
        let node = |(node, &at): (&synth_core::inspect::GraphNode, &Point)| {
            let zone = zone_of(&node.row).0;
            let mut parts = vec![match zone {
                "legal" => circle("", Point::default(), r),
                "fbm" => path("", format!("M0 -{0}L{0} 0L0 {0}L-{0} 0Z", r * 1.3)),
                "doomed" => path("", format!("M-{0} -{0}H{0}V{0}H-{0}Z", r * 0.8)),
                _ => path("", format!("M-{0} -{0}L{0} {0}M-{0} {0}L{0} -{0}", r * 0.9)),
            }];
            parts.extend((node.hidden_edges > 0).then(|| circle("more", Point::default(), r + 3.5)));
            let label = if node.row.state == StateId::INITIAL {
                Some("M0".into())
            } else {
                self.roomy.then(|| state_name(&node.row))
            };
            parts.extend(label.map(|label| words("state-name", Point::new(r + 5.0, -r), label)));
            view! { <g class="state" data-zone=zone transform=translate(at)>{parts}</g> }.into_any()
        };
        svg_group("", self.graph.nodes.iter().zip(&self.points).map(node).collect())
    }

    /// The marking on show with its edges, and the way that the token game came.
    fn current(&self, app: App, index: usize) -> AnyView {
        let (net, state) = (app.editor.net.get(), self.graph.nodes[index].row.state);
        let (mut trail, mut own, mut parts) = (String::new(), String::new(), Vec::new());
        if let Some(play) = app.game.play.get().filter(|_| self.graph.whole) {
            let mut at = StateId::INITIAL;
            for &transition in &play.trace[..play.at] {
                let Some(edge) = self.graph.edges.iter().find(|edge| edge.from == at && edge.transition == transition)
                else {
                    break;
                };
                self.trace(edge, false, &mut trail);
                at = edge.to;
            }
        }
        for edge in self.graph.edges.iter().filter(|edge| edge.from == state) {
            parts.push(words("edge-name own", self.trace(edge, true, &mut own), net[edge.transition].name.clone()));
        }
        parts.splice(
            ..0,
            [path("edge trail", trail), path("edge own", own), circle("here", self.points[index], self.radius + 5.0)],
        );
        svg_group("", parts)
    }
}

/// A click on a marking: in the game one firing on, it fires; otherwise it puts the marking on the canvas.
fn visit(app: App, picture: &Picture, row: &Row) {
    let playing = app
        .game
        .play
        .peek()
        .and_then(|play| picture.find(&play.marking))
        .map(|index| picture.graph.nodes[index].row.state);
    match picture.graph.edges.iter().find(|edge| Some(edge.from) == playing && edge.to == row.state) {
        Some(edge) => app.fire(edge.transition),
        None => app.study.focus.set(row_focus(app, row)),
    }
}

pub fn graph(app: App) -> AnyView {
    let frame = NodeRef::<leptos::html::Div>::new();
    let (size, view) = (super::size_of(frame), RwSignal::new(Viewport::default()));
    let marking = Memo::new(move |_| app.marking_on_show().unwrap_or_else(|| app.editor.net.get().initial_marking()));
    let watch = app.watch(move || {
        let whole = app.solver.explored()?.summary.reachable <= WHOLE_GRAPH;
        Some(Question::Graph(if whole { app.editor.net.get().initial_marking() } else { marking.get() }))
    });
    let zoom = Memo::new(move |_| view.get().zoom);
    let with_picture = move |draw: &dyn Fn(&Picture) -> AnyView| match watch.latest().as_deref() {
        Some(Answer::Graph(graph, layout)) => draw(&Picture::new(graph, layout, size.get() * zoom.get())),
        _ => nothing(),
    };
    let visit_where = move |choose: &dyn for<'a> Fn(&'a Picture) -> Option<&'a Row>| {
        untrack(|| with_picture(&|picture| choose(picture).map(|row| visit(app, picture, row)).into_any()));
    };
    // The picture always covers the window, so it cannot be lost.
    let look = move |change: &dyn Fn(Viewport) -> Viewport| {
        let next = change(view.get_untracked());
        let (zoom, size) = (next.zoom.max(1.0), size.get_untracked());
        let least = size * (1.0 - zoom);
        view.set(Viewport {
            zoom,
            offset: Point::new(next.offset.x.clamp(least.x, 0.0), next.offset.y.clamp(least.y, 0.0)),
        });
    };
    let on_picture = move |event: &web_sys::MouseEvent| {
        browser::pointer_at(event) - frame.get_untracked().map_or(Point::default(), |frame| browser::corner(&frame))
    };
    let grip = StoredValue::new(None::<(Point, bool)>);
    let down = move |event: PointerEvent| {
        browser::capture_pointer(&event);
        grip.set_value(Some((on_picture(&event), false)));
    };
    let moved = move |event: PointerEvent| {
        let at = on_picture(&event);
        if let Some((last, _)) =
            grip.get_value().filter(|&(last, dragged)| event.buttons() != 0 && (dragged || (at - last).length() > 4.0))
        {
            grip.set_value(Some((at, true)));
            look(&|view| view.panned(at - last));
        }
    };
    let up = move |event: PointerEvent| {
        if let Some((_, false)) = grip.write_value().take() {
            visit_where(&|picture| picture.near(on_picture(&event) - view.get_untracked().offset));
        }
    };
    let wheel = move |event: WheelEvent| {
        event.prevent_default();
        look(&|view| view.zoomed((-event.delta_y().clamp(-20.0, 20.0) * 0.01).exp(), on_picture(&event)));
    };
    let layers = vec![
        live(move || with_picture(&|picture| picture.edges(app))),
        live(move || with_picture(&|picture| picture.nodes())),
        live(move || {
            with_picture(&|picture| {
                picture.find(&marking.read()).map_or_else(nothing, |index| picture.current(app, index))
            })
        }),
    ];
    let surface = view! {
        <div class="graph-surface" node_ref=frame on:pointerdown=down on:pointermove=moved on:pointerup=up on:wheel=wheel>
            <svg role="img" aria-label="Reachability graph"><g transform=move || translate(view.get().offset)>{layers}</g></svg>
        </div>
    };
    let neighbours = live(move || match watch.latest().as_deref() {
        Some(Answer::Failed(failure)) => tag("span", "error", vec![text(sentence(failure))]),
        _ => with_picture(&|picture| {
            let go = |state: StateId| {
                move || {
                    visit_where(&|picture| {
                        picture.graph.nodes.iter().map(|node| &node.row).find(|row| row.state == state)
                    })
                }
            };
            picture
                .find(&marking.read())
                .map_or_else(nothing, |index| neighbours(app, picture, index, &|state| Box::new(go(state))))
        }),
    });
    let scale = |picture, label, factor: f64| {
        Button::picture(picture, label).on_click(move || look(&|view| view.zoomed(factor, size.get_untracked() * 0.5)))
    };
    let zooming = group(
        "row tight",
        vec![scale(lu::LuMinus, "Shrink the graph", 1.0 / 1.5), scale(lu::LuPlus, "Magnify the graph", 1.5)],
    );
    let legend = live(move || with_picture(&|picture| legend(app, picture.graph)));
    group(
        "window-body",
        vec![group("window-bar", vec![legend, zooming]), surface.into_any(), group("window-foot", vec![neighbours])],
    )
}

fn legend(app: App, graph: &Graph) -> AnyView {
    let mut parts = Vec::from(
        [("legal", "Live zone"), ("fbm", "FBM"), ("doomed", "Deadlock zone"), ("dead", "Dead")].map(zone_tag),
    );
    parts.extend((!app.monitors_on_canvas.read().is_empty()).then(|| zone_tag(("cut", "Cut by a monitor"))));
    if !graph.whole {
        let all = app.solver.explored().map_or(0, |overview| overview.summary.reachable);
        parts.push(tag(
            "span",
            "muted",
            vec![text(format!("{} of {}; click one to go on", graph.nodes.len(), count(all)))],
        ));
    }
    group("legend", parts)
}

/// The marking's edges as buttons, by which the keyboard walks the graph.
fn neighbours(app: App, picture: &Picture, index: usize, go: &dyn Fn(StateId) -> Box<dyn Fn()>) -> AnyView {
    let (net, here) = (app.editor.net.get(), &picture.graph.nodes[index].row);
    let link = |edge: &Edge, other: StateId| {
        let (transition, row) = (&net[edge.transition].name, picture.row(other));
        let way = if other == edge.to { "to" } else { "back to" };
        let arrow = if other == edge.to { " → " } else { " ← " };
        Button::showing(vec![name(transition), text(arrow), name(&state_name(row))])
            .class(if row.zone == Zone::Legal { "chip" } else { "chip warn" })
            .label(format!("By {transition} {way} {}, {}", state_name(row), zone_of(row).1))
            .on_click(go(other))
    };
    let edges = &picture.graph.edges;
    let onward = edges.iter().filter(|edge| edge.from == here.state).map(|edge| link(edge, edge.to));
    let back =
        edges.iter().filter(|edge| edge.to == here.state && edge.from != here.state).map(|edge| link(edge, edge.from));
    group(
        "chips",
        [tag("strong", "", vec![name(&state_name(here))]), zone_tag(zone_of(here))]
            .into_iter()
            .chain(onward)
            .chain(back)
            .collect(),
    )
}
