//! Checks rows that cross as many columns (lemma 6 of `docs/theory.md`).
//!
//! When the first of all these lines is finished, every line across it has been begun and is not
//! finished, so each holds a guard.

use super::family::Family;
use super::fault::ProofFault;
use super::reduced::ReducedGraph;
use crate::graph::{NONE, Vertex};

/// Gives k, the number of rows. Some boundary of every layout is that large.
///
/// Each row must *touch* each column: they share a junction, or are adjacent. A line is *loose* if
/// it shares no junction with some line across it. No junction may lie on two loose lines.
pub(super) fn check(
    reduced: ReducedGraph<'_>,
    rows: &Family,
    columns: &Family,
) -> Result<u32, ProofFault> {
    let count = rows.sets.len();
    if count < 2 || columns.sets.len() != count {
        return Err(ProofFault::UnequalLines);
    }
    let mut rows_met = vec![0; count];
    let mut columns_met = vec![0; count];
    // For each column, the last row that shared a junction with it, and the last that touched it.
    let mut last_met = vec![usize::MAX; count];
    let mut last_touched = vec![usize::MAX; count];
    let column_of = |v: usize| Some(columns.set_of[v]).filter(|&column| column != NONE);

    for (row, members) in rows.sets.iter().enumerate() {
        for v in members.iter().map(|&v| v as usize) {
            if let Some(column) = column_of(v)
                && last_met[column as usize] != row
            {
                last_met[column as usize] = row;
                rows_met[column as usize] += 1;
                columns_met[row] += 1;
            }
            for column in reduced.neighbours(v).chain([v]).filter_map(column_of) {
                last_touched[column as usize] = row;
            }
        }
        if let Some(column) = last_touched.iter().position(|&last| last != row) {
            return Err(ProofFault::NoCrossing { row, column });
        }
    }

    for (row, members) in rows.sets.iter().enumerate() {
        for &v in members {
            if let Some(column) = column_of(v as usize)
                && columns_met[row] < count
                && rows_met[column as usize] < count
            {
                return Err(ProofFault::OnTwoLooseLines(Vertex::new(v)));
            }
        }
    }
    Ok(count as u32)
}
