//! Gives an instance its entrances, from the names in an option or in a plan.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::entrance::best_entrances;
use crate::contest::{Instance, Problem};
use crate::diagnostic::words::{clip, count, nearest};
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::graph::{Graph, Vertex, canonical_number};
use crate::target::Target;

/// Asks for the entrances from which the fewest agents will do, unless a vertex has this name.
pub(crate) const BEST: &str = "best";

impl Instance {
    /// Says that agents come and go only at these vertices, in every case. Everything else is
    /// walking, and dirt may never come back. The name `best` stands for the entrances that need the
    /// fewest agents, unless a vertex is called that. With no names, agents may land anywhere.
    ///
    /// ```
    /// use dragnet::{Instance, ReadOptions, SolveOptions};
    ///
    /// let mut corridor = Instance::read("corridor", "3  1 2  2 3", &ReadOptions::default())?;
    /// corridor.set_entrances(&["2"])?;
    /// // From the middle, one agent must stay while another clears the first side.
    /// assert_eq!(dragnet::solve(&corridor, &SolveOptions::default()).lower_bounds(), [2]);
    /// # Ok::<(), dragnet::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a name is no vertex's, or a part of a graph has no entrance.
    pub fn set_entrances(&mut self, names: &[impl AsRef<str>]) -> Result<(), Error> {
        self.set_entrances_until(names, &Arc::default())
    }

    /// Raising `stop` ends the search for the `best` entrances, and keeps the best so far.
    pub(crate) fn set_entrances_until(
        &mut self,
        names: &[impl AsRef<str>],
        stop: &Arc<AtomicBool>,
    ) -> Result<(), Error> {
        let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
        for case in 0..self.case_count() {
            self.set_entrances_of(case, &names, stop).map_err(|(_, error)| error)?;
        }
        Ok(())
    }

    /// An error comes with the index of the name that it is about.
    pub(crate) fn set_entrances_of(
        &mut self,
        case: usize,
        names: &[&str],
        stop: &Arc<AtomicBool>,
    ) -> Result<(), (usize, Diagnostic)> {
        let target = self.target;
        let cases = self.case_count();
        let Problem::Search(graphs) = &mut self.problem else {
            let message = format!("an entrance means nothing under `{target}`");
            let error = Diagnostic::error(Code::Entrance, message)
                .help("leave it out; only `lbm` and `arm` have agents");
            return if names.is_empty() { Ok(()) } else { Err((0, error)) };
        };
        let graph = &mut graphs[case];
        let entrances =
            find_entrances(graph, target, names, stop).map_err(|(index, error)| match cases {
                1 => (index, error),
                _ => (index, error.note(format!("in case {} of {cases}", case + 1))),
            })?;
        let namesake = |name: &&str| graph.names.namesake(name, vertex_called(graph, name)?);
        self.notes.extend(names.iter().find_map(namesake));
        graph.set_entrances(entrances);
        Ok(())
    }
}

fn find_entrances(
    graph: &Graph,
    target: Target,
    names: &[&str],
    stop: &Arc<AtomicBool>,
) -> Result<Vec<Vertex>, (usize, Diagnostic)> {
    let mut entrances = Vec::new();
    let mut wants_best = false;
    for (index, &name) in names.iter().enumerate() {
        match vertex_called(graph, name) {
            Some(v) => entrances.push(v),
            None if name == BEST => wants_best = true,
            None => return Err((index, unknown_entrance(graph, name))),
        }
    }
    if names.is_empty() {
        return Ok(entrances);
    }
    let mut sealed = sealed_parts(graph, &entrances);
    // Under `arm` a vertex without edges needs no visit.
    sealed.retain(|part| target == Target::Lbm || part.len() > 1);
    if wants_best {
        entrances.extend(best_entrances(graph, target, &sealed, stop));
    } else if !sealed.is_empty() {
        return Err((0, no_entrance(graph, &sealed)));
    }
    Ok(entrances)
}

/// The vertex that a plan would mean by this name.
pub(crate) fn vertex_called(graph: &Graph, name: &str) -> Option<Vertex> {
    let by_number = canonical_number(name).and_then(|number| graph.names.by_number(number));
    by_number.or_else(|| graph.names.by_word(name))
}

fn unknown_entrance(graph: &Graph, name: &str) -> Diagnostic {
    let message = format!("there is no vertex `{}` to be an entrance", clip(name));
    let error = Diagnostic::error(Code::UnknownVertex, message);
    let labels = graph.vertices().filter_map(|v| graph.label(v));
    match nearest(name, graph.names.words().chain(labels)) {
        Some(meant) => error.help(format!("did you mean `{}`?", clip(meant))),
        None => error.note(graph.names.describe()),
    }
}

/// The components that hold none of the entrances, each in vertex order.
fn sealed_parts(graph: &Graph, entrances: &[Vertex]) -> Vec<Vec<Vertex>> {
    if graph.is_tree() && !entrances.is_empty() {
        return Vec::new();
    }
    let mut is_seen = vec![false; graph.vertex_count()];
    for &entrance in entrances {
        explore(graph, entrance, &mut is_seen);
    }
    let mut parts = Vec::new();
    for v in graph.names.in_order() {
        if !is_seen[v] {
            let mut part = explore(graph, v, &mut is_seen);
            graph.names.sort(&mut part);
            parts.push(part);
        }
    }
    parts
}

/// Marks and lists all that can be reached from `start` and is not marked yet.
pub(super) fn explore(graph: &Graph, start: Vertex, is_seen: &mut [bool]) -> Vec<Vertex> {
    let mut found = vec![start];
    is_seen[start] = true;
    let mut next = 0;
    while let Some(&v) = found.get(next) {
        for link in graph.links(v) {
            if !std::mem::replace(&mut is_seen[link.to], true) {
                found.push(link.to);
            }
        }
        next += 1;
    }
    found
}

fn no_entrance(graph: &Graph, sealed: &[Vec<Vertex>]) -> Diagnostic {
    let first = &sealed[0];
    let message = format!("no entrance leads to {}", graph.names.show_list(first));
    let mut error = Diagnostic::error(Code::Entrance, message);
    if sealed.len() > 1 {
        error = error.note(format!("nor to {} of the graph", count(sealed.len() - 1, "more part")));
    }
    let name = graph.names.show(first[0]);
    error.help(format!(
        "give each part an entrance of its own, such as {name}, or add `--entrance best` to have \
         the others chosen"
    ))
}
