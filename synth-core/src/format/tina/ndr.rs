//! Reads TINA's `.ndr`: a line for each node, note and edge, and a closing `h` line.

use std::f64::consts::TAU;

use super::{arc_sign, braced_length, connect, count, note, unbraced};
use crate::format::draft::Draft;
use crate::format::error::{Fault, Parsed};
use crate::format::ids::{Ids, Target};
use crate::format::number;
use crate::geometry::segment_distance;
use crate::net::{Node, Place, Point, Transition};

const ANCHORS: [&str; 9] = ["n", "nw", "w", "sw", "s", "se", "e", "ne", "c"];
/// The longest line, a transition with a label, has ten.
const MAX_FIELDS: usize = 12;

pub fn looks_like(text: &str) -> bool {
    text.lines().take(100).any(|line| {
        let fields: Vec<&str> = line.split_whitespace().take(4).collect();
        matches!(fields[..], ["p" | "t", x, y, _] if number::point(x, y).is_some())
            && line.split_whitespace().next_back().is_some_and(|last| ANCHORS.contains(&last))
    })
}

/// Takes a line's fields from the front of `rest`. A name in braces is one field, even over several lines.
fn fields<'a>(rest: &mut &'a str) -> Parsed<'a, Vec<&'a str>> {
    let mut fields = Vec::new();
    loop {
        *rest = rest.trim_start_matches(|c: char| c.is_whitespace() && (c != '\n' || fields.is_empty()));
        let length = match rest.chars().next() {
            None | Some('\n') => return Ok(fields),
            Some('#') if fields.is_empty() => {
                *rest = rest.trim_start_matches(|c| c != '\n');
                continue;
            }
            Some(_) if fields.len() == MAX_FIELDS => {
                return Err(Fault::malformed(rest, "the line has too many fields"));
            }
            Some('{') => braced_length(rest)?,
            Some(_) => rest.find(char::is_whitespace).unwrap_or(rest.len()),
        };
        fields.push(&rest[..length]);
        *rest = &rest[length..];
    }
}

pub fn read(text: &str) -> Parsed<'_, Draft> {
    let (mut draft, mut ids) = (Draft::default(), Ids::default());
    let (mut rest, mut is_closed) = (text, false);
    loop {
        let fields = fields(&mut rest)?;
        let (node, x, y, name) = match fields[..] {
            [] if is_closed => return Ok(draft),
            [] => {
                let end = &text[text.trim_end().len()..];
                return Err(Fault::malformed(end, "the closing h line is missing; the file may be cut off"));
            }
            ["p", x, y, name, tokens, _] | ["p", x, y, name, tokens, _, _, _] => {
                let caption = fields.get(6).map(|label| unbraced(label)).unwrap_or_default();
                let place = Place { caption, ..Place::new(unbraced(name), count(tokens, "the marking")?) };
                (Node::Place(draft.place(name, place)?), x, y, name)
            }
            ["t", x, y, name, earliest, latest, _] | ["t", x, y, name, _, earliest, latest, _, _, _] => {
                if (earliest, latest) != ("0", "w") {
                    draft.ignore("time");
                }
                (Node::Transition(draft.transition(name, Transition::new(unbraced(name)))?), x, y, name)
            }
            ["e", from, to, weight, _] | ["e", from, _, _, to, _, _, weight, _] => {
                let ends = (ids.resolve(&unbraced(from), from)?, ids.resolve(&unbraced(to), to)?);
                edge(&mut draft, &fields, ends, weight)?;
                continue;
            }
            ["n", x, y, _, _, text] => {
                draft.net.notes.push(note(text, number::point(x, y).unwrap_or_default()));
                continue;
            }
            ["h", ..] => {
                draft.net.name = fields.get(1).map(|name| unbraced(name)).unwrap_or_default();
                is_closed = true;
                continue;
            }
            [kind @ ("p" | "t" | "e" | "n"), ..] => {
                return Err(Fault::malformed(kind, format!("no {kind} line has {} fields", fields.len())));
            }
            [other, ..] => return Err(Fault::expected("a line that starts with p, t, e, n or h", other)),
        };
        draft.position(node, number::point(x, y));
        ids.declare(&unbraced(name), Target::Node(node), name)?;
    }
}

fn edge<'a>(draft: &mut Draft, fields: &[&'a str], ends: (Node, Node), weight: &'a str) -> Parsed<'a, ()> {
    if matches!(ends, (Node::Transition(_), Node::Transition(_))) {
        draft.ignore("priorities");
        return Ok(());
    }
    let sign = arc_sign(weight);
    let weight = if sign == "**" { 1 } else { count(&weight[sign.len()..], "the weight")? };
    let (start, end) = (draft.net.position(ends.0), draft.net.position(ends.1));
    let bends = match fields {
        [_, _, turn, radius, _, end_turn, end_radius, ..] => {
            let controls = control(start, turn, radius).zip(control(end, end_turn, end_radius));
            controls.map(|(first, second)| bends([start, first, second, end])).unwrap_or_default()
        }
        _ => Vec::new(),
    };
    connect(draft, fields[0], ends, (sign, weight), bends)
}

/// A curve's control point, given in turns anticlockwise from the right and a distance from its node.
fn control(node: Point, turn: &str, radius: &str) -> Option<Point> {
    let Point { x: turn, y: radius } = number::point(turn, radius)?;
    let (sin, cos) = (turn * TAU).sin_cos();
    Some(node + Point::new(cos, -sin) * radius)
}

/// Two points on a cubic Bézier curve, unless it is as good as straight.
fn bends([a, b, c, d]: [Point; 4]) -> Vec<Point> {
    let at = |t: f64, s: f64| a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t);
    let bends = vec![at(0.3, 0.7), at(0.7, 0.3)];
    if bends.iter().all(|&bend| segment_distance(bend, a, d) < 2.0) { Vec::new() } else { bends }
}
