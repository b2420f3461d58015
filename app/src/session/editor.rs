//! The document as signals, with the tool in hand and the part of it on screen.

use std::sync::Arc;

use leptos::prelude::*;
use synth_core::net::{Net, Point};

use crate::document::field::Field;
use crate::document::record::Settings;
use crate::document::{Command, Document, Item, Selection, Structure};
use crate::tools::Viewport;
use crate::tools::{Gesture, Tool};

/// What is being typed on the canvas.
#[derive(Clone, Debug, PartialEq)]
pub enum Typing {
    /// `first` is a key that opened the field and replaces its value.
    Value {
        item: Item,
        field: Field,
        first: Option<String>,
    },
    NewNote(Point),
}

pub struct Editor {
    document: RwSignal<Document>,
    pub net: Memo<Arc<Net>>,
    pub selection: Memo<Selection>,
    pub structure: Memo<Structure>,
    pub settings: RwSignal<Settings>,
    pub tool: RwSignal<Tool>,
    pub gesture: RwSignal<Gesture>,
    pub typing: RwSignal<Option<Typing>>,
    pub viewport: RwSignal<Viewport>,
    /// The viewport is as the last fit left it, so it makes room for windows.
    pub fitted: StoredValue<bool>,
    /// The net is as the last fit found it, so the viewport follows the canvas's size too.
    pub untouched: StoredValue<bool>,
    /// The canvas's size on screen.
    pub size: RwSignal<Point>,
    /// Where the pointer hovers, in the drawing's units.
    pub pointer: RwSignal<Option<Point>>,
}

impl Editor {
    pub(super) fn new() -> Self {
        let document = RwSignal::new(Document::default());
        let net = Memo::new_with_compare(
            move |_| document.read().net().clone(),
            |old, new| !matches!((old, new), (Some(old), Some(new)) if Arc::ptr_eq(old, new)),
        );
        Self {
            document,
            net,
            selection: Memo::new(move |_| document.read().selection().clone()),
            structure: Memo::new(move |_| Structure::of(&net.get())),
            settings: RwSignal::default(),
            tool: RwSignal::default(),
            gesture: RwSignal::default(),
            typing: RwSignal::default(),
            viewport: RwSignal::default(),
            fitted: StoredValue::new(true),
            untouched: StoredValue::new(true),
            size: RwSignal::default(),
            pointer: RwSignal::default(),
        }
    }

    /// Gestures and fields hold indices into the net, so they end before it changes.
    fn change(&self, change: &dyn Fn(&mut Document)) {
        self.abort();
        self.document.update(change);
    }

    /// Ends any gesture or typing without effect; false if there was none.
    pub fn abort(&self) -> bool {
        let busy = *self.gesture.read_untracked() != Gesture::Idle || self.typing.read_untracked().is_some();
        if busy {
            self.gesture.set(Gesture::Idle);
            self.typing.set(None);
        }
        busy
    }

    pub(super) fn load(&self, net: &Net) {
        self.change(&|document| *document = Document::new(net.clone()));
    }

    pub fn run(&self, command: &Command) {
        self.untouched.set_value(false);
        self.change(&|document| document.run(command));
    }

    /// Runs a command as part of the last undo step.
    pub fn extend(&self, command: &Command) {
        self.change(&|document| document.extend(command));
    }

    pub fn undo(&self) {
        self.change(&Document::undo);
    }

    pub fn redo(&self) {
        self.change(&Document::redo);
    }

    pub fn can_undo(&self) -> bool {
        self.document.read().can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.document.read().can_redo()
    }

    pub fn select(&self, selection: Selection) {
        self.document.update(|document| document.select(selection));
    }

    /// Opens the selected item's name, weight or text for typing.
    pub fn edit_selection(&self) {
        let Some(item) = self.selection.get_untracked().only() else { return };
        let field = match item {
            Item::Node(_) => Field::Name,
            Item::Arc(_) => Field::Weight,
            Item::Note(_) => Field::Text,
        };
        self.typing.set(Some(Typing::Value { item, field, first: None }));
    }

    /// Moves the view by hand, after which it no longer follows the canvas's size.
    pub fn look(&self, change: impl FnOnce(Viewport) -> Viewport) {
        self.fitted.set_value(false);
        self.viewport.set(change(self.viewport.get_untracked()));
    }

    pub fn zoom(&self, factor: f64) {
        self.look(|viewport| viewport.zoomed(factor, self.size.get_untracked() * 0.5));
    }

    /// Where a paste or a new node goes: under the pointer, or else in the middle of the canvas.
    pub fn here(&self) -> Point {
        let middle = || self.viewport.get_untracked().to_world(self.size.get_untracked() * 0.5);
        self.pointer.get_untracked().unwrap_or_else(middle)
    }

    /// Selects an item, and pans to it if it is out of sight.
    pub fn reveal(&self, item: Item) {
        self.select(Selection::of(item));
        let size = self.size.get_untracked();
        let at = self.viewport.get_untracked().to_screen(item.bounds(&self.net.get_untracked()).centre());
        if !(40.0..size.x - 40.0).contains(&at.x) || !(40.0..size.y - 40.0).contains(&at.y) {
            self.look(|viewport| viewport.panned(size * 0.5 - at));
        }
    }
}
