//! The options that say how long and how to search.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};
use std::time::Instant;

use clap::Args;

use super::values::number_in;
use crate::solve::SolveOptions;

#[derive(Args)]
#[command(next_help_heading = "On graphs with cycles")]
pub(super) struct Searching {
    /// The work to spend; the same effort and seed give the same bytes anywhere [default: 100]
    #[arg(long, value_name = "N")]
    pub effort: Option<u32>,
    /// Chooses another search of the same strength
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// The most threads to use [default: one for each core]
    #[arg(long, value_name = "N")]
    pub threads: Option<usize>,
    /// Search until then, or until proved best. Ctrl-C also ends the search and keeps the best plan
    #[arg(long, value_name = "SECONDS", value_parser = |text: &str| number_in(text, 1e9))]
    pub time_limit: Option<f64>,
    #[arg(skip)]
    clock: OnceLock<SearchClock>,
}

/// What all the searches of one command share, so that the time limit and Ctrl-C hold for them all.
pub(super) struct SearchClock {
    pub start: Instant,
    pub stop: Arc<AtomicBool>,
}

impl Searching {
    /// It starts when it is first asked for, which is once the input has been read.
    pub fn clock(&self) -> &SearchClock {
        self.clock.get_or_init(|| SearchClock { start: Instant::now(), stop: Arc::default() })
    }

    /// A time limit takes the place of the default effort.
    pub fn applied_to(&self, mut options: SolveOptions) -> SolveOptions {
        if self.effort.is_some() || self.time_limit.is_some() {
            options.effort = self.effort;
        }
        options.seed = self.seed;
        options.threads = self.threads.unwrap_or(0);
        options
    }
}
