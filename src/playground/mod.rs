//! What the page in `playground/` asks of the crate: one call, from bytes to JSON, which keeps no state.
//!
//! `request` reads a job and the work that it is about. `jobs` hands it to `writing`, `trials`,
//! `solving`, `game` or `goal`, and `exports` offers the call to JavaScript. `playground/src/jobs.js`
//! describes each answer.

#[cfg(feature = "playground")]
mod exports;
mod game;
mod goal;
mod jobs;
mod request;
mod solving;
#[cfg(test)]
mod tests;
mod trials;
mod verdict;
mod writing;
