//! What a plan says to its crew that its steps do not show.

use std::cmp::Reverse;
use std::ops::Range;

use foldhash::HashMap;

use crate::graph::{Graph, Vertex};
use crate::rules::{Action, Step};
use crate::solve::crew::{Agenda, Assignment, Clear};

/// Empty for a plan without entrances, and for steps that came from no plan.
#[derive(Clone, Debug, Default)]
pub(crate) struct Roster {
    /// The `crew` line.
    pub crew: Option<u32>,
    /// In the order in which they end. Two are nested or apart, and those on one vertex are apart.
    pub posts: Vec<Post>,
    pub resumption: Option<Resumption>,
}

/// A guard with a block, who stands until all the steps of that block are done.
#[derive(Clone, Debug)]
pub(crate) struct Post {
    pub vertex: Vertex,
    pub steps: Range<usize>,
}

/// The vertices that `guard` blocks hold now: how many blocks, and since which step.
pub(super) type OpenPosts = HashMap<Vertex, (u32, usize)>;

/// A `resume` line.
#[derive(Clone, Debug)]
pub(crate) struct Resumption {
    /// The steps above it.
    pub steps_done: usize,
    /// Each agent's name, and where it stands.
    pub stands: Vec<(String, Vertex)>,
}

impl Roster {
    /// What the steps ask of a crew. They must be valid, and never let dirt back.
    pub fn agenda(&self, graph: &Graph, steps: &[Step]) -> Agenda {
        let mut is_clean = vec![false; graph.edge_count()];
        let mut work = Vec::with_capacity(graph.edge_count());
        for (index, step) in steps.iter().enumerate() {
            match step.action() {
                Action::Move(from, to) => {
                    let clear = Clear::between(graph, from, to);
                    if !std::mem::replace(&mut is_clean[clear.edge], true) {
                        work.push((index, Assignment::Clear(clear)));
                    }
                }
                // Someone must look in at a vertex that has no edge.
                Action::Land(v) if graph.degree(v) == 0 && !self.is_posted(v, index) => {
                    work.extend([(index, Assignment::Post(v)), (index, Assignment::EndPost(v))]);
                }
                _ => {}
            }
        }

        let work_before = |step: usize| work.partition_point(|&(index, _)| index < step);
        let stretch = |post: &Post| (work_before(post.steps.start), work_before(post.steps.end));
        let mut posts: Vec<_> =
            self.posts.iter().map(|post| (stretch(post), post.vertex)).collect();
        posts.retain(|&((first, end), _)| first < end);
        posts.sort_by_key(|&((first, end), _)| (first, Reverse(end)));

        let mut agenda = Agenda::default();
        let mut posts = posts.into_iter().peekable();
        let mut open = Vec::new();
        for (place, &(_, assignment)) in work.iter().enumerate() {
            while let Some(((_, end), v)) = posts.next_if(|&((first, _), _)| first == place) {
                agenda.assignments.push(Assignment::Post(v));
                open.push((end, v));
            }
            agenda.assignments.push(assignment);
            while let Some((_, v)) = open.pop_if(|(end, _)| *end == place + 1) {
                agenda.assignments.push(Assignment::EndPost(v));
            }
            let is_done =
                self.resumption.as_ref().is_some_and(|it| place + 1 == work_before(it.steps_done));
            if is_done {
                agenda = Agenda { done: agenda.clears().collect(), ..Agenda::default() };
            }
        }
        let stands = self.resumption.iter().flat_map(|resumption| &resumption.stands);
        agenda.stands = stands.map(|&(_, place)| place).collect();
        agenda
    }

    fn is_posted(&self, v: Vertex, step: usize) -> bool {
        self.posts.iter().any(|post| post.vertex == v && post.steps.contains(&step))
    }
}
