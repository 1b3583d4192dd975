//! The limit on memory. An allocation cannot fail gracefully, so passing it ends the process with a
//! message that was written beforehand.

use std::io::Write;
use std::sync::OnceLock;

use super::failure::Failure;
use crate::kernel::allocator;

/// The limit where the machine's memory is unknown.
const FALLBACK: u64 = 8 << 30;

/// What the process leaves on standard output and standard error, and its status.
static LAST_WORDS: OnceLock<(String, String, u8)> = OnceLock::new();

/// A number of bytes, or of `K`, `M`, `G` or `T`.
pub(super) fn parse(text: &str) -> Option<u64> {
    let text = text.to_ascii_uppercase();
    let text = text.strip_suffix("IB").or(text.strip_suffix('B')).unwrap_or(&text);
    let scaled = "KMGT".chars().zip(1..).find_map(|(unit, k)| Some((text.strip_suffix(unit)?, k)));
    let (digits, power) = scaled.unwrap_or((text, 0));
    digits.parse::<u64>().ok()?.checked_mul(1 << (10 * power))
}

/// Three quarters of the memory of the machine, or of its container.
pub(super) fn default_limit() -> u64 {
    let number = |path: &str, word: usize| {
        std::fs::read_to_string(path).ok()?.split_whitespace().nth(word)?.parse::<u64>().ok()
    };
    let sizes = [
        number("/proc/meminfo", 1).map(|kibibytes| kibibytes << 10),
        number("/sys/fs/cgroup/memory.max", 0),
        number("/sys/fs/cgroup/memory/memory.limit_in_bytes", 0),
    ];
    sizes.into_iter().flatten().min().map_or(FALLBACK, |bytes| bytes / 4 * 3)
}

pub(super) fn exceeded(bytes: u64) -> Failure {
    Failure::new(format!(
        "this needs more memory than the limit of {} MiB, or than the system gives; --limit memory=SIZE changes the limit",
        bytes >> 20
    ))
}

/// From now on, passing the limit ends the process with this output, error text and status.
pub(super) fn enforce(bytes: u64, output: String, error: String, status: u8) {
    LAST_WORDS.get_or_init(|| (output, error, status));
    // Its buffer is made at the first use.
    let _ = std::io::stdout();
    allocator::limit(bytes.try_into().unwrap_or(usize::MAX), || {
        let Some((output, error, status)) = LAST_WORDS.get() else { std::process::abort() };
        // The locks are kept, so that a second thread does not say it again.
        let (mut out, mut err) = (std::io::stdout().lock(), std::io::stderr().lock());
        let _ = (out.write_all(output.as_bytes()), err.write_all(error.as_bytes()));
        std::process::exit((*status).into())
    });
}
