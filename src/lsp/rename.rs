//! Renames a strategy, a function or a variable, in every open plan and in the files that they use.
//!
//! A new name could hide another, or be hidden. So the edits are tried first: each plan is read
//! again, and every name in it must stand for what it stood for before.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::{Map, Value, json};

use super::document::{Document, Documents};
use super::mentions::{Mention, Role, mention_at, mentions};
use super::params::{At, Renaming};
use super::text::Text;
use super::uri;
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic, Source, Span};
use crate::lang::syntax::{Plan, TokenKind, identity, tokens};

/// A name by its file and its first byte there, which is the same in each plan that uses the file.
type Place = (PathBuf, usize);

/// The starts of the names to replace, and the text that they were found in, by file.
type Edits = BTreeMap<PathBuf, (Arc<Source>, BTreeSet<usize>)>;

/// The name at a position, or why it cannot be renamed.
pub(super) fn prepare(document: &Document, _: &Documents, params: At) -> Result<Value, String> {
    let (mention, _) = renamable(document, params.position)?;
    Ok(json!(document.text.range(mention.span.range())))
}

pub(super) fn rename(
    document: &Document,
    documents: &Documents,
    params: Renaming,
) -> Result<Value, String> {
    let (mention, definition) = renamable(document, params.position)?;
    let new_name = params.new_name.as_str();
    if !is_name(new_name) {
        return Err(format!("`{}` is not a name", clip(new_name)));
    }
    let length = mention.span.range().len();
    let concerned: Vec<&Document> =
        documents.values().filter(|other| reads(&other.loaded.plan, &definition.0)).collect();

    let mut edits = Edits::new();
    for other in &concerned {
        find_edits(other, &definition, &mut edits)?;
    }
    for other in &concerned {
        let before = &other.loaded.plan;
        let after = reread(before, &edits, length, new_name);
        if after.is_none_or(|after| meanings(&after) != meanings(before)) {
            return Err(format!("`{}` would clash with another name or word", clip(new_name)));
        }
    }

    let mut changes = Map::new();
    for (path, (source, starts)) in &edits {
        let open = documents.values().find(|open| file_of(&open.text.source) == *path);
        let (address, text) = match open {
            Some(open) => (open.uri.clone(), Arc::clone(&open.text)),
            None => {
                let address = uri::of_file(path).ok_or("a used file has no address")?;
                (address, Arc::new(Text::new(&source.name, &source.text)))
            }
        };
        if text.source.text != source.text {
            return Err("a plan is still being read; try again".to_owned());
        }
        let edits = starts.iter().map(|&start| text.edit(start..start + length, new_name));
        changes.insert(address, json!(edits.collect::<Vec<_>>()));
    }
    Ok(json!({ "changes": changes }))
}

fn renamable(
    document: &Document,
    position: lsp_types::Position,
) -> Result<(Mention, Place), String> {
    require_whole(document)?;
    let plan = &document.loaded.plan;
    let only = "only a strategy, a function or a variable that a plan defines can be renamed";
    let mention = mention_at(&mentions(plan), document.text.offset(position)).ok_or(only)?;
    let span = mention.definition.ok_or(only)?;
    if plan.is_standard(span) {
        return Err("the names of `use std` are built in".to_owned());
    }
    Ok((mention, place_of(plan, span).ok_or(only)?))
}

/// A statement that cannot be read might hold the name.
fn require_whole(document: &Document) -> Result<(), String> {
    if document.loaded.is_whole {
        return Ok(());
    }
    let name = Path::new(&document.text.source.name).file_name().unwrap_or_default();
    Err(format!("{} cannot be read in full; fix it first", name.display()))
}

fn is_name(text: &str) -> bool {
    let is_one_token = tokens(text).next() == Some((TokenKind::Name, 0..text.len()));
    is_one_token && !text.starts_with(|first: char| first.is_ascii_digit())
}

fn file_of(source: &Source) -> PathBuf {
    identity(source.name.as_ref())
}

fn reads(plan: &Plan, file: &Path) -> bool {
    plan.sources.files().iter().any(|(_, source)| file_of(source) == file)
}

fn place_of(plan: &Plan, span: Span) -> Option<Place> {
    plan.sources.locate(span).map(|(source, range)| (file_of(source), range.start))
}

fn find_edits(document: &Document, definition: &Place, edits: &mut Edits) -> Result<(), String> {
    require_whole(document)?;
    let plan = &document.loaded.plan;
    let mut files = plan.sources.files().iter();
    let Some((base, _)) = files.find(|(_, source)| file_of(source) == definition.0) else {
        return Ok(());
    };
    for mention in mentions(plan) {
        if mention.definition.is_some_and(|span| span.start as usize == base + definition.1)
            && let Some((source, range)) = plan.sources.locate(mention.span)
        {
            let unedited = || (Arc::clone(source), BTreeSet::new());
            edits.entry(file_of(source)).or_insert_with(unedited).1.insert(range.start);
        }
    }
    Ok(())
}

/// The plan as it would be after the edits, if it can still be read.
fn reread(plan: &Plan, edits: &Edits, length: usize, new_name: &str) -> Option<Plan> {
    let edited = |source: &Arc<Source>| {
        let Some((found_in, starts)) = edits.get(&file_of(source)) else {
            return Arc::clone(source);
        };
        let mut text = String::new();
        let mut copied = 0;
        for &start in starts {
            text.extend([&found_in.text[copied..start], new_name]);
            copied = start + length;
        }
        Source::new(&source.name, text + &found_in.text[copied..])
    };
    let mut after = Plan::from_source(edited(plan.sources.main()?)).ok()?;
    let mut used_file = |path: &Path| {
        let mut files = plan.sources.files().iter();
        let known = files.find(|(_, source)| file_of(source) == identity(path));
        known.map(|(_, source)| edited(source)).ok_or_else(|| Diagnostic::error(Code::Use, ""))
    };
    after.link(&mut used_file).ok()?;
    Some(after)
}

/// What each name stands for, with no offsets: its role, and which mention defines it.
fn meanings(plan: &Plan) -> Vec<(Role, Option<usize>, bool)> {
    let all = mentions(plan);
    let index_of = |span: Span| all.binary_search_by_key(&span.start, |it| it.span.start).ok();
    let mut top_names = BTreeSet::new();
    let mut hidden = BTreeSet::new();
    let strategies = plan.strategies().map(|(signature, _)| (true, signature));
    let functions = plan.functions().map(|(function, _)| (false, &function.signature));
    for (is_strategy, signature) in strategies.chain(functions) {
        if !top_names.insert((is_strategy, &signature.name)) {
            hidden.insert(signature.span.start);
        }
    }
    let meaning = |mention: &Mention| {
        (mention.role, mention.definition.and_then(index_of), hidden.contains(&mention.span.start))
    };
    all.iter().map(meaning).collect()
}
