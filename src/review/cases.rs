//! What a plan gives in each case of its `test` lines, a line for each, and which of them changed.
//!
//! A line is `LABEL => agents 4, steps 20, INSTANCE STEPS`, with two short hashes, or
//! `LABEL => error CODE at STATEMENT`. Snapshots store these texts, so they never change.

use std::collections::{HashMap, HashSet};

use sha2::{Digest, Sha256};

use super::identity::{self, short_hash};
use super::record::{self, Record};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::{clip_to, count};
use crate::lang::syntax::Plan;
use crate::pipeline::compile::Build;
use crate::testing::{Ending, Tested};

const ARROW: &str = " => ";
/// A `test` line with more cases than this has several of them on each line.
const MOST_LINES: usize = 2_000;
const LONGEST_LABEL: usize = 200;
const HASH_DIGITS: usize = 8;

/// What follows the label.
pub(crate) fn describe(plan: &Plan, result: Result<&Build<'_>, &Diagnostic>) -> String {
    let build = match result {
        Ok(build) => build,
        Err(error) => {
            let statement = identity::statement_of(plan, error).map(|text| format!(" at {text}"));
            return format!("error {}{}", error.code(), statement.unwrap_or_default());
        }
    };
    let record = Record::of(build, &plan.sources);
    let figures =
        record::figures(build).into_iter().map(|(name, value)| format!("{name} {value}, "));
    let instance = hash(record.fact("instance").unwrap_or_default());
    format!("{}{instance} {}", figures.collect::<String>(), hash(&record.steps))
}

fn hash(text: &str) -> String {
    let hash = short_hash(Sha256::new_with_prefix(text));
    hash[hash.len() - HASH_DIGITS..].to_owned()
}

/// A case with no label is the plan as it stands, which the record holds in full.
pub(super) fn lines(tests: &[Tested]) -> Vec<String> {
    let mut lines = Vec::new();
    for tested in tests {
        let Ending::Passed(coverage) = &tested.ending else { continue };
        let cases = &coverage.described;
        let runs = cases.chunks(cases.len().div_ceil(MOST_LINES).max(1));
        lines.extend(runs.filter(|run| !run[0].0.is_empty()).map(line));
    }
    let mut seen = HashSet::new();
    lines.retain(|line| seen.insert(line.clone()));
    lines
}

fn line(run: &[(String, String)]) -> String {
    let label = |index: usize| clip_to(&run[index].0, LONGEST_LABEL);
    if let [(_, description)] = run {
        return format!("{}{ARROW}{description}", label(0));
    }
    let all: String = run.iter().map(|(label, text)| format!("{label}{ARROW}{text}\n")).collect();
    format!("{} to {}{ARROW}{}", label(0), label(run.len() - 1), hash(&all))
}

/// How the cases of two records differ.
#[derive(Default)]
pub(super) struct Changes {
    /// A line for each case that changed, then for each that came or went.
    pub lines: Vec<String>,
    changed: usize,
    came: usize,
    went: usize,
}

impl Changes {
    pub fn between(old: &[String], new: &[String]) -> Self {
        let was: HashMap<&str, &str> = old.iter().map(|line| parts(line)).collect();
        let is: HashMap<&str, &str> = new.iter().map(|line| parts(line)).collect();
        let mut changed = Vec::new();
        let mut came = Vec::new();
        for (label, text) in new.iter().map(|line| parts(line)) {
            match was.get(label) {
                None => came.push(format!("{label}: newly tested, {}", without_hashes(text))),
                Some(&before) if before != text => {
                    changed.push(format!("{label}: {}", change(before, text)))
                }
                Some(_) => {}
            }
        }
        let gone = old.iter().map(|line| parts(line).0).filter(|label| !is.contains_key(label));
        let went: Vec<String> = gone.map(|label| format!("{label}: no longer tested")).collect();
        let counted =
            Self { changed: changed.len(), came: came.len(), went: went.len(), ..Self::default() };
        Self { lines: [changed, came, went].concat(), ..counted }
    }

    /// `2 tested cases changed, 1 came`.
    pub fn summary(&self) -> Option<String> {
        let counts = [(self.changed, "changed"), (self.came, "came"), (self.went, "went")];
        let mut counts = counts.into_iter().filter(|&(cases, _)| cases > 0);
        let (cases, verb) = counts.next()?;
        let rest: String = counts.map(|(cases, verb)| format!(", {cases} {verb}")).collect();
        Some(format!("{} {verb}{rest}", count(cases, "tested case")))
    }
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
