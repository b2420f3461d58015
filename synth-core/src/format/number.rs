//! Numbers as files spell them.

use super::error::{Fault, Parsed, quoted};
use super::limits::MAX_COORDINATE;
use crate::net::Point;

/// A finite decimal number such as `3`, `−1`, `1.0e+00` or the full-width `２`.
pub fn decimal(text: &str) -> Option<f64> {
    let text = text.trim();
    let narrow = |c: char| match c {
        '−' | '–' | '－' => '-',
        '０'..='９' => char::from(b'0' + (u32::from(c) - u32::from('０')) as u8),
        _ => c,
    };
    let value = if text.is_ascii() { text.parse() } else { text.chars().map(narrow).collect::<String>().parse() };
    value.ok().filter(|value: &f64| value.is_finite())
}

/// A whole number of either sign whose size fits a weight. `what` names it, as in "the weight".
pub fn integer<'a>(text: &str, what: &str, at: &'a str) -> Parsed<'a, i64> {
    let text = text.trim();
    let problem = match decimal(text) {
        None if text.is_empty() => return Err(Fault::malformed(at, format!("{what} is missing"))),
        None => "is not a whole number",
        Some(value) if value.fract() != 0.0 => "is not a whole number",
        Some(value) if value.abs() > f64::from(u32::MAX) => "is above the limit of 4294967295",
        Some(value) if value != 0.0 && text.ends_with(".000") => {
            "may or may not be in thousands; write it without the point"
        }
        Some(value) => return Ok(value as i64),
    };
    Err(Fault::malformed(at, format!("{what} {} {problem}", quoted(text))))
}

/// A whole number from 0.
pub fn count<'a>(text: &str, what: &str, at: &'a str) -> Parsed<'a, u32> {
    u32::try_from(integer(text, what, at)?)
        .map_err(|_| Fault::malformed(at, format!("{what} {} is negative", quoted(text.trim()))))
}

/// A point, if both coordinates are numbers of a sane size. Some tools write their locale's decimal comma.
pub fn point(x: &str, y: &str) -> Option<Point> {
    let coordinate = |text: &str| {
        decimal(text).or_else(|| decimal(&text.replace(',', "."))).filter(|value| value.abs() <= MAX_COORDINATE)
    };
    Some(Point::new(coordinate(x)?, coordinate(y)?))
}
