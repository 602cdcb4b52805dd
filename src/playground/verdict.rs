//! A result as the page shows it: its verdict in words for a newcomer, its picture, and its messages.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use serde_json::{Value, json};

use crate::contest::Instance;
use crate::diagnostic::words::{count, printable};
use crate::diagnostic::{Diagnostic, Severity};
use crate::pipeline::bounds::lower_bounds_until;
use crate::pipeline::report::Figures;
use crate::pipeline::summary::cost_and_bound;
use crate::solve::{Argument, Bound};
use crate::target::Target;
use crate::view::{self, Medium, Request, Subject};

/// Each as the command prints it, with its first line apart.
pub(super) fn shown<'a>(diagnostics: impl IntoIterator<Item = &'a Diagnostic>) -> Value {
    let one = |diagnostic: &Diagnostic| {
        let severity = match diagnostic.severity() {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "info",
        };
        let text = diagnostic.to_string();
        let details = text.split_once('\n').map_or("", |(_, rest)| rest.trim_end());
        let message = printable(diagnostic.message());
        json!({ "severity": severity, "message": message, "details": details })
    };
    diagnostics.into_iter().map(one).collect()
}

pub(super) fn wrong(error: &Diagnostic) -> Value {
    json!({ "standing": "wrong", "headline": printable(error.message()), "detail": "" })
}

pub(super) fn right(target: Target, figures: &Figures<'_>) -> Value {
    let cost = target.cost_words(figures.costs.iter().sum());
    let headline = match figures.costs.len() {
        _ if !target.is_search() => format!("A valid answer, with {cost}"),
        1 => format!("All clean, with {cost}"),
        cases => format!("All clean in {}, with {cost} in all", count(cases, "case")),
    };
    let detail = match &figures.bounds[..] {
        [bound] => against(target, figures, bound),
        bounds => format!("{}.", cost_and_bound(target, &figures.costs, bounds)),
    };
    let standing = if figures.is_optimal() { "best" } else { "right" };
    json!({ "standing": standing, "headline": headline, "detail": detail })
}

/// How the one case stands against its bound.
fn against(target: Target, figures: &Figures<'_>, bound: &Bound) -> String {
    let least = target.cost_words(bound.value());
    let argument = bound.argument();
    if figures.is_optimal() && matches!(argument, Argument::TreeLabels) {
        "Proved best: no plan takes fewer.".to_owned()
    } else if figures.is_optimal() {
        format!("Proved best: {argument}.")
    } else if figures.fewest_known[0] < figures.costs[0] {
        format!("It can be done with {}.", target.cost_words(figures.fewest_known[0]))
    } else {
        format!("Any plan takes at least {least} ({argument}).")
    }
}

/// `{"recording": …}` for the viewer, or `{"refusal": …}` if it is too large to draw.
pub(super) fn picture(subject: &Subject<'_>, bounds: &[Bound]) -> Value {
    let request = Request { medium: Medium::Recording, ..Request::default() };
    let admitted = view::admit(&request, subject.instance);
    match admitted.and_then(|()| view::draw(subject, bounds, &request)) {
        Ok(recording) => Value::from_iter([("recording", recording)]),
        Err(refusal) => json!({ "refusal": refusal.message() }),
    }
}

/// The bounds that are there at once, for a picture that must not wait for better ones.
pub(super) fn bounds_without_search(instance: &Instance) -> Vec<Bound> {
    let ceilings = vec![0; instance.case_count()];
    lower_bounds_until(instance, &ceilings, Arc::new(AtomicBool::new(true)))
}
