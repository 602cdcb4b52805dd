//! How far a crew has come, from the last order that each agent has finished.

use super::legs::{Arrival, Itinerary, LegKind};
use super::numbering::{Numbering, is_held};
use crate::diagnostic::words::{clip, list};
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::Vertex;

/// An order as the cards cite it: `B4`.
#[derive(Clone, Debug)]
pub(crate) struct Citation {
    pub agent: String,
    pub number: usize,
}

impl Citation {
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        let text = text.trim();
        let agent = text.trim_end_matches(|c: char| c.is_ascii_digit());
        let number = text[agent.len()..].parse().ok().filter(|&number| number > 0);
        let citation =
            agent_called(agent).ok().zip(number).map(|(agent, number)| Self { agent, number });
        citation.ok_or("expected orders as the cards number them, such as A5,B3,C9")
    }
}

pub(crate) fn agent_called(text: &str) -> Result<String, &'static str> {
    let name = text.trim().to_ascii_uppercase();
    let is_name = !name.is_empty() && name.bytes().all(|letter| letter.is_ascii_uppercase());
    if is_name { Ok(name) } else { Err("expected agents as the cards name them, such as B") }
}

/// What a crew has done. Nobody is on an edge, so it is a safe place to stop.
pub(crate) struct Headway {
    /// The edges that have been cleared, each from its first vertex, in an order that can be walked.
    pub cleared: Vec<[Vertex; 2]>,
    /// Each agent's name, and where it stands.
    pub stands: Vec<(String, Vertex)>,
}

impl Itinerary {
    /// An agent who is not cited has not set off.
    pub fn headway(&self, finished: &[Citation]) -> Result<Headway, Diagnostic> {
        let numbering = Numbering::of(self);
        let numbers = &numbering.numbers;
        let last_orders = self.last_orders(finished, numbers)?;
        let legs_in =
            |agent: usize, order: usize| numbers[agent].partition_point(|&it| it <= order);
        let mut done: Vec<usize> =
            (0..self.agents.len()).map(|agent| legs_in(agent, last_orders[agent])).collect();

        // Whoever has been followed has come at least as far, perhaps in the middle of an order.
        for (agent, walker) in self.agents.iter().enumerate() {
            for leader in walker.legs[..done[agent]].iter().filter_map(|leg| leg.follows) {
                if numbers[leader.agent][leader.leg] == last_orders[leader.agent] + 1 {
                    done[leader.agent] = done[leader.agent].max(leader.leg + 1);
                }
            }
        }
        for (agent, walker) in self.agents.iter().enumerate() {
            for (index, leg) in walker.legs.iter().enumerate().take(done[agent] + 1) {
                let has_held = is_held(leg) && numbers[agent][index] - 1 <= last_orders[agent];
                let holds = leg.waits.iter().chain(&leg.meets).filter(|_| has_held);
                let mut before = holds.chain(leg.follows.iter().filter(|_| index < done[agent]));
                if let Some(&missing) = before.find(|it| it.leg >= done[it.agent]) {
                    let [own, other] = [agent, missing.agent]
                        .map(|agent| format!("{}{}", self.agents[agent].name, last_orders[agent]));
                    return Err(out_of_turn(&own, &other, &numbering.cite(missing)));
                }
            }
        }

        let is_done = |leg: &Arrival| leg.leg < done[leg.agent];
        let legs = self.legs_in_order().into_iter().filter(is_done).map(|leg| self.leg(leg));
        let cleared = legs.filter(|leg| leg.kind == LegKind::Clear).map(|leg| [leg.from, leg.to]);
        let stands = self.agents.iter().zip(&done).map(|(agent, &legs)| {
            (agent.name.clone(), agent.legs[..legs].last().map_or(agent.entrance, |leg| leg.to))
        });
        Ok(Headway { cleared: cleared.collect(), stands: stands.collect() })
    }

    pub fn agent_named(&self, name: &str) -> Result<usize, Diagnostic> {
        self.agents.iter().position(|agent| agent.name == name).ok_or_else(|| {
            let names = list(self.agents.iter().map(|agent| agent.name.clone()));
            Diagnostic::error(Code::Usage, format!("the plan has no agent {}", clip(name)))
                .note(format!("its cards are for {names}"))
        })
    }

    fn last_orders(
        &self,
        finished: &[Citation],
        numbers: &[Vec<usize>],
    ) -> Result<Vec<usize>, Diagnostic> {
        let mut last_orders = vec![None; self.agents.len()];
        for Citation { agent: name, number } in finished {
            let agent = self.agent_named(name)?;
            // The first order is to start, and the last to stay.
            let orders = numbers[agent].last().unwrap_or(&1) + 1;
            if *number > orders {
                let message =
                    format!("there is no order {name}{number}: that card ends with {name}{orders}");
                return Err(Diagnostic::error(Code::Usage, message));
            }
            if last_orders[agent].replace(*number).is_some() {
                let error =
                    Diagnostic::error(Code::Usage, format!("two orders are given for {name}"));
                return Err(error.help("give only the last that each agent has finished"));
            }
        }
        Ok(last_orders.into_iter().map(|order| order.unwrap_or(1)).collect())
    }
}

fn out_of_turn(own: &str, other: &str, missing: &str) -> Diagnostic {
    let message = format!(
        "these orders cannot all have been finished: {own} comes after {missing}, but that agent has only finished {other}"
    );
    Diagnostic::error(Code::Unfinished, message)
        .help("give the last finished order of every agent, also of one who has dropped out")
}
