//! What the readers refuse for its size. docs/formats.md lists the same figures.

/// The size of the largest file that is read.
pub const MAX_BYTES: usize = 32 << 20;
/// Places and transitions together.
pub const MAX_NODES: usize = 50_000;
pub const MAX_ARCS: usize = 200_000;
/// XML elements, subnets or parentheses inside one another.
pub const MAX_DEPTH: usize = 100;
/// On one XML element; also the namespaces in scope.
pub const MAX_ATTRIBUTES: usize = 100;
/// Elements and texts of an XML file, its attributes, or the cells of a matrix.
pub const MAX_ITEMS: usize = 4_000_000;
/// Coordinates beyond this count as missing.
pub const MAX_COORDINATE: f64 = 1e9;
