//! The diagnostic codes. Each has an entry in `docs/errors.md`.

macro_rules! codes {
    ($($variant:ident $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(not(feature = "cli"), allow(dead_code))]
        pub(crate) enum Code {
            $($variant,)*
        }

        impl Code {
            #[cfg_attr(not(feature = "cli"), allow(dead_code))]
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

codes! {
    Usage "usage",
    File "file",
    Encoding "encoding",
    Input "input",
    Reading "reading",
    Limit "limit",
    Syntax "syntax",
    Misplaced "misplaced",
    Duplicate "duplicate",
    Use "use",
    UnknownName "unknown-name",
    UnknownVertex "unknown-vertex",
    UnknownCase "unknown-case",
    Arguments "arguments",
    Type "type",
    Arithmetic "arithmetic",
    Endless "endless",
    WrongTarget "wrong-target",
    NoEdge "no-edge",
    NoBridge "no-bridge",
    NoAgent "no-agent",
    NotATree "not-a-tree",
    Leak "leak",
    OverBudget "over-budget",
    Unfinished "unfinished",
    IdleGuard "idle-guard",
    IdleSweep "idle-sweep",
    UnusedStrategy "unused-strategy",
    Peak "peak",
    Waste "waste",
    SetAside "set-aside",
    NotBest "not-best",
    BadRoute "bad-route",
    MissingRoute "missing-route",
    BadSign "bad-sign",
    MissingSign "missing-sign",
    OutputFormat "output-format",
    WrongClaim "wrong-claim",
    Assertion "assertion",
    Assumption "assumption",
    Test "test",
    NoItem "no-item",
    NoData "no-data",
    Unproved "unproved",
    EmptyRange "empty-range",
    Entrance "entrance",
    Unreachable "unreachable",
    Proof "proof",
    Internal "internal",
}

#[cfg(test)]
mod tests {
    use super::Code;

    #[test]
    fn the_manual_gives_every_code_a_cause_and_a_fix_and_has_no_others() {
        let manual = include_str!("../../docs/errors.md");
        let mut listed = Vec::new();
        for row in manual.lines().filter(|line| line.starts_with("| `")) {
            let cells: Vec<&str> = row.trim_matches('|').split('|').map(str::trim).collect();
            assert!(cells.len() == 3 && cells.iter().all(|cell| !cell.is_empty()), "{row}");
            listed.push(cells[0].trim_matches('`'));
        }
        let mut names: Vec<&str> = Code::ALL.iter().map(|code| code.name()).collect();
        listed.sort_unstable();
        names.sort_unstable();
        assert_eq!(listed, names);
    }
}
