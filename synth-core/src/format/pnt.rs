//! INA's `.pnt`: the structure place by place, then tables of the places and the transitions.

use std::fmt::Write;

use super::export::{Export, one_word};
use super::{Format, Written};
use crate::net::Net;

/// Places and transitions are numbered from 1, in order.
pub fn write(net: &Net) -> Written {
    let export = Export::new(net, Format::Pnt, |name| one_word(name, "@"));
    let mut text = format!("P   M   PRE,POST  NETZ 1:{}\n", one_word(&net.name, "@"));
    for (index, flows) in export.flows_by(export.places.len(), |flow| flow.place.0).iter().enumerate() {
        let (mut pre, mut post) = (String::new(), String::new());
        for flow in flows {
            for (list, weight) in [(&mut pre, flow.gives), (&mut post, flow.takes)] {
                let _ = match weight {
                    0 => Ok(()),
                    1 => write!(list, " {}", flow.transition.0 + 1),
                    _ => write!(list, " {}:{weight}", flow.transition.0 + 1),
                };
            }
        }
        let comma = if post.is_empty() { "" } else { "," };
        let _ = writeln!(text, "{:3} {:<3}{pre}{comma}{post}", index + 1, export.places[index].1);
    }
    text += "@\nplace nr.             name capacity time\n";
    for (index, ((name, _), place)) in export.places.iter().zip(&net.places).enumerate() {
        let capacity = place.capacity.map_or("oo".into(), |capacity| capacity.to_string());
        let _ = writeln!(text, "{:8}: {name:16} {capacity:>8}    0", index + 1);
    }
    text += "@\ntrans nr.             name priority time\n";
    for (index, name) in export.transitions.iter().enumerate() {
        let _ = writeln!(text, "{:8}: {name:16}        0    0", index + 1);
    }
    Written { text: text + "@\n", warnings: export.warnings }
}
