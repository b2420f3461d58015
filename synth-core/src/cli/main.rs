//! The `livezone` command; docs/cli.md is its manual.

mod args;
mod failure;
mod input;
mod json;
mod output;
mod progress;
mod tables;
mod terminal;

use std::process::ExitCode;

use clap::Parser;
use synth_core::explore::{Analysis, analyze};
use synth_core::net::Net;
use synth_core::synth::{SynthError, synthesize};

use args::{Cli, Command, Limits, Results, Solver, Source};
use failure::Failure;
use output::{Findings, Target};
use progress::Watch;

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Analyze { results, source, limits } => run_analyze(&source, &limits, &results),
        Command::Synth { results, solver, source, limits } => run_synth(&source, &limits, &solver, &results),
        Command::Convert { source, out, limits } => run_convert(&source, &limits, &out),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run_analyze(source: &Source, limits: &Limits, results: &Results) -> Result<(), Failure> {
    let net = load(source, &results.out)?;
    let analysis = explore(&net, &Watch::new(limits))?;
    deliver(&Findings { net: &net, analysis: Some(&analysis), synthesis: None }, &analysis, results)
}

fn run_synth(source: &Source, limits: &Limits, solver: &Solver, results: &Results) -> Result<(), Failure> {
    let net = load(source, &results.out)?;
    let watch = Watch::new(limits);
    let analysis = explore(&net, &watch)?;
    watch.stop_at_ctrl_c();
    let outcome = synthesize(&net, &analysis, &solver.options(), &mut watch.budget());
    let synthesis = outcome.map_err(|error| refuse(&net, &analysis, &error, results))?;
    deliver(&Findings { net: &net, analysis: Some(&analysis), synthesis: Some(&synthesis) }, &analysis, results)?;
    solver.programs.iter().try_for_each(|folder| output::write_programs(folder, &net, &analysis, &synthesis))
}

fn run_convert(source: &Source, limits: &Limits, out: &Target) -> Result<(), Failure> {
    let net = load(source, std::slice::from_ref(out))?;
    let analysis = match out.shows_markings().then(|| explore(&net, &Watch::new(limits))).transpose() {
        Err(failure) if !out.is_graph() => {
            terminal::warn(&format!("The report has no counts of markings. {}", failure.message));
            None
        }
        analysis => analysis?,
    };
    out.write(&Findings { net: &net, analysis: analysis.as_ref(), synthesis: None })
}

fn load(source: &Source, targets: &[Target]) -> Result<Net, Failure> {
    targets.iter().try_for_each(|target| target.spare(&source.file))?;
    input::load(source)
}

fn explore(net: &Net, watch: &Watch) -> Result<Analysis, Failure> {
    analyze(net, &mut watch.budget()).map_err(|error| Failure::of_exploring(&error))
}

/// The results are printed first, so that a file that cannot be written does not cost a long run its answer.
fn deliver(findings: &Findings, analysis: &Analysis, results: &Results) -> Result<(), Failure> {
    let print = if results.json { json::results } else { tables::results };
    terminal::print(&print(findings.net, analysis.summary(), findings.synthesis))?;
    results.out.iter().try_for_each(|target| target.write(findings))
}

/// The analysis is complete even where there is no supervisor, so it is still printed.
fn refuse(net: &Net, analysis: &Analysis, error: &SynthError, results: &Results) -> Failure {
    let print = if results.json { json::refusal } else { tables::refusal };
    terminal::print(&print(net, analysis.summary(), error)).err().unwrap_or_else(|| Failure::of_synthesis(error))
}
