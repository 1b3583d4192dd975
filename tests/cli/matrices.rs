//! Matrices from tables, and the errors that name their cause.

use crate::{answer, refusal, run_with_input};

#[test]
fn tables_and_brackets() {
    for table in [
        "1,2\r\n3,4\r\n",
        "1 2\n3   4\n",
        "1 2\r3 4",
        "1,2,\n,,\n3,4",
        "Prices in 2024;\nfirst;second\n1;2\n3;4\n",
        "# note\n[[1, 2], [3, 4]]",
        "Matrix([\n[1, 2],\n[3, 4]])",
        "[1 2]\n\n[3 4]\n",
        "[x + 1 x + 2]\n[x + 3 x + 4]",
    ] {
        assert_eq!(run_with_input(&["det", "-"], table.as_bytes()).out, "-2");
    }
    let inverse = answer(&["inverse", "[[1, 2], [3, 4]]"]);
    assert_eq!(inverse, "[[ -2,    1],\n [3/2, -1/2]]");
    assert_eq!(answer(&["inverse", &inverse]), "[[1, 2],\n [3, 4]]");
}

#[test]
fn causes() {
    assert!(refusal(&["rank", "a,b\n1,2\n2,4"]).contains("put # before a header"));
    assert!(refusal(&["det", "[[1, 2], [3]]"]).contains("rows differ in length"));
    assert!(refusal(&["det", "[[1, 2]]"]).contains("not square"));
    assert!(refusal(&["inverse", "[[1, 2], [2, 4]]"]).contains("singular"));
    assert!(refusal(&["matmul", "[[1, 2]]", "[[1, 2]]"]).contains("as many columns"));
    assert!(refusal(&["linsolve", "--ring", "Z", "[[2, 4]]", "[3]"]).contains("no solution"));
}

#[test]
fn every_kind_of_line_end_is_read_alike() {
    for end in ["\n", "\r\n", "\r"] {
        let run = |command: &str, lines: &[&str]| answer(&[command, &lines.join(end)]);
        assert_eq!(run("rank", &["3 3 M", "1 1 2", "2 1 3", "1 3 7", "0 0 0"]), "2");
        let banner = "%%MatrixMarket matrix array integer general";
        assert_eq!(run("det", &[banner, "% note", "2 2", "1", "2", "3", "4"]), "-2");
        assert_eq!(run("groebner", &["x, y", "7", "x + 8,", "x*y"]), "y\nx + 1");
        assert_eq!(run("det", &["# note", "[[1/2]]"]), "1/2");
    }
}

#[test]
fn sparse_files_stay_sparse() {
    // One more than a cyclic shift. As a dense matrix it would pass the limit on memory.
    let n = 20_001;
    let lines: String = (1..=n).map(|i| format!("{i} {i} 1\n{i} {} 1\n", i % n + 1)).collect();
    let market =
        format!("%%MatrixMarket matrix coordinate integer general\n{n} {n} {}\n{lines}", 2 * n);
    let sms = format!("{n} {n} M\n{lines}0 0 0\n");
    let run = |command: &str, ring: &str, text: &str| {
        run_with_input(&[command, "--ring", ring, "--limit", "memory=100M", "-"], text.as_bytes())
            .out
    };
    assert_eq!(run("det", "Z", &market), "2");
    assert_eq!(run("rank", "GF(2)", &sms), "20000");
    assert_eq!(run("nullspace", "GF(2)", &sms), format!("[[{}]]", vec!["1"; n].join(", ")));
    let small = "%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 2.5e+00\n2 1 1\n";
    assert_eq!(answer(&["inverse", small]), "[[0,    1],\n [1, -5/2]]");
    assert!(refusal(&["det", &small.replace("2 1 1", "3 1 1")]).contains("line 4"));
}

#[test]
fn memory_is_limited_and_a_batch_goes_on() {
    let large = "(a+b+c+d+e+f+g+h+1)^20";
    assert!(
        refusal(&["det", "--limit", "memory=20M", &format!("[[{large}]]")])
            .contains("limit of 20 MiB")
    );
    let request = |id: u8, entry: &str| {
        format!("{{\"id\":{id},\"op\":\"det\",\"args\":[[[\"{entry}\"]]]}}\n")
    };
    let batch = [request(1, "5"), request(2, large), "\n?\n".into(), request(3, "7")].concat();
    let run = run_with_input(&["batch", "-", "--limit", "memory=20M"], batch.as_bytes());
    let starts = [
        r#"{"id":1,"result":"5""#,
        r#"{"id":2,"error":"this needs more memory"#,
        r#"{"error":"line 4 "#,
        r#"{"id":3,"result":"7""#,
    ];
    assert_eq!((run.status, run.out.lines().count()), (1, 4));
    assert!(
        run.out.lines().zip(starts).all(|(line, start)| line.starts_with(start)),
        "{}",
        run.out
    );
}
