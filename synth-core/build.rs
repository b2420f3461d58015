//! Takes from `encoding_rs` the tables of the legacy encodings that net files come in. Linking the crate itself would
//! put the tables of every other encoding into the page too.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use encoding_rs::{Encoding, GBK};

const CODE_PAGES: &str = "windows-1250 windows-1251 windows-1252 windows-1253 windows-1254 windows-1255 windows-1256 \
                          windows-1257 iso-8859-2 iso-8859-5 iso-8859-7 iso-8859-15 koi8-r";

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let out = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    for (name, content) in [("gbk.bin", gbk()), ("code_pages.rs", code_pages().into_bytes())] {
        fs::write(Path::new(&out).join(name), content).expect("OUT_DIR is writable");
    }
}

/// For each pair of bytes, its UTF-16 unit less the one before. Most are in order, so the steps compress well.
fn gbk() -> Vec<u8> {
    let (mut steps, mut last) = (Vec::new(), 0);
    for pair in (0x81..=0xfe).flat_map(|lead| (0x40..=0xfe).map(move |trail| [lead, trail])) {
        let text = GBK.decode_without_bom_handling_and_without_replacement(&pair).unwrap_or_default();
        let unit = text.chars().next().and_then(|c| u16::try_from(u32::from(c)).ok()).unwrap_or(0);
        steps.extend(unit.wrapping_sub(last).to_le_bytes());
        last = unit;
    }
    steps
}

/// Each code page's name, and the characters of its bytes from 128 on.
fn code_pages() -> String {
    let high: Vec<u8> = (0x80..=0xff).collect();
    let mut source = String::from("&[");
    for name in CODE_PAGES.split_whitespace() {
        let encoding = Encoding::for_label(name.as_bytes()).expect("the name is a WHATWG label");
        let _ = write!(source, "({name:?}, {:?}),", encoding.decode_without_bom_handling(&high).0);
    }
    source + "]"
}
