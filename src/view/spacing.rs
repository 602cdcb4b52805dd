//! The sizes by which words are placed on a picture, in pixels. An SVG is laid out with them here, and
//! the page gets them with its data, since it places its words again at each zoom.

use serde_json::{Value, json};

use super::scene::SIDES;

/// Pixels in one unit of a layout, at least, for a name to be read inside its vertex.
pub(super) const LEGIBLE: f64 = 24.0;
/// The same, for lengths to be written beside their lines.
pub(super) const LENGTHS_LEGIBLE: f64 = 36.0;
/// The side of the square that words keep out of, in radii of the vertex.
pub(super) const VERTEX_BOX: f64 = 1.8;
/// The size of the font.
pub(super) const TEXT_SIZE: f64 = 12.0;
/// What the box of a name or a length has beyond its text's width and height.
pub(super) const TEXT_PADDING: f64 = 4.0;
/// The most characters of a name that stand on the picture.
pub(super) const LONGEST_NAME: usize = 24;
/// From a vertex's rim to its name.
pub(super) const NAME_CLEARANCE: f64 = 3.0;
/// From a vertex's centre to its name, however small the vertex.
pub(super) const LEAST_NAME_GAP: f64 = 7.0;
/// How much farther out a name goes if it fits nowhere at first.
pub(super) const NAME_RETRY: f64 = 6.0;
/// With more names than this in sight, each keeps a wider margin, so that the graph stays visible.
pub(super) const MANY_NAMES: usize = 60;
/// That wider margin.
pub(super) const WIDE_MARGIN: f64 = 10.0;
/// With more vertices than this in sight, none is named.
pub(super) const TOO_MANY_NAMES: usize = 2_500;
/// From the middle of a line to its length.
pub(super) const LENGTH_GAP: f64 = 5.0;
/// What a badge has beyond its text's width.
pub(super) const BADGE_PADDING: f64 = 14.0;
pub(super) const BADGE_HEIGHT: f64 = 20.0;
/// From a vertex's rim to a badge, in the order in which they are tried.
pub(super) const BADGE_GAPS: [f64; 4] = [24.0, 46.0, 68.0, 90.0];
/// The turns away from the preferred side of a point, in the order in which they are tried.
pub(super) const TURNS: [usize; 8] = [0, 2, SIDES - 2, 4, SIDES - 4, 6, SIDES - 6, 8];
/// Boxes are filed in square cells of this side.
pub(super) const CELL: f64 = 48.0;

pub(super) fn for_the_page() -> Value {
    json!({
        "legible": LEGIBLE,
        "lengthsLegible": LENGTHS_LEGIBLE,
        "vertexBox": VERTEX_BOX,
        "textSize": TEXT_SIZE,
        "textPadding": TEXT_PADDING,
        "longestName": LONGEST_NAME,
        "nameClearance": NAME_CLEARANCE,
        "leastNameGap": LEAST_NAME_GAP,
        "nameRetry": NAME_RETRY,
        "manyNames": MANY_NAMES,
        "wideMargin": WIDE_MARGIN,
        "tooManyNames": TOO_MANY_NAMES,
        "lengthGap": LENGTH_GAP,
        "badgePadding": BADGE_PADDING,
        "badgeHeight": BADGE_HEIGHT,
        "badgeGaps": BADGE_GAPS,
        "turns": TURNS,
        "cell": CELL,
        "sides": SIDES,
    })
}
