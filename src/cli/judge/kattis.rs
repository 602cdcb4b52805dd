//! The output validator of the Kattis problem package format.
//!
//! The format forbids a score file for a rejected answer or a pass-fail group, and forbids having
//! both kinds. problemtools reads only `score.txt`, and a legacy package with custom scores must
//! have one for each accepted answer.

use std::path::Path;

use super::arguments::{Judging, paths};
use super::marking::{FAIL, decimal_share, leave, mark};
use crate::cli::console::{self, Console};
use crate::diagnostic::words::printable;

const USAGE: &str = "expected INPUT ANSWER FEEDBACK_DIR [ARGUMENTS]";
const ACCEPTED: u8 = 42;
const WRONG_ANSWER: u8 = 43;
/// What problemtools gives an accepted case that has no score file.
const DEFAULT_POINTS: f64 = 1.0;

/// Gives the exit status.
pub(super) fn judge(console: &Console, args: &Judging) -> u8 {
    validate(console, args).unwrap_or_else(|why| {
        console::write(&format!("FAIL {}\n", printable(&why)));
        FAIL
    })
}

fn validate(console: &Console, args: &Judging) -> Result<u8, String> {
    let (files, extras) = args.files.split_at_checked(3).ok_or(USAGE)?;
    let files = paths(files).map_err(|why| format!("{why}; {USAGE}"))?;
    let [input, answer, folder] = &files[..] else { return Err(USAGE.to_owned()) };

    let marks = mark(console, &args.reading, [input, Path::new("-")], Some(answer));
    let mut message = marks.as_ref().map_or_else(String::clone, |marks| marks.feedback.clone());
    if !extras.is_empty() {
        message += &format!("\nignored arguments: {}", extras.join(" ".as_ref()).display());
    }
    leave(console, &folder.join("judgemessage.txt"), &printable(&message))?;
    let marks = marks?;

    let is_scored = args.scoring || args.multiplier;
    let is_accepted = if is_scored { marks.share.0 > 0 } else { marks.is_full() };
    if !is_accepted {
        return Ok(WRONG_ANSWER);
    }
    if args.no_score_file {
        return Ok(ACCEPTED);
    }
    if args.multiplier {
        leave(console, &folder.join("score_multiplier.txt"), &decimal_share(&marks, 1.0, 4))?;
    } else if args.scoring {
        let points = args.points.unwrap_or(DEFAULT_POINTS);
        leave(console, &folder.join("score.txt"), &decimal_share(&marks, points, 9))?;
    }
    Ok(ACCEPTED)
}
