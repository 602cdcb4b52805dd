//! `run` and `solve`.

mod args;
mod crew;
mod graph_line;
mod old_plan;

use std::mem::ManuallyDrop;
use std::path::Path;

use super::{Console, Stop, progress};
use crate::pipeline::solve::SolverRun;
pub(super) use args::{Product, Solving};
use crew::{Crews, stop_for};
pub(super) use graph_line::{given_options, name_entrances, name_instance};

pub(super) fn solve(console: &Console, args: &Solving, product: Product) -> Result<(), Stop> {
    let output = args.output.output.as_deref();
    let report = &args.report;
    let reported = |stop| report.failure(console, args.reading.target, stop);
    report.beside(output)?;
    let wants_a_plan =
        args.from.is_some() || args.like.is_some() || args.proof.is_some() || report.is_wanted();
    if matches!(args.crew, Some(Crews::Range(_))) && (wants_a_plan || product == Product::Steps) {
        let help = "give one crew; or use `dragnet solve` without --from, --like, --write-proof and --report";
        return Err(Stop::usage("a range of crews gives a table, and no plan", help));
    }
    if let Some(old) = args.from.as_ref().or(args.like.as_ref()) {
        return old_plan::solve_with(console, args, old, product).map_err(reported);
    }
    args.admit_outputs(console, output)?;
    let input = args.input.as_deref().unwrap_or(Path::new("-"));
    let instance = console
        .instance_to_search(input, &args.reading, Some(&args.searching))
        .map_err(reported)?;
    if let Some(Crews::Range(crews)) = &args.crew {
        return crew::write_table(console, &args.searching, &instance, crews.clone(), output);
    }
    let solved =
        progress::supervise(console, &args.searching, &instance, args.options(), |options| {
            SolverRun::solve(&instance, options)
        });
    let solved =
        solved.map_err(|fault| report.failure(console, Some(instance.target), stop_for(fault)))?;

    // The process is about to end, and freeing a long plan piece by piece takes a while.
    if product == Product::Steps {
        let mut solved = ManuallyDrop::new(solved);
        let bounds = std::mem::take(&mut solved.bounds);
        console.files.write(output, |out| solved.compiled.write(out))?;
        return args.conclude(console, &solved.compiled, bounds);
    }
    let (solution, compiled) = solved.with_plan();
    let mut plan = ManuallyDrop::new(solution.plan);
    name_instance(console, &args.reading, instance.format(), &mut plan, input, output);
    console.files.write(output, |out| write!(out, "{}", *plan))?;
    args.conclude(console, &compiled, solution.bounds)
}
