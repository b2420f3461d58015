//! A transition as ranges and changes of tokens, which covers every kind of arc and capacities, and can be reversed.

use crate::net::{ArcKind, Net};

/// More tokens than any place holds.
pub(super) const UNLIMITED: i64 = 1 << 40;

/// A firing needs `min..=max` tokens in `place`, and adds `change`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Touch {
    pub place: usize,
    pub min: i64,
    pub max: i64,
    pub change: i64,
}

pub(super) type Rule = Vec<Touch>;

/// A rule for each transition, with one touch for each place that it has arcs with.
pub(super) fn rules(net: &Net) -> Vec<Rule> {
    let mut arcs_of = vec![Vec::new(); net.places.len()];
    net.arcs.iter().for_each(|arc| arcs_of[arc.place.0].push(arc));
    let mut rules = vec![Rule::new(); net.transitions.len()];
    for arc in arcs_of.into_iter().flatten() {
        let (rule, place, weight) = (&mut rules[arc.transition.0], arc.place.0, i64::from(arc.weight));
        let mut touch =
            rule.pop_if(|touch| touch.place == place).unwrap_or(Touch { place, min: 0, max: UNLIMITED, change: 0 });
        touch.change += arc.effect();
        match arc.kind {
            ArcKind::Input | ArcKind::Read => touch.min = touch.min.max(weight).max(-touch.change),
            ArcKind::Inhibitor => touch.max = touch.max.min(weight - 1),
            ArcKind::Output => {}
        }
        rule.push(touch);
    }
    for touch in rules.iter_mut().flatten().filter(|touch| touch.change > 0) {
        if let Some(capacity) = net.places[touch.place].capacity {
            touch.max = touch.max.min(i64::from(capacity) - touch.change);
        }
    }
    rules
}

/// The rule that undoes `rule`, from markings in which each place held at most its limit.
pub(super) fn reversed(rule: &Rule, limits: &[i64]) -> Rule {
    let undo = |&Touch { place, min, max, change }: &Touch| Touch {
        place,
        min: min + change,
        max: max.min(limits[place]) + change,
        change: -change,
    };
    rule.iter().map(undo).collect()
}
