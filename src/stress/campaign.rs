//! Lists the trials and spreads them over threads.
//!
//! Trials are numbered, and each is made from its number and the seed alone. Threads take the
//! numbers in order and finish what they take, so the failure with the lowest number is the one
//! that is reported, with any number of threads. The clock only decides how far the trials get.

use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use super::coverage::Coverage;
use super::draw::Draw;
use super::judge::Judge;
use super::outcome::{Failure, Outcome};
use super::seeder::Seeder;
use super::trial::{Input, Params, Trial};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::random::{Random, scramble};
use crate::target::Target;

/// The share of the time, or of the trials, after which no more shapes are tried, if larger instances are waiting.
const SHARE_FOR_SHAPES: f64 = 0.5;

/// The caller's clock and progress bar.
pub(crate) trait Watch: Sync {
    /// The share of the time limit that is gone. At 1 the work ends.
    fn share_spent(&self) -> f64;
    /// Hears of each trial as it starts.
    fn trying(&self, trial: &Trial);
}

pub(crate) enum Instances {
    Listed(Vec<Input>),
    Drawn(Draw),
}

impl Instances {
    /// What the readers of their files guessed or dropped.
    pub fn notes(&self) -> impl Iterator<Item = &Diagnostic> {
        let inputs = match self {
            Self::Listed(inputs) => &inputs[..],
            Self::Drawn(_) => &[],
        };
        inputs.iter().flat_map(Input::notes)
    }

    /// The target of one that is no graph to search, if there is one.
    pub fn other_problem(&self) -> Option<Target> {
        match self {
            Self::Listed(inputs) => {
                inputs.iter().filter_map(Input::target).find(|it| !it.is_search())
            }
            Self::Drawn(draw) => Some(draw.target).filter(|target| !target.is_search()),
        }
    }
}

pub(crate) struct Campaign<'a> {
    pub judge: Judge<'a>,
    pub instances: Instances,
    /// Each instance is tried with each of these. There is at least one, which may be empty.
    pub combinations: Vec<Params>,
    pub most_trials: usize,
    /// With 1, no thread is started.
    pub threads: usize,
}

/// A run of instances.
struct Stage<'a> {
    instances: usize,
    input: &'a (dyn Fn(usize) -> Input + Sync),
    /// The share of the time, or of all trials, at which it ends early.
    until: f64,
}

/// What the threads of one stage gather.
struct Tally<'a> {
    coverage: &'a mut Coverage,
    /// The trials of earlier stages.
    earlier: usize,
    largest: usize,
    described: Vec<(usize, String, String)>,
    first_failure: Option<(usize, Failure)>,
}

impl Tally<'_> {
    fn enter(&mut self, number: usize, trial: Trial, outcome: Outcome) {
        match outcome {
            Outcome::Passed(mut passed) => {
                self.largest = self.largest.max(passed.vertices);
                if let Some(description) = passed.description.take() {
                    self.described.push((number, trial.label(), description));
                }
                self.coverage.count(self.earlier + number, trial, &passed);
            }
            Outcome::PassedOver => self.coverage.passed_over += 1,
            Outcome::Interrupted => {}
            Outcome::Failed(fault) => {
                if self.first_failure.as_ref().is_none_or(|(first, _)| number < *first) {
                    self.first_failure = Some((number, Failure { trial, fault }));
                }
            }
        }
    }
}

impl Campaign<'_> {
    /// # Errors
    /// The first failure, not yet shrunk.
    pub fn run(&self, watch: &dyn Watch) -> Result<Coverage, Box<Failure>> {
        let mut coverage = Coverage::default();
        match &self.instances {
            Instances::Listed(inputs) => self.try_list(inputs, watch, &mut coverage)?,
            Instances::Drawn(draw) => {
                let seeder = Seeder::new(*draw);
                self.try_shapes(&seeder, watch, &mut coverage)?;
                if !draw.is_exhausted_by_shapes() {
                    self.try_seeded(&seeder, watch, &mut coverage)?;
                }
            }
        }
        Ok(coverage)
    }

    fn try_list(
        &self,
        inputs: &[Input],
        watch: &dyn Watch,
        coverage: &mut Coverage,
    ) -> Result<(), Box<Failure>> {
        let input = |number: usize| inputs[number].clone();
        let stage = Stage { instances: inputs.len(), input: &input, until: 1.0 };
        self.run_stage(&stage, watch, coverage)?;
        coverage.left_out = self.trials_in(&stage) - coverage.ended();
        Ok(())
    }

    fn try_shapes(
        &self,
        seeder: &Seeder,
        watch: &dyn Watch,
        coverage: &mut Coverage,
    ) -> Result<(), Box<Failure>> {
        let draw = seeder.draw;
        let until = if draw.lists_every_shape() { 1.0 } else { SHARE_FOR_SHAPES };
        let numberings = draw.numberings();
        for (vertices, shapes) in draw.shapes() {
            let input = |number: usize| {
                let shape = shapes.sample(number / numberings);
                let sample = seeder.numbered(shape, number % numberings, &mut dice(draw, number));
                Input::Drawn(sample, draw.target)
            };
            let stage = Stage { instances: numberings * shapes.len(), input: &input, until };
            let before = coverage.ended();
            self.run_stage(&stage, watch, coverage)?;
            let ended = coverage.ended() - before;
            if ended < self.trials_in(&stage) {
                coverage.further_shapes = ended / (numberings * self.combinations.len());
                break;
            }
            coverage.whole_vertices = vertices;
            coverage.whole_shapes += shapes.len();
        }
        Ok(())
    }

    fn try_seeded(
        &self,
        seeder: &Seeder,
        watch: &dyn Watch,
        coverage: &mut Coverage,
    ) -> Result<(), Box<Failure>> {
        let draw = seeder.draw;
        let input = |number: usize| {
            let random = &mut dice(draw, number);
            Input::Drawn(seeder.seeded(draw.seeded_size(number, random), random), draw.target)
        };
        let stage = Stage { instances: draw.most_seeded, input: &input, until: 1.0 };
        let before = coverage.trials;
        coverage.largest_seeded = self.run_stage(&stage, watch, coverage)?;
        coverage.seeded = coverage.trials - before;
        Ok(())
    }

    fn trials_in(&self, stage: &Stage<'_>) -> usize {
        stage.instances.saturating_mul(self.combinations.len())
    }

    /// Gives the most vertices in a trial that passed.
    fn run_stage(
        &self,
        stage: &Stage<'_>,
        watch: &dyn Watch,
        coverage: &mut Coverage,
    ) -> Result<usize, Box<Failure>> {
        let earlier = coverage.ended();
        let allowed = (stage.until * self.most_trials as f64) as usize;
        let trials = self.trials_in(stage).min(allowed.saturating_sub(earlier));
        let next = AtomicUsize::new(0);
        let has_failed = AtomicBool::new(false);
        let described = Vec::new();
        let tally =
            Mutex::new(Tally { coverage, earlier, largest: 0, described, first_failure: None });
        on_threads(self.threads.min(trials), &|| {
            while !has_failed.load(Relaxed) && watch.share_spent() < stage.until {
                let number = next.fetch_add(1, Relaxed);
                if number >= trials {
                    break;
                }
                let trial = Trial {
                    input: (stage.input)(number / self.combinations.len()),
                    params: self.combinations[number % self.combinations.len()].clone(),
                };
                watch.trying(&trial);
                let outcome = self.judge.decide(&trial);
                has_failed.fetch_or(matches!(outcome, Outcome::Failed(_)), Relaxed);
                tally
                    .lock()
                    .expect("no thread panics with the tally")
                    .enter(number, trial, outcome);
            }
        });
        let mut tally = tally.into_inner().expect("no thread panics with the tally");
        if let Some((_, failure)) = tally.first_failure {
            return Err(Box::new(failure));
        }
        tally.described.sort_unstable();
        let described = tally.described.into_iter().map(|(_, label, text)| (label, text));
        tally.coverage.described.extend(described);
        Ok(tally.largest)
    }
}

/// The random numbers for one instance of a stage.
fn dice(draw: Draw, number: usize) -> Random {
    Random::new(scramble(draw.seed) ^ number as u64)
}

fn on_threads(threads: usize, work: &(dyn Fn() + Sync)) {
    if threads <= 1 {
        return work();
    }
    std::thread::scope(|scope| {
        for _ in 1..threads {
            // If the system has no more threads to give, fewer do the same work.
            let _ = std::thread::Builder::new()
                .stack_size(limits::TRIAL_STACK_BYTES)
                .spawn_scoped(scope, work);
        }
        work();
    });
}
