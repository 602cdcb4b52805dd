//! Measures a spreadsheet before calamine opens it.
//!
//! A spreadsheet is a zip archive of XML, and a small one can stand for any number of cells. The
//! same pass finds the merged cells, which calamine does not give for `.ods`.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::scan::size;
use crate::diagnostic::words::{clip, clip_to, root_cause};
use crate::limits;

/// How much of a library's own message is shown.
const LONGEST_CAUSE: usize = 120;

type Archive<'b> = ZipArchive<Cursor<&'b [u8]>>;

/// A row and a column, from 0.
pub(super) type CellPlace = [u32; 2];

#[derive(Default)]
pub(super) struct Merges {
    pub are_in_xlsx: bool,
    /// For each table, the first and the last cell of each range.
    pub in_ods: Vec<Vec<[CellPlace; 2]>>,
}

pub(super) enum SheetFault {
    TooLarge,
    TooManyCells,
    Damaged(String),
}

impl<E: std::error::Error> From<E> for SheetFault {
    fn from(error: E) -> Self {
        Self::Damaged(clip_to(&root_cause(&error), LONGEST_CAUSE))
    }
}

/// Unpacks every part once, keeping nothing, and checks it against the limits.
pub(super) fn measure(bytes: &[u8]) -> Result<Merges, SheetFault> {
    let mut archive: Archive<'_> = ZipArchive::new(Cursor::new(bytes))?;
    if archive.decompressed_size().is_some_and(|size| size > limits::SHEET_BYTES as u128) {
        return Err(SheetFault::TooLarge);
    }
    // The sizes that an archive states may be false.
    let mut room = limits::SHEET_BYTES as u64 + 1;
    let mut claims = Claims::default();
    for index in 0..archive.len() {
        let part = archive.by_index(index)?;
        let name = part.name_raw().to_ascii_lowercase();
        let is_named_as_xml = name.ends_with(b".xml") || name.ends_with(b".rels");
        let mut part = BufReader::new(part.take(room));
        let starts_as_xml =
            part.fill_buf()?.trim_ascii_start().iter().take(4).any(|&byte| byte == b'<');
        let scanned =
            if is_named_as_xml || starts_as_xml { claims.scan(&mut part) } else { Ok(()) };
        io::copy(&mut part, &mut io::sink())?;
        room = part.into_inner().limit();
        if room == 0 {
            return Err(SheetFault::TooLarge);
        }
        scanned?;
    }
    Ok(claims.merges)
}

/// calamine lets a cell's place, and the size of a range, overflow. No sheet goes past `XFD1048576`.
fn check_reference(tag: &BytesStart<'_>) -> Result<(), SheetFault> {
    let key = match tag.local_name().as_ref() {
        "c" | "row" => "r",
        "dimension" | "mergeCell" => "ref",
        _ => return Ok(()),
    };
    let Some(reference) = tag.try_get_attribute(key).ok().flatten() else { return Ok(()) };
    let mut earlier = [0, 0];
    for corner in reference.value.split(':') {
        let digits = corner.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let letters = &corner[..corner.len() - digits.len()];
        if letters.len() > 3 || digits.len() > 9 {
            return Err(SheetFault::Damaged(format!("`{}` is no cell", clip(corner))));
        }
        // Columns are in the same order when their letters are read in base 36.
        let place = [u64::from_str_radix(letters, 36).unwrap_or(0), size(digits).unwrap_or(0)];
        if place[0] < earlier[0] || place[1] < earlier[1] {
            return Err(SheetFault::Damaged(format!(
                "the range `{}` runs backwards",
                clip(&reference.value)
            )));
        }
        earlier = place;
    }
    Ok(())
}

/// What the XML stands for, once its counts and repeats are written out.
#[derive(Default)]
struct Claims {
    /// In the tables before this one.
    cells: u64,
    bytes: u64,
    /// Where the next row and the next cell of this table start.
    next: [u64; 2],
    /// How often this row, and this cell, are repeated.
    repeats: [u64; 2],
    /// The rows and columns up to the last that holds something.
    extent: [u64; 2],
    merges: Merges,
}

impl Claims {
    fn scan(&mut self, xml: impl BufRead) -> Result<(), SheetFault> {
        let mut reader = quick_xml::Reader::from_reader(xml);
        let mut buffer = Vec::new();
        let mut depth = 0_usize;
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer)? {
                Event::Start(tag) => {
                    depth += 1;
                    check_reference(&tag)?;
                    self.open(&tag);
                }
                Event::Empty(tag) => {
                    check_reference(&tag)?;
                    self.open(&tag);
                }
                Event::End(_) => depth = depth.saturating_sub(1),
                Event::Text(text) => self.hold(text.len() as u64),
                Event::CData(text) => self.hold(text.len() as u64),
                Event::GeneralRef(_) => self.hold(1),
                Event::Eof if depth > 0 => {
                    return Err(SheetFault::Damaged("its XML is cut short".into()));
                }
                Event::Eof => return Ok(()),
                _ => {}
            }
            if self.total_cells() > limits::SHEET_CELLS as u64 {
                return Err(SheetFault::TooManyCells);
            }
            if self.bytes > limits::SHEET_BYTES as u64 {
                return Err(SheetFault::TooLarge);
            }
        }
    }

    fn total_cells(&self) -> u64 {
        self.cells.saturating_add(self.extent[0].saturating_mul(self.extent[1]))
    }

    fn open(&mut self, tag: &BytesStart<'_>) {
        let attribute = |key: &str| tag.try_get_attribute(key).ok().flatten();
        let count =
            |key: &str| attribute(key).and_then(|count| size(count.value.trim_start_matches('+')));
        match tag.name().as_ref() {
            "table:table" => {
                let mut merges = std::mem::take(&mut self.merges);
                merges.in_ods.push(Vec::new());
                *self =
                    Self { cells: self.total_cells(), bytes: self.bytes, merges, ..Self::default() }
            }
            "table:table-row" => {
                self.repeats = [count("table:number-rows-repeated").unwrap_or(1).max(1), 0];
                self.next = [self.next[0].saturating_add(self.repeats[0]), 0];
            }
            "table:table-cell" | "table:covered-table-cell" => {
                // calamine writes out empty cells too, if another follows them in their row.
                let gap = self.repeats[1];
                self.cells = self.cells.saturating_add(gap.saturating_sub(1));
                if tag.attributes_raw().contains("spanned") {
                    self.merge(
                        ["table:number-rows-spanned", "table:number-columns-spanned"].map(count),
                    );
                }
                self.repeats[1] = count("table:number-columns-repeated").unwrap_or(1);
                self.next[1] = self.next[1].saturating_add(self.repeats[1]);
                let content = tag.attributes_raw();
                if content.contains("value") || content.contains("formula") {
                    self.extent = [0, 1].map(|axis| self.extent[axis].max(self.next[axis]));
                    self.hold(content.len() as u64 / 4);
                }
            }
            "text:s" => self.hold(count("text:c").unwrap_or(1)),
            // Room is made for as many shared strings as this claims.
            name if name.ends_with("sst") => self.hold_strings(count("uniqueCount").unwrap_or(0)),
            name if name.ends_with("mergeCell") => self.merges.are_in_xlsx = true,
            _ => {}
        }
    }

    /// Notes that the cell which starts here spans so many rows and columns.
    fn merge(&mut self, spans: [Option<u64>; 2]) {
        let first = [self.next[0].saturating_sub(self.repeats[0]), self.next[1]];
        let last =
            [0, 1].map(|axis| first[axis].saturating_add(spans[axis].unwrap_or(1).max(1) - 1));
        let corners =
            [first, last].map(|corner| corner.map(|at| u32::try_from(at).unwrap_or(u32::MAX)));
        if let Some(table) = self.merges.in_ods.last_mut() {
            table.push(corners);
        }
    }

    /// Counts text in the current cell, once for each copy of it.
    fn hold(&mut self, bytes: u64) {
        let is_in_use = self.extent[0] == self.next[0] && self.extent[1] >= self.next[1];
        let copies =
            if is_in_use { self.repeats[0].saturating_mul(self.repeats[1]).max(1) } else { 1 };
        self.bytes = self.bytes.saturating_add(bytes.saturating_mul(copies));
    }

    fn hold_strings(&mut self, strings: u64) {
        self.cells = self.cells.saturating_add(strings);
    }
}
