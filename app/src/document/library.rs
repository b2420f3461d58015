//! The user's nets in a key-value store that other tabs write to as well, and that may be full or blocked.

use std::collections::BTreeMap;

const PREFIX: &str = "livezone.net.";

/// Browser storage, as far as the library needs it.
pub trait Store {
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    /// False if the store is full or blocked.
    fn set(&mut self, key: &str, value: &str) -> bool;
    fn remove(&mut self, key: &str);
    /// Milliseconds since 1970.
    fn now(&self) -> u64;
    /// An id that no other tab will pick.
    fn fresh_id(&mut self) -> String;
}

/// One stored net. `record` is kept as text, so that a damaged one loses nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub id: String,
    pub saved: u64,
    pub record: String,
}

pub struct Library<S> {
    store: S,
    /// What the store refused. It stays in the list for as long as the tab is open.
    unsaved: BTreeMap<String, String>,
    /// The open net as this tab last read or wrote it.
    open: Option<Entry>,
}

impl<S: Store> Library<S> {
    pub fn new(store: S) -> Self {
        Self { store, unsaved: BTreeMap::new(), open: None }
    }

    pub fn get(&self, id: &str) -> Option<Entry> {
        let value = self.unsaved.get(id).cloned().or_else(|| self.store.get(&format!("{PREFIX}{id}")))?;
        let dated = value.split_once('\n').and_then(|(saved, record)| Some((saved.parse().ok()?, record)));
        let (saved, record) = dated.unwrap_or((0, &value));
        Some(Entry { id: id.to_owned(), saved, record: record.to_owned() })
    }

    /// The latest first.
    pub fn entries(&self) -> Vec<Entry> {
        let stored = self.store.keys().into_iter().filter_map(|key| Some(key.strip_prefix(PREFIX)?.to_owned()));
        let mut by_age = BTreeMap::new();
        for entry in stored.chain(self.unsaved.keys().cloned()).filter_map(|id| self.get(&id)) {
            by_age.insert((entry.saved, entry.id.clone()), entry);
        }
        by_age.into_values().rev().collect()
    }

    pub fn open_id(&self) -> Option<&str> {
        self.open.as_ref().map(|entry| entry.id.as_str())
    }

    pub fn all_saved(&self) -> bool {
        self.unsaved.is_empty()
    }

    /// The open net, if another tab has deleted it.
    pub fn orphan(&self) -> Option<Entry> {
        self.open.clone().filter(|open| self.get(&open.id).is_none())
    }

    pub fn open(&mut self, entry: Entry) {
        self.open = Some(entry);
    }

    /// Opens a net that came from outside: as the entry that is just the same, if there is one, or else as a new one.
    pub fn open_new(&mut self, record: String) {
        let same = self.entries().into_iter().find(|entry| entry.record == record);
        self.open = Some(same.unwrap_or_else(|| self.add(record)));
    }

    pub fn add(&mut self, record: String) -> Entry {
        let id = self.store.fresh_id();
        self.rewrite(id, record)
    }

    pub fn rewrite(&mut self, id: String, record: String) -> Entry {
        let entry = Entry { id, saved: self.store.now(), record };
        self.put(&entry);
        entry
    }

    /// Saves the open net. If another tab has changed it meanwhile, this one goes on in a copy, and true is returned.
    pub fn save(&mut self, record: String) -> bool {
        let Some(open) = self.open.take_if(|open| open.record != record) else { return false };
        let changed_elsewhere = self.get(&open.id).is_some_and(|stored| stored.record != open.record);
        self.open = Some(if changed_elsewhere { self.add(record) } else { self.rewrite(open.id, record) });
        changed_elsewhere
    }

    /// Undoes a deletion. If another tab has stored the net again since, with changes, this version becomes a copy.
    pub fn restore(&mut self, entry: &Entry) {
        match self.get(&entry.id) {
            None => self.put(entry),
            Some(stored) if stored.record != entry.record => _ = self.add(entry.record.clone()),
            Some(_) => {}
        }
    }

    fn put(&mut self, entry: &Entry) {
        let value = format!("{}\n{}", entry.saved, entry.record);
        if self.store.set(&format!("{PREFIX}{}", entry.id), &value) {
            self.unsaved.remove(&entry.id);
        } else {
            self.unsaved.insert(entry.id.clone(), value);
        }
    }

    pub fn delete(&mut self, id: &str) {
        self.unsaved.remove(id);
        self.store.remove(&format!("{PREFIX}{id}"));
        // There may be room now.
        self.unsaved.retain(|id, value| !self.store.set(&format!("{PREFIX}{id}"), value));
    }
}
