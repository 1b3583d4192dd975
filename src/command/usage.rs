//! The arguments, the help and the shell completions, all made from the table of commands.

use std::ffi::OsString;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use clap_complete::Shell;

use super::{definition, table};

const EXAMPLES: &str = "\
An ARG is an expression, @FILE, or - for standard input.

Rings: Z, Q, Z[i], Z/12, GF(7) or F_7, GF(3^4), Q(sqrt(2)), and over any of them polynomials R[x,y],
fractions R(x) and quotients R[a]/(a^2+1), to any depth. Without --ring it is Z or Q with the roots and
the variables that occur.

Examples:
  ringtower factor 'x^105 - 1'
  ringtower factor --ring 'GF(3^4)[x]' 'x^2 + a*x + 1'
  ringtower gcd --algorithm euclid --steps 'x^2 - 1' 'x^2 + 2x + 1'
  echo '{\"op\":\"sqrt\",\"ring\":\"GF(13)\",\"args\":[10]}' | ringtower batch -";

const BATCH: &str = "Answer one JSON request a line";
const COMPLETIONS: &str = "Print a completion script for a shell";

/// Keeps an argument that starts with a minus sign from being read as flags.
const SHIELD: char = '\u{0}';

pub(super) fn parse() -> ArgMatches {
    let shielded = |arg: OsString| match arg.to_str() {
        Some(text)
            if text.starts_with('-') && !text.starts_with("--") && !matches!(text, "-h" | "-V") =>
        {
            format!("{SHIELD}{text}").into()
        }
        _ => arg,
    };
    command().get_matches_from(std::env::args_os().map(shielded))
}

pub(super) fn unshield(arg: &str) -> &str {
    arg.strip_prefix(SHIELD).unwrap_or(arg)
}

pub(super) fn completions(matches: &ArgMatches) -> String {
    let (shell, mut script) =
        (*matches.get_one::<Shell>("shell").expect("it is required"), Vec::new());
    clap_complete::generate(shell, &mut command(), "ringtower", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

fn option(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    let arg = Arg::new(name).long(name).help(help);
    if value.is_empty() { arg.action(ArgAction::SetTrue) } else { arg.value_name(value) }
}

fn classroom_options(command: &definition::Command) -> Vec<Arg> {
    let algorithm = option("algorithm", "NAME", "")
        .help(format!("The classroom algorithm: {}", command.algorithm_names()));
    let steps = option(
        "steps",
        "",
        "Show the steps of a classroom algorithm, by default the first that suits",
    );
    if command.algorithms.is_empty() { Vec::new() } else { vec![algorithm, steps] }
}

/// The commands under the titles of their subjects, which clap cannot group by itself.
fn overview() -> String {
    let line = |name: &str, about: &str| format!("  {name:<17}{about}\n");
    let mut text = String::new();
    for subject in table::SUBJECTS {
        text += &format!("{}:\n", subject.title);
        text.extend(subject.commands.iter().map(|command| line(command.name, command.about)));
        text += "\n";
    }
    let others = [
        line("batch", BATCH),
        line("completions", COMPLETIONS),
        line("help", "Print the help of a command"),
    ];
    format!("{text}Other commands:\n{}\n", others.concat())
}

fn command() -> Command {
    let shared = [
        option("ring", "RING", "The ring of the arguments, such as 'GF(7)[x]'"),
        option("order", "ORDER", "The monomial order").value_parser(["lex", "grlex", "grevlex"]),
        option("json", "", "Print the reply as batch does"),
        option("latex", "", "Print the answer as LaTeX").conflicts_with("json"),
        option("time", "", "Print the time of the computation to standard error"),
        option("threads", "N", "Threads to use, in a build with the feature parallel")
            .value_parser(value_parser!(u16).range(1..)),
        option("timeout", "SECONDS", "Give up on a request after this long")
            .value_parser(value_parser!(f64)),
        option(
            "limit",
            "NAME=N",
            "Change a limit: nesting, degree, terms, integer-bits, total-bits, dimension, or memory (such as 4G)",
        )
        .action(ArgAction::Append),
    ];
    let subcommand = |command: &definition::Command| {
        Command::new(command.name)
            .about(command.about)
            .override_usage(format!("ringtower {} [OPTIONS] {}", command.name, command.arguments))
            .after_help(format!("Example:\n  ringtower {} {}", command.name, command.example))
            .arg(
                Arg::new("args")
                    .value_name("ARG")
                    .num_args(0..)
                    .action(ArgAction::Append)
                    .help("An expression, @FILE, or - for standard input"),
            )
            .args(command.options.iter().map(|o| option(o.name, o.value, o.help)))
            .args(classroom_options(command))
            .arg(option("explain", "", "Say how the input was read"))
    };
    let batch = Arg::new("args")
        .value_name("FILE")
        .required(true)
        .help("The requests, or - for standard input");
    let shell =
        Arg::new("shell").value_name("SHELL").required(true).value_parser(value_parser!(Shell));
    Command::new("ringtower")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Exact algebra: polynomials, matrices, ideals, numbers and integrals")
        .help_template(format!(
            "{{about}}\n\n{{usage-heading}} {{usage}}\n\n{}Options:\n{{options}}{{after-help}}",
            overview()
        ))
        .after_help(EXAMPLES)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .args(shared.map(|arg| arg.global(true).help_heading("Shared options")))
        .subcommands(table::all().map(subcommand))
        .subcommand(
            Command::new("batch")
                .about(BATCH)
                .after_help("Example:\n  ringtower batch requests.jsonl")
                .arg(batch),
        )
        .subcommand(
            Command::new("completions")
                .about(COMPLETIONS)
                .after_help("Example:\n  ringtower completions bash")
                .arg(shell),
        )
}
