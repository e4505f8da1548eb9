//! Numbers as people type them.

use anyhow::{Result, anyhow, ensure};

pub fn number(text: &str) -> Result<f64> {
    let value: Option<f64> = text.trim().replace('−', "-").parse().ok();
    value
        .filter(|value| value.is_finite())
        .ok_or_else(|| anyhow!("`{}` is not a finite number", text.trim()))
}

/// `N` numbers with commas between them.
pub fn numbers<const N: usize>(text: &str) -> Result<[f64; N]> {
    let values = list(text, N)?;
    Ok(std::array::from_fn(|index| values[index]))
}

pub fn list(text: &str, count: usize) -> Result<Vec<f64>> {
    let values = text.split(',').map(number).collect::<Result<Vec<_>>>()?;
    ensure!(
        values.len() == count,
        "expected {count} numbers separated by commas, not {}",
        values.len()
    );
    Ok(values)
}

/// A negative seed stands for the unsigned number with the same bits.
pub fn seed(text: &str) -> Result<u64> {
    let text = text.trim();
    let seed = text.parse().or_else(|_| text.parse().map(i64::cast_unsigned));
    seed.map_err(|_| anyhow!("a seed is a whole number that fits in 64 bits"))
}
