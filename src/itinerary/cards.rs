//! An itinerary in words: a card of numbered orders for each agent.

use std::io::{self, Write};
use std::ops::Range;

use foldhash::HashSet;

use super::legs::{Arrival, Itinerary, Leg, LegKind};
use super::loops::{self, Loops};
use super::meetings::mistakable;
use super::numbering::{Numbering, is_held};
use super::places::Places;
use super::times::{clock, missing_lengths, rounded, rounded_and_exact};
use crate::diagnostic::words::count;
use crate::graph::{Graph, Vertex};

pub(crate) struct Card {
    pub title: String,
    /// Cards cite them by number, from 1: `B4` is the fourth of agent B.
    pub orders: Vec<Order>,
}

pub(crate) struct Order {
    pub text: String,
    pub start: f64,
    /// The legs that it sends its agent along.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub legs: Range<usize>,
    /// Where it starts, and then each other place that it names.
    pub places: Vec<Vertex>,
}

/// A way to the next place, which may lie beyond a waypoint.
struct Hop {
    passage: Option<String>,
    to: Vertex,
}

/// `a`, `a and b`, `a, b and c`, with nothing left out.
fn in_words(items: impl Iterator<Item = String>) -> String {
    joined(items.collect(), " and ")
}

fn joined(mut items: Vec<String>, before_last: &str) -> String {
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{}{before_last}{last}", items.join(", ")) }
}

pub(super) struct Wording<'a> {
    itinerary: &'a Itinerary,
    graph: &'a Graph,
    pub numbering: Numbering<'a>,
    pub places: Places<'a>,
    loops: Loops<'a>,
    mistakable_meetings: HashSet<(usize, Arrival)>,
}

impl<'a> Wording<'a> {
    pub fn of(itinerary: &'a Itinerary, graph: &'a Graph) -> Self {
        Self {
            itinerary,
            graph,
            numbering: Numbering::of(itinerary),
            places: Places::of(graph),
            loops: Loops::of(itinerary, graph),
            mistakable_meetings: mistakable(itinerary),
        }
    }

    fn who(&self, leg: Arrival) -> &str {
        &self.itinerary.agents[leg.agent].name
    }

    /// What a leg is held for: `B has joined you (B4) and C has reached hall (C2)`.
    pub fn events(&self, leg: &Leg) -> String {
        let event = |arrival: Arrival, what: &str| {
            format!("{} has {what} ({})", self.who(arrival), self.numbering.cite(arrival))
        };
        let seen = leg.meets.iter().map(|&arrival| {
            if !self.mistakable_meetings.contains(&(leg.step, arrival)) {
                return event(arrival, "joined you");
            }
            let order = self.numbering.cite(arrival);
            format!("{} is here and has finished {order} (ask)", self.who(arrival))
        });
        let heard = leg.waits.iter().map(|&arrival| {
            event(arrival, &format!("reached {}", self.places.name(self.itinerary.leg(arrival).to)))
        });
        in_words(seen.chain(heard))
    }

    /// What the cards call the passage that a leg takes, if anything.
    pub fn passage(&self, leg: &Leg) -> Option<String> {
        let edge = self.graph.edge(leg.from, leg.to).filter(|_| leg.kind != LegKind::Outside)?;
        self.places.passage(edge)
    }

    fn card(&self, agent: usize) -> Card {
        let walker = &self.itinerary.agents[agent];
        let standing = |verb: &str, at: Vertex, rest: &str, start: f64| Order {
            text: format!("{verb} at {}{rest}.", self.places.name(at)),
            start,
            legs: 0..0,
            places: vec![at],
        };
        let mut orders = vec![standing("Start", walker.entrance, "", 0.0)];
        let mut first = 0;
        let mut now = 0.0;
        for run in self.numbering.numbers[agent].chunk_by(|a, b| a == b) {
            let leg = &walker.legs[first];
            if is_held(leg) {
                let mut hold =
                    standing("Hold", leg.from, &format!(" until {}", self.events(leg)), now);
                hold.places.extend(leg.waits.iter().map(|&wait| self.itinerary.leg(wait).to));
                orders.push(hold);
            }
            orders.push(self.movement(agent, first..first + run.len()));
            debug_assert_eq!(orders.len(), run[0]);
            first += run.len();
            now = walker.legs[first - 1].end;
        }
        orders.push(standing("Stay", walker.last_place(), " until all have finished", now));
        Card { title: format!("Agent {}", walker.name), orders }
    }

    fn movement(&self, agent: usize, range: Range<usize>) -> Order {
        let legs = &self.itinerary.agents[agent].legs[range.clone()];
        let (last, before) = legs.split_last().expect("an order to move has a leg");
        let stops = before.iter().filter(|leg| !self.graph.is_waypoint(leg.to)).chain([last]);
        let hops: Vec<Hop> =
            stops.map(|leg| Hop { passage: self.passage(leg), to: leg.to }).collect();
        let from = self.places.name(legs[0].from);
        let to = self.places.name(last.to);
        let way = self.way(&hops);
        let text = match (last.kind, last.follows) {
            (LegKind::Clear, _) => format!("Clear from {from} to {to}{way}."),
            (LegKind::Walk, Some(leader)) => format!("Follow {} to {to}{way}.", self.who(leader)),
            (LegKind::Walk, None) => format!("Go to {to}{way}."),
            (LegKind::Outside, _) => format!("Go out at {from}, and round the outside to {to}."),
        };
        Order {
            text: text + &self.loops.directions(agent, legs) + &self.signal(agent, range.end - 1),
            start: legs[0].start,
            legs: range,
            places: [legs[0].from].into_iter().chain(hops.iter().map(|hop| hop.to)).collect(),
        }
    }

    /// `, by hall and lab` where passages have no names, and else
    /// `, by door D1 to hall, then Main Street past 4 and 5`.
    fn way(&self, hops: &[Hop]) -> String {
        let names = |hops: &[Hop]| in_words(hops.iter().map(|hop| self.places.name(hop.to)));
        let (last, before) = hops.split_last().expect("an order to move has a hop");
        // The name of a waypoint says its passage already.
        let is_said = |hop: &Hop| hop.passage.is_none() || self.graph.is_waypoint(hop.to);
        if hops.iter().all(is_said) {
            return if before.is_empty() {
                String::new()
            } else {
                format!(", by {}", names(before))
            };
        }
        let mut stretches = Vec::new();
        for stretch in hops.chunk_by(|a, b| a.passage == b.passage) {
            let (end, passed) = stretch.split_last().expect("no chunk is empty");
            let mut words = end.passage.clone().unwrap_or_else(|| "an unnamed passage".to_owned());
            if !passed.is_empty() {
                words += &format!(" past {}", names(passed));
            }
            if !std::ptr::eq(end, last) || end.passage.is_none() {
                words += &format!(" to {}", self.places.name(end.to));
            }
            stretches.push(words);
        }
        format!(", by {}", joined(stretches, ", then "))
    }

    fn signal(&self, agent: usize, leg: usize) -> String {
        let Some(listeners) = self.numbering.listeners.get(&(agent, leg)) else {
            return String::new();
        };
        let names = listeners.iter().map(|&listener| self.itinerary.agents[listener].name.clone());
        format!(" Tell {}.", in_words(names))
    }
}

impl Itinerary {
    pub fn cards(&self, graph: &Graph) -> Vec<Card> {
        let wording = Wording::of(self, graph);
        (0..self.agents.len()).map(|agent| wording.card(agent)).collect()
    }

    /// What every agent must know besides its card, in sentences.
    pub fn rules(&self, graph: &Graph, speed: f64) -> Vec<String> {
        let mut rules = vec![
            "Nobody sets off until all are at their starts.".to_owned(),
            "Keep to the holds, not to the clock: then the sweep is safe however slow anyone is."
                .to_owned(),
        ];
        let mut legs = self.agents.iter().flat_map(|agent| &agent.legs);
        if legs.any(|leg| leg.follows.is_some()) {
            rules.push("Set off after the one you follow, and never pass them.".to_owned());
        }
        if self.calls() > 0 {
            rules.push("At \"Tell\", call out the order's number by radio.".to_owned());
        }
        if graph.kept_count() > 0 && loops::ends_matter(self, graph) {
            rules.push(loops::RULE.to_owned());
        }
        if self.returns {
            rules
                .push("These cards include the way back: they were made with --return.".to_owned());
        }
        rules.push(if graph.has_lengths() {
            format!(
                "Times are for a pace of {} a second, in the file's unit of length.",
                clock(speed)
            )
        } else {
            format!("Times allow {} for each passage, as none has a length.", rounded(1.0 / speed))
        });
        rules.extend(missing_lengths(graph).map(|missing| format!("In the times, {missing}.")));
        rules
    }

    /// `3 agents; the sweep takes 42 s, against 55 s with one moving at a time; 4 radio calls`.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn summary(&self) -> String {
        format!(
            "{}; the sweep takes {}, against {} with one moving at a time; {}",
            count(self.agents.len(), "agent"),
            rounded_and_exact(self.duration),
            rounded(self.one_at_a_time),
            count(self.calls(), "radio call"),
        )
    }

    pub fn write_text(&self, graph: &Graph, speed: f64, out: &mut dyn Write) -> io::Result<()> {
        let wording = Wording::of(self, graph);
        writeln!(out, "{}", self.rules(graph, speed).join("\n"))?;
        if wording.places.has_numbers() {
            writeln!(out, "Places are numbered as on the maps that `dragnet view` prints.")?;
        }
        for (index, agent) in self.agents.iter().enumerate() {
            let card = wording.card(index);
            writeln!(out, "\n{}", card.title)?;
            let times: Vec<String> = card.orders.iter().map(|order| rounded(order.start)).collect();
            let time_width = times.iter().map(String::len).max().unwrap_or(0);
            let number_width = card.orders.len().to_string().len();
            for (number, (order, time)) in (1..).zip(card.orders.iter().zip(times)) {
                let name = &agent.name;
                writeln!(
                    out,
                    "  {name}{number:<number_width$}  at {time:<time_width$}  {}",
                    order.text
                )?;
            }
        }
        Ok(())
    }
}
