//! Runs the examples in the README and the manual.
//!
//! A block marked `file=NAME` is saved, and each `$` line of a `console` block is run beside a copy
//! of `plans/`. A status other than 0 is shown after what it prints. `INSTA_UPDATE=always` rewrites what the commands print.
#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::common::{INSTA_VARIABLES, Sandbox, files_in, repository};

fn pages() -> Vec<PathBuf> {
    [vec![repository("README.md")], files_in("docs", "md")].concat()
}

fn shell(sandbox: &Sandbox, line: &str) -> String {
    let binaries = Path::new(env!("CARGO_BIN_EXE_dragnet")).parent().unwrap().display();
    let mut shell = Command::new("bash");
    shell
        .args(["-o", "pipefail", "-c", &format!("exec 2>&1; {line}")])
        .current_dir(sandbox.path(""));
    for variable in INSTA_VARIABLES {
        shell.env_remove(variable);
    }
    // The tutorial makes a commit, which the settings of whoever runs this must not touch.
    for variable in ["GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE"] {
        shell.env_remove(variable);
    }
    shell.env("GIT_CONFIG_GLOBAL", "/dev/null").env("EMAIL", "reader@example.com");
    shell.env("GIT_AUTHOR_NAME", "Reader").env("GIT_COMMITTER_NAME", "Reader");
    shell.env("PATH", format!("{binaries}:{}", std::env::var("PATH").unwrap()));
    let output = shell.stdin(Stdio::null()).output().unwrap();
    let said = String::from_utf8(output.stdout).unwrap();
    match output.status.code().unwrap() {
        0 => said,
        status => format!("{}\n[exit status {status}]", said.trim_end()).trim_start().to_owned(),
    }
}

/// The page, with what its commands print now.
fn refreshed(page: &str) -> String {
    let sandbox = Sandbox::new();
    shell(&sandbox, &format!("cp -R '{}' .", repository("plans").display()));
    // Every second piece is a block, which starts with the rest of its opening line.
    let mut pieces: Vec<String> = page.split("```").map(str::to_owned).collect();
    for block in pieces.iter_mut().skip(1).step_by(2) {
        let (heading, body) = block.split_once('\n').unwrap();
        if let Some((_, name)) = heading.split_once("file=") {
            sandbox.write(name, body);
        } else if heading == "console" {
            let commands = body.lines().filter_map(|line| line.strip_prefix("$ "));
            let shown = commands.map(|line| {
                let said = shell(&sandbox, line);
                format!("$ {line}\n{}{}", said.trim_end(), if said.is_empty() { "" } else { "\n" })
            });
            *block = format!("console\n{}", shown.collect::<String>());
        }
    }
    pieces.join("```")
}

#[test]
fn the_commands_print_what_the_pages_show() {
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        let fresh = refreshed(&page);
        if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
            fs::write(&path, &fresh).unwrap();
        } else {
            let changes = similar::TextDiff::from_lines(&page, &fresh).unified_diff().to_string();
            assert!(fresh == page, "{} is stale:\n{changes}", path.display());
        }
    }
}

#[test]
fn every_plan_on_a_page_is_formatted() {
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        let blocks = page.split("```").skip(1).step_by(2);
        for (_, plan) in blocks.filter_map(|block| block.strip_prefix("plan")?.split_once('\n')) {
            assert_eq!(dragnet::Plan::parse("page", plan).unwrap().to_string(), plan);
        }
    }
}

#[test]
fn every_link_leads_to_a_file() {
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        let links = page.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for link in links.filter(|link| !link.starts_with("https:")) {
            assert!(path.parent().unwrap().join(link).exists(), "{}: {link}", path.display());
        }
    }
}
