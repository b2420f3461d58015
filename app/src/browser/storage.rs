//! Local and session storage, either of which may be blocked.

use leptos::prelude::window;
use web_sys::Storage;

use crate::document::library::Store;

fn local() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

fn session() -> Option<Storage> {
    window().session_storage().ok().flatten()
}

/// What this tab chose last, or else what any tab did.
pub fn preference(name: &str) -> Option<String> {
    [session(), local()].into_iter().flatten().find_map(|storage| storage.get_item(&format!("livezone.{name}")).ok()?)
}

/// A preference is not worth a warning if it cannot be stored.
pub fn set_preference(name: &str, value: &str) {
    for storage in [session(), local()].into_iter().flatten() {
        let _ = storage.set_item(&format!("livezone.{name}"), value);
    }
}

pub struct LocalStore;

impl Store for LocalStore {
    fn keys(&self) -> Vec<String> {
        let Some(storage) = local() else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        local()?.get_item(key).ok()?
    }

    fn set(&mut self, key: &str, value: &str) -> bool {
        local().is_some_and(|storage| storage.set_item(key, value).is_ok())
    }

    fn remove(&mut self, key: &str) {
        if let Some(storage) = local() {
            let _ = storage.remove_item(key);
        }
    }

    fn now(&self) -> u64 {
        js_sys::Date::now() as u64
    }

    fn fresh_id(&mut self) -> String {
        format!("{:x}-{:x}", self.now(), (js_sys::Math::random() * 2f64.powi(48)) as u64)
    }
}
