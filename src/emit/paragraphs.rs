//! Paragraphs, and the comments that head them.
//!
//! A writer only says how many edges are clean where each paragraph starts. What a heading claims
//! is read off the compiled steps, so it is true whatever the writer expected.

use std::collections::BTreeSet;

use crate::diagnostic::words::count;
use crate::graph::{Graph, Names, Vertex};
use crate::lang::syntax::{Kind, Statement};
use crate::rules::{Action, Board, Step};

/// The columns that the names in a heading share, beyond the first name of each list.
const NAMES_WIDTH: usize = 48;
pub(crate) const NOTHING_CLEAN: &str = "Nothing is clean.";
pub(crate) const NO_GUARDS: &str = "No guards before or after.";
pub(crate) const PEAK: &str = "The peak: ";

/// Statements, and where their paragraphs start.
#[derive(Debug, Default)]
pub(crate) struct Draft {
    /// They compile to the same steps with or without the headings.
    pub bare: Vec<Statement>,
    starts: Vec<ParagraphStart>,
}

#[derive(Clone, Copy, Debug)]
struct ParagraphStart {
    statement: usize,
    clean_edges: usize,
}

impl Draft {
    /// What follows is a new paragraph. It joins the last one if that has cleaned nothing.
    pub fn start_paragraph(&mut self, clean_edges: usize) {
        if self.starts.last().is_none_or(|last| last.clean_edges < clean_edges) {
            self.starts.push(ParagraphStart { statement: self.bare.len(), clean_edges });
        }
    }

    pub fn extend(&mut self, statements: Vec<Statement>) {
        if self.bare.is_empty() {
            // A long plan without paragraphs is not copied.
            self.bare = statements;
        } else {
            self.bare.extend(statements);
        }
    }

    /// Adds statements that clean nothing to the start of the first paragraph.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn put_first(&mut self, statements: Vec<Statement>) {
        for start in self.starts.iter_mut().skip(1) {
            start.statement += statements.len();
        }
        self.bare.splice(0..0, statements);
    }

    /// The statements with their headings. `steps` are those of the whole plan.
    pub fn headed(mut self, graph: &Graph, steps: &[Step]) -> Vec<Statement> {
        self.starts.retain(|start| start.statement < self.bare.len());
        let clean_edges: Vec<usize> = self.starts.iter().map(|start| start.clean_edges).collect();
        self.with(headings(graph, steps, &clean_edges))
    }

    /// The same where the steps are not known yet. `replan` fills in the headings later.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn with_blank_headings(self) -> Vec<Statement> {
        let blank = || Heading { percent: 0, guards: NO_GUARDS.to_owned(), peak: None };
        self.with(std::iter::repeat_with(blank))
    }

    fn with(self, headings: impl IntoIterator<Item = Heading>) -> Vec<Statement> {
        let mut headings = self.starts.iter().zip(headings).peekable();
        let mut statements = Vec::with_capacity(self.bare.len() + 2 * self.starts.len());
        for (index, statement) in self.bare.into_iter().enumerate() {
            if let Some((_, heading)) = headings.next_if(|(start, _)| start.statement == index) {
                if index > 0 {
                    statements.push(Statement::new(Kind::Blank));
                }
                statements.push(Statement::comment(&heading.line(heading.percent)));
                statements.extend(heading.peak_line().as_deref().map(Statement::comment));
            }
            statements.push(statement);
        }
        statements
    }
}

/// What is said about one paragraph. `replan/solver_comments.rs` must know each of its wordings.
pub(crate) struct Heading {
    /// How much is clean at its start, rounded; 0 only if nothing is.
    pub percent: usize,
    /// Who stands where, and what becomes of them.
    guards: String,
    /// The plan's agents, if this is where it first needs them all.
    peak: Option<u32>,
}

impl Heading {
    pub fn line(&self, percent: usize) -> String {
        match percent {
            0 => format!("{NOTHING_CLEAN} {}", self.guards),
            _ => format!("About {percent}% clean. {}", self.guards),
        }
    }

    pub fn peak_line(&self) -> Option<String> {
        self.peak.map(|agents| format!("{PEAK}{}.", count(agents, "agent")))
    }
}

/// The headings of paragraphs that start when these numbers of edges are clean. The numbers rise.
pub(crate) fn headings(graph: &Graph, steps: &[Step], starts: &[usize]) -> Vec<Heading> {
    let mut replay = FrontierReplay::new(graph, steps);
    let mut headings = Vec::with_capacity(starts.len());
    let mut peak_paragraph = None;
    if let Some(&first) = starts.first() {
        replay.play_until(first);
    }
    for (index, &start) in starts.iter().enumerate() {
        let peak_before = replay.board.peak();
        let changes = replay.play_until(starts.get(index + 1).copied().unwrap_or(usize::MAX));
        if replay.board.peak() > peak_before {
            peak_paragraph = Some(index);
        }
        let rounded = (200 * start / graph.edge_count().max(1)).div_ceil(2);
        let percent = if start == 0 { 0 } else { rounded.clamp(1, 99) };
        headings.push(Heading { percent, guards: replay.describe(&changes), peak: None });
    }
    if let Some(index) = peak_paragraph {
        headings[index].peak = Some(replay.board.peak());
    }
    headings
}

/// Vertices by their places in vertex order.
type Ranks = BTreeSet<u32>;

/// How the frontier differs from what it was at the start of a paragraph.
#[derive(Default)]
struct Changes {
    left: Ranks,
    joined: Ranks,
}

struct FrontierReplay<'a> {
    board: Board<'a>,
    graph: &'a Graph,
    steps: std::slice::Iter<'a, Step>,
    /// The vertices between clean and dirty edges.
    frontier: Ranks,
}

impl<'a> FrontierReplay<'a> {
    fn new(graph: &'a Graph, steps: &'a [Step]) -> Self {
        Self { board: Board::new(graph), graph, steps: steps.iter(), frontier: Ranks::new() }
    }

    fn play_until(&mut self, clean_edges: usize) -> Changes {
        let mut changes = Changes::default();
        while self.graph.edge_count() - self.board.dirty_edges() < clean_edges
            && let Some(&step) = self.steps.next()
        {
            let has_leaked = self.board.play(step).unwrap_or(false);
            if let Action::Move(from, to) = step.action() {
                self.review(from, &mut changes);
                self.review(to, &mut changes);
            }
            if has_leaked {
                let spoiled = self.board.spoiled().iter();
                let ends: Vec<_> = spoiled.flat_map(|&(_, edge)| self.graph.ends()[edge]).collect();
                for v in ends {
                    self.review(v, &mut changes);
                }
            }
        }
        changes
    }

    fn review(&mut self, v: Vertex, changes: &mut Changes) {
        let rank = self.graph.names.rank(v);
        if self.board.is_frontier(v) {
            if self.frontier.insert(rank) && !changes.left.remove(&rank) {
                changes.joined.insert(rank);
            }
        } else if self.frontier.remove(&rank) && !changes.joined.remove(&rank) {
            changes.left.insert(rank);
        }
    }

    /// `Guards on 14, 16 move on to 31; 5, 9 stay.`
    fn describe(&self, Changes { left, joined }: &Changes) -> String {
        let staying = self.frontier.len() - joined.len();
        let mut stayers = self.frontier.iter().filter(|rank| !joined.contains(rank));
        let lists = [left.len(), joined.len(), staying].iter().filter(|&&size| size > 0).count();
        let mut lister = NameLister { names: &self.graph.names, width: NAMES_WIDTH, lists };
        let leavers = lister.list(&mut left.iter(), left.len());
        let newcomers = lister.list(&mut joined.iter(), joined.len());
        let stayers = lister.list(&mut stayers, staying);

        let ending = |size: usize| if size == 1 { "s" } else { "" };
        let subject = |size: usize| if size == 1 { "The guard on" } else { "Guards on" };
        let stay = format!("{stayers} stay{}", ending(staying));
        let first = match (left.len(), joined.len()) {
            (0, _) if staying == 0 => "No guards yet".to_owned(),
            (0, _) => format!("{} {stay}", subject(staying)),
            (1, 0) => format!("The guard on {leavers} finishes"),
            (_, 0) => format!("Guards on {leavers} finish"),
            (size, _) => {
                format!("{} {leavers} move{} on to {newcomers}", subject(size), ending(size))
            }
        };
        match (left.len(), joined.len()) {
            (0, 0) if staying == 0 => NO_GUARDS.to_owned(),
            (0, 0) => format!("{first}."),
            (0, 1) => format!("{first}; a new one goes to {newcomers}."),
            (0, _) => format!("{first}; new ones go to {newcomers}."),
            _ if staying == 0 => format!("{first}."),
            _ => format!("{first}; {stay}."),
        }
    }
}

/// Shares the width of a heading among its lists of names.
struct NameLister<'a> {
    names: &'a Names,
    width: usize,
    /// The lists to come that are not empty.
    lists: usize,
}

impl NameLister<'_> {
    fn list(&mut self, ranks: &mut dyn Iterator<Item = &u32>, size: usize) -> String {
        let mut text = String::new();
        if size == 0 {
            return text;
        }
        let share = self.width / self.lists;
        for (shown, &rank) in ranks.enumerate() {
            let name = self.names.show(self.names.at_rank(rank));
            let is_over = text.chars().count() + name.chars().count() > share;
            // Two names are no longer than the words that would stand for them.
            if shown > 0 && is_over && size - shown > 2 {
                text += &format!(" and {} more", size - shown);
                break;
            }
            text += if shown == 0 { "" } else { ", " };
            text += &name;
        }
        self.width -= text.chars().count().min(share);
        self.lists -= 1;
        text
    }
}
