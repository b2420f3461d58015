//! The integers that the simplex computes with: `f64` while that is exact, `BigInt` beyond.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

/// Every integer below this is an `f64`, and so are sums and products that stay below it.
pub const EXACT: f64 = (1_u64 << 53) as f64;

/// An exact integer. Arguments of type `f64` are whole numbers.
pub trait Integer: Clone + PartialOrd {
    /// How much work a multiplication counts as.
    const COST: usize;

    fn of(value: f64) -> Self;

    /// The nearest float, which has the right sign.
    fn float(&self) -> f64;

    /// `self + value * factor`.
    fn plus(&self, value: &Self, factor: f64) -> Self;

    /// The whole and the fractional part of `self / denominator`, neither of which is negative.
    fn split(&self, denominator: &Self) -> (f64, f64);

    /// Compares `a * b` with `c * d`.
    fn cross(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering;

    /// `column = (column * pivot - other * factor) / divisor`, which Bareiss showed to leave no remainder.
    fn eliminate(column: &mut [Self], pivot: &Self, other: &[Self], factor: &Self, divisor: &Self);

    /// Whether a magnitude of `size` is below `limit`, if this type has limits at all.
    fn holds(size: f64, limit: f64) -> bool;
}

impl Integer for f64 {
    const COST: usize = 1;

    fn of(value: f64) -> Self {
        value
    }

    fn float(&self) -> f64 {
        *self
    }

    fn plus(&self, value: &Self, factor: f64) -> Self {
        self + value * factor
    }

    fn split(&self, denominator: &Self) -> (f64, f64) {
        let (numerator, divisor) = (*self as i64, *denominator as i64);
        ((numerator / divisor) as f64, (numerator % divisor) as f64 / denominator)
    }

    fn cross(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        // Rounding keeps order, so only a tie between large products needs a second look.
        match (a * b, c * d) {
            (left, right) if left < right => Ordering::Less,
            (left, right) if left > right => Ordering::Greater,
            (left, _) if left.abs() < EXACT => Ordering::Equal,
            _ => (*a as i128 * *b as i128).cmp(&(*c as i128 * *d as i128)),
        }
    }

    fn eliminate(column: &mut [Self], pivot: &Self, other: &[Self], factor: &Self, divisor: &Self) {
        // The true result is whole, and the caller keeps the error below a half: adding and taking away 1.5 * 2^52
        // rounds to it.
        const ROUND: f64 = 0.75 * EXACT;
        let (pivot, factor) = (pivot / divisor, factor / divisor);
        for (entry, other) in column.iter_mut().zip(other) {
            *entry = (*entry * pivot - other * factor + ROUND) - ROUND;
        }
    }

    fn holds(size: f64, limit: f64) -> bool {
        size < limit
    }
}

impl Integer for BigInt {
    const COST: usize = 100;

    fn of(value: f64) -> Self {
        Self::from_f64(value).unwrap_or_default()
    }

    fn float(&self) -> f64 {
        self.to_f64().unwrap_or_default()
    }

    fn plus(&self, value: &Self, factor: f64) -> Self {
        self + value * factor as i64
    }

    fn split(&self, denominator: &Self) -> (f64, f64) {
        ((self / denominator).float(), (self % denominator).float() / denominator.float())
    }

    fn cross(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        (a * b).cmp(&(c * d))
    }

    fn eliminate(column: &mut [Self], pivot: &Self, other: &[Self], factor: &Self, divisor: &Self) {
        for (entry, other) in column.iter_mut().zip(other) {
            *entry = (&*entry * pivot - other * factor) / divisor;
        }
    }

    fn holds(_: f64, _: f64) -> bool {
        true
    }
}

/// One instruction for floats, unlike `f64::max`, which must look out for NaN.
pub fn greater<N: PartialOrd>(a: N, b: N) -> N {
    if a > b { a } else { b }
}
