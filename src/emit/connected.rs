//! Writes the duties of a sweep from entrances as statements.
//!
//! Whoever reaches a vertex with dirt left gets a blockless `guard` there, and the compiler walks a
//! spare agent to wherever a sweep starts. A hanging tree is written along its *spine*, the way
//! that always goes into the child that comes last; the other children are cleaned in a block.

use super::board::DraftBoard;
use super::paragraphs::Draft;
use super::writer::Writer;
use crate::graph::{Graph, Link, Vertex};
use crate::lang::syntax::{Expr, Statement, Verb};
use crate::solve::Unfold;
use crate::solve::connected::{Duty, Trees};
use crate::solve::crew::{Clear, Network};

/// The most trees in one statement, so that a leak or a peak points at a short line.
const GROUP: usize = 10;
/// A paragraph ends at the first good place after this many statements, and at the latest after
/// three times as many.
const PARAGRAPH: usize = 8;

/// `trees` are those that hang off the graph, away from its entrances.
pub(crate) fn write(graph: &Graph, trees: &Trees, duties: &[Duty], unfold: Unfold) -> Draft {
    let levels = match unfold {
        Unfold::Levels(levels) => levels,
        Unfold::All => u32::MAX,
    };
    // With cycles, the sweep of the core is the first level.
    let levels = if graph.is_tree() { levels } else { levels.saturating_sub(1) };
    let spines = Spines { graph, trees };
    if let &[Duty::Enter(_), Duty::Trees(root)] = duties
        && levels > 0
    {
        let mut draft = Draft::default();
        draft.extend(spines.spine(vec![root], levels));
        return draft;
    }
    DutyWriter::new(DraftBoard::whole(graph), Some((spines, levels)), unfold).write(duties)
}

/// Statements that clear just these edges, in this order and these directions. They have no block, as
/// that would keep its guard waiting.
pub(crate) fn write_clears(board: DraftBoard<'_>, clears: &[Clear], unfold: Unfold) -> Draft {
    let network = Network::of(board.graph);
    let sweep = |run: &[Clear]| {
        Duty::Sweep([run[0].from].into_iter().chain(run.iter().map(|clear| clear.to)).collect())
    };
    let runs = clears.chunk_by(|&last, &next| network.runs_on(last, next));
    DutyWriter::new(board, None, unfold).write(&runs.map(sweep).collect::<Vec<_>>())
}

fn act(graph: &Graph, verb: Verb, vertices: &[Vertex]) -> Statement {
    Statement::act(verb, vertices.iter().map(|&v| Expr::vertex(&graph.names, v)))
}

fn start_of(duty: &Duty) -> Vertex {
    match duty {
        Duty::Enter(v) | Duty::Trees(v) => *v,
        Duty::Sweep(path) => path[0],
    }
}

struct DutyWriter<'a> {
    writer: Writer<'a>,
    /// If the duties have hanging trees: their writer, and the levels of spines to spell out.
    spines: Option<(Spines<'a>, u32)>,
    /// Whether sweeps into several dead ends become one `sweep subtree`.
    folds_dead_ends: bool,
    /// Where the last duty ended.
    last_place: Vertex,
}

impl<'a> DutyWriter<'a> {
    fn new(board: DraftBoard<'a>, spines: Option<(Spines<'a>, u32)>, unfold: Unfold) -> Self {
        let folds_dead_ends = unfold != Unfold::All;
        Self { writer: Writer::new(board), spines, folds_dead_ends, last_place: Vertex::NONE }
    }

    fn write(mut self, mut duties: &[Duty]) -> Draft {
        while !duties.is_empty() {
            duties = &duties[self.write_next(duties)..];
        }
        self.writer.into_draft()
    }

    /// Writes the first duty and those that share its statement, and gives their number.
    fn write_next(&mut self, duties: &[Duty]) -> usize {
        let start = start_of(&duties[0]);
        self.maybe_start_paragraph(start);
        self.last_place = start;
        match &duties[0] {
            Duty::Enter(_) => self.writer.guard(start),
            Duty::Trees(_) => self.write_trees(start),
            Duty::Sweep(path) => {
                let dead_ends = self.dead_ends(duties);
                if dead_ends.len() > 1 && self.folds_dead_ends {
                    self.write_dead_ends(&dead_ends);
                    return dead_ends.len();
                }
                self.writer.sweep(path);
                self.last_place = path[path.len() - 1];
            }
        }
        1
    }

    /// A good place is one where the work moves elsewhere, or few guards stand.
    fn maybe_start_paragraph(&mut self, next_place: Vertex) {
        let board = &self.writer.board;
        let statements = self.writer.script.statement_count();
        let moves_elsewhere = next_place != self.last_place && board.due_at(next_place) > 1;
        let is_good_place = moves_elsewhere || board.guards() <= 1;
        let is_first = self.last_place == Vertex::NONE;
        if is_first || (statements >= PARAGRAPH && is_good_place) || statements >= 3 * PARAGRAPH {
            self.writer.start_paragraph();
        }
    }

    /// The first duties, as far as they are sweeps from one vertex into dead ends.
    fn dead_ends<'d>(&self, duties: &'d [Duty]) -> Vec<&'d [Vertex]> {
        let graph = self.writer.board.graph;
        let mut paths: Vec<&[Vertex]> = Vec::new();
        for duty in duties.iter().take(GROUP) {
            let Duty::Sweep(path) = duty else { break };
            let end = path[path.len() - 1];
            let is_dead_end = graph.degree(end) == 1 && !graph.entrances().contains(&end);
            if !is_dead_end || paths.first().is_some_and(|first| first[0] != path[0]) {
                break;
            }
            paths.push(path);
        }
        paths
    }

    fn write_dead_ends(&mut self, paths: &[&[Vertex]]) {
        let firsts: Vec<Vertex> = paths.iter().map(|path| path[1]).collect();
        self.writer.guard(paths[0][0]);
        self.writer.script.extend(vec![act(self.writer.board.graph, Verb::Subtree, &firsts)]);
        for path in paths {
            self.writer.board.clean_path(path);
        }
    }

    fn write_trees(&mut self, root: Vertex) {
        let (spines @ Spines { graph, trees }, levels) =
            self.spines.expect("trees come with their writer");
        let Writer { board, script, .. } = &mut self.writer;
        // The sweep from a dead end brings its own agent in.
        if graph.degree(root) == 1 {
            script.leave_spare(root);
        }
        let children = trees.children(graph, root);
        script.extend(spines.branches(root, &children, levels));
        for to in children {
            let edge = graph.edge(root, to).expect("a child is a neighbour");
            board.clean_region(Link { to, edge });
        }
    }
}

/// Writes the trees that hang off a graph.
#[derive(Clone, Copy)]
struct Spines<'a> {
    graph: &'a Graph,
    trees: &'a Trees,
}

impl Spines<'_> {
    fn sweep(&self, path: &[Vertex]) -> Statement {
        Statement::act(Verb::Sweep, [Expr::path(&self.graph.names, path.iter().copied())])
    }

    /// Cleans the trees that start at `children`, from their guarded parent. Each level down needs
    /// an agent fewer, so this recurses at most 32 deep.
    fn branches(&self, parent: Vertex, children: &[Vertex], levels: u32) -> Vec<Statement> {
        if levels == 0 {
            return children
                .chunks(GROUP)
                .map(|group| act(self.graph, Verb::Subtree, group))
                .collect();
        }
        children.iter().flat_map(|&child| self.spine(vec![parent, child], levels)).collect()
    }

    /// Sweeps `path`, and all that hangs below its end.
    fn spine(&self, mut path: Vec<Vertex>, levels: u32) -> Vec<Statement> {
        let mut statements = Vec::new();
        loop {
            let here = path[path.len() - 1];
            let mut children = self.trees.children(self.graph, here);
            let last = children.pop();
            if path.len() > 1 && (last.is_none() || !children.is_empty()) {
                statements.push(self.sweep(&path));
                path = vec![here];
            }
            if !children.is_empty() {
                let block = self.branches(here, &children, levels - 1);
                statements.push(act(self.graph, Verb::Guard, &[here]).with_block(block));
            }
            let Some(last) = last else { return statements };
            path.push(last);
        }
    }
}
