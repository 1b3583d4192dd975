use ringtower::mpoly::{Block, GrevLex, Order, Variables, Vars};
use ringtower::prelude::*;
use ringtower::{Error, laws};

use crate::common::{P30, P64, Random, parse, parse_in};
use crate::{ring, sparse};

fn orders(count: usize) -> Vec<Order> {
    let weights: Vec<u32> = (1..=count as u32).collect();
    let falling = (0..count).map(|i| -(i as i32)).collect();
    let block = Order::block(&[(count / 2, Order::GREVLEX), (count - count / 2, Order::GRLEX)]);
    let others = [Order::weighted(&weights), block, Order::matrix(&[vec![1; count], falling])];
    [Order::LEX, Order::GRLEX, Order::GREVLEX]
        .into_iter()
        .chain(others.map(Result::unwrap))
        .collect()
}

fn check_products<R: CommutativeRing>(base: R::Context, bits: usize, is_domain: bool) {
    let random = &mut Random::new(bits as u64);
    // Heap on one, two and many words; array in one slab and in many; Kronecker substitution.
    for (count, terms, degree) in [
        (3, 6, 4),
        (12, 12, 20),
        (30, 8, 300),
        (3, 50, 3),
        (5, 70, 3),
        (2, 900, 13),
        (2, 150, 11),
        (0, 2, 0),
    ] {
        for order in orders(count).into_iter().take(if terms > 50 { 3 } else { 6 }) {
            let ring = (base.clone(), Variables::new(count, order.clone()).unwrap());
            let [a, b] = [(); 2].map(|()| sparse::<R>(random, (terms, degree, bits), &ring));
            let (left, right): (Vec<_>, Vec<_>) = (a.terms().collect(), b.terms().collect());
            let pairs = left.iter().flat_map(|(u, c)| {
                right.iter().map(move |(v, d)| {
                    (u.iter().zip(v).map(|(i, j)| i + j).collect::<Vec<_>>(), c.mul_ref(d))
                })
            });
            let product = &a * &b;
            assert_eq!(product, MPoly::from_terms(pairs, &ring).unwrap());
            assert!(left.is_sorted_by(|s, t| order.compare(&s.0, &t.0).is_gt()));
            if is_domain && !b.is_constant() {
                assert_eq!(product.checked_div(&b), Some(a));
                assert_eq!((product + MPoly::one_in(&ring)).checked_div(&b), None);
            }
        }
    }
}

#[test]
fn products_and_quotients_agree_with_the_definition() {
    [5, 28, 49, 61, 100].into_iter().for_each(|bits| check_products::<Integer>((), bits, true));
    [2, P30, P64].into_iter().for_each(|p| check_products::<Fp>(Fp::field(p).unwrap(), 70, true));
    check_products::<Zn<12>>((), 8, false);
}

#[test]
fn the_laws_hold() {
    let random = &mut Random::new(1);
    let context = ((), Variables::new(3, Order::GREVLEX).unwrap());
    let samples: Vec<MPoly<Integer>> =
        (0..6).map(|terms| sparse(random, (terms, 2, 4), &context)).collect();
    laws::factorial_ring(&samples).unwrap();
    laws::differential_ring(&samples).unwrap();
    let thirds: Vec<_> = samples
        .iter()
        .map(|f| f.map(&(), |c| Rational::from(c.clone()) / Rational::from(3)))
        .collect();
    laws::gcd_domain(&thirds).unwrap();
    let fractions =
        samples.windows(2).filter_map(|pair| Fraction::new(pair[0].clone(), pair[1].clone()).ok());
    laws::field(&fractions.take(4).collect::<Vec<_>>()).unwrap();
    let unit: MPoly<Zn<8>, Vars<2>> = parse("3 + 2*x + 4*x*y");
    assert!((unit.inverse().unwrap() * unit).is_one());
}

#[test]
fn exponents_widen_and_never_wrap() {
    for order in orders(9) {
        let ring = ((), Variables::new(9, order).unwrap());
        let x = MPoly::<Integer>::variable_in(8, &ring);
        let (one, mut power) = (MPoly::one_in(&ring), x.clone());
        for k in 1..32 {
            power = (&power + &one) * (&power - &one) + &one;
            assert_eq!((power.degree_in(8), power.term_count()), (Some(1 << k), 1));
            assert_eq!(&power * &x + &x - &power * &x, x);
        }
        assert_eq!(power.try_mul(&power), Err(Error::Overflow));
        assert_eq!((&power + &one).try_mul(&(&power + &x)), Err(Error::Overflow));
        assert_eq!(power.derivative(8).degree_in(8), Some((1 << 31) - 1));
    }
}

#[test]
fn orders_and_names_are_checked() {
    assert!(Order::matrix(&[vec![1, 0], vec![0, -1]]).is_err());
    assert!(Order::weighted(&[1, 0]).is_err());
    assert!(Variables::new(3, Order::weighted(&[1, 2]).unwrap()).is_err());
    assert!(Variables::named(&["s", "s"], Order::LEX).is_err());
    let reversed = Order::matrix(&[vec![1, 1, 1], vec![0, 0, -1], vec![0, -1, 0]]).unwrap();
    let monomials: Vec<_> = (0..64).map(|k| [k % 4, k / 4 % 4, k / 16]).collect();
    for (a, b) in monomials.iter().flat_map(|a| monomials.iter().map(move |b| (a, b))) {
        assert_eq!(reversed.compare(a, b), Order::GREVLEX.compare(a, b));
    }
    assert_eq!(
        parse::<MPoly<Integer, Vars<3, GrevLex>>>("x*z + y^2 + x").to_string(),
        "y^2 + x*z + x"
    );
    assert_eq!(
        parse::<MPoly<Integer, Vars<3, Block<1>>>>("z^3 + y^2 + x").to_string(),
        "x + z^3 + y^2"
    );
    assert_eq!(parse::<MPoly<Poly<Integer>, Vars<2>>>("x*y + z").to_string(), "x*y + z");
    let [a, b] = [2, 3].map(|count| MPoly::<Integer>::one_in(&ring((), count)));
    assert_eq!(a.try_mul(&b), Err(Error::ContextMismatch));
}

#[test]
fn division_by_a_list_leaves_an_irreducible_remainder() {
    let random = &mut Random::new(2);
    for order in orders(3) {
        let ring = (Fp::field(101).unwrap(), Variables::new(3, order).unwrap());
        let f = sparse::<Fp>(random, (30, 6, 9), &ring);
        let divisors: Vec<_> =
            (0..4).map(|terms| sparse::<Fp>(random, (terms, 3, 9), &ring)).collect();
        let (quotients, remainder) = f.div_rem_list(&divisors).unwrap();
        assert_eq!(
            quotients.iter().zip(&divisors).fold(remainder.clone(), |sum, (q, g)| sum + q * g),
            f
        );
        for lead in divisors.iter().filter_map(MPoly::leading_monomial) {
            assert!(remainder.terms().all(|(u, _)| u.iter().zip(&lead).any(|(i, j)| i < j)));
        }
    }
}

#[test]
fn evaluation_and_conversions_commute() {
    let random = &mut Random::new(3);
    let ring = ((), Variables::new(3, Order::GREVLEX).unwrap());
    let [f, g] = [(); 2].map(|()| sparse::<Integer>(random, (12, 4, 9), &ring));
    let mut point = [2, -3, 5].map(Integer::from);
    let term = |(u, c): (Vec<u32>, &Integer)| {
        point.iter().zip(u).map(|(x, e)| x.pow(e.into())).product::<Integer>() * c
    };
    assert_eq!(f.evaluate(&point).unwrap(), f.terms().map(term).sum::<Integer>());
    assert_eq!(f.evaluate_at(1, &point[1]).evaluate(&point), f.evaluate(&point));
    let composed = f.substitute(1, &g).evaluate(&point);
    point[1] = g.evaluate(&point).unwrap();
    assert_eq!(composed, f.evaluate(&point));
    assert!(f.evaluate(&point[1..]).is_err());
    assert!(f.terms().all(|(u, c)| f.coefficient(&u) == *c));
    (0..3).for_each(|v| assert_eq!(MPoly::from_univariate(&f.to_univariate(v).unwrap(), v), f));
    assert_eq!(parse_in::<MPoly<Integer>>(&f.to_string(), &ring), f);
    let h: MPoly<Integer, Vars<2>> = parse("(x + 2*y - 1)^3");
    assert_eq!(h.to_nested().unwrap(), parse("(x + 2*y - 1)^3"));
    assert_eq!(MPoly::from_nested(&h.to_nested().unwrap(), &()), Ok(h));
}

#[test]
fn resultants_and_discriminants() {
    type P = MPoly<Integer, Vars<3>>;
    assert_eq!(parse::<P>("x^3 + y*x + z").discriminant(0), Ok(parse("-4*y^3 - 27*z^2")));
    assert_eq!(
        parse::<P>("(y - x)*(y - z)").resultant(&parse("y^2 + x"), 1),
        Ok(parse("(x^2 + x)*(z^2 + x)"))
    );
}
