//! Writes an order of closing junctions as a plan that a person can follow.
//!
//! `tasks` takes hanging trees out of the order, and `locality` reorders what is left at no cost in
//! agents. `writer` then says each task, or a whole run of them as an `enclosure`. All of them play
//! on one `ground`, which counts the agents.

mod enclosure;
mod ground;
mod locality;
mod script;
mod stretch;
mod tasks;
mod writer;

pub(crate) use ground::Ground;
use ground::Task;
pub(crate) use stretch::{Handover, rewrite};
pub(crate) use writer::Writer;

use super::paragraphs::Draft;
use crate::graph::{Graph, Vertex};
use crate::solve::Unfold;

/// So few agents are all busy nearly everywhere, and there is no one place to point out.
const SMALL_CREW: u32 = 5;

/// The plan that closes the junctions in this order, or in one as cheap.
pub(crate) fn write(graph: &Graph, order: &[Vertex], unfold: Unfold) -> Draft {
    Writer::new(Ground::whole(graph), unfold).finish(order)
}

/// The same in one pass, for when time is up. Each junction is closed as the order has it.
pub(crate) fn write_plainly(graph: &Graph, order: &[Vertex], unfold: Unfold) -> Draft {
    // What has no junction is in no order: first paths, from an end, and then rings.
    let ends = graph.vertices().filter(|&v| graph.degree(v) == 1);
    let places = order.iter().copied().chain(ends).chain(graph.vertices());
    let tasks: Vec<Task> = places.map(Task::Close).collect();
    let mut writer = Writer::without_paragraphs(Ground::whole(graph), unfold);
    writer.write(&tasks, 0);
    writer.into_draft()
}

impl<'g> Writer<'g> {
    /// Takes over from an opening, which left blockless guards on `standing`. Those that the ground
    /// has no guard for are released, and spare agents who are needed are kept. Then each guard who
    /// has only one way to go walks on. None of that takes another agent.
    pub fn after_opening(ground: Ground<'g>, standing: &[Vertex], unfold: Unfold) -> Self {
        let mut writer = Self::new(ground, unfold);
        for &v in standing {
            if !writer.ground.has_guard(v) {
                writer.script.release(v);
            }
        }
        let names = &writer.ground.graph.names;
        let mut guards: Vec<Vertex> = names.in_order().collect();
        guards.retain(|&v| writer.ground.has_guard(v) && !writer.ground.is_pinned(v));
        let standing: std::collections::HashSet<&Vertex> = standing.iter().collect();
        for v in guards.iter().filter(|v| !standing.contains(v)) {
            writer.script.guard(*v);
        }
        while let Some(v) = guards.pop() {
            if writer.ground.is_free_to_walk(v) {
                guards.push(writer.ground.chains(v)[0].end);
                writer.task(Task::Close(v));
            }
        }
        writer
    }

    pub fn finish(mut self, order: &[Vertex]) -> Draft {
        let (mut tasks, agents) = tasks::from_order(&mut self.ground, order);
        // Shorter text costs agents. Spending the last one early would hide where it is really needed.
        let peak = if agents > SMALL_CREW { self.first_to_need(&tasks, agents) } else { 0 };
        let (before, after) = tasks.split_at_mut(peak);
        for (tasks, budget) in [(before, agents.saturating_sub(1)), (after, agents)] {
            locality::improve(&mut self.ground, tasks, budget);
            self.write(tasks, budget);
        }
        self.into_draft()
    }

    fn first_to_need(&mut self, tasks: &[Task], agents: u32) -> usize {
        let start = self.ground.now();
        let place = tasks.iter().position(|&task| self.ground.play(task) >= agents);
        self.ground.roll_back(start);
        place.unwrap_or(0)
    }
}
