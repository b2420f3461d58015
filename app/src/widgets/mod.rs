//! Controls and typesetting that know nothing of the session. They return `AnyView` and box their closures, so that
//! each is compiled once.

mod controls;
mod math;
pub mod words;

pub use controls::*;
use leptos::prelude::*;
pub use math::*;

pub type Icon = icondata_core::Icon;

/// A value that views follow.
pub type Getter<T> = std::sync::Arc<dyn Fn() -> T + Send + Sync>;

pub fn nothing() -> AnyView {
    ().into_any()
}

pub fn icon(icon: Icon) -> AnyView {
    view! { <svg class="icon" viewBox="0 0 24 24" aria-hidden="true" inner_html=icon.data></svg> }.into_any()
}

/// An HTML element with a class and children.
pub fn tag(name: &'static str, class: &'static str, children: Vec<AnyView>) -> AnyView {
    // Leptos keeps an element, and with it the focus, only if this equals the upper-case name that the DOM reports.
    leptos::html::custom(name.to_ascii_uppercase())
        .class((!class.is_empty()).then_some(class))
        .child(children)
        .into_any()
}

pub fn text(text: impl Into<String>) -> AnyView {
    text.into().into_any()
}

pub fn paragraph(class: &'static str, words: impl Into<String>) -> AnyView {
    tag("p", class, vec![text(words)])
}

pub fn heading(words: impl Into<String>) -> AnyView {
    tag("h2", "", vec![text(words)])
}

pub fn group(class: &'static str, children: Vec<AnyView>) -> AnyView {
    tag("div", class, children)
}

pub fn list(class: &'static str, items: Vec<AnyView>) -> AnyView {
    tag("ul", class, items.into_iter().map(|item| tag("li", "", vec![item])).collect())
}

/// A view that is built again whenever a signal that `build` reads changes.
pub fn live(build: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    fn erased(build: Getter<AnyView>) -> AnyView {
        (move || build()).into_any()
    }
    erased(std::sync::Arc::new(build))
}

/// Shows `build`'s view while `when` holds. Other changes to what `when` reads leave the view, and its focus, alone.
pub fn show(
    when: impl Fn() -> bool + Send + Sync + 'static,
    build: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    fn erased(when: Getter<bool>, build: Getter<AnyView>) -> AnyView {
        let shown = Memo::new(move |_| when());
        live(move || if shown.get() { untrack(|| build()) } else { nothing() })
    }
    erased(std::sync::Arc::new(when), std::sync::Arc::new(build))
}

/// A section that is built when it is opened.
pub fn disclosure(
    title: &'static str,
    open: RwSignal<bool>,
    build: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    fn erased(title: &'static str, open: RwSignal<bool>, body: AnyView) -> AnyView {
        let header = view! {
            <button class="disclosure" aria-expanded=move || open.get().to_string() on:click=move |_| open.update(|open| *open = !*open)>
                {icon(icondata_lu::LuChevronRight)}
                {title}
            </button>
        };
        tag("section", "", vec![tag("h2", "", vec![header.into_any()]), body])
    }
    erased(title, open, show(move || open.get(), build))
}

/// A boxed message; `tone` is `good`, `warn`, `bad` or `plain`.
pub fn callout(tone: &'static str, children: Vec<AnyView>) -> AnyView {
    let sign = match tone {
        "good" => icondata_lu::LuCheck,
        "plain" => icondata_lu::LuInfo,
        _ => icondata_lu::LuTriangleAlert,
    };
    view! { <div class="callout" data-tone=tone>{icon(sign)}{group("", children)}</div> }.into_any()
}

/// A table whose rows begin with a header cell.
pub fn table(columns: &[&str], rows: Vec<Vec<AnyView>>) -> AnyView {
    let head = columns.iter().map(|&title| tag(if title.is_empty() { "td" } else { "th" }, "", vec![text(title)]));
    let row = |cells: Vec<AnyView>| {
        let cells =
            cells.into_iter().enumerate().map(|(at, cell)| tag(if at == 0 { "th" } else { "td" }, "", vec![cell]));
        tag("tr", "", cells.collect())
    };
    let body = tag("tbody", "", rows.into_iter().map(row).collect());
    tag("table", "", vec![tag("thead", "", vec![tag("tr", "", head.collect())]), body])
}

/// Runs `task` now and whenever what it reads changes. Boxed, so that all effects share their machine code.
pub fn effect(task: impl Fn() + 'static) {
    let task: Box<dyn Fn()> = Box::new(task);
    Effect::new(task);
}
