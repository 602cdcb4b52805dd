//! Turns a `test` line into a campaign, and runs it.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use super::files::{FileSystem, matching};
use super::tested::{Counterexample, Ending, Tested};
use crate::contest::Instance;
use crate::diagnostic::words::{clip, clip_to, nearest};
use crate::diagnostic::{Code, Diagnostic, Error, Span};
use crate::lang::syntax::{self, Plan, Test, TestGraphs, beside};
use crate::pipeline::load;
use crate::stress::{
    self, Campaign, CaseFile, Describe, Draw, Expectation, Input, Instances, Judge, Pool, Subject,
    Trial, Varied, Watch,
};
use crate::{CompileOptions, ReadOptions};

/// The seeded instances of a line that names a family.
const SEEDED: usize = 500;
/// Where a family has too many shapes to try them all, they get half of this many instances.
const INSTANCES: usize = 2 * SEEDED;
/// The trials after which shrinking gives up.
const TRIALS_TO_SHRINK: usize = 5_000;

pub(crate) struct Runner<'a> {
    pub files: &'a mut dyn FileSystem,
    /// That of the files, where the plan does not say.
    pub encoding: Option<String>,
    /// The fuel of each trial, and the flag that abandons them.
    pub options: CompileOptions,
    /// With 1, no thread is started.
    pub threads: usize,
    /// Describes each trial that passes.
    pub describe: Option<Describe>,
    /// Whether to pass over what the lines expect, so that every trial is described.
    pub only_describes: bool,
}

/// Stands in for a clock, by counting trials.
struct Allowance<'a> {
    most: usize,
    started: AtomicUsize,
    abandoned: Option<&'a AtomicBool>,
}

impl Watch for Allowance<'_> {
    fn share_spent(&self) -> f64 {
        let is_abandoned = self.abandoned.is_some_and(|flag| flag.load(Relaxed));
        if is_abandoned || self.started.load(Relaxed) >= self.most { 1.0 } else { 0.0 }
    }

    fn trying(&self, _: &Trial) {
        self.started.fetch_add(1, Relaxed);
    }
}

/// Whether the plan is meant to have this error as it stands: a line with no values expects it, or
/// every line on its own graph does. That one wrong value fails is no reason for the usual one to.
pub(crate) fn expects_error(plan: &Plan, error: &Diagnostic) -> bool {
    let expected = syntax::Expectation::Error(error.code().into());
    let expects = |test: &&Test| test.expectation.as_ref().is_some_and(|(it, _)| *it == expected);
    let on_own_graph = plan.tests().map(|(test, _)| test).filter(|test| test.graphs.is_none());
    let (expecting, others): (Vec<&Test>, Vec<&Test>) = on_own_graph.partition(expects);
    expecting.iter().any(|test| test.varied.is_empty() || others.is_empty())
}

impl<'a> Runner<'a> {
    /// One that works on the caller's thread alone.
    pub fn new(files: &'a mut dyn FileSystem) -> Self {
        let options = CompileOptions::default();
        Self { files, encoding: None, options, threads: 1, describe: None, only_describes: false }
    }

    /// Every `test` line of a plan whose used files have been loaded.
    pub fn run_all(&mut self, plan: &Plan) -> Vec<Tested> {
        plan.tests().map(|(test, span)| self.run(plan, test, span)).collect()
    }

    pub fn run(&mut self, plan: &Plan, test: &Test, span: Span) -> Tested {
        let campaign = match self.campaign(plan, test, span) {
            Ok(campaign) => campaign,
            Err(error) => {
                let ending = Ending::Unusable(error.diagnostics().to_vec());
                return Tested { span, ending, notes: Vec::new() };
            }
        };
        let notes = campaign.instances.notes().cloned().collect();
        Tested { span, ending: self.ending(&campaign), notes }
    }

    /// The instance that the plan gives as it stands, with its entrances.
    pub fn own_instance(&mut self, plan: &Plan) -> Result<Option<Instance>, Error> {
        let reading = self.reading();
        let mut own = load::own_instance(plan, &reading, &[], &mut |path| self.files.read(path))?;
        if let Some(instance) = own.as_mut().filter(|_| !plan.entrances().is_empty()) {
            load::enter_as_planned(instance, plan)?;
        }
        Ok(own)
    }

    fn reading(&self) -> ReadOptions {
        ReadOptions {
            encoding: self.encoding.clone(),
            fuel: self.options.fuel,
            ..ReadOptions::default()
        }
    }

    fn allowance(&self, trials: usize) -> Allowance<'_> {
        Allowance { most: trials, started: 0.into(), abandoned: self.options.abandoned.as_deref() }
    }

    fn ending(&self, campaign: &Campaign<'_>) -> Ending {
        let failure = match campaign.run(&self.allowance(usize::MAX)) {
            Ok(coverage) if coverage.trials == 0 => {
                return Ending::AllPassedOver(coverage.passed_over);
            }
            Ok(coverage) => return Ending::Passed(Box::new(coverage)),
            Err(failure) => *failure,
        };
        let shrunk = stress::shrink(campaign, failure, &self.allowance(TRIALS_TO_SHRINK));
        let drawn = match campaign.instances {
            Instances::Drawn(draw) => Some((draw, campaign.most_trials)),
            Instances::Listed(_) => None,
        };
        let input = campaign.judge.input(&shrunk.failure.trial);
        Ending::Failed(Box::new(Counterexample { shrunk, input, drawn }))
    }

    fn campaign<'p>(
        &mut self,
        plan: &'p Plan,
        test: &Test,
        span: Span,
    ) -> Result<Campaign<'p>, Error> {
        let at = |span| move |error: Diagnostic| error.or_label(&plan.sources, span);
        test.varied.iter().try_for_each(|varied| varied.check_against(plan))?;
        let varied: Vec<Varied> =
            test.varied.iter().map(|varied| (varied.name.to_string(), varied.values())).collect();
        let combinations = stress::combinations(plan, &[], &varied).map_err(at(span))?;
        let expectation = match &test.expectation {
            Some((written, span)) => expectation(written).map_err(at(*span))?,
            None => Expectation::Valid,
        };
        let instances = match &test.graphs {
            Some((graphs, span)) => {
                stress::check_replaceable(plan, &varied, advice)?;
                self.others(plan, graphs).map_err(|error| at(*span)(error.first().clone()))?
            }
            None => self.own(plan).map_err(|error| at(span)(error.first().clone()))?,
        };
        if let (Expectation::Agents(_), Some(target)) = (expectation, instances.other_problem()) {
            let message = format!("`expect agents` means nothing under `{target}`");
            let error = Diagnostic::error(Code::WrongTarget, message);
            return Err(
                at(span)(error.help("`expect optimal` tests the cost under any target")).into()
            );
        }
        let most_trials = match instances {
            Instances::Drawn(draw) if !draw.lists_every_shape() => {
                INSTANCES.saturating_mul(combinations.len())
            }
            _ => usize::MAX,
        };
        let judge = Judge {
            subject: Subject::Plan(plan),
            options: self.options.clone(),
            entrances: Vec::new(),
            expectation: if self.only_describes { Expectation::Anything } else { expectation },
            measures_distance: false,
            describe: self.describe,
        };
        Ok(Campaign { judge, instances, combinations, most_trials, threads: self.threads })
    }

    fn own(&mut self, plan: &Plan) -> Result<Instances, Error> {
        let reading = self.reading();
        let Some(input) = Input::own(plan, &reading, &mut |path| self.files.read(path))? else {
            let error =
                Diagnostic::error(Code::Usage, "the plan has no graph of its own to test on");
            let help = "add a `graph` line, or give this line `on FAMILY` or `graph \"FILE\"`";
            return Err(error.help(help).into());
        };
        Ok(Instances::Listed(vec![input]))
    }

    fn others(&mut self, plan: &Plan, graphs: &TestGraphs) -> Result<Instances, Error> {
        match graphs {
            TestGraphs::Files(pattern) => self.listed(plan, pattern).map(Instances::Listed),
            TestGraphs::Family { name, up_to } => Ok(Instances::Drawn(draw(plan, name, *up_to)?)),
        }
    }

    fn listed(&mut self, plan: &Plan, pattern: &str) -> Result<Vec<Input>, Error> {
        let plan_name = load::name_of(plan);
        let reading = self.reading();
        let mut inputs = Vec::new();
        for label in matching(self.files, &beside(plan_name, ""), pattern)? {
            let path = beside(plan_name, &label);
            let options =
                CaseFile::options_for(plan, &path, &reading, &mut |path| self.files.read(path))?;
            let file = CaseFile::read(
                path.display().to_string(),
                label,
                self.files.read(&path)?,
                &options,
            )?;
            inputs.extend(Input::cases_of(file, Some(plan)));
        }
        if inputs.is_empty() {
            let error = Diagnostic::error(
                Code::File,
                format!("no file matches `{}`", clip_to(pattern, 200)),
            );
            return Err(error.help("the pattern starts from the folder of the plan").into());
        }
        Ok(inputs)
    }
}

fn advice(params: &[&str]) -> String {
    let ranges: Vec<String> = params.iter().map(|name| format!("{} = 3..8", clip(name))).collect();
    format!(
        "try the plan's own graphs, as in `test {}`; `stress` has `--vary` for that",
        ranges.join(", ")
    )
}

fn draw(plan: &Plan, name: &str, up_to: Option<u32>) -> Result<Draw, Diagnostic> {
    let Some(pool) = Pool::named(name) else {
        let error =
            Diagnostic::error(Code::UnknownName, format!("there is no family `{}`", clip(name)));
        return Err(error.help(Pool::advice(name)));
    };
    let draw = Draw::new(pool, Some(plan), None, up_to.map(|vertices| vertices as usize))?;
    draw.check_entrances(Some(plan), &[])?;
    Ok(Draw { most_seeded: draw.most_seeded.min(SEEDED), ..draw })
}

fn expectation(written: &syntax::Expectation) -> Result<Expectation, Diagnostic> {
    let name = match written {
        syntax::Expectation::Optimal => return Ok(Expectation::Optimal),
        syntax::Expectation::Agents(agents) => return Ok(Expectation::Agents((*agents).into())),
        syntax::Expectation::Error(name) => &**name,
    };
    let code = Code::ALL.iter().find(|code| code.name() == name);
    code.map(|&code| Expectation::Error(code)).ok_or_else(|| {
        let error =
            Diagnostic::error(Code::UnknownName, format!("there is no error `{}`", clip(name)));
        match nearest(name, Code::ALL.iter().map(|code| code.name())) {
            Some(near) => error.help(format!("did you mean `{near}`?")),
            None => {
                error.help("give the word in brackets that a message starts with, such as `leak`")
            }
        }
    })
}
