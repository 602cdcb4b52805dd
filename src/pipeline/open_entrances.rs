//! `best` as an entrance for `verify`, which must not search.
//!
//! Another release may choose other entrances, and a stored proof must hold all the same. So the
//! choice is left *open*, and is then taken from the steps that are being verified, or else from the
//! proof. The bound holds for those entrances. That no others would do better is not checked.

use super::entering::{BEST, explore, vertex_called};
use crate::contest::{Answer, Instance, Problem};
use crate::diagnostic::Diagnostic;
use crate::graph::{Graph, Vertex};
use crate::proof::LastRule;
use crate::rules::Action;
use crate::solve::Bound;

/// For each case, whether its entrances are open; and those that were then chosen.
pub(crate) struct OpenEntrances {
    pub is_open: Vec<bool>,
    chosen: Vec<(usize, Vertex)>,
    chooser: &'static str,
}

impl OpenEntrances {
    /// For an instance whose entrances are all named.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn none() -> Self {
        Self { is_open: Vec::new(), chosen: Vec::new(), chooser: "" }
    }

    /// Gives each case the entrances that `names_of` it names, apart from `best`.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn leave<'n>(
        instance: &mut Instance,
        names_of: impl Fn(usize) -> Vec<&'n str>,
    ) -> Result<Self, Diagnostic> {
        let mut open = Self::none();
        for case in 0..instance.case_count() {
            let mut names = names_of(case);
            let graph = instance.case(case).graph();
            let Some(graph) = graph.filter(|graph| wants_best(graph, &names)) else {
                instance
                    .set_entrances_of(case, &names, &Default::default())
                    .map_err(|(_, error)| error)?;
                open.is_open.push(false);
                continue;
            };
            names.retain(|&name| name != BEST);
            let named: Option<Vec<Vertex>> =
                names.iter().map(|name| vertex_called(graph, name)).collect();
            match named {
                Some(named) => add_entrances(instance, case, &named),
                // This words the error about the unknown name.
                None => instance
                    .set_entrances_of(case, &names, &Default::default())
                    .map_err(|(_, error)| error)?,
            }
            open.is_open.push(true);
        }
        Ok(open)
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn is_any(&self) -> bool {
        self.is_open.contains(&true)
    }

    /// Each component without an entrance gets the vertex at which an agent first lands in it.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn take_from_steps(&mut self, instance: &mut Instance, answers: &[Answer]) {
        self.chooser = "the steps";
        for (case, answer) in answers.iter().enumerate() {
            let Some(graph) = instance.case(case).graph().filter(|_| self.is_open[case]) else {
                continue;
            };
            let mut has_entrance = vec![false; graph.vertex_count()];
            for &entrance in graph.entrances() {
                explore(graph, entrance, &mut has_entrance);
            }
            let mut landings = Vec::new();
            for step in answer.steps() {
                if let Action::Land(v) = step.action()
                    && !has_entrance[v]
                {
                    explore(graph, v, &mut has_entrance);
                    landings.push(v);
                }
            }
            self.choose(instance, case, &landings);
        }
        self.is_open.fill(false);
    }

    /// Each open case gets the entrance that the proof of its bound was checked from, if any.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn take_from_proof(&mut self, instance: &mut Instance, bounds: &[Bound]) {
        for (case, bound) in bounds.iter().enumerate() {
            if self.is_open.get(case) == Some(&true)
                && let LastRule::Entrances { entrance } = *bound.checked().last_rule()
                && instance.case(case).graph().is_some_and(|it| !it.entrances().contains(&entrance))
            {
                self.chooser = "the proof";
                self.choose(instance, case, &[entrance]);
            }
        }
    }

    /// `from the entrance 7, taken from the proof`, if any was chosen.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn words(&self, instance: &Instance) -> Option<String> {
        let &(case, _) = self.chosen.first()?;
        let chooser = self.chooser;
        if instance.case_count() > 1 {
            return Some(format!("from entrances taken from {chooser}, which `--report` lists"));
        }
        let entrances: Vec<Vertex> = self.chosen.iter().map(|&(_, v)| v).collect();
        let noun = if entrances.len() == 1 { "entrance" } else { "entrances" };
        let list = instance.case(case).names().show_list(&entrances);
        Some(format!("from the {noun} {list}, taken from {chooser}"))
    }

    fn choose(&mut self, instance: &mut Instance, case: usize, entrances: &[Vertex]) {
        add_entrances(instance, case, entrances);
        self.chosen.extend(entrances.iter().map(|&v| (case, v)));
    }
}

fn wants_best(graph: &Graph, names: &[&str]) -> bool {
    names.contains(&BEST) && vertex_called(graph, BEST).is_none()
}

fn add_entrances(instance: &mut Instance, case: usize, more: &[Vertex]) {
    if let Problem::Search(graphs) = &mut instance.problem {
        let graph = &mut graphs[case];
        graph.set_entrances([graph.entrances(), more].concat());
    }
}
