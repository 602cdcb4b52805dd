//! Tells the elements of GraphML from those that another namespace gives the same names.

use foldhash::HashMap;
use quick_xml::events::BytesStart;

const GRAPHML: &str = "graphml.graphdrawing.org";

#[derive(Default)]
pub(super) struct Namespaces {
    /// The root's prefix and namespace are GraphML's, however they are spelled.
    root_prefix: String,
    root_namespace: String,
    /// For each prefix, whether each binding by an open element is to GraphML, the innermost last.
    bindings: HashMap<String, Vec<bool>>,
    /// For each open element, whether it is GraphML's, and the prefixes that it binds.
    open: Vec<(bool, Vec<String>)>,
}

impl Namespaces {
    /// Enters an element, and gives whether it is GraphML's.
    pub fn open(&mut self, tag: &BytesStart<'_>) -> bool {
        let name = tag.name();
        let name: &str = name.as_ref();
        let prefix = name.split_once(':').map_or("", |(prefix, _)| prefix);
        if self.open.is_empty() {
            prefix.clone_into(&mut self.root_prefix);
        }
        let bound = if tag.contains("xmlns") { self.bind(tag) } else { Vec::new() };
        let binding = self.bindings.get(prefix).and_then(|bindings| bindings.last());
        let is_own = binding.copied().unwrap_or(prefix.is_empty() || prefix == self.root_prefix);
        self.open.push((is_own, bound));
        is_own
    }

    /// Leaves an element, and gives whether it was GraphML's.
    pub fn close(&mut self) -> bool {
        let Some((is_own, bound)) = self.open.pop() else { return true };
        for prefix in &bound {
            self.bindings.get_mut(prefix).and_then(Vec::pop);
        }
        is_own
    }

    fn bind(&mut self, tag: &BytesStart<'_>) -> Vec<String> {
        let mut bound = Vec::new();
        for attribute in tag.attributes().with_checks(false).map_while(Result::ok) {
            let key: &str = attribute.key.as_ref();
            let prefix = if key == "xmlns" { Some("") } else { key.strip_prefix("xmlns:") };
            let Some(prefix) = prefix else { continue };
            let name: &str = &attribute.value;
            if self.open.is_empty() && prefix == self.root_prefix {
                name.clone_into(&mut self.root_namespace);
            }
            let is_own = name.is_empty() || name.contains(GRAPHML) || name == self.root_namespace;
            self.bindings.entry(prefix.to_owned()).or_default().push(is_own);
            bound.push(prefix.to_owned());
        }
        bound
    }
}
