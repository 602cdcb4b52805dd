//! The protocol of testlib.h, and the forms of it that LibreOJ and DMOJ read.

use std::path::Path;

use super::arguments::{Judging, Protocol, paths};
use super::marking::{FAIL, decimal_share, leave, mark};
use crate::cli::console::{self, Console};
use crate::cli::files;
use crate::contest::Marks;
use crate::diagnostic::words::printable;

const USAGE: &str = "expected INPUT OUTPUT [ANSWER [REPORT [-appes]]]";
/// What DMOJ's case is worth, unless `--points` says.
const DMOJ_POINTS: f64 = 100.0;

enum Outcome {
    Accepted,
    WrongAnswer,
    WrongFormat,
    Fail,
    Points(String),
}

impl Outcome {
    /// The exit status, the first words on stderr, and the name in an XML report.
    fn spellings(&self) -> (u8, &'static str, &'static str) {
        match self {
            Self::Accepted => (0, "ok", "accepted"),
            Self::WrongAnswer => (1, "wrong answer", "wrong-answer"),
            Self::WrongFormat => (2, "wrong output format", "presentation-error"),
            Self::Fail => (FAIL, "FAIL", "fail"),
            Self::Points(_) => (7, "points", "points"),
        }
    }
}

struct Verdict {
    outcome: Outcome,
    feedback: String,
}

/// Gives the exit status.
pub(super) fn judge(console: &Console, args: &Judging) -> u8 {
    let verdict = reach_verdict(console, args).unwrap_or_else(Verdict::fail);
    let (status, words, _) = verdict.outcome.spellings();
    if args.protocol == Protocol::Dmoj {
        // DMOJ shows contestants stdout, and wants the points on a line of their own.
        let _ = files::print(format!("{}\n", verdict.feedback));
        if let Outcome::Points(points) = &verdict.outcome {
            console::write(&format!("points {points}"));
            return status;
        }
    }
    console::write(&format!("{words} {}\n", verdict.message()));
    status
}

/// Also writes the report. An error is a failure that no report tells of.
fn reach_verdict(console: &Console, args: &Judging) -> Result<Verdict, String> {
    let (words, is_xml) = match &args.files[..] {
        [four @ .., last] if four.len() == 4 && (last == "-appes" || last == "-APPES") => {
            (four, true)
        }
        all => (all, false),
    };
    let paths = paths(words).map_err(|why| format!("{why}; {USAGE}"))?;
    let path = |place: usize| paths.get(place).map(AsRef::<Path>::as_ref);
    let (Some(input), Some(output), None) = (path(0), path(1), path(4)) else {
        return Err(USAGE.to_owned());
    };
    let verdict = match mark(console, &args.reading, [input, output], path(2)) {
        Ok(marks) => Verdict::of(&marks, args),
        Err(why) => Verdict::fail(why),
    };
    if let Some(report) = path(3) {
        leave(console, report, &if is_xml { verdict.xml() } else { verdict.message() })?;
    }
    Ok(verdict)
}

impl Verdict {
    fn fail(why: String) -> Self {
        Self { outcome: Outcome::Fail, feedback: printable(&why) }
    }

    fn of(marks: &Marks, args: &Judging) -> Self {
        let outcome = if marks.is_full() {
            Outcome::Accepted
        } else if marks.malformed {
            Outcome::WrongFormat
        } else if marks.share.0 == 0 {
            Outcome::WrongAnswer
        } else {
            Outcome::Points(points(marks, args))
        };
        Self { outcome, feedback: printable(&marks.feedback) }
    }

    /// As in testlib.h, the points are part of the message and the verdict's words are not.
    fn message(&self) -> String {
        match &self.outcome {
            Outcome::Points(points) => format!("{points} {}", self.feedback),
            _ => self.feedback.clone(),
        }
    }

    /// The report of `-appes`. It is all ASCII, so the encoding that testlib.h declares is true.
    fn xml(&self) -> String {
        let (_, _, outcome) = self.outcome.spellings();
        let mut xml = r#"<?xml version="1.0" encoding="windows-1251"?>"#.to_owned();
        xml += &format!(r#"<result outcome = "{outcome}""#);
        if let Outcome::Points(points) = &self.outcome {
            xml += &format!(r#" points = "{points}""#);
        }
        xml.push('>');
        for character in quick_xml::escape::escape(self.message()).chars() {
            match character {
                _ if character.is_ascii() => xml.push(character),
                // XML has no way to write these two.
                '\u{fffe}' | '\u{ffff}' => xml += "&#65533;",
                _ => xml += &format!("&#{};", u32::from(character)),
            }
        }
        xml + "</result>"
    }
}

fn points(marks: &Marks, args: &Judging) -> String {
    let whole_share = |points: f64| {
        let exact = decimal_share(marks, points, 6);
        exact.split('.').next().unwrap_or_default().to_owned()
    };
    match args.protocol {
        Protocol::Loj => whole_share(100.0),
        Protocol::Dmoj => whole_share(args.points.unwrap_or(DMOJ_POINTS)),
        _ => decimal_share(marks, 1.0, 4),
    }
}
