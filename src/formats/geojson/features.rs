//! From the text of GeoJSON to a drawing: one collection, or features that follow one another.

use super::drawing::{Drawing, Feature, Line, Spot};
use super::properties::{Properties, Titles};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::clip;
use crate::formats::json::Json;
use crate::limits;

const CONVERT: &str = "convert it: `ogr2ogr -f GeoJSON lines.geojson FILE`";

pub(super) struct Parser<'t> {
    json: Json<'t>,
    pub drawing: Drawing,
    pub titles: Titles,
    /// The text of the first `crs` that is not `null`.
    pub crs: Option<&'t str>,
}

impl<'t> Parser<'t> {
    pub fn read(json: Json<'t>) -> Result<Self, Diagnostic> {
        let mut parser =
            Self { json, drawing: Drawing::default(), titles: Titles::default(), crs: None };
        while !parser.json.is_at_end() {
            parser.feature(limits::NESTING)?;
        }
        Ok(parser)
    }

    /// Reads a feature, a bare geometry or a collection.
    fn feature(&mut self, levels: usize) -> Result<(), Diagnostic> {
        let first_line = self.drawing.lines.len() as u32;
        let mut feature = Feature { offset: self.json.offset() as u32, ..Feature::default() };
        let is_collection = self.object(&mut feature, levels)?;
        if !is_collection {
            feature.lines = first_line..self.drawing.lines.len() as u32;
            self.drawing.features.push(feature);
        }
        Ok(())
    }

    /// Adds what an object holds to the feature. Gives whether it was a collection of features.
    fn object(&mut self, feature: &mut Feature, levels: usize) -> Result<bool, Diagnostic> {
        let Some(levels) = levels.checked_sub(1) else { return Err(self.json.too_deep()) };
        let offset = self.json.offset();
        let mut kind = None;
        let mut coordinates = None;
        let mut has_geometry = false;
        let mut is_collection = false;
        self.json.open(b'{')?;
        while let Some(key) = self.json.next_key()? {
            let is_null = self.json.peek() == b'n';
            match &*key {
                _ if is_null => _ = self.json.skip()?,
                "type" => kind = Some(self.json.text()?),
                "crs" => _ = self.crs.get_or_insert(self.json.skip()?),
                "id" => properties(feature).set_id(&self.json.text()?),
                "properties" if self.json.peek() == b'{' => self.properties(feature)?,
                "coordinates" => match kind.as_deref() {
                    Some(kind) => self.shape(kind, feature)?,
                    None => {
                        coordinates = Some(self.json.clone());
                        self.json.skip()?;
                    }
                },
                "geometry" | "geometries" | "features" if is_collection || has_geometry => {
                    return Err(self.json.error_at(offset, "this object has two lists of shapes"));
                }
                "geometry" => {
                    has_geometry = true;
                    self.geometry(feature, levels)?;
                }
                "geometries" => {
                    has_geometry = true;
                    self.json.open(b'[')?;
                    while self.json.next_item()? {
                        self.geometry(feature, levels)?;
                    }
                }
                "features" if matches!(kind.as_deref(), None | Some("FeatureCollection")) => {
                    is_collection = true;
                    self.json.open(b'[')?;
                    while self.json.next_item()? {
                        self.feature(levels)?;
                    }
                }
                "paths" | "geometryType" if kind.is_none() => {
                    return Err(self.other_format(offset, "Esri JSON"));
                }
                _ => _ = self.json.skip()?,
            }
        }
        match (kind.as_deref(), coordinates) {
            (Some("Topology"), _) => return Err(self.other_format(offset, "TopoJSON")),
            (None, _) => return Err(self.json.error_at(offset, "this object has no `type`")),
            (Some(kind), Some(coordinates)) => {
                let after = std::mem::replace(&mut self.json, coordinates);
                self.shape(kind, feature)?;
                self.json = after;
            }
            (Some(_), None) => {}
        }
        Ok(is_collection)
    }

    fn geometry(&mut self, feature: &mut Feature, levels: usize) -> Result<(), Diagnostic> {
        let offset = self.json.offset();
        if self.object(feature, levels)? {
            return Err(self.json.error_at(offset, "a geometry cannot hold features"));
        }
        Ok(())
    }

    fn other_format(&self, offset: usize, name: &str) -> Diagnostic {
        let message = format!("this is {name}, which is not a format that is read");
        self.json.error_at(offset, message).help(CONVERT)
    }

    fn properties(&mut self, feature: &mut Feature) -> Result<(), Diagnostic> {
        self.json.open(b'{')?;
        while let Some(key) = self.json.next_key()? {
            match self.titles.meaning(&key) {
                Some(meaning) => properties(feature).take(meaning, &self.json.text()?),
                None => _ = self.json.skip()?,
            }
        }
        Ok(())
    }

    /// Reads the coordinates of a geometry.
    fn shape(&mut self, kind: &str, feature: &mut Feature) -> Result<(), Diagnostic> {
        match kind {
            "Point" => self.point(feature),
            "MultiPoint" => self.each(feature, Self::point),
            "LineString" => self.line(feature),
            "MultiLineString" => self.each(feature, Self::line),
            "Polygon" | "MultiPolygon" => {
                feature.has_polygon = true;
                self.json.skip().map(drop)
            }
            "Feature" | "FeatureCollection" | "GeometryCollection" => self.json.skip().map(drop),
            _ => {
                let offset = self.json.offset();
                let message = format!("`{}` is not a geometry of GeoJSON", clip(kind));
                Err(self.json.error_at(offset, message))
            }
        }
    }

    fn each(
        &mut self,
        feature: &mut Feature,
        part: fn(&mut Self, &mut Feature) -> Result<(), Diagnostic>,
    ) -> Result<(), Diagnostic> {
        self.json.open(b'[')?;
        while self.json.next_item()? {
            part(self, feature)?;
        }
        Ok(())
    }

    fn point(&mut self, feature: &mut Feature) -> Result<(), Diagnostic> {
        feature.has_point = true;
        if let Some(spot) = self.position()? {
            self.drawing.markers.push((spot, self.drawing.features.len() as u32));
        }
        Ok(())
    }

    fn line(&mut self, feature: &mut Feature) -> Result<(), Diagnostic> {
        let first = self.drawing.spots.len();
        self.json.open(b'[')?;
        while self.json.next_item()? {
            let offset = self.json.offset();
            let Some(spot) = self.position()? else {
                return Err(self.json.error_at(offset, "a point of a line needs two numbers"));
            };
            self.drawing.spots.push(spot);
        }
        let drawing = &mut self.drawing;
        if drawing.spots.len() < first + 2 {
            drawing.spots.truncate(first);
            feature.has_broken_line = true;
            return Ok(());
        }
        drawing.lines.push(Line {
            first: first as u32,
            last: drawing.spots.len() as u32 - 1,
            feature: drawing.features.len() as u32,
        });
        Ok(())
    }

    /// Nothing, if it lacks a coordinate.
    fn position(&mut self) -> Result<Option<Spot>, Diagnostic> {
        let mut spot = [f64::NAN; 3];
        let mut axes = spot.iter_mut();
        self.json.open(b'[')?;
        while self.json.next_item()? {
            let value = self.json.number()?;
            if let Some(axis) = axes.next().filter(|_| value.is_finite()) {
                *axis = value;
            }
        }
        Ok(Some(spot).filter(|[x, y, _]| !x.is_nan() && !y.is_nan()))
    }
}

fn properties(feature: &mut Feature) -> &mut Properties {
    feature.properties.get_or_insert_default()
}
