//! Standard output, which its reader may close.

use std::io::{ErrorKind, Write};

use super::failure::{Failure, Outcome};

/// Writes a line to standard output.
pub(super) fn print(text: &str) -> Outcome<()> {
    writeln!(std::io::stdout().lock(), "{text}").map_err(|error| match error.kind() {
        ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::new(format!("cannot write the answer: {error}")),
    })
}
