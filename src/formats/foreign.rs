//! Tells what a file is, where that is something that no reader here takes.
//!
//! A wrong reading is caught by the graph that it gives. This file only makes the refusal say what
//! the file is, and what to do with it.

use std::collections::HashSet;
use std::sync::Arc;

use super::scan::{data_lines, extension, filled_lines, first_line, starts_with_any_case, wrong};
use super::table::rows::{Rows, SAMPLE};
use crate::diagnostic::{Diagnostic, Source};

/// The lines looked at.
const OPENING: usize = 200;
const EXPORT: &str = "write one edge on a line, or export GraphML or CSV";

struct Kind {
    name: &'static str,
    extensions: &'static [&'static str],
    /// One line that starts so is enough, in any case.
    openings: &'static [&'static str],
    /// Whether these first lines are of this kind.
    fits: fn(&[&str]) -> bool,
    help: &'static str,
}

const fn by_opening(name: &'static str, openings: &'static [&'static str]) -> Kind {
    Kind { name, extensions: &[], openings, fits: |_| false, help: EXPORT }
}

const KINDS: [Kind; 14] = [
    Kind {
        help: "write its branches as CSV, in MATLAB or Octave: `mpc = loadcase('CASE'); csvwrite('edges.csv', mpc.branch(:, 1:2))`",
        ..by_opening(
            "a MATPOWER case",
            &["function mpc", "mpc.bus", "mpc.branch", "function [basemva"],
        )
    },
    Kind {
        extensions: &["sql"],
        help: "export the table of edges from the database as CSV",
        ..by_opening("SQL", &["create table ", "insert into ", "drop table ", "select * from "])
    },
    Kind {
        extensions: &["svx"],
        help: "export the legs as CSV, with the columns `from`, `to` and `length`",
        ..by_opening("a Survex survey", &["*begin", "*data ", "*fix ", "*equate ", "*include "])
    },
    Kind {
        fits: |lines| {
            lines.iter().any(|line| matches!(*line, "centreline" | "centerline" | "endsurvey"))
        },
        ..by_opening("a Therion survey", &[])
    },
    Kind {
        help: "keep only the `E` lines, without the `E`",
        fits: |lines| lines.iter().any(|line| line.eq_ignore_ascii_case("section graph")),
        ..by_opening("a SteinLib file", &[])
    },
    by_opening(
        "a TSPLIB file",
        &["node_coord_section", "edge_weight_section", "edge_data_section"],
    ),
    by_opening("a UCINET DL file", &["dl n=", "dl n =", "dl, n"]),
    by_opening("a LEDA graph", &["leda.graph"]),
    by_opening("a GDF file", &["nodedef>"]),
    Kind { fits: is_trivial_graph_format, ..by_opening("a TGF file", &[]) },
    Kind { fits: is_bracketed_value, ..by_opening("a JSON list or a Python value", &[]) },
    Kind {
        extensions: &["yaml", "yml"],
        fits: is_yaml,
        help: "export CSV or node-link JSON; if each line is a vertex and its neighbours, give `--format adjacency`",
        ..by_opening("YAML", &["%yaml"])
    },
    Kind {
        extensions: &["py", "rs", "c", "cpp", "java", "js", "ts", "go", "rb", "sh", "jl"],
        fits: is_source_code,
        help: "let the program write its graph as an edge list, GraphML or node-link JSON",
        ..by_opening("source code", &["#include <", "#!/", "import networkx", "import numpy"])
    },
    Kind { extensions: &["toml", "ini"], ..by_opening("a file of settings", &[]) },
];

/// English words that names are seldom made of.
const COMMON_WORDS: [&str; 20] = [
    "the", "and", "of", "to", "is", "in", "that", "it", "for", "with", "are", "this", "from", "we",
    "was", "on", "by", "you", "be", "has",
];

/// A refusal, if the file's name says what it is.
pub(super) fn by_extension(source: &Arc<Source>) -> Option<Diagnostic> {
    let extension = extension(&source.name);
    let kind = KINDS.iter().find(|kind| kind.extensions.contains(&extension.as_str()))?;
    Some(refusal(source, kind.name, kind.help))
}

/// A refusal, if the file's content says what it is.
pub(super) fn by_content(source: &Arc<Source>, rows: &Rows<'_>) -> Option<Diagnostic> {
    let lines: Vec<&str> = filled_lines(&source.text).take(OPENING).collect();
    let opens = |kind: &Kind, line: &str| {
        kind.openings.iter().any(|start| starts_with_any_case(line, start))
    };
    let fits = |kind: &&Kind| (kind.fits)(&lines) || lines.iter().any(|line| opens(kind, line));
    match KINDS.iter().find(fits) {
        Some(kind) => Some(refusal(source, kind.name, kind.help)),
        None => is_prose(&source.text, rows).then(|| refusal(source, "prose", EXPORT)),
    }
}

fn refusal(source: &Arc<Source>, name: &str, help: &str) -> Diagnostic {
    let message = format!("this looks like {name}, which is not a format that is read");
    wrong(source, first_line(source), message).help(help)
}

fn uncommented<'a>(lines: &'a [&str]) -> impl Iterator<Item = &'a str> + Clone {
    lines.iter().flat_map(|line| data_lines(line))
}

/// A line for each node, then `#`, then edges between those nodes.
fn is_trivial_graph_format(lines: &[&str]) -> bool {
    let Some(middle) = lines.iter().position(|line| *line == "#") else { return false };
    let nodes = uncommented(&lines[..middle]);
    let ids: HashSet<&str> = nodes.clone().filter_map(|line| line.split(' ').next()).collect();
    let is_label = |line: &str| line.split(' ').nth(1).is_some_and(|word| !ids.contains(word));
    let is_edge = |line: &str| line.split(' ').take(2).all(|end| ids.contains(end));
    let mut edges = uncommented(&lines[middle..]).peekable();
    ids.len() > 1
        && ids.len() == nodes.filter(|line| is_label(line)).count()
        && edges.peek().is_some()
        && edges.all(is_edge)
}

/// `(0, 0) (0, 1)` on each line is an edge list.
fn is_bracketed_value(lines: &[&str]) -> bool {
    let Some(first) = uncommented(lines).next() else { return false };
    let has_tuple_names = first.starts_with('(')
        && first.matches('(').count() > 1
        && (lines.len() > 1 || first.contains(") ("));
    let is_bracketed = first.starts_with(['[', '(']) && first.ends_with(['[', '{', ']', ')', ',']);
    first.starts_with('{')
        || (is_bracketed && !first.contains('\t') && !has_tuple_names && !is_section(first))
}

fn is_section(line: &str) -> bool {
    let name = line.strip_prefix('[').and_then(|line| line.strip_suffix(']'));
    name.is_some_and(|name| name.starts_with(char::is_alphabetic) && !name.contains([',', ' ']))
}

fn is_yaml(lines: &[&str]) -> bool {
    let has_key = |line: &str| {
        let key = line.split_once(": ").map(|(key, _)| key).or(line.strip_suffix(':'));
        key.is_some_and(|key| {
            !key.contains([',', ';', '(', '{', '\t']) && key.split(' ').count() <= 3
        })
    };
    let is_item = |line: &str| line.starts_with("- ") || line == "---";
    let keys = uncommented(lines).filter(|line| has_key(line)).count();
    let fitting = uncommented(lines).filter(|line| has_key(line) || is_item(line)).count();
    let is_flow_list =
        uncommented(lines).any(|line| line.starts_with("- [") || line.starts_with("- - "));
    (keys > 0 || is_flow_list) && 3 * fitting > 2 * uncommented(lines).count()
}

fn is_source_code(lines: &[&str]) -> bool {
    let statements = uncommented(lines).filter(|line| is_statement(line)).count();
    statements > 0 && 3 * statements > uncommented(lines).count()
}

/// An assignment, a call, or a line that opens or closes a block.
fn is_statement(line: &str) -> bool {
    let is_name = |c: char| c.is_ascii_alphanumeric() || "_.$ ".contains(c);
    let rest = line.trim_start_matches(is_name);
    let has_name = rest.len() < line.len() && !line.starts_with("sep=");
    let is_assignment =
        rest.starts_with(['=', '<']) && (rest.starts_with("<- ") || line.contains(" = "));
    let is_call = rest.starts_with('(')
        && !line[..line.len() - rest.len()].ends_with(' ')
        && rest.trim_end_matches([';', '.', ':']).ends_with(')')
        && (rest.matches('(').count() == 1 || rest.contains("))") || rest.contains("])"));
    let is_import =
        line.starts_with("import ") || (line.starts_with("from ") && line.contains(" import "));
    (has_name && (is_assignment || is_call)) || is_import || line.ends_with('{') || line == "}"
}

/// Sentences have many common words, and do not split into the same number of cells each.
fn is_prose(text: &str, rows: &Rows<'_>) -> bool {
    let words =
        data_lines(text).take(SAMPLE).flat_map(str::split_ascii_whitespace).take(SAMPLE * SAMPLE);
    let is_common =
        |word: &&str| COMMON_WORDS.iter().any(|common| word.eq_ignore_ascii_case(common));
    let total = words.clone().count();
    let lines = data_lines(text).take(SAMPLE).count();
    let common = words.filter(is_common).count();
    if total < 5 * lines || common < 2 || 7 * common < total {
        return false;
    }
    let sample = rows.first(SAMPLE);
    let last_width = sample.last().map_or(0, |row| row.cells.len());
    let alike = sample.iter().filter(|row| row.cells.len() == last_width).count();
    let is_table =
        rows.separator.is_some() && last_width > 1 && alike > 1 && 4 * alike >= 3 * sample.len();
    !is_table
}
