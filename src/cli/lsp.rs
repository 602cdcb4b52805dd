//! `lsp`, with the arguments that the Language Server Protocol recommends to every server.

use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};

use super::console::Console;
use super::stop::Stop;
use crate::diagnostic::{Code, Diagnostic};
use crate::lsp::{Connection, serve};

#[derive(Args)]
#[command(
    group = ArgGroup::new("channel").args(["stdio", "pipe", "socket", "node_ipc"]),
    after_help = "Example, as the server command in an editor's settings:\n  dragnet lsp"
)]
pub(super) struct Serving {
    /// Talk on stdin and stdout, which is the default
    #[arg(long)]
    stdio: bool,
    /// Talk on the editor's socket file, or on Windows its named pipe
    #[arg(long, value_name = "FILE")]
    pipe: Option<PathBuf>,
    /// Talk to the editor at this port of 127.0.0.1
    #[arg(long, value_name = "PORT")]
    socket: Option<Option<u16>>,
    /// Another way to give the port of --socket
    #[arg(long, value_name = "PORT", conflicts_with_all = ["stdio", "pipe"])]
    port: Option<u16>,
    #[arg(long, hide = true)]
    node_ipc: bool,
    /// End when this process, the editor, has ended
    #[arg(long = "clientProcessId", value_name = "PID")]
    client_process_id: Option<u32>,
}

pub(super) fn lsp(console: &Console, args: &Serving) -> Result<(), Stop> {
    let connection = connect(args)?;
    if let Some(editor) = args.client_process_id {
        end_with_process(editor);
    }
    serve(connection, console.encoding.clone()).map_err(Stop::wrong)
}

fn connect(args: &Serving) -> Result<Connection, Stop> {
    if args.node_ipc {
        let message = "`--node-ipc` is for servers that run in Node";
        return Err(Stop::usage(message, "use `--stdio`, `--pipe` or `--socket`"));
    }
    let unreachable = |place: String, why: io::Error| {
        let message = format!("cannot reach the editor at {place}: {why}");
        Stop::unusable(Diagnostic::error(Code::File, message))
    };
    if let Some(path) = &args.pipe {
        return open_pipe(path).map_err(|why| unreachable(path.display().to_string(), why));
    }
    if let Some(port) = args.socket.flatten().or(args.port) {
        return open_socket(port).map_err(|why| unreachable(format!("port {port}"), why));
    }
    if args.socket.is_some() {
        return Err(Stop::usage("`--socket` needs a port", "write `--socket PORT`"));
    }
    Ok(connection(io::stdin(), io::stdout()))
}

fn connection(input: impl Read + Send + 'static, output: impl Write + 'static) -> Connection {
    Connection { input: Box::new(input), output: Box::new(io::BufWriter::new(output)) }
}

fn open_socket(port: u16) -> io::Result<Connection> {
    let stream = TcpStream::connect((Ipv4Addr::LOCALHOST, port))?;
    Ok(connection(stream.try_clone()?, stream))
}

fn open_pipe(path: &Path) -> io::Result<Connection> {
    #[cfg(unix)]
    let stream = std::os::unix::net::UnixStream::connect(path)?;
    #[cfg(not(unix))]
    let stream = std::fs::File::options().read(true).write(true).open(path)?;
    Ok(connection(stream.try_clone()?, stream))
}

/// An editor that has crashed may leave the channel open, if a child of its has inherited it.
#[cfg(unix)]
fn end_with_process(id: u32) {
    use rustix::io::Errno;
    use rustix::process::{Pid, test_kill_process};

    const INTERVAL: std::time::Duration = std::time::Duration::from_millis(500);

    let Some(editor) = i32::try_from(id).ok().and_then(Pid::from_raw) else { return };
    let is_running = move || test_kill_process(editor) != Err(Errno::SRCH);
    // From inside a container the editor cannot be seen at all, and must still be served.
    if !is_running() {
        return;
    }
    std::thread::spawn(move || {
        while is_running() {
            std::thread::sleep(INTERVAL);
        }
        std::process::exit(super::stop::WRONG.into());
    });
}

/// Here the server ends only when its channel is closed.
#[cfg(not(unix))]
fn end_with_process(_id: u32) {}
