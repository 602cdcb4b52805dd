//! What must hold for any input. A panic is a finding.

use std::fmt::Display;
use std::io::{Cursor, Write};
use std::sync::LazyLock;

use dragnet::{CompileOptions, Error, Format, Instance, Plan, ReadOptions, Repeats, Snap, Target};
use zip::write::{SimpleFileOptions, ZipWriter};

/// One for each target, and a second for `arm` that has names.
static INSTANCES: LazyLock<[Instance; 5]> = LazyLock::new(|| {
    [
        "4  1 2  3 2  2 4",
        "2  4  1 2  2 3  3 1  3 4  0 0  2  1 2  0 0",
        "4  R  RR  BRB",
        "5 1 5  1 2 1  2 3 1  3 4 1  4 5 1",
        "a b\nb c\nc a\nc d\ne",
    ]
    .map(|text| Instance::read("sample", text, &ReadOptions::default()).unwrap())
});

static SWEEP_ALL: LazyLock<Plan> =
    LazyLock::new(|| Plan::parse("all", "for v in vertices { sweep around v }").unwrap());

/// A message is short, and safe to send to a terminal.
fn show(diagnostic: &impl Display) {
    let text = diagnostic.to_string();
    assert!(text.lines().count() <= 50 && text.chars().count() <= 4000, "{text}");
    assert!(!text.contains(|c: char| c.is_control() && c != '\n'), "{text:?}");
}

fn shown<T>(result: Result<T, Error>) -> Option<T> {
    result.map_err(|error| error.diagnostics().iter().for_each(show)).ok()
}

/// The plan's output, which the replayer must accept at the same cost.
fn output(plan: &Plan, instance: &Instance) -> Option<Vec<u8>> {
    let mut options = CompileOptions::default();
    options.fuel = Some(5_000);
    let compiled = shown(dragnet::compile(plan, instance, &options))?;
    compiled.warnings().iter().for_each(show);
    let mut output = Vec::new();
    compiled.write(&mut output).unwrap();
    let replayed = dragnet::replay(instance, "output", output.clone()).unwrap();
    assert_eq!(replayed.costs(), compiled.costs());
    Some(output)
}

/// Formatting is stable, and does not change what a plan does.
pub fn plan(text: &str) {
    let Some(plan) = shown(Plan::parse("plan", text)) else { return };
    let printed = plan.to_string();
    let again = Plan::parse("printed", &printed).unwrap();
    assert_eq!(again.to_string(), printed);
    let own = shown(plan.inline_instance(None)).flatten();
    for instance in own.iter().chain(&*INSTANCES) {
        assert_eq!(output(&plan, instance), output(&again, instance));
    }
}

/// Replays the bytes as an output for each target.
pub fn steps(bytes: &[u8]) {
    for instance in &*INSTANCES {
        shown(dragnet::replay(instance, "output", bytes));
    }
}

/// Reads the bytes in each format.
pub fn read_as(formats: &[Format], bytes: &[u8]) {
    for &format in formats {
        read(Some(format), bytes);
    }
}

/// Reads an instance, and searches it.
pub fn read(format: Option<Format>, bytes: &[u8]) {
    // Millions of lone vertices are valid, and would take all the time.
    let mut digits = bytes.split(|byte| !byte.is_ascii_digit());
    let is_large = |number: &[u8]| {
        (5..=8).contains(&number.iter().skip_while(|&&digit| digit == b'0').count())
    };
    if digits.any(is_large) || bytes.windows(4).any(|size| size == b":~~?") {
        return;
    }
    let mut options = ReadOptions::default();
    options.format = format;
    search(bytes, &options);
    options.repeats = Some(Repeats::Keep);
    search(bytes, &options);
    if format == Some(Format::Geojson) {
        options.repeats = None;
        // The widest of these joins points that have whole degrees.
        for snap in [Snap::Off, Snap::Metres(0.0), Snap::Metres(2.0), Snap::Metres(2e5)] {
            options.snap = Some(snap);
            search(bytes, &options);
        }
    }
}

fn search(bytes: &[u8], options: &ReadOptions) {
    let Some(instance) = shown(Instance::read("input", bytes, options)) else { return };
    instance.notes().iter().for_each(show);
    if matches!(instance.target(), Target::Lbm | Target::Arm) {
        output(&SWEEP_ALL, &instance);
    }
}

/// Reads the bytes as the table of nodes of a graph that has a parallel edge and a loop.
pub fn nodes(bytes: &[u8]) {
    let mut options = ReadOptions::default();
    options.nodes = Some(("nodes".to_owned(), bytes.to_vec()));
    options.repeats = Some(Repeats::Keep);
    search(b"a b\na b\nb 1\n1 1\n", &options);
}

/// Reads the bytes as the sheet of a workbook. A changed archive would only fail its checksum.
pub fn xlsx(sheet: &[u8]) {
    let relation = |kind: &str, target: &str| {
        let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        format!(
            "<Relationships><Relationship Id='r' Type='{kinds}/{kind}' Target='{target}'/></Relationships>"
        )
    };
    search_archive(&[
        ("_rels/.rels", relation("officeDocument", "xl/workbook.xml").as_bytes()),
        ("xl/workbook.xml", b"<workbook><sheets><sheet name='s' r:id='r'/></sheets></workbook>"),
        ("xl/_rels/workbook.xml.rels", relation("worksheet", "worksheets/s.xml").as_bytes()),
        ("xl/sharedStrings.xml", b"<sst><si><t>from</t></si><si><t>to</t></si></sst>"),
        ("xl/worksheets/s.xml", sheet),
    ]);
}

/// Reads the bytes as the content of an OpenDocument spreadsheet.
pub fn ods(content: &[u8]) {
    search_archive(&[
        ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", b"<manifest/>"),
        ("content.xml", content),
    ]);
}

fn search_archive(parts: &[(&str, &[u8])]) {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, bytes) in parts {
        zip.start_file(name, stored).unwrap();
        zip.write_all(bytes).unwrap();
    }
    search(&zip.finish().unwrap().into_inner(), &ReadOptions::default());
}
