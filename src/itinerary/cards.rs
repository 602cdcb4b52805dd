//! An itinerary in words: a card of numbered orders for each agent.

use std::io::{self, Write};

use foldhash::{HashMap, HashSet};

use super::legs::{Arrival, Itinerary, Leg, LegKind};
use crate::diagnostic::words::{count, printable};
use crate::graph::{Edge, Graph, Vertex};

/// What every agent must know, besides its card.
pub(crate) const RULES: &str = "Nobody sets off until all are at their starts. \
    Keep to the holds, not to the clock: then the sweep is safe however slow anyone is.";

pub(crate) struct Card {
    pub title: String,
    /// Cards cite them by number, from 1: `B4` is the fourth of agent B.
    pub orders: Vec<Order>,
}

pub(crate) struct Order {
    pub text: String,
    pub start: f64,
}

/// A time, with two decimals or three figures, and no zeros at the end.
pub(crate) fn clock(time: f64) -> String {
    let mut decimals = 2;
    let mut scaled = time;
    while scaled > 0.0 && scaled < 1.0 && decimals < 12 {
        scaled *= 10.0;
        decimals += 1;
    }
    format!("{time:.decimals$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// How the legs are grouped into orders.
pub(super) struct Numbering<'i> {
    itinerary: &'i Itinerary,
    /// For each agent and leg, the number of its order.
    numbers: Vec<Vec<usize>>,
    /// The agents who wait for each arrival.
    listeners: HashMap<(usize, usize), Vec<usize>>,
}

impl<'i> Numbering<'i> {
    /// An order runs on until the kind of leg changes, or its agent waits or is waited for.
    pub fn of(itinerary: &'i Itinerary) -> Self {
        let mut listeners: HashMap<_, Vec<usize>> = HashMap::default();
        for (listener, agent) in itinerary.agents.iter().enumerate() {
            for wait in agent.legs.iter().flat_map(|leg| &leg.waits) {
                listeners.entry((wait.agent, wait.leg)).or_default().push(listener);
            }
        }
        let mut numbers = Vec::new();
        for (agent, walker) in itinerary.agents.iter().enumerate() {
            // The first order says where to start.
            let mut number = 1;
            let mut own = Vec::with_capacity(walker.legs.len());
            for (index, leg) in walker.legs.iter().enumerate() {
                let runs_on = index > 0
                    && leg.kind != LegKind::Outside
                    && leg.kind == walker.legs[index - 1].kind
                    && leg.waits.is_empty()
                    && !listeners.contains_key(&(agent, index - 1));
                number += usize::from(!runs_on) + usize::from(!leg.waits.is_empty());
                own.push(number);
            }
            numbers.push(own);
        }
        Self { itinerary, numbers, listeners }
    }

    /// The order that has this leg, as `B4`.
    pub fn cite(&self, leg: Arrival) -> String {
        format!("{}{}", self.itinerary.agents[leg.agent].name, self.numbers[leg.agent][leg.leg])
    }
}

/// What a person calls each place: its label, and also its id where that would be ambiguous.
pub(super) struct Places<'g> {
    graph: &'g Graph,
    uses: HashMap<&'g str, usize>,
    /// The pairs of places that more than one passage joins, in both orders.
    doubled: HashSet<[Vertex; 2]>,
    /// The titles that several passages between two places share, with those places, the lower first.
    shared_titles: HashSet<([Vertex; 2], String)>,
}

impl<'g> Places<'g> {
    pub fn of(graph: &'g Graph) -> Self {
        let mut uses = HashMap::default();
        for label in graph.vertices().filter_map(|v| graph.label(v)) {
            *uses.entry(label).or_default() += 1;
        }
        for v in graph.vertices().filter(|&v| graph.label(v).is_none()) {
            if let Some(uses) = uses.get_mut(graph.names.text(v).as_str()) {
                *uses += 1;
            }
        }
        let mut doubled = HashSet::default();
        for [u, v] in graph.edges().filter_map(|edge| graph.kept_repeat(edge)) {
            doubled.extend([[u, v], [v, u]]);
        }
        let mut titles = HashSet::default();
        let mut shared_titles = HashSet::default();
        for edge in graph.edges() {
            let [u, v] = graph.kept_repeat(edge).unwrap_or(graph.ends()[edge]);
            let ends = [u.min(v), u.max(v)];
            // Of each passage, just one piece touches its lower end.
            if doubled.contains(&ends)
                && graph.ends()[edge].contains(&ends[0])
                && let Some(title) = graph.title(edge)
            {
                shared_titles.extend(titles.replace((ends, title)));
            }
        }
        Self { graph, uses, doubled, shared_titles }
    }

    /// The passage that the leg takes, if it has a title or is the first of several. The others of
    /// those have waypoints.
    fn passage_of(&self, leg: &Leg) -> Option<String> {
        let edge = self.graph.edge(leg.from, leg.to).filter(|_| leg.kind != LegKind::Outside)?;
        if self.graph.kept_repeat(edge).is_some() {
            return None;
        }
        let title = self.graph.title(edge).map(|title| printable(&title));
        if !self.doubled.contains(&[leg.from, leg.to]) || self.tells_apart(edge) {
            return title;
        }
        Some(titled("passage 1 (the shortest)".to_owned(), title))
    }

    /// Whether the passage has a title that no other between its ends has.
    fn tells_apart(&self, edge: Edge) -> bool {
        let [u, v] = self.graph.kept_repeat(edge).unwrap_or(self.graph.ends()[edge]);
        let title = self.graph.title(edge);
        title.is_some_and(|title| !self.shared_titles.contains(&([u.min(v), u.max(v)], title)))
    }

    /// A waypoint is on no map and in no sheet, so it goes by its passage. Gives that, and its ends.
    fn passage_at(&self, v: Vertex) -> Option<(String, [Vertex; 2])> {
        let link = self.graph.links(v).first().filter(|_| self.graph.is_waypoint(v))?;
        let [from, to] = self.graph.kept_repeat(link.edge)?;
        let id = self.graph.names.text(v);
        let ordinal = id.rsplit('#').next()?.trim_end_matches('\'');
        let kind = if from == to { "loop" } else { "passage" };
        let title = self.graph.title(link.edge).map(|title| printable(&title));
        match title {
            Some(title) if from != to && self.tells_apart(link.edge) => Some((title, [from, to])),
            _ => Some((titled(format!("{kind} {ordinal}"), title), [from, to])),
        }
    }

    /// A place that is passed between two others.
    fn name_in_passing(&self, v: Vertex) -> String {
        self.passage_at(v).map_or_else(|| self.name(v), |(passage, _)| passage)
    }

    pub fn name(&self, v: Vertex) -> String {
        match self.passage_at(v) {
            Some((passage, [from, to])) if from == to => {
                format!("{passage} at {}", self.name(from))
            }
            Some((passage, [from, to])) => {
                format!("{passage} between {} and {}", self.name(from), self.name(to))
            }
            None => self.own_name(v),
        }
    }

    fn own_name(&self, v: Vertex) -> String {
        let id = self.graph.names.text(v);
        printable(&match self.graph.label(v) {
            Some(label) if self.uses[label] > 1 => format!("{label} ({id})"),
            Some(label) => label.to_owned(),
            None => id,
        })
    }
}

/// `passage 2`, or `passage 2 of Ames Street`.
fn titled(passage: String, title: Option<String>) -> String {
    match title {
        Some(title) => format!("{passage} of {title}"),
        None => passage,
    }
}

/// `a`, `a and b`, `a, b and c`, with nothing left out.
fn in_words(items: impl Iterator<Item = String>) -> String {
    let mut items: Vec<String> = items.collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

pub(super) struct Wording<'a> {
    itinerary: &'a Itinerary,
    pub numbering: Numbering<'a>,
    pub places: Places<'a>,
}

impl<'a> Wording<'a> {
    pub fn of(itinerary: &'a Itinerary, graph: &'a Graph) -> Self {
        Self { itinerary, numbering: Numbering::of(itinerary), places: Places::of(graph) }
    }

    /// `B has reached lab (B4) and C has reached hall (C2)`.
    pub fn events(&self, waits: &[Arrival]) -> String {
        in_words(waits.iter().map(|&wait| {
            let who = &self.itinerary.agents[wait.agent].name;
            let place = self.places.name(self.itinerary.leg(wait).to);
            format!("{who} has reached {place} ({})", self.numbering.cite(wait))
        }))
    }

    fn card(&self, agent: usize) -> Card {
        let walker = &self.itinerary.agents[agent];
        let text = format!("Start at {}.", self.places.name(walker.entrance));
        let mut orders = vec![Order { text, start: 0.0 }];
        let mut first = 0;
        let mut now = 0.0;
        for run in self.numbering.numbers[agent].chunk_by(|a, b| a == b) {
            let legs = first..first + run.len();
            let Leg { from, start, ref waits, .. } = walker.legs[first];
            if !waits.is_empty() {
                let text =
                    format!("Hold at {} until {}.", self.places.name(from), self.events(waits));
                orders.push(Order { text, start: now });
            }
            first = legs.end;
            now = walker.legs[first - 1].end;
            let text = self.movement(&walker.legs[legs]) + &self.signal(agent, first - 1);
            orders.push(Order { text, start });
            debug_assert_eq!(orders.len(), run[0]);
        }
        let text =
            format!("Stay at {} until all have finished.", self.places.name(walker.last_place()));
        orders.push(Order { text, start: now });
        Card { title: format!("Agent {}", walker.name), orders }
    }

    fn movement(&self, legs: &[Leg]) -> String {
        let (last, before) = legs.split_last().expect("an order to move has a leg");
        let from = self.places.name(legs[0].from);
        let to = self.places.name(last.to);
        let mut marks = Vec::new();
        for leg in before {
            marks.extend(self.places.passage_of(leg));
            marks.push(self.places.name_in_passing(leg.to));
        }
        marks.extend(self.places.passage_of(last));
        let way = if marks.is_empty() {
            String::new()
        } else {
            format!(", by {}", in_words(marks.into_iter()))
        };
        match last.kind {
            LegKind::Clear => format!("Clear from {from} to {to}{way}."),
            LegKind::Walk => format!("Go to {to}{way}."),
            LegKind::Outside => format!("Go out at {from}, and round the outside to {to}."),
        }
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

    /// `3 agents; the sweep takes 42, against 70 with one moving at a time`.
    pub fn summary(&self) -> String {
        format!(
            "{}; the sweep takes {}, against {} with one moving at a time",
            count(self.agents.len(), "agent"),
            clock(self.duration),
            clock(self.one_at_a_time)
        )
    }

    pub fn write_text(&self, graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", RULES.replace(". ", ".\n"))?;
        for (agent, card) in self.agents.iter().zip(self.cards(graph)) {
            writeln!(out, "\n{}", card.title)?;
            let times: Vec<String> = card.orders.iter().map(|order| clock(order.start)).collect();
            let time_width = times.iter().map(String::len).max().unwrap_or(0);
            let number_width = card.orders.len().to_string().len();
            for (index, (order, time)) in card.orders.iter().zip(times).enumerate() {
                let number = index + 1;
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

#[cfg(test)]
mod tests {
    use super::clock;

    #[test]
    fn times_are_short_and_never_round_to_nothing() {
        let times = [0.0, 120.0, 100.004, 1.256, 0.1 + 0.2, 0.000_123_4];
        assert_eq!(times.map(clock), ["0", "120", "100", "1.26", "0.3", "0.000123"]);
    }
}
