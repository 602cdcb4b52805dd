//! Chooses the columns of a table: the two ends of an edge, and its id and length.
//!
//! The user's choice comes first, then titles that name the ends, then the values themselves.
//! Where the values leave two choices, the other is kept as the `rival`, to be warned of.

use super::header::{self, PREAMBLE, first_columns};
use super::profile::Profile;
use super::rows::{Row, Rows, SAMPLE, without_zero_fraction};
use super::titles::{self, EndPair, TITLED_COLUMNS, end_pairs};
use crate::diagnostic::words::{clip, count, list};
use crate::diagnostic::{Code, Diagnostic};
use crate::formats::cases::Cases;
use crate::formats::facts::Role;
use crate::formats::scan::{is_integer, size, wrong};

/// Columns of numbers share some values by chance. From this overlap on, it is evidence.
const TELLING_OVERLAP: f64 = 0.25;
/// A pair of columns is a rival if it has this share of the chosen pair's overlap.
const RIVAL_SHARE: f64 = 0.6;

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
    pub rival: Option<[usize; 2]>,
    pub id: Option<usize>,
    pub length: Option<usize>,
    /// Coordinates: what each is, and its column for each end.
    pub coordinates: Vec<(Role, [usize; 2])>,
}

impl Layout {
    /// The first two columns, below `skipped` rows that are no header.
    pub fn plain(sample: &[Row<'_>], skipped: usize) -> Self {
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
        layout.choose_ends(&profile);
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
            skipped,
            titles,
            ends: first_columns(&sample[skipped..]),
            basis: Basis::Position,
            rival: None,
            id: None,
            length: None,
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

    pub fn is_used(&self, column: usize) -> bool {
        self.ends.contains(&column)
            || [self.id, self.length].contains(&Some(column))
            || self.coordinates.iter().any(|(_, columns)| columns.contains(&column))
    }

    fn end_pairs(&self) -> Vec<EndPair> {
        end_pairs(self.titles.iter().map(String::as_str))
    }

    fn choose_ends(&mut self, profile: &Profile<'_, '_>) {
        let mut named = self.end_pairs();
        named.retain(|pair| !pair.is_measure());
        let sure = named.iter().find(|pair| pair.is_sure);
        let borne_out = named.iter().filter(|pair| profile.overlap(pair.columns) > 0.0);
        // `start,end` may be times, which share a value where one ends as the next starts.
        let may_be_times =
            |pair: &&EndPair| self.title(pair.columns[1]).eq_ignore_ascii_case("end");
        if let Some(pair) = sure.or(borne_out.min_by_key(may_be_times)) {
            self.ends = pair.columns;
            self.basis = if pair.is_sure { Basis::SureTitles } else { Basis::Titles };
            let mut others = named.iter().map(|other| other.columns);
            self.rival = others.find(|&other| is_finer(profile, other, pair.columns));
            return;
        }
        let candidates = self.candidates(profile);
        if let Some(pair) = named.first() {
            self.ends = pair.columns;
            self.basis = Basis::Titles;
        } else if let [first, second, ..] = candidates[..] {
            self.ends = [first, second];
        }
        let mut others = profile.overlapping(&candidates);
        others.retain(|&(pair, _)| pair != self.ends);
        if self.titles.is_empty() {
            // In `New York Boston` the third word is no column.
            let first_edge = profile.rows.iter().find(|row| row.is_pair());
            others.retain(|(pair, _)| first_edge.is_none_or(|row| !row.cell(pair[1]).is_empty()));
        }
        match others.iter().find(|(pair, _)| profile.are_words(*pair)) {
            Some(&(pair, overlap)) => self.weigh_words(profile, pair, overlap),
            None => self.weigh_numbers(profile, &others),
        }
    }

    /// The columns that may be ends. Row numbers, measures and ids are left out, one kind after the
    /// other, as long as two columns remain.
    fn candidates(&self, profile: &Profile<'_, '_>) -> Vec<usize> {
        let mut candidates: Vec<usize> = profile.used().collect();
        if self.titles.is_empty() {
            return candidates;
        }
        let numbers_rows =
            |at: usize| titles::is_row_number(self.title(at)) && profile.is_distinct(at);
        let is_measure = |at: usize| titles::is_measure(self.title(at)) && profile.is_numeric(at);
        // In `id,parent,kind` the id is an end. Between numbers, only the title can show that.
        let is_referred_to = |id: usize| {
            let refers =
                |at: usize| !profile.is_numeric(id) || titles::is_reference(self.title(at));
            profile.used().any(|at| at != id && refers(at) && profile.overlap([id, at]) > 0.0)
        };
        let is_id = |at: usize| {
            let title = self.title(at);
            titles::is_edge_id(title)
                && profile.is_distinct(at)
                && (titles::names_an_edge(title) || !is_referred_to(at))
        };
        for is_unlikely in [&numbers_rows as &dyn Fn(usize) -> bool, &is_measure, &is_id] {
            let rest: Vec<usize> =
                candidates.iter().copied().filter(|&at| !is_unlikely(at)).collect();
            if rest.len() >= 2 {
                candidates = rest;
            }
        }
        candidates
    }

    /// Weighs the ends so far against two other columns that share words, which is no chance.
    fn weigh_words(&mut self, profile: &Profile<'_, '_>, other: [usize; 2], overlap: f64) {
        let own = profile.overlap(self.ends);
        // A column of kinds, as in `a binds b`, has few values.
        let is_kind = |column| 2 * profile.different_values(column) <= profile.rows.len().max(2);
        let is_apart = !other.iter().any(|column| self.ends.contains(column));
        let sizes = |pair: [usize; 2]| pair.map(|column| profile.different_values(column));
        if own > 0.0 && (profile.are_words(self.ends) || is_apart) {
            let is_renaming = is_apart && sizes(other) == sizes(self.ends);
            let is_as_good = overlap >= TELLING_OVERLAP.max(RIVAL_SHARE * own);
            self.rival = Some(other).filter(|_| is_as_good && !is_renaming);
            return;
        }
        let is_no_end = |&at: &usize| {
            is_kind(at) || profile.is_numeric(at) || (at < other[0] && profile.is_distinct(at))
        };
        let is_evident = self.ends.iter().filter(|at| !other.contains(at)).all(is_no_end);
        // Two-sided ends may be followed by two columns of one kind, such as the floor of each.
        let is_weak = is_apart && other.into_iter().all(is_kind);
        if is_weak || self.basis == Basis::Titles {
            self.rival = Some(other);
        } else {
            self.take_instead(other, is_evident);
        }
    }

    /// Weights share values with numbered vertices by chance. So other columns of numbers are taken
    /// only if the first column is evidently no end, and then mostly with a warning.
    fn weigh_numbers(&mut self, profile: &Profile<'_, '_>, others: &[([usize; 2], f64)]) {
        let [first, second] = self.ends;
        let own = profile.overlap(self.ends);
        let is_telling =
            |&&(pair, overlap): &&([usize; 2], f64)| pair[0] != first && overlap >= TELLING_OVERLAP;
        let is_constant = |column: usize| profile.different_values(column) == 1;
        let is_star = self.ends.iter().any(|&at| is_constant(at) && profile.is_numeric(at));
        if let Some(&(other, _)) = others.iter().find(is_telling).filter(|_| own == 0.0 && !is_star)
        {
            let follows_ids = other[0] == second && profile.is_distinct(first);
            let mixes_types = profile.is_numeric(first) != profile.is_numeric(second);
            if self.basis != Basis::Titles && (follows_ids || mixes_types) {
                self.take_instead(other, mixes_types && other[0] == second);
            } else {
                self.rival = Some(other);
            }
        } else if self.titles.is_empty()
            && profile.is_serial(first)
            && !profile.is_parent_array(self.ends)
        {
            self.weigh_row_numbers(profile, own);
        }
    }

    /// The first column counts the rows, so it may be an index that the next two columns follow.
    fn weigh_row_numbers(&mut self, profile: &Profile<'_, '_>, own: f64) {
        let [first, second] = self.ends;
        let other = [second, second + 1];
        if !profile.is_mostly(other[1], |cell| is_integer(&without_zero_fraction(cell))) {
            return;
        }
        let overlap = profile.overlap(other);
        if profile.has_loop([first, second]) && !profile.has_loop(other) || overlap > own {
            self.take_instead(other, false);
        } else if overlap > 0.0 || profile.rows.len() > SAMPLE {
            self.rival = Some(other);
        }
    }

    fn take_instead(&mut self, ends: [usize; 2], is_evident: bool) {
        self.rival = Some(self.ends).filter(|_| !is_evident);
        self.ends = ends;
        self.basis = Basis::Values;
    }

    /// Finds the id, the length and the coordinates among the columns that are not ends.
    fn find_facts(&mut self, profile: &Profile<'_, '_>) {
        if self.titles.is_empty() {
            let [first, second] = self.ends;
            let is_last = profile.width == second + 2;
            self.length = Some(second + 1).filter(|&at| is_last && profile.is_numeric(at));
            self.id = Some(0).filter(|_| first == 1 && profile.is_distinct(0));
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
        let id = others()
            .find(tells_rows_apart)
            .or_else(|| with_role(Role::Id))
            .or_else(|| with_role(Role::Key));
        let length = with_role(Role::Length).or_else(|| with_role(Role::Weight));
        self.id = id;
        self.length = length;
        for pair in self.end_pairs() {
            if let Some(role) = Role::of(&pair.stem).filter(|role| role.is_coordinate()) {
                self.coordinates.push((role, pair.columns));
            }
        }
    }
}

/// Whether two titled columns make a network of more places than two others, as rooms do than floors.
fn is_finer(profile: &Profile<'_, '_>, pair: [usize; 2], than: [usize; 2]) -> bool {
    let size =
        |[from, to]: [usize; 2]| profile.different_values(from) + profile.different_values(to);
    profile.overlap(pair) > 0.0 && (profile.overlap(than) == 0.0 || size(pair) > size(than))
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
