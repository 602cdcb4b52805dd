//! Holds a contest input to its judge's exact layout and sizes, as a setter's input validator does.
//!
//! The input has one right spelling, which its words determine. So the layout is right if and only
//! if the file's bytes are that spelling.

use std::collections::HashSet;
use std::sync::Arc;

use super::instance::Instance;
use super::items::{Item, ItemKind, items};
use crate::diagnostic::words::count;
use crate::diagnostic::{Diagnostic, Source};
use crate::formats::{is_integer, wrong};
use crate::target::Target;

const LBM_VERTICES: u64 = 1_000;
const TOUR_BUILDINGS: u64 = 2_000;
const SIGNS_VERTICES: u64 = 300_000;
const SIGNS_LENGTH: u64 = 200_000_000;

/// `source` is the text that was read as `instance`, and `bytes` are the file that it came from.
pub(crate) fn validate(
    instance: &Instance,
    target: Target,
    source: &Arc<Source>,
    bytes: &[u8],
) -> Result<(), Diagnostic> {
    let checked = check_layout(target, source, bytes).and_then(|()| match target {
        Target::Arm => check_arm_graphs(instance, source),
        _ => check_sizes(target, source),
    });
    checked.map_err(|error| {
        error.note(format!("`--strict` demands the layout and sizes of the judge of `{target}`"))
    })
}

fn check_layout(target: Target, source: &Arc<Source>, bytes: &[u8]) -> Result<(), Diagnostic> {
    let mut right = String::with_capacity(bytes.len());
    for item in items(source, target) {
        let words: Vec<String> = item.words.iter().map(|word| spelled_rightly(word)).collect();
        right += &words.join(" ");
        right.push('\n');
    }
    let right = right.as_bytes();
    if right == bytes {
        return Ok(());
    }
    let at = right.iter().zip(bytes).take_while(|(right, found)| right == found).count();
    let expected = describe(&right[at..]);
    let found = describe(&bytes[at..]);
    let start = source.boundary(at);
    Err(wrong(source, start..start, format!("expected {expected}, found {found}")))
}

/// A number has no zero in front, and a colour is a capital.
fn spelled_rightly(word: &str) -> String {
    match word.trim_start_matches('0') {
        "" => "0".to_owned(),
        digits if is_integer(digits) => digits.to_owned(),
        _ => word.to_ascii_uppercase(),
    }
}

/// What these bytes start with.
fn describe(bytes: &[u8]) -> String {
    match bytes {
        [] => "the end of the file".to_owned(),
        [b'\n', ..] => "the end of the line".to_owned(),
        [b'\r', ..] => "a carriage return".to_owned(),
        [b' ', ..] => "a space".to_owned(),
        [b'\t', ..] => "a tab".to_owned(),
        [0xef, 0xbb, 0xbf, ..] | [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => {
            "a byte-order mark".to_owned()
        }
        [byte, ..] if byte.is_ascii_graphic() => format!("`{}`", char::from(*byte)),
        [byte, ..] => format!("the byte {byte:#04x}"),
    }
}

fn check_sizes(target: Target, source: &Arc<Source>) -> Result<(), Diagnostic> {
    for item in items(source, target) {
        let (word, most, what) = match (item.kind, target) {
            (ItemKind::Size, Target::Lbm) => (0, LBM_VERTICES, "the number of vertices"),
            (ItemKind::Size, Target::Tour) => (0, TOUR_BUILDINGS, "the number of buildings"),
            (ItemKind::Size, Target::Signs) => (0, SIGNS_VERTICES, "the number of vertices"),
            (ItemKind::Edge, Target::Signs) => (2, SIGNS_LENGTH, "a length"),
            _ => continue,
        };
        if item.number(word) > most {
            let message = format!("{what} is at most {most}, and this is {}", item.number(word));
            return Err(wrong(source, source.range_of(item.words[word]), message));
        }
    }
    Ok(())
}

/// The judge of `arm` states no sizes. Its graphs are connected and simple, and count from 1.
fn check_arm_graphs(instance: &Instance, source: &Arc<Source>) -> Result<(), Diagnostic> {
    let mut graphs = instance.cases().filter_map(|case| case.graph());
    let mut edges = HashSet::new();
    for item in items(source, Target::Arm) {
        let fault = match item.kind {
            ItemKind::Size => {
                edges = HashSet::new();
                let parts = graphs.next().map_or(1, |graph| graph.component_count());
                (parts > 1).then(|| format!("this case has {}", count(parts, "component")))
            }
            ItemKind::Edge => fault_of_edge(&item, &mut edges).map(str::to_owned),
            _ => None,
        };
        if let Some(fault) = fault {
            return Err(wrong(source, item.place, fault));
        }
    }
    Ok(())
}

fn fault_of_edge(edge: &Item<'_>, earlier: &mut HashSet<[u64; 2]>) -> Option<&'static str> {
    let low = edge.number(0).min(edge.number(1));
    let high = edge.number(0).max(edge.number(1));
    if low == 0 {
        Some("vertices count from 1")
    } else if low == high {
        Some("this edge is a loop")
    } else if !earlier.insert([low, high]) {
        Some("this edge is given twice")
    } else {
        None
    }
}
