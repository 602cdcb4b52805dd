//! Tells text from other bytes, and which encoding it has.

use encoding_rs::{Encoding, GB18030, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic, Source};

pub(super) const GZIP: &[u8] = b"\x1f\x8b";
const ZIP: &[u8] = b"PK\x03\x04";
/// Enough bytes to tell what kind of file it is.
pub(super) const FIRST_BLOCK: usize = 1 << 12;

const UNPACK: &str = "it is compressed: unpack it first";
const ZIPPED_SHAPEFILE: &str =
    "it is a zipped Shapefile: convert it with `ogr2ogr -f GeoJSON lines.geojson /vsizip/FILE`";
/// How some binary files start, and what to do about them.
const SIGNATURES: [(&[u8], &str); 11] = [
    (b"\0\0\x27\x0a", "it is a Shapefile: convert it with `ogr2ogr -f GeoJSON lines.geojson FILE`"),
    (
        b"SQLite format 3\0",
        "it is a GeoPackage or another SQLite database: convert its layer of lines with `ogr2ogr -f GeoJSON lines.geojson FILE LAYER`",
    ),
    (b"fgb\x03fgb", "it is FlatGeobuf: convert it with `ogr2ogr -f GeoJSON lines.geojson FILE`"),
    (
        b"MATLAB 5.0 MAT-file",
        "it is a MATLAB file: write the edges as CSV, such as `mpc.branch(:, 1:2)` of a MATPOWER case",
    ),
    (
        ZIP,
        "it is a zip archive, and not a whole `.xlsx` or `.ods` file: unpack it, or save it as CSV",
    ),
    (
        b"\xd0\xcf\x11\xe0",
        "it is an old Office document, such as `.xls`: save it as `.xlsx` or CSV, as `soffice --convert-to xlsx FILE` does",
    ),
    (b"%PDF-", "it is a PDF: copy the text out of it"),
    (b"BZh91AY&SY", UNPACK),
    (b"\xfd7zXZ", UNPACK),
    (b"\x28\xb5\x2f\xfd", UNPACK),
    (GZIP, UNPACK),
];

/// The text, and a note if its encoding was a guess.
///
/// `label` is for files that have no mark and are not UTF-8, so one can serve a mix of files.
pub(super) fn to_text(
    name: &str,
    bytes: Vec<u8>,
    label: Option<&str>,
) -> Result<(String, Option<Diagnostic>), Diagnostic> {
    let named = label.map(encoding_named).transpose()?;
    if let Some(text) = from_utf32(&bytes) {
        return Ok((text, None));
    }
    let named_wide = named.filter(|named| !named.is_ascii_compatible() && bytes.contains(&0));
    if let Some(wide) = wide_encoding(&bytes).or(named_wide) {
        let text = convert(name, &bytes, wide)?;
        return refuse_binary(name, text.as_bytes()).map(|()| (text, None));
    }
    refuse_binary(name, &bytes)?;
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => return Ok((text, None)),
        Err(error) => error.into_bytes(),
    };
    let marked = bytes.starts_with(b"\xef\xbb\xbf").then_some(UTF_8);
    let evident = || declared_in_xml(&bytes).or_else(|| is_damaged_utf8(&bytes).then_some(UTF_8));
    if let Some(known) = marked.or(named).or_else(evident) {
        return Ok((convert(name, &bytes, known)?, None));
    }
    let encoding = likely_encoding(&bytes);
    let shown = if encoding == GB18030 { "GBK" } else { encoding.name() };
    let message = format!("{name} is not UTF-8; its encoding was guessed to be {shown}");
    let guess = Diagnostic::remark(Code::Encoding, message);
    Ok((
        convert(name, &bytes, encoding)?,
        Some(guess.help("if names look wrong, give `--encoding`")),
    ))
}

/// Refuses a stream by its first block, so that an endless one is not read to the limit.
pub(super) fn check_opening(name: &str, block: &[u8]) -> Result<(), Diagnostic> {
    let is_wide = wide_encoding(block).is_some() || from_utf32(block).is_some();
    let is_packed = block.starts_with(GZIP) || block.starts_with(ZIP);
    if is_wide || is_packed { Ok(()) } else { refuse_binary(name, block) }
}

pub(crate) fn encoding_named(label: &str) -> Result<&'static Encoding, Diagnostic> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        Diagnostic::error(Code::Usage, format!("there is no encoding `{}`", clip(label)))
            .help("try utf-8, utf-16le, windows-1252, gbk, big5 or shift_jis")
    })
}

fn convert(name: &str, bytes: &[u8], encoding: &'static Encoding) -> Result<String, Diagnostic> {
    // DOS tools add one Ctrl-Z byte even to a file of two-byte characters.
    let stray_end = bytes.len() % 2 == 1 && bytes.ends_with(b"\x1a");
    let (text, malformed) =
        encoding.decode_with_bom_removal(&bytes[..bytes.len() - usize::from(stray_end)]);
    if !malformed {
        return Ok(text.into_owned());
    }
    let source = Source::from_text(name, &text);
    let at = source.text.find('\u{fffd}').unwrap_or(0);
    Err(Diagnostic::error(Code::Encoding, format!("this is not valid {}", encoding.name()))
        .at(&source, at..at, "")
        .help("save the file as UTF-8, or give its encoding with `--encoding`"))
}

/// Only with a mark. `encoding_rs` does not have it.
fn from_utf32(bytes: &[u8]) -> Option<String> {
    let (units, []) = bytes.as_chunks::<4>() else { return None };
    let value = match units.first()? {
        [0xff, 0xfe, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff] => u32::from_be_bytes,
        _ => return None,
    };
    units.iter().map(|&unit| char::from_u32(value(unit)).filter(|&c| c != '\0')).collect()
}

/// UTF-16, told by its mark or by the zero byte in each ASCII character.
fn wide_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes[..bytes.len().min(FIRST_BLOCK)].as_chunks::<2>().0;
    let ascii = |zero: usize| {
        let is_text = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
        units.iter().filter(|unit| unit[zero] == 0 && is_text(unit[1 - zero])).count()
    };
    match units.first()? {
        _ if units.contains(&[0, 0]) || signature_help(bytes).is_some() => None,
        [0xff, 0xfe] => Some(UTF_16LE),
        [0xfe, 0xff] => Some(UTF_16BE),
        _ if 4 * ascii(1) > units.len() && ascii(1) > ascii(0) => Some(UTF_16LE),
        _ => (4 * ascii(0) > units.len()).then_some(UTF_16BE),
    }
}

/// The encoding in `<?xml … encoding="…"?>`.
fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let rest = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = rest.split(|byte| b"\"'".contains(byte)).nth(1)?;
    Encoding::for_label(label).filter(|encoding| encoding.is_ascii_compatible())
}

/// Other encodings seldom make whole UTF-8 characters by chance, and a guess would garble them all.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let mut whole = 0;
    let mut broken = 0;
    for chunk in bytes.utf8_chunks() {
        whole += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        broken += chunk.invalid().len();
    }
    whole > 2 * broken
}

/// Chinese comes as runs of two-byte characters; accents come singly, among lower-case letters.
fn likely_encoding(bytes: &[u8]) -> &'static Encoding {
    let mut chinese = 0i64;
    let mut at = 0;
    for run in bytes.chunk_by(|a, b| a.is_ascii() == b.is_ascii()) {
        if !run[0].is_ascii() {
            let neighbours = [bytes.get(at.max(1) - 1), bytes.get(at + run.len())];
            let in_a_word = neighbours.into_iter().flatten().any(u8::is_ascii_lowercase);
            chinese += if run.len() > 2 || (run.len() == 2 && !in_a_word) { 1 } else { -1 };
        }
        at += run.len();
    }
    let valid = || GB18030.decode_without_bom_handling_and_without_replacement(bytes).is_some();
    if chinese > 0 && valid() { GB18030 } else { WINDOWS_1252 }
}

fn signature_help(bytes: &[u8]) -> Option<&'static str> {
    SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)).map(|&(_, help)| help)
}

fn refuse_binary(name: &str, bytes: &[u8]) -> Result<(), Diagnostic> {
    let error = || Diagnostic::error(Code::Encoding, format!("{name} is a binary file, not text"));
    if let Some(help) = signature_help(bytes) {
        let holds_a_shapefile =
            bytes.starts_with(ZIP) && memchr::memmem::find(bytes, b".shp").is_some();
        let help = if holds_a_shapefile { ZIPPED_SHAPEFILE } else { help };
        return Err(error().help(help.replace("FILE", name)));
    }
    let Some(at) = memchr::memchr(0, bytes) else { return Ok(()) };
    let line = memchr::memchr_iter(b'\n', &bytes[..at]).count() + 1;
    Err(error().note(format!("line {line} holds a zero byte")))
}
