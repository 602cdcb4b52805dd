//! `itinerary`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::compile::verified;
use super::files::OutputOption;
use super::load::Loader;
use super::planning::Planning;
use super::{Console, Stop};
use crate::contest::{Case, Instance};
use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::Graph;
use crate::itinerary::briefing::{self, Cards, NO_ENTRANCE};
use crate::itinerary::{Itinerary, Pace, missing_lengths};

#[derive(Args)]
#[command(after_help = "Examples:
  dragnet solve doors.csv --entrance Lobby -o sweep.plan
  dragnet itinerary sweep.plan --speed 0.8          a card of orders for each agent
  dragnet itinerary sweep.plan --as csv -o legs.csv a row for each edge walked")]
pub(super) struct Briefing {
    /// A plan with an entrance; - is stdin
    plan: PathBuf,
    /// What to write [default: by the ending of -o, or else text]
    #[arg(long = "as", value_name = "FORM")]
    form: Option<Form>,
    /// The length that an agent walks in a second; an edge with no length has length 1
    #[arg(long, value_name = "S", default_value = "1", value_parser = parse_speed, allow_negative_numbers = true)]
    speed: f64,
    /// Bring everyone back to an entrance at the end, and count that time
    #[arg(long = "return")]
    returns: bool,
    /// The case, where the input has several
    #[arg(long, value_name = "N")]
    case: Option<NonZeroUsize>,
    #[command(flatten)]
    output: OutputOption,
    #[command(flatten)]
    planning: Planning,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Form {
    Text,
    Csv,
    Json,
    Geojson,
}

impl Briefing {
    fn form(&self) -> Form {
        let ending = self.output.output.as_deref().and_then(|path| path.extension()?.to_str());
        let by_ending = ending.and_then(|ending| Form::from_str(ending, true).ok());
        self.form.or(by_ending).unwrap_or(Form::Text)
    }
}

pub(super) fn parse_speed(text: &str) -> Result<f64, String> {
    let speed = text.parse().ok().filter(|speed| Pace::SPEEDS.contains(speed));
    speed.ok_or_else(|| Pace::WHAT_A_SPEED_IS.to_owned())
}

pub(super) fn itinerary(console: &Console, args: &Briefing) -> Result<(), Stop> {
    let mut loader = Loader::new(console, &args.planning);
    let (plan, instance) = loader.load(&args.plan)?;
    console.files.admit_outputs(&[("-o", args.output.output.as_deref())])?;
    let (case, graph) = chosen_case(&instance, args.case)?;
    let compiled = verified(console, &plan, &instance, &loader.options())?;
    let pace = Pace { speed: args.speed, returns: args.returns };
    let Cards { itinerary, drills, .. } =
        briefing::itinerary(&compiled, case, pace).map_err(|error| match error.first().kind() {
            Code::Limit => Stop::unusable(error),
            _ => Stop::wrong(error),
        })?;
    note_missing_lengths(console, graph);
    if args.form() == Form::Geojson {
        check_positions(console, graph, &itinerary)?;
    }
    console.files.write(args.output.output.as_deref(), |out| match args.form() {
        Form::Text => itinerary.write_text(graph, args.speed, out),
        Form::Csv => itinerary.write_csv(graph, out),
        Form::Json => itinerary.write_json(graph, out),
        Form::Geojson => itinerary.write_geojson(graph, out),
    })?;
    let replays = count(drills, "replay");
    console.say(&format!("{}; safe in {replays} with random delays", itinerary.summary()));
    Ok(())
}

pub(super) fn note_missing_lengths(console: &Console, graph: &Graph) {
    if let Some(missing) = missing_lengths(graph) {
        let note = Diagnostic::remark(Code::Reading, missing);
        console.show([&note.help("give every passage a length, or the times may be far out")]);
    }
}

fn chosen_case(instance: &Instance, case: Option<NonZeroUsize>) -> Result<(usize, &Graph), Stop> {
    let cases = instance.case_count();
    let index = match case {
        Some(number) if number.get() <= cases => number.get() - 1,
        None if cases == 1 => 0,
        _ => {
            let help = format!("choose one with `--case N`, from 1 to {cases}");
            return Err(Stop::usage(format!("the input has {}", count(cases, "case")), help));
        }
    };
    let Some(Case::Search(graph)) = instance.cases().nth(index) else {
        let message = format!("a plan for `{}` has no agents", instance.target);
        return Err(Stop::usage(message, "an itinerary is for `lbm` and `arm`"));
    };
    if graph.entrances().is_empty() {
        let help = "add a line `entrance VERTEX`, or plan anew with `dragnet solve INPUT --entrance VERTEX`";
        return Err(Stop::unusable(Diagnostic::error(Code::Entrance, NO_ENTRANCE).help(help)));
    }
    Ok((index, graph))
}

fn check_positions(console: &Console, graph: &Graph, itinerary: &Itinerary) -> Result<(), Stop> {
    if let Some(v) = itinerary.unplaced(graph) {
        let message = format!("GeoJSON needs positions, and {} has none", graph.names.show(v));
        return Err(Stop::usage(message, "give them with `--nodes TABLE`, or use `--as json`"));
    }
    if !graph.is_geographic() {
        let message = "the positions are not known to be longitudes and latitudes";
        let note = "they are written as they were read; tell your map program their system";
        console.show([&Diagnostic::remark(Code::Reading, message).note(note)]);
    }
    Ok(())
}
