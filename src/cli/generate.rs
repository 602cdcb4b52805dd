//! `gen`.

use std::ffi::OsStr;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::console::Console;
use super::files::OutputOption;
use super::stop::Stop;
use super::values::{named, number_in};
use crate::contest::generate::{Family, Request};
use crate::diagnostic::words::list;
use crate::generate::{SHAPES, Shape, ShapeKind};
use crate::limits;
use crate::target::Target;

#[derive(Args)]
#[command(after_help = "Examples:
  dragnet gen parsons 1000 --seed 7
  dragnet gen 'grid(7, 4)' --ordered
  dragnet gen path 300000 --target signs
  dragnet gen city 2000 --red 0.02")]
pub(super) struct Generating {
    /// The kind of instance; or a shape as on a plan's `graph` line, such as 'hypercube(4)'
    #[arg(value_parser = ChoiceParser)]
    family: Choice,
    /// The most vertices; or two numbers for a shape that takes two, as in `grid 7 4`
    #[arg(num_args = 0..=2)]
    size: Vec<usize>,
    /// The judge problem [default: lbm for trees, arm for other graphs]
    #[arg(long, value_parser = named(Target::ALL.map(|target| (target.name(), target))))]
    pub target: Option<Target>,
    /// The same seed gives the same instance
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// For arm: the number of cases
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub cases: usize,
    /// For city: the share of red roads
    #[arg(long, value_name = "SHARE", default_value = "0.5", value_parser = |text: &str| number_in(text, 1.0))]
    pub red: f64,
    /// Keep the vertices and edges in the order that they were made in
    #[arg(long)]
    pub ordered: bool,
    #[command(flatten)]
    pub output: OutputOption,
}

/// A family, with the arguments of its shape if they are written in brackets.
#[derive(Clone)]
struct Choice {
    family: Family,
    arguments: Option<Vec<usize>>,
}

#[derive(Clone)]
struct ChoiceParser;

fn families() -> impl Iterator<Item = PossibleValue> {
    let value = |family: Family| PossibleValue::new(family.name).alias(family.shape_name());
    Family::all().map(move |family| value(family).help(family.about))
}

/// The name and the numbers of `grid(7, 4)`.
fn split_call(text: &str) -> Option<(&str, Vec<usize>)> {
    let (name, arguments) = text.strip_suffix(')')?.split_once('(')?;
    let numbers = arguments.split(',').map(|number| number.trim().parse().ok());
    Some((name.trim(), numbers.collect::<Option<_>>()?))
}

impl TypedValueParser for ChoiceParser {
    type Value = Choice;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        text: &OsStr,
    ) -> Result<Choice, clap::Error> {
        let call = text.to_str().and_then(split_call);
        let name = call.as_ref().map_or(text, |(name, _)| OsStr::new(name));
        let family = PossibleValuesParser::new(families())
            .try_map(|name| Family::named(&name).ok_or("unknown family"))
            .parse_ref(command, argument, name)?;
        Ok(Choice { family, arguments: call.map(|(_, arguments)| arguments) })
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(families()))
    }
}

pub(super) fn generate(console: &Console, args: &Generating) -> Result<(), Stop> {
    let family = args.family.family;
    let target = target(args)?;
    let most_cases = if target == Target::Arm { limits::CASES } else { 1 };
    if !(1..=most_cases).contains(&args.cases) {
        return Err(Stop::usage(
            format!("cannot make {} cases for `{target}`", args.cases),
            format!("only `arm` has several, up to the limit of {}", limits::CASES),
        ));
    }

    let member = member(args)?;
    let size = member.as_ref().map_or_else(|| args.size[0], |shape| shape.vertices);
    let least = least_size(family, target);
    let most = if member.is_some() { limits::VERTICES } else { family.largest(args.cases) };
    if !(least..=most).contains(&size) {
        return Err(Stop::usage(
            format!("the size {size} is outside the limits"),
            format!("give one from {least} to {most}"),
        ));
    }
    let request = Request {
        size,
        target,
        seed: args.seed,
        cases: args.cases,
        red: args.red,
        shuffle: !args.ordered,
    };
    console.files.write(args.output.output.as_deref(), |out| {
        family.write_member(out, &request, member.as_ref())
    })
}

/// A family that is also a shape gives what the shape does when it is small, such as a path for
/// `cycle 2`. The others have no member there.
fn least_size(family: Family, target: Target) -> usize {
    match family.of_graphs() {
        _ if !target.is_search() => 2,
        Some(graphs) if ShapeKind::named(family.shape_name()).is_none() => graphs.least,
        _ => 1,
    }
}

fn target(args: &Generating) -> Result<Target, Stop> {
    let family = args.family.family;
    let target = args.target.unwrap_or(family.targets()[0]);
    if family.targets().contains(&target) {
        return Ok(target);
    }
    let served = list(family.targets().iter().map(|target| format!("`{target}`")));
    Err(Stop::usage(
        format!("`{}` makes no instance for `{target}`", family.name),
        format!("it serves {served}"),
    ))
}

/// The shape that the arguments give exactly, or `None` if they are one size.
fn member(args: &Generating) -> Result<Option<Shape>, Stop> {
    let name = args.family.family.name;
    let kind = ShapeKind::named(args.family.family.shape_name());
    let misuse = |message: String| {
        let help = match kind {
            Some(kind) => {
                format!("write `{name} SIZE` for the most vertices, or '{}'", kind.form())
            }
            None => format!(
                "write `{name} SIZE`; the exact shapes are {}",
                list(SHAPES.iter().map(ShapeKind::form))
            ),
        };
        Stop::usage(message, help)
    };
    let numbers = match (&args.family.arguments, &args.size[..]) {
        (None, [_]) => return Ok(None),
        (None, []) => return Err(misuse(format!("`{name}` needs a size"))),
        (None, numbers) => numbers,
        (Some(numbers), []) => numbers,
        (Some(_), _) => return Err(misuse("a shape in brackets takes no size".to_owned())),
    };
    let Some(kind) = kind.filter(|kind| kind.takes(numbers.len())) else {
        return Err(misuse(format!("`{name}` does not take these numbers")));
    };
    let arguments: Vec<i64> =
        numbers.iter().map(|&number| number.try_into().unwrap_or(i64::MAX)).collect();
    let shape =
        kind.make(&arguments, args.cases).map_err(|fault| Stop::unusable(fault.diagnostic))?;
    Ok(Some(shape))
}
