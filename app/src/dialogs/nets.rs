//! The list of the user's nets.

use icondata_lu as lu;
use leptos::prelude::*;

use crate::actions;
use crate::browser::{self, download};
use crate::document::library::Entry;
use crate::document::record::{self, Record};
use crate::document::{Command, field};
use crate::session::App;
use crate::widgets::words::counted;
use crate::widgets::{Button, TextField, callout, group, list, live, nothing, paragraph, tag, text};

#[derive(Clone, Copy)]
struct Nets {
    app: App,
    renaming: RwSignal<Option<String>>,
}

pub fn nets(app: App) -> AnyView {
    let nets = Nets { app, renaming: RwSignal::default() };
    let library = app.shelf.library;
    let rows = live(move || {
        let entries = library.read().entries();
        list("nets", entries.into_iter().map(|entry| nets.row(entry)).collect())
    });
    let undo = live(move || {
        let Some((name, entry)) = app.shelf.deleted.read().last().cloned() else { return nothing() };
        let undo = Button::new("Undo").on_click(move || {
            library.write().restore(&entry);
            app.shelf.deleted.write().pop();
        });
        callout("plain", vec![group("row", vec![paragraph("", format!("Deleted {name}.")), undo])])
    });
    let new = Button::new(actions::NEW.label).icon(lu::LuPlus).on_click(move || (actions::NEW.run)(app));
    let note = paragraph("muted", "These are kept in this browser, and saved on each change.");
    group("stack my-nets", vec![group("row spread", vec![note, new]), undo, rows])
}

impl Nets {
    fn is_open(self, id: &str) -> bool {
        self.app.shelf.library.read_untracked().open_id() == Some(id)
    }

    fn row(self, entry: Entry) -> AnyView {
        let app = self.app;
        let record = match record::read(&entry.record) {
            Ok(record) => record,
            Err(cause) => {
                let words = group(
                    "line",
                    vec![tag("strong", "", vec![text("Damaged record")]), tag("span", "muted", vec![text(cause)])],
                );
                let kept = entry.record.clone();
                let save = Button::picture(lu::LuDownload, "Download the damaged record")
                    .on_click(move || download::text("damaged-record.txt", &kept));
                return group("row", vec![words, save, self.delete_button("the damaged record", entry)]);
            }
        };
        let (name, id) = (record.net.name.clone(), entry.id.clone());
        if self.renaming.read().as_ref() == Some(&id) {
            return self.name_field(id, record);
        }
        let facts = format!(
            "{}{} · {}",
            if self.is_open(&id) { "Open · " } else { "" },
            counted(record.net.places.len(), "place"),
            browser::date_text(entry.saved)
        );
        let words = vec![tag("strong", "", vec![text(&name)]), tag("span", "muted", vec![text(facts)])];
        let (opened, saved) = (entry.clone(), record.net.clone());
        let button = |picture, verb: &str| Button::picture(picture, format!("{verb} {name}")).title(verb);
        group(
            "row",
            vec![
                Button::showing(words).class("line").on_click(move || {
                    app.screen.dialog.set(None);
                    if !self.is_open(&opened.id) {
                        app.open_entry(opened.clone());
                    }
                }),
                button(lu::LuPencil, "Rename").on_click(move || self.renaming.set(Some(id.clone()))),
                button(lu::LuCopy, "Duplicate").on_click(move || {
                    let mut copy = record.net.clone();
                    copy.name += " (copy)";
                    app.shelf.library.write().add(record::write(&copy, record.settings));
                }),
                button(lu::LuDownload, "Download").on_click(move || {
                    download::text(&download::file_name(&saved.name, ".pnml"), &synth_core::format::write_pnml(&saved));
                }),
                self.delete_button(&name, entry),
            ],
        )
    }

    fn name_field(self, id: String, record: Record) -> AnyView {
        browser::after_render(|| browser::focus_and_select("#field-new-name"));
        let name = record.net.name.clone();
        let field = TextField::bound("New name", move || name.clone())
            .accept(field::name, move |name| self.rename(&id, &record, name));
        let key = move |event: web_sys::KeyboardEvent| {
            if event.key() == "Escape"
                || (event.key() == "Enter" && browser::closest(&event, "[data-settled]").is_some())
            {
                event.prevent_default();
                self.end_renaming();
            }
        };
        view! { <div on:keydown=key>{field}</div> }.into_any()
    }

    fn end_renaming(self) {
        self.renaming.set(None);
        browser::after_render(|| browser::focus("dialog .dialog-body"));
    }

    fn rename(self, id: &str, record: &Record, name: String) {
        if self.is_open(id) {
            self.app.editor.run(&Command::Rename(name));
        } else {
            let mut net = record.net.clone();
            net.name = name;
            self.app.shelf.library.write().rewrite(id.to_owned(), record::write(&net, record.settings));
        }
        self.end_renaming();
    }

    fn delete_button(self, name: &str, entry: Entry) -> AnyView {
        let (app, name) = (self.app, name.to_owned());
        Button::picture(lu::LuTrash2, format!("Delete {name}")).title("Delete").on_click(move || {
            let was_open = self.is_open(&entry.id);
            app.shelf.library.write().delete(&entry.id);
            app.shelf.deleted.write().push((name.clone(), entry.clone()));
            if was_open {
                app.open_another();
            }
        })
    }
}
