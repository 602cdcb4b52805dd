//! `diff --rev`, in repositories that the tests make.

use std::fs;
use std::process::Command;

use super::{GOOD, WORSE};
use crate::common::{SAMPLE, Sandbox, dragnet_in};
use crate::library::lock;

const LIBRARY: &str = "strategy clear(v) { sweep subtree v }\n";
const USER: &str = "graph \"inputs/tree.in\"\nuse \"../lib/clear.plan\"\nclear(1)\n";

/// A repository with one commit, which holds these files.
fn committed(files: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::with(files);
    git(&sandbox, "init -q");
    commit(&sandbox);
    sandbox
}

fn commit(sandbox: &Sandbox) {
    git(sandbox, "add .");
    git(sandbox, "-c user.name=Test -c user.email=test@example.com commit -q -m change");
}

/// Neither the user's settings nor a hook's variables reach it.
fn git(sandbox: &Sandbox, arguments: &str) {
    let mut git = Command::new("git");
    git.env_clear().env("PATH", std::env::var_os("PATH").unwrap());
    assert!(
        git.args(arguments.split(' ')).current_dir(sandbox.path("")).status().unwrap().success()
    );
}

fn with_library() -> Sandbox {
    committed(&[
        ("plans/p.plan", USER),
        ("plans/inputs/tree.in", SAMPLE),
        ("lib/clear.plan", LIBRARY),
    ])
}

#[test]
fn a_plan_is_compared_with_the_libraries_and_graphs_of_the_revision() {
    let sandbox = with_library();
    assert!(sandbox.run("diff --rev HEAD plans/p.plan").ok().starts_with("same steps"));

    sandbox.write("lib/clear.plan", LIBRARY.replace("{ sweep", "{ guard 3, 4\nsweep"));
    let said = sandbox.run("diff --rev HEAD plans/p.plan").ok();
    assert!(said.starts_with("agents 2 → ") && said.contains("(worse)\n"), "{said}");
    let absolute = sandbox.path("plans/p.plan");
    for (folder, plan) in [("plans/inputs", "../p.plan"), ("lib", absolute.to_str().unwrap())] {
        assert_eq!(
            dragnet_in(&sandbox.path(folder), &["diff", "--rev", "HEAD", plan], "").ok(),
            said
        );
    }

    sandbox.write("lib/clear.plan", LIBRARY);
    sandbox.write("plans/inputs/tree.in", "5  1 2  3 2  2 4  4 5");
    assert!(
        sandbox.run("diff --rev HEAD plans/p.plan -o change.html").ok().contains("came  4 -- 5")
    );
    assert!(sandbox.path("change.html").exists());
    let on_one = sandbox.pipe("diff --rev HEAD plans/p.plan --graph -", SAMPLE).ok();
    assert!(on_one.starts_with("same steps"), "{on_one}");
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_within_the_revision() {
    let sandbox = with_library();
    std::os::unix::fs::symlink("p.plan", sandbox.path("plans/link.plan")).unwrap();
    commit(&sandbox);
    assert!(sandbox.run("diff --rev HEAD plans/link.plan").ok().starts_with("same steps"));
}

#[test]
fn a_folder_gets_a_line_or_a_row_for_each_plan_that_changed() {
    let paths = "param n = 3\ngraph path(n)\ntest n = 2..5\nsweep 1..n\n";
    let trees = "test on path up to 4\nsweep subtree 1\n";
    let sandbox = committed(&[
        ("plans/better.plan", WORSE),
        ("plans/cases.plan", paths),
        ("plans/commented.plan", GOOD),
        ("plans/family.plan", trees),
        ("plans/gone.plan", WORSE),
        ("plans/library.plan", LIBRARY),
        ("plans/old-name.plan", paths),
    ]);
    assert_eq!(sandbox.run("diff --rev HEAD .").ok(), "");
    sandbox.write("plans/better.plan", GOOD);
    sandbox.write("plans/cases.plan", paths.replace("sweep", "if n > 3 { guard 3 }\nsweep"));
    sandbox.write("plans/commented.plan", format!("# Only a remark.\n{GOOD}"));
    sandbox.write(
        "plans/family.plan",
        trees.replace("sweep", "if count(vertices) == 4 { guard vertices }\nsweep"),
    );
    sandbox.write("plans/deep/[new] *one*.plan", GOOD);
    fs::remove_file(sandbox.path("plans/gone.plan")).unwrap();
    fs::rename(sandbox.path("plans/old-name.plan"), sandbox.path("plans/new-name.plan")).unwrap();

    let text = sandbox.run("diff --rev HEAD plans").ending(0);
    let table = sandbox.run("diff --rev HEAD . --as markdown").ok();
    lock("commands", "diff-rev", &format!("{}{}\n{table}", text.stdout, text.stderr));

    sandbox.write("plans/commented.plan", "swep 1");
    let said = sandbox.run("diff --rev HEAD plans").ending(1).stdout;
    assert!(
        said.contains("plans/commented.plan: agents 2 → no cost; verdict valid → fails"),
        "{said}"
    );
}

#[test]
fn what_git_does_not_have_is_named() {
    let sandbox = with_library();
    sandbox.write("plans/new.plan", GOOD);
    for (arguments, words) in [
        ("--rev nowhere plans/p.plan", "git knows no commit `nowhere`"),
        ("--rev=--output=made plans/p.plan", "git knows no commit"),
        ("--rev HEAD plans/new.plan", "there is no such file at `HEAD`"),
        ("--rev HEAD lost", "there is no .plan file"),
        ("--rev HEAD plans -o page.html", "one plan"),
        ("--rev HEAD plans/p.plan plans/new.plan", "cannot be used with"),
        ("plans/p.plan plans/new.plan --as markdown", "--rev"),
    ] {
        let ran = sandbox.run(&format!("diff {arguments}")).ending(2);
        assert!(ran.stderr.contains(words), "{arguments}: {ran:?}");
    }
    assert!(!sandbox.path("plans/made").exists());
    let outside = Sandbox::with(&[("p.plan", GOOD)]).run("diff --rev HEAD p.plan").ending(2);
    assert!(outside.stderr.contains("is in no repository"), "{outside:?}");
}
