//! Speed of synthesis, and the search against the printed big-M model in the same run. Prints Markdown.
//!
//! `cargo bench --bench solve -- NAME…` measures only the named nets; `big-m` names the comparison.

#[path = "../tests/common/mod.rs"]
mod common;

use std::time::{Duration, Instant};

use synth_core::budget::Budget;
use synth_core::explore::analyze;
use synth_core::synth::{Engine, Method, Options, Synthesis, synthesize};

const NETS: [&str; 8] = [
    "two-robot",
    "three-robot",
    "three-robot-cap3",
    "three-robot-cap4",
    "three-robot-cap5",
    "three-robot-cap6",
    "five-robot-jobs1",
    "five-robot-jobs2",
];
/// A run is repeated, at most `RUNS` times, until this much time has gone by.
const PATIENCE: Duration = Duration::from_secs(2);
const RUNS: usize = 9;

/// The fastest of several runs, from the net to its verified supervisor.
struct Figures {
    name: &'static str,
    options: Options,
    total: Duration,
    found: Synthesis,
}

fn measure(name: &'static str, options: Options) -> Figures {
    let (net, expected, first) = (common::load(name), &common::expected()[name], Instant::now());
    let run = |_| {
        let started = Instant::now();
        let analysis = analyze(&net, &mut Budget::default()).unwrap();
        let found = synthesize(&net, &analysis, &options, &mut Budget::default()).unwrap();
        Figures { name, options, total: started.elapsed(), found }
    };
    let runs = (0..RUNS).take_while(|&index| index == 0 || first.elapsed() < PATIENCE).map(run);
    let best = runs.min_by_key(|figures| figures.total).unwrap();
    assert_eq!(best.found.verification.reachable, expected["legal"], "{name}");
    if best.found.proven_minimal && !expected["fewest_monitors"].is_null() {
        assert_eq!(best.found.monitors.len(), expected["fewest_monitors"], "{name}");
    }
    best.print();
    best
}

fn ms(time: Duration) -> f64 {
    time.as_secs_f64() * 1e3
}

impl Figures {
    fn print(&self) {
        let Self { name, options: Options { method, engine, .. }, total, found } = self;
        let (monitors, bound, timings) = (found.monitors.len(), found.lower_bound.monitors, found.timings);
        let times = [timings.mnffp, timings.sepcp, timings.simplify, timings.verify, *total];
        let times = times.map(|time| format!("{:.1}", ms(time))).join(" | ");
        print!("| {name} | {method:?}, {engine:?} | {} | {}", found.fbms.len(), self.optima().len());
        println!(" | {monitors} | {bound} | {} | {} | {times} |", found.arcs(), found.tokens());
    }

    /// Of the MNFFPs that were solved to the end.
    fn optima(&self) -> Vec<usize> {
        self.found.candidates.iter().filter(|row| row.optimal).map(|row| row.forbids.len()).collect()
    }
}

fn target(what: &str, goal: &str, measured: f64, met: bool) {
    println!("| {what} | {goal} | {measured:.0} | {} |", if met { "met" } else { "MISSED" });
}

fn at_most(what: &str, most: u32, measured: f64) {
    target(what, &format!("≤ {most}"), measured, measured <= f64::from(most));
}

fn print_targets(figures: &Figures, all: &[Figures]) {
    let Figures { name, options, total, found } = figures;
    let proves = |count: usize| {
        let (what, monitors) = (format!("Simplest on {name}: monitors, proven minimal"), found.monitors.len());
        target(&what, &count.to_string(), monitors as f64, monitors == count && found.proven_minimal);
    };
    match (*name, options.method, options.engine) {
        (.., Engine::BigM) => {
            for search in all.iter().filter(|other| other.name == *name && other.options == Options::default()) {
                assert_eq!(figures.optima(), search.optima(), "the engines disagree");
                let ratio = ms(found.timings.mnffp) / ms(search.found.timings.mnffp);
                target("MNFFPs of three-robot: times faster than big-m", "≥ 150", ratio, ratio >= 150.0);
            }
        }
        ("three-robot", Method::Simplest, _) => {
            proves(5);
            at_most("Simplest on three-robot: arcs", 55, found.arcs() as f64);
            at_most("Simplest on three-robot: tokens", 309, found.tokens() as f64);
        }
        ("three-robot-cap3", Method::Simplest, _) => {
            proves(6);
            at_most("Simplest on three-robot-cap3 (ms)", 5000, ms(*total));
        }
        ("three-robot-cap4", Method::SetCover, _) => at_most("Algorithm 1 on three-robot-cap4 (ms)", 3000, ms(*total)),
        ("three-robot-cap6" | "five-robot-jobs2", Method::SetCover, _) => {
            let gap = found.monitors.len() - found.lower_bound.monitors;
            let what = format!("Algorithm 1 on {name}: monitors above the lower bound");
            target(&what, "verified, gap stated", gap as f64, found.verification.is_maximally_permissive());
        }
        _ => {}
    }
}

fn main() {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let is_chosen = |name: &str| chosen.is_empty() || chosen.iter().any(|chosen| chosen == name);
    print!("| Net | Method, engine | Covered FBMs | MNFFPs solved | Monitors | Lower bound | Arcs | Tokens ");
    println!("| MNFFP (ms) | SEPCP (ms) | Bound, simplify (ms) | Verify (ms) | All, with exploring (ms) |");
    println!("|---|---{}|", "|--:".repeat(11));
    let mut all = Vec::new();
    for name in NETS.into_iter().filter(|&name| is_chosen(name) || name == "three-robot" && is_chosen("big-m")) {
        all.extend([Method::SetCover, Method::Simplest].map(|method| measure(name, Options::default().method(method))));
        if name == "three-robot" && is_chosen("big-m") {
            all.push(measure(name, Options::default().engine(Engine::BigM)));
        }
    }
    println!("\n| Target | Goal | Measured | Result |\n|---|--:|--:|---|");
    all.iter().for_each(|figures| print_targets(figures, &all));
}
