//! `--watch`: runs a command again after each save of a file that it has read.
//!
//! `changes` waits for such a save. For `view`, `server` serves the page, in which `view/page/follow.js` asks for
//! each new picture.

mod changes;
mod server;

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::Args;

use super::console::Console;
use super::files::Watched;
use super::stop::{Stop, UNUSABLE};
use super::{files, interrupt};
use changes::Changes;
pub(super) use server::{PageServer, PageUpdate};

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

        if is_first && !changes.has_folder() && is_hopeless(&console, &outcome) {
            return outcome;
        }
        if let Err(stop) = outcome {
            console.show(&stop.errors);
        }
        let inputs = console.files.watched();
        is_first = false;
        changes.watch(&inputs);
        console.say("waiting for a change; Ctrl-C ends");
        changes.wait(&inputs);
    }
}

/// Whether a round has failed for want of a file to watch.
pub(super) fn is_hopeless(console: &Console, outcome: &Result<(), Stop>) -> bool {
    let has_input = console.files.watched().iter().any(Watched::existed);
    let is_unusable = outcome.as_ref().is_err_and(|stop| stop.status == UNUSABLE);
    is_unusable && (console.files.has_wanted_stdin() || !has_input)
}
