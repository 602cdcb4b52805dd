//! `pathwidth`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::console::Console;
use super::files::{self, OutputOption};
use super::progress;
use super::proof_file::write_proof;
use super::reading::Reading;
use super::report::Report;
use super::searching::Searching;
use super::stop::Stop;
use super::values::named;
use crate::formats::Repeats;
use crate::pipeline::pathwidth;
use crate::pipeline::pathwidth::output::Form;
use crate::proof::Measure;
use crate::solve::SolveOptions;

const FORMS: [(&str, Form); 3] =
    [("vertices", Form::Vertices), ("edges", Form::Edges), ("td", Form::Decomposition)];

#[derive(Args)]
#[command(
    after_help = "The width of an order is the most vertices, in any prefix, that have a neighbour AFTER it.
Some tools count the neighbours that a prefix has outside it: reverse the order for those.

Examples:
  dragnet pathwidth grid.gr
  dragnet pathwidth network.csv --as edges -o ordered.txt
  dragnet pathwidth grid.gr --as td --time-limit 5 -o grid.td --write-proof grid.proof",
    mut_arg("entrances", |option| option.hide(true)),
    mut_arg("repeats", |option| option.hide(true)),
    mut_arg("target", |option| option.hide(true))
)]
pub(super) struct Ordering {
    /// The graph [default: stdin]
    input: Option<PathBuf>,
    /// One name a line; an edge list with a small frontier, as for Graphillion; or a path
    /// decomposition in the PACE format
    #[arg(long = "as", value_name = "FORM", default_value = "vertices", value_parser = named(FORMS))]
    form: Form,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    output: OutputOption,
    #[command(flatten)]
    report: Report,
    /// Write why no order is narrower, for `dragnet verify`; gzipped if FILE ends in .gz
    #[arg(long = "write-proof", alias = "proof", value_name = "FILE")]
    proof: Option<PathBuf>,
    #[command(flatten)]
    searching: Searching,
}

impl Ordering {
    fn admit_outputs(&self, console: &Console) -> Result<(), Stop> {
        let output = self.output.output.as_deref();
        let proof = self.proof.as_deref();
        self.report.beside(output)?;
        let is_stdout_taken = files::is_stdout(output) || self.report.takes_stdout();
        if proof.is_some_and(files::is_standard) && is_stdout_taken {
            let message = "`--write-proof -` needs stdout, and other output goes there";
            return Err(Stop::usage(message, "give the proof a file"));
        }
        let report = self.report.report.as_deref();
        console.files.admit_outputs(&[
            ("-o", output),
            ("--report", report),
            ("--write-proof", proof),
        ])
    }
}

pub(super) fn pathwidth(console: &Console, args: &Ordering) -> Result<(), Stop> {
    let output = args.output.output.as_deref();
    let report = &args.report;
    if !args.reading.entrances.is_empty() {
        return Err(Stop::usage(
            "`--entrance` has no meaning for pathwidth",
            "for a plan from an entrance, use `dragnet solve`",
        ));
    }
    args.admit_outputs(console)?;
    let reading = Reading { repeats: Some(Repeats::Merge), ..args.reading.clone() };
    let input = args.input.as_deref().unwrap_or(Path::new("-"));
    let instance =
        console.instance(input, &reading).map_err(|stop| report.failure(console, None, stop))?;

    let options = SolveOptions::default();
    let words = |width| format!("width {width}");
    let search = |options: &SolveOptions| pathwidth::pathwidth(&instance, options);
    let orders = progress::supervise_as(console, &args.searching, options, words, search)
        .map_err(|error| report.failure(console, None, Stop::unusable(error)))?;
    args.form
        .admit(&orders)
        .map_err(|error| report.failure(console, None, Stop::unusable(error)))?;

    console.files.write(output, |out| args.form.write(out, &orders))?;
    let figures = pathwidth::figures(&instance, &orders);
    if let Some(path) = &args.proof {
        write_proof(console, path, &instance, Measure::Pathwidth, &figures.bounds)?;
    }
    console.say(&figures.summary());
    report.write(console, [figures.json()])
}
