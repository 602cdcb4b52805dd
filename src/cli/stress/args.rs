//! The options of `stress`.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use crate::cli::reading::Reading;
use crate::cli::values::{name_and_value, number_in};
use crate::lang::syntax::varied_values;
use crate::stress::Varied;

#[derive(Args)]
#[command(after_help = "Examples:
  dragnet stress plans/descend.plan --on trees --optimal
  dragnet stress grid.plan --vary w=3..8 --vary h=3..8
  geng -c 8 | dragnet stress greedy.plan --on - --worst
  dragnet stress --on trees --optimal -o failure.in -- ./solution

Exit status: 0 no failure; 1 a failure, whose input is on stdout; 2 bad usage.")]
pub(in crate::cli) struct Stressing {
    /// The plan to test
    #[arg(required_unless_present = "program", conflicts_with = "program")]
    pub(super) plan: Option<PathBuf>,
    /// In place of the plan's graph: trees, graphs (connected ones), a family of `gen`, a file of cases, a folder, or -
    #[arg(long, value_name = "INSTANCES", required_unless_present = "varied")]
    pub(super) on: Option<PathBuf>,
    /// Try each of these values for a `param` line, such as w=3..8 or w=2,5; may be repeated
    #[arg(long = "vary", value_name = "NAME=VALUES", value_parser = varied, conflicts_with = "program")]
    pub(super) varied: Vec<Varied>,
    /// The most vertices in a family [default: 150 for trees, else 40]
    #[arg(long, value_name = "N")]
    pub(super) up_to: Option<usize>,
    /// Keep the family's own numbering of the vertices
    #[arg(long)]
    pub(super) ordered: bool,
    /// Also fail on a cost above one that the solver reaches
    #[arg(long)]
    pub(super) optimal: bool,
    /// Print the instance that is furthest from the optimum, unshrunk
    #[arg(long)]
    pub(super) worst: bool,
    /// Start no trial after this long [default: 10 in a family, else no limit]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(super) time_limit: Option<Duration>,
    /// The most trials; with time enough, the outcome then does not depend on the machine
    #[arg(long, value_name = "N")]
    pub(super) trials: Option<NonZeroUsize>,
    /// How long the program may take on one instance
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = seconds)]
    pub(super) timeout: Duration,
    /// The same seed gives the same trials, in the same order
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub(super) seed: u64,
    /// The most trials at one time [default: one for each core]
    #[arg(long, value_name = "N")]
    pub(super) threads: Option<usize>,
    /// A value for one of the plan's `param` lines; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = name_and_value, conflicts_with = "program")]
    pub(super) params: Vec<(String, String)>,
    /// The work that the plan may take [default: in proportion to plan and instance]
    #[arg(long, value_name = "N", conflicts_with = "program")]
    pub(super) fuel: Option<u64>,
    /// Write the failing input, or the worst, here [default: stdout]
    #[arg(short, long, value_name = "FILE")]
    pub(super) output: Option<PathBuf>,
    #[command(flatten)]
    pub(super) reading: Reading,
    /// The program to test and its arguments. It reads a judge input and prints the judge output
    #[arg(last = true, value_name = "PROGRAM")]
    pub(super) program: Vec<OsString>,
}

fn varied(text: &str) -> Result<Varied, String> {
    let (name, values) = name_and_value(text).map_err(|_| "write it as in `--vary w=3..8`")?;
    let values = varied_values(&values).map_err(|error| match error.help_text() {
        Some(help) => format!("{}; {help}", error.message()),
        None => error.message().to_owned(),
    })?;
    Ok((name, values))
}

fn seconds(text: &str) -> Result<Duration, String> {
    let time = Duration::from_secs_f64(number_in(text, 1e9)?);
    if time.is_zero() { Err("expected more than 0 seconds".to_owned()) } else { Ok(time) }
}
