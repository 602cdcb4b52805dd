//! Marks an output against an input and an answer file, whatever the protocol.

use std::path::Path;

use crate::cli::console::Console;
use crate::cli::files;
use crate::cli::reading::Reading;
use crate::contest::{Case, Graded, Instance, Marks};
use crate::diagnostic::{Code, Diagnostic};
use crate::formats::Tokens;
use crate::pipeline::bounds::lower_bounds;
use crate::pipeline::replay::own_reference;

/// The status when the fault is the problem setter's. No judge system takes it for a verdict.
pub(super) const FAIL: u8 = 3;

/// An error is the problem setter's: a bad input or answer.
pub(super) fn mark(
    console: &Console,
    reading: &Reading,
    [input, output]: [&Path; 2],
    answer: Option<&Path>,
) -> Result<Marks, String> {
    // The judge system's report may be written after a fault in the input, with the rest unread.
    for path in [input, output].into_iter().chain(answer) {
        console.files.protect(path);
    }
    let encoding = console.encoding.as_deref();
    let instance = read_input(console, reading, input).map_err(|error| blame("input", &error))?;
    let stated = match answer {
        Some(answer) => reference_in(console, &instance, answer)?,
        None => None,
    };
    let graded = match console.files.read(output) {
        Ok(bytes) => Graded::read(&instance, "the output", bytes, encoding),
        Err(error) if error.kind() == Code::Usage => return Err(error.message().to_owned()),
        // As in testlib, an output that was never written is the contestant's fault.
        Err(error) => Graded::unreadable(&instance, "the output", error),
    };
    Ok(graded.award(|| stated.unwrap_or_else(|| own_reference(&instance))))
}

fn read_input(console: &Console, reading: &Reading, path: &Path) -> Result<Instance, Diagnostic> {
    let options = reading.options(console.encoding.as_deref());
    let mut instance =
        Instance::read_contest(&files::name_of(path), console.files.read(path)?, &options)?;
    instance.set_entrances(&reading.entrances).map_err(|error| error.first().clone())?;
    Ok(instance)
}

fn blame(role: &str, error: &Diagnostic) -> String {
    match error.position() {
        Some((line, _)) => format!("the {role} is wrong at line {line}: {}", error.message()),
        None => format!("the {role} is unusable: {}", error.message()),
    }
}

/// The costs in an answer file: a whole output, or only its figures. An empty file gives none.
fn reference_in(
    console: &Console,
    instance: &Instance,
    path: &Path,
) -> Result<Option<Vec<u128>>, String> {
    let encoding = console.encoding.as_deref();
    let bytes = console.files.read(path).map_err(|error| blame("answer", &error))?;
    let graded = Graded::read(instance, &files::name_of(path), bytes, encoding);
    // A whole output has been replayed, so its cost can be reached.
    let Some(failure) = &graded.failure else { return Ok(Some(graded.costs())) };
    if failure.error.kind() == Code::Encoding {
        return Err(blame("answer", &failure.error));
    }
    let mut tokens = Tokens::new(&graded.source);
    let words = std::iter::from_fn(|| Some(tokens.word()).filter(|word| !word.is_empty()));
    let figures: Result<Vec<u128>, _> =
        words.take(instance.case_count() + 1).map(str::parse).collect();
    match figures {
        Ok(figures) if figures.is_empty() => Ok(None),
        Ok(figures) if figures.len() == 1 || figures.len() == instance.case_count() => {
            refuse_impossible(instance, &figures)?;
            Ok(Some(figures))
        }
        _ => Err(blame("answer", &failure.error)),
    }
}

/// A reference that no plan can reach would take marks from the best contestant. `figures` has one
/// cost for each case, or their sum.
fn refuse_impossible(instance: &Instance, figures: &[u128]) -> Result<(), String> {
    // The search for a bound may stop once it has passed the figure, or what is always enough.
    let goal = |(index, case): (usize, Case<'_>)| {
        let figure = figures.get(index).unwrap_or(&figures[0]);
        figure.saturating_add(1).min(case.vertex_count() as u128 + 1)
    };
    let goals: Vec<u128> = instance.cases().enumerate().map(goal).collect();
    let bounds: Vec<u128> = lower_bounds(instance, &goals).iter().map(|it| it.value()).collect();
    let refusal = |figure: u128, place: String, bound: u128| {
        Err(format!("the answer gives {figure}{place}, but at least {bound} is proved"))
    };
    if let [figure] = *figures {
        let bound = bounds.iter().sum();
        return if figure < bound { refusal(figure, String::new(), bound) } else { Ok(()) };
    }
    for (index, (&figure, &bound)) in figures.iter().zip(&bounds).enumerate() {
        if figure < bound {
            return refusal(figure, format!(" for case {}", index + 1), bound);
        }
    }
    Ok(())
}

/// A share of `points`, rounded down, with two decimals or as many of `places` as it needs.
pub(super) fn decimal_share(marks: &Marks, points: f64, places: usize) -> String {
    let unit = 10u128.pow(places as u32);
    let parts = marks.share_of((points * unit as f64).round() as u128);
    let decimals = format!("{:0places$}", parts % unit);
    format!("{}.{:0<2}", parts / unit, decimals.trim_end_matches('0'))
}

/// Writes one of the judge system's files, or says why not.
pub(super) fn leave(console: &Console, path: &Path, text: &str) -> Result<(), String> {
    console.files.write(Some(path), |out| writeln!(out, "{text}")).map_err(|stop| {
        let cause = stop.errors.first().map(|error| error.message().to_owned());
        cause.unwrap_or_else(|| format!("cannot write {}", path.display()))
    })
}
