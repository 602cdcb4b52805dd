//! Waits until an input has changed.
//!
//! The system's notices only say when to look. What counts is whether a file differs from how it was
//! just before it was read, so a save during a round is not missed, and a report that the command
//! writes starts no new round.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread;
use std::time::Duration;

use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use crate::cli::files::{Watched, plans_below};

/// Some changes give no notice: those on a network drive, behind a link, or in a folder that is new.
const LONGEST_WAIT: Duration = Duration::from_secs(1);
/// An editor may save in several steps, between which the file is missing or empty.
const SETTLING_TIME: Duration = Duration::from_millis(40);

pub(super) struct Changes {
    /// `None` where the system gives no notices.
    watcher: Option<RecommendedWatcher>,
    notices: Receiver<()>,
    /// Keeps the channel open if there is no watcher.
    _sender: SyncSender<()>,
    watched_folders: HashSet<PathBuf>,
    /// The folders among the command's arguments, each with its plans at the start of the round.
    listings: Vec<(PathBuf, Vec<PathBuf>)>,
}

impl Changes {
    pub fn new(arguments: &[PathBuf]) -> Self {
        let (sender, notices) = mpsc::sync_channel(1);
        let notifier = sender.clone();
        let watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
            if !event.is_ok_and(|event| matches!(event.kind, EventKind::Access(_))) {
                let _ = notifier.try_send(());
            }
        });
        let folders = arguments.iter().filter(|path| path.is_dir());
        Self {
            watcher: watcher.ok(),
            notices,
            _sender: sender,
            watched_folders: HashSet::new(),
            listings: folders.map(|folder| (folder.clone(), Vec::new())).collect(),
        }
    }

    pub fn has_folder(&self) -> bool {
        !self.listings.is_empty()
    }

    pub fn list_folders(&mut self) {
        for (folder, plans) in &mut self.listings {
            *plans = plans_below(folder).unwrap_or_default();
        }
    }

    /// It watches their folders, since many editors save by putting a new file in the old one's place.
    pub fn watch(&mut self, inputs: &[Watched]) {
        let Some(watcher) = &mut self.watcher else { return };
        let parents = inputs.iter().filter_map(|input| input.path.parent());
        for folder in parents.chain(self.listings.iter().map(|(folder, _)| folder.as_path())) {
            let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
            if !self.watched_folders.contains(folder)
                && watcher.watch(folder, RecursiveMode::NonRecursive).is_ok()
            {
                self.watched_folders.insert(folder.to_owned());
            }
        }
    }

    pub fn wait(&self, inputs: &[Watched]) {
        let is_relisted = |(folder, plans): &(PathBuf, Vec<PathBuf>)| {
            plans_below(folder).unwrap_or_default() != *plans
        };
        loop {
            let has_changed =
                inputs.iter().any(Watched::has_changed) || self.listings.iter().any(is_relisted);
            thread::sleep(SETTLING_TIME);
            if has_changed {
                return;
            }
            let _ = self.notices.recv_timeout(LONGEST_WAIT);
        }
    }
}
