//! A table of nodes: a row for each vertex, with its coordinates or its label.

use std::sync::Arc;

use super::header::PREAMBLE;
use super::profile::{PROFILED_ROWS, Profile};
use super::rows::{Row, Rows, without_zero_fraction};
use super::titles::{is_row_number, is_usual_title};
use crate::diagnostic::words::{clip, count};
use crate::diagnostic::{Code, Diagnostic, Source};
use crate::formats::facts::{Role, VertexAttributes};
use crate::formats::scan::{first_line, wrong};
use crate::graph::{Graph, Vertex, VertexFacts};

struct Columns {
    /// The rows above the data.
    skipped: usize,
    id: usize,
    facts: Vec<(usize, Role)>,
}

/// Gives the graph the positions and labels in the table. Gives notes on what did not match.
pub(crate) fn describe(rows: Rows<'_>, graph: &mut Graph) -> Result<Vec<Diagnostic>, Diagnostic> {
    let source = rows.source();
    let columns = Columns::find(source, &rows.first(PROFILED_ROWS), graph)?;
    let mut facts = VertexFacts::default();
    let mut is_listed = vec![false; graph.vertex_count()];
    let mut strangers = Vec::new();
    for row in rows.skip(columns.skipped) {
        let row = row?;
        let Some(vertex) = vertex_named(graph, row.cell(columns.id)) else {
            strangers.push(clip(row.cell(columns.id)));
            continue;
        };
        let rank = graph.names.rank(vertex);
        is_listed[rank as usize] = true;
        let mut attributes = VertexAttributes::default();
        for &(column, role) in &columns.facts {
            attributes.take(Some(role), row.cell(column));
        }
        attributes.give_to(&mut facts, rank);
    }
    graph.describe_vertices(facts);

    let remark =
        |text: String| Diagnostic::remark(Code::Reading, format!("{}: {text}", source.name));
    let mut notes = Vec::new();
    if let Some(first) = strangers.first() {
        let rows = count(strangers.len(), "row");
        notes.push(remark(format!(
            "passed over {rows} for no vertex of the graph, such as `{first}`"
        )));
    }
    let is_unlisted =
        |&v: &Vertex| !graph.is_waypoint(v) && !is_listed[graph.names.rank(v) as usize];
    let unlisted: Vec<Vertex> = graph.names.in_order().filter(is_unlisted).collect();
    if !unlisted.is_empty() {
        notes.push(remark(format!("there is no row for {}", graph.names.show_list(&unlisted))));
    }
    Ok(notes)
}

fn vertex_named(graph: &Graph, cell: &str) -> Option<Vertex> {
    let names = &graph.names;
    let by_id = names.by_id(cell).or_else(|| names.by_id(&without_zero_fraction(cell)));
    by_id.or_else(|| names.by_word(cell))
}

impl Columns {
    /// The column of ids is the one that names the most vertices.
    fn find(source: &Arc<Source>, sample: &[Row<'_>], graph: &Graph) -> Result<Self, Diagnostic> {
        let is_header = |row: &Row<'_>| {
            let is_title = |cell: &str| Role::of(cell).is_some() || is_usual_title(cell);
            row.is_pair()
                && row.texts().any(is_title)
                && !row.filled().any(|column| row.is_numeric(column))
                && vertex_named(graph, row.cell(0)).is_none()
        };
        let header = sample.iter().take(PREAMBLE).position(is_header);
        let skipped = header.map_or(0, |index| index + 1);
        let title = |column: usize| header.map_or("", |index| sample[index].cell(column));
        let profile = Profile::new(&sample[skipped..]);
        let weight = |column: usize| {
            let vertices = profile.cells(column).filter(|cell| vertex_named(graph, cell).is_some());
            let vertices = vertices.count().min(profile.different_values(column));
            let numbers_rows = header.is_some() && is_row_number(title(column));
            (vertices, !numbers_rows, std::cmp::Reverse(column))
        };
        let may_be_id = |&column: &usize| !Role::of(title(column)).is_some_and(Role::is_coordinate);
        let id = profile.used().filter(may_be_id).max_by_key(|&column| weight(column));
        let Some(id) = id.filter(|&column| weight(column).0 > 0) else {
            return Err(wrong(
                source,
                first_line(source),
                "no column of this table names the vertices",
            )
            .help(graph.names.describe()));
        };

        let others: Vec<usize> = (0..profile.width).filter(|&column| column != id).collect();
        let mut facts: Vec<(usize, Role)> = Vec::new();
        if header.is_some() {
            let role = |&column: &usize| Some((column, Role::of(title(column))?));
            facts.extend(others.iter().filter_map(role));
            facts.retain(|(_, role)| {
                !matches!(role, Role::Id | Role::Key | Role::Length | Role::Weight)
            });
        } else {
            let (numbers, words): (Vec<usize>, Vec<usize>) =
                others.iter().partition(|&&column| profile.is_numeric(column));
            facts.extend(numbers.into_iter().zip([Role::X, Role::Y]));
            facts.extend(words.into_iter().zip([Role::Label]));
        }
        if facts.is_empty() {
            return Err(wrong(
                source,
                first_line(source),
                "this table has no coordinates and no labels",
            )
            .help("call its columns `x` and `y`, or `lon` and `lat`; and `label` or `name`"));
        }
        Ok(Self { skipped, id, facts })
    }
}
