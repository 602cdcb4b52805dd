//! Turns the dispatcher's decisions into legs, each with what must have happened before it.
//!
//! The rules are those of `solve::crew::dispatcher`. Each gives a leg some *needs*: arrivals of other
//! agents. `signals` then finds how the agent can know of each, with few calls.

use super::homeward::bring_back;
use super::legs::{Agent, Arrival, Itinerary, Leg, LegKind, Pace};
use super::signals::{Needs, settle};
use crate::agents::Roster;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::{Graph, Vertex};
use crate::rules::{Action, Step};
use crate::solve::crew::{Decision, Dispatcher, Network, soonest};

impl Itinerary {
    /// `steps` must be valid, and never let dirt back. Only the order in which they clear the edges
    /// matters: the dispatcher chooses who walks where.
    pub fn of(
        graph: &Graph,
        steps: &[Step],
        roster: &Roster,
        pace: Pace,
    ) -> Result<Self, Diagnostic> {
        let network = Network::of(graph);
        let agenda = roster.agenda(graph, steps);
        let needed = agenda.agents(&network);
        let stated = if roster.resumption.is_some() { needed } else { peak(steps) };
        let crew = roster.crew.unwrap_or(stated);
        if crew < needed {
            let message = format!("a crew of {crew} cannot walk this plan");
            return Err(Diagnostic::error(Code::OverBudget, message));
        }
        let sent = if crew == needed { crew } else { soonest(&network, &agenda, crew).0 };

        let mut writer = LegWriter::new(graph, roster);
        writer.itinerary.cleared_before = agenda.done.iter().map(|clear| clear.edge).collect();
        for decision in Dispatcher::after(&network, &agenda, sent, true).into_decisions() {
            writer.take(decision);
        }
        while writer.itinerary.agents.len() < crew as usize {
            writer.start(graph.entrances()[0]);
        }
        let LegWriter { mut itinerary, mut needs, .. } = writer;
        itinerary.rank_legs();
        settle(&mut itinerary, graph, &mut needs);
        itinerary.returns = pace.returns;
        if pace.returns {
            bring_back(&mut itinerary, &network, &needs);
        }
        itinerary.convert_times(&network, pace.speed);
        Ok(itinerary)
    }

    /// Puts the legs in order of their starts, and else as they were dispatched. Each is then after all
    /// that it needs.
    fn rank_legs(&mut self) {
        let mut legs: Vec<&mut Leg> = self.agents.iter_mut().flat_map(|it| &mut it.legs).collect();
        legs.sort_by(|a, b| a.start.total_cmp(&b.start).then(a.step.cmp(&b.step)));
        for (rank, leg) in legs.into_iter().enumerate() {
            leg.step = rank;
        }
    }

    /// From the network's unit to seconds.
    fn convert_times(&mut self, network: &Network<'_>, speed: f64) {
        let seconds = |time: f64| time / speed * network.unit;
        for leg in self.agents.iter_mut().flat_map(|agent| &mut agent.legs) {
            let edge =
                network.graph.edge(leg.from, leg.to).filter(|_| leg.kind != LegKind::Outside);
            self.one_at_a_time += seconds(edge.map_or(0.0, |edge| network.length(edge)));
            leg.start = seconds(leg.start);
            leg.end = seconds(leg.end);
            self.duration = self.duration.max(leg.end);
        }
    }
}

fn peak(steps: &[Step]) -> u32 {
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

struct LegWriter<'r> {
    itinerary: Itinerary,
    needs: Needs,
    /// The agents of a `resume` line, who come first.
    named: &'r [(String, Vertex)],
    /// Where to look for the next name that none of those has.
    next_name: usize,
    leg_count: usize,
    /// The guard of each open block, and the count of legs at its start.
    posts: Vec<(usize, usize)>,
    /// For each agent, the last leg by which it cleared an edge.
    last_clears: Vec<Option<Arrival>>,
}

impl<'r> LegWriter<'r> {
    fn new(graph: &Graph, roster: &'r Roster) -> Self {
        let named = roster.resumption.as_ref().map_or(&[][..], |it| &it.stands);
        // A newcomer takes no letter of someone who has dropped out, as far as that can be told.
        let is_taken = |&index: &usize| named.iter().any(|(name, _)| *name == agent_name(index));
        let next_name =
            (0..crate::limits::CREW as usize).rfind(is_taken).map_or(0, |last| last + 1);
        Self {
            itinerary: Itinerary {
                agents: Vec::new(),
                cleared_before: Vec::new(),
                returns: false,
                duration: 0.0,
                one_at_a_time: 0.0,
            },
            needs: Needs { of_legs: Vec::new(), cleared_by: vec![None; graph.edge_count()] },
            named,
            next_name,
            leg_count: 0,
            posts: Vec::new(),
            last_clears: Vec::new(),
        }
    }

    fn take(&mut self, decision: Decision) {
        match decision {
            Decision::Starts(place) => self.start(place),
            Decision::Walks { agent, link, start, end } => {
                self.add_leg(agent, link.to, LegKind::Walk, start, end);
            }
            Decision::GoesRound { agent, entrance, time } => {
                self.add_leg(agent, entrance, LegKind::Outside, time, time);
            }
            Decision::Clears { agent, link, start, end, holders: [at_start, at_end] } => {
                self.meet(agent, at_start);
                for index in 0..self.posts.len() {
                    self.need(agent, self.posts[index].0);
                }
                let leg = self.add_leg(agent, link.to, LegKind::Clear, start, end);
                self.needs.cleared_by[link.edge] = Some(leg);
                self.last_clears[agent] = Some(leg);
                self.meet(agent, at_end);
            }
            Decision::Posts { agent } => self.posts.push((agent, self.leg_count)),
            Decision::EndsPost => {
                let (guard, first_leg) = self.posts.pop().expect("a post is open");
                let clears = self.last_clears.iter().flatten();
                let in_block = clears.filter(|&&leg| self.itinerary.leg(leg).step >= first_leg);
                self.needs.of_next_leg(guard).extend(in_block);
            }
        }
    }

    fn start(&mut self, place: Vertex) {
        let name = match self.named.get(self.itinerary.agents.len()) {
            Some((name, _)) => name.clone(),
            None => loop {
                let name = agent_name(self.next_name);
                self.next_name += 1;
                if self.named.iter().all(|(taken, _)| *taken != name) {
                    break name;
                }
            },
        };
        self.itinerary.agents.push(Agent { name, entrance: place, legs: Vec::new() });
        self.needs.of_legs.push(vec![Vec::new()]);
        self.last_clears.push(None);
    }

    /// Neither leaves where they both stand until the other has come.
    fn meet(&mut self, one: usize, other: usize) {
        self.need(one, other);
        self.need(other, one);
    }

    /// The agent's next leg needs `other` to have come to where that one stands now.
    fn need(&mut self, agent: usize, other: usize) {
        let last_leg = self.itinerary.agents[other].legs.len().checked_sub(1);
        if let Some(leg) = last_leg.filter(|_| other != agent) {
            self.needs.of_next_leg(agent).push(Arrival { agent: other, leg });
        }
    }

    fn add_leg(
        &mut self,
        agent: usize,
        to: Vertex,
        kind: LegKind,
        start: f64,
        end: f64,
    ) -> Arrival {
        let walker = &mut self.itinerary.agents[agent];
        walker.legs.push(Leg::new(walker.last_place(), to, kind, start..end, self.leg_count));
        self.leg_count += 1;
        self.needs.of_legs[agent].push(Vec::new());
        Arrival { agent, leg: walker.legs.len() - 1 }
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
