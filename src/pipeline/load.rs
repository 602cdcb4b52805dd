//! Loads a plan with all that it names: the plans that it uses, its graph, and its entrances.

use std::collections::HashMap;
use std::path::Path;

use super::disk;
use super::named::repeats_named;
use crate::contest::Instance;
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::formats::ReadOptions;
use crate::formats::text::encoding_named;
use crate::lang::syntax::{Plan, ReadKey, ReadOption, beside};
use crate::target::Target;

/// Gives the bytes of a file. The language server's knows the texts that are open in the editor.
pub(crate) type ReadFile<'a> = dyn FnMut(&Path) -> Result<Vec<u8>, Diagnostic> + 'a;

impl Instance {
    /// Reads the instance in a file.
    ///
    /// ```
    /// use dragnet::{Instance, ReadOptions, Target};
    ///
    /// let instance = Instance::load("plans/inputs/sample.in", &ReadOptions::default())?;
    /// assert_eq!(instance.target(), Target::Lbm);
    /// # Ok::<(), dragnet::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the file cannot be read, or is not an instance.
    pub fn load(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::read(&path.display().to_string(), disk::read_file(path)?, options)
    }
}

impl ReadOptions {
    /// Sets [`nodes`](Self::nodes) to the table in a file.
    ///
    /// ```
    /// let mut options = dragnet::ReadOptions::default();
    /// assert!(options.load_nodes("no-such-table.csv").is_err());
    /// ```
    ///
    /// # Errors
    /// If the file cannot be read.
    pub fn load_nodes(&mut self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        self.nodes = Some((path.display().to_string(), disk::read_file(path)?));
        Ok(())
    }
}

impl Plan {
    /// Reads the plan in a file, with the files that it uses.
    ///
    /// ```
    /// use dragnet::{CompileOptions, Plan, ReadOptions};
    ///
    /// let plan = Plan::load("plans/mine.plan")?;
    /// let instance = plan.load_instance(&ReadOptions::default())?.expect("it names a graph");
    /// assert_eq!(dragnet::compile(&plan, &instance, &CompileOptions::default())?.costs(), [3]);
    /// # Ok::<(), dragnet::Error>(())
    /// ```
    ///
    /// # Errors
    /// If one of the files cannot be read or parsed.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let mut plan = Self::from_source(disk::read_text(path.as_ref(), None)?)?;
        plan.link(&mut |path| disk::read_text(path, None))?;
        Ok(plan)
    }

    /// The instance that the plan's `graph` line gives, in any form, with the plan's entrances.
    /// Whatever `options` sets overrules the line. [`Plan::load`] has an example.
    ///
    /// # Errors
    /// If the graph cannot be read, or lacks an entrance that the plan names.
    pub fn load_instance(&self, options: &ReadOptions) -> Result<Option<Instance>, Error> {
        let Some(mut instance) = own_instance(self, options, &[], &mut disk::read_file)? else {
            return Ok(None);
        };
        enter_as_planned(&mut instance, self)?;
        Ok(Some(instance))
    }
}

/// The instance of the plan's `graph` line, as yet without entrances. A shape may depend on `params`.
pub(crate) fn own_instance(
    plan: &Plan,
    given: &ReadOptions,
    params: &[(String, String)],
    read: &mut ReadFile<'_>,
) -> Result<Option<Instance>, Error> {
    let Some((relative, span)) = plan.graph_line() else {
        let mut instance = plan.inline_instance_within(given.target, params, given.fuel)?;
        if let Some(instance) = &mut instance {
            instance.read_nodes(given)?;
            if given.strict {
                instance.refuse_doubts()?;
            }
        }
        return Ok(instance);
    };
    let options = read_options(plan, given, read)?;
    let path = beside(name_of(plan), relative);
    let instance = read(&path)
        .map_err(Error::from)
        .and_then(|bytes| Instance::read(&path.display().to_string(), bytes, &options));
    match instance {
        Ok(instance) => Ok(Some(instance)),
        Err(error) => {
            let error = blame_target_line(plan, given.target, error.first().clone());
            Err(error.or_label(&plan.sources, span).into())
        }
    }
}

/// Points an instance's refusal of a target at the line that asked for it, if a line did.
pub(crate) fn blame_target_line(
    plan: &Plan,
    given: Option<Target>,
    error: Diagnostic,
) -> Diagnostic {
    match plan.target_line() {
        Some((_, span)) if error.kind() == Code::WrongTarget && given.is_none() => {
            error.or_label(&plan.sources, span)
        }
        _ => error,
    }
}

pub(crate) fn name_of(plan: &Plan) -> &str {
    plan.sources.main().map_or("", |main| &main.name)
}

/// The options that are `given`, and for the others those of the plan's header.
pub(crate) fn read_options(
    plan: &Plan,
    given: &ReadOptions,
    read: &mut ReadFile<'_>,
) -> Result<ReadOptions, Diagnostic> {
    let mut options = given.clone();
    options.target = options.target.or(plan.target());
    for option in plan.read_options() {
        fill_in(&mut options, option, name_of(plan), read)
            .map_err(|error| error.or_label(&plan.sources, option.span))?;
    }
    Ok(options)
}

fn fill_in(
    options: &mut ReadOptions,
    option: &ReadOption,
    plan: &str,
    read: &mut ReadFile<'_>,
) -> Result<(), Diagnostic> {
    let value = &*option.value;
    let first = |error: Error| error.first().clone();
    match option.key {
        ReadKey::Format => {
            options.format.get_or_insert(value.parse().map_err(first)?);
        }
        ReadKey::Encoding => {
            encoding_named(value)?;
            options.encoding.get_or_insert_with(|| value.to_owned());
        }
        ReadKey::Columns => {
            options.columns.get_or_insert_with(|| value.to_owned());
        }
        ReadKey::Nodes if options.nodes.is_none() => {
            let path = beside(plan, value);
            options.nodes = Some((path.display().to_string(), read(&path)?));
        }
        ReadKey::Nodes => {}
        ReadKey::Repeats => {
            options.repeats.get_or_insert(value.parse().map_err(first)?);
        }
        ReadKey::Reversed => {
            options.reversed.get_or_insert(repeats_named("reversed", value).map_err(first)?);
        }
        ReadKey::Sheet => {
            options.sheet.get_or_insert_with(|| value.to_owned());
        }
        ReadKey::Snap => {
            options.snap.get_or_insert(value.parse().map_err(first)?);
        }
    }
    Ok(())
}

/// Gives each case the entrances that the plan names for it. A `case` block's own lines replace the
/// outer ones, as its budget does.
pub(crate) fn enter_as_planned(instance: &mut Instance, plan: &Plan) -> Result<(), Diagnostic> {
    let mut by_case = HashMap::<_, Vec<_>>::new();
    for entrance in plan.entrances() {
        by_case.entry(entrance.case).or_default().push(entrance);
    }
    for case in 0..instance.case_count() {
        let places = by_case.get(&Some(case as u32 + 1)).or(by_case.get(&None));
        let places = places.map_or(&[][..], Vec::as_slice);
        let names: Vec<&str> = places.iter().map(|place| &*place.name).collect();
        instance
            .set_entrances_of(case, &names, &Default::default())
            .map_err(|(index, error)| error.label(&plan.sources, places[index].span, ""))
            .map_err(|error| instance.with_changes_of_reading(error))?;
    }
    Ok(())
}
