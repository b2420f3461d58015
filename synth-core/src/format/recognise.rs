//! Tells a text's format, and hands it to that format's reader.

use super::draft::Draft;
use super::{Format, ReadError, ReadErrorKind, ReadOptions, Source, cell, pnml, xml};

pub fn read(text: &str, _: &ReadOptions) -> Result<(Source, Draft), ReadError> {
    let result = if text.trim_start().starts_with('<') {
        xml::parse(text)
            .and_then(|document| Ok((Source::Net(Format::Pnml), pnml::read(document.root_element(), text)?)))
    } else if cell::looks_like(text) {
        cell::read(text).map(|draft| (Source::Cell, draft))
    } else {
        return Err(ReadError::of_file(ReadErrorKind::Unrecognised, "the file is in no format that Livezone reads"));
    };
    result.map_err(|fault| fault.locate(text))
}
