//! The JSON that the page reads. `page/data.js` describes it.

use std::fmt::Write;

use serde_json::{Value, json};

use super::listing::Listing;
use super::palette::Tone;
use super::scene::{Badge, Crew, Frame, Member, Scene, Stage, Witness};
use super::story::ScopeEntry;
use super::subject::Subject;
use crate::diagnostic::words::{clip, clip_to, printable};
use crate::diagnostic::{Diagnostic, Utf16Offsets};
use crate::graph::NONE;
use crate::itinerary::{Order, rounded};

/// Numbers as their differences, with `3*5` for five threes. `NONE` comes out as -1.
fn column(numbers: impl IntoIterator<Item = u32>) -> String {
    let mut last = 0;
    let differences = numbers.into_iter().map(|number| {
        let number = i64::from(number.cast_signed());
        number - std::mem::replace(&mut last, number)
    });
    let mut text = String::new();
    for run in differences.collect::<Vec<_>>().chunk_by(|a, b| a == b) {
        let _ = match run.len() {
            1 => write!(text, "{} ", run[0]),
            times => write!(text, "{}*{times} ", run[0]),
        };
    }
    text.pop();
    text
}

pub(super) fn pens() -> Value {
    let pen = |tone: Tone| {
        let pen = tone.pen();
        json!({
            "colour": pen.colour.name,
            "width": pen.width,
            "dashed": pen.dashed,
            "arrow": pen.arrow,
            "band": pen.band.map(|band| band.name),
            "bandWidth": pen.band_width,
        })
    };
    Tone::ALL.into_iter().map(pen).collect()
}

/// The tones that the page paints with by itself.
pub(super) fn named_tones() -> Value {
    json!({
        "dirty": Tone::Dirty as u8,
        "clean": Tone::Clean as u8,
        "wayBack": Tone::WayBack as u8,
    })
}

pub(super) fn stage(stage: &Stage) -> Value {
    let coordinates = stage.points.iter().flat_map(|p| [p.x, p.y]);
    let mut ids: Vec<String> = stage.ids.iter().map(|id| clip(id)).collect();
    for &bend in &stage.bends {
        ids[bend as usize].clone_from(&stage.names[bend as usize]);
    }
    if ids == stage.names {
        ids.clear();
    }
    json!({
        "coordinates": coordinates.map(|value| (value * 1e3).round() / 1e3).collect::<Vec<_>>(),
        "names": stage.names,
        "ids": ids,
        "bends": column(stage.bends.iter().copied()),
    })
}

fn badge(badge: &Badge) -> Value {
    json!({
        "at": badge.at,
        "text": badge.text,
        "alarm": badge.is_alarm,
        "steps": [badge.steps.start, badge.steps.end],
        "side": badge.side,
    })
}

fn legend(legend: &[(Tone, String)]) -> Value {
    legend.iter().map(|(tone, text)| json!({ "tone": *tone as u8, "text": text })).collect()
}

fn witness(witness: &Witness) -> Value {
    let spots = witness.spots.iter().map(|&(point, tone)| [point, tone as u32]);
    json!({
        "words": witness.words,
        "tones": column(witness.tones.iter().map(|&tone| tone as u32)),
        "spots": spots.collect::<Vec<_>>(),
        "guards": witness.guards,
        "badges": witness.badges.iter().map(badge).collect::<Value>(),
        "legend": legend(&witness.legend),
    })
}

fn order(order: &Order) -> Value {
    json!({
        "text": order.text,
        "start": order.start,
        "time": rounded(order.start),
        "legs": [order.legs.start, order.legs.end],
        "places": order.places.iter().map(|v| v.get()).collect::<Value>(),
    })
}

fn member(member: &Member) -> Value {
    let legs = || member.legs.iter();
    json!({
        "name": member.name,
        "home": member.home,
        "starts": legs().map(|leg| leg.start).collect::<Value>(),
        "ends": legs().map(|leg| leg.end).collect::<Value>(),
        "columns": {
            "to": column(legs().map(|leg| leg.to)),
            "lines": column(legs().map(|leg| leg.line)),
            "cleans": column(legs().map(|leg| leg.cleans.into())),
        },
        "orders": member.orders.iter().map(order).collect::<Value>(),
    })
}

fn itinerary(crew: &Crew) -> Value {
    let agents: Value = crew.members.iter().map(member).collect();
    json!({
        "duration": crew.duration,
        "rules": crew.rules,
        "names": crew.names,
        "cleaned": column(crew.cleaned.iter().copied()),
        "agents": agents,
    })
}

/// Each title once, and for each line the place of its own among them.
fn titles(scene: &Scene) -> (Vec<&str>, String) {
    let mut titles: Vec<&str> = scene.line_titles.values().map(String::as_str).collect();
    titles.sort_unstable();
    titles.dedup();
    let place = |line| titles.binary_search(&scene.line_titles.get(&line)?.as_str()).ok();
    let titled =
        column((0..scene.lines.len()).map(|line| place(line).map_or(NONE, |at| at as u32)));
    (titles, titled)
}

fn scopes(entries: &[ScopeEntry]) -> Value {
    json!({
        "texts": entries.iter().map(|entry| &*entry.text).collect::<Value>(),
        "columns": {
            "outer": column(entries.iter().map(|entry| entry.outer)),
            "isCall": column(entries.iter().map(|entry| entry.call.is_some().into())),
            "passage": column(entries.iter().map(|entry| entry.call.unwrap_or(NONE))),
        },
    })
}

pub(super) fn scene(scene: &Scene, stage: usize) -> Value {
    let frames = |field: fn(&Frame) -> u32| column(scene.frames.iter().map(field));
    let lengths = scene.lines.iter().filter_map(|line| Some(line.length?.to_string()));
    let (titles, titled) = titles(scene);
    let columns = json!({
        "named": column(scene.named.iter().copied()),
        "labelled": column(scene.labels.iter().map(|&(point, _)| point)),
        "sides": column(scene.labels.iter().map(|&(_, side)| side as u32)),
        "tails": column(scene.lines.iter().map(|line| line.ends[0])),
        "heads": column(scene.lines.iter().map(|line| line.ends[1])),
        "tones": column(scene.lines.iter().map(|line| line.tone as u32)),
        "from": frames(|frame| frame.from),
        "to": frames(|frame| frame.to),
        "phrase": frames(|frame| frame.phrase as u32),
        "passage": frames(|frame| frame.passage),
        "agents": frames(|frame| frame.agents),
        "painted": frames(|frame| frame.painted as u32),
        "paintLines": column(scene.paints.iter().map(|&(line, _)| line)),
        "paintTones": column(scene.paints.iter().map(|&(_, tone)| tone as u32)),
        "titled": titled,
        "scope": column(scene.story.scopes.iter().copied()),
    });
    let mut data = json!({
        "title": scene.title,
        "summary": scene.summary,
        "sentence": scene.sentence,
        "stage": stage,
        "lengths": lengths.collect::<Vec<_>>(),
        "titles": titles,
        "changes": scene.changes.iter().map(|&(line, tone)| json!([line, tone as u8])).collect::<Value>(),
        "scopes": scopes(&scene.story.entries),
        "idle": scene.story.idle,
        "waste": scene.story.waste.as_ref().map(|(step, words)| json!({ "step": step, "words": words })),
        "phrases": scene.phrases,
        "ways": scene.ways,
        "badges": scene.badges.iter().map(badge).collect::<Value>(),
        "legend": legend(&scene.legend),
        "remarks": scene.remarks,
        "walker": scene.walker,
        "countsAgents": scene.floor.is_some(),
        "floor": scene.floor,
        "witness": scene.witness.as_ref().map(witness),
        "itinerary": scene.crew.as_ref().map(itinerary),
        "parting": scene.parting,
        "opening": scene.opening,
        "failed": scene.failed,
    });
    data["columns"] = columns;
    data
}

pub(super) fn side(subject: &Subject<'_>, name: &str, scenes: Vec<Value>) -> Value {
    let fault = subject.errors.first();
    let mut side = json!({ "name": clip_to(name, 200), "error": fault.map(error) });
    // `json!` would copy these.
    side["listing"] = listing(&subject.listing, fault);
    side["scenes"] = scenes.into();
    side
}

/// Offsets count UTF-16 units, as the page's strings do.
fn listing(listing: &Listing, error: Option<&Diagnostic>) -> Value {
    let text = listing.text();
    let offsets = Utf16Offsets::new(&text);
    let units = |at: usize| offsets.before(at) as u32;
    let passages = || listing.passages.iter();
    let files = listing.files.iter().map(|(base, file)| (units(*base), clip_to(&file.name, 200)));
    let fault = error.and_then(|error| listing.locate(error));
    json!({
        "text": printable(&text),
        "files": files.collect::<Vec<_>>(),
        "isPlan": !listing.is_output,
        "fault": fault.map(|range| [units(range.start), units(range.end)]),
        "columns": {
            "starts": column(passages().map(|passage| units(passage.range.start))),
            "ends": column(passages().map(|passage| units(passage.range.end))),
            "reachStarts": column(passages().map(|passage| units(passage.reach.start))),
            "reachEnds": column(passages().map(|passage| units(passage.reach.end))),
        },
    })
}

fn error(error: &Diagnostic) -> Value {
    let help = error.help_text().map(|help| format!("help: {help}"));
    let notes: Vec<String> = error.notes().iter().cloned().chain(help).collect();
    json!({ "message": error.message(), "notes": notes })
}
