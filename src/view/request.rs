//! What the user asks to see.

use std::ops::Range;

use crate::contest::Instance;
use crate::itinerary::Pace;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Medium {
    Html,
    /// The data of a page alone, which a host gives to a page that is open already.
    Recording,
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
    /// How the agents of an itinerary walk.
    pub pace: Pace,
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
            pace: Pace { speed: 1.0, returns: false },
        }
    }
}

impl Request {
    pub fn is_page(&self) -> bool {
        matches!(self.medium, Medium::Html | Medium::Recording)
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
