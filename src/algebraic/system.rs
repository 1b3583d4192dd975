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
    system: Arc<UnivariateRepresentation<Rational>>,
    parameter: Algebraic,
}

impl AlgebraicPoint {
    /// Whether every coordinate is real.
    pub fn is_real(&self) -> bool {
        self.parameter.is_real()
    }

    /// Balls around the coordinates, whose radii are below `10^-places / 1000`.
    pub fn to_places(&self, places: usize) -> Vec<Ball> {
        let (denominator, wanted) = (self.system.denominator(), bits_for(places));
        let attempt = |bits: usize| {
            let t = self.parameter.enclosure(bits);
            let inverse = t.evaluate_rational(&denominator).inverse()?;
            let balls = self.system.numerators().iter().map(|f| t.evaluate_rational(f) * &inverse);
            balls.map(|ball| (ball.radius.exponent < -(wanted as i64)).then_some(ball)).collect()
        };
        (0..).find_map(|k| attempt(wanted + (64 << k))).expect("the denominator is not zero")
    }

    /// The exact coordinates. This costs far more than their enclosures.
    pub fn coordinates(&self) -> Vec<Algebraic> {
        let field = self.parameter.field();
        let denominator = NumberField::new(self.system.denominator(), &field);
        let value = |f: &Poly<Rational>| NumberField::new(f.clone(), &field) / &denominator;
        self.system.numerators().iter().map(|f| self.parameter.image_of(&value(f))).collect()
    }
}

impl UnivariateRepresentation<Rational> {
    fn integer_eliminant(&self) -> Poly<Integer> {
        self.eliminant().clear_denominators().0
    }

    fn points_at(&self, parameters: Vec<(Algebraic, usize)>) -> Vec<AlgebraicPoint> {
        let system = Arc::new(self.clone());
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
