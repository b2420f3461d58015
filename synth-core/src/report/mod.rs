//! Figures, tables and reports for a paper or a hand-in.

mod figure;
mod svg;
mod text;

pub use svg::svg;
