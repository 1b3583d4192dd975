use ringtower::domain::{FixedQuotient, Over, Points, Tower, Transform};
use ringtower::matrix::BitMatrix;
use ringtower::prelude::*;

use crate::{COLUMNS, P50, ROWS, SLICE, words};

type BabyBear = Z32<0x7800_0001>;
type Goldilocks = Z<0xffff_ffff_0000_0001>;
type Complex = Tower<Z32<0x7fff_ffff>, 2, -1>;
ringtower::prime_field!(
    Bn = "21888242871839275222246405745257275088548364400416034343698204186575808495617"
);
ringtower::prime_field!(
    Bls = "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab"
);

ringtower::modulus!(Plus256 = "x^256 + 1");
ringtower::modulus!(Plus4096 = "x^4096 + 1");

fn row<T>(name: &str, state: T, work: impl FnMut(&mut T)) {
    crate::row(name, "ours", state, work);
}

fn elements<F: FixedField>(count: usize) -> Vec<F> {
    let mut words = words();
    (0..count).map(|_| F::sample(&(), &mut || words.next().unwrap())).collect()
}

fn transform<F: FixedField, V: Over<F>>(name: &str, rows: usize, width: usize) {
    let points = Points::<F>::subgroup(rows).unwrap();
    for (order, points) in [("natural", points), ("any", points.bit_reversed())] {
        let transform = Transform::new(points).unwrap();
        row(&format!("NTT, {name}, {order} order"), elements::<V>(rows * width), |x| {
            transform.forward_columns(x, width).unwrap()
        });
    }
    if width > 1 {
        let coset = Points::subgroup(2 * rows).unwrap().shifted(F::from_u64_in(7, &())).unwrap();
        let [from, onto] =
            [points, coset.bit_reversed()].map(|points| Transform::new(points).unwrap());
        let values = elements::<V>(rows * width);
        row(&format!("extension, {name}"), elements(2 * rows * width), |out| {
            from.extend_columns(&values, width, &onto, out).unwrap()
        });
    }
}

fn slices<F: FixedField>(name: &str) {
    let x = elements::<F>(SLICE);
    row(&format!("slice product, {name}"), x.clone(), |y| F::mul_slices(y, &x));
}

fn quartic<F: FixedField, E: Over<F>>(name: &str) {
    slices::<E>(name);
    let base = elements::<F>(SLICE);
    row(&format!("slice by base elements, {name}"), elements::<E>(SLICE), |y| {
        E::mul_by_base(y, &base)
    });
    row(&format!("slice by one base element, {name}"), elements::<E>(SLICE), |y| {
        E::scale_by_base(y, &base[0])
    });
}

macro_rules! negacyclic {
    ($($name:literal $field:ty, $n:literal, $modulus:ty;)*) => {$(
        let a: [$field; $n] = elements($n).try_into().unwrap();
        row(&format!("negacyclic product, {}, {}", $name, $n), [FixedQuotient::<$field, $n, $modulus>::new(a); 2], |[a, b]| *a *= &*b);
    )*};
}

macro_rules! erasure {
    ($bits:literal) => {
        let mut bytes = words().map(|word| word as u8);
        let data: Vec<Vec<u8>> = (0..10).map(|_| bytes.by_ref().take(1 << 16).collect()).collect();
        let matrix = elements::<GF2<$bits>>(40);
        row(concat!("erasure code, GF(2^", $bits, ")"), data[..4].to_vec(), |parity| {
            GF2::mul_shards(parity, &matrix, &data).unwrap()
        });
    };
}

pub fn rows() {
    slices::<BabyBear>("BabyBear");
    slices::<Z32<0x7fff_ffff>>("Mersenne-31");
    slices::<Goldilocks>("Goldilocks");
    quartic::<BabyBear, Tower<BabyBear, 4, 11>>("BabyBear^4");
    quartic::<Z<0x7800_0001>, GF<0x7800_0001, 4>>("BabyBear^4 (as GF)");
    transform::<BabyBear, BabyBear>("BabyBear, 1 by 2^18", 1 << 18, 1);
    transform::<BabyBear, BabyBear>("BabyBear, 32 by 2^14", ROWS, COLUMNS);
    transform::<Goldilocks, Goldilocks>("Goldilocks, 32 by 2^14", ROWS, COLUMNS);
    transform::<Complex, Complex>("complex Mersenne-31, 32 by 2^14", ROWS, COLUMNS);
    transform::<BabyBear, Tower<BabyBear, 4, 11>>("BabyBear^4, 32 by 2^14", ROWS, COLUMNS);
    negacyclic! {
        "3329" Z32<3329>, 256, Plus256;
        "23 bits" Z32<8_380_417>, 256, Plus256;
        "23 bits" Z32<8_380_417>, 4096, Plus4096;
        "30 bits" Z32<998_244_353>, 256, Plus256;
        "30 bits" Z32<998_244_353>, 4096, Plus4096;
        "50 bits" Z<P50>, 256, Plus256;
        "50 bits" Z<P50>, 4096, Plus4096;
    }
    slices::<Bn>("BN254");
    row("NTT, BN254, 2^14", elements::<Bn>(ROWS), |x| Bn::ntt(x).unwrap());
    slices::<Bls>("BLS12-381");
    let x = elements::<Bls>(2);
    row("BLS12-381, 100 products", x[0], |y| {
        (0..100).for_each(|_| *y *= std::hint::black_box(&x[1]))
    });
    row("BLS12-381, inverse", x[0], |y| *y = y.ct_inverse().unwrap());
    row("BLS12-381, square root", x[0].square(), |y| _ = std::hint::black_box(y.ct_sqrt()));
    erasure!(8);
    erasure!(16);
    for size in [2048, 8192] {
        let a =
            BitMatrix::from_words(size, size, words().take(size * size / 64).collect()).unwrap();
        row(&format!("GF(2) product, {size}"), (), |()| _ = std::hint::black_box(&a * &a));
        row(&format!("GF(2) rank, {size}"), (), |()| _ = std::hint::black_box(a.rank()));
    }
}
