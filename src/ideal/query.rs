//! Questions about a quotient of finite dimension, and the choice of algorithm for them: Krylov
//! sequences over finite fields and modulo many primes, else dense linear algebra.

use alloc::vec::Vec;

use super::f4::{self, Arithmetic, Elements, Residues};
use super::finite::{self, Algebra};
use super::krylov::{self, Multiplication, Pattern};
use super::modular::{self, Cleared, Images};
use super::{Certainty, Found};
use crate::base::{Monitor, Result};
use crate::domain::{Fp, PrimeModulus, Rational};
use crate::mpoly::{MPoly, Order, Table, Variables};
use crate::poly::Poly;
use crate::structure::specialize::{FractionField, Same, Task, WordRing};
use crate::structure::{Field, FiniteField, Ring};
use crate::thresholds::ideal::DIRECT_DIMENSION;

/// Each but the first is about an element `t`. Polynomials in `t` are written in variable 0.
#[derive(Clone, Copy)]
pub(super) enum Query<'a> {
    /// The reduced basis under another order.
    Basis(&'a Variables),
    /// The minimal polynomial `f`. If `t` generates the quotient, then also `x * f'(t)` as a reduced
    /// polynomial in `t`, for each of the first so many variables `x`.
    Minimal(usize),
    /// The normal forms of some polynomials in `t`.
    Values,
}

/// A query about the quotient by a reduced basis, which is not the zero ring and has a variable.
pub(super) struct Question<'a, F: Ring> {
    pub(super) basis: &'a [MPoly<F>],
    /// The rising standard monomials.
    pub(super) staircase: &'a [Vec<u32>],
    pub(super) query: Query<'a>,
    /// The element, and then any polynomials in it. For a basis it is the last variable.
    pub(super) given: &'a [MPoly<F>],
    pub(super) wanted: Certainty,
    pub(super) monitor: &'a Monitor,
}

/// How the elements of a field are the values of an arithmetic.
type Coding<'a, F, A> =
    (&'a A, &'a dyn Fn(&F) -> <A as Arithmetic>::Value, &'a dyn Fn(&<A as Arithmetic>::Value) -> F);

impl<'a, F: Field> Question<'a, F> {
    pub(super) fn answer(self) -> Found<F> {
        F::specialize(self)
    }

    /// The same question in another field.
    fn about<G: Ring>(&self, basis: &'a [MPoly<G>], given: &'a [MPoly<G>]) -> Question<'a, G> {
        let Self { staircase, query, wanted, monitor, .. } = *self;
        Question { basis, staircase, query, given, wanted, monitor }
    }

    fn with_class(&self, class: Vec<F>) -> MPoly<F> {
        let mut table = Table::new(self.given[0].variables().count());
        self.staircase.iter().for_each(|monomial| _ = table.push(monomial));
        self.given[0].with_table(&table, class)
    }

    fn densely(&self) -> Result<Vec<MPoly<F>>> {
        let (algebra, element) = (&mut Algebra::new(self.basis, self.staircase)?, &self.given[0]);
        match self.query {
            Query::Basis(target) => finite::change_order(algebra, target, self.monitor),
            Query::Minimal(count) => {
                let list = finite::represent(algebra, element, count, self.monitor)?;
                Ok(list.iter().map(MPoly::from_dense).collect())
            }
            Query::Values => {
                let value = |f: &MPoly<F>| self.with_class(algebra.value(&f.collapsed(0), element));
                Ok(self.given[1..].iter().map(value).collect())
            }
        }
    }

    /// `None` for a basis that powers of the last variable cannot give.
    fn pattern(&self) -> Result<Option<Pattern>> {
        if matches!(self.query, Query::Basis(target) if *target.order() != Order::LEX) {
            return Ok(None);
        }
        let (tables, element) =
            (self.basis.iter().map(MPoly::table).collect::<Vec<_>>(), &self.given[0]);
        let is_monomial = element.term_count() == 1 && element.lead().is_one();
        let own = (&element.table(), is_monomial);
        Pattern::new(element.order(), &tables, self.staircase, own, self.monitor).map(Some)
    }

    /// Reads of the basis only its `tails`. `None` for a basis under lex that is not in shape position.
    fn sparsely<A: Arithmetic>(
        &self,
        (k, encode, decode): Coding<'_, F, A>,
        pattern: &Pattern,
        (tails, element): (Vec<Vec<A::Value>>, Vec<A::Value>),
    ) -> Result<Option<Vec<MPoly<F>>>> {
        let matrix = Multiplication::new((k, decode), pattern, (tails, element), self.monitor)?;
        Ok(match self.query {
            Query::Basis(target) => {
                let (minimal, numerators) = matrix.describe(encode)?;
                numerators.map(|numerators| in_shape(&minimal, &numerators, target))
            }
            Query::Minimal(count) => {
                let (minimal, numerators) = matrix.describe(encode)?;
                let rest = numerators.filter(|_| count > 0).map(|numerators| {
                    krylov::variables_times(&minimal.derivative(), &minimal, &numerators[..=count])
                });
                Some(
                    [&minimal]
                        .into_iter()
                        .chain(rest.iter().flatten())
                        .map(MPoly::from_dense)
                        .collect(),
                )
            }
            Query::Values => {
                let value = |f: &MPoly<F>| {
                    let values: Vec<_> = f.collapsed(0).coefficients().iter().map(encode).collect();
                    Ok(self.with_class(matrix.value(&values)?.iter().map(decode).collect()))
                };
                Some(self.given[1..].iter().map(value).collect::<Result<_>>()?)
            }
        })
    }

    fn over_finite_field<A: Arithmetic>(&self, coding: Coding<'_, F, A>) -> Found<F> {
        let rising = |values: &[F]| values.iter().rev().map(coding.1).collect::<Vec<_>>();
        let found = self.pattern()?.map_or(Ok(None), |pattern| {
            let tails = self.basis.iter().map(|f| rising(&f.coefficients()[1..])).collect();
            self.sparsely(coding, &pattern, (tails, rising(self.given[0].coefficients())))
        })?;
        Ok((found.map_or_else(|| self.densely(), Ok)?, Certainty::Proved))
    }
}

/// The basis under lex, where the last variable generates the quotient.
fn in_shape<F: Field>(
    minimal: &Poly<F>,
    numerators: &[Poly<F>],
    target: &Variables,
) -> Vec<MPoly<F>> {
    let (last, base) = (target.count() - 1, minimal.context());
    let zero = MPoly::empty(&base, target);
    let values = krylov::variables_times(&Poly::one_in(&base), minimal, &numerators[..=last]);
    let others = (0..last).rev().map(|v| zero.variable(v) - zero.with_poly(&values[v], last));
    [zero.with_poly(minimal, last)].into_iter().chain(others).collect()
}

fn over_prime_field(question: &Question<'_, Fp>) -> Found<Fp> {
    let field = question.given[0].base();
    match Residues::new(field.get()) {
        Some(k) => {
            question.over_finite_field((&k, &|c| c.value() as u32, &|&c| Fp::new(c.into(), field)))
        }
        None => question.over_finite_field((&Elements::<Fp>(*field), &Fp::clone, &Fp::clone)),
    }
}

impl<F: Field> Task<F> for Question<'_, F> {
    type Output = Found<F>;

    fn general(self) -> Found<F> {
        Ok((self.densely()?, Certainty::Proved))
    }

    fn rationals(self, same: Same<F>) -> Found<F>
    where
        F: FractionField,
    {
        if self.wanted == Certainty::Proved || self.staircase.len() <= DIRECT_DIMENSION {
            return self.general();
        }
        let [basis, given]: [Vec<MPoly<Rational>>; 2] =
            same.back([self.basis.to_vec(), self.given.to_vec()]);
        Ok((same.back(lifted(&self.about(&basis, &given))?), Certainty::Probable))
    }

    fn finite_field(self) -> Found<F>
    where
        F: FiniteField,
    {
        let k = Elements::<F>(self.given[0].base().clone());
        self.over_finite_field((&k, &F::clone, &F::clone))
    }

    fn word_field(self) -> Found<F>
    where
        F: WordRing + FiniteField,
    {
        let context = self.given[0].base();
        let field = Fp::field(F::word_modulus(context).n)?;
        let [basis, given] = [self.basis, self.given].map(|list| {
            list.iter().map(|f| f.map(&field, |c| Fp::new(c.to_word(), &field))).collect::<Vec<_>>()
        });
        let (list, certainty) = over_prime_field(&self.about(&basis, &given))?;
        let back = |f: &MPoly<Fp>| f.map(context, |c| F::from_u64_in(c.value(), context));
        Ok((list.iter().map(back).collect(), certainty))
    }
}

/// A question over Q, modulo primes.
struct Answers<'a> {
    question: &'a Question<'a, Rational>,
    /// With the tails that it needs.
    pattern: Option<(Pattern, Vec<Cleared>)>,
}

impl Answers<'_> {
    fn modulo(&self, field: &PrimeModulus) -> Option<Result<Vec<MPoly<Fp>>>> {
        let reduced = |list: &[MPoly<Rational>]| -> Option<Vec<MPoly<Fp>>> {
            list.iter().map(|f| modular::reduced(f, field)).collect()
        };
        let (question, given) = (self.question, reduced(self.question.given)?);
        if let Some((pattern, tails)) = &self.pattern {
            let tails = tails.iter().map(|tail| tail.residues(field)).collect::<Option<_>>()?;
            let element = Cleared::rising(question.given[0].coefficients()).residues(field)?;
            let coding: Coding<'_, Fp, _> =
                (&Residues::new(field.get())?, &|c| c.value() as u32, &|&c| {
                    Fp::new(c.into(), field)
                });
            let found = question.about(&[], &given).sparsely(coding, pattern, (tails, element));
            if let Some(found) = found.transpose() {
                return Some(found);
            }
        }
        Some(question.about(&reduced(question.basis)?, &given).densely())
    }
}

impl Images for Answers<'_> {
    type Trace = ();

    fn image(&self, field: &PrimeModulus, _: bool) -> Result<Option<(f4::Basis<u32>, ())>> {
        Ok(self.modulo(field).transpose()?.map(|list| (modular::flattened(&list), ())))
    }
}

#[inline]
fn lifted(question: &Question<'_, Rational>) -> Result<Vec<MPoly<Rational>>> {
    let pattern = question.pattern()?.map(|pattern| {
        let tail = |(f, &is_needed): (&MPoly<Rational>, &bool)| {
            Cleared::rising(if is_needed { &f.coefficients()[1..] } else { &[] })
        };
        let tails = question.basis.iter().zip(&pattern.needs).map(tail).collect();
        (pattern, tails)
    });
    let variables = match question.query {
        Query::Basis(target) => target,
        Query::Minimal(_) => &Variables::lex(1),
        Query::Values => question.given[0].variables(),
    };
    modular::lift(&Answers { question, pattern }, question.basis, variables, question.monitor)
}
