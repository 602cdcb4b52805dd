//! Two plans on one page, opened at the step where they part.

use super::draw::{admit, admit_answers};
use super::html::Page;
use super::request::Request;
use super::scene::{self, Badge, Scene, Stage};
use super::subject::Subject;
use crate::diagnostic::Diagnostic;
use crate::graph::NONE;

/// The page for an old plan and a new one. Their graphs may differ: vertices are matched by name.
pub(crate) fn compare(subjects: [&Subject<'_>; 2]) -> Result<String, Diagnostic> {
    let request = Request::default();
    let [old, new] = subjects;
    let counts = subjects.map(|subject| subject.instance.case_count());
    let cases = 0..counts[0].min(counts[1]);
    for subject in subjects {
        admit(&request, subject.instance)?;
        admit_answers(&request, subject, cases.clone())?;
    }
    let [old_bounds, new_bounds] = subjects.map(Subject::bounds);

    let mut page = Page::new(&request);
    let mut have_parted = false;
    for case in cases {
        let [old_stage, new_stage] = match subjects.map(|it| it.instance.case(case).graph()) {
            [Some(old), Some(new)] => Stage::shared([old, new]).map(Some),
            _ => [None, None],
        };
        let olds = scene::record(old, case, &old_bounds[case], old_stage, &request).all;
        let news = scene::record(new, case, &new_bounds[case], new_stage, &request).all;
        let mut change = None;
        for (old, new) in olds.zip(news) {
            let mut pair = [old, new];
            let parting = parting_step(&pair);
            let mut sentences = vec![scene::sentence::of_two(subjects, case)];
            // A tour has a scene for each route, and all of them share one city.
            let instances = subjects.map(|subject| subject.instance.case(case));
            let change = change.get_or_insert_with(|| scene::changes::mark(&mut pair, instances));
            sentences.extend(change.clone());
            if counts[0] != counts[1] {
                let [was, is] = counts;
                sentences.push(format!("The number of cases changed from {was} to {is}."));
            }
            sentences.push(match parting {
                Some(step) => format!("They part at step {step}."),
                None => "They take the same steps.".to_owned(),
            });
            for scene in &mut pair {
                scene.sentence = sentences.join(" ");
                mark_parting(scene, parting);
                scene::choose_bearings(scene);
            }
            page.add(&pair, parting.is_some() && !have_parted);
            have_parted |= parting.is_some();
        }
    }
    Ok(page.finish(&subjects))
}

/// The first step, counted from 1, that the two do not take alike.
fn parting_step(pair: &[Scene; 2]) -> Option<usize> {
    let longest = pair.iter().map(|scene| scene.frames.len()).max()?;
    (1..=longest).find(|&step| {
        let [old, new] = pair.each_ref().map(|scene| {
            let frame = scene.frame(step)?;
            Some([frame.from, frame.to].map(|end| scene.id(end as usize)))
        });
        old != new
    })
}

fn mark_parting(scene: &mut Scene, parting: Option<usize>) {
    scene.parting = parting;
    let Some(step) = parting else { return };
    scene.opening = step;
    scene.title += &format!(", parts at step {step}");
    if let Some(frame) = scene.frame(step) {
        let point = if frame.to == NONE { frame.from } else { frame.to };
        let badge = Badge::alarm(point, "they part here", step);
        scene.badges.push(Badge { steps: step..step + 1, ..badge });
    }
}
