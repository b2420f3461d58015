//! Menus and notices.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, KeyboardEvent};

use crate::browser;
use crate::session::{App, Entry, Notice};
use crate::widgets::{Button, callout, group, icon, live, nothing, paragraph, show, tag, text};

pub fn menu(app: App) -> AnyView {
    // Where the keyboard's focus goes back to.
    let opener = StoredValue::new_local(None::<HtmlElement>);
    let close = move || {
        app.screen.menu.set(None);
        if let Some(opener) = opener.get_value() {
            let _ = opener.focus();
        }
    };
    let item = move |entry: Entry| {
        let Entry { label, shortcut, checked, run } = entry;
        let mark = if checked == Some(true) { icon(icondata_lu::LuCheck) } else { nothing() };
        let choose = move |_| {
            close();
            untrack(|| run());
        };
        view! {
            <button role=if checked.is_some() { "menuitemcheckbox" } else { "menuitem" } aria-checked=checked.map(|on| on.to_string()) tabindex="-1" on:click=choose>
                {label}
                {mark}
                <kbd aria-hidden="true">{shortcut}</kbd>
            </button>
        }
        .into_any()
    };
    let key = move |event: KeyboardEvent| {
        let current: Element = event_target(&event);
        let next = match event.key().as_str() {
            "ArrowDown" => current.next_element_sibling().or_else(|| current.parent_element()?.first_element_child()),
            "ArrowUp" => current.previous_element_sibling().or_else(|| current.parent_element()?.last_element_child()),
            "Escape" | "Tab" => {
                close();
                None
            }
            _ => return,
        };
        event.prevent_default();
        let _ = next.map(|next| next.unchecked_into::<HtmlElement>().focus());
    };
    live(move || {
        let Some(menu) = app.screen.menu.get() else { return nothing() };
        opener.set_value(document().active_element().and_then(|element| element.dyn_into().ok()));
        browser::after_render(|| browser::focus(".menu button"));
        let style = format!("--x:{}px;--y:{}px;--rows:{}", menu.at.x, menu.at.y, menu.entries.len());
        view! {
            <div class="menu-layer" on:contextmenu=|event| event.prevent_default()>
                <div class="backdrop" on:pointerdown=move |event| { event.prevent_default(); close(); }></div>
                <div class="menu" role="menu" aria-label=menu.label style=style on:keydown=key>
                    {menu.entries.into_iter().map(item).collect::<Vec<_>>()}
                </div>
            </div>
        }
        .into_any()
    })
}

pub fn notices(app: App) -> AnyView {
    let notice = move |Notice { id, tone, lines, action }: Notice| {
        let mut content: Vec<_> = lines.into_iter().map(|line| paragraph("", line)).collect();
        content.extend(action.map(|action| {
            Button::new(action.label).on_click(move || {
                app.screen.dismiss(id);
                (action.run)();
            })
        }));
        let dismiss = Button::picture(icondata_lu::LuX, "Dismiss").on_click(move || app.screen.dismiss(id));
        group("notice", vec![callout(tone, content), dismiss])
    };
    let list = live(move || group("", app.screen.notices.get().into_iter().map(notice).collect()));
    view! { <div class="notices" role="status">{list}</div> }.into_any()
}

/// Stays up for as long as work is at risk.
pub fn storage_warning(app: App) -> AnyView {
    let warning = move || {
        let words = "The browser’s storage is full or blocked, so changes last only while this tab is open.";
        let download = Button::new("Download this net").on_click(move || app.save_file());
        view! { <div class="storage-warning" role="alert">{icon(icondata_lu::LuTriangleAlert)}{tag("span", "", vec![text(words)])}{download}</div> }
            .into_any()
    };
    show(move || !app.shelf.all_saved.get(), warning)
}
