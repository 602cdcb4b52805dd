//! Finds which source files use which, through grouped imports, re-exports and paths in code.

use std::collections::{BTreeMap, BTreeSet};

use syn::UseTree;
use syn::buffer::{Cursor, TokenBuffer};
use syn::visit::{self, Visit};

/// A module's path from the crate's root, such as `["lang", "run"]`.
pub type Module = Vec<String>;

#[derive(Default)]
struct Mentions {
    /// What each imported name stands for, as written.
    imports: BTreeMap<String, Vec<String>>,
    globs: Vec<Vec<String>>,
    /// Every path, in an import or in code.
    paths: Vec<Vec<String>>,
}

pub struct Crate(BTreeMap<Module, Mentions>);

impl Crate {
    pub fn new<'a>(files: impl IntoIterator<Item = (Module, &'a str)>) -> Self {
        Self(files.into_iter().map(|(module, text)| (module, Mentions::of(text))).collect())
    }

    /// Each pair of a module and another that defines something which it uses.
    pub fn uses(&self) -> BTreeSet<(Module, Module)> {
        let mut pairs = BTreeSet::new();
        for (module, mentions) in &self.0 {
            for path in &mentions.paths {
                let home = self.home_of(module, path).filter(|home| home != module);
                pairs.extend(home.map(|home| (module.clone(), home)));
            }
        }
        pairs
    }

    /// The module that defines what `path` means in `module`, unless another crate does.
    fn home_of(&self, module: &[String], path: &[String]) -> Option<Module> {
        let (first, rest) = path.split_first()?;
        let is_ours = matches!(&**first, "crate" | "super" | "self")
            || self.0.contains_key(&[module, &path[..1]].concat())
            || self.0[module].imports.get(first).is_some_and(|written| written[0] != *first);
        match &**first {
            _ if !is_ours => None,
            "crate" => self.within(&[], rest),
            _ => self.within(module, path),
        }
    }

    fn within(&self, module: &[String], path: &[String]) -> Option<Module> {
        let Some((name, rest)) = path.split_first() else { return Some(module.to_vec()) };
        let child = [module, &path[..1]].concat();
        if name == "self" {
            self.within(module, rest)
        } else if name == "super" {
            self.within(&module[..module.len() - 1], rest)
        } else if self.0.contains_key(&child) {
            self.within(&child, rest)
        } else if let Some(written) = self.0[module].imports.get(name) {
            self.home_of(module, &[written, rest].concat())
        } else if let [only] = &self.0[module].globs[..] {
            self.home_of(module, only)
        } else {
            Some(module.to_vec())
        }
    }
}

impl Mentions {
    fn of(text: &str) -> Self {
        let mut mentions = Self::default();
        mentions.visit_file(&syn::parse_file(text).unwrap());
        mentions
    }

    fn import(&mut self, tree: &UseTree, mut path: Vec<String>) {
        match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.import(&step.tree, path);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.import(tree, path.clone()));
            }
            UseTree::Glob(_) => self.globs.push(path.clone()),
            UseTree::Name(name) => {
                path.push(name.ident.to_string());
                path.pop_if(|last| last == "self");
                self.imports.extend(path.last().map(|name| (name.clone(), path.clone())));
            }
            UseTree::Rename(renamed) => {
                path.push(renamed.ident.to_string());
                self.imports.insert(renamed.rename.to_string(), path.clone());
            }
        }
        self.paths.push(path);
    }

    /// A macro's arguments have no syntax tree, so each run of names joined by `::` counts as a path.
    fn scan(&mut self, mut cursor: Cursor<'_>) {
        while let Some((_, next)) = cursor.token_tree() {
            if let Some((inside, ..)) = cursor.any_group() {
                self.scan(inside);
            }
            let mut path = Vec::new();
            while let Some((name, rest)) = cursor.ident() {
                path.push(name.to_string());
                cursor = rest;
                let Some(rest) = after_colon(rest).and_then(after_colon) else { break };
                cursor = rest;
            }
            match path.len() {
                0 => cursor = next,
                1 => {}
                _ => self.paths.push(path),
            }
        }
    }
}

fn after_colon(cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    cursor.punct().filter(|(mark, _)| mark.as_char() == ':').map(|(_, rest)| rest)
}

impl Visit<'_> for Mentions {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.import(&item.tree, Vec::new());
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.paths.push(path.segments.iter().map(|part| part.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.scan(TokenBuffer::new2(call.tokens.clone()).begin());
    }

    /// A file's own tests may use anything.
    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        if module.ident != "tests" {
            visit::visit_item_mod(self, module);
        }
    }

    /// `pub(in crate::x)` imports nothing.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

#[test]
fn groups_renames_and_re_exports_lead_to_the_defining_file() {
    let module = |path: &str| path.split_terminator("::").map(str::to_owned).collect::<Module>();
    let files = [
        ("", "pub use high::Secret;"),
        ("high", "mod inner; pub use inner::Secret;"),
        ("high::inner", "pub struct Secret;"),
        ("grouped", "use crate::{low::{self, A,}, high::{inner::{Secret as S}}, other};"),
        ("other", "fn f() { crate::Secret::new(\"crate::low\"); } // crate::grouped"),
        ("low", "use std::{fmt, io}; pub struct A; mod tests { use crate::other; }"),
        ("in_macro", "pub(in crate::high) fn f() { assert!(matches!(1, [crate::low::A] if b)); }"),
    ];
    let uses = Crate::new(files.map(|(path, text)| (module(path), text))).uses();
    let expected = [
        ("", "high::inner"),
        ("high", "high::inner"),
        ("grouped", "low"),
        ("grouped", "high::inner"),
        ("grouped", "other"),
        ("other", "high::inner"),
        ("in_macro", "low"),
    ];
    assert_eq!(uses, expected.map(|(user, used)| (module(user), module(used))).into());
}
