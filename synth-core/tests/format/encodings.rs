//! Files as people save them.

use encoding_rs::{Encoding, GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use crate::{MILL, SAMPLES, check, open, outcome, sample};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn encoded(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    let (bytes, _, is_lossy) = encoding.encode(text);
    assert!(!is_lossy);
    bytes.into()
}

#[test]
fn marks_line_ends_and_blanks_change_nothing() {
    for name in SAMPLES {
        let text = sample(name).replace("robot", "机器人ü");
        let (marked, expected) = (format!("\u{feff}{text}"), outcome(open(&text)));
        let files = [
            marked.clone().into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.replace('\n', "\r\r\n").into(),
            format!("\n{}", text.replace('\n', " \n\n")).into(),
            text.replace(' ', "\t").into(),
            text.trim_end().into(),
            format!("{text}\u{1a}").into(),
        ];
        assert!(open(&text).is_ok(), "{name}");
        check(&files.map(|file| (file, &expected)));
    }
}

#[test]
fn legacy_encodings_are_guessed_with_a_warning() {
    for name in SAMPLES.iter().filter(|name| name.starts_with("mill")) {
        let cases =
            [("Größe", WINDOWS_1252), ("pièce", WINDOWS_1252), ("créé", WINDOWS_1252), ("机器人", GBK), ("機器", GBK)]
                .map(|(word, encoding)| {
                    let expected =
                        format!("{}\nThe file was taken to be in {}.…", MILL.replace("robot", word), encoding.name());
                    (encoded(&sample(name).replace("robot", word), encoding), expected)
                });
        check(&cases);
    }
}

#[test]
fn a_declared_encoding_is_followed_or_named() {
    let file =
        |word, label, encoding| encoded(&sample("mill.pnml").replace("robot", word).replace("UTF-8", label), encoding);
    check(&[
        (file("Größe", "ISO-8859-1", WINDOWS_1252), MILL.replace("robot", "Größe")),
        (file("stół", "windows-1250", WINDOWS_1250), MILL.replace("robot", "stół")),
        (file("робот", "Cp1251", WINDOWS_1251), MILL.replace("robot", "робот")),
        (file("机器人", "gb2312", GBK), MILL.replace("robot", "机器人")),
        (file("ロボット", "Shift_JIS", SHIFT_JIS), "idle:3 …\nThe encoding \"Shift_JIS\" is not read…".into()),
    ]);
}

#[test]
fn every_gbk_character_is_decoded() {
    let characters = ('\u{a1}'..='\u{ffe5}').filter(|c| c.is_alphanumeric() && !GBK.encode(&c.to_string()).2);
    let name: String = characters.collect();
    assert!(name.chars().count() > 21_000);
    let file = format!("<?xml version='1.0' encoding='GBK'?><net><name><text>{name}</text></name></net>");
    assert!(open(encoded(&file, GBK)).unwrap().net.name == name);
}

#[test]
fn bytes_that_break_a_marked_encoding_are_not_replaced() {
    check(&[
        (b"\xef\xbb\xbfpl a\ntr t {\xe9} -> {\xe8}".to_vec(), "Line 2, column 7: the file is marked as UTF-8, but…"),
        (utf16("\u{feff}pl a\npl b", u16::to_le_bytes)[..19].to_vec(), "Line 2, column 4: …UTF-16…cut off."),
    ]);
}
