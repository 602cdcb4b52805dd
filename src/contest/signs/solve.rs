//! Plans for `signs`.
//!
//! Nobody can walk less than the distance to the nearer home. Every valid answer leaves one edge of
//! the path between the homes bare, and drains each side into its home. With that edge at the
//! middle of the path, everyone walks exactly the least.

use super::instance::SignsInstance;
use super::rules::least_total;
use crate::contest::answer::Solved;
use crate::graph::Vertex;
use crate::lang::syntax::{Expr, Statement, Verb};
use crate::solve::{Argument, Bound};

pub(crate) fn bound(rooms: &SignsInstance) -> Bound {
    Bound::of_formula(least_total(rooms), Argument::NearerHome)
}

pub(crate) fn solve(rooms: &SignsInstance) -> Solved {
    let bound = bound(rooms);
    Solved { statements: cut_and_drain(rooms, rooms.border()), bound }
}

/// The plan that puts up these valid signs.
pub(crate) fn lift(rooms: &SignsInstance, toward: &[Vertex]) -> Vec<Statement> {
    let bare = rooms.listed.iter().find(|&&[u, v]| toward[u] != v && toward[v] != u);
    bare.map(|&border| cut_and_drain(rooms, border)).unwrap_or_default()
}

fn cut_and_drain(rooms: &SignsInstance, border: [Vertex; 2]) -> Vec<Statement> {
    let names = &rooms.tree.names;
    vec![
        Statement::act(Verb::Cut, [Expr::path(names, border)]),
        Statement::act(Verb::Drain, rooms.homes.map(|home| Expr::vertex(names, home))),
    ]
}

/// The rest of a plan whose opening has put up some signs, and has cut the edges in `is_cut`.
pub(crate) fn finish(rooms: &SignsInstance, toward: &[Vertex], is_cut: &[bool]) -> Vec<Statement> {
    let tree = &rooms.tree;
    let path = tree.tree_path(rooms.homes[0], rooms.homes[1]);
    let hops: Vec<[Vertex; 2]> = path.windows(2).map(|pair| [pair[0], pair[1]]).collect();

    let mut statements = Vec::new();
    if !hops.iter().any(|&[a, b]| is_cut[SignsInstance::edge_between(a, b)]) {
        // The cut goes as near to the middle as the signs on the path allow.
        let earliest = hops.iter().rposition(|&[a, b]| toward[b] == a).map_or(0, |hop| hop + 1);
        let onward = hops.iter().position(|&[a, b]| toward[a] == b);
        let latest = onward.unwrap_or(hops.len()).saturating_sub(1);
        let border = rooms.border();
        let middle = hops.iter().position(|&hop| hop == border).unwrap_or(0);
        let cut = hops[middle.max(earliest).min(latest)];
        statements.push(Statement::act(Verb::Cut, [Expr::path(&tree.names, cut)]));
    }

    // A drain stops at a vertex that has a sign, so each of those is drained into as well.
    let needs_sign = |v: Vertex| toward[v] == Vertex::NONE && !rooms.is_home(v);
    let mut sinks = rooms.homes.to_vec();
    for v in tree.names.in_order().filter(|&v| toward[v] != Vertex::NONE) {
        if tree.links(v).iter().any(|link| needs_sign(link.to) && toward[v] != link.to) {
            sinks.push(v);
        }
    }
    let sinks = sinks.into_iter().map(|v| Expr::vertex(&tree.names, v));
    statements.push(Statement::act(Verb::Drain, sinks));
    statements
}
