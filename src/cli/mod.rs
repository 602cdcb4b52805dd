//! The command line: arguments, files, terminals and clocks.
#![allow(
    clippy::disallowed_methods,
    clippy::disallowed_types,
    reason = "this is the layer that does I/O"
)]

mod args;
mod bounding;
mod check;
mod compile;
mod console;
mod diff;
mod files;
mod format;
mod generate;
mod help;
mod info;
mod interrupt;
mod itinerary;
mod judge;
mod lift;
mod load;
mod lsp;
mod marking;
mod pathwidth;
mod planning;
mod progress;
mod proof_file;
mod reading;
mod replay;
mod report;
mod searching;
mod shell;
mod snapshot;
mod solve;
mod stop;
mod stress;
mod suite;
mod test;
mod values;
mod verify;
mod view;
mod watch;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use args::{Cli, Command};
use console::Console;
use files::Files;
use stop::{Stop, WRONG};

/// Runs the `dragnet` command on the process's arguments. It is public for the binary alone.
pub fn main() -> ExitCode {
    ExitCode::from(run(std::env::args_os().collect()))
}

/// Runs the command on these arguments, the program's name first, and gives its exit status. It is
/// public for the Python package's `dragnet` alone.
pub fn run(arguments: Vec<OsString>) -> u8 {
    let arguments = judge::arranged(arguments, Cli::command);
    let matches = help::grouped(Cli::command()).try_get_matches_from(&arguments);
    let parsed = matches.and_then(|mut matches| {
        let files = Files::named_in(&matches);
        Ok((Cli::from_arg_matches_mut(&mut matches)?, files))
    });
    let (cli, files) = match parsed {
        Ok(parsed) => parsed,
        Err(error) if error.use_stderr() && is_judging(&arguments) => {
            return judge::usage_failure(&error).status;
        }
        Err(error) => error.exit(),
    };
    let console = Console { quiet: cli.quiet, encoding: cli.encoding, files };
    match dispatch(&console, cli.command) {
        Ok(()) => 0,
        Err(stop) => {
            console.show(&stop.errors);
            stop.status
        }
    }
}

/// Whether the arguments, which are wrong in some way, ask for `judge`.
fn is_judging(arguments: &[OsString]) -> bool {
    let command = Cli::command();
    let named = arguments.iter().skip(1).find_map(|word| command.find_subcommand(word));
    named.is_some_and(|named| named.get_name() == "judge")
}

fn dispatch(console: &Console, command: Command) -> Result<(), Stop> {
    match command {
        Command::Run(solving) => solve::solve(console, &solving, solve::Product::Steps),
        Command::Solve(solving) => solve::solve(console, &solving, solve::Product::Plan),
        Command::Compile(args) => compile::compile(console, &args),
        Command::Check(args) => {
            args.watching.run(console, &args.plans, |console| check::check(console, &args))
        }
        Command::Diff(args) => diff::diff(console, &args),
        Command::Info(args) => info::info(console, &args),
        Command::Verify(args) => verify::verify(console, &args),
        Command::Test(args) => {
            args.watching.run(console, &args.paths, |console| test::test(console, &args))
        }
        Command::Stress(args) => stress::stress(console, &args),
        Command::Itinerary(args) => itinerary::itinerary(console, &args),
        Command::Pathwidth(args) => pathwidth::pathwidth(console, &args),
        Command::Replay(args) => replay::replay(console, &args),
        Command::Lift { answered, output } => lift::lift(console, &answered, &output),
        Command::Judge(judging) => judge::judge(console, &judging),
        Command::Fmt { plans, check } => format::format(console, &plans, check),
        Command::Snapshot(action) => snapshot::snapshot(console, &action),
        Command::View(viewing) => view::view(console, &viewing),
        Command::Gen(generating) => generate::generate(console, &generating),
        Command::Lsp(args) => lsp::lsp(console, &args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "dragnet", &mut script);
            files::print(&script)
        }
    }
}
