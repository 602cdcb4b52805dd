//! One search, route or set of signs, as changes to a picture.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use super::stage::Stage;
use crate::graph::NONE;
use crate::itinerary::Order;
use crate::view::layout::Point;
use crate::view::palette::Tone;
use crate::view::story::Story;
use crate::view::subject::Subject;

/// In a phrase, these stand for the ends of the frame. No name holds a control character.
pub(super) const FROM: char = '\u{1}';
pub(super) const TO: char = '\u{2}';

/// Phrases that recur appear early in a scene, so only this many are searched for a repeat.
const RECURRING_PHRASES: usize = 16;

pub(in crate::view) struct Line {
    /// An arrow points to the second.
    pub ends: [u32; 2],
    /// Before the first frame.
    pub tone: Tone,
    pub length: Option<u64>,
}

/// One step. `NONE` stands for an end or a passage that it lacks.
pub(in crate::view) struct Frame {
    pub from: u32,
    pub to: u32,
    pub phrase: usize,
    pub passage: u32,
    pub agents: u32,
    /// Where its paints end in the scene's list.
    pub painted: usize,
}

/// A few words pinned to a point, or halfway between two.
pub(in crate::view) struct Badge {
    pub at: [u32; 2],
    pub text: String,
    pub is_alarm: bool,
    /// The steps after which it shows.
    pub steps: Range<usize>,
    /// The side on which it stands, if there is room.
    pub side: usize,
}

/// Why a graph cannot be searched with fewer agents.
pub(in crate::view) struct Witness {
    pub words: String,
    /// The tone of each line.
    pub tones: Vec<Tone>,
    /// Points with a band around them.
    pub spots: Vec<(u32, Tone)>,
    /// The points on which an agent stands.
    pub guards: Vec<u32>,
    pub badges: Vec<Badge>,
    pub legend: Vec<(Tone, String)>,
}

/// The agents of an itinerary, who move at the same time.
pub(in crate::view) struct Crew {
    pub duration: f64,
    pub members: Vec<Member>,
    /// What heads every card.
    pub rules: Vec<String>,
    /// What the cards call each point.
    pub names: Vec<String>,
    /// The lines that are clean at the start.
    pub cleaned: Vec<u32>,
}

pub(in crate::view) struct Member {
    pub name: String,
    /// The point at which it comes in.
    pub home: u32,
    pub legs: Vec<Leg>,
    pub orders: Vec<Order>,
}

pub(in crate::view) struct Leg {
    pub to: u32,
    /// `NONE` from one entrance to another.
    pub line: u32,
    pub cleans: bool,
    pub start: f64,
    pub end: f64,
}

#[derive(Default)]
pub(in crate::view) struct Scene {
    /// What the chooser calls it.
    pub title: String,
    /// The verdict as the terminal has it, and as a page does.
    pub summary: String,
    pub sentence: String,
    pub story: Story,
    pub stage: Rc<Stage>,
    /// The vertex on each point in use.
    pub named: Vec<u32>,
    /// The points whose names stand beside them, each with its best side. Those that matter most come
    /// first. Empty if the names go inside the vertices.
    pub labels: Vec<(u32, usize)>,
    pub lines: Vec<Line>,
    /// What the file calls some of the lines.
    pub line_titles: HashMap<usize, String>,
    /// In a comparison, the lines that the other graph lacks.
    pub changes: Vec<(u32, Tone)>,
    pub frames: Vec<Frame>,
    /// The lines that change, frame by frame.
    pub paints: Vec<(u32, Tone)>,
    pub phrases: Vec<String>,
    /// The way back of each leak, by the number of its step.
    pub ways: Vec<(usize, Vec<u32>)>,
    pub badges: Vec<Badge>,
    pub legend: Vec<(Tone, String)>,
    /// What else the reader should know.
    pub remarks: Vec<String>,
    /// What to call whoever moves from end to end of a frame, if anyone does.
    pub walker: Option<&'static str>,
    /// The lower bound on a search's agents.
    pub floor: Option<u32>,
    pub witness: Option<Witness>,
    /// Whether the lines and badges are those of the witness, and there are no steps.
    pub is_witness: bool,
    pub crew: Option<Crew>,
    /// In a comparison, the first step that differs from the other plan's.
    pub parting: Option<usize>,
    /// The step to show first.
    pub opening: usize,
    pub failed: bool,
}

/// Something that a picture holds for a while.
#[derive(Clone, Copy)]
pub(in crate::view) enum Sight {
    Line(usize, Tone),
    /// A point, and the number of agents on it.
    Agents(usize, u32),
}

impl Badge {
    pub fn on(point: u32, text: impl Into<String>, since: usize) -> Self {
        let steps = since..NONE as usize;
        Self { at: [point; 2], text: text.into(), is_alarm: false, steps, side: 0 }
    }

    pub fn alarm(point: u32, text: &str, since: usize) -> Self {
        Self { is_alarm: true, ..Self::on(point, text, since) }
    }
}

impl Scene {
    pub(super) fn on(stage: Rc<Stage>, named: impl Iterator<Item = u32>) -> Self {
        Self { remarks: stage.remarks.clone(), stage, named: named.collect(), ..Self::default() }
    }

    /// Ends a frame, which takes the paints since the last.
    pub(super) fn push(&mut self, [from, to]: [u32; 2], words: String, passage: u32, agents: u32) {
        let known = self.phrases.iter().take(RECURRING_PHRASES).position(|phrase| *phrase == words);
        let phrase = known.unwrap_or_else(|| {
            self.phrases.push(words);
            self.phrases.len() - 1
        });
        self.frames.push(Frame { from, to, phrase, passage, agents, painted: self.paints.len() });
    }

    /// Turns it into a still of its witness, for the formats that have no button for that.
    pub fn show_only_witness(&mut self) {
        let Some(witness) = &mut self.witness else { return };
        for (line, &tone) in self.lines.iter_mut().zip(&witness.tones) {
            line.tone = tone;
        }
        self.badges = std::mem::take(&mut witness.badges);
        self.legend = std::mem::take(&mut witness.legend);
        self.frames.clear();
        self.ways.clear();
        self.walker = self.walker.filter(|_| !witness.guards.is_empty());
        self.opening = 0;
        self.is_witness = true;
    }

    /// The witness, if that is all that the scene shows.
    pub fn shown_witness(&self) -> Option<&Witness> {
        self.witness.as_ref().filter(|_| self.is_witness)
    }

    pub fn points(&self) -> &[Point] {
        &self.stage.points[..self.named.len()]
    }

    pub fn name(&self, point: usize) -> &str {
        self.named.get(point).map_or("", |&vertex| &self.stage.names[vertex as usize])
    }

    /// What a plan calls the vertex on a point.
    pub fn id(&self, point: usize) -> Option<&str> {
        self.named.get(point).map(|&vertex| &*self.stage.ids[vertex as usize])
    }

    /// The frame that leads to a step, which counts from 1.
    pub fn frame(&self, step: usize) -> Option<&Frame> {
        self.frames.get(step.checked_sub(1)?)
    }

    /// The verdict, with the fault if there is one.
    pub fn heading(&self, subject: &Subject<'_>) -> String {
        match subject.errors.first().filter(|_| self.failed) {
            Some(error) => format!("{}: {}", self.summary, error.message()),
            None => self.summary.clone(),
        }
    }

    /// The step's number, and what happens in it.
    pub fn caption(&self, step: usize) -> String {
        if let Some(witness) = self.shown_witness() {
            return witness.words.clone();
        }
        let words = match self.frame(step) {
            Some(frame) => self.phrases[frame.phrase]
                .replace(FROM, self.name(frame.from as usize))
                .replace(TO, self.name(frame.to as usize)),
            None => "the start".to_owned(),
        };
        format!("step {step} of {}: {words}", self.frames.len())
    }

    /// All that is ever seen, each with the steps after which it is.
    pub fn sights(&self) -> Vec<(Sight, Range<usize>)> {
        let mut sights = Vec::new();
        // What each line and each point shows now, and since which step.
        let mut lines: Vec<(Tone, usize)> = self.lines.iter().map(|line| (line.tone, 0)).collect();
        let mut points: Vec<(u32, usize)> = vec![(0, 0); self.named.len()];
        for &point in self.shown_witness().iter().flat_map(|witness| &witness.guards) {
            points[point as usize] = (1, 0);
        }
        let mut painted = 0;
        for (step, frame) in (1..).zip(&self.frames) {
            for &(line, tone) in &self.paints[painted..frame.painted] {
                let (old, since) = std::mem::replace(&mut lines[line as usize], (tone, step));
                sights.push((Sight::Line(line as usize, old), since..step));
            }
            painted = frame.painted;
            for (point, change) in [(frame.from, -1), (frame.to, 1)] {
                if point != NONE && self.walker.is_some() {
                    let (agents, since) = points[point as usize];
                    sights.push((Sight::Agents(point as usize, agents), since..step));
                    points[point as usize] = (agents.saturating_add_signed(change), step);
                }
            }
        }
        let end = self.frames.len() + 1;
        for (line, (tone, since)) in lines.into_iter().enumerate() {
            sights.push((Sight::Line(line, tone), since..end));
        }
        for (point, (agents, since)) in points.into_iter().enumerate() {
            sights.push((Sight::Agents(point, agents), since..end));
        }
        sights.retain(|(sight, steps)| !steps.is_empty() && !matches!(sight, Sight::Agents(_, 0)));
        sights
    }
}
