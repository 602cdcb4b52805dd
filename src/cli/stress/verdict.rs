//! What `stress` says when nothing fails.

use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic};
use crate::stress::{self, Coverage, Draw, Input, Instances, Pool};

pub(super) fn headline(coverage: &Coverage) -> String {
    format!("ok: no failure in {}", count(coverage.trials, "trial"))
}

pub(super) fn nothing_tested(trials: usize) -> Diagnostic {
    let error = Diagnostic::error(Code::Assumption, stress::nothing_tested(trials));
    error.help("try instances that meet the plan's `assume` lines")
}

/// What was tried, and how far the answers were from the best.
pub(super) fn details(instances: &Instances, coverage: &Coverage) -> Vec<String> {
    let mut lines = match instances {
        Instances::Drawn(draw) => drawn(*draw, coverage),
        Instances::Listed(_) => Vec::new(),
    };
    if coverage.passed_over > 0 {
        let more = coverage.passed_over;
        lines.push(format!("passed over {more} more, in which an assumption is false"));
    }
    if coverage.left_out > 0 {
        lines.push(format!("stopped with {} still to go", count(coverage.left_out, "trial")));
    }
    lines.push(format!("worst distance from the optimum: {}", distance(coverage)));
    if coverage.unproved > 0 {
        lines.push(format!(
            "in {} no optimum was proved, and the best cost found stood for it",
            count(coverage.unproved, "trial")
        ));
    }
    lines
}

fn drawn(draw: Draw, coverage: &Coverage) -> Vec<String> {
    let mut lines = Vec::new();
    if coverage.whole_shapes > 0 {
        let noun = match draw.pool {
            Pool::Trees => "tree".to_owned(),
            Pool::Graphs => "connected graph".to_owned(),
            Pool::Family(family) => format!("`{}`", family.name),
        };
        let numberings = match draw.numberings() {
            1 => "each numbered as it was built".to_owned(),
            numberings => format!("under {numberings} numberings each"),
        };
        let mut line = format!(
            "every {noun} of up to {} ({}), {numberings}",
            count(coverage.whole_vertices, "vertex"),
            count(coverage.whole_shapes, "shape"),
        );
        if coverage.further_shapes > 0 {
            let next = coverage.whole_vertices + 1;
            line += &format!("; {} of those with {next}", coverage.further_shapes);
        }
        lines.push(line);
    }
    if coverage.seeded > 0 {
        lines.push(format!(
            "{} of `{}`, of up to {}",
            count(coverage.seeded, "seeded instance"),
            draw.pool.name(),
            count(coverage.largest_seeded, "vertex"),
        ));
    }
    lines
}

fn distance(coverage: &Coverage) -> String {
    let Some(worst) = coverage.worst.as_ref().filter(|worst| worst.standing.excess() > 0) else {
        return if coverage.unproved == 0 { "0, always optimal" } else { "0" }.to_owned();
    };
    let standing = worst.standing;
    let excess = standing.excess();
    let amount =
        if standing.target.is_search() { count(excess, "agent") } else { excess.to_string() };
    let mut place = worst.trial.place();
    if !matches!(worst.trial.input, Input::Drawn(..)) {
        place += &format!(", which has {}", count(worst.vertices, "vertex"));
    }
    format!("{amount} ({} against {}, {place})", standing.cost, standing.best)
}
