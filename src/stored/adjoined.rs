//! The rings with a root adjoined.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{deserialize_array, serialize_array, stored_as};
use crate::domain::{Claim, FieldModulus, FixedQuotient, Quadratic};
use crate::structure::CommutativeRing;

stored_as!([R: CommutativeRing<Context = ()>, const D: i64] Quadratic<R, D>, (R, R), |x| x.parts(),
    |(a, b)| Ok(Self::new(a, b)), where R);

impl<R, const N: usize, M: FieldModulus, K: Claim<R>> Serialize for FixedQuotient<R, N, M, K>
where
    R: CommutativeRing<Context = ()> + Serialize,
{
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize_array(self.coefficients(), serializer)
    }
}

impl<'de, R, const N: usize, M: FieldModulus, K: Claim<R>> Deserialize<'de>
    for FixedQuotient<R, N, M, K>
where
    R: CommutativeRing<Context = ()> + Deserialize<'de>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::check().map_err(D::Error::custom)?;
        deserialize_array(deserializer).map(Self::new)
    }
}
