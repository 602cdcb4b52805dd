//! Reading options by the names that flags and `graph` lines give them.

use std::str::FromStr;

use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::formats::{Format, Repeats, Snap};

/// By the name that `--format` takes.
///
/// ```
/// assert_eq!("csv".parse::<dragnet::Format>()?, dragnet::Format::Csv);
/// # Ok::<(), dragnet::Error>(())
/// ```
impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let choices: Vec<_> = Self::ALL.iter().map(|entry| (entry.1, entry.0)).collect();
        choose("format", name, &choices)
    }
}

/// From `keep` or `merge`.
///
/// ```
/// assert_eq!("keep".parse::<dragnet::Repeats>()?, dragnet::Repeats::Keep);
/// # Ok::<(), dragnet::Error>(())
/// ```
impl FromStr for Repeats {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        repeats_named("repeats", name)
    }
}

/// For `repeats` and `reversed`, which take the same values.
pub(super) fn repeats_named(option: &str, name: &str) -> Result<Repeats, Error> {
    choose(option, name, &Repeats::ALL.map(|repeats| (repeats.name(), repeats)))
}

/// From `off`, or a number of metres. [`Snap`] has an example.
impl FromStr for Snap {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if text == "off" {
            return Ok(Self::Off);
        }
        match text.parse::<f64>() {
            Ok(metres) if metres.is_finite() && metres >= 0.0 => Ok(Self::Metres(metres.abs())),
            _ => {
                let message = format!("`{}` is not a value of `snap`", clip(text));
                let error = Diagnostic::error(Code::Usage, message);
                Err(error.help("give a number of metres, such as 0.5, or `off`").into())
            }
        }
    }
}

fn choose<T: Copy>(option: &str, name: &str, choices: &[(&str, T)]) -> Result<T, Error> {
    if let Some(&(_, choice)) = choices.iter().find(|(known, _)| *known == name) {
        return Ok(choice);
    }
    let names: Vec<&str> = choices.iter().map(|&(known, _)| known).collect();
    let message = format!("`{}` is not a value of `{option}`", clip(name));
    Err(Diagnostic::error(Code::Usage, message)
        .help(format!("choose one of {}", names.join(", ")))
        .into())
}
