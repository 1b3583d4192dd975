//! Polynomials in many variables over the integers, beside FLINT.

use std::rc::Rc;

use flint3_sys::*;
use ringtower::mpoly::{Order, Variables};
use ringtower::prelude::*;

use crate::common::{Random, parse_in};
use crate::contest::{Contender, Row};
use crate::flint::{Owned, fmpz_of, integer_of};

type P = MPoly<Integer>;

/// One ring, for us and for FLINT.
struct Rings(((), Variables), Owned<fmpz_mpoly_ctx_struct>);

impl Rings {
    fn new(count: usize) -> Rc<Self> {
        // SAFETY: the context is initialised here, and holds nothing to free.
        let theirs = Owned::new(
            |c| unsafe { fmpz_mpoly_ctx_init(c, count as _, ordering_t_ORD_LEX) },
            |_| (),
        );
        Rc::new(Self(((), Variables::new(count, Order::LEX).expect("few variables")), theirs))
    }

    fn export(self: &Rc<Self>, f: &P) -> Owned<fmpz_mpoly_struct> {
        let (ctx, rings) = (self.1.ptr(), Rc::clone(self));
        // SAFETY: the polynomial is initialised first, keeps its context alive, and gets its terms in order.
        unsafe {
            let poly = Owned::new(
                |f| fmpz_mpoly_init(f, ctx),
                move |f| fmpz_mpoly_clear(f, rings.1.ptr()),
            );
            for (exponents, c) in f.terms() {
                let exponents: Vec<u64> = exponents.into_iter().map(u64::from).collect();
                fmpz_mpoly_push_term_fmpz_ui(poly.ptr(), fmpz_of(c).ptr(), exponents.as_ptr(), ctx);
            }
            poly
        }
    }

    /// # Safety
    /// `f` must point to an initialised polynomial of this ring.
    unsafe fn import(&self, f: *const fmpz_mpoly_struct) -> P {
        // SAFETY: the first `length` terms are initialised, and there is room for every exponent.
        unsafe {
            let term = |i| {
                let mut exponents = vec![0u64; self.0.1.count()];
                fmpz_mpoly_get_term_exp_ui(exponents.as_mut_ptr(), f, i, self.1.ptr());
                (
                    exponents.into_iter().map(|e| e as u32).collect::<Vec<_>>(),
                    integer_of((*f).coeffs.offset(i as _)),
                )
            };
            P::from_terms((0..(*f).length).map(term), &self.0).expect("the ring is the same")
        }
    }

    fn binary(
        self: Rc<Self>,
        [a, b]: [P; 2],
        ours: fn(&P, &P) -> P,
        theirs: impl Fn([*mut fmpz_mpoly_struct; 3], *mut fmpz_mpoly_ctx_struct) + 'static,
    ) -> Vec<Contender> {
        let (f, g, rings) = (self.export(&a), self.export(&b), Rc::clone(&self));
        let compute = move || {
            let out = rings.export(&P::zero_in(&rings.0));
            theirs([out.ptr(), f.ptr(), g.ptr()], rings.1.ptr());
            out
        };
        // SAFETY: the result is an initialised polynomial of this ring.
        let flint = Contender::new("FLINT", compute, move |out| unsafe { self.import(out.ptr()) });
        vec![Contender::new("ours", move || ours(&a, &b), |f| f), flint]
    }
}

/// The kinds of random polynomial.
#[derive(Clone, Copy)]
enum Kind {
    /// Every monomial up to this total degree.
    Simplex(u32),
    /// Every monomial with exponents up to this.
    Cube(u32),
    /// This many terms, with exponents up to that.
    Sparse(usize, usize),
}

impl Kind {
    fn draw(self, rings: &Rings, bits: usize, random: &mut Random) -> P {
        let count = rings.0.1.count();
        let cube = |side: u32| {
            (0..side.pow(count as u32))
                .map(move |k| (0..count as u32).map(|v| k / side.pow(v) % side).collect())
        };
        let monomials: Vec<Vec<u32>> = match self {
            Self::Simplex(degree) => {
                cube(degree + 1).filter(|u: &Vec<u32>| u.iter().sum::<u32>() <= degree).collect()
            }
            Self::Cube(degree) => cube(degree + 1).collect(),
            Self::Sparse(terms, degree) => (0..terms)
                .map(|_| (0..count).map(|_| random.below(degree + 1) as u32).collect())
                .collect(),
        };
        P::from_terms(monomials.into_iter().map(|u| (u, random.integer(bits))), &rings.0)
            .expect("the ring is the same")
    }

    fn label(self, count: usize, bits: usize) -> String {
        match self {
            Self::Simplex(degree) => {
                format!("{count} variables, dense of total degree {degree}, {bits} bits")
            }
            Self::Cube(degree) => {
                format!("{count} variables, dense of degree {degree} in each, {bits} bits")
            }
            Self::Sparse(terms, degree) => {
                format!("{count} variables, {terms} terms of degree {degree} in each, {bits} bits")
            }
        }
    }
}

/// The gcd and both cofactors are of the kind.
fn gcd(table: &str, count: usize, kind: Kind, bits: usize) -> Row {
    Row::new(format!("{table}gcd in {}", kind.label(count, bits)), 1.5, move || {
        let (rings, random) = (Rings::new(count), &mut Random::new(1));
        let [g, a, b] = [(); 3].map(|()| kind.draw(&rings, bits, random));
        // SAFETY: the polynomials are initialised, and of this context.
        rings.binary([a * &g, b * g], P::gcd, |[out, f, g], ctx| {
            assert_eq!(unsafe { fmpz_mpoly_gcd(out, f, g, ctx) }, 1)
        })
    })
}

fn factor(table: &str, parts: usize, count: usize, kind: Kind, bits: usize) -> Row {
    Row::new(
        format!("{table}factor {parts} factors in {}", kind.label(count, bits)),
        2.0,
        move || {
            let (rings, random) = (Rings::new(count), &mut Random::new(2));
            let f =
                (0..parts).fold(P::one_in(&rings.0), |f, _| f * kind.draw(&rings, bits, random));
            let (theirs, ctx, one) = (rings.export(&f), rings.1.ptr(), P::one_in(&rings.0));
            // SAFETY: the factorization is initialised first, and `rings` keeps the context alive.
            let flint = unsafe {
                let compute = move || {
                    let found = Owned::new(
                        |f| fmpz_mpoly_factor_init(f, ctx),
                        move |f| fmpz_mpoly_factor_clear(f, ctx),
                    );
                    assert_eq!(fmpz_mpoly_factor(found.ptr(), theirs.ptr(), ctx), 1);
                    found
                };
                Contender::new("FLINT", compute, move |found| {
                    let found = &*found.ptr();
                    let power =
                        |i| integer_of(found.exp.add(i)).to_u64().expect("it is small") as usize;
                    let factors = (0..found.num as usize)
                        .map(|i| (rings.import(found.poly.add(i)), power(i)));
                    Factorization::new(one.clone(), factors.collect()).into_parts().1
                })
            };
            vec![
                Contender::new(
                    "ours",
                    move || f.factor_up_to_content(),
                    |found| found.expect("it factors").into_parts().1,
                ),
                flint,
            ]
        },
    )
}

pub fn rows() -> Vec<Row> {
    use Kind::*;
    let mut rows = vec![Row::new("f*(f+1), f = (1+x+y+z+t)^20", 1.0, || {
        let rings = Rings::new(4);
        let f: P = parse_in("(1 + x + y + z + w)^20", &rings.0);
        let pair = [&f + P::one_in(&rings.0), f];
        // SAFETY: the polynomials are initialised, and of this context.
        rings.binary(
            pair,
            |a, b| a * b,
            |[out, f, g], ctx| unsafe { fmpz_mpoly_mul(out, f, g, ctx) },
        )
    })];
    for (table, count, kind, bits) in [
        ("", 4, Simplex(10), 20),
        ("", 4, Cube(4), 20),
        ("", 10, Simplex(3), 20),
        ("", 6, Sparse(60, 3), 20),
        ("", 10, Sparse(40, 2), 20),
        ("sweep/", 2, Simplex(60), 20),
        ("sweep/", 3, Simplex(2), 5),
        ("sweep/", 4, Simplex(16), 20),
        ("sweep/", 4, Simplex(8), 200),
        ("sweep/", 6, Simplex(5), 60),
        ("sweep/", 5, Sparse(10, 4), 10),
    ] {
        rows.extend([gcd(table, count, kind, bits), factor(table, 2, count, kind, bits)]);
    }
    // FLINT can take minutes to factor products of these kinds.
    rows.extend([gcd("", 10, Sparse(100, 8), 20), gcd("sweep/", 5, Sparse(30, 40), 20)]);
    rows.extend([gcd("sweep/", 8, Sparse(50, 5), 200), gcd("sweep/", 12, Sparse(400, 5), 20)]);
    rows.push(factor("sweep/", 5, 4, Simplex(3), 10));
    rows
}
