//! Times ringtower beside its peers on the same seeded inputs, and checks that the answers agree.
//!
//! `./run --help` lists the options; design/performance.md has the method and the results.

mod chart;
#[path = "../../../tests/common/mod.rs"]
mod common;
mod contest;
mod fflas;
mod flint;
mod measure;
mod rows;
#[path = "../../../tests/common/systems.rs"]
mod systems;

use std::path::PathBuf;
use std::process::ExitCode;

const HELP: &str = "\
usage: run [OPTIONS] [FILTER...]
Runs the rows whose names contain a filter; without one, the rows of the main table.
The filters sweep/, growth/ and runtime/ pick the further tables; under FEATURES=parallel, threads/ too.
  --list          print the names of the rows
  --hard FOLDER   the hard polynomials for factoring over Z
  --rounds N      interleaved rounds for each row (default 7; slow rows take 3)
  --memory        also measure peak memory, in a process of its own for each contender
  --only NAME     run just this contender for five seconds, for a profiler
  --chart FILE    draw the ratios as SVG";

#[derive(Default)]
pub struct Options {
    pub hard: Option<PathBuf>,
    filters: Vec<String>,
    rounds: Option<usize>,
    list: bool,
    memory: bool,
    only: Option<String>,
    peak_of: Option<String>,
    chart: Option<PathBuf>,
}

fn options() -> Option<Options> {
    let (mut options, mut args) = (Options::default(), std::env::args().skip(1));
    while let Some(arg) = args.next() {
        match arg.as_str() {
            "--list" => options.list = true,
            "--memory" => options.memory = true,
            "--hard" => options.hard = Some(args.next()?.into()),
            "--chart" => options.chart = Some(args.next()?.into()),
            "--rounds" => options.rounds = Some(args.next()?.parse().ok().filter(|&n| n > 0)?),
            "--only" => options.only = Some(args.next()?),
            "--peak-of" => options.peak_of = Some(args.next()?),
            _ if arg.starts_with('-') => return None,
            _ => options.filters.push(arg),
        }
    }
    Some(options)
}

fn main() -> ExitCode {
    let Some(options) = options() else {
        eprintln!("{HELP}");
        return ExitCode::from(2);
    };
    let mut rows = rows::all(&options);
    if let Some(contender) = &options.peak_of {
        let row = rows.iter().find(|row| row.name == options.filters[0]).expect("the row exists");
        println!("{}", measure::own_peak(row, contender));
        return ExitCode::SUCCESS;
    }
    rows.retain(|row| row.is_picked_by(&options.filters));
    if options.list {
        rows.iter().for_each(|row| println!("{}", row.name));
        return ExitCode::SUCCESS;
    }
    println!("kernel: {:?}\n", ringtower::kernel::level());
    println!(
        "| row | ours | peer | ratio | spread | must | memory |\n|---|--:|--:|--:|--:|--:|--:|"
    );
    let (mut results, mut status) = (Vec::new(), ExitCode::SUCCESS);
    for row in &rows {
        if let Some(contender) = &options.only {
            measure::spin(row, contender);
            continue;
        }
        match measure::run(row, &options) {
            Ok(result) => {
                println!("{result}");
                results.push(result);
            }
            Err(why) => {
                println!("| {} | {why} |", row.name);
                status = ExitCode::FAILURE;
            }
        }
    }
    let mean =
        results.iter().map(|result| result.ratio.ln()).sum::<f64>() / results.len().max(1) as f64;
    println!("\ngeometric mean of {} ratios: {:.2}", results.len(), mean.exp());
    if let Some(path) = &options.chart {
        std::fs::write(path, chart::draw(&results)).expect("the chart can be written");
    }
    status
}
