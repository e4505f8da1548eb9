use super::*;
use crate::harness::methods::Method;
use crate::harness::metrics::rms;
use crate::harness::stage::{Patch, fractal};
use anisonoise::{Filter, Noise, Point, TileSet};
use glam::uvec2;

#[test]
fn a_zero_footprint_gives_the_cpus_unfiltered_noise_at_the_places_asked_for() {
    let bench = Bench::new(Gpu::open().unwrap());
    let patch = Patch::new(0.05, 8.0, 0.7);
    let stage = Stage::patches(&bench.gpu, &[patch], uvec2(16, 8)).unwrap();
    let mut assignment = stage.assignment(&fractal(1.0, 3, 1.0));
    let program = Method::named("compact").unwrap().program(&bench, &assignment).unwrap();
    assignment.material.noise.filter = Filter::None;
    let noise = Noise::new(&TileSet::compact(), &assignment.material.noise).unwrap();

    let rate = uvec2(2, 3);
    let whole = Sampling::plain(&stage, 0.0).at_rate(rate);
    let window = Sampling { corner: vec2(3.25, 1.0), pixels: uvec2(9, 5), ..whole }.grown(2);
    let pictures = [
        (window, bench.draw(&program, &stage, window).unwrap()),
        (whole, bench.draw_shifted(&program, &stage, 0.0, rate).unwrap()),
    ];
    for (sampling, picture) in pictures {
        let errors = Picture::from_fn(picture.size, |x, y| {
            let pixel = sampling.corner + (uvec2(x, y).as_vec2() + 0.5) / rate.as_vec2();
            let uv = patch.pixel_to_surface * (pixel - 0.5 * stage.pixels.as_vec2());
            let point = Point::flat(uv.into(), patch.pixel_to_surface.to_cols_array_2d());
            picture.get(x, y) - noise.sample(&point).value
        });
        // Filtering 8-bit texels with 8-bit weights accounts for about 0.01.
        let error = rms(errors.pixels.iter().map(|error| error.x));
        assert!(error < 0.03, "{error}");
    }
}
