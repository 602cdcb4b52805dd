//! What follows from how a file was read: `--strict` refuses a doubt, and a plan that fails is told
//! if an earlier release read another graph.

use crate::contest::Instance;
use crate::diagnostic::{Diagnostic, Error, Severity};
use crate::formats::Former;
use crate::graph::{is_plain_name, quote};

impl Instance {
    /// Each warning about the reading, as an error.
    pub(crate) fn refuse_doubts(&self) -> Result<(), Error> {
        let refuse = |warning: &Diagnostic| {
            warning.clone().with_severity(Severity::Error).note("`--strict` refuses any doubt")
        };
        Error::unless_empty(
            self.notes.iter().filter(|note| note.is_warning()).map(refuse).collect(),
        )
    }

    /// A sentence for each way in which the graph differs from the one that earlier releases read.
    pub(crate) fn changes_of_reading(&self) -> impl Iterator<Item = String> {
        self.account.iter().flat_map(|account| &account.former).map(in_words)
    }

    /// Adds those to a plan's error, since the plan may have been right for that graph.
    pub(crate) fn with_changes_of_reading(&self, error: Diagnostic) -> Diagnostic {
        self.changes_of_reading().fold(error, Diagnostic::note)
    }
}

fn in_words(former: &Former) -> String {
    let change =
        format!("earlier releases read another graph from this file: now {}", former.change);
    let Some((option, value)) = &former.option else { return change };
    let is_word = is_plain_name(&value.replace('-', "_"));
    let value = if is_word { value.clone() } else { quote(value) };
    format!(
        "{change}; for a plan from then, add `, {option} {value}` to its `graph` line, or give `--{option} {value}`"
    )
}
