//! `info`.

use std::path::PathBuf;

use clap::Args;

use super::console::Console;
use super::files;
use super::reading::Reading;
use super::report::Report;
use super::stop::Stop;

#[derive(Args)]
#[command(
    after_help = "Examples:\n  dragnet info doors.csv --nodes rooms.csv --edges\n  dragnet info --strict --format lbm < 1.in"
)]
pub(super) struct Describing {
    /// The instance [default: stdin]
    #[arg(default_value = "-", hide_default_value = true)]
    input: PathBuf,
    /// List every edge, with its place in the file and what became of it
    #[arg(long)]
    edges: bool,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    report: Report,
}

pub(super) fn info(console: &Console, args: &Describing) -> Result<(), Stop> {
    let reading = Reading { keeps_places: args.edges, ..args.reading.clone() };
    let instance = console.instance(&args.input, &reading);
    console.files.admit_outputs(&[("--report", args.report.report.as_deref())])?;
    let instance = instance.map_err(|stop| args.report.failure(console, None, stop))?;
    let info = instance.info(args.edges);
    if !args.report.takes_stdout() {
        files::print(info.text(&instance))?;
    }
    args.report.write(console, [info])
}
