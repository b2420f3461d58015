//! The results for people to read. FBMs are M1, M2 and so on, as in the paper and the reports.

use comfy_table::{CellAlignment, Table, presets};
use synth_core::explore::Summary;
use synth_core::net::{Net, PlaceId, TransitionId};
use synth_core::report;
use synth_core::synth::{ChosenMonitor, Loss, State, SynthError, Synthesis};
use synth_core::words::grouped;

/// The longest list that is printed, and the widest matrix.
const LISTED: usize = 40;

pub fn results(net: &Net, summary: &Summary, synthesis: Option<&Synthesis>) -> String {
    let mut sections = vec![counts(net, summary)];
    if let Some(synthesis) = synthesis.filter(|synthesis| !synthesis.monitors.is_empty()) {
        sections.extend([matrix(net, synthesis), monitors(net, synthesis)]);
        sections.extend(synthesis.loss.as_ref().map(|loss| given_up(net, loss)));
    }
    sections.push(report::sentences(net, synthesis, Some(summary)).join("\n"));
    sections.join("\n\n")
}

pub fn refusal(net: &Net, summary: &Summary, error: &SynthError) -> String {
    let mut sections = vec![counts(net, summary)];
    if let SynthError::Inseparable(obstacle) = error {
        let mut rows = vec![vec!["FBM".into(), "=".into(), whole(net, &obstacle.fbm)]];
        let part = |(state, share): &(State, u64)| {
            vec!["legal".into(), format!("{share}/{} of", obstacle.mix.total), whole(net, state)]
        };
        rows.extend(obstacle.mix.parts.iter().map(part));
        sections.push(section("An FBM that no monitor can forbid, and the mix that equals it", rows, &[1]));
    }
    sections.join("\n\n")
}

fn counts(net: &Net, summary: &Summary) -> String {
    let counts = [
        ("Places", summary.places as u64),
        ("Transitions", summary.transitions as u64),
        ("Reachable markings", summary.reachable as u64),
        ("Edges", summary.edges),
        ("Dead markings", summary.dead as u64),
        ("Legal markings", summary.legal as u64),
        ("First-met bad markings (FBMs)", summary.fbm as u64),
        ("Covering legal markings", summary.covering_legal as u64),
        ("Covered FBMs", summary.covered_fbm as u64),
    ];
    let rows = counts.map(|(what, count)| vec![what.into(), grouped(count)]);
    section(if net.name.is_empty() { "Petri net" } else { &net.name }, rows, &[1])
}

fn matrix(net: &Net, synthesis: &Synthesis) -> String {
    let (rows, columns) = (synthesis.candidates.len(), synthesis.fbms.len());
    if columns > LISTED {
        return format!("Matrix A is {rows} x {columns}, too wide to print: --out FILE.csv and --json have it.");
    }
    let fbm = |index: usize| [format!("M{}", index + 1), synthesis.fbms[index].text(net, &synthesis.places)];
    let mut table = vec![["", synthesis.column_heading(), "Forbids", "Monitor"].map(String::from).into()];
    for (index, row) in synthesis.candidates.iter().enumerate() {
        let mut bits = String::new();
        for column in 0..columns {
            bits += if column > 0 && column % 5 == 0 { " " } else { "" };
            bits += if row.forbids.contains(&column) { "1" } else { "." };
        }
        let chosen = synthesis.monitors.iter().find(|chosen| chosen.row == index);
        let [label, marking] = row.fbm.map_or([String::new(), "(a group of FBMs)".into()], fbm);
        table.push(vec![label, marking, bits, chosen.map_or(String::new(), |chosen| chosen.monitor.name.clone())]);
    }
    // A search that was cut short leaves FBMs with no row, and the monitors below still refer to them.
    let unsolved = (0..columns).filter(|&column| synthesis.candidates.iter().all(|row| row.fbm != Some(column)));
    table.extend(unsolved.map(|column| fbm(column).into()));
    section("Matrix A", table, &[0])
}

fn monitors(net: &Net, synthesis: &Synthesis) -> String {
    let arcs = |arcs: &[(TransitionId, u32)]| {
        let arc = |&(id, weight): &(TransitionId, u32)| match weight {
            1 => net[id].name.clone(),
            _ => format!("{weight} {}", net[id].name),
        };
        arcs.iter().map(arc).collect::<Vec<_>>().join(", ")
    };
    let rows = synthesis.monitors.iter().flat_map(|ChosenMonitor { monitor, forbids, .. }| {
        let mut forbidden: Vec<String> = forbids.iter().take(LISTED).map(|fbm| format!("M{}", fbm + 1)).collect();
        forbidden.extend(more(forbids.len()));
        [
            vec![monitor.name.clone(), "constraint".into(), monitor.constraint.text(net)],
            vec![String::new(), "tokens".into(), monitor.tokens.to_string()],
            vec![String::new(), "taken by".into(), arcs(&monitor.taken_by)],
            vec![String::new(), "returned by".into(), arcs(&monitor.returned_by)],
            vec![String::new(), "forbids".into(), forbidden.join(" ")],
        ]
    });
    let (count, arcs, tokens) = (synthesis.monitors.len(), synthesis.arcs(), grouped(synthesis.tokens()));
    section(&format!("Monitors: {count} (arcs: {arcs}, tokens: {tokens})"), rows, &[])
}

fn given_up(net: &Net, loss: &Loss) -> String {
    let markings = loss.markings.iter().take(LISTED).map(|state| whole(net, state)).chain(more(loss.count));
    let proof = if loss.proven_least { "the fewest possible" } else { "the fewest found" };
    let title = format!("Legal markings given up: {} ({proof})", grouped(loss.count as u64));
    section(&title, markings.map(|marking| vec![marking]), &[])
}

fn whole(net: &Net, state: &State) -> String {
    state.text(net, &net.place_ids().collect::<Vec<PlaceId>>())
}

/// The end of a list of `count` items, if some were left out.
fn more(count: usize) -> Option<String> {
    (count > LISTED).then(|| format!("and {} more", grouped((count - LISTED) as u64)))
}

fn section(title: &str, rows: impl IntoIterator<Item = Vec<String>>, right_aligned: &[usize]) -> String {
    let mut table = Table::new();
    table.load_preset(presets::NOTHING).add_rows(rows);
    for column in table.column_iter_mut() {
        column.set_padding((2, 0));
        if right_aligned.contains(&column.index) {
            column.set_cell_alignment(CellAlignment::Right);
        }
    }
    format!("{title}\n{}", table.trim_fmt())
}
