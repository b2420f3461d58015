//! A net as SVG.

use leptos::prelude::*;
use synth_core::geometry::{
    BAR_HEIGHT, BAR_WIDTH, LINE_HEIGHT, PLACE_RADIUS, TOKEN_RADIUS, bounds, label_box, split_subscript, token_dots,
};
use synth_core::net::{ArcKind, Net, Node, PlaceId, Point, Role, TransitionId};

use crate::document::Item;
use crate::session::{Drawing, Highlight, Mark};

pub fn translate(point: Point) -> String {
    format!("translate({:.1} {:.1})", point.x, point.y)
}

fn hue_style(hue: Option<&str>) -> Option<String> {
    hue.map(|hue| format!("--hue:{hue}"))
}

pub fn svg_group(class: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <g class=class>{children}</g> }.into_any()
}

pub fn path(class: &'static str, d: String) -> AnyView {
    view! { <path class=class d=d /> }.into_any()
}

pub fn circle(class: &'static str, centre: Point, radius: f64) -> AnyView {
    view! { <circle class=class cx=centre.x as f32 cy=centre.y as f32 r=radius as f32 /> }.into_any()
}

/// Text that is centred on `at`.
pub fn words(class: &'static str, at: Point, words: String) -> AnyView {
    view! { <text class=class x=at.x as f32 y=at.y as f32>{words}</text> }.into_any()
}

/// A transition's bar about the origin, grown by `margin`.
pub fn bar(class: &'static str, rotation: u16, margin: f64) -> AnyView {
    let (width, height) = ((BAR_WIDTH + 2.0 * margin) as f32, (BAR_HEIGHT + 2.0 * margin) as f32);
    let turn = (rotation != 0).then(|| format!("rotate({rotation})"));
    view! { <rect class=class x=-width / 2.0 y=-height / 2.0 width=width height=height rx=1.0 + margin as f32 transform=turn /> }
        .into_any()
}

/// A node's outline about the origin, grown by `margin`.
pub fn outline(class: &'static str, net: &Net, node: Node, margin: f64) -> AnyView {
    match node {
        Node::Place(_) => circle(class, Point::default(), PLACE_RADIUS + margin),
        Node::Transition(transition) => bar(class, net[transition].rotation, margin),
    }
}

/// The items, monitors' arcs lowest and nodes on top.
pub fn scene(drawing: &Drawing, highlight: &Highlight, items: &mut dyn Iterator<Item = Item>) -> AnyView {
    let mut layers: [Vec<AnyView>; 4] = Default::default();
    for item in items {
        let (layer, view) = match item {
            Item::Note(index) => (0, note(&drawing.net, index)),
            Item::Arc(index) => (
                1 + usize::from(drawing.hues[drawing.net.arcs[index].place.0].is_none()),
                arc(drawing, highlight, index),
            ),
            Item::Node(id) => (3, node(drawing, highlight, id)),
        };
        layers[layer].push(view);
    }
    svg_group("scene", layers.into_iter().map(|layer| svg_group("layer", layer)).collect())
}

/// The whole net as a picture that fills its box.
pub fn thumbnail(net: Net) -> AnyView {
    let area = bounds(&net).unwrap_or_default().grown(20.0);
    let view_box = format!("{} {} {} {}", area.min.x, area.min.y, area.size().x, area.size().y);
    let drawing = Drawing::new(net);
    let scene = scene(&drawing, &Highlight::default(), &mut Item::all(&drawing.net));
    view! { <svg class="thumbnail" viewBox=view_box aria-hidden="true">{scene}</svg> }.into_any()
}

fn note(net: &Net, index: usize) -> AnyView {
    let note = &net.notes[index];
    let line = |(row, line): (usize, &str)| {
        words("note", note.position + Point::new(0.0, (row as f64 + 0.5) * LINE_HEIGHT), line.to_owned())
    };
    svg_group("note-block", note.text.lines().enumerate().map(line).collect())
}

fn arc(drawing: &Drawing, highlight: &Highlight, index: usize) -> AnyView {
    let (arc, shape) = (&drawing.net.arcs[index], drawing.shape(index));
    let hue = drawing.hues[arc.place.0];
    let class = match hue {
        None => "arc",
        Some(_) if highlight.monitors.contains(&arc.place) => "arc monitor full",
        Some(_) if drawing.crowded || !highlight.monitors.is_empty() => "arc monitor faint",
        Some(_) => "arc monitor",
    };
    let head = if arc.kind == ArcKind::Inhibitor { "head hollow" } else { "head" };
    let mut parts = vec![path("line", shape.svg_path()), path(head, shape.svg_head())];
    if arc.weight > 1 {
        parts.push(words("weight", shape.weight_at, arc.weight.to_string()));
    }
    view! { <g class=class style=hue_style(hue)>{parts}</g> }.into_any()
}

fn node(drawing: &Drawing, highlight: &Highlight, node: Node) -> AnyView {
    let net = &drawing.net;
    let mark = highlight.marks.get(&node).map(|mark| match mark {
        Mark::Lit => "lit",
        Mark::Enabled => "enabled",
        Mark::Risky => "risky",
        Mark::Blocked => "blocked",
    });
    let mut parts: Vec<AnyView> = mark.map(|_| outline("glow", net, node, 7.0)).into_iter().collect();
    let (kind, hue) = match node {
        Node::Place(id) => (place(drawing, highlight, id, &mut parts), drawing.hues[id.0]),
        Node::Transition(id) => (transition(net, id, &mut parts), None),
    };
    parts.push(label(net, node));
    if let Some(badge) = highlight.badges.get(&node) {
        let label_is_left = label_box(net, node).centre().x < net.position(node).x - 1.0;
        let at = Point::new(if label_is_left { 19.0 } else { -19.0 }, -19.0);
        let reach = 4.0 * (badge.chars().count() as f64 - 1.0);
        parts.push(path("badge", format!("M{} {}h{}", at.x - reach, at.y, 2.0 * reach)));
        parts.push(words("badge-text", at, badge.clone()));
    }
    let style = hue_style(hue.or(highlight.hue.filter(|_| mark.is_some())));
    let name = net.name_of(node).to_owned();
    view! {
        <g class="node" data-name=name data-kind=kind data-mark=mark style=style transform=translate(net.position(node))>
            {parts}
        </g>
    }
    .into_any()
}

fn place(drawing: &Drawing, highlight: &Highlight, id: PlaceId, parts: &mut Vec<AnyView>) -> &'static str {
    let (place, role, centre) = (&drawing.net[id], drawing.roles[id.0], Point::default());
    parts.push(circle("shape", centre, PLACE_RADIUS));
    if role == Role::Resource {
        parts.push(circle("inner", centre, PLACE_RADIUS - 3.2));
    }
    let tokens = highlight.tokens.as_ref().and_then(|tokens| tokens.get(id.0).copied()).unwrap_or(place.tokens.into());
    match u32::try_from(tokens).ok().and_then(token_dots) {
        Some(dots) => parts.extend(dots.into_iter().map(|dot| circle("token", dot, TOKEN_RADIUS))),
        None => {
            let digits = tokens.to_string().replace('-', "−");
            parts.push(words(if digits.chars().count() > 3 { "tokens many" } else { "tokens" }, centre, digits));
        }
    }
    if let Some(capacity) = place.capacity {
        let label_is_below = label_box(&drawing.net, Node::Place(id)).min.y > place.position.y;
        let at = Point::new(0.0, (PLACE_RADIUS + 10.0) * if label_is_below { -1.0 } else { 1.0 });
        parts.push(words("capacity", at, format!("≤ {capacity}")));
    }
    role.name()
}

fn transition(net: &Net, id: TransitionId, parts: &mut Vec<AnyView>) -> &'static str {
    parts.push(bar("shape", net[id].rotation, 0.0));
    if net[id].controllable { "transition" } else { "uncontrollable" }
}

fn label(net: &Net, node: Node) -> AnyView {
    let area = label_box(net, node);
    let at = Point::new(area.centre().x, area.min.y + LINE_HEIGHT / 2.0) - net.position(node);
    let (stem, subscript) = split_subscript(net.name_of(node));
    let name = view! {
        <text class="label" x=at.x as f32 y=at.y as f32>
            {stem.to_owned()}
            <tspan dy="4">{subscript.to_owned()}</tspan>
        </text>
    };
    match node {
        Node::Place(place) if !net[place].caption.is_empty() => {
            let caption = words("caption", at + Point::new(0.0, LINE_HEIGHT), net[place].caption.clone());
            svg_group("labels", vec![name.into_any(), caption])
        }
        _ => name.into_any(),
    }
}
