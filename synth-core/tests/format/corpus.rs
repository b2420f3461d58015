//! Files that other tools saved. They are not ours, so they lie beside the repository, in ../shared/corpus.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use synth_core::budget::Budget;
use synth_core::explore::{ExploreError, analyze};
use synth_core::format::{Format, ReadErrorKind, write};
use synth_core::net::{Net, Node, Role};

use crate::{common, open, shape, summary};

fn corpus() -> Option<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus");
    if folder.is_dir() {
        return Some(folder);
    }
    assert_ne!(std::env::var("CI").as_deref(), Ok("true"), "{} is missing", folder.display());
    // The test harness would swallow `eprintln!`.
    std::io::stderr().write_all(b"skipped: there is no corpus in ../shared/corpus\n").unwrap();
    None
}

fn net(corpus: &Path, file: &str) -> Net {
    open(fs::read(corpus.join(file)).unwrap()).unwrap_or_else(|error| panic!("{file}: {error}")).net
}

fn counts(net: &Net) -> [u64; 4] {
    let summary = summary(net);
    [summary.reachable as u64, summary.edges, summary.dead as u64, summary.legal as u64]
}

#[test]
fn every_file_gives_what_its_row_says() {
    let Some(corpus) = corpus() else { return };
    let table = fs::read_to_string(corpus.join("expected.tsv")).unwrap();
    assert!(table.lines().count() > 40);
    for row in table.lines().skip(1) {
        let cells: Vec<&str> = row.split('\t').collect();
        let (file, expect, notes) = (cells[0], cells[1], cells[9]);
        let refusal = || open(fs::read(corpus.join(file)).unwrap()).expect_err(file);
        if let Some(cause) = expect.strip_prefix("refuse: ") {
            let error = refusal();
            assert_eq!(error.kind, ReadErrorKind::Unsupported, "{file}: {error}");
            assert!(cause.split(' ').all(|word| error.message.contains(word)), "{file}: {error}");
        } else if expect == "not a net" {
            assert!(refusal().message.contains("not a net"), "{file}");
        } else {
            let net = net(&corpus, file);
            // Flattening replaces the two subprocess transitions that the row counts.
            let replaced = if expect == "open" { 0 } else { 2 };
            let sizes = [net.places.len(), net.transitions.len() + replaced];
            assert_eq!(sizes.map(|size| size.to_string()), cells[2..4], "{file}");
            if !cells[4].is_empty() {
                let found = counts(&net).map(|count| count.to_string());
                assert!(
                    found.iter().zip(&cells[4..8]).all(|(found, cell)| cell.is_empty() || found == cell),
                    "{file}: {found:?}"
                );
            } else if notes.contains("Unbounded") {
                let outcome = analyze(&net, &mut Budget::default().max_states(50_000));
                let is_endless = matches!(outcome, Err(ExploreError::Unbounded(_) | ExploreError::StateLimit { .. }));
                assert!(is_endless, "{file}");
            }
            let copy = open(write(&net, Format::TinaNet).text).unwrap().net;
            if net.places.iter().all(|place| place.capacity.is_none()) {
                assert_eq!(shape(&copy), shape(&net), "{file}");
            } else {
                assert_eq!(counts(&copy), counts(&net), "{file}");
            }
        }
    }
}

#[test]
fn what_is_ignored_is_named() {
    let Some(corpus) = corpus() else { return };
    for (file, word) in [
        ("tina-net/demo.net", "priorities"),
        ("tina-net/ifip.net", "time"),
        ("tina-ndr/timedPetri.ndr", "time"),
        ("pnml/tina/timed.pnml", "time"),
        ("pnml/pipe/pipe2_fms.xml", "rates"),
        ("pnml/yasper/inhibitor.pnml", "time"),
        ("lola/syntax_full.lola", "fairness"),
        ("ina-pnt/monalisa_neuro.pnt", "Repeated arcs"),
    ] {
        let warnings = open(fs::read(corpus.join(file)).unwrap()).unwrap().warnings;
        assert!(warnings.concat().contains(word), "{file}: {warnings:?}");
    }
}

#[test]
fn subprocesses_flatten_to_a_sound_workflow() {
    let Some(corpus) = corpus() else { return };
    let net = net(&corpus, "pnml/woped/Subprocesses.pnml");
    let analysis = analyze(&net, &mut Budget::default()).unwrap();
    let ends: Vec<_> = analysis.dead_states().iter().map(|&state| net.marking_text(&analysis.marking(state))).collect();
    assert_eq!(ends, ["p6"]);
    let fired = analysis.states().flat_map(|state| analysis.successors(state)).map(|(transition, _)| transition);
    assert_eq!(fired.collect::<BTreeSet<_>>().len(), net.transitions.len());
}

#[test]
fn pr_and_pa_lines_are_roles() {
    let Some(corpus) = corpus() else { return };
    let roles: Option<Vec<Role>> =
        net(&corpus, "fms/uzam2002_19p14t.pnt").places.iter().map(|place| place.role).collect();
    assert_eq!(roles, Some(common::load("two-robot").roles()));
}

/// For each marking, the marking that each transition leads to.
type Graph = BTreeMap<Vec<u32>, BTreeMap<String, Vec<u32>>>;

fn ina_graph(listing: &str) -> Graph {
    let states: Vec<&str> = listing.split("State nr.").skip(1).collect();
    let marking = |state: &str| {
        let tokens = state.lines().find_map(|line| line.strip_prefix("toks:")).unwrap();
        tokens.split_whitespace().map(|count| count.parse().unwrap()).collect::<Vec<u32>>()
    };
    let edge = |line: &str| {
        let (transition, target) = line.strip_prefix("==")?.split_once("=> s")?;
        Some((transition.to_owned(), marking(states[target.trim().parse::<usize>().unwrap() - 1])))
    };
    states.iter().map(|state| (marking(state), state.lines().filter_map(edge).collect())).collect()
}

#[test]
fn the_two_robot_graph_is_inas_marking_for_marking() {
    let Some(corpus) = corpus() else { return };
    let listed = ina_graph(&fs::read_to_string(corpus.join("fms/uzam2002_19p14t_INA_reachability_graph.txt")).unwrap());
    assert_eq!((listed.len(), listed.values().map(BTreeMap::len).sum()), (282, 604));
    let net = net(&corpus, "fms/uzam2002_19p14t.pnt");
    let analysis = analyze(&net, &mut Budget::default()).unwrap();
    let edge = |(transition, target)| (net.name_of(Node::Transition(transition)).to_owned(), analysis.marking(target));
    let edges = |state| analysis.successors(state).into_iter().map(edge).collect();
    assert_eq!(analysis.states().map(|state| (analysis.marking(state), edges(state))).collect::<Graph>(), listed);
}
