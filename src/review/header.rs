//! Reads the header of a snapshot, which is YAML.
//!
//! We write each field on one line, as JSON. `cargo insta accept` writes the same fields again as
//! indented blocks, so both are read. No other YAML is.

use serde_json::{Map, Value};

/// A snapshot's header and its body.
pub(super) fn split(snapshot: &str) -> (&str, &str) {
    let parted = snapshot.strip_prefix("---\n").and_then(|rest| rest.split_once("\n---\n"));
    parted.unwrap_or(("", snapshot))
}

/// The file that made the snapshot, if it says.
pub(crate) fn source_of(snapshot: &str) -> Option<String> {
    let source = split(snapshot).0.lines().find_map(|line| line.strip_prefix("source: "))?;
    Some(scalar(source).as_str().unwrap_or(source).to_owned())
}

/// The `info` field, which holds lists of texts and of pairs of numbers. It is null if it is damaged.
pub(super) fn info(header: &str) -> Value {
    let mut lines = header.lines().skip_while(|line| !line.starts_with("info:"));
    match lines.next().and_then(|line| line.strip_prefix("info: ")) {
        Some(json) => serde_json::from_str(json).unwrap_or_default(),
        None => blocks(lines.take_while(|line| line.starts_with(' '))).unwrap_or_default(),
    }
}

fn blocks<'a>(lines: impl Iterator<Item = &'a str>) -> Option<Value> {
    let mut lists: Vec<(&str, Vec<Value>)> = Vec::new();
    for line in lines {
        if let Some(first) = line.strip_prefix("    - - ") {
            lists.last_mut()?.1.push(vec![scalar(first)].into());
        } else if let Some(next) = line.strip_prefix("      - ") {
            lists.last_mut()?.1.last_mut()?.as_array_mut()?.push(scalar(next));
        } else if let Some(item) = line.strip_prefix("    - ") {
            lists.last_mut()?.1.push(scalar(item));
        } else {
            lists.push((line.trim_start().split_once(':')?.0, Vec::new()));
        }
    }
    let fields = lists.into_iter().map(|(key, items)| (key.to_owned(), items.into()));
    Some(fields.collect::<Map<_, _>>().into())
}

/// A number, a text in quotes, or a text that needs none.
fn scalar(text: &str) -> Value {
    serde_json::from_str(text).unwrap_or_else(|_| text.trim().into())
}
