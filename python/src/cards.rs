//! An itinerary as plain values.

use dragnet::{CardOrder, Compiled, Pace};
use pyo3::prelude::*;

use crate::errors::Failure;

/// An agent, the order's number, its start, its words and its places.
type Order = (String, usize, f64, String, Vec<String>);

#[pyclass(frozen, get_all, module = "dragnet_search._native")]
pub struct Cards {
    duration: f64,
    radio_calls: usize,
    orders: Vec<Order>,
    text: String,
}

impl Cards {
    pub fn of(compiled: &Compiled<'_>, speed: f64, returns: bool) -> Result<Self, Failure> {
        let mut pace = Pace::default();
        pace.speed = speed;
        pace.returns = returns;
        let cards = dragnet::itinerary(compiled, 0, pace).map_err(Failure::Plan)?;
        let fields = |it: CardOrder| (it.agent, it.number, it.start, it.text, it.places);
        Ok(Self {
            duration: cards.duration(),
            radio_calls: cards.radio_calls(),
            orders: cards.orders().into_iter().map(fields).collect(),
            text: cards.to_string(),
        })
    }
}
