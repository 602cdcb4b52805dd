//! Tries a plan or a program on many instances, and shrinks the first one that it fails on. Both
//! `stress` and the `test` lines of a plan run here.
//!
//! A `trial` is an instance and some values for the plan's parameters. `campaign` lists the trials
//! and runs them. Their values come from `combinations`, and their instances from `case_file` or
//! from a `draw` on a `pool`: every small shape (`shapes`), then seeded ones (`seeder`). `judge`
//! decides one trial, and `shrink` makes a failure small. The caller brings the clock and the files,
//! and runs any program.

mod campaign;
mod case_file;
mod combinations;
mod coverage;
mod dependence;
mod draw;
mod judge;
mod outcome;
mod pool;
mod sample;
mod seeder;
mod shapes;
mod shrink;
mod trial;

pub(crate) use campaign::{Campaign, Instances, Watch};
pub(crate) use case_file::CaseFile;
pub(crate) use combinations::combinations;
pub(crate) use coverage::{Coverage, nothing_tested};
pub(crate) use dependence::{Varied, check_replaceable};
pub(crate) use draw::Draw;
pub(crate) use judge::{Describe, Expectation, Judge, Program, Subject};
pub(crate) use outcome::{Failure, Outcome, TrialFault};
pub(crate) use pool::Pool;
pub(crate) use shrink::{Shrunk, shrink};
pub(crate) use trial::{Input, Trial};
