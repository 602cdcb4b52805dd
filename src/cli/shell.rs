//! Commands that are printed for the user to run.

/// A command, spelled as a POSIX shell must be given it.
pub(super) struct ShellCommand(Vec<String>);

impl ShellCommand {
    /// `dragnet COMMAND FILE`.
    pub fn new(command: &str, file: &str) -> Self {
        let file = if file.starts_with('-') && file != "-" { &format!("./{file}") } else { file };
        Self(vec!["dragnet".to_owned(), command.to_owned(), shell_word(file)])
    }

    pub fn word(&mut self, word: &str) {
        self.0.push(shell_word(word));
    }

    pub fn option(&mut self, flag: &str, value: impl ToString) {
        let value = value.to_string();
        if value.starts_with('-') && value != "-" {
            return self.word(&format!("{flag}={value}"));
        }
        self.word(flag);
        self.word(&value);
    }

    pub fn set(&mut self, params: &[(String, String)]) {
        for (name, value) in params {
            self.option("--set", format!("{name}={value}"));
        }
    }

    pub fn finish(self) -> String {
        self.0.join(" ")
    }
}

pub(super) fn shell_word(word: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "_-+=./:,@%".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        return word.to_owned();
    }
    format!("'{}'", word.replace('\'', r"'\''"))
}
