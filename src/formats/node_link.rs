//! Node-link JSON, as NetworkX and D3 write it: a list of `nodes`, and one of `links` or `edges`.
//!
//! Each item is turned into a small struct as it is parsed, so the file is never held as a tree.

use serde::Deserialize;
use serde_json::{Map, Value};

use super::cases::{Cases, Input, Multiplicity, Reading};
use super::declared::declared_twice;
use super::facts::{EdgeAttributes, Role, VertexAttributes};
use super::format::Format;
use super::json::{parse, text_of};
use super::scan::{first_line, size, wrong};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::clip;
use crate::graph::{EdgeFacts, GraphBuilder};

/// What the two ends of a link are called.
const ENDS: [[&str; 2]; 3] = [["source", "target"], ["from", "to"], ["u", "v"]];
/// Keys under which some programs put an item's attributes.
const WRAPPERS: [&str; 4] = ["data", "attributes", "properties", "position"];

#[derive(Deserialize)]
struct Document {
    nodes: Option<Vec<Node>>,
    links: Option<Vec<Link>>,
    edges: Option<Vec<Link>>,
    directed: Option<bool>,
    multigraph: Option<bool>,
}

#[derive(Deserialize)]
#[serde(from = "Value")]
struct Node {
    id: Option<String>,
    attributes: VertexAttributes,
}

#[derive(Deserialize)]
#[serde(try_from = "Value")]
struct Link {
    ends: [String; 2],
    facts: EdgeFacts,
}

/// An item's attributes, with those under a wrapper among them.
fn unwrapped(mut object: Map<String, Value>) -> Map<String, Value> {
    for wrapper in WRAPPERS {
        if let Some(Value::Object(inner)) = object.get_mut(wrapper) {
            for (key, value) in std::mem::take(inner) {
                object.entry(key).or_insert(value);
            }
        }
    }
    object
}

impl From<Value> for Node {
    fn from(value: Value) -> Self {
        let mut attributes = VertexAttributes::default();
        let Value::Object(object) = value else {
            return Self { id: Some(text_of(&value)), attributes };
        };
        let object = unwrapped(object);
        for (key, value) in object.iter().filter(|(key, _)| *key != "id") {
            attributes.take(Role::of(key), &text_of(value));
        }
        Self { id: object.get("id").or(object.get("key")).map(text_of), attributes }
    }
}

impl TryFrom<Value> for Link {
    type Error = &'static str;

    fn try_from(value: Value) -> Result<Self, Self::Error> {
        const NO_ENDS: &str = "the link that ends here has no `source` and `target`";
        let object = match value {
            Value::Object(object) => unwrapped(object),
            Value::Array(pair) if pair.len() == 2 => {
                let ends = [text_of(&pair[0]), text_of(&pair[1])];
                return Ok(Self { ends, facts: EdgeFacts::default() });
            }
            _ => return Err(NO_ENDS),
        };
        let keys = ENDS.iter().find(|keys| keys.iter().all(|&key| object.contains_key(key)));
        let keys = keys.ok_or(NO_ENDS)?;
        let mut attributes = EdgeAttributes::default();
        for (key, value) in object.iter().filter(|(key, _)| !keys.contains(&key.as_str())) {
            attributes.take(Role::of(key), &text_of(value));
        }
        // Once D3 has laid a graph out, a link holds its nodes whole.
        let ends = keys.map(|key| text_of(object[key].get("id").unwrap_or(&object[key])));
        Ok(Self { ends, facts: attributes.facts() })
    }
}

pub(super) fn read(input: Input<'_>) -> Result<Reading, Diagnostic> {
    let mut cases = Cases::new(input, Format::NodeLink);
    let place = first_line(input.source);
    let document: Document = parse(&cases)?;
    let Some((nodes, links)) = document.nodes.zip(document.links.or(document.edges)) else {
        let message = "this JSON is neither node-link data nor GeoJSON";
        return Err(wrong(input.source, place, message).help(
            "it needs `nodes`, and `links` or `edges`, as NetworkX's `node_link_data` writes",
        ));
    };
    cases.admit(nodes.len() as u64, links.len(), place.clone())?;
    let mut builder = match declare(&nodes, &links) {
        Ok(builder) => builder,
        Err(message) => return Err(wrong(input.source, place, message)),
    };

    // D3 and early NetworkX give the ends as places in the list of nodes.
    let by_index = |end: &str| Some(size(end).filter(|&index| index < nodes.len() as u64)? as u32);
    let all_ends = || links.iter().flat_map(|link| &link.ends);
    let unknown = all_ends().find(|end| builder.find(end).is_none());
    if let Some(unknown) = unknown {
        if !all_ends().all(|end| by_index(end).is_some()) {
            let message = format!("a link names `{}`, and no node has that id", clip(unknown));
            return Err(wrong(input.source, place, message));
        }
        cases.remark("the links' ends are not ids, and were read as places in `nodes`, from 0");
    }
    for (index, link) in (0..).zip(&links) {
        let vertex =
            |end: &String| if unknown.is_some() { by_index(end) } else { builder.find(end) };
        let ends = link.ends.each_ref().map(|end| vertex(end).expect("every end was found above"));
        let mut facts = link.facts.clone();
        if document.multigraph == Some(true) && facts.id.is_none() {
            facts.key.get_or_insert(index);
        }
        builder.join_with(ends, facts);
    }
    cases.add(builder, Multiplicity::declared(document.directed.unwrap_or(true)))?;
    cases.finish()
}

/// A node with no id goes by its name if the links use names, and else by its place in the list.
fn declare(nodes: &[Node], links: &[Link]) -> Result<GraphBuilder, String> {
    let links_use_names = links.iter().any(|link| size(&link.ends[0]).is_none());
    let mut builder = GraphBuilder::default();
    for (index, node) in nodes.iter().enumerate() {
        let name = node.attributes.label().filter(|_| links_use_names);
        let id = node.id.as_deref().or(name).map_or_else(|| index.to_string(), str::to_owned);
        let vertex = builder.vertex(&id);
        if vertex as usize != index {
            return Err(declared_twice(&id));
        }
        node.attributes.give_to(&mut builder.vertex_facts, vertex);
    }
    Ok(builder)
}
