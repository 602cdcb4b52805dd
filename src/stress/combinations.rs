//! Each combination of some values for a plan's parameters, the smallest graph first.

use super::dependence::{Varied, check_read};
use super::trial::Params;
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::run::check_param_names;
use crate::lang::syntax::Plan;
use crate::limits;

/// Graphs are built to learn their sizes until they have this many vertices and edges in all. Each
/// counts for some more, as building even the smallest takes a while.
const MOST_MEASURED: usize = 2_000_000;
const COST_OF_BUILDING: usize = 200;

/// With nothing `varied` there is one, which is empty. `fixed` are the values that do not vary.
pub(crate) fn combinations(
    plan: &Plan,
    fixed: &[(String, String)],
    varied: &[Varied],
) -> Result<Vec<Params>, Diagnostic> {
    check(plan, fixed, varied)?;
    // With each goes the sum of the places of its values, which is low where the graph tends to be small.
    let mut all = vec![(0, Params::new())];
    for (name, values) in varied {
        let mut longer = Vec::new();
        for (places, params) in &all {
            for (place, value) in values.iter().enumerate() {
                let param = [(name.clone(), value.clone())];
                longer.push((places + place, [&params[..], &param].concat()));
            }
        }
        all = longer;
    }
    all.sort_by_key(|&(places, _)| places);
    let mut all: Vec<Params> = all.into_iter().map(|(_, params)| params).collect();
    if all.len() > 1 {
        sort_by_size(plan, fixed, &mut all);
    }
    Ok(all)
}

fn check(plan: &Plan, fixed: &[(String, String)], varied: &[Varied]) -> Result<(), Diagnostic> {
    let mut named = fixed.to_vec();
    let mut count: usize = 1;
    for (name, values) in varied {
        if named.iter().any(|(earlier, _)| earlier == name) {
            let message = format!("`{}` is given values twice", clip(name));
            return Err(Diagnostic::error(Code::Usage, message).help("give them all in one list"));
        }
        if values.is_empty() {
            let message = format!("`{}` is given no values", clip(name));
            return Err(Diagnostic::error(Code::Usage, message).help("a range only counts up"));
        }
        named.push((name.clone(), String::new()));
        count = count.saturating_mul(values.len());
    }
    if count > limits::STRESS_COMBINATIONS {
        let limit = limits::STRESS_COMBINATIONS;
        let message = format!("the values pass the limit of {limit} combinations");
        return Err(Diagnostic::error(Code::Limit, message));
    }
    check_param_names(plan, &named)?;
    let given: Vec<&str> = named.iter().map(|(name, _)| name.as_str()).collect();
    check_read(plan, &given, varied)
}

/// Those that are too many to measure stay as they are, after the others.
fn sort_by_size(plan: &Plan, fixed: &[(String, String)], all: &mut [Params]) {
    let mut measured = Vec::new();
    let mut work = 0;
    for params in all.iter() {
        if work > MOST_MEASURED {
            break;
        }
        let size = match plan.inline_instance_with(None, &[fixed, params].concat()) {
            Ok(Some(instance)) => (instance.case(0).vertex_count(), instance.case(0).edge_count()),
            Ok(None) => return,
            Err(error) if error.first().kind() == Code::Assumption => (0, 0),
            // Its trial is likely to be the last, and building it may have used all the fuel.
            Err(_) => break,
        };
        work += COST_OF_BUILDING + size.0 + size.1;
        measured.push((size, params.clone()));
    }
    measured.sort_by_key(|&(size, _)| size);
    for (place, (_, params)) in measured.into_iter().enumerate() {
        all[place] = params;
    }
}
