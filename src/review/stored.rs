//! Holds a stored snapshot, of either format, against what its plan does now.
//!
//! The first format gives the judge's numbers and no names. But its hash covers the names in the
//! order of those numbers. So a guess at that order can be checked, and the snapshot then read by name.

use super::edges::{self, END_OF_CASE};
use super::identity::{self, IN_ANY_ORDER};
use super::record::{Edges, Format, Record};
use crate::contest::Instance;
use crate::diagnostic::Sources;
use crate::graph::Vertex;
use crate::pipeline::compile::Build;

pub(crate) enum Outcome {
    Same,
    /// The same, but stored in the first format.
    Outdated,
    /// The two sides to show, in one format.
    Changed(Box<[Record; 2]>),
}

/// The number of the first line that git wrote to mark a conflict, if there is one.
pub(crate) fn merge_marker(snapshot: &str) -> Option<usize> {
    let is_marker = |line: &str| {
        let mark = line.split(' ').next().unwrap_or_default();
        mark.len() >= 7 && "<|=>".chars().any(|sign| mark.chars().all(|c| c == sign))
    };
    snapshot.lines().position(is_marker).map(|index| index + 1)
}

/// `new` is abridged, and `build` is the valid one behind it, if there is one.
pub(super) fn compare(
    mut old: Record,
    new: &Record,
    build: Option<&Build<'_>>,
    sources: &Sources,
) -> Outcome {
    if old.body() == new.body() {
        let lacks_edges = matches!((&old.edges, &new.edges), (Edges::Unknown, Edges::Listed(_)));
        return if lacks_edges { Outcome::Outdated } else { Outcome::Same };
    }
    let is_first_format = old.fact("instance").is_some_and(|fact| !fact.contains(IN_ANY_ORDER));
    let Some(build) = build.filter(|it| is_first_format && identity::depended_on_rows(it.instance))
    else {
        return Outcome::Changed(Box::new([old, new.clone()]));
    };
    let mut numbered = Record::in_format(build, sources, Format::Numbered).abridged();
    numbered.cases.clone_from(&new.cases);
    if old.body() == numbered.body() {
        return Outcome::Outdated;
    }
    match by_name(&old, new, build) {
        Some(named) if named.body() == new.body() => Outcome::Outdated,
        Some(named) => Outcome::Changed(Box::new([named, new.clone()])),
        None => {
            old.edges = Edges::Unknown;
            Outcome::Changed(Box::new([old, numbered]))
        }
    }
}

/// A search in the first format as the present one would hold it, if its instance is the same.
fn by_name(old: &Record, new: &Record, build: &Build<'_>) -> Option<Record> {
    let instance = build.instance;
    if !instance.target.is_search() || old.fact("digest").is_some() {
        return None;
    }
    let present = instance.cases().map(|case| case.names().in_order().collect()).collect();
    let mut guesses = [Some(present), orders_by_steps(old, build)].into_iter().flatten();
    let stored = old.fact("instance")?;
    let orders: Vec<Vec<Vertex>> = guesses
        .find(|orders: &Vec<_>| identity::describe_as_ordered(instance, orders) == stored)?;

    let mut named = old.clone();
    named.steps = renamed_steps(old, instance, &orders)?;
    for (key, value) in &mut named.facts {
        if key == "instance" {
            new.fact("instance")?.clone_into(value);
        }
    }
    Some(named.abridged())
}

/// The places in vertex order that the words of a step stand for.
fn ranks(words: &[&str]) -> Option<Vec<usize>> {
    words.iter().map(|word| word.parse::<usize>().ok()?.checked_sub(1)).collect()
}

/// The vertex orders under which the old steps are those of the build, if there are any.
fn orders_by_steps(old: &Record, build: &Build<'_>) -> Option<Vec<Vec<Vertex>>> {
    let mut lines = old.steps.lines().filter(|&line| line != END_OF_CASE);
    let mut orders = Vec::new();
    for (case, built) in build.instance.cases().zip(&build.cases) {
        let mut order = vec![None; case.vertex_count()];
        let mut is_placed = vec![false; case.vertex_count()];
        for step in built.answer.steps() {
            let ranks = ranks(&edges::words(lines.next()?)[1..])?;
            for (rank, v) in ranks.into_iter().zip(step.leaves().into_iter().chain(step.reaches()))
            {
                if order.get(rank)?.is_none() && !is_placed[v] {
                    order[rank] = Some(v);
                    is_placed[v] = true;
                }
            }
        }
        // No step tells of a vertex without edges.
        let mut lone = case.names().in_order().filter(|&v| !is_placed[v]);
        orders.push(order.into_iter().map(|v| v.or_else(|| lone.next())).collect::<Option<_>>()?);
    }
    Some(orders)
}

fn renamed_steps(old: &Record, instance: &Instance, orders: &[Vec<Vertex>]) -> Option<String> {
    let mut steps = String::new();
    let mut case = 0;
    for line in old.steps.lines() {
        let words = edges::words(line);
        steps += words[0];
        for rank in ranks(&words[1..])? {
            let v = *orders.get(case)?.get(rank)?;
            steps.extend([" ", &identity::spell(instance.case(case).names(), v)]);
        }
        steps.push('\n');
        case += usize::from(line == END_OF_CASE);
    }
    Some(steps)
}
