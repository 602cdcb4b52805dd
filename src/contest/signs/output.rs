//! The output of `signs`: the sum of the distances, and a character for each edge.

use std::io::{self, Write};
use std::ops::Range;

use super::instance::SignsInstance;
use super::rules::Signposts;
use crate::contest::answer::Answer;
use crate::contest::digits::Digits;
use crate::contest::output::{Claim, Failure, claim, malformed};
use crate::diagnostic::words::{clip, count};
use crate::diagnostic::{Code, Diagnostic};
use crate::formats::Tokens;
use crate::graph::Vertex;

/// What the score needs to know of an output whose sum could be read.
#[derive(Clone, Debug)]
pub(crate) struct ClaimedSum {
    /// The sum that the output states.
    pub claim: Claim,
    /// The checker's words for what is wrong with the signs: `B`, `C`, `D` or `E x y`.
    pub flaw: Option<String>,
    /// Where the first sign stands that breaks a rule.
    #[cfg_attr(not(feature = "view"), allow(dead_code))]
    pub refused_at: Option<Vertex>,
}

struct Flaw {
    letter: String,
    error: Diagnostic,
    refused_at: Option<Vertex>,
}

fn flaw(letter: &str, error: Diagnostic) -> Flaw {
    Flaw { letter: letter.to_owned(), error, refused_at: None }
}

pub(in crate::contest) fn write(
    digits: &mut Digits<'_>,
    rooms: &SignsInstance,
    total: u128,
    toward: &[Vertex],
) -> io::Result<()> {
    digits.number(total, b'\n');
    for &[u, v] in &rooms.listed {
        digits.make_room()?;
        digits.byte(b'0' + u8::from(toward[u] == v) + 2 * u8::from(toward[v] == u));
    }
    digits.byte(b'\n');
    Ok(())
}

pub(crate) fn grade(
    tokens: &mut Tokens<'_>,
    rooms: &SignsInstance,
    claimed_sum: &mut Option<ClaimedSum>,
) -> (Answer, Result<(), Failure>) {
    let mut signs = Signposts::new(rooms);
    let claim = match claim(tokens, "the sum of the distances") {
        Ok(claim) => claim,
        Err(error) => return (Answer::Signs { total: 0, toward: signs.toward }, Err(error.into())),
    };
    let checked = check(tokens, rooms, &claim, &mut signs);
    let answer = Answer::Signs { total: claim.value, toward: signs.toward };
    let flaw = checked.as_ref().err().map(|flaw| flaw.letter.clone());
    let refused_at = checked.as_ref().err().and_then(|flaw| flaw.refused_at);
    *claimed_sum = Some(ClaimedSum { claim, flaw, refused_at });
    (answer, checked.map_err(|flaw| flaw.error.into()))
}

/// Looks for flaws in the order of the judge's checker.
fn check(
    tokens: &mut Tokens<'_>,
    rooms: &SignsInstance,
    claim: &Claim,
    signs: &mut Signposts<'_>,
) -> Result<(), Flaw> {
    let source = tokens.source;
    let text = tokens.word();
    let length = text.chars().count();
    if length != rooms.listed.len() {
        let characters = count(length, "character");
        let edges = count(rooms.listed.len(), "edge");
        let message = format!("the signs have {characters}, and the tree has {edges}");
        return Err(flaw("B", malformed(tokens, message)));
    }
    if let Some(other) = text.matches(|c| !matches!(c, '0'..='2')).next() {
        let message = format!("expected `0`, `1` or `2`, found `{}`", clip(other));
        let error = Diagnostic::error(Code::OutputFormat, message);
        return Err(flaw("C", error.at(source, source.range_of(other), "")));
    }

    let character = |index: usize| source.range_of(&text[index..=index]);
    for (index, [at, to]) in posted(text, rooms) {
        let Err(fault) = signs.put(at, to) else { continue };
        let mut error = fault.diagnostic(rooms).at(source, character(index), "");
        let first = posted(text, rooms).find(|&(_, [at, _])| at == fault.vertex());
        if let Some((earlier, _)) = first.filter(|&(earlier, _)| earlier < index) {
            error = error.at(source, character(earlier), "its first sign");
        }
        return Err(Flaw { refused_at: Some(at), ..flaw("D", error) });
    }
    let total = signs
        .total()
        .map_err(|fault| flaw("D", fault.diagnostic(rooms).at(source, tokens.place(), "")))?;
    if total != claim.value {
        let message = format!("the signs cost {total}, not {}", claim.value);
        let error =
            Diagnostic::error(Code::WrongClaim, message).at(source, claim.place.clone(), "");
        return Err(flaw(&format!("E {} {total}", claim.value), error));
    }
    Ok(())
}

/// Each sign in the text: its character's index, where it stands and where it points.
fn posted(text: &str, rooms: &SignsInstance) -> impl Iterator<Item = (usize, [Vertex; 2])> {
    let characters = text.bytes().zip(&rooms.listed).enumerate();
    characters.filter_map(|(index, (character, &[u, v]))| match character {
        b'1' => Some((index, [u, v])),
        b'2' => Some((index, [v, u])),
        _ => None,
    })
}

/// Where each sign stands in the text, with the index of its vertex.
pub(crate) fn places(
    mut tokens: Tokens<'_>,
    rooms: &SignsInstance,
    toward: &[Vertex],
) -> Vec<(usize, Range<usize>)> {
    tokens.skip(2);
    let mut places = Vec::new();
    for (&[u, v], at) in rooms.listed.iter().zip(tokens.place()) {
        if toward[u] == v {
            places.push((u.index(), at..at + 1));
        } else if toward[v] == u {
            places.push((v.index(), at..at + 1));
        }
    }
    places
}

/// Writes where each room's sign points.
pub(crate) fn trace(
    out: &mut dyn Write,
    rooms: &SignsInstance,
    toward: &[Vertex],
) -> io::Result<()> {
    let names = &rooms.tree.names;
    for v in names.in_order() {
        let room = names.show(v);
        let next = toward[v];
        if rooms.is_home(v) {
            writeln!(out, "{room}: a home")?;
        } else if next == Vertex::NONE {
            writeln!(out, "{room}: no sign")?;
        } else {
            writeln!(
                out,
                "{room}: to {}, {} away",
                names.show(next),
                rooms.length_between(v, next)
            )?;
        }
    }
    Ok(())
}
