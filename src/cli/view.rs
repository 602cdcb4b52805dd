//! `view`.

use std::cell::RefCell;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;

use super::bounding::Bounding;
use super::console::Console;
use super::itinerary::parse_speed;
use super::load::Loader;
use super::planning::Planning;
use super::replay::grade;
use super::report::Figures;
use super::searching::Searching;
use super::stop::{Stop, WRONG};
use super::watch::{self, PageServer, PageUpdate};
use super::{files, progress};
use crate::contest::Instance;
use crate::diagnostic::{Error, Source};
use crate::formats::text::{Spaces, decode};
use crate::itinerary::Pace;
use crate::lang::run::CompileOptions;
use crate::lang::syntax::{Kind, Plan};
use crate::pipeline::compile::{Build, build};
use crate::pipeline::solve::solve;
use crate::solve::{Bound, SolveOptions};
use crate::view::{Medium, Request, Subject, admit, draw, text_of};

#[derive(Args)]
#[command(after_help = "Examples:
  dragnet view mine.plan -o mine.html          a page that plays the plan
  dragnet view mine.plan --watch               the same, served and following each save
  dragnet view tree.in -o tree.svg             solve it, and animate the answer
  dragnet view tree.in tree.out -o wrong.html  anyone's output, up to its fault
  dragnet view tree.in --why -o why.svg        why no fewer agents will do
  dragnet view mine.plan --step 12 -o 12.dot   one moment, for Graphviz")]
pub(super) struct Viewing {
    /// A plan, or an instance; - is stdin
    #[arg(value_name = "PLAN|INPUT")]
    input: PathBuf,
    /// A judge output for the instance [default: the solver's answer]
    #[arg(conflicts_with = "graph")]
    steps: Option<PathBuf>,
    /// The picture, ending in .html, .svg or .dot; written whole or not at all
    #[arg(short, long, value_name = "FILE", required_unless_present = "watch")]
    output: Option<PathBuf>,
    /// Serve the page on 127.0.0.1, print its address, and follow each save until Ctrl-C
    #[arg(long, conflicts_with_all = ["output", "time_limit"])]
    watch: bool,
    /// With --watch: the port to serve on [default: a free one]
    #[arg(long, value_name = "N", conflicts_with = "output")]
    port: Option<u16>,
    /// Show the position after N steps; an .svg is then a still, not an animation
    #[arg(long, value_name = "N")]
    step: Option<usize>,
    /// Draw only this case [default: all on a page; elsewhere the wrong one, or the first]
    #[arg(long, value_name = "N")]
    case: Option<NonZeroUsize>,
    /// For tour: show the route from this building [default: the wrong one, or the first]
    #[arg(long, value_name = "BUILDING")]
    route: Option<NonZeroUsize>,
    /// Show why no fewer agents will do, in place of the steps
    #[arg(long, conflicts_with = "step")]
    why: bool,
    #[command(flatten)]
    bounding: Bounding,
    /// With an entrance: the length that an agent walks in a second
    #[arg(long, value_name = "S", default_value = "1", value_parser = parse_speed, allow_negative_numbers = true)]
    speed: f64,
    /// With an entrance: bring everyone back to one at the end
    #[arg(long = "return")]
    returns: bool,
    #[command(flatten)]
    planning: Planning,
    #[command(flatten)]
    searching: Searching,
}

struct Viewer<'a> {
    console: &'a Console,
    args: &'a Viewing,
    request: Request,
    destination: Destination<'a>,
}

/// Where a picture goes.
#[derive(Clone, Copy)]
enum Destination<'a> {
    File(&'a Path),
    /// It is left here, for the page that is served.
    Page(&'a RefCell<PageUpdate>),
}

pub(super) fn view(console: &Console, args: &Viewing) -> Result<(), Stop> {
    match &args.output {
        Some(file) => draw_once(console, args, Destination::File(file)),
        None => serve(console, args),
    }
}

fn serve(console: &Console, args: &Viewing) -> Result<(), Stop> {
    let mut server = PageServer::bind(args.port.unwrap_or(0))?;
    watch::repeat(console, &[], |console| {
        let update = RefCell::default();
        let outcome = draw_once(console, args, Destination::Page(&update));
        let mut update: PageUpdate = update.into_inner();
        if let Err(stop) = &outcome {
            update.errors.extend_from_slice(&stop.errors);
        }
        server.show(update);
        if !watch::is_hopeless(console, &outcome) {
            server.open()?;
        }
        outcome
    })
}

fn medium_of(file: &Path) -> Result<Medium, Stop> {
    match extension(file).as_str() {
        "html" => Ok(Medium::Html),
        "svg" => Ok(Medium::Svg),
        "dot" => Ok(Medium::Dot),
        _ => {
            let message = format!("cannot tell what to draw in {}", file.display());
            Err(Stop::usage(message, "end the name in .html, .svg or .dot"))
        }
    }
}

fn draw_once(console: &Console, args: &Viewing, destination: Destination<'_>) -> Result<(), Stop> {
    let medium = match destination {
        Destination::File(file) => medium_of(file)?,
        Destination::Page(_) => Medium::Recording,
    };
    let [case, route] = [args.case, args.route].map(|number| number.map(|n| n.get() - 1));
    let request = Request {
        medium,
        step: args.step,
        case,
        route,
        shows_witness: args.why,
        pace: Pace { speed: args.speed, returns: args.returns },
    };
    let viewer = Viewer { console, args, request, destination };
    if args.planning.graph.is_some() || (args.steps.is_none() && extension(&args.input) == "plan") {
        return viewer.plan(console.plan_text(&args.input)?.source);
    }
    let name = files::name_of(&args.input);
    let bytes = console.files.read(&args.input).map_err(Stop::unusable)?;
    if let Some(source) = args.steps.is_none().then(|| as_plan(console, &name, &bytes)).flatten() {
        return viewer.plan(source);
    }
    let options = console.read_options(&args.planning.reading)?;
    let mut instance = Instance::read(&name, bytes, &options).map_err(Stop::unusable)?;
    console.show(instance.notes());
    let entrances = &args.planning.reading.entrances;
    // Steps that are given were made for the entrance that a whole search chooses.
    let searching = args.steps.is_none().then_some(&args.searching);
    progress::set_entrances(console, searching, &mut instance, entrances)?;
    let proved = viewer.prepare(&instance)?;
    let is_quick = proved.is_none();
    match &args.steps {
        Some(steps) => {
            viewer.write(&Subject::of_output(grade(console, &instance, steps)?), proved, is_quick)
        }
        None => viewer.solved(&instance, proved),
    }
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The text, if it is a plan that names its graph. An inline graph alone is a Graphviz file.
fn as_plan(console: &Console, name: &str, bytes: &[u8]) -> Option<Arc<Source>> {
    memchr::memmem::find(bytes, b"graph")?;
    let source =
        decode(name, bytes.to_vec(), console.encoding.as_deref(), Spaces::Kept).ok()?.source;
    let plan = Plan::from_source(Arc::clone(&source)).ok()?;
    let mut statements = plan.statements.iter().filter(|statement| !statement.is_layout());
    let is_graphviz = statements.all(|statement| matches!(statement.kind, Kind::InlineGraph));
    (plan.graph_statement().is_some() && !is_graphviz).then_some(source)
}

impl Viewer<'_> {
    /// Refuses what cannot be drawn or written, and gives the bounds of `--proof`.
    fn prepare(&self, instance: &Instance) -> Result<Option<Vec<Bound>>, Stop> {
        admit(&self.request, instance).map_err(Stop::unusable)?;
        let proved = self.args.bounding.bounds(self.console, instance)?;
        self.console.files.admit_outputs(&[("-o", self.args.output.as_deref())])?;
        Ok(proved)
    }

    /// A plan that cannot even be read is still drawn, if its graph can be found.
    fn plan(&self, source: Arc<Source>) -> Result<(), Stop> {
        let (mut plan, mut errors) = Plan::parse_with_recovery(source);
        if errors.is_empty() {
            let unlinked = self.console.link(&mut plan).err();
            errors = unlinked.iter().flat_map(Error::diagnostics).cloned().collect();
        }
        let mut loader = Loader::new(self.console, &self.args.planning);
        let instance = loader.instance_for(&plan).map_err(|stop| {
            Error::unless_empty(errors.clone()).map_or_else(Stop::wrong, |()| stop)
        })?;
        let proved = self.prepare(&instance)?;
        let built = if errors.is_empty() {
            build(&plan, &instance, &loader.options())
        } else {
            Build::unstarted(&instance, errors)
        };
        if !built.printed.is_empty() {
            self.console.say(&built.printed.join("\n"));
        }
        self.console.show(&built.warnings);
        let is_quick = proved.is_none();
        if !self.request.is_page() {
            return self.write(&Subject::of_plan(&plan, built), proved, is_quick);
        }
        let (subject, bounds) = Subject::explained(&plan, built, &loader.options(), proved);
        self.write(&subject, Some(bounds), is_quick)
    }

    fn solved(&self, instance: &Instance, proved: Option<Vec<Bound>>) -> Result<(), Stop> {
        let searching = &self.args.searching;
        let options = SolveOptions::default();
        let solution = progress::supervise(self.console, searching, instance, options, |options| {
            solve(instance, options)
        });
        let plan = text_of(solution.plan()).map_err(Stop::wrong)?;
        let built = build(&plan, instance, &CompileOptions::default());
        let mut bounds = solution.bounds.clone();
        for (bound, proved) in bounds.iter_mut().zip(proved.into_iter().flatten()) {
            if proved.value() >= bound.value() {
                *bound = proved;
            }
        }
        let mut subject = Subject::traced(&plan, built, &CompileOptions::default());
        subject.name = format!("{}, solved", files::name_of(&self.args.input));
        self.write(&subject, Some(bounds), false)
    }

    /// `is_quick` says that the bounds are from a short search, as they are where none are given.
    fn write(
        &self,
        subject: &Subject<'_>,
        bounds: Option<Vec<Bound>>,
        is_quick: bool,
    ) -> Result<(), Stop> {
        self.console.show(&subject.errors);
        let bounds = bounds.unwrap_or_else(|| subject.bounds());
        let place = match self.destination {
            Destination::File(file) => format!("in {}", file.display()),
            Destination::Page(_) => "for the page".to_owned(),
        };
        let draw_and_save = |bounds: &[Bound]| {
            let picture = draw(subject, bounds, &self.request).map_err(Stop::unusable)?;
            match self.destination {
                Destination::File(file) => {
                    self.console.files.write(Some(file), |out| out.write_all(picture.as_bytes()))
                }
                Destination::Page(update) => {
                    update.replace(PageUpdate {
                        recording: Some(picture),
                        errors: subject.errors.clone(),
                    });
                    Ok(())
                }
            }
        };
        if !subject.errors.is_empty() {
            draw_and_save(&bounds)?;
            self.console.say(&format!("drawn up to the fault {place}"));
            return Err(Stop::silently(WRONG));
        }
        let figures = Figures::new(subject.instance, &subject.answers, Some(bounds));
        let figures = figures.consistent().map_err(Stop::wrong)?;
        draw_and_save(&figures.bounds)?;
        self.console.say(&format!("{}; drawn {place}", figures.summary()));
        let is_open =
            |case| !figures.is_exact(case) && figures.costs[case] > figures.bounds[case].value();
        if is_quick && (0..figures.costs.len()).any(is_open) {
            self.console.say(
                "that bound is from a short search; `dragnet run INPUT --write-proof FILE` may find a \
                 better one, which `--proof FILE` shows here",
            );
        }
        Ok(())
    }
}
