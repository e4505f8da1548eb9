//! Four octaves of Perlin noise from other libraries, each set up as its manual suggests.

use fastnoise_lite::{FastNoiseLite, FractalType, NoiseType};
use fastnoise2::SafeNode;
use fastnoise2::generator::prelude::*;
use noiz::prelude::{
    FractalLayers, LayeredNoise, Normed, Octave, Persistence, ScalableNoise, common_noise,
};

pub fn fastnoise2(ridged: bool) -> SafeNode {
    match ridged {
        true => perlin().ridged(0.5, 0.0, 4, 2.0).build().0,
        false => perlin().fbm(0.5, 0.0, 4, 2.0).build().0,
    }
}

pub fn fastnoise_lite(frequency: f32) -> FastNoiseLite {
    let mut lite = FastNoiseLite::new();
    lite.set_noise_type(Some(NoiseType::Perlin));
    lite.set_fractal_type(Some(FractalType::FBm));
    lite.set_fractal_octaves(Some(4));
    lite.set_frequency(Some(frequency));
    lite
}

pub fn noiz(frequency: f32) -> noiz::Noise<common_noise::Fbm<common_noise::Perlin>> {
    let layers = FractalLayers { layer: Octave::default(), lacunarity: 2.0, amount: 4 };
    let mut noise =
        noiz::Noise::from(LayeredNoise::new(Normed::default(), Persistence(0.5), layers));
    noise.set_frequency(frequency);
    noise
}
