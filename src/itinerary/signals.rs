//! Finds how each agent can know that what its leg needs has happened, with few radio calls.
//!
//! The legs are taken in order of time. Each need is met by the first of these that will do
//! (lemma 22 in `docs/theory.md`):
//!
//! 1. The agent knows already, since it has waited for something that can only come later.
//! 2. It is an arrival at the agent's own place, and the two stand there at one time. Then each waits
//!    for the other, so they are sure to meet.
//! 3. It is the clearing of the edge ahead, in the same direction, and the clearer is known to have
//!    come to its start. Then the agent follows, and only has to stay behind.
//! 4. A call. If it costs no time, a later arrival of the same agent is called instead: one that is
//!    called anyway, or that spares this agent a second call.
//!
//! **Invariant.** Whatever an agent knows has happened, in every order of events that obeys the waits.
//! No wait that is added makes a leg start later, and each is for a leg of lower rank.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::rc::Rc;

use foldhash::HashMap;

use super::legs::{Arrival, Itinerary, LegKind};
use crate::graph::Graph;

/// With more legs times agents, an agent learns from an arrival nothing but that arrival. Keeping what
/// everyone knew at each would take too much memory.
const MOST_HEARSAY: usize = 20_000_000;

pub(super) struct Needs {
    /// For each agent and leg, the arrivals that must come before it. One more entry holds what would
    /// have to come before a further leg.
    pub of_legs: Vec<Vec<Vec<Arrival>>>,
    /// Indexed by edge. A walk along an edge needs its clearing, which `of_legs` leaves out.
    pub cleared_by: Vec<Option<Arrival>>,
}

impl Needs {
    pub fn of_next_leg(&mut self, agent: usize) -> &mut Vec<Arrival> {
        self.of_legs[agent].last_mut().expect("there is an entry for a further leg")
    }
}

/// For some other agents, the latest leg that is known to have ended.
type Knowledge = Rc<HashMap<usize, usize>>;

fn knows(knowledge: &Knowledge, arrival: Arrival) -> bool {
    knowledge.get(&arrival.agent).is_some_and(|&leg| leg >= arrival.leg)
}

/// Fills in each leg's `waits`, `meets` and `follows`. Afterwards `needs` holds only those of further legs.
pub(super) fn settle(itinerary: &mut Itinerary, graph: &Graph, needs: &mut Needs) {
    let legs = itinerary.legs_in_order();
    let agents = itinerary.agents.len();
    let mut signaller = Signaller {
        graph,
        has_hearsay: legs.len().saturating_mul(agents) <= MOST_HEARSAY,
        knowledge: vec![Knowledge::default(); agents],
        known_on_leaving: vec![Vec::new(); agents],
        wanted: vec![BTreeSet::new(); agents],
        called: BTreeSet::new(),
        settled: vec![0; agents],
        itinerary,
        needs,
    };
    for &leg in &legs {
        let clearing = signaller.clearing_of(leg);
        let needed = signaller.needs.of_legs[leg.agent][leg.leg].iter().copied();
        signaller.wanted[leg.agent].extend(needed.chain(clearing));
    }
    for &leg in &legs {
        signaller.settle(leg);
    }
    for leg in itinerary.agents.iter_mut().flat_map(|agent| &mut agent.legs) {
        leg.drop_repeated_waits();
    }
}

struct Signaller<'a> {
    graph: &'a Graph,
    itinerary: &'a mut Itinerary,
    needs: &'a mut Needs,
    has_hearsay: bool,
    knowledge: Vec<Knowledge>,
    /// For each agent and leg, what it knew when it set off. Empty without hearsay.
    known_on_leaving: Vec<Vec<Knowledge>>,
    /// For each agent, all the arrivals that it needs at some time.
    wanted: Vec<BTreeSet<Arrival>>,
    called: BTreeSet<Arrival>,
    /// For each agent, how many of its legs are done with.
    settled: Vec<usize>,
}

impl Signaller<'_> {
    /// The other agent's leg that clears the edge which this leg walks.
    fn clearing_of(&self, id: Arrival) -> Option<Arrival> {
        let leg = self.itinerary.leg(id);
        let edge = self.graph.edge(leg.from, leg.to).filter(|_| leg.kind == LegKind::Walk)?;
        self.needs.cleared_by[edge].filter(|clearing| clearing.agent != id.agent)
    }

    fn settle(&mut self, id: Arrival) {
        let mut needed = std::mem::take(&mut self.needs.of_legs[id.agent][id.leg]);
        // The latest first, as it may tell of the others. Meetings cost nothing, so they go before calls.
        needed.sort_by_key(|&need| Reverse(self.itinerary.leg(need).step));
        needed.retain(|&need| !self.learn_in_person(id, need));
        for need in needed {
            self.learn_by_radio(id, need);
        }
        let leader = self.clearing_of(id).and_then(|clearing| self.get_behind(id, clearing));
        if self.has_hearsay {
            self.known_on_leaving[id.agent].push(Rc::clone(&self.knowledge[id.agent]));
        }
        if let Some(leader) = leader {
            self.itinerary.leg_mut(id).follows = Some(leader);
            self.learn(id.agent, leader);
        }
        self.settled[id.agent] += 1;
    }

    /// Keeps a walker out of the dirt on its edge. Gives the leg that it must follow for that, if any.
    fn get_behind(&mut self, id: Arrival, clearing: Arrival) -> Option<Arrival> {
        if self.is_known(id.agent, clearing) {
            return None;
        }
        let (leg, leader) = (self.itinerary.leg(id), self.itinerary.leg(clearing));
        let is_in_convoy = leg.start < leader.end;
        if leg.from == leader.from {
            let Some(coming) = clearing.previous() else { return Some(clearing) };
            if self.learn_in_person(id, coming) {
                return Some(clearing);
            }
            if is_in_convoy {
                self.learn_by_radio(id, coming);
                return Some(clearing);
            }
        }
        if !self.learn_in_person(id, clearing) {
            self.learn_by_radio(id, clearing);
        }
        None
    }

    fn is_known(&self, agent: usize, arrival: Arrival) -> bool {
        arrival.agent == agent || knows(&self.knowledge[agent], arrival)
    }

    /// Tells whether the agent knows of the arrival, or can be made to see it.
    fn learn_in_person(&mut self, id: Arrival, need: Arrival) -> bool {
        if self.is_known(id.agent, need) {
            return true;
        }
        if self.itinerary.leg(need).to != self.itinerary.leg(id).from {
            return false;
        }
        // Whoever has stood here from the start sees everyone who comes.
        if let Some(own) = id.previous()
            && !self.keep_until(need, own)
        {
            return false;
        }
        self.itinerary.leg_mut(id).meets.push(need);
        self.learn(id.agent, need);
        true
    }

    /// Has the agent who came by `first` stay until `second` has come too, if that costs no time.
    fn keep_until(&mut self, first: Arrival, second: Arrival) -> bool {
        let next = Arrival { leg: first.leg + 1, ..first };
        let has_next = next.leg < self.itinerary.agents[next.agent].legs.len();
        if has_next && !self.is_free(second, next) {
            return false;
        }
        if next.leg >= self.settled[next.agent] {
            self.needs.of_legs[next.agent][next.leg].push(second);
        } else {
            let known = self.known_on_leaving[next.agent].get(next.leg);
            if !known.is_some_and(|known| knows(known, second)) {
                self.itinerary.leg_mut(next).meets.push(second);
            }
        }
        true
    }

    /// Whether a leg could wait for an arrival, and start no later.
    fn is_free(&self, arrival: Arrival, id: Arrival) -> bool {
        let (awaited, leg) = (self.itinerary.leg(arrival), self.itinerary.leg(id));
        awaited.end <= leg.start && awaited.step < leg.step
    }

    fn learn_by_radio(&mut self, id: Arrival, need: Arrival) {
        if self.is_known(id.agent, need) {
            return;
        }
        let latest_free = |arrivals: &BTreeSet<Arrival>| {
            let later = arrivals.range(need..=Arrival { leg: usize::MAX, ..need });
            later.copied().take_while(|&arrival| self.is_free(arrival, id)).last()
        };
        let call = latest_free(&self.called).or_else(|| latest_free(&self.wanted[id.agent]));
        let call = call.unwrap_or(need);
        self.called.insert(call);
        self.itinerary.leg_mut(id).waits.push(call);
        self.learn(id.agent, call);
    }

    /// The agent now knows of an arrival, and so of all that came before it.
    fn learn(&mut self, agent: usize, arrival: Arrival) {
        let hearsay = self.known_on_leaving[arrival.agent].get(arrival.leg);
        let before = hearsay.into_iter().flat_map(|known| known.iter());
        let before = before.map(|(&agent, &leg)| Arrival { agent, leg });
        let followed = self.itinerary.leg(arrival).follows;
        let knowledge = Rc::make_mut(&mut self.knowledge[agent]);
        for known in before.chain(followed).chain([arrival]) {
            let latest = knowledge.entry(known.agent).or_default();
            *latest = known.leg.max(*latest);
        }
    }
}
