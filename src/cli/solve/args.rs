//! The arguments of `run` and `solve`, and the outputs that they ask for.

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};

use super::crew::{Crews, parse_crews, say_times};
use crate::cli::compile::conclude;
use crate::cli::files::OutputOption;
use crate::cli::proof_file::write_proof;
use crate::cli::reading::Reading;
use crate::cli::report::Report;
use crate::cli::searching::Searching;
use crate::cli::values::name_and_value;
use crate::cli::{Console, Stop, files};
use crate::itinerary::{Citation, agent_called};
use crate::pipeline::compile::Compiled;
use crate::proof::Measure;
use crate::solve::{Bound, SolveOptions, Unfold};

#[derive(Args)]
#[command(group = ArgGroup::new("old_plan").args(["from", "like"]))]
pub(in crate::cli) struct Solving {
    /// The instance [default: stdin, or the `graph` line of --from or --like]
    pub input: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub output: OutputOption,
    #[command(flatten)]
    pub report: Report,
    /// Write why no fewer agents will do, for `dragnet verify`; gzipped if FILE ends in .gz
    #[arg(long = "write-proof", alias = "proof", value_name = "FILE")]
    pub proof: Option<PathBuf>,
    /// How much of the plan to spell out: 0 is the shortest, `all` has only guards and paths
    #[arg(long, value_name = "N|all", default_value = "1", value_parser = unfold)]
    pub unfold: Unfold,
    /// With an entrance: plan for K agents and the soonest finish. A range such as 4..8 prints a table
    #[arg(long, value_name = "K", value_parser = parse_crews)]
    pub crew: Option<Crews>,
    /// Keep this plan as the opening, and finish it
    #[arg(long, value_name = "PLAN")]
    pub from: Option<PathBuf>,
    /// Keep as much as can be of this plan, which was for the graph before a change
    #[arg(long, value_name = "PLAN")]
    pub like: Option<PathBuf>,
    /// With --like: the last order that each agent has finished, as A5,B3,C9. Plans the rest from there
    #[arg(long, value_name = "ORDERS", value_delimiter = ',', value_parser = Citation::parse, requires = "like", conflicts_with = "from")]
    pub after: Vec<Citation>,
    /// With --after: the agents who have dropped out
    #[arg(long, value_name = "AGENTS", value_delimiter = ',', value_parser = agent_called, requires = "after")]
    pub without: Vec<String>,
    /// With --after: the cards were made with --return, so their last orders are the way back
    #[arg(long = "return", requires = "after")]
    pub returns: bool,
    /// A value for a `param` line of the plan of --from or --like; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = name_and_value, requires = "old_plan")]
    pub params: Vec<(String, String)>,
    /// The work that the plan of --from or --like may take [default: in proportion to plan and instance]
    #[arg(long, value_name = "N", requires = "old_plan")]
    pub fuel: Option<u64>,
    #[command(flatten)]
    pub searching: Searching,
}

fn unfold(text: &str) -> Result<Unfold, &'static str> {
    match text {
        "all" => Ok(Unfold::All),
        _ => text.parse().map(Unfold::Levels).map_err(|_| "expected a number of levels, or `all`"),
    }
}

impl Solving {
    pub fn options(&self) -> SolveOptions {
        let crew = match self.crew {
            Some(Crews::One(crew)) => Some(crew),
            _ => None,
        };
        SolveOptions { unfold: self.unfold, crew, ..SolveOptions::default() }
    }

    /// Refuses outputs that cannot be written, before the work.
    pub fn admit_outputs(&self, console: &Console, output: Option<&Path>) -> Result<(), Stop> {
        let proof = self.proof.as_deref();
        let is_stdout_taken =
            files::is_stdout(self.output.output.as_deref()) || self.report.takes_stdout();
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

    /// The proof, the summary and the report.
    pub fn conclude(
        &self,
        console: &Console,
        compiled: &Compiled<'_>,
        bounds: Vec<Bound>,
    ) -> Result<(), Stop> {
        if let Some(path) = &self.proof {
            write_proof(console, path, compiled.0.instance, Measure::Agents, &bounds)?;
        }
        conclude(console, compiled, Some(bounds), &self.report)?;
        say_times(console, compiled);
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::cli) enum Product {
    Steps,
    Plan,
}
