//! Turns the scripts of the skeletons into one layout.
//!
//! A *script* is the moves that solve a skeleton, in terms of junctions and pendants. It says only
//! where guards go that no greedy step would bring. All else happens as soon as it can: greedy steps,
//! which walk the chains that a skeleton left out, and any pendant for which there are agents enough
//! while its anchor is guarded. Neither leaves more guards than there were, so the script that they
//! interrupt can go on.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::solve::reduced::{Junction, Layout, LayoutPosition, Reduced, step_cost};

#[derive(Clone, Copy)]
pub(super) enum Event {
    Reach(ScriptJunction),
    /// In a script that is run backwards, this is where the junction is reached.
    Place(ScriptJunction),
    /// An open pendant is placed: from its anchor if that is reached, and toward it if not.
    Enter(usize),
}

/// A junction of a skeleton, with the chains at it that the skeleton has shortened.
#[derive(Clone, Copy)]
pub(super) struct ScriptJunction {
    pub junction: Junction,
    pub chains: [Option<Chain>; 2],
}

/// The far end of a chain, and the first junction on the way from there.
#[derive(Clone, Copy)]
pub(super) struct Chain {
    pub end: Junction,
    pub first: Junction,
}

pub(super) struct Pendant {
    pub anchor: Junction,
    /// Its junctions, less those of the pendants on them.
    pub block: Vec<Junction>,
    pub need: u32,
    pub is_open: bool,
    pub script: Vec<Event>,
}

/// The layout of a graph whose every block was solved, so that the last pendant is all of it.
pub(super) fn whole(graph: &Reduced, pendants: &[Pendant], anchored: &[Vec<usize>]) -> Layout {
    let top = pendants.len() - 1;
    let mut runner = ScriptRunner::new(graph, pendants, anchored, pendants[top].need);
    runner.start(top, false);
    runner.run();
    runner.finish()
}

/// A layout that follows `guide` through the junctions that are in no pendant, and aims to beat it.
pub(super) fn guided(
    graph: &Reduced,
    pendants: &[Pendant],
    anchored: &[Vec<usize>],
    guide: &Layout,
) -> Layout {
    // A pendant comes after those that hang on it, so going backwards finds each junction's outermost pendant.
    let mut outermost = vec![None; graph.len()];
    for (index, pendant) in pendants.iter().enumerate().rev() {
        let outer = outermost[pendant.anchor].or(Some(index));
        for &v in &pendant.block {
            outermost[v] = outer;
        }
    }
    let mut runner = ScriptRunner::new(graph, pendants, anchored, guide.agents - 1);
    for &v in &guide.junctions {
        match outermost[v] {
            Some(pendant) => runner.enter(pendant),
            None if runner.position.is_placed(v) => continue,
            None => {
                // The guard that stands_for on it anyway can serve all its pendants first.
                runner.reach(v);
                runner.run();
                for &pendant in &anchored[v] {
                    runner.enter(pendant);
                    runner.run();
                }
                runner.place(v);
            }
        }
        runner.run();
    }
    runner.finish()
}

/// The part of a script that is still to be run.
struct RunningScript<'a> {
    events: &'a [Event],
    is_backwards: bool,
}

struct ScriptRunner<'a> {
    graph: &'a Reduced,
    pendants: &'a [Pendant],
    anchored: &'a [Vec<usize>],
    /// The agents that may be used.
    room: u32,
    position: LayoutPosition,
    sequence: Vec<Junction>,
    /// Junctions that do not widen the boundary, and those of them that wait for a free agent.
    greedy: Vec<Junction>,
    waiting: Vec<Junction>,
    /// The pendants whose anchors are reached, the easiest first.
    offered: BinaryHeap<Reverse<(u32, usize)>>,
    is_started: Vec<bool>,
    running: Vec<RunningScript<'a>>,
}

impl<'a> ScriptRunner<'a> {
    fn new(
        graph: &'a Reduced,
        pendants: &'a [Pendant],
        anchored: &'a [Vec<usize>],
        room: u32,
    ) -> Self {
        Self {
            graph,
            pendants,
            anchored,
            room,
            position: LayoutPosition::new(graph),
            sequence: Vec::with_capacity(graph.len()),
            greedy: Vec::new(),
            waiting: Vec::new(),
            offered: BinaryHeap::new(),
            is_started: vec![false; pendants.len()],
            running: Vec::new(),
        }
    }

    /// Where a skeleton understated what is needed, some junctions are left. They come last.
    fn finish(mut self) -> Layout {
        self.sequence.extend(self.graph.junctions().filter(|&v| !self.position.is_placed(v)));
        Layout::greedy_closure(self.graph, &self.sequence)
    }

    fn start(&mut self, pendant: usize, is_backwards: bool) {
        if !std::mem::replace(&mut self.is_started[pendant], true) {
            self.running
                .push(RunningScript { events: &self.pendants[pendant].script, is_backwards });
        }
    }

    fn enter(&mut self, pendant: usize) {
        let Pendant { anchor, is_open, .. } = self.pendants[pendant];
        self.start(pendant, is_open && !self.position.is_reached(anchor));
    }

    /// Goes on until no script is left.
    fn run(&mut self) {
        loop {
            self.take_greedy_steps();
            if let Some(&Reverse((need, pendant))) = self.offered.peek()
                && self.position.boundary() + need <= self.room
            {
                self.offered.pop();
                self.start(pendant, false);
                continue;
            }
            let Some(script) = self.running.last_mut() else { return };
            let is_backwards = script.is_backwards;
            let next = if is_backwards {
                script.events.split_off_last()
            } else {
                script.events.split_off_first()
            };
            match next {
                None => _ = self.running.pop(),
                Some(&Event::Enter(pendant)) => self.enter(pendant),
                Some(&Event::Reach(target)) if !is_backwards => self.head_for(target),
                Some(&Event::Place(target)) if is_backwards => self.head_for(target),
                Some(_) => {}
            }
        }
    }

    /// If the far end of a chain is reached, the guard starts there, and greedy steps bring it here.
    fn head_for(&mut self, target: ScriptJunction) {
        let begun =
            target.chains.into_iter().flatten().find(|chain| self.position.is_reached(chain.end));
        if !self.position.is_reached(target.junction) {
            self.reach(begun.map_or(target.junction, |chain| chain.first));
        }
    }

    fn reach(&mut self, v: Junction) {
        if self.position.is_reached(v) {
            return;
        }
        self.offer_pendants(v);
        self.position.guard(self.graph, v, |near, unreached| {
            if unreached <= 1 {
                self.greedy.push(near);
            }
        });
    }

    fn place(&mut self, v: Junction) {
        if self.position.is_placed(v) {
            return;
        }
        for near in self.graph.neighbourhood(v) {
            if !self.position.is_reached(near) {
                self.offer_pendants(near);
            }
        }
        self.sequence.push(v);
        self.position.append(self.graph, v, |near, unreached| {
            if unreached <= 1 {
                self.greedy.push(near);
            }
        });
    }

    fn offer_pendants(&mut self, anchor: Junction) {
        for &pendant in &self.anchored[anchor] {
            self.offered.push(Reverse((self.pendants[pendant].need, pendant)));
        }
    }

    fn take_greedy_steps(&mut self) {
        loop {
            if step_cost(self.position.boundary(), false) <= self.room {
                self.greedy.append(&mut self.waiting);
            }
            let Some(v) = self.greedy.pop() else { return };
            if self.position.is_placed(v) {
                continue;
            }
            let narrows = self.position.unreached(v) == 0;
            if narrows || self.position.cost(self.graph, v) <= self.room {
                self.place(v);
            } else {
                self.waiting.push(v);
            }
        }
    }
}
