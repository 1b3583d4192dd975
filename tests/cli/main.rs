//! The command line, run as users run it.

mod cases;
mod matrices;
mod rings;
mod textbook;
mod usage;

use std::io::Write;
use std::process::{Command, Stdio};

struct Run {
    status: i32,
    out: String,
    err: String,
}

fn run_with_input(args: &[&str], input: &[u8]) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ringtower"));
    let mut child = command
        .args(args)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.to_vec());
    std::thread::spawn(move || stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr]
        .map(|bytes| String::from_utf8(bytes).unwrap().trim_end().to_owned());
    Run { status: output.status.code().unwrap(), out, err }
}

fn run(args: &[&str]) -> Run {
    run_with_input(args, b"")
}

/// The output of a command that must succeed.
fn answer(args: &[&str]) -> String {
    let run = run(args);
    assert_eq!(run.status, 0, "{args:?}: {}", run.err);
    run.out
}

/// The message of a command that must be refused with status 1.
fn refusal(args: &[&str]) -> String {
    let run = run(args);
    assert_eq!((run.status, &*run.out), (1, ""), "{args:?}");
    run.err
}
