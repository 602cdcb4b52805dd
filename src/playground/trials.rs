//! Runs a plan's `test` lines, and draws the plan where one of them fails.

use serde_json::{Value, json};

use super::request::Work;
use super::verdict::{bounds_without_search, picture};
use crate::diagnostic::Error;
use crate::diagnostic::words::{clip_to, count, printable};
use crate::lang::run::CompileOptions;
use crate::lang::syntax::Plan;
use crate::pipeline::compile::build;
use crate::stress::{self, Coverage, Expectation, Judge, Trial};
use crate::testing::{Ending, Runner, Tested};
use crate::view::Subject;

pub(super) fn test(work: &Work<'_>) -> Result<Value, Error> {
    let mut editor = work.editor();
    let (loaded, _) = editor.load(&mut &*work);
    let plan = &loaded.plan;
    let mut files = work;
    let all = if loaded.is_whole { Runner::new(&mut files).run_all(plan) } else { Vec::new() };

    let errors = all.iter().filter_map(|tested| tested.error(&plan.sources));
    editor.conclude(errors.collect(), Default::default());
    let tests: Value = all.iter().map(|tested| shown(plan, tested)).collect();
    Ok(json!({ "tests": tests, "diagnostics": editor.diagnostics() }))
}

fn shown(plan: &Plan, tested: &Tested) -> Value {
    let line = plan.sources.locate(tested.span).map_or("", |(source, range)| &source.text[range]);
    let (words, drawn) = match &tested.ending {
        Ending::Passed(coverage) => (covered(coverage), None),
        Ending::Failed(example) => (String::new(), picture_of(plan, &example.shrunk.failure.trial)),
        Ending::AllPassedOver(_) | Ending::Unusable(_) => (String::new(), None),
    };
    let error = tested.error(&plan.sources);
    json!({
        "line": printable(&clip_to(line, 200)),
        "hasPassed": error.is_none(),
        "words": error.map_or(words, |error| printable(error.message())),
        "picture": drawn,
    })
}

fn covered(coverage: &Coverage) -> String {
    let trials = count(coverage.trials, "trial");
    match coverage.whole_shapes {
        0 => trials,
        _ => format!(
            "{trials}, with every shape of up to {}",
            count(coverage.whole_vertices, "vertex")
        ),
    }
}

/// `None` if the trial has no graph, as the plan could not build it.
fn picture_of(plan: &Plan, trial: &Trial) -> Option<Value> {
    let judge = Judge {
        subject: stress::Subject::Plan(plan),
        options: CompileOptions::default(),
        entrances: Vec::new(),
        expectation: Expectation::Valid,
        measures_distance: false,
        describe: None,
    };
    let instance = judge.instance(trial).ok()?;
    let subject = Subject::of_plan(plan, build(plan, &instance, &judge.options_in(trial)));
    Some(picture(&subject, &bounds_without_search(&instance)))
}
