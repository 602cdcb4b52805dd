//! Chooses the trials and spreads them over threads.
//!
//! Trials are numbered, and each is made from its number and the seed alone. Threads take the
//! numbers in order and finish what they take, so the failure with the lowest number is the one
//! that is reported, with any number of threads. The clock only decides how far the trials get.

use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use super::pool::{Pool, Seeder};
use super::sample::Sample;
use super::shapes::{self, Shape};
use super::trial::{Failure, Judge, Passed, TrialFault};
use crate::random::{Random, scramble};

/// Each shape is tried as it was built, backwards, and shuffled.
pub(crate) const NUMBERINGS: usize = 3;
/// The share of the time, or of the trials, after which no more shapes are tried, if larger instances are waiting.
const SHARE_FOR_SHAPES: f64 = 0.5;
/// Seeded trials end at this many times the square of the most vertices, so small runs are short.
const SEEDED_PER_SQUARE: usize = 20;

/// The caller's clock and progress bar.
pub(crate) trait Watch: Sync {
    /// The share of the time limit that is gone. At 1 the work ends.
    fn share_spent(&self) -> f64;
    /// Hears of each trial as it starts.
    fn trying(&self, vertices: usize);
}

pub(crate) struct Campaign<'a> {
    pub judge: &'a Judge<'a>,
    pub pool: Pool,
    pub most_vertices: usize,
    pub most_trials: usize,
    pub seed: u64,
    pub threads: usize,
}

/// What a campaign without a failure has tried.
#[derive(Debug, Default)]
pub(crate) struct Coverage {
    pub trials: usize,
    /// Every shape of up to this many vertices was tried, and they are this many.
    pub whole_vertices: usize,
    pub whole_shapes: usize,
    /// Shapes of the next size that were tried before the time ran out.
    pub further_shapes: usize,
    pub seeded: usize,
    pub largest_seeded: usize,
    /// The answer that was furthest above the solver's; of several, that on the fewest vertices.
    pub worst: Option<Passed>,
    /// Trials in which the optimum stayed unknown.
    pub unproved: usize,
}

/// What the threads of one stage gather.
struct Tally<'a> {
    coverage: &'a mut Coverage,
    passed: usize,
    largest: usize,
    first_failure: Option<(usize, Failure)>,
}

impl Tally<'_> {
    fn pass(&mut self, passed: Passed) {
        self.passed += 1;
        self.largest = self.largest.max(passed.vertices);
        self.coverage.trials += 1;
        self.coverage.unproved += usize::from(!passed.is_proved);
        let badness = |passed: Passed| (passed.excess(), std::cmp::Reverse(passed.vertices));
        if self.coverage.worst.is_none_or(|worst| badness(passed) > badness(worst)) {
            self.coverage.worst = Some(passed);
        }
    }

    fn fail(&mut self, number: usize, failure: Failure) {
        if self.first_failure.as_ref().is_none_or(|(first, _)| number < *first) {
            self.first_failure = Some((number, failure));
        }
    }
}

/// Gives all shapes of one vertex more.
type Grow = fn(&[Shape]) -> Vec<Shape>;

/// A run of trials.
struct Stage<'a> {
    trials: usize,
    sample: &'a (dyn Fn(usize, &mut Random) -> Sample + Sync),
    /// The share of the time, or of all trials, at which it ends early.
    until: f64,
}

impl Campaign<'_> {
    /// # Errors
    /// The first failure, not yet shrunk.
    pub fn run(&self, watch: &dyn Watch) -> Result<Coverage, Box<Failure>> {
        let seeder = Seeder::new(self.pool, self.judge.target);
        let mut coverage = Coverage::default();
        self.try_shapes(&seeder, watch, &mut coverage)?;

        let stage = Stage {
            trials: SEEDED_PER_SQUARE.saturating_mul(self.most_vertices.saturating_pow(2)),
            sample: &|number, random| seeder.draw(self.seeded_size(number, random), random),
            until: 1.0,
        };
        let (seeded, largest) = self.run_stage(&stage, watch, &mut coverage)?;
        Ok(Coverage { seeded, largest_seeded: largest, ..coverage })
    }

    fn try_shapes(
        &self,
        seeder: &Seeder,
        watch: &dyn Watch,
        coverage: &mut Coverage,
    ) -> Result<(), Box<Failure>> {
        let (largest, grow): (usize, Grow) = match self.pool {
            Pool::Trees => (shapes::LARGEST_TREE, shapes::next_trees),
            Pool::Graphs => (shapes::LARGEST_GRAPH, shapes::next_graphs),
            Pool::Family(_) => return Ok(()),
        };
        let until = if self.most_vertices <= largest { 1.0 } else { SHARE_FOR_SHAPES };
        let mut shapes = vec![Shape::ONE_VERTEX];
        for vertices in Pool::least_vertices(self.judge.target)..=largest.min(self.most_vertices) {
            if vertices > 1 {
                shapes = grow(&shapes);
            }
            let numbered = |number: usize, random: &mut Random| {
                let mut sample = shapes[number / NUMBERINGS].sample();
                match number % NUMBERINGS {
                    0 => {}
                    1 => sample.reverse(),
                    _ => sample.shuffle(random),
                }
                seeder.furnish(&mut sample, random);
                sample
            };
            let stage = Stage { trials: NUMBERINGS * shapes.len(), sample: &numbered, until };
            let (passed, _) = self.run_stage(&stage, watch, coverage)?;
            if passed < stage.trials {
                coverage.further_shapes = passed / NUMBERINGS;
                break;
            }
            coverage.whole_vertices = vertices;
            coverage.whole_shapes += shapes.len();
        }
        Ok(())
    }

    /// Sizes first rise to the most, one by one and then faster, and after that are drawn evenly.
    fn seeded_size(&self, number: usize, random: &mut Random) -> usize {
        let least = Pool::least_vertices(self.judge.target);
        let rising = (number / 40).saturating_pow(3).saturating_add(least + number / NUMBERINGS);
        if rising <= self.most_vertices {
            return rising;
        }
        // One draw in eight is of the largest size, which has the most room for a fault.
        if random.below(8) == 0 {
            return self.most_vertices;
        }
        least + random.below(self.most_vertices - least + 1)
    }

    /// Gives the number of trials that passed, and the most vertices in one.
    fn run_stage(
        &self,
        stage: &Stage<'_>,
        watch: &dyn Watch,
        coverage: &mut Coverage,
    ) -> Result<(usize, usize), Box<Failure>> {
        let allowed = (stage.until * self.most_trials as f64) as usize;
        let trials = stage.trials.min(allowed.saturating_sub(coverage.trials));
        let next = AtomicUsize::new(0);
        let has_failed = AtomicBool::new(false);
        let tally = Mutex::new(Tally { coverage, passed: 0, largest: 0, first_failure: None });
        let work = || {
            while !has_failed.load(Relaxed) && watch.share_spent() < stage.until {
                let number = next.fetch_add(1, Relaxed);
                if number >= trials {
                    break;
                }
                let mut random = Random::new(scramble(self.seed) ^ number as u64);
                let sample = (stage.sample)(number, &mut random);
                watch.trying(sample.vertices);
                let outcome = self.judge.trial(&sample);
                let mut tally = tally.lock().expect("no thread panics with the tally");
                match outcome {
                    Ok(passed) => tally.pass(passed),
                    Err(TrialFault::Interrupted) => {}
                    Err(fault) => {
                        has_failed.store(true, Relaxed);
                        tally.fail(number, Failure { sample, fault });
                    }
                }
            }
        };
        std::thread::scope(|scope| {
            for _ in 1..self.threads.min(trials) {
                // If the system has no more threads to give, fewer do the same work.
                let _ = std::thread::Builder::new().spawn_scoped(scope, work);
            }
            work();
        });
        let tally = tally.into_inner().expect("no thread panics with the tally");
        match tally.first_failure {
            Some((_, failure)) => Err(Box::new(failure)),
            None => Ok((tally.passed, tally.largest)),
        }
    }
}
