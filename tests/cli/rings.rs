//! The table of commands by rings. Each cell is an answer that an identity confirms, or a refusal
//! that names what the ring lacks.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

/// What a ring is, each letter for one property: a quotient of a Euclidean domain (`p`), a domain
/// (`d`), with gcds (`g`), Euclidean (`e`), a field (`f`), finite (`n`), polynomials (`x`), Z (`z`).
/// Then two elements, of which the first is not zero.
const RINGS: [(&str, &str, &str, &str); 22] = [
    ("Z", "pdgez", "3", "5"),
    ("Q", "pdgef", "3/2", "5"),
    ("Z/12", "pn", "5", "4"),
    ("Z_7", "pdgefn", "3", "5"),
    ("GF(2)", "pdgefn", "1", "0"),
    ("GF(9)", "pdgefn", "a", "a+1"),
    ("GF(3*2^66+1)", "pdgefn", "3", "5"),
    ("Z[i]", "pdge", "1+i", "3"),
    ("Z[sqrt(-5)]", "d", "1+sqrt(-5)", "2"),
    ("Q(sqrt(2))", "pdgef", "sqrt(2)", "3"),
    ("Q(sqrt(2))(sqrt(3))", "pdgef", "sqrt(2)", "sqrt(3)"),
    ("GF(4)[b]/(b^2+b+a)", "pdgefn", "b", "a"),
    ("Q[t]", "pdgex", "t", "t+2"),
    ("Z[t]", "dgx", "t", "2"),
    ("Q[s,t]", "dgx", "t", "s+1"),
    ("GF(2)(t)", "pdgef", "t", "t+1"),
    ("Q(t)", "pdgef", "t", "1/t"),
    ("Q[t]/(t^2-1)", "p", "t", "t+1"),
    ("GF(2)[t]/(t^2)", "pn", "t+1", "t"),
    ("Z[i]/(3)", "pdgefn", "i", "1+i"),
    ("Z[t]/(2,t^2+1)", "n", "t", "t+1"),
    ("Q(t)[s]/(s^2-t)", "pdgef", "s", "t+1"),
];

/// One ring's column of the table. `A` and `B` stand for its two elements.
struct Column {
    engine: Child,
    replies: BufReader<ChildStdout>,
    ring: (&'static str, &'static str, &'static str, &'static str),
    variables: &'static str,
    faults: Vec<String>,
}

fn text(value: &Value) -> String {
    format!("({})", value.as_str().map_or_else(|| value.to_string(), String::from))
}

fn items(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// The product of a factorization.
fn product(unit: &str, powers: &Value) -> String {
    items(powers).iter().fold(unit.into(), |f, p| format!("{f}*{}^{}", text(&p[0]), p[1]))
}

impl Column {
    fn reply(&mut self, op: &str, args: Value) -> Value {
        let (name, _, a, b) = self.ring;
        let args = args.to_string().replace('A', &format!("({a})")).replace('B', &format!("({b})"));
        let (input, ring) = (self.engine.stdin.as_mut().unwrap(), [name, self.variables].concat());
        let main = if ["evaluate", "diff"].contains(&op) { r#","variable":"x""# } else { "" };
        writeln!(input, r#"{{"op":"{op}","ring":"{ring}","args":{args}{main}}}"#).unwrap();
        let mut line = String::new();
        self.replies.read_line(&mut line).unwrap();
        serde_json::from_str(&line).unwrap()
    }

    fn has(&self, properties: &str) -> bool {
        properties.split('|').any(|all| all.chars().all(|letter| self.ring.1.contains(letter)))
    }

    fn vanishes(&mut self, f: impl AsRef<str>) -> bool {
        self.reply("expand", json!([f.as_ref()]))["result"] == "0"
    }

    fn equal(&mut self, got: &Value, want: &str) -> bool {
        self.vanishes(format!("{} - ({want})", text(got)))
    }

    fn associate(&mut self, got: &Value, want: &str) -> bool {
        let normalized = self.reply("gcd", json!([want, 0]))["result"].clone();
        self.equal(got, &text(&normalized))
    }

    fn same_ideal(&mut self, got: &Value, want: Value) -> bool {
        [(got, &want), (&want, got)].iter().all(|(these, those)| {
            items(these).iter().all(|f| self.reply("member", json!([f, those]))["result"] == true)
        })
    }

    fn same_matrix(&mut self, got: &Value, want: [[&str; 2]; 2]) -> bool {
        (0..4).all(|k| self.equal(&got[k / 2][k % 2], want[k / 2][k % 2]))
    }

    /// A ring with these properties must answer, and another may only be refused for what it lacks.
    fn cell(&mut self, op: &str, needs: &str, args: Value, holds: fn(&mut Self, &Value) -> bool) {
        let reply = self.reply(op, args);
        let is_right = match reply["error"].as_str() {
            None => holds(self, &reply["result"]),
            Some(why) => {
                !self.has(needs) && [" is not ", "defined for"].iter().any(|s| why.contains(s))
            }
        };
        if !is_right {
            self.faults.push(format!("{op} over {}{}: {reply}", self.ring.0, self.variables));
        }
    }

    fn elements(&mut self) {
        self.cell("gcd", "p|g", json!(["A*B", "A"]), |c, g| c.associate(g, "A"));
        self.cell("lcm", "p|g", json!(["A*B", "A"]), |c, l| c.associate(l, "A*B"));
        self.cell("xgcd", "e", json!(["A", "B"]), |c, r| {
            c.equal(&r["g"], &format!("{}*A + {}*B", text(&r["s"]), text(&r["t"])))
        });
        self.cell("divrem", "e", json!(["A*B + 1", "A"]), |c, r| {
            c.equal(&r["r"], &format!("A*B + 1 - {}*A", text(&r["q"])))
        });
        self.cell("invmod", "e", json!(["A*B + 1", "A"]), |c, s| {
            c.reply("divrem", json!([format!("{} - 1", text(s)), "A"]))["result"]["r"] == "0"
        });
        self.cell("crt", "e", json!([["1", "A"], ["B", "A*B + 1"]]), |c, x| {
            [("1", "A"), ("B", "A*B + 1")].iter().all(|(r, m)| {
                c.reply("divrem", json!([format!("{} - {r}", text(x)), m]))["result"]["r"] == "0"
            })
        });
        for op in ["factor", "squarefree"] {
            self.cell(op, "g", json!(["A^2"]), |c, r| {
                c.vanishes(product(&text(&r["unit"]), &r["factors"]) + " - A^2")
                    && items(&r["factors"]).iter().all(|f| f[1] == 2)
            });
        }
        self.cell("irreducible", "g", json!(["A"]), |c, r| {
            *r == (!c.has("f") && c.reply("factor", json!(["A"]))["result"]["factors"][1].is_null())
        });
        self.cell("sqrt", "d", json!(["A^2"]), |c, roots| {
            items(roots).iter().any(|r| c.equal(r, "A"))
                && items(roots).iter().all(|r| c.vanishes(format!("{}^2 - A^2", text(r))))
        });
        self.cell("dlog", "fn", json!(["A^3", "A"]), |c, k| {
            c.vanishes(format!("A^{} - A^3", text(k)))
        });
        if !self.has("x") && !self.ring.0.contains("2^66") {
            self.cell("table", "n", json!(["+"]), |_, svg| text(svg).contains("<svg"));
        }
        if !self.has("x") {
            self.cell("minpoly", "d", json!(["A"]), |c, f| c.vanishes(text(f).replace('x', "A")));
            self.cell("norm", "p|d", json!(["A^2"]), |c, n| {
                let own = text(&c.reply("norm", json!(["A"]))["result"]);
                c.equal(n, &format!("{own}^2"))
            });
            self.cell("trace", "p|d", json!(["A + B"]), |c, t| {
                let [a, b] = ["A", "B"].map(|x| text(&c.reply("trace", json!([x]))["result"]));
                c.equal(t, &format!("{a} + {b}"))
            });
        }
    }

    fn matrices(&mut self) {
        // Of determinant one, and of rank one.
        let (unit, flat) = (json!([["A*B + 1", "A"], ["B", 1]]), json!([[1, "A"], ["B", "A*B"]]));
        self.cell("det", "", json!([[["A", "B"], [1, "A"]]]), |c, d| c.equal(d, "A^2 - B"));
        self.cell("charpoly", "", json!([flat]), |c, f| {
            ["0", "1 + A*B"].iter().all(|x| c.vanishes(text(f).replace('x', &format!("({x})"))))
                && text(f).contains("x^2")
        });
        self.cell("matminpoly", "d", json!([[["A", 0], [0, "A"]]]), |c, f| {
            c.vanishes(text(f).replace('x', "A")) && !text(f).contains("x^")
        });
        self.cell("inverse", "", json!([unit]), |c, m| {
            c.same_matrix(m, [["1", "-A"], ["-B", "A*B + 1"]])
        });
        self.cell("matmul", "", json!([[["A", 1], [0, "B"]], [["A", 0], [1, "B"]]]), |c, m| {
            c.same_matrix(m, [["A^2 + 1", "B"], ["B", "B^2"]])
        });
        self.cell("rank", "d", json!([flat]), |_, rank| *rank == 1);
        self.cell("rref", "f", json!([flat]), |c, m| c.same_matrix(m, [["1", "A"], ["0", "0"]]));
        self.cell("hermite", "p", json!([flat]), |c, m| c.same_matrix(m, [["1", "A"], ["0", "0"]]));
        self.cell("smith", "p", json!([flat]), |c, m| c.same_matrix(m, [["1", "0"], ["0", "0"]]));
        self.cell("module", "p", json!([flat]), |_, m| *m == json!({ "rank": 1, "torsion": [] }));
        self.cell("lll", "z", json!([unit]), |c, m| {
            text(&c.reply("det", json!([m]))["result"]).replace('-', "") == "(1)"
                && !m.to_string().contains(|digit| ('2'..='9').contains(&digit))
        });
        self.cell("pluq", "f", json!([flat]), |c, r| {
            let m = c.reply("matmul", json!([r["lower"], r["upper"]]))["result"].clone();
            c.same_matrix(&m, [["1", "A"], ["B", "A*B"]])
        });
        self.cell("nullspace", "", json!([flat]), |c, m| {
            m[0][1] != "0" && c.equal(&m[0][0], &format!("-A*{}", text(&m[0][1])))
        });
        self.cell("columnspace", "", json!([flat]), |c, m| {
            // Without normal forms, the generators need not be the fewest.
            let firsts: Vec<_> = items(m).iter().map(|row| &row[0]).collect();
            items(m).iter().all(|row| c.equal(&row[1], &format!("B*{}", text(&row[0]))))
                && if c.has("p") {
                    firsts == ["1"]
                } else {
                    c.reply("member", json!([1, firsts]))["result"] == true
                }
        });
        self.cell("linsolve", "", json!([unit, ["A", 1]]), |_, r| {
            *r == json!({ "particular": ["0", "1"], "kernel": [] })
        });
        self.cell("eigen", "f", json!([[["A", 1], [0, "A"]]]), |c, spaces| {
            c.equal(&spaces[0]["value"], "A") && spaces[0]["basis"] == json!([["1", "0"]])
        });
    }

    fn one_variable(&mut self) {
        self.cell("gcd", "g", json!(["(x - A)*x^2", "(x - A)*(x^2 + x + 1)"]), |c, g| {
            c.associate(g, "x - A")
        });
        self.cell("xgcd", "f", json!(["x - A", "x^2 + B"]), |c, r| {
            c.equal(&r["g"], &format!("{}*(x - A) + {}*(x^2 + B)", text(&r["s"]), text(&r["t"])))
        });
        self.cell("divrem", "", json!(["x^2 + B", "x - A"]), |c, r| {
            c.equal(&r["q"], "x + A") && c.equal(&r["r"], "A^2 + B")
        });
        self.cell("pseudodivrem", "", json!(["x^2 + B", "A*x + 1"]), |c, r| {
            c.equal(&r["q"], "A*x - 1") && c.equal(&r["r"], "A^2*B + 1")
        });
        for op in ["factor", "squarefree"] {
            self.cell(op, "g", json!(["(x - A)^2*x"]), |c, r| {
                c.vanishes(product(&text(&r["unit"]), &r["factors"]) + " - (x - A)^2*x")
                    && items(&r["factors"]).len() == 2
            });
        }
        self.cell("irreducible", "g", json!(["x^2 - A^2"]), |_, r| *r == false);
        self.cell("sqrt", "d", json!(["(x + A)^2"]), |c, roots| {
            items(roots).iter().any(|r| c.equal(r, "x + A"))
        });
        self.cell("content", "g", json!(["A*x + A*B"]), |c, g| c.associate(g, "A") || c.has("f"));
        self.cell("resultant", "", json!(["x - A", "x^2 + B"]), |c, r| c.equal(r, "A^2 + B"));
        self.cell("discriminant", "", json!(["x^2 + A*x + B"]), |c, d| c.equal(d, "A^2 - 4*B"));
        self.cell("prs", "g", json!(["x^2", "x - A"]), |c, r| c.equal(&r[0], "A^2"));
        self.cell("compose", "", json!(["x^2 + A", "x + B"]), |c, f| c.equal(f, "(x + B)^2 + A"));
        self.cell("evaluate", "", json!(["x^2 + A", "B"]), |c, v| c.equal(&v[0], "B^2 + A"));
        self.cell("interpolate", "", json!([[0, "A"], [1, "B"]]), |c, f| {
            c.equal(f, "A + (B - A)*x")
        });
        self.cell("roots", "d", json!(["(x - A)*x"]), |c, roots| {
            items(roots).iter().any(|r| c.equal(&r[0], "A"))
                && items(roots).iter().all(|r| c.vanishes(format!("({0} - A)*{0}", text(&r[0]))))
        });
        self.cell("ddf", "fn", json!(["x^2 - A*x"]), |c, r| {
            c.equal(&r[0][0], "x^2 - A*x") && r[0][1] == 1
        });
        self.cell("diff", "", json!(["A*x^3 + B*x"]), |c, f| c.equal(f, "3*A*x^2 + B"));
        self.cell("series", "", json!(["1/(1 - A*x)", 3]), |c, f| {
            c.vanishes(text(f).replace("O(x^3)", "0") + " - 1 - A*x - A^2*x^2")
        });
        self.cell("apart", "d", json!(["A/(x^2 - x)"]), |c, f| {
            let f = f.as_str().unwrap();
            c.variables = "(x)";
            let is_same = c.vanishes(format!("{f} - A/(x^2 - x)"));
            c.variables = "[x]";
            is_same && !f.contains("x^2")
        });
    }

    fn two_variables(&mut self) {
        let basis = json!(["x - A*y", "y^2 - y"]);
        self.cell("gcd", "g", json!(["(x - A*y)*(x + 1)", "(x - A*y)*y"]), |c, g| {
            c.associate(g, "x - A*y")
        });
        self.cell("factor", "g", json!(["(x - A*y)^2*(x*y + 1)"]), |c, r| {
            c.vanishes(product(&text(&r["unit"]), &r["factors"]) + " - (x - A*y)^2*(x*y + 1)")
                && items(&r["factors"]).len() == 2
        });
        self.cell("resultant", "", json!(["x - A*y", "x^2 + y"]), |c, r| c.equal(r, "A^2*y^2 + y"));
        self.cell("substitute", "", json!(["x^2 + A", "x", "B*y"]), |c, f| {
            c.equal(f, "B^2*y^2 + A")
        });
        self.cell("reduce", "", json!(["x^2", basis]), |c, r| c.equal(r, "A^2*y"));
        self.cell("normalform", "", json!(["x^2", basis]), |c, r| c.equal(r, "A^2*y"));
        self.cell("member", "", json!(["x*y - x", basis]), |_, r| *r == true);
        self.cell("member", "", json!(["y", basis]), |_, r| *r == false);
        self.cell("radicalmember", "", json!(["x - A", ["(x - A)^2"]]), |_, r| *r == true);
        self.cell("isgroebner", "", basis.clone(), |_, r| *r == true);
        self.cell("certificate", "", json!(["x*y - x", basis]), |c, r| {
            c.vanishes(format!("{}*(x - A*y) + {}*(y^2 - y) - x*y + x", text(&r[0]), text(&r[1])))
        });
        self.cell("syzygies", "", json!(["x", "y - A"]), |c, rows| {
            !items(rows).is_empty()
                && items(rows)
                    .iter()
                    .all(|r| c.vanishes(format!("{}*x + {}*(y - A)", text(&r[0]), text(&r[1]))))
        });
        let tangled = json!(["x - A*y", "x*y + y^2 - y - A*y^2"]);
        for (op, needs) in [("groebner", ""), ("involutive", "f")] {
            self.cell(op, needs, tangled.clone(), |c, g| {
                c.same_ideal(g, json!(["x - A*y", "y^2 - y"]))
                    && c.reply("isgroebner", g.clone())["result"] == true
            });
        }
        self.cell("eliminate", "", json!([tangled, ["x"]]), |c, g| {
            c.same_ideal(g, json!(["y^2 - y"]))
        });
        self.cell("intersect", "", json!([["x"], ["y - A"]]), |c, g| {
            c.same_ideal(g, json!(["x*(y - A)"]))
        });
        self.cell("quotient", "", json!([["x^2*(y - A)"], ["x"]]), |c, g| {
            c.same_ideal(g, json!(["x*(y - A)"]))
        });
        self.cell("saturate", "", json!([["x^2*(y - A)"], ["x"]]), |c, g| {
            c.same_ideal(g, json!(["y - A"]))
        });
        // Over an algebra, its own generators count as unknowns too.
        if self.has("f") || !self.ring.0.contains("t]") {
            self.cell("hilbert", "f", basis.clone(), |_, r| {
                r["dimension"] == 0 && r["degree"] == "2"
            });
            let double = json!(["(x - A*y)^2", "y*(x - A*y)"]);
            self.cell("radical", "f", double.clone(), |c, g| c.same_ideal(g, json!(["x - A*y"])));
            self.cell("minprimes", "f", basis.clone(), |_, primes| items(primes).len() == 2);
            self.cell("primdec", "f", double.clone(), |c, parts| {
                parts[1]["embedded"] == true && c.same_ideal(&parts[1]["prime"], json!(["x", "y"]))
            });
            self.cell("isprimary", "f", double, |_, r| *r == false);
            self.cell("isprimeideal", "f", json!(["x^2 - A*y"]), |_, r| *r == true);
            self.cell("ismaximal", "f", json!(["x - A", "y - B"]), |_, r| *r == true);
            self.cell("staircase", "f", basis.clone(), |_, svg| text(svg).contains("<svg"));
            self.cell("solve", "f", basis, |c, r| {
                items(&r["points"]).len() == 2
                    && items(&r["points"])
                        .iter()
                        .all(|p| c.equal(&p[0], &format!("A*{}", text(&p[1]))))
            });
        }
    }
}

#[test]
fn every_command_takes_every_ring_on_which_it_is_defined() {
    let mut faults = Vec::new();
    for ring in RINGS {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ringtower"));
        let command = command
            .args(["batch", "-", "--timeout", "60"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut engine = command.spawn().unwrap();
        let replies = BufReader::new(engine.stdout.take().unwrap());
        let mut column = Column { engine, replies, ring, variables: "", faults };
        column.elements();
        column.matrices();
        column.variables = "[x]";
        column.one_variable();
        column.variables = "[x,y]";
        column.two_variables();
        column.engine.wait().unwrap();
        faults = column.faults;
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
