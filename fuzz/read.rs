//! Fuzzes the readers through `format::read`. The seed that `./run` starts from decides which reader is reached.
#![no_main]

#[path = "../synth-core/tests/format/sound.rs"]
mod sound;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    sound::check(bytes);
});
