//! Runs a computation on a thread of its own, under a deadline and with progress on a terminal.

use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use indicatif::ProgressBar;

use super::failure::{Failure, Outcome};
use crate::kernel::allocator;
use crate::{Monitor, Progress};

const TICK: Duration = Duration::from_millis(250);
/// Bytes in use up to which a thread stays for the next request. Its caches count against the limit.
const KEPT: usize = 8 << 20;

type Job = Box<dyn FnOnce() + Send>;

/// A thread that has answered, and whose caches are warm. All requests ask for the same stack.
static IDLE: Mutex<Option<Sender<Job>>> = Mutex::new(None);

/// A thread that runs jobs until the sender is dropped.
fn worker(stack: usize) -> Outcome<Sender<Job>> {
    if let Some(idle) = IDLE.lock().ok().and_then(|mut idle| idle.take()) {
        return Ok(idle);
    }
    let (sender, jobs) = mpsc::channel::<Job>();
    let thread = std::thread::Builder::new().stack_size(stack).spawn(move || {
        jobs.into_iter().for_each(|job| job());
        allocator::leave();
    });
    thread.map_err(|error| Failure::new(format!("cannot start the computation: {error}")))?;
    Ok(sender)
}

/// `work` gets `stack` bytes of stack, and the monitor that it must report to.
pub(super) fn watch<T: Send + 'static>(
    stack: usize,
    timeout: Option<Duration>,
    work: impl FnOnce(Arc<Monitor>) -> Outcome<T> + Send + 'static,
) -> Outcome<T> {
    let latest = Arc::new(Mutex::new(None::<Progress>));
    let observed = Arc::clone(&latest);
    let monitor = Arc::new(Monitor::with_observer(move |progress| {
        if let Ok(mut latest) = observed.try_lock() {
            *latest = Some(progress);
        }
    }));
    let ((sender, receiver), own) = (mpsc::channel(), Arc::clone(&monitor));
    let worker = worker(stack)?;
    // If the thread is gone, the job is dropped and the channel says so.
    drop(worker.send(Box::new(move || drop(sender.send((work(own), allocator::settle()))))));
    let (start, mut spinner) = (Instant::now(), None);
    let outcome = loop {
        let left = timeout.map_or(TICK, |all| all.saturating_sub(start.elapsed()));
        match receiver.recv_timeout(left.min(TICK)) {
            Ok((outcome, bytes)) => {
                if let Ok(mut idle) = IDLE.lock() {
                    *idle = (bytes <= KEPT).then_some(worker);
                }
                break outcome;
            }
            Err(RecvTimeoutError::Disconnected) => {
                break Err(Failure::new("internal error; please report this input"));
            }
            Err(RecvTimeoutError::Timeout) if left.is_zero() => {
                monitor.cancel();
                let seconds = timeout.unwrap_or_default().as_secs_f64();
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
