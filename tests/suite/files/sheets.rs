//! Spreadsheets, and the limits on what they unpack to.

use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

use crate::common::Sandbox;
use crate::reading::{counts, holds, info, is_refused};

const DOORS: &str =
    "Doors\n\nDoor,Room,Leads to,Metres\nD1,101,Hall,2.5\nD2,Hall,Gym,4\nD3,Hall,Gym,6";
const ROOMS: &str = "Room,x,y\n101,0,0\nHall,3,4\nGym,9,4";

fn archive(parts: &[(String, String)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A workbook with this XML for the rows of each sheet, and perhaps a part of shared strings.
pub fn xlsx(sheets: &[String], shared: &str) -> Vec<u8> {
    let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let relation = |id: &str, kind: &str, target: &str| {
        format!(r#"<Relationship Id="{id}" Type="{kinds}/{kind}" Target="{target}"/>"#)
    };
    let mut names = String::new();
    let mut relations = String::new();
    let mut parts = Vec::new();
    for (n, rows) in (1..).zip(sheets) {
        names += &format!(r#"<sheet name="S{n}" sheetId="{n}" r:id="r{n}"/>"#);
        relations += &relation(&format!("r{n}"), "worksheet", &format!("worksheets/{n}.xml"));
        let xml = format!("<worksheet><sheetData>{rows}</sheetData></worksheet>");
        parts.push((format!("xl/worksheets/{n}.xml"), xml));
    }
    let root = relation("r", "officeDocument", "xl/workbook.xml");
    let fixed = [
        ("_rels/.rels", format!("<Relationships>{root}</Relationships>")),
        (
            "xl/workbook.xml",
            format!(r#"<workbook xmlns:r="{kinds}"><sheets>{names}</sheets></workbook>"#),
        ),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{relations}</Relationships>")),
        ("xl/sharedStrings.xml", format!("<sst {shared}></sst>")),
    ];
    parts.extend(fixed.map(|(name, xml)| (name.to_owned(), xml)));
    archive(&parts)
}

pub fn xlsx_rows(csv: &str) -> String {
    let cell = |cell: &str| match cell.parse::<f64>() {
        Ok(_) => format!("<c><v>{cell}</v></c>"),
        Err(_) => format!(r#"<c t="inlineStr"><is><t>{cell}</t></is></c>"#),
    };
    csv.lines()
        .map(|line| format!("<row>{}</row>", line.split(',').map(cell).collect::<String>()))
        .collect()
}

pub fn ods(content: &str) -> Vec<u8> {
    let parts = [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest></manifest:manifest>"),
        ("content.xml", content),
    ];
    archive(&parts.map(|(name, text)| (name.to_owned(), text.to_owned())))
}

pub fn ods_table(rows: &str) -> String {
    format!(
        r#"<office:spreadsheet><table:table table:name="S1">{rows}</table:table></office:spreadsheet>"#
    )
}

pub fn ods_cell(attributes: &str, text: &str) -> String {
    format!(
        r#"<table:table-cell office:value-type="string" {attributes}><text:p>{text}</text:p></table:table-cell>"#
    )
}

#[test]
fn a_second_sheet_of_edges_is_warned_of_even_if_it_has_a_bad_row() {
    let sheets = ["from,to\na,b\nb,c", "from,to\nc,d\nd,,x\nd,e"].map(xlsx_rows);
    let (report, said) = info("floors.xlsx", xlsx(&sheets, ""));
    assert!(
        said.contains("may be the edges on sheet `S2`") && report["doubtful"] == true,
        "{said}"
    );
}

#[test]
fn xlsx_and_ods_are_read_as_tables() {
    // LibreOffice fills each row, and the sheet, up with empty cells.
    let filler = r#"<table:table-cell table:number-columns-repeated="16000"/>"#;
    let row = |line: &str| {
        let cells: String = line.split(',').map(|cell| ods_cell("", cell)).collect();
        format!("<table:table-row>{cells}{filler}</table:table-row>")
    };
    let rows: String = DOORS.lines().map(row).collect();
    let rest = format!(
        r#"<table:table-row table:number-rows-repeated="1048000">{filler}</table:table-row>"#
    );
    for (format, bytes) in
        [("xlsx", xlsx(&[xlsx_rows(DOORS)], "")), ("ods", ods(&ods_table(&(rows + &rest))))]
    {
        let (report, said) = info("doors", bytes);
        assert_eq!(report["format"], format);
        assert_eq!(counts(&report), [3, 3]);
        assert!(
            said.contains("line 3 was read as a header") && !said.contains("warning["),
            "{said}"
        );
    }
}

#[test]
fn another_sheet_may_hold_the_nodes() {
    let sandbox = Sandbox::with(&[("doors.csv", DOORS)]);
    sandbox.write("book.xlsx", xlsx(&[xlsx_rows(ROOMS), xlsx_rows(DOORS)], ""));
    for file in ["book.xlsx", "doors.csv --nodes book.xlsx"] {
        holds(&sandbox, file, "assert x(Hall) == 3\nassert length(Hall -> Gym) == 4");
    }
}

#[test]
fn a_second_sheet_of_edges_is_warned_of() {
    let (report, said) = info("g", xlsx(&[xlsx_rows(DOORS), xlsx_rows("from,to\nGym,Roof")], ""));
    assert!(report["doubtful"] == true && said.contains("`--sheet S2` takes the other"), "{said}");
}

#[test]
fn a_small_file_that_stands_for_too_much_is_refused() {
    let cells = "the limit of 5000000 cells";
    let bytes = "the limit of 256 MiB";
    let corners = r#"<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>2</v></c></row>"#;
    is_refused("g", xlsx(&[corners.to_owned()], ""), cells);
    is_refused("g", xlsx(&[xlsx_rows(DOORS)], r#"uniqueCount="999999999999""#), cells);

    let repeated = |rows: usize, cell: String| {
        ods(&ods_table(&format!(
            r#"<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>"#
        )))
    };
    is_refused(
        "g",
        repeated(1_000_000, ods_cell(r#"table:number-columns-repeated="90""#, "a")),
        cells,
    );
    is_refused("g", repeated(1_000_000, ods_cell("", &"a".repeat(1000))), bytes);
    is_refused("g", repeated(1, ods_cell("", r#"<text:s text:c="2000000000"/>"#)), bytes);
}

#[test]
fn a_part_that_says_it_unpacks_to_too_much_is_not_unpacked() {
    let mut bytes = xlsx(&[xlsx_rows(DOORS)], "");
    let directory = bytes.windows(4).position(|start| start == b"PK\x01\x02").unwrap();
    let unpacked_size = directory + 24;
    bytes[unpacked_size..][..4].copy_from_slice(&(1_u32 << 30).to_le_bytes());
    is_refused("g", bytes, "the limit of 256 MiB");
}

#[test]
fn a_damaged_spreadsheet_is_refused() {
    is_refused("g", ods(r#"<table:table table:name="S1">"#), "its XML is cut short");
    is_refused("g", &xlsx(&[xlsx_rows(DOORS)], "")[..300], "not a whole `.xlsx` or `.ods` file");
}

#[test]
fn xml_that_would_stall_or_overflow_the_library_is_refused() {
    is_refused(
        "g.ods",
        ods("\0\0\0\0\0<office:spreadsheet><table:table table:name='s'>"),
        "cut short",
    );
    for place in ["AAAAAAAAAA1", "A99999999999"] {
        let row = format!(r#"<row><c r="{place}"><v>1</v></c></row>"#);
        is_refused("g.xlsx", xlsx(&[row], ""), "is no cell");
    }
    for range in ["A71:B2", "AA1:Z2"] {
        let dimension = format!(r#"<dimension ref="{range}"/>"#);
        is_refused("g.xlsx", xlsx(&[dimension], ""), "runs backwards");
    }
}
