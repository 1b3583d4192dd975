//! Interleaved rounds, medians and peak memory.

use std::fmt;

use crate::Options;
use crate::contest::{Contender, Row, now};

/// The least time of one contender in one round.
const ROUND_SECONDS: f64 = 0.02;

pub struct Measured {
    pub name: String,
    pub peer: &'static str,
    /// The median over the rounds of our time over the fastest peer's.
    pub ratio: f64,
    must: f64,
    spread: (f64, f64),
    seconds: [f64; 2],
    peaks: Option<[u64; 2]>,
}

fn sorted(mut values: Vec<f64>) -> Vec<f64> {
    values.sort_by(f64::total_cmp);
    values
}

fn median(values: &[f64]) -> f64 {
    sorted(values.to_vec())[values.len() / 2]
}

pub fn run(row: &Row, options: &Options) -> Result<Measured, String> {
    let mut contenders = (row.contenders)();
    let first: Vec<_> = contenders.iter_mut().map(|contender| (contender.run)(1, true)).collect();
    if let Some(other) = first.iter().position(|sample| sample.answer != first[0].answer) {
        return Err(format!("THE ANSWERS DIFFER from {}", contenders[other].name));
    }
    let is_slow = first.iter().map(|sample| sample.seconds).sum::<f64>() > 0.5;
    let mut repetitions = vec![1; contenders.len()];
    for (i, contender) in
        contenders.iter_mut().enumerate().filter(|(i, _)| first[*i].seconds < ROUND_SECONDS)
    {
        while (contender.run)(repetitions[i], false).seconds < ROUND_SECONDS / 4.0 {
            repetitions[i] *= 4;
        }
        repetitions[i] *= 2;
    }
    let mut times = vec![Vec::new(); contenders.len()];
    for _ in 0..options.rounds.unwrap_or(if is_slow { 3 } else { 7 }) {
        for (i, contender) in contenders.iter_mut().enumerate() {
            times[i].push(
                (contender.run)(repetitions[i], false).seconds
                    / (repetitions[i] * contender.operations) as f64,
            );
        }
    }
    let peer = (1..times.len())
        .min_by(|&i, &j| median(&times[i]).total_cmp(&median(&times[j])))
        .ok_or("no peer")?;
    let ratios =
        sorted(times[0].iter().zip(&times[peer]).map(|(ours, theirs)| ours / theirs).collect());
    let peak = |i: usize| {
        first[i].peak_bytes.unwrap_or_else(|| peak_in_child(row, contenders[i].name, options))
    };
    Ok(Measured {
        name: row.name.clone(),
        peer: contenders[peer].name,
        ratio: median(&ratios),
        must: row.must,
        spread: (ratios[0], ratios[ratios.len() - 1]),
        seconds: [median(&times[0]), median(&times[peer])],
        peaks: options.memory.then(|| [peak(0), peak(peer)]),
    })
}

fn find(row: &Row, name: &str) -> (Contender, Vec<Contender>) {
    let mut contenders = (row.contenders)();
    let index = contenders
        .iter()
        .position(|contender| contender.name == name)
        .expect("the row has this contender");
    (contenders.swap_remove(index), contenders)
}

pub fn spin(row: &Row, name: &str) {
    let ((mut contender, _), start, mut repetitions) = (find(row, name), now(), 1);
    while now() - start < 5.0 {
        repetitions *=
            if (contender.run)(repetitions, false).seconds < ROUND_SECONDS { 2 } else { 1 };
    }
}

fn peak_in_child(row: &Row, contender: &str, options: &Options) -> u64 {
    let mut command =
        std::process::Command::new(std::env::current_exe().expect("the program has a path"));
    command.args(["--peak-of", contender, &row.name]);
    if let Some(folder) = &options.hard {
        command.arg("--hard").arg(folder);
    }
    let output = command.output().expect("the program can run itself").stdout;
    String::from_utf8_lossy(&output).trim().parse().expect("the child prints its peak")
}

/// How far one run raises the resident memory above that of the inputs, in bytes.
pub fn own_peak(row: &Row, name: &str) -> u64 {
    let kilobytes = |key: &str| -> u64 {
        let status = std::fs::read_to_string("/proc/self/status").expect("this is Linux");
        let line =
            status.lines().find_map(|line| line.strip_prefix(key)).expect("the key is there");
        line.trim().trim_end_matches(" kB").parse().expect("it is a number")
    };
    let (mut contender, _others) = find(row, name);
    // SAFETY: this only returns free pages to the system.
    unsafe { libc::malloc_trim(0) };
    std::fs::write("/proc/self/clear_refs", "5").expect("the peak can be reset");
    let (before, code_before) = (kilobytes("VmRSS:"), kilobytes("RssFile:"));
    (contender.run)(1, false);
    1024 * kilobytes("VmHWM:")
        .saturating_sub(before + kilobytes("RssFile:").saturating_sub(code_before))
}

fn time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) =
        units.into_iter().find(|(scale, _)| seconds >= *scale).unwrap_or((1e-9, "ns"));
    let value = seconds / scale;
    format!("{value:.*} {unit}", usize::from(value < 100.0) + usize::from(value < 10.0))
}

impl fmt::Display for Measured {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, peer, ratio, must, spread: (low, high), seconds: [ours, theirs], peaks } =
            self;
        let verdict = if ratio > must { " missed" } else { "" };
        let memory = peaks.map(|peaks| peaks.map(|bytes| bytes as f64 / f64::from(1 << 20)));
        let memory =
            memory.map_or(String::new(), |[ours, theirs]| format!("{ours:.1} / {theirs:.1} MiB"));
        let (ours, theirs) = (time(*ours), time(*theirs));
        write!(
            f,
            "| {name} | {ours} | {peer} {theirs} | {ratio:.2} | {low:.2}-{high:.2} | {must}{verdict} | {memory} |"
        )
    }
}
