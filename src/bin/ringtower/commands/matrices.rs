//! Linear algebra, normal forms and lattices.

use ringtower::lattice::Lll;
use ringtower::matrix::{PresentedModule, Solutions, split_rows};
use ringtower::mpoly::{Order, Variables};
use ringtower::prelude::*;
use ringtower::text::{Parser, latex};
use serde_json::Value;

use super::{Command, CommandOption};
use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::request::{Request, items_of, text_of};
use crate::ring::dispatch::over;
use crate::ring::{Coefficients, Guess, RingSpec};

const TRANSFORM: CommandOption =
    CommandOption { name: "transform", value: "", help: "also give the transforms" };
const DELTA: CommandOption =
    CommandOption { name: "delta", value: "Q", help: "Lovász's constant; 0.99 by default" };
const EXACT: CommandOption =
    CommandOption { name: "exact", value: "", help: "use no floating point" };

pub const COMMANDS: &[Command] = &[
    Command::new(["det", "A", "The determinant", "'[[1, x], [x, 4]]'"], |r| {
        in_ring(r, Ringwise::Determinant)
    }),
    Command::new(["charpoly", "A", "The characteristic polynomial", "'[[1, 2], [3, 4]]'"], |r| {
        in_ring(r, Ringwise::Characteristic)
    }),
    Command::new(["inverse", "A", "The inverse matrix", "--ring Z/26 '[[3, 3], [2, 5]]'"], |r| {
        in_ring(r, Ringwise::Inverse)
    }),
    Command::new(["matmul", "A B...", "The product of matrices", "'[[1, 2]]' '[[3], [4]]'"], |r| {
        in_ring(r, Ringwise::Product)
    }),
    Command::new(["rank", "A", "The rank", "'[[1, 2], [2, 4]]'"], rank),
    Command::new(["rref", "A", "The reduced row echelon form", "'[[1, 2, 3], [4, 5, 6]]'"], |r| {
        in_field(r, Fieldwise::Echelon)
    }),
    Command::new(["pluq", "A", "The PLUQ decomposition", "'[[0, 2], [3, 4]]'"], |r| {
        in_field(r, Fieldwise::Pluq)
    }),
    Command::new(["nullspace", "A", "A basis of the solutions of A x = 0", "'[[1, 2, 3]]'"], |r| {
        in_field(r, Fieldwise::Kernel)
    }),
    Command::new(["columnspace", "A", "A basis of the image", "'[[1, 2], [2, 4]]'"], |r| {
        in_field(r, Fieldwise::Image)
    }),
    Command::new(
        [
            "linsolve",
            "A B",
            "All solutions of A x = B; over Z the integral ones",
            "--ring Z '[[6, 10]]' '[8]'",
        ],
        |r| in_field(r, Fieldwise::Solve),
    ),
    Command::new(
        ["matminpoly", "A", "The minimal polynomial of a matrix", "'[[2, 0], [0, 2]]'"],
        |r| in_field(r, Fieldwise::Minimal),
    ),
    Command::new(
        ["eigen", "A", "The eigenvalues in the field, and their eigenspaces", "'[[2, 1], [1, 2]]'"],
        eigen,
    ),
    Command::new(["hermite", "A", "The Hermite form", "--transform '[[2, 4], [3, 5]]'"], |r| {
        in_euclidean(r, Normal::Hermite)
    })
    .with_options(&[TRANSFORM]),
    Command::new(["smith", "A", "The Smith form", "'[[x - 2, 1], [0, x - 2]]'"], |r| {
        in_euclidean(r, Normal::Smith)
    })
    .with_options(&[TRANSFORM]),
    Command::new(
        ["module", "A", "The structure of the module with these relations", "'[[4, 0], [0, 6]]'"],
        |r| in_euclidean(r, Normal::Module),
    ),
    Command::new(
        ["lll", "A", "An LLL-reduced basis of the lattice of the rows", "'[[12, 2], [13, 4]]'"],
        lll,
    )
    .with_options(&[TRANSFORM, DELTA, EXACT]),
];

/// The arguments as texts of matrices, and their ring.
struct Input {
    texts: Vec<String>,
    ring: RingSpec,
}

impl Input {
    /// Takes `count` matrices, or with zero any number above one.
    fn new(request: &Request, count: usize, guess: Guess) -> Outcome<Self> {
        if request.args.len() != count && (count > 0 || request.args.len() < 2) {
            return Err(request.wrong_arguments());
        }
        let bracketed = |items: Vec<String>| format!("[{}]", items.join(", "));
        let row = |row: &Value| {
            Ok(if row.is_array() { bracketed(items_of(row)?) } else { text_of(row)? })
        };
        let text = |arg: &Value| match arg {
            Value::Array(rows) => rows.iter().map(row).collect::<Outcome<_>>().map(bracketed),
            _ => text_of(arg),
        };
        let texts = request.args.iter().map(text).collect::<Outcome<Vec<_>>>()?;
        let mut entries = Vec::new();
        for text in &texts {
            entries
                .extend(split_rows(text).map_err(|error| Failure::in_text(error, text))?.concat());
        }
        let ring = request.ring_of(&entries, guess)?;
        Ok(Self { texts, ring })
    }

    fn matrix<R: CommutativeRing>(&self, index: usize, parser: &Parser<R>) -> Outcome<Matrix<R>> {
        let text = &self.texts[index];
        Matrix::parse_with(text, parser).map_err(|error| Failure::in_text(error, text))
    }

    /// A vector, written as a row or as a column.
    fn vector<R: CommutativeRing>(&self, index: usize, parser: &Parser<R>) -> Outcome<Vec<R>> {
        let b = self.matrix(index, parser)?;
        if b.row_count().min(b.column_count()) > 1 {
            return Err(Failure::new("the right side must be one row or one column"));
        }
        Ok(b.into_entries())
    }

    /// Prints a polynomial over the ring, in a variable that the ring lacks.
    fn polynomial<R: CommutativeRing>(&self, f: &Poly<R>) -> Outcome<Answer> {
        let mut ring = self.ring.clone();
        let mut names =
            ["x", "t"].map(String::from).into_iter().chain((1..).map(|k| format!("t{k}")));
        let name =
            names.find(|name| !ring.generators.contains(name) && !ring.variables.contains(name));
        ring.variables.extend(name);
        Ok(Answer::element(ring.parser::<Poly<R>>(&f.context())?.print(f)))
    }

    fn require_numbers(&self) -> Outcome<()> {
        let why = "this needs a field; for entries with variables, give one such as --ring 'Q(x)'";
        if self.ring.variables.is_empty() { Ok(()) } else { Err(Failure::new(why)) }
    }
}

fn table(rows: Vec<Vec<String>>) -> Answer {
    let width =
        |j: usize| rows.iter().map(|row| row[j].len()).max().filter(|&w| w <= 24).unwrap_or(0);
    let widths: Vec<_> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells: Vec<_> =
            row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:>width$}")).collect();
        format!("[{}]", cells.join(", "))
    };
    let typeset = |row: &Vec<String>| row.iter().map(latex).collect::<Vec<_>>().join(" & ");
    let text = format!("[{}]", rows.iter().map(line).collect::<Vec<_>>().join(",\n "));
    let body = rows.iter().map(typeset).collect::<Vec<_>>().join(" \\\\ ");
    Answer {
        latex: Some(format!("\\begin{{pmatrix}} {body} \\end{{pmatrix}}")),
        ..Answer::new(rows, text)
    }
}

fn printed<R: CommutativeRing>(parser: &Parser<R>, values: &[R]) -> Vec<String> {
    values.iter().map(|value| parser.print(value)).collect()
}

pub(super) fn shown<R: CommutativeRing>(parser: &Parser<R>, a: &Matrix<R>) -> Answer {
    table(a.rows().map(|row| printed(parser, row)).collect())
}

/// Named parts, with the rows of a matrix kept below each other.
fn record<const N: usize>(parts: [(&str, Answer); N]) -> Answer {
    let typeset =
        parts.each_ref().map(|(name, part)| format!("\\text{{{name}}} = {}", part.latex()));
    let indented = parts.map(|(name, part)| {
        let is_table = part.latex.is_some();
        let text = if is_table {
            part.text.replace('\n', &format!("\n{:1$}", "", name.len() + 3))
        } else {
            part.text.clone()
        };
        (name, Answer { text, ..part })
    });
    Answer { latex: Some(typeset.join(" \\\\\n")), ..Answer::record(indented) }
}

fn solutions<R: CommutativeRing>(parser: &Parser<R>, found: &Solutions<R>) -> Answer {
    let particular = Answer::list(printed(parser, found.particular()));
    record([("particular", particular), ("kernel", shown(parser, found.kernel()))])
}

/// Evaluates `body` with the parser of the entries, which may be polynomials.
macro_rules! entries {
    ($class:ident, $ring:expr, |$parser:ident| $body:expr) => {
        match $ring.variables.len() {
            0 => over!($class, $ring, |R, context| {
                let $parser = &$ring.parser::<R>(context)?;
                $body
            }),
            count => over!([Integers Rationals Prime], "Z, Q or GF(p) for a prime below 2^64", $ring, |R, context| {
                let $parser = &$ring.parser::<MPoly<R>>(&(*context, Variables::new(count, Order::LEX)?))?;
                $body
            }),
        }
    };
}

#[derive(Clone, Copy, PartialEq)]
enum Ringwise {
    Determinant,
    Characteristic,
    Inverse,
    Product,
}

fn in_ring(request: &Request, operation: Ringwise) -> Outcome<Answer> {
    let guess = if operation == Ringwise::Inverse { Guess::Rationals } else { Guess::Integers };
    let (input, monitor) =
        (Input::new(request, (operation != Ringwise::Product).into(), guess)?, &*request.monitor);
    entries!(any, input.ring, |parser| {
        let mut a = input.matrix(0, parser)?;
        Ok(match operation {
            Ringwise::Determinant => {
                Answer::element(parser.print(&request.timed(|| a.determinant_with(monitor))?))
            }
            Ringwise::Characteristic => {
                input.polynomial(&request.timed(|| a.characteristic_polynomial_with(monitor))?)?
            }
            Ringwise::Inverse => match request.timed(|| a.inverse()) {
                Err(ringtower::Error::NotInvertible) => {
                    return Err(Failure::new("the determinant is not a unit in this ring"));
                }
                inverse => shown(parser, &inverse?),
            },
            Ringwise::Product => {
                for index in 1..input.texts.len() {
                    let b = input.matrix(index, parser)?;
                    a = request.timed(|| a.try_mul(&b))?;
                }
                shown(parser, &a)
            }
        })
    })
}

fn rank(request: &Request) -> Outcome<Answer> {
    let input = Input::new(request, 1, Guess::Integers)?;
    entries!(domain, input.ring, |parser| {
        let a = input.matrix(0, parser)?;
        Ok(Answer::plain(request.timed(|| a.rank())))
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Fieldwise {
    Echelon,
    Pluq,
    Kernel,
    Image,
    Solve,
    Minimal,
}

fn in_field(request: &Request, operation: Fieldwise) -> Outcome<Answer> {
    let input =
        Input::new(request, 1 + usize::from(operation == Fieldwise::Solve), Guess::Rationals)?;
    let is_integral =
        matches!(input.ring.coefficients, Coefficients::Integers(()) | Coefficients::Gaussians(()))
            || !input.ring.variables.is_empty() && request.option("ring")?.is_some();
    match operation {
        Fieldwise::Kernel if is_integral => return normal_form(request, &input, Normal::Kernel),
        Fieldwise::Solve if is_integral => return normal_form(request, &input, Normal::Solve),
        _ => input.require_numbers()?,
    }
    over!(field, input.ring, |F, context| {
        let parser = &input.ring.parser::<F>(context)?;
        let a = input.matrix(0, parser)?;
        Ok(match operation {
            Fieldwise::Echelon => {
                shown(parser, request.timed(|| a.echelon_with(&request.monitor))?.matrix())
            }
            Fieldwise::Kernel => shown(parser, &request.timed(|| a.kernel())),
            Fieldwise::Image => shown(parser, &request.timed(|| a.image())),
            Fieldwise::Minimal => input.polynomial(&request.timed(|| a.minimal_polynomial())?)?,
            Fieldwise::Solve => {
                let b = input.vector(1, parser)?;
                solutions(parser, &request.timed(|| a.solve(&b))?)
            }
            Fieldwise::Pluq => {
                let pluq = request.timed(|| a.pluq());
                let order = |order: &[usize]| {
                    Answer::plain(order.iter().map(|i| i + 1).collect::<Vec<_>>())
                };
                record([
                    ("rows", order(pluq.row_order())),
                    ("columns", order(pluq.column_order())),
                    ("lower", shown(parser, pluq.lower())),
                    ("upper", shown(parser, pluq.upper())),
                ])
            }
        })
    })
}

fn eigen(request: &Request) -> Outcome<Answer> {
    let input = Input::new(request, 1, Guess::Rationals)?;
    input.require_numbers()?;
    over!([Rationals Prime BigPrime PrimePower BigPrimePower NumberField], "Q, a number field or a finite field", input.ring, |F, context| {
        let parser = &input.ring.parser::<F>(context)?;
        let a = input.matrix(0, parser)?;
        let spaces = request.timed(|| a.eigenspaces())?;
        let answer = Answer::several(spaces.iter().map(|space| record([
            ("value", Answer::element(parser.print(space.value()))),
            ("multiplicity", Answer::plain(space.multiplicity())),
            ("basis", shown(parser, space.basis())),
        ])));
        let is_all = spaces.iter().map(|space| space.multiplicity()).sum::<usize>() == a.row_count();
        Ok(if is_all { answer } else { answer.with_note("the other eigenvalues lie outside this field") })
    })
}

#[derive(Clone, Copy)]
enum Normal {
    Hermite,
    Smith,
    Module,
    Kernel,
    Solve,
}

fn in_euclidean(request: &Request, operation: Normal) -> Outcome<Answer> {
    normal_form(request, &Input::new(request, 1, Guess::Euclidean)?, operation)
}

fn normal_form(request: &Request, input: &Input, operation: Normal) -> Outcome<Answer> {
    fn run<R: EuclideanDomain>(
        request: &Request,
        input: &Input,
        operation: Normal,
        context: &R::Context,
    ) -> Outcome<Answer> {
        let parser = &input.ring.parser::<R>(context)?;
        let (a, monitor) = (input.matrix(0, parser)?, &*request.monitor);
        Ok(match (operation, request.flag(TRANSFORM.name)) {
            (Normal::Hermite, false) => shown(parser, &request.timed(|| a.hermite_form())),
            (Normal::Hermite, true) => {
                let hermite = request.timed(|| a.hermite_with(monitor))?;
                record([
                    ("form", shown(parser, hermite.form())),
                    ("transform", shown(parser, hermite.transform())),
                ])
            }
            (Normal::Smith, false) => {
                let factors = request.timed(|| a.invariant_factors());
                let entry = |i, j| {
                    factors
                        .get(i)
                        .filter(|_| i == j)
                        .cloned()
                        .unwrap_or_else(|| R::zero_in(context))
                };
                shown(parser, &Matrix::from_fn(a.row_count(), a.column_count(), context, entry))
            }
            (Normal::Smith, true) => {
                let smith = request.timed(|| a.smith_with(monitor))?;
                let parts =
                    [("form", smith.form()), ("left", smith.left()), ("right", smith.right())];
                record(parts.map(|(name, part)| (name, shown(parser, part))))
            }
            (Normal::Module, _) => {
                let module = request.timed(|| PresentedModule::new(&a));
                let torsion =
                    Answer::list(printed(parser, &request.timed(|| module.invariant_factors())));
                Answer::record([("rank", Answer::plain(module.rank())), ("torsion", torsion)])
            }
            (Normal::Kernel, _) => shown(parser, &request.timed(|| a.integral_kernel())),
            (Normal::Solve, _) => {
                let b = input.vector(1, parser)?;
                solutions(parser, &request.timed(|| a.solve_integral(&b))?)
            }
        })
    }
    match (&input.ring.coefficients, input.ring.variables.len()) {
        (Coefficients::Integers(()), 0) => run::<Integer>(request, input, operation, &()),
        (Coefficients::Gaussians(()), 0) => run::<Gaussian>(request, input, operation, &()),
        (Coefficients::Rationals(()), 1) => run::<Poly<Rational>>(request, input, operation, &()),
        (Coefficients::Prime(p), 1) => run::<Poly<Fp>>(request, input, operation, p),
        (Coefficients::PrimePower(field), 1) => {
            run::<Poly<Extension<Fp>>>(request, input, operation, field)
        }
        _ => Err(Failure::new("this needs a Euclidean domain: Z, Z[i], Q[x] or GF(q)[x]")),
    }
}

pub(super) fn integer_matrix(request: &Request) -> Outcome<Matrix<Integer>> {
    let input = Input::new(request, 1, Guess::Integers)?;
    if !matches!(input.ring.coefficients, Coefficients::Integers(()))
        || !input.ring.variables.is_empty()
    {
        return Err(Failure::new("this needs a matrix of integers"));
    }
    input.matrix(0, &input.ring.parser(&())?)
}

fn lll(request: &Request) -> Outcome<Answer> {
    let (rows, parser, mut settings) = (integer_matrix(request)?, &Parser::new(&()), Lll::new());
    if let Some(delta) = request.option(DELTA.name)? {
        settings =
            settings.with_delta(delta.parse().map_err(|error| Failure::in_text(error, &delta))?)?;
    }
    if request.flag(EXACT.name) {
        settings = settings.exact();
    }
    if request.flag(TRANSFORM.name) {
        settings = settings.with_transform();
    }
    let reduced = request.timed(|| settings.reduce_with(&rows, &request.monitor))?;
    let basis = shown(parser, reduced.basis());
    Ok(match reduced.transform() {
        Some(transform) => record([("basis", basis), ("transform", shown(parser, transform))]),
        None => basis,
    })
}
