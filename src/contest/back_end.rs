//! Where a plan meets an instance: each case runs on the back end of its target.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;

use super::answer::Answer;
use super::case_build::{CaseBuild, Finished, Leftovers};
use super::instance::{Case, Instance, Problem};
use super::signs::statements::Signer;
use super::tour::statements::Router;
use crate::agents::{self, Allocator, Breakpoint, Budget, Usage};
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::fuel::{self, Fuel};
use crate::graph::Graph;
use crate::lang::run::trace::Recorder;
use crate::lang::run::{
    CompileOptions, Environment, Outline, Program, Search, Setting, bare_word, inline_graph,
};
use crate::lang::syntax::Plan;
use crate::target::Target;

/// Asks the solver about one graph: its checked bound, and the agents of its best plan.
pub(crate) type FindOptimum = fn(&Graph, Target, &CompileOptions) -> [u32; 2];

/// A plan that has been checked and lowered for an instance.
pub(crate) struct Prepared<'p> {
    pub program: Program<'p>,
    pub instance: &'p Instance,
    pub options: &'p CompileOptions,
    find_optimum: FindOptimum,
    /// Its answers, for the cases in which the plan has asked for `optimum`.
    optima: RefCell<HashMap<usize, [u32; 2]>>,
}

/// What the cases of one build share.
pub(crate) struct Context {
    pub fuel: Fuel,
    pub usage: Usage,
    pub namesake: OnceCell<Diagnostic>,
    /// For a run of one case whose trace is wanted.
    pub recorder: RefCell<Option<Recorder>>,
}

/// One run of one case.
pub(crate) struct CaseRun {
    pub finished: Finished,
    pub budget: Option<Budget>,
    pub printed: Vec<String>,
}

impl<'p> Prepared<'p> {
    pub fn new(
        plan: &'p Plan,
        instance: &'p Instance,
        options: &'p CompileOptions,
        find_optimum: FindOptimum,
    ) -> Self {
        let outline = instance.cases().next().map(|first| Outline {
            target: instance.target,
            case_count: instance.case_count(),
            names: first.names(),
        });
        let program = Program::new(plan, &Setting { instance: outline, params: &options.params });
        Self { program, instance, options, find_optimum, optima: RefCell::default() }
    }

    /// Fresh fuel, and an empty record of what the statements did.
    pub fn context(&self) -> Context {
        let granted = self.options.fuel.unwrap_or_else(|| self.usual_fuel());
        Context {
            fuel: Fuel::new(granted, self.options.abandoned.clone()),
            usage: Usage::new(&self.program.plan.sources, self.options.watch),
            namesake: OnceCell::new(),
            recorder: RefCell::default(),
        }
    }

    fn usual_fuel(&self) -> u64 {
        let files = self.program.plan.sources.files();
        if files.is_empty() {
            // Only a solver makes a plan without text.
            return u64::MAX;
        }
        let bytes = files.iter().map(|(_, source)| source.text.len()).sum();
        let sizes = self.instance.cases().map(|case| 1 + case.vertex_count() + case.edge_count());
        fuel::usual(bytes, sizes.sum::<usize>() as u64)
    }

    fn environment<'a>(&'a self, context: &'a Context, index: usize) -> Environment<'a> {
        let case = self.instance.case(index);
        Environment {
            plan: self.program.plan,
            fuel: &context.fuel,
            target: self.instance.target,
            names: case.names(),
            graph: case.graph(),
            namesake: &context.namesake,
        }
    }

    /// Runs a plan without errors on a case that is counted from 0.
    pub fn run(&self, context: &Context, index: usize, breakpoint: Breakpoint) -> CaseRun {
        let environment = self.environment(context, index);
        let sources = environment.sources();
        let is_opening = self.options.opening;
        let ran;
        let mut finished = match self.instance.case(index) {
            Case::Search(graph) => {
                let usage = &context.usage;
                let setting = agents::Setting { sources, fuel: &context.fuel, usage, breakpoint };
                let mut allocator = Allocator::new(graph, self.instance.target, setting);
                let mut recorder = context.recorder.borrow_mut();
                let optimum = || {
                    let find = || (self.find_optimum)(graph, self.instance.target, self.options);
                    *self.optima.borrow_mut().entry(index).or_insert_with(find)
                };
                let mut search = Search::new(&mut allocator, graph, usage, &optimum)
                    .recording(recorder.as_mut());
                ran = self.program.run(index, environment, &mut search);
                let mut outcome = allocator.finish(ran.error, ran.end, is_opening);
                if let Some((crew, line)) = self.program.plan.crew() {
                    outcome.assign_crew(graph, crew, line, sources);
                }
                searched(outcome)
            }
            Case::Tour(city) => {
                let mut router = Router::new(city);
                ran = self.program.run(index, environment, &mut router);
                router.finish(sources, ran.error, ran.end, is_opening)
            }
            Case::Signs(rooms) => {
                let mut signer = Signer::new(sources, rooms);
                ran = self.program.run(index, environment, &mut signer);
                signer.finish(ran.error, ran.end, is_opening)
            }
        };
        if let Some(hint) = ran.hint {
            finished.error = finished.error.map(|error| error.note(hint));
        }
        CaseRun { finished, budget: ran.budget, printed: ran.printed }
    }

    /// The errors of a case, with what else can be seen to be wrong in it.
    pub fn with_other_faults(
        &self,
        context: &Context,
        index: usize,
        errors: Vec<Diagnostic>,
    ) -> Vec<Diagnostic> {
        if errors.is_empty() || index >= self.instance.case_count() {
            return errors;
        }
        self.program.with_other_faults(index, &self.environment(context, index), errors)
    }
}

impl Case<'_> {
    /// Whether a bare name is a word of the language here, such as `vertices`, and not a vertex.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn has_word(self, name: &str) -> bool {
        let target = match self {
            Self::Search(_) => Target::Arm,
            Self::Tour(_) => Target::Tour,
            Self::Signs(_) => Target::Signs,
        };
        bare_word(name, target, self.names()).is_some()
    }
}

fn searched(outcome: agents::Outcome) -> Finished {
    let build = CaseBuild {
        answer: Answer::Search { agents: outcome.agents, steps: outcome.steps },
        origins: outcome.source_map,
        roster: outcome.roster,
        leftovers: Leftovers { search: outcome.position, cut: Vec::new() },
    };
    Finished { build, error: outcome.error, warning: None, leak: outcome.leak }
}

impl Plan {
    /// The instance in the plan's `graph { … }` or `graph VALUE`, if it has one. Without
    /// `target`, the target is the plan's, or else `lbm` for a tree and `arm` for any other graph.
    ///
    /// ```
    /// let plan = dragnet::Plan::parse("ring.plan", "graph cycle(5)")?;
    /// let instance = plan.inline_instance(None)?.expect("the plan has a graph");
    /// assert_eq!(instance.target(), dragnet::Target::Arm);
    /// # Ok::<(), dragnet::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the target is not one of edge search, or the value gives no graph.
    pub fn inline_instance(&self, target: Option<Target>) -> Result<Option<Instance>, Error> {
        self.inline_instance_with(target, &[])
    }

    /// The same, with values for the plan's `param` lines, as in [`CompileOptions::params`].
    ///
    /// ```
    /// let plan = dragnet::Plan::parse("ring.plan", "param n = 5\ngraph cycle(n)")?;
    /// let too_short = [("n".to_owned(), "2".to_owned())];
    /// assert!(plan.inline_instance_with(None, &too_short).is_err());
    /// # Ok::<(), dragnet::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Plan::inline_instance`].
    pub fn inline_instance_with(
        &self,
        target: Option<Target>,
        params: &[(String, String)],
    ) -> Result<Option<Instance>, Error> {
        self.inline_instance_within(target, params, None)
    }

    /// The same, with other than the usual fuel for the `graph` line.
    pub(crate) fn inline_instance_within(
        &self,
        target: Option<Target>,
        params: &[(String, String)],
        fuel: Option<u64>,
    ) -> Result<Option<Instance>, Error> {
        let Some((graph, dropped)) = inline_graph(self, params, fuel)? else { return Ok(None) };
        let own = if graph.is_tree() { Target::Lbm } else { Target::Arm };
        let chosen = target.or(self.target()).unwrap_or(own);
        if !chosen.is_search() {
            return Err(self.not_a_search(chosen).into());
        }
        let mut instance = Instance::new(chosen, Problem::Search(vec![graph]));
        instance.notes.extend(dropped.note(self.sources.main().map_or("", |main| &main.name)));
        Ok(Some(instance))
    }

    fn not_a_search(&self, target: Target) -> Diagnostic {
        let message = format!("the target is `{target}`, but the plan's graph is one to search");
        let mut error = Diagnostic::error(Code::WrongTarget, message);
        if let Some((_, line)) = self.target_line().filter(|(own, _)| *own == target) {
            error = error.label(&self.sources, line, "");
        }
        if let Some(line) = self.graph_statement() {
            error = error.label(&self.sources, line.span, "a graph for `lbm` or `arm`");
        }
        error.help(format!("leave the target out, or give an input in the `{target}` format"))
    }
}
