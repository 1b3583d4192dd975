//! The real and the complex solutions of a polynomial system with finitely many.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::decimal::bits_for;
use super::{Algebraic, Ball, NumberField, roots};
use crate::base::{Monitor, Result};
use crate::domain::{Integer, Rational};
use crate::ideal::UnivariateRepresentation;
use crate::poly::Poly;

/// One complex solution of a system over Q.
///
/// ```
/// use ringtower::{Monitor, ideal::Ideal, mpoly::Vars, prelude::*};
///
/// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
/// let ideal = Ideal::new(&[&x * &x + &y * &y - MPoly::one(), &x - &y])?;
/// let points = ideal.univariate_representation()?.real_points(&Monitor::new())?;
/// assert_eq!(format!("{:.4}", points[1].to_places(4)[0]), "0.7071");
/// assert_eq!(points[1].coordinates()[1].to_string(), "1/2*sqrt(2)");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AlgebraicPoint {
    system: Arc<Cleared>,
    parameter: Algebraic,
}

/// The denominator of a representation and its numerators, each as integers over one.
#[derive(Debug)]
struct Cleared(Vec<(Poly<Integer>, Integer)>);

impl AlgebraicPoint {
    /// Whether every coordinate is real.
    pub fn is_real(&self) -> bool {
        self.parameter.is_real()
    }

    /// Balls around the coordinates, whose radii are below `10^-places / 1000`.
    pub fn to_places(&self, places: usize) -> Vec<Ball> {
        // Cancellation tends to cost a few bits for each degree.
        let (wanted, mut extra) =
            (bits_for(places) as i64, 64 + 2 * self.system.0[0].0.len() as i64);
        loop {
            let t = self.parameter.enclosure((wanted + extra) as usize);
            let mut values = self.system.0.iter().map(|(f, scale)| {
                let scale = Rational::from_coprime(Integer::ONE, scale.clone());
                t.evaluate(f) * Ball::new(&scale, t.precision())
            });
            // The denominator alone shows how much is lost to cancellation.
            let denominator = values.next().expect("it comes first");
            let lacking = match denominator.inverse() {
                None => wanted + extra,
                Some(_) if denominator.accuracy() < wanted => wanted - denominator.accuracy(),
                Some(inverse) => {
                    let balls: Vec<_> = values.map(|value| value * &inverse).collect();
                    match balls.iter().map(|ball| ball.radius.exponent).max() {
                        Some(radius) if radius >= -wanted => radius + wanted,
                        _ => return balls,
                    }
                }
            };
            extra += lacking + 32;
        }
    }

    /// The exact coordinates. This costs far more than their enclosures.
    pub fn coordinates(&self) -> Vec<Algebraic> {
        let field = self.parameter.field();
        let value = |(f, scale): &(_, _)| NumberField::new(Poly::over(f, scale), &field);
        let denominator = value(&self.system.0[0]);
        let coordinate = |f| self.parameter.image_of(&(value(f) / &denominator));
        self.system.0[1..].iter().map(coordinate).collect()
    }
}

impl UnivariateRepresentation<Rational> {
    fn integer_eliminant(&self) -> Poly<Integer> {
        self.eliminant().clear_denominators().0
    }

    fn points_at(&self, parameters: Vec<(Algebraic, usize)>) -> Vec<AlgebraicPoint> {
        let denominator = self.denominator();
        let cleared =
            [&denominator].into_iter().chain(self.numerators()).map(Poly::clear_denominators);
        let system = Arc::new(Cleared(cleared.collect()));
        parameters
            .into_iter()
            .map(|(parameter, _)| AlgebraicPoint { system: Arc::clone(&system), parameter })
            .collect()
    }

    /// The distinct real solutions, by ascending value of the linear form.
    pub fn real_points(&self, monitor: &Monitor) -> Result<Vec<AlgebraicPoint>> {
        Ok(self.points_at(self.integer_eliminant().algebraic_roots(roots::real, monitor)?))
    }

    /// All the distinct complex solutions, the real ones first.
    pub fn complex_points(&self, monitor: &Monitor) -> Result<Vec<AlgebraicPoint>> {
        Ok(self.points_at(self.integer_eliminant().complex_roots_with(monitor)?))
    }
}
