//! How a record names vertices, instances and statements. Snapshots store these texts, so they never change.

use std::sync::Arc;

use sha2::{Digest, Sha256};

use crate::contest::{Case, Instance};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::{clip_to, count};
use crate::graph::{Names, Spelling, Vertex, quote};
use crate::lang::syntax::{Plan, Statement, visit};

/// Marks a hash that does not depend on the order of the rows, where the first format's did.
pub(super) const IN_ANY_ORDER: &str = " in any order";

/// The characters kept of the statement of an error.
const LONGEST_STATEMENT: usize = 200;

/// Names that the first release quoted. The list stays as it is when the language gains words.
const QUOTED: [&str; 14] = [
    "and", "around", "blue", "by", "each", "homes", "not", "or", "red", "subtree", "through", "to",
    "vertices", "where",
];

pub(super) fn spell(names: &Names, v: Vertex) -> String {
    let word = match names.spelling(v) {
        Spelling::Number(number) => return number.to_string(),
        Spelling::Word(word) => word,
    };
    let mut characters = word.chars();
    let starts_well = characters.next().is_some_and(|c| c == '_' || pest::unicode::XID_START(c));
    let is_plain = starts_well && characters.all(pest::unicode::XID_CONTINUE);
    if is_plain && !QUOTED.contains(&word) { word.to_owned() } else { quote(word) }
}

/// The statement that an error is at, without its block. It is in the standard style and has no line
/// number, so that comments and formatting do not change it.
pub(super) fn statement_of(plan: &Plan, error: &Diagnostic) -> Option<String> {
    let label = error.labels().first()?;
    plan.sources.span_in(&label.source, label.range.clone())?;
    let file = Plan::from_source(Arc::clone(&label.source)).ok()?;
    let mut innermost = None;
    visit(&file.statements, &mut |statement| {
        let whole = statement.span.to(statement.ending()).range();
        if !statement.is_layout() && whole.contains(&label.range.start) {
            innermost = Some(statement);
        }
    });
    let text = Plan::of(vec![Statement::new(innermost?.kind.clone())]).to_string();
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    Some(clip_to(&lines.join(" "), LONGEST_STATEMENT))
}

/// Sorts spelled names, numbers first and by their value.
pub(super) fn name_order(name: &str) -> (usize, &str) {
    let is_number = name.starts_with(|c: char| c.is_ascii_digit());
    (if is_number { name.len() } else { usize::MAX }, name)
}

/// Whether the judge's numbers are not the names that the user gave.
pub(super) fn has_names(instance: &Instance) -> bool {
    instance.cases().any(|case| case.names().words().next().is_some())
}

/// Whether sorting the rows of its file would have changed its hash in the first format.
pub(super) fn depended_on_rows(instance: &Instance) -> bool {
    has_names(instance) || instance.cases().any(|case| !case.homes().is_empty())
}

pub(super) fn short_hash(hasher: Sha256) -> String {
    let digits: Vec<String> =
        hasher.finalize()[..8].iter().map(|byte| format!("{byte:02x}")).collect();
    format!("sha256:{}", digits.concat())
}

/// `8 vertices, 8 edges`.
fn sizes(instance: &Instance) -> String {
    let vertices: usize = instance.cases().map(Case::vertex_count).sum();
    let edges: usize = instance.cases().map(Case::edge_count).sum();
    let sizes = format!("{}, {}", count(vertices, "vertex"), count(edges, "edge"));
    match instance.case_count() {
        1 => sizes,
        cases => format!("{cases} cases, {sizes}"),
    }
}

/// The sizes and a hash of what the instance means, however its file is laid out.
pub(super) fn describe(instance: &Instance) -> String {
    if !depended_on_rows(instance) {
        return describe_as_numbered(instance);
    }
    let mut hasher = Sha256::new();
    for case in instance.cases() {
        let names = case.names();
        let spelled: Vec<String> = Vertex::all(names.len()).map(|v| spell(names, v)).collect();
        let mut order: Vec<Vertex> = names.in_order().collect();
        order.sort_unstable_by_key(|&v| name_order(&spelled[v]));
        hash_in_order(case, &order, &mut hasher);
    }
    format!("{}{IN_ANY_ORDER}, {}", sizes(instance), short_hash(hasher))
}

/// The same in the first format, which took the vertices in the order of the judge's numbers.
pub(super) fn describe_as_numbered(instance: &Instance) -> String {
    let mut hasher = Sha256::new();
    for case in instance.cases() {
        case.describe(|piece| hasher.update(piece));
    }
    format!("{}, {}", sizes(instance), short_hash(hasher))
}

/// What the first format would have said of graphs to search, had these been their vertex orders.
pub(super) fn describe_as_ordered(instance: &Instance, orders: &[Vec<Vertex>]) -> String {
    let mut hasher = Sha256::new();
    for (case, order) in instance.cases().zip(orders) {
        hash_in_order(case, order, &mut hasher);
    }
    format!("{}, {}", sizes(instance), short_hash(hasher))
}

/// A line for each vertex: its name, and the places in `order` of its neighbours.
fn hash_in_order(case: Case<'_>, order: &[Vertex], hasher: &mut Sha256) {
    let mut place = vec![0; order.len()];
    for (index, &v) in order.iter().enumerate() {
        place[v] = index;
    }
    for &v in order {
        let mut line = spell(case.names(), v);
        let mut neighbours = case.graph().map(|graph| graph.neighbours(v)).unwrap_or_default();
        neighbours.sort_unstable_by_key(|&w| place[w]);
        for w in neighbours {
            line.extend([" ", itoa::Buffer::new().format(place[w])]);
            if let Some(length) = case.weight(v, w) {
                line.extend([":", itoa::Buffer::new().format(length)]);
            }
        }
        if case.homes().contains(&v) {
            line += " home";
        }
        line.push('\n');
        hasher.update(line);
    }
    hasher.update("\n");
}
