//! How Synthesize works, and its limits.

use leptos::prelude::*;

use crate::document::field;
use crate::document::record::Settings;
use crate::session::App;
use crate::widgets::words::count;
use crate::widgets::{TextField, checkbox, choice, group};

pub fn options(app: App) -> AnyView {
    let settings = app.editor.settings;
    let either = |label, names: [&str; 2], flag: fn(&mut Settings) -> &mut bool| {
        choice(
            label,
            names.map(String::from).into(),
            move || Some(usize::from(*flag(&mut settings.get()))),
            move |index| {
                *flag(&mut settings.write()) = index == 1;
                Ok(())
            },
        )
    };
    let limit = |label, most: u32, value: fn(&mut Settings) -> &mut u32| {
        TextField::bound(label, move || count(*value(&mut settings.get()))).accept(
            move |text| field::number(&text.replace([',', ' ', '_'], ""), 1, most),
            move |number| *value(&mut settings.write()) = number,
        )
    };
    group(
        "stack",
        vec![
            either("Method", ["Set cover (Algorithm 1)", "Simplest: fewest monitors, then lightest"], |settings| {
                &mut settings.simplest
            }),
            either("Engine", ["Exact search", "Big-M, as printed (slow)"], |settings| &mut settings.big_m),
            checkbox(
                "Give up legal markings if there is no other way",
                move || settings.get().allow_loss,
                move |on| settings.write().allow_loss = on,
            ),
            group(
                "fields",
                vec![
                    limit("Most markings", u32::MAX, |settings| &mut settings.max_states),
                    limit("Memory in MiB", Settings::MOST_MEMORY_MB, |settings| &mut settings.memory_mb),
                    limit("Seconds to search", u32::MAX, |settings| &mut settings.seconds),
                ],
            ),
        ],
    )
}
