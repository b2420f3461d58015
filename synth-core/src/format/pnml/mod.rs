//! PNML: the standard, its dialects, and Livezone's own additions.

mod dialect;
mod own;
mod read;
mod write;

pub(super) use read::read;
pub(super) use write::warnings;
pub use write::write_pnml;
