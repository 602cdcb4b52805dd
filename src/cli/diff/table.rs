//! The plans that changed since a revision: a line for each, or a table for a pull request.

use crate::diagnostic::Style;
use crate::diagnostic::words::{clip, printable, visible};
use crate::review::diff::{Summary, summarise, summarise_alone};
use crate::review::record::Record;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Text,
    Markdown,
}

pub(super) struct Row {
    plan: String,
    presence: Presence,
    summary: Summary,
}

/// A plan that is on one side only comes with the body of its record.
#[derive(PartialEq, Eq)]
enum Presence {
    Both,
    Added(String),
    Removed(String),
    Renamed { from: String },
}

impl Row {
    /// `None` if it does the same on both sides.
    pub fn new(
        plan: String,
        old: Option<Record>,
        new: Option<Record>,
        style: Style,
    ) -> Option<Self> {
        let (presence, summary) = match (old, new) {
            (Some(old), Some(new)) => (Presence::Both, summarise(&old, &new, style)?),
            (None, Some(new)) => (Presence::Added(new.body()), summarise_alone(&new)),
            (Some(old), None) => (Presence::Removed(old.body()), summarise_alone(&old)),
            (None, None) => return None,
        };
        Some(Self { plan, presence, summary })
    }

    fn remarks(&self) -> String {
        let presence = match &self.presence {
            Presence::Both => None,
            Presence::Added(_) => Some("added".to_owned()),
            Presence::Removed(_) => Some("removed".to_owned()),
            Presence::Renamed { from } => Some(format!("renamed from {from}")),
        };
        let remarks: Vec<String> =
            presence.into_iter().chain(self.summary.remarks.clone()).collect();
        remarks.join("; ").chars().map(visible).collect()
    }
}

/// Makes one row of a plan that went and one that came, if they do the same. Gives how many it made.
pub(super) fn join_renames(rows: &mut Vec<Row>) -> usize {
    let before = rows.len();
    let mut index = 0;
    while index < rows.len() {
        let successor = match &rows[index].presence {
            Presence::Removed(was) => rows
                .iter()
                .position(|row| matches!(&row.presence, Presence::Added(is) if is == was)),
            _ => None,
        };
        let Some(successor) = successor else {
            index += 1;
            continue;
        };
        rows[successor].presence = Presence::Renamed { from: rows[index].plan.clone() };
        rows.remove(index);
    }
    before - rows.len()
}

pub(super) fn written(rows: &[Row], form: Form, revision: &str) -> String {
    match form {
        Form::Text => rows.iter().map(line).collect(),
        Form::Markdown if rows.is_empty() => {
            format!("Every plan does what it did at {}.\n", escaped(&clip(revision)))
        }
        Form::Markdown => {
            let heading = "| plan | cost | steps | change |\n|---|---|---|---|\n".to_owned();
            heading + &rows.iter().map(table_row).collect::<String>()
        }
    }
}

fn line(row: &Row) -> String {
    let steps = row.summary.steps.as_ref().map(|steps| format!("steps {steps}"));
    let figures: Vec<String> = row.summary.cost.iter().cloned().chain(steps).collect();
    let gap = if figures.is_empty() { "" } else { "; " };
    format!("{}: {}{gap}{}\n", printable(&row.plan), figures.join(", "), row.remarks())
}

fn table_row(row: &Row) -> String {
    let Summary { cost, steps, .. } = &row.summary;
    let cells = [
        row.plan.clone(),
        cost.clone().unwrap_or_default(),
        steps.clone().unwrap_or_default(),
        row.remarks(),
    ];
    format!("| {} |\n", cells.map(|cell| escaped(&cell)).join(" | "))
}

/// A file's name or a plan's text stays text: no cell, link or tag comes of it.
fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars().map(visible) {
        if r"\`*_[]<>|&~$#@!".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}
