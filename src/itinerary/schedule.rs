//! Turns steps, which come one at a time, into legs that overlap wherever that is safe.
//!
//! Of the agents on a vertex, the last to come is the first to go. So in the steps one agent, the
//! vertex's *holder*, stands there from when its first edge is cleared until its last is entered.
//! There are three kinds of wait:
//!
//! 1. An agent walks a clean edge only after the agent who cleared it has arrived.
//! 2. An agent who clears an edge from or to a vertex leaves it only after the holder has arrived.
//! 3. The holder leaves only after everyone who clears an edge from or to there has arrived.
//!
//! **Why that is safe at any speeds.** Whoever first makes a vertex touch clean ground stands on it,
//! and by 2 stays until the holder has come. By 3, when the holder goes, each edge that is still
//! dirty there has an agent of its own about to enter it. So no vertex between clean and dirty
//! ground is ever empty, and by 1 nobody else enters dirt. Every wait is for an earlier step, so
//! someone can always move.

use foldhash::HashMap;

use super::legs::{Agent, Arrival, Itinerary, Leg, LegKind, Pace};
use crate::agents::Roster;
use crate::diagnostic::Diagnostic;
use crate::graph::{Graph, Vertex};
use crate::rules::{Action, Step};

impl Itinerary {
    /// `steps` must be valid, and never let dirt back. `speed` is in lengths for each unit of time.
    pub fn of(
        graph: &Graph,
        steps: &[Step],
        _roster: &Roster,
        pace: Pace,
    ) -> Result<Self, Diagnostic> {
        let mut scheduler = Scheduler {
            graph,
            speed: pace.speed,
            itinerary: Self { agents: Vec::new(), duration: 0.0, one_at_a_time: 0.0 },
            crew_size: peak(steps),
            members: Vec::new(),
            outside: Vec::new(),
            places: vec![Place::default(); graph.vertex_count()],
            cleared_by: vec![None; graph.edge_count()],
        };
        for (index, step) in steps.iter().enumerate() {
            match step.action() {
                Action::Land(v) => scheduler.come_in(v, index),
                Action::Recall(v) => scheduler.go_out(v),
                Action::Move(from, to) => scheduler.cross(from, to, index),
            }
        }
        Ok(scheduler.itinerary)
    }
}

fn peak(steps: &[Step]) -> usize {
    let mut present = 0;
    let mut peak = 0;
    for step in steps {
        match step.action() {
            Action::Land(_) => present += 1,
            Action::Recall(_) => present -= 1,
            Action::Move(..) => {}
        }
        peak = peak.max(present);
    }
    peak
}

/// A, …, Z, AA, AB, as the columns of a spreadsheet.
fn agent_name(index: usize) -> String {
    let mut letters = Vec::new();
    let mut rest = index + 1;
    while rest > 0 {
        letters.push(char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    letters.iter().rev().collect()
}

#[derive(Clone, Default)]
struct Place {
    /// The agents here, in the order in which they came.
    present: Vec<usize>,
    holder: Option<usize>,
    /// The leg by which the holder came, unless it has stood here from the start.
    held_from: Option<Arrival>,
}

/// What is kept of an agent while scheduling.
#[derive(Default)]
struct Member {
    /// What its next leg must wait for.
    waits: Vec<Arrival>,
    /// For each other agent, the latest leg that this one has waited for.
    heard: HashMap<usize, usize>,
    /// The leg with which it last set off.
    set_off: usize,
}

struct Scheduler<'g> {
    graph: &'g Graph,
    speed: f64,
    itinerary: Itinerary,
    crew_size: usize,
    members: Vec<Member>,
    /// Agents who were removed, and stand at the entrance by which they left.
    outside: Vec<usize>,
    places: Vec<Place>,
    cleared_by: Vec<Option<Arrival>>,
}

impl Scheduler<'_> {
    /// Takes someone who left here, or a new agent, and only then someone from another entrance.
    fn come_in(&mut self, entrance: Vertex, step: usize) {
        let agents = &mut self.itinerary.agents;
        let here = self.outside.iter().position(|&agent| agents[agent].last_place() == entrance);
        let agent = if let Some(index) = here {
            self.outside.remove(index)
        } else if agents.len() < self.crew_size {
            agents.push(Agent { name: agent_name(agents.len()), entrance, legs: Vec::new() });
            self.members.push(Member::default());
            agents.len() - 1
        } else {
            let agent = self.outside.remove(0);
            self.add_leg(agent, entrance, LegKind::Outside, 0.0, step);
            agent
        };
        self.places[entrance].present.push(agent);
    }

    fn go_out(&mut self, entrance: Vertex) {
        let agent = self.leave(entrance);
        self.outside.push(agent);
    }

    fn cross(&mut self, from: Vertex, to: Vertex, step: usize) {
        let edge = self.graph.edge(from, to).expect("the steps are valid");
        let time = self.graph.length(edge).unwrap_or(1.0) / self.speed;
        if let Some(cleared) = self.cleared_by[edge] {
            let agent = self.leave(from);
            self.members[agent].waits.push(cleared);
            self.add_leg(agent, to, LegKind::Walk, time, step);
            self.places[to].present.push(agent);
            return;
        }
        let held_at_start = self.hold(from);
        let agent = self.leave(from);
        self.members[agent].waits.extend(held_at_start);
        self.cleared_by[edge] = Some(self.add_leg(agent, to, LegKind::Clear, time, step));
        self.places[to].present.push(agent);
        let held_at_end = self.hold(to);
        self.members[agent].waits.extend(held_at_end);
    }

    /// Gives `v` a holder if it has none, and tells by which leg the holder came.
    fn hold(&mut self, v: Vertex) -> Option<Arrival> {
        let place = &mut self.places[v];
        if place.holder.is_none() {
            let agent = place.present[0];
            let last_leg = self.itinerary.agents[agent].legs.len().checked_sub(1);
            place.holder = Some(agent);
            place.held_from = last_leg.map(|leg| Arrival { agent, leg });
        }
        place.held_from
    }

    /// Takes the latest comer off `v`.
    fn leave(&mut self, v: Vertex) -> usize {
        let place = &mut self.places[v];
        let agent = place.present.pop().expect("the steps are valid");
        if place.holder == Some(agent) {
            // No edge is cleared here after this step, so no other holder is ever chosen.
            place.holder = None;
            for cleared in self.graph.links(v).iter().filter_map(|link| self.cleared_by[link.edge])
            {
                let came_by_it = self.itinerary.leg(cleared).to == v;
                let leg = if came_by_it { Some(cleared.leg) } else { cleared.leg.checked_sub(1) };
                self.members[agent].waits.extend(leg.map(|leg| Arrival { leg, ..cleared }));
            }
        }
        agent
    }

    fn add_leg(
        &mut self,
        agent: usize,
        to: Vertex,
        kind: LegKind,
        time: f64,
        step: usize,
    ) -> Arrival {
        let mut waits = self.new_waits(agent);
        let legs = &self.itinerary.agents[agent].legs;
        let leg = legs.len();
        let is_under_way =
            kind == LegKind::Walk && legs.last().is_some_and(|last| last.kind == kind);
        let mut start = legs.last().map_or(0.0, |last| last.end);
        if is_under_way {
            waits.retain(|&wait| !self.wait_at_setting_off(agent, wait));
        }
        if !is_under_way || !waits.is_empty() {
            self.members[agent].set_off = leg;
        }
        for &wait in &waits {
            start = start.max(self.itinerary.leg(wait).end);
        }
        let end = start + time;
        self.itinerary.duration = self.itinerary.duration.max(end);
        self.itinerary.one_at_a_time += time;
        let walker = &mut self.itinerary.agents[agent];
        walker.legs.push(Leg {
            from: walker.last_place(),
            to,
            kind,
            start,
            end,
            step,
            waits,
            meets: Vec::new(),
            follows: None,
        });
        Arrival { agent, leg }
    }

    /// The waits that tell the agent something new: at most one for each other agent.
    fn new_waits(&mut self, agent: usize) -> Vec<Arrival> {
        let member = &mut self.members[agent];
        member.waits.sort_unstable();
        let mut news = Vec::new();
        for wait in member.waits.drain(..).rev() {
            let is_known = member.heard.get(&wait.agent).is_some_and(|&leg| leg >= wait.leg);
            if wait.agent != agent && !is_known {
                member.heard.insert(wait.agent, wait.leg);
                news.push(wait);
            }
        }
        news.reverse();
        news
    }

    /// Moves a wait to the start of the agent's walk, if that costs no time, and tells whether it
    /// did. One hold and a long walk are easier to follow than a hold at every corner.
    fn wait_at_setting_off(&mut self, agent: usize, wait: Arrival) -> bool {
        let &Leg { end, step, .. } = self.itinerary.leg(wait);
        let first = &mut self.itinerary.agents[agent].legs[self.members[agent].set_off];
        let is_free = end <= first.start && step < first.step;
        if is_free {
            first.waits.retain(|earlier| earlier.agent != wait.agent);
            first.waits.push(wait);
            first.waits.sort_unstable();
        }
        is_free
    }
}

#[cfg(test)]
mod tests {
    use super::agent_name;

    #[test]
    fn agents_are_named_as_columns_are() {
        assert_eq!([0, 25, 26, 27, 701, 702].map(agent_name), ["A", "Z", "AA", "AB", "ZZ", "AAA"]);
    }
}
