//! What must hold for any bytes at all. The mutation test and the fuzzer share it.

use std::collections::HashSet;

use synth_core::format::{Format, Orientation, ReadErrorKind, ReadOptions, read, read_own, write};
use synth_core::net::Net;

/// Reads `bytes`, and returns whether they gave a net. Panics unless that net is valid and can be written and read
/// again, or else the error has a place in the file.
pub fn check(bytes: &[u8]) -> bool {
    let mut outcome = read(bytes, &ReadOptions::default());
    if outcome.as_ref().is_err_and(|error| error.kind == ReadErrorKind::AmbiguousOrientation) {
        let answer = [Orientation::PlacesInRows, Orientation::PlacesInColumns][bytes.len() % 2];
        outcome = read(bytes, &ReadOptions { orientation: Some(answer) });
    }
    match &outcome {
        Ok(reading) => {
            check_net(&reading.net);
            check_exports(&reading.net);
        }
        Err(error) => {
            let lines = bytes.iter().filter(|byte| matches!(byte, b'\n' | b'\r')).count() + 1;
            assert!((1..=lines).contains(&error.line), "{error}");
            assert!(!error.message.is_empty() && !error.message.contains(char::is_control), "{error:?}");
        }
    }
    outcome.is_ok()
}

fn check_net(net: &Net) {
    let ids = net.places.iter().map(|place| &place.id).chain(net.transitions.iter().map(|transition| &transition.id));
    assert_eq!(ids.collect::<HashSet<_>>().len(), net.nodes().count(), "an id is repeated");
    for node in net.nodes() {
        assert!(!net.name_of(node).trim().is_empty() && net.position(node).length().is_finite());
    }
    let mut arcs = HashSet::new();
    for arc in &net.arcs {
        assert!(arc.place.0 < net.places.len() && arc.transition.0 < net.transitions.len() && arc.weight > 0);
        assert!(arcs.insert((arc.ends(), arc.kind)), "an arc is repeated");
    }
}

fn check_exports(net: &Net) {
    assert_eq!(read_own(&write(net, Format::Pnml).text).as_ref(), Ok(net));
    // A loop that stands for a read arc may weigh more than any file can say.
    if net.arcs.iter().all(|arc| arc.weight < 1 << 30) && net.places.iter().all(|place| place.tokens < 1 << 30) {
        for format in [Format::Pnt, Format::TinaNet, Format::Lola] {
            let text = write(net, format).text;
            let copy = read(text.as_bytes(), &ReadOptions::default()).unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert!(copy.net.initial_marking().starts_with(&net.initial_marking()), "{text}");
            assert_eq!(copy.net.transitions.len(), net.transitions.len(), "{text}");
        }
    }
}
