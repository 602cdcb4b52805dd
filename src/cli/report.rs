//! `--report`.

use std::path::{Path, PathBuf};

use clap::Args;
use serde::Serialize;

use super::console::Console;
use super::files;
use super::stop::Stop;
pub(super) use crate::pipeline::report::Figures;
use crate::pipeline::report::ReportLine;
use crate::target::Target;

#[derive(Args, Default)]
pub(super) struct Report {
    /// Write the verdict as JSON; - is stdout where that is free
    #[arg(long, value_name = "FILE")]
    pub report: Option<PathBuf>,
}

impl Report {
    pub fn is_wanted(&self) -> bool {
        self.report.is_some()
    }

    pub fn takes_stdout(&self) -> bool {
        self.report.as_deref().is_some_and(files::is_standard)
    }

    /// Refuses a report that would share stdout with the command's product.
    pub fn beside(&self, product: Option<&Path>) -> Result<(), Stop> {
        if self.takes_stdout() && files::is_stdout(product) {
            return Err(Stop::usage(
                "`--report -` needs stdout, and the output goes there",
                "give the output a file with `-o`, or the report one",
            ));
        }
        Ok(())
    }

    /// Prints what is for people on stdout, or on stderr if the report has taken that.
    pub fn print_beside(&self, console: &Console, text: &str) -> Result<(), Stop> {
        if !self.takes_stdout() {
            return files::print(text);
        }
        if !console.quiet {
            super::console::write(text);
        }
        Ok(())
    }

    /// One object on each line.
    pub fn write(
        &self,
        console: &Console,
        objects: impl IntoIterator<Item = impl Serialize>,
    ) -> Result<(), Stop> {
        let Some(path) = &self.report else { return Ok(()) };
        console.files.write(Some(path), |out| {
            for object in objects {
                serde_json::to_writer(&mut *out, &object)?;
                writeln!(out)?;
            }
            Ok(())
        })
    }

    /// Reports a failure, so that an older report does not stand as this run's, and passes it on.
    pub fn failure(&self, console: &Console, target: Option<Target>, stop: Stop) -> Stop {
        let verdict = stop.errors.first().map(|error| ReportLine::failure(target, error, None));
        self.write(console, verdict).err().unwrap_or(stop)
    }
}
