//! The `ringtower` command: one request from the arguments, or a batch of them in JSON Lines.

mod answer;
mod batch;
mod classroom;
mod definition;
mod echo;
mod execute;
mod explain;
mod failure;
mod guess;
mod input;
mod memory;
mod output;
mod reading;
mod request;
mod scope;
mod subjects;
mod supervisor;
mod table;
mod typeset;
mod usage;
#[cfg(not(target_family = "wasm"))]
mod watch;

use std::io::Write;
use std::process::ExitCode;

use clap::ArgMatches;
use serde_json::{Map, Value};

use execute::Settings;
use failure::{Failure, Outcome};
use output::print;

/// Runs the command on the arguments of the process.
pub fn run_command() -> ExitCode {
    let matches = usage::parse();
    let (name, matches) = matches.subcommand().expect("a command is required");
    match run(name, matches) {
        Ok(true) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(failure) => {
            // Standard error may be closed too, and there is nobody left to tell.
            if let Failure::AfterSteps(_, steps) = &failure {
                let _ = writeln!(std::io::stderr(), "{steps}");
            }
            let _ = writeln!(std::io::stderr(), "error: {failure:#}");
            ExitCode::from(if matches!(failure, Failure::Usage(_)) { 2 } else { 1 })
        }
    }
}

/// Returns whether every request was answered.
fn run(name: &str, matches: &ArgMatches) -> Outcome<bool> {
    if name == "completions" {
        return print(&usage::completions(matches)).map(|()| true);
    }
    let settings = Settings::new(matches)?;
    let mut texts =
        matches.get_many::<String>("args").into_iter().flatten().map(|arg| usage::unshield(arg));
    if name == "batch" {
        return match supervisor::become_worker(settings.memory) {
            Some(lines) => batch::run(lines, &settings),
            None => supervisor::run(texts.next().unwrap_or("-"), settings.memory),
        };
    }
    let exceeded = memory::exceeded(settings.memory);
    let error = format!("error: {exceeded}\n");
    let reply = matches.get_flag("json").then(|| batch::reply(Map::new(), &Err(exceeded)) + "\n");
    memory::enforce(settings.memory, reply.unwrap_or_default(), error, 1);
    let command = table::find(name)?;
    let mut fields = settings.defaults.clone();
    fields.insert(
        "args".into(),
        texts.map(|arg| input::argument(arg).map(Value::from)).collect::<Outcome<_>>()?,
    );
    for option in command.options {
        if option.value.is_empty() {
            fields.insert(option.name.into(), matches.get_flag(option.name).into());
        } else if let Some(value) = matches.get_one::<String>(option.name) {
            fields.insert(option.name.into(), usage::unshield(value).into());
        }
    }
    if !command.algorithms.is_empty() {
        fields.insert("steps".into(), matches.get_flag("steps").into());
        fields.extend(
            matches
                .get_one::<String>("algorithm")
                .map(|name| ("algorithm".into(), name.clone().into())),
        );
    }
    let outcome = execute::run(command, fields, &settings);
    if matches.get_flag("json") {
        let head = if settings.explains { explain::head(&outcome) } else { Map::new() };
        print(&batch::reply(head, &outcome))?;
    }
    let (answer, time) = outcome?;
    if !matches.get_flag("json") {
        print(&answer.printed(settings.latex))?;
    }
    let time = matches.get_flag("time").then(|| format!("{:.6} s", time.as_secs_f64()));
    let notes = answer.notes.iter().map(|note| format!("note: {note}"));
    for line in explain::lines(&answer).chain(notes).chain(time) {
        let _ = writeln!(std::io::stderr(), "{line}");
    }
    Ok(true)
}
