//! Questions about an [`Analysis`](crate::explore::Analysis), with answers small enough to send to a page.
//!
//! A [`StateId`](crate::explore::StateId) or a constraint that is passed in must belong to the analysed net.

mod facts;
mod filter;
mod graph;
mod path;
mod selection;
mod tally;
mod waiting;

pub use facts::{Exit, Facts, Row, bounds, emptied_siphons, facts, row};
pub use filter::Filter;
pub use graph::{Edge, Graph, GraphNode, graph};
pub use path::{Path, Step, path_to, path_to_deadlock};
pub use selection::{Markings, Selection};
pub use tally::{Tally, tally};
pub use waiting::{Holder, holders};
