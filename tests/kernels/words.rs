use ringtower::prelude::*;

use crate::at_each_level;
use crate::common::*;

/// Random residues, or the ones with the largest stored words.
fn inputs<R: Ring>(random: &mut Random, length: usize, context: &R::Context) -> [Vec<R>; 2] {
    let n = R::characteristic(context).to_u64().unwrap();
    let radix = R::from_u64_in(1 << 32, context);
    let extremes =
        [R::one_in(context), radix.pow(n.wrapping_sub(2)), radix.square().pow(n.wrapping_sub(2))];
    let extreme = -extremes[random.below(3)].clone();
    [(0..length).map(|_| R::from_u64_in(random.word(), context)).collect(), vec![extreme; length]]
}

fn slices<R: Ring>(context: &R::Context) {
    let random = &mut Random::new(1);
    for length in [0, 1, 7, 8, 9, 17, 47, 48, 49, 100, 8193, 16500] {
        for (x, y) in
            inputs::<R>(random, length, context).iter().zip(&inputs::<R>(random, length, context))
        {
            let c = x.last().cloned().unwrap_or(R::one_in(context));
            let check = |bulk: &dyn Fn(&mut [R]), scalar: &dyn Fn(R, &R) -> R| {
                let mut got = y.clone();
                bulk(&mut got);
                assert!(
                    got.into_iter().eq(y.iter().zip(x).map(|(y, x)| scalar(y.clone(), x))),
                    "{length}"
                );
            };
            check(&|y| R::add_slices(y, x), &|y, x| y + x);
            check(&|y| R::sub_slices(y, x), &|y, x| y - x);
            check(&|y| R::mul_slices(y, x), &|y, x| y * x);
            check(&|y| R::axpy(y, &c, x), &|y, x| y + c.clone() * x);
            check(&|y| R::scale_slice(y, &c), &|y, _| y * &c);
            let zero = R::zero_in(context);
            assert_eq!(R::sum_slice(x, context), x.iter().fold(zero.clone(), |sum, x| sum + x));
            let dot = x.iter().zip(y).fold(zero, |sum, (x, y)| sum + x.clone() * y);
            assert_eq!(R::dot(x, y, context), dot, "{length}");
        }
    }
}

fn products<R: Ring>(context: &R::Context) {
    let random = &mut Random::new(2);
    let squares = [
        1, 3, 7, 8, 11, 12, 47, 48, 87, 88, 99, 100, 111, 112, 159, 161, 169, 171, 191, 193, 209,
        211, 420,
    ]
    .map(|n| (n, n));
    for (m, n) in squares.into_iter().chain([(3, 16), (3, 31), (3, 700), (700, 40), (130, 4300)]) {
        for (a, b) in inputs::<R>(random, m, context).iter().zip(&inputs::<R>(random, n, context)) {
            assert!(R::convolve(a, b) == naive_product(a, b), "{m} by {n}");
            assert!(m > 200 || R::convolve(a, a) == naive_product(a, a), "{m} squared");
        }
    }
}

fn divisions<R: CommutativeRing>(context: &R::Context) {
    let random = &mut Random::new(5);
    let shapes = [
        (1, 23),
        (24, 0),
        (13, 11),
        (13, 12),
        (14, 0),
        (14, 1),
        (15, 7),
        (16, 8),
        (17, 16),
        (33, 5),
        (14, 99),
        (700, 3),
    ];
    // The longest division on vectors, which depends on the modulus.
    let last = match R::characteristic(context).to_u64().unwrap() {
        P30 => 376,
        ..1024 => 672,
        1024..0x1_0000_0000 => 892,
        _ => 696,
    };
    let long = [(last, last + 3), (last + 1, last + 1)];
    for (length, degree) in shapes.into_iter().chain(long) {
        let [q, b, r] = [length, degree, degree].map(|n| inputs::<R>(random, n, context));
        for ((q, mut b), r) in
            q.into_iter().zip(b).zip(r).take(if length == last + 1 { 1 } else { 2 })
        {
            b.push(-R::from_u64_in(1, context));
            let [q, b, r] = [q, b, r].map(|f| Poly::new_in(f, context).unwrap());
            let (dividend, is_trivial) = (&q * &b + &r, b.is_zero());
            assert!(is_trivial || dividend.try_div_rem(&b) == Ok((q, r)), "{length} by {degree}");
        }
    }
}

macro_rules! for_word_rings {
    ($test:ident) => {
        $test::<Z32<P30>>(&());
        $test::<Z32<{ (1 << 31) - 1 }>>(&());
        $test::<Z<GOLDILOCKS>>(&());
        $test::<Fp>(&Fp::field((1 << 62) - 57).unwrap());
        // CI emulates the other targets, and has time for one ring of each layout.
        if cfg!(target_arch = "x86_64") {
            $test::<Z<2>>(&());
            $test::<Z<257>>(&());
            $test::<Z<BABY_BEAR>>(&());
            $test::<Z32<BABY_BEAR>>(&());
            $test::<Z32<4_294_967_291>>(&());
            $test::<Z<P61>>(&());
            $test::<Z<P64>>(&());
            $test::<Zn<1>>(&());
            $test::<Zn<{ 1025 * 1025 }>>(&());
            $test::<Zn<{ 1 << 63 }>>(&());
            for p in [
                3,
                (1 << 27) - 39,
                (1 << 27) + 29,
                P30,
                (1 << 51) - 129,
                (1 << 52) - 47,
                (1 << 63) - 25,
                P64,
            ] {
                $test::<Fp>(&Fp::field(p).unwrap());
            }
        }
    };
}

#[test]
fn slice_methods_match_the_operators() {
    at_each_level(|| {
        for_word_rings!(slices);
    });
}

/// The lanes fold the halves of a stored word apart, so those take their ends in all ways.
#[test]
fn goldilocks_lanes_hold_at_the_ends_of_each_half() {
    type F = Z<GOLDILOCKS>;
    let halves = [0, 1, 2, 1 << 31, 0xffff_fffe, 0xffff_ffff];
    let unscale = F::new(0xffff_ffff).inverse().unwrap();
    let words = halves.iter().flat_map(|high| halves.map(|low| F::new(high << 32 | low) * unscale));
    let x: Vec<_> = words.cycle().take(40).collect();
    at_each_level(|| {
        for &c in &x {
            let mut y = vec![c; x.len()];
            F::mul_slices(&mut y, &x);
            assert!(y.into_iter().eq(x.iter().map(|x| x * c)));
        }
    });
}

#[test]
fn products_match_the_definition() {
    at_each_level(|| {
        for_word_rings!(products);
    });
}

#[test]
fn division_undoes_the_product() {
    at_each_level(|| {
        for_word_rings!(divisions);
    });
}

#[test]
fn long_products_agree_at_a_random_point() {
    at_each_level(|| {
        let random = &mut Random::new(3);
        for p in [P30, P64, P61] {
            let field = Fp::field(p).unwrap();
            for degree in [2100, 2700, 3300, 4095, 4096, 11_000, 40_000]
                .into_iter()
                .filter(|&n| p != P61 || n < 4096)
            {
                let (f, g) = (random.monic::<Fp>(degree, &field), random.monic(degree, &field));
                let x = random.element(&field);
                assert_eq!((&f * &g).evaluate(&x), f.evaluate(&x) * g.evaluate(&x));
            }
        }
    });
}

#[test]
#[should_panic(expected = "different rings")]
fn a_foreign_residue_in_a_slice_panics() {
    let (seven, eleven) = (Fp::field(7).unwrap(), Fp::field(11).unwrap());
    let mut x = [Fp::new(1, &seven); 64];
    x[37] = Fp::new(1, &eleven);
    let _ = Fp::dot(&x, &x, &seven);
}
