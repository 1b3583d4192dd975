//! Splitting fields: from the Galois group where that is known, and else root by root.

use alloc::vec;
use alloc::vec::Vec;

use super::galois::IntegralRoots;
use super::number_field::{Context, require_degree};
use super::{Ball, GaloisGroup, NumberField, slope};
use crate::base::{Error, Monitor, Result};
use crate::domain::{Integer, QuotientContext, Rational};
use crate::group::Permutation;
use crate::poly::Poly;
use crate::structure::{FactorialRing, Homomorphism};

impl NumberField {
    /// The least field over which `f` is a product of linear factors, if its degree is at most 1024,
    /// and the distinct roots of `f` in it.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::algebraic::NumberField;
    /// let (field, roots) = NumberField::splitting_field(&"x^3 - 2".parse()?)?;
    /// assert_eq!((field.modulus().degree(), roots.len()), (Some(6), 3));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn splitting_field(f: &Poly<Rational>) -> Result<(Context, Vec<Self>)> {
        Self::splitting_field_with(f, &Monitor::new())
    }

    /// [`splitting_field`](Self::splitting_field) under a monitor.
    pub fn splitting_field_with(
        f: &Poly<Rational>,
        monitor: &Monitor,
    ) -> Result<(Context, Vec<Self>)> {
        if f.deg() == 0 {
            return Self::by_adjoining(f, monitor);
        }
        let roots = f.clear_denominators().0.complex_roots_with(monitor)?;
        let roots: Vec<_> = roots.into_iter().map(|(root, _)| root).collect();
        match GaloisGroup::on(&roots, monitor) {
            Err(Error::Unsupported(_)) => Self::by_adjoining(f, monitor),
            group => {
                let group = group?;
                require_degree(group.order().to_u64().unwrap_or(u64::MAX))?;
                let elements: Vec<_> = group.permutations()?.elements().collect();
                from_group(&elements, &mut IntegralRoots::new(&roots), monitor)
            }
        }
    }

    fn by_adjoining(f: &Poly<Rational>, monitor: &Monitor) -> Result<(Context, Vec<Self>)> {
        let (mut field, mut roots) = (QuotientContext::new_unchecked(&Poly::x()), Vec::new());
        let mut pending = vec![f.map(&field, |c| Self::embed(c.clone(), &field))];
        loop {
            let mut factors = Vec::new();
            for g in &pending {
                factors.extend(g.factor_with(monitor)?.into_parts().1.into_iter().map(|(h, _)| h));
            }
            roots.extend(factors.extract_if(.., |h| h.deg() == 1).map(|h| -h.coefficient(0)));
            let Some(next) = factors.pop() else { return Ok((field, roots)) };
            let (embedding, root) = Self::adjoin_irreducible(&next)?;
            pending = factors.iter().map(|h| embedding.map(h)).collect();
            pending.push(embedding.map(&next).exact_div(&Poly::linear(&root)));
            roots = roots.iter().map(|x| embedding.apply(x)).chain([root]).collect();
            field = embedding.codomain();
        }
    }
}

/// The images of the sum of the roots with these weights.
fn conjugates(weights: &[i64], elements: &[Permutation], values: &[Ball]) -> Vec<Ball> {
    let weighted =
        |weight: i64| values.iter().map(|x| x * Ball::integer(&weight.into(), 0)).collect();
    let terms: Vec<(usize, Vec<Ball>)> = (1..)
        .zip(weights)
        .filter(|(_, w)| **w != 0)
        .map(|(point, &w)| (point, weighted(w)))
        .collect();
    let sum = |g: &Permutation| {
        let zero = Ball::integer(&Integer::ZERO, 0);
        terms.iter().fold(zero, |sum, (point, values)| sum + &values[g.image(*point) - 1])
    };
    elements.iter().map(sum).collect()
}

/// Small weights for a sum of the roots that only the identity, the first element, fixes. Each is the
/// least with which the sum so far generates the field of the roots so far.
fn primitive_weights(elements: &[Permutation], roots: &mut IntegralRoots) -> Vec<i64> {
    let (mut weights, mut is_fixing) = (Vec::new(), vec![true; elements.len()]);
    for point in 1..=roots.lines.len() {
        let before = is_fixing.clone();
        is_fixing.iter_mut().zip(elements).for_each(|(fixes, g)| *fixes &= g.image(point) == point);
        weights.push(0);
        for trial in (1..).take_while(|_| is_fixing != before) {
            weights[point - 1] = if trial % 2 == 0 { -trial / 2 } else { trial / 2 + 1 };
            let sums = conjugates(&weights, elements, &roots.values(0, 96 << (trial / 4).min(20)));
            if sums.iter().zip(&is_fixing).all(|(sum, &fixes)| fixes || !sum.overlaps(&sums[0])) {
                break;
            }
        }
    }
    weights
}

/// The traces of the powers of the primitive element up to the degree, and of their products with each
/// root; `None` if the balls are too wide.
fn traces(
    weights: &[i64],
    elements: &[Permutation],
    values: &[Ball],
    monitor: &Monitor,
) -> Result<Option<Vec<Vec<Integer>>>> {
    let (sums, zero) = (conjugates(weights, elements, values), Ball::integer(&Integer::ZERO, 0));
    let mut powers = vec![Ball::integer(&Integer::ONE, values[0].precision()); elements.len()];
    let mut traces = vec![Vec::new(); values.len() + 1];
    for k in 0..=elements.len() {
        monitor.report("traces", k, Some(elements.len()))?;
        for (point, traces) in traces.iter_mut().enumerate() {
            // The powers are gathered by the root that they multiply. Point 0 stands for the number 1.
            let mut gathered = vec![zero.clone(); values.len() + 1];
            elements.iter().zip(&powers).for_each(|(g, power)| gathered[g.image(point)] += power);
            let products = gathered[1..].iter().zip(values).map(|(sum, root)| sum * root);
            let Some(trace) = products.fold(gathered[0].clone(), |a, b| a + b).to_integer() else {
                return Ok(None);
            };
            traces.push(trace);
        }
        powers.iter_mut().zip(&sums).for_each(|(power, sum)| *power *= sum);
    }
    Ok(Some(traces))
}

/// With the modulus `m` of a primitive element `a`, a root `r` is `n(a) / m'(a)`, where `n` is the
/// polynomial part of `m` times the sum of `trace(r * a^k) / x^(k + 1)`.
fn from_group(
    elements: &[Permutation],
    roots: &mut IntegralRoots,
    monitor: &Monitor,
) -> Result<(Context, Vec<NumberField>)> {
    let (degree, weights) = (elements.len(), primitive_weights(elements, roots));
    let rough = conjugates(&weights, elements, &roots.values(0, 96));
    let size = rough.iter().map(|x| x.greatest_size().exponent.max(0) as usize + 1).max();
    let mut bits = 64 + (degree + 1) * size.unwrap_or(0);
    let traces = loop {
        match traces(&weights, elements, &roots.values(0, bits), monitor)? {
            Some(traces) => break traces,
            None => bits *= 2,
        }
    };
    let modulus = Poly::from_power_sums(&traces[0]);
    let field = QuotientContext::new_unchecked(&Poly::over(&modulus, &Integer::ONE));
    let dividend = |(traces, line): (&Vec<Integer>, &Poly<Integer>)| {
        let series = Poly::new(traces[..degree].to_vec()).reversed(degree);
        // The root is `(integer - shift) / scale`.
        (series * &modulus).shifted_down(degree) - modulus.derivative().scale(&line.coefficient(0))
    };
    let dividends: Vec<_> = traces[1..].iter().zip(&roots.lines).map(dividend).collect();
    let (numerators, denominator) = slope::divide(&dividends, &modulus, monitor)?;
    let root = |(numerator, line): (&Poly<Integer>, &Poly<Integer>)| {
        NumberField::new(Poly::over(numerator, &(&denominator * line.lead())), &field)
    };
    let roots = numerators.iter().zip(&roots.lines).map(root).collect();
    Ok((field, roots))
}
