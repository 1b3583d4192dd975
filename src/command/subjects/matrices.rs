//! Linear algebra.

use crate::Error;
use crate::command::answer::Answer;
use crate::command::classroom;
use crate::command::definition::{Command, Subject};
use crate::command::failure::{Failure, Outcome};
use crate::command::guess::Guess;
use crate::command::reading::matrices::{Matrices, record};
use crate::command::reading::radicals::Conjugates;
use crate::command::request::Request;
use crate::command::scope::Scope;
use crate::dynamic::linear;
use crate::dynamic::{AnyField, Lane, Structure, over};
use crate::prelude::*;

pub(in crate::command) const SUBJECT: Subject = Subject {
    title: "Commands for matrices",
    commands: &[
        DET,
        CHARPOLY,
        INVERSE,
        MATMUL,
        RANK,
        RREF,
        PLUQ,
        NULLSPACE,
        COLUMNSPACE,
        LINSOLVE,
        MATMINPOLY,
        EIGEN,
    ],
};

macro_rules! over_ring {
    ($input:expr, |$type:ident| $body:expr) => {
        over!([Integer Rational Fp BigFp Residue Function AnyFinite AnyField Element], &$input.scope.ring, |$type| $body)
    };
}

macro_rules! over_field {
    ($input:expr, |$type:ident| $body:expr) => {
        over!([Rational Fp BigFp Function AnyFinite AnyField], $input.scope.ring.require(Structure::Field)?, |$type| $body)
    };
}

/// Evaluates `body` with `$a` the first matrix, which stays sparse if it is given so.
macro_rules! either_layout {
    ($input:expr, $type:ident, |$a:ident| $body:expr) => {
        if $input.is_listed() {
            let $a = $input.sparse::<$type>()?;
            $body
        } else {
            let $a = $input.get::<$type>(0)?;
            $body
        }
    };
}

/// Matrices over a field, or over whatever ring was given.
fn for_field(request: &Request, count: usize) -> Outcome<Matrices> {
    Matrices::new(request, count, Guess::Rationals)?.over_parameters(request)
}

const DET: Command =
    Command::new(["det", "A", "The determinant", "'[[1, x], [x, 4]]'"], |request| {
        let input = Matrices::new(request, 1, Guess::Integers)?;
        over_ring!(input, |R| either_layout!(input, R, |a| {
            Ok(input.scope.element(&request.timed(|| a.determinant_with(&request.monitor))?))
        }))
    })
    .with_algorithms(classroom::matrices::DET);

const CHARPOLY: Command = Command::new(
    ["charpoly", "A", "The characteristic polynomial", "'[[1, 2], [3, 4]]'"],
    |request| {
        let input = Matrices::new(request, 1, Guess::Integers)?;
        let line = input.scope.polynomials(&["x", "t"])?;
        over_ring!(input, |R| either_layout!(input, R, |a| {
            Ok(line.element(&request.timed(|| a.characteristic_polynomial_with(&request.monitor))?))
        }))
    },
);

const INVERSE: Command = Command::new(
    ["inverse", "A", "The inverse matrix", "--ring Z/26 '[[3, 3], [2, 5]]'"],
    |request| {
        let input = Matrices::new(request, 1, Guess::Rationals)?;
        over_ring!(input, |R| {
            let a = input.get::<R>(0)?;
            match request.timed(|| a.inverse_with(&request.monitor)) {
                Err(Error::NotInvertible) => {
                    Err(Failure::new("the determinant is not a unit in this ring"))
                }
                inverse => Ok(input.scope.matrix(&inverse?)),
            }
        })
    },
)
.with_algorithms(classroom::matrices::INVERSE);

const MATMUL: Command = Command::new(
    ["matmul", "A B...", "The product of matrices", "'[[1, 2]]' '[[3], [4]]'"],
    |request| {
        let input = Matrices::new(request, 0, Guess::Integers)?;
        over!([Integer Rational Fp BigFp Residue Element], &input.scope.ring, |R| {
            let mut a = input.get::<R>(0)?;
            for index in 1..input.texts.len() {
                let b = input.get(index)?;
                a = request.timed(|| a.try_mul(&b))?;
            }
            Ok(input.scope.matrix(&a))
        })
    },
);

const RANK: Command = Command::new(["rank", "A", "The rank", "'[[1, 2], [2, 4]]'"], |request| {
    let input = Matrices::new(request, 1, Guess::Integers)?;
    over!([Integer Rational Fp BigFp Function AnyFinite AnyField Element], input.scope.ring.require(Structure::Domain)?, |R| either_layout!(input, R, |a| {
        Ok(Answer::plain(request.timed(|| a.rank())))
    }))
});

const RREF: Command = Command::new(
    ["rref", "A", "The reduced row echelon form", "'[[1, 2, 3], [4, 5, 6]]'"],
    |request| {
        let input = for_field(request, 1)?;
        over_field!(input, |F| {
            let a = input.get::<F>(0)?;
            Ok(input.scope.matrix(request.timed(|| a.echelon_with(&request.monitor))?.matrix()))
        })
    },
)
.with_algorithms(classroom::matrices::RREF);

const PLUQ: Command =
    Command::new(["pluq", "A", "The PLUQ decomposition", "'[[0, 2], [3, 4]]'"], |request| {
        let input = for_field(request, 1)?;
        let order =
            |order: &[usize]| Answer::plain(order.iter().map(|i| i + 1).collect::<Vec<_>>());
        over!([Fp BigFp AnyField], input.scope.ring.require(Structure::Field)?, |F| {
            let a = input.get::<F>(0)?;
            let pluq = request.timed(|| a.pluq());
            Ok(record(vec![
                ("rows", order(pluq.row_order())),
                ("columns", order(pluq.column_order())),
                ("lower", input.scope.matrix(pluq.lower())),
                ("upper", input.scope.matrix(pluq.upper())),
            ]))
        })
    });

const NULLSPACE: Command = Command::new(
    ["nullspace", "A", "A basis of the solutions of A x = 0", "'[[1, 2, 3]]'"],
    |request| {
        let input = for_field(request, 1)?;
        if input.scope.ring.is::<Integer>() {
            let a = input.get::<Integer>(0)?;
            return Ok(input.scope.matrix(&request.timed(|| a.integral_kernel())));
        }
        if !input.scope.ring.is_field() {
            let a = input.elements(0)?;
            return Ok(input
                .scope
                .matrix(&request.timed(|| linear::kernel(&a, &request.monitor))?));
        }
        over_field!(input, |F| either_layout!(input, F, |a| {
            Ok(input.scope.matrix(&request.timed(|| a.kernel())))
        }))
    },
);

const COLUMNSPACE: Command =
    Command::new(["columnspace", "A", "A basis of the image", "'[[1, 2], [2, 4]]'"], |request| {
        let input = for_field(request, 1)?;
        if !input.scope.ring.is_field() {
            let a = input.elements(0)?;
            return Ok(input.scope.matrix(&request.timed(|| linear::image(&a, &request.monitor))?));
        }
        over_field!(input, |F| {
            let a = input.get::<F>(0)?;
            Ok(input.scope.matrix(&request.timed(|| a.image())))
        })
    });

const LINSOLVE: Command = Command::new(
    [
        "linsolve",
        "A B",
        "All solutions of A x = B; over Z the integral ones",
        "--ring Z '[[6, 10]]' '[8]'",
    ],
    |request| {
        let input = for_field(request, 2)?;
        if !input.scope.ring.is_field() {
            let (a, b) = (input.elements(0)?, input.vector(1)?);
            let (particular, kernel) = request.timed(|| linear::solve(&a, &b, &request.monitor))?;
            return Ok(input.scope.solutions(&particular, &kernel));
        }
        over_field!(input, |F| {
            let found = either_layout!(input, F, |a| {
                let b = input.vector(1)?;
                request.timed(|| a.solve_with(&b, &request.monitor))?
            });
            Ok(input.scope.solutions(found.particular(), found.kernel()))
        })
    },
)
.with_algorithms(classroom::matrices::LINSOLVE);

const MATMINPOLY: Command = Command::new(
    ["matminpoly", "A", "The minimal polynomial of a matrix", "'[[2, 0], [0, 2]]'"],
    |request| {
        let mut input = for_field(request, 1)?;
        // Over a domain it is that over the fractions.
        input.scope = input.scope.of(input.scope.ring.fractions()?)?;
        let line = input.scope.polynomials(&["x", "t"])?;
        over_field!(input, |F| {
            let a = input.get::<F>(0)?;
            Ok(line.element(&request.timed(|| a.minimal_polynomial())?))
        })
    },
);

const EIGEN: Command = Command::new(
    [
        "eigen",
        "A",
        "The eigenvalues and their eigenspaces; over Q also those with a square root",
        "'[[1, 2], [3, 4]]'",
    ],
    |request| {
        let input = for_field(request, 1)?;
        let (answer, mut missing) = over_field!(input, |F| {
            let a = input.get::<F>(0)?;
            let spaces = request.timed(|| a.eigenspaces())?;
            let found: usize = spaces.iter().map(|space| space.multiplicity()).sum();
            let each = spaces
                .iter()
                .map(|own| eigenspace(&input.scope, own.value(), own.multiplicity(), own.basis()));
            (Answer::several(each), a.row_count() - found)
        });
        let mut radicals = Vec::new();
        if missing > 0 && input.scope.ring.is::<Rational>() {
            let a = input.get::<Rational>(0)?;
            let f = request.timed(|| a.characteristic_polynomial_with(&request.monitor))?;
            for Conjugates { field, roots, multiplicity } in
                request.timed(|| request.roots_in_radicals(&f))?
            {
                let number = |n: &Integer| AnyField::from_integer_in(n, &field.ring);
                let a = a.map(&field.ring, |c| number(c.numerator()) / number(c.denominator()));
                for value in roots.map(AnyField::from_element) {
                    let mut shifted = a.clone();
                    (0..a.row_count()).for_each(|k| shifted[(k, k)] -= &value);
                    let basis = request.timed(|| shifted.kernel_with(&request.monitor))?;
                    radicals.push(eigenspace(&field, &value, multiplicity, &basis));
                    missing -= multiplicity;
                }
            }
        }
        let answer = answer.followed_by("radicals", Answer::several(radicals));
        Ok(if missing == 0 {
            answer
        } else {
            answer.with_note("the other eigenvalues lie outside this field")
        })
    },
);

fn eigenspace<F: Field>(
    scope: &Scope,
    value: &F,
    multiplicity: usize,
    basis: &Matrix<F>,
) -> Answer {
    record(vec![
        ("value", scope.element(value)),
        ("multiplicity", Answer::plain(multiplicity)),
        ("basis", scope.matrix(basis)),
    ])
}
