//! Conversions with num-bigint.

use num_bigint::{BigInt, BigUint};

use super::{from, try_from};
use crate::base::Error;
use crate::integer::Integer;

from!([] Integer: BigInt, &BigInt => |n| Self::from_le_bytes(&n.to_signed_bytes_le()));
from!([] Integer: BigUint, &BigUint => |n| Self::from_words(false, &n.to_u64_digits()));
from!([] BigInt: Integer, &Integer => |n| Self::from_signed_bytes_le(&n.to_le_bytes()));
try_from!([] BigUint: &Integer => |n| BigInt::from(n).try_into().map_err(|_| Error::Overflow));
try_from!([] BigUint: Integer => |n| (&n).try_into());
