//! What a plan gives in each case of its `test` lines, a line for each, and which of them changed.
//!
//! A line is `LABEL => agents 4, steps 20, INSTANCE STEPS`, with two short hashes, or
//! `LABEL => error CODE at STATEMENT`. Snapshots store these texts, so they never change.

use std::cmp::Ordering;
use std::collections::{HashMap, HashSet};

use sha2::{Digest, Sha256};

use super::identity::short_hash;
use crate::diagnostic::words::{clip_to, count};
use crate::testing::{Ending, Tested};

const ARROW: &str = " => ";
/// A snapshot with more cases than this has several of them on each line.
const MOST_LINES: usize = 20_000;
const LONGEST_LABEL: usize = 200;
const HASH_DIGITS: usize = 8;

pub(super) fn hash(text: &str) -> String {
    let hash = short_hash(Sha256::new_with_prefix(text));
    hash[hash.len() - HASH_DIGITS..].to_owned()
}

/// A case with no label is the plan as it stands, which the record holds in full.
pub(super) fn lines(tests: &[Tested]) -> Vec<String> {
    let mut lines = Vec::new();
    for tested in tests {
        let Ending::Passed(coverage) = &tested.ending else { continue };
        for (label, text) in coverage.described.iter().filter(|(label, _)| !label.is_empty()) {
            lines.push(format!("{}{ARROW}{text}", clip_to(label, LONGEST_LABEL)));
        }
    }
    let mut seen = HashSet::new();
    lines.retain(|line| seen.insert(line.clone()));
    lines
}

/// Where the lines are too many, each run of them becomes `FIRST to LAST => HASH`.
pub(super) fn abridged(lines: &[String]) -> Vec<String> {
    let line = |run: &[String]| match run {
        [first, .., last] => {
            format!("{} to {}{ARROW}{}", parts(first).0, parts(last).0, hash(&run.join("\n")))
        }
        _ => run[0].clone(),
    };
    lines.chunks(lines.len().div_ceil(MOST_LINES).max(1)).map(line).collect()
}

/// How the cases of two records differ: a line for each that does.
#[derive(Default)]
pub(super) struct Changes {
    worse: Vec<String>,
    better: Vec<String>,
    other: Vec<String>,
    came: Vec<String>,
    went: Vec<String>,
}

impl Changes {
    pub fn between(old: &[String], new: &[String]) -> Self {
        let was: HashMap<&str, &str> = old.iter().map(|line| parts(line)).collect();
        let is: HashMap<&str, &str> = new.iter().map(|line| parts(line)).collect();
        // Two long labels may have been clipped to the same.
        let kept: HashSet<&String> = old.iter().collect();
        let mut changes = Self::default();
        for (label, text) in new.iter().filter(|line| !kept.contains(line)).map(|it| parts(it)) {
            let Some(before) = was.get(label) else {
                changes.came.push(format!("{label}: newly tested, {}", without_hashes(text)));
                continue;
            };
            let list = match standing(text).cmp(&standing(before)) {
                Ordering::Greater => &mut changes.worse,
                Ordering::Less => &mut changes.better,
                Ordering::Equal => &mut changes.other,
            };
            list.push(format!("{label}: {}", change(before, text)));
        }
        let gone = old.iter().map(|line| parts(line).0).filter(|label| !is.contains_key(label));
        changes.went = gone.map(|label| format!("{label}: no longer tested")).collect();
        changes
    }

    fn lists(&self) -> [(&[String], &'static str); 5] {
        [
            (&self.worse, "got worse"),
            (&self.better, "got better"),
            (&self.other, "changed"),
            (&self.came, "came"),
            (&self.went, "went"),
        ]
    }

    /// What matters most comes first.
    pub fn lines(&self) -> Vec<&String> {
        self.lists().into_iter().flat_map(|(lines, _)| lines).collect()
    }

    /// `2 tested cases got worse, 1 came`.
    pub fn summary(&self) -> Option<String> {
        let mut lists = self.lists().into_iter().filter(|(lines, _)| !lines.is_empty());
        let (first, verb) = lists.next()?;
        let rest: String = lists.map(|(lines, verb)| format!(", {} {verb}", lines.len())).collect();
        Some(format!("{} {verb}{rest}", count(first.len(), "tested case")))
    }
}

/// The cost of a case, where an error costs most.
fn standing(text: &str) -> u128 {
    Valid::read(text).map_or(u128::MAX, |valid| valid.figures[0].1)
}

fn parts(line: &str) -> (&str, &str) {
    line.split_once(ARROW).unwrap_or((line, ""))
}

/// The description of a valid case, taken apart.
struct Valid<'a> {
    /// The cost first.
    figures: Vec<(&'a str, u128)>,
    instance: &'a str,
    steps: &'a str,
}

impl<'a> Valid<'a> {
    fn read(text: &'a str) -> Option<Self> {
        let (figures, hashes) = text.rsplit_once(", ")?;
        let (instance, steps) = hashes.split_once(' ')?;
        let figure = |text: &'a str| {
            let (name, value) = text.split_once(' ')?;
            Some((name, value.parse().ok()?))
        };
        Some(Self {
            figures: figures.split(", ").map(figure).collect::<Option<_>>()?,
            instance,
            steps,
        })
    }
}

fn without_hashes(text: &str) -> &str {
    Valid::read(text).and(text.rsplit_once(", ")).map_or(text, |(figures, _)| figures)
}

fn change(old: &str, new: &str) -> String {
    let (Some(was), Some(is)) = (Valid::read(old), Valid::read(new)) else {
        return format!("{} → {}", without_hashes(old), without_hashes(new));
    };
    let mut parts = Vec::new();
    for (place, (&(_, before), &(name, now))) in was.figures.iter().zip(&is.figures).enumerate() {
        let verdict = match place {
            0 if now > before => " (worse)",
            0 => " (better)",
            _ => "",
        };
        if before != now {
            parts.push(format!("{name} {before} → {now}{verdict}"));
        }
    }
    if was.instance != is.instance {
        parts.push("the instance changed".to_owned());
    } else if parts.is_empty() && was.steps != is.steps {
        parts.push(format!("other steps, with {}", without_hashes(new)));
    }
    parts.join(", ")
}
