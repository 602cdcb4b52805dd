//! Lines that start with `# `, which may be comments or rows.

use super::{Collector, warning_at};
use crate::diagnostic::Diagnostic;
use crate::formats::ledger::Entry;
use crate::formats::table::profile::Profile;
use crate::formats::table::rows::Row;

/// Names among which one that starts with `# ` is looked for.
const HASHED_NAMES: usize = 4096;

impl Collector<'_, '_> {
    /// Settles whether each line that starts with `# ` is a row, now that the vertices are known.
    pub(super) fn take_hashed(
        &mut self,
        hashed: &[Row<'_>],
        profile: &Profile<'_, '_>,
    ) -> Result<(), Diagnostic> {
        let layout = self.layout;
        let top = profile.rows.first().map_or(0, |row| row.place.start);
        let mut doubt = None;
        let mut is_changed = false;
        for row in hashed {
            let is_vertex = |name: &str| self.collected.builder.find(name).is_some();
            let ends = layout.ends.map(|column| row.cell(column));
            let is_named = layout.ends.contains(&0) && is_vertex(row.cell(0));
            let is_amid_rows = row.place.start > top || profile.rows.is_empty();
            let is_like_a_row = row.width() <= profile.width.max(layout.titles.len())
                && !ends.contains(&"")
                && (is_amid_rows || ends.into_iter().any(is_vertex));
            let is_struck_out = is_vertex(row.cell(0)[1..].trim_start());
            // `# 12` is a usual id of a door, and a usual name of a shaft.
            let is_numbered =
                row.cell(0)[1..].trim_start().starts_with(|c: char| c.is_ascii_digit());
            if is_named || (is_like_a_row && is_numbered && !is_struck_out) {
                self.take(row, false)?;
                self.collected.builder.flush();
                is_changed = true;
                if !is_named && layout.ends.contains(&0) {
                    doubt.get_or_insert((
                        row,
                        "this line was read as an edge, but may be a comment",
                    ));
                }
            } else if is_like_a_row && (is_struck_out || ends.into_iter().any(is_vertex)) {
                self.cases.ledger().skip("commented out", 1);
                doubt.get_or_insert((
                    row,
                    "this line was passed over as a comment, but may be an edge",
                ));
            } else {
                self.cases.ledger().enter(Entry::Comment);
            }
        }
        if let Some((row, text)) = doubt {
            let help = "if it is an edge, put its first cell in quotes; if not, delete the line";
            self.cases.doubt(warning_at(self.cases, row.place.clone(), text).help(help));
        }
        if is_changed
            || self.collected.builder.names().take(HASHED_NAMES).any(|name| name.starts_with("# "))
        {
            let change = "a row that starts with `# ` may be an edge";
            self.cases.differs_from_before(change.to_owned(), None);
        }
        Ok(())
    }
}
