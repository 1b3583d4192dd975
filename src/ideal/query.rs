//! Questions about a quotient of finite dimension, and the choice of algorithm for them: Krylov
//! sequences over finite fields, and from those modulo many primes; else dense linear algebra.

use alloc::vec::Vec;

use super::f4::{self, Arithmetic, Elements, Residues};
use super::finite::{self, Algebra};
use super::krylov;
use super::modular::{self, Cleared, Computation, Images};
use super::multiplication::{Multiplication, Pattern};
use super::{Certainty, Found, number_field, parameters};
use crate::base::{Monitor, Result};
use crate::domain::{Fp, PrimeModulus, Rational};
use crate::mpoly::{MPoly, Order, Table, Variables};
use crate::poly::{Extension, Poly};
use crate::structure::specialize::{FractionField, RunTimeField, Same, Task, WordRing};
use crate::structure::{Field, FiniteField, Ring};
use crate::thresholds::ideal::{DIRECT_DIMENSION, DIRECT_EXTENDED_DIMENSION, TRACE_DIMENSION};

/// Each but the first is about an element `t`. Polynomials in `t` are written in variable 0.
#[derive(Clone, Copy)]
pub(super) enum Query<'a> {
    /// The reduced basis under another order.
    Basis(&'a Variables),
    /// The minimal polynomial `f`. If `t` generates the quotient, then also `x * f'(t)` as a reduced
    /// polynomial in `t`, for each of the first so many variables `x`; unless `f` has a repeated root,
    /// where those may be left out.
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

type Lift<F> =
    fn(&[MPoly<F>], Computation<'_>, &Variables, &Monitor) -> Result<Option<Vec<MPoly<F>>>>;

/// The polynomials under the type `T`, if `model` and so their coefficients wrap that.
pub(super) fn unwrapped<F: RunTimeField, T: Field>(
    list: &[MPoly<F>],
    model: &F,
) -> Option<Vec<MPoly<T>>> {
    let context = model.typed::<T>()?.context();
    let inner = |c: &F| c.typed::<T>().expect("the ring has one type").clone();
    Some(list.iter().map(|f| f.map(&context, inner)).collect())
}

pub(super) fn wrapped<F: RunTimeField, T: Field>(found: Found<T>, model: &F) -> Found<F> {
    let outer = |f: &MPoly<T>| f.map(&model.context(), |c| model.with_typed(c.clone()));
    found.map(|(list, certainty)| (list.iter().map(outer).collect(), certainty))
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
        let (algebra, element) = (&mut Algebra::new(self.basis, self.staircase), &self.given[0]);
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
        let matrix = Multiplication::new(k, pattern, (tails, element), self.monitor)?;
        Ok(match self.query {
            Query::Basis(target) => {
                let (minimal, numerators) = krylov::describe(&matrix, encode, decode)?;
                numerators.map(|numerators| in_shape(&minimal, &numerators, target))
            }
            Query::Minimal(count) => {
                let (minimal, numerators) = krylov::describe(&matrix, encode, decode)?;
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

    fn modulo_primes(&self) -> Result<Modular<'a>> {
        let input = self.basis.iter().chain(self.given);
        Ok(Modular {
            question: self.about(&[], &[]),
            shapes: input.map(|f| (f.variables().clone(), f.table())).collect(),
            size: self.basis.len(),
            pattern: self.pattern()?,
        })
    }

    /// Those of the answer.
    fn variables(&self) -> Variables {
        match self.query {
            Query::Basis(target) => target.clone(),
            Query::Minimal(_) => Variables::lex(1),
            Query::Values => self.given[0].variables().clone(),
        }
    }

    /// The answer that `lift` finds from those modulo primes, or else by dense linear algebra.
    fn lifted_by(&self, lift: Lift<F>) -> Found<F> {
        if self.wanted == Certainty::Probable && self.staircase.len() > DIRECT_EXTENDED_DIMENSION {
            let (modular, input) = (self.modulo_primes()?, [self.basis, self.given].concat());
            let compute: Computation<'_> = &|field, values| modular.answer(field, values);
            if let Some(list) = lift(&input, compute, &self.variables(), self.monitor)? {
                return Ok((list, Certainty::Probable));
            }
        }
        Ok((self.densely()?, Certainty::Proved))
    }

    /// The answer under the type `T`, if the coefficients wrap that.
    fn typed<T: Field>(&self) -> Option<Found<F>>
    where
        F: RunTimeField,
    {
        let model = self.basis[0].lead();
        let [basis, given] = [unwrapped::<F, T>(self.basis, model)?, unwrapped(self.given, model)?];
        Some(wrapped(self.about(&basis, &given).answer(), model))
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

    fn fractions(self) -> Found<F>
    where
        F: FractionField,
    {
        // With many parameters the coefficients are sparse, and interpolation would be wasteful.
        if let Query::Minimal(count) = self.query
            && self.staircase.len() <= TRACE_DIMENSION
            && !parameters::are_few(self.basis[0].lead())
        {
            let algebra = &mut Algebra::new(self.basis, self.staircase);
            let found = finite::represent_by_traces(algebra, &self.given[0], count, self.monitor)?;
            if let Some(list) = found {
                return Ok((list.iter().map(MPoly::from_dense).collect(), Certainty::Proved));
            }
        }
        self.lifted_by(parameters::lifted)
    }

    fn number_field(self, same: Same<F>) -> Found<F> {
        let [basis, given]: [Vec<MPoly<Extension<Rational>>>; 2] =
            same.back([self.basis.to_vec(), self.given.to_vec()]);
        same.back(self.about(&basis, &given).lifted_by(number_field::lifted))
    }

    fn run_time_field(self) -> Found<F>
    where
        F: RunTimeField,
    {
        let typed = self.typed::<Extension<Rational>>().or_else(|| self.typed::<F::Fractions>());
        typed.unwrap_or_else(|| self.general())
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

/// What a question in characteristic zero, or with parameters, is modulo any prime below 2^31.
struct Modular<'a> {
    /// Without its polynomials.
    question: Question<'a, Fp>,
    /// The monomials of the basis, and then of what is given.
    shapes: Vec<(Variables, Table)>,
    /// Of the basis.
    size: usize,
    pattern: Option<Pattern>,
}

impl Modular<'_> {
    /// Whether the values of one of the polynomials can matter.
    fn needs(&self, index: usize) -> bool {
        let is_sparse = !matches!(self.question.query, Query::Basis(_));
        let needs = self.pattern.as_ref().filter(|_| is_sparse).map(|pattern| &pattern.needs);
        needs.and_then(|needs| needs.get(index).copied()).unwrap_or(true)
    }

    fn answer(&self, field: &PrimeModulus, values: &[Vec<u32>]) -> Result<f4::Basis<u32>> {
        let decode = |&c: &u32| Fp::new(c.into(), field);
        let polynomial = |index: usize| {
            let (variables, table) = &self.shapes[index];
            MPoly::empty(field, variables)
                .with_table(table, values[index].iter().map(decode).collect())
        };
        let given: Vec<_> = (self.size..values.len()).map(polynomial).collect();
        if let Some((pattern, k)) = self.pattern.as_ref().zip(Residues::new(field.get())) {
            let rising =
                |values: &[u32], skipped| values.iter().skip(skipped).rev().copied().collect();
            let tails = values[..self.size].iter().map(|values| rising(values, 1)).collect();
            let coding: Coding<'_, Fp, _> = (&k, &|c| c.value() as u32, &decode);
            let (question, element) =
                (self.question.about(&[], &given), rising(&values[self.size], 0));
            if let Some(list) = question.sparsely(coding, pattern, (tails, element))? {
                return Ok(modular::flattened(&list));
            }
        }
        let basis: Vec<_> = (0..self.size).map(polynomial).collect();
        Ok(modular::flattened(&self.question.about(&basis, &given).densely()?))
    }
}

/// A question over Q, with the values that it needs.
struct Answers<'a>(Modular<'a>, Vec<Cleared>);

impl Images for Answers<'_> {
    type Trace = ();

    fn image(&self, field: &PrimeModulus, _: bool) -> Result<Option<(f4::Basis<u32>, ())>> {
        let values = self.1.iter().map(|own| own.residues(field)).collect::<Option<Vec<_>>>();
        values.map(|values| Ok((self.0.answer(field, &values)?, ()))).transpose()
    }
}

#[inline]
fn lifted(question: &Question<'_, Rational>) -> Result<Vec<MPoly<Rational>>> {
    let modular = question.modulo_primes()?;
    let cleared = |(index, f): (usize, &MPoly<Rational>)| {
        Cleared::new(if modular.needs(index) { f.coefficients() } else { &[] })
    };
    let values = question.basis.iter().chain(question.given).enumerate().map(cleared).collect();
    modular::lift(
        &Answers(modular, values),
        question.basis,
        &question.variables(),
        question.monitor,
    )
}
