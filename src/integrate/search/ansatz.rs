//! A heuristic after Risch and Norman: the integral is sought as a fraction in the integrand's own
//! functions and roots, plus logarithms, with undetermined rational coefficients.
//!
//! The coefficients come from values modulo a prime. Those are taken at points that satisfy the
//! relations of the roots and of sines with cosines, so that no normal form is needed.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::Search;
use crate::base::Rng;
use crate::domain::{Fp, Fraction, Integer, Rational};
use crate::integrate::derivation::{Found, Method};
use crate::integrate::formula::{Formula, Kernels, Polynomial, Shape, call, sum};
use crate::matrix::Matrix;
use crate::structure::{CommutativeRing, FiniteField, Ring};

const MOST_GENERATORS: usize = 9;
const MOST_UNKNOWNS: usize = 900;
/// Equations beyond the number of unknowns, so that a system with no solution is seen to have none.
const SPARE_POINTS: usize = 8;
/// Twice a prime plus one, so that a square has roots of every small index. 2, 3, 5, 7, 11 and 13 are squares.
const PRIME: u64 = 4_611_686_018_427_701_639;

type Function = Fraction<Polynomial>;

/// What ties a generator to earlier or later ones.
enum Relation {
    Free,
    Root {
        radicand: Box<Function>,
        index: u64,
    },
    /// The cosine of the sine in this place; `sign` is that of the sine's square beside its own.
    Cosine {
        sine: usize,
        sign: i64,
    },
}

/// The generators, which are closed under differentiation.
struct Field {
    kernels: Kernels,
    slopes: Vec<Function>,
    relations: Vec<Relation>,
}

fn value(f: &Polynomial, point: &[Fp]) -> Option<Fp> {
    let field = point[0].context();
    f.evaluate_in(point, |c| Fp::from_integer_in(c, &field)).ok()
}

fn quotient(f: &Function, point: &[Fp]) -> Option<Fp> {
    value(f.numerator(), point)?.checked_div(&value(f.denominator(), point)?)
}

impl Field {
    fn of(f: &Formula, x: &Formula) -> Option<Self> {
        let (mut kernels, mut next) = (Kernels::default(), 0);
        kernels.gather(x);
        kernels.gather(f);
        let generator = |(base, unit, index): &(Formula, Formula, Integer)| {
            base.pow(&unit.scaled(&(1, index.clone()).into()))
        };
        let is_root = |(base, unit, _): &(Formula, Formula, Integer)| {
            unit.is(1)
                && matches!(base.shape(), Shape::Sum(_) | Shape::Product(..) | Shape::Number(_))
        };
        while let Some(kernel) = kernels.0.get(next).cloned() {
            if is_root(&kernel) {
                kernels.gather(&kernel.0);
            }
            kernels.gather(&generator(&kernel).derivative(x));
            next += 1;
            (kernels.0.len() <= MOST_GENERATORS).then_some(())?;
        }
        let relation = |kernel: &(Formula, Formula, Integer)| {
            let place = |name, u| kernels.0.iter().position(|own| generator(own) == call(name, u));
            Some(match generator(kernel).shape() {
                _ if is_root(kernel) => Relation::Root {
                    radicand: Box::new(kernels.fraction(&kernel.0)?),
                    index: kernel.2.to_u64()?,
                },
                Shape::Call("cos", u) if let Some(sine) = place("sin", u) => {
                    Relation::Cosine { sine, sign: 1 }
                }
                Shape::Call("cosh", u) if let Some(sine) = place("sinh", u) => {
                    Relation::Cosine { sine, sign: -1 }
                }
                _ => Relation::Free,
            })
        };
        let relations = kernels.0.iter().map(relation).collect::<Option<_>>()?;
        let slopes =
            kernels.0.iter().map(|kernel| kernels.fraction(&generator(kernel).derivative(x)));
        Some(Self { slopes: slopes.collect::<Option<_>>()?, relations, kernels })
    }

    /// Random values that satisfy the relations; `None` if a radicand happens to have no root.
    fn point(&self, rng: &mut Rng) -> Option<Vec<Fp>> {
        let field = Fp::field(PRIME).ok()?;
        let mut point: Vec<Fp> =
            self.relations.iter().map(|_| Fp::sample(&field, &mut || rng.next_word())).collect();
        for (place, relation) in self.relations.iter().enumerate() {
            if let &Relation::Cosine { sine, sign } = relation {
                let (t, square) = (point[sine], point[sine].square().mul_int(sign));
                let below = square.add_int(1).inverse()?;
                (point[sine], point[place]) = (t.mul_int(2) * below, (-square).add_int(1) * below);
            }
        }
        // A radicand's own roots were gathered after it, or else belong to an earlier one.
        let roots = || {
            self.relations.iter().enumerate().filter_map(|(place, relation)| match relation {
                Relation::Root { radicand, index } => Some((place, radicand, *index)),
                _ => None,
            })
        };
        let signs = rng.next_word();
        for _ in roots() {
            for (place, radicand, index) in roots().rev() {
                let exponent =
                    Integer::from(index).pow_mod(&(PRIME / 2 - 2).into(), &(PRIME / 2).into())?;
                let (base, sign) = (
                    quotient(radicand, &point)?,
                    if index % 2 == 0 && signs >> place & 1 == 1 { -1 } else { 1 },
                );
                let root = base.pow_integer(&exponent)?.mul_int(sign);
                point[place] = if root.pow(index) == base { root } else { -root };
            }
        }
        roots()
            .all(|(place, radicand, index)| {
                quotient(radicand, &point) == Some(point[place].pow(index))
            })
            .then_some(point)
    }

    /// The exponents of the numerator: up to `slack` above those of `f`, and reduced by the relations.
    fn monomials(&self, f: &Function, slack: u32) -> Option<Vec<Vec<u32>>> {
        let sides = [f.numerator(), f.denominator()];
        let degree =
            |place: usize| sides.iter().filter_map(|p| p.degree_in(place)).max().unwrap_or(0);
        let mut bounds: Vec<u32> = (0..self.relations.len())
            .map(|place| degree(place) + slack.min(1 + degree(place)))
            .collect();
        let mut total = sides
            .iter()
            .flat_map(|p| p.terms())
            .map(|(exponents, _)| exponents.iter().sum::<u32>())
            .max()?
            + slack;
        for (place, relation) in self.relations.iter().enumerate() {
            match relation {
                Relation::Root { index, .. } => {
                    (bounds[place], total) = (*index as u32 - 1, total + 1)
                }
                Relation::Cosine { sine, .. } => {
                    (bounds[place], bounds[*sine]) = (1, bounds[*sine] + degree(place))
                }
                Relation::Free if self.slopes[place].is_zero() => bounds[place] = degree(place),
                Relation::Free => {}
            }
        }
        let mut monomials = vec![Vec::new()];
        for bound in bounds {
            let longer = |own: &Vec<u32>| {
                let room = total - own.iter().sum::<u32>();
                (0..=bound.min(room)).map(|e| [own, &[e][..]].concat()).collect::<Vec<_>>()
            };
            monomials = Some(monomials.iter().flat_map(longer).collect::<Vec<_>>())
                .filter(|all| all.len() <= MOST_UNKNOWNS)?;
        }
        Some(monomials)
    }
}

/// The sum of `monomial / denominator` and of `log(argument)`, each with its unknown coefficient.
struct Ansatz {
    monomials: Vec<Vec<u32>>,
    denominator: Polynomial,
    arguments: Vec<Polynomial>,
}

impl Ansatz {
    /// The derivatives of the terms at a point.
    fn equation(&self, field: &Field, point: &[Fp]) -> Option<Vec<Fp>> {
        let slopes =
            field.slopes.iter().map(|slope| quotient(slope, point)).collect::<Option<Vec<_>>>()?;
        let rates = slopes
            .iter()
            .zip(point)
            .map(|(slope, own)| slope.checked_div(own))
            .collect::<Option<Vec<_>>>()?;
        let zero = Fp::zero_in(&point[0].context());
        let term = |exponents: &[u32]| {
            let own = point
                .iter()
                .zip(exponents)
                .fold(zero.add_int(1), |product, (a, &e)| product * a.pow(e.into()));
            (
                own,
                rates
                    .iter()
                    .zip(exponents)
                    .fold(zero, |sum, (rate, &e)| sum + rate.mul_int(e.into())),
            )
        };
        let rate = |p: &Polynomial| {
            let slope = p.terms().fold(zero, |sum, (exponents, c)| {
                let (own, rate) = term(&exponents);
                sum + own * rate * Fp::from_integer_in(c, &zero.context())
            });
            slope.checked_div(&value(p, point)?)
        };
        let (scale, falling) =
            (value(&self.denominator, point)?.inverse()?, rate(&self.denominator)?);
        let fractions = self.monomials.iter().map(|exponents| {
            let (own, rate) = term(exponents);
            Some(own * scale * (rate - falling))
        });
        self.arguments.iter().map(rate).chain(fractions).collect()
    }

    fn coefficients(&self, field: &Field, f: &Function) -> Option<Vec<Rational>> {
        let (count, mut rng) =
            (self.arguments.len() + self.monomials.len() + SPARE_POINTS, Rng::new(0));
        let sample = |_| {
            let point = field.point(&mut rng)?;
            Some((self.equation(field, &point)?, quotient(f, &point)?))
        };
        let (rows, sides): (Vec<_>, Vec<_>) =
            (0..64 * count).filter_map(sample).take(count).unzip();
        (rows.len() == count).then_some(())?;
        let solutions =
            Matrix::from_rows_in(rows, &Fp::field(PRIME).ok()?).ok()?.solve(&sides).ok()?;
        solutions
            .particular()
            .iter()
            .map(|c| Rational::reconstruct(&c.value().into(), &PRIME.into()))
            .collect()
    }

    fn formula(&self, kernels: &Kernels, coefficients: &[Rational]) -> Formula {
        let (outer, inner) = coefficients.split_at(self.arguments.len());
        let monomial =
            |exponents: &Vec<u32>| kernels.formula(&self.denominator.term(exponents, Integer::ONE));
        let top = sum(self
            .monomials
            .iter()
            .zip(inner)
            .filter(|(_, c)| !c.is_zero())
            .map(|(e, c)| monomial(e).scaled(c))
            .collect());
        let logarithms = self
            .arguments
            .iter()
            .zip(outer)
            .map(|(p, c)| call("log", &kernels.formula(p)).scaled(c));
        logarithms
            .fold((top / kernels.formula(&self.denominator)).cancelled(), |all, term| all + term)
    }
}

impl Search<'_> {
    pub(super) fn by_ansatz(&self, f: &Formula) -> Option<Found> {
        let field = Field::of(f, &self.x)?;
        let f = field.kernels.fraction(f)?;
        let factors = f.denominator().factor_up_to_content_with(self.monitor).ok()?.into_parts().1;
        let mut arguments: Vec<_> = factors.iter().map(|(p, _)| p.clone()).collect();
        for slope in &field.slopes {
            let own =
                slope.denominator().factor_up_to_content_with(self.monitor).ok()?.into_parts().1;
            arguments.extend(own.into_iter().map(|(p, _)| p));
        }
        // Differentiating raises the order of most poles, but not of those at an exponential.
        let lowered = factors.iter().map(|(p, k)| p.pow(*k as u64 - u64::from(p.term_count() > 1)));
        let lowered = Polynomial::product_in(lowered, &f.numerator().context());
        let shapes = [(&lowered, 1), (f.denominator(), 1), (f.denominator(), 3)];
        shapes.into_iter().find_map(|(denominator, slack)| {
            self.monitor.check().ok()?;
            let monomials = field.monomials(&f, slack)?;
            let ansatz = Ansatz {
                monomials,
                denominator: denominator.clone(),
                arguments: arguments.clone(),
            };
            Some((
                ansatz.formula(&field.kernels, &ansatz.coefficients(&field, &f)?),
                Method::Ansatz,
            ))
        })
    }
}
