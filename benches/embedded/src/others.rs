use std::ffi::{c_int, c_void};
use std::hint::black_box;

use ark_bn254::Fr;
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use blst::{blst_fp, blst_fp_from_uint64, blst_fp_inverse, blst_fp_mul, blst_fp_sqr, blst_fp_sqrt};
use reed_solomon_simd::ReedSolomonEncoder;

use crate::{P50, ROWS, SLICE, row, words};

#[link(name = "isal")]
#[link(name = "m4ri")]
unsafe extern "C" {
    fn ec_init_tables(inputs: c_int, outputs: c_int, matrix: *const u8, tables: *mut u8);
    fn ec_encode_data(
        length: c_int,
        inputs: c_int,
        outputs: c_int,
        tables: *const u8,
        data: *const *const u8,
        parity: *const *mut u8,
    );
    fn mzd_init(rows: c_int, columns: c_int) -> *mut c_void;
    fn mzd_randomize(a: *mut c_void);
    fn mzd_copy(to: *mut c_void, from: *mut c_void) -> *mut c_void;
    fn mzd_mul(c: *mut c_void, a: *mut c_void, b: *mut c_void, cutoff: c_int) -> *mut c_void;
    fn mzd_echelonize_pluq(a: *mut c_void, full: c_int) -> c_int;
    fn mzd_echelonize_m4ri(a: *mut c_void, full: c_int, k: c_int) -> c_int;
}

macro_rules! negacyclic {
    ($name:literal, $module:ident, $p:expr, $($n:literal)*) => {$(
        let plan = tfhe_ntt::$module::Plan::try_new($n, $p).unwrap();
        let a: Vec<_> = words().take($n).map(|word| (word % $p) as _).collect();
        row(&format!("negacyclic product, {}, {}", $name, $n), "tfhe-ntt", [a.clone(), a], |[a, b]| {
            plan.fwd(a);
            plan.fwd(b);
            plan.mul_assign_normalize(a, b);
            plan.inv(a);
        });
    )*};
}

fn bls() {
    // SAFETY: every pointer is to a live element, and blst allows them to be equal.
    unsafe {
        let element = |seed| {
            let (mut x, words) = (
                blst_fp::default(),
                Vec::from_iter(words().skip(seed).take(6).map(|word| word >> 8)),
            );
            blst_fp_from_uint64(&mut x, words.as_ptr());
            x
        };
        let (x, mut square) = (Vec::from_iter((0..SLICE).map(element)), blst_fp::default());
        blst_fp_sqr(&mut square, &x[0]);
        row("slice product, BLS12-381", "blst", x.clone(), |y| {
            y.iter_mut().zip(&x).for_each(|(y, x)| blst_fp_mul(y, y, x))
        });
        row("BLS12-381, 100 products", "blst", x[0], |y| {
            (0..100).for_each(|_| blst_fp_mul(y, y, black_box(&x[1])))
        });
        row("BLS12-381, inverse", "blst", x[0], |y| blst_fp_inverse(y, y));
        row("BLS12-381, square root", "blst", x[0], |y| _ = blst_fp_sqrt(y, &square));
    }
}

fn erasure_codes() {
    let mut bytes = words().map(|word| word as u8);
    let data: Vec<Vec<u8>> = (0..10).map(|_| bytes.by_ref().take(1 << 16).collect()).collect();
    let (matrix, mut tables): (Vec<u8>, _) = (bytes.take(40).collect(), [0; 32 * 40]);
    let inputs: Vec<_> = data.iter().map(|shard| shard.as_ptr()).collect();
    // SAFETY: the sizes are those of the buffers.
    unsafe {
        ec_init_tables(10, 4, matrix.as_ptr(), tables.as_mut_ptr());
        row("erasure code, GF(2^8)", "ISA-L", data[..4].to_vec(), |parity| {
            let outputs: [_; 4] = std::array::from_fn(|i| parity[i].as_mut_ptr());
            ec_encode_data(1 << 16, 10, 4, tables.as_ptr(), inputs.as_ptr(), outputs.as_ptr());
        });
    }
    row(
        "erasure code, GF(2^16)",
        "reed-solomon-simd",
        ReedSolomonEncoder::new(10, 4, 1 << 16).unwrap(),
        |encoder| {
            data.iter().for_each(|shard| encoder.add_original_shard(shard).unwrap());
            black_box(encoder.encode().unwrap().recovery(3));
        },
    );
}

pub fn rows() {
    // No crate for ML-KEM exposes its ring, so the nearest prime with a full transform stands in.
    negacyclic!("3329", prime32, 12289, 256);
    negacyclic!("23 bits", prime32, 8_380_417, 256 4096);
    negacyclic!("30 bits", prime32, 998_244_353, 256 4096);
    negacyclic!("50 bits", prime64, P50, 256 4096);
    let x: Vec<Fr> = words().take(ROWS).map(Fr::from).collect();
    row("slice product, BN254", "arkworks", x[..SLICE].to_vec(), |y| {
        y.iter_mut().zip(&x).for_each(|(y, x)| *y *= x)
    });
    let domain = Radix2EvaluationDomain::<Fr>::new(ROWS).unwrap();
    row("NTT, BN254, 2^14", "arkworks", x, |x| domain.fft_in_place(x));
    bls();
    erasure_codes();
    for size in [2048, 8192] {
        // SAFETY: the matrices have one shape, and are never freed.
        unsafe {
            let [a, b, c] = [(); 3].map(|()| mzd_init(size, size));
            mzd_randomize(a);
            mzd_randomize(b);
            row(&format!("GF(2) product, {size}"), "M4RI", (), |()| _ = mzd_mul(c, a, b, 0));
            let name = format!("GF(2) rank, {size}");
            row(&name, "M4RI, PLUQ", (), |()| _ = mzd_echelonize_pluq(mzd_copy(c, a), 0));
            row(&name, "M4RI", (), |()| _ = mzd_echelonize_m4ri(mzd_copy(c, a), 0, 0));
        }
    }
}
