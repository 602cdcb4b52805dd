//! Reads off a labelled tree the disjoint parts that make it need so many agents.
//!
//! A part that needs k is three parts that need k − 1 and the paths that join them. So the recursion
//! is only as deep as the bound is high.

use super::labelled::Labelled;
use crate::graph::Vertex;
use crate::proof::Measure;
use crate::solve::Witness;
use crate::solve::lower::Lower;
use crate::solve::reduced::Junction;
use crate::solve::tree::{Label, Tree};

/// A rooted tree whose nodes, by index, have the labels of `solve::tree`.
pub(super) trait LabelledTree {
    /// What a witness calls a junction.
    type Id: Copy + Ord;

    fn measure(&self) -> Measure;
    fn id(&self, node: usize) -> Self::Id;
    fn label_at(&self, node: usize) -> Label;
    fn above(&self, node: usize) -> usize;
    fn below(&self, node: usize) -> impl Iterator<Item = usize>;
    /// Adds the junctions that a path through this node may use.
    fn add_links(&self, node: usize, links: &mut Vec<Self::Id>);

    /// The bound and witness of a branch that was shown to need more than its children's labels say.
    fn searched(&self, _node: usize) -> Option<(u32, &Witness<Self::Id>)> {
        None
    }

    /// The children that have `count` in their labels. Those that a searched branch with a higher
    /// bound has used are left out.
    fn holders(&self, node: usize, count: u32) -> impl Iterator<Item = usize> {
        let is_free = self.searched(node).is_none_or(|(agents, _)| agents <= count);
        self.below(node).filter(move |&child| is_free && self.label_at(child).has(count))
    }

    /// Whether a part that needs `count` first comes together at this node.
    fn is_top_of_part(&self, node: usize, count: u32) -> bool {
        self.label_at(node).has(count) && self.holders(node, count).next().is_none()
    }

    fn top_of_part(&self, mut node: usize, count: u32) -> usize {
        while let Some(child) = self.holders(node, count).next() {
            node = child;
        }
        node
    }

    /// The two children of the fork at or below a node whose `count` is critical.
    fn prongs(&self, mut node: usize, count: u32) -> [usize; 2] {
        loop {
            let mut holders = self.holders(node, count);
            match (holders.next(), holders.next()) {
                (Some(left), Some(right)) => return [left, right],
                (only, _) => node = only.expect("a critical count leads to a fork"),
            }
        }
    }

    /// The witness of the part that comes together at `top`. It names `top`.
    fn part(&self, top: usize, count: u32) -> Witness<Self::Id> {
        if let Some((_, witness)) = self.searched(top).filter(|&(agents, _)| agents == count) {
            return witness.clone();
        }
        if count == 2 {
            return Witness::junction(self.id(top));
        }
        let less = count - 1;
        let holders: Vec<usize> = self.holders(top, less).collect();
        if count == 3 && self.measure() == Measure::Pathwidth {
            return Witness::clique([top, holders[0]].map(|node| self.id(node)));
        }
        let fork = holders.iter().copied().find(|&child| self.label_at(child).is_critical_at(less));
        let tops = match fork {
            None => [0, 1, 2].map(|index| self.top_of_part(holders[index], less)),
            Some(fork) => {
                let [left, right] =
                    self.prongs(fork, less).map(|prong| self.top_of_part(prong, less));
                let other = holders.iter().find(|&&holder| holder != fork);
                [left, right, other.map_or(top, |&other| self.top_of_part(other, less))]
            }
        };
        let mut links = vec![self.id(top)];
        for mut node in tops {
            while node != top {
                node = self.above(node);
                self.add_links(node, &mut links);
            }
        }
        links.sort_unstable();
        links.dedup();
        Witness::Branches { parts: tops.map(|top| self.part(top, less)).into(), links }
    }
}

impl Labelled<'_> {
    pub fn lower(&self) -> Lower {
        let agents = self.need();
        let top = self.top_of_part(self.root(), agents);
        Lower { agents, witness: self.part(top, agents) }
    }
}

impl LabelledTree for Labelled<'_> {
    type Id = Junction;

    fn measure(&self) -> Measure {
        self.graph.measure()
    }

    fn id(&self, node: usize) -> Junction {
        Junction::at(node)
    }

    fn label_at(&self, node: usize) -> Label {
        self.label(node)
    }

    fn above(&self, node: usize) -> usize {
        self.parent(node)
    }

    fn below(&self, node: usize) -> impl Iterator<Item = usize> {
        self.children(node)
    }

    /// A hub stands for its whole ring.
    fn add_links(&self, node: usize, links: &mut Vec<Junction>) {
        match self.ring(node) {
            Some(ring) => links.extend(ring),
            None => links.push(Junction::at(node)),
        }
    }

    fn searched(&self, node: usize) -> Option<(u32, &Witness<Junction>)> {
        self.raised(node).map(|branch| (branch.agents, &branch.witness))
    }
}

/// The branches behind the search number of a tree, from which no avenue has been taken yet.
pub(crate) fn of_tree(tree: &Tree) -> Witness {
    let agents = tree.search_number();
    if agents < 2 {
        return Witness::Shape;
    }
    tree.part(tree.top_of_part(Tree::WHOLE as usize, agents), agents)
}

impl LabelledTree for Tree {
    type Id = Vertex;

    fn measure(&self) -> Measure {
        Measure::Agents
    }

    fn id(&self, node: usize) -> Vertex {
        self.vertex(node as u32)
    }

    fn label_at(&self, node: usize) -> Label {
        self.label_of(node as u32)
    }

    fn above(&self, node: usize) -> usize {
        self.parent(node as u32) as usize
    }

    fn below(&self, node: usize) -> impl Iterator<Item = usize> {
        self.children(node as u32).map(|child| child as usize)
    }

    fn add_links(&self, node: usize, links: &mut Vec<Vertex>) {
        let is_junction = self.below(node).nth(1).is_some();
        if is_junction {
            links.push(self.id(node));
        }
    }
}
