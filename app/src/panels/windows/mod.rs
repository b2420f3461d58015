//! Windows that float over the canvas, and can be moved, resized, folded and enlarged.

mod graph;
mod matrix;
mod table;

pub use graph::graph;
use icondata_lu as lu;
use leptos::prelude::*;
use synth_core::geometry::Rect;
use synth_core::net::Point;
use web_sys::{KeyboardEvent, PointerEvent};

use crate::browser;
use crate::session::{App, Pane};
use crate::widgets::{Button, group, heading, live, show};

const SMALLEST: Point = Point::new(220.0, 140.0);
/// This much of a window always stays on the canvas.
const HANDHOLD: Point = Point::new(160.0, 40.0);

pub fn windows(app: App) -> AnyView {
    let screen = &app.screen;
    let has_matrix = move || app.synthesis.read().as_ref().is_some_and(|synthesis| !synthesis.fbms.is_empty());
    let explored = move || app.solver.explored().is_some();
    let matrix = Window { app, pane: screen.matrix, class: "window matrix", title: "Matrix A" };
    let graph = Window { app, pane: screen.graph, class: "window graph", title: "Reachability graph" };
    let table = Window { app, pane: screen.table, class: "window markings", title: "Markings" };
    group(
        "windows",
        vec![
            show(move || screen.matrix.open.get() && has_matrix(), move || matrix.view(matrix::matrix)),
            show(move || screen.graph.open.get() && explored(), move || graph.view(self::graph)),
            show(move || screen.table.open.get() && explored(), move || table.view(table::table)),
        ],
    )
}

#[derive(Clone, Copy)]
struct Window {
    app: App,
    pane: Pane,
    class: &'static str,
    title: &'static str,
}

/// How a drag by some offset changes a window's frame.
type Change = fn(Rect, Point) -> Rect;

const MOVE: Change = |frame, by| Rect { min: frame.min + by, max: frame.max + by };
const PULL_START: Change = |frame, by| {
    let (to, most) = (frame.min + by, frame.max - SMALLEST);
    Rect { min: Point::new(to.x.min(most.x).max(0.0), to.y.min(most.y).max(0.0)), ..frame }
};
const PULL_END: Change = |frame, by| {
    let (to, least) = (frame.max + by, frame.min + SMALLEST);
    Rect { max: Point::new(to.x.max(least.x), to.y.max(least.y)), ..frame }
};

impl Window {
    fn view(self, content: fn(App) -> AnyView) -> AnyView {
        let Self { app, pane, class, title } = self;
        let style = move || {
            let frame = pane.frame.get().filter(|_| !pane.large.get())?;
            let (size, room) = (frame.size(), app.editor.size.get() - HANDHOLD);
            let (left, top) = (frame.min.x.min(room.x).max(HANDHOLD.x - size.x), frame.min.y.min(room.y).max(0.0));
            Some(format!("inset:{top}px auto auto {left}px;width:{}px;height:{}px", size.x, size.y))
        };
        let flip = |flag: RwSignal<bool>| move || flag.update(|flag| *flag = !*flag);
        let buttons = live(move || {
            let fold = if pane.folded.get() { (lu::LuChevronUp, "Unfold") } else { (lu::LuChevronDown, "Fold") };
            let size = if pane.large.get() { (lu::LuMinimize2, "Shrink") } else { (lu::LuMaximize2, "Enlarge") };
            let button = |(picture, verb): (_, &str)| Button::picture(picture, format!("{verb} {title}")).title(verb);
            group(
                "row tight",
                vec![
                    button(fold).on_click(flip(pane.folded)),
                    button(size).on_click(move || {
                        pane.folded.set(false);
                        flip(pane.large)();
                    }),
                    button((lu::LuX, "Close")).on_click(move || pane.open.set(false)),
                ],
            )
        });
        let parts = vec![
            self.handle("window-head", MOVE, vec![heading(title), buttons]),
            show(move || !pane.folded.get(), move || content(app)),
            self.handle("grip start", PULL_START, Vec::new()),
            self.handle("grip end", PULL_END, Vec::new()),
        ];
        view! {
            <section class=class aria-label=format!("{title} window") style=style data-folded=move || pane.folded.get().then_some("") data-large=move || pane.large.get().then_some("")>
                {parts}
            </section>
        }
        .into_any()
    }

    /// Where the window is now, with the height that it has when it is unfolded.
    fn frame(self) -> Option<Rect> {
        let element = browser::element(&format!(".{}", self.class.replace(' ', ".")))?;
        let min = Point::new(element.offset_left().into(), element.offset_top().into());
        let unfolded = self.pane.frame.get_untracked().map_or(360.0, |frame| frame.size().y);
        let height = if self.pane.folded.get_untracked() { unfolded } else { element.offset_height().into() };
        Some(Rect { min, max: min + Point::new(element.offset_width().into(), height) })
    }

    /// A part that is dragged. From the title bar's buttons the arrow keys move the window, and with Shift resize it.
    fn handle(self, class: &'static str, change: Change, content: Vec<AnyView>) -> AnyView {
        let (pane, start) = (self.pane, StoredValue::new(None::<(Point, Rect)>));
        let down = move |event: PointerEvent| {
            if browser::closest(&event, "button").is_none() && !pane.large.get_untracked() {
                browser::capture_pointer(&event);
                start.set_value(self.frame().map(|frame| (browser::pointer_at(&event), frame)));
            }
        };
        let moved = move |event: PointerEvent| {
            if let Some((from, frame)) = start.get_value().filter(|_| event.buttons() != 0) {
                pane.frame.set(Some(change(frame, browser::pointer_at(&event) - from)));
            }
        };
        let key = move |event: KeyboardEvent| {
            if let (Some(direction), Some(frame)) = (browser::arrow(&event), self.frame()) {
                event.prevent_default();
                pane.frame.set(Some(if event.shift_key() { PULL_END } else { MOVE }(frame, direction * 20.0)));
            }
        };
        view! {
            <div class=class on:pointerdown=down on:pointermove=moved on:pointerup=move |_| start.set_value(None) on:keydown=key>
                {content}
            </div>
        }
        .into_any()
    }
}

/// Follows the size of the element that `node` will point to.
fn size_of(node: NodeRef<leptos::html::Div>) -> RwSignal<Point> {
    let size = RwSignal::new(Point::default());
    node.on_load(move |element| browser::observe_size(&element, move |now| _ = size.try_set(now)));
    size
}
