//! Writes the duties of a sweep from entrances as statements.
//!
//! Whoever reaches a vertex with dirt left gets a blockless `guard` there, and the compiler walks a
//! spare agent to wherever a sweep starts. A hanging tree is written along its *spine*, the way
//! that always goes into the child that comes last; the other children are cleaned in a block.

use super::paragraphs::Draft;
use crate::graph::{Graph, Vertex};
use crate::lang::syntax::{Expr, Statement, Verb};
use crate::solve::Unfold;
use crate::solve::connected::{Duty, Trees};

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
    let mut writer = Writer {
        graph,
        trees,
        // With cycles, the sweep of the core is the first level.
        levels: if graph.is_tree() { levels } else { levels.saturating_sub(1) },
        folds_dead_ends: unfold != Unfold::All,
        dirty_at: graph.vertices().map(|v| graph.degree(v)).collect(),
        is_reached: vec![false; graph.vertex_count()],
        clean_edges: 0,
        guards: 0,
        last_place: Vertex::NONE,
        draft: Draft::default(),
    };
    if let &[Duty::Enter(_), Duty::Trees(root)] = duties
        && writer.levels > 0
    {
        writer.draft.extend(writer.spine(vec![root], writer.levels));
        return writer.draft;
    }
    let mut rest = duties;
    while !rest.is_empty() {
        let count = writer.write_next(rest);
        rest = &rest[count..];
    }
    writer.draft
}

fn start_of(duty: &Duty) -> Vertex {
    match duty {
        Duty::Enter(v) | Duty::Trees(v) => *v,
        Duty::Sweep(path) => path[0],
    }
}

struct Writer<'a> {
    graph: &'a Graph,
    trees: &'a Trees,
    /// The levels of spines to spell out in hanging trees.
    levels: u32,
    folds_dead_ends: bool,
    /// Kept up only for the ends of duties.
    dirty_at: Vec<u32>,
    is_reached: Vec<bool>,
    clean_edges: usize,
    guards: usize,
    /// Where the last duty ended.
    last_place: Vertex,
    draft: Draft,
}

impl Writer<'_> {
    /// Writes the first duty and those that share its statement, and gives their number.
    fn write_next(&mut self, duties: &[Duty]) -> usize {
        let start = start_of(&duties[0]);
        self.maybe_start_paragraph(start);
        match &duties[0] {
            Duty::Enter(_) => {
                self.reach(start);
                // At a dead end, the sweep that follows at once brings its own agent in.
                let is_left_at_once =
                    self.dirty_at[start] == 1 && duties.get(1).map(start_of) == Some(start);
                if !is_left_at_once {
                    self.draft.push(self.act(Verb::Guard, &[start]));
                }
                1
            }
            Duty::Trees(_) => {
                self.write_trees(start);
                1
            }
            Duty::Sweep(path) => match self.dead_ends(duties) {
                ends if ends.len() > 1 && self.folds_dead_ends => self.write_dead_ends(&ends),
                _ => {
                    self.write_sweep(path);
                    1
                }
            },
        }
    }

    /// A good place is one where the work moves elsewhere, or few guards stand.
    fn maybe_start_paragraph(&mut self, next_place: Vertex) {
        let lines = self.draft.lines_in_paragraph();
        let moves_elsewhere = next_place != self.last_place && self.dirty_at[next_place] > 1;
        let is_good_place = moves_elsewhere || self.guards <= 1;
        if self.clean_edges == 0 || (lines >= PARAGRAPH && is_good_place) || lines >= 3 * PARAGRAPH
        {
            self.draft.start_paragraph(self.clean_edges);
        }
    }

    fn act(&self, verb: Verb, vertices: &[Vertex]) -> Statement {
        Statement::act(verb, vertices.iter().map(|&v| Expr::vertex(&self.graph.names, v)))
    }

    fn sweep(&self, path: &[Vertex]) -> Statement {
        Statement::act(Verb::Sweep, [Expr::path(&self.graph.names, path.iter().copied())])
    }

    /// Tells whether `v` is new.
    fn reach(&mut self, v: Vertex) -> bool {
        let is_new = !std::mem::replace(&mut self.is_reached[v], true);
        self.guards += usize::from(is_new);
        self.last_place = v;
        is_new
    }

    fn clean_at(&mut self, v: Vertex) {
        self.dirty_at[v] -= 1;
        self.guards -= usize::from(self.dirty_at[v] == 0);
    }

    /// Tells whether the path ends at a new vertex with dirt left.
    fn clean_path(&mut self, path: &[Vertex]) -> bool {
        let end = path[path.len() - 1];
        let is_new = self.reach(end);
        self.clean_at(path[0]);
        self.clean_at(end);
        self.clean_edges += path.len() - 1;
        is_new && self.dirty_at[end] > 0
    }

    fn write_sweep(&mut self, path: &[Vertex]) {
        self.draft.push(self.sweep(path));
        if self.clean_path(path) {
            self.draft.push(self.act(Verb::Guard, &path[path.len() - 1..]));
        }
    }

    /// The first duties, as far as they are sweeps from one vertex into dead ends.
    fn dead_ends<'d>(&self, duties: &'d [Duty]) -> Vec<&'d [Vertex]> {
        let mut paths: Vec<&[Vertex]> = Vec::new();
        for duty in duties.iter().take(GROUP) {
            let Duty::Sweep(path) = duty else { break };
            let end = path[path.len() - 1];
            let is_dead_end = self.graph.degree(end) == 1 && !self.graph.entrances().contains(&end);
            if !is_dead_end || paths.first().is_some_and(|first| first[0] != path[0]) {
                break;
            }
            paths.push(path);
        }
        paths
    }

    fn write_dead_ends(&mut self, paths: &[&[Vertex]]) -> usize {
        let firsts: Vec<Vertex> = paths.iter().map(|path| path[1]).collect();
        self.draft.push(self.act(Verb::Subtree, &firsts));
        for path in paths {
            self.clean_path(path);
        }
        self.last_place = paths[0][0];
        paths.len()
    }

    fn write_trees(&mut self, root: Vertex) {
        let children = self.trees.children(self.graph, root);
        self.draft.extend(self.branches(root, &children, self.levels));
        for child in children {
            self.clean_at(root);
            self.clean_edges += self.trees.edges(child);
        }
        self.last_place = root;
    }

    /// Cleans the trees that start at `children`, from their guarded parent. Each level down needs
    /// an agent fewer, so this recurses at most 32 deep.
    fn branches(&self, parent: Vertex, children: &[Vertex], levels: u32) -> Vec<Statement> {
        if levels == 0 {
            return children.chunks(GROUP).map(|group| self.act(Verb::Subtree, group)).collect();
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
                statements.push(self.act(Verb::Guard, &[here]).with_block(block));
            }
            let Some(last) = last else { return statements };
            path.push(last);
        }
    }
}
