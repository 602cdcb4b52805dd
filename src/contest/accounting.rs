//! The ledger of a contest input, and the places of its edges.

use super::instance::Instance;
use super::items::listed_graphs;
use crate::diagnostic::Diagnostic;
use crate::formats::{Entry, Input, Ledger, Unit};
use crate::target::Target;

impl Instance {
    /// Completes the account of an instance that `input` gave in the format of `target`. The readers
    /// insist on the counts, so the ledger follows from the sizes.
    pub(crate) fn account_for_contest(
        &mut self,
        input: Input<'_>,
        target: Target,
    ) -> Result<(), Diagnostic> {
        let cases = self.case_count();
        let edges: usize = self.cases().map(|case| case.edge_count()).sum();
        let buildings = self.case(0).vertex_count();
        let Some(account) = &mut self.account else { return Ok(()) };
        let ledger: &mut Ledger = &mut account.ledger;
        match target {
            Target::Arm => ledger.enter_many(Entry::Header, 1 + 2 * cases),
            _ => ledger.enter(Entry::Header),
        }
        match target {
            // Its reader has entered them, with their repeats.
            Target::Arm => {}
            Target::Tour => ledger.enter_many(Entry::Vertex, buildings - 1),
            _ => ledger.enter_many(Entry::Edge, edges),
        }
        // Lines may break anywhere in such an input.
        ledger.unit = Unit::Element;
        if input.options.keeps_places {
            account.listed = listed_graphs(input, target)?;
        }
        Ok(())
    }
}
