//! Invariants, siphons and other facts that follow from the net alone.

pub(crate) mod sparse;
