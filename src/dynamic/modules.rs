//! Normal forms of matrices over a Euclidean domain R, or over R/(m), where they are found in R.

use super::element::Element;
use super::lanes::{Lane, over};
use super::ring::{AnyRing, Refusal, Structure};
use crate::base::{Monitor, Result};
use crate::matrix::{Matrix, PresentedModule};
use crate::structure::{EuclideanDomain, GcdDomain, IntegralDomain, Ring, crt};

/// The module that the rows of a matrix generate.
pub(crate) struct Module {
    /// Over the Euclidean domain.
    rows: Matrix<Element>,
    modulus: Option<Element>,
    ring: AnyRing,
}

/// Evaluates `body` with `$own` the matrix under the best type, and `$back` the way back from it.
macro_rules! euclidean {
    ($a:expr, |$own:ident, $back:ident| $body:expr) => {{
        let matrix = &$a;
        let ring = matrix.entry_context();
        over!([Integer Element], ring, |R| {
            let $own = typed::<R>(matrix);
            let $back = |entry: &R| entry.clone().into_element(ring);
            $body
        })
    }};
}

/// A matrix under a type that its ring can have.
pub(super) fn typed<R: Lane>(a: &Matrix<Element>) -> Matrix<R> {
    a.map(&a.entry_context().context::<R>(), |entry| R::from_element(entry.clone()))
}

/// The same matrix over another ring with the same names.
pub(super) fn images(a: &Matrix<Element>, ring: &AnyRing) -> Result<Matrix<Element>> {
    if a.entry_context() == ring {
        return Ok(a.clone());
    }
    let (from, to) = (a.entry_context().parser()?, ring.parser()?);
    let entries =
        a.entries().iter().map(|entry| to.parse(&from.print(entry))).collect::<Result<_>>()?;
    Matrix::new_in(a.row_count(), a.column_count(), entries, ring)
}

/// A unit modulo `m` that takes `d` to `gcd(d, m)`.
fn unit_toward_divisor(d: &Element, m: &Element) -> Result<Element> {
    let g = d.gcd(m);
    let (rest, mut apart) = (m.exact_div(&g), m.clone());
    while let Some(shared) = Some(apart.gcd(&rest)).filter(|shared| !shared.is_one()) {
        apart = apart.exact_div(&shared);
    }
    let inverse = d.exact_div(&g).inverse_mod(&rest).expect("the gcd was taken out");
    Ok(crt(&[(inverse, rest), (Element::one_in(m.ring()), apart)])?.0)
}

impl Module {
    pub(crate) fn new(rows: Matrix<Element>) -> Result<Self, Refusal> {
        let ring = rows.entry_context().clone();
        Ok(match ring.euclidean_cover() {
            Some((cover, modulus)) => {
                Self { rows: images(&rows, &cover)?, modulus: Some(modulus), ring }
            }
            None => Self { rows, modulus: None, ring: ring.require(Structure::Euclidean)?.clone() },
        })
    }

    /// The rows of `a`, and below them the multiples of the modulus.
    fn with_relations(&self, a: &Matrix<Element>) -> Matrix<Element> {
        let Some(modulus) = &self.modulus else { return a.clone() };
        let (rows, columns) = (a.row_count(), a.column_count());
        Matrix::from_fn(rows + columns, columns, a.entry_context(), |i, j| {
            match i.checked_sub(rows) {
                None => a[(i, j)].clone(),
                Some(i) if i == j => modulus.clone(),
                Some(_) => Element::zero_in(a.entry_context()),
            }
        })
    }

    /// The rows of these numbers, as wide as `columns`, padded with zeros to `height`.
    fn picked(
        &self,
        a: &Matrix<Element>,
        rows: &[usize],
        [height, columns]: [usize; 2],
    ) -> Result<Matrix<Element>> {
        let entry = |i: usize, j| {
            rows.get(i).map_or_else(|| Element::zero_in(a.entry_context()), |&i| a[(i, j)].clone())
        };
        images(
            &Matrix::from_fn(height.max(rows.len()), columns, a.entry_context(), entry),
            &self.ring,
        )
    }

    /// The rows of an echelon form whose pivots do not vanish in the ring.
    fn essential(&self, form: &Matrix<Element>) -> Vec<usize> {
        let pivots = form.rows().map(|row| row.iter().find(|entry| !entry.is_zero()));
        let vanishes = |pivot: &Element| self.modulus.as_ref().is_some_and(|m| m.divides(pivot));
        pivots
            .enumerate()
            .filter(|(_, pivot)| pivot.is_some_and(|pivot| !vanishes(pivot)))
            .map(|(i, _)| i)
            .collect()
    }

    fn echelon(&self, a: &Matrix<Element>, height: usize) -> Result<Matrix<Element>> {
        let form = euclidean!(self.with_relations(a), |a, back| a
            .hermite_form()
            .map(self.rows.entry_context(), back));
        self.picked(&form, &self.essential(&form), [height, a.column_count()])
    }

    /// The Hermite form. Modulo m it is Howell's, which may have more rows than the matrix.
    pub(crate) fn hermite_form(&self) -> Result<Matrix<Element>> {
        self.echelon(&self.rows, self.rows.row_count())
    }

    /// The non-zero rows of that form.
    pub(crate) fn basis(&self) -> Result<Matrix<Element>> {
        self.echelon(&self.rows, 0)
    }

    /// The form and the transform that gives it.
    pub(crate) fn hermite(&self, monitor: &Monitor) -> Result<[Matrix<Element>; 2]> {
        let [form, transform] = euclidean!(self.with_relations(&self.rows), |a, back| {
            let found = a.hermite_with(monitor)?;
            [found.form(), found.transform()].map(|part| part.map(self.rows.entry_context(), back))
        });
        if self.modulus.is_none() {
            return Ok([form, transform]);
        }
        let (rows, height) = (self.essential(&form), self.rows.row_count());
        Ok([
            self.picked(&form, &rows, [height, form.column_count()])?,
            self.picked(&transform, &rows, [height; 2])?,
        ])
    }

    fn diagonal(&self, factors: &[Element]) -> Result<Matrix<Element>> {
        let (a, zero) = (&self.rows, Element::zero_in(self.rows.entry_context()));
        let entry = |i: usize, j| {
            let factor = factors.get(i).filter(|_| i == j).unwrap_or(&zero);
            self.modulus.as_ref().map_or_else(|| factor.clone(), |m| factor.gcd(m))
        };
        images(
            &Matrix::from_fn(a.row_count(), a.column_count(), a.entry_context(), entry),
            &self.ring,
        )
    }

    pub(crate) fn smith_form(&self) -> Result<Matrix<Element>> {
        self.diagonal(&euclidean!(self.rows, |a, back| a
            .invariant_factors()
            .iter()
            .map(back)
            .collect::<Vec<_>>()))
    }

    /// The form, and the left and right transforms.
    pub(crate) fn smith(&self, monitor: &Monitor) -> Result<[Matrix<Element>; 3]> {
        let (factors, [mut left, right]): (Vec<_>, _) = euclidean!(self.rows, |a, back| {
            let found = a.smith_with(monitor)?;
            let transforms =
                [found.left(), found.right()].map(|part| part.map(self.rows.entry_context(), back));
            (found.invariant_factors().iter().map(back).collect(), transforms)
        });
        if let Some(modulus) = &self.modulus {
            for (i, factor) in factors.iter().enumerate() {
                let unit = unit_toward_divisor(factor, modulus)?;
                (0..left.column_count()).for_each(|j| left[(i, j)] *= &unit);
            }
        }
        Ok([self.diagonal(&factors)?, images(&left, &self.ring)?, images(&right, &self.ring)?])
    }

    /// The rank of the free part of the quotient by the rows, and the orders of its cyclic parts.
    pub(crate) fn cokernel(&self) -> (usize, Vec<Element>) {
        let (rank, mut torsion): (_, Vec<_>) =
            euclidean!(self.with_relations(&self.rows), |a, back| {
                let module = PresentedModule::new(&a);
                (module.rank(), module.invariant_factors().iter().map(back).collect())
            });
        let count = torsion.len();
        torsion.retain(|order| !self.modulus.as_ref().is_some_and(|m| m.divides(order)));
        (rank + count - torsion.len(), torsion)
    }

    /// The matrix with the multiples of the modulus as further columns.
    fn widened(&self) -> Matrix<Element> {
        self.with_relations(&self.rows.transpose()).transpose()
    }

    fn projected(&self, kernel: Matrix<Element>) -> Result<Matrix<Element>> {
        let own = kernel.block(0..kernel.row_count(), 0..self.rows.column_count());
        if self.modulus.is_some() { self.echelon(&own, 0) } else { Ok(own) }
    }

    /// Generators of the solutions of `a * x = 0`.
    pub(crate) fn kernel(&self) -> Result<Matrix<Element>> {
        self.projected(euclidean!(self.widened(), |a, back| a
            .integral_kernel()
            .map(self.rows.entry_context(), back)))
    }

    /// One solution of `a * x = b`, and the kernel.
    pub(crate) fn solve(&self, b: &[Element]) -> Result<(Vec<Element>, Matrix<Element>)> {
        let cover = self.rows.entry_context().clone();
        let b = images(&Matrix::new_in(1, b.len(), b.to_vec(), &self.ring)?, &cover)?;
        let (mut particular, kernel): (Vec<_>, _) = euclidean!(self.widened(), |a, back| {
            let found = a.solve_integral(
                &b.into_entries().into_iter().map(Lane::from_element).collect::<Vec<_>>(),
            )?;
            (found.particular().iter().map(back).collect(), found.kernel().map(&cover, back))
        });
        particular.truncate(self.rows.column_count());
        let particular =
            images(&Matrix::new_in(1, particular.len(), particular, &cover)?, &self.ring)?;
        Ok((particular.into_entries(), self.projected(kernel)?))
    }
}
