//! Hands each job to the code that does it.

use serde_json::{Value, json};

use super::request::{self, Job};
use super::verdict::shown;
use super::{game, goal, solving, trials, writing};
use crate::contest::generate::Family;
use crate::diagnostic::Error;
use crate::formats::Format;
use crate::lsp::Embedded;
use crate::{limits, view};

/// `{"answer": …}`, or `{"errors": […]}` if the job cannot be done. A wrong plan is an answer.
pub(super) fn answer(request: &[u8]) -> Value {
    match attempt(request) {
        Ok(answer) => Value::from_iter([("answer", answer)]),
        Err(error) => json!({ "errors": shown(error.diagnostics()) }),
    }
}

fn attempt(request: &[u8]) -> Result<Value, Error> {
    let (job, work) = request::read(request)?;
    match job {
        Job::About => Ok(about()),
        Job::Colours { range } => Ok(work.editor().colours(range)),
        Job::Format => Ok(work.editor().formatting()),
        Job::Complete { position } => Ok(writing::complete(&work, position)),
        Job::Hover { position, compiles } => Ok(writing::hover(&work, position, compiles)),
        Job::Check { is_hurried } => writing::check(&work, is_hurried),
        Job::Test => trials::test(&work),
        Job::Goal { start } => Ok(goal::change(&start, &work.text).into()),
        Job::Output => writing::output(&work),
        Job::Page => writing::page(&work),
        Job::Generate { family, size, seed } => solving::generate(&family, size, seed),
        Job::Solve { effort } => solving::solve(&work, effort),
        Job::Judge { output } => solving::judge(&work, &output),
        Job::Board => game::board(&work),
        Job::Play { steps } => game::play(&work, &steps),
        Job::Hint { steps, budget } => game::hint(&work, &steps, budget),
        Job::Lift { steps } => game::lift(&work, &steps),
    }
}

/// What the page is built with.
fn about() -> Value {
    let family = |family: Family| {
        let is_search = family.targets()[0].is_search();
        json!({ "name": family.name, "about": family.about, "isSearch": is_search })
    };
    json!({
        "viewer": view::page(None, ""),
        "theme": view::theme(),
        "colours": Embedded::legend()["tokenTypes"],
        "families": Family::all().map(family).collect::<Value>(),
        "formats": Format::ALL.iter().map(|(_, name, _)| *name).collect::<Value>(),
        "mostBytes": limits::PLAYGROUND_BYTES,
        "mostGenerated": limits::PLAYGROUND_GENERATED,
    })
}
