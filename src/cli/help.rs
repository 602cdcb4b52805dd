//! The list of commands in `--help`, grouped by what a person came to do.

use std::fmt::Write;

use clap::Command;

const GROUPS: [(&str, &[&str]); 6] = [
    ("Solve a graph", &["run", "solve", "pathwidth", "info"]),
    ("Write a strategy", &["check", "compile", "test", "stress", "fmt"]),
    ("See it, and walk it", &["view", "itinerary"]),
    ("Review a change", &["diff", "snapshot", "lift"]),
    ("Check someone's answer, or set a problem", &["replay", "verify", "judge", "gen"]),
    ("Set up", &["lsp", "completions", "help"]),
];

/// clap has no headings for subcommands, so the list goes into its template.
pub(super) fn grouped(command: Command) -> Command {
    let heading = *command.get_styles().get_header();
    let literal = *command.get_styles().get_literal();
    let mut template = "{about}\n\n{usage-heading} {usage}\n".to_owned();
    for (title, names) in GROUPS {
        let _ = writeln!(template, "\n{heading}{title}:{heading:#}");
        for name in names {
            let about = command.find_subcommand(name).and_then(Command::get_about);
            let about = about.map_or("Print a command's options".to_owned(), ToString::to_string);
            let _ = writeln!(template, "  {literal}{name:12}{literal:#} {about}");
        }
    }
    let _ = write!(template, "\n{heading}Options:{heading:#}\n{{options}}{{after-help}}");
    command.help_template(template)
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn every_command_is_in_one_group() {
        let command = crate::cli::args::Cli::command();
        let mut commands: Vec<&str> = command.get_subcommands().map(|sub| sub.get_name()).collect();
        commands.push("help");
        commands.sort_unstable();
        let mut grouped = super::GROUPS.map(|(_, names)| names).concat();
        grouped.sort_unstable();
        assert_eq!(grouped, commands);
    }
}
