//! Buttons and fields.

use std::sync::Arc;

use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use web_sys::HtmlInputElement;

use super::{Getter, Icon, effect, icon, nothing, text};

/// A button, described step by step.
pub struct Button {
    content: Vec<AnyView>,
    class: &'static str,
    title: Option<String>,
    label: Option<String>,
    pressed: Option<Getter<bool>>,
    enabled: Option<Getter<bool>>,
}

impl Button {
    pub fn new(words: impl Into<String>) -> Self {
        Self::showing(vec![text(words)]).class("button")
    }

    pub fn showing(content: Vec<AnyView>) -> Self {
        Self { content, class: "plain", title: None, label: None, pressed: None, enabled: None }
    }

    /// A button that shows only a picture.
    pub fn picture(picture: Icon, label: impl Into<String>) -> Self {
        let label = Some(label.into());
        Self { title: label.clone(), label, ..Self::showing(vec![icon(picture)]).class("icon-button") }
    }

    pub fn icon(mut self, picture: Icon) -> Self {
        self.content.insert(0, icon(picture));
        self
    }

    pub fn class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    pub fn title(self, title: impl Into<String>) -> Self {
        Self { title: Some(title.into()), ..self }
    }

    /// What a screen reader says instead of the content.
    pub fn label(self, label: impl Into<String>) -> Self {
        Self { label: Some(label.into()), ..self }
    }

    pub fn pressed(self, pressed: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { pressed: Some(Arc::new(pressed)), ..self }
    }

    /// A disabled button keeps the keyboard's focus, so that stepping to the end of something does not lose it.
    pub fn enabled(self, enabled: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { enabled: Some(Arc::new(enabled)), ..self }
    }

    pub fn on_click(self, click: impl Fn() + 'static) -> AnyView {
        self.build(Box::new(click))
    }

    fn build(self, click: Box<dyn Fn()>) -> AnyView {
        let Self { content, class, title, label, pressed, enabled } = self;
        let disabled = move || enabled.as_ref().is_some_and(|enabled| !enabled());
        let refuses = disabled.clone();
        view! {
            <button
                type="button"
                class=class
                title=title
                aria-label=label
                aria-pressed=move || pressed.as_ref().map(|pressed| if pressed() { "true" } else { "false" })
                aria-disabled=move || disabled().then_some("true")
                on:click=move |_| {
                    if !untrack(&refuses) {
                        click();
                    }
                }
            >
                {content}
            </button>
        }
        .into_any()
    }
}

pub fn checkbox(
    label: &'static str,
    checked: impl Fn() -> bool + Send + Sync + 'static,
    set: impl Fn(bool) + 'static,
) -> AnyView {
    fn erased(label: &'static str, checked: Getter<bool>, set: Box<dyn Fn(bool)>) -> AnyView {
        view! {
            <label class="check">
                <input type="checkbox" prop:checked=move || checked() on:change=move |event| set(event_target_checked(&event)) />
                {label}
            </label>
        }
        .into_any()
    }
    erased(label, Arc::new(checked), Box::new(set))
}

fn labelled(label: &'static str, id: &str, control: AnyView, error: RwSignal<Option<String>>) -> AnyView {
    view! {
        <div class="field">
            <label for=id.to_owned()>{label}</label>
            {control}
            <p class="error" role="alert" id=format!("{id}-error")>{move || error.get()}</p>
        </div>
    }
    .into_any()
}

fn field_id(label: &str) -> String {
    format!("field-{}", label.to_lowercase().replace(' ', "-"))
}

/// A drop-down list. `chosen` is `None` where the selected items differ; `choose` may refuse.
pub fn choice(
    label: &'static str,
    options: Vec<String>,
    chosen: impl Fn() -> Option<usize> + Send + Sync + 'static,
    choose: impl Fn(usize) -> Result<(), String> + 'static,
) -> AnyView {
    type Choose = Box<dyn Fn(usize) -> Result<(), String>>;
    fn erased(label: &'static str, options: Vec<String>, chosen: Getter<Option<usize>>, choose: Choose) -> AnyView {
        let (id, error) = (field_id(label), RwSignal::new(None));
        let options: Vec<_> = options.into_iter().map(|option| super::tag("option", "", vec![text(option)])).collect();
        let select = NodeRef::<leptos::html::Select>::new();
        effect(move || {
            error.track();
            if let Some(select) = select.get() {
                select.set_selected_index(chosen().map_or(-1, |index| index as i32));
            }
        });
        let change = move |event| {
            let index = event_target::<web_sys::HtmlSelectElement>(&event).selected_index();
            error.set(usize::try_from(index).ok().and_then(|index| choose(index).err()));
        };
        let control = view! { <select id=id.clone() node_ref=select on:change=change on:blur=move |_| _ = error.try_set(None)>{options}</select> };
        labelled(label, &id, control.into_any(), error)
    }
    erased(label, options, Arc::new(chosen), Box::new(choose))
}

/// Judges a text; with `true` it also takes it.
type Accept = Arc<dyn Fn(&str, bool) -> Result<(), String>>;

/// A one-line field that is checked as it is typed in, and refuses what is wrong.
pub struct TextField {
    label: &'static str,
    placeholder: &'static str,
    value: Option<Getter<String>>,
}

impl TextField {
    /// Shows `value`, and takes a new one on Enter or on leaving.
    pub fn bound(label: &'static str, value: impl Fn() -> String + Send + Sync + 'static) -> Self {
        Self { label, placeholder: "", value: Some(Arc::new(value)) }
    }

    /// Starts empty, takes its text on Enter or with its button, and is empty again.
    pub fn entry(label: &'static str) -> Self {
        Self { label, placeholder: "", value: None }
    }

    pub fn placeholder(self, placeholder: &'static str) -> Self {
        Self { placeholder, ..self }
    }

    pub fn accept<T>(self, parse: impl Fn(&str) -> Result<T, String> + 'static, take: impl Fn(T) + 'static) -> AnyView {
        self.build(Arc::new(move |text, commit| {
            parse(text).map(|value| {
                if commit {
                    take(value)
                }
            })
        }))
    }

    fn build(self, accept: Accept) -> AnyView {
        let Self { label, placeholder, value } = self;
        let (id, error, is_entry) = (field_id(label), RwSignal::new(None), value.is_none());
        let input = NodeRef::<leptos::html::Input>::new();
        let value: Getter<String> = value.unwrap_or_else(|| Arc::new(String::new));
        let reset = Arc::new(move |input: &HtmlInputElement| {
            input.set_value(&value());
            let _ = input.toggle_attribute_with_force("data-settled", !is_entry);
            error.try_set(None);
        });
        let judge = {
            let reset = reset.clone();
            move |commit: bool| {
                let Some(input) = input.try_get_untracked().flatten() else { return };
                let text = input.value();
                let _ = input.remove_attribute("data-settled");
                let verdict = if is_entry && text.trim().is_empty() { Ok(()) } else { accept(&text, commit) };
                if commit && verdict.is_ok() {
                    untrack(|| reset(&input));
                }
                error.try_set(verdict.err());
            }
        };
        let follow = reset.clone();
        effect(move || input.get().iter().for_each(|input| follow(input)));
        let (typed, changed, entered) = (judge.clone(), judge.clone(), judge.clone());
        let key = move |event: KeyboardEvent| match event.key().as_str() {
            "Enter" if is_entry && !event.is_composing() => entered(true),
            "Escape" => untrack(|| reset(&event_target(&event))),
            _ => {}
        };
        let control = view! {
            <div class="row">
                <input
                    id=id.clone()
                    node_ref=input
                    placeholder=placeholder
                    autocomplete="off"
                    autocapitalize="off"
                    spellcheck="false"
                    aria-invalid=move || error.read().is_some().then_some("true")
                    aria-describedby=format!("{id}-error")
                    on:input=move |_| typed(false)
                    on:change=move |_| changed(!is_entry)
                    on:keydown=key
                />
                {if is_entry { Button::new("Add").on_click(move || judge(true)) } else { nothing() }}
            </div>
        };
        labelled(label, &id, control.into_any(), error)
    }
}
