//! Runs one request under the shared options.

use std::sync::Arc;
use std::time::Duration;

use clap::ArgMatches;
use serde_json::{Map, Value};

use super::answer::Answer;
use super::classroom;
use super::definition::Command;
use super::echo::Echo;
use super::failure::{Failure, Outcome};
use super::memory;
use super::request::Request;
#[cfg(not(target_family = "wasm"))]
use super::watch::watch;
use crate::Limits;

/// Room for the recursion of deeply nested input, once the limit on it is raised.
const STACK_BYTES_PER_LEVEL: usize = 16 << 10;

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
    // A key that the command does not take is unknown, and so ignored.
    if command.options.iter().all(|option| option.name != "variable") {
        fields.remove("variable");
    }
    let (limits, echo) = (settings.limits, Echo::new(settings.explains));
    let stack = (limits.nesting as usize).saturating_mul(STACK_BYTES_PER_LEVEL).max(32 << 20);
    watch(stack, settings.timeout, move |monitor| {
        let request = Request::new(command.usage(), fields, limits, Arc::clone(&monitor), echo)?;
        let answer = monitor.run(|| classroom::answer(command, &request))??;
        Ok(request.finish(answer))
    })
}

/// WebAssembly has no threads: the page that runs it sets the stack, and stops it.
#[cfg(target_family = "wasm")]
fn watch<T>(_: usize, _: Option<Duration>, work: impl FnOnce(Arc<crate::Monitor>) -> T) -> T {
    work(Arc::default())
}
