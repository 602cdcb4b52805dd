//! One page that holds its script, its styles and its data.

use std::rc::Rc;

use serde_json::{Value, json};

use super::data;
use super::palette::{COLOURS, Colour};
use super::request::{Medium, Request};
use super::scene::{Scene, Stage};
use super::spacing;
use super::subject::Subject;

const PAGE: &str = include_str!("page/index.html");
const STYLES: &str = concat!(
    include_str!("page/style.css"),
    include_str!("page/cards.css"),
    include_str!("page/sheets.css"),
    include_str!("page/screens.css"),
);
/// Each after those that it imports.
const MODULES: [&str; 25] = [
    include_str!("page/data.js"),
    include_str!("page/dom.js"),
    include_str!("page/reel.js"),
    include_str!("page/crew.js"),
    include_str!("page/camera.js"),
    include_str!("page/brush.js"),
    include_str!("page/projection.js"),
    include_str!("page/lettering.js"),
    include_str!("page/words.js"),
    include_str!("page/picture.js"),
    include_str!("page/chart.js"),
    include_str!("page/timeline.js"),
    include_str!("page/cards.js"),
    include_str!("page/atlas.js"),
    include_str!("page/sheets.js"),
    include_str!("page/listing.js"),
    include_str!("page/scope.js"),
    include_str!("page/pane.js"),
    include_str!("page/player.js"),
    include_str!("page/together.js"),
    include_str!("page/finder.js"),
    include_str!("page/hand.js"),
    include_str!("page/show.js"),
    include_str!("page/host.js"),
    include_str!("page/main.js"),
];
/// What a page may load, and what a host's script may besides.
const POLICY: &str = "default-src 'none';";
const HOSTED_POLICY: &str = "default-src 'none'; connect-src 'self';";

/// A page in the making. It takes its scenes one at a time, as there may be thousands.
pub(super) struct Page<'r> {
    request: &'r Request,
    stages: Vec<Value>,
    /// One plan or output, or an old one and a new one.
    sides: [Side; 2],
    chosen: usize,
}

#[derive(Default)]
struct Side {
    scenes: Vec<Value>,
    /// The stage of the last scene, which the next may share, and its place in the page's list.
    latest: Option<(Rc<Stage>, usize)>,
}

impl<'r> Page<'r> {
    pub fn new(request: &'r Request) -> Self {
        Self { request, stages: Vec::new(), sides: Default::default(), chosen: 0 }
    }

    /// Adds an entry to the chooser, with a scene for each side.
    pub fn add(&mut self, scenes: &[Scene], opens_on_it: bool) {
        if opens_on_it {
            self.chosen = self.sides[0].scenes.len();
        }
        for (side, scene) in self.sides.iter_mut().zip(scenes) {
            side.latest.take_if(|(stage, _)| !Rc::ptr_eq(stage, &scene.stage));
            let (_, place) = side.latest.get_or_insert_with(|| {
                self.stages.push(data::stage(&scene.stage));
                (Rc::clone(&scene.stage), self.stages.len() - 1)
            });
            side.scenes.push(data::scene(scene, *place));
        }
    }

    /// The whole file, or only its recording, given the subject of each side.
    pub fn finish(self, subjects: &[&Subject<'_>]) -> String {
        let mut data = json!({
            "chosen": self.chosen,
            "opensOnStep": self.request.step.is_some(),
            "opensOnWitness": self.request.shows_witness,
        });
        // `json!` would copy these.
        data["stages"] = self.stages.into();
        let sides = self.sides.into_iter().zip(subjects).zip(short_names(subjects));
        data["sides"] =
            sides.map(|((side, subject), name)| data::side(subject, name, side.scenes)).collect();
        match self.request.medium {
            Medium::Recording => data.to_string(),
            _ => page(Some(&data.to_string()), ""),
        }
    }
}

/// The subjects' names without their folders, unless only those tell them apart.
fn short_names<'s>(subjects: &[&'s Subject<'_>]) -> Vec<&'s str> {
    let whole = subjects.iter().map(|subject| &*subject.name);
    let short: Vec<&str> = whole.clone().filter_map(|it| it.rsplit(['/', '\\']).next()).collect();
    if matches!(short[..], [old, new] if old == new) { whole.collect() } else { short }
}

/// The page, which waits for a recording if it has none. `page/host.js` says how to drive it.
///
/// A `host_script` runs after the page's own, and may fetch from where the page was served.
pub(crate) fn page(recording: Option<&str>, host_script: &str) -> String {
    let constants = json!({
        "pens": data::pens(),
        "spacing": spacing::for_the_page(),
        "namedTones": data::named_tones(),
    });
    let mut page = PAGE
        .replace("/* styles */", &(theme() + STYLES))
        .replace("\"constants\": null", &format!("\"constants\": {constants}"))
        .replace("/* script */", &script());
    if !host_script.is_empty() {
        let script = format!("<script type=\"module\">\n{host_script}</script>");
        page = page.replacen(POLICY, HOSTED_POLICY, 1).replace("<!-- host -->", &script);
    }
    // The data goes in last, so that nothing in it is taken for a slot.
    let data = recording.unwrap_or("null").replace('<', "\\u003c");
    page.replacen("\"data\": null", &format!("\"data\": {data}"), 1)
}

/// The palette as variables of CSS. Printed sheets keep the light colours.
pub(crate) fn theme() -> String {
    let variables = |shade: fn(&Colour) -> &str| -> String {
        COLOURS.iter().map(|colour| format!("--{}: {}; ", colour.name, shade(colour))).collect()
    };
    let light = variables(|colour| colour.light);
    let dark = variables(|colour| colour.dark);
    format!(":root, #sheets {{ {light}}}\n:root.dark {{ {dark}}}\n")
}

/// The modules as one. Their top-level names differ, and each import takes one line.
fn script() -> String {
    let lines = MODULES.iter().flat_map(|module| module.split_inclusive('\n'));
    let own = lines.filter(|line| !line.starts_with("import "));
    own.map(|line| line.strip_prefix("export ").unwrap_or(line)).collect()
}
