//! Imports flow one way, as the table in `docs/architecture.md` says.

mod imports;

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use imports::{Crate, Module};

use crate::common::repository;

/// The text of each source file in and below a folder.
fn sources(folder: &Path, module: &[String], files: &mut Vec<(Module, String)>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let own = match &*name {
            "main" => continue,
            "lib" | "mod" => module.to_vec(),
            _ => [module, &[name]].concat(),
        };
        if path.is_dir() {
            sources(&path, &own, files);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push((own, fs::read_to_string(path).unwrap()));
        }
    }
}

fn files() -> Vec<(Module, String)> {
    let mut files = Vec::new();
    sources(&repository("src"), &[], &mut files);
    files.retain(|(module, _)| module.last().is_none_or(|name| name != "tests"));
    files
}

/// Each file, with each other file that it uses.
static USES: LazyLock<BTreeSet<(Module, Module)>> = LazyLock::new(|| {
    let files = files();
    let mut uses = Crate::new(files.iter().map(|(module, text)| (module.clone(), &**text))).uses();
    uses.retain(|(user, used)| !user.is_empty() && !used.is_empty());
    assert!(uses.len() > files.len());
    uses
});

#[track_caller]
fn forbid(is_forbidden: impl Fn(&Module, &Module) -> bool) {
    let found = USES.iter().filter(|(user, used)| is_forbidden(user, used));
    let lines: Vec<String> =
        found.map(|(user, used)| format!("{} uses {}", user.join("/"), used.join("/"))).collect();
    assert!(lines.is_empty(), "\n{}", lines.join("\n"));
}

#[test]
fn a_module_imports_only_from_the_rows_below_it() {
    let page = fs::read_to_string(repository("docs/architecture.md")).unwrap();
    let table = page.split("## Layers").nth(1).unwrap().split("\n## ").next().unwrap();
    let rows: Vec<&str> = table.lines().filter_map(|line| line.split('|').nth(1)).collect();
    let row_of = |module: &Module| {
        let row = rows.iter().position(|row| row.contains(&format!("`{}`", module[0])));
        row.unwrap_or_else(|| panic!("the table lacks `{}`", module[0]))
    };
    forbid(|user, used| user[0] != used[0] && row_of(used) <= row_of(user));
}

/// The shortest ring of imports through each file that is on one, starting at its least file.
fn rings<T: Ord>(uses: &BTreeSet<(T, T)>) -> BTreeSet<Vec<&T>> {
    let mut used_by: BTreeMap<&T, Vec<&T>> = BTreeMap::new();
    for (user, used) in uses {
        used_by.entry(user).or_default().push(used);
    }
    let mut rings = BTreeSet::new();
    for &start in used_by.keys() {
        let mut seen = BTreeSet::new();
        let mut chains = VecDeque::from([vec![start]]);
        while let Some(mut chain) = chains.pop_front() {
            let onward = used_by.get(chain[chain.len() - 1]).map_or(&[][..], Vec::as_slice);
            if onward.contains(&start) {
                let least = (0..chain.len()).min_by_key(|&place| chain[place]).unwrap();
                chain.rotate_left(least);
                rings.insert(chain);
                break;
            }
            for &next in onward.iter().filter(|&&next| seen.insert(next)) {
                chains.push_back([&chain[..], &[next]].concat());
            }
        }
    }
    rings
}

#[test]
fn rings_of_any_length_are_found() {
    let uses = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 1), (4, 5), (0, 5), (6, 7), (7, 6)].into();
    assert_eq!(rings(&uses), [vec![&1, &2, &3, &4], vec![&6, &7]].into());
}

#[test]
fn no_files_import_each_other_in_a_ring() {
    let mut lines = String::new();
    for ring in rings(&USES) {
        let files: Vec<String> = ring.iter().map(|module| module.join("/")).collect();
        lines += &format!("\n{} -> {}", files.join(" -> "), files[0]);
    }
    assert!(lines.is_empty(), "{lines}");
}

#[test]
fn the_trusted_checkers_hold_no_messages() {
    forbid(|user, used| matches!(&*user[0], "rules" | "proof") && used[0] == "diagnostic");
}

#[test]
fn tour_and_signs_are_fenced_in() {
    forbid(|user, used| {
        let is_inside = matches!(&used[..], [top, problem, ..]
            if top == "contest" && (problem == "tour" || problem == "signs"));
        // Each has a picture of its own.
        let draws_them = user.starts_with(&["view".to_owned(), "scene".to_owned()]);
        is_inside && user[0] != "contest" && !draws_them
    });
}
