//! Replays an itinerary with random delays, to check that its waits alone keep the sweep safe.
//!
//! Each agent gets a pace of its own, and now and then stalls for very long. The stated times are
//! ignored. This shares no reasoning with `schedule`: it plays departures and arrivals in the order
//! in which they happen, and looks for a way for dirt to spread.

use super::legs::{Arrival, Itinerary, Leg, LegKind};
use crate::graph::Graph;
use crate::random::Random;

/// All the replays together play about this many legs, but there is always one.
const LEGS_REPLAYED: usize = 200_000;
const MOST_REPLAYS: usize = 50;
/// One wait or leg in this many is a stall.
const STALL_ODDS: usize = 20;

/// What went wrong in a replay.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mishap {
    /// The leg waits for something that may be waiting for it.
    Deadlock(Arrival),
    /// The leg was to be along a clean edge and was not, or the other way round.
    WrongEdgeState(Arrival),
    /// The leg left a vertex open between clean and dirty ground.
    Leak(Arrival),
    Unfinished,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum EdgeState {
    Dirty,
    BeingCleared,
    Clean,
}

#[derive(Clone, Copy)]
enum Event {
    Departs(Arrival),
    Arrives(Arrival),
}

impl Itinerary {
    /// Gives the number of replays, all of which were safe.
    pub fn drill(&self, graph: &Graph) -> Result<usize, Mishap> {
        let mut legs = Vec::new();
        for (agent, walker) in self.agents.iter().enumerate() {
            legs.extend((0..walker.legs.len()).map(|leg| Arrival { agent, leg }));
        }
        legs.sort_by_key(|&leg| self.leg(leg).step);
        let replays = (LEGS_REPLAYED / legs.len().max(1)).clamp(1, MOST_REPLAYS);
        for seed in 0..replays {
            let events = self.delayed(&legs, &mut Random::new(seed as u64))?;
            self.play(graph, &events)?;
        }
        Ok(replays)
    }

    /// The events in the order in which they happen, when everyone obeys the waits and no clock.
    fn delayed(&self, legs: &[Arrival], random: &mut Random) -> Result<Vec<Event>, Mishap> {
        let paces: Vec<u64> = self.agents.iter().map(|_| 1 << random.below(8)).collect();
        let mut delay = |agent: usize| {
            let stall = if random.below(STALL_ODDS) == 0 { 1 << random.below(16) } else { 1 };
            1 + stall * random.below(4 * paces[agent] as usize) as u64
        };
        let mut arrivals: Vec<Vec<u64>> = vec![Vec::new(); self.agents.len()];
        let mut events = Vec::with_capacity(2 * legs.len());
        for &leg in legs {
            let mut ready = arrivals[leg.agent].last().copied().unwrap_or(0);
            for wait in &self.leg(leg).waits {
                let arrival = arrivals[wait.agent].get(wait.leg).ok_or(Mishap::Deadlock(leg))?;
                ready = ready.max(*arrival);
            }
            let start = ready + delay(leg.agent);
            let end = start + delay(leg.agent);
            arrivals[leg.agent].push(end);
            events.push((start, Event::Departs(leg)));
            events.push((end, Event::Arrives(leg)));
        }
        events.sort_by_key(|&(time, _)| time);
        Ok(events.into_iter().map(|(_, event)| event).collect())
    }

    fn play(&self, graph: &Graph, events: &[Event]) -> Result<(), Mishap> {
        let mut states = vec![EdgeState::Dirty; graph.edge_count()];
        // An edge that is being cleared is clean behind the agent, and dirty ahead.
        let mut dirty_ends: Vec<u32> = graph.vertices().map(|v| graph.degree(v)).collect();
        let mut present = vec![0_u32; graph.vertex_count()];
        for agent in &self.agents {
            present[agent.entrance] += 1;
        }
        for &event in events {
            let (Event::Departs(leg) | Event::Arrives(leg)) = event;
            let &Leg { from, to, kind, .. } = self.leg(leg);
            let edge = graph.edge(from, to);
            match (event, kind, edge) {
                (_, LegKind::Outside, _) => {}
                (_, LegKind::Walk, Some(edge)) if states[edge] == EdgeState::Clean => {}
                (Event::Departs(_), LegKind::Clear, Some(edge))
                    if states[edge] == EdgeState::Dirty =>
                {
                    states[edge] = EdgeState::BeingCleared;
                    dirty_ends[from] -= 1;
                }
                (Event::Arrives(_), LegKind::Clear, Some(edge)) => {
                    states[edge] = EdgeState::Clean;
                    dirty_ends[to] -= 1;
                }
                _ => return Err(Mishap::WrongEdgeState(leg)),
            }
            if let Event::Arrives(_) = event {
                present[to] += 1;
                continue;
            }
            present[from] -= 1;
            if present[from] == 0 && (1..graph.degree(from)).contains(&dirty_ends[from]) {
                return Err(Mishap::Leak(leg));
            }
        }
        if states.iter().all(|&edge| edge == EdgeState::Clean) {
            Ok(())
        } else {
            Err(Mishap::Unfinished)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::{Labels, Vertex};
    use crate::rules::Step;

    #[test]
    fn an_itinerary_without_its_waits_fails_the_drill() {
        let triangle_with_tail = vec![[0, 1], [1, 2], [2, 0], [2, 3]];
        let (graph, _) = Graph::new(Labels::From(1), 4, triangle_with_tail);
        let [a, b, c, d] = [0, 1, 2, 3].map(Vertex::new);
        let steps = [
            Step::land(a),
            Step::land(a),
            Step::slide(a, c),
            Step::slide(a, b),
            Step::slide(b, c),
            Step::slide(c, d),
            Step::slide(c, d),
        ];
        let mut itinerary = Itinerary::of(
            &graph,
            &steps,
            &Default::default(),
            crate::itinerary::Pace { speed: 1.0, returns: false },
        )
        .unwrap();
        assert_eq!(itinerary.drill(&graph), Ok(MOST_REPLAYS));
        assert_eq!((itinerary.duration, itinerary.one_at_a_time), (4.0, 5.0));
        for leg in itinerary.agents.iter_mut().flat_map(|agent| &mut agent.legs) {
            leg.waits.clear();
        }
        assert!(itinerary.drill(&graph).is_err());
    }
}
