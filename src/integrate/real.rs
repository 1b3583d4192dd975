//! Between the two forms of a tower: with `exp(i u)`, and with `t = tan(u / 2)` in its place, where
//! `exp(i u) = (1 + i t) / (1 - i t)`. In the second, conjugation acts on the coefficients alone.

use super::tower::{Element, Generator, Kind, Polynomial, Tower, involves};
use crate::structure::Ring;
use crate::structure::specialize::FractionField;

impl Tower {
    pub(super) fn turns(&self) -> impl Iterator<Item = &Generator> {
        self.generators.iter().filter(|g| matches!(g.kind, Kind::Turn(_)))
    }

    /// Needs a tower with a turn.
    pub(super) fn i(&self) -> Element {
        self.number(self.radicals.root(&(-1).into(), 2).expect("a turn brings i with it"))
    }

    /// Replaces each turn `t` by the quotient of the two polynomials that `image` makes of it.
    fn substitute(&self, e: &Element, image: impl Fn(Element) -> [Element; 2]) -> Element {
        self.turns().fold(e.clone(), |e, g| {
            if !involves(&e, g.variable) {
                return e;
            }
            let [up, down] = image(self.variable(g.variable)).map(|part| part.into_parts().0);
            let parts = [e.numerator(), e.denominator()].map(|p| p.univariate(g.variable));
            let degree = parts[0].deg().max(parts[1].deg());
            let [top, bottom] = parts.map(|p| {
                let start = (Polynomial::zero_in(&self.context), Polynomial::one_in(&self.context));
                (0..=degree)
                    .rev()
                    .fold(start, |(sum, scale), k| {
                        (sum * &up + p.coefficient(k) * &scale, scale * &down)
                    })
                    .0
            });
            Element::from_parts(top, bottom)
        })
    }

    pub(super) fn to_real_form(&self, e: &Element) -> Element {
        self.substitute(e, |t| [self.integer(1) + self.i() * &t, self.integer(1) - self.i() * t])
    }

    pub(super) fn to_complex_form(&self, e: &Element) -> Element {
        self.substitute(e, |turn| [self.i() * (self.integer(1) - &turn), turn + self.integer(1)])
    }

    /// The same generators, with the derivatives of the real form.
    pub(super) fn real_form(&self) -> Self {
        let mut real = self.clone();
        for g in &mut real.generators {
            g.derivative = match &g.kind {
                Kind::Turn(u) => {
                    self.to_real_form(&self.derive(u))
                        * (self.variable(g.variable).square() + self.integer(1))
                        / self.integer(2)
                }
                _ => self.to_real_form(&g.derivative),
            };
        }
        real
    }

    pub(super) fn conjugate_coefficients(&self, p: &Polynomial) -> Polynomial {
        p.map(&self.radicals.field, |c| self.radicals.conjugate(c))
    }

    /// The real part of an element in the complex form.
    pub(super) fn real_part(&self, e: &Element) -> Element {
        if self.turns().next().is_none() {
            return e.clone();
        }
        let mirrored = Element::from_coprime(
            self.conjugate_coefficients(e.numerator()),
            self.conjugate_coefficients(e.denominator()),
        );
        (self.substitute(&mirrored, |turn| [self.integer(1), turn]) + e) / self.integer(2)
    }
}
