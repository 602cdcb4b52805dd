//! Tries a plan or a program on many instances, and shrinks the first one that it fails on.
//!
//! `campaign` chooses the instances: every small shape (`shapes`), then seeded ones (`pool`).
//! `trial` judges one answer, and `shrink` makes a failure small. The caller brings the clock, and
//! runs any program.

mod campaign;
mod pool;
mod sample;
mod shapes;
mod shrink;
mod trial;

pub(crate) use campaign::{Campaign, Coverage, NUMBERINGS, Watch};
pub(crate) use pool::Pool;
pub(crate) use shrink::shrink;
pub(crate) use trial::{Failure, Judge, Passed, PlanUnderTest, Subject, TrialFault, grade_output};
