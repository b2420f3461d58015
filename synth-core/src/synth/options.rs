//! What to synthesize, and how.

use serde::{Deserialize, Serialize};

/// How the monitors are chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Method {
    /// Algorithm 1: the fewest rows of matrix A.
    #[default]
    SetCover,
    /// The fewest monitors of all, then as few tokens and arcs as can be found.
    Simplest,
}

/// What solves the MNFFPs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Engine {
    /// Branch and bound in exact arithmetic.
    #[default]
    Search,
    /// The paper's big-M program, on microlp.
    BigM,
}

/// The choices that [`synthesize`](super::synthesize) leaves open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Options {
    pub method: Method,
    pub engine: Engine,
    /// Where no monitors can keep every legal marking, give up as few as possible instead of failing.
    pub allow_loss: bool,
}

impl Options {
    /// These options with another method.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// These options with another engine.
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// These options with loss allowed or not.
    pub fn allow_loss(self, allow_loss: bool) -> Self {
        Self { allow_loss, ..self }
    }
}
