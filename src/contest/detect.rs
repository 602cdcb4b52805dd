//! Tells which contest an input is for, and tells plans and judge outputs from inputs.

use std::sync::Arc;

use super::instance::{Instance, Problem};
use super::{arm, lbm, signs, tour};
use crate::diagnostic::{Code, Diagnostic, Source};
use crate::formats::{
    Account, Format, Input, Reading, Tokens, filled_lines, first_line, is_integer, size, wrong,
};
use crate::target::Target;

/// The lines in which a plan's statements are looked for.
const OPENING: usize = 40;

/// Reads the input of one contest.
pub(crate) fn read(input: Input<'_>, target: Target) -> Result<Instance, Diagnostic> {
    let tokens = Tokens::new(input.source);
    let problem = match target {
        Target::Arm => return arm::input::read(input).map(Instance::from),
        Target::Lbm => Problem::Search(vec![lbm::input::read(tokens)?]),
        Target::Tour => Problem::Tour(Box::new(tour::input::read(tokens)?)),
        Target::Signs => Problem::Signs(Box::new(signs::input::read(tokens)?)),
    };
    let mut instance = Instance::new(target, problem);
    instance.account = Some(Account::new(Format::of_target(target)));
    Ok(instance)
}

/// Graphs in any format are searched under `arm`.
impl From<Reading> for Instance {
    fn from(reading: Reading) -> Self {
        let mut instance = Self::new(Target::Arm, Problem::Search(reading.graphs));
        instance.notes = reading.notes;
        instance.account = Some(reading.account);
        instance
    }
}

/// Reads the input of any contest. The error is that of the nearest.
///
/// No text is two contest inputs at once, so the order of trying only saves time.
pub(crate) fn read_any(input: Input<'_>, wanted: Option<Target>) -> Result<Instance, Diagnostic> {
    let wanted = wanted.filter(|target| !target.is_search());
    let nearest = wanted.unwrap_or_else(|| nearest_contest(&input.source.text));
    read(input, nearest).or_else(|error| {
        let mut others = Target::ALL.into_iter().filter(|&other| other != nearest);
        let note = format!("read as an input for `{nearest}`; `--format` chooses another reading");
        others.find_map(|other| read(input, other).ok()).ok_or_else(|| error.note(note))
    })
}

/// Whether the first line is one number, or a whole input flattened.
pub(crate) fn opens_as_contest(text: &str) -> bool {
    let mut lines = filled_lines(text);
    let words: Vec<&str> =
        lines.next().unwrap_or_default().split_ascii_whitespace().take(4).collect();
    // Full-width digits count, so that they are refused and not taken for names.
    let starts_with_number = words.first().is_some_and(|word| word.chars().all(char::is_numeric));
    let is_flattened = words.len() == 4 && lines.next().is_none() && !words[2].starts_with('{');
    starts_with_number && (words.len() == 1 || is_flattened)
}

/// The contest format that the text's shape suggests.
fn nearest_contest(text: &str) -> Target {
    let words = || text.split_ascii_whitespace();
    if words().skip(1).take(3).any(|word| word.starts_with(['R', 'B', 'r', 'b'])) {
        return Target::Tour;
    }
    if words().rev().take(2).eq(["0", "0"]) {
        return Target::Arm;
    }
    let mut lines = filled_lines(text);
    let mut width = || lines.next().unwrap_or_default().split_ascii_whitespace().take(4).count();
    let n = words().next().and_then(size).unwrap_or(0);
    match [width(), width()] {
        [1, 1] if words().nth(1).is_some_and(is_integer) => Target::Arm,
        [3, _] | [1, 3] => Target::Signs,
        [4, 0] if n == 1 => Target::Arm,
        // Flattened, `lbm` has about two words for each vertex, and `signs` three.
        [4, 0] if 2 * words().count() as u64 > n.saturating_mul(5) => Target::Signs,
        _ => Target::Lbm,
    }
}

/// A `signs` input with a mistake is also an edge list with weights. If the file nearly is one, this
/// is the warning to give with that reading. `error` says why it is no contest's.
pub(crate) fn near_miss(source: &Source, error: &Diagnostic) -> Option<Diagnostic> {
    if !signs::input::nearly_fits(&source.text) || !opens_with_its_size(&source.text) {
        return None;
    }
    let (line, _) = error.position().unwrap_or_default();
    let message = format!("{} was read as an edge list with weights", source.name);
    let warning = Diagnostic::warning(Code::Reading, message)
        .note(format!("as a `signs` input it is wrong at line {line}: {}", error.message()))
        .help("choose with `--format edges` or `--format signs`");
    Some(warning)
}

/// Whether the first number is the count of the lines, as in `signs`, or is too large for a vertex.
fn opens_with_its_size(text: &str) -> bool {
    let numbers =
        |line| str::split_ascii_whitespace(line).map(|word| size(word).unwrap_or(u64::MAX));
    let mut lines = filled_lines(text);
    let top: Vec<u64> = numbers(lines.next().unwrap_or_default()).take(3).collect();
    let [n, s, t] = top[..] else { return false };
    let highest = lines.clone().flat_map(|line| numbers(line).take(2)).max().unwrap_or(0);
    let has_homes = (1..=n).contains(&s) && (1..=n).contains(&t);
    has_homes
        && highest > 0
        && highest <= n
        && (n == lines.count() as u64 + 1 || n - 1 > highest.max(s))
}

/// Whether a tree's input fits only as a stream of numbers: its lines are those of an edge list,
/// and not the contest's own. One line is a sample that was flattened.
pub(crate) fn fits_by_chance(text: &str, target: Target) -> bool {
    let other_width = match target {
        Target::Lbm => 3,
        Target::Signs => 2,
        Target::Arm | Target::Tour => return false,
    };
    let has_other_width = |line: &str| line.split_ascii_whitespace().count() == other_width;
    filled_lines(text).nth(1).is_some() && filled_lines(text).all(has_other_width)
}

pub(crate) fn refuse_plan(source: &Arc<Source>) -> Diagnostic {
    wrong(source, first_line(source), "this is a plan, not an instance")
        .help("`dragnet compile PLAN` runs a plan, and `dragnet run --like PLAN` solves its graph")
}

/// A refusal, if the file is a plan or a judge output.
pub(crate) fn refuse_mistaken(source: &Arc<Source>) -> Option<Diagnostic> {
    let text = &source.text;
    if filled_lines(text).take(OPENING).any(is_statement) {
        return Some(refuse_plan(source));
    }
    if !is_search_output(text) && !is_tour_output(text) && !is_signs_output(text) {
        return None;
    }
    let error = wrong(source, first_line(source), "this is a judge output, not an instance");
    Some(
        error.help(
            "the instance comes first, then the output: are the arguments in the wrong order?",
        ),
    )
}

fn is_statement(line: &str) -> bool {
    let starts = |openings: &[&str]| openings.iter().any(|opening| line.starts_with(opening));
    starts(&["sweep subtree ", "sweep around ", "drain to "])
        || (starts(&["sweep ", "guard ", "route ", "sign ", "cut ", "strategy ", "for "])
            && line.split_ascii_whitespace().skip(2).any(|word| word == "->" || word == "{"))
}

fn is_search_output(text: &str) -> bool {
    let words = || text.split_ascii_whitespace();
    let opening: Vec<&str> = words().take(4).collect();
    let is_arm_word = |word| matches!(word, "a" | "r" | "m" | "d") || is_integer(word);
    match opening[..] {
        [detectives, steps, "L", vertex] => [detectives, steps, vertex].into_iter().all(is_integer),
        ["a", vertex, ..] => {
            is_integer(vertex) && words().next_back() == Some("d") && words().all(is_arm_word)
        }
        _ => false,
    }
}

/// A length and a route from 1, then a length and a route from 2.
fn is_tour_output(text: &str) -> bool {
    let mut lines = filled_lines(text);
    ["1", "2"].into_iter().all(|start| {
        lines.next().zip(lines.next()).is_some_and(|(length, route)| {
            let mut visits = route.split_ascii_whitespace();
            length.parse() == Ok(visits.clone().count()) && visits.next() == Some(start)
        })
    })
}

fn is_signs_output(text: &str) -> bool {
    let is_signs = |line: &str| line.len() > 1 && line.bytes().all(|sign| b"012".contains(&sign));
    let lines: Vec<&str> = filled_lines(text).take(3).collect();
    matches!(lines[..], [sum, signs] if is_integer(sum) && is_signs(signs))
}
