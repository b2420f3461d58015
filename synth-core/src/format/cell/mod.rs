//! A manufacturing cell as papers describe it, turned into its Petri net.

mod parse;

use parse::{Cell, Holding};

use super::draft::Draft;
use super::error::Parsed;
use crate::net::{Arc, ArcKind, Place, PlaceId, Role, Transition};

/// Whether a line is a route or a list of resources.
pub fn looks_like(text: &str) -> bool {
    text.lines().map(parse::without_comment).any(|line| {
        let (head, route) = line.split_once([':', '：']).unwrap_or((line, ""));
        let last = head.split_whitespace().next_back().unwrap_or_default();
        let has_amount = last.contains(['x', '×']) && last.ends_with(|c: char| c.is_ascii_digit());
        let first = head.split_whitespace().next().unwrap_or_default();
        first.trim_end_matches(['s', 'S']).eq_ignore_ascii_case("resource")
            || parse::ARROWS.iter().any(|arrow| line.contains(arrow))
            || has_amount && !route.trim().is_empty()
    })
}

/// Places are numbered as in the literature: each part type's idle place and operations, then the resources.
pub fn read(text: &str) -> Parsed<'_, Draft> {
    let Cell { name, resources, parts } = parse::parse(text)?;
    let mut draft = Draft::default();
    draft.net.name = name.into();
    let mut add_place = |at, caption: &str, tokens, role| {
        let place = Place::new(format!("p{}", draft.net.places.len() + 1), tokens);
        draft.place(at, Place { caption: caption.into(), role: Some(role), ..place })
    };
    let mut idle_places = Vec::new();
    for part in &parts {
        idle_places.push(add_place(part.name, part.name, part.amount, Role::Idle)?);
        for _ in &part.stages[1..] {
            add_place(part.name, "", 0, Role::Operation)?;
        }
    }
    let mut resource_places = Vec::new();
    for resource in &resources {
        resource_places.push(add_place(resource.name, resource.name, resource.capacity.unwrap_or(1), Role::Resource)?);
    }

    for (part, idle) in parts.iter().zip(idle_places) {
        for &(from, to) in &part.moves {
            let name = format!("t{}", draft.net.transitions.len() + 1);
            let transition = draft.transition(part.name, Transition::new(name))?;
            for (kind, stage, other) in [(ArcKind::Input, from, to), (ArcKind::Output, to, from)] {
                draft.arc(part.name, Arc::new(PlaceId(idle.0 + stage), transition, kind, 1))?;
                // A move takes what only the next stage holds, and returns what only the last one held.
                for holding in &part.stages[other] {
                    let units = holding.units.saturating_sub(units_held(&part.stages[stage], holding.resource));
                    if units > 0 {
                        draft.arc(part.name, Arc::new(resource_places[holding.resource], transition, kind, units))?;
                    }
                }
            }
        }
    }
    Ok(draft)
}

fn units_held(stage: &[Holding], resource: usize) -> u32 {
    stage.iter().find(|holding| holding.resource == resource).map_or(0, |holding| holding.units)
}
