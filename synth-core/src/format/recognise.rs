//! Tells a text's format, and hands it to that format's reader.

use super::draft::Draft;
use super::error::{Fault, Parsed, quoted};
use super::xml::Lookup;
use super::{Format, ReadError, ReadErrorKind, ReadOptions, Source, cell, lola, matrix, pflow, pnml, pnt, tina, xml};

const FORMATS: &str =
    "Livezone reads PNML, INA .pnt, TINA .net and .ndr, LoLA, .pflow, incidence matrices and cell descriptions";

/// How files start that are taken for nets, and what to say of them.
const LOOKALIKES: [(&str, &str); 8] = [
    ("\u{1f}‹", "this is a gzip archive; unpack the net first"),
    ("PK\u{3}\u{4}", "this is a zip archive or a workbook; unpack the net, or save the sheet as CSV"),
    ("ÐÏ\u{11}à", "this is an Excel 97 workbook or another Office file; save the sheet as CSV"),
    ("MATLAB 5.0", "this is a binary MATLAB file; paste the matrices as text"),
    ("%PDF", "this is a PDF document, not a net"),
    ("{\\rtf", "this is rich text; save it as plain text"),
    ("State nr.", "this is INA's listing of a reachability graph, not a net; open its .pnt file"),
    ("|0|\n", "this is GreatSPN's own .net format; export the net from GreatSPN as PNML"),
];

/// The root elements of other tools' own XML.
const OTHER_TOOLS: [(&str, &str); 4] =
    [("tpn-editor", "ORIS"), ("Snoopy", "Snoopy"), ("project", "GreatSPN"), ("workspaceElements", "CPN Tools")];

pub fn read(text: &str, options: &ReadOptions) -> Result<(Source, Draft), ReadError> {
    let unrecognised = |message: &str| Err(ReadError::of_file(ReadErrorKind::Unrecognised, message));
    let start = text.trim_start();
    if let Some((_, message)) = LOOKALIKES.iter().find(|(sign, _)| start.starts_with(sign)) {
        return unrecognised(message);
    }
    // The formats with the surest signs come first; nearly any table of numbers could be a matrix.
    let (source, draft) = if start.is_empty() {
        return unrecognised("the file is empty");
    } else if start.starts_with('<') {
        return read_xml(text).map_err(|fault| fault.locate(text));
    } else if let Some(index) = text.find('\0') {
        let message = format!("this is a NUL byte, so the file is damaged or is not text; {FORMATS}");
        return Err(Fault::new(ReadErrorKind::Unrecognised, &text[index..], message).locate(text));
    } else if lola::looks_like(text) {
        (Source::Net(Format::Lola), lola::read(text))
    } else if pnt::looks_like(text) {
        (Source::Net(Format::Pnt), pnt::read(text))
    } else if tina::net::looks_like(text) {
        (Source::Net(Format::TinaNet), tina::net::read(text))
    } else if tina::ndr::looks_like(text) {
        (Source::TinaNdr, tina::ndr::read(text))
    } else if cell::looks_like(text) {
        // A matrix may have a title or a row that reads like a route or a list of resources.
        match cell::read(text) {
            Err(fault) if matrix::looks_like(text) => match matrix::read(text, options.orientation) {
                Err(other) if other.kind != ReadErrorKind::AmbiguousOrientation => (Source::Cell, Err(fault)),
                outcome => (Source::Matrix, outcome),
            },
            outcome => (Source::Cell, outcome),
        }
    } else if matrix::looks_like(text) {
        (Source::Matrix, matrix::read(text, options.orientation))
    } else {
        return unrecognised(&format!("the file's format is not recognised; {FORMATS}"));
    };
    Ok((source, draft.map_err(|fault| fault.locate(text))?))
}

fn read_xml(text: &str) -> Parsed<'_, (Source, Draft)> {
    let document = xml::parse(text)?;
    let root = document.root_element();
    let holds = |tag| root.child(tag).is_some();
    if matches!(root.tag(), "pnml" | "net") {
        return Ok((Source::Net(Format::Pnml), pnml::read(root, text)?));
    }
    if matches!(root.tag(), "document" | "process") && (holds("subnet") || holds("place") || holds("transition")) {
        return Ok((Source::Pflow, pflow::read(root)?));
    }
    Err(match OTHER_TOOLS.iter().find(|(tag, _)| *tag == root.tag()) {
        Some((_, tool)) => {
            Fault::new(ReadErrorKind::Unsupported, root.at(), format!("the {tool} format is not read; {FORMATS}"))
        }
        None => {
            let message = format!("XML that starts with {} is not a net; {FORMATS}", quoted(root.tag()));
            Fault::new(ReadErrorKind::Unrecognised, root.at(), message)
        }
    })
}
