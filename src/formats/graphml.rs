//! GraphML. Each outermost `graph` is a case, and graphs nested in it are part of it.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::cases::{Cases, Input, Multiplicity, Reading};
use super::crs;
use super::declared::Declared;
use super::facts::{EdgeAttributes, Role, VertexAttributes};
use super::format::Format;
use super::ledger::{Entry, Unit};
use super::omissions::{LengthFaults, Sightings, ignore_directions};
use super::scan::{number, starts_with_any_case, wrong};
use super::xml_namespaces::Namespaces;
use crate::diagnostic::words::{clip, clip_to, count, root_cause};
use crate::diagnostic::{Code, Diagnostic};

/// How much of the XML parser's own message is shown.
const LONGEST_CAUSE: usize = 120;

/// Whether the text is XML of any kind. `<a> <b>` is an edge.
pub(super) fn is_xml(text: &str) -> bool {
    let text = text.trim();
    let openings = ["<?xml", "<graphml", "<!--", "<!DOCTYPE"];
    let closes_an_element = text.rsplit_once('<').is_some_and(|(_, tag)| tag.starts_with('/'));
    openings.iter().any(|opening| starts_with_any_case(text, opening))
        || (text.starts_with('<') && closes_an_element)
}

/// A `node` or an `edge` that is open.
enum Item {
    Node(u32, VertexAttributes),
    /// With the byte at which it starts.
    Edge([u32; 2], EdgeAttributes, usize),
}

/// A `data`, `default` or `desc` element. Applications put their own XML there.
struct Data {
    depth: usize,
    key: String,
}

struct Document<'s> {
    cases: Cases<'s>,
    declared: Declared,
    is_directed: bool,
    /// The name of the attribute behind each `key`, and what it holds.
    keys: HashMap<String, (String, Option<Role>)>,
    /// The open elements, and how many of them are graphs.
    depth: usize,
    graphs: usize,
    items: Vec<Item>,
    data: Option<Data>,
    /// Where the text of the `data` element, or of the label within it, starts.
    text_start: usize,
    namespaces: Namespaces,
    /// The open `key`, if it is the length or the weight of edges, and the defaults of those two.
    open_key: Option<Role>,
    defaults: [Option<String>; 2],
    directed_edges: usize,
    /// Nodes and edges of other namespaces.
    foreign: usize,
    /// Edges inside a `data` element.
    strays: Sightings,
    lengths: LengthFaults,
}

pub(super) fn read(input: Input<'_>) -> Result<Reading, Diagnostic> {
    let source = input.source;
    let mut reader = quick_xml::Reader::from_str(&source.text);
    let mut document = Document {
        cases: Cases::new(input, Format::Graphml),
        declared: Declared::default(),
        is_directed: true,
        keys: HashMap::new(),
        depth: 0,
        graphs: 0,
        items: Vec::new(),
        data: None,
        text_start: 0,
        namespaces: Namespaces::default(),
        open_key: None,
        defaults: [None, None],
        directed_edges: 0,
        foreign: 0,
        strays: Sightings::default(),
        lengths: LengthFaults::default(),
    };
    document.cases.ledger().unit = Unit::Element;
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event().map_err(|error| {
            let at = reader.error_position() as usize;
            let cause = clip_to(&root_cause(&error), LONGEST_CAUSE);
            wrong(source, at..at, format!("cannot read this XML: {cause}"))
        })?;
        let place = start..reader.buffer_position() as usize;
        let declares_entities = || source.text.get(place.clone()).is_some_and(has_entities);
        match event {
            Event::Start(tag) => document.open(&tag, place)?,
            Event::Empty(tag) => {
                document.open(&tag, place.clone())?;
                document.close(tag.local_name().as_ref(), place.end)?;
            }
            Event::End(tag) => document.close(tag.local_name().as_ref(), place.start)?,
            Event::DocType(_) if declares_entities() => {
                let message = "the file declares XML entities, and the limit on those is 0";
                return Err(Diagnostic::error(Code::Limit, message)
                    .at(source, place, "")
                    .help("write the text out in full"));
            }
            Event::Eof if document.depth > 0 => {
                return Err(wrong(source, source.end(), "the file ends inside an element"));
            }
            Event::Eof => return document.finish(),
            _ => {}
        }
    }
}

/// Whether it is yEd's label of a node or an edge.
fn is_label(element: &str) -> bool {
    matches!(element, "NodeLabel" | "EdgeLabel")
}

fn has_entities(document_type: &str) -> bool {
    document_type.contains("<!ENTITY")
}

impl<'s> Document<'s> {
    fn finish(mut self) -> Result<Reading, Diagnostic> {
        let cases = &mut self.cases;
        ignore_directions(cases, self.directed_edges);
        if self.foreign > 0 {
            let part =
                format!("{} of another namespace than GraphML's", count(self.foreign, "element"));
            cases.ledger().skip("of another namespace", self.foreign);
            cases.differs_from_before(
                "elements of other namespaces are passed over".to_owned(),
                None,
            );
            cases.pass_over(part);
        }
        self.strays.skip_possible_edges(
            cases,
            "inside a `data` element",
            "move them into the `graph`",
        );
        self.lengths.tell(cases);
        self.cases.finish()
    }

    fn open(&mut self, tag: &BytesStart<'_>, place: Range<usize>) -> Result<(), Diagnostic> {
        self.depth += 1;
        // yEd's labels hold further elements, after their text.
        let is_own = self.namespaces.open(tag);
        if self.data.is_none() || is_label(tag.local_name().as_ref()) {
            self.text_start = place.end;
        }
        let source = self.cases.source;
        match tag.local_name().as_ref() {
            "Geometry" if self.data.is_some() => self.place_as_yed_does(tag),
            "edge" if self.data.is_some() && is_own => self.strays.add(place.start),
            _ if self.data.is_some() => {}
            "node" | "edge" if !is_own => self.foreign += 1,
            _ if !is_own => {}
            root if self.depth == 1 && !matches!(root, "graphml" | "graph") => {
                let (message, help) = other_xml(root);
                return Err(wrong(source, place, message).help(help));
            }
            "data" | "default" | "desc" => {
                let key = optional(tag, "key").unwrap_or_default();
                self.data = Some(Data { depth: self.depth, key });
            }
            "key" => {
                let id = optional(tag, "id").unwrap_or_default();
                let name = optional(tag, "attr.name").unwrap_or_else(|| id.clone());
                let role = Role::of(&name);
                let is_for_edges =
                    matches!(optional(tag, "for").as_deref(), None | Some("edge" | "all"));
                self.open_key = role.filter(|_| is_for_edges);
                self.keys.insert(id, (name, role));
            }
            "graph" => {
                self.graphs += 1;
                self.cases.ledger().enter(Entry::Header);
                if self.graphs == 1 {
                    self.is_directed =
                        optional(tag, "edgedefault").as_deref() != Some("undirected");
                }
            }
            "node" | "edge" if self.graphs == 0 => {
                return Err(wrong(source, place, "this element stands outside any `graph`"));
            }
            "node" => {
                let id = self.required(tag, "id", &place)?;
                let (vertex, _) = self.declared.declare(&id);
                self.cases.ledger().enter(Entry::Vertex);
                self.items.push(Item::Node(vertex, VertexAttributes::default()));
            }
            "edge" => self.open_edge(tag, &place)?,
            "hyperedge" => {
                return Err(wrong(source, place, "a hyperedge cannot be searched")
                    .help("write it as edges between pairs of nodes"));
            }
            _ => {}
        }
        self.cases.admit_built(&self.declared.builder, place)
    }

    fn open_edge(&mut self, tag: &BytesStart<'_>, place: &Range<usize>) -> Result<(), Diagnostic> {
        let [source, target, id, directed] = all_of(tag, ["source", "target", "id", "directed"]);
        let source = source.map_or_else(|| self.required(tag, "source", place), Ok)?;
        let target = target.map_or_else(|| self.required(tag, "target", place), Ok)?;
        let ends = [source, target].map(|id| self.declared.mention(&id, place.clone()));
        let mut attributes = EdgeAttributes::default();
        attributes.take(Some(Role::Id), id.as_deref().unwrap_or_default());
        attributes.take(Some(Role::Directed), directed.as_deref().unwrap_or_default());
        self.directed_edges +=
            usize::from(directed.map_or(self.is_directed, |value| value == "true"));
        self.cases.ledger().enter(Entry::Edge);
        self.items.push(Item::Edge(ends, attributes, place.start));
        Ok(())
    }

    /// yEd gives a box by its top left corner, on a page whose y runs down.
    fn place_as_yed_does(&mut self, tag: &BytesStart<'_>) {
        let value = |key| optional(tag, key).as_deref().and_then(number);
        let centre = |corner, side| Some(value(corner)? + value(side).unwrap_or(0.0) / 2.0);
        if let Some(Item::Node(_, attributes)) = self.items.last_mut()
            && let Some((x, y)) = centre("x", "width").zip(centre("y", "height"))
        {
            attributes.place([x, -y]);
        }
    }

    fn required<'t>(
        &self,
        tag: &'t BytesStart<'_>,
        key: &str,
        place: &Range<usize>,
    ) -> Result<Cow<'t, str>, Diagnostic> {
        let message = match attribute(tag, key) {
            Ok(Some(value)) => return Ok(value),
            Ok(None) => format!("this element has no `{key}`"),
            Err(cause) => format!("cannot read `{key}`: {}", clip_to(&cause, LONGEST_CAUSE)),
        };
        Err(wrong(self.cases.source, place.clone(), message))
    }

    fn close(&mut self, name: &str, text_end: usize) -> Result<(), Diagnostic> {
        self.depth = self.depth.saturating_sub(1);
        let is_own = self.namespaces.close();
        if let Some(data) = self.data.take_if(|data| data.depth > self.depth) {
            let text = self.text(text_end);
            match (name, self.open_key) {
                ("default", Some(Role::Length)) => self.defaults[0] = Some(text.into_owned()),
                ("default", Some(Role::Weight)) => self.defaults[1] = Some(text.into_owned()),
                _ => self.take_data(&data.key, &text),
            }
        } else if self.data.is_some() {
            if is_label(name) {
                self.describe(Some(Role::Name), &self.text(text_end));
            }
        } else if is_own && (name == "node" || name == "edge") {
            let builder = &mut self.declared.builder;
            match self.items.pop() {
                Some(Item::Node(vertex, attributes)) => {
                    attributes.give_to(&mut builder.vertex_facts, vertex)
                }
                Some(Item::Edge(ends, mut attributes, offset)) => {
                    for (role, default) in
                        [Role::Length, Role::Weight].into_iter().zip(&self.defaults)
                    {
                        attributes.take_default(role, default.as_deref().unwrap_or_default());
                    }
                    builder.join_with(ends, self.lengths.facts_of(attributes, offset));
                }
                None => {}
            }
        } else if is_own && name == "graph" {
            self.graphs = self.graphs.saturating_sub(1);
            if self.graphs == 0 {
                let kind = Multiplicity::declared(self.is_directed);
                std::mem::take(&mut self.declared).finish(&mut self.cases, kind)?;
            }
        }
        Ok(())
    }

    /// The text at the start of the element that ends here, up to any element inside it.
    fn text(&self, end: usize) -> Cow<'s, str> {
        let source = self.cases.source;
        let content = source.text.get(self.text_start..end).unwrap_or_default().trim_start();
        if let Some((raw, _)) = content.strip_prefix("<![CDATA[").and_then(|t| t.split_once("]]>"))
        {
            return raw.into();
        }
        let text = content.split('<').next().unwrap_or_default();
        unescape(text).unwrap_or(text.into())
    }

    fn take_data(&mut self, key: &str, value: &str) {
        let (name, role) = match self.keys.get(key) {
            Some((name, role)) => (name.as_str(), *role),
            None => (key, Role::of(key)),
        };
        if name == "crs" && self.items.is_empty() {
            let facts = &mut self.declared.builder.vertex_facts;
            facts.set_geographic(crs::is_in_degrees(value));
            facts.crs = crs::as_member(value);
        }
        self.describe(role, value);
    }

    fn describe(&mut self, role: Option<Role>, value: &str) {
        match self.items.last_mut() {
            Some(Item::Node(_, attributes)) => attributes.take(role, value),
            Some(Item::Edge(_, attributes, _)) => attributes.take(role, value),
            None => {}
        }
    }
}

fn attribute<'t>(tag: &'t BytesStart<'_>, key: &str) -> Result<Option<Cow<'t, str>>, String> {
    let Some(attribute) = tag.try_get_attribute(key).map_err(|error| root_cause(&error))? else {
        return Ok(None);
    };
    unescaped(attribute.value).map(Some)
}

fn unescaped(value: Cow<'_, str>) -> Result<Cow<'_, str>, String> {
    if !value.bytes().any(|byte| byte == b'&') {
        return Ok(value);
    }
    Ok(unescape(&value).map_err(|error| root_cause(&error))?.into_owned().into())
}

/// As `optional` for each key, in one pass over the tag.
fn all_of<'t, const N: usize>(
    tag: &'t BytesStart<'_>,
    keys: [&str; N],
) -> [Option<Cow<'t, str>>; N] {
    let mut values = [const { None }; N];
    for attribute in tag.attributes().with_checks(false).map_while(Result::ok) {
        let key: &str = attribute.key.as_ref();
        if let Some(at) = keys.iter().position(|&wanted| wanted == key) {
            values[at].get_or_insert(attribute.value);
        }
    }
    values.map(|value| unescaped(value?).ok())
}

fn optional(tag: &BytesStart<'_>, key: &str) -> Option<String> {
    attribute(tag, key).ok().flatten().map(Cow::into_owned)
}

/// What XML with this root is, and how to get a graph out of it.
fn other_xml(root: &str) -> (String, &'static str) {
    match root {
        "osm" => (
            "this is OpenStreetMap XML, which is not a format that is read".to_owned(),
            "OSMnx makes GraphML of it: `save_graphml(graph_from_xml(FILE), \"town.graphml\")`",
        ),
        "kml" | "gpx" | "FeatureCollection" => (
            format!("this XML is a map (`{root}`), which is not a format that is read"),
            "convert its lines: `ogr2ogr -f GeoJSON lines.geojson FILE`",
        ),
        _ => {
            (format!("this XML is `{}`, not GraphML", clip(root)), "export GraphML, GeoJSON or CSV")
        }
    }
}
