//! The drawing tools, free of the DOM: what is under the pointer, what a gesture means, and what is in view.

mod gesture;
mod hit;
#[cfg(test)]
mod tests;
mod viewport;

pub use gesture::*;
pub use hit::*;
pub use viewport::Viewport;
