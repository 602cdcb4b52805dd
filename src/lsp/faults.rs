//! Diagnostics as an editor shows them, and their quick fixes.

use std::ops::Range;

use lsp_types::{DiagnosticSeverity, DiagnosticTag};
use serde_json::{Value, json};

use super::document::{Document, touches};
use super::params::Fixing;
use crate::diagnostic::words::printable;
use crate::diagnostic::{Code, Diagnostic, Label, Severity};
use crate::lang::syntax::{Kind, Statement, beside, identity};

fn found(document: &Document) -> impl Iterator<Item = &Diagnostic> {
    document.outcome.iter().flat_map(|outcome| &outcome.diagnostics)
}

pub(super) fn published(document: &Document) -> Value {
    let diagnostics: Value = found(document).map(|fault| shown(document, fault)).collect();
    json!({ "uri": document.uri, "version": document.version, "diagnostics": diagnostics })
}

/// The primary label, if it lies in the document.
fn own_label<'a>(document: &Document, fault: &'a Diagnostic) -> Option<&'a Label> {
    fault.labels().first().filter(|label| document.is_own(&label.source))
}

/// For a fault that lies elsewhere: the line that brings its file in.
fn header_behind(document: &Document, fault: &Diagnostic) -> Range<usize> {
    let file = fault.labels().first().map(|label| identity(label.source.name.as_ref()));
    let names_it =
        |relative: &str| file == Some(identity(&beside(&document.text.source.name, relative)));
    let fitness = |statement: &Statement| match &statement.kind {
        _ if statement.file().is_some_and(names_it) => Some(0),
        Kind::Use(_) if file.is_some() => Some(1),
        _ if statement.is_graph() => Some(2),
        _ => None,
    };
    let headers = document.plan().statements.iter().filter_map(|it| Some((fitness(it)?, it.span)));
    headers.min_by_key(|&(fitness, _)| fitness).map_or(0..0, |(_, span)| span.range())
}

/// Messages name files by their whole paths, which would crowd out the rest.
fn without_folder(document: &Document, message: String) -> String {
    let folder = beside(&document.text.source.name, "");
    match folder.to_str().filter(|_| folder.file_name().is_some()) {
        Some(folder) => message.replace(folder, ""),
        None => message,
    }
}

fn message(document: &Document, fault: &Diagnostic) -> String {
    let primary = fault.labels().first();
    let mut lines = vec![match primary.filter(|label| !document.is_own(&label.source)) {
        Some(label) => format!("{}: {}", label.source.place(label.range.start), fault.message()),
        None => fault.message().to_owned(),
    }];
    lines.extend(primary.map(|label| label.text.clone()).filter(|text| !text.is_empty()));
    lines.extend(fault.notes().iter().map(|note| format!("note: {note}")));
    lines.extend(fault.help_text().map(|help| format!("help: {help}")));
    printable(&without_folder(document, lines.join("\n")))
}

fn shown(document: &Document, fault: &Diagnostic) -> Value {
    let own = own_label(document, fault);
    let range = own.map_or_else(|| header_behind(document, fault), |label| label.range.clone());
    let severity = match fault.severity() {
        Severity::Error => DiagnosticSeverity::ERROR,
        Severity::Warning => DiagnosticSeverity::WARNING,
        Severity::Note if fault.kind() == Code::Waste => DiagnosticSeverity::HINT,
        Severity::Note => DiagnosticSeverity::INFORMATION,
    };
    let mut shown = json!({
        "range": document.text.range(range),
        "severity": severity,
        "code": fault.code(),
        "source": "dragnet",
        "message": message(document, fault),
    });

    let mut related = Vec::new();
    for label in fault.labels().iter().skip(usize::from(own.is_some())) {
        if let Some(location) = document.location(&label.source, label.range.clone()) {
            let text = if label.text.is_empty() { fault.message() } else { &label.text };
            related.push(json!({ "location": location, "message": printable(text) }));
        }
    }
    if !related.is_empty() {
        shown["relatedInformation"] = related.into();
    }
    if matches!(fault.kind(), Code::IdleGuard | Code::IdleSweep | Code::UnusedStrategy) {
        shown["tags"] = json!([DiagnosticTag::UNNECESSARY]);
    }
    shown
}

/// The fixes for the faults on the lines of the range, wherever on them the cursor is.
pub(super) fn fixes(document: &Document, params: Fixing) -> Vec<Value> {
    let is_wanted = |kind: &String| kind.is_empty() || kind == "quickfix";
    if params.context.only.is_some_and(|only| !only.iter().any(is_wanted)) {
        return Vec::new();
    }
    let text = &document.text;
    let asked = text.offsets(params.range);
    let lines = text.source.line_around(asked.start).start..text.source.line_around(asked.end).end;
    let mut actions = Vec::new();
    for fault in found(document) {
        let (Some(label), Some(fix)) = (own_label(document, fault), fault.fix()) else { continue };
        if touches(&lines, &label.range) || touches(&lines, &fix.range) {
            let edit = text.edit(fix.range.clone(), &fix.replacement);
            actions.push(json!({
                "title": fix.title,
                "kind": "quickfix",
                "diagnostics": [shown(document, fault)],
                "edit": { "changes": { &document.uri: [edit] } },
                "isPreferred": true,
            }));
        }
    }
    actions
}
