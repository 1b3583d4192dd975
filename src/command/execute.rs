//! Runs one request under the shared options: limits, a deadline, and progress on a terminal.

use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use crate::kernel::allocator;
use crate::{Limits, Monitor, Progress};
use clap::ArgMatches;
use indicatif::ProgressBar;
use serde_json::{Map, Value};

use super::answer::Answer;
use super::classroom;
use super::definition::Command;
use super::echo::Echo;
use super::failure::{Failure, Outcome};
use super::memory;
use super::request::Request;

/// Room for the recursion of deeply nested input, once the limit on it is raised.
const STACK_BYTES_PER_LEVEL: usize = 16 << 10;
const TICK: Duration = Duration::from_millis(250);

pub(super) struct Settings {
    /// The keys that a request has unless it says otherwise.
    pub(super) defaults: Map<String, Value>,
    pub(super) latex: bool,
    pub(super) explains: bool,
    /// Bytes.
    pub(super) memory: u64,
    limits: Limits,
    timeout: Option<Duration>,
}

impl Settings {
    pub(super) fn new(matches: &ArgMatches) -> Outcome<Self> {
        let (mut limits, mut bytes) = (Limits::default(), None);
        for change in matches.get_many::<String>("limit").into_iter().flatten() {
            let wrong =
                || Failure::Usage(format!("--limit {change}: expected NAME=NUMBER; see --help"));
            let (name, value) = change.split_once('=').ok_or_else(wrong)?;
            if name == "memory" {
                bytes = Some(memory::parse(value).ok_or_else(wrong)?);
                continue;
            }
            *match name {
                "nesting" => &mut limits.nesting,
                "degree" => &mut limits.degree,
                "terms" => &mut limits.terms,
                "integer-bits" => &mut limits.integer_bits,
                "total-bits" => &mut limits.total_bits,
                "dimension" => &mut limits.dimension,
                _ => return Err(wrong()),
            } = value.parse().map_err(|_| wrong())?;
        }
        let timeout =
            matches.get_one::<f64>("timeout").map(|&seconds| Duration::try_from_secs_f64(seconds));
        let timeout =
            timeout.transpose().map_err(|_| Failure::Usage("--timeout takes seconds".into()))?;
        #[cfg(feature = "parallel")]
        if let Some(&threads) = matches.get_one::<u16>("threads") {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global();
            pool.map_err(|error| Failure::new(format!("cannot start the threads: {error}")))?;
        }
        let given = |key: &str| Some((key.into(), matches.get_one::<String>(key)?.clone().into()));
        let defaults = ["ring", "order"].into_iter().filter_map(given).collect();
        let memory = bytes.unwrap_or_else(memory::default_limit);
        let explains = matches.try_get_one("explain").is_ok_and(|flag| flag == Some(&true));
        Ok(Self { defaults, explains, latex: matches.get_flag("latex"), memory, limits, timeout })
    }
}

/// The answer and the time of its computation.
pub(super) fn run(
    command: &'static Command,
    mut fields: Map<String, Value>,
    settings: &Settings,
) -> Outcome<(Answer, Duration)> {
    let latest = Arc::new(Mutex::new(None::<Progress>));
    let observed = Arc::clone(&latest);
    let monitor = Arc::new(Monitor::with_observer(move |progress| {
        if let Ok(mut latest) = observed.try_lock() {
            *latest = Some(progress);
        }
    }));
    // A key that the command does not take is unknown, and so ignored.
    if command.options.iter().all(|option| option.name != "variable") {
        fields.remove("variable");
    }
    let mut request = Request::new(command.usage(), fields, settings.limits, Arc::clone(&monitor))?;
    request.echo = Echo::new(settings.explains);
    let (sender, receiver) = mpsc::channel();
    let stack =
        (settings.limits.nesting as usize).saturating_mul(STACK_BYTES_PER_LEVEL).max(32 << 20);
    let work = move || {
        let answer = Arc::clone(&request.monitor).run(|| classroom::answer(command, &request));
        let answer = answer.unwrap_or_else(|cancelled| Err(cancelled.into()));
        drop(sender.send(answer.map(|answer| request.finish(answer))));
        allocator::settle();
    };
    // WebAssembly has no threads, and is stopped from outside.
    if cfg!(target_family = "wasm") {
        work();
    } else {
        let worker = std::thread::Builder::new().stack_size(stack).spawn(work);
        worker.map_err(|error| Failure::new(format!("cannot start the computation: {error}")))?;
    }
    let (start, mut spinner) = (Instant::now(), None);
    let outcome = loop {
        let left = settings.timeout.map_or(TICK, |timeout| timeout.saturating_sub(start.elapsed()));
        match receiver.recv_timeout(left.min(TICK)) {
            Ok(outcome) => break outcome,
            Err(RecvTimeoutError::Disconnected) => {
                break Err(Failure::new("internal error; please report this input"));
            }
            Err(RecvTimeoutError::Timeout) if left.is_zero() => {
                monitor.cancel();
                let seconds = settings.timeout.unwrap_or_default().as_secs_f64();
                break Err(Failure::new(format!("timed out after {seconds} s")));
            }
            Err(RecvTimeoutError::Timeout) => {
                if let Some(progress) = latest.lock().ok().and_then(|latest| *latest)
                    && std::io::stderr().is_terminal()
                {
                    spinner
                        .get_or_insert_with(ProgressBar::new_spinner)
                        .set_message(progress.to_string());
                }
            }
        }
    };
    spinner.iter().for_each(ProgressBar::finish_and_clear);
    outcome
}
