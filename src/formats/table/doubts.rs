//! Checks a guess at a table's columns against the graph that it gives.
//!
//! Nearly any text splits into rows whose first two cells could be names. What shows that they are
//! not is the graph: real networks hang together, and both ends draw on the same names. Each sign
//! of a wrong guess is a phrase here, and the reader warns with it or refuses.

use super::ends::is_dust;
use super::header::has_its_like_below;
use super::layout::{Basis, Layout};
use super::profile::Profile;
use super::rows::{Row, SAMPLE, is_fraction};
use super::titles;
use crate::diagnostic::words::{clip, count};
use crate::formats::facts::Role;
use crate::formats::scan::number;
use crate::graph::{Graph, GraphBuilder};

/// Fewer rows than this may have weights that are all vertex numbers by chance.
const TELLING_ROWS: usize = 8;
/// Names that are looked at for signs of being something else.
const NAMES_LOOKED_AT: usize = 4096;

/// The signs found so far.
#[derive(Default)]
pub(super) struct Signs {
    pub phrases: Vec<String>,
    /// Whether one of them rules the reading out.
    pub is_hopeless: bool,
    /// Whether the rows may be lists of neighbours.
    pub suggests_lists: bool,
    has_disjoint_ends: bool,
}

pub(super) struct Table<'a, 'r, 't> {
    pub layout: &'a Layout,
    pub profile: &'a Profile<'r, 't>,
}

impl Table<'_, '_, '_> {
    /// The signs that show in the edges as they were listed.
    pub fn signs_in_listing(&self, builder: &GraphBuilder) -> Signs {
        let mut signs = Signs { has_disjoint_ends: has_disjoint_ends(builder), ..Signs::default() };
        if let Some(name) = list_of_vertices(builder) {
            signs
                .phrases
                .push(format!("`{}` was read as one vertex, but lists several", clip(name)));
            signs.suggests_lists = true;
        }
        if let Some(column) = self.second_block() {
            let place = column + 1;
            signs
                .phrases
                .push(format!("column {place} has the title of an end, and was passed over"));
        }
        if self.layout.basis == Basis::SureTitles {
            return signs;
        }
        let mut unused = self.profile.used().filter(|column| !self.layout.ends.contains(column));
        if let Some(column) = unused.find(|&column| self.holds_vertices(column, builder)) {
            let name = self.layout.name(column);
            signs
                .phrases
                .push(format!("column `{name}` was passed over, but it holds vertices too"));
            signs.suggests_lists = true;
        }
        signs.phrases.extend(self.sign_in_titles());
        signs.phrases.extend(self.sign_in_spaces());
        let loops = builder.listed().iter().filter(|[u, v]| u == v).count();
        if loops > 1 && 3 * loops > builder.edge_count() {
            signs
                .phrases
                .push(format!("{loops} of its {} are loops", count(builder.edge_count(), "edge")));
        }
        if let Some(name) = builder.names().take(NAMES_LOOKED_AT).find(|name| is_a_fragment(name)) {
            signs.phrases.push(format!("`{}` was read as a vertex", clip(name)));
        }
        signs
    }

    /// Where more edges start, in a sheet that has them in blocks side by side.
    fn second_block(&self) -> Option<usize> {
        let layout = self.layout;
        let title = layout.title(layout.ends[0]);
        let is_copy =
            |column: &usize| !layout.ends.contains(column) && layout.title(*column) == title;
        self.profile.used().find(is_copy).filter(|_| !title.is_empty())
    }

    /// A table of attributes has a column of distinct ids, and its other numbers are measures. They
    /// may share values by chance, so only the titles can tell.
    fn sign_in_titles(&self) -> Option<String> {
        let Self { layout, profile } = self;
        let [from, to] = layout.ends;
        if layout.titles.is_empty() || layout.basis == Basis::Titles || !profile.is_numeric(to) {
            return None;
        }
        // `x,y` is what some call the two ends.
        let is_measure = |&column: &usize| {
            layout.title(column).len() > 1 && titles::is_measure(layout.title(column))
        };
        if let Some(column) = layout.ends.into_iter().find(is_measure) {
            return Some(format!("`{}` is not what an end is called", layout.name(column)));
        }
        let is_id = profile.is_serial(from) || titles::is_usual_title(layout.title(from));
        let is_tree = titles::is_reference(layout.title(to)) || profile.is_path(layout.ends);
        (is_id && profile.is_distinct(from) && !is_tree)
            .then(|| format!("column `{}` has another id in each row", layout.name(from)))
    }

    /// `east|3 east|4` splits at its bars too, and every cell between them then holds a space.
    fn sign_in_spaces(&self) -> Option<String> {
        let profile = self.profile;
        let is_two_halves = |cell: &str| {
            cell.split_once(' ')
                .is_some_and(|(_, half)| profile.cells(0).any(|first| first == half))
        };
        let cell = profile.cells(1).take(SAMPLE).find(|cell| is_two_halves(cell))?;
        (self.layout.titles.is_empty()
            && profile.cells(1).all(|cell| cell.contains(' '))
            && !profile.cells(0).any(|cell| cell.contains(' ')))
        .then(|| {
            format!("`{}` may be the halves of two names, which `--format edges` reads", clip(cell))
        })
    }

    /// Adds the signs that show in the whole graph.
    pub fn signs_in_graph(&self, graph: &Graph, signs: &mut Signs) {
        let lone = graph.vertices().filter(|&v| graph.degree(v) == 0).count();
        let components = graph.component_count() - lone;
        let is_dust = is_dust(graph.vertex_count() - lone, components);
        let is_sure = self.layout.basis == Basis::SureTitles;
        let [from, to] = self.layout.ends.map(|column| self.layout.name(column));
        let is_measured = |&&column: &&usize| self.profile.is_mostly(column, is_fraction);
        if let Some(&column) = self.layout.ends.iter().find(is_measured)
            && (is_dust || signs.has_disjoint_ends)
        {
            let name = self.layout.name(column);
            signs.phrases.push(format!("column `{name}` holds measurements, not names"));
            signs.is_hopeless = !is_sure;
        }
        if is_sure {
            return;
        }
        if signs.has_disjoint_ends && !self.may_have_two_sides(components) {
            signs.phrases.push(format!("columns `{from}` and `{to}` share no value"));
        }
        if is_dust {
            let vertices = count(graph.vertex_count() - lone, "vertex");
            signs.phrases.push(format!("its {vertices} fall into {components} separate pieces"));
        }
        let has_header = !self.layout.titles.is_empty();
        signs.is_hopeless |=
            signs.phrases.len() > 1 && has_header && self.layout.basis != Basis::Titles;
    }

    /// A star or a two-sided graph may well be listed from one side, if nothing else is in the file.
    fn may_have_two_sides(&self, components: usize) -> bool {
        let profile = self.profile;
        let [from, to] = self.layout.ends;
        let is_star = [from, to].iter().any(|&column| profile.different_values(column) == 1);
        let others: Vec<usize> =
            profile.used().filter(|at| !self.layout.ends.contains(at)).collect();
        let is_leading_id =
            |column: usize| self.layout.column_of(Role::Id) == Some(column) && column < from;
        let is_dictionary = |column: usize| profile.is_mostly(column, |cell| cell.starts_with('{'));
        let has_only_weights = others
            .iter()
            .all(|&at| profile.is_numeric(at) || is_leading_id(at) || is_dictionary(at));
        let may_be_ids = !others.is_empty()
            && !self.layout.titles.is_empty()
            && profile.rows.len() > 2
            && profile.is_serial(from);
        let is_plain =
            self.layout.titles.is_empty() && profile.is_numeric(from) == profile.is_numeric(to);
        let points_back = titles::is_reference(self.layout.title(to))
            && titles::is_place(self.layout.title(from));
        if self.layout.basis == Basis::Titles || points_back || profile.rows.len() == 1 {
            return components == 1;
        }
        components == 1 && has_only_weights && !may_be_ids && (is_star || is_plain)
    }

    /// Whether a column that is no end holds vertices all the same.
    fn holds_vertices(&self, column: usize, builder: &GraphBuilder) -> bool {
        let profile = self.profile;
        let is_own_end =
            |row: &&&Row<'_>| self.layout.ends.iter().any(|&end| row.cell(end) == row.cell(column));
        let own_ends = profile.rows.iter().filter(is_own_end).count();
        let cells = profile.cells(column).count();
        let vertices = profile.cells(column).filter(|cell| builder.find(cell).is_some()).count();
        if profile.cells(column).any(|cell| number(cell).is_none()) {
            return 2 * (vertices - own_ends.min(vertices)) > cells;
        }
        // Small weights are vertex numbers too, but they miss most vertices, and hit an end at times.
        let covers =
            |end: usize| 4 * profile.different_values(column) >= 3 * profile.different_values(end);
        let is_sparse = cells < profile.rows.len();
        self.layout.titles.is_empty()
            && vertices == cells
            && own_ends == 0
            && profile.is_distinct(self.layout.ends[0])
            && (is_sparse || (cells >= TELLING_ROWS && self.layout.ends.into_iter().all(covers)))
    }

    /// Whether each row gives a place and its coordinates, and none an edge.
    pub fn lists_places(&self) -> bool {
        let layout = self.layout;
        let is_coordinate = |column: usize| {
            Role::of(layout.title(column)).is_some_and(Role::is_coordinate)
                && self.profile.is_numeric(column)
        };
        let coordinates = self.profile.used().filter(|&column| is_coordinate(column)).count();
        let names_rows = |column: usize| {
            !is_coordinate(column)
                && !layout.title(column).is_empty()
                && self.profile.is_distinct(column)
        };
        let is_borne_out =
            layout.basis != Basis::Position || self.profile.overlap(layout.ends) > 0.0;
        let has_ends = is_borne_out && !layout.ends.into_iter().any(is_coordinate);
        coordinates >= 2
            && self.profile.used().any(names_rows)
            && !has_ends
            && layout.basis != Basis::Chosen
    }

    /// Whether the first row, read as an edge, is all that keeps the graph from being connected.
    pub fn may_start_with_a_header(&self, graph: &Graph, data: &[Row<'_>]) -> bool {
        let Some((first, below)) = data.split_first() else { return false };
        let counts_columns = first.counts_columns_from(0);
        let is_unlike_the_rest =
            |column: usize| !first.is_numeric(column) && !has_its_like_below(first, below, column);
        let stands_alone = |column: usize| {
            let vertex = graph.names.by_word(first.cell(column));
            vertex.is_some_and(|vertex| graph.degree(vertex) == 1)
                && (counts_columns || is_unlike_the_rest(column))
        };
        self.layout.titles.is_empty()
            && self.layout.basis != Basis::Chosen
            && graph.edge_count() > 1
            && self.layout.ends.into_iter().all(stands_alone)
    }
}

/// Whether no vertex is the first end of one edge and the second of another.
fn has_disjoint_ends(builder: &GraphBuilder) -> bool {
    let mut is_first = vec![false; builder.vertex_count()];
    for &[from, _] in builder.listed() {
        is_first[from as usize] = true;
    }
    builder.listed().iter().all(|&[_, to]| !is_first[to as usize])
}

/// A name such as `gym, lab`, where `gym` or `lab` is a vertex too.
fn list_of_vertices(builder: &GraphBuilder) -> Option<&str> {
    builder.names().take(NAMES_LOOKED_AT).find(|name| {
        let parts = name.split([',', ';']).map(str::trim);
        let vertices = parts.clone().filter(|part| builder.find(part).is_some()).count();
        let total = parts.count();
        total > 1 && 2 * vertices > total
    })
}

/// Whether a name looks like a piece of some other syntax.
fn is_a_fragment(name: &str) -> bool {
    let is_unbalanced =
        |[open, close]: [char; 2]| name.matches(open).count() != name.matches(close).count();
    name.ends_with(':')
        || name == "="
        || [['(', ')'], ['[', ']'], ['{', '}']].into_iter().any(is_unbalanced)
}
