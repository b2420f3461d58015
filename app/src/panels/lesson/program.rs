//! An integer program, typeset.

use leptos::prelude::*;
use synth_core::synth::{Program, ProgramRow, RowKind, VariableKind};

use crate::browser::download;
use crate::panels::links::state_label;
use crate::session::App;
use crate::widgets::words::{count, counted};
use crate::widgets::{Button, fbm_name, group, live, paragraph, relation, sum, tag, text};

/// The most rows shown of each kind; the LP file has all.
const MOST_ROWS: usize = 400;

/// The first few rows of each kind, and on request the rest.
pub fn program(app: App, program: &Program) -> AnyView {
    let (program, whole) = (program.clone(), RwSignal::new(false));
    live(move || typeset(app, &program, whole))
}

fn typeset(app: App, program: &Program, whole: RwSignal<bool>) -> AnyView {
    let names: Vec<String> = program
        .variables
        .iter()
        .map(|variable| match variable.kind {
            VariableKind::Weight(place) if variable.name.contains('_') => {
                format!("l({})", app.editor.net.get()[place].name)
            }
            VariableKind::Chosen(_) => variable.name.replace('z', "ζ"),
            _ => variable.name.clone(),
        })
        .collect();
    let terms =
        |terms: &[(usize, i64)]| terms.iter().map(|&(variable, factor)| (names[variable].as_str(), factor)).collect();
    let line = |row: &ProgramRow| {
        let purpose = match row.kind {
            RowKind::Keeps(state) => format!("keeps {}", state_label(state)),
            RowKind::Forbids(fbm) => format!("forbids {}", fbm_name(fbm)),
            RowKind::Covers(fbm) => format!("covers {}", fbm_name(fbm)),
        };
        group(
            "",
            vec![
                relation(terms(&row.terms), if row.at_most { "≤" } else { "≥" }, row.bound.into()),
                tag("span", "muted", vec![text(purpose)]),
            ],
        )
    };
    let objective =
        [text(if program.maximize { "max " } else { "min " })].into_iter().chain(sum(terms(&program.objective)));
    let mut lines = match program.objective[..] {
        [] => vec![paragraph("muted", "There is no other FBM to forbid, so any weights do that satisfy")],
        _ => vec![tag("div", "math objective", objective.collect()), paragraph("muted", "subject to")],
    };
    for keeps in [true, false] {
        let rows: Vec<_> = program.rows.iter().filter(|row| matches!(row.kind, RowKind::Keeps(_)) == keeps).collect();
        let most = if whole.get() {
            MOST_ROWS
        } else if program.q.is_some() {
            2
        } else {
            8
        };
        lines.extend(rows.iter().take(most).map(|row| line(row)));
        if rows.len() > most {
            let more = Button::new(format!("and {} more like these", count(rows.len() - most))).class("link");
            lines.push(more.enabled(move || !whole.get()).on_click(move || whole.set(true)));
        }
    }
    let weight = program.variables.iter().find(|variable| matches!(variable.kind, VariableKind::Weight(_)));
    let domain = match (weight, program.q) {
        (Some(weight), Some(q)) => {
            format!("{} ≤ l ≤ {}, whole; x ∈ {{0, 1}}; Q = {}", weight.lower, weight.upper, q)
        }
        _ => "ζ ∈ {0, 1}".into(),
    };
    lines.push(paragraph("math", domain));
    let size = format!("{}, {}", counted(program.variables.len(), "variable"), counted(program.rows.len(), "row"));
    let file = program.clone();
    let save = Button::new("Download as LP file").class("link").on_click(move || {
        download::text(
            &download::file_name(&app.editor.net.get_untracked().name, &format!("-{}.lp", file.name)),
            &file.lp_text(),
        );
    });
    let typeset =
        view! { <div class="program" role="group" aria-label="Program" tabindex="0">{lines}</div> }.into_any();
    group("stack tight", vec![typeset, group("row spread", vec![tag("span", "muted", vec![text(size)]), save])])
}
