//! What a user may say about how a file is read.

use std::fmt;

use super::format::{Format, Repeats};
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic};
use crate::target::Target;

/// How to read an instance. By default everything is detected.
///
/// ```
/// use dragnet::{Instance, ReadOptions};
///
/// let mut options = ReadOptions::default();
/// options.columns = Some("Room,Leads to".to_owned());
/// let doors = "Door,Room,Leads to\nD1,Lobby,Gym\nD2,Gym,Pool\n";
/// let instance = Instance::read("doors.csv", doors, &options)?;
/// assert!(instance.notes().is_empty());
/// # Ok::<(), dragnet::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The file's format.
    pub format: Option<Format>,
    /// The target, where it should not be the input's own.
    pub target: Option<Target>,
    /// The text encoding, by a label such as `gbk` or `windows-1252`.
    pub encoding: Option<String>,
    /// In a table, the two columns that hold an edge's ends, as `A,B`: names, or positions from 1.
    pub columns: Option<String>,
    /// A table of the vertices, with their positions and labels: its name and its bytes.
    pub nodes: Option<(String, Vec<u8>)>,
    /// What becomes of parallel edges and loops.
    pub repeats: Option<Repeats>,
    /// What becomes of `b→a` beside an `a→b` of the same length: kept as a passage of its own, or
    /// merged as the other direction.
    pub reversed: Option<Repeats>,
    /// In a spreadsheet, the sheet that holds the edges: its name, or its position from 1.
    pub sheet: Option<String>,
    /// On a map, where lines are split.
    pub snap: Option<Snap>,
    /// Whether a doubt about the reading is an error. A contest input must then also have the
    /// judge's exact layout and sizes.
    pub strict: bool,
    /// Whether each graph remembers where the file lists its edges.
    pub(crate) keeps_places: bool,
    /// The work allowed for a graph that a plan builds, if not the usual.
    pub(crate) fuel: Option<u64>,
}

/// How near to a line of a map another must end, to make a junction there.
///
/// ```
/// use dragnet::Snap;
///
/// assert_eq!("0.5".parse::<Snap>()?, Snap::Metres(0.5));
/// assert_eq!(Snap::default().to_string(), "0.1");
/// # Ok::<(), dragnet::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Snap {
    /// No line is split: lines meet only at their ends.
    Off,
    /// Lines are split where they share a point, or where one ends this near to another.
    Metres(f64),
}

impl Default for Snap {
    fn default() -> Self {
        Self::Metres(0.1)
    }
}

impl fmt::Display for Snap {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Off => out.write_str("off"),
            Self::Metres(metres) => write!(out, "{metres}"),
        }
    }
}

impl ReadOptions {
    /// The two names in `columns`.
    pub(crate) fn column_names(&self) -> Result<Option<[String; 2]>, Diagnostic> {
        let Some(columns) = &self.columns else { return Ok(None) };
        match columns.split(',').map(str::trim).collect::<Vec<_>>()[..] {
            [from, to] if !from.is_empty() && !to.is_empty() => {
                Ok(Some([from, to].map(str::to_owned)))
            }
            _ => {
                let message = format!("`--columns` takes two columns, and got `{}`", clip(columns));
                Err(Diagnostic::error(Code::Usage, message)
                    .help("write `--columns from,to`, or by position, `--columns 2,3`"))
            }
        }
    }
}
