use ringtower::differential::{Operator, Ore, OreRing};
use ringtower::ideal::{Ranking, Submodule, syzygies};
use ringtower::mpoly::{Order, Variables};
use ringtower::prelude::*;
use ringtower::text::split_list;
use ringtower::{Monitor, laws};

use crate::common::{parse, parse_in};

type F = Fraction<MPoly<Integer>>;

/// One letter for each variable, and `D` or `S` for its operator.
fn ring(variables: &str, kinds: &str) -> OreRing<F> {
    let names: Vec<_> = variables.chars().map(String::from).collect();
    let operator = |(index, kind)| {
        if kind == 'D' { Operator::Derivation(index) } else { Operator::Shift(index) }
    };
    let operators: Vec<_> = kinds.chars().enumerate().map(operator).collect();
    OreRing::new(&((), Variables::named(&names, Order::LEX).unwrap()), &operators).unwrap()
}

fn rows(ring: &OreRing<F>, text: &str) -> Vec<Vec<Ore<F>>> {
    text.split(';')
        .map(|row| {
            split_list(row).unwrap().iter().map(|entry| ring.parse(entry).unwrap()).collect()
        })
        .collect()
}

#[test]
fn products_are_compositions() {
    let ring = ring("xn", "DS");
    let samples = &rows(&ring, "0, 1, x*Dx^2 - n, Sn/(n + x) + Dx, (Dx*Sn + x*n)^2")[0];
    laws::ring(samples).unwrap();
    let f: F = parse_in(
        "(x^2 + n)/(x - n)",
        &ring.operator(0).symbol().leading_coefficient().unwrap().context(),
    );
    for (a, b) in samples.iter().flat_map(|a| samples.iter().map(move |b| (a, b))) {
        assert_eq!((a * b).apply(&f), a.apply(&b.apply(&f)));
        assert_eq!(ring.parse(&(a * b).to_string()).unwrap(), a * b);
    }
    assert_eq!(ring.parse("Dx^2*x + Sn*n").unwrap().to_string(), "x*Dx^2 + 2*Dx + (n + 1)*Sn");
    assert!(["Dx^2/Dx", "Dy", "(Dx + x)^(10^12)"].iter().all(|text| ring.parse(text).is_err()));
    assert!(OreRing::<Rational>::new(&(), &[Operator::Shift(0)]).is_err());
    let weyl = OreRing::<Poly<Z<3>>>::weyl(&()).unwrap();
    assert_eq!(weyl.parse("Dx^3*x"), weyl.parse("x*Dx^3"));
}

#[test]
fn derivations_and_shifts_pass_to_extensions() {
    type K = Fraction<Poly<Integer>>;
    let field = Extension::field(parse::<Poly<K>>("y^2 - x^3 - 1")).unwrap();
    let samples = ["a", "x*a + 1", "1/(a + x)"].map(|text| parse_in::<Extension<K>>(text, &field));
    laws::differential_ring(&samples).unwrap();
    assert_eq!(
        (samples[0].derive(0), Extension::<K>::shifts(&field)),
        (parse_in("3*x^2/(2*a)", &field), 0)
    );
    let field = Extension::field(parse::<Poly<K>>("y^2 - 2")).unwrap();
    let [f, g] = ["a/x", "a/(x + 3)"].map(|text| parse_in::<Extension<K>>(text, &field));
    assert_eq!((f.translate(0, 3), g.untranslate(0, 3)), (g, Some(f)));
}

#[test]
fn euclid_on_both_sides() {
    for kind in ["D", "S"] {
        let ring = ring("x", kind);
        let [a, b, g] = ["x*T^2 + T - 1/x", "(x + 1)*T + x^2", "T^2 - x"]
            .map(|text| ring.parse(&text.replace('T', &format!("{kind}x"))).unwrap());
        let ((q, r), (p, s)) = (a.right_div_rem(&b).unwrap(), a.left_div_rem(&b).unwrap());
        assert_eq!(
            (q * &b + &r, &b * p + &s, r.order(), s.order()),
            (a.clone(), a.clone(), Some(0), Some(0))
        );
        let (gcd, s, t) = (&a * &g).right_xgcd(&(&b * &g)).unwrap();
        assert_eq!((&gcd, &((s * &a + t * &b) * &g)), (&g, &g));
        let (gcd, s, t) = (&g * &a).left_xgcd(&(&g * &b)).unwrap();
        assert_eq!((&gcd, &(&g * (&a * s + &b * t))), (&g, &g));
        let lcm = a.left_lcm(&b).unwrap();
        assert!(
            lcm.order() == Some(3)
                && [&a, &b].iter().all(|f| lcm.right_div_rem(f).unwrap().1.is_zero())
        );
        let relation = &syzygies(&[a.clone(), b.clone()], &Monitor::new()).unwrap()[0];
        assert!(
            (&relation[0] * &a + &relation[1] * &b).is_zero()
                && a.right_div_rem(&Ore::zero_in(&ring)).is_err()
        );
    }
}

#[test]
fn bases_of_linear_systems() {
    for [variables, kinds, system, basis] in [
        ["xyz", "DDD", "Dz^2+y*Dx^2; Dy^2", "Dy^2; Dx^2+(1/y)*Dz^2; Dy*Dz^2+(-1/y)*Dz^2; Dz^4"],
        ["xy", "DD", "Dx, -Dy; Dy, Dx", "-Dx, Dy; Dy, Dx; Dx^2+Dy^2, 0"],
        ["x", "D", "x^2*Dx^2-2*x*Dx+2; x^2*Dx^2-3*x*Dx+3", "Dx+(-1/x)"],
        ["nk", "SS", "Sn*Sk-Sk-1; (n+1-k)*Sn-n-1", "Sk+((k-n)/(k+1)); Sn+((n+1)/(k-n-1))"],
        ["xn", "DS", "x^2*Dx^2+x*Dx+x^2-n^2; x*Dx+x*Sn-n", "Dx+Sn+(-n/x); Sn^2+(-2*(n+1)/x)*Sn+1"],
        // Coprime leaders, and yet no solution but zero.
        ["xy", "DD", "Dx - y; Dy", "1"],
    ] {
        let ring = ring(variables, kinds);
        let (system, basis) = (rows(&ring, system), rows(&ring, basis));
        assert_eq!(Submodule::new(&system, Ranking::Orderly).unwrap().basis(), basis);
        let other = Submodule::new(&system, Ranking::PositionFirst).unwrap();
        assert!(
            basis.iter().all(|row| other.contains(row).unwrap())
                && other.dimension_polynomial().is_err()
        );
        assert_eq!(Submodule::new(&other.basis(), Ranking::Orderly).unwrap().basis(), basis);
    }
}

#[test]
fn dimension_polynomials_of_classical_systems() {
    let maxwell = "Dx,Dy,Dz,0,0,0; 0,0,0,Dx,Dy,Dz; 0,-Dz,Dy,Dw,0,0; Dz,0,-Dx,0,Dw,0; -Dy,Dx,0,0,0,Dw; \
                   -Dw,0,0,0,-Dz,Dy; 0,-Dw,0,Dz,0,-Dx; 0,0,-Dw,-Dy,Dx,0";
    for [variables, kinds, system, expected] in [
        ["xyz", "DDD", "Dz^2+y*Dx^2; Dy^2", "12"],
        ["xy", "DD", "Dx, -Dy; Dy, Dx", "2*t+2"],
        ["wxyz", "DDDD", "Dw^2-Dx^2-Dy^2-Dz^2", "t^3/3+3*t^2/2+13*t/6+1"],
        ["xy", "DD", "Dy-Dx^2", "2*t+1"],
        ["wxyz", "DDDD", maxwell, "2*t^3/3+5*t^2+31*t/3+6"],
        ["nk", "SS", "Sn*Sk-Sk-1", "2*t+1"],
    ] {
        let module =
            Submodule::new(&rows(&ring(variables, kinds), system), Ranking::Orderly).unwrap();
        assert_eq!(module.dimension_polynomial(), expected.parse());
    }
}
