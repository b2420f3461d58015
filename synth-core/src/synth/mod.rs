//! From the covering sets to a verified supervisor: Algorithm 1, and the search for the simplest one.
//!
//! The entry points, which land next:
//! - `synthesize(&Net, &Analysis, &Options, &mut Budget) -> Result<Synthesis, SynthError>`
//! - `synthesize_with(&Net, &Analysis, &Options, &mut Budget, &mut dyn FnMut(&Synthesis)) -> Result<..>`
//! - `simplify(&Net, &Analysis, &Synthesis, &mut Budget, &mut dyn FnMut(&Synthesis)) -> Result<..>`
//! - `Synthesis::mnffp_program(&self, &Net, &Analysis, fbm: usize) -> Option<Program>`
//! - `Synthesis::sepcp_program(&self) -> Program`

mod error;
mod options;
mod program;
mod result;

pub use error::{Inseparable, SynthError};
pub use options::{Engine, Method, Options};
pub use program::{Program, ProgramRow, RowKind, Variable, VariableKind};
pub use result::{Candidate, ChosenMonitor, Conflict, Cutoff, Loss, LowerBound, Mix, State, Synthesis, Timings};
