//! Text with names and subscripts, and its spelling in XML, in which users' text stays text.

use crate::geometry::{split_subscript, text_width};

/// A run of text in one style.
#[derive(Clone)]
pub(super) enum Span {
    Plain(String),
    /// The stem of a name such as `p12`, in italics.
    Symbol(String),
    Subscript(String),
}

/// A line of text.
#[derive(Clone, Default)]
pub(super) struct Text(pub Vec<Span>);

impl Text {
    pub fn plain(text: impl ToString) -> Self {
        Self(vec![Span::Plain(text.to_string())])
    }

    /// A node's name: `p12` is an italic `p` with a subscript, and words stay upright.
    pub fn name(name: &str) -> Self {
        match split_subscript(name) {
            (_, "") => Self::plain(name),
            (stem, subscript) => Self(vec![Span::Symbol(stem.into()), Span::Subscript(subscript.into())]),
        }
    }

    /// A caption: `M1` is an upright `M` with a subscript.
    pub fn caption(caption: &str) -> Self {
        match split_subscript(caption) {
            (_, "") => Self::plain(caption),
            (stem, subscript) => Self(vec![Span::Plain(stem.into()), Span::Subscript(subscript.into())]),
        }
    }

    /// A name with its weight, such as `4t1`. A name that is not a symbol is set off, so `2·7` never reads as `27`.
    pub fn term(weight: u64, name: &str) -> Self {
        match (weight, split_subscript(name).1) {
            (1, _) => Self::name(name),
            (_, "") => Self::plain(format!("{weight}·{name}")),
            _ => Self::plain(weight).then(Self::name(name)),
        }
    }

    pub fn then(mut self, next: Self) -> Self {
        self.0.extend(next.0);
        self
    }

    /// With a comma between each two.
    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        items.into_iter().reduce(|list, item| list.then(Self::plain(", ")).then(item)).unwrap_or_default()
    }

    /// Without its styles.
    pub fn bare(&self) -> String {
        self.0.iter().map(|(Span::Plain(text) | Span::Symbol(text) | Span::Subscript(text))| text.as_str()).collect()
    }

    /// A generous estimate of its width in a figure.
    pub fn width(&self) -> f64 {
        text_width(&self.bare())
    }
}

/// The text with a space for each character that no output can show, such as a line end or a control code.
pub(super) fn printable(text: &str) -> impl Iterator<Item = char> {
    text.chars().map(|c| if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') { ' ' } else { c })
}

/// Escapes text for SVG and HTML, in an element or in an attribute.
pub(super) fn xml(text: &str) -> String {
    let mut escaped = String::new();
    for c in printable(text) {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            _ => escaped.push(c),
        }
    }
    escaped
}
