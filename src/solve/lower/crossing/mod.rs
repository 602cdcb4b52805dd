//! A lower bound from rows that cross columns, which is exact on grids.
//!
//! Take k disjoint connected rows and k disjoint connected columns, where each row touches each
//! column. At the first moment when one of them is wholly placed, say a row, every column is begun
//! and not finished, so each holds a guard. `docs/theory.md` deals with a row and a column that end
//! together.
//!
//! To find them, four far corners are joined into a frame. A maximum flow from its left side to its
//! right gives the rows, and one from top to bottom the columns. In a planar graph they must cross;
//! in any graph, those that do not are dropped.

use super::Lower;
use crate::graph::NONE;
use crate::solve::Witness;
use crate::solve::budget::Budget;
use crate::solve::reduced::{Junction, Reduced, flow, least_cost};
use crate::solve::tuning;

type Line = Vec<Junction>;

/// Tries a frame, and more of them while the budget lasts and `enough` is not reached.
pub(crate) fn bound(graph: &Reduced, enough: u32, budget: &mut Budget<'_>) -> Option<Lower> {
    let mut best = None;
    let mut most = 1;
    for attempt in 0..tuning::MOST_FRAMES {
        let is_done = least_cost(graph, most as u32) >= enough;
        if is_done || budget.is_stopped() || (attempt > 0 && !budget.has_work()) {
            break;
        }
        let corners = match attempt % 2 {
            0 => far_corners(graph, budget),
            _ => spread_corners(graph, budget),
        };
        if let Some((lines, lower)) = in_frame(graph, &corners, most, budget) {
            most = lines;
            best = Some(lower);
        }
    }
    best
}

/// The number of rows between corners that go round a frame, and their bound, if there are more than
/// `known`.
pub(crate) fn in_frame(
    graph: &Reduced,
    corners: &[Line; 4],
    known: usize,
    budget: &mut Budget<'_>,
) -> Option<(usize, Lower)> {
    let [top, right, bottom, left] =
        [0, 1, 2, 3].map(|side| between(graph, &corners[side], &corners[(side + 1) % 4], budget));
    let rows = flow::disjoint_paths(graph, &left, &right, budget);
    if rows.len() <= known {
        return None;
    }
    let columns = flow::disjoint_paths(graph, &top, &bottom, budget);
    let [rows, columns] = Meetings::new(graph, [rows, columns], budget).into_crossing();
    let lines = rows.len();
    let agents = least_cost(graph, lines as u32);
    (lines > known)
        .then_some((lines, Lower { agents, witness: Witness::Crossing { rows, columns } }))
}

/// The distance of each junction from the nearest of `starts`, and the corner that is farthest.
///
/// A corner is one junction, or two that are joined: a grid's own corners are not junctions.
fn survey(graph: &Reduced, starts: &[Junction], budget: &mut Budget<'_>) -> (Vec<u32>, Line) {
    let (queue, distance) = graph.breadth_first_from(starts);
    budget.spend(5 * graph.size());
    let farthest = distance[queue[queue.len() - 1]];
    let last_layer = &queue[queue.partition_point(|&v| distance[v] < farthest)..];
    let first = last_layer.iter().copied().min_by_key(|&v| graph.degree(v)).unwrap_or(starts[0]);
    let is_alike =
        |&v: &Junction| distance[v] == farthest && graph.degree(v) == graph.degree(first);
    let corner = std::iter::once(first).chain(graph.neighbours(first).find(is_alike)).collect();
    (distance, corner)
}

fn any_junction(graph: &Reduced, budget: &mut Budget<'_>) -> Junction {
    Junction::at(budget.random.below(graph.len()))
}

/// Two pairs of opposite corners, in the order of a walk round them.
fn far_corners(graph: &Reduced, budget: &mut Budget<'_>) -> [Line; 4] {
    let (_, first) = survey(graph, &[any_junction(graph, budget)], budget);
    let (from_first, third) = survey(graph, &first, budget);
    let (from_third, _) = survey(graph, &third, budget);
    let apartness = |corner: &Line| from_first[corner[0]].min(from_third[corner[0]]);
    let mut second = first.clone();
    for _ in 0..tuning::CORNER_DRAWS {
        if apartness(&second) > 1 || budget.is_stopped() {
            break;
        }
        (_, second) = survey(graph, &[any_junction(graph, budget)], budget);
    }
    let (_, fourth) = survey(graph, &second, budget);
    [first, second, third, fourth]
}

/// Four corners, each as far as can be from those before. This suits a mesh of no regular shape.
fn spread_corners(graph: &Reduced, budget: &mut Budget<'_>) -> [Line; 4] {
    let mut chosen = vec![any_junction(graph, budget)];
    let mut distances = Vec::new();
    for _ in 0..4 {
        let (_, corner) = survey(graph, &chosen, budget);
        if chosen.contains(&corner[0]) {
            return far_corners(graph, budget);
        }
        chosen.push(corner[0]);
        distances.push(survey(graph, &corner[..1], budget).0);
    }
    let corners = &chosen[1..];
    // The shortest way round does not cross itself.
    let length = |round: &[usize; 4]| -> u32 {
        (0..4).map(|side| distances[round[side]][corners[round[(side + 1) % 4]]]).sum()
    };
    let rounds = [[0, 1, 2, 3], [0, 2, 1, 3], [0, 1, 3, 2]];
    let round = rounds.into_iter().min_by_key(length).unwrap_or(rounds[0]);
    round.map(|corner| vec![corners[corner]])
}

/// Both corners, and a shortest path between them that keeps to low degrees, as a rim does.
fn between(graph: &Reduced, from: &Line, to: &Line, budget: &mut Budget<'_>) -> Line {
    let (distance, _) = survey(graph, from, budget);
    let mut side = [&from[..], &to[..]].concat();
    let mut next = to.iter().copied().min_by_key(|&v| distance[v]);
    while let Some(here) = next {
        side.push(here);
        let nearer = graph.neighbours(here).filter(|&v| distance[v] < distance[here]);
        next = nearer.min_by_key(|&v| graph.degree(v));
    }
    side.sort_unstable();
    side.dedup();
    side
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Meeting {
    Apart,
    /// A bundle joins the two.
    Touching,
    Sharing,
}

const ROW: usize = 0;
const COLUMN: usize = 1;

/// How each row meets each column, as some of them are dropped.
struct Meetings {
    lines: [Vec<Line>; 2],
    /// By row, and then by column.
    table: Vec<Vec<Meeting>>,
    /// The rows and the columns that are left.
    kept: [Vec<usize>; 2],
}

impl Meetings {
    fn new(graph: &Reduced, lines: [Vec<Line>; 2], budget: &mut Budget<'_>) -> Self {
        let mut column_of = vec![NONE; graph.len()];
        for (column, line) in (0..).zip(&lines[COLUMN]) {
            for &v in line {
                column_of[v] = column;
            }
        }
        let mut table = vec![vec![Meeting::Apart; lines[COLUMN].len()]; lines[ROW].len()];
        for (meetings, line) in table.iter_mut().zip(&lines[ROW]) {
            for &v in line {
                for near in graph.neighbourhood(v) {
                    let meeting = if near == v { Meeting::Sharing } else { Meeting::Touching };
                    if let Some(known) = meetings.get_mut(column_of[near] as usize) {
                        *known = meeting.max(*known);
                    }
                }
            }
        }
        budget.spend(5 * graph.size() + 10 * lines[ROW].len() * lines[COLUMN].len());
        let kept = [ROW, COLUMN].map(|family| (0..lines[family].len()).collect());
        Self { lines, table, kept }
    }

    fn meeting(&self, family: usize, line: usize, across: usize) -> Meeting {
        if family == ROW { self.table[line][across] } else { self.table[across][line] }
    }

    /// How many of the kept lines across this one it meets less than `wanted`.
    fn misses(&self, family: usize, line: usize, wanted: Meeting) -> usize {
        let across = self.kept[1 - family].iter();
        across.filter(|&&across| self.meeting(family, line, across) < wanted).count()
    }

    /// Drops the line with the most misses, until every row meets every column as `wanted`.
    fn drop_until(&mut self, wanted: Meeting) {
        let mut misses = [ROW, COLUMN].map(|family| {
            let lines = 0..self.lines[family].len();
            lines.map(|line| self.misses(family, line, wanted)).collect::<Vec<_>>()
        });
        loop {
            // The bound is the size of the smaller family, so a line is dropped from the larger.
            let family = if self.kept[ROW].len() >= self.kept[COLUMN].len() { ROW } else { COLUMN };
            let worst = self.kept[family].iter().copied().max_by_key(|&line| misses[family][line]);
            let Some(worst) = worst.filter(|&line| misses[family][line] > 0) else { return };
            self.kept[family].retain(|&line| line != worst);
            for &across in &self.kept[1 - family] {
                if self.meeting(family, worst, across) < wanted {
                    misses[1 - family][across] -= 1;
                }
            }
        }
    }

    /// A line is *loose* if it only touches some line across it. The argument allows that, unless
    /// a loose row and a loose column share a junction.
    fn loose_lines_share(&self) -> bool {
        let [rows, columns] = [ROW, COLUMN].map(|family| {
            let kept = self.kept[family].iter().copied();
            kept.filter(|&line| self.misses(family, line, Meeting::Sharing) > 0).collect::<Vec<_>>()
        });
        rows.iter().any(|&row| columns.iter().any(|&to| self.table[row][to] == Meeting::Sharing))
    }

    /// Drops the loosest lines of the larger family.
    fn even_out(&mut self) {
        let count = self.kept[ROW].len().min(self.kept[COLUMN].len());
        for family in [ROW, COLUMN] {
            let mut kept = self.kept[family].clone();
            kept.sort_by_cached_key(|&line| self.misses(family, line, Meeting::Sharing));
            kept.truncate(count);
            self.kept[family] = kept;
        }
    }

    /// As many rows as columns, which cross as the argument needs.
    fn into_crossing(mut self) -> [Vec<Line>; 2] {
        self.drop_until(Meeting::Touching);
        self.even_out();
        if self.loose_lines_share() {
            self.drop_until(Meeting::Sharing);
            self.even_out();
        }
        [ROW, COLUMN].map(|family| {
            let kept = self.kept[family].iter();
            kept.map(|&line| std::mem::take(&mut self.lines[family][line])).collect()
        })
    }
}
