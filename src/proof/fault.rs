//! What can be wrong with a proof. `pipeline::proof_faults` has the words.

use super::connected;
use crate::graph::Vertex;

/// A *node* is a number in the minor that the line speaks of. Cases count from 1.
#[derive(Clone, Debug)]
pub(crate) enum ProofFault {
    // The text.
    Unreadable(String),
    NotAProof,
    OtherVersion,
    TooLong,
    LineTooLong,
    TooManyBlankLines,
    NotANumber,
    UnknownWord,
    /// The word is known, but this is no place for it, or its numbers are too many or too few.
    Misplaced,

    // Cases.
    CaseExpected(usize),
    ExtraCase,
    MixedMeasures,
    /// The case ends in the middle of an argument, or with several that nothing joins.
    Unfinished,
    TooWeak {
        shown: u128,
        claimed: u128,
    },

    // Sets of vertices.
    NoSuchVertex(i64),
    NotAJunction(Vertex),
    NamedTwice(Vertex),
    /// The set is empty, or its members do not hang together.
    SetNotConnected,
    MinorNotConnected,
    NoSuchNode(i64),

    // Rows and columns, which count from 0.
    UnequalLines,
    NoCrossing {
        row: usize,
        column: usize,
    },
    OnTwoLooseLines(Vertex),

    // Branches.
    BranchCount,
    TooDeep,
    BranchesNotConnected,

    // Routes.
    RepeatedSource(usize),
    NotAdjacent(usize, usize),
    NoRoute(usize),

    // Exhaustive search.
    TooLargeToSearch,
    TooManyNogoods,
    NotAStep(usize),
    AlreadyLost(usize),
    /// Every node has been placed.
    Won,
    StepNotRefuted(usize),
    NotAMatching,
    NotASymmetry,

    // Searches from entrances.
    NoEntrances,
    Connected(connected::EntranceFault),
}
