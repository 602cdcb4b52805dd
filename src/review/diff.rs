//! Compares what two plans do: first the meaning, then the steps.

use std::cmp::Ordering;

use anstyle::AnsiColor;
use similar::{Algorithm, DiffTag};

use super::cases::Changes;
use super::edges::{self, END_OF_CASE};
use super::record::Record;
use crate::diagnostic::Style;
use crate::diagnostic::words::{clip_to, count, printable};
use crate::target::Target;

/// Lines of each side that are matched up; matching is quadratic in the worst case.
const WINDOW: usize = 2_000;
const MOST_SHOWN: usize = 60;
const MOST_EDGES_SHOWN: usize = 20;
const MOST_CASES_SHOWN: usize = 20;
const CONTEXT: usize = 2;
const LONGEST_LINE: usize = 100;

const RED: anstyle::Style = AnsiColor::Red.on_default();
const GREEN: anstyle::Style = AnsiColor::Green.on_default();
const YELLOW: anstyle::Style = AnsiColor::Yellow.on_default();
const BOLD_RED: anstyle::Style = AnsiColor::Red.on_default().bold();
const BOLD_GREEN: anstyle::Style = AnsiColor::Green.on_default().bold();

/// A record, and the name of its plan.
#[derive(Clone, Copy)]
pub(crate) struct Side<'a> {
    pub name: &'a str,
    pub record: &'a Record,
}

pub(crate) fn compare(old: Side<'_>, new: Side<'_>, style: Style) -> String {
    let comparison = Comparison { old, new, style };
    let mut lines = Vec::new();
    if !comparison.is_same_as_it_stands() {
        lines = comparison.as_it_stands();
    } else if new.record.is_valid() {
        lines.push(format!("same steps ({})", comparison.figures().join(", ")));
    } else if let Some(error) = new.record.fact("error") {
        lines.push(format!("same error ({})", printable(error)));
    }
    let cases = comparison.cases();
    if lines.len() > 1 && !cases.is_empty() {
        lines.push(String::new());
    }
    lines.extend(cases);
    lines.join("\n") + "\n"
}

/// A change in a few words each, for a table.
pub(crate) struct Summary {
    /// `agents 4 → 3 (better)`.
    pub cost: Option<String>,
    /// `29 → 27`.
    pub steps: Option<String>,
    pub remarks: Vec<String>,
}

/// `None` if nothing changed.
pub(crate) fn summarise(old: &Record, new: &Record, style: Style) -> Option<Summary> {
    let [old, new] = [old, new].map(|record| Side { name: "", record });
    let comparison = Comparison { old, new, style };
    let mut remarks = comparison.verdicts();
    let are_valid = old.record.is_valid() && new.record.is_valid();
    if comparison.has_other_instance() {
        remarks.push("the instance changed".to_owned());
    } else if are_valid && !comparison.has_same_steps() {
        remarks.push("other steps".to_owned());
    }
    remarks.extend(Changes::between(&old.record.cases, &new.record.cases).summary());
    let steps =
        (are_valid && new.record.fact("steps").is_some()).then(|| comparison.change("steps"));
    (!remarks.is_empty()).then(|| Summary { cost: comparison.costs(), steps, remarks })
}

/// Of a plan that has nothing to be compared with.
pub(crate) fn summarise_alone(record: &Record) -> Summary {
    Summary {
        cost: record.cost().map(|(name, value)| format!("{name} {value}")),
        steps: record.fact("steps").map(str::to_owned),
        remarks: record.fact("error").map(|code| format!("error {code}")).into_iter().collect(),
    }
}

struct Comparison<'a> {
    old: Side<'a>,
    new: Side<'a>,
    style: Style,
}

impl Comparison<'_> {
    fn differs(&self, key: &str) -> bool {
        self.old.record.fact(key) != self.new.record.fact(key)
    }

    fn has_same_steps(&self) -> bool {
        self.old.record.steps == self.new.record.steps && !self.differs("digest")
    }

    fn has_other_instance(&self) -> bool {
        let have_one = [self.old, self.new].iter().all(|it| it.record.fact("instance").is_some());
        have_one && self.differs("instance")
    }

    fn is_same_as_it_stands(&self) -> bool {
        self.has_same_steps() && self.old.record.facts == self.new.record.facts
    }

    /// The cost and the number of steps.
    fn figures(&self) -> Vec<String> {
        let mut lines: Vec<String> = self.costs().into_iter().collect();
        if self.new.record.fact("steps").is_some() {
            lines.push(format!("steps {}", self.change("steps")));
        }
        lines
    }

    fn verdicts(&self) -> Vec<String> {
        let keys = ["verdict", "target", "error", "statement"].into_iter();
        keys.filter(|key| self.differs(key))
            .map(|key| format!("{key} {}", self.change(key)))
            .collect()
    }

    /// How the plans differ on their own graphs.
    fn as_it_stands(&self) -> Vec<String> {
        let (old, new) = (self.old.record, self.new.record);
        let mut lines = [self.figures(), self.verdicts()].concat();
        if self.has_other_instance() {
            lines.extend(self.instances());
        } else if !self.differs("instance") {
            lines.push("same instance".to_owned());
        }
        if !old.is_valid() || !new.is_valid() {
            return lines;
        }
        if self.has_same_steps() {
            lines.push("same steps".to_owned());
        } else if old.fact("digest").or(new.fact("digest")).is_some() {
            let advice =
                "they are too long to store, so `dragnet diff --rev HEAD PLAN` shows where";
            lines.push(format!("the steps differ; {advice}"));
        } else {
            let pairs = old.steps.lines().zip(new.steps.lines());
            let shared = pairs.take_while(|(was, is)| was == is).count();
            lines.extend(self.parting(shared));
            lines.push(String::new());
            lines.extend(self.steps_from(shared.saturating_sub(CONTEXT)));
        }
        lines
    }

    /// How they differ in the cases of their `test` lines.
    fn cases(&self) -> Vec<String> {
        let (old, new) = (&self.old.record.cases, &self.new.record.cases);
        let changes = Changes::between(old, new);
        let Some(summary) = changes.summary() else {
            let order = if old == new { "" } else { ", in another order" };
            let same = format!("the same in {}{order}", count(new.len(), "tested case"));
            return if new.is_empty() { Vec::new() } else { vec![same] };
        };
        let mut lines = vec![format!("{}:", self.style.paint(YELLOW, &summary))];
        let all = changes.lines();
        let shown = all.iter().take(MOST_CASES_SHOWN);
        lines.extend(shown.map(|line| format!("  {}", clip_to(line, 3 * LONGEST_LINE))));
        if all.len() > MOST_CASES_SHOWN {
            lines.push(format!("  and {} more", all.len() - MOST_CASES_SHOWN));
        }
        lines
    }

    /// `6 → 8`, or `6` if the fact is the same.
    fn change(&self, key: &str) -> String {
        let value =
            |side: Side<'_>| clip_to(side.record.fact(key).unwrap_or("nothing"), LONGEST_LINE);
        if self.differs(key) {
            format!("{} → {}", value(self.old), value(self.new))
        } else {
            value(self.old)
        }
    }

    fn costs(&self) -> Option<String> {
        Some(match (self.old.record.cost(), self.new.record.cost()) {
            (None, None) => return None,
            (Some((name, was)), Some((other, is))) if name == other => {
                let verdict = match is.cmp(&was) {
                    Ordering::Greater => self.style.paint(BOLD_RED, "(worse)"),
                    Ordering::Less => self.style.paint(BOLD_GREEN, "(better)"),
                    Ordering::Equal => return Some(format!("{name} {is}")),
                };
                format!("{name} {was} → {is} {verdict}")
            }
            (was, is) => {
                let show = |cost: Option<(&str, u128)>| match cost {
                    Some((name, value)) => format!("{name} {value}"),
                    None => "no cost".to_owned(),
                };
                format!("{} → {}", show(was), show(is))
            }
        })
    }

    /// That the instance changed, and which edges came and went.
    fn instances(&self) -> Vec<String> {
        let heading = self.style.paint(YELLOW, "the instance changed");
        let (Some(was), Some(is)) = (self.old.record.edge_list(), self.new.record.edge_list())
        else {
            let mut lines = vec![format!("{heading}: {}", self.change("instance"))];
            if self.new.record.target() != Some(Target::Tour) {
                lines.push("  which edges came and went is not stored".to_owned());
            }
            return lines;
        };
        let mut lines = vec![format!("{heading}:")];
        let changes =
            [("came", GREEN, edges::missing(&is, &was)), ("went", RED, edges::missing(&was, &is))];
        for (verb, colour, edges) in changes {
            let verb = self.style.paint(colour, verb);
            for edge in edges.iter().take(MOST_EDGES_SHOWN) {
                lines.push(format!("  {verb}  {}", clip_to(edge, LONGEST_LINE)));
            }
            if edges.len() > MOST_EDGES_SHOWN {
                let more = count(edges.len() - MOST_EDGES_SHOWN, "more edge");
                lines.push(format!("  {verb}  {more}"));
            }
        }
        if lines.len() == 1 {
            lines.push(format!("  no edge came or went: {}", self.change("instance")));
        }
        lines
    }

    /// Where the plans part, after `shared` lines, and the statement of each there.
    fn parting(&self, shared: usize) -> Vec<String> {
        let record = self.new.record;
        let mut case = 1;
        let mut step = 1;
        for line in record.steps.lines().take(shared) {
            if line == END_OF_CASE {
                case += 1;
                step = 1;
            } else {
                step += 1;
            }
        }
        let unit = match record.target() {
            Some(Target::Tour) => "route",
            Some(Target::Signs) => "sign",
            _ => "step",
        };
        let mut place = format!("the plans part at {unit} {step}");
        if record.steps.lines().next_back() == Some(END_OF_CASE) {
            place += &format!(" of case {case}");
        }
        let old = format!("  old  {}", statement(self.old, shared));
        let new = format!("  new  {}", statement(self.new, shared));
        vec![place, old, new]
    }

    /// The steps that differ, from the line `first` on, with a little around them.
    fn steps_from(&self, first: usize) -> Vec<String> {
        let [was, is] = [self.old, self.new]
            .map(|side| side.record.steps.lines().skip(first).take(WINDOW).collect::<Vec<_>>());
        let line = |mark: char, index: usize, text: &str| {
            format!("{mark}{:>6} {}", first + index + 1, clip_to(text, LONGEST_LINE))
        };
        let edits = similar::capture_diff_slices(Algorithm::Myers, &was, &is);
        let mut shown = Vec::new();
        for group in similar::group_diff_ops(edits, CONTEXT) {
            if !shown.is_empty() {
                shown.push("       …".to_owned());
            }
            for (tag, removed, added) in group.iter().map(similar::DiffOp::as_tag_tuple) {
                if tag == DiffTag::Equal {
                    shown.extend(added.map(|index| line(' ', index, is[index])));
                    continue;
                }
                shown.extend(removed.map(|at| self.style.paint(RED, &line('-', at, was[at]))));
                shown.extend(added.map(|at| self.style.paint(GREEN, &line('+', at, is[at]))));
            }
        }
        if shown.len() > MOST_SHOWN || was.len().max(is.len()) == WINDOW {
            shown.truncate(MOST_SHOWN);
            shown.push("       … and the rest is not shown".to_owned());
        }
        shown
    }
}

/// The statement behind a line of one side.
fn statement(side: Side<'_>, line: usize) -> String {
    let name = printable(side.name);
    if side.record.steps.lines().nth(line).is_none() {
        return format!("{name} has ended");
    }
    match side.record.origins.of_line(line).map(|origin| clip_to(origin, LONGEST_LINE)) {
        Some(origin) if origin.starts_with(char::is_numeric) => format!("{name}:{origin}"),
        Some(in_a_used_file) => in_a_used_file,
        None => name,
    }
}
