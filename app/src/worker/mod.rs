//! Work off the page's thread. The page holds a [`Client`]; the worker runs [`serve`].

mod client;
mod messages;
mod server;

pub use client::Client;
pub use messages::*;
pub use server::serve;

/// The worker's first message is this, as a string.
const BUILD_ID: &str = env!("BUILD_ID");
