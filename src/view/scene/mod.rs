//! Recordings of answers, and all that a picture shows with them.

mod bearings;
pub(super) mod changes;
mod crew;
mod explanation;
mod record;
mod recording;
mod search;
pub(super) mod sentence;
mod signs;
mod stage;
mod stuck;
mod tour;
mod witness;

pub(super) use bearings::{SIDES, choose_bearings, direction};
pub(super) use explanation::Explanation;
pub(super) use record::{admit, record};
pub(super) use recording::{Badge, Crew, Frame, Member, Scene, Sight, Witness};
pub(super) use stage::Stage;
