//! TINA's textual `.net` and drawn `.ndr`.

mod write;

pub use write::write;

const KEYWORDS: [&str; 6] = ["net", "tr", "pl", "pr", "lb", "nt"];
