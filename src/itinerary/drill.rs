//! Replays an itinerary with random delays, to check that its waits alone keep the sweep safe.
//!
//! Each agent gets a pace of its own, and now and then stalls for very long. The stated times are
//! ignored. This shares no reasoning with `schedule`: it plays departures and arrivals in the order
//! in which they happen, and looks for a way for dirt to spread.

use super::legs::{Arrival, Itinerary, Leg, LegKind};
use crate::graph::{Graph, Vertex};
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
    /// The leg waits for someone whom its agent may never see, or follows one who may not have come yet.
    Missed(Arrival),
    Unfinished,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum EdgeState {
    Dirty,
    BeingClearedFrom(Vertex),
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
        let legs = self.legs_in_order();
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
        let mut times: Vec<Vec<[u64; 2]>> = vec![Vec::new(); self.agents.len()];
        let mut events = Vec::with_capacity(2 * legs.len());
        for &id in legs {
            let leg = self.leg(id);
            let times_of =
                |other: Arrival| times[other.agent].get(other.leg).ok_or(Mishap::Deadlock(id));
            let mut ready = times[id.agent].last().map_or(0, |&[_, end]| end);
            for &wait in leg.waits.iter().chain(&leg.meets) {
                ready = ready.max(times_of(wait)?[1]);
            }
            let mut ahead = [0, 0];
            if let Some(leader) = leg.follows {
                ahead = *times_of(leader)?;
                if leader.previous().map(times_of).transpose()?.is_some_and(|&[_, end]| end > ready)
                {
                    return Err(Mishap::Missed(id));
                }
            }
            let start = ready.max(ahead[0]) + delay(id.agent);
            let end = (start + delay(id.agent)).max(ahead[1] + 1);
            times[id.agent].push([start, end]);
            events.push((start, Event::Departs(id)));
            events.push((end, Event::Arrives(id)));
        }
        for &id in legs {
            let came = id.previous().map_or(0, |own| times[own.agent][own.leg][1]);
            let is_missed = |other: &Arrival| {
                let has_gone =
                    times[other.agent].get(other.leg + 1).is_some_and(|&[left, _]| left < came);
                has_gone || self.leg(*other).to != self.leg(id).from
            };
            if self.leg(id).meets.iter().any(is_missed) {
                return Err(Mishap::Missed(id));
            }
        }
        events.sort_by_key(|&(time, _)| time);
        Ok(events.into_iter().map(|(_, event)| event).collect())
    }

    fn play(&self, graph: &Graph, events: &[Event]) -> Result<(), Mishap> {
        let mut states = vec![EdgeState::Dirty; graph.edge_count()];
        // An edge that is being cleared is clean behind the agent, and dirty ahead.
        let mut dirty_ends: Vec<u32> = graph.vertices().map(|v| graph.degree(v)).collect();
        for &edge in &self.cleared_before {
            states[edge] = EdgeState::Clean;
            for end in graph.ends()[edge] {
                dirty_ends[end] -= 1;
            }
        }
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
                (Event::Departs(_), LegKind::Walk, Some(edge))
                    if states[edge] == EdgeState::BeingClearedFrom(from) => {}
                (Event::Departs(_), LegKind::Clear, Some(edge))
                    if states[edge] == EdgeState::Dirty =>
                {
                    states[edge] = EdgeState::BeingClearedFrom(from);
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
    use crate::graph::Labels;
    use crate::rules::Step;

    #[test]
    fn an_itinerary_without_its_waits_fails_the_drill() {
        let triangle_with_tail = vec![[0, 1], [1, 2], [2, 0], [2, 3]];
        let (mut graph, _) = Graph::new(Labels::From(1), 4, triangle_with_tail);
        let [a, b, c, d] = [0, 1, 2, 3].map(Vertex::new);
        graph.set_entrances(vec![a]);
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
        assert_eq!((itinerary.duration, itinerary.one_at_a_time), (3.0, 4.0));
        for leg in itinerary.agents.iter_mut().flat_map(|agent| &mut agent.legs) {
            leg.waits.clear();
            leg.meets.clear();
        }
        assert!(itinerary.drill(&graph).is_err());
    }
}
