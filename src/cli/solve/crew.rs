//! `--crew`: its values, the table for a range, and the time of a plan.

use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::path::Path;

use crate::cli::itinerary::note_missing_lengths;
use crate::cli::searching::Searching;
use crate::cli::{Console, Stop, progress};
use crate::contest::Instance;
use crate::diagnostic::{Code, Error};
use crate::itinerary::clock;
use crate::limits;
use crate::pipeline::compile::Compiled;
use crate::pipeline::entrance::{CrewTable, CrewTime, crew_table, no_entrance_for_a_crew};
use crate::pipeline::summary::cost_and_bound;
use crate::solve::SolveOptions;
use crate::solve::crew::{Network, TimeBound, soonest};

/// A time and its bound are sums of the same lengths in different orders, so they may differ by this share.
const ROUNDING: f64 = 1e-12;

#[derive(Clone)]
pub(in crate::cli) enum Crews {
    One(u32),
    Range(RangeInclusive<u32>),
}

pub(super) fn parse_crews(text: &str) -> Result<Crews, String> {
    let size =
        |text: &str| text.trim().parse().ok().filter(|size| (1..=limits::CREW).contains(size));
    let crews = match text.split_once("..") {
        Some((low, high)) => {
            let range = size(low).zip(size(high)).map(|(low, high)| low..=high);
            range.filter(|range| !range.is_empty()).map(Crews::Range)
        }
        None => size(text).map(Crews::One),
    };
    crews.ok_or_else(|| {
        format!("expected a number from 1 to {}, or a range such as 4..8", limits::CREW)
    })
}

/// Too few agents are a wrong answer, and a graph that can have no crew is a wrong question.
pub(super) fn stop_for(error: Error) -> Stop {
    match error.first().kind() {
        Code::Usage | Code::Limit => Stop::unusable(error),
        _ => Stop::wrong(error),
    }
}

pub(super) fn write_table(
    console: &Console,
    searching: &Searching,
    instance: &Instance,
    crews: RangeInclusive<u32>,
    output: Option<&Path>,
) -> Result<(), Stop> {
    if instance.case_count() != 1 {
        let help = "give one crew, or an input with one case";
        return Err(Stop::usage(
            "a table of crews is for one graph, and the input has several",
            help,
        ));
    }
    let graph = instance.case(0).graph().ok_or_else(|| Stop::unusable(no_entrance_for_a_crew()))?;
    let table =
        progress::supervise(console, searching, instance, SolveOptions::default(), |options| {
            crew_table(graph, instance.target, crews, options)
        });
    let table = table.map_err(|error| stop_for(error.into()))?;
    console.files.write(output, |out| write_rows(&table, out))?;
    note_missing_lengths(console, graph);
    let fewest = cost_and_bound(instance.target, &[table.fewest.into()], &[table.bound]);
    console.say(&format!("the smallest crew is {fewest}; times are at speed 1"));
    Ok(())
}

fn write_rows(table: &CrewTable, out: &mut dyn Write) -> io::Result<()> {
    let times = table.rows.iter().filter_map(|(_, time)| *time);
    let width = times.map(|time| clock(time.duration).len()).fold("time".len(), usize::max);
    writeln!(out, "crew  {:>width$}  at least", "time")?;
    for &(crew, time) in &table.rows {
        match time {
            Some(time) => {
                let verdict = if is_best(time) { "  the best" } else { "" };
                let [duration, at_least] = [time.duration, time.at_least].map(clock);
                writeln!(out, "{crew:>4}  {duration:>width$}  {at_least:>8}{verdict}")?;
            }
            None if u128::from(crew) < table.bound.value() => writeln!(out, "{crew:>4}  too few")?,
            None => writeln!(out, "{crew:>4}  no plan found")?,
        }
    }
    Ok(())
}

fn is_best(time: CrewTime) -> bool {
    time.duration.is_finite() && time.duration <= time.at_least * (1.0 + ROUNDING)
}

/// Says how long each case of a plan for a crew takes, as `itinerary` will find it.
pub(super) fn say_times(console: &Console, compiled: &Compiled<'_>) {
    for (case, built) in compiled.0.instance.cases().zip(&compiled.0.cases) {
        let (Some(graph), Some(crew)) = (case.graph(), built.roster.crew) else { continue };
        if console.quiet || graph.entrances().is_empty() {
            continue;
        }
        note_missing_lengths(console, graph);
        let network = Network::of(graph);
        let agenda = built.roster.agenda(graph, built.answer.steps());
        let duration = soonest(&network, &agenda, crew).1 * network.unit;
        let at_least = TimeBound::of(&network).for_crew(crew) * network.unit;
        let standing = if built.roster.resumption.is_some() {
            "from where it stands".to_owned()
        } else if is_best(CrewTime { duration, at_least }) {
            "which is the best".to_owned()
        } else {
            format!("and no plan less than {}", clock(at_least))
        };
        console.say(&format!("at speed 1 a crew of {crew} takes {}, {standing}", clock(duration)));
    }
}
