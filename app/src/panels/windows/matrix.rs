//! Matrix A as a grid. Only the cells in sight are in the page, and they are written as one piece of markup, which
//! holds numbers and our own monitor names but none of the user's text.

use std::fmt::Write;
use std::ops::Range;

use leptos::prelude::*;
use synth_core::net::Point;
use synth_core::synth::Synthesis;
use web_sys::{KeyboardEvent, MouseEvent};

use crate::browser;
use crate::session::{App, Focus, Shown};
use crate::widgets::words::counted;
use crate::widgets::{Button, effect, fbm_name, group, live, tag, text};

/// The width of the row headers and the height of the column headers.
const HEADERS: Point = Point::new(74.0, 22.0);
const CELL_SIZES: (f64, f64) = (13.0, 44.0);
/// Rows and columns are written in blocks of this many, so a matrix up to this size is always whole.
const BLOCK: usize = 40;

/// A matrix with more rows than this would crowd the net off a canvas that is narrower than that. It starts as a strip
/// under the net, with the chosen rows first.
const STRIP: (usize, f64) = (16, 1300.0);

/// A place in the grid, where 0 is the headers and 1 the first row or column.
type Cursor = (usize, usize);

/// `order` has the row of A for each row of the grid.
fn focus_at(order: &[usize], cursor: Cursor) -> Option<Focus> {
    match (cursor.0.checked_sub(1).and_then(|line| order.get(line).copied()), cursor.1.checked_sub(1)) {
        (Some(row), Some(column)) => Some(Focus::Cell { row, column }),
        (Some(row), None) => Some(Focus::Row(row)),
        (None, column) => column.map(Focus::Fbm),
    }
}

fn cursor_at(order: &[usize], focus: &Focus) -> Cursor {
    let line = order.iter().position(|&row| Some(row) == focus.row());
    (line.map_or(0, |line| line + 1), focus.column().map_or(0, |column| column + 1))
}

fn in_sight(scrolled: f64, length: f64, cell: f64, all: usize) -> Range<usize> {
    let (first, last) = ((scrolled / cell) as usize, ((scrolled + length) / cell) as usize);
    (first.saturating_sub(5) / BLOCK * BLOCK).min(all)..(last + 5).next_multiple_of(BLOCK).min(all)
}

pub fn matrix(app: App) -> AnyView {
    let frame = NodeRef::<leptos::html::Div>::new();
    let (room, scrolled) = (super::size_of(frame), RwSignal::new(Point::default()));
    let shape = Memo::new(move |_| {
        app.synthesis.get().map_or((0, 0), |synthesis| (synthesis.candidates.len(), synthesis.fbms.len()))
    });
    let pane = app.screen.matrix;
    let cramped = Memo::new(move |_| shape.get().0 > STRIP.0 && app.editor.size.get().x < STRIP.1 && !pane.large.get());
    let order = Memo::new(move |_| {
        let first = |synthesis: std::sync::Arc<Synthesis>| synthesis.monitors.iter().map(|chosen| chosen.row).collect();
        let first: Vec<usize> = app.synthesis.get().filter(|_| cramped.get()).map(first).unwrap_or_default();
        first.iter().copied().chain((0..shape.get().0).filter(|row| !first.contains(row))).collect::<Vec<_>>()
    });
    let cursor = Memo::new(move |_| app.study.focus.get().map_or((0, 0), |focus| cursor_at(&order.read(), &focus)));
    let switch =
        move |line: usize| order.read_untracked().get(line - 1).into_iter().for_each(|&row| app.switch_row(row));
    let cell = Memo::new(move |_| {
        let ((rows, columns), room) = (shape.get(), room.get() - HEADERS);
        let (across, down) = (room.x / columns.max(1) as f64, room.y / rows.max(1) as f64);
        let fitting = if cramped.get() { across.min(down.max(19.0)) } else { across.min(down) }.floor();
        // Where it has to scroll anyway, three-digit column numbers need the room.
        fitting.clamp(if columns > 60 { 20.0 } else { CELL_SIZES.0 }, CELL_SIZES.1)
    });
    let visible = Memo::new(move |_| {
        let ((rows, columns), at, room, cell) = (shape.get(), scrolled.get(), room.get(), cell.get());
        (in_sight(at.y, room.y, cell, rows), in_sight(at.x, room.x, cell, columns))
    });
    let markup = move || {
        let (rows, columns) = visible.get();
        let grid = |synthesis: std::sync::Arc<Synthesis>| {
            Grid {
                synthesis: &synthesis,
                on: &app.monitors.read(),
                order: &order.read(),
                cursor: cursor.get(),
                rows,
                columns,
            }
            .markup()
        };
        app.synthesis.get().map(grid).unwrap_or_default()
    };
    effect(move || {
        let ((row, column), cell, room) = (cursor.get(), cell.get_untracked(), room.get_untracked() - HEADERS);
        let Some(frame) = frame.get() else { return };
        let reveal = |index: usize, now: i32, room: f64| match index {
            0 => now,
            _ => f64::from(now).max(index as f64 * cell - room).min((index - 1) as f64 * cell) as i32,
        };
        frame.set_scroll_top(reveal(row, frame.scroll_top(), room.y));
        frame.set_scroll_left(reveal(column, frame.scroll_left(), room.x));
    });
    let click = move |event: MouseEvent| {
        let index = |name: &str| {
            browser::closest(&event, &format!("[{name}]"))?.get_attribute(name)?.parse::<usize>().ok()?.checked_sub(1)
        };
        match (index("aria-rowindex"), index("aria-colindex")) {
            (Some(row @ 1..), _) if browser::closest(&event, "[role=checkbox]").is_some() => switch(row),
            (Some(row), Some(column)) => {
                focus_at(&order.get_untracked(), (row, column)).into_iter().for_each(|focus| app.toggle_focus(focus))
            }
            _ => {}
        }
    };
    let key = move |event: KeyboardEvent| {
        let ((row, column), (rows, columns)) = (cursor.get_untracked(), shape.get_untracked());
        let next = match (browser::arrow(&event), event.key().as_str()) {
            // The walkthrough turns its pages with these.
            (_, "ArrowLeft" | "ArrowRight") if app.screen.lesson.read_untracked().is_some() => return,
            (Some(by), _) => (
                row.saturating_add_signed(by.y as isize).min(rows),
                column.saturating_add_signed(by.x as isize).min(columns),
            ),
            (_, "Home") => (row, 0),
            (_, "End") => (row, columns),
            (_, " " | "Enter") if row > 0 => {
                switch(row);
                (row, column)
            }
            _ => return,
        };
        event.prevent_default();
        focus_at(&order.get_untracked(), next).into_iter().for_each(|focus| app.study.focus.set(focus));
    };
    let grid = view! {
        <div
            class="grid"
            role="grid"
            aria-label="Matrix A"
            tabindex="0"
            node_ref=frame
            aria-rowcount=move || (shape.get().0 + 1).to_string()
            aria-colcount=move || (shape.get().1 + 1).to_string()
            aria-activedescendant=move || (cursor.get() != (0, 0)).then_some("matrix-cursor")
            style=move || format!("--cell:{}px;--rows:{};--columns:{}", cell.get(), shape.get().0, shape.get().1)
            inner_html=markup
            on:scroll=move |event| scrolled.set(browser::scrolled(&event))
            on:click=click
            on:keydown=key
        ></div>
    };
    // The style sheet gives the window its usual size from these.
    let wanted = move || format!("--rows:{};--columns:{}", shape.get().0, shape.get().1);
    let body =
        view! { <div class="matrix-room" data-strip=move || cramped.get().then_some("") style=wanted>{grid}</div> }
            .into_any();
    group("window-body", vec![body, live(move || legend(app, cramped.get().then(|| shape.get().0)))])
}

/// `rows` is how many there are, if the window shows only the first few.
fn legend(app: App, rows: Option<usize>) -> AnyView {
    let (columns, on) = (app.columns.get(), app.monitors.get());
    let uncovered =
        columns.fbms.iter().filter(|fbm| !on.iter().any(|shown| shown.monitor.constraint.forbids(fbm))).count();
    let added = app.synthesis.get().and_then(|synthesis| synthesis.first_added_row());
    let words = match (uncovered, added) {
        (0, Some(first)) => {
            tag("span", "muted", vec![text(format!("Rows from {} on are made for groups of FBMs.", first + 1))])
        }
        (0, None) => tag("span", "muted", vec![text("Rows are candidates, columns FBMs.")]),
        _ => tag("span", "error", vec![text(format!("{} uncovered", counted(uncovered, "column")))]),
    };
    let all = |rows| {
        Button::new(format!("Show all {rows} rows")).class("link").on_click(move || app.screen.matrix.large.set(true))
    };
    group("window-foot", [words].into_iter().chain(rows.map(all)).collect())
}

struct Grid<'a> {
    synthesis: &'a Synthesis,
    on: &'a [Shown],
    order: &'a [usize],
    cursor: Cursor,
    rows: Range<usize>,
    columns: Range<usize>,
}

impl Grid<'_> {
    fn forbids(&self, row: usize, column: usize) -> bool {
        self.synthesis.candidates.get(row).is_some_and(|candidate| candidate.forbids.binary_search(&column).is_ok())
    }

    fn cell(&self, html: &mut String, role: &str, at: Cursor, classes: &[(&str, bool)], rest: &str) {
        let class: Vec<_> = classes.iter().filter(|(_, applies)| *applies).map(|(name, _)| *name).collect();
        let id = if at == self.cursor && at != (0, 0) { r#" id="matrix-cursor""# } else { "" };
        let _ = write!(
            html,
            r#"<div role="{role}" aria-colindex="{}" class="{}"{id}{rest}</div>"#,
            at.1 + 1,
            class.join(" ")
        );
    }

    fn markup(&self) -> String {
        let mut html = format!(
            r#"<div role="rowgroup" style="--skipped-rows:{};--skipped-columns:{}">"#,
            self.rows.start, self.columns.start
        );
        html += r#"<div role="row" aria-rowindex="1">"#;
        self.cell(&mut html, "columnheader", (0, 0), &[], ">FBM");
        for column in self.columns.clone() {
            let uncovered = !self.on.iter().any(|shown| self.forbids(shown.row, column));
            let lit = if self.cursor.1 == 0 {
                self.cursor.0 > 0 && self.forbids(self.order[self.cursor.0 - 1], column)
            } else {
                self.cursor.1 == column + 1
            };
            let label = format!(
                r#" aria-label="{}{}">{}"#,
                fbm_name(column),
                if uncovered { ", uncovered" } else { "" },
                column + 1
            );
            self.cell(&mut html, "columnheader", (0, column + 1), &[("uncovered", uncovered), ("lit", lit)], &label);
        }
        html += "</div>";
        self.rows.clone().for_each(|line| self.row(&mut html, line));
        html + "</div>"
    }

    fn row(&self, html: &mut String, line: usize) {
        let row = self.order[line];
        let shown = self.on.iter().find(|shown| shown.row == row);
        let (on, style) =
            (shown.is_some(), shown.map(|shown| format!(r#" style="--hue:{}""#, shown.hue)).unwrap_or_default());
        let class = if self.cursor.0 == line + 1 { "lit" } else { "" };
        let _ = write!(
            html,
            r#"<div role="row" aria-rowindex="{}" aria-selected="{on}" class="{class}"{style}>"#,
            line + 2
        );
        let name = shown.map_or("", |shown| &shown.monitor.name);
        let header = format!(
            r#"><span role="checkbox" aria-checked="{on}" aria-label="Row {0}" title="Switch row {0}"></span><b>{name}</b>{0}"#,
            row + 1
        );
        let lit = self.cursor.0 == 0 && self.cursor.1 > 0 && self.forbids(row, self.cursor.1 - 1);
        self.cell(html, "rowheader", (line + 1, 0), &[("lit", lit)], &header);
        for column in self.columns.clone() {
            let one = self.forbids(row, column);
            self.cell(
                html,
                "gridcell",
                (line + 1, column + 1),
                &[("one", one), ("lit", self.cursor.1 == column + 1)],
                if one { ">1" } else { ">0" },
            );
        }
        *html += "</div>";
    }
}
