//! The scheduler: it takes a plan's clears in order, and gives each to whoever can start it soonest.
//!
//! The first agent to be sent to a vertex with dirt is its *holder*. The order of the clears only
//! says who has first call on the agents, and work overlaps as far as these rules allow:
//!
//! 1. An agent walks an edge that another clears only behind that agent, or after it has arrived.
//! 2. An agent who clears an edge from or to a vertex leaves it only after the holder has arrived.
//! 3. The holder leaves only after everyone who clears an edge from or to there has arrived.
//! 4. A guard with a block is a holder who arrives before any clear of that block starts, and leaves
//!    only after they have all ended.
//!
//! **Invariant.** Each vertex between clean and dirty edges has a holder, and every time is the
//! least that the rules allow. That the rules are safe at any speeds is lemma 21 in `docs/theory.md`.
//!
//! Clears can be undone, so that a search can try other orders on this very scheduler.

use super::agenda::{Agenda, Assignment};
use super::network::{Clear, NEVER, Network};
use super::tuning::{WORK_OF_A_CLEAR, WORK_OF_SIXTEEN_AGENTS};
use super::ways::{Hop, Walker, Ways};
use crate::graph::{Edge, Link, NONE, Vertex};
use crate::random::scramble;

/// What the dispatcher has decided, for whoever writes the orders. Times are in the network's unit.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "view"), allow(dead_code))]
pub(crate) enum Decision {
    /// One more agent starts here. They are numbered from 0.
    Starts(Vertex),
    Walks {
        agent: usize,
        link: Link,
        start: f64,
        end: f64,
    },
    /// With the holders of the edge's start and of its end. Either may be the agent itself.
    Clears {
        agent: usize,
        link: Link,
        start: f64,
        end: f64,
        holders: [usize; 2],
    },
    /// It leaves by the entrance at which it stands, and comes in by this one.
    GoesRound {
        agent: usize,
        entrance: Vertex,
        time: f64,
    },
    /// It is the guard of a block that begins here.
    Posts {
        agent: usize,
    },
    /// The innermost block ends.
    EndsPost,
}

#[derive(Clone, Copy)]
struct Member {
    place: Vertex,
    is_holder: bool,
    /// When it may leave. For a holder, that is as far as the clears so far go.
    ready: f64,
}

#[derive(Clone, Copy)]
struct Spot {
    /// The edges here that nobody has been sent to clear, and one more for a post.
    dirt: u32,
    /// The agent, or `NONE`.
    holder: u32,
    /// When the holder arrives.
    held_from: f64,
}

#[derive(Clone, Copy)]
struct OpenPost {
    /// When the guards of this post and of those around it have all arrived.
    manned: f64,
    /// When the clears in it end.
    done: f64,
}

/// The sums by which a search weighs an order.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    /// When the last clear ends.
    pub duration: f64,
    /// The sum of the times at which the clears end.
    pub ends: f64,
}

/// A state to which the dispatcher can go back.
#[derive(Clone, Copy)]
pub(super) struct Moment {
    members: usize,
    member_changes: usize,
    spot_changes: usize,
    cleared: usize,
    tally: Tally,
}

pub(crate) struct Dispatcher<'n> {
    network: &'n Network<'n>,
    crew: usize,
    /// Those who have come in. The rest of the crew may start at any entrance.
    members: Vec<Member>,
    spots: Vec<Spot>,
    posts: Vec<OpenPost>,
    ways: Ways<'n>,
    walkers: Vec<Walker>,
    pub(super) tally: Tally,
    /// What was there before each change.
    member_changes: Vec<(usize, Member)>,
    spot_changes: Vec<(Vertex, Spot)>,
    cleared: Vec<Edge>,
    /// Kept only if someone wants to read them.
    decisions: Option<Vec<Decision>>,
}

impl<'n> Dispatcher<'n> {
    /// Carries out an agenda. The crew must be large enough for it, and count those who stand inside.
    pub fn after(network: &'n Network<'n>, agenda: &Agenda, crew: u32, records: bool) -> Self {
        let graph = network.graph;
        let untouched = |v| Spot { dirt: graph.degree(v), holder: NONE, held_from: 0.0 };
        let mut dispatcher = Self {
            network,
            crew: crew as usize,
            members: Vec::new(),
            spots: graph.vertices().map(untouched).collect(),
            posts: Vec::new(),
            ways: Ways::new(network),
            walkers: Vec::new(),
            tally: Tally::default(),
            member_changes: Vec::new(),
            spot_changes: Vec::new(),
            cleared: Vec::new(),
            decisions: records.then(Vec::new),
        };
        dispatcher.resume(agenda);
        for &assignment in &agenda.assignments {
            match assignment {
                Assignment::Clear(clear) => dispatcher.clear(clear),
                Assignment::Post(v) => dispatcher.post(v),
                Assignment::EndPost(v) => dispatcher.end_post(v),
            }
            dispatcher.forget_changes();
        }
        dispatcher
    }

    fn resume(&mut self, agenda: &Agenda) {
        for &clear in &agenda.done {
            self.open(clear, 0.0, 0.0);
            self.spots[clear.from].dirt -= 1;
            self.spots[clear.to].dirt -= 1;
        }
        for &place in &agenda.stands {
            let agent = self.come_in(place);
            let Spot { dirt, holder, .. } = self.spots[place];
            if holder == NONE && dirt > 0 && dirt < self.network.graph.degree(place) {
                self.hold(agent);
            }
        }
        self.forget_changes();
    }

    #[cfg_attr(not(feature = "view"), allow(dead_code))]
    pub fn into_decisions(self) -> Vec<Decision> {
        self.decisions.unwrap_or_default()
    }

    /// The mean time until which the crew is busy.
    pub(super) fn mean_ready(&self) -> f64 {
        self.members.iter().map(|member| member.ready).sum::<f64>() / self.crew as f64
    }

    /// Equal where the same agents stand ready at the same places and times, whatever their numbers.
    pub(super) fn fingerprint(&self) -> u64 {
        let hash =
            |member: &Member| scramble(member.ready.to_bits() ^ u64::from(member.place.get()));
        self.members.iter().map(hash).fold(0, u64::wrapping_add)
    }

    /// The work done since it was last asked.
    pub(super) fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.ways.work)
    }

    pub(super) fn clear(&mut self, clear: Clear) {
        let Clear { from, to, edge } = clear;
        self.ways.work += WORK_OF_A_CLEAR + self.members.len() / 16 * WORK_OF_SIXTEEN_AGENTS;
        if self.spots[from].holder == NONE {
            let agent = self.fetch(from, 0.0, false);
            self.hold(agent);
        }
        let manned = self.posts.last().map_or(0.0, |post| post.manned);
        let wanted = self.spots[from].held_from.max(manned);
        let agent = self.fetch(from, wanted, self.spots[from].dirt == 1);
        let arrival = self.members[agent].ready;
        let holder_of_start = self.spots[from].holder as usize;
        self.remove_dirt(from, arrival);

        let start = arrival.max(wanted);
        let end = start + self.network.length(edge);
        self.open(clear, start, end);
        self.cleared.push(edge);
        self.member(agent).place = to;
        if self.spots[to].holder == NONE {
            self.members[agent].ready = end;
            self.hold(agent);
        } else {
            self.members[agent].ready = end.max(self.spots[to].held_from);
        }
        let holders = [holder_of_start, self.spots[to].holder as usize];
        self.remove_dirt(to, end);
        self.record(Decision::Clears { agent, link: Link { to, edge }, start, end, holders });

        self.tally.duration = self.tally.duration.max(end);
        self.tally.ends += end;
        if let Some(post) = self.posts.last_mut() {
            post.done = post.done.max(end);
        }
    }

    /// Call it before the dirt at the edge's end is counted off.
    #[inline]
    fn open(&mut self, clear: Clear, start: f64, end: f64) {
        self.ways.open(clear, start, end);
        let Spot { dirt, holder, .. } = self.spots[clear.to];
        let is_new = holder == NONE && dirt == self.network.graph.degree(clear.to);
        if is_new && !self.network.is_entrance(clear.to) {
            self.ways.trails.extend(clear, self.network.length(clear.edge));
        }
    }

    fn post(&mut self, v: Vertex) {
        if self.spots[v].holder == NONE {
            let agent = self.fetch(v, 0.0, false);
            self.hold(agent);
        }
        self.spots[v].dirt += 1;
        let outer = self.posts.last().map_or(0.0, |post| post.manned);
        self.posts.push(OpenPost { manned: outer.max(self.spots[v].held_from), done: 0.0 });
        self.record(Decision::Posts { agent: self.spots[v].holder as usize });
    }

    fn end_post(&mut self, v: Vertex) {
        let OpenPost { done, .. } = self.posts.pop().expect("a post is open");
        if let Some(outer) = self.posts.last_mut() {
            outer.done = outer.done.max(done);
        }
        self.record(Decision::EndsPost);
        self.remove_dirt(v, done);
        // An entrance whose edges are all dirty needs no holder yet.
        if self.spots[v].holder != NONE && self.spots[v].dirt == self.network.graph.degree(v) {
            self.release(v);
        }
    }

    /// One edge or post at `v` needs its holder only until `time`.
    #[inline]
    fn remove_dirt(&mut self, v: Vertex, time: f64) {
        let spot = self.spot(v);
        spot.dirt -= 1;
        let Spot { dirt, holder, .. } = *spot;
        let holder = self.member(holder as usize);
        holder.ready = holder.ready.max(time);
        if dirt == 0 {
            self.release(v);
        }
    }

    #[inline]
    fn hold(&mut self, agent: usize) {
        let member = self.member(agent);
        member.is_holder = true;
        let Member { place, ready, .. } = *member;
        let spot = self.spot(place);
        spot.holder = agent as u32;
        spot.held_from = ready;
    }

    /// The spot and its holder must have been changed already since the last `Moment`.
    #[inline]
    fn release(&mut self, v: Vertex) {
        let agent = std::mem::replace(&mut self.spots[v].holder, NONE) as usize;
        self.members[agent].is_holder = false;
    }

    /// Gets an agent to `place`, and gives it. It is of no use there before `wanted`.
    #[inline]
    fn fetch(&mut self, place: Vertex, wanted: f64, holder_may_go: bool) -> usize {
        let holder = self.spots[place].holder as usize;
        if holder_may_go && self.members[holder].ready <= wanted {
            return holder;
        }
        self.walkers.clear();
        for (agent, member) in self.members.iter().enumerate() {
            if !member.is_holder || (holder_may_go && agent == holder) {
                self.walkers.push(Walker { agent, place: member.place, ready: member.ready });
            }
        }
        if self.members.len() < self.crew {
            let own = [self.ways.trails.entrance_of(place)];
            let is_large = self.network.distances_to(place).is_none();
            let entrances = if is_large { &own } else { self.network.graph.entrances() };
            let agent = self.members.len();
            self.walkers.extend(entrances.iter().map(|&place| Walker { agent, place, ready: 0.0 }));
        }
        match self.ways.find(&self.walkers, place, wanted) {
            Some((walker, arrival)) => self.walk(walker, place, arrival),
            None => self.fetch_from_outside(place),
        }
    }

    /// Only where no clean way leads does someone go out by one entrance and in by another. The graph
    /// does not say how far that is, so it counts as no time.
    #[cold]
    fn fetch_from_outside(&mut self, place: Vertex) -> usize {
        let trails = &self.ways.trails;
        let way_out = |walker: &Walker| {
            let distance = trails.distance(walker.place, trails.entrance_of(walker.place));
            walker.ready + distance.unwrap_or(NEVER)
        };
        let soonest = self.walkers.iter().min_by(|a, b| way_out(a).total_cmp(&way_out(b)));
        let Walker { agent, place: start, .. } = *soonest.expect("the crew is large enough");
        let [exit, entrance] = [start, place].map(|v| trails.entrance_of(v));
        self.send(agent, exit);
        self.member(agent).place = entrance;
        self.record(Decision::GoesRound { agent, entrance, time: self.members[agent].ready });
        self.send(agent, place);
        agent
    }

    /// Clean edges must lead from the agent to `goal`.
    fn send(&mut self, agent: usize, goal: Vertex) {
        let Member { place, ready, .. } = self.members[agent];
        let found = self.ways.find(&[Walker { agent, place, ready }], goal, 0.0);
        let (walker, arrival) = found.expect("a trail leads there");
        self.walk(walker, goal, arrival);
    }

    /// Has the walker take the way that was last found.
    #[inline]
    fn walk(&mut self, walker: Walker, goal: Vertex, arrival: f64) -> usize {
        let agent = walker.agent;
        if agent == self.members.len() {
            self.come_in(walker.place);
        }
        if let Some(decisions) = &mut self.decisions {
            let walks = |Hop { link, start, end }| Decision::Walks { agent, link, start, end };
            decisions.extend(self.ways.way_to(goal).into_iter().map(walks));
        }
        let member = self.member(agent);
        member.place = goal;
        member.ready = arrival;
        agent
    }

    fn come_in(&mut self, place: Vertex) -> usize {
        self.members.push(Member { place, is_holder: false, ready: 0.0 });
        self.record(Decision::Starts(place));
        self.members.len() - 1
    }

    #[inline]
    fn record(&mut self, decision: Decision) {
        if let Some(decisions) = &mut self.decisions {
            decisions.push(decision);
        }
    }

    /// An agent, for a change that can be undone.
    #[inline]
    fn member(&mut self, agent: usize) -> &mut Member {
        self.member_changes.push((agent, self.members[agent]));
        &mut self.members[agent]
    }

    #[inline]
    fn spot(&mut self, v: Vertex) -> &mut Spot {
        self.spot_changes.push((v, self.spots[v]));
        &mut self.spots[v]
    }

    fn forget_changes(&mut self) {
        self.member_changes.clear();
        self.spot_changes.clear();
        self.cleared.clear();
    }

    /// No post may begin or end before the dispatcher is rolled back to it.
    pub(super) fn now(&self) -> Moment {
        debug_assert!(self.decisions.is_none());
        Moment {
            members: self.members.len(),
            member_changes: self.member_changes.len(),
            spot_changes: self.spot_changes.len(),
            cleared: self.cleared.len(),
            tally: self.tally,
        }
    }

    pub(super) fn roll_back(&mut self, moment: Moment) {
        for (agent, member) in self.member_changes.drain(moment.member_changes..).rev() {
            self.members[agent] = member;
        }
        for (v, spot) in self.spot_changes.drain(moment.spot_changes..).rev() {
            self.spots[v] = spot;
        }
        for edge in self.cleared.drain(moment.cleared..) {
            self.ways.close(edge);
        }
        self.members.truncate(moment.members);
        self.tally = moment.tally;
    }
}
