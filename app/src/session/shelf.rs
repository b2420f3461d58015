//! Keeping the user's nets: saving on each change, and opening without overwriting.

use leptos::prelude::*;
use synth_core::net::Net;
use wasm_bindgen::JsValue;

use super::Session;
use crate::browser::storage::{self, LocalStore};
use crate::document::library::{Entry, Library};
use crate::document::record::{self, Record, Settings};
use crate::examples;
use crate::tools::Tool;
use crate::widgets::effect;

pub const UNTITLED: &str = "Untitled net";

pub struct Shelf {
    pub library: RwSignal<Library<LocalStore>>,
    /// False while storage is full or blocked.
    pub all_saved: Memo<bool>,
    /// What this tab has deleted, by name and the latest last.
    pub deleted: RwSignal<Vec<(String, Entry)>>,
    /// The notice that offers to keep a net that another tab deleted, and that net's id.
    offer: StoredValue<Option<(u32, String)>>,
}

impl Shelf {
    pub(super) fn new() -> Self {
        let library = RwSignal::new(Library::new(LocalStore));
        Self {
            library,
            deleted: RwSignal::default(),
            offer: StoredValue::default(),
            all_saved: Memo::new(move |_| library.read().all_saved()),
        }
    }
}

impl Session {
    /// Opens the net of the last visit, or on a first visit the two-robot example; then a link's, if there is one.
    pub(super) fn restore(&'static self) {
        let library = self.shelf.library;
        let last = storage::preference("open").and_then(|id| library.read_untracked().get(&id));
        if !self.open_link() && !last.is_some_and(|entry| self.open_entry(entry)) {
            self.open_net(examples::first());
        }
        effect(move || {
            self.editor.net.track();
            self.editor.settings.track();
            self.save();
        });
    }

    fn save(&'static self) {
        let record = record::write(&self.editor.net.get_untracked(), self.editor.settings.get_untracked());
        if self.shelf.library.write().save(record) {
            self.screen.inform("Another tab changed this net, so this tab goes on in a copy. Both are in My nets.");
        }
        if let Some(id) = self.shelf.library.read_untracked().open_id() {
            storage::set_preference("open", id);
        }
        self.withdraw_offer();
        self.store_own();
    }

    /// Follows a change that another tab made to the storage.
    pub fn reread_shelf(&'static self) {
        let library = self.shelf.library;
        library.notify();
        self.withdraw_offer();
        if let Some(orphan) = library.read_untracked().orphan() {
            let (id, words) =
                (orphan.id.clone(), format!("Another tab deleted {}.", self.editor.net.get_untracked().name));
            let keep = super::Entry::new("Keep it", "", move || library.write().restore(&orphan));
            self.shelf.offer.set_value(Some((self.screen.notify("warn", vec![words], Some(keep)), id)));
        }
    }

    /// The offer to keep a deleted net ends once that is stored again.
    fn withdraw_offer(&self) {
        let is_stored = |(_, id): &(u32, String)| self.shelf.library.read_untracked().get(id).is_some();
        if let Some((notice, _)) = self.shelf.offer.get_value().filter(is_stored) {
            self.screen.dismiss(notice);
        }
    }

    /// Whether closing the tab would lose anything.
    pub fn has_unsaved_work(&self) -> bool {
        !self.shelf.all_saved.get()
            || self.shelf.library.read().orphan().is_some()
            || self.editor.typing.read().is_some()
    }

    fn show(&'static self, Record { net, settings }: Record) {
        self.forget_results();
        self.editor.load(&net);
        self.editor.settings.set(settings);
        self.restore_own();
        self.editor.tool.set(if net.places.is_empty() { Tool::Place } else { Tool::Select });
        self.screen.show_tab(if settings.exercise { super::Tab::Monitors } else { super::Tab::Net });
        self.fit();
    }

    /// Opens a net as an entry of its own.
    pub fn open_net(&'static self, net: Net) {
        self.screen.dialog.set(None);
        self.open_record(Record { net, settings: Settings::default() });
    }

    fn open_record(&'static self, record: Record) {
        self.shelf.library.write().open_new(record::write(&record.net, record.settings));
        self.show(record);
    }

    /// After the open net was deleted: the latest that can be read, or else an empty one.
    pub fn open_another(&'static self) {
        let entries = self.shelf.library.read_untracked().entries();
        match entries.into_iter().find(|entry| record::read(&entry.record).is_ok()) {
            Some(entry) => _ = self.open_entry(entry),
            None => self.open_record(Record { net: Net::new(UNTITLED), settings: Settings::default() }),
        }
    }

    /// False, with a message, if the entry is damaged.
    pub fn open_entry(&'static self, entry: Entry) -> bool {
        let read = record::read(&entry.record);
        match &read {
            Ok(record) => {
                self.shelf.library.write().open(entry);
                self.show(record.clone());
            }
            Err(cause) => self.screen.complain(format!(
                "A stored net cannot be read. {cause} It is kept in My nets, where you can download it."
            )),
        }
        read.is_ok()
    }

    /// Opens the net in the page's address, if there is one and it is whole.
    pub fn open_link(&'static self) -> bool {
        let location = window().location();
        let fragment = location.hash().unwrap_or_default();
        let Some(read) = record::from_link(fragment.trim_start_matches('#')) else { return false };
        // Otherwise a reload would open the link again, instead of the work done since.
        let plain = location.pathname().unwrap_or_default() + &location.search().unwrap_or_default();
        let _ = window().history().and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&plain)));
        read.map(|record| self.open_record(record)).map_err(|message| self.screen.complain(message)).is_ok()
    }
}
