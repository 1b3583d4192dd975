//! The ring arithmetic of ML-KEM-768: key generation, encryption and decryption in FIPS 203's K-PKE.
//! Hashing and compression are left out, and the randomness is a toy, so this protects nothing.

use std::array::from_fn;

use ringtower::domain::Negacyclic;
use ringtower::prelude::*;

type F = Z32<3329>;
type Transformed = Negacyclic<F, 256>;
type Vector = [Transformed; 3];

struct Toy(u64);

impl Toy {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        self.0 >> 32
    }

    /// From the centred binomial distribution on -2..=2.
    fn noise(&mut self) -> Transformed {
        let mut coins = || F::from((self.next() & 3).count_ones());
        Transformed::from_coefficients(from_fn(|_| coins() - coins()))
    }
}

fn dot(a: &Vector, b: &Vector) -> Transformed {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn main() {
    let random = &mut Toy(1);
    // The standard samples the public matrix in its transformed form.
    let a: [Vector; 3] =
        from_fn(|_| from_fn(|_| Transformed::from_values(from_fn(|_| F::from(random.next())))));
    let secret: Vector = from_fn(|_| random.noise());
    let public: Vector = from_fn(|i| dot(&a[i], &secret) + random.noise());

    let message = *b"thirty-two bytes of key material";
    let bits: [u8; 256] = from_fn(|i| message[i / 8] >> (i % 8) & 1);
    let blinding: Vector = from_fn(|_| random.noise());
    let u: Vector = from_fn(|j| dot(&a.map(|row| row[j]), &blinding) + random.noise());
    let encoded = Transformed::from_coefficients(bits.map(|bit| F::from(bit) * F::new(1665)));
    let v = dot(&public, &blinding) + random.noise() + encoded;

    let noisy = (v - dot(&secret, &u)).to_coefficients();
    assert_eq!(noisy.map(|c| u8::from((833..2497).contains(&c.value()))), bits);
    assert_ne!(noisy, encoded.to_coefficients());
    println!("all 256 bits come back through the noise");
}
