//! The drawing surface.

mod input;
pub mod keys;
mod menu;
mod overlay;
pub mod scene;
mod typing;

use leptos::prelude::*;
use synth_core::geometry::GRID;
use web_sys::{KeyboardEvent, MouseEvent};

use crate::browser;
use crate::document::{Item, Selection};
use crate::session::App;
use crate::tools::{Gesture, Target};
use crate::widgets::{live, words};

pub fn canvas(app: App) -> AnyView {
    let editor = &app.editor;
    let surface = NodeRef::<leptos::html::Div>::new();
    surface.on_load(move |surface| browser::observe_size(&surface, move |size| editor.size.set(size)));

    let dragging = Memo::new(move |_| matches!(*editor.gesture.read(), Gesture::Dragging { .. }));
    let lifted = Memo::new(move |_| {
        if dragging.get() {
            editor.gesture.read_untracked().lifted(&app.drawing.get().net)
        } else {
            Selection::default()
        }
    });
    let resting = move || {
        let (drawing, lifted) = (app.drawing.get(), lifted.get());
        scene::scene(
            &drawing,
            &app.highlight.get(),
            &mut Item::all(&drawing.net).filter(|&item| !lifted.contains(item)),
        )
    };
    let transform = move || editor.viewport.get().transform();
    let far = Memo::new(move |_| editor.viewport.get().zoom < 0.72);
    let dots = move || {
        let viewport = editor.viewport.get();
        // Twice as far apart whenever they would crowd.
        let pitch = 2.0 * GRID * viewport.zoom * (0.7 / viewport.zoom).log2().ceil().max(0.0).exp2();
        let (x, y) = (viewport.offset.x - pitch / 2.0, viewport.offset.y - pitch / 2.0);
        format!("background-size:{pitch}px {pitch}px;background-position:{x}px {y}px")
    };
    let spoken = Memo::new(move |_| {
        let (net, selection) = (editor.net.get(), editor.selection.read());
        match (&*editor.gesture.read(), selection.only()) {
            (Gesture::Connecting { target: Target::Node(to), .. }, _) => format!("Arc to {}", net.name_of(*to)),
            (_, Some(item)) => item.describe(&net),
            _ => format!("{} selected", words::counted(selection.len(), "item")),
        }
    });

    let pointers = StoredValue::new(input::Pointers::default());
    let key = move |event: KeyboardEvent| {
        if event.key() == "ContextMenu" || (event.key() == "F10" && event.shift_key()) {
            menu::context_menu(app, None);
        } else if event.key() == "Escape" && pointers.read_value().holds_monitor() {
            pointers.write_value().cancel(app);
        } else if !keys::key(app, &event) {
            return;
        }
        event.prevent_default();
    };
    let context_menu = move |event: MouseEvent| {
        event.prevent_default();
        if app.screen.menu.read_untracked().is_none() && !untrack(|| app.game.is_on()) {
            pointers.write_value().cancel(app);
            menu::context_menu(app, Some(browser::pointer_at(&event)));
        }
    };
    view! {
        <div
            id="canvas"
            role="application"
            aria-label="Net canvas. Press ] to step through its items, and ? for all keys."
            tabindex="0"
            data-far=move || far.get().then_some("")
            node_ref=surface
            on:pointerdown=move |event| pointers.write_value().down(app, &event)
            on:pointermove=move |event| pointers.write_value().moved(app, &event)
            on:pointerup=move |event| pointers.write_value().up(app, &event)
            on:pointercancel=move |_| pointers.write_value().cancel(app)
            on:pointerleave=move |_| editor.pointer.set(None)
            on:dblclick=move |event| input::double_click(app, &pointers.read_value(), &event)
            on:wheel=move |event| input::wheel(app, &event)
            on:contextmenu=context_menu
            on:keydown=key
        >
            <svg class="resting" aria-hidden="true" style=dots>
                <g transform=transform>{live(resting)}</g>
            </svg>
            <svg class="moving" aria-hidden="true">
                <g transform=transform>{overlay::overlay(app, lifted)}</g>
            </svg>
        </div>
        <p class="unseen" aria-live="polite">{move || spoken.get()}</p>
        {live(move || typing::field(app))}
    }
    .into_any()
}
