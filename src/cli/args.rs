//! The commands and their options.

use std::path::PathBuf;

use clap::{Parser, Subcommand};

use super::diff::Diffing;
use super::files::OutputOption;
use super::generate::Generating;
use super::judge::Judging;
use super::replay::Answered;
use super::snapshot::Snapshot;
use super::solve::Solving;
use crate::formats::text;

/// Compiles, solves and replays plans for searching graphs.
#[derive(Parser)]
#[command(
    name = "dragnet",
    version,
    max_term_width = 100,
    after_help = "Examples:
  dragnet run < tree.in > tree.out     a whole contest solution
  dragnet solve mine.csv -o mine.plan  a plan to read and change
  dragnet view mine.plan -o mine.html  a page that plays it

Exit status: 0 fine; 1 a plan, steps, proof or snapshot is wrong; 2 bad usage or unreadable input."
)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// Print only errors on stderr
    #[arg(short, long, global = true)]
    pub quiet: bool,
    /// The encoding of files that are not UTF-8, such as gbk or windows-1252 [default: a guess]
    #[arg(long, global = true, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<String>,
}

// Only the command that is asked for has its options built, which a small run would notice.
#[derive(Subcommand)]
#[command(defer = true)]
pub(super) enum Command {
    /// Solve an instance, verify the answer, and print the judge output
    #[command(
        after_help = "Examples:\n  dragnet run < tree.in > tree.out\n  dragnet run mine.gr --time-limit 10 -o mine.out --report -"
    )]
    Run(Solving),
    /// Print the solver's plan
    #[command(
        after_help = "Examples:\n  dragnet solve tree.in --unfold all -o tree.plan\n  dragnet solve --from opening.plan"
    )]
    Solve(Solving),
    /// Print the judge output of a plan, and nothing if the plan is wrong
    Compile(super::compile::Compiling),
    /// Compile plans and print only their verdicts
    Check(super::check::Checking),
    /// Judge and score anyone's output
    Replay(super::replay::Replaying),
    /// Act as the checker of a judge system
    Judge(Judging),
    /// Turn a judge output back into a plan
    #[command(after_help = "Example:\n  dragnet lift tree.in tree.out -o tree.plan")]
    Lift {
        #[command(flatten)]
        answered: Answered,
        #[command(flatten)]
        output: OutputOption,
    },
    /// Format plans in place, keeping comments
    #[command(after_help = "Examples:\n  dragnet fmt plans/\n  dragnet fmt - < draft.plan")]
    Fmt {
        /// The plans, or folders of them; - goes from stdin to stdout
        #[arg(required = true)]
        plans: Vec<PathBuf>,
        /// Change nothing, and fail if a plan is not formatted
        #[arg(long)]
        check: bool,
    },
    /// Compare what two plans do
    Diff(Diffing),
    /// Say what was read from an input, and why
    Info(super::info::Describing),
    /// Check a proof that no fewer agents will do
    Verify(super::verify::Verifying),
    /// Run the `test` lines of plans, and check a project's snapshots
    Test(super::test::Testing),
    /// Try a plan or a program on many small graphs, and shrink the first failure
    Stress(super::stress::Stressing),
    /// Give each agent its own orders
    Itinerary(super::itinerary::Briefing),
    /// Print a narrow order of a graph's vertices or edges
    Pathwidth(super::pathwidth::Ordering),
    /// Lock the output of DIR/plans/ in DIR/snapshots/
    #[command(
        subcommand,
        after_help = "Example:\n  dragnet snapshot test || dragnet snapshot review"
    )]
    Snapshot(Snapshot),
    /// Draw a plan, or an answer to an instance, as a page, an SVG or Graphviz input
    View(super::view::Viewing),
    /// Print a seeded instance
    Gen(Generating),
    /// Serve an editor, as a language server
    Lsp(super::lsp::Serving),
    /// Print completions for a shell
    #[command(
        after_help = "Example:\n  dragnet completions bash > ~/.local/share/bash-completion/completions/dragnet"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn encoding(label: &str) -> Result<String, String> {
    let known = text::encoding_named(label).map(|_| label.to_owned());
    known.map_err(|error| error.help_text().unwrap_or_default().to_owned())
}
