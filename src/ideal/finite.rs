//! Dense linear algebra in a quotient of finite dimension, over any field: change of order (Faugère,
//! Gianni, Lazard and Mora), minimal polynomials, and univariate representations.

use alloc::vec;
use alloc::vec::Vec;

use super::pairs;
use crate::base::small::Keyed;
use crate::base::{Limits, Monitor, Result};
use crate::mpoly::{MPoly, Table, Variables};
use crate::poly::Poly;
use crate::structure::Field;
use crate::thresholds::ideal::DENSE_DIMENSION;

/// The coordinates of a class on the monomials that no leading monomial divides.
enum Class<F> {
    Standard(usize),
    Dense(Vec<F>),
}

/// Multiplication by the variables. The classes of products are found when first needed.
pub(super) struct Algebra<'a, F: Field> {
    base: &'a F::Context,
    staircase: &'a [Vec<u32>],
    leads: Vec<Vec<u32>>,
    classes: Keyed<Vec<u32>, Class<F>>,
}

fn times_variable(monomial: &[u32], variable: usize) -> Vec<u32> {
    let mut product = monomial.to_vec();
    product[variable] += 1;
    product
}

impl<'a, F: Field> Algebra<'a, F> {
    pub(super) fn new(basis: &'a [MPoly<F>], staircase: &'a [Vec<u32>]) -> Self {
        let mut classes = Keyed::new();
        for (index, monomial) in staircase.iter().enumerate() {
            classes.get_or_insert(monomial.clone(), || Class::Standard(index));
        }
        let leads = basis.iter().map(|f| f.exponents(0)).collect();
        let mut algebra = Self { base: basis[0].base(), staircase, leads, classes };
        for f in basis {
            let (table, mut class) = (f.table(), algebra.zero());
            for (row, c) in table.rows().zip(f.coefficients()).skip(1) {
                algebra.add(&mut class, &-c.clone(), row);
            }
            algebra.classes.get_or_insert(table.row(0).to_vec(), || Class::Dense(class));
        }
        algebra
    }

    fn zero(&self) -> Vec<F> {
        vec![F::zero_in(self.base); self.staircase.len()]
    }

    fn one(&self) -> Vec<F> {
        let mut one = self.zero();
        self.add(&mut one, &F::one_in(self.base), &vec![0; self.leads[0].len()]);
        one
    }

    /// Adds a multiple of a monomial whose class is known.
    fn add(&self, sum: &mut [F], c: &F, monomial: &[u32]) {
        match self.classes.get(monomial).expect("the class was found first") {
            Class::Standard(index) => sum[*index] += c,
            Class::Dense(class) => F::axpy(sum, c, class),
        }
    }

    /// The product, or else the monomials whose classes it needs first.
    fn try_times(&self, class: &[F], variable: usize) -> Result<Vec<F>, Vec<Vec<u32>>> {
        let (mut product, mut missing) = (self.zero(), Vec::new());
        for (c, monomial) in class.iter().zip(self.staircase).filter(|(c, _)| !c.is_zero()) {
            let monomial = times_variable(monomial, variable);
            if self.classes.get(&monomial).is_none() {
                missing.push(monomial);
            } else if missing.is_empty() {
                self.add(&mut product, c, &monomial);
            }
        }
        if missing.is_empty() { Ok(product) } else { Err(missing) }
    }

    fn times(&mut self, class: &[F], variable: usize) -> Vec<F> {
        let mut stack = match self.try_times(class, variable) {
            Ok(product) => return product,
            Err(missing) => missing,
        };
        // Each of these is a variable times a smaller monomial that is not standard either.
        while let Some(monomial) = stack.last().cloned() {
            if self.classes.get(&monomial).is_some() {
                stack.pop();
                continue;
            }
            let lead = self.leads.iter().find(|lead| pairs::divides(lead, &monomial));
            let step = lead.and_then(|lead| (0..lead.len()).rfind(|&v| lead[v] < monomial[v]));
            let (step, mut smaller) =
                (step.expect("a leading monomial divides it properly"), monomial.clone());
            smaller[step] -= 1;
            match self.classes.get(&smaller) {
                Some(Class::Dense(class)) => match self.try_times(class, step) {
                    Ok(product) => {
                        _ = self.classes.get_or_insert(monomial, || Class::Dense(product))
                    }
                    Err(missing) => stack.extend(missing),
                },
                _ => stack.push(smaller),
            }
        }
        self.times(class, variable)
    }

    fn times_monomial(&mut self, class: &[F], exponents: &[u32]) -> Vec<F> {
        let mut product = class.to_vec();
        for (variable, &exponent) in exponents.iter().enumerate() {
            (0..exponent).for_each(|_| product = self.times(&product, variable));
        }
        product
    }

    fn times_element(&mut self, class: &[F], element: &MPoly<F>) -> Vec<F> {
        let mut sum = self.zero();
        for (exponents, c) in element.terms() {
            F::axpy(&mut sum, c, &self.times_monomial(class, &exponents));
        }
        sum
    }

    /// The trace of multiplication by each standard monomial.
    fn traces(&mut self, monitor: &Monitor) -> Result<Vec<F>> {
        let (staircase, mut traces) = (self.staircase, self.zero());
        for (place, monomial) in staircase.iter().enumerate() {
            monitor.check()?;
            let mut class = self.zero();
            self.add(&mut class, &F::one_in(self.base), monomial);
            for (trace, other) in traces.iter_mut().zip(staircase) {
                *trace += &self.times_monomial(&class, other)[place];
            }
        }
        Ok(traces)
    }

    /// The class of a polynomial in an element.
    pub(super) fn value(&mut self, f: &Poly<F>, element: &MPoly<F>) -> Vec<F> {
        let (one, mut sum) = (self.one(), self.zero());
        for c in f.coefficients().iter().rev() {
            crate::base::checkpoint();
            sum = self.times_element(&sum, element);
            F::axpy(&mut sum, c, &one);
        }
        sum
    }
}

/// Independent vectors in echelon form. Each is followed by its combination of the originals.
struct Span<F>(Vec<(usize, Vec<F>)>);

impl<F: Field> Span<F> {
    fn within(algebra: &Algebra<'_, F>) -> Result<Self> {
        let size = algebra.staircase.len() as u64;
        Limits::require("the dimension of a quotient, for dense algebra,", size, DENSE_DIMENSION)?;
        Ok(Self(Vec::new()))
    }

    /// The `c` with `vector + sum(c[i] * originals[i]) == 0`; where there is none, takes the vector in.
    fn relation(&mut self, vector: &[F]) -> Option<Vec<F>> {
        let (length, context) = (vector.len(), vector[0].context());
        let mut row = vector.to_vec();
        row.resize(length + self.0.len(), F::zero_in(&context));
        for (column, pivot) in &self.0 {
            if !row[*column].is_zero() {
                let factor = -row[*column].clone();
                F::axpy(&mut row[*column..column + pivot.len()], &factor, pivot);
            }
        }
        let Some(column) = row[..length].iter().position(|x| !x.is_zero()) else {
            return Some(row.split_off(length));
        };
        row.push(F::one_in(&context));
        let (inverse, mut pivot) =
            (row[column].inverse_vartime().expect("it is not zero"), row.split_off(column));
        F::scale_slice(&mut pivot, &inverse);
        self.0.push((column, pivot));
        None
    }
}

pub(super) fn change_order<F: Field>(
    algebra: &mut Algebra<'_, F>,
    target: &Variables,
    monitor: &Monitor,
) -> Result<Vec<MPoly<F>>> {
    let (zero, count) = (MPoly::empty(algebra.base, target), target.count());
    let (mut span, mut basis, mut leads) =
        (Span::within(algebra)?, Vec::new(), Vec::<Vec<u32>>::new());
    let (mut standard, mut classes) = (Table::new(count), Vec::<Vec<F>>::new());
    // Descending monomials, each with the standard one and the variable whose product it is.
    let mut queue = vec![(vec![0; count], None::<(usize, usize)>)];
    while let Some((monomial, origin)) = queue.pop() {
        if leads.iter().any(|lead| pairs::divides(lead, &monomial)) {
            continue;
        }
        monitor.check()?;
        let class = match origin {
            Some((index, variable)) => algebra.times(&classes[index], variable),
            None => algebra.one(),
        };
        if let Some(tail) = span.relation(&class) {
            basis.push(
                zero.term(&monomial, F::one_in(algebra.base)) + zero.with_table(&standard, tail),
            );
            leads.push(monomial);
            continue;
        }
        for variable in 0..count {
            let next = times_variable(&monomial, variable);
            if let Err(place) =
                queue.binary_search_by(|(other, _)| target.order().compare(&next, other))
            {
                queue.insert(place, (next, Some((classes.len(), variable))));
            }
        }
        standard.push(&monomial);
        classes.push(class);
    }
    Ok(basis)
}

/// The minimal polynomial `f` of an element `t`. If `t` generates the quotient, then also `x * f'(t)`
/// as a reduced polynomial in `t`, for each of the first so many variables `x`.
pub(super) fn represent<F: Field>(
    algebra: &mut Algebra<'_, F>,
    element: &MPoly<F>,
    variables: usize,
    monitor: &Monitor,
) -> Result<Vec<Poly<F>>> {
    let (base, mut span, mut power) = (algebra.base, Span::within(algebra)?, algebra.one());
    let mut minimal = loop {
        monitor.check()?;
        if let Some(tail) = span.relation(&power) {
            break tail;
        }
        power = algebra.times_element(&power, element);
    };
    minimal.push(F::one_in(base));
    let mut list = vec![Poly::from_vec(minimal, base)];
    if list[0].deg() == algebra.staircase.len() {
        let (slope, one) = (-list[0].derivative(), algebra.one());
        for variable in 0..variables {
            let negated = span
                .relation(&algebra.times(&one, variable))
                .expect("the powers span the quotient");
            list.push((Poly::from_vec(negated, base) * &slope).remainder(&list[0]));
        }
    }
    Ok(list)
}

/// [`represent`] by traces and Newton's identities (Rouillier), which divide by nothing but small
/// integers. `None` if the element does not tell simple solutions apart, or the characteristic is small.
pub(super) fn represent_by_traces<F: Field>(
    algebra: &mut Algebra<'_, F>,
    element: &MPoly<F>,
    variables: usize,
    monitor: &Monitor,
) -> Result<Option<Vec<Poly<F>>>> {
    let (base, dimension, traces) =
        (algebra.base, algebra.staircase.len(), algebra.traces(monitor)?);
    let (mut powers, mut sums, mut falling) =
        (vec![algebra.one()], Vec::new(), vec![F::one_in(base)]);
    for k in 1..=dimension {
        monitor.check()?;
        powers.push(algebra.times_element(&powers[k - 1], element));
        sums.insert(0, F::dot(&traces, &powers[k], base));
        let next = F::dot(&falling, &sums, base).checked_div(&-F::from_u64_in(k as u64, base));
        let Some(next) = next else { return Ok(None) };
        falling.push(next);
    }
    let minimal = Poly::from_vec(falling.iter().rev().cloned().collect(), base);
    if !minimal.gcd(&minimal.derivative()).is_one() {
        return Ok(None);
    }
    let mut list = vec![minimal];
    for variable in 0..variables {
        let trace = |power: &Vec<F>| F::dot(&traces, &algebra.times(power, variable), base);
        let sums: Vec<_> = powers[..dimension].iter().map(trace).collect();
        let mut numerator = F::convolve(&sums, &falling[..dimension]);
        numerator.truncate(dimension);
        numerator.reverse();
        list.push(Poly::from_vec(numerator, base));
    }
    Ok(Some(list))
}
