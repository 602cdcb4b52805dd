//! Checks that a picture can be drawn, records its scenes, and hands them to a format.

use std::ops::Range;

use super::html::Page;
use super::refusal::{WITHOUT_A_PICTURE, missing, within};
use super::request::{Medium, Request};
use super::scene::{self, Explanation, Scene};
use super::subject::Subject;
use super::{dot, svg};
use crate::contest::{Case, Instance};
use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::solve::Bound;

/// Refuses what the instance alone rules out, before any work is spent on it.
pub(crate) fn admit(request: &Request, instance: &Instance) -> Result<(), Diagnostic> {
    let cases = instance.case_count();
    if let Some(case) = request.case.filter(|&case| case >= cases) {
        return Err(missing(
            "case",
            case + 1,
            format!("the instance has {}", count(cases, "case")),
        ));
    }
    scene::admit(instance.case(0), request)?;
    request.cases(instance).map_or(Ok(()), |cases| admit_graphs(instance, cases))
}

fn admit_graphs(instance: &Instance, cases: Range<usize>) -> Result<(), Diagnostic> {
    let help = if cases.len() == 1 { WITHOUT_A_PICTURE } else { "choose one case with `--case N`" };
    within(cases.len(), limits::VIEW_CASES, "cases", help)?;
    let graphs = cases.map(|case| instance.case(case)).filter_map(Case::graph);
    let vertices = graphs.clone().map(|graph| graph.vertex_count()).sum();
    within(vertices, limits::VIEW_VERTICES, "vertices", help)?;
    within(graphs.map(|graph| graph.edge_count()).sum(), limits::VIEW_EDGES, "edges", help)
}

pub(super) fn admit_answers(
    request: &Request,
    subject: &Subject<'_>,
    cases: Range<usize>,
) -> Result<(), Diagnostic> {
    admit_graphs(subject.instance, cases.clone())?;
    let answers = cases.filter_map(|case| subject.answers.get(case));
    let steps = answers.map(|answer| answer.steps().len()).sum();
    within(steps, limits::VIEW_STEPS, "steps", "`dragnet replay --trace` lists any number")?;
    if request.is_page() {
        let bytes = subject.listing.files.iter().map(|(_, source)| source.text.len()).sum();
        within(bytes, limits::VIEW_TEXT, "bytes of source", "an .svg or a .dot leaves it out")?;
    }
    Ok(())
}

/// The whole file. `bounds` has one for each case, and the instance has been admitted.
pub(crate) fn draw(
    subject: &Subject<'_>,
    bounds: &[Bound],
    request: &Request,
) -> Result<String, Diagnostic> {
    let first = request.case.or(subject.failed_case()).unwrap_or(0);
    let cases = request.cases(subject.instance).unwrap_or(first..first + 1);
    admit_answers(request, subject, cases.clone())?;

    let mut page = Page::new(request);
    for case in cases.clone() {
        let explanation = Explanation::of(subject, case, &bounds[case], cases.len(), request);
        let scenes = scene::record(subject, case, &explanation.bound, None, request);
        for (index, mut scene) in scenes.all.enumerate() {
            explanation.add_to(&mut scene, subject, case, request);
            let is_chosen = case == first && index == scenes.chosen;
            if is_chosen {
                open(&mut scene, request)?;
            }
            scene::choose_bearings(&mut scene);
            match request.medium {
                Medium::Html | Medium::Recording => page.add(&[scene], is_chosen),
                Medium::Svg => return Ok(svg::picture(subject, &scene, request.is_animation())),
                Medium::Dot => return Ok(dot::graph(subject, &scene)),
            }
        }
    }
    Ok(page.finish(&[subject]))
}

/// Sets the scene to what is to be seen first.
fn open(scene: &mut Scene, request: &Request) -> Result<(), Diagnostic> {
    let steps = scene.frames.len();
    if request.is_animation() {
        let help = "choose a still with `--step N`, or write an .html page";
        within(steps, limits::VIEW_ANIMATION, "animated steps", help)?;
    }
    if let Some(step) = request.step {
        if step > steps {
            return Err(missing(
                "step",
                step,
                format!("the steps that can be drawn are 0 to {steps}"),
            ));
        }
        scene.opening = step;
    }
    if request.shows_witness {
        if scene.witness.is_none() {
            return Err(Diagnostic::error(Code::Usage, "this lower bound has no picture")
                .note(scene.summary.clone())
                .help(
                    "leave out `--why`; `dragnet run --write-proof FILE` writes any argument as text",
                ));
        }
        if !request.is_page() {
            scene.show_only_witness();
        }
    }
    Ok(())
}
