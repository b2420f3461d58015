//! Synthesis, against reference results and brute force.

#[path = "../common/mod.rs"]
mod common;
#[path = "../explore/oracle.rs"]
#[allow(dead_code, reason = "the explorer's tests use the rest")]
mod oracle;
#[path = "../explore/random.rs"]
#[allow(dead_code, reason = "the explorer's tests use the rest")]
mod random;

mod answers;
mod brute;
mod budget;
mod check;
mod generated;
mod reference;
