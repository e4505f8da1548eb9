//! Each measure draws the methods, and returns its part of the report.

pub mod color;
pub mod cost;
pub mod materials;
pub mod ratios;
pub mod scenes;
pub mod statistics;
pub mod stretch;

use super::methods::Method;
use crate::picture::{Picture, grey};
use glam::{Vec3, Vec4};

/// Point `index` of a sequence that covers the unit cube evenly (Roberts's R₃).
fn scatter(index: u32) -> Vec3 {
    (0.5 + f64::from(index) * glam::dvec3(0.819172513396, 0.671043606704, 0.549700477902))
        .fract()
        .as_vec3()
}

/// Noise values as greys, over ±3 deviations, and black off the mesh.
pub fn greys(values: &Picture) -> Picture {
    map(values, |pixel| grey(pixel.w * 0.5 + pixel.x / 6.0))
}

fn map(picture: &Picture, change: impl Fn(Vec4) -> Vec4) -> Picture {
    Picture { size: picture.size, pixels: picture.pixels.iter().copied().map(change).collect() }
}

/// One result for each unfiltered signal.
struct BySignal<'a, T> {
    /// Each under the name of the first method that has that signal.
    results: Vec<(&'a str, T)>,
    indices: Vec<(&'a str, usize)>,
}

impl<T> BySignal<'_, T> {
    /// Every method's name, and its signal's result.
    fn methods(&self) -> impl Iterator<Item = (&str, &T)> {
        self.indices.iter().map(|&(name, index)| (name, &self.results[index].1))
    }
}

fn by_signal<'a, T>(
    methods: impl Iterator<Item = &'a Method>,
    distorted: bool,
    mut measure: impl FnMut(&Method) -> anyhow::Result<T>,
) -> anyhow::Result<BySignal<'a, T>> {
    let (mut kinds, mut indices, mut results) = (Vec::new(), Vec::new(), Vec::new());
    for method in methods {
        let signal = method.signal(distorted);
        let index = kinds.iter().position(|kind| *kind == signal.kind).unwrap_or(kinds.len());
        if index == kinds.len() {
            results.push((method.name.as_str(), measure(&signal)?));
            kinds.push(signal.kind);
        }
        indices.push((method.name.as_str(), index));
    }
    Ok(BySignal { results, indices })
}
