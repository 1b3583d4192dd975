//! What the compiler says where a ring lacks a structure.

use std::io::Write;
use std::process::{Command, Stdio};

const LESSONS: [(&str, &str, &str); 12] = [
    ("Poly<Integer>", "x.xgcd(&x)", "is not a Euclidean domain"),
    ("Poly<Poly<Rational>>", "x.div_rem(&x)", "only in one variable over a field"),
    ("MPoly<Rational>", "x.remainder(&x)", "is not a Euclidean domain"),
    ("Poly<Zn<12>>", "x.gcd(&x)", "is not a GCD domain"),
    ("Quadratic<Integer, -5>", "x.gcd(&x)", "is not a GCD domain"),
    ("Quadratic<Integer, -5>", "x.factor()", "factorial"),
    ("Zn<12>", "x.exact_div(&x)", "is not an integral domain"),
    ("Rational", "x.frobenius()", "is not a finite field"),
    ("Matrix<Zn<12>>", "x.rank()", "is not an integral domain"),
    ("Matrix<Integer>", "x.kernel()", "is not a field"),
    ("Poly<Integer>", "ringtower::structure::xgcd(&x, &x)", "is not a Euclidean domain"),
    ("i64", "Poly::<i64>::constant(x)", "machine integers overflow"),
];

#[test]
fn the_compiler_answers_in_the_words_of_algebra() {
    // Cargo keeps the library beside this program. Of several builds, the newest whole one is taken.
    let folder = std::env::current_exe().unwrap().with_file_name("");
    let builds = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).filter(|path| {
        let name = path.file_name().unwrap().to_string_lossy();
        let sources = folder.join(name.replacen("lib", "", 1)).with_extension("d");
        name.starts_with("libringtower-")
            && name.ends_with(".rlib")
            && std::fs::read_to_string(sources).is_ok_and(|list| list.contains("textbook"))
    });
    let library = builds.max_by_key(|path| path.metadata().unwrap().modified().unwrap()).unwrap();
    for (ring, call, lesson) in LESSONS {
        let mut compiler = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()))
            .args(["-", "--edition=2024", "--crate-type=lib", "--emit=metadata"])
            .args(["--out-dir", env!("CARGO_TARGET_TMPDIR")])
            .arg(format!("--extern=ringtower={}", library.display()))
            .arg(format!("-Ldependency={}", folder.display()))
            .stdin(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let program =
            format!("use ringtower::{{domain::*, prelude::*}}; fn f(x: {ring}) {{ {call}; }}");
        compiler.stdin.take().unwrap().write_all(program.as_bytes()).unwrap();
        let message = String::from_utf8(compiler.wait_with_output().unwrap().stderr).unwrap();
        assert!(message.contains(lesson), "{call} on {ring}: {message}");
    }
}
