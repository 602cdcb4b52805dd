//! The options that say how an instance is read.

use std::path::PathBuf;

use clap::Args;

use super::values::named;
use crate::formats::{Format, ReadOptions, Repeats, Snap};
use crate::target::Target;

#[derive(Args, Clone, Default)]
pub(super) struct Reading {
    /// The judge problem [default: the input's own; arm for general graph files]
    #[arg(long, value_parser = named(Target::ALL.map(|target| (target.name(), target))))]
    pub target: Option<Target>,
    /// The input's format [default: detected]
    #[arg(long, value_name = "NAME", value_parser = named(Format::ALL.map(|(format, name, _)| (name, format))))]
    pub format: Option<Format>,
    /// In a spreadsheet, the sheet that holds the edges, by name or by position from 1
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
    /// In a table, the two columns that hold an edge's ends, by name or by position from 1
    #[arg(long, value_name = "A,B")]
    pub columns: Option<String>,
    /// A table of the vertices, with their positions and labels
    #[arg(long, value_name = "TABLE")]
    pub nodes: Option<PathBuf>,
    /// What becomes of parallel edges and loops [default: kept where the file tells them apart]
    #[arg(long, value_parser = named(Repeats::ALL.map(|repeats| (repeats.name(), repeats))))]
    pub repeats: Option<Repeats>,
    /// Whether b→a beside a→b is kept as a passage, or merged as its other direction [default: told from the file]
    #[arg(long, value_parser = named(Repeats::ALL.map(|repeats| (repeats.name(), repeats))))]
    pub reversed: Option<Repeats>,
    /// On a map, a line that ends this near to another makes a junction; `off` splits no line [default: 0.1]
    #[arg(long, value_name = "METRES", value_parser = snap)]
    pub snap: Option<Snap>,
    /// Refuse a doubtful reading, and a contest input without the judge's exact layout and sizes
    #[arg(long)]
    pub strict: bool,
    /// Agents come and go only here; give it again for more entrances, or `best` to find one
    #[arg(long = "entrance", value_name = "VERTEX")]
    pub entrances: Vec<String>,
    #[arg(skip)]
    pub keeps_places: bool,
}

impl Reading {
    /// All but the table of `--nodes`, which the caller must load.
    pub fn options(&self, encoding: Option<&str>) -> ReadOptions {
        ReadOptions {
            format: self.format,
            target: self.target,
            encoding: encoding.map(str::to_owned),
            columns: self.columns.clone(),
            nodes: None,
            repeats: self.repeats,
            reversed: self.reversed,
            sheet: self.sheet.clone(),
            snap: self.snap,
            strict: self.strict,
            keeps_places: self.keeps_places,
            fuel: None,
        }
    }
}

fn snap(text: &str) -> Result<Snap, &'static str> {
    text.parse().map_err(|_| "give a number of metres, such as 0.5, or `off`")
}
