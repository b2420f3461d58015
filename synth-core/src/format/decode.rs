//! Bytes to text: the one place that knows encodings and line ends.

use encoding_rs::{Encoding, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// A file's text, with `\n` for every line end.
pub struct Decoded {
    pub text: String,
    /// The encoding, if the file does not mark it and is not UTF-8.
    pub guess: Option<&'static str>,
}

pub fn decode(bytes: &[u8]) -> Decoded {
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(bytes));
    // Editors save as UTF-8 and leave the declaration as it was; no legacy text is valid UTF-8 by chance.
    let known = marked.or_else(|| str::from_utf8(bytes).is_ok().then_some(UTF_8)).or_else(|| declared(bytes));
    let encoding = known.unwrap_or_else(|| if looks_like_gbk(bytes) { GBK } else { WINDOWS_1252 });
    let text = encoding.decode(bytes).0;
    // DOS programs end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    Decoded { text: text.replace("\r\n", "\n").replace('\r', "\n"), guess: known.is_none().then(|| encoding.name()) }
}

/// Net files are mostly ASCII, so in UTF-16 every other byte is mostly zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(2000)];
    let zeros = |offset| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let mostly = |many: usize, few: usize| many > start.len() / 6 && few <= many / 4;
    let (even, odd) = (zeros(0), zeros(1));
    if mostly(odd, even) { Some(UTF_16LE) } else { mostly(even, odd).then_some(UTF_16BE) }
}

/// The legacy encoding that an XML declaration names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = start.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| ![UTF_8, UTF_16LE, UTF_16BE].contains(encoding))
}

/// Chinese comes in pairs of high bytes. Accented letters stand alone, or in twos inside a word, as in "Größe".
fn looks_like_gbk(bytes: &[u8]) -> bool {
    let (mut index, mut chinese, mut western) = (0, 0, 0);
    while index < bytes.len() {
        let run = bytes[index..].iter().take_while(|byte| !byte.is_ascii()).count();
        let is_letter = |index: usize| bytes.get(index).is_some_and(u8::is_ascii_lowercase);
        match run {
            0 => {}
            2 if is_letter(index + 2) && (index > 0 && bytes[index - 1].is_ascii_alphabetic()) => western += 2,
            1 => western += 2,
            _ => chinese += run,
        }
        index += run.max(1);
    }
    chinese > western && GBK.decode_without_bom_handling_and_without_replacement(bytes).is_some()
}
