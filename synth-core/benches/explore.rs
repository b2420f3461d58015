//! Speed and memory of exploring, against a plain breadth-first search in the same run. Prints Markdown.
//!
//! `cargo bench --bench explore -- NAME…` measures only the named nets.

#[path = "../tests/common/mod.rs"]
mod common;

use std::collections::{HashSet, VecDeque};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use peak_alloc::PeakAlloc;
use synth_core::budget::Budget;
use synth_core::explore::{ExploreError, analyze, verify};
use synth_core::net::{ArcKind, Net};

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

const NETS: [&str; 7] = [
    "three-robot",
    "three-robot-cap3",
    "three-robot-cap4",
    "three-robot-cap5",
    "three-robot-cap6",
    "five-robot-jobs1",
    "five-robot-jobs2",
];
/// The baseline is not run on nets with more markings than this.
const BASELINE_UP_TO: usize = 2_000_000;
const RUNS: usize = 3;

/// The fastest of several runs, in milliseconds.
struct Figures {
    name: &'static str,
    markings: usize,
    baseline: Option<f64>,
    explore: f64,
    reduce: f64,
    verify: f64,
    /// Bytes a marking at the peak of the analysis, and of the analysis and the check together.
    bytes: [f64; 2],
    longest_silence: f64,
}

/// A standard hash set of token vectors. It only explores; it does not classify.
fn baseline(net: &Net) -> usize {
    let mut arcs = vec![(Vec::new(), Vec::new()); net.transitions.len()];
    for arc in &net.arcs {
        let (inputs, outputs) = &mut arcs[arc.transition.0];
        if arc.kind == ArcKind::Input { inputs } else { outputs }.push((arc.place.0, arc.weight));
    }
    let (mut seen, mut queue) = (HashSet::from([net.initial_marking()]), VecDeque::from([net.initial_marking()]));
    while let Some(marking) = queue.pop_front() {
        for (inputs, outputs) in &arcs {
            if inputs.iter().all(|&(place, weight)| marking[place] >= weight) {
                let mut next = marking.clone();
                inputs.iter().for_each(|&(place, weight)| next[place] -= weight);
                outputs.iter().for_each(|&(place, weight)| next[place] += weight);
                if !seen.contains(&next) {
                    seen.insert(next.clone());
                    queue.push_back(next);
                }
            }
        }
    }
    seen.len()
}

fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1e3
}

/// A budget that records the longest wait for a chance to cancel.
fn watched(longest: &mut f64) -> Budget<'_> {
    let mut last = Instant::now();
    Budget::default().observe(move |_| {
        *longest = longest.max(milliseconds(last.elapsed()));
        last = Instant::now();
        ControlFlow::Continue(())
    })
}

fn measure(name: &'static str) -> Figures {
    let (net, expected) = (common::load(name), &common::expected()[name]);
    let markings = expected["reachable"].as_u64().unwrap() as usize;
    let never = f64::INFINITY;
    let mut best = Figures {
        name,
        markings,
        baseline: None,
        explore: never,
        reduce: never,
        verify: never,
        bytes: [0.0; 2],
        longest_silence: never,
    };
    for _ in 0..RUNS {
        let (before, mut silence) = (ALLOCATOR.current_usage(), 0.0);
        let peak = || (ALLOCATOR.peak_usage() - before) as f64 / markings as f64;
        ALLOCATOR.reset_peak_usage();
        let analysis = analyze(&net, &mut watched(&mut silence)).unwrap();
        best.bytes[0] = peak();
        // Without monitors the check has the most to explore.
        let started = Instant::now();
        assert_eq!(verify(&net, &analysis, &[], &mut watched(&mut silence)).unwrap().reachable, markings);
        best.verify = best.verify.min(milliseconds(started.elapsed()));
        best.bytes[1] = peak();
        best.explore = best.explore.min(analysis.summary().explore_ms);
        best.reduce = best.reduce.min(analysis.summary().reduce_ms);
        best.longest_silence = best.longest_silence.min(silence);
        let summary = serde_json::to_value(analysis.summary()).unwrap();
        for key in ["reachable", "edges", "dead", "legal", "fbm", "covering_legal", "covered_fbm"] {
            assert_eq!(summary[key], expected[key], "{key} of {name}");
        }
    }
    let timed_baseline = |_| {
        let started = Instant::now();
        assert_eq!(baseline(&net), markings);
        milliseconds(started.elapsed())
    };
    best.baseline = (0..RUNS).filter(|_| markings <= BASELINE_UP_TO).map(timed_baseline).reduce(f64::min);
    best
}

impl Figures {
    fn speed_up(&self) -> Option<f64> {
        Some(self.baseline? / self.explore)
    }

    fn nanoseconds_each(&self) -> f64 {
        self.explore * 1e6 / self.markings as f64
    }

    fn print(&self) {
        let Self { name, markings, explore, reduce, verify, bytes: [alone, both], longest_silence, .. } = self;
        let [baseline, speed_up] =
            [self.baseline, self.speed_up()].map(|figure| figure.map_or("".into(), |figure| format!("{figure:.1}")));
        print!("| {name} | {markings} | {baseline} | {explore:.1} | {speed_up} | {:.0} ", self.nanoseconds_each());
        println!("| {reduce:.1} | {verify:.1} | {alone:.1} | {both:.1} | {longest_silence:.1} |");
    }
}

fn main() {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let is_chosen = |name: &str| chosen.is_empty() || chosen.iter().any(|chosen| chosen == name);
    print!(
        "| Net | Markings | Baseline (ms) | Explore and classify (ms) | Times faster | ns a marking | Covering (ms) "
    );
    println!("| Verify (ms) | Peak bytes a marking | With verify | Longest wait to cancel (ms) |");
    println!("|---{}|", "|--:".repeat(10));
    let all: Vec<Figures> =
        NETS.into_iter().filter(|name| is_chosen(name)).map(measure).inspect(Figures::print).collect();

    if let [Some(cap4), Some(cap6)] =
        ["three-robot-cap4", "three-robot-cap6"].map(|name| all.iter().find(|net| net.name == name))
    {
        println!("\n| Target | Goal | Measured | Met |\n|---|--:|--:|---|");
        let (speed_up, growth) = (cap4.speed_up().unwrap(), cap6.nanoseconds_each() / cap4.nanoseconds_each());
        let silence = all.iter().map(|net| net.longest_silence).fold(0.0, f64::max);
        for (target, goal, measured, met) in [
            ("Times faster than the baseline on cap4", "≥ 8", speed_up, speed_up >= 8.0),
            ("Time a marking, cap6 over cap4", "≤ 2", growth, growth <= 2.0),
            ("Peak bytes a marking on cap6", "≤ 32", cap6.bytes[1], cap6.bytes[1] <= 32.0),
            ("Longest wait to cancel (ms)", "≤ 100", silence, silence <= 100.0),
        ] {
            println!("| {target} | {goal} | {measured:.2} | {} |", if met { "yes" } else { "no" });
        }
    }
    if is_chosen("five-robot-full") {
        let (net, started, mut silence) = (common::load("five-robot-full"), Instant::now(), 0.0);
        ALLOCATOR.reset_peak_usage();
        let error = analyze(&net, &mut watched(&mut silence)).unwrap_err();
        assert!(matches!(error, ExploreError::StateLimit { .. }));
        let (time, peak) = (milliseconds(started.elapsed()), ALLOCATOR.peak_usage() >> 20);
        println!(
            "\nfive-robot-full ends after {time:.0} ms and {peak} MiB, with at most {silence:.1} ms to cancel: {error}."
        );
    }
}
