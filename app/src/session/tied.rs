//! Values that only make sense for one structure of the net.

use leptos::prelude::*;

use crate::document::Structure;

/// A signal that reads as `None` once the net's structure differs from what it was when the value was set, and has
/// its value again after an undo. So no view ever applies indices to a net that they are not about.
pub struct Tied<T> {
    cell: RwSignal<Option<(Structure, T)>>,
    structure: Memo<Structure>,
}

impl<T> Clone for Tied<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Tied<T> {}

impl<T: Clone + Send + Sync + 'static> Tied<T> {
    pub fn new(structure: Memo<Structure>) -> Self {
        Self { cell: RwSignal::new(None), structure }
    }

    pub fn get(self) -> Option<T> {
        let cell = self.cell.try_read()?;
        let (structure, value) = cell.as_ref()?;
        (*structure == self.structure.get()).then(|| value.clone())
    }

    /// As `get`, without following the signal.
    pub fn peek(self) -> Option<T> {
        untrack(|| self.get())
    }

    /// The value, whatever net it is about.
    pub fn latest(self) -> Option<T> {
        self.cell.read().as_ref().map(|(_, value)| value.clone())
    }

    pub fn set(self, value: T) {
        self.cell.try_set(Some((self.structure.get_untracked(), value)));
    }

    pub fn clear(self) {
        self.cell.set(None);
    }
}
