//! Checks the congestion bound (lemma 7 of `docs/theory.md`).
//!
//! Each of s sources sends a message to each of n nodes. At the step of a layout that places half
//! of the sources, a message that avoids the boundary starts and ends on one side of it, and at
//! most ⌈s/2⌉·n do. So ⌊s/2⌋·n messages pass the boundary, which must be large if no node carries
//! many.

use super::fault::ProofFault;
use super::lines::node;
use super::multigraph::Multigraph;

/// How many messages pass each node, its own included.
#[derive(Clone)]
pub(crate) struct Loads {
    pub of: Vec<u64>,
    /// Those that have sent, in turn.
    pub sources: Vec<u32>,
    has_sent: Vec<bool>,
}

impl Loads {
    pub fn new(nodes: usize) -> Self {
        Self { of: vec![0; nodes], sources: Vec::new(), has_sent: vec![false; nodes] }
    }

    /// Reads a `route` line: each node's parent in a spanning tree. The source is its own parent.
    pub(super) fn read(&mut self, graph: &Multigraph, numbers: &[i64]) -> Result<(), ProofFault> {
        if numbers.len() != graph.len() {
            return Err(ProofFault::Misplaced);
        }
        let mut parents = Vec::with_capacity(graph.len());
        for (v, &number) in numbers.iter().enumerate() {
            let parent = node(number, graph.len())?;
            if parent != v && graph.bundle(v, parent).is_none() {
                return Err(ProofFault::NotAdjacent(v, parent));
            }
            parents.push(parent);
        }
        self.send(&parents)
    }

    /// Adds the messages that a source sends down a tree.
    pub fn send(&mut self, parents: &[usize]) -> Result<(), ProofFault> {
        let count = parents.len();
        let source = (0..count).find(|&v| parents[v] == v).ok_or(ProofFault::NoRoute(0))?;
        if std::mem::replace(&mut self.has_sent[source], true) {
            return Err(ProofFault::RepeatedSource(source));
        }
        self.sources.push(source as u32);

        let mut children_left = vec![0u32; count];
        for &parent in parents {
            children_left[parent] += 1;
        }
        // `beyond[v]` becomes the size of v's subtree, from the leaves up. A node is taken once all
        // its children are. A root is its own child, so neither it nor a node on a cycle ever is.
        let mut beyond = vec![1; count];
        let mut ready: Vec<usize> = (0..count).filter(|&v| children_left[v] == 0).collect();
        while let Some(v) = ready.pop() {
            let parent = parents[v];
            beyond[parent] += beyond[v];
            children_left[parent] -= 1;
            if children_left[parent] == 0 {
                ready.push(parent);
            }
        }
        if let Some(stranded) = (0..count).find(|&v| v != source && children_left[v] > 0) {
            return Err(ProofFault::NoRoute(stranded));
        }
        for (load, messages) in self.of.iter_mut().zip(beyond) {
            *load += messages;
        }
        Ok(())
    }

    /// A size that the boundary reaches in every layout.
    pub fn boundary(&self) -> u32 {
        let mut loads = self.of.clone();
        loads.sort_unstable();
        let mut uncut = (self.sources.len() / 2) as u64 * loads.len() as u64;
        let mut boundary = 0;
        while uncut > 0
            && let Some(heaviest) = loads.pop()
        {
            uncut = uncut.saturating_sub(heaviest);
            boundary += 1;
        }
        boundary
    }
}
