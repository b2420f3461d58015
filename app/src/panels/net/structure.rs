//! Invariants, siphons, bounds and the net's class.

use std::sync::Arc;

use leptos::prelude::*;
use synth_core::net::{Net, Node, PlaceId};
use synth_core::structure::{Listing, Structure};

use crate::panels::links::focusing;
use crate::session::{App, Focus, Tied, Watch};
use crate::widgets::words::{count, counted, listed, sentence};
use crate::widgets::{Button, callout, effect, group, list, live, name, nothing, paragraph, relation, sum, tag, text};
use crate::worker::{Answer, Job, Question};

/// A list starts with this many lines.
const SHORT_LIST: usize = 12;

pub fn structure(app: App) -> AnyView {
    let found = Tied::<Result<Arc<Structure>, String>>::new(app.editor.structure);
    effect(move || {
        let asked = app.editor.structure.get();
        app.chores.ask_latest(Job::Structure(app.editor.net.get_untracked().as_ref().clone()), move |answer| {
            match answer {
                _ if asked != app.editor.structure.get_untracked() => {}
                Answer::Structure(structure) => found.set(Ok(Arc::new(structure))),
                Answer::Failed(failure) => found.set(Err(sentence(&failure))),
                _ => {}
            }
        });
    });
    let reached = app.watch(move || Some(Question::Bounds(found.get()?.ok()?.siphons.items.clone())));
    let whole = RwSignal::new(false);
    live(move || match found.get() {
        None => paragraph("muted", "Working…"),
        Some(Err(reason)) => callout("bad", vec![paragraph("", reason)]),
        Some(Ok(structure)) => {
            Sections { app, net: &app.editor.net.get(), structure: &structure, reached, whole }.all()
        }
    })
}

#[derive(Clone, Copy)]
struct Sections<'a> {
    app: App,
    net: &'a Net,
    structure: &'a Structure,
    reached: Watch,
    whole: RwSignal<bool>,
}

impl Sections<'_> {
    fn all(self) -> AnyView {
        group(
            "stack structure",
            vec![self.class(), self.bounds(), self.siphons(), self.place_invariants(), self.transition_invariants()],
        )
    }

    fn line(self, content: Vec<AnyView>, focus: Focus) -> AnyView {
        focusing(self.app, Button::showing(content).class("line"), focus)
    }

    fn listing<T>(
        self,
        listing: &Listing<T>,
        noun: &str,
        meaning: &str,
        line: &dyn Fn(usize, &T) -> AnyView,
    ) -> AnyView {
        let (total, whole) = (listing.items.len(), self.whole);
        let shown = if whole.get() || total <= 2 * SHORT_LIST { total } else { SHORT_LIST };
        let title = format!("{}{}", if listing.complete { "" } else { "At least " }, counted(total, noun));
        group(
            "",
            vec![
                tag("h3", "", vec![text(title)]),
                paragraph(
                    "muted",
                    meaning.to_owned()
                        + if listing.complete { "" } else { " The search ended at its limit, so there may be more." },
                ),
                list(
                    "lines",
                    listing.items.iter().take(shown).enumerate().map(|(index, item)| line(index, item)).collect(),
                ),
                if shown < total {
                    Button::new(format!("Show all {}", count(total))).class("link").on_click(move || whole.set(true))
                } else {
                    nothing()
                },
            ],
        )
    }

    fn class(self) -> AnyView {
        let (title, reason) = match &self.structure.s3pr {
            Ok(()) => (
                "An S3PR",
                paragraph("muted", "Sequential processes in which each operation holds one unit of one resource."),
            ),
            Err(reason) => {
                let (title, nodes) =
                    (sentence(&reason.message), reason.node.iter().map(|&node| (node, None)).collect());
                ("Not an S3PR", self.line(vec![text(&title)], Focus::Nodes { title, nodes }))
            }
        };
        group("", vec![tag("h3", "", vec![text(title)]), reason])
    }

    fn bounds(self) -> AnyView {
        let (bounds, source) = match self.reached.get().as_deref() {
            Some(Answer::Bounds { bounds, .. }) => {
                (bounds.iter().copied().map(Some).collect(), "The most tokens that each place ever has")
            }
            _ => (self.structure.bounds.clone(), "The most tokens that invariants allow each place"),
        };
        let unproven: Vec<_> =
            self.net.place_ids().filter(|place| bounds[place.0].is_none()).map(|place| &self.net[place].name).collect();
        let title = match bounds.iter().flatten().max() {
            _ if !unproven.is_empty() => format!("No bound is proven for {}", listed(unproven)),
            Some(&most) if most > 1 => format!("{}-bounded", count(most)),
            _ => "Safe (1-bounded)".into(),
        };
        let nodes = self
            .net
            .place_ids()
            .filter_map(|place| Some((Node::Place(place), Some(bounds[place.0]?.into()))))
            .collect();
        group(
            "",
            vec![
                tag("h3", "", vec![text(title)]),
                self.line(vec![text(source)], Focus::Nodes { title: source.into(), nodes }),
            ],
        )
    }

    fn set(self, places: &[PlaceId]) -> AnyView {
        let names = places
            .iter()
            .enumerate()
            .flat_map(|(at, &place)| [text(if at == 0 { "{" } else { ", " }), name(&self.net[place].name)]);
        tag("span", "math", names.chain([text("}")]).collect())
    }

    fn siphons(self) -> AnyView {
        let answer = self.reached.get();
        let meaning =
            "Places that stay empty once they are all empty. A strict one has no invariant to keep it marked.";
        self.listing(&self.structure.siphons, "minimal siphon", meaning, &|index, siphon| {
            let nodes = siphon.places.iter().map(|&place| (Node::Place(place), None)).collect();
            let title = if siphon.strict { "A strict minimal siphon" } else { "A minimal siphon" }.into();
            let strict = if siphon.strict { tag("span", "flag", vec![text("strict")]) } else { nothing() };
            let emptied = match answer.as_deref() {
                Some(Answer::Bounds { emptied, .. }) => emptied.get(index).cloned().flatten(),
                _ => None,
            };
            let emptied = emptied.map_or_else(nothing, |row| {
                let focus = Focus::Marking {
                    title: format!("A dead marking that empties siphon {}", index + 1),
                    tokens: row.marking,
                };
                focusing(
                    self.app,
                    Button::new("emptied").class("chip bad").title("Show a dead marking that empties it"),
                    focus,
                )
            });
            group(
                "row",
                vec![self.line(vec![self.set(&siphon.places), strict], Focus::Nodes { title, nodes }), emptied],
            )
        })
    }

    fn place_invariants(self) -> AnyView {
        self.listing(
            &self.structure.place_invariants,
            "P-invariant",
            "Sums of tokens that no firing changes.",
            &|_, invariant| {
                let terms = invariant.weights.iter().map(|&(place, weight)| (self.net[place].name.as_str(), weight));
                let focus = Focus::weights(
                    format!("A P-invariant: this sum is always {}", invariant.total),
                    &invariant.weights,
                );
                self.line(vec![relation(terms.collect(), "=", invariant.total)], focus)
            },
        )
    }

    fn transition_invariants(self) -> AnyView {
        self.listing(
            &self.structure.transition_invariants,
            "T-invariant",
            "Firings that together change nothing.",
            &|_, invariant| {
                let terms =
                    invariant.firings.iter().map(|&(transition, times)| (self.net[transition].name.as_str(), times));
                let nodes = invariant
                    .firings
                    .iter()
                    .map(|&(transition, times)| (Node::Transition(transition), Some(times)))
                    .collect();
                let title = "A T-invariant: these firings lead back to where they began".into();
                self.line(vec![tag("span", "math", sum(terms.collect()))], Focus::Nodes { title, nodes })
            },
        )
    }
}
