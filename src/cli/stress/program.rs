//! Runs the program under test: with no shell, for a limited time, and with its output capped.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::OnceLock;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use crate::cli::Stop;
use crate::diagnostic::words::printable;
use crate::limits;
use crate::stress::{Outcome, Program, TrialFault};

/// How often a wait looks up, for Ctrl-C.
const TICK: Duration = Duration::from_millis(50);
/// A program that has closed its output is about to end, so the first wait for that is short.
const FIRST_NAP: Duration = Duration::from_micros(50);

pub(super) struct Contestant<'a> {
    /// The program, then its arguments.
    pub words: &'a [OsString],
    pub timeout: Duration,
    pub interrupted: &'a AtomicBool,
    /// Why it could not be started, which is no fault of an instance.
    pub refusal: OnceLock<io::Error>,
}

/// What a thread that reads from the program has got, once its pipe has closed.
enum Printed {
    Stdout(Vec<u8>),
    Stderr(Vec<u8>),
}

/// A running program. Dropping it ends the program, with all that it has started.
struct Running {
    child: Child,
    has_ended: bool,
}

impl Drop for Running {
    fn drop(&mut self) {
        if !self.has_ended {
            kill_group(&self.child);
            let _ = self.child.kill();
            let _ = self.child.wait();
        }
    }
}

#[cfg(unix)]
fn kill_group(child: &Child) {
    use rustix::process::{Pid, Signal, kill_process_group};
    // The child has not been waited for, so its number still names its group and no other.
    let _ = kill_process_group(Pid::from_child(child), Signal::KILL);
}

#[cfg(not(unix))]
fn kill_group(_: &Child) {}

impl Program for Contestant<'_> {
    fn output(&self, input: &str) -> Result<Vec<u8>, Outcome> {
        match self.run(input) {
            Ok(output) => output,
            Err(error) => {
                let fault = no_answer(format!("could not be run: {error}"), &[]);
                let _ = self.refusal.set(error);
                Err(fault)
            }
        }
    }
}

fn no_answer(how: String, stderr: &[u8]) -> Outcome {
    Outcome::Failed(TrialFault::NoAnswer {
        how,
        stderr: String::from_utf8_lossy(stderr).into_owned(),
    })
}

impl Contestant<'_> {
    /// # Errors
    /// If a failure was not the program's own.
    pub fn could_start(&self) -> Result<(), Stop> {
        let Some(error) = self.refusal.get() else { return Ok(()) };
        let name = printable(&self.words[0].to_string_lossy());
        Err(Stop::usage(
            format!("cannot run `{name}`: {error}"),
            "no shell starts it: write `./NAME` for a file here, and give each argument as a word of its own",
        ))
    }

    fn start(&self) -> io::Result<Running> {
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        Ok(Running { child: command.spawn()?, has_ended: false })
    }

    /// What it prints on stdout, if it ends well.
    fn run(&self, input: &str) -> io::Result<Result<Vec<u8>, Outcome>> {
        let mut running = self.start()?;
        let started = Instant::now();
        let printed = connect(&mut running.child, input.to_owned())?;
        let must_stop = || started.elapsed() >= self.timeout || self.interrupted.load(Relaxed);

        let mut stdout = Vec::new();
        let mut stderr = Vec::new();
        loop {
            match printed.recv_timeout(TICK.min(self.timeout)) {
                Ok(Printed::Stdout(bytes)) if bytes.len() > limits::STRESS_OUTPUT_BYTES => {
                    let limit = limits::STRESS_OUTPUT_BYTES >> 20;
                    return Ok(Err(no_answer(format!("printed more than {limit} MiB"), &stderr)));
                }
                Ok(Printed::Stdout(bytes)) => stdout = bytes,
                Ok(Printed::Stderr(bytes)) => stderr = bytes,
                Err(RecvTimeoutError::Timeout) if must_stop() => return Ok(Err(self.stopped())),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
        Ok(match wait(&mut running, must_stop)? {
            Some(status) if status.success() => Ok(stdout),
            Some(status) => Err(no_answer(format!("crashed ({status})"), &stderr)),
            None => Err(self.stopped()),
        })
    }

    fn stopped(&self) -> Outcome {
        if self.interrupted.load(Relaxed) {
            return Outcome::Interrupted;
        }
        let seconds = self.timeout.as_secs_f64();
        no_answer(format!("timed out after {seconds} s (`--timeout` allows more)"), &[])
    }
}

/// Serves each pipe from a thread of its own, so that none can block another. Nobody waits for
/// these threads: each ends when its pipe closes.
fn connect(child: &mut Child, input: String) -> io::Result<mpsc::Receiver<Printed>> {
    let pipes = (child.stdin.take(), child.stdout.take(), child.stderr.take());
    let (Some(mut stdin), Some(stdout), Some(stderr)) = pipes else {
        unreachable!("all three were asked for as pipes");
    };
    let (to_stdout, printed) = mpsc::channel();
    let to_stderr = to_stdout.clone();
    // A program is free not to read all of its input.
    thread::Builder::new().spawn(move || stdin.write_all(input.as_bytes()))?;
    thread::Builder::new().spawn(move || {
        let mut bytes = Vec::new();
        let _ = stdout.take(limits::STRESS_OUTPUT_BYTES as u64 + 1).read_to_end(&mut bytes);
        let _ = to_stdout.send(Printed::Stdout(bytes));
    })?;
    thread::Builder::new().spawn(move || {
        let _ = to_stderr.send(Printed::Stderr(tail(stderr)));
    })?;
    Ok(printed)
}

fn tail(mut stream: impl Read) -> Vec<u8> {
    let mut kept = Vec::new();
    let mut block = [0; 1 << 12];
    while let Ok(length @ 1..) = stream.read(&mut block) {
        kept.extend_from_slice(&block[..length]);
        kept.drain(..kept.len().saturating_sub(limits::STRESS_STDERR_BYTES));
    }
    kept
}

fn wait(running: &mut Running, must_stop: impl Fn() -> bool) -> io::Result<Option<ExitStatus>> {
    let mut nap = FIRST_NAP;
    loop {
        let status = running.child.try_wait()?;
        running.has_ended = status.is_some();
        if running.has_ended || must_stop() {
            return Ok(status);
        }
        thread::sleep(nap);
        nap = TICK.min(2 * nap);
    }
}
