//! Layouts from a minimum-degree elimination tree, for graphs that are nearly trees of small parts.
//!
//! To eliminate a junction is to remove it and join its neighbours, its *bag*, to each other. Its
//! parent is the first of that bag to go after it. The bag separates the junction's subtree from
//! the rest, so a layout that finishes one subtree before the next needs guards only in the bags
//! on the way to the root.

use std::cmp::Reverse;

use crate::solve::budget::Budget;
use crate::solve::degree_queue::DegreeQueue;
use crate::solve::reduced::{Junction, Layout, Reduced};
use crate::solve::tuning;

/// A subtree, ordered by how hard it is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Subtree {
    /// An estimate of its widest boundary.
    width: u32,
    /// The guards that it leaves behind.
    bag_size: u32,
    root: Junction,
}

/// Places each subtree before its root, the hardest first. What is too dense to eliminate comes in
/// the order of `guide`. Gives nothing if the search is called off meanwhile.
pub(crate) fn layout(graph: &Reduced, guide: &Layout, budget: &mut Budget<'_>) -> Option<Layout> {
    let bags = eliminate(graph, budget)?;
    let mut turn = vec![0; graph.len()];
    for (place, &v) in guide.junctions.iter().enumerate() {
        turn[v] = bags.len() + place;
    }
    for (place, &(v, _)) in bags.iter().enumerate() {
        turn[v] = place;
    }

    let mut roots = guide.junctions.clone();
    roots.retain(|&v| turn[v] >= bags.len());
    let mut children: Vec<Vec<Subtree>> = vec![Vec::new(); graph.len()];
    for (root, bag) in bags {
        children[root].sort_unstable_by_key(|&child| Reverse(child));
        // Siblings' bags overlap, so only about half of the first one's guards add to the second's width.
        let below = match children[root][..] {
            [] => 0,
            [only] => only.width,
            [first, second, ..] => first.width.max(second.width + first.bag_size.div_ceil(2)),
        };
        let bag_size = bag.len() as u32;
        let subtree = Subtree { width: below.max(bag_size), bag_size, root };
        match bag.into_iter().min_by_key(|&member| turn[member]) {
            Some(parent) => children[parent].push(subtree),
            None => roots.push(root),
        }
    }

    // Read backwards, a preorder that takes the hardest child last is the order wanted.
    let mut sequence = Vec::with_capacity(graph.len());
    while let Some(v) = roots.pop() {
        sequence.push(v);
        children[v].sort_unstable_by_key(|&child| Reverse(child));
        roots.extend(children[v].iter().map(|child| child.root));
    }
    sequence.reverse();
    budget.spend(100 * graph.len() + 10 * graph.size());
    Some(Layout::greedy_closure(graph, &sequence))
}

/// The junctions in the order of their elimination, each with its bag.
fn eliminate(graph: &Reduced, budget: &mut Budget<'_>) -> Option<Vec<(Junction, Vec<Junction>)>> {
    let mut filled = Filled::new(graph);
    budget.spend(60 * graph.len() + graph.size());
    let largest_bag = budget.pick(&tuning::LARGEST_BAGS);
    let mut bags = Vec::with_capacity(graph.len());
    while let Some(v) = filled.least(budget)
        && filled.rows[v].len() <= largest_bag
    {
        if budget.is_stopped() {
            return None;
        }
        bags.push((v, filled.eliminate(v, budget)));
    }
    Some(bags)
}

/// What is left of the graph, with the edges that eliminations have added.
struct Filled {
    /// The neighbours of each junction, sorted.
    rows: Vec<Vec<Junction>>,
    is_gone: Vec<bool>,
    left: usize,
    queue: DegreeQueue<Junction>,
}

impl Filled {
    fn new(graph: &Reduced) -> Self {
        let mut filled = Self {
            rows: graph.junctions().map(|v| graph.neighbours(v).collect()).collect(),
            is_gone: vec![false; graph.len()],
            left: graph.len(),
            queue: DegreeQueue::new(),
        };
        for v in graph.junctions() {
            filled.list(v);
        }
        filled
    }

    fn list(&mut self, v: Junction) {
        self.queue.push(v, self.rows[v].len());
    }

    fn least(&mut self, budget: &mut Budget<'_>) -> Option<Junction> {
        let has_degree = |v: Junction, degree| !self.is_gone[v] && self.rows[v].len() == degree;
        self.queue.pop(self.left, has_degree, budget)
    }

    /// Gives the junction's bag.
    fn eliminate(&mut self, v: Junction, budget: &mut Budget<'_>) -> Vec<Junction> {
        let bag = std::mem::take(&mut self.rows[v]);
        self.is_gone[v] = true;
        self.left -= 1;
        for &member in &bag {
            let row = &mut self.rows[member];
            if let Ok(place) = row.binary_search(&v) {
                row.remove(place);
            }
            for &other in bag.iter().filter(|&&other| other != member) {
                budget.spend(20 + row.len() / 32);
                if let Err(place) = row.binary_search(&other) {
                    row.insert(place, other);
                }
            }
            self.list(member);
        }
        bag
    }
}
