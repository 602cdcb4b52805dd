//! Best plans for trees: walk an avenue, and clear each branch off it with one agent fewer.
//!
//! The walker stands guard at each junction while the branches there are cleared. Each level of
//! avenues needs an agent fewer than the last, so there are only logarithmically many levels.

use crate::diagnostic::Span;
use crate::graph::{Graph, Vertex};
use crate::lang::syntax::{Call, Expr, Kind, Plan, Statement, Verb};
use crate::solve::Unfold;
use crate::solve::tree::{Node, Side, Tree};

const CLEAR: &str =
    "strategy clear(region) { sweep avenue(region) each branch { recurse branch } }";

/// The strategy that a plan with no level spelled out calls.
pub(crate) fn clear_strategy() -> Statement {
    Plan::parse("", CLEAR).expect("the built-in strategy parses").statements.remove(0)
}

/// A best plan for a graph that is this tree.
pub(crate) fn write(graph: &Graph, tree: Tree, unfold: Unfold) -> Vec<Statement> {
    match unfold {
        Unfold::Levels(0) => {
            let arguments = Box::new([Expr::vertex(&graph.names, graph.names.at_rank(0))]);
            let call = Call { name: "clear".into(), span: Span::default(), arguments };
            vec![Statement::new(Kind::Call(Box::new(call)))]
        }
        _ if graph.edge_count() == 0 => Vec::new(),
        Unfold::Levels(levels) => avenues(graph, tree, levels, &|_| false),
        Unfold::All => avenues(graph, tree, u32::MAX, &|_| false),
    }
}

/// Clears a region that has an edge, with one or more levels of avenues spelled out.
pub(super) fn avenues(
    graph: &Graph,
    region: Tree,
    levels: u32,
    has_guard: &dyn Fn(Vertex) -> bool,
) -> Vec<Statement> {
    let mut writer = AvenueWriter {
        graph,
        tree: region,
        has_guard,
        avenues: Vec::new(),
        sides: Vec::new(),
        guards: Vec::new(),
    };
    let mut statements = Vec::new();
    writer.branch(Tree::WHOLE, levels, &mut statements);
    statements
}

struct AvenueWriter<'a> {
    graph: &'a Graph,
    tree: Tree,
    /// Tells the guards on the region's rim.
    has_guard: &'a dyn Fn(Vertex) -> bool,
    /// The avenues, and the branches off them, of every level in progress.
    avenues: Vec<Node>,
    sides: Vec<Side>,
    /// The junction of every level in progress.
    guards: Vec<Vertex>,
}

impl AvenueWriter<'_> {
    fn branch(&mut self, top: Node, levels: u32, out: &mut Vec<Statement>) {
        let names = &self.graph.names;
        let start = self.avenues.len();
        self.tree.avenue(top, &mut self.avenues);
        let end = self.avenues.len();
        let first_side = self.sides.len();
        let mut swept_to = start;
        for place in start + 1..end {
            if let [before, here, after, ..] = self.avenues[place - 1..end] {
                self.tree.sides(top, [before, here, after], |v| names.rank(v), &mut self.sides);
                if self.sides.len() == first_side {
                    continue;
                }
            }
            let stretch = self.avenues[swept_to..=place].iter().map(|&node| self.tree.vertex(node));
            out.push(Statement::act(Verb::Sweep, [Expr::path(names, stretch)]));
            swept_to = place;
            if self.sides.len() > first_side {
                let junction = self.tree.vertex(self.avenues[place]);
                let guard = Statement::act(Verb::Guard, [Expr::vertex(names, junction)]);
                out.push(guard.with_block(self.junction(junction, first_side, levels)));
            }
        }
        self.avenues.truncate(start);
    }

    /// Clears the sides from `first` on, and forgets them.
    fn junction(&mut self, here: Vertex, first: usize, levels: u32) -> Vec<Statement> {
        if levels == 1 {
            let names = &self.graph.names;
            let regions = self.sides.drain(first..).map(|Side { entrance, .. }| {
                // A guarded vertex would stand for every region that touches it.
                if self.guards.contains(&entrance) || (self.has_guard)(entrance) {
                    Expr::path(names, [here, entrance])
                } else {
                    Expr::vertex(names, entrance)
                }
            });
            return vec![Statement::act(Verb::Subtree, regions)];
        }
        self.guards.push(here);
        let mut body = Vec::with_capacity(self.sides.len() - first);
        for side in first..self.sides.len() {
            self.branch(self.sides[side].top, levels - 1, &mut body);
        }
        self.sides.truncate(first);
        self.guards.pop();
        body
    }
}
