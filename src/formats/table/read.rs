//! Reads an edge list or a table, and says how far the reading can be trusted.

use std::ops::Range;

use super::doubts::{Signs, Table};
use super::edges::{Collected, collect, warning_at};
use super::header;
use super::layout::{Basis, Layout, columns_option};
use super::profile::{PROFILED_ROWS, Profile};
use super::rows::{Row, Rows, SAMPLE};
use super::titles::{is_placeholder, is_usual_title};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::{clip, count, list};
use crate::formats::cases::{Cases, Input, Multiplicity, Reading};
use crate::formats::facts::Role;
use crate::formats::format::Format;
use crate::formats::scan::{filled_lines, is_integer, wrong};
use crate::formats::twins;
use crate::graph::GraphBuilder;

/// How the warning starts that the rows may be something else altogether.
pub(crate) const NO_LIST_OF_EDGES: &str = "this may not be a list of edges";
/// Up to so many names among numbered vertices are taken for slips.
const STRAYS: usize = 2;

/// What R, pandas, SQL and spreadsheets write in a cell that has no value.
const MISSING_VALUES: [&str; 10] =
    ["NA", "N/A", "#N/A", "#REF!", "<NA>", "NULL", "\\N", "NaN", "nan", "None"];

/// `format` is what the file's name or the user says it is, if either does.
pub(crate) fn read<'s>(
    input: Input<'s>,
    rows: Rows<'s>,
    format: Option<Format>,
) -> Result<Reading, Diagnostic> {
    let reading = read_unexplained(input, rows, format)?;
    let reason = match reading.account.format {
        Format::Edges => "spaces part its lines into names",
        Format::Tsv => "tabs part its lines into cells",
        _ => "a separator parts its lines into cells",
    };
    Ok(reading.because(reason))
}

fn read_unexplained<'s>(
    input: Input<'s>,
    rows: Rows<'s>,
    format: Option<Format>,
) -> Result<Reading, Diagnostic> {
    let own_format = match (rows.separator, format) {
        (_, Some(sheet @ (Format::Xlsx | Format::Ods))) => sheet,
        (Some(b'\t'), _) => Format::Tsv,
        (Some(_), _) => Format::Csv,
        (None, _) => Format::Edges,
    };
    if rows.separator.is_none() && format == Some(Format::Csv) {
        // A quote that is never closed leaves no row to be split.
        Rows::new(input.source, Some(b',')).take(SAMPLE).try_for_each(|row| row.map(drop))?;
    }
    let cases = Cases::new(input, own_format);
    let sample = rows.first(PROFILED_ROWS);
    let Some(top) = sample.first() else { return cases.finish() };
    if let Some(columns) = input.columns {
        let layout = Layout::chosen(&cases, &sample, &rows, columns)?;
        return read_rows(cases, rows, &sample, &layout);
    }
    if format == Some(Format::Edges) {
        let layout = match header::naming_the_ends(&sample, &rows) {
            Some(_) => Layout::detect(&sample, &rows),
            None => Layout::first_two(&sample, 0),
        };
        return read_rows(cases, rows, &sample, &layout);
    }
    if rows.separator.is_none() && sample.len() == 1 && top.cells.len() > 3 {
        return Err(too_many_names(&cases, top.place.clone()));
    }
    let layout = Layout::detect(&sample, &rows);
    read_rows(cases, rows, &sample, &layout)
}

/// The edges below a line `n m`.
pub(crate) fn collect_below_counts(cases: &mut Cases<'_>) -> Result<GraphBuilder, Diagnostic> {
    let rows = Rows::new(cases.source, None);
    let sample = rows.first(PROFILED_ROWS);
    let layout = Layout::first_two(&sample, 1);
    let collected = collect(cases, rows, &layout, &Profile::new(&sample[1..]))?;
    check_line_lengths(cases, &collected, &layout)?;
    Ok(collected.builder)
}

fn read_rows<'s>(
    mut cases: Cases<'s>,
    rows: Rows<'s>,
    sample: &[Row<'s>],
    layout: &Layout,
) -> Result<Reading, Diagnostic> {
    let (above, data) = sample.split_at(layout.skipped);
    let profile = Profile::new(data);
    let table = Table { layout, profile: &profile };
    let top = above.last().unwrap_or(&sample[0]).place.clone();
    if table.lists_places() {
        return Err(wrong(cases.source, top, "this table lists places and their coordinates, not edges")
            .help("give it with `--nodes`, beside a table of edges; or choose two ends with `--columns A,B`"));
    }
    describe(&mut cases, above, layout, &profile);
    let is_spaced = rows.separator.is_none();
    let is_guess = layout.basis != Basis::Chosen;
    let collected = collect(&mut cases, rows, layout, &profile)?;
    if is_spaced && is_guess {
        check_line_lengths(&mut cases, &collected, layout)?;
        if data.first().is_some_and(|row| row.cells.len() == 1 && is_integer(row.cell(0))) {
            cases.remark("the number above the edges was read as a vertex; a contest input has nothing before it");
        }
    }
    if collected.builder.vertex_count() == 0 {
        return cases.finish();
    }
    if is_guess && is_spaced && collected.builder.edge_count() == 0 {
        return Err(wrong(cases.source, top, "no line of the input holds an edge")
            .help("write an edge as `a b` or `a,b`; `--format edges` takes lone vertices alone"));
    }
    check_names(&mut cases, &collected);
    check_placeholders(&mut cases, &table);
    check_rows_above(&mut cases, above, layout, &collected.builder);
    if let Some(ends) = layout.former_ends {
        let [from, to] = layout.ends.map(|column| layout.name(column));
        let change = format!("the ends are taken from columns `{from}` and `{to}`");
        cases.differs_from_before(change, Some(("columns", &layout.value_for(ends))));
    }
    let mut signs = table.signs_in_listing(&collected.builder);
    cases.add(collected.builder, Multiplicity::DIRECTED)?;
    if is_guess {
        table.signs_in_graph(&cases.graphs()[0], &mut signs);
        weigh(&mut cases, &table, &signs, top)?;
    }
    if let [only] = sample
        && is_guess
        && above.is_empty()
        && only.texts().any(is_usual_title)
        && !only.filled().any(|column| only.is_numeric(column))
        && (only.width() > 2 || only.texts().all(is_usual_title))
    {
        let warning = warning_at(
            &cases,
            only.place.clone(),
            "the only row was read as an edge, but may be a header",
        );
        cases.doubt(warning.help(format!("{} confirms this", layout.option_for(layout.ends))));
    }
    if table.may_start_with_a_header(&cases.graphs()[0], data) {
        doubt_the_first_row(&mut cases, &data[0], layout);
    }
    cases.finish()
}

/// Refuses a hopeless reading, and warns of a weak one.
fn weigh(
    cases: &mut Cases<'_>,
    table: &Table<'_, '_, '_>,
    signs: &Signs,
    top: Range<usize>,
) -> Result<(), Diagnostic> {
    let layout = table.layout;
    let option = layout.option_for(layout.ends);
    let mut help = format!("{option} confirms these ends, and other columns can be given there");
    if signs.suggests_lists {
        help += "; `--format adjacency` reads a row as a vertex and its neighbours";
    }
    let causes = list(signs.phrases.iter().cloned());
    if signs.is_hopeless {
        return Err(
            wrong(cases.source, top, format!("this is not a table of edges: {causes}")).help(help)
        );
    }
    if !signs.phrases.is_empty() {
        let text = format!("{NO_LIST_OF_EDGES}: {causes}");
        cases.doubt(warning_at(cases, top, text).help(help));
    }
    if let Some(warning) = &layout.rival {
        cases.doubt(warning.clone());
    }
    Ok(())
}

fn doubt_the_first_row(cases: &mut Cases<'_>, first: &Row<'_>, layout: &Layout) {
    let as_header = columns_option(&layout.ends.map(|column| clip(first.cell(column))));
    let help =
        format!("{as_header} makes it a header, and {} an edge", layout.option_for(layout.ends));
    let text = "the first row was read as an edge, but no other edge meets it";
    cases.doubt(warning_at(cases, first.place.clone(), text).help(help));
}

/// Between spaces, a line that is longer than the others may hold a name with a space in it.
fn check_line_lengths(
    cases: &mut Cases<'_>,
    collected: &Collected,
    layout: &Layout,
) -> Result<(), Diagnostic> {
    let has_header = !layout.titles.is_empty();
    let split_name = collected.wordy.as_ref().filter(|_| collected.uneven.is_some() && !has_header);
    if let Some(place) = collected.chain.as_ref().or(split_name) {
        return Err(too_many_names(cases, place.clone()));
    }
    if let Some(place) = collected.uneven.clone() {
        let text = "the lines differ in length, and only two fields of each were read as ends";
        let help = "`--format adjacency` reads a line as a vertex and its neighbours, and \
                    `--format edges` confirms this reading";
        cases.doubt(warning_at(cases, place, text).help(help));
    } else if collected.wordy.is_some() && !has_header {
        cases.remark("the words after the two ends on each line were passed over");
    }
    Ok(())
}

fn too_many_names(cases: &Cases<'_>, place: Range<usize>) -> Diagnostic {
    wrong(cases.source, place, "this line has more than two names")
        .note("`--format adjacency` reads a line as a vertex and its neighbours")
        .help("write one edge on a line, and put a name with spaces in quotes")
}

/// Warns of names that were probably not meant as vertices of their own.
fn check_names(cases: &mut Cases<'_>, collected: &Collected) {
    if let Some(warning) = stray_name(cases, collected) {
        cases.doubt(warning);
    } else if let Some(place) = collected.remark.clone() {
        let warning = warning_at(cases, place, "this line was read as a vertex");
        cases.doubt(warning.help("if it is a remark, start it with `# `"));
    }
    if let Some(place) = collected.second_header.clone() {
        let warning =
            warning_at(cases, place, "this row was read as an edge, but looks like a header");
        cases.doubt(warning.help("keep one table in a file; `--nodes` takes a table of vertices"));
    }
    let is_vertex = |mark: &&str| collected.builder.find(mark).is_some();
    if let Some(mark) = MISSING_VALUES.into_iter().find(is_vertex) {
        let warning = cases.warning(&format!("`{mark}` was read as a vertex"));
        cases.doubt(warning.help("if it marks a missing value, empty those cells"));
    }
    if let Some(warning) = twins::warning(&cases.source.name, &collected.builder) {
        cases.doubt(warning);
    }
}

/// Many pipes that end at `unknown` do not meet there.
fn check_placeholders(cases: &mut Cases<'_>, table: &Table<'_, '_, '_>) {
    let ends = || table.layout.ends.into_iter().flat_map(|column| table.profile.cells(column));
    let uses = |name: &str| ends().filter(|&end| end == name).count();
    let mut names =
        ends().filter(|name| is_placeholder(name) && !MISSING_VALUES.contains(name)).take(SAMPLE);
    if let Some(name) = names.find(|name| uses(name) > 1) {
        let rows = count(uses(name), "row");
        let warning = cases
            .warning(&format!("`{}` was read as one vertex, at which {rows} meet", clip(name)));
        cases
            .doubt(warning.help(
                "if it marks an end that is not known, give each such end a name of its own",
            ));
    }
}

/// A row that was taken for a title or a header may be an edge, if one of its ends is a vertex.
fn check_rows_above(
    cases: &mut Cases<'_>,
    above: &[Row<'_>],
    layout: &Layout,
    builder: &GraphBuilder,
) {
    let could_be_an_edge = |row: &&Row<'_>| {
        let ends = layout.ends.map(|column| row.cell(column));
        !ends.contains(&"")
            && ends.iter().any(|end| !is_integer(end) && builder.find(end).is_some())
    };
    // The user has named the header's titles, or has seen this warning.
    let rows =
        if layout.basis == Basis::Chosen { &above[..above.len().saturating_sub(1)] } else { above };
    if let Some(row) = rows.iter().find(could_be_an_edge) {
        let warning = warning_at(
            cases,
            row.place.clone(),
            "this row was read as a title, but may be an edge",
        );
        cases.doubt(
            warning.help(
                "if it is an edge, put a row `from,to` above it; if not, rename or delete it",
            ),
        );
    }
}

/// A footer or a slip of the finger would renumber every vertex unseen.
fn stray_name(cases: &Cases<'_>, collected: &Collected) -> Option<Diagnostic> {
    let builder: &GraphBuilder = &collected.builder;
    let place = collected.first_named.clone()?;
    let strays: Vec<&str> = builder.names().take(STRAYS + 1).collect();
    if strays.len() > STRAYS || builder.vertex_count() <= 3 * strays.len() {
        return None;
    }
    let text = format!("`{}` was read as a vertex, among numbered ones", clip(strays.first()?));
    let note =
        "if any vertex has a name, judge output numbers them all in order of first appearance";
    Some(warning_at(cases, place, text).note(note))
}

/// Says which rows and columns were used.
fn describe(cases: &mut Cases<'_>, above: &[Row<'_>], layout: &Layout, profile: &Profile<'_, '_>) {
    let account = cases.account();
    let columns = [
        ("from", Some(layout.ends[0])),
        ("to", Some(layout.ends[1])),
        ("id", layout.column_of(Role::Id).or(layout.column_of(Role::Key))),
        ("name", layout.column_of(Role::Name)),
        ("length", layout.length),
    ];
    for (role, column) in columns {
        account.columns.extend(column.map(|column| (role, layout.name(column))));
    }
    let unused = (0..profile.width).filter(|&column| !layout.is_used(column));
    let unused: Vec<String> = unused.map(|column| format!("`{}`", layout.name(column))).collect();
    if !unused.is_empty() {
        let noun = if unused.len() == 1 { "column" } else { "columns" };
        account.ignored.push(format!("{noun} {}", list(unused.into_iter())));
    }

    let [from, to] = layout.ends.map(|column| layout.name(column));
    let Some(last) = above.last() else {
        if layout.basis == Basis::Values && layout.rival.is_none() {
            cases.remark(&format!(
                "edges run from column {from} to column {to}, which share their values"
            ));
        }
        return;
    };
    let (line, _) = cases.source.position(last.place.start);
    if layout.titles.is_empty() {
        let text = filled_lines(&cases.source.text[last.place.clone()]).next().unwrap_or_default();
        cases.remark(&format!("`{}` was read as a title", clip(text)));
    } else if layout.basis != Basis::Chosen {
        let otherwise = match layout.basis {
            Basis::SureTitles => "",
            _ if profile.width > 2 => "; `--columns` chooses others",
            _ => "; under a header `source,target` it would be an edge",
        };
        cases.remark(&format!(
            "line {line} was read as a header, and edges run from `{from}` to `{to}`{otherwise}"
        ));
    }
}
