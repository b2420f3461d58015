//! The properties of what is selected.

use icondata_lu as lu;
use leptos::prelude::*;
use synth_core::net::{ArcKind, Net, Role};

use crate::actions;
use crate::document::arrange::{Arrangement, Axis, arrange};
use crate::document::field::{self, Field};
use crate::document::{Command, Property, Selection};
use crate::session::App;
use crate::widgets::words::counted;
use crate::widgets::{Button, TextField, checkbox, choice, group, heading, live, show, tag};

const ROLES: [(&str, Option<Role>); 5] = [
    ("From the structure", None),
    ("Idle", Some(Role::Idle)),
    ("Operation", Some(Role::Operation)),
    ("Resource", Some(Role::Resource)),
    ("Monitor", Some(Role::Monitor)),
];
const ARC_KINDS: [(&str, ArcKind); 3] =
    [("Normal", ArcKind::Input), ("Read", ArcKind::Read), ("Inhibitor", ArcKind::Inhibitor)];

/// The value, if all agree on it.
fn shared<T: PartialEq>(mut values: impl Iterator<Item = T>) -> Option<T> {
    let first = values.next()?;
    values.all(|value| value == first).then_some(first)
}

fn selected<T>(app: App, read: impl FnOnce(&Net, &Selection) -> T) -> T {
    read(&app.editor.net.get(), &app.editor.selection.get())
}

fn set(app: App, property: Property) {
    app.editor.run(&Command::Set(app.editor.selection.get_untracked(), property));
}

fn typed(app: App, field: Field) -> AnyView {
    let applies = move || {
        selected(app, |net, items| {
            (field != Field::Name || items.len() == 1) && items.items().any(|item| field.get(net, item).is_some())
        })
    };
    let value = move || {
        selected(app, |net, items| shared(items.items().filter_map(|item| field.get(net, item))).unwrap_or_default())
    };
    let placeholder = match field {
        Field::Capacity => "unlimited",
        Field::Caption => "such as M1",
        _ => "mixed",
    };
    show(applies, move || {
        let parse = move |text: &str| untrack(|| selected(app, |net, items| field.parse(net, items, text)));
        TextField::bound(field.label(), value)
            .placeholder(placeholder)
            .accept(parse, move |command| app.editor.run(&command))
    })
}

fn role(app: App) -> AnyView {
    let chosen = move || {
        let role = selected(app, |net, items| shared(items.places().map(|place| net[place].role)))?;
        ROLES.iter().position(|(_, other)| *other == role)
    };
    choice("Role", ROLES.map(|(name, _)| name.into()).into(), chosen, move |index| {
        set(app, Property::Role(ROLES[index].1));
        Ok(())
    })
}

fn input_kinds(net: &Net, items: &Selection) -> Vec<ArcKind> {
    items.arcs().map(|arc| net.arcs[arc].kind).filter(|&kind| kind != ArcKind::Output).collect()
}

fn arc_kind(app: App) -> AnyView {
    let chosen = move || {
        let kind = shared(selected(app, input_kinds).into_iter())?;
        ARC_KINDS.iter().position(|(_, other)| *other == kind)
    };
    choice("Arc kind", ARC_KINDS.map(|(name, _)| name.into()).into(), chosen, move |index| {
        let command = untrack(|| selected(app, |net, items| field::arc_kind(net, items, ARC_KINDS[index].1)))?;
        app.editor.run(&command);
        Ok(())
    })
}

fn controllable(app: App) -> AnyView {
    let all = move || selected(app, |net, items| items.transitions().all(|transition| net[transition].controllable));
    checkbox("Controllable", all, move |on| set(app, Property::Controllable(on)))
}

fn alignment(app: App) -> AnyView {
    let ways = [
        (lu::LuAlignStartVertical, "Align left", Axis::X, Arrangement::Start),
        (lu::LuAlignCenterVertical, "Align in a column", Axis::X, Arrangement::Centre),
        (lu::LuAlignEndVertical, "Align right", Axis::X, Arrangement::End),
        (lu::LuAlignStartHorizontal, "Align top", Axis::Y, Arrangement::Start),
        (lu::LuAlignCenterHorizontal, "Align in a row", Axis::Y, Arrangement::Centre),
        (lu::LuAlignEndHorizontal, "Align bottom", Axis::Y, Arrangement::End),
        (lu::LuAlignHorizontalDistributeCenter, "Distribute horizontally", Axis::X, Arrangement::Spread),
        (lu::LuAlignVerticalDistributeCenter, "Distribute vertically", Axis::Y, Arrangement::Spread),
    ];
    let button = |(picture, label, axis, how)| {
        Button::picture(picture, label)
            .on_click(move || app.editor.run(&untrack(|| selected(app, |net, items| arrange(net, items, axis, how)))))
    };
    group("row tight", ways.into_iter().map(button).collect())
}

pub fn properties(app: App) -> AnyView {
    let title = live(move || {
        let roles = &app.drawing.get().roles;
        heading(selected(app, |net, items| match (items.only(), items.places().next()) {
            (Some(_), Some(place)) => format!("{} · {} place", net[place].name, roles[place.0].name()),
            (Some(item), None) => item.describe(net),
            (None, _) => format!("{} selected", counted(items.len(), "item")),
        }))
    });
    let when = |test: fn(&Net, &Selection) -> bool, build: fn(App) -> AnyView| {
        show(move || selected(app, test), move || build(app))
    };
    let fields = vec![
        typed(app, Field::Name),
        typed(app, Field::Caption),
        typed(app, Field::Tokens),
        typed(app, Field::Capacity),
        when(|_, items| items.places().next().is_some(), role),
        typed(app, Field::Rotation),
        typed(app, Field::Weight),
        when(|net, items| !input_kinds(net, items).is_empty(), arc_kind),
        when(|_, items| items.transitions().next().is_some(), controllable),
    ];
    let buttons = vec![
        actions::EDIT
            .button(app, lu::LuPencil, |button| button.enabled(move || app.editor.selection.read().len() == 1)),
        actions::DUPLICATE.button(app, lu::LuCopy, |button| button),
        actions::DELETE.button(app, lu::LuTrash2, |button| button),
    ];
    tag(
        "section",
        "",
        vec![
            group("row spread", vec![title, group("row tight", buttons)]),
            group("fields", fields),
            when(|_, items| items.nodes().count() > 1, alignment),
        ],
    )
}
