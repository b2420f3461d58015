//! Smallest maximally permissive supervisors for Petri nets of flexible manufacturing systems.

pub mod budget;
pub mod explore;
pub mod format;
pub mod geometry;
pub mod inspect;
pub mod layout;
pub mod net;
pub mod report;
pub mod structure;
pub mod synth;
