//! `fmt`.

use std::path::{Path, PathBuf};

use super::{Console, Stop, WRONG, console, files};
use crate::diagnostic::words::printable;
use crate::diagnostic::{Code, Diagnostic};
use crate::formats::text::Text;
use crate::lang::syntax::Plan;

pub(super) fn format(console: &Console, paths: &[PathBuf], check: bool) -> Result<(), Stop> {
    let mut status = 0;
    for path in files::plans_in(paths)? {
        if let Err(stop) = format_one(console, &path, check) {
            console.show(&stop.errors);
            status = status.max(stop.status);
        }
    }
    Stop::with_status(status)
}

fn format_one(console: &Console, path: &Path, check: bool) -> Result<(), Stop> {
    let text = console.plan_text(path)?;
    let source = &text.source;
    let plan = Plan::from_source(source.clone()).map_err(Stop::wrong)?;
    let mut formatted = plan.to_string();
    let shared =
        source.text.bytes().zip(formatted.bytes()).take_while(|(old, new)| old == new).count();
    let is_tidy = formatted == source.text;
    if check && !is_tidy {
        console::write(&printable(&format!(
            "{}: not formatted; run `dragnet fmt` on it\n",
            source.place(shared)
        )));
        return Err(Stop::silently(WRONG));
    }
    if !is_tidy && !plan.is_whole_in(&formatted) {
        let message =
            format!("{} is left as it is, since formatting would lose some of it", source.name);
        let error = Diagnostic::error(Code::Internal, message);
        return Err(Stop::wrong(
            error.help("this is a fault in Dragnet; please report it, with the plan"),
        ));
    }
    if text.had_crlf {
        formatted = formatted.replace('\n', "\r\n");
    }
    match (check, files::is_standard(path)) {
        (true, _) => Ok(()),
        (_, true) => files::print(formatted),
        _ if is_tidy => Ok(()),
        _ => {
            refuse_guessed_encoding(&text)?;
            files::save(path, &formatted)?;
            console.say(&format!("formatted {}", source.name));
            Ok(())
        }
    }
}

/// For a plan that is to be written over. Saving a wrong guess as UTF-8 would garble its names and
/// comments for good.
pub(super) fn refuse_guessed_encoding(text: &Text) -> Result<(), Stop> {
    if text.guess.is_none() {
        return Ok(());
    }
    let name = &text.source.name;
    let message = format!("{name} is left as it is, since its encoding is only a guess");
    let error = Diagnostic::error(Code::Encoding, message);
    Err(Stop::unusable(error.help("give `--encoding`; the new text is then saved as UTF-8")))
}
