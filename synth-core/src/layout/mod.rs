//! Automatic placement.
