//! The commands that show a failure of `stress` as a page.

use std::path::Path;

use super::args::Stressing;
use crate::cli::shell::{ShellCommand, shell_word};
use crate::cli::solve::given_options;
use crate::cli::{Console, files};
use crate::stress::{Failure, Input, TrialFault};

/// An input up to this long is spelled out in the command that shows it.
const LONGEST_ECHO: usize = 400;

/// `input` is the failure's instance as text, which has gone to `-o` or to stdout.
pub(super) fn commands(
    console: &Console,
    args: &Stressing,
    failure: &Failure,
    input: &str,
) -> String {
    let saved = args.output.as_deref().filter(|path| !files::is_standard(path));
    let copy = saved.map_or("failure.in".to_owned(), |path| path.display().to_string());
    let is_from_stdin = args.on.as_deref().is_some_and(files::is_standard);
    // A file of the user's own keeps the names of its vertices, which a plan may need.
    let (graph, is_copy) = match &failure.trial.input {
        Input::Built(_) | Input::Named(_) => (None, false),
        Input::Filed(file, None) if args.plan.is_some() && !is_from_stdin => {
            (Some(&file.name), false)
        }
        _ => (Some(&copy), true),
    };

    let (start, mut view) = viewing(args, &failure.fault, graph.map(String::as_str));
    if let Some(target) = if is_copy { failure.trial.input.target() } else { args.reading.target } {
        view.option("--target", target);
    }
    if !is_copy {
        for (key, value) in given_options(console, &args.reading, None) {
            view.option(&format!("--{}", key.name()), value);
        }
    }
    if let Some(fuel) = args.fuel {
        view.option("--fuel", fuel);
    }
    for entrance in &args.reading.entrances {
        view.option("--entrance", entrance);
    }
    view.set(&args.params);
    view.set(&failure.trial.params);
    view.option("-o", "failure.html");
    let command = start + &view.finish();

    if !is_copy || saved.is_some() {
        format!("to see it:\n  {command}")
    } else if input.len() <= LONGEST_ECHO {
        format!("to see it:\n  {} > {copy}\n  {command}", printing(input))
    } else {
        format!("to see it, save the input as {copy}, and run:\n  {command}")
    }
}

/// What is piped into `view`, if anything, and its first arguments.
fn viewing(args: &Stressing, fault: &TrialFault, graph: Option<&str>) -> (String, ShellCommand) {
    if let Some(plan) = args.plan.as_deref().map(Path::to_string_lossy) {
        let mut view = ShellCommand::new("view", &plan);
        if let Some(graph) = graph {
            view.option("--graph", graph);
        }
        return (String::new(), view);
    }
    let graph = graph.expect("a program is given a copy");
    let mut view = ShellCommand::new("view", graph);
    // With no output to draw, the picture shows the instance and the solver's answer.
    if let TrialFault::NoAnswer { .. } = fault {
        return (String::new(), view);
    }
    view.word("-");
    let words: Vec<String> =
        args.program.iter().map(|word| shell_word(&word.to_string_lossy())).collect();
    (format!("{} < {} | ", words.join(" "), shell_word(graph)), view)
}

/// Judges read tokens, so one line will do, unless it is so short that it could be a single edge.
fn printing(input: &str) -> String {
    if input.split_whitespace().count() > 3 {
        format!("echo {}", input.trim_end().replace('\n', "  "))
    } else {
        format!("printf '{}'", input.replace('\n', r"\n"))
    }
}
