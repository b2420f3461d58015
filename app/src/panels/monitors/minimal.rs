//! Whether a smaller supervisor exists: the proof that none does, or the offer of one.

use std::sync::Arc;

use leptos::prelude::*;
use synth_core::synth::{Conflict, Synthesis};

use super::verdict::cutoff;
use crate::panels::links::{fbm_chips, marking_line};
use crate::session::App;
use crate::widgets::words::{count, counted};
use crate::widgets::{Button, fbm_name, group, list, live, name, nothing, paragraph, show, table, tag, text};

const MOST_CONFLICTS: usize = 21;

pub fn minimal(app: App) -> AnyView {
    let why = RwSignal::new(false);
    live(move || {
        let Some(shown) = app.synthesis.get().filter(|_| app.study.switched.read().is_empty()) else {
            return nothing();
        };
        let pair = app.solver.pair.get();
        // The second search knows more, also about the first supervisor.
        let best = pair.as_ref().map_or(&shown, |[_, simplest]| simplest);
        let (monitors, needed) = (shown.monitors.len(), best.lower_bound.monitors.max(shown.lower_bound.monitors));
        let claim = if needed >= monitors {
            proof(app, &shown, best, why)
        } else if best.monitors.len() < monitors {
            paragraph("strong", format!("There is a supervisor with only {}.", counted(best.monitors.len(), "monitor")))
        } else if app.solver.is_simplifying() {
            paragraph("muted", "Looking for a supervisor with fewer monitors…")
        } else {
            let gap = format!(
                "Not proven minimal: at least {} needed, and this has {monitors}.",
                if needed == 1 { "1 is".into() } else { format!("{needed} are") }
            );
            paragraph("warning", format!("{gap} {}", cutoff(best.cut_short)))
        };
        let offer = pair.clone().filter(|[first, simplest]| simplest.is_simpler_than(first));
        group("stack tight minimal", vec![claim, offer.map_or_else(nothing, |pair| side_by_side(app, &shown, pair))])
    })
}

fn proof(app: App, shown: &Synthesis, best: &Arc<Synthesis>, why: RwSignal<bool>) -> AnyView {
    let rivals = if shown.loss.is_some() { " that keeps the same markings" } else { "" };
    let mut claim = vec![tag("strong", "", vec![text(format!("No supervisor{rivals} has fewer monitors. "))])];
    if shown.monitors.len() < 2 {
        return tag("p", "", claim);
    }
    claim.push(
        Button::new("Why?").class("link").pressed(move || why.get()).on_click(move || why.update(|why| *why = !*why)),
    );
    // FBMs are numbered alike only where both supervisors were built for the same ones.
    let best = (best.lower_bound.by_clique() && best.fbms == shown.fbms).then(|| best.clone());
    let reason = move || match &best {
        Some(best) => live({
            let best = best.clone();
            move || clique(app, &best)
        }),
        None => paragraph(
            "",
            "Every way to share the covered FBMs among fewer monitors was ruled out, in exact arithmetic.",
        ),
    };
    group("stack tight", vec![tag("p", "", claim), show(move || why.get(), reason)])
}

fn clique(app: App, synthesis: &Synthesis) -> AnyView {
    let bound = &synthesis.lower_bound;
    let conflict = |conflict: &Conflict| {
        let total = conflict.legal.total;
        let [(first, a), (second, b)] = conflict.fbms;
        let left = vec![
            text(format!("{a}/{total} ")),
            name(&fbm_name(first)),
            text(format!(" + {b}/{total} ")),
            name(&fbm_name(second)),
            text(" ≤"),
        ];
        let parts = conflict.legal.parts.iter().map(|(state, share)| {
            marking_line(app, &format!("{share}/{total} of"), "A legal marking of the mix", &state.marking)
        });
        group("conflict", [tag("span", "math", left)].into_iter().chain(parts).collect())
    };
    group(
        "stack tight",
        vec![
            paragraph(
                "",
                format!(
                    "No monitor can forbid {} of these FBMs, so each needs its own:",
                    if bound.clique.len() == 2 { "both" } else { "two" }
                ),
            ),
            fbm_chips(app, &bound.clique),
            paragraph(
                "muted",
                "A monitor that forbids two forbids their averages, but one average of each pair lies at or below an average of legal markings:",
            ),
            list("lines", bound.conflicts.iter().take(MOST_CONFLICTS).map(conflict).collect()),
        ],
    )
}

fn side_by_side(app: App, shown: &Arc<Synthesis>, pair: [Arc<Synthesis>; 2]) -> AnyView {
    let simpler = if pair[1].monitors.len() < pair[0].monitors.len() { "Smaller" } else { "Lighter" };
    let row = |(synthesis, label): (Arc<Synthesis>, &str)| {
        let figures = [count(synthesis.monitors.len()), count(synthesis.arcs()), count(synthesis.tokens())].map(text);
        let action = if Arc::ptr_eq(shown, &synthesis) {
            tag("span", "muted", vec![text("On show")])
        } else {
            Button::new("Use")
                .class("button small")
                .label(format!("Use the {} supervisor", label.to_lowercase()))
                .on_click(move || app.present(Ok(synthesis.clone())))
        };
        [text(label)].into_iter().chain(figures).chain([action]).collect()
    };
    table(&["", "Monitors", "Arcs", "Tokens", ""], pair.into_iter().zip(["Set cover", simpler]).map(row).collect())
}
