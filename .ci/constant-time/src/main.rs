//! Runs each operation that is claimed constant time on several secrets, edge values among them.
//!
//! A line of output names the operation, has whatever the tracer adds for each secret, and ends in a
//! digest of the answers. For memcheck the secrets are marked undefined. The lines `leak` do leak,
//! which each tool must notice.
#![cfg_attr(target_os = "none", no_std, no_main)]

mod machine;

use core::fmt::Write;
use core::hash::{Hash, Hasher};
use core::hint::black_box;

use machine::Output;
use ringtower::domain::{FixedQuotient, Negacyclic, Over, Points, Quadratic, Tower, Transform};
use ringtower::prelude::*;

ringtower::prime_field!(
    P25519 = "0x7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed"
);
ringtower::prime_field!(
    Secp = "0xfffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f"
);
ringtower::prime_field!(
    Bls = "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab"
);
const BABY_BEAR: u64 = 0x7800_0001;
const MERSENNE: u64 = 0x7fff_ffff;
const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;
type Complex = Tower<Z32<MERSENNE>, 2, -1>;

/// Longer than the widest vector of bytes, and no multiple of any.
const LENGTH: usize = 67;

#[derive(Clone, Copy)]
enum Kind {
    Zero,
    One,
    MinusOne,
    Random,
}
use Kind::*;
const SECRETS: [[Kind; 2]; 6] =
    [[Zero, Zero], [One, MinusOne], [MinusOne; 2], [Random, Zero], [Random; 2], [Random; 2]];

struct Secrets<R> {
    x: [R; LENGTH],
    y: [R; LENGTH],
    word: u64,
    bytes: [u8; 128],
}

type Operation<R> = (&'static str, fn(&mut Secrets<R>));

/// A word's worth of mixing, for the secrets and for the digest.
struct Mixer(u64);

impl Mixer {
    fn next(&mut self) -> u64 {
        self.0 = (self.0 ^ self.0 >> 29).wrapping_mul(0x2545_f491_4f6c_dd1d).wrapping_add(1);
        self.0
    }

    fn word(&mut self, kind: Kind) -> u64 {
        [0, 1, u64::MAX, self.next()][kind as usize]
    }

    fn element<F: FixedField>(&mut self, kind: Kind) -> F {
        let zero = F::default();
        match kind {
            Zero => zero,
            One => F::one_in(&()),
            MinusOne => (0..F::degree(&())).fold(zero, |sum, i| sum - F::basis(i, &())),
            Random => F::sample(&(), &mut || self.next()),
        }
    }
}

impl Hasher for Mixer {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.0 = self.0.rotate_left(7).wrapping_add(byte.into());
        }
        self.next();
    }

    /// Lengths differ in width by target.
    fn write_usize(&mut self, _: usize) {}
}

/// Tells memcheck whether this memory is secret. Without valgrind it does nothing.
#[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
fn mark<T>(value: &mut T, is_secret: bool) {
    #[cfg(target_arch = "x86_64")]
    {
        let code = if is_secret { 0x4d43_0001 } else { 0x4d43_0002 };
        let request = [code, (&raw mut *value).expose_provenance(), size_of::<T>(), 0, 0, 0];
        // SAFETY: the rotations come full circle, and the exchange is of a register with itself.
        unsafe {
            core::arch::asm!("rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
                in("rax") &request, inout("rdx") 0 => _);
        }
    }
}

/// Whether to run this line. On Linux, arguments choose lines by a word of their names.
#[cfg_attr(target_os = "none", expect(unused_variables))]
fn is_chosen(ring: &str, operation: &str) -> bool {
    core::cfg_select! {
        target_os = "none" => true,
        _ => match std::env::args().nth(1).as_deref() {
            None => true,
            Some("sound") => ring != "leak",
            Some(words) => words.split(',').any(|word| word == ring || word == operation),
        }
    }
}

fn run<R: Copy + Hash>(ring: &str, element: fn(&mut Mixer, Kind) -> R, list: &[Operation<R>]) {
    let random = &mut Mixer(1);
    let secrets = SECRETS.map(|[x, y]| {
        let mut slice = |kind| core::array::from_fn(|_| element(random, kind));
        (slice(x), slice(y), random.word(x), core::array::from_fn(|_| random.word(y) as u8))
    });
    for &(name, operation) in list.iter().filter(|(name, _)| is_chosen(ring, name)) {
        _ = write!(Output, "{ring} {name}");
        let mut digest = Mixer(0);
        for (i, &(x, y, word, bytes)) in secrets.iter().enumerate() {
            let state = &mut Secrets { x, y, word, bytes };
            // The first transform fills a cache.
            if i == 0 && cfg!(target_os = "linux") {
                operation(&mut Secrets { ..*state });
            }
            mark(state, true);
            machine::traced(operation, state);
            mark(state, false);
            (&state.x, &state.bytes).hash(&mut digest);
        }
        _ = writeln!(Output, " = {:x}", digest.finish());
    }
}

fn public<F: FixedField>() -> F {
    F::from_u64_in(5, &()) + F::basis(F::degree(&()) - 1, &())
}

fn field<F: FixedField>(name: &str) {
    let operations: &[Operation<F>] = &[
        ("add", |s| s.x[0] += s.y[0]),
        ("sub", |s| (s.x[0], s.x[1]) = (s.x[0] - s.y[0], -s.x[1])),
        ("mul", |s| (s.x[0], s.x[1]) = (s.x[0] * s.y[0], s.x[1].square())),
        // A loop tempts the compiler to turn selections into branches.
        ("loop", |s| s.x[0] = (0..black_box(9)).fold(s.x[0], |x, i| (x + s.y[i]) * x - s.x[1])),
        ("pow", |s| s.x[0] = s.x[0].pow(s.word)),
        ("ct_pow", |s| s.x[0] = s.x[0].ct_pow(&[s.word, s.word])),
        ("ct_inverse", |s| s.x[0] = s.x[0].ct_inverse().unwrap_or(s.y[0])),
        ("ct_sqrt", |s| s.x[0] = s.x[0].ct_sqrt().unwrap_or(s.y[0])),
        ("frobenius", |s| s.x[0] = s.x[0].frobenius()),
        ("from_u64", |s| s.x[0] = F::from_u64_in(s.word, &())),
        ("select", |s| s.x[0] = F::conditional_select(&s.x[1], &s.y[1], s.x[0].ct_eq(&s.y[0]))),
        ("write_bytes", |s| s.x[0].write_bytes(&mut s.bytes[..F::BYTES]).unwrap()),
        ("ct_from_bytes", |s| s.x[0] = F::ct_from_bytes(&s.bytes[..F::BYTES]).unwrap_or(s.x[1])),
        ("from_be_bytes", |s| s.x[0] = F::ct_from_be_bytes(&s.bytes[..F::BYTES]).unwrap_or(s.x[1])),
        ("reduced", |s| s.x[0] = F::from_be_bytes_reduced(&s.bytes[..49])),
        ("sum_slice", |s| s.x[0] = F::sum_slice(&s.x, &())),
        ("dot", |s| s.x[0] = F::dot(&s.x, &s.y, &()) + F::dot(&s.x[..5], &s.y[..5], &())),
        ("add_slices", |s| F::add_slices(&mut s.x, &s.y)),
        ("sub_slices", |s| F::sub_slices(&mut s.x, &s.y)),
        ("mul_slices", |s| F::mul_slices(&mut s.x, &s.y)),
        ("axpy", |s| F::axpy(&mut s.x, &public(), &s.y)),
        ("scale_slice", |s| F::scale_slice(&mut s.x, &public())),
        ("batch_inverse", |s| F::batch_inverse(&mut s.x[..9], &mut s.y)),
        ("ntt", |s| _ = F::ntt(&mut s.x[..64]).or_else(|_| F::ntt(&mut s.x[..2]))),
    ];
    run(name, Mixer::element, operations);
}

/// Four rows of an extension, and what else joins it to its base.
fn extension<F: FixedField, V: Over<F>>(name: &str) {
    fn base<F: FixedField>(bytes: &[u8]) -> [F; 35] {
        core::array::from_fn(|i| F::from_u64_in(bytes[i].into(), &()))
    }
    let operations: &[Operation<V>] = &[
        ("mul_by_base", |s| V::mul_by_base(&mut s.x[..35], &base(&s.bytes))),
        ("dot_with_base", |s| s.x[0] = V::dot_with_base(&s.x[..35], &base(&s.bytes))),
        ("transform", |s| {
            let points =
                Points::<F>::subgroup(4).and_then(|points| points.shifted(public())).unwrap();
            let mut memory = [0; 32];
            let transform = Transform::in_memory(points, &mut memory).unwrap();
            transform.extend_columns(&s.y[..44], 11, &transform, &mut s.x[..44]).unwrap();
        }),
    ];
    run(name, Mixer::element, operations);
}

/// The quotient rings over a field.
fn quotients<F: FixedField>(name: &str) {
    ringtower::modulus!(Cubic = "x^3 - 5x^2 + x - 1");
    let operations: &[Operation<F>] = &[
        ("quadratic", |s| {
            let [x, y] = [&s.x, &s.y].map(|x| Quadratic::<F, -5>::new(x[0], x[1]));
            (s.x[0], s.x[1]) = (x * y + x - y).into_parts();
        }),
        ("quotient", |s| {
            let [x, y] =
                [&s.x, &s.y].map(|x| FixedQuotient::<F, 3, Cubic>::new([x[0], x[1], x[2]]));
            s.x[..3].copy_from_slice((x * y + x - y).coefficients());
        }),
    ];
    run(name, Mixer::element, operations);
}

/// A ring of lattice cryptography, whose coefficients repeat the secrets.
fn lattice<const P: u64>(name: &str) {
    ringtower::modulus!(Plus = "x^256 + 1");
    let operations: &[Operation<Z32<P>>] = &[("negacyclic", |s| {
        let [x, y] = [&s.x, &s.y]
            .map(|x| FixedQuotient::<_, 256, Plus>::new(core::array::from_fn(|i| x[i % LENGTH])));
        let x = Negacyclic::<Z32<P>, 256>::from_coefficients((x * y).into_coefficients());
        s.x.copy_from_slice(&(x * x + x).to_coefficients()[..LENGTH]);
    })];
    run(name, Mixer::element, operations);
}

fn main() {
    // The level is detected on first use.
    let level = ringtower::kernel::level();
    if is_chosen("level", "level") && !is_chosen("", "") {
        _ = writeln!(Output, "{level:?}");
    }
    let leaks: &[Operation<Z32<65537>>] = &[
        ("branch", |s| {
            if s.word & 1 == 1 {
                s.x[0] = black_box(s.y[0]);
            }
        }),
        ("index", |s| s.x[0] = s.y[s.word as usize % 64]),
    ];
    run("leak", Mixer::element, leaks);
    macro_rules! fields {
        ($($name:literal $type:ty,)*) => { $(field::<$type>($name);)* };
    }
    // One field of each kind, and of each way to reduce a word.
    fields! {
        "3329" Z<3329>,
        "2^61-1" Z<0x1fff_ffff_ffff_ffff>,
        "Goldilocks" Z<GOLDILOCKS>,
        "2^64-59" Z<0xffff_ffff_ffff_ffc5>,
        "3^5" GF<3, 5>,
        "2^8" GF2<8>,
        "2^163" GF2<163>,
        "2^255-19" P25519,
        "(2^31-1)^2" Complex,
    }
    quotients::<Z<3329>>("3329");
    quotients::<P25519>("2^255-19");
    lattice::<3329>("ML-KEM");
    extension::<Complex, Complex>("(2^31-1)^2");
    if cfg!(not(feature = "more")) {
        machine::exit(0)
    }
    fields! {
        "2" Z<2>,
        "BabyBear" Z32<BABY_BEAR>,
        "BabyBear^4" GF<BABY_BEAR, 4>,
        "2^16" GF2<16>,
        "secp256k1" Secp,
        "BLS12-381" Bls,
    }
    quotients::<GF<3, 5>>("3^5");
    quotients::<GF2<8>>("2^8");
    lattice::<8_380_417>("ML-DSA");
    extension::<Z32<BABY_BEAR>, Tower<Z32<BABY_BEAR>, 4, 11>>("BabyBear^4");
    let shards: &[Operation<GF2<16>>] = &[("mul_shards", |s| {
        let (inputs, mut outputs) = (s.bytes.as_chunks::<42>().0, [[0; 42]; 3]);
        GF2::mul_shards(&mut outputs, &s.x[..9], inputs).unwrap();
        s.bytes[..126].copy_from_slice(outputs.as_flattened());
    })];
    run("2^16", Mixer::element, shards);
    machine::exit(0)
}

#[cfg(target_os = "none")]
#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    _ = writeln!(Output, "{info}");
    machine::exit(101)
}
