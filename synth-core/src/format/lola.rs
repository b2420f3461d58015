//! LoLA's low-level nets.

use std::fmt::Write;

use super::export::{Export, one_word};
use super::{Format, Written};
use crate::net::Net;

const KEYWORDS: [&str; 9] = ["PLACE", "SAFE", "MARKING", "TRANSITION", "CONSUME", "PRODUCE", "WEAK", "STRONG", "FAIR"];
const SIGNS: &str = ",;:(){}";

fn legal_name(name: &str) -> String {
    let word = one_word(name, SIGNS);
    if KEYWORDS.contains(&word.as_str()) || word.starts_with("/*") { format!("_{word}") } else { word }
}

pub fn write(net: &Net) -> Written {
    let export = Export::new(net, Format::Lola, legal_name);
    let list = |entries: &mut dyn Iterator<Item = (usize, u64)>| {
        let entries = entries.filter(|&(_, count)| count > 0);
        entries.map(|(place, count)| format!("{}: {count}", export.places[place].0)).collect::<Vec<_>>().join(", ")
    };
    let names: Vec<&str> = export.places.iter().map(|(name, _)| name.as_str()).collect();
    let marking = list(&mut export.places.iter().map(|&(_, tokens)| tokens.into()).enumerate());
    let mut text = format!("PLACE\n  {};\n\nMARKING\n  {marking};\n", names.join(", "));
    let flows = export.flows_by(export.transitions.len(), |flow| flow.transition.0);
    for (name, flows) in export.transitions.iter().zip(flows) {
        let consumed = list(&mut flows.iter().map(|flow| (flow.place.0, flow.takes)));
        let produced = list(&mut flows.iter().map(|flow| (flow.place.0, flow.gives)));
        let _ = write!(text, "\nTRANSITION {name}\n  CONSUME {consumed};\n  PRODUCE {produced};\n");
    }
    Written { text, warnings: export.warnings }
}
