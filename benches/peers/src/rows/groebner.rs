//! Gröbner bases under grevlex, beside msolve: the program in `MSOLVE`, or else on the path.

use std::process::{Command, Stdio};

use ringtower::ideal::Ideal;
use ringtower::mpoly::{Order, Variables};
use ringtower::prelude::*;
use ringtower::text::split_list;

use crate::common::parse_in;
use crate::contest::{Contender, Row, Sample, digest};
use crate::systems::{cyclic, katsura};

const PRIME: u64 = 1_073_741_827;

/// A mode of msolve's linear algebra.
#[derive(Clone, Copy)]
struct Algebra {
    flag: &'static str,
    name: &'static str,
}

const EXACT: Algebra = Algebra { flag: "2", name: "msolve (-l 2, exact)" };
/// The fastest modulo a prime.
const PROBABLE: Algebra = Algebra { flag: "44", name: "msolve (-l 44, probable)" };
/// The fastest over Q, where both sides confirm a lifted basis and do not prove it.
const LIFTED: Algebra = Algebra { flag: "2", name: "msolve (-l 2, lifted)" };

/// Runs msolve on a file. Returns its processor time, its peak memory and what it wrote.
fn msolve(input: &str, output: &str, algebra: Algebra) -> (f64, u64, String) {
    let path =
        |end: &str| std::env::temp_dir().join(format!("ringtower-{}.{end}", std::process::id()));
    std::fs::write(path("ms"), input).expect("the input can be written");
    let mut command = Command::new(std::env::var_os("MSOLVE").unwrap_or("msolve".into()));
    command.args(["-t", "1", "-l", algebra.flag, "-g", output]);
    command.arg("-f").arg(path("ms")).arg("-o").arg(path("out"));
    let child = command.stdout(Stdio::null()).spawn().map(|child| child.id());
    let child = child.expect("msolve is on the path, or named by MSOLVE");
    // The peak in `rusage` would include this process's memory from before the exec.
    let high_water = || {
        let status = std::fs::read_to_string(format!("/proc/{child}/status")).ok()?;
        let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
        line.trim().trim_end_matches(" kB").parse::<u64>().ok()
    };
    let mut kilobytes = 0;
    while let Some(peak) = high_water() {
        kilobytes = peak;
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    // SAFETY: zeros are a valid `rusage`, and both pointers are to live locals.
    let usage = unsafe {
        let (mut status, mut usage) = (0, std::mem::zeroed::<libc::rusage>());
        libc::wait4(child as _, &mut status, 0, &mut usage);
        assert_eq!(status, 0, "msolve failed");
        usage
    };
    let output = std::fs::read_to_string(path("out")).expect("msolve wrote its answer");
    ["ms", "out"].into_iter().for_each(|end| _ = std::fs::remove_file(path(end)));
    let seconds = [usage.ru_utime, usage.ru_stime]
        .map(|time| time.tv_sec as f64 + time.tv_usec as f64 * 1e-6);
    (seconds[0] + seconds[1], 1024 * kilobytes, output)
}

fn canonical<F: Field>(basis: &[MPoly<F>]) -> Vec<String> {
    let mut texts: Vec<_> = basis.iter().map(|f| f.monic().to_string()).collect();
    texts.sort();
    texts
}

#[derive(Clone, Copy)]
enum Family {
    Cyclic,
    Katsura,
    Eco,
    Noon,
}

impl Family {
    fn name(self, count: usize) -> String {
        match self {
            Self::Cyclic => format!("Cyclic-{count}"),
            Self::Katsura => format!("Katsura in {count} variables"),
            Self::Eco => format!("Eco-{count}"),
            Self::Noon => format!("Noon-{count}"),
        }
    }

    fn system(self, variables: &Variables) -> Vec<MPoly<Integer>> {
        let (ring, n) = (&((), variables.clone()), variables.count());
        let x: Vec<MPoly<Integer>> = (0..n).map(|i| MPoly::variable_in(i, ring)).collect();
        let dot = |a: &[_], b: &[_]| MPoly::dot(a, b, ring);
        match self {
            Self::Cyclic => cyclic(ring),
            Self::Katsura => katsura(ring),
            Self::Eco => (1..n)
                .map(|k| (&x[k - 1] + dot(&x[..n - 1 - k], &x[k..n - 1])) * &x[n - 1] - k as i64)
                .chain([MPoly::sum_in(&x[..n - 1], ring) + 1])
                .collect(),
            Self::Noon => x.iter().map(|y| (dot(&x, &x) - y * y) * y * 10 - y * 11 + 10).collect(),
        }
    }
}

/// Modulo a prime, msolve is timed without printing its basis. Over Q it lifts the basis only if it
/// prints it, so we print ours too, except where threads are compared.
fn contenders<F: Field>(
    base: F::Context,
    p: u64,
    count: usize,
    family: Family,
    algebra: Algebra,
) -> Vec<Contender> {
    let names: Vec<_> = (1..=count).map(|i| format!("x{i}")).collect();
    let variables = Variables::named(&names, Order::GREVLEX).expect("the names are good");
    let system = family.system(&variables);
    let texts: Vec<_> = system.iter().map(|f| f.to_string().replace(' ', "")).collect();
    let (input, ring) =
        (format!("{}\n{p}\n{}\n", names.join(","), texts.join(",\n")), (base, variables));
    let generators: Vec<MPoly<F>> = texts.iter().map(|text| parse_in(text, &ring)).collect();
    let ours = move || {
        let new = if algebra.flag == PROBABLE.flag { Ideal::probable } else { Ideal::new };
        let ideal = new(&generators).expect("there is a basis");
        ((p == 0 && !cfg!(feature = "parallel")).then(|| ideal.to_string()), ideal)
    };
    let theirs = move |repetitions: usize, wants_answer: bool| {
        let runs: Vec<_> = (0..repetitions)
            .map(|_| msolve(&input, if p == 0 { "2" } else { "1" }, algebra))
            .collect();
        let answer = wants_answer.then(|| {
            let output = msolve(&input, "2", algebra).2;
            let list =
                &output[output.find('[').expect("a list")..=output.rfind(']').expect("a list")];
            let basis: Vec<MPoly<F>> = split_list(list)
                .expect("a list")
                .iter()
                .map(|text| parse_in(text, &ring))
                .collect();
            digest(&canonical(&basis))
        });
        Sample {
            seconds: runs.iter().map(|run| run.0).sum(),
            answer: answer.unwrap_or(0),
            peak_bytes: Some(runs[0].1),
        }
    };
    vec![
        Contender::new("ours", ours, |(_, ideal)| canonical(ideal.basis())),
        Contender::self_timed(algebra.name, theirs),
    ]
}

pub fn rows() -> Vec<Row> {
    use Family::{Cyclic, Eco, Katsura, Noon};
    let row = |(table, p, count, family): (&str, u64, usize, Family)| {
        let system = family.name(count);
        let Ok(field) = Fp::field(p) else {
            let over_q = move || contenders::<Rational>((), 0, count, family, LIFTED);
            return vec![Row::new(format!("{table}grevlex basis over Q, {system}"), 1.5, over_q)];
        };
        let modular = |(kind, must, algebra)| {
            Row::new(format!("{table}grevlex basis mod {p}, {system}, {kind}"), must, move || {
                contenders::<Fp>(field, p, count, family, algebra)
            })
        };
        // The last two families are too long for the exact modes.
        let modes = [("exact", 1.0, EXACT), ("probable", 0.4, PROBABLE)].into_iter();
        modes.skip(usize::from(matches!(family, Eco | Noon))).map(modular).collect()
    };
    [
        ("", PRIME, 8, Cyclic),
        ("", PRIME, 11, Katsura),
        ("", PRIME, 13, Eco),
        ("", PRIME, 9, Noon),
        ("", 0, 7, Cyclic),
        ("", 0, 9, Katsura),
        ("sweep/", 65521, 8, Cyclic),
        ("growth/", PRIME, 12, Katsura),
        ("growth/", 0, 10, Katsura),
    ]
    .into_iter()
    .flat_map(row)
    .collect()
}
