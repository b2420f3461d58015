//! Numbers and lists in running text.

/// `26,750`.
pub fn count(number: impl TryInto<u64>) -> String {
    synth_core::words::grouped(number.try_into().unwrap_or(0))
}

/// `1 monitor`, `5 monitors`.
pub fn counted(number: impl TryInto<u64>, noun: &str) -> String {
    let number = number.try_into().unwrap_or(0);
    format!("{} {noun}{}", count(number), if number == 1 { "" } else { "s" })
}

/// `a, b and c`; a long list ends with how many more there are.
pub fn listed(names: impl IntoIterator<Item = impl Into<String>>) -> String {
    fn join(mut names: Vec<String>) -> String {
        if names.len() > 13 {
            let more = names.split_off(12).len();
            names.push(format!("{} more", count(more)));
        }
        match names.pop() {
            None => "none".into(),
            Some(last) if names.is_empty() => last,
            Some(last) => format!("{} and {last}", names.join(", ")),
        }
    }
    join(names.into_iter().map(Into::into).collect())
}

/// A message of the core as a sentence: with a capital and a full stop.
pub fn sentence(message: &dyn std::fmt::Display) -> String {
    let mut text = message.to_string();
    // A leading name such as `p3` keeps its case.
    if text.split([' ', ',']).next().is_some_and(|word| word.bytes().all(|byte| byte.is_ascii_lowercase()))
        && let Some(first) = text.get_mut(..1)
    {
        first.make_ascii_uppercase();
    }
    if !text.ends_with(['.', '?']) {
        text.push('.');
    }
    text
}

#[test]
fn numbers_and_lists_read_well() {
    assert_eq!([0, 999, 1_000, 7_620_486].map(count), ["0", "999", "1,000", "7,620,486"]);
    assert_eq!([counted(1, "FBM"), counted(4_211, "FBM")], ["1 FBM", "4,211 FBMs"]);
    assert_eq!([listed(["a"]), listed(["a", "b", "c"])], ["a", "a, b and c"]);
    assert_eq!([sentence(&"the end"), sentence(&"p3 is full.")], ["The end.", "p3 is full."]);
}
