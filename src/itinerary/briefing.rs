//! An itinerary that has passed its drill, as the command and the library give it out.

use std::fmt;
use std::io::{self, Write};

use super::MOST_STEPS;
use super::legs::{Itinerary, Pace};
use crate::contest::Case;
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::graph::Graph;
use crate::pipeline::compile::Compiled;

/// Each agent's own orders. `Display` gives the cards as text. [`itinerary`] has an example.
#[derive(Clone, Debug)]
pub struct Cards<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) itinerary: Itinerary,
    pub(crate) speed: f64,
    /// How often it was replayed under random delays.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) drills: usize,
}

/// One line of an agent's card. [`itinerary`] has an example.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CardOrder {
    /// `A` to `Z`, then `AA`.
    pub agent: String,
    /// From 1. The cards cite the fourth order of agent B as `B4`.
    pub number: usize,
    /// In seconds, if nobody is slow.
    pub start: f64,
    /// The order in words.
    pub text: String,
    /// The vertex where it starts, and then each other that it names.
    pub places: Vec<String>,
}

/// The orders for one case of a plan with entrances, counted from 0. They are safe however slow
/// anyone is.
///
/// ```
/// use dragnet::{Instance, Pace, SolveOptions};
///
/// let mut fork = Instance::from_edges([("door", "hall"), ("hall", "gym"), ("hall", "lab")])?;
/// fork.set_entrances(&["door"])?;
/// let mut options = SolveOptions::default();
/// options.crew = Some(2);
/// let (_, compiled) = dragnet::solve_and_compile(&fork, &options)?;
///
/// let mut pace = Pace::default();
/// pace.speed = 0.5;
/// let cards = dragnet::itinerary(&compiled, 0, pace)?;
/// assert_eq!(cards.duration(), 4.0);
/// assert_eq!(cards.orders()[0].places, ["door"]);
/// assert!(cards.to_string().contains("Agent B"));
/// # Ok::<(), dragnet::Error>(())
/// ```
///
/// # Errors
/// If there is no such case with an entrance, the plan is too long, or the speed is out of range.
pub fn itinerary<'a>(
    compiled: &'a Compiled<'_>,
    case: usize,
    pace: Pace,
) -> Result<Cards<'a>, Error> {
    let graph = match compiled.0.played_on().cases().nth(case) {
        Some(Case::Search(graph)) if !graph.entrances().is_empty() => graph,
        Some(Case::Search(_)) => return Err(Diagnostic::error(Code::Entrance, NO_ENTRANCE).into()),
        _ => {
            let message = format!("the instance has no graph to search at index {case}");
            return Err(Diagnostic::error(Code::UnknownCase, message).into());
        }
    };
    if !Pace::SPEEDS.contains(&pace.speed) {
        return Err(Diagnostic::error(Code::Usage, Pace::WHAT_A_SPEED_IS).into());
    }
    let built = &compiled.0.cases[case];
    let steps = built.answer.steps();
    if steps.len() > MOST_STEPS {
        let message =
            format!("the plan has {} steps, and an itinerary takes {MOST_STEPS}", steps.len());
        return Err(Diagnostic::error(Code::Limit, message).into());
    }
    let itinerary = Itinerary::of(graph, steps, &built.roster, pace)?;
    if !itinerary.has_finite_times() {
        let message = "the times overflow: the lengths, divided by the speed, add up to over 1e308";
        let help = "give the lengths in a larger unit, or raise `--speed`";
        return Err(Diagnostic::error(Code::Limit, message).help(help).into());
    }
    let drills = itinerary.drill(graph).map_err(|mishap| {
        let message = format!("the itinerary is not safe under delays: {mishap:?}");
        Diagnostic::error(Code::Internal, message).help("please report this, with the plan")
    })?;
    Ok(Cards { graph, itinerary, speed: pace.speed, drills })
}

pub(crate) const NO_ENTRANCE: &str =
    "this plan has no entrance, so its agents land where no crew could walk";

impl Cards<'_> {
    /// The seconds that the sweep takes, if nobody is slow.
    pub fn duration(&self) -> f64 {
        self.itinerary.duration
    }

    /// How many arrivals are called out by radio.
    pub fn radio_calls(&self) -> usize {
        self.itinerary.calls()
    }

    /// Every order, one agent's after another's.
    pub fn orders(&self) -> Vec<CardOrder> {
        let graph = self.graph;
        let mut orders = Vec::new();
        for (agent, card) in self.itinerary.agents.iter().zip(self.itinerary.cards(graph)) {
            for (number, order) in (1..).zip(card.orders) {
                orders.push(CardOrder {
                    agent: agent.name.clone(),
                    number,
                    start: order.start,
                    text: order.text,
                    places: order.places.iter().map(|&v| graph.names.text(v)).collect(),
                });
            }
        }
        orders
    }

    /// Writes what `dragnet itinerary --as json` does: every leg, with all that it waits for.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        self.itinerary.write_json(self.graph, &mut out)
    }
}

impl fmt::Display for Cards<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        self.itinerary.write_text(self.graph, self.speed, &mut text).map_err(|_| fmt::Error)?;
        f.write_str(&String::from_utf8_lossy(&text))
    }
}
