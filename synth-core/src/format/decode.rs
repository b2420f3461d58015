//! Bytes to text: the one place that knows encodings and line ends. The tables come from build.rs.
//!
//! No byte is ever replaced: two names that differed only there would become one node.

use super::error::{Fault, ReadError, quoted};

const GBK_STEPS: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/gbk.bin"));
const CODE_PAGES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/code_pages.rs"));
const WESTERN: &str = "windows-1252";

/// The text, or else as much of it as was valid.
type Attempt = Result<String, String>;

/// A file's text, with `\n` for every line end.
pub struct Decoded {
    pub text: String,
    /// What to warn of if a name is not ASCII: the encoding was a guess.
    pub doubt: Option<String>,
}

pub fn decode(bytes: &[u8]) -> Result<Decoded, ReadError> {
    let mut doubt = None;
    let text = match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => as_marked(utf8(rest), "UTF-8")?,
        [0xff, 0xfe, rest @ ..] => as_marked(utf16(rest, u16::from_le_bytes), "UTF-16")?,
        [0xfe, 0xff, rest @ ..] => as_marked(utf16(rest, u16::from_be_bytes), "UTF-16")?,
        // Editors save as UTF-8 and leave the declaration as it was; no legacy text is valid UTF-8 by chance.
        _ => match unmarked_utf16(bytes).or_else(|| utf8(bytes).ok()) {
            Some(text) => text,
            None => legacy(bytes, &mut doubt)?,
        },
    };
    // DOS programs end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    Ok(Decoded { text: text.replace("\r\n", "\n").replace('\r', "\n"), doubt })
}

fn as_marked(attempt: Attempt, encoding: &str) -> Result<String, ReadError> {
    attempt.map_err(|valid| {
        let message =
            format!("the file is marked as {encoding}, but these bytes are not; it may be damaged or cut off");
        Fault::malformed(&valid[valid.len()..], message).locate(&valid)
    })
}

fn legacy(bytes: &[u8], doubt: &mut Option<String>) -> Result<String, ReadError> {
    let declared = declared(bytes).unwrap_or_default();
    let label = declared.to_ascii_lowercase().replace("cp", "windows-");
    let label = match label.as_str() {
        "gbk" | "gb2312" | "gb18030" | "windows-936" => return as_marked(gbk(bytes), "GBK"),
        "iso-8859-1" | "latin1" | "latin-1" => WESTERN,
        "iso-8859-9" => "windows-1254",
        other => other,
    };
    if let Some(attempt) = code_page(bytes, label) {
        return as_marked(attempt, label);
    }
    let chinese = looks_like_gbk(bytes).then(|| gbk(bytes).ok()).flatten();
    let taken = if chinese.is_some() { "GBK" } else { WESTERN };
    *doubt = Some(match label {
        "" | "utf-8" | "utf-16" => {
            format!("The file was taken to be in {taken}. If names look wrong, save it as UTF-8.")
        }
        _ => {
            format!("The encoding {} is not read, so names may look wrong; save the file as UTF-8.", quoted(&declared))
        }
    });
    as_marked(chinese.map(Ok).or_else(|| code_page(bytes, WESTERN)).expect("build.rs lists it"), taken)
}

fn utf8(bytes: &[u8]) -> Attempt {
    match bytes.utf8_chunks().next() {
        Some(chunk) if !chunk.invalid().is_empty() => Err(chunk.valid().into()),
        whole => Ok(whole.map_or("", |chunk| chunk.valid()).into()),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Attempt {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for c in char::decode_utf16(pairs.iter().copied().map(unit)) {
        let Ok(c) = c else { return Err(text) };
        text.push(c);
    }
    if odd.is_empty() { Ok(text) } else { Err(text) }
}

/// Net files are mostly ASCII, so in UTF-16 every other byte is mostly zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<String> {
    let start = &bytes[..bytes.len().min(2000)];
    let zeros = |offset| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let mostly = |many: usize, few: usize| many > start.len() / 6 && few <= many / 4;
    match (zeros(0), zeros(1)) {
        (even, odd) if mostly(odd, even) => utf16(bytes, u16::from_le_bytes).ok(),
        (even, odd) if mostly(even, odd) => utf16(bytes, u16::from_be_bytes).ok(),
        _ => None,
    }
}

fn code_page(bytes: &[u8], label: &str) -> Option<Attempt> {
    let high: Vec<char> = CODE_PAGES.iter().find(|(name, _)| *name == label)?.1.chars().collect();
    let mut text = String::with_capacity(bytes.len());
    for &byte in bytes {
        match byte.checked_sub(0x80).map_or(char::from(byte), |index| high[usize::from(index)]) {
            char::REPLACEMENT_CHARACTER => return Some(Err(text)),
            c => text.push(c),
        }
    }
    Some(Ok(text))
}

fn gbk(mut bytes: &[u8]) -> Attempt {
    let steps = GBK_STEPS.as_chunks().0.iter().map(|&step| u16::from_le_bytes(step));
    let add = |unit: &mut u16, step| {
        *unit = unit.wrapping_add(step);
        Some(*unit)
    };
    let units: Vec<u16> = steps.scan(0, add).collect();
    let mut text = String::with_capacity(bytes.len());
    loop {
        let (c, length) = match *bytes {
            [] => return Ok(text),
            [byte @ ..=0x7f, ..] => (Some(char::from(byte)), 1),
            [lead @ 0x81..=0xfe, trail @ 0x40..=0xfe, ..] => {
                let unit = units[usize::from(lead - 0x81) * (0xff - 0x40) + usize::from(trail - 0x40)];
                (char::from_u32(unit.into()).filter(|_| unit != 0), 2)
            }
            _ => (None, 1),
        };
        let Some(c) = c else { return Err(text) };
        text.push(c);
        bytes = &bytes[length..];
    }
}

/// The encoding that an XML declaration names.
fn declared(bytes: &[u8]) -> Option<String> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = start.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    Some(declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?.to_owned())
}

/// Chinese comes in pairs of high bytes. Accented letters stand alone, or in twos inside a word, as in "Größe".
fn looks_like_gbk(bytes: &[u8]) -> bool {
    let (mut index, mut chinese, mut western) = (0, 0, 0);
    while index < bytes.len() {
        let run = bytes[index..].iter().take_while(|byte| !byte.is_ascii()).count();
        let (before, after) = (bytes[..index].last().unwrap_or(&0), bytes.get(index + run).unwrap_or(&0));
        let is_in_word = before.is_ascii_lowercase() || before.is_ascii_uppercase() && after.is_ascii_lowercase();
        match run {
            0 => {}
            1 => western += 1,
            2 if is_in_word => western += 1,
            _ => chinese += run,
        }
        index += run.max(1);
    }
    chinese > western
}
