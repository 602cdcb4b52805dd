//! The last check before a plan is saved: nothing that its author wrote is missing.
//!
//! It compares the old plan with the final text alone, and knows nothing of how that was made.

use std::collections::HashMap;
use std::ops::Range;

use super::set_aside::MARK;
use super::solver_comments::authors_comments;
use super::statements::{is_replaceable, text_of, units};
use crate::diagnostic::{Code, Diagnostic, Error, Span};
use crate::lang::syntax::{Plan, Statement};
use crate::limits;

/// Gives a warning for each statement that is now a comment, or an error if anything is gone.
/// `is_overridden` tells the header lines that the command line replaces.
pub(super) fn audit(
    old: &Plan,
    new_text: &str,
    is_overridden: &dyn Fn(&Statement) -> bool,
) -> Result<Vec<Diagnostic>, Error> {
    let Ok(new) = Plan::parse("", new_text) else {
        return Err(refusal("the new plan could not be read again").into());
    };
    let mut new_code: HashMap<Vec<&str>, usize> = HashMap::new();
    for unit in units(&new).into_iter().filter(|unit| !is_replaceable(unit.head)) {
        *new_code.entry(lines(&text_of(&new)[unit.text])).or_default() += 1;
    }
    let new_comments: Vec<&str> = new.comments().into_iter().map(|(_, text)| text).collect();
    let mut set_aside = SetAside::among(&new_comments);

    let mut warnings = Vec::new();
    let mut now_comments: Vec<Range<usize>> = Vec::new();
    for unit in units(old).into_iter().filter(|unit| !is_replaceable(unit.head)) {
        let code = lines(&text_of(old)[unit.text.clone()]);
        if let Some(left @ 1..) = new_code.get_mut(&code) {
            *left -= 1;
        } else if let Some(reason) = set_aside.take(&code) {
            let warning = Diagnostic::warning(Code::SetAside, "this is now a comment");
            warnings.push(warning.label(&old.sources, unit.head.span, "").note(reason));
            now_comments.push(unit.text);
        } else if !new_code.contains_key(&code) && !is_overridden(unit.head) {
            let error = refusal("the new plan would lack this statement");
            return Err(error.label(&old.sources, unit.head.span, "").into());
        }
    }

    let mut unmatched: HashMap<&str, usize> = HashMap::new();
    for comment in &new_comments {
        *unmatched.entry(comment).or_default() += 1;
    }
    for (offset, comment) in authors_comments(old) {
        let next = now_comments.partition_point(|range| range.end <= offset);
        if now_comments.get(next).is_some_and(|range| range.contains(&offset)) {
            continue;
        }
        let Some(left @ 1..) = unmatched.get_mut(comment) else {
            let span = Span { start: offset as u32, end: (offset + comment.len()) as u32 };
            let error = refusal("the new plan would lack this comment");
            return Err(error.label(&old.sources, span, "").into());
        };
        *left -= 1;
    }
    warnings.truncate(limits::DIAGNOSTICS);
    Ok(warnings)
}

fn refusal(why: &str) -> Diagnostic {
    Diagnostic::error(Code::Internal, format!("nothing is written, since {why}"))
        .help("this is a fault in Dragnet; please report it, with the plan and the input")
}

/// Code, whatever its indentation.
fn lines(code: &str) -> Vec<&str> {
    code.lines().map(str::trim).collect()
}

/// The statements that stand as comments in the new plan.
struct SetAside<'a> {
    comments: &'a [&'a str],
    /// For the first line of each, the places of its mark among the comments, the last first.
    marks: HashMap<&'a str, Vec<usize>>,
}

fn uncommented(comment: &str) -> &str {
    comment["#".len()..].trim()
}

impl<'a> SetAside<'a> {
    fn among(comments: &'a [&'a str]) -> Self {
        let mut marks: HashMap<&str, Vec<usize>> = HashMap::new();
        for (place, pair) in comments.windows(2).enumerate().rev() {
            if pair[0].starts_with(MARK) {
                marks.entry(uncommented(pair[1])).or_default().push(place);
            }
        }
        Self { comments, marks }
    }

    /// Why this code was set aside, if it was. Each comment accounts for one statement.
    fn take(&mut self, code: &[&str]) -> Option<&'a str> {
        let comments = self.comments;
        let spells_the_code = |&mark: &usize| {
            let after = comments[mark + 1..].iter().take(code.len());
            after.map(|comment| uncommented(comment)).eq(code.iter().copied())
        };
        let marks = self.marks.get_mut(code[0])?;
        let mark = marks.remove(marks.iter().rposition(spells_the_code)?);
        comments[mark].strip_prefix(MARK)
    }
}

#[cfg(test)]
mod tests {
    use super::audit;
    use crate::lang::syntax::Plan;

    #[test]
    fn each_missing_line_is_refused_unless_the_solver_could_write_it_again() {
        let lines = [
            ("# 2 agents, proved (exhaustive search)", true),
            ("# 2 agents, at least 1 (orders from HQ)", false),
            ("param n = 3", false),
            ("agents n", false),
            ("strategy s(v) { sweep subtree v }", false),
            ("# About 50% clean. The guard on b finishes.", true),
            ("# About 50% clean. The guard on b finishes early.", false),
            ("# twice", false),
            ("# twice", false),
            ("sweep a -> b", true),
            ("sweep b -> # inside\n  c", false),
            ("if n > 2 { s(b) } else { s(c) }", false),
        ];
        let all: Vec<&str> = lines.iter().map(|(line, _)| *line).collect();
        let old = Plan::parse("old", &all.join("\n")).unwrap();
        for (index, (line, may_go)) in lines.into_iter().enumerate() {
            let mut rest = all.clone();
            rest.remove(index);
            assert_eq!(audit(&old, &rest.join("\n"), &|_| false).is_ok(), may_go, "{line}");
        }
    }
}
