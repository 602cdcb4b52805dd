//! How many of a crew to send.
//!
//! A dispatcher that always takes the soonest agent can be slower with one more, as any list
//! scheduler can (Graham's anomalies). So each smaller crew is tried too, and the rest stay at the
//! entrance. Then more people never take longer.

use super::agenda::Agenda;
use super::dispatcher::Dispatcher;
use super::network::{NEVER, Network};
use super::tuning::BITS_OF_A_SIZE;
use crate::limits;

/// Whether a crew of this size is ever sent, where a smaller one could be.
pub(super) fn is_tried(size: u32) -> bool {
    size.ilog2() < BITS_OF_A_SIZE + size.trailing_zeros()
}

/// When so many agents finish an agenda, in the network's unit.
pub(super) fn duration(network: &Network<'_>, agenda: &Agenda, size: u32) -> f64 {
    Dispatcher::after(network, agenda, size, false).tally.duration
}

/// How many to send, and when they finish, in the network's unit. The crew must be large enough.
pub(crate) fn soonest(network: &Network<'_>, agenda: &Agenda, crew: u32) -> (u32, f64) {
    if network.graph.edge_count() > limits::CREW_EDGES {
        return (crew, duration(network, agenda, crew));
    }
    let fewest = agenda.agents(network);
    let length: f64 = agenda.clears().map(|clear| network.length(clear.edge)).sum();
    let mut best = (crew, NEVER);
    for size in (fewest..=crew).rev().filter(|&size| size == fewest || is_tried(size)) {
        if length > best.1 * f64::from(size) {
            break;
        }
        let duration = duration(network, agenda, size);
        if duration <= best.1 {
            best = (size, duration);
        }
    }
    best
}
