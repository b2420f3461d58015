//! From the covering sets to a verified supervisor: Algorithm 1, and the search for the simplest one.
//!
//! [`synthesize`] is the way in. It first makes sure that every FBM can be forbidden at all (`separate`, `loss`), then
//! solves the MNFFPs (`mnffp`, or `printed` on `milp`) and SEPCP (`sepcp`). `simplest` goes on to the fewest monitors
//! (`clique`, `colouring`) and the lightest (`lighten`). All of the searches stand on the exact simplex in `lp`.

mod algorithm;
mod clique;
mod colouring;
mod cores;
mod error;
mod fewest;
mod lighten;
mod loss;
mod lp;
mod meter;
mod milp;
mod mnffp;
mod monotone;
mod options;
mod printed;
mod problem;
mod program;
mod result;
mod run;
mod separate;
mod sepcp;
mod simplest;
mod sweep;

pub use algorithm::{synthesize, synthesize_with};
pub use error::{Inseparable, SynthError};
pub use options::{Engine, Method, Options};
pub use program::{Program, ProgramRow, RowKind, Variable, VariableKind};
pub use result::{Candidate, ChosenMonitor, Conflict, Cutoff, Loss, LowerBound, Mix, State, Synthesis, Timings};
pub use simplest::simplify;
