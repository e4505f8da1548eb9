//! A picture of a tile set's subbands and their spectra.

use super::{Picture, Size, grey, sheet, spectrum};
use anisonoise::TileSet;

const PANEL: u32 = 192;
/// The octave ends at a quarter of a cycle a texel.
const SPECTRUM_REACH: f32 = 0.27;

/// The sum of the first level's bands, or a slice of a volume.
pub fn whole_octave(tiles: &TileSet) -> Vec<f32> {
    let bands = if tiles.is_volume() { 1 } else { 4 };
    let mut sum = vec![0.0; (tiles.size() as usize).pow(2)];
    for texels in (0..tiles.levels()[0].layers()).filter_map(|layer| tiles.decode_layer(layer)) {
        sum.iter_mut()
            .zip(texels)
            .for_each(|(sum, texel)| *sum += texel[..bands].iter().sum::<f32>());
    }
    sum
}

/// Every band of the first level and one of each later level, each above its spectrum. For
/// a volume, one slice of each channel.
pub fn picture(tiles: &TileSet) -> Picture {
    let side = tiles.size() as usize;
    let panel = |values: Vec<f32>| {
        let deviation =
            (values.iter().map(|x| x * x).sum::<f32>() / values.len() as f32).sqrt().max(1e-9);
        let texel = |x: u32, y: u32| values[y as usize % side * side + x as usize % side];
        let power = spectrum::power(values.iter().copied(), side);
        let mut panel = Picture::from_fn(Size::new(PANEL, 2 * PANEL), |x, y| {
            grey(0.5 + texel(x, y) / (6.0 * deviation))
        });
        sheet::paste(
            &mut panel,
            &spectrum::picture(&power, side, SPECTRUM_REACH * side as f32, PANEL),
            [0, PANEL],
        );
        panel
    };

    let mut panels = vec![("Whole octave".to_owned(), panel(whole_octave(tiles)))];
    if let Some(texels) = tiles.decode_layer(0).filter(|_| tiles.is_volume()) {
        panels.extend((1..).zip(["x", "y", "z"]).map(|(channel, axis)| {
            (
                format!("Slope along {axis}"),
                panel(texels.iter().map(|texel| texel[channel]).collect()),
            )
        }));
        return sheet::sheet(panels.len(), &panels);
    }
    let mut start = 0;
    for level in tiles.levels() {
        let streaked = level.streak > 0.0;
        let shown =
            if streaked { level.layers() / 4..level.layers() / 4 + 1 } else { 0..level.layers() };
        for (layer, texels) in
            shown.filter_map(|layer| Some((layer, tiles.decode_layer(start + layer)?)))
        {
            for (channel, band) in level
                .bands(layer)
                .into_iter()
                .flatten()
                .enumerate()
                .take(if streaked { 1 } else { 4 })
            {
                let degrees = glam::DVec2::from(band.axis()).to_angle().to_degrees();
                let label = match level.parts {
                    _ if streaked => format!("Streak {} at {degrees:.0}°", level.streak),
                    2 => ["Inner part", "Outer part"][channel % 2].to_owned(),
                    _ => format!("{degrees:.0}°"),
                };
                panels.push((label, panel(texels.iter().map(|texel| texel[channel]).collect())));
            }
        }
        start += level.layers();
    }
    sheet::sheet(panels.len().min(if panels.len() > 10 { 6 } else { 5 }), &panels)
}
