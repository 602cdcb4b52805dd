//! Words what is wrong with a proof.

use crate::contest::{Case, Instance};
use crate::diagnostic::words::{clip_to, count};
use crate::diagnostic::{Code, Diagnostic, Source};
use crate::graph::Graph;
use crate::limits::{
    MOST_BLANK_LINES, MOST_BRANCH_DEPTH, MOST_BRANCHES, MOST_NOGOOD_BYTES, MOST_PROOF_BYTES,
    MOST_SEARCHED_NODES, MOST_STORED_BYTES,
};
use crate::proof::connected::{EntranceFault, EntranceLine};
use crate::proof::{FailedLine, ProofFault};

/// How much of the failing line is shown.
const SHOWN_CHARACTERS: usize = 100;

pub(super) fn error(instance: &Instance, name: &str, failure: &FailedLine) -> Diagnostic {
    let cases = instance.case_count();
    let graph = instance.cases().nth(failure.case).and_then(Case::graph);
    let text = clip_to(&failure.text, SHOWN_CHARACTERS);
    let label = if text.is_empty() { "the proof ends here" } else { "" };
    let source = Source::new(name, "\n".repeat(failure.line - 1) + &text);
    let mut error = Diagnostic::error(Code::Proof, message(&failure.fault, graph, cases));
    error = error.at(&source, failure.line - 1..source.text.len(), label);
    if cases > 1 && failure.case < cases {
        error = error.note(format!("in case {} of {cases}", failure.case + 1));
    }
    match help(&failure.fault) {
        Some(help) => error.help(help),
        None => error,
    }
}

fn message(fault: &ProofFault, graph: Option<&Graph>, cases: usize) -> String {
    let vertex = |v| graph.map_or(0, |graph| graph.names.judge_number(v));
    match *fault {
        ProofFault::Unreadable(ref why) => format!("the proof cannot be read from here on: {why}"),
        ProofFault::NotAProof => {
            "this is not a proof, which would start with `dragnet proof 1`".into()
        }
        ProofFault::OtherVersion => "this version of Dragnet reads only `dragnet proof 1`".into(),
        ProofFault::TooLong => format!("the proof is longer than {} GiB", MOST_PROOF_BYTES >> 30),
        ProofFault::LineTooLong => "this line is longer than any that the graph could need".into(),
        ProofFault::TooManyBlankLines => {
            format!("more than {MOST_BLANK_LINES} lines in a row are blank")
        }
        ProofFault::NotANumber => "only whole numbers may follow the word of a line".into(),
        ProofFault::UnknownWord => "no line of a proof starts with this word".into(),
        ProofFault::Misplaced => "this line does not belong here, or has the wrong numbers".into(),

        ProofFault::CaseExpected(case) => format!("expected `case {case} needs K`"),
        ProofFault::ExtraCase => {
            format!("the proof goes on, but the input has {}", count(cases, "case"))
        }
        ProofFault::MixedMeasures => "either every case is about pathwidth, or none is".into(),
        ProofFault::Unfinished => "the case ends before its argument does".into(),
        ProofFault::TooWeak { shown, claimed } => {
            format!("the case claims {claimed}, but its argument shows only {shown}")
        }

        ProofFault::NoSuchVertex(number) => format!("the graph has no vertex {number}"),
        ProofFault::NotAJunction(v) => format!("vertex {} is not a junction", vertex(v)),
        ProofFault::NamedTwice(v) => format!("vertex {} has been used already", vertex(v)),
        ProofFault::SetNotConnected => "these vertices are not connected in the graph".into(),
        ProofFault::MinorNotConnected => "the sets before this line make no connected minor".into(),
        ProofFault::NoSuchNode(number) => format!("the minor has no node {number}"),

        ProofFault::UnequalLines => "it takes as many columns as rows, and two of each".into(),
        ProofFault::NoCrossing { row, column } => {
            format!("row {} does not touch column {}", row + 1, column + 1)
        }
        ProofFault::OnTwoLooseLines(v) => {
            format!("vertex {} is on a loose row and on a loose column", vertex(v))
        }

        ProofFault::BranchCount => {
            format!("`branches` joins 3 to {MOST_BRANCHES} of the claims that come before it")
        }
        ProofFault::TooDeep => format!("branches nest more than {MOST_BRANCH_DEPTH} deep"),
        ProofFault::BranchesNotConnected => "the branches and links are not connected".into(),

        ProofFault::RepeatedSource(node) => format!("node {node} has sent its messages already"),
        ProofFault::NotAdjacent(one, other) => format!("nodes {one} and {other} are not adjacent"),
        ProofFault::NoRoute(node) => format!("no route joins node {node} to the source"),

        ProofFault::TooLargeToSearch => {
            format!("a minor that is searched may have at most {MOST_SEARCHED_NODES} nodes")
        }
        ProofFault::TooManyNogoods => {
            format!("the lost positions take more than {} GiB", MOST_NOGOOD_BYTES >> 30)
        }
        ProofFault::NotAStep(node) => {
            format!("node {node} is placed already, or costs too much here")
        }
        ProofFault::AlreadyLost(node) => {
            format!("the step to node {node} is known to lose already")
        }
        ProofFault::Won => "this step finishes a layout that costs less than is claimed".into(),
        ProofFault::StepNotRefuted(node) => {
            format!("the step to node {node} has not been shown to lose")
        }
        ProofFault::NotAMatching => "these are no partners for the newly reached nodes".into(),
        ProofFault::NotASymmetry => "this is no symmetry of the position".into(),

        ProofFault::NoEntrances => {
            "this bound holds only for agents who come in at entrances".into()
        }
        ProofFault::Connected(ref fault) => {
            graph.map(|graph| entrance_message(fault, graph)).unwrap_or_default()
        }
    }
}

fn help(fault: &ProofFault) -> Option<&'static str> {
    Some(match fault {
        ProofFault::NotAProof => "`dragnet run INPUT --write-proof FILE` writes one",
        ProofFault::NoEntrances => {
            "name the entrances with `--entrance`, as when the proof was written"
        }
        ProofFault::Unreadable(_) | ProofFault::Unfinished => "the file may have been cut short",
        ProofFault::CaseExpected(_)
        | ProofFault::ExtraCase
        | ProofFault::TooWeak { .. }
        | ProofFault::NoSuchVertex(_)
        | ProofFault::NotAJunction(_)
        | ProofFault::SetNotConnected
        | ProofFault::MinorNotConnected
        | ProofFault::BranchesNotConnected
        | ProofFault::NoCrossing { .. }
        | ProofFault::NotAdjacent(..)
        | ProofFault::NotAStep(_)
        | ProofFault::StepNotRefuted(_)
        | ProofFault::Connected(_) => {
            "give the input and the reading options that it was written for"
        }
        _ => return None,
    })
}

fn entrance_message(fault: &EntranceFault, graph: &Graph) -> String {
    let show = |v| graph.names.show(v);
    let show_move = |line| match line {
        EntranceLine::Enter(v) => format!("coming in at {}", show(v)),
        EntranceLine::Sweep(u, v) => format!("sweeping {} -> {}", show(u), show(v)),
        EntranceLine::Lost { .. } => "a move".to_owned(),
    };
    match *fault {
        EntranceFault::NoEntrance(v) => format!("{} is not an entrance with an edge", show(v)),
        EntranceFault::Malformed => {
            "expected `enter V`, `sweep U V`, `lost` or `lost N`, with the graph's vertices"
                .to_owned()
        }
        EntranceFault::NoSuchMove => "this is not one of the position's moves".to_owned(),
        EntranceFault::Wins(line) => {
            format!("{} finishes with an agent fewer than is claimed", show_move(line))
        }
        EntranceFault::Unanswered(line) => {
            format!("{} has not been shown to lose", show_move(line))
        }
        EntranceFault::NewGuard(v) => {
            format!("the earlier position had not reached the guard on {}", show(v))
        }
        EntranceFault::Repeats => "this position was lost already".to_owned(),
        EntranceFault::PastTheStart => "this goes back past the start".to_owned(),
        EntranceFault::Unfinished => "the proof ends before the start is lost".to_owned(),
        EntranceFault::TooLarge => {
            format!("the lost positions take more than {} MiB", MOST_STORED_BYTES >> 20)
        }
    }
}
