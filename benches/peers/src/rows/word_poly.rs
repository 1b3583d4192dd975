//! Polynomials modulo a word prime, beside FLINT and NTL.

use std::rc::Rc;

use flint3_sys::*;
use ringtower::prelude::*;

use crate::common::{P30, P61, P64, Random};
use crate::contest::{Contender, Row};
use crate::flint::{Owned, nmod_poly_of, words_of};

unsafe extern "C" {
    fn ntl_factor(p: u64, coefficients: *const u64, length: i64, degrees: *mut i64) -> i64;
    safe fn ntl_is_tuned() -> bool;
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Product,
    Division,
    Gcd,
    Factor,
}
use Operation::*;

impl Operation {
    pub fn describe(self, size: usize) -> String {
        match self {
            Product => format!("polynomial product, length {size}"),
            Division => format!("division, degree {} by {size}", 2 * size),
            Gcd => format!("gcd, degree {size}"),
            Factor => format!("factor, degree {size}"),
        }
    }

    /// The operands; for a gcd they share a short factor, so that the answer can be wrong.
    pub fn inputs<F: FiniteField>(self, size: usize, context: &F::Context) -> [Poly<F>; 2] {
        let random = &mut Random::new(size as u64);
        let (degrees, shared) = match self {
            Product => ([size - 1; 2], 0),
            Division => ([2 * size, size], 0),
            Gcd => ([size - 3; 2], 3),
            Factor => ([size, 0], 0),
        };
        let common = random.monic(shared, context);
        degrees.map(|degree| random.monic::<F>(degree, context) * &common)
    }

    /// Our side. Factorizations are compared by their degrees.
    pub fn ours<F: FiniteField, C: std::hash::Hash + 'static>(
        self,
        name: &'static str,
        [a, b]: [Poly<F>; 2],
        canonical: fn(&F) -> C,
    ) -> Contender {
        let coefficients =
            move |f: Poly<F>| f.coefficients().iter().map(canonical).collect::<Vec<_>>();
        match self {
            Product => Contender::new(name, move || &a * &b, coefficients),
            Division => Contender::new(name, move || &a % &b, coefficients),
            Gcd => Contender::new(name, move || a.gcd(&b), coefficients),
            Factor => Contender::new(
                name,
                move || a.factor().unwrap(),
                |f| {
                    degrees(
                        f.factors().iter().map(|(g, k)| (g.degree().unwrap() as i64, *k as i64)),
                    )
                },
            ),
        }
    }
}

pub fn degrees(factors: impl Iterator<Item = (i64, i64)>) -> Vec<i64> {
    let mut degrees: Vec<_> = factors.flat_map(|(degree, k)| vec![degree; k as usize]).collect();
    degrees.sort();
    degrees
}

fn peers(operation: Operation, p: u64, [a, b]: [Vec<u64>; 2]) -> Vec<Contender> {
    let (f, g, out) = (nmod_poly_of(&a, p), nmod_poly_of(&b, p), Rc::new(nmod_poly_of(&[], p)));
    let function = match operation {
        Product => nmod_poly_mul,
        Division => nmod_poly_rem,
        Gcd => nmod_poly_gcd,
        Factor => return factoring_peers(p, a),
    };
    let result = Rc::clone(&out);
    // SAFETY: the three polynomials are initialised and owned by the closures.
    unsafe {
        vec![Contender::new(
            "FLINT",
            move || function(out.ptr(), f.ptr(), g.ptr()),
            move |()| words_of(result.ptr()),
        )]
    }
}

fn factoring_peers(p: u64, coefficients: Vec<u64>) -> Vec<Contender> {
    let (f, length) = (nmod_poly_of(&coefficients, p), coefficients.len());
    // SAFETY: the objects are initialised, and a polynomial has fewer factors than coefficients.
    unsafe {
        let flint = move || {
            let list =
                Owned::new(|list| nmod_poly_factor_init(list), |list| nmod_poly_factor_clear(list));
            nmod_poly_factor(list.ptr(), f.ptr());
            let list = &*list.ptr();
            degrees((0..list.num as usize).map(|i| ((*list.p.add(i)).length - 1, *list.exp.add(i))))
        };
        let ntl = move || {
            let mut found = vec![0; length];
            let count = ntl_factor(p, coefficients.as_ptr(), length as i64, found.as_mut_ptr());
            degrees(found[..count as usize].iter().map(|&degree| (degree, 1)))
        };
        // NTL's word moduli end at 60 bits; over GF(2), FLINT is unpacked and far behind it.
        let name = if ntl_is_tuned() { "NTL (native)" } else { "NTL (not tuned)" };
        let ntl = (p < 1 << 60).then(|| Contender::new(name, ntl, |degrees| degrees));
        let flint =
            (p > 2 || length < 2000).then(|| Contender::new("FLINT", flint, |degrees| degrees));
        ntl.into_iter().chain(flint).collect()
    }
}

fn with_peers<F: FiniteField>(
    operation: Operation,
    p: u64,
    inputs: [Poly<F>; 2],
    value: fn(&F) -> u64,
) -> Vec<Contender> {
    let words = inputs.each_ref().map(|f| f.coefficients().iter().map(value).collect());
    [operation.ours("ours", inputs, value)].into_iter().chain(peers(operation, p, words)).collect()
}

fn beside_peers<const P: u64>(table: &str, prime: &str, operation: Operation, size: usize) -> Row {
    Row::new(format!("{table}{} mod {prime}", operation.describe(size)), 1.0, move || {
        with_peers(operation, P, operation.inputs::<Z<P>>(size, &()), |c| c.value())
    })
}

fn runtime_beside_constant<const P: u64>(prime: &str, operation: Operation, size: usize) -> Row {
    Row::new(format!("runtime/{} mod {prime}", operation.describe(size)), 1.3, move || {
        let (inputs, field) = (operation.inputs::<Z<P>>(size, &()), Fp::field(P).unwrap());
        let runtime = inputs.each_ref().map(|f| f.map(&field, |c| Fp::new(c.value(), &field)));
        vec![
            operation.ours("ours", runtime, |c| c.value()),
            operation.ours("Z<P>", inputs, |c| c.value()),
        ]
    })
}

fn sweep(p: u64, rows: &mut Vec<Row>) {
    let sizes: [(_, &[usize]); 4] = [
        (Product, &[4, 8, 16, 48, 65, 100, 129, 170, 230, 300, 513, 2049, 20_000]),
        (Division, &[8, 32, 95, 96, 200, 513, 5000]),
        (Gcd, &[8, 32, 128, 399, 410, 1100, 4200]),
        (Factor, &[4, 16, 64, 130, 520]),
    ];
    for (operation, sizes) in sizes {
        for &size in sizes {
            rows.push(Row::new(
                format!("sweep/{} bits: {}", p.ilog2() + 1, operation.describe(size)),
                1.0,
                move || {
                    with_peers(
                        operation,
                        p,
                        operation.inputs::<Fp>(size, &Fp::field(p).unwrap()),
                        |c| c.value(),
                    )
                },
            ));
        }
    }
}

pub fn rows() -> Vec<Row> {
    let mut rows = Vec::new();
    for (operation, size) in
        [(Product, 32), (Product, 1024), (Product, 65536), (Gcd, 10_000), (Factor, 1000)]
    {
        rows.extend([
            beside_peers::<P30>("", "p30", operation, size),
            beside_peers::<P61>("", "p61", operation, size),
        ]);
        rows.extend([
            runtime_beside_constant::<P30>("p30", operation, size),
            runtime_beside_constant::<P61>("p61", operation, size),
        ]);
        if size > 1024 || operation == Factor {
            rows.push(beside_peers::<P30>("growth/", "p30", operation, 10 * size));
        }
    }
    rows.push(beside_peers::<2>("", "2", Factor, 10_000));
    for p in [2, 251, (1 << 31) - 19, (1 << 50) - 27, P64] {
        sweep(p, &mut rows);
    }
    rows
}
