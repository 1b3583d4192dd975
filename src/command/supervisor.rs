//! A batch is answered by a second process, which is replaced if a request ends it.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use serde_json::{Map, Value};

use super::failure::{Failure, Outcome};
use super::{batch, input, memory, output};

/// Set for the second process, to the number of lines before its first.
const LINES_BEFORE: &str = "RINGTOWER_BATCH_WORKER";
/// Its status once it has passed the limit on memory.
const OUT_OF_MEMORY: u8 = 3;

/// In the second process, its numbered lines. It is then held to the limit.
pub(super) fn become_worker(memory: u64) -> Option<impl Iterator<Item = (usize, Vec<u8>)>> {
    let lines_before: usize = std::env::var(LINES_BEFORE).ok()?.parse().ok()?;
    let (sender, receiver) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        let lines = std::io::stdin().lock().split(b'\n').map_while(Result::ok);
        lines.for_each(move |line| drop(sender.send(line)));
        // If the input ends during a request, the first process is gone and nobody waits.
        std::thread::sleep(std::time::Duration::from_secs(2));
        std::process::exit(1);
    });
    memory::enforce(memory, String::new(), String::new(), OUT_OF_MEMORY);
    Some((lines_before..).zip(receiver))
}

struct Worker(Child);

impl Worker {
    fn start(lines_before: usize) -> std::io::Result<Self> {
        let mut command = Command::new(std::env::current_exe()?);
        command.args(std::env::args_os().skip(1)).env(LINES_BEFORE, lines_before.to_string());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().map(Self)
    }

    /// Passes on a line, and returns the reply to one that is not blank. `None` if it has ended.
    fn ask(&mut self, line: &[u8]) -> Option<String> {
        self.0.stdin.as_mut()?.write_all(&[line, b"\n"].concat()).ok()?;
        let mut reply = String::new();
        if !line.trim_ascii().is_empty() {
            BufReader::new(self.0.stdout.as_mut()?).read_line(&mut reply).ok()?;
            reply.pop().filter(|&last| last == '\n')?;
        }
        Some(reply)
    }
}

/// Returns whether every request was answered.
pub(super) fn run(path: &str, memory: u64) -> Outcome<bool> {
    let (mut worker, mut all_answered) = (None, true);
    let broken = |error| Failure::new(format!("cannot run the process that answers: {error}"));
    for (index, line) in input::open(path)?.split(b'\n').enumerate() {
        let line = line.map_err(|error| input::unreadable(path, &error))?;
        let mut current = worker.take().map_or_else(|| Worker::start(index), Ok).map_err(broken)?;
        let reply = if let Some(reply) = current.ask(&line) {
            worker = Some(current);
            reply
        } else {
            let failure = match current.0.wait().map_err(broken)? {
                status if status.code() == Some(OUT_OF_MEMORY.into()) => memory::exceeded(memory),
                status => Failure::new(format!("the computation was ended ({status})")),
            };
            let request = serde_json::from_slice::<Map<String, Value>>(&line).unwrap_or_default();
            all_answered = false;
            batch::reply(
                request.into_iter().filter(|(key, _)| key == "id").collect(),
                &Err(failure),
            )
        };
        if !line.trim_ascii().is_empty() {
            output::print(&reply)?;
        }
    }
    let last = worker.map(|mut worker| worker.0.wait()).transpose().map_err(broken)?;
    Ok(all_answered && last.is_none_or(|status| status.success()))
}
