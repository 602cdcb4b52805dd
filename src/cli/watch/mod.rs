//! `--watch`: runs a command again after each save of a file that it has read.
//!
//! `changes` waits for such a save.

mod changes;

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::Args;

use super::console::Console;
use super::stop::{Stop, UNUSABLE};
use super::{files, interrupt};
use changes::Changes;

const CLEAR_SCREEN: &str = "\x1b[2J\x1b[H";

#[derive(Args)]
pub(super) struct Watching {
    /// Run again after each save of a plan, its libraries or its graph, until Ctrl-C
    #[arg(long)]
    watch: bool,
}

impl Watching {
    /// Runs the command once, or with `--watch` again and again. `paths` are its files and folders.
    pub fn run(
        &self,
        console: &Console,
        paths: &[PathBuf],
        command: impl Fn(&Console) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        if !self.watch {
            return command(console);
        }
        repeat(console, paths, |console| {
            if io::stdout().is_terminal() {
                files::print(CLEAR_SCREEN)?;
            }
            command(console)
        })
    }
}

/// It returns only if the first round shows that no save could help.
pub(super) fn repeat(
    console: &Console,
    paths: &[PathBuf],
    mut round: impl FnMut(&Console) -> Result<(), Stop>,
) -> Result<(), Stop> {
    let mut changes = Changes::new(paths);
    let mut is_first = true;
    loop {
        let files = console.files.for_watching();
        let console = Console { quiet: console.quiet, encoding: console.encoding.clone(), files };
        changes.list_folders();
        let outcome = round(&console);
        interrupt::end_at_once();

        let inputs = console.files.watched();
        if let Err(stop) = outcome {
            let has_input = inputs.iter().any(|input| input.existed()) || changes.has_folder();
            let is_hopeless = console.files.has_wanted_stdin() || !has_input;
            if is_first && stop.status == UNUSABLE && is_hopeless {
                return Err(stop);
            }
            console.show(&stop.errors);
        }
        is_first = false;
        changes.watch(&inputs);
        console.say("waiting for a change; Ctrl-C ends");
        changes.wait(&inputs);
    }
}
