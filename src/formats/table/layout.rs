//! The columns of a table: the two ends of an edge, and its id, name and length.

use super::ends::Columns;
use super::header::{self, PREAMBLE, first_columns};
use super::profile::{PROFILED_ROWS, Profile};
use super::rows::{Row, Rows};
use super::titles::{self, TITLED_COLUMNS, end_pairs};
use crate::diagnostic::words::{clip, count, list};
use crate::diagnostic::{Code, Diagnostic};
use crate::formats::cases::Cases;
use crate::formats::facts::Role;
use crate::formats::scan::{size, wrong};

/// Columns of numbers share some values by chance. From this overlap on, it is evidence.
const TELLING_OVERLAP: f64 = 0.25;

/// Why these columns are the ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Basis {
    /// `--columns` says so.
    Chosen,
    /// Their titles are `source` and `target`, or the like.
    SureTitles,
    /// Their titles suggest it.
    Titles,
    /// They share values, and the first two columns do not.
    Values,
    /// They come first.
    Position,
}

pub(super) struct Layout {
    /// The rows above the data.
    pub skipped: usize,
    /// The header's cell for each column. Empty if there is no header.
    pub titles: Vec<String>,
    pub ends: [usize; 2],
    pub basis: Basis,
    /// The warning, if two other columns may be the ends.
    pub rival: Option<Diagnostic>,
    /// The ends that an earlier release took, if they were others.
    pub former_ends: Option<[usize; 2]>,
    pub length: Option<usize>,
    /// What the title of the ids calls an edge, such as `door`.
    pub noun: Option<&'static str>,
    /// The other columns that describe an edge, such as its id.
    pub facts: Vec<(Role, usize)>,
    /// The column with the floor of each end.
    pub floors: Option<[usize; 2]>,
    /// Coordinates: what each is, and its column for each end.
    pub coordinates: Vec<(Role, [usize; 2])>,
}

impl Layout {
    /// The first two columns, below `skipped` rows that are no header.
    pub fn first_two(sample: &[Row<'_>], skipped: usize) -> Self {
        let mut layout = Self::below(sample, skipped);
        layout.titles.clear();
        layout.ends = [0, 1];
        layout.basis = Basis::Chosen;
        layout.find_facts(&Profile::new(&sample[skipped..]));
        layout
    }

    pub fn detect(sample: &[Row<'_>], rows: &Rows<'_>) -> Self {
        let mut layout = Self::below(sample, header::rows_above_data(sample, rows));
        let profile = Profile::new(&sample[layout.skipped..]);
        layout.choose_ends(&profile, sample.len() < PROFILED_ROWS, &rows.source().name);
        layout.find_facts(&profile);
        layout
    }

    /// The columns that the user gave, by position from 1 or by title.
    pub fn chosen(
        cases: &Cases<'_>,
        sample: &[Row<'_>],
        rows: &Rows<'_>,
        wanted: &[String; 2],
    ) -> Result<Self, Diagnostic> {
        let position =
            |name: &str| size(name.trim()).filter(|&at| at > 0).map(|at| at as usize - 1);
        let by_position = wanted.iter().all(|name| position(name).is_some());
        let titles_in = |row: &Row<'_>| {
            wanted.iter().filter(|name| column_titled(row.texts(), name).is_some()).count()
        };
        // The first row with the most of them. If one is missing there, the error shows that row.
        let top_rows = sample.iter().take(PREAMBLE + 1).map(titles_in).enumerate();
        let best = top_rows.rev().max_by_key(|&(_, titles)| titles);
        let named = best.filter(|&(_, titles)| titles > 0 && !by_position).map(|(index, _)| index);
        let skipped =
            named.map_or_else(|| header::rows_above_data(sample, rows), |index| index + 1);
        let mut layout = Self::below(sample, skipped);
        let profile = Profile::new(&sample[skipped..]);
        let width = profile.width.max(layout.titles.len());
        for (end, name) in wanted.iter().enumerate() {
            let titled = column_titled(layout.titles.iter().map(String::as_str), name);
            let counted = position(name).filter(|&at| at < width);
            let column = if by_position { counted.or(titled) } else { titled.or(counted) };
            let top = sample.get(skipped.saturating_sub(1));
            layout.ends[end] = column.ok_or_else(|| no_such_column(cases, top, name))?;
        }
        if layout.ends[0] == layout.ends[1] {
            return Err(Diagnostic::error(Code::Usage, "`--columns` gives the same column twice"));
        }
        layout.basis = Basis::Chosen;
        layout.find_facts(&profile);
        Ok(layout)
    }

    fn below(sample: &[Row<'_>], skipped: usize) -> Self {
        let header = sample[..skipped].last().filter(|row| row.is_pair());
        let cells = header.into_iter().flat_map(Row::texts);
        let mut titles: Vec<String> = cells.take(TITLED_COLUMNS).map(str::to_owned).collect();
        if header.is_some_and(|header| lacks_first_title(header, &sample[skipped..])) {
            titles.insert(0, String::new());
        }
        Self {
            noun: None,
            skipped,
            titles,
            ends: first_columns(&sample[skipped..]),
            basis: Basis::Position,
            rival: None,
            former_ends: None,
            length: None,
            facts: Vec::new(),
            floors: None,
            coordinates: Vec::new(),
        }
    }

    pub fn title(&self, column: usize) -> &str {
        self.titles.get(column).map_or("", String::as_str)
    }

    /// A column as `--columns` takes it: by its title if that will do, or else by its position.
    pub fn name(&self, column: usize) -> String {
        let title = self.title(column);
        let is_usable = !title.is_empty() && !title.contains(',') && size(title).is_none();
        if is_usable { clip(title) } else { (column + 1).to_string() }
    }

    /// The option that makes these columns the ends.
    pub fn option_for(&self, columns: [usize; 2]) -> String {
        columns_option(&columns.map(|column| self.name(column)))
    }

    /// The value of that option.
    pub fn value_for(&self, columns: [usize; 2]) -> String {
        columns.map(|column| self.name(column)).join(",")
    }

    pub fn column_of(&self, role: Role) -> Option<usize> {
        self.facts.iter().find(|fact| fact.0 == role).map(|fact| fact.1)
    }

    pub fn is_used(&self, column: usize) -> bool {
        self.ends.contains(&column)
            || self.length == Some(column)
            || self.facts.iter().any(|fact| fact.1 == column)
            || self.floors.is_some_and(|floors| floors[0] != floors[1] && floors.contains(&column))
            || self.coordinates.iter().any(|(_, columns)| columns.contains(&column))
    }

    fn choose_ends(&mut self, profile: &Profile<'_, '_>, is_whole: bool, file: &str) {
        let columns = Columns::new(profile, &self.titles, is_whole);
        let describe = |pair: [usize; 2]| {
            let [from, to] = pair.map(|column| self.name(column));
            [format!("edges between columns `{from}` and `{to}`"), self.option_for(pair)]
        };
        let Some(ranking) = columns.rank(describe) else { return };
        let ends = ranking.best.value;
        self.basis = match columns.is_sure(ends) {
            Some(true) => Basis::SureTitles,
            Some(false) => Basis::Titles,
            None if ends != self.ends && profile.overlap(ends) > 0.0 => Basis::Values,
            None => Basis::Position,
        };
        self.former_ends = columns.former_ends().filter(|&former| former != ends);
        self.rival = ranking.doubt(file);
        self.ends = ends;
    }

    /// Finds the id, the length and the coordinates among the columns that are not ends.
    fn find_facts(&mut self, profile: &Profile<'_, '_>) {
        if self.titles.is_empty() {
            let [first, second] = self.ends;
            let is_last = profile.width == second + 2;
            self.length = Some(second + 1).filter(|&at| is_last && profile.is_numeric(at));
            self.facts.extend((first == 1 && profile.is_distinct(0)).then_some((Role::Id, 0)));
            return;
        }
        let others = || (0..self.titles.len()).filter(|column| !self.ends.contains(column));
        let with_role = |role| others().find(|&column| Role::of(self.title(column)) == Some(role));
        let tells_rows_apart = |&column: &usize| {
            let title = self.title(column);
            let is_code = |cell: &str| {
                cell.starts_with(char::is_alphabetic) && cell.ends_with(char::is_numeric)
            };
            let may_be_id =
                titles::is_edge_id(title) || column == 0 || profile.is_mostly(column, is_code);
            may_be_id
                && !titles::is_row_number(title)
                && !titles::is_measure(title)
                && profile.is_distinct(column)
        };
        let key = with_role(Role::Key);
        let id = others()
            .filter(|&column| Some(column) != key)
            .find(tells_rows_apart)
            .or_else(|| with_role(Role::Id));
        let is_name =
            |&column: &usize| titles::names_the_edge(self.title(column)) && Some(column) != id;
        let name = with_role(Role::Label)
            .or_else(|| with_role(Role::Name))
            .or_else(|| others().find(is_name));
        let facts = [
            (Role::Id, id),
            (Role::Key, key),
            (Role::Name, name),
            (Role::Directed, with_role(Role::Directed)),
        ];
        let length = with_role(Role::Length).or_else(|| with_role(Role::Weight));
        let floor = others().find(|&column| titles::is_floor(self.title(column)));
        self.facts = facts.into_iter().filter_map(|(role, column)| Some((role, column?))).collect();
        self.noun = id.and_then(|column| titles::noun_of_ids(self.title(column)));
        self.length = length;
        self.floors = floor.map(|column| [column; 2]);
        for pair in end_pairs(self.titles.iter().map(String::as_str)) {
            if let Some(role) = Role::of(&pair.stem).filter(|role| role.is_coordinate()) {
                self.coordinates.push((role, pair.columns));
            } else if titles::is_floor(&pair.stem)
                && !pair.columns.iter().any(|at| self.ends.contains(at))
            {
                self.floors = Some(pair.columns);
            }
        }
    }
}

/// `--columns A,B`, quoted for a shell if it must be.
pub(super) fn columns_option(names: &[String; 2]) -> String {
    let value = names.join(",");
    let is_plain = value.chars().all(|c| c.is_alphanumeric() || "_-.,".contains(c));
    if is_plain { format!("`--columns {value}`") } else { format!("`--columns '{value}'`") }
}

fn column_titled<'t>(titles: impl Iterator<Item = &'t str> + Clone, name: &str) -> Option<usize> {
    let name = name.trim();
    let loosely = |title: &str| title.trim_start_matches(['#', ' ']).to_lowercase();
    let exact = titles.clone().position(|title| title == name);
    exact.or_else(|| titles.clone().position(|title| loosely(title) == loosely(name)))
}

fn no_such_column(cases: &Cases<'_>, top: Option<&Row<'_>>, name: &str) -> Diagnostic {
    let place = top.map_or(0..0, |row| row.place.clone());
    let cells: Vec<String> =
        top.into_iter().flat_map(Row::texts).map(|c| format!("`{}`", clip(c))).collect();
    let columns = count(cells.len(), "column");
    wrong(cases.source, place, format!("there is no column `{}`", clip(name)))
        .note(format!("this row has {columns}: {}", list(cells.into_iter())))
        .help("`--columns` takes two titles, or two positions from 1")
}

/// R's `write.table` and pandas' `to_string` put a name before each row, and no title above those.
fn lacks_first_title(header: &Row<'_>, data: &[Row<'_>]) -> bool {
    if data.is_empty() || data.iter().any(|row| row.cells.len() != header.cells.len() + 1) {
        return false;
    }
    let profile = Profile::new(data);
    let is_quoted = header.place.len() >= header.texts().map(|title| title.len() + 2).sum();
    let names_the_ends = !end_pairs(header.texts()).is_empty();
    profile.is_distinct(0)
        && (((is_quoted || names_the_ends) && profile.is_serial(0))
            || (profile.overlap([0, 1]) == 0.0 && profile.overlap([1, 2]) >= TELLING_OVERLAP))
}
