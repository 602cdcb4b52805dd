//! `--strict`: doubts are errors, and a contest input has one right spelling.

use dragnet::{Format, Instance, ReadOptions};

use crate::common::Sandbox;
use crate::library::generated;

fn validated(format: Format, bytes: impl Into<Vec<u8>>) -> Result<(), String> {
    let mut options = ReadOptions::default();
    options.format = Some(format);
    options.strict = true;
    let read = Instance::read("1.in", bytes, &options);
    read.map(drop).map_err(|error| error.diagnostics()[0].message().to_owned())
}

#[test]
fn a_doubt_is_status_2_in_every_command() {
    let sandbox = Sandbox::with(&[
        ("g.txt", "a b\na b\nb c\n"),
        ("a.plan", "graph \"g.txt\"\nsweep a -> b -> c\n"),
        ("a.out", "a 1\nm 1 2\nm 2 3\nd\n"),
    ]);
    sandbox.run("run g.txt --proof a.proof").ending(0);
    for command in [
        "info g.txt",
        "run g.txt",
        "solve g.txt",
        "check a.plan",
        "compile a.plan",
        "replay g.txt a.out",
        "lift g.txt a.out",
        "verify g.txt a.proof",
        "view a.plan -o a.svg",
        "diff a.plan a.plan",
        "itinerary a.plan --entrance a",
    ] {
        sandbox.run(command).ending(0);
        let said = sandbox.run(&format!("{command} --strict")).ending(2).stderr;
        assert!(said.contains("error[reading]"), "{command}: {said}");
        sandbox.run(&format!("{command} --strict --repeats merge")).ending(0);
    }
}

/// Whatever changes only the white space, or the spelling of a word, is refused.
#[test]
fn a_contest_input_has_one_right_spelling() {
    for (format, family) in [
        (Format::Lbm, "uniform 6"),
        (Format::Arm, "cactus 6 --cases 2"),
        (Format::Tour, "city 5"),
        (Format::Signs, "uniform 4 --target signs"),
    ] {
        let right = generated(family);
        assert_eq!(validated(format, right.clone()), Ok(()));
        let mut wrong = vec![right.replace('\n', "\r\n"), format!("\u{feff}{right}")];
        wrong.push(format!("```\n{right}```\n"));
        wrong.push(right.trim_end().to_owned());
        for (at, character) in right.char_indices().chain([(right.len(), '\n')]) {
            let (before, after) = right.split_at(at);
            wrong.extend(
                [" ", "\n", "\t", "\r", "\u{1a}"].map(|more| [before, more, after].concat()),
            );
            if before.is_empty() || before.ends_with([' ', '\n']) {
                wrong.push([before, "0", after].concat());
            }
            let other = match character {
                ' ' => '\n',
                '\n' => ' ',
                _ => character.to_ascii_lowercase(),
            };
            if other != character && at < right.len() {
                wrong.push(format!("{before}{other}{}", &after[1..]));
            }
        }
        for text in wrong {
            assert!(validated(format, text.clone()).is_err(), "{text:?}");
        }
    }
}

#[test]
fn a_contest_input_keeps_to_the_judges_sizes() {
    assert_eq!(validated(Format::Lbm, generated("path 1000")), Ok(()));
    assert_eq!(validated(Format::Signs, "2 1 2\n1 2 200000000\n"), Ok(()));
    let long_path = generated("path 1001");
    for (format, text, cause) in [
        (Format::Lbm, &*long_path, "at most 1000"),
        (Format::Signs, "2 1 2\n1 2 200000001\n", "at most 200000000"),
        (Format::Arm, "1\n3\n1 2\n0 0\n", "2 components"),
        (Format::Arm, "1\n2\n1 2\n2 1\n0 0\n", "given twice"),
        (Format::Arm, "1\n2\n1 2\n2 2\n0 0\n", "a loop"),
        (Format::Arm, "1\n2\n0 1\n0 0\n", "from 1"),
    ] {
        let said = validated(format, text).unwrap_err();
        assert!(said.contains(cause), "{said}");
    }
}
