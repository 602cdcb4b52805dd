//! Plays the JSON of an itinerary in every order of events that its agents could bring about.
//!
//! An agent acts only on what it can know: a call that it has heard, someone whom it has stood with,
//! or someone just ahead of it. No time is read.

use std::collections::{BTreeSet, HashMap, HashSet};

use serde_json::Value;

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub fn number_of(order: &Value) -> usize {
    text(order).trim_start_matches(char::is_alphabetic).parse().unwrap()
}

/// An agent and one of its legs.
type LegId = (usize, usize);

pub struct Leg<'j> {
    pub from: &'j str,
    pub to: &'j str,
    pub start: f64,
    pub end: f64,
    pub cleans: bool,
    pub is_outside: bool,
    pub order: usize,
    pub heard: Vec<LegId>,
    pub seen: Vec<LegId>,
    pub follows: Option<LegId>,
}

pub struct Card<'j> {
    pub name: &'j str,
    pub start: &'j str,
    pub legs: Vec<Leg<'j>>,
}

pub fn cards(itinerary: &Value) -> Vec<Card<'_>> {
    let agents = list(&itinerary["agents"]);
    let mut records: Vec<Vec<(&Value, bool)>> = Vec::new();
    for agent in agents {
        let inside = list(&agent["legs"]).iter().map(|leg| (leg, false));
        let mut legs: Vec<_> =
            inside.chain(list(&agent["outside"]).iter().map(|leg| (leg, true))).collect();
        legs.sort_by_key(|(leg, _)| number_of(&leg["order"]));
        records.push(legs);
    }
    let last_leg_of = |cited: &Value, from: Option<&Value>| {
        let agent = agents.iter().position(|agent| agent["name"] == cited["agent"]).unwrap();
        let is_it = |(leg, _): &(&Value, bool)| {
            leg["order"] == cited["order"]
                && from.is_none_or(|way| leg["from"] == way["from"] && leg["to"] == way["to"])
        };
        (agent, records[agent].iter().rposition(is_it).unwrap())
    };
    let mut cards = Vec::new();
    for (agent, own) in agents.iter().zip(&records) {
        let mut legs = Vec::new();
        for &(leg, is_outside) in own {
            let waits = |radio: bool| {
                let chosen = list(&leg["waits"]).iter().filter(|wait| wait["radio"] == radio);
                chosen.map(|wait| last_leg_of(wait, None)).collect()
            };
            legs.push(Leg {
                from: text(&leg["from"]),
                to: text(&leg["to"]),
                start: leg["start"].as_f64().unwrap(),
                end: leg["end"].as_f64().unwrap(),
                cleans: leg["cleans"] == true,
                is_outside,
                order: number_of(&leg["order"]),
                heard: waits(true),
                seen: waits(false),
                follows: leg.get("follows").map(|leader| last_leg_of(leader, Some(leg))),
            });
        }
        cards.push(Card { name: text(&agent["name"]), start: text(&agent["entrance"]), legs });
    }
    cards
}

impl<'j> Card<'j> {
    pub fn place_after(&self, legs: usize) -> &'j str {
        self.legs[..legs].last().map_or(self.start, |leg| leg.to)
    }
}

/// The ground that a crew is to clear.
#[derive(Default)]
pub struct Ground {
    pub dirty: Vec<[String; 2]>,
    pub clean: Vec<[String; 2]>,
    /// Someone must stand on each of these for as long as the clearing goes on.
    pub doors: Vec<String>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Situation {
    /// For each agent, its departures and arrivals so far. While that is odd it is on an edge.
    events: Vec<usize>,
    /// Each agent, with the arrivals that it waits for and has seen where it stands now.
    sightings: BTreeSet<(usize, LegId)>,
}

/// Gives the number of situations, if the sweep is safe and ends in all of them.
pub fn play_every_order(cards: &[Card<'_>], ground: &Ground) -> Result<usize, String> {
    let mut first = Situation { events: vec![0; cards.len()], sightings: BTreeSet::new() };
    look_around(cards, &mut first);
    let mut known = HashSet::from([first.clone()]);
    let mut open = vec![first];
    while let Some(situation) = open.pop() {
        let dirt_left = inspect(cards, ground, &situation.events)
            .map_err(|fault| format!("{fault} after the events {:?}", situation.events))?;
        let is_over =
            cards.iter().zip(&situation.events).all(|(card, &n)| n == 2 * card.legs.len());
        let movers: Vec<usize> =
            (0..cards.len()).filter(|&agent| may_act(cards, &situation, agent)).collect();
        if movers.is_empty() && (dirt_left || !is_over) {
            return Err(format!("nobody can go on after the events {:?}", situation.events));
        }
        for agent in movers {
            let mut next = situation.clone();
            next.events[agent] += 1;
            next.sightings.retain(|&(watcher, _)| watcher != agent);
            look_around(cards, &mut next);
            if known.insert(next.clone()) {
                open.push(next);
            }
        }
    }
    Ok(known.len())
}

fn look_around(cards: &[Card<'_>], situation: &mut Situation) {
    for (agent, &events) in situation.events.iter().enumerate() {
        let Some(leg) = cards[agent].legs.get(events / 2).filter(|_| events % 2 == 0) else {
            continue;
        };
        for &(other, awaited) in &leg.seen {
            if situation.events[other] == 2 * awaited + 2
                && cards[other].legs[awaited].to == leg.from
            {
                situation.sightings.insert((agent, (other, awaited)));
            }
        }
    }
}

fn may_act(cards: &[Card<'_>], Situation { events, sightings }: &Situation, agent: usize) -> bool {
    let Some(leg) = cards[agent].legs.get(events[agent] / 2) else { return false };
    // A follower sees its leader only while that one is just ahead: at the same place, or on the same edge.
    let phase = events[agent] % 2;
    let is_behind = leg.follows.is_some_and(|(leader, ahead)| events[leader] == 2 * ahead + phase);
    let has_heard = leg.heard.iter().all(|&(other, awaited)| events[other] >= 2 * awaited + 2);
    let has_seen = leg.seen.iter().all(|&awaited| sightings.contains(&(agent, awaited)));
    !is_behind && (phase == 1 || (has_heard && has_seen))
}

/// Tells whether any dirt is left.
fn inspect(cards: &[Card<'_>], ground: &Ground, events: &[usize]) -> Result<bool, String> {
    // Each end of an edge, as that vertex and the other.
    let mut is_dirty: HashMap<(&str, &str), bool> = HashMap::new();
    for (edges, state) in [(&ground.dirty, true), (&ground.clean, false)] {
        for [u, v] in edges {
            is_dirty.extend([((&**u, &**v), state), ((&**v, &**u), state)]);
        }
    }
    let mut ends_passed = Vec::new();
    for (card, &count) in cards.iter().zip(events) {
        for event in (0..count).filter(|event| !card.legs[event / 2].is_outside) {
            let leg = &card.legs[event / 2];
            let end = if event % 2 == 0 { (leg.from, leg.to) } else { (leg.to, leg.from) };
            if !leg.cleans {
                ends_passed.push(end);
            } else if is_dirty.insert(end, false) != Some(true) {
                return Err(format!("{end:?} is cleared, and was not dirty"));
            }
        }
    }
    if let Some(end) = ends_passed.iter().find(|end| is_dirty.get(end) != Some(&false)) {
        return Err(format!("someone walks into the dirt at {end:?}"));
    }

    let standing = cards.iter().zip(events).filter(|&(_, count)| count % 2 == 0);
    let manned: Vec<&str> = standing.map(|(card, count)| card.place_after(count / 2)).collect();
    let dirty_ends: Vec<_> =
        is_dirty.iter().filter(|&(_, &dirty)| dirty).map(|(end, _)| end).collect();
    for &&(v, _) in &dirty_ends {
        if !manned.contains(&v) && is_dirty.iter().any(|(end, &dirty)| end.0 == v && !dirty) {
            return Err(format!("dirt leaks through {v}"));
        }
    }
    let is_under_way = (1..2 * ground.dirty.len()).contains(&dirty_ends.len());
    match ground.doors.iter().find(|door| is_under_way && !manned.contains(&door.as_str())) {
        Some(door) => Err(format!("nobody watches {door}")),
        None => Ok(!dirty_ends.is_empty()),
    }
}

/// Legs join up, and the stated times obey every wait.
pub fn check_clock(itinerary: &Value) {
    let cards = cards(itinerary);
    let leg = |&(agent, index): &LegId| &cards[agent].legs[index];
    let mut calls = HashSet::new();
    for card in &cards {
        let mut now = 0.0;
        for (index, own) in card.legs.iter().enumerate() {
            assert_eq!(own.from, card.place_after(index));
            let arrivals = own.heard.iter().chain(&own.seen).map(|awaited| leg(awaited).end);
            let ahead = own.follows.iter().map(|leader| leg(leader).start);
            assert!(own.start >= arrivals.chain(ahead).fold(now, f64::max), "{itinerary}");
            calls.extend(own.heard.iter().copied());
            now = own.end;
        }
    }
    let ends = cards.iter().flat_map(|card| &card.legs).map(|leg| leg.end);
    assert_eq!(itinerary["duration"], ends.fold(0.0, f64::max));
    assert_eq!(itinerary["calls"], calls.len());
}
