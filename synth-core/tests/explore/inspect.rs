//! Paths, tables, tallies and graphs against the oracle.

use synth_core::budget::Budget;
use synth_core::explore::{Analysis, StateId, Zone, analyze};
use synth_core::inspect::{self, Filter, Markings, Path, Selection};
use synth_core::net::{Constraint, Net, Obstacle, Role};
use synth_core::structure::{Siphon, structure};

use crate::common::{build, load};
use crate::oracle::{Oracle, Set, distances, id, members};
use crate::random::{Case, cases, constraint};

fn analysed(net: &Net) -> Analysis {
    analyze(net, &mut Budget::default()).unwrap()
}

fn select(analysis: &Analysis, markings: &Markings, filter: &Filter) -> Selection {
    Selection::new(analysis, markings, filter, &mut Budget::default()).unwrap()
}

/// Replays `path`, which must fire only at markings of `within` and be as short as any such path.
fn check_path(oracle: &Oracle, legal: &Set, path: &Path, within: &Set) {
    let mut at = 0;
    for step in &path.steps {
        assert!(within[at] && oracle.exits[at].contains(&(step.transition, step.state.index())));
        at = step.state.index();
        assert_eq!(step.zone == Zone::Legal, legal[at]);
    }
    assert_eq!((path.end.state, Some(path.steps.len())), (id(at), distances(&oracle.exits, 0, within)[at]));
    assert_eq!(path.border, path.steps.iter().position(|step| legal[0] && !legal[step.state.index()]));
}

#[test]
fn paths_are_shortest() {
    let mut detours = 0;
    for Case { net, oracle, analysis, mut random } in cases(4000..5500) {
        let (legal, all) = (oracle.legal(&net), oracle.all());
        let fbms = oracle.fbms(&legal);
        for goal in [&all, &legal, &fbms].map(|set| random.choose_multiple(members(set), 6)).concat() {
            let path = inspect::path_to(&analysis, goal, &mut Budget::default()).unwrap();
            assert_eq!(path.end.state, goal);
            check_path(&oracle, &legal, &path, if legal[goal.index()] || fbms[goal.index()] { &legal } else { &all });
            detours += usize::from(path.steps.len() > analysis.depth(goal));
        }
        let bad = if oracle.dead().contains(&true) { oracle.dead() } else { oracle.select(|state| !legal[state]) };
        let path = inspect::path_to_deadlock(&analysis, &mut Budget::default()).unwrap();
        assert_eq!(path.as_ref().map(|path| path.end.state), members(&bad).first().copied());
        path.inspect(|path| check_path(&oracle, &legal, path, &all));
    }
    assert!(detours > 10, "the generator is too tame: {detours}");
}

#[test]
fn tables_and_tallies_hold_the_right_markings() {
    for Case { net, oracle, analysis, mut random } in cases(6000..6800) {
        let legal = oracle.legal(&net);
        let fbms = oracle.fbms(&legal);
        let constraints: Vec<Constraint> = (0..4).map(|_| constraint(&net, &mut random)).collect();
        let breaks = |state: usize, index: usize| constraints[index].forbids(&oracle.markings[state]);
        let breaks_only = |state: usize, index: usize| (0..4).all(|other| breaks(state, other) == (other == index));
        let kept = oracle.reached(&oracle.select(|state| !breaks(state, 0) && !breaks(state, 1)));
        let listed = |accept: &dyn Fn(usize) -> bool| members(&oracle.select(accept));
        let forbidden =
            |not_by: &[Constraint]| Markings::ForbiddenFbms { by: constraints[0].clone(), not_by: not_by.into() };
        let narrowing = constraint(&net, &mut random);
        let filter = Filter::parse(&net, &narrowing.text(&net)).ok();
        for (markings, mut states) in [
            (Markings::All, listed(&|_| true)),
            (Markings::Legal, members(&legal)),
            (Markings::Fbms, members(&fbms)),
            (Markings::Illegal, listed(&|state| !legal[state])),
            (Markings::Dead, members(&oracle.dead())),
            (Markings::CoveringLegal, analysis.covering_legal().into()),
            (Markings::CoveredFbms, analysis.covered_fbms().into()),
            (forbidden(&[]), listed(&|state| fbms[state] && breaks(state, 0))),
            (forbidden(&constraints[1..]), listed(&|state| fbms[state] && breaks_only(state, 0))),
            (Markings::LostLegal(constraints[..2].into()), listed(&|state| legal[state] && !kept[state])),
        ] {
            assert_eq!(select(&analysis, &markings, &Filter::default()).states(), states, "{markings:?}");
            if let Some(filter) = &filter {
                states.retain(|state| !narrowing.forbids(&oracle.markings[state.index()]));
                assert_eq!(select(&analysis, &markings, filter).states(), states, "{markings:?}");
            }
        }
        for (index, tally) in
            inspect::tally(&analysis, &constraints, &mut Budget::default()).unwrap().iter().enumerate()
        {
            assert_eq!(tally.fbms, listed(&|state| fbms[state] && breaks(state, index)).len());
            assert_eq!(tally.only, listed(&|state| fbms[state] && breaks_only(state, index)).len());
            assert_eq!(tally.legal, listed(&|state| legal[state] && breaks(state, index)).len());
            let covered = analysis.covered_fbms().iter().enumerate().filter(|(_, fbm)| breaks(fbm.index(), index));
            assert_eq!(tally.covered, covered.map(|(position, _)| position).collect::<Vec<_>>());
        }
    }
}

#[test]
fn rows_facts_and_bounds_describe_their_markings() {
    for Case { net, oracle, analysis, .. } in cases(7000..7400) {
        let (legal, places) = (oracle.legal(&net), net.operation_places());
        let fbms = oracle.fbms(&legal);
        let zone = |state: usize| {
            [Zone::Doomed, Zone::Fbm, Zone::Legal][usize::from(fbms[state]) + 2 * usize::from(legal[state])]
        };
        let rows = select(&analysis, &Markings::All, &Filter::default()).page(&analysis, 0..usize::MAX);
        assert_eq!(rows.len(), oracle.markings.len());
        for (state, row) in rows.iter().enumerate() {
            let (marking, exits) = (&oracle.markings[state], &oracle.exits[state]);
            assert_eq!(
                (row.state, &row.marking, row.zone, row.dead),
                (id(state), marking, zone(state), exits.is_empty())
            );
            assert_eq!(row.covered_by.is_some(), fbms[state]);
            if let Some(covered) = row.covered_by.map(|index| oracle.vector(analysis.covered_fbms()[index], &places)) {
                assert!(covered.iter().zip(oracle.vector(id(state), &places)).all(|(&low, high)| low <= high));
            }
            let facts = inspect::facts(&analysis, marking).unwrap();
            let found = facts.exits.iter().map(|exit| (exit.transition, exit.state, exit.zone, exit.dead));
            assert!(found.eq(exits.iter().map(|&(by, to)| (by, id(to), zone(to), oracle.exits[to].is_empty()))));
            assert_eq!(&facts.row, row);
        }
        let most = net.place_ids().map(|place| oracle.markings.iter().map(|marking| marking[place.0]).max().unwrap());
        assert_eq!(inspect::bounds(&analysis, &mut Budget::default()).unwrap(), most.collect::<Vec<_>>());

        let siphons = structure(&net, &mut Budget::default()).siphons.items;
        let witnesses = inspect::emptied_siphons(&analysis, &siphons, &mut Budget::default()).unwrap();
        let emptying = |siphon: &Siphon| {
            members(&oracle.dead())
                .into_iter()
                .find(|&dead| oracle.vector(dead, &siphon.places).iter().all(|&n| n == 0))
        };
        assert_eq!(witnesses, siphons.iter().map(emptying).collect::<Vec<_>>());
    }
}

#[test]
fn a_graph_has_the_nearest_markings_and_all_edges_between_them() {
    for Case { oracle, analysis, mut random, .. } in cases(8000..8400) {
        let (count, max_nodes) = (oracle.markings.len(), random.usize(1..40));
        let centre = random.usize(..count);
        let graph = inspect::graph(&analysis, id(centre), max_nodes);
        let shown = oracle.select(|state| graph.nodes.iter().any(|node| node.row.state == id(state)));
        assert_eq!(graph.nodes.iter().map(|node| node.row.state).collect::<Vec<_>>(), members(&shown));
        assert_eq!((graph.nodes.len(), graph.whole), (count.min(max_nodes), count <= max_nodes));
        let both: Vec<_> =
            (0..count).map(|state| [&oracle.exits[state][..], &oracle.entries[state]].concat()).collect();
        let distance = distances(&both, centre, &oracle.all());
        let farthest = members(&shown).into_iter().map(|state| distance[state.index()]).max().unwrap();
        assert!((0..count).all(|state| shown[state] || distance[state] >= farthest));
        let mut edges = Vec::new();
        for node in &graph.nodes {
            let from = node.row.state;
            assert_eq!(node.hidden_edges, both[from.index()].iter().filter(|edge| !shown[edge.1]).count());
            edges.extend(
                oracle.exits[from.index()].iter().filter(|edge| shown[edge.1]).map(|&(by, to)| (from, by, id(to))),
            );
        }
        assert_eq!(graph.edges.iter().map(|edge| (edge.from, edge.transition, edge.to)).collect::<Vec<_>>(), edges);
    }
}

#[test]
fn filters_read_what_people_type() {
    let mut net = build("idle:4 p1 p2 p3", &["idle -> p1", "p1 -> p2", "p2 -> p3", "p3 -> idle"]);
    net.places[3].name = "a, b = c".into();
    let analysis = analysed(&net);
    let check = |text: &str, accept: fn(&[u32]) -> bool| {
        let expected: Vec<StateId> = analysis.states().filter(|&state| accept(&analysis.marking(state))).collect();
        assert_eq!(select(&analysis, &Markings::All, &Filter::parse(&net, text).unwrap()).states(), expected, "{text}");
    };
    check(" , ", |_| true);
    check("p1", |m| m[1] >= 1);
    check(" p1  2p2 ", |m| m[1] >= 1 && m[2] >= 2);
    check("2 p1 + p2", |m| m[1] >= 2 && m[2] >= 1);
    check("p1\tp2", |m| m[1] >= 1 && m[2] >= 1);
    check("p1 = 0; p2 == 2", |m| m[1] == 0 && m[2] == 2);
    check("p1 + p2 != 1, idle ≠ 0, p1 <> 3", |m| m[1] + m[2] != 1 && m[0] != 0 && m[1] != 3);
    check("p1>p2, idle ≤ 1", |m| m[1] > m[2] && m[0] <= 1);
    check("p1 \"a, b = c\", \"a, b = c\" < 3", |m| m[1] >= 1 && (1..3).contains(&m[3]));
    for (text, message) in [
        ("p1, p9 >= 1", "column 5: there is no place named p9"),
        ("p1 p9", "column 4: there is no place named p9"),
        ("p1 != ", "column 7: expected a place or a number"),
        ("p1 +", "column 5: expected a place or a number"),
        ("p1; \"p2", "column 5: this quote is not closed"),
        ("p1 - p2", "column 8: expected a comparison, such as >= 1, after a difference"),
    ] {
        assert_eq!(Filter::parse(&net, text).unwrap_err().to_string(), message);
    }
    let (mut random, symbols) =
        (fastrand::Rng::with_seed(1), ["p1", "2", " ", "\"", ",", "=", "<", "≠", "!", "-", "*", "机"]);
    for _ in 0..5000 {
        let text: String = (0..random.usize(..8)).map(|_| random.choice(symbols).unwrap()).collect();
        if let Err(error) = Filter::parse(&net, &text) {
            assert!((1..=text.chars().count() + 1).contains(&error.column), "{text}: {error}");
        }
    }
}

#[test]
fn pages_and_csv_take_any_range_and_keep_names_as_text() {
    let mut net = build("a:1 b c", &["a -> b", "b -> a", "b -> c"]);
    for (place, name) in net.places.iter_mut().zip(["=1+1", "x,\"y\"", "a;@b"]) {
        place.name = name.into();
    }
    let analysis = analysed(&net);
    let table = select(&analysis, &Markings::All, &Filter::default());
    assert_eq!([1..2, 2..9, 7..9].map(|rows| table.page(&analysis, rows).len()), [1, 1, 0]);
    assert_eq!(
        table.csv(&net, &analysis, 0..2) + &table.csv(&net, &analysis, 2..9),
        "\u{feff}marking,zone,dead,'=1+1,\"x,\"\"y\"\"\",a;'@b\r\n0,legal,no,1,0,0\r\n1,legal,no,0,1,0\r\n2,FBM,yes,0,0,1\r\n"
    );
}

#[test]
fn at_a_deadlock_each_part_holds_what_another_waits_for() {
    for name in ["crossing", "two-robot", "three-robot", "non-convex"] {
        let net = load(name);
        let (analysis, roles) = (analysed(&net), net.roles());
        for marking in analysis.dead_states().iter().map(|&dead| analysis.marking(dead)) {
            let holders = inspect::holders(&net, &marking);
            let mut tokens = marking.clone();
            for holder in &holders {
                holder.holds.iter().for_each(|&(resource, units)| tokens[resource.0] += holder.parts * units as u32);
                assert!(!holder.waits.is_empty() && holder.waits.iter().all(|wait| !wait.1.is_empty()));
                for awaited in holder.waits.iter().flat_map(|wait| &wait.1).copied().map(Obstacle::place) {
                    assert!(holders.iter().flat_map(|other| &other.holds).any(|held| held.0 == awaited));
                }
            }
            let mut resources = net.place_ids().filter(|place| roles[place.0] == Role::Resource);
            assert!(resources.all(|resource| tokens[resource.0] == net[resource].tokens), "a unit is unaccounted for");
        }
    }
}
