//! What the user asks to see.

use std::ops::Range;

use crate::contest::Instance;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Medium {
    Html,
    Svg,
    Dot,
}

pub(crate) struct Request {
    pub medium: Medium,
    /// The number of steps already made.
    pub step: Option<usize>,
    /// `case` and `route` count from 0.
    pub case: Option<usize>,
    pub route: Option<usize>,
    /// Whether to show why no fewer agents will do, in place of the steps.
    pub shows_witness: bool,
    /// The speed of the agents of an itinerary.
    pub speed: f64,
}

impl Default for Request {
    /// A page with everything on it.
    fn default() -> Self {
        Self {
            medium: Medium::Html,
            step: None,
            case: None,
            route: None,
            shows_witness: false,
            speed: 1.0,
        }
    }
}

impl Request {
    pub(super) fn is_page(&self) -> bool {
        self.medium == Medium::Html
    }

    pub(super) fn is_animation(&self) -> bool {
        self.medium == Medium::Svg && self.step.is_none() && !self.shows_witness
    }

    /// The cases to draw. `None` if it is the first that failed, which is not known yet.
    pub(super) fn cases(&self, instance: &Instance) -> Option<Range<usize>> {
        match (self.case, instance.case_count()) {
            (Some(case), _) => Some(case..case + 1),
            (None, count) if self.is_page() || count == 1 => Some(0..count),
            _ => None,
        }
    }
}
