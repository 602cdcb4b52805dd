//! Checks a proof of a lower bound.

use std::io::{BufRead, BufReader, Read};

use flate2::bufread::MultiGzDecoder;

use super::proof_faults::error;
use crate::contest::{Case, Instance};
use crate::diagnostic::Error;
use crate::proof::{self, Checked, Measure, ProofSubject};
use crate::solve::{Argument, Bound};

const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];
const BUFFER_BYTES: usize = 1 << 16;

/// The lower bounds that a proof has established. [`verify`] has an example.
#[derive(Clone, Debug)]
pub struct Verified {
    pub(crate) measure: Measure,
    pub(crate) bounds: Vec<Bound>,
}

impl Verified {
    /// For each case, a cost that no plan can beat, or a width that no order can.
    pub fn lower_bounds(&self) -> Vec<u128> {
        self.bounds.iter().map(|bound| bound.value()).collect()
    }

    /// Whether the bounds are on pathwidth, and not on the cost of a plan.
    pub fn is_pathwidth(&self) -> bool {
        self.measure == Measure::Pathwidth
    }
}

/// Checks a proof against the instance, with no search and no trust in the solvers. The proof may
/// be gzipped, and is read as a stream. `name` heads the error.
///
/// ```
/// use dragnet::{Instance, ReadOptions};
///
/// let complete = "1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n";
/// let instance = Instance::read("k4.txt", complete, &ReadOptions::default())?;
/// let proof = "dragnet proof 1\ncase 1 needs 4\nset 1\nset 2\nset 3\nset 4\ndegree\n";
/// let verified = dragnet::verify(&instance, "k4.proof", proof.as_bytes())?;
/// assert_eq!(verified.lower_bounds(), [4]);
/// assert!(!verified.is_pathwidth());
///
/// let boast = proof.replace("needs 4", "needs 5");
/// assert!(dragnet::verify(&instance, "k4.proof", boast.as_bytes()).is_err());
/// # Ok::<(), dragnet::Error>(())
/// ```
///
/// # Errors
/// The first line that fails.
pub fn verify(instance: &Instance, name: &str, proof: impl Read) -> Result<Verified, Error> {
    verify_with_open_entrances(instance, &[], name, proof)
}

/// In each case that is `open`, the proof may choose the entrance of a component that has none.
pub(crate) fn verify_with_open_entrances(
    instance: &Instance,
    open: &[bool],
    name: &str,
    proof: impl Read,
) -> Result<Verified, Error> {
    let mut input = BufReader::with_capacity(BUFFER_BYTES, proof);
    // A pipe may give one byte at first, and no text starts with that one.
    let is_gzipped = input.fill_buf().is_ok_and(|start| start.first() == GZIP_MAGIC.first());
    if is_gzipped {
        let mut unpacked = BufReader::with_capacity(BUFFER_BYTES, MultiGzDecoder::new(input));
        return verify_text(instance, open, name, &mut unpacked);
    }
    verify_text(instance, open, name, &mut input)
}

fn verify_text(
    instance: &Instance,
    open: &[bool],
    name: &str,
    text: &mut dyn BufRead,
) -> Result<Verified, Error> {
    let subject = |(index, case): (usize, _)| match case {
        Case::Search(graph) => {
            let may_choose_entrance = open.get(index) == Some(&true);
            ProofSubject::Graph { graph, target: instance.target, may_choose_entrance }
        }
        _ => ProofSubject::Formula(case.bound_by_rule().map_or(0, |bound| bound.value())),
    };
    let subjects: Vec<ProofSubject> = instance.cases().enumerate().map(subject).collect();
    let cases = proof::check(&subjects, text).map_err(|failure| error(instance, name, &failure))?;
    let measure = cases.first().map_or(Measure::Agents, Checked::measure);
    let bounds = instance.cases().zip(cases).map(|(case, checked)| match case {
        Case::Search(graph) => Bound::of_proof(graph, checked),
        Case::Tour(_) => Bound::of_formula(checked.value(), Argument::EveryBuilding),
        Case::Signs(_) => Bound::of_formula(checked.value(), Argument::NearerHome),
    });
    Ok(Verified { measure, bounds: bounds.collect() })
}
